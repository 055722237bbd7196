//! OpenDocument spreadsheets. A few bytes can repeat a row a million times, and calamine builds each
//! sheet's whole rectangle, so the sheets are measured first.

use std::io::{BufReader, Cursor, Read};

use calamine::{Ods, Reader};
use quick_xml::events::{BytesStart, Event};

use super::book::{Archive, Book, Layout, damaged, is_visible, protected, unpack};
use crate::{Result, limits};

/// The size of a sheet in any spreadsheet. Past it, calamine would drop cells in silence.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;

pub(super) fn read(bytes: &[u8], archive: &mut Archive<'_>, book: &mut Book) -> Result<()> {
    if unpack(archive, bytes.len(), &[":encryption-data"])?.iter().any(|part| part == "META-INF/manifest.xml")
    {
        return Err(protected());
    }
    let layouts = measure(archive.by_name("content.xml").map_err(damaged)?)?;
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec().into_iter().zip(layouts);
    for (sheet, mut layout) in sheets.filter(|own| is_visible(&own.0)) {
        let formulas = workbook.worksheet_formula(&sheet.name).map_err(damaged)?;
        let (top, left) = formulas.start().unwrap_or_default();
        layout.formulas =
            formulas.used_cells().map(|(row, column, _)| (top + row as u32, left + column as u32)).collect();
        book.add_range(&sheet.name, &workbook.worksheet_range(&sheet.name).map_err(damaged)?, layout)?;
    }
    Ok(())
}

/// What the XML so far unfolds to.
#[derive(Default)]
struct Size {
    /// Of the finished sheets.
    cells: usize,
    bytes: usize,
    /// The cells before each row's last, which calamine stores even if the whole row is blank.
    stored: usize,
    /// The open sheet's rectangle, up to its last filled row and column.
    height: usize,
    width: usize,
    /// Where the open row and the open cell end, and how often each repeats.
    row: usize,
    column: usize,
    row_repeats: usize,
    cell_repeats: usize,
    /// The depths of the open sheet, row and cell.
    open: Vec<usize>,
    names: std::collections::HashSet<String>,
    /// calamine reads neither merged cells nor hidden rows.
    layouts: Vec<Layout>,
}

fn measure(content: impl Read) -> Result<Vec<Layout>> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut size, mut buffer, mut depth) = (Size::default(), Vec::new(), 0);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => {
                depth = limits::NESTING.check(depth + 1)?;
                size.enter(&tag, depth)?;
            }
            Event::End(_) => {
                size.open.pop_if(|own| *own == depth);
                depth = depth.saturating_sub(1);
            }
            Event::Text(text) => size.add_text(text.len())?,
            Event::GeneralRef(_) => size.add_text(4)?,
            Event::Eof if depth > 0 => return Err(damaged("its XML is cut short")),
            Event::Eof => return Ok(size.layouts),
            _ => {}
        }
        buffer.clear();
    }
}

impl Size {
    fn enter(&mut self, tag: &BytesStart<'_>, depth: usize) -> Result<()> {
        let (mut repeats, mut is_filled, mut bytes, mut name) = (1, false, 0, String::new());
        let (mut is_hidden, mut spans) = (false, [1; 2]);
        let count_key = match tag.name().0 {
            "table:table-row" => "table:number-rows-repeated",
            "text:s" => "text:c",
            _ => "table:number-columns-repeated",
        };
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(damaged)?;
            match attribute.key.0 {
                key if key == count_key => {
                    let count = attribute.value.parse::<u32>().ok().filter(|&count| count > 0);
                    repeats = count.ok_or_else(|| damaged("a count of repeats is wrong"))? as usize;
                }
                "table:visibility" => is_hidden = attribute.value != "visible",
                "table:number-rows-spanned" => spans[0] = attribute.value.parse().unwrap_or(1),
                "table:number-columns-spanned" => spans[1] = attribute.value.parse().unwrap_or(1),
                "table:name" => name = attribute.value.into(),
                "office:string-value" | "office:date-value" | "office:time-value" | "table:formula" => {
                    (is_filled, bytes) = (true, bytes + attribute.value.len());
                }
                key => is_filled |= key.contains("value"),
            }
        }
        match (tag.name().0, self.open.len()) {
            ("table:table", 0) => {
                if name.is_empty() || !self.names.insert(name) {
                    return Err(damaged("a sheet has no name of its own"));
                }
                self.layouts.push(Layout::default());
                self.cells += self.height * self.width;
                (self.height, self.width, self.row) = (0, 0, 0);
            }
            ("table:table-row", 1) => {
                (self.row, self.row_repeats, self.column) = (self.row.saturating_add(repeats), repeats, 0);
                if is_hidden && let Some(layout) = self.layouts.last_mut() {
                    let line = |row: usize| row.min(MOST_ROWS) as u32 + 1;
                    layout.hidden.push(line(self.row - repeats)..line(self.row));
                }
            }
            ("table:table-cell" | "table:covered-table-cell", 2) => {
                self.stored =
                    limits::SPANNED.check(self.stored.saturating_add(self.cell_repeats.min(self.column)))?;
                (self.column, self.cell_repeats) = (self.column.saturating_add(repeats), repeats);
                self.open.push(depth);
                return if is_filled { self.fill(spans).and_then(|()| self.add_text(bytes)) } else { Ok(()) };
            }
            ("table:table" | "table:table-row" | "table:table-cell" | "table:covered-table-cell", 1..) => {
                return Err(damaged("it has a table inside a table"));
            }
            _ => return self.add_text(repeats),
        }
        self.open.push(depth);
        Ok(())
    }

    /// Takes a filled cell that spans this many rows and columns.
    fn fill(&mut self, [rows, columns]: [u32; 2]) -> Result<()> {
        (self.height, self.width) = (self.row, self.width.max(self.column));
        limits::SPANNED.check(self.height.saturating_mul(self.width).saturating_add(self.cells))?;
        if self.height > MOST_ROWS || self.width > MOST_COLUMNS {
            return Err(damaged(format!("a sheet has over {MOST_ROWS} rows or {MOST_COLUMNS} columns")));
        }
        if rows.max(columns) > 1
            && let Some(layout) = self.layouts.last_mut()
        {
            let (top, left) =
                ((self.row - self.row_repeats) as u32, (self.column - self.cell_repeats) as u32);
            let last = |first: u32, count: u32| first.saturating_add(count.max(1) - 1);
            layout
                .merged
                .push([(top, left), (last(top, rows.max(self.row_repeats as u32)), last(left, columns))]);
        }
        Ok(())
    }

    /// Counts some text once for each repeat of the open cell.
    fn add_text(&mut self, bytes: usize) -> Result<()> {
        let is_in_filled_cell = self.open.len() == 3 && self.row == self.height && self.column <= self.width;
        if is_in_filled_cell {
            let copies = self.row_repeats.saturating_mul(self.cell_repeats);
            self.bytes =
                limits::REPEATED_BYTES.check(bytes.saturating_mul(copies).saturating_add(self.bytes))?;
        }
        Ok(())
    }
}
