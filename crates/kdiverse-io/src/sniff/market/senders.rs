//! The columns that say when a form was sent, and whether two rows are one person's.

use std::collections::HashMap;

use super::clues::GLANCED;
use super::rows::{is_unknown, joined};
use super::shape::Shape;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::markets::{
    PERHAPS_SENT, SENT, counts_responses, is_choice, is_timestamp, number_in,
};
use crate::sniff::lexicon::respondents::{
    Wording, counts_submissions, is_given_name, is_own_name_part, personal_id_rank, wording,
};
use crate::sniff::lexicon::{is_titled, says};
use crate::text::moments::{Instants, instants};
use crate::text::strings::folded;
use crate::text::table::is_row_counter;
use crate::wording::listed;
use crate::{Error, Notes, Result};

/// For a table with a row for each agent, once its names and choices are settled.
pub(super) fn guess(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let (id, keeps_last) = (id_column(shape), shape.options.keep_last);
    // Places may share a contact, so only a person's id makes two names one.
    let is_personal = |&id: &usize| {
        personal_id_rank(shape.title(id)) > 0 && shape.reading().column(Role::Capacity).is_none()
    };
    let personal = id.filter(is_personal);
    if !shape.reading().is_stated(Role::Name) {
        let parts = shape.glanced().into_iter().filter(|&own| is_own_name_part(shape.title(own)));
        parts
            .chain(id.filter(|_| keeps_last && personal.is_none()))
            .try_for_each(|own| refuse_namesakes(shape, own))?;
        offer_whole_names(shape, notes);
    }
    if keeps_last {
        shape.guess(personal, Role::Id, "its title says that it identifies a person");
        if let Some(column) = time_column(shape).filter(|_| !shape.reading().is_stated(Role::Time)) {
            shape.rows.study.reading.assign(column, Role::Time, "it says when the form was sent");
        }
    } else if let Some(column) = personal {
        let repeated = disagreements(shape, &[column], &shape.reading().all(Role::Name))?;
        if !repeated.is_empty() {
            notes.doubt(say!(
                "{} repeats under different names, which count as different people: {}. Keep one row for each, as [--keep-last] does, or pass {}",
                shape.called(column),
                listed(repeated.iter().map(|own| &own.0)),
                shape.offer(&[column], Role::Ignore)
            ));
        }
    }
    Ok(())
}

/// An address or a number tells people apart more surely than their names, which read better.
fn offer_whole_names(shape: &Shape<'_>, notes: &mut Notes) {
    let mut parts = shape.glanced();
    parts.retain(|&own| is_own_name_part(shape.title(own)));
    parts.sort_by_key(|&own| is_given_name(shape.title(own)) == Some(false));
    if let [name] = shape.reading().all(Role::Name)[..]
        && parts.len() == 2
        && shape.options.is_one_sided()
        && wording(shape.title(name)) != Wording::Name
    {
        let (called, offer) = (shape.called(name), shape.offer(&parts, Role::Name));
        notes.assume(say!("people go by {}; to call them by their names, pass {}", called, offer));
    }
}

/// The cells under `keys` that have different cells under `values` in two rows, with the lines of those rows.
fn disagreements(shape: &Shape<'_>, keys: &[usize], values: &[usize]) -> Result<Vec<(String, [u32; 2])>> {
    let (mut first, mut found) = (HashMap::new(), Vec::new());
    shape.rows.for_each_row(&mut Notes::new(), |row| {
        let (key, value) = (joined(row, keys), folded(&joined(row, values)));
        if !is_unknown(&key) && !is_unknown(&value) {
            let (earlier, line) = first.entry(folded(&key)).or_insert((value.clone(), row.line));
            found.extend((*earlier != value).then(|| (key.into(), [*line, row.line])));
        }
        Ok(())
    })?;
    Ok(found)
}

/// Refuses two rows of one name that differ in a column which should be the same for one person.
fn refuse_namesakes(shape: &Shape<'_>, column: usize) -> Result<()> {
    let mut names = shape.reading().all(Role::Name);
    let Some((name, [earlier, line])) = disagreements(shape, &names, &[column])?.into_iter().next() else {
        return Ok(());
    };
    names.insert(if is_given_name(shape.title(column)) == Some(true) { 0 } else { names.len() }, column);
    let place = shape.rows.origin().place(earlier);
    let error = Error::about(
        &name,
        format!("has another {} on {place}, so these may be two people", shape.called(column)),
    );
    Err(error.at(line).in_column(column).with_remedy(say!(
        "if they are, pass {}; if not, pass {}",
        shape.offer(&names, Role::Name),
        shape.offer(&[column], Role::Ignore)
    )))
}

/// The column that best tells two people of one name apart. A form's own count of its responses does not.
fn id_column(shape: &Shape<'_>) -> Option<usize> {
    let merit = |column: usize| {
        let title = shape.title(column);
        let is_count = counts_submissions(title)
            || counts_responses(title, shape.title(column + 1))
            || is_titled(title, "id") && is_row_counter(&shape.data, column);
        (
            personal_id_rank(title),
            says(title, "id") && !is_count && !is_choice(title) && number_in(title).is_none(),
        )
    };
    let is_filled = |&column: &usize| shape.cells(column).any(|cell| !is_unknown(cell));
    // An address that serves as the name needs no other id.
    let columns =
        shape.glanced().into_iter().chain(shape.reading().column(Role::Name)).rev().filter(is_filled);
    columns
        .max_by_key(|&own| merit(own))
        .filter(|&own| shape.reading().is_free(own) && merit(own) != (0, false))
}

/// It may be one of those that Qualtrics adds, which no other guess sees.
fn time_column(shape: &Shape<'_>) -> Option<usize> {
    let reading = shape.reading();
    let is_open = |&own: &usize| {
        !reading.is_left_out(own)
            && matches!(reading.columns[own].role, Role::Ignore | Role::Priority | Role::PriorityRank)
    };
    let columns = || (0..shape.width().min(GLANCED)).filter(is_open);
    let titled = |keys: &str| {
        let has = |own: usize, key| {
            [reading.title(own), &reading.columns[own].code].iter().any(|title| is_titled(title, key))
        };
        keys.split(' ').find_map(|key| columns().find(|&own| has(own, key)))
    };
    let holds_times = |&own: &usize| {
        shape.cells(own).next().is_some_and(|cell| !matches!(instants(&[cell]), Instants::Unreadable(_)))
    };
    (titled(SENT).or_else(|| columns().find(|&own| is_timestamp(reading.title(own)))))
        .or_else(|| titled(PERHAPS_SENT).filter(holds_times))
        .or_else(|| columns().find(|&own| shape.is_time(own)))
}
