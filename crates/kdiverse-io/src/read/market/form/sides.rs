//! `--split-by`: one form that both sides filled in, as a table for each.

use crate::read::market::{MarketOptions, titles};
use crate::text::strings::{Interner, did_you_mean, folded};
use crate::text::table::{MOST_TITLE_ROWS, Row, Table};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// The rows that have one value.
struct Part {
    value: String,
    first_line: u32,
    lines: Vec<u32>,
    is_filled: Vec<bool>,
}

/// Each side's table and title. `field` may end in "=VALUE", which names the left side.
pub(in crate::read::market) fn split<'a>(
    table: &Table<'a>,
    field: &str,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<[(Table<'a>, String); 2]> {
    let sample = table.whole().sample()?;
    let headers = || sample.iter().take(MOST_TITLE_ROWS).filter(|row| row.filled().count() > 1);
    let find = |title: &str| headers().find_map(|row| Some((row, table.column_titled(row, title)?)));
    let (title, left) = match field.rsplit_once('=') {
        Some((title, left)) if find(field).is_none() => (title, Some(left)),
        _ => (field, None),
    };
    let Some((header, column)) = find(title) else {
        let titles = headers().next().map_or(Vec::new(), |row| row.iter().collect());
        return Err(Error::about(title, "in --split-by is not a column")
            .with_remedy(did_you_mean(title, titles.into_iter())));
    };
    let title = quoted(header.cell(column));
    // Rows that are on neither side would look like names that the two have in common.
    let start = sample.partition_point(|row| row.line <= header.line);
    let is_units =
        |row: &&Row<'_>| table.heading().is_none() && row.is_units() && row.cell(column).is_empty();
    let (top, data) = sample.split_at(start + sample[start..].iter().take_while(is_units).count());
    table.note_rows_above(&sample, Some(header.line), data, notes);
    let table =
        table.clone().without_rows(top.iter().map(|row| row.line).filter(|&line| line != header.line));
    let mut parts = parts(&table.whole(), header, column)?;
    let values = listed(parts.iter().map(|part| &part.value));
    if parts.len() != 2 {
        let error =
            Error::input(format!("{title} must have a value for each of two sides, but it has {values}"));
        return Err(match parts.get(2) {
            Some(third) => error
                .at(third.first_line)
                .in_column(column)
                .with_remedy("correct or remove the rows of any others"),
            None => error.at(header.line).with_remedy("name the column that says which side each row is on"),
        });
    }
    if let Some(left) = left {
        let at = parts.iter().position(|part| folded(&part.value) == folded(left));
        let unknown =
            || Error::about(left, format!("is not in {title}")).with_remedy(format!("choose from {values}"));
        parts.swap(0, at.ok_or_else(unknown)?);
    } else {
        let [left, right] = [0, 1].map(|side| quoted(&parts[side].value));
        let turned = quoted(&format!("{field}={}", parts[1].value));
        notes.note(format!(
            "{left} is the left side and {right} the right; --split-by {turned} turns them round"
        ));
    }
    let side = |own: &Part, other: &Part| {
        let is_others = |&at: &usize| other.is_filled[at] && !own.is_filled[at];
        let hidden = (0..header.width()).filter(is_others).chain([column]);
        let table = table.clone().without_rows(other.lines.iter().copied()).without_columns(hidden);
        Ok((table.setting_aside(&options.fields())?, own.value.clone()))
    };
    Ok([side(&parts[0], &parts[1])?, side(&parts[1], &parts[0])?])
}

/// The first few values of a column, in the order in which they appear.
fn parts(table: &Table<'_>, header: &Row<'_>, column: usize) -> Result<Vec<Part>> {
    let (mut values, mut parts) = (Interner::default(), Vec::new());
    table.for_each_row(header.line + 1, |row| {
        if row.cells == header.cells || row.is_total() || parts.len() > 8 {
            return Ok(());
        }
        let value = row.required(column, &format!("the side, under {},", quoted(header.cell(column))))?;
        let (at, is_new) = values.intern(&folded(value));
        if is_new {
            let is_filled = vec![false; header.width()];
            parts.push(Part { value: value.into(), first_line: row.line, lines: Vec::new(), is_filled });
        }
        let part = &mut parts[at as usize];
        part.lines.push(row.line);
        for (is_filled, cell) in part.is_filled.iter_mut().zip(row.iter()) {
            *is_filled |= !cell.is_empty();
        }
        Ok(())
    })?;
    Ok(parts)
}

/// The sentence that offers the flag for a lone table, with the column if just one has two values.
pub(in crate::read::market) fn remedy(table: Option<&Table<'_>>) -> String {
    let sample = table.and_then(|table| table.sample().ok()).unwrap_or_default();
    let column = sample.split_first().filter(|(_, rows)| rows.len() > 2).and_then(|(header, rows)| {
        let has_two = |&column: &usize| {
            let mut values = Interner::default();
            rows.iter()
                .all(|row| !row.cell(column).is_empty() && values.intern(&folded(row.cell(column))).0 < 2)
                && values.len() == 2
                && !titles::is_choice(header.cell(column))
                && !titles::is_capacity(header.cell(column))
                && header.cell(column).contains(char::is_alphabetic)
        };
        let mut fitting = (0..header.width().min(titles::EXAMINED_COLUMNS)).filter(has_two);
        fitting.next().filter(|_| fitting.next().is_none()).map(|column| quoted(header.cell(column)))
    });
    format!("If both sides filled in one form, pass --split-by {}", column.as_deref().unwrap_or("FIELD"))
}
