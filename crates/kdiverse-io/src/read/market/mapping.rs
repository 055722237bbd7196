//! Markets in JSON or YAML: each side maps its agents to their lists, and a nested list is a tie.

use super::fields::Marks;
use super::link::Linked;
use super::ranked::Scale;
use super::side::{Side, seats};
use super::{Layout, MarketOptions, capacities, concerns, link, roster, titles};
use crate::read::unused::{Field, Unused};
use crate::text::document::{Kind, Value};
use crate::text::number::{Habit, Spelling, is_missing, is_number};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, Source};

const LIST_KEYS: [&str; 5] = ["preferences", "prefs", "choices", "ranking", "list"];
const NAME_KEYS: [&str; 2] = ["name", "id"];

pub(super) fn read_market(
    root: Value<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let (mut sides, mut seat_maps, mut ignored) = (Vec::new(), Vec::new(), Vec::new());
    let mut keys = crate::text::strings::Interner::default();
    for (key, value) in root.expect(Kind::Map, "a mapping with a key for each side")?.entries() {
        if !keys.intern_name(key.name()?).1 {
            return Err(key.repeated());
        }
        if options.text.ignores(key.text()) {
            continue;
        }
        // A side may well be called "places" or "slots".
        if titles::is_capacity(key.text()) && !holds_lists(value) {
            seat_maps.push((key, value));
        } else if holds_agents(key, value) {
            sides.push((key, value));
        } else {
            ignored.push(key.text());
        }
    }
    let [left, right] = sides[..] else {
        let found = listed(sides.iter().map(|(key, _)| key.text()));
        return Err(Error::input(format!("a market has two sides, but the keys that could be sides are {found}"))
            .at(sides.get(2).map_or(root.line(), |(key, _)| key.line()))
            .with_remedy("keep two mappings of agents to lists, and \"capacities\"; or give each side as a file of its own. If only one side has preferences, use kdiverse assign or pass --priority FIELD"));
    };
    report_keys(ignored.into_iter(), notes);
    let mut read =
        |(key, agents): (Value<'_>, Value<'_>)| read_side(agents, Some(key.name()?), source, options, notes);
    let sides = [read(left)?, read(right)?];
    let market = link::link(sides, options, notes)?;
    seat_maps
        .into_iter()
        .filter(|(_, value)| value.kind() != Kind::Null)
        .try_fold(market, |market, (key, value)| {
            capacities::from_mapping(market, value, key.text(), source, options, notes)
        })
}

pub(super) fn report_keys<'a>(unused: impl Iterator<Item = &'a str>, notes: &mut Notes) {
    let concern = |field: &Field| {
        let is_rule = titles::is_contrary(&field.title) || field.says(&["couples", "constraints", "forced"]);
        concerns::of(field).or(is_rule.then(|| "may hold rules that the matchings will not keep".into()))
    };
    Unused::new("key", unused.map(Field::titled).collect()).report(concern, notes);
}

pub(super) fn holds_agents(key: Value<'_>, value: Value<'_>) -> bool {
    let is_many =
        value.kind() == Kind::Map || value.items().next().is_some_and(|item| item.kind() == Kind::Map);
    is_many && !titles::is_remarks_sheet(key.text())
}

pub(super) fn has_list(record: Value<'_>) -> bool {
    record.get(&LIST_KEYS).is_some()
}

/// Whether it holds agents with lists or scores, and is not one agent's own record or scores.
pub(super) fn is_side(agents: Value<'_>) -> bool {
    let has_scores = |own: Value<'_>| own.kind() == Kind::Map && !roster::is_record(own);
    !has_list(agents) && (holds_lists(agents) || agents.entries().any(|(_, own)| has_scores(own)))
}

fn holds_lists(agents: Value<'_>) -> bool {
    match agents.kind() {
        Kind::Map => {
            agents.entries().any(|(_, own)| own.kind() == Kind::List || own.get(&LIST_KEYS).is_some())
        }
        _ => agents.items().any(|record| record.get(&LIST_KEYS).is_some()),
    }
}

/// A file that holds one side, perhaps under a single key.
pub(super) fn read_lone_side(
    root: Value<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let mut entries = root.entries();
    match (entries.next(), entries.next()) {
        (Some((key, agents)), None) if agents.kind() == Kind::Map && is_side(agents) => {
            read_side(agents, Some(key.name()?), source, options, notes)
        }
        _ => read_side(root, None, source, options, notes),
    }
}

