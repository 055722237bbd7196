//! Rounds in which the right side is places without lists: the people, the places and the supervisors.
//!
//! The places are read first, since their names show how the people's table is laid out.

mod assemble;
mod guess;
mod offers;
mod sheets;

use std::collections::HashSet;

use assemble::{Parts, Supervisors};

use super::link::Linked;
use super::preflib::Election;
use super::roster::{self, Roster, Whose};
use super::shared::{Other, shared_cells};
use super::side::{Side, seats};
use super::{MarketOptions, form, glasgow, mapping, tables, titles};
use crate::read::unused::Unused;
use crate::text::document::{Kind, Value};
use crate::text::strings::folded;
use crate::text::table::{Loaded, Row, Sheet, Table};
use crate::{Error, Notes, Result, Source, TextOptions};

/// The people's lists, before or after they are read.
enum People<'a> {
    Table(Table<'a>),
    Side(Box<Side>),
    Election(Box<Election<'a>>),
}

/// The places or the supervisors, in a file of their own or in the people's.
#[derive(Clone, Copy)]
enum Part<'a> {
    /// With the name of its sheet, if that is given.
    File(&'a Source, Option<&'a str>),
    Sheet(&'a Sheet, &'a Source),
    Mapping(Value<'a>, Value<'a>, &'a Source),
}

pub(super) fn from_table(
    loaded: &Loaded<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let (table, parts) = match loaded {
        Loaded::Workbook(sheets) => {
            let (people, parts) = sheets::chosen(sheets, options, notes)?;
            (
                Table::of_sheet(people, source, &options.text)?,
                parts.map(|sheet| Some(Part::Sheet(sheet?, source))),
            )
        }
        _ => (loaded.table(source, None, &options.text, titles::is_title, notes)?, [None; 2]),
    };
    read(People::Table(form::prepared(table, options, notes)?), parts, options, notes)
}

/// A document with the people alone, or with a key for each of people, places and perhaps supervisors.
pub(super) fn from_document(
    root: Value<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let Some(keys) = keys_of_round(root, options) else {
        let people = mapping::read_lone_side(root, source, options, notes)?;
        return read(People::Side(Box::new(people)), [None; 2], options, notes);
    };
    let is_unused = |(key, _): &(Value<'_>, Value<'_>)| {
        !options.text.ignores(key.text()) && !keys.iter().any(|own| own.0.text() == key.text())
    };
    mapping::report_keys(root.entries().filter(is_unused).map(|(key, _)| key.text()), notes);
    let people = mapping::read_side(keys[0].1, Some(keys[0].0.name()?), source, options, notes)?;
    let parts = [1, 2].map(|at| keys.get(at).map(|&(key, value)| Part::Mapping(key, value, source)));
    read(People::Side(Box::new(people)), parts, options, notes)
}

/// The keys and values of the people, the places and perhaps the supervisors, if the document has those.
/// They may stand in any order, since programs sort keys.
pub(super) fn keys_of_round<'a>(
    root: Value<'a>,
    options: &MarketOptions,
) -> Option<Vec<(Value<'a>, Value<'a>)>> {
    let mut keys: Vec<_> = root
        .entries()
        .filter(|&(key, value)| mapping::holds_agents(key, value) && !options.text.ignores(key.text()))
        .take(4)
        .collect();
    // In a market of two sides, a lone name or number is a list of one.
    let is_limit = |own: Value<'_>| match own.kind() {
        Kind::Scalar => options.is_one_sided() && seats(own.cell()).is_ok(),
        _ => roster::is_record(own) && !mapping::has_list(own),
    };
    let is_limits =
        |part: Value<'_>| part.entries().next().is_some() && part.entries().all(|(_, own)| is_limit(own));
    let group_key = |part: Value<'a>| {
        part.entries()
            .flat_map(|(_, own)| own.entries())
            .map(|(key, _)| key.text())
            .find(|key| titles::is_group(key))
    };
    let are_places =
        |part| is_limits(part) && (keys.len() == 2 || keys.len() == 3 && group_key(part).is_some());
    let at = keys.iter().rposition(|&(_, part)| are_places(part))?;
    let places = keys.remove(at);
    // The places call their supervisors "lecturer", say, and those stand under "lecturers".
    let group = group_key(places.1).map(folded);
    keys.sort_by_key(|(key, _)| group.as_ref().is_some_and(|group| folded(key.text()).starts_with(group)));
    keys.insert(1, places);
    mapping::is_side(keys[0].1).then_some(keys)
}

