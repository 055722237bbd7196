//! Which columns say whose a row is, in a table with a row for each agent.

use std::collections::HashSet;

use super::choices::says_so;
use super::rows::{is_unknown, joined};
use super::shape::Shape;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::limits::is_capacity;
use crate::sniff::lexicon::markets::{
    MERITS, PERSONAL, bracketed, counts_responses, describes_person, is_choice, is_comment, is_generic,
    is_id, is_name, is_numbered_choice, is_serial, says_score,
};
use crate::sniff::lexicon::respondents::{Wording, asks_name, is_given_name, wording};
use crate::sniff::lexicon::{BY_TITLE, EXAMINED_COLUMNS, says};
use crate::text::moments::is_moment;
use crate::text::number::{is_missing, is_number, whole};
use crate::text::table::is_row_counter;
use crate::{Error, Notes, Result};

/// Settles the names, and what their side is called. A matrix's other columns are all numbers, whatever their titles.
pub(super) fn guess(shape: &mut Shape<'_>, is_matrix: bool, notes: &mut Notes) -> Result<()> {
    if shape.reading().is_stated(Role::Name) {
    } else if shape.is_survey {
        in_survey(shape, notes)?;
    } else {
        let column = if is_matrix { in_matrix(shape) } else { beside_choices(shape) };
        let column = column.ok_or_else(|| nameless(shape))?;
        let why = match () {
            () if is_name(shape.title(column)) => BY_TITLE,
            () if shape.cells(column).any(|cell| shape.is_shared(cell)) => "the other side lists these names",
            () => "it is the first that could hold names",
        };
        doubt_amounts(shape, column, notes)?;
        doubt_rival(shape, column, notes);
        shape.guess(column, Role::Name, why);
    }
    name_the_side(shape);
    Ok(())
}

/// Calls a side after the column of its names, or else after its sheet.
pub(super) fn name_the_side(shape: &mut Shape<'_>) {
    let sheet =
        shape.rows.origin().sheet.as_deref().filter(|name| !name.ends_with(|c: char| c.is_ascii_digit()));
    let title = match shape.reading().all(Role::Name)[..] {
        // A survey's question makes no name for a side.
        [only] => {
            Some(shape.title(only)).filter(|title| !is_generic(title) && (!shape.is_survey || is_name(title)))
        }
        _ => None,
    };
    let noun = title.or(sheet).map(Into::into);
    shape.rows.nouns[0] = shape.rows.nouns[0].take().or(noun);
}

fn nameless(shape: &Shape<'_>) -> Error {
    shape.refusal(
        "no column says whose each row is",
        say!("name one with `--column TITLE=name`, or add one; a frame's index counts once it has a name"),
    )
}

fn is_amount(title: &str) -> bool {
    says(title, MERITS) || says(title, PERSONAL) || says_score(title) || is_capacity(title)
}

/// Grades are no names, and other numbers or dates may not be.
fn doubt_amounts(shape: &Shape<'_>, column: usize, notes: &mut Notes) -> Result<()> {
    let title = shape.title(column);
    let is_label = title.is_empty() || is_serial(title) || wording(title) > Wording::Unrelated;
    let is_listed = !shape.options.is_one_sided() && shape.cells(column).any(|cell| shape.is_shared(cell));
    if is_label
        || is_listed
        || !(shape.is_numeric(column) || shape.cells(column).all(is_moment))
        || title.contains(['/', '\\'])
    {
        return Ok(());
    }
    let (called, offer) = (shape.called(column), shape.offer(&[column], Role::Name));
    if is_amount(title) {
        let remedy = say!("fill in a column of names; or if {} identifies them, pass {}", called, offer);
        return Err(nameless(shape).with_remedy(remedy));
    } else if !is_row_counter(&shape.data, column) {
        notes.doubt(say!("the numbers or dates under {} are taken as names; pass {} if they are, or else name another column that way", called, offer));
    }
    Ok(())
}

