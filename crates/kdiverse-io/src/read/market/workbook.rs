//! A whole market in one workbook: a sheet for each side, and perhaps one of capacities.

use super::link::Linked;
use super::{MarketOptions, capacities, form, link, roster, tables, titles};
use crate::text::table::{Sheet, Table, sheet_named, sheet_sample};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, Source};

pub(super) fn read(
    sheets: &[Sheet],
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let chosen: Vec<&Sheet> = if options.sheets.is_empty() {
        let has_lists = |sheet: &&Sheet| sheet_sample(sheet).iter().any(|row| row.filled().count() > 1);
        let usable = sheets.iter().filter(has_lists).filter(|sheet| !titles::is_remarks_sheet(sheet.name()));
        let (seats, sides): (Vec<_>, Vec<_>) = usable.partition(|sheet| roster::fits(sheet));
        if sides.len() == 2 { [sides, seats].concat() } else { Vec::new() }
    } else {
        options.sheets.iter().map(|name| sheet_named(sheets, name)).collect::<Result<_>>()?
    };
    let tables: Vec<_> = chosen
        .iter()
        .map(|sheet| form::prepared(Table::of_sheet(sheet, source, &options.text)?, options, notes))
        .collect::<Result<_>>()?;
    let [left, right, seats @ ..] = &tables[..] else {
        let form = Table::of_sheet(&sheets[0], source, &options.text)
            .and_then(|table| form::tidied(table, options, &mut Notes::new()));
        let splitting = form::remedy_by_splitting(form.as_ref().ok().filter(|_| sheets.len() == 1));
        return Err(Error::input(format!(
            "it is not clear which sheets hold the two sides: {}",
            listed(sheets.iter().map(Sheet::name))
        ))
        .with_remedy(format!("pass --sheet LEFT --sheet RIGHT, and a third for capacities; or give a second file. If only one side has preferences, use kdiverse assign or pass --priority FIELD. {splitting}")));
    };
    let mut unused = Vec::new();
    for sheet in sheets.iter().filter(|sheet| !chosen.iter().any(|own| std::ptr::eq(*own, *sheet))) {
        let name = quoted(sheet.name());
        if seats.is_empty() && options.capacities.is_none() && roster::fits(sheet) {
            notes.warn(format!(
                "the sheet {name} is not used, but may hold capacities; to use it, pass a third --sheet {name}"
            ));
        } else {
            unused.push(sheet.name());
        }
    }
    if !unused.is_empty() {
        notes.note(format!("these sheets are not used: {}", listed(unused)));
    }
    if options.sheets.is_empty() && sheets.len() > 2 {
        notes.note(format!(
            "the two sides are the sheets {} and {}",
            quoted(chosen[0].name()),
            quoted(chosen[1].name())
        ));
    }
    let market = link::link(tables::read([left, right], options, notes)?, options, notes)?;
    seats.iter().try_fold(market, |market, table| {
        notes.about(&table.origin, |notes| capacities::from_table(market, table, options, notes))
    })
}
