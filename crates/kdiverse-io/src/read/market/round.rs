//! Rounds in which the right side is places without lists: the people, the places and the supervisors.
//!
//! The places are read first, since their names show how the people's table is laid out.

use std::collections::HashSet;

use super::files::{Opened, Part};
use super::tables;
use crate::formats::market::glasgow::supervised;
use crate::formats::market::mapping;
use crate::formats::market::preflib::Election;
use crate::load::market::link::Linked;
use crate::load::market::periods;
use crate::load::market::roster::{ROUND_SIDES, Roster};
use crate::load::market::round::{Supervisors, assemble};
use crate::load::market::side::Side;
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::sniff::lexicon::limits::{is_capacity, is_lists_title};
use crate::sniff::market::limits::Kind;
use crate::sniff::market::shared::Other;
use crate::sniff::market::sheets;
use crate::sniff::periods::Periods;
use crate::text::document::Value;
use crate::text::strings::{Texts, folded};
use crate::text::table::{Loaded, Table};
use crate::{Error, Notes, Result, Source};

/// The people's lists, before or after they are read.
enum People<'r, 'a> {
    Table(&'r Table<'a>),
    Side(Box<Side>),
    Election(&'r Election<'a>),
}

pub(super) fn from_table(
    loaded: &Loaded<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let (table, parts) = match loaded {
        Loaded::Workbook(sheets) => {
            let (people, parts) = sheets::of_round(sheets, options, notes)?;
            (Table::of_sheet(people, source), parts.map(|sheet| Some(Part::Sheet(sheet?, source))))
        }
        _ => (loaded.table(source, None, &options.text, is_lists_title, notes)?, [None; 2]),
    };
    read(People::Table(&table), parts, options, notes)
}

/// A document with the people alone, or with a key for each of people, places and perhaps supervisors.
pub(super) fn from_document(
    root: Value<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let Some(keys) = mapping::keys_of_round(root, options) else {
        let people = mapping::read_lone_side(root, source, options, notes)?;
        return read(People::Side(Box::new(people)), [None; 2], options, notes);
    };
    let is_unused = |key: &&str| !options.text.ignores(key) && !keys.iter().any(|own| own.0.text() == *key);
    mapping::report_keys(root.entries().map(|(key, _)| key.text()).filter(is_unused), notes);
    let people = mapping::read_side(keys[0].1, Some(keys[0].0.name()?), source, options, notes)?;
    let parts = [1, 2].map(|at| keys.get(at).map(|&(key, value)| Part::Mapping(key.cell(), value, source)));
    read(People::Side(Box::new(people)), parts, options, notes)
}

/// PrefLib's voters. Without `--capacities`, its alternatives are the places.
pub(super) fn from_election(
    election: Election<'_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    if !options.is_one_sided() {
        return Err(Error::input("this PrefLib file holds the orders of one side only").with_remedy(say!(
            "use `kdiverse assign`; or give the other side's lists as a second file, or supervisors' lists as `--groups`"
        )));
    }
    read(People::Election(&election), [None; 2], options, notes)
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
    let (people, places, supervisors) = supervised::read(text, source, options, notes)?;
    if supervisors.lists.entries.is_empty() && !people.lists.entries.is_empty() && !options.is_assignment {
        return Err(Error::input("the lecturers have no lists of the students")
            .with_remedy(say!("use `kdiverse assign`")));
    }
    assemble(people, Some(places), Some(Supervisors::Lists(Box::new(supervisors))), options, notes)
}

fn twice(what: &str) -> Error {
    Error::input(format!("this file has its own {what}"))
        .with_remedy(say!("leave out `--capacities` and `--groups`, or give only the people here"))
}

