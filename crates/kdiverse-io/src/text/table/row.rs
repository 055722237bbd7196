//! One row, and what a few rows say about their columns.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::sentence::say;
use crate::text::number::{is_missing, is_number, whole};
use crate::{Error, Result};

/// The words that start a row of totals.
pub(crate) const TOTALS: [&str; 5] = ["total", "totals", "grand total", "sum", "summe"];

pub(crate) fn is_total_word(cell: &str) -> bool {
    TOTALS.iter().any(|word| word.eq_ignore_ascii_case(cell.trim_end_matches(':')))
}

/// A row with at least one filled cell, and no blank cells at its end.
#[derive(Debug, Clone, Default)]
pub(crate) struct Row<'a> {
    pub(crate) line: u32,
    pub(crate) cells: Vec<Cow<'a, str>>,
    /// How many cells its delimiters made, counting blank ones at the end. Zero in a sheet.
    pub(crate) delimited: usize,
    /// Which cells were stored as floating-point numbers, and not typed as text.
    pub(crate) floats: &'a [bool],
    /// Whether the line starts as a comment does. Only [`super::Table::for_each_record`] meets such rows.
    pub(super) is_comment: bool,
}

impl<'a> Row<'a> {
    /// A row of known titles.
    pub(crate) fn of(line: u32, cells: impl IntoIterator<Item = &'a str>) -> Self {
        Self {
            line,
            cells: cells.into_iter().map(Cow::Borrowed).collect(),
            delimited: usize::MAX,
            ..Self::default()
        }
    }

    /// The titles of a table that has no header.
    pub(crate) fn untitled(line: u32, width: usize) -> Self {
        Self::of(line, std::iter::repeat_n("", width))
    }

    /// Refuses cells past the header's last, which is how an unquoted `1,200` shows itself.
    #[inline]
    pub(crate) fn check_fits(&self, titles: &Row<'_>) -> Result<()> {
        if self.width() <= titles.width() || self.delimited == titles.delimited {
            return Ok(());
        }
        Err(Error::input(format!(
            "this row has {} cells, but the table has {} columns",
            self.width(),
            titles.width()
        ))
        .with_text(&self.shown())
        .in_column(titles.width())
        .with_remedy(
            "put quotes around a name or number that holds the delimiter, or give every column a title",
        ))
    }

    /// A cell that must not be blank. `what` says what it holds.
    #[inline]
    pub(crate) fn required(&self, column: usize, what: &str) -> Result<&str> {
        match self.cell(column) {
            "" => Err(Error::input(format!("{what} is missing"))
                .with_text(&self.shown())
                .at(self.line)
                .in_column(column)
                .with_remedy(match self.delimited {
                    0 => say!("fill it in or remove the row"),
                    _ => say!("fill it in or remove the row; if the cells are split wrongly, pass `--delimiter CHAR`"),
                })),
            cell if cell.len() > 15 && self.is_float(column) && is_inexact(cell) => {
                Err(Error::about(cell, "is too long for a floating-point number, and may have lost digits")
                    .at(self.line)
                    .in_column(column)
                    .with_remedy("store such ids as text or as integers, from the original data"))
            }
            cell => Ok(cell),
        }
    }

    fn is_float(&self, column: usize) -> bool {
        self.floats.get(column) == Some(&true)
    }

    /// A cell that is to be read as a number. A stored 1.125 gets a fourth decimal, since as text
    /// it could also mean 1125.
    #[inline]
    pub(crate) fn amount(&self, column: usize) -> Cow<'_, str> {
        let cell = self.cell(column);
        match self.is_float(column) && cell.as_bytes().iter().rev().nth(3) == Some(&b'.') {
            true => format!("{cell}0").into(),
            false => cell.into(),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.cells.len()
    }

    /// A cell, which is blank past the end of the row.
    #[inline]
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell)
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.iter().filter(|cell| !cell.is_empty())
    }

    /// Whether two of some columns have the same value.
    pub(crate) fn repeats_in(&self, columns: &[usize]) -> bool {
        let mut seen = HashSet::new();
        columns.iter().map(|&own| self.cell(own)).any(|cell| !is_missing(cell) && !seen.insert(cell))
    }

    /// Whether this could give units below a header: it has no numbers, and nothing where names would be.
    pub(crate) fn is_units(&self) -> bool {
        let is_void = |cell: &str| matches!(cell, "" | "-");
        let is_unit =
            |cell: &str| is_void(cell) || cell.starts_with(['(', '[']) || cell.len() <= 5 && !is_number(cell);
        self.iter().take(2).all(is_void) && self.iter().all(is_unit)
    }

    /// Whether this is the word "Total" and some sums.
    pub(crate) fn is_total(&self) -> bool {
        let mut cells = self.filled();
        cells.next().is_some_and(is_total_word) && cells.all(is_number)
    }

    /// Whether this could be a total or a remark below a table.
    pub(crate) fn is_footer(&self) -> bool {
        let is_remark =
            |text: &str| text.contains(": ") || text.split(' ').count() > 2 || text.starts_with('(');
        self.is_total() || self.filled().count() == 1 && self.filled().all(is_remark)
    }

    /// The row as a message shows it.
    pub(crate) fn shown(&self) -> String {
        self.iter().take(40).collect::<Vec<_>>().join(" | ")
    }
}

/// Whether a whole number is past those that a float tells apart.
fn is_inexact(digits: &str) -> bool {
    digits.parse::<f64>().is_ok_and(|value| value.abs() >= (1u64 << 53) as f64)
}

/// Whether a column holds numbers, and otherwise only blanks.
pub(crate) fn is_numeric_column(rows: &[Row<'_>], column: usize) -> bool {
    let mut cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell)).peekable();
    cells.peek().is_some() && cells.all(is_number)
}

/// Whether a column counts the rows from 0 or 1, as pandas and R write it.
pub(crate) fn is_row_counter(rows: &[Row<'_>], column: usize) -> bool {
    [0, 1].iter().any(|&first| (first..).zip(rows).all(|(count, row)| whole(row.cell(column)) == Some(count)))
}

/// The most common width, the larger if two are as common.
pub(crate) fn usual_width(rows: &[Row<'_>]) -> usize {
    let count = |width: usize| rows.iter().filter(|row| row.width() == width).count();
    rows.iter().map(Row::width).max_by_key(|&width| (count(width), width)).unwrap_or(0)
}
