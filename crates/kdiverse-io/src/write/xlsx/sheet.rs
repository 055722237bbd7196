//! A workbook and its sheets, written a row at a time. No cell is ever a formula.

use std::fmt::Display;

use foldhash::HashSet;
use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use crate::problems::Table;
use crate::wording::terminal_safe;
use crate::{Error, ErrorKind, Result};

const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CHARACTERS: usize = 32_767;
/// Not a limit of Excel's, but a sheet past it unpacks to more than a gigabyte.
const MOST_CELLS: usize = 20_000_000;
/// In one row.
const MOST_LINES: usize = 26;
const MOST_PAGE_BREAKS: usize = 1023;
/// In UTF-16 units.
const LONGEST_NAME: usize = 31;
/// Excel rounds a number with more.
const MOST_DIGITS: usize = 15;

/// A larger sheet goes through a temporary file, since each cell in memory takes some 100 bytes.
const MOST_CELLS_IN_MEMORY: usize = 200_000;

/// A paragraph spans the columns up to this one, which hold about so many characters.
const PARAGRAPH_END: u16 = 7;
const PARAGRAPH_WIDTH: usize = 120;
/// In points.
const LINE_HEIGHT: u32 = 15;

/// In characters: the widest column, what an upright page holds, and the most that is shrunk to fit one across.
const WIDEST_COLUMN: usize = 60;
const PAGE_WIDTH: usize = 95;
const WIDEST_FITTED: usize = 260;
/// A column is as wide as its first so many cells need.
const ROWS_MEASURED: usize = 2000;
/// Each run of rows starts a page if they have so many rows on average, as classes do.
const ROWS_FOR_A_PAGE: usize = 10;

/// Each is a place in [`Book::formats`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Plain,
    Title,
    Heading,
    Changed,
    Wrapped,
    Subtitle,
    /// The first row of a run.
    Ruled,
}

pub(super) struct Cell {
    content: String,
    is_number: bool,
    style: Style,
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Self { content: text.into(), is_number: false, style: Style::Plain }
    }

    /// Stays text if it would lose digits.
    pub fn number(digits: impl Display) -> Self {
        let content = digits.to_string();
        Self {
            is_number: content.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS,
            ..Self::text(content)
        }
    }

    pub fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }
}

pub(super) fn headings<T: Into<String>>(titles: impl IntoIterator<Item = T>) -> impl Iterator<Item = Cell> {
    titles.into_iter().map(|title| Cell::text(title).styled(Style::Heading))
}

impl From<crate::Cell<'_>> for Cell {
    fn from(cell: crate::Cell<'_>) -> Self {
        match cell {
            crate::Cell::Whole(_) | crate::Cell::Amount(_) => Self::number(cell.into_text()),
            text => Self::text(text.into_text()),
        }
    }
}

pub(super) struct Book {
    workbook: Workbook,
    formats: [Format; 7],
    /// The sheets' names so far, in lower case.
    names: HashSet<String>,
}

impl Book {
    pub fn new() -> Result<Self> {
        let mut workbook = Workbook::new();
        // A fixed date, so that the same answer gives the same bytes.
        let date = ExcelDateTime::from_ymd(2000, 1, 1).map_err(failed)?;
        workbook.set_properties(&DocProperties::new().set_creation_datetime(&date));
        let (left, bold) = (Format::new().set_align(FormatAlign::Left), Format::new().set_bold());
        let wrapped = left.clone().set_align(FormatAlign::Top).set_text_wrap();
        let formats = [
            left.clone(),
            bold.clone().set_font_size(14),
            wrapped.clone().set_bold().set_background_color(0x00e3_eaf2),
            left.set_bold().set_background_color(0x00fd_efd3),
            wrapped.clone(),
            bold,
            wrapped.set_border_top(FormatBorder::Thin),
        ];
        Ok(Self { workbook, formats, names: HashSet::default() })
    }

