//! Which columns hold choices. A column of names is one in silence only if its title says so.

use std::collections::HashSet;

use super::clues::GLANCED;
use super::shape::Shape;
use super::{bids, terms};
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::legend::asks_worst_first;
use crate::sniff::lexicon::limits::is_capacity;
use crate::sniff::lexicon::markets::{
    AMOUNTS, ORDERING, TICKING, bracketed, counts_periods, hints_at_choice, is_choice, is_comment,
    is_contrary, is_name, is_numbered_choice, is_numbered_option, is_unordered, number_in, says_score,
};
use crate::sniff::lexicon::{BY_TITLE, order, says};
use crate::sniff::stated::titled;
use crate::sniff::unused;
use crate::text::lists::{SEPARATORS, entries, is_list, names_any, parts};
use crate::text::number::{is_missing, is_number, whole};
use crate::wording::listed;
use crate::{Error, Notes, Result};

fn is_worded(title: &str) -> bool {
    is_choice(title) || whole(title).is_some()
}

/// Whether a title says that its column holds choices, or says nothing because there is none.
pub(super) fn says_so(title: &str) -> bool {
    title.is_empty() || is_worded(title) || hints_at_choice(title) || is_numbered_option(title)
}

/// Whether a column has a list in brackets wherever it has anything.
fn holds_written_lists(shape: &Shape<'_>, column: usize) -> bool {
    shape.cells(column).any(is_list) && shape.cells(column).all(|cell| is_list(cell) || is_missing(cell))
}

/// Whether a table's cells are choices, so that it is no matrix even beside one.
pub(super) fn holds_lists(shape: &Shape<'_>) -> bool {
    let is_choice = |title: &&str| is_choice(title) && bracketed(title) == *title && !shape.is_shared(title);
    let has_names = |&column: &usize| {
        let is_listing =
            |cell: &str| shape.is_shared(cell) || cell.contains(SEPARATORS) || cell.starts_with('[');
        shape.cells(column).any(|cell| !shape.is_grade(cell) && is_listing(cell))
    };
    let has_values = |column: usize| {
        let title = shape.title(column);
        shape.is_filled(column)
            && shape.holds_grades(column)
            && !(is_capacity(title) || is_name(title) || is_choice(&title))
    };
    let (columns, mut choices) =
        (0..shape.width().min(GLANCED), shape.titles.iter().filter(is_choice).peekable());
    let may_list = choices.peek().is_some() || columns.clone().filter(has_names).count() > 1;
    choices.any(is_numbered_choice) || may_list && !columns.skip(1).any(has_values)
}

/// Settles the columns of choices, best first.
pub(super) fn guess(shape: &mut Shape<'_>, is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) -> Result<()> {
    let name = shape.reading().column(Role::Name).unwrap_or(0);
    let is_bare_capacity = shape.title(name + 1).is_empty()
        && shape.is_numeric(name + 1)
        && !shape.cells(name + 1).any(is_known)
        && shape.cells(name + 2).any(|cell| !is_number(cell));
    let has_capacity = shape.reading().column(Role::Capacity).is_some();
    if is_bare_capacity
        && !has_capacity
        && shape.guess(name + 1, Role::Capacity, "it has numbers between the names and the choices")
    {
        notes.note(format!("column {} is taken as capacities", name + 2));
    }
    let mut columns = likely(shape, name, is_known);
    if columns.is_empty() && shape.has_header() {
        let remedy = match has_capacity && !shape.options.is_one_sided() {
            true => say!(
                "if these are places without preferences, give this table as `--capacities`: to `kdiverse assign`, or with `--priority FIELD` if they go by one column"
            ),
            false => say!(
                "check that the files belong together, and name those columns with `--column TITLE=choice`; if the titles are the names, use `--column TITLE=score` with `--values WORD=NUMBER`"
            ),
        };
        return Err(shape
            .refusal("no column holds choices from the other side", remedy)
            .with_text(&shape.titles.shown()));
    }
    let mut seen = HashSet::new();
    if let Some(&column) =
        columns.iter().find(|&&own| number_in(shape.title(own)).is_some() && !seen.insert(shape.title(own)))
    {
        let remedy = say!(
            "if they are one list, pass {}; otherwise name those of one list that way",
            shape.offer(&columns, Role::Choice)
        );
        let error = Error::about(shape.title(column), "is the title of several columns");
        return Err(error.at(shape.titles.line).in_column(column).with_remedy(remedy));
    }
    let is_in_order = order::sort(&mut columns, &shape.titles).is_none();
    let has_periods = terms::choices_by_period(shape, &columns, notes)?;
    columns.iter().for_each(|&own| _ = shape.guess(own, Role::Choice, why(shape.title(own))));
    if shape.options.layout.is_none() && !has_periods && !bids::doubt_grid(shape, &columns, notes) {
        doubt_titles(shape, &columns, is_in_order, notes)?;
        doubt_cells(shape, &columns, is_known, notes);
    }
    Ok(())
}

