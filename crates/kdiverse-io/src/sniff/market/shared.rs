//! The cells that two tables have in common, which show where each keeps its names.

use std::borrow::Cow;
use std::collections::HashSet;

use foldhash::HashMap;

use super::clues::{GLANCED, Kind, MarketClues};

use crate::error::Origin;
use crate::reading::Stated;
use crate::sniff::header::surest;
use crate::sniff::lexicon::limits::{is_capacity, is_lists_title};
use crate::sniff::lexicon::markets::{bracketed, is_index, number_in, ordinal, says_rank, says_score};
use crate::text::lists::parts;
use crate::text::number::is_number;
use crate::text::strings::{Interner, Texts, folded};
use crate::text::table::{DASHES, MOST_TITLE_ROWS, Row, TOTALS, Table, is_total_word};
use crate::{Cells, Frame, Result};

/// What is known of the names in the other files.
#[derive(Clone, Copy)]
pub(crate) enum Other<'r, 'a> {
    Table(&'r Table<'a>),
    Names(&'r [&'r Texts]),
    /// There is no other file.
    Unknown,
}

/// Texts, and whether the other side has each.
#[derive(Default)]
struct Search {
    wanted: Interner,
    is_found: Vec<bool>,
    lower: String,
}

impl Search {
    fn meet(&mut self, cell: &str) {
        let mut mark = |key: &str| {
            if let Some(index) = self.wanted.find(key) {
                self.is_found[index as usize] = true;
            }
        };
        // Most cells are plain, and fold without allocating.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" -_".contains(&byte);
        if cell.bytes().all(is_plain) && !cell.as_bytes().windows(2).any(|pair| pair == b"  ") {
            cell.clone_into(&mut self.lower);
            self.lower.make_ascii_lowercase();
            mark(&self.lower);
        } else {
            for part in parts(cell).chain([cell, bracketed(cell)].map(Cow::from)) {
                mark(&folded(&part));
            }
        }
    }

    /// Both headers have the same titles, and those are not names.
    fn meet_header(&mut self, header: &Row<'_>) {
        for option in header.filled().map(bracketed) {
            if !is_lists_title(option) && !is_total_word(option) {
                self.meet(option);
            }
        }
    }

    fn meet_rows(&mut self, table: &Table<'_>, header: &Row<'_>) -> Result<()> {
        let is_for_values: Vec<_> = (0..header.width()).map(|column| is_for_values(header, column)).collect();
        table.for_each_row(0, |row| {
            if header.cells == row.cells {
                return Ok(());
            }
            // Both tables may end with their totals.
            let cells = row.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
            for (column, cell) in cells.skip(usize::from(row.is_total())) {
                if !(is_for_values.get(column) == Some(&true) && is_number(cell)) {
                    self.meet(cell);
                }
            }
            Ok(())
        })
    }

    /// The same for a frame, without spelling out its numbers or meeting a text twice.
    fn meet_columns(&mut self, frame: &Frame, header: &Row<'_>) -> Result<()> {
        let as_number = |(index, text): (usize, &str)| {
            text.parse::<f64>()
                .ok()
                .filter(|value| value.to_string() == text)
                .map(|value| (value.to_bits(), index))
        };
        let numbers: HashMap<_, _> = self.wanted.texts().iter().enumerate().filter_map(as_number).collect();
        for column in 0..frame.titles().len() {
            let is_for_values = is_for_values(header, column);
            let mut mark = |value: f64| {
                if let Some(&index) = numbers.get(&value.to_bits()) {
                    self.is_found[index] = true;
                }
            };
            let is_exact = |value: &i64| value.unsigned_abs() < 1 << 53;
            match frame.cells(column)? {
                Cells::Whole(_) | Cells::Float(_) | Cells::Single(_) if is_for_values => {}
                Cells::Whole(values) if values.iter().all(is_exact) => {
                    values.iter().for_each(|&value| mark(value as f64))
                }
                Cells::Float(values) => values.iter().for_each(|&value| mark(value)),
                Cells::Single(values) => values.iter().for_each(|&value| mark(value.into())),
                _ => {
                    for text in frame.coded(column)?.texts.iter() {
                        if !(is_for_values && is_number(text) || column == 0 && is_total_word(text)) {
                            self.meet(text);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// Those of the sample's cells, and of the options in its titles, that could be names on the other side.
pub(crate) fn shared_cells(sample: &[Row<'_>], other: Other<'_, '_>) -> Result<HashSet<String>> {
    let mut search = Search::default();
    for cell in sample.iter().flat_map(|row| row.filled().take(GLANCED)).chain(TOTALS) {
        search.wanted.intern(&folded(cell));
        search.wanted.intern(&folded(bracketed(cell)));
    }
    search.is_found = vec![false; search.wanted.len()];
    match other {
        Other::Unknown => {}
        Other::Names(names) => names.iter().flat_map(|own| own.iter()).for_each(|name| search.meet(name)),
        Other::Table(table) => {
            let top = table.sample()?;
            let header = surest(&top, &MarketClues::of(Kind::Lists), &Stated::default())
                .map(|at| top[at].clone())
                .unwrap_or_default();
            search.meet_header(&header);
            // A survey's titles end in their options.
            for cell in top.iter().take(MOST_TITLE_ROWS).flat_map(Row::filled) {
                DASHES
                    .iter()
                    .flat_map(|dash| cell.rmatch_indices(dash).take(4))
                    .for_each(|(at, dash)| search.meet(&cell[at + dash.len()..]));
            }
            match table.frame().filter(|_| header.line < Origin::FIRST_FRAME_LINE) {
                Some(frame) => {
                    if header.width() == 0 {
                        frame.titles().iter().for_each(|title| search.meet(title));
                    }
                    search.meet_columns(frame, &header)?;
                }
                None => search.meet_rows(table, &header)?,
            }
        }
    }
    let cells = search.wanted.texts().iter().zip(&search.is_found);
    Ok(cells.filter(|&(_, &is_found)| is_found).map(|(cell, _)| cell.into()).collect())
}

/// Whether a column's numbers are ranks, scores, capacities or a row count, which only look like ids.
fn is_for_values(header: &Row<'_>, column: usize) -> bool {
    let (title, option) = (header.cell(column), bracketed(header.cell(column)));
    if is_number(title) {
        return false;
    }
    let is_grid = option != title && (says_rank(title) || ordinal(option).is_none());
    let is_scale = says_rank(title) && number_in(title).is_none() || says_score(title);
    is_grid || is_scale || is_capacity(title) || is_index(title, header.cell(column + 1))
}