    /// A name that Excel takes and no other sheet has. It keeps its ending, whatever must be cut before that.
    fn free_name(&mut self, wanted: &str, ending: &str) -> String {
        let is_barred = |own: char| own.is_control() || "[]:*?/\\'\u{fffe}\u{ffff}".contains(own);
        let (wanted, mut repeats) = (wanted.replace(is_barred, "-"), 1);
        loop {
            let ending = if repeats > 1 { format!(" ({repeats}){ending}") } else { ending.into() };
            let mut length = ending.len();
            let fits = |own: &char| {
                length += own.len_utf16();
                length <= LONGEST_NAME
            };
            let name = wanted.chars().take_while(fits).chain(ending.chars()).collect::<String>();
            if self.names.insert(name.to_lowercase()) {
                return name;
            }
            repeats += 1;
        }
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        self.workbook.save_to_buffer().map_err(failed)
    }
}

pub(super) struct Sheet<'a> {
    sheet: &'a mut Worksheet,
    formats: &'a [Format],
    next_row: u32,
}

impl<'a> Sheet<'a> {
    /// A sheet for paragraphs and small tables.
    pub fn document(book: &'a mut Book, name: &str) -> Result<Self> {
        let sheet = Self::begin(book, name, 0, &[[36].as_slice(), &[12; 11]].concat())?;
        sheet.sheet.set_screen_gridlines(false);
        Ok(sheet)
    }

    /// A sheet whose titles, and first `fixed` columns, stay in view.
    pub fn table(
        book: &'a mut Book,
        name: &str,
        titles: Vec<Cell>,
        fixed: usize,
        rows: usize,
    ) -> Result<Self> {
        let widths: Vec<_> =
            titles.iter().map(|title| (title.content.len() + 4).clamp(18, WIDEST_COLUMN)).collect();
        Self::sized(book, name, titles, fixed, rows, &widths)
    }

    /// A whole sheet, under the table's name and then `ending`.
    pub fn write_table(book: &'a mut Book, table: &Table<'_>, ending: &str) -> Result<()> {
        // A title leaves room for the filter's button.
        let mut widths: Vec<usize> = table.titles().map(|title| title.width() + 4).collect();
        for row in 0..table.len.min(ROWS_MEASURED) {
            widths
                .iter_mut()
                .zip(table.row(row))
                .for_each(|(most, cell)| *most = (cell.into_text().width() + 2).max(*most));
        }
        widths.iter_mut().for_each(|width| *width = WIDEST_COLUMN.min(*width));
        let name = book.free_name(&table.name, ending);
        let mut sheet = Self::sized(book, &name, headings(table.titles()).collect(), 1, table.len, &widths)?;
        if (2..=MOST_PAGE_BREAKS).contains(&table.runs.len())
            && table.len >= ROWS_FOR_A_PAGE * table.runs.len()
        {
            let breaks: Vec<u32> = table.runs[1..].iter().map(|&row| row as u32 + 1).collect();
            sheet.sheet.set_page_breaks(&breaks).map_err(failed)?;
        }
        for row in 0..table.len {
            let style = if table.runs.binary_search(&row).is_ok() { Style::Ruled } else { Style::Wrapped };
            let cells: Vec<Cell> = table.row(row).map(|cell| Cell::from(cell).styled(style)).collect();
            let lines = cells.iter().zip(&widths).map(|(cell, &width)| lines(&cell.content, width)).max();
            if let Some(lines @ 2..) = lines {
                sheet.make_room(lines)?;
            }
            sheet.row(cells)?;
        }
        Ok(())
    }

    fn sized(
        book: &'a mut Book,
        name: &str,
        titles: Vec<Cell>,
        fixed: usize,
        rows: usize,
        widths: &[usize],
    ) -> Result<Self> {
        let cells = rows.saturating_mul(titles.len());
        within(rows + 1, MOST_ROWS, "rows in a sheet")?;
        within(titles.len(), MOST_COLUMNS, "columns in a sheet")?;
        within(cells, MOST_CELLS, "cells in a sheet")?;
        let mut sheet = Self::begin(book, name, cells, widths)?;
        sheet.sheet.set_freeze_panes(1, fixed as u16).map_err(failed)?;
        sheet.sheet.autofilter(0, 0, rows as u32, titles.len() as u16 - 1).map_err(failed)?;
        sheet.sheet.set_repeat_rows(0, 0).map_err(failed)?.set_print_gridlines(true);
        sheet.row(titles)?;
        Ok(sheet)
    }

