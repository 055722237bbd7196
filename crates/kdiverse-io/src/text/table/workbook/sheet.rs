//! One sheet's cells, and what in them deserves a word.

use std::ops::Range;

use crate::reading::{Role, TableReading};
use crate::sentence::say;
use crate::text::input::trim;
use crate::text::number::whole;
use crate::text::strings::{Texts, did_you_mean, folded};
use crate::text::table::Row;
use crate::wording::{counted, quoted};
use crate::{Error, Notes, Result};

/// A sheet's rows, without the blank ones.
#[derive(Default)]
pub(crate) struct Sheet {
    pub(super) name: String,
    pub(super) cells: Texts,
    pub(super) is_float: Vec<bool>,
    /// Each row's number from 1, and where its cells start.
    pub(super) rows: Vec<(u32, usize)>,
    /// The numbers of the rows that are hidden or filtered out.
    pub(super) hidden: Vec<Range<u32>>,
    /// In the order of their rows.
    pub(super) oddities: Vec<Oddity>,
}

/// A cell that is not simply what it seems.
pub(super) struct Oddity {
    pub line: u32,
    pub column: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// A formula without a result.
    Uncalculated,
    /// A value such as `#REF!`.
    Broken,
    /// The first of some merged cells, whose value the others were given.
    Spread,
    /// The same, where others were left blank.
    Unspread,
}

impl Sheet {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The first oddity of a kind in a column that counts, from a line down; and its cell.
    fn first(&self, kind: Kind, top: u32, counts: &dyn Fn(usize) -> bool) -> Option<(&Oddity, &str)> {
        let own =
            self.oddities.iter().find(|own| own.kind == kind && own.line >= top && counts(own.column))?;
        let cell = self
            .rows_in(own.line..own.line.saturating_add(1))
            .next()
            .and_then(|row| self.span(row).nth(own.column));
        Some((own, cell.map_or("", |cell| self.cells.get(cell))))
    }

    /// Refuses a formula's error in a column that has a role, or in its title, which may be a name too.
    pub(in crate::text::table) fn refuse_errors(&self, reading: &TableReading) -> Result<()> {
        let is_used = |column: usize| reading.columns.get(column).is_some_and(|own| own.role != Role::Ignore);
        let Some((own, cell)) = self.first(Kind::Broken, reading.header_row(), &is_used) else {
            return Ok(());
        };
        let remedy = say!(
            "correct or clear the cell; if its column does not matter, pass {}",
            reading.offer(own.column, Role::Ignore)
        );
        Err(Error::about(cell, "is a formula's error, not a value")
            .at(own.line)
            .in_column(own.column)
            .with_remedy(remedy))
    }

    /// Refuses formulas without a result, which would pass for blanks, and reports merged cells and hidden rows.
    /// Columns that the user leaves out do not count.
    pub(in crate::text::table) fn review(&self, reading: &TableReading, notes: &mut Notes) -> Result<()> {
        let first_line = reading.first_line;
        let first = |kind: Kind, top: u32| self.first(kind, top, &|column| !reading.is_left_out(column));
        if let Some((own, _)) = first(Kind::Uncalculated, reading.header_row()) {
            return Err(Error::input("this formula has never been calculated, so the workbook holds no value for it")
                .at(own.line)
                .in_column(own.column)
                .with_remedy("open the workbook in a spreadsheet, recalculate and save it; or write values in place of formulas"));
        }
        let placed = |(own, cell): (&Oddity, &str)| format!("{} in row {}", quoted(cell), own.line);
        if let Some(own) = first(Kind::Spread, first_line) {
            notes.note(format!("merged cells, such as {}, count for each cell that they cover", placed(own)));
        }
        if let Some(own) = first(Kind::Unspread, first_line) {
            notes.warn(format!(
                "merged cells, such as {}, leave the other cells that they cover blank; if those should count too, unmerge and fill them",
                placed(own)
            ));
        }
        let hidden =
            self.hidden.iter().flat_map(|lines| self.rows_in(lines.start.max(first_line)..lines.end));
        if let Some(index) = hidden.clone().next() {
            notes.warn(format!(
                "hidden and filtered rows are read too: {} from row {} on; delete any that should not count",
                counted(hidden.count(), "row"),
                self.rows[index].0
            ));
        }
        Ok(())
    }

    /// The places in `rows` of those with these numbers.
    pub(super) fn rows_in(&self, lines: Range<u32>) -> Range<usize> {
        let place = |line: u32| self.rows.partition_point(|row| row.0 < line);
        place(lines.start)..place(lines.end)
    }

    /// The places in `cells` of the row at `index`.
    pub(super) fn span(&self, index: usize) -> Range<usize> {
        self.rows[index].1..self.rows.get(index + 1).map_or(self.cells.len(), |next| next.1)
    }

    /// Copies the row at `index`, if there is one.
    pub(in crate::text::table) fn fill<'a>(&'a self, index: usize, row: &mut Row<'a>) -> bool {
        let Some(&(line, _)) = self.rows.get(index) else { return false };
        row.line = line;
        row.floats = &self.is_float[self.span(index)];
        row.cells.clear();
        row.cells.extend(self.span(index).map(|cell| self.cells.get(cell).into()));
        true
    }

    pub(crate) fn push_row<'a>(&mut self, line: u32, cells: impl IntoIterator<Item = &'a str>) {
        self.rows.push((line, self.cells.len()));
        self.cells.extend(cells.into_iter().map(trim));
        self.is_float.resize(self.cells.len(), false);
    }
}

/// The sheet with this name, or with this number from 1.
pub(crate) fn sheet_named<'a>(sheets: &'a [Sheet], name: &str) -> Result<&'a Sheet> {
    sheets
        .iter()
        .find(|sheet| folded(&sheet.name) == folded(name))
        .or_else(|| sheets.get(usize::try_from(whole(name)?).ok()?.checked_sub(1)?))
        .ok_or_else(|| {
            Error::about(name, "is not a visible sheet with data")
                .with_remedy(did_you_mean(name, sheets.iter().map(Sheet::name)))
        })
}
