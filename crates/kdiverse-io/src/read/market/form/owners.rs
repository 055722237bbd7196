//! Which column of a form says whose a row is.

use std::collections::HashSet;

use crate::read::market::shape::Shape;
use crate::read::market::{MarketOptions, titles};
use crate::text::table::{Heading, has_word, is_numeric_column, title_key, words};
use crate::{Error, Result};

/// A name may be asked for after many options.
const MOST_COLUMNS: usize = 1000;

fn is_address(title: &str) -> bool {
    let keys = ["email", "emailaddress", "youremail", "username", "recipientemail"];
    keys.contains(&title_key(title).as_str()) || is_own(title) && has_word(title, &["email", "mail"])
}

/// Whether a question is about the one who answers it.
fn is_own(title: &str) -> bool {
    has_word(title, &["your"])
        && !has_word(title, &titles::SUPERVISORS)
        && !has_word(title, &["partner", "friend", "parent", "guardian", "teacher", "manager", "team"])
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
    has_word(title, &["name"]) && has_word(title, parts)
        || parts.iter().any(|part| title_key(title) == format!("{part}name"))
}

const GIVEN: [&str; 3] = ["first", "given", "fore"];
const FAMILY: [&str; 3] = ["last", "family", "sur"];

/// Adds a column of whole names for each two columns of their parts.
pub(super) fn join_names(heading: &mut Heading) {
    // Each row is padded to the header's width, which must not be vast.
    if heading.titles.len() > MOST_COLUMNS {
        return;
    }
    let is_only = |column: usize, parts, others| {
        is_name_part(&heading.titles[column], parts) && !is_name_part(&heading.titles[column], others)
    };
    let neighbours = (1..heading.titles.len()).flat_map(|at| [[at - 1, at], [at, at - 1]]);
    let is_name =
        |&[given, family]: &[usize; 2]| is_only(given, &GIVEN, &FAMILY) && is_only(family, &FAMILY, &GIVEN);
    heading.joined = neighbours.filter(is_name).take(2).collect();
    for &[given, family] in &heading.joined {
        let title = if heading.labels.contains(&given) { "Recipient name" } else { "Full name" };
        heading.labels.extend([given, family, heading.titles.len()]);
        heading.titles.push(title.into());
    }
}

/// In a survey, the column that the other side's lists use, or else the one that best asks for a name.
pub(in crate::read::market) fn name_column(shape: &Shape<'_>, options: &MarketOptions) -> Result<usize> {
    let may_be_name = |&column: &usize| {
        let title = shape.titles.cell(column);
        let is_choice =
            titles::is_choice(title) && (titles::number_in(title).is_some() || !has_word(title, &["name"]));
        titles::bracketed(title) == title
            && !is_choice
            && !titles::is_capacity(title)
            && !titles::is_timestamp(title)
            && shape.column(column).any(|cell| cell != "Anonymous")
    };
    let merit = |&column: &usize| {
        let (title, different): (_, HashSet<_>) = (shape.titles.cell(column), shape.column(column).collect());
        let is_part = is_name_part(title, &GIVEN) != is_name_part(title, &FAMILY);
        let wording = match () {
            () if is_part => 1,
            () if shape.labels().contains(&column) && title != "Full name" => 2,
            () if asks_name(title) => 5,
            () if titles::is_name(title) => 4,
            () if is_personal_id(title) > 0 || titles::is_id(title) || has_word(title, &["name"]) => 3,
            () => 0,
        };
        // Places list nobody, and small numbers pass for anyone's ids.
        let is_evidence = !options.is_one_sided() && (wording > 0 || !is_numeric_column(&shape.data, column));
        let listed = different.iter().filter(|cell| is_evidence && shape.is_shared(cell)).count();
        let is_varied = different.len() * 3 > shape.data.len();
        (listed, is_varied, wording, different.len())
    };
    (0..shape.titles.width().min(MOST_COLUMNS)).rev().filter(may_be_name).max_by_key(merit).ok_or_else(|| {
        Error::input("no question of this survey says whose each response is")
            .at(shape.titles.line)
            .with_remedy("add a column titled \"name\"; to go by the ids of the responses, copy them there")
    })
}
