//! Files that name members of solutions: a plan, or a table with an amount for each.
//!
//! Names are not resolved here. The problem lends a way to look them up, which shows which columns
//! hold them where the titles do not.

use foldhash::HashSet;

use crate::formats::plan::in_document;
use crate::load::members::{amounts, solutions};
use crate::model::members::{Entry, Numbered, Priced, Scheme};
use crate::sentence::say;
use crate::sniff::lexicon::members::is_member_title;
use crate::sniff::members::{Members, titled_amounts};
use crate::sniff::stated::all_heard;
use crate::text::document;
use crate::text::table::{Loaded, Sheet, Table, sheet_sample};
use crate::wording::counted;
use crate::{Error, Notes, Result, Source, TextOptions};

/// The members of one solution: that with this number from 1, or else the first.
pub(crate) fn read_plan(
    source: &Source,
    number: Option<usize>,
    scheme: &Scheme<'_>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Vec<Entry>> {
    let all = all_heard(options, notes, |notes| match &Loaded::from(source, options, notes)? {
        Loaded::Text(text) if is_document(text, source) => {
            in_document(document::parse(text, &source.ending())?.root(), scheme, notes)
        }
        Loaded::Workbook(sheets) if sheets.iter().map(Sheet::name).take(2).eq(["Summary", "Comparison"]) => {
            Err(Error::input("a result's workbook is for people, and cannot be read as a plan").with_remedy(
                "save the result as .json or .csv, or copy one solution's names to a table of their own",
            ))
        }
        loaded => {
            let table = loaded.table(source, None, options, is_member_title, notes);
            let table = table.map_err(|error| match loaded {
                Loaded::Workbook(_) => error.with_remedy("save the plan's sheet as a file of its own"),
                _ => error,
            })?;
            notes.about(&table.origin, |notes| {
                solutions(&Members::of_plan(&table, scheme, options, notes)?, notes)
            })
        }
    })?;
    chosen(all, number, notes)
}

fn chosen(mut solutions: Numbered, number: Option<usize>, notes: &mut Notes) -> Result<Vec<Entry>> {
    let count = solutions.last().map_or(0, |(last, _)| *last);
    let same_names =
        |a: &[Entry], b: &[Entry]| a.iter().map(|own| &own.names).eq(b.iter().map(|own| &own.names));
    if number.is_none() && solutions.iter().any(|(_, other)| !same_names(other, &solutions[0].1)) {
        notes.doubt(say!(
            "this holds {}, and the first is taken as the plan; `--near-solution N` chooses one",
            counted(solutions.len(), "solution")
        ));
    }
    let place = number.map_or(Some(0), |number| solutions.iter().position(|(own, _)| *own == number));
    let place = place.filter(|&place| place < solutions.len()).ok_or_else(|| {
        Error::input(format!("there is no solution {} here", number.unwrap_or(1)))
            .with_remedy(format!("the last has the number {count}"))
    })?;
    let mut earlier = HashSet::default();
    if !solutions[..=place].iter().all(|(_, own)| {
        earlier.insert(own.iter().map(|entry| (&entry.names, entry.index)).collect::<Vec<_>>())
    }) {
        notes.doubt(say!("`--near-solution` counts repeated solutions, as this file does; text and reports show each only once"));
    }
    Ok(solutions.swap_remove(place).1)
}

/// Each row's member and amount, or `None` if the file is no table with that column.
///
/// `input` is the file's place among the problem's own inputs, if it is one. Their reader has then already
/// checked what the user stated, and made its remarks.
pub(crate) fn read_amounts(
    source: &Source,
    input: Option<usize>,
    field: &str,
    scheme: &Scheme<'_>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Option<Vec<Priced>>> {
    let read = |notes: &mut Notes| {
        let loaded = Loaded::from(source, options, notes)?;
        let has_field =
            |sheet: &&Sheet| sheet_sample(sheet).iter().any(|row| titled_amounts(row, field).is_some());
        let tables = match &loaded {
            Loaded::Text(text) if is_document(text, source) => return Ok(None),
            Loaded::Workbook(sheets) if sheets.len() > 1 => {
                sheets.iter().filter(has_field).map(|sheet| Ok(Table::of_sheet(sheet, source))).collect()
            }
            _ => loaded.table(source, None, options, is_member_title, notes).map(|table| vec![table]),
        };
        let mut found: Option<Vec<_>> = None;
        for table in tables? {
            notes.about(&table.origin, |notes| {
                if let Some((members, column)) =
                    Members::of_amounts(&table, input, field, scheme, options, notes)?
                {
                    found.get_or_insert_default().extend(amounts(&members, column, field, options, notes)?);
                }
                Ok(())
            })?;
        }
        Ok(found)
    };
    if input.is_some() { read(notes) } else { all_heard(options, notes, read) }
}

/// A line such as `Ana: North` looks like YAML, so only the ending or a bracket makes a document.
fn is_document(text: &str, source: &Source) -> bool {
    matches!(source.ending().as_str(), "json" | "yaml" | "yml") || text.trim_start().starts_with(['{', '['])
}
