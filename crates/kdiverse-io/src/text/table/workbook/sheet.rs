//! One sheet's cells, and what in them deserves a word.

use std::ops::Range;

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

    /// Refuses cells that hold no value, and reports merged cells and hidden rows. Only the columns that are used
    /// count, from `first_line` down.
    pub(in crate::text::table) fn review(
        &self,
        first_line: u32,
        is_used: &dyn Fn(usize) -> bool,
        notes: &mut Notes,
    ) -> Result<()> {
        let first = |kind: Kind, top: u32| {
            self.oddities.iter().find(|own| own.kind == kind && own.line >= top && is_used(own.column))
        };
        let cell = |own: &Oddity| {
            let index = self.rows.iter().position(|row| row.0 == own.line);
            index.and_then(|index| self.span(index).nth(own.column)).map_or("", |cell| self.cells.get(cell))
        };
        // The row above the data may hold titles, which can be names too.
        let top = self.rows[self.rows_in(0..first_line)].last().map_or(0, |row| row.0);
        if let Some(own) = first(Kind::Uncalculated, top) {
            return Err(Error::input("this formula has never been calculated, so the workbook holds no value for it")
                .at(own.line)
                .in_column(own.column)
                .with_remedy("open the workbook in a spreadsheet, recalculate and save it; or write values in place of formulas"));
        }
        if let Some(own) = first(Kind::Broken, top) {
            return Err(Error::about(cell(own), "is a formula's error, not a value")
                .at(own.line)
                .in_column(own.column)
                .with_remedy(say!("correct or clear the cell; if its column does not matter, leave it out with `--column TITLE=ignore`")));
        }
        let placed = |own: &Oddity| format!("{} in row {}", quoted(cell(own)), own.line);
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
