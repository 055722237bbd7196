//! The sheets of an xlsx, ods or xls workbook, as text.

mod ods;
mod xls;
mod xlsx;

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Range, SheetType, SheetVisible};

use super::Row;
use crate::text::input::trim;
use crate::text::number::{Decimal, whole};
use crate::text::strings::{Texts, did_you_mean, folded};
use crate::{Error, Notes, Result, limits};

/// How an xls file starts, and any Office file with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A sheet's rows, without the blank ones.
#[derive(Default)]
pub(crate) struct Sheet {
    name: String,
    cells: Texts,
    is_float: Vec<bool>,
    /// For each column that has one, the row of its first formula without a result.
    uncalculated: BTreeMap<usize, u32>,
    /// Each row's number, and where its cells start.
    rows: Vec<(u32, usize)>,
}

impl Sheet {
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// Refuses a formula without a result, unless its column is left out.
    pub(super) fn review(&self, _: u32, is_used: &dyn Fn(usize) -> bool, _: &mut Notes) -> Result<()> {
        let Some((&column, &line)) = self.uncalculated.iter().find(|(column, _)| is_used(**column)) else {
            return Ok(());
        };
        Err(Error::input("this formula has never been calculated, so the workbook holds no value for it")
            .at(line)
            .in_column(column)
            .with_remedy("open the workbook in a spreadsheet, recalculate and save it; or write values in place of formulas"))
    }

    /// Copies the row at `index`, if there is one.
    pub(super) fn fill<'a>(&'a self, index: usize, row: &mut Row<'a>) -> bool {
        let Some(&(line, start)) = self.rows.get(index) else { return false };
        let end = self.rows.get(index + 1).map_or(self.cells.len(), |next| next.1);
        row.line = line;
        row.floats = &self.is_float[start..end];
        row.cells.clear();
        row.cells.extend((start..end).map(|cell| self.cells.get(cell).into()));
        true
    }

    pub(crate) fn push_row<'a>(&mut self, line: u32, cells: impl IntoIterator<Item = &'a str>) {
        self.rows.push((line, self.cells.len()));
        self.cells.extend(cells.into_iter().map(trim));
        self.is_float.resize(self.cells.len(), false);
    }

    fn push(&mut self, (row, column): (u32, u32), text: &str, is_float: bool) -> Result<()> {
        let line = row.saturating_add(1);
        if self.rows.last().is_none_or(|last| last.0 != line) {
            self.rows.push((line, self.cells.len()));
        }
        let place = self.rows[self.rows.len() - 1].1 + limits::COLUMNS.check(column)?;
        if place < self.cells.len() {
            return Err(damaged("its cells are out of order"));
        }
        (self.cells.len()..place).for_each(|_| self.cells.push(""));
        self.cells.push(text);
        self.is_float.resize(place, false);
        self.is_float.push(is_float);
        Ok(())
    }
}

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE)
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

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut book = Book::default();
    if bytes.starts_with(COMPOUND_FILE) {
        xls::read(bytes, &mut book)?;
    } else {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let has = |part: &str| archive.index_for_name(part).is_some();
        let read = if has("mimetype") && has("META-INF/manifest.xml") {
            ods::read
        } else if has("[Content_Types].xml") && !has("xl/workbook.bin") {
            xlsx::read
        } else {
            return Err(Error::input("this is a zip archive, but not an xlsx workbook")
                .with_remedy("take the file out of it, or save the spreadsheet as .xlsx or .csv"));
        };
        check_unpacked_size(&mut archive, bytes.len())?;
        read(bytes, &mut archive, &mut book)?;
    }
    book.begin("");
    if book.sheets.is_empty() {
        return Err(Error::input("the workbook has no visible sheet with data")
            .with_remedy("check that it was saved"));
    }
    Ok(book.sheets)
}

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;
/// A cell's row and column, from 0.
type Position = (u32, u32);

/// The sheets so far, kept within the limits.
#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    open: Sheet,
    /// In the finished sheets.
    cell_count: usize,
    byte_count: usize,
}

