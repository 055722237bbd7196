//! Gathers the sheets of a workbook in any format, within the limits.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::ops::Range;

use calamine::{CellErrorType, Data, DataRef, SheetType, SheetVisible};

use super::sheet::{Kind, Oddity, Sheet};
use super::value::{borrowed, shown};
use crate::text::input::trim;
use crate::text::number::is_number;
use crate::{Error, Result, limits};

pub(super) type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;
/// A cell's row and column, from 0.
pub(super) type Position = (u32, u32);

/// What a file says about a sheet besides its values.
#[derive(Clone, Default)]
pub(super) struct Layout {
    /// The first and the last cell of each merged block.
    pub merged: Vec<[Position; 2]>,
    /// Row numbers, from 1.
    pub hidden: Vec<Range<u32>>,
    pub formulas: Vec<Position>,
}

#[derive(Default)]
pub(super) struct Book {
    pub sheets: Vec<Sheet>,
    open: Sheet,
    /// In the finished sheets.
    cell_count: usize,
    byte_count: usize,
}

impl Book {
    /// Adds a cell to the open sheet.
    pub fn add(&mut self, position: Position, value: &DataRef<'_>) -> Result<()> {
        let text = shown(value);
        // An error that was pasted as text is still one.
        let is_pasted =
            text.starts_with('#') && text.parse().is_ok_and(|own| !matches!(own, CellErrorType::NA));
        if is_pasted || matches!(value, DataRef::Error(_)) && !text.is_empty() {
            self.mark(position, Kind::Broken);
        }
        self.push(position, trim(&text), matches!(value, DataRef::Float(_)))
    }

    pub fn mark(&mut self, (row, column): Position, kind: Kind) {
        self.open.oddities.push(Oddity { line: row.saturating_add(1), column: column as usize, kind });
    }

    fn push(&mut self, (row, column): Position, text: &str, is_float: bool) -> Result<()> {
        let (sheet, line) = (&mut self.open, row.saturating_add(1));
        if text.is_empty() {
            return Ok(());
        } else if sheet.rows.last().is_none_or(|last| last.0 != line) {
            sheet.rows.push((line, sheet.cells.len()));
        }
        let place = sheet.rows[sheet.rows.len() - 1].1 + limits::COLUMNS.check(column)?;
        if place < sheet.cells.len() {
            return Err(damaged("its cells are out of order"));
        }
        sheet.cells.pad(place);
        sheet.cells.push(text);
        sheet.is_float.resize(place, false);
        sheet.is_float.push(is_float);
        limits::CELLS.check(self.cell_count + sheet.cells.len())?;
        limits::REPEATED_BYTES.check(self.byte_count + sheet.cells.byte_len()).map(drop)
    }

