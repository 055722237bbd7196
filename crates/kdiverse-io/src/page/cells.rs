//! A table's cells as its file has them, for the page to show a few rows at a time.

use serde_json::{Value, json};

use crate::text::strings::Texts;
use crate::text::table::{Loaded, Table, sheet_named};
use crate::{Notes, Result, Source, TableReading, TextOptions};

#[derive(Default)]
pub(super) struct Cells {
    texts: Texts,
    /// Each row's line in the file, and where its cells end.
    rows: Vec<(u32, usize)>,
    width: usize,
}

impl Cells {
    /// Splits the file as its reader did. Where that met a fault, these are the rows above it.
    pub fn of(source: &Source, reading: &TableReading, options: TextOptions) -> Result<Self> {
        let options = TextOptions { delimiter: reading.delimiter.clone(), ..options };
        let loaded = Loaded::from(source, &options, &mut Notes::new())?;
        let table = match (&loaded, reading.sheet()) {
            (Loaded::Workbook(sheets), Some(name)) => Table::of_sheet(sheet_named(sheets, name)?, source),
            _ => loaded.table(source, None, &options, |_| false, &mut Notes::new())?,
        };
        let mut cells = Self::default();
        let _ = table.for_each_row(0, |row| {
            row.cells.iter().for_each(|cell| cells.texts.push(cell));
            cells.rows.push((row.line, cells.texts.len()));
            cells.width = cells.width.max(row.width());
            Ok(())
        });
        Ok(cells)
    }

    /// Each row's line and cells, from the one at a position on.
    pub fn rows(&self, from: usize) -> impl Iterator<Item = (u32, impl Iterator<Item = &str>)> {
        (from..self.rows.len()).map(|row| {
            let (start, (line, end)) = (row.checked_sub(1).map_or(0, |own| self.rows[own].1), self.rows[row]);
            (line, (start..end).map(|cell| self.texts.get(cell)))
        })
    }

    pub fn shown(&self, from: usize, count: usize) -> Value {
        let rows = self.rows(from).take(count).map(|(line, cells)| json!([line, cells.collect::<Value>()]));
        json!({ "total": self.rows.len(), "width": self.width, "rows": rows.collect::<Value>() })
    }
}
