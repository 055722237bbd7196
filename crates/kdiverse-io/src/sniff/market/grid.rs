//! Columns that are titled with the other side's agents and hold ranks, where no flag calls the table a matrix.

use super::shape::Shape;
use crate::options::market::Layout;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::limits::is_lists_title;
use crate::sniff::lexicon::markets::{
    asks_scores, bracketed, is_choice, is_contrary, ordinal, question, says_rank,
};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::table::words;
use crate::{Notes, Result};

/// The columns of ranks, if the titles name the other side: "Rank the sites [Garden]". `is_asked` says that the
/// user calls them ranks.
pub(super) fn columns(
    shape: &Shape<'_>,
    is_asked: bool,
    is_known: &dyn Fn(&str) -> bool,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let ends_in_name = |&column: &usize| {
        let option = shape.title(column).rsplit_once(" - ").map(|(_, option)| option);
        option.is_some_and(|option| is_known(option) && whole(option).is_none())
            && !is_known(bracketed(shape.title(column)))
            && shape.is_numeric(column)
    };
    let mut columns = shape.free();
    let unread: Vec<_> =
        columns.iter().copied().filter(|own| !shape.is_survey && ends_in_name(own)).collect();
    if let Some(&first) = unread.first() {
        return Err(shape.refusal(
            format!(
                "{} ends in a name from the other side, but does not say what its numbers are",
                shape.called(first)
            ),
            say!(
                "pass {} if 1 is best, or {} if higher is better",
                shape.offer(&unread, Role::Rank),
                shape.offer(&unread, Role::Score)
            ),
        ));
    }
    columns.retain(|&column| {
        let (title, option) = (shape.title(column), bracketed(shape.title(column)));
        let is_named = is_known(option) && (is_asked || !is_number(title))
            || option != title && !is_number(option) && ordinal(option).is_none();
        let is_question = option != title && title != shape.reading().title(column);
        shape.options.layout != Some(Layout::Wide)
            && is_named
            && (is_asked || is_question || shape.holds_grades(column))
    });
    let asked = |column: usize| question(shape.title(column));
    // A form may have other grid questions about the same options.
    for is_wanted in [is_choice, says_rank] {
        if columns.iter().any(|&own| is_wanted(asked(own))) {
            columns.retain(|&own| is_wanted(asked(own)));
        }
    }
    columns.retain(|&own| !is_contrary(asked(own)));
    let holds_ranks = |&column: &usize| {
        is_choice(shape.title(column))
            || says_rank(asked(column))
            || shape.cells(column).any(|cell| !is_number(cell) && ordinal(cell).is_some())
    };
    // Under "Rank [1]" could stand the rank of the agent 1, or the agent of rank 1.
    let is_twofold = |&column: &usize| {
        is_number(bracketed(shape.title(column)))
            && words(asked(column)).len() == 1
            && shape.cells(column).all(|cell| is_missing(cell) || is_known(cell))
    };
    match (is_asked, columns.iter().any(|&own| is_known(bracketed(shape.title(own))))) {
        (true, true) => Ok(columns),
        (true, false) => Err(shape.refusal(
            "the titles are not the other side's names",
            say!("give each of them a column of ranks, or leave out [!--layout ranks]"),
        )),
        (false, true) if columns.iter().all(is_twofold) => Err(shape.refusal(
            format!("{} could hold a rank or an id", shape.called(columns[0])),
            say!("pass [--layout ranks] if the titles are the names, or [--layout wide] if the cells are"),
        )),
        (false, true) if columns.iter().any(holds_ranks) && !columns.iter().any(|&own| asks_scores(asked(own))) => {
            doubt_large(shape, &columns, notes);
            Ok(columns)
        }
        (false, false) if shape.options.layout.is_some() || !looks_like_matrix(shape, is_known) => Ok(Vec::new()),
        (false, _) => Err(shape.refusal(
            "this is a matrix, whose numbers could be scores or ranks",
            say!("pass [--scores] if higher is better, [--costs] if lower is, [--layout ranks] if 1 is best, or [--layout wide] if they are ids"),
        )),
    }
}

/// Warns of numbers that are read as ranks but are too large.
fn doubt_large(shape: &Shape<'_>, columns: &[usize], notes: &mut Notes) {
    let is_large =
        |&&own: &&usize| shape.cells(own).filter_map(whole).any(|rank| rank > columns.len() as u64);
    if let Some(&column) = columns.iter().find(is_large).filter(|&&own| !says_rank(shape.title(own))) {
        notes.doubt(say!(
            "the numbers under {} are read as ranks, with 1 best; pass [--scores] if higher is better, or else {}",
            shape.called(column),
            shape.offer(columns, Role::Rank)
        ));
    }
}

/// Whether the cells are numbers that cannot be lists of ids: they name nobody, or repeat in most rows.
fn looks_like_matrix(shape: &Shape<'_>, is_known: &dyn Fn(&str) -> bool) -> bool {
    let mut columns = shape.glanced();
    columns.retain(|&own| Some(own) > shape.reading().column(Role::Name));
    let cells = || columns.iter().flat_map(|&column| shape.cells(column)).filter(|cell| !is_missing(cell));
    shape.has_header()
        && columns.len() > 1
        && columns.iter().all(|&own| !is_lists_title(shape.title(own)))
        && cells().all(is_number)
        && (cells().filter(|cell| !is_known(cell)).count() * 2 > cells().count()
            || shape.data.iter().filter(|row| row.repeats_in(&columns)).count() * 2 > shape.data.len())
}