    /// Adds a whole sheet. One formula may well give a blank, but if all do, none has been calculated.
    pub fn add_range(&mut self, name: &str, range: &calamine::Range<Data>, layout: Layout) -> Result<()> {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            self.add((top + row as u32, left + column as u32), &borrowed(value))?;
        }
        let is_blank = |&cell: &Position| range.get_value(cell).is_none_or(|own| own.to_string().is_empty());
        if layout.formulas.iter().all(is_blank) {
            layout.formulas.iter().for_each(|&cell| self.mark(cell, Kind::Uncalculated));
        }
        self.finish(name, layout)
    }

    /// Ends the open sheet.
    pub fn finish(&mut self, name: &str, layout: Layout) -> Result<()> {
        if !layout.merged.is_empty() {
            self.spread(&layout.merged)?;
        }
        let mut sheet = Sheet { name: name.into(), hidden: layout.hidden, ..std::mem::take(&mut self.open) };
        sheet.oddities.sort_by_key(|own| own.line);
        self.cell_count += sheet.cells.len();
        self.byte_count += sheet.cells.byte_len();
        self.sheets.extend((!sheet.rows.is_empty()).then_some(sheet));
        Ok(())
    }

    /// Gives a merged value to the cells below it, and a number also to those beside it. A text across columns is
    /// more often a heading. Captions and titles stay as they are, and so do rows and columns that hold nothing
    /// of their own, since those are merged only to make room.
    fn spread(&mut self, merged: &[[Position; 2]]) -> Result<()> {
        let mut old = std::mem::take(&mut self.open);
        self.open.oddities = std::mem::take(&mut old.oddities);
        let filled = |index| (0..).zip(old.span(index)).filter(|own| !old.cells.get(own.1).is_empty());
        let mut columns: Vec<u32> = (0..old.rows.len()).flat_map(filled).map(|own| own.0).collect();
        columns.sort_unstable();
        columns.dedup();
        let titles = (0..old.rows.len()).find(|&index| filled(index).count() > 1).unwrap_or(usize::MAX);
        // Each copy's row, its column, and the cell that it copies.
        let mut copies = Vec::new();
        for &[(top, left), (bottom, right)] in merged {
            let rows = old.rows_in(top.saturating_add(1)..bottom.saturating_add(2));
            let first = rows.clone().next().filter(|&index| old.rows[index].0 - 1 == top);
            let source = first.and_then(|index| old.span(index).nth(left as usize));
            let Some(source) = source.filter(|&own| !old.cells.get(own).is_empty()) else { continue };
            let beside = &columns[columns.partition_point(|&own| own < left)..];
            let width = beside.partition_point(|&own| own <= right.max(left));
            let given = &beside[..if is_number(old.cells.get(source)) { width } else { 1 }];
            let cells = rows.len().saturating_mul(given.len());
            if rows.start > titles && cells > 1 {
                limits::CELLS.check(cells.saturating_add(copies.len()))?;
                limits::reserve(&mut copies, cells)?;
                copies.extend(rows.clone().flat_map(|row| given.iter().map(move |&own| (row, own, source))));
                self.mark((top, left), Kind::Spread);
            }
            if given.len() < width || rows.start <= titles && rows.len().saturating_mul(width) > 1 {
                self.mark((top, left), Kind::Unspread);
            }
        }
        copies.sort_unstable();
        for (index, &(line, _)) in old.rows.iter().enumerate() {
            let own = &copies[copies.partition_point(|own| own.0 < index)..];
            let own = own.iter().take_while(|own| own.0 == index).map(|own| (own.1, own.2));
            // A copy replaces any value that the merge hides.
            for (column, cell) in filled(index).chain(own).collect::<BTreeMap<_, _>>() {
                self.push((line - 1, column), old.cells.get(cell), old.is_float[cell])?;
            }
        }
        Ok(())
    }
}

pub(super) fn is_visible(sheet: &calamine::Sheet) -> bool {
    sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
}

/// Unpacks every part once, since the sizes that an archive declares can be false. Returns the names of the parts
/// that have any of some short words.
pub(super) fn unpack(archive: &mut Archive<'_>, packed: usize, words: &[&str]) -> Result<Vec<String>> {
    const BLOCK: u64 = 1 << 16;
    let (limit, mut total, mut found) = (limits::unpacked(packed), 0, Vec::new());
    let overlap = words.iter().map(|word| word.len()).max().unwrap_or(0);
    for index in 0..archive.len() {
        let (mut part, mut block, mut has_word) =
            (archive.by_index(index).map_err(damaged)?, Vec::new(), false);
        while let count @ 1.. = part.by_ref().take(BLOCK).read_to_end(&mut block).map_err(damaged)? {
            total = limit.check(total + count)?;
            has_word |= words.iter().any(|word| memchr::memmem::find(&block, word.as_bytes()).is_some());
            block.drain(..block.len().saturating_sub(overlap));
        }
        found.extend(has_word.then(|| String::from_utf8_lossy(part.name_raw()).into_owned()));
    }
    Ok(found)
}

pub(super) fn protected() -> Error {
    Error::input("the workbook is protected by a password")
        .with_remedy("open it in a spreadsheet, and save a copy without the password")
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the workbook cannot be read: {cause}"))
        .with_remedy("open it in a spreadsheet and save it again as .xlsx or .csv")
}
