//! Excel's xlsx, cell by cell: a range would allocate the whole rectangle between two distant cells.

use std::io::{self, Cursor};

use calamine::{DataRef, Reader, Xlsx};

use super::{Archive, Book, damaged, visible_sheets};
use crate::Result;

pub(super) fn read(bytes: &[u8], archive: &mut Archive<'_>, book: &mut Book) -> Result<()> {
    let is_stale = asks_for_calculation(archive);
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in visible_sheets(workbook.sheets_metadata()) {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        book.begin(&name);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            // Libraries save a formula with no result, or with 0 and a request to calculate on opening.
            let is_zero = || super::shown_as(&cell.value) == "0";
            if cell.formula.is_some() && (cell.value == DataRef::Empty || is_stale && is_zero()) {
                book.add_uncalculated(cell.pos)?;
            } else {
                book.add(cell.pos, &cell.value)?;
            }
        }
    }
    Ok(())
}

fn asks_for_calculation(archive: &mut Archive<'_>) -> bool {
    let part = archive.by_name("xl/workbook.xml").ok().and_then(|part| io::read_to_string(part).ok());
    let value = part.as_deref().and_then(|xml| xml.split_once("fullCalcOnLoad="));
    value.is_some_and(|(_, rest)| rest.trim_start_matches(['"', '\'']).starts_with(['1', 't']))
}