/// PrefLib's voters. Without `--capacities`, its alternatives are the places.
pub(super) fn from_election(
    election: Election<'_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if !options.is_one_sided() {
        return Err(Error::input("this PrefLib file holds the orders of one side only")
            .with_remedy("use kdiverse assign; or give the other side's lists as a second file, or supervisors' lists as --groups"));
    }
    read(People::Election(Box::new(election)), [None; 2], options, notes)
}

/// Glasgow text with students, projects and lecturers.
pub(super) fn from_text(
    text: &str,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if options.capacities.is_some() || options.groups.is_some() {
        return Err(twice("places and supervisors"));
    }
    let (people, places, supervisors) = glasgow::read_supervised(text, source, options, notes)?;
    if supervisors.lists.entries.is_empty() && !people.lists.entries.is_empty() && !options.is_assignment {
        return Err(
            Error::input("the lecturers have no lists of the students").with_remedy("use kdiverse assign")
        );
    }
    assemble::assemble(
        Parts { people, places: Some(places), supervisors: Some(Supervisors::Lists(Box::new(supervisors))) },
        options,
        notes,
    )
}

fn twice(what: &str) -> Error {
    Error::input(format!("this file has its own {what}"))
        .with_remedy("leave out --capacities and --groups, or give only the people here")
}

