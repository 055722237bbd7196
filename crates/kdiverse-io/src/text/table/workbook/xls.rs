//! Excel 95 to 2003 workbooks, after [MS-XLS].
//!
//! calamine trusts the table of shared strings, copies a string for each cell that uses it, and spells out every
//! formula. So the records are first checked against the limits, and the formulas' tokens are struck out.

use std::io::{Cursor, Read, Write};
use std::ops::Range;

use calamine::{Reader, Xls, XlsError, XlsOptions};
use cfb::CompoundFile;

use super::book::{Book, Layout, damaged, is_visible, protected};
use crate::{Error, Result, limits};

const FORMULA: usize = 0x06;
const END: usize = 0x0a;
const PASSWORD: usize = 0x2f;
const CONTINUE: usize = 0x3c;
const SHEET: usize = 0x85;
const NUMBERS: usize = 0xbd;
const RICH_LABEL: usize = 0xd6;
const MERGED: usize = 0xe5;
const STRINGS: usize = 0xfc;
const STRING_CELL: usize = 0xfd;
const LABEL: usize = 0x204;
const FORMULA_TEXT: usize = 0x207;
const ROW: usize = 0x208;
const BEGIN: usize = 0x809;
/// Links to other sheets, defined names, a sheet's declared size, and array and shared formulas.
const UNWANTED: [usize; 5] = [0x17, 0x18, 0x200, 0x221, 0x4bc];

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<()> {
    let mut stream = workbook_stream(bytes)?;
    let layouts = vet(&mut stream)?;
    let mut file = CompoundFile::create(Cursor::new(Vec::new())).map_err(damaged)?;
    file.create_stream("Workbook")
        .and_then(|mut own| own.write_all(&stream).and(own.flush()))
        .map_err(damaged)?;
    let mut options = XlsOptions::default();
    options.max_cells = limits::SPANNED.most;
    let mut workbook = Xls::new_with_options(file.into_inner(), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => limits::SPANNED.exceeded(),
        error => damaged(error),
    })?;
    let all = workbook.sheets_metadata().to_vec();
    if all.iter().map(|sheet| &sheet.name).collect::<std::collections::HashSet<_>>().len() < all.len() {
        return Err(damaged("two sheets have one name"));
    }
    for (sheet, layout) in all.iter().zip(layouts).filter(|own| is_visible(own.0)) {
        book.add_range(&sheet.name, &workbook.worksheet_range(&sheet.name).map_err(damaged)?, layout)?;
    }
    Ok(())
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.is_stream("EncryptedPackage") {
        return Err(protected());
    }
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Err(Error::input("this is an Office file, but not a workbook")
            .with_remedy("copy its table into a spreadsheet, and save that as .xlsx or .csv"));
    };
    let (mut stream, most) = (Vec::new(), bytes.len() as u64);
    file.open_stream(name).and_then(|own| own.take(most).read_to_end(&mut stream)).map_err(damaged)?;
    Ok(stream)
}

fn cut_short() -> Error {
    damaged("it is damaged or cut short")
}

/// The little-endian number in some bytes.
fn number(bytes: &[u8], span: Range<usize>) -> Result<usize> {
    Ok(bytes.get(span).ok_or_else(cut_short)?.iter().rfold(0, |high, &byte| high << 8 | usize::from(byte)))
}

/// The kind of the record at an offset, and where its data lies.
fn record(stream: &[u8], at: usize) -> Result<(usize, Range<usize>)> {
    let head = stream.get(at..).ok_or_else(cut_short)?;
    let end = at + 4 + number(head, 2..4)?;
    if end > stream.len() { Err(cut_short()) } else { Ok((number(head, 0..2)?, at + 4..end)) }
}