fn why(title: &str) -> &'static str {
    match title {
        "" => "it has no title, and follows the names",
        _ if says_so(title) => BY_TITLE,
        _ => "it names the other side",
    }
}

fn likely(shape: &Shape<'_>, name: usize, is_known: &dyn Fn(&str) -> bool) -> Vec<usize> {
    let mut columns = shape.free();
    columns.retain(|column| !shape.recipient.contains(column));
    let names_others = |column: usize| shape.cells(column).any(|cell| names_any(cell, is_known));
    let has_worded = columns.iter().any(|&column| is_worded(shape.title(column)) && names_others(column));
    columns.retain(|&column| match shape.title(column) {
        "" => column > name,
        title if has_worded => {
            is_worded(title) && number_in(title).is_some()
                || (is_worded(title) || hints_at_choice(title)) && names_others(column)
        }
        title => {
            !(shape.is_time(column) || is_contrary(title) || is_comment(title))
                && (names_others(column) || !shape.is_filled(column) || number_in(title).is_some())
        }
    });
    // Beside a whole list, a column of numbers only looks like ids.
    let lists: Vec<_> =
        columns.iter().copied().filter(|&own| holds_written_lists(shape, own)).take(2).collect();
    match lists[..] {
        [only] if !has_worded && !shape.title(only).is_empty() => {
            columns.retain(|&own| own == only || own >= shape.titles.width());
            columns
        }
        _ => columns,
    }
}

/// Warns where the titles do not say that the columns are one list, best first.
fn doubt_titles(shape: &Shape<'_>, columns: &[usize], is_in_order: bool, notes: &mut Notes) -> Result<()> {
    let (offer, glanced) = (shape.offer(columns, Role::Choice), || columns.iter().copied().take(GLANCED));
    let is_written = matches!(*columns, [only] if holds_written_lists(shape, only));
    let is_used = |column: usize| shape.cells(column).any(|cell| !is_missing(cell));
    // A title may span the untitled columns after it, but not those before it.
    let first_titled = glanced().filter(|&own| !shape.title(own).is_empty()).min();
    let is_said = |own: usize| says_so(shape.title(own)) && first_titled.is_none_or(|first| own >= first);
    let unsaid: Vec<_> = glanced().filter(|&own| !is_said(own) && !is_written && is_used(own)).collect();
    let shown = shape.options.text.shown.iter().flat_map(|field| titled(shape.reading(), field));
    if let Some(column) = shown.into_iter().find(|own| unsaid.contains(own)) {
        return Err(shape.refusal(
            say!("{} is in `--show`, but could also hold choices", shape.called(column)),
            say!("pass {} if it does, or {} only to show it", offer, shape.offer(&[column], Role::Ignore)),
        ));
    }
    if let Some(&last) = unsaid.last() {
        let titles = listed(unsaid.iter().map(|&own| unused::name(shape.reading(), own)));
        // No list has one name twice, but a row of marks or numbers may.
        if unsaid.len() > 1
            && (shape.data.iter().any(|row| row.repeats_in(&unsaid))
                || unsaid.iter().all(|&own| shape.holds_grades(own)))
        {
            let [rank, score] = [Role::Rank, Role::Score].map(|role| shape.offer(&unsaid, role));
            notes.doubt(say!(
                "the cells under {} are read as choices; pass {} if they are. If the titles are the places, pass {} or {}, with `--values WORD=NUMBER` for any words or marks",
                titles, offer, rank, score
            ));
            return Ok(());
        }
        notes.doubt(say!(
            "the names under {} are read as choices, though the titles do not say so; pass {} if they are, or leave one out as with {}",
            titles,
            offer,
            shape.offer(&[last], Role::Ignore)
        ));
    } else if !is_in_order || are_separate(shape, columns) {
        notes.doubt(say!(
            "the columns {} are read as one list of choices, best first; pass {} if so. If they are separate questions, name the columns of just one that way",
            listed(glanced().map(|own| match shape.title(own) {
                "" => (own + 1).to_string(),
                title => title.into(),
            })),
            offer
        ));
    }
    if let Some(column) = glanced().find(|&own| asks_worst_first(shape.title(own))) {
        notes.doubt(say!(
            "the names under {} are read as best first; turn the lists round if they are not, and pass {}",
            shape.called(column),
            offer
        ));
    }
    Ok(())
}