fn read(
    people: People<'_>,
    own: [Option<Part<'_>>; 2],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    // The names of sheets count from the people's, unless those are in no workbook.
    let is_in_sheet = matches!(&people, People::Table(table) if table.origin.sheet.is_some());
    let part = |at: usize, file, what| match (own[at], Option::as_ref(file)) {
        (Some(_), Some(_)) => Err(twice(what)),
        (own, file) => {
            let sheet = options.sheets.get(at + usize::from(is_in_sheet)).map(String::as_str);
            Ok(own.or(file.map(|file| Part::File(file, sheet))))
        }
    };
    let (places, supervisors) =
        (part(0, &options.capacities, "places")?, part(1, &options.groups, "supervisors")?);
    let is_listed = |sample: &[Row<'_>]| {
        let other = match &people {
            People::Table(table) => Other::Table(table),
            People::Side(side) => Other::Side(side),
            People::Election(election) => return Ok(election.spellings().map(folded).collect()),
        };
        shared_cells(sample, other)
    };
    let places =
        places.map(|part| read_roster(part, Whose::Places, &is_listed, options, notes)).transpose()?;
    let mut people = match people {
        People::Side(side) => *side,
        People::Election(election) => {
            let known: HashSet<_> =
                places.iter().flat_map(|own| &own.entries).map(|own| folded(&own.name)).collect();
            let labels = election.labels(&|name| known.contains(&folded(name)), notes);
            let mut voters = election.voters(&labels)?;
            if places.is_none() {
                notes.note("each alternative is a place with one seat, unless --capacities says more");
                voters.places = Some(election.places(&labels));
            }
            voters
        }
        People::Table(table) => {
            let mut known = Side::new(table.origin.clone(), None, Unused::nothing());
            match &places {
                Some(roster) => {
                    roster.entries.iter().for_each(|entry| _ = known.agents.intern_name(&entry.name))
                }
                None => known.agents = guess::places(&table, options)?,
            }
            tables::read_beside(&table, 0, &known, options, notes)?
        }
    };
    let places = match (places, people.places.take()) {
        (Some(_), Some(_)) => return Err(twice("limits for the places")),
        (given, own) => given.or(own),
    };
    let supervisors = supervisors.map(|part| match options.priority.is_some() || options.is_assignment {
        true => {
            let named = places
                .iter()
                .flat_map(|roster| &roster.entries)
                .filter_map(|entry| entry.group.as_deref().map(folded));
            let named: HashSet<String> = named.collect();
            read_roster(part, Whose::Supervisors, &|_| Ok(named.clone()), options, notes)
                .map(|roster| Supervisors::Limits(Box::new(roster)))
        }
        false => read_lists(part, &people, options, notes).map(|side| Supervisors::Lists(Box::new(side))),
    });
    assemble::assemble(Parts { supervisors: supervisors.transpose()?, people, places }, options, notes)
}

/// Calls one of two readers, as the part turns out to be a mapping with its key or a table.
fn open<T>(
    part: Part<'_>,
    options: &MarketOptions,
    notes: &mut Notes,
    mapped: impl FnOnce(Option<&str>, Value<'_>, &Source, &mut Notes) -> Result<T>,
    tabled: impl FnOnce(&Table<'_>, &mut Notes) -> Result<T>,
) -> Result<T> {
    let text = TextOptions { delimiter: None, ..options.text.clone() };
    let in_table = |table: Table<'_>, notes: &mut Notes| {
        let table =
            form::tidied(table, options, notes)?.setting_aside(&options.fields()[..options.vetoes.len()])?;
        notes.about(&table.origin, |notes| tabled(&table, notes))
    };
    match part {
        Part::Mapping(key, value, source) => mapped(Some(key.name()?), value, source, notes),
        Part::Sheet(sheet, source) => in_table(Table::of_sheet(sheet, source, &text)?, notes),
        Part::File(source, sheet) => notes.about(&source.origin(), |notes| {
            let loaded = Loaded::from(source, &text, notes)?;
            if let Loaded::Text(text) = &loaded
                && let Some(document) = roster::document(text, source)
            {
                let document = document?;
                return mapped(
                    None,
                    document.root().get(&["capacities"]).unwrap_or(document.root()),
                    source,
                    notes,
                );
            }
            in_table(loaded.table(source, sheet, &text, titles::is_capacity_title, notes)?, notes)
        }),
    }
}

type Known<'a> = &'a dyn Fn(&[Row<'_>]) -> Result<HashSet<String>>;

/// `known` gives those cells of some rows, folded, that are names elsewhere.
fn read_roster(
    part: Part<'_>,
    whose: Whose<'_>,
    known: Known<'_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Roster> {
    let mapped = |key: Option<&str>, map: Value<'_>, source: &Source, _: &mut Notes| {
        roster::from_mapping(map, key.unwrap_or_default(), whose, source, options)
    };
    let tabled = |table: &Table<'_>, notes: &mut Notes| {
        let known = known(&table.sample()?)?;
        roster::from_table(table, whose, &|cell| known.contains(&folded(cell)), options, notes)
    };
    open(part, options, notes, mapped, tabled)
}

fn read_lists(part: Part<'_>, people: &Side, options: &MarketOptions, notes: &mut Notes) -> Result<Side> {
    let no_lists = || {
        Error::input("the supervisors have no lists of the people").with_remedy(
            "add columns of choices; or pass --priority FIELD to rank everyone by one column; or use kdiverse assign",
        )
    };
    let mapped =
        |key: Option<&str>, map: Value<'_>, source: &Source, notes: &mut Notes| match mapping::is_side(map) {
            true => mapping::read_side(map, key, source, options, notes),
            false => Err(no_lists()),
        };
    let tabled = |table: &Table<'_>, notes: &mut Notes| {
        let sample = table.sample()?;
        let is_bare = sample.iter().all(|row| row.width() <= 2)
            && sample.iter().any(|row| row.iter().any(titles::is_capacity));
        if is_bare { Err(no_lists()) } else { tables::read_beside(table, 1, people, options, notes) }
    };
    open(part, options, notes, mapped, tabled)
}
