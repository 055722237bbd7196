//! Which sheets of a workbook hold the two sides, or the people, the places and the supervisors.

use super::clues::{Kind, MarketClues};
use crate::options::market::MarketOptions;
use crate::reading::Stated;
use crate::sentence::say;
use crate::sniff::header::surest;
use crate::sniff::lexicon::limits::{SUPERVISORS, SUPERVISORS_SHEETS, is_capacity, is_group, is_minimum};
use crate::sniff::lexicon::markets::{REMARKS, is_choice};
use crate::sniff::lexicon::{is_titled, says};
use crate::text::number::is_number;
use crate::text::table::{Row, Sheet, sheet_named, sheet_sample};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

const PARTS: [&str; 3] = ["people", "places", "supervisors"];

/// Whether a sheet holds limits and no lists.
fn holds_limits(sheet: &Sheet) -> bool {
    let sample = sheet_sample(sheet);
    let is_narrow = |row: &Row<'_>| {
        row.filled().filter(|title| !is_minimum(title) && !is_group(title)).count() <= 3
            && !row.iter().any(is_choice)
    };
    match surest(&sample, &MarketClues::of(Kind::Places), &Stated::default()) {
        Some(header) => is_narrow(&sample[header]),
        None => is_capacity(sheet.name()) && sample.iter().all(is_narrow),
    }
}

fn holds_data(sheet: &Sheet) -> bool {
    !is_titled(sheet.name(), REMARKS) && sheet_sample(sheet).iter().any(|row| row.filled().count() > 1)
}

/// Adds the options that say a choice of sheets outright.
fn state<'s>(chosen: impl Iterator<Item = &'s Sheet>, options: &MarketOptions, notes: &mut Notes) {
    chosen
        .filter(|_| options.sheets.is_empty())
        .for_each(|sheet| notes.state(say!("[--sheet {}]", sheet.name())));
}

/// The sheets of a market's two sides, and then any of capacities. Fewer than two if that is not clear.
pub(crate) fn of_market<'a>(
    sheets: &'a [Sheet],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Vec<&'a Sheet>> {
    let chosen: Vec<&Sheet> = if options.sheets.is_empty() {
        let (seats, sides): (Vec<_>, Vec<_>) =
            sheets.iter().filter(|own| holds_data(own)).partition(|own| holds_limits(own));
        if sides.len() == 2 { [sides, seats].concat() } else { Vec::new() }
    } else {
        options.sheets.iter().map(|name| sheet_named(sheets, name)).collect::<Result<_>>()?
    };
    let [left, right, ref seats @ ..] = chosen[..] else { return Ok(chosen) };
    let unused = sheets.iter().filter(|sheet| !chosen.iter().any(|own| std::ptr::eq(*own, *sheet)));
    let (doubtful, idle): (Vec<_>, Vec<_>) =
        unused.partition(|sheet| seats.is_empty() && options.capacities.is_none() && holds_limits(sheet));
    for name in doubtful.into_iter().map(Sheet::name) {
        notes.doubt(say!(
            "the sheet {} is not used, but may hold capacities; to use it, pass a third [--sheet {}]",
            quoted(name),
            name
        ));
    }
    if !idle.is_empty() {
        notes.note(format!("these sheets are not used: {}", listed(idle.into_iter().map(Sheet::name))));
    }
    if options.sheets.is_empty() && sheets.len() > 2 {
        notes.note(format!(
            "the two sides are the sheets {} and {}",
            quoted(left.name()),
            quoted(right.name())
        ));
    }
    state(chosen.iter().copied(), options, notes);
    Ok(chosen)
}

/// A sheet's place in [`PARTS`], going by its name and its first rows.
fn likely_part(sheet: &Sheet) -> Option<usize> {
    let sample = sheet_sample(sheet);
    let first = sample.iter().find(|row| row.filled().count() > 1).filter(|_| holds_data(sheet))?;
    let is_about_them = |title| is_capacity(title) || is_choice(title) || is_number(title);
    let is_supervisors = says(sheet.name(), SUPERVISORS)
        || says(sheet.name(), SUPERVISORS_SHEETS)
        || first.filled().next().is_some_and(is_group) && first.filled().skip(1).all(is_about_them);
    Some(if is_supervisors { 2 } else { holds_limits(sheet).into() })
}

/// The sheet of a round's people, and those of the places and the supervisors unless files hold them.
pub(crate) fn of_round<'a>(
    sheets: &'a [Sheet],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(&'a Sheet, [Option<&'a Sheet>; 2])> {
    let is_wanted = [true, options.capacities.is_none(), options.groups.is_none()];
    let unclear = |part: usize| {
        let names = listed(sheets.iter().map(Sheet::name));
        Error::input(format!("it is not clear which sheet holds the {}: {names}", PARTS[part])).with_remedy(
            say!("pass `--sheet PEOPLE`, and perhaps `--sheet PLACES --sheet SUPERVISORS` after it"),
        )
    };
    let (likely, mut chosen): (Vec<_>, _) = (sheets.iter().map(likely_part).collect(), [None; 3]);
    for part in (0..PARTS.len()).filter(|&part| is_wanted[part]) {
        let mut fitting = sheets.iter().zip(&likely).filter(|own| *own.1 == Some(part)).map(|own| own.0);
        chosen[part] = match sheets {
            _ if !options.sheets.is_empty() => {
                options.sheets.get(part).map(|name| sheet_named(sheets, name)).transpose()?
            }
            [only] => Some(only).filter(|_| part == 0),
            _ if fitting.clone().count() > 1 => return Err(unclear(part)),
            _ => fitting.next(),
        };
    }
    let [people, places, supervisors] = chosen;
    if sheets.len() > 1 {
        let told = |(sheet, part): (Option<&Sheet>, _)| {
            Some(format!("the {part} from the sheet {}", quoted(sheet?.name())))
        };
        let parts: Vec<_> = chosen.into_iter().zip(PARTS).filter_map(told).collect();
        let rest = if parts.len() < sheets.len() { ", and no other sheet" } else { "" };
        notes.note(format!("reading {}{rest}", parts.join(", ")));
        // The option counts by position, so it cannot leave a gap.
        state(
            chosen.into_iter().flatten().filter(|_| places.is_some() || supervisors.is_none()),
            options,
            notes,
        );
    }
    for (sheet, part) in sheets.iter().zip(likely).filter_map(|(sheet, part)| Some((sheet, part?))) {
        let is_read = chosen.iter().flatten().any(|&own| std::ptr::eq(own, sheet));
        if !is_read && is_wanted[part] && chosen[part].is_none() {
            notes.doubt(say!(
                "the sheet {} is not used, but may hold the {}; a further `--sheet` reads it",
                quoted(sheet.name()),
                PARTS[part]
            ));
        }
    }
    Ok((people.ok_or_else(|| unclear(0))?, [places, supervisors]))
}
