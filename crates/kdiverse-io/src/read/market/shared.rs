//! The cells that two tables have in common, which show where each keeps its names.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;

use foldhash::HashMap;

use super::side::Side;
use super::titles::{self, EXAMINED_COLUMNS};
use super::written;
use crate::error::Origin;
use crate::text::number::is_number;
use crate::text::strings::{Interner, folded};
use crate::text::table::{MOST_TITLE_ROWS, Row, TOTALS, Table, is_total_word};
use crate::{Cells, Frame, Result};

/// Inside one cell, the first three separate choices and the others join a tie.
pub(super) const SEPARATORS: [char; 5] = [';', '>', ',', '=', '|'];

/// What a cell could list, without the brackets and quotes of a written list.
pub(super) fn parts(cell: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let (entries, is_bracketed) = (written::entries(cell), cell.starts_with('['));
    let split = entries.is_none().then(|| cell.split(SEPARATORS)).into_iter().flatten();
    let split = split.map(move |part| part.trim_matches(|c| is_bracketed && "[]'\" ".contains(c)).into());
    entries.into_iter().flatten().map(|(name, _)| name).chain(split)
}

/// The other side of the market.
#[derive(Clone, Copy)]
pub(super) enum Other<'r, 'a> {
    Table(&'r Table<'a>),
    Side(&'r Side),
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
            for part in parts(cell).chain([cell, titles::bracketed(cell)].map(Cow::from)) {
                mark(&folded(&part));
            }
        }
    }

    /// Both headers have the same titles, and those are not names.
    fn meet_header(&mut self, header: &Row<'_>) {
        for option in header.filled().map(titles::bracketed) {
            if !titles::is_title(option) && !is_total_word(option) {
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
    fn meet_columns(&mut self, table: &Table<'_>, frame: &Frame, header: &Row<'_>) -> Result<()> {
        let as_number = |(index, text): (usize, &str)| {
            text.parse::<f64>()
                .ok()
                .filter(|value| value.to_string() == text)
                .map(|value| (value.to_bits(), index))
        };
        let numbers: HashMap<_, _> = self.wanted.texts().iter().enumerate().filter_map(as_number).collect();
        for column in (0..frame.titles().len()).filter(|&column| !table.is_hidden(column)) {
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
pub(super) fn shared_cells(sample: &[Row<'_>], other: Other<'_, '_>) -> Result<HashSet<String>> {
    let mut search = Search::default();
    for cell in sample.iter().flat_map(|row| row.filled().take(EXAMINED_COLUMNS)).chain(TOTALS) {
        search.wanted.intern(&folded(cell));
        search.wanted.intern(&folded(titles::bracketed(cell)));
    }
    search.is_found = vec![false; search.wanted.len()];
    match other {
        Other::Side(side) => {
            for name in side.agents.texts().iter().chain(side.mentions.texts().iter()) {
                search.meet(name);
            }
        }
        Other::Table(table) => {
            let header = header(table)?;
            search.meet_header(&header);
            match table.frame().filter(|_| header.line < Origin::FIRST_FRAME_LINE) {
                Some(frame) => {
                    if header.width() == 0 {
                        frame.titles().iter().for_each(|title| search.meet(title));
                    }
                    search.meet_columns(table, frame, &header)?;
                }
                None => search.meet_rows(table, &header)?,
            }
        }
    }
    let cells = search.wanted.texts().iter().zip(&search.is_found);
    Ok(cells.filter(|&(_, &is_found)| is_found).map(|(cell, _)| cell.into()).collect())
}

/// The row with the most known titles, or an empty one.
fn header<'a>(table: &Table<'a>) -> Result<Row<'a>> {
    let known =
        |row: &Row<'_>| row.filled().take(EXAMINED_COLUMNS).filter(|cell| titles::is_title(cell)).count();
    let top = table.sample()?.into_iter().take(MOST_TITLE_ROWS);
    let titled = top.filter(|row| row.filled().count() > 1 && known(row) > 0);
    Ok(titled.min_by_key(|row| Reverse(known(row))).unwrap_or_default())
}

/// Whether a column's numbers are ranks, scores, capacities or a row count, which only look like ids.
fn is_for_values(header: &Row<'_>, column: usize) -> bool {
    let (title, option) = (header.cell(column), titles::bracketed(header.cell(column)));
    if is_number(title) {
        return false;
    }
    let is_grid = option != title && (titles::says_rank(title) || titles::ordinal(option).is_none());
    let is_scale =
        titles::says_rank(title) && titles::number_in(title).is_none() || titles::says_score(title);
    is_grid || is_scale || titles::is_capacity(title) || titles::is_index(header, column)
}
