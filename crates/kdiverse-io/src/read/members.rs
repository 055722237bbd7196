//! Files that name members of solutions: a plan, or a table with an amount for each.
//!
//! Names are not resolved here. The problem lends a way to look them up, which shows which columns
//! hold them where the titles do not.

use crate::formats::plan::{drawn, in_document};
use crate::load::members::{amounts, solutions};
use crate::model::members::{Entry, Numbered, Priced, Scheme};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::members::is_member_title;
use crate::sniff::members::{Members, titled_amounts};
use crate::sniff::stated::all_heard;
use crate::text::document;
use crate::text::table::{Loaded, Sheet, Table, sheet_sample};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result, Source, TextOptions};

/// The sheet of our own workbook that has the solution that it leads with. Others have their numbers after it.
const BY_PERSON: &str = "By person";

/// The members of one solution: that with this number from 1, or else the drawn one, or else the first. `option`
/// is how a user gives the number.
pub(crate) fn read_plan(
    source: &Source,
    (number, option): (Option<usize>, Sentence),
    scheme: &Scheme<'_>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Vec<Entry>> {
    all_heard(options, notes, |notes| {
        let in_table = |table: &Table<'_>, notes: &mut Notes| {
            notes.about(&table.origin, |notes| {
                solutions(&Members::of_plan(table, scheme, options, notes)?, scheme, notes)
            })
        };
        let all = match &Loaded::from(source, options, notes)? {
            Loaded::Text(text) if is_document(text, source) => {
                let document = document::parse(text, &source.ending())?;
                let mut all = in_document(document.root(), scheme, notes)?;
                if let Some(drawn) =
                    drawn(document.root()).filter(|own| number.is_none() && (1..=all.len()).contains(own))
                {
                    return Ok(all.swap_remove(drawn - 1).1);
                }
                all
            }
            Loaded::Workbook(sheets)
                if scheme.is_of_pairs() && sheets.iter().any(|own| own.name() == BY_PERSON) =>
            {
                let all =
                    in_table(&Table::of_sheet(by_person(sheets, number, &option, notes)?, source), notes)?;
                return chosen(all, None, &option, notes);
            }
            Loaded::Workbook(sheets)
                if sheets.iter().map(Sheet::name).take(2).eq(["Summary", "Comparison"]) =>
            {
                let message = format!(
                    "a result's workbook cannot be read as a plan unless it has a sheet {}",
                    quoted(BY_PERSON)
                );
                return Err(Error::input(message).with_remedy(
                    "save the result as .json or .csv, or copy one solution's names to a table of their own",
                ));
            }
            loaded => {
                let table = loaded.table(source, None, options, is_member_title, notes);
                let table = table.map_err(|error| match loaded {
                    Loaded::Workbook(_) => error.with_remedy("save the plan's sheet as a file of its own"),
                    _ => error,
                })?;
                in_table(&table, notes)?
            }
        };
        chosen(all, number, &option, notes)
    })
}

/// The sheet of a solution in our own workbook.
fn by_person<'s>(
    sheets: &'s [Sheet],
    number: Option<usize>,
    option: &Sentence,
    notes: &mut Notes,
) -> Result<&'s Sheet> {
    let all = || sheets.iter().filter(|own| own.name().starts_with(BY_PERSON));
    let numbered = number.map(|own| format!("{BY_PERSON} #{own}"));
    // The first has a number only in a workbook that leads with another.
    let numbered = numbered.filter(|name| number != Some(1) || all().any(|own| own.name() == name));
    let name = numbered.unwrap_or_else(|| BY_PERSON.into());
    if number.is_none() && all().count() > 1 {
        notes.doubt(say!(
            "the sheet {} is taken as the plan; {} chooses another solution",
            quoted(&name),
            option.clone()
        ));
    }
    all().find(|own| own.name() == name).ok_or_else(|| {
        absent(number).with_remedy(format!("the sheets are {}", listed(all().map(Sheet::name))))
    })
}

fn absent(number: Option<usize>) -> Error {
    Error::input(format!("there is no solution {} here", number.unwrap_or(1)))
}

fn chosen(
    mut solutions: Numbered,
    number: Option<usize>,
    option: &Sentence,
    notes: &mut Notes,
) -> Result<Vec<Entry>> {
    let count = solutions.last().map_or(0, |(last, _)| *last);
    let same_names =
        |a: &[Entry], b: &[Entry]| a.iter().map(|own| &own.names).eq(b.iter().map(|own| &own.names));
    if number.is_none() && solutions.iter().any(|(_, other)| !same_names(other, &solutions[0].1)) {
        notes.doubt(say!(
            "this holds {}, and the first is taken as the plan; {} chooses one",
            counted(solutions.len(), "solution"),
            option.clone()
        ));
    }
    let place = number.map_or(Some(0), |number| solutions.iter().position(|(own, _)| *own == number as u64));
    let place = place
        .filter(|&place| place < solutions.len())
        .ok_or_else(|| absent(number).with_remedy(format!("the last has the number {count}")))?;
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