/// Returns each sheet's layout.
fn vet(stream: &mut [u8]) -> Result<Vec<Layout>> {
    let (mut starts, mut lengths, mut at) = (Vec::new(), Vec::new(), 0);
    loop {
        let (kind, data) = record(stream, at)?;
        match kind {
            END => break,
            PASSWORD => return Err(protected()),
            SHEET => starts.push(number(&stream[data.clone()], 0..4)?),
            STRINGS => lengths = string_lengths(stream, data.clone())?,
            _ if UNWANTED.contains(&kind) => stream[at..at + 2].fill(0),
            _ => {}
        }
        at = data.end;
    }
    let (mut bytes, mut layouts) = (0, vec![Layout::default(); starts.len()]);
    let mut sheets: Vec<_> = starts.into_iter().zip(&mut layouts).collect();
    sheets.sort_unstable_by_key(|own| own.0);
    for (start, layout) in sheets {
        // Sheets that overlap would have one stretch read many times.
        if start < at || record(stream, start)?.0 != BEGIN {
            return Err(cut_short());
        }
        // A chart in a sheet begins and ends as the sheet does.
        let mut depth = 0;
        at = start;
        while depth > 0 || at == start {
            let (kind, data) = record(stream, at)?;
            let field = |span| number(&stream[data.clone()], span);
            match kind {
                BEGIN => depth += 1,
                END => depth -= 1,
                STRING_CELL => bytes += lengths.get(field(6..10)?).ok_or_else(cut_short)?,
                LABEL | RICH_LABEL => bytes += field(6..8)?,
                FORMULA_TEXT => bytes += field(0..2)?,
                // A run of numbers has its first column at its start, and its last at its end.
                NUMBERS if !(field(2..4)?..0xffff).contains(&field(data.len() - 2..data.len())?) => {
                    return Err(cut_short());
                }
                // This bit says that the row has no height.
                ROW if field(12..13).is_ok_and(|flags| flags & 0x20 != 0) => {
                    layout.hidden.push(field(0..2)? as u32 + 1..field(0..2)? as u32 + 2);
                }
                MERGED => {
                    for block in stream[data.clone()].get(2..).unwrap_or_default().as_chunks::<8>().0 {
                        let end = |at: usize| u32::from(u16::from_le_bytes([block[at], block[at + 1]]));
                        layout.merged.push([(end(0), end(4)), (end(2), end(6))]);
                    }
                    stream[at..at + 2].fill(0);
                }
                FORMULA => {
                    layout.formulas.push((field(0..2)? as u32, field(2..4)? as u32));
                    stream[data.clone()].get_mut(20..).ok_or_else(cut_short)?.fill(0);
                }
                _ if UNWANTED.contains(&kind) => stream[at..at + 2].fill(0),
                _ => {}
            }
            limits::REPEATED_BYTES.check(bytes)?;
            at = data.end;
        }
    }
    Ok(layouts)
}

/// The characters in each shared string. A string that runs on into the next record restates its width there.
fn string_lengths(stream: &[u8], mut rest: Range<usize>) -> Result<Vec<usize>> {
    let next =
        |rest: &Range<usize>| record(stream, rest.end).ok().filter(|own| own.0 == CONTINUE).map(|own| own.1);
    let take = |rest: &mut Range<usize>, count: usize| {
        let value = number(&stream[rest.clone()], 0..count);
        rest.start += count;
        value
    };
    take(&mut rest, 4).and_then(|_| take(&mut rest, 4))?;
    let mut lengths = Vec::new();
    while let Some(own) = Some(rest.clone()).filter(|own| !own.is_empty()).or_else(|| next(&rest)) {
        rest = own;
        let length = take(&mut rest, 2)?;
        let flags = take(&mut rest, 1)?;
        let runs = if flags & 8 != 0 { take(&mut rest, 2)? } else { 0 };
        let phonetics = if flags & 4 != 0 { take(&mut rest, 4)? } else { 0 };
        for (mut count, mut width, is_text) in
            [(length, 1 + (flags & 1), true), (phonetics.saturating_add(4 * runs), 1, false)]
        {
            while count > rest.len() / width {
                count -= rest.len() / width;
                rest = next(&rest).ok_or_else(cut_short)?;
                width = if is_text { 1 + (take(&mut rest, 1)? & 1) } else { 1 };
            }
            rest.start += count * width;
        }
        lengths.push(length);
    }
    Ok(lengths)
}