    fn begin(book: &'a mut Book, name: &str, cells: usize, widths: &[usize]) -> Result<Self> {
        let sheet = match cells > MOST_CELLS_IN_MEMORY {
            // A browser has no temporary files.
            #[cfg(not(target_family = "wasm"))]
            true => book.workbook.add_worksheet_with_low_memory().map_err(failed)?,
            _ => book.workbook.add_worksheet(),
        };
        sheet.set_name(name).map_err(failed)?;
        for (column, &width) in (0..).zip(widths) {
            sheet.set_column_width(column, width as f64).map_err(failed)?;
        }
        sheet.set_header("&L&B&[Tab]").set_footer("&RPage &[Page] of &[Pages]");
        let width: usize = widths.iter().sum();
        if width > PAGE_WIDTH {
            sheet.set_landscape();
        }
        if width <= WIDEST_FITTED {
            sheet.set_print_fit_to_pages(1, 0);
        }
        Ok(Self { sheet, formats: &book.formats, next_row: 0 })
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        let row = self.next_row;
        self.next_row += 1;
        within(self.next_row as usize, MOST_ROWS, "rows in a sheet")?;
        for (column, cell) in (0..).zip(cells) {
            let format = &self.formats[cell.style as usize];
            let written = match cell.is_number.then(|| cell.content.parse::<f64>()) {
                Some(Ok(number)) => self.sheet.write_number_with_format(row, column, number, format),
                _ if cell.content.is_empty() && matches!(cell.style, Style::Plain | Style::Wrapped) => {
                    continue;
                }
                _ => self.sheet.write_string_with_format(row, column, storable(&cell.content)?, format),
            };
            written.map_err(failed)?;
        }
        Ok(())
    }

    /// A row of titles within a document, which may take two lines each.
    pub fn titles(&mut self, titles: impl IntoIterator<Item = Cell>) -> Result<()> {
        self.make_room(2)?;
        self.row(titles)
    }

    pub fn section(&mut self, heading: &str) -> Result<()> {
        self.row([])?;
        self.row([Cell::text(heading).styled(Style::Subtitle)])
    }

    /// A document has at most one such break.
    pub fn end_page(&mut self) -> Result<()> {
        self.sheet.set_page_breaks(&[self.next_row]).map(drop).map_err(failed)
    }

    pub fn paragraph(&mut self, text: String) -> Result<()> {
        self.make_room(lines(&text, PARAGRAPH_WIDTH))?;
        let (row, format) = (self.next_row, &self.formats[Style::Wrapped as usize]);
        self.next_row += 1;
        self.sheet
            .merge_range(row, 0, row, PARAGRAPH_END, &storable(&text)?, format)
            .map(drop)
            .map_err(failed)
    }

    /// Sets the next row's height. Excel does not fit it to merged cells, and LibreOffice not even to plain ones.
    fn make_room(&mut self, lines: usize) -> Result<()> {
        let height = LINE_HEIGHT * lines.min(MOST_LINES) as u32 + 5;
        self.sheet.set_row_height(self.next_row, height).map(drop).map_err(failed)
    }
}

/// About how many lines a text takes in a column. One that wraps leaves a part of each line empty.
fn lines(text: &str, width: usize) -> usize {
    if text.width() <= width { 1 } else { text.width().div_ceil(width - width / 8) }
}

/// Text with its control characters spelled out, and so too the two that XML has no way to hold.
fn storable(text: &str) -> Result<String> {
    let safe = terminal_safe(text).replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
    within(safe.encode_utf16().count(), MOST_CHARACTERS, "characters in a cell").map(|()| safe)
}

fn failed(error: XlsxError) -> Error {
    Error::new(ErrorKind::Io, format!("cannot make the workbook: {error}"))
        .with_remedy("write it as CSV or JSON")
}

fn within(count: usize, most: usize, what: &str) -> Result<()> {
    if count <= most {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Limit, format!("the workbook needs {count} {what}, past the limit of {most}"))
        .with_remedy("write it as CSV or JSON, or ask for fewer solutions"))
}