impl Book {
    /// Finishes the open sheet, and opens another.
    fn begin(&mut self, name: &str) {
        let sheet = std::mem::replace(&mut self.open, Sheet { name: name.into(), ..Sheet::default() });
        self.cell_count += sheet.cells.len();
        self.byte_count += sheet.cells.byte_len();
        self.sheets.extend((!sheet.rows.is_empty()).then_some(sheet));
    }

    fn add(&mut self, position: Position, value: &DataRef<'_>) -> Result<()> {
        let text = shown_as(value);
        if !trim(&text).is_empty() {
            self.open.push(position, trim(&text), matches!(value, DataRef::Float(_)))?;
            limits::CELLS.check(self.cell_count + self.open.cells.len())?;
            limits::REPEATED_BYTES.check(self.byte_count + self.open.cells.byte_len())?;
        }
        Ok(())
    }

    fn add_uncalculated(&mut self, (row, column): Position) -> Result<()> {
        self.open.uncalculated.entry(column as usize).or_insert(row.saturating_add(1));
        self.add((row, column), &DataRef::Int(0))
    }

    /// Adds a whole sheet. One formula may well give a blank, but if all do, none has been calculated.
    fn add_range(&mut self, name: &str, range: &Range<Data>, formulas: &[Position]) -> Result<()> {
        self.begin(name);
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            self.add((top + row as u32, left + column as u32), &borrowed(value))?;
        }
        let is_blank =
            |&cell: &Position| range.get_value(cell).is_none_or(|own| shown_as(&borrowed(own)).is_empty());
        if formulas.iter().all(is_blank) {
            for &(row, column) in formulas {
                self.open.uncalculated.entry(column as usize).or_insert(row + 1);
            }
        }
        Ok(())
    }
}

fn visible_sheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    let shown = sheets
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    shown.map(|sheet| sheet.name.clone()).collect()
}

/// Unpacks every part once into nothing, since the sizes that an archive declares can be false.
fn check_unpacked_size(archive: &mut Archive<'_>, packed: usize) -> Result<()> {
    let (limit, mut total) = (limits::unpacked(packed), 0);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(limit.most as u64 + 1 - total);
        total += io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        limit.check(total)?;
    }
    Ok(())
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::String(text) | Data::DurationIso(text) => DataRef::SharedString(text),
        Data::DateTimeIso(text) => DataRef::String(text.trim_end_matches("T00:00:00").replace('T', " ")),
        Data::Int(value) => DataRef::Int(*value),
        Data::Float(value) => DataRef::Float(*value),
        Data::Bool(value) => DataRef::Bool(*value),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::DateTime(moment) => DataRef::DateTime(*moment),
    }
}

fn shown_as<'a>(value: &'a DataRef<'_>) -> std::borrow::Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Int(value) => value.to_string().into(),
        DataRef::Float(value) => shown_number(*value).into(),
        DataRef::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(moment) if (0.0..3e6).contains(&moment.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let time = format!(" {hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", if time == " 00:00:00" { "" } else { &time }).into()
        }
        DataRef::DateTime(_) => "#DATE!".into(),
    }
}

/// A whole number in full, and a fraction to the 15 digits that a spreadsheet shows, so that `=0.7+0.1` is 0.8.
fn shown_number(value: f64) -> String {
    // Integers print several times faster than floats.
    if value.abs() < 1e15 && value as i64 as f64 == value {
        return (value as i64).to_string();
    }
    let rounded = (value.fract() != 0.0).then(|| Decimal::parse(&format!("{value:.14e}"))).flatten();
    rounded.map_or_else(|| (value + 0.0).to_string(), |exact| exact.to_string())
}

fn protected() -> Error {
    Error::input("the workbook is protected by a password")
        .with_remedy("open it in a spreadsheet, and save a copy without the password")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("the workbook cannot be read: {cause}"))
        .with_remedy("open it in a spreadsheet and save it again as .xlsx or .csv")
}