pub(super) fn read_side(
    agents: Value<'_>,
    title: Option<&str>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let mut side = Side::new(source.origin(), title, Unused::nothing());
    let scale =
        Scale::new(Spelling::of([], options.text.decimal, Habit::Point, notes), options.scores, options);
    let mut add = |name: Value<'_>, value: Value<'_>| {
        side.agent(name.name()?, name.line())?;
        let Some(list) = value.get(&LIST_KEYS) else { return read_list(&mut side, value, scale, options) };
        if let Some(capacity) = capacity_in(name.name()?, value, &mut side.marks, options)? {
            side.capacity(seats(capacity.cell()).map_err(|error| error.at(capacity.line()))?);
        }
        read_list(&mut side, list, scale, options)
    };
    if agents.kind() == Kind::List {
        for record in agents.items() {
            let name =
                record.get(&NAME_KEYS).filter(|_| record.get(&LIST_KEYS).is_some()).ok_or_else(|| {
                    Error::input("expected an agent with a \"name\" and \"preferences\"")
                        .at(record.line())
                        .with_remedy("add what is missing")
                })?;
            add(name, record)?;
        }
    } else {
        agents
            .expect(Kind::Map, "a mapping of agents to lists")?
            .entries()
            .try_for_each(|(name, value)| add(name, value))?;
    }
    Ok(side)
}

/// The capacity in an agent's record. Any key that would be left unread is an error.
fn capacity_in<'a>(
    name: &str,
    record: Value<'a>,
    marks: &mut Marks,
    options: &MarketOptions,
) -> Result<Option<Value<'a>>> {
    let (mut has_list, mut capacity) = (false, None);
    for (key, value) in record.entries() {
        let is_shown = marks.shown.take(name, key, value, options);
        if options.text.ignores(key.text()) {
            continue;
        }
        let is_one_of = |keys: &[&str]| keys.iter().any(|own| own.eq_ignore_ascii_case(key.cell()));
        let is_repeat = if is_one_of(&LIST_KEYS) {
            std::mem::replace(&mut has_list, true)
        } else if marks.take(name, key, value, options)? || is_one_of(&NAME_KEYS) {
            false
        } else if titles::is_capacity_key(key.text()) {
            capacity.replace(value).is_some()
        } else if titles::is_minimum(key.text()) {
            if value.cell() != "0" {
                return Err(concerns::lower_quota(key.text()).at(key.line()));
            }
            false
        } else if is_shown && concerns::of(&Field::titled(key.text())).is_none() {
            false
        } else {
            return Err(Error::about(key.text(), "is not a key of an agent").at(key.line()).with_remedy(format!(
                "an agent has \"preferences\" and perhaps \"capacity\"; to go without this one, pass --ignore {}",
                quoted(key.text())
            )));
        };
        if is_repeat {
            return Err(Error::about(key.text(), "is this agent's second list or capacity")
                .at(key.line())
                .with_remedy("keep one"));
        }
    }
    Ok(capacity)
}

fn read_list(side: &mut Side, list: Value<'_>, scale: Scale<'_>, options: &MarketOptions) -> Result<()> {
    let mut choose = |name: Value<'_>, is_tied: bool| side.choice(name.name()?, is_tied, name.line(), None);
    match list.kind() {
        Kind::Null => Ok(()),
        Kind::Scalar if list.cell().is_empty() => Ok(()),
        Kind::Scalar => choose(list, false),
        Kind::List => list.items().try_for_each(|item| match item.kind() {
            Kind::List => item.items().enumerate().try_for_each(|(place, name)| choose(name, place > 0)),
            // pandas pads short lists.
            Kind::Null => Ok(()),
            _ => choose(item, false),
        }),
        Kind::Map if list.items().next().is_none() => Ok(()),
        Kind::Map if options.scores || options.layout == Some(Layout::Ranks) => {
            let mut choices = Vec::new();
            for (name, score) in list.entries() {
                if let Some(value) = scale.read(score.cell()).map_err(|error| error.at(score.line()))? {
                    choices.push((value, side.mention(name.name()?, name.line(), None)));
                }
            }
            scale.append(&mut choices, side)
        }
        Kind::Map => {
            let has_numbers = list.entries().all(|(key, value)| {
                (is_number(value.cell()) || is_missing(value.cell())) && !titles::is_capacity(key.text())
            });
            let remedy = match has_numbers {
                true => {
                    "write a list; or pass --scores if a higher number is better, or --layout ranks if 1 is best"
                }
                false => "write a list, or put it under the key \"preferences\"",
            };
            Err(Error::input("expected a list of names, best first, but found a mapping")
                .at(list.line())
                .with_remedy(remedy))
        }
    }
}