/// Without a title or another side to go by, the next column of texts that all differ may as well be the names.
fn doubt_rival(shape: &Shape<'_>, column: usize, notes: &mut Notes) {
    let (title, next) = (shape.title(column), column + 1);
    let is_unsaid = shape.options.is_one_sided()
        && !title.is_empty()
        && wording(title) == Wording::Unrelated
        && !is_serial(title);
    let is_own_text = |cell: &&str| {
        !shape.is_grade(cell) && !cell.contains('@') && (shape.is_alone || !shape.is_shared(cell))
    };
    let is_rival = || {
        let rival = shape.title(next);
        shape.reading().is_free(next)
            && !(rival.is_empty() || says_so(rival) || is_comment(rival) || shape.is_time(next))
            && shape.different(next).into_iter().filter(is_own_text).count() == shape.data.len()
            && (!shape.is_alone || (next + 1..shape.width()).any(|own| says_so(shape.title(own))))
    };
    if is_unsaid && !shape.is_numeric(column) && is_rival() {
        let [this, that] = [column, next].map(|own| shape.offer(&[own], Role::Name));
        notes.doubt(say!(
            "the names are taken from {}; pass {} if that is right, or {} if not, or both to join them",
            shape.called(column),
            this,
            that
        ));
    }
}

fn may_be_names(shape: &Shape<'_>) -> Vec<usize> {
    let mut columns = shape.glanced();
    columns.retain(|&own| !shape.is_time(own) && !shape.is_index(own) && shape.is_filled(own));
    // An age, a grade or a capacity gives way to a column that is titled as names, or has another text in each row.
    let is_named = |own: usize| {
        let (title, different) = (
            shape.title(own),
            shape.cells(own).filter(|cell| !shape.is_grade(cell) && !shape.is_shared(cell)),
        );
        wording(title) > Wording::Vague
            || is_name(title)
            || says(title, "name") && wording(title) != Wording::Another
            || !is_comment(title) && different.collect::<HashSet<_>>().len() == shape.data.len()
    };
    let is_number = |own: usize| {
        describes_person(shape.title(own))
            || is_amount(shape.title(own)) && shape.is_numeric(own) && !is_named(own)
    };
    if shape.options.is_one_sided() && columns.first().is_some_and(|&own| is_number(own)) {
        columns.drain(
            ..columns
                .iter()
                .position(|&own| is_named(own) && !is_number(own) && !is_choice(shape.title(own)))
                .unwrap_or(0),
        );
    }
    columns
}

/// The first column of text that the other table knows, else the first that is filled.
fn in_matrix(shape: &Shape<'_>) -> Option<usize> {
    let is_known_text = |cell: &&str| !is_number(cell) && !is_missing(cell) && shape.is_shared(cell);
    let has_names =
        |&column: &usize| shape.cells(column).filter(is_known_text).count() * 2 > shape.data.len();
    let columns = may_be_names(shape);
    columns.iter().copied().find(has_names).or(columns.first().copied())
}

fn beside_choices(shape: &Shape<'_>) -> Option<usize> {
    let holds_choices = |column: usize| {
        let title = shape.title(column);
        is_choice(title)
            || whole(title).is_some() && column > 0
            || shape.reading().columns[column].role == Role::Choice
    };
    let first_choice = (0..shape.width()).find(|&column| holds_choices(column));
    let mut candidates = may_be_names(shape);
    let fallback = candidates.first().copied().filter(|&own| !is_numbered_choice(shape.title(own)));
    candidates.retain(|&column| !holds_choices(column));
    let is_likely = |&column: &usize| {
        Some(&column) == candidates.first()
            || is_name(shape.title(column)) && is_generic(shape.title(column))
            || first_choice.is_some_and(|first| column < first)
    };
    // Of an id, an address and a name, the other side's lists use one.
    let listed = |column: usize| {
        shape.cells(column).filter(|cell| shape.is_shared(cell)).collect::<HashSet<_>>().len()
    };
    let is_unique = |column: usize| shape.different(column).len() == shape.cells(column).count();
    // Row numbers under "No." look like the other side's ids, and give way to a "Student number".
    let has_own_id =
        candidates.iter().any(|&own| is_id(shape.title(own)) && listed(own) > 0 && is_unique(own));
    let numbers_rows = |column: usize| is_serial(shape.title(column)) && is_row_counter(&shape.data, column);
    let is_count = |column: usize| counts_responses(shape.title(column), shape.title(column + 1));
    // Places list nobody, so only a title can tell a name from an address or a number.
    let is_titled = |column: usize| {
        is_name(shape.title(column))
            && !is_count(column)
            && shape.cells(column).count() == shape.data.len()
            && (!is_id(shape.title(column)) || !is_row_counter(&shape.data, column))
    };
    let likely = candidates.iter().copied().filter(is_likely).rev();
    let best = likely.max_by_key(|&column| match shape.options.is_one_sided() {
        true => (is_titled(column), 0, !numbers_rows(column) && !is_count(column)),
        false => (!(has_own_id && numbers_rows(column)), listed(column), !shape.is_numeric(column)),
    });
    best.or(fallback)
}

