//! `--split-by`: one form that both sides filled in, as a table for each.

use std::collections::HashSet;

use super::clues::{GLANCED, Kind};
use super::layout;
use super::shape::Shape;
use super::shared::{Other, shared_cells};
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::limits::is_capacity;
use crate::sniff::lexicon::markets::is_choice;
use crate::sniff::stated::{self, titled};
use crate::text::strings::{Interner, did_you_mean, folded};
use crate::text::table::Table;
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// The rows that have one value.
struct Part {
    value: String,
    lines: Vec<u32>,
    is_filled: Vec<bool>,
}

/// Each side's table.
pub(crate) fn split<'a>(
    table: &Table<'a>,
    options: &'a MarketOptions,
    notes: &mut Notes,
) -> Result<[Shape<'a>; 2]> {
    let mut whole = Shape::new(table, Kind::Lists, true, Other::Unknown, options, notes)?;
    let parts = whole.step(notes, parts)?;
    // Rows that are on neither side would look like names that the two have in common.
    let reading = whole.reading();
    let above: Vec<_> = (1..reading.first_line).filter(|&line| line != reading.header_row()).collect();
    let mut halves = [0, 1].map(|side| {
        let (own, other, mut half) = (&parts[side], &parts[1 - side], whole.clone());
        half.rows.leave_out([&above[..], &other.lines].concat());
        half.is_alone = false;
        half.rows.nouns[0] = Some(own.value.clone());
        let reading = &mut half.rows.study.reading;
        (reading.part, reading.rows) = (Some(own.value.clone()), own.lines.len());
        for column in (0..own.is_filled.len()).filter(|&at| other.is_filled[at] && !own.is_filled[at]) {
            reading.leave_out(column, "only the other side fills it in");
        }
        half
    });
    let hiding =
        |own: &Shape<'a>| own.rows.study.table.clone().without_columns(own.reading().all(Role::Side));
    let tables = halves.each_ref().map(hiding);
    for (side, half) in halves.iter_mut().enumerate() {
        let other = Other::Table(&tables[1 - side]);
        half.step(notes, |half, notes| {
            stated::apply(&mut half.rows.study.reading, &options.text)?;
            let sample = half.rows.study.table.sample()?;
            half.rows.shared = shared_cells(&sample, other)?;
            half.rows.study.data =
                sample.into_iter().filter(|row| row.line >= half.reading().first_line).collect();
            half.refresh();
            layout::fit(half, other, notes)
        })?;
    }
    Ok(halves)
}

/// The column of the sides, and the value of the left one if `--split-by FIELD=VALUE` names it.
fn side_column<'o>(shape: &mut Shape<'o>) -> Result<(usize, Option<&'o str>)> {
    let (field, reading) =
        (shape.options.split_by.as_deref().unwrap_or_default(), &mut shape.rows.study.reading);
    let (title, left) = match field.rsplit_once('=') {
        Some((title, left)) if titled(reading, field).is_empty() => (title, Some(left)),
        _ => (field, None),
    };
    let Some(column) = reading.column(Role::Side).or(titled(reading, title).first().copied()) else {
        let remedy = did_you_mean(title, reading.columns.iter().map(|own| own.title()));
        return Err(Error::about(title, say!("in `--split-by` is not a column")).with_remedy(remedy));
    };
    reading.state(column, Role::Side, say!("`--split-by` names it"));
    Ok((column, left))
}

fn parts(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<Vec<Part>> {
    let (column, left) = side_column(shape)?;
    let (called, mut values, mut parts) = (shape.called(column), Interner::default(), Vec::new());
    shape.rows.for_each_row(&mut Notes::new(), |row| {
        let value = row.required(column, &format!("the side, under {called},"))?;
        let (at, is_new) = values.intern(&folded(value));
        parts.extend(is_new.then(|| Part {
            value: value.into(),
            lines: Vec::new(),
            is_filled: vec![false; shape.width()],
        }));
        if parts.len() > 2 {
            let values = listed(parts.iter().map(|part| &part.value));
            let error = Error::input(format!(
                "{called} must have a value for each of two sides, but it has {values}"
            ));
            return Err(error.in_column(column).with_remedy("correct or remove the rows of any others"));
        }
        let part = &mut parts[at as usize];
        part.lines.push(row.line);
        part.is_filled
            .iter_mut()
            .zip(row.iter())
            .for_each(|(is_filled, cell)| *is_filled |= !cell.is_empty());
        Ok(())
    })?;
    let values = listed(parts.iter().map(|part| &part.value));
    match left {
        _ if parts.len() < 2 => {
            let message = format!("{called} must have a value for each of two sides, but it has {values}");
            return Err(shape.refusal(message, "name the column that says which side each row is on"));
        }
        Some(left) => {
            let at = parts.iter().position(|part| folded(&part.value) == folded(left));
            parts.swap(
                0,
                at.ok_or_else(|| {
                    Error::about(left, format!("is not in {called}"))
                        .with_remedy(format!("choose from {values}"))
                })?,
            );
        }
        None => notes.assume(say!(
            "{} is the left side and {} the right; [--split-by {}={}] turns them round",
            quoted(&parts[0].value),
            quoted(&parts[1].value),
            shape.options.split_by.as_deref().unwrap_or(shape.reading().title(column)),
            parts[1].value
        )),
    }
    Ok(parts)
}

/// The sentence that offers the flag for a lone table, with the column if just one has two values.
pub(crate) fn remedy(table: Option<&Table<'_>>, options: &MarketOptions) -> Sentence {
    let shape = table
        .and_then(|own| Shape::new(own, Kind::Lists, true, Other::Unknown, options, &mut Notes::new()).ok());
    let title = shape.as_ref().filter(|own| own.data.len() > 2).and_then(|shape| {
        let has_two = |&own: &usize| {
            let (title, values) = (
                shape.title(own),
                shape.data.iter().map(|row| folded(row.cell(own))).collect::<HashSet<_>>(),
            );
            values.len() == 2
                && !values.contains("")
                && title.contains(char::is_alphabetic)
                && !is_choice(title)
                && !is_capacity(title)
        };
        let fitting: Vec<_> = (0..shape.width().min(GLANCED)).filter(has_two).collect();
        (fitting.len() == 1).then(|| shape.reading().title(fitting[0]))
    });
    let option = title.map_or(say!("`--split-by FIELD`"), |title| say!("[--split-by {}]", title));
    say!("If both sides filled in one form, pass {}", option)
}
