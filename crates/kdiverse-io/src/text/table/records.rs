//! A table's rows of data. Whatever else is as wide as they are gets a note or a warning here, so
//! that no reader can drop a row in silence.

use super::{Delimiter, Pass, Row, Table, is_numeric_column};
use crate::reading::TableReading;
use crate::text::number::{is_missing, is_number};
use crate::wording::{counted, quoted};
use crate::{Level, Notes, Result};

/// How many columns of a comment are compared with the data.
const COMPARED_COLUMNS: usize = 60;

/// Where a table's data lies.
pub(crate) struct Extent<'r, 'a> {
    /// All blank if the table has no header.
    pub(crate) titles: &'r Row<'a>,
    pub(crate) reading: &'r TableReading,
    /// The first rows of data; never none.
    pub(crate) data: &'r [Row<'a>],
    /// Whether the first column holds the names that a row is about.
    pub(crate) starts_with_names: bool,
}

/// What became of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    Read,
    /// Skipped as sums.
    Total,
    /// Skipped as sums, although it could be someone's row.
    DoubtfulTotal,
    /// Skipped as a remark below the table.
    Footer,
    RepeatedHeader,
    Comment,
    /// Skipped as a comment, although it has all the cells of a row.
    DoubtfulComment,
    /// Read, although it starts as a comment does.
    ReadComment,
}

impl Fate {
    /// `rows` names the first such row, and counts the others.
    fn remark(self, rows: &str) -> Option<(Level, String)> {
        Some(match self {
            Self::Read => return None,
            Self::Total => (Level::Note, format!("skipped as totals: {rows}")),
            Self::DoubtfulTotal => (
                Level::Warning,
                format!("skipped as totals: {rows}; if that is someone's name, have the other side list it"),
            ),
            Self::Footer => (Level::Warning, format!("skipped the text below the table: {rows}")),
            Self::RepeatedHeader => (Level::Note, format!("skipped as a repeat of the header: {rows}")),
            Self::Comment => (Level::Note, format!("skipped as a comment: {rows}")),
            Self::DoubtfulComment => (
                Level::Warning,
                format!("skipped as a comment: {rows}; if it is data, put its first cell in quotes"),
            ),
            Self::ReadComment => (
                Level::Warning,
                format!(
                    "read as data, since it has every cell of a row: {rows}; if it is a comment, delete it"
                ),
            ),
        })
    }
}

impl Extent<'_, '_> {
    fn has_header(&self) -> bool {
        self.titles.filled().next().is_some()
    }

    /// What to do with a comment, or `None` if it is plainly one.
    fn judge(&self, comment: &Row<'_>, delimiter: Option<Delimiter>) -> Option<Fate> {
        let is_spaced = delimiter == Some(Delimiter::Blanks);
        // Formats with blanks define their opening comments, and some of those hold counts.
        let is_preamble = comment.line <= if is_spaced { self.reading.first_line } else { self.titles.line }
            && (is_spaced || self.has_header());
        let is_full = comment.filled().count() > 1
            && [self.titles].into_iter().chain(self.data).any(|row| row.delimited == comment.delimited);
        if is_preamble || !is_full {
            return None;
        }
        let has_numbers = (usize::from(!is_spaced)..comment.width().min(COMPARED_COLUMNS)).all(|column| {
            let cell = comment.cell(column);
            is_number(cell) || is_missing(cell) || !is_numeric_column(self.data, column)
        });
        let starts_with_prose =
            self.has_header() && !self.starts_with_names && !is_numeric_column(self.data, 0);
        match (is_spaced, has_numbers) {
            (true, false) => None,
            (true, true) | (false, false) => Some(Fate::Comment),
            (false, true) if starts_with_prose => Some(Fate::ReadComment),
            (false, true) => Some(Fate::DoubtfulComment),
        }
    }
}

impl<'a> Table<'a> {
    /// Visits each row of data, and reports those that it or `step` leaves out. Errors get the row's line.
    pub(crate) fn for_each_record(
        &self,
        extent: &Extent<'_, 'a>,
        notes: &mut Notes,
        mut step: impl FnMut(&Row<'a>) -> Result<Fate>,
    ) -> Result<()> {
        self.refuse_errors(extent.reading)?;
        // Each fate with its first row, and how many have it.
        let mut fates: Vec<(Fate, String, usize)> = Vec::new();
        let may_repeat = !extent.titles.filled().all(is_number);
        self.visit(Pass::RowsAndComments, |row| {
            let fate = if row.is_comment {
                match extent.judge(row, self.delimiter()) {
                    Some(Fate::ReadComment) => step(row).map(|_| Fate::ReadComment)?,
                    Some(fate) => fate,
                    None => return Ok(true),
                }
            } else if row.line < extent.reading.first_line {
                return Ok(true);
            } else if may_repeat && row.cells == extent.titles.cells {
                Fate::RepeatedHeader
            } else {
                step(row)?
            };
            if fate == Fate::Read {
                return Ok(true);
            }
            match fates.iter_mut().find(|(own, ..)| *own == fate) {
                Some((.., count)) => *count += 1,
                None => fates.push((
                    fate,
                    format!("{}, {}", self.origin.place(row.line), quoted(&row.shown())),
                    1,
                )),
            }
            Ok(true)
        })?;
        for (fate, first, count) in fates {
            let others =
                if count > 1 { format!(", and {}", counted(count - 1, "other")) } else { String::new() };
            if let Some((level, remark)) = fate.remark(&(first + &others)) {
                notes.push(level, &remark);
            }
        }
        Ok(())
    }
}
