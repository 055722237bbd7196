//! Which column of a form says whose a row is.

use std::collections::HashSet;

use crate::read::market::shape::Shape;
use crate::read::market::{MarketOptions, titles};
use crate::text::table::{Heading, has_word, is_numeric_column, title_key, words};
use crate::wording::quoted;
use crate::{Error, Notes, Result};

/// A name may be asked for after many options.
const MOST_COLUMNS: usize = 1000;

fn is_address(title: &str) -> bool {
    let keys = ["email", "emailaddress", "youremail", "username", "recipientemail"];
    keys.contains(&title_key(title).as_str()) || is_own(title) && has_word(title, &["email", "mail"])
}

/// Whether a question is about the one who answers it.
fn is_own(title: &str) -> bool {
    has_word(title, &["your"]) && !is_about_another(title)
}

/// A title such as "Advisor name" or "Your partner's e-mail". A remark or a second sentence may say anything.
fn is_about_another(title: &str) -> bool {
    const OTHERS: [&str; 16] = [
        "partner",
        "partners",
        "friend",
        "friends",
        "parent",
        "guardian",
        "teacher",
        "manager",
        "team",
        "teammate",
        "classmate",
        "roommate",
        "colleague",
        "referee",
        "someone",
        "emergency",
    ];
    let start = title.split(['(', '?']).next().unwrap_or(title);
    let key = title_key(start);
    (has_word(start, &titles::SUPERVISORS) || has_word(start, &OTHERS))
        && !key.contains("yourname")
        && !key.contains("yourfullname")
}

/// Whether a title asks for a name and of nothing else, as "Please enter the student's name" does.
fn is_bare_name(title: &str) -> bool {
    const FILLERS: [&str; 25] = [
        "name",
        "please",
        "enter",
        "type",
        "write",
        "give",
        "state",
        "provide",
        "select",
        "what",
        "is",
        "s",
        "the",
        "of",
        "your",
        "here",
        "below",
        "preferred",
        "legal",
        "student",
        "applicant",
        "participant",
        "candidate",
        "respondent",
        "my",
    ];
    let start = title.split(['(', '?', ':', ',']).next().unwrap_or(title);
    let is_filler =
        |word: &String| [&FILLERS[..], &GIVEN, &FAMILY].iter().any(|own| own.contains(&word.as_str()));
    has_word(start, &["name"]) && words(start).iter().all(is_filler)
}

/// How surely a column of this title is the same for one person and differs between two. 0 is not at all.
pub(in crate::read::market) fn is_personal_id(title: &str) -> u8 {
    let keys = ["studentid", "studentnumber", "studentno", "matriculationnumber", "matrikelnummer"];
    let is_number = keys.contains(&title_key(title).as_str())
        || is_own(title) && has_word(title, &["student"]) && titles::is_id(title);
    if is_number { 2 } else { is_address(title).into() }
}

/// A title such as "What is your name?" or "Name (as on your card)", but not "Name a friend to work with".
fn asks_name(title: &str) -> bool {
    let words = words(title);
    let is_phrase = |pair: &[String]| ["your", "full"].contains(&pair[0].as_str()) && pair[1] == "name";
    ["name", "studentname"].contains(&title_key(title.rsplit(" - ").next().unwrap_or(title)).as_str())
        || words.windows(2).any(is_phrase)
        || is_name_part(title, &GIVEN) && is_name_part(title, &FAMILY)
}

fn is_name_part(title: &str, parts: &[&str]) -> bool {
    has_word(title, &["name"]) && has_word(title, parts) && !titles::is_choice(title)
        || parts.iter().any(|part| title_key(title) == format!("{part}name"))
}

/// The columns beside `names` with another part of the same person's name, such as "Last name".
pub(in crate::read::market) fn other_name_parts(shape: &Shape<'_>, names: usize) -> Vec<usize> {
    let is_part = |&column: &usize| {
        let title = shape.titles.cell(column);
        let keys = [
            "surname",
            "forename",
            "lastname",
            "firstname",
            "vorname",
            "nachname",
            "prénom",
            "nom",
            "apellido",
            "apellidos",
        ];
        let is_worded = is_bare_name(title) && has_word(title, &GIVEN) != has_word(title, &FAMILY);
        column != names && (is_worded || keys.contains(&title_key(title).trim_start_matches("your")))
    };
    (0..shape.titles.width().min(titles::EXAMINED_COLUMNS)).filter(is_part).collect()
}

const GIVEN: [&str; 3] = ["first", "given", "fore"];
const FAMILY: [&str; 3] = ["last", "family", "sur"];

/// The titles of the columns that join a first and a last name.
const OWN: &str = "Full name";
const RECIPIENT: &str = "Recipient name";
const ANOTHER: &str = "Name of someone else";

