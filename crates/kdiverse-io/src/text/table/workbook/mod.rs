//! The sheets of an xlsx, ods or xls workbook, as text.

mod book;
mod ods;
mod sheet;
mod value;
mod xls;
mod xlsx;

use std::io::Cursor;

use book::{Book, damaged};
pub(crate) use sheet::{Sheet, sheet_named};

use crate::{Error, Result};

/// How an xls file starts, and any Office file with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(COMPOUND_FILE)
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
        read(bytes, &mut archive, &mut book)?;
    }
    if book.sheets.is_empty() {
        return Err(Error::input("the workbook has no visible sheet with data")
            .with_remedy("check that it was saved"));
    }
    Ok(book.sheets)
}