/// Each two neighbouring columns with a given name and a family name.
pub(super) fn name_parts(shape: &Shape<'_>) -> Vec<Vec<usize>> {
    let neighbours = (1..shape.width().min(EXAMINED_COLUMNS)).flat_map(|at| [[at - 1, at], [at, at - 1]]);
    let are_parts =
        |parts: &[usize; 2]| parts.map(|own| is_given_name(shape.title(own))) == [Some(true), Some(false)];
    neighbours.filter(are_parts).take(3).map(Into::into).collect()
}

/// The columns that the other side's lists use, or else those that best ask for a name.
fn in_survey(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let may_be_name = |&column: &usize| {
        let title = shape.title(column);
        let holds_choices = is_numbered_choice(title) || is_choice(title) && !says(title, "name");
        bracketed(title) == title
            && !(holds_choices || is_capacity(title) || shape.is_time(column))
            && (!is_comment(title) || asks_name(title))
            && shape.cells(column).any(|cell| !is_unknown(cell))
    };
    let is_typed_first = |column: usize| column == 0 && !shape.rows.is_export;
    let merit = |columns: &[usize]| {
        let (column, title) = (columns[0], shape.title(columns[0]));
        let wording = match wording(title) {
            // A table that somebody typed starts with its names, even under "Team" or "Project".
            _ if is_typed_first(column) && is_name(title) && !asks_name(title) => Wording::Agent,
            own @ Wording::Another => own,
            own @ Wording::Part if columns.len() == 1 => own,
            _ if shape.recipient.contains(&column) => Wording::Recipient,
            own => {
                if columns.len() == 1 {
                    own
                } else {
                    Wording::Name
                }
            }
        };
        let different: HashSet<_> =
            shape.data.iter().map(|row| joined(row, columns)).filter(|own| !own.is_empty()).collect();
        // Places list nobody, and small numbers pass for anyone's ids.
        let is_evidence =
            !shape.options.is_one_sided() && (wording > Wording::Unrelated || !shape.is_numeric(column));
        let listed = different.iter().filter(|cell| is_evidence && shape.is_shared(cell)).count();
        (
            listed,
            different.len() * 3 > shape.data.len(),
            wording,
            different.len(),
            wording == Wording::Recipient && columns.len() > 1,
        )
    };
    let singles = shape.reading().free().take(EXAMINED_COLUMNS).map(|own| vec![own]);
    let candidates: Vec<_> =
        singles.chain(name_parts(shape)).filter(|own| own.iter().any(may_be_name)).collect();
    let columns = candidates.iter().rev().max_by_key(|own| merit(own)).ok_or_else(|| nameless(shape))?;
    let called: Vec<_> = columns.iter().map(|&own| shape.called(own)).collect();
    let (taken, (listed, _, wording, ..)) =
        (format!("the names are taken from {}", called.join(" and ")), merit(columns));
    if wording >= Wording::Part || listed > 0 || is_typed_first(columns[0]) {
        notes.note(taken);
    } else {
        let offer = shape.offer(columns, Role::Name);
        notes.doubt(say!(
            "{}, which may not say who answered; pass {} if it does, or else name another column that way",
            taken,
            offer
        ));
    }
    let why = if listed > 0 { "the other side lists these names" } else { "it best asks who is answering" };
    columns.iter().for_each(|&own| _ = shape.guess(own, Role::Name, why));
    Ok(())
}