/// Adds a column of whole names for each two columns of their parts.
pub(super) fn join_names(heading: &mut Heading) {
    // Each row is padded to the header's width, which must not be vast.
    if heading.titles.len() > MOST_COLUMNS {
        return;
    }
    let is_only = |column: usize, parts, others| {
        let title = &heading.titles[column];
        is_name_part(title, parts) && !is_name_part(title, others)
    };
    let neighbours = (1..heading.titles.len()).flat_map(|at| [[at - 1, at], [at, at - 1]]);
    let is_name =
        |&[given, family]: &[usize; 2]| is_only(given, &GIVEN, &FAMILY) && is_only(family, &FAMILY, &GIVEN);
    heading.joined = neighbours.filter(is_name).take(3).collect();
    for &[given, family] in &heading.joined {
        let title = match heading.labels.contains(&given) {
            true => RECIPIENT,
            false if is_about_another(&heading.titles[given]) => ANOTHER,
            false => OWN,
        };
        heading.labels.extend([given, family, heading.titles.len()]);
        heading.titles.push(title.into());
    }
}

/// How surely a title asks who is answering, the least sure first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Wording {
    Unrelated,
    /// "Advisor name", which is the owner's only in the advisors' own survey.
    Another,
    /// "Phone number" or "Name of your degree".
    Vague,
    /// Half a name.
    Part,
    Recipient,
    Id,
    /// "Student" or "Mentee name".
    Role,
    Name,
}

fn wording(shape: &Shape<'_>, column: usize) -> Wording {
    let title = shape.titles.cell(column);
    let is_id = has_word(title, &["id", "netid", "username", "login", "email", "mail"]);
    let identifies = is_id || titles::is_id(title) || titles::is_name(title) || has_word(title, &["name"]);
    // A table that somebody typed starts with its names, even under "Team" or "Project".
    let is_typed_first = column == 0 && shape.table.heading().is_some_and(|own| !own.is_export);
    let is_place = has_word(
        title,
        &["project", "school", "site", "course", "program", "programme", "college", "hospital", "company"],
    );
    match () {
        () if is_typed_first && titles::is_name(title) && !asks_name(title) => Wording::Role,
        () if is_about_another(title) && identifies => Wording::Another,
        () if is_name_part(title, &GIVEN) != is_name_part(title, &FAMILY) => Wording::Part,
        () if shape.labels().contains(&column) && title != OWN => Wording::Recipient,
        () if asks_name(title) || is_bare_name(title) => Wording::Name,
        () if is_place && identifies && !has_word(title, &["email", "mail"]) => Wording::Vague,
        () if titles::is_name(title) => Wording::Role,
        () if is_id || is_personal_id(title) > 0 => Wording::Id,
        () if identifies => Wording::Vague,
        () => Wording::Unrelated,
    }
}

/// In a survey, the column that the other side's lists use, or else the one that best asks for a name.
pub(in crate::read::market) fn name_column(
    shape: &Shape<'_>,
    heading: &Heading,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<usize> {
    let may_be_name = |&column: &usize| {
        let title = shape.titles.cell(column);
        let is_choice =
            titles::is_choice(title) && (titles::number_in(title).is_some() || !has_word(title, &["name"]));
        titles::bracketed(title) == title
            && !is_choice
            && !titles::is_capacity(title)
            && !titles::is_timestamp(title)
            && (!titles::is_comment(title) || asks_name(title))
            && shape.column(column).any(|cell| cell != "Anonymous")
    };
    let merit = |column: usize| {
        let (wording, different): (_, HashSet<_>) = (wording(shape, column), shape.column(column).collect());
        // Places list nobody, and small numbers pass for anyone's ids.
        let is_evidence = !options.is_one_sided()
            && (wording > Wording::Unrelated || !is_numeric_column(&shape.data, column));
        let listed = different.iter().filter(|cell| is_evidence && shape.is_shared(cell)).count();
        let is_varied = different.len() * 3 > shape.data.len();
        (listed, is_varied, wording, different.len(), shape.titles.cell(column) == RECIPIENT)
    };
    let columns = (0..shape.titles.width().min(MOST_COLUMNS)).rev().filter(may_be_name);
    let column = columns.max_by_key(|&column| merit(column)).ok_or_else(|| {
        Error::input("no question of this survey says whose each response is")
            .at(shape.titles.line)
            .with_remedy("add a column titled \"name\"; to go by the ids of the responses, copy them there")
    })?;
    let parts = column.checked_sub(heading.written.len()).and_then(|at| heading.joined.get(at));
    let parts = parts.map_or(std::slice::from_ref(&column), |parts| parts);
    let titles: Vec<_> = parts.iter().map(|&own| quoted(shape.titles.cell(own))).collect();
    let taken = format!("the names are taken from {}", titles.join(" and "));
    let (listed, _, wording, ..) = merit(column);
    if wording >= Wording::Part || listed > 0 || column == 0 && !heading.is_export {
        notes.note(taken);
    } else {
        notes.warn(format!(
            "{taken}, which may not say who answered; title the right column \"Name\", or pass --ignore {} to go by another",
            quoted(heading.reference(parts[0]))
        ));
    }
    Ok(column)
}
