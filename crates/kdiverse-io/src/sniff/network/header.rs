//! What an edge table knows about its header.

use std::collections::HashSet;

use super::edges::ROLES;
use super::ends::{is_line, place_columns};
use super::titles::{field_among, is_title, rare_ends, titled_ends};
use crate::sniff::header::{Clues, Verdict, tops_numbers};
use crate::sniff::lexicon::EXAMINED_COLUMNS;
use crate::sniff::lexicon::networks::{ENDS, WEAK_ENDS};
use crate::text::number::{is_number, whole};
use crate::text::table::{Delimiter, Row, Table, is_numeric_column, is_row_counter, title_key, usual_width};
use crate::{GraphOptions, Result, Role};

pub(super) struct EdgeClues<'a> {
    sample: Vec<Row<'a>>,
    is_spaced: bool,
    is_frame: bool,
    /// The titles in `--columns`.
    ends: Option<&'a (String, String)>,
}

impl<'a> EdgeClues<'a> {
    pub(super) fn new(table: &Table<'a>, options: &'a GraphOptions) -> Result<Self> {
        Ok(Self {
            sample: table.sample()?,
            is_spaced: table.delimiter() == Some(Delimiter::Blanks),
            is_frame: table.frame().is_some(),
            ends: options.columns.as_ref(),
        })
    }

    fn names_ends(&self, row: &Row<'_>) -> bool {
        let has = |title: &str| whole(title).is_none() && field_among(row.iter(), title).is_some();
        self.ends.is_some_and(|(from, to)| has(from) && has(to))
            || titled_ends(row, ENDS).or_else(|| rare_ends(row)).is_some()
    }
}

impl Clues for EdgeClues<'_> {
    fn roles(&self) -> &'static [Role] {
        ROLES
    }

    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize {
        if self.sample.binary_search_by_key(&row.line, |own| own.line).is_err() {
            // A comment is no edge, so weaker titles will do there.
            return usize::from(self.names_ends(row) || titled_ends(row, WEAK_ENDS).is_some());
        }
        // As in `source,sink,3`, where those are nodes.
        let is_edge = || (row.width() == 2 || row.iter().any(is_number)) && recurs(row, &self.sample);
        // As in "Pipes from well to town", above the real header.
        let is_caption =
            || below.iter().take(3).any(|next| next.width() != row.width() && self.names_ends(next));
        usize::from(self.names_ends(row) && !is_edge() && !is_caption())
    }

    /// Only rows that would otherwise be lost count, since notes above a header may well share a word.
    fn is_data(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        if row.is_units() {
            return row
                .filled()
                .any(|cell| cell != "-" && below.iter().any(|own| own.iter().any(|other| other == cell)));
        }
        // Names such as `(0, 1)` look like units.
        let are_tuples = row.iter().take(2).filter(|cell| cell.starts_with(['(', '[', '{'])).count() == 2;
        // A file without a header loses its first edge to the titles of a frame.
        let is_lost = || recurs(row, below) && !self.names_ends(row) && titled_ends(row, WEAK_ENDS).is_none();
        are_tuples || self.is_frame && is_lost()
    }

    fn is_caption(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        let width = usual_width(below);
        if width < 2 || recurs(row, below) && !is_number(row.cell(0)) {
            return false;
        }
        let is_prose = !row.iter().take(2).all(is_number) && !is_number(row.cell(2));
        let is_misfit = row.width() < width || self.is_spaced && row.width() > width;
        let is_short_header = row.width() + 1 == width && row.iter().any(is_title);
        let is_short_edge = below.iter().any(|other| other.width() == row.width());
        row.filled().count() == 1 || is_prose && is_misfit && !is_short_header && !is_short_edge
    }

    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        if looks_like_titles(row, below) || tops_lines(row, below) {
            return Verdict::Titles;
        }
        let is_odd = below.len() > 1 && !recurs(row, below)
            || self.names_ends(row)
            || titled_ends(row, "start/end").is_some();
        if is_odd && !row.iter().any(is_number) { Verdict::DoubtfulData } else { Verdict::Data }
    }
}

/// Whether a row has a title above a column of lines, or those of the ends' coordinates.
fn tops_lines(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let keys: Vec<_> = row.iter().take(EXAMINED_COLUMNS).map(title_key).collect();
    let tops = |column: usize| {
        !keys[column].is_empty()
            && !is_line(row.cell(column))
            && below.iter().take(10).any(|own| is_line(own.cell(column)))
    };
    (0..keys.len()).any(tops) || place_columns(keys.iter().map(String::as_str).enumerate()).is_some()
}

/// Whether one of a row's first two cells is in the first two columns of a different row.
fn recurs(row: &Row<'_>, rows: &[Row<'_>]) -> bool {
    let others = rows.iter().filter(|other| other.cells != row.cells);
    let names: HashSet<_> = others.flat_map(|other| other.iter().take(2)).collect();
    row.iter().take(2).any(|cell| !cell.is_empty() && names.contains(cell))
}

/// Whether a first row that does not name the ends is a header all the same.
fn looks_like_titles(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let tops_numbers = |column: usize| tops_numbers(row, below, column);
    let has_blank_corner =
        row.cell(0).is_empty() && (is_row_counter(below, 0) || tops_numbers(1) && tops_numbers(2));
    if has_blank_corner || row.iter().skip(2).any(is_title) {
        return true;
    }
    if recurs(row, below) {
        return false;
    }
    let is_counting = (0..).zip(row.iter()).all(|(count, cell)| whole(cell) == Some(count));
    if row.iter().take(2).all(is_number) {
        return is_counting && !below.is_empty() && !is_numeric_column(below, 0);
    }
    let is_worded = !row.iter().any(is_number)
        && (row.iter().all(is_title)
            || titled_ends(row, WEAK_ENDS).is_some()
            || is_numbered_pair(row, below));
    is_worded
        || tops_numbers(0) && tops_numbers(1) && !is_number(row.cell(2))
        || (2..row.width().min(EXAMINED_COLUMNS)).any(tops_numbers)
}

/// As in `city1,city2`, unless the nodes are named that way too.
fn is_numbered_pair(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let stem = row.cell(0).strip_suffix('1').filter(|&stem| row.cell(1).strip_suffix('2') == Some(stem));
    stem.is_some_and(|stem| !below.iter().any(|row| row.cell(0).starts_with(stem)))
}
