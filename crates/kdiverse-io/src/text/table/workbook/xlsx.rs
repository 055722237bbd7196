//! Excel's xlsx, cell by cell: a range would allocate the whole rectangle between two distant cells.

use std::collections::HashMap;
use std::io::{BufReader, Cursor};

use calamine::{DataRef, Reader, Xlsx};
use quick_xml::XmlVersion;
use quick_xml::events::Event;

use super::book::{Archive, Book, Layout, damaged, is_visible, unpack};
use super::sheet::Kind;
use super::value::shown;
use crate::{Result, limits};

pub(super) fn read(bytes: &[u8], archive: &mut Archive<'_>, book: &mut Book) -> Result<()> {
    // Only a sheet with one of these words needs a second pass, for its layout.
    let marked = unpack(archive, bytes.len(), &["mergeCell", "hidden=\"1", "hidden=\"t", "hidden='"])?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_stale =
        tags(archive, "xl/workbook.xml", "calcPr", ["fullCalcOnLoad"])?.iter().any(|[own]| is_true(own));
    let by_key = |pairs: Vec<[String; 2]>| pairs.into_iter().map(Into::into).collect::<HashMap<_, String>>();
    let ids = by_key(tags(archive, "xl/workbook.xml", "sheet", ["name", "id"])?);
    let targets = by_key(tags(archive, "xl/_rels/workbook.xml.rels", "Relationship", ["Id", "Target"])?);
    for sheet in workbook.sheets_metadata().to_vec().into_iter().filter(is_visible) {
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            // Libraries save a formula with no result, or with 0 and a request to calculate on opening.
            if cell.formula.is_some()
                && (cell.value == DataRef::Empty || is_stale && shown(&cell.value) == "0")
            {
                book.mark(cell.pos, Kind::Uncalculated);
                book.add(cell.pos, &DataRef::Int(0))?;
            } else {
                book.add(cell.pos, &cell.value)?;
            }
        }
        drop(cells);
        let mut layout = Layout::default();
        let target =
            ids.get(&sheet.name).and_then(|id| targets.get(id)).map(|own| own.trim_start_matches('/'));
        if let Some(part) = target.and_then(|target| marked.iter().find(|part| part.ends_with(target))) {
            let merged = workbook.merge_cells_by_sheet_name(&sheet.name).map_err(damaged)?;
            layout.merged = merged.iter().map(|own| [own.start, own.end]).collect();
            let mut line = 0u32;
            for [number, hidden] in tags(archive, part, "row", ["r", "hidden"])? {
                line = number.parse().unwrap_or(line.saturating_add(1));
                layout.hidden.extend(is_true(&hidden).then(|| line..line.saturating_add(1)));
            }
        }
        book.finish(&sheet.name, layout)?;
    }
    Ok(())
}

fn is_true(value: &str) -> bool {
    matches!(value, "1" | "true")
}

/// Some attributes of each tag with a name, for what calamine does not tell. Those that a tag lacks are blank.
fn tags<const N: usize>(
    archive: &mut Archive<'_>,
    part: &str,
    name: &str,
    keys: [&str; N],
) -> Result<Vec<[String; N]>> {
    let Ok(part) = archive.by_name(part) else { return Ok(Vec::new()) };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let (mut found, mut buffer) = (Vec::new(), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == name => {
                let value = |key| {
                    let own = tag.attributes().flatten().find(|own| own.key.local_name().as_ref() == key)?;
                    Some(own.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
                };
                limits::reserve(&mut found, 1)?;
                found.push(keys.map(|key| value(key).unwrap_or_default()));
            }
            Event::Eof => return Ok(found),
            _ => {}
        }
        buffer.clear();
    }
}