/// `own` are the places and the supervisors in the people's file.
fn read(
    people: People<'_, '_>,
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
    let places = places.map(|part| read_places(part, &people, options, notes)).transpose()?;
    let named = |places: &Roster| {
        let cells = places.entries.iter().map(|own| own.periods.as_str());
        notes.about(&places.origin, |notes| periods::named_in(cells, options, notes))
    };
    let periods = places.as_ref().map(named).transpose()?.unwrap_or_default();
    // Periods in the places' table are as good as `--periods` for what the people's titles mean.
    let count = Some(periods.names().len() as u32).filter(|&count| count > 0);
    let options = &MarketOptions { periods: count.or(options.periods), ..options.clone() };
    let (mut people, own_places) = read_people(people, places.as_ref(), &periods, options, notes)?;
    if !periods.names().is_empty() {
        people.periods = periods;
    }
    if places.is_some() && own_places.is_some() {
        return Err(twice("limits for the places"));
    }
    let places = places.or(own_places);
    let supervisors =
        supervisors.map(|part| read_supervisors(part, &people, places.as_ref(), options, notes));
    let supervisors = supervisors.transpose()?;
    assemble(people, places, supervisors, options, notes)
}

fn read_places(
    part: Part<'_>,
    people: &People<'_, '_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Roster> {
    let mut read = |other: Other<'_, '_>| part.roster((Kind::Places, ROUND_SIDES), other, options, notes);
    match people {
        People::Table(table) => {
            read(Other::Table(table)).inspect_err(|_| tables::preview(table, options, notes))
        }
        People::Side(side) => read(Other::Names(&[side.agents.texts(), side.mentions.texts()])),
        People::Election(election) => read(Other::Names(&[&election.spellings().collect()])),
    }
}

/// With the people come the places, if their file has its own.
fn read_people(
    people: People<'_, '_>,
    places: Option<&Roster>,
    periods: &Periods,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(Side, Option<Roster>)> {
    let names = || places.iter().flat_map(|own| &own.entries).map(|own| &own.name);
    match people {
        People::Side(side) => Ok((*side, None)),
        People::Election(election) => {
            let known: HashSet<_> = names().map(|name| folded(name)).collect();
            let labels = election.labels(&|name| known.contains(&folded(name)), notes);
            let voters = election.voters(&labels)?;
            if places.is_none() {
                notes.assume(say!("the places are the alternatives, with {}", options.on_seats()));
            }
            Ok((voters, places.is_none().then(|| election.places(&labels))))
        }
        People::Table(table) => {
            let mut known = Side::default();
            known.periods = periods.clone();
            names().for_each(|name| _ = known.agents.intern_name(name));
            tables::beside(table, 0, places.map(|_| &known), options, notes)
        }
    }
}

fn read_supervisors(
    part: Part<'_>,
    people: &Side,
    places: Option<&Roster>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Supervisors> {
    if options.priority_option().is_some() || options.is_assignment {
        let named: Texts =
            places.iter().flat_map(|own| &own.entries).filter_map(|own| own.group.as_ref()).collect();
        let roster =
            part.roster((Kind::Supervisors, ROUND_SIDES), Other::Names(&[&named]), options, notes)?;
        return Ok(Supervisors::Limits(Box::new(roster)));
    }
    let is_bare = |table: &Table<'_>| -> Result<bool> {
        let sample = table.sample()?;
        Ok(sample.iter().all(|row| row.width() <= 2) && sample.iter().any(|row| row.iter().any(is_capacity)))
    };
    let side = part.open(options, notes, |opened, notes| match opened {
        Opened::Mapping(key, map, source) if mapping::is_side(map) => {
            mapping::read_side(map, Some(key).filter(|key| !key.is_empty()), source, options, notes)
        }
        Opened::Table(table) if !is_bare(table)? => Ok(tables::beside(table, 1, Some(people), options, notes)?.0),
        _ => Err(Error::input("the supervisors have no lists of the people").with_remedy(say!(
            "add columns of choices; or pass `--priority FIELD` to rank everyone by one column; or use `kdiverse assign`"
        ))),
    })?;
    Ok(Supervisors::Lists(Box::new(side)))
}