/// Whether the numbers in the titles count days or terms, or no name is in two of the columns.
fn are_separate(shape: &Shape<'_>, columns: &[usize]) -> bool {
    const LEAST_ROWS: usize = 6;
    let different: Vec<_> =
        columns.iter().take(GLANCED).map(|&own| shape.different(own)).filter(|own| own.len() > 1).collect();
    let are_apart = different.iter().flatten().collect::<HashSet<_>>().len()
        == different.iter().map(HashSet::len).sum::<usize>();
    columns.len() > 1 && columns.iter().all(|&own| counts_periods(shape.title(own)))
        || different.len() > 1
            && are_apart
            && columns.iter().take(2).all(|&own| shape.repeats(own))
            && shape.data.len() >= LEAST_ROWS
}

/// Warns where the cells may be ticked boxes or amounts.
fn doubt_cells(shape: &Shape<'_>, columns: &[usize], is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) {
    let (offer, glanced) = (shape.offer(columns, Role::Choice), || columns.iter().copied().take(GLANCED));
    if let Some(column) = glanced().find(|&own| may_be_ticks(shape, own, is_known)) {
        notes.doubt(say!(
            "the names under {} are read as best first, but may be ticked boxes; pass {} if they are in no order, or else {}",
            shape.called(column),
            shape.offer(&[column], Role::Ticks),
            offer
        ));
    }
    let lists_amounts = |&column: &usize| {
        let (title, is_numbers) = (shape.title(column), |cell| {
            entries(cell).is_some_and(|all| all.iter().all(|own| is_number(&own.0)))
        });
        (says_score(title) || says(title, AMOUNTS))
            && !says(title, "list order")
            && shape.cells(column).any(|cell| cell.contains(char::is_numeric) && is_numbers(cell))
    };
    if let Some(column) = glanced().find(lists_amounts) {
        notes.doubt(say!(
            "the numbers under {} are read as ids, best first; pass {} if so. Scores or ranks need a column for each name on the other side",
            shape.called(column),
            offer
        ));
    }
    let titles = || columns.iter().map(|&own| shape.title(own)).filter(|title| !title.is_empty());
    // Titles that count from 1 are the usual ones, even where the ids do too.
    let is_counting = (1..).zip(titles()).all(|(place, title)| whole(title) == Some(place));
    let is_matrix = titles().count() > 1
        && titles().all(|title| whole(title).is_some() && is_known(title))
        && glanced().all(|own| shape.is_numeric(own));
    if is_matrix && (!is_counting || shape.title(0).is_empty()) {
        notes.doubt(say!(
            "the numbers under {} are read as ids; pass {} if so, [--layout ranks] if they are ranks, or [--scores]",
            listed(titles()),
            offer
        ));
    }
}

/// A form writes ticked boxes in its own order, so no two people seem to disagree.
fn may_be_ticks(shape: &Shape<'_>, column: usize, is_known: &dyn Fn(&str) -> bool) -> bool {
    const LEAST_LISTS: usize = 4;
    let is_several = |cell: &&str| cell.contains([',', ';']) && !is_list(cell) && !is_known(cell);
    let list = |cell| {
        parts(cell).map(|name| name.trim().to_owned()).filter(|name| !name.is_empty()).take(GLANCED).collect()
    };
    let lists: HashSet<Vec<_>> = shape.cells(column).filter(is_several).map(list).collect();
    let pairs = lists.iter().flat_map(|own| {
        (0..own.len()).flat_map(move |at| own[..at].iter().map(move |first| (first, &own[at])))
    });
    let pairs: HashSet<_> = pairs.collect();
    let all_agree =
        !pairs.is_empty() && pairs.iter().all(|&(first, second)| !pairs.contains(&(second, first)));
    let title = shape.title(column);
    is_unordered(title)
        || all_agree && !says(title, ORDERING) && (says(title, TICKING) || lists.len() >= LEAST_LISTS)
}
