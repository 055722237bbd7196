//! Which titled columns hold choices. A column of names is one in silence only if its title says so.

use super::cell::names_any;
use super::{Plan, order};
use crate::read::market::shape::Shape;
use crate::read::market::{MarketOptions, titles, written};
use crate::text::number::{is_missing, whole};
use crate::text::table::is_numeric_column;
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

fn is_worded(title: &str) -> bool {
    titles::is_choice(title) || whole(title).is_some()
}

/// Whether a title says that its column holds choices, or says nothing because there is none.
pub(super) fn says_so(title: &str) -> bool {
    title.is_empty()
        || is_worded(title)
        || titles::hints_at_choice(title)
        || titles::is_numbered_option(title)
}

/// Whether a column has a list in brackets wherever it has anything.
pub(super) fn holds_written_lists(shape: &Shape<'_>, column: usize) -> bool {
    shape.column(column).any(written::is_list)
        && shape.column(column).all(|cell| written::is_list(cell) || is_missing(cell))
}

impl Plan {
    /// The titled columns that hold choices, best first.
    pub(super) fn choice_columns(
        &self,
        shape: &Shape<'_>,
        capacity: Option<usize>,
        is_known: &dyn Fn(&str) -> bool,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Vec<usize>> {
        let header = &shape.titles;
        let spare = (0..header.width()).filter(|&column| {
            column != self.name && Some(column) != capacity && !shape.labels().contains(&column)
        });
        let names_others = |column: usize| shape.column(column).any(|cell| names_any(cell, is_known));
        let has_worded = spare.clone().any(|column| is_worded(header.cell(column)) && names_others(column));
        let is_choice = |&column: &usize| match header.cell(column) {
            "" => column > self.name,
            title if has_worded => {
                is_worded(title) && titles::number_in(title).is_some()
                    || (is_worded(title) || titles::hints_at_choice(title)) && names_others(column)
            }
            title => {
                !(titles::is_timestamp(title) || titles::is_contrary(title) || titles::is_comment(title))
                    && (names_others(column)
                        || shape.column(column).next().is_none()
                        || titles::number_in(title).is_some())
            }
        };
        let mut columns: Vec<_> = spare.clone().filter(is_choice).collect();
        // Beside a whole list, a column of numbers only looks like ids.
        let mut lists = columns.iter().copied().filter(|&column| holds_written_lists(shape, column));
        if let (Some(only), None, false) = (lists.next(), lists.next(), has_worded)
            && !header.cell(only).is_empty()
        {
            columns = vec![only];
        }
        if columns.is_empty() && shape.width() <= header.width() {
            let remedy = match capacity.is_some() && !options.is_one_sided() {
                true => {
                    "if these are places without preferences, give this table as --capacities: to kdiverse assign, or with --priority FIELD if they go by one column"
                }
                false => {
                    "check that the files belong together, and title the columns name, choice 1, choice 2 and so on"
                }
            };
            let error = Error::input("no column holds choices from the other side").at(header.line);
            return Err(error.with_text(&header.shown()).with_remedy(remedy));
        }
        let number = |column: usize| titles::number_in(header.cell(column));
        shape
            .refuse_repeats(columns.iter().copied().filter(|&column| number(column).is_some()), |title| {
                title
            })?;
        let unplaced = order::sort(&mut columns, header);
        if options.layout.is_none() {
            warn_of_doubts(shape, &columns, is_known, notes);
            if let Some(title) = unplaced.filter(|title| says_so(title)).map(quoted) {
                notes.warn(format!(
                    "{title} does not say which choice it is, so the choices are read from left to right; pass --layout wide if so, or --ignore {title}"
                ));
            }
        }
        Ok(columns)
    }
}

fn warn_of_doubts(shape: &Shape<'_>, columns: &[usize], is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) {
    let titles = || columns.iter().map(|&column| shape.titles.cell(column)).filter(|title| !title.is_empty());
    let is_same_place = |(a, b): &(&str, &str)| {
        a == b || titles::number_in(a).is_some_and(|own| Some(own) == titles::number_in(b))
    };
    if let Some((first, second)) = titles().zip(titles().skip(1)).find(is_same_place) {
        notes.warn(format!(
            "{} and {} are read as one list, from left to right; pass --layout wide if so, or --ignore for one of them",
            quoted(first),
            quoted(second)
        ));
    }
    // Titles that count from 1 are the usual ones, even where the ids do too.
    let is_counting = (1..).zip(titles()).all(|(place, title)| whole(title) == Some(place));
    let is_matrix = titles().count() > 1
        && titles().all(|title| whole(title).is_some() && is_known(title))
        && columns.iter().all(|&column| is_numeric_column(&shape.data, column));
    if is_matrix && (!is_counting || shape.titles.cell(0).is_empty()) {
        notes.warn(format!(
            "the numbers under {} are read as ids; pass --layout wide if so, --layout ranks if they are ranks, or --scores",
            listed(titles())
        ));
    }
}
