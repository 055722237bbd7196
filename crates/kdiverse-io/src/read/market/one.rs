//! A market or a round whose lists are all in one file.

use super::files::{Part, as_document};
use super::{round, tables};
use crate::formats::market::glasgow::{fast, sides};
use crate::formats::market::{mapping, preflib};
use crate::load::market::link::{Linked, link};
use crate::options::market::{MarketFormat, MarketOptions};
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::foreign;
use crate::sniff::lexicon::limits::is_lists_title;
use crate::sniff::market::{sheets, sides::remedy};
use crate::text::table::{Loaded, Sheet, Table};
use crate::wording::listed;
use crate::{Error, Notes, Result, Source};

pub(super) fn read(source: &Source, options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    if let Some(frame) = source.as_frame() {
        return of_tables(&Loaded::Frame(frame), source, options, notes);
    }
    let content = source.open()?;
    if let Some(market) = notes
        .attempt(|notes| fast::read(&content, source, options, notes))
        .filter(|_| options.split_by.is_none())
    {
        return Ok(market.into());
    }
    let loaded = Loaded::from_content(content, &options.text, notes)?;
    let Loaded::Text(text) = &loaded else { return of_tables(&loaded, source, options, notes) };
    if options.split_by.is_some() {
        return match as_document(text, source, options.format) {
            Some(_) => Err(Error::input(say!("`--split-by` applies only to a table"))
                .with_remedy(say!("leave out [!--split-by]"))),
            None => of_tables(&loaded, source, options, notes),
        };
    } else if preflib::fits(text, source, options) {
        return round::from_election(preflib::Election::read(text, source)?, options, notes);
    } else if options.format.is_none() {
        foreign::refuse(text, &source.ending())?;
    }
    if options.format.map_or_else(|| sides::has_header(text), |format| format == MarketFormat::Glasgow) {
        if sides::three_sizes(text).is_some() {
            return round::from_text(text, source, options, notes);
        }
        let sides = sides::read(text, source, options, notes)?;
        drop(loaded);
        return link(sides, options, notes);
    }
    let Some(document) = as_document(text, source, options.format).transpose()? else {
        return of_tables(&loaded, source, options, notes);
    };
    if mapping::is_round(document.root(), options) {
        return round::from_document(document.root(), source, options, notes);
    }
    let (sides, capacities) = mapping::read_market(document.root(), source, options, notes)?;
    capacities.into_iter().try_fold(link(sides, options, notes)?, |market, (key, map)| {
        tables::with_capacities(market, Part::Mapping(key, map, source), options, notes)
    })
}

fn of_tables(
    loaded: &Loaded<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let table = |notes: &mut Notes| {
        loaded.table(source, options.sheets.first().map(String::as_str), &options.text, is_lists_title, notes)
    };
    let is_one_table = !matches!(loaded, Loaded::Workbook(sheets) if sheets.len() > 1);
    match loaded {
        _ if options.split_by.is_some() => tables::split(&table(notes)?, options, notes),
        _ if options.is_one_sided() => round::from_table(loaded, source, options, notes),
        _ if is_one_table && options.states(&[Role::Side]) => tables::split(&table(notes)?, options, notes),
        Loaded::Workbook(sheets) => of_workbook(sheets, source, options, notes),
        _ => Err(Error::input("this is one table, and a matching needs the wishes of two sides").with_remedy(say!(
            "give the other side's table as a second file. If only this side has preferences, use `kdiverse assign`; or pass `--priority FIELD` if the places go by one column. {}",
            remedy(table(&mut Notes::new()).inspect(|table| tables::preview(table, options, notes)).ok().as_ref(), options)
        ))),
    }
}

fn of_workbook(all: &[Sheet], source: &Source, options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let table = |sheet| Table::of_sheet(sheet, source);
    let chosen = sheets::of_market(all, options, notes)?;
    let [left, right, ref seats @ ..] = chosen[..] else {
        let splitting = remedy(
            Some(&table(&all[0]))
                .filter(|_| all.len() == 1)
                .inspect(|table| tables::preview(table, options, notes)),
            options,
        );
        let error = Error::input(format!(
            "it is not clear which sheets hold the two sides: {}",
            listed(all.iter().map(Sheet::name))
        ));
        return Err(error.with_remedy(say!(
            "name a sheet for each side with `--sheet LEFT --sheet RIGHT`, and then any sheet of capacities; or give a second file. If only one side has preferences, use `kdiverse assign` or pass `--priority FIELD`. {}",
            splitting
        )));
    };
    let market = tables::both([&table(left), &table(right)], options, notes)?;
    seats.iter().try_fold(market, |market, sheet| {
        tables::with_capacities(market, Part::Sheet(sheet, source), options, notes)
    })
}
