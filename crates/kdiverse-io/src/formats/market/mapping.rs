//! Markets in JSON or YAML: each side maps its agents to their lists, and a nested list is a tie.

use super::limits::is_record;
use crate::load::market::grades::Scale;
use crate::load::market::side::{Side, minimum, seats, seats_or_usual};
use crate::options::market::{Layout, MarketOptions};
use crate::reading::{Column, Role};
use crate::sentence::say;
use crate::sniff::lexicon::limits::{is_capacity, is_capacity_key, is_group, is_minimum};
use crate::sniff::lexicon::markets::{REMARKS, RULES, is_contrary};
use crate::sniff::lexicon::periods::PINS;
use crate::sniff::lexicon::{is_titled, says};
use crate::sniff::market::concerns::{self, is_about_rules, lower_quota};
use crate::text::document::{Kind, Value};
use crate::text::number::{Habit, is_missing, is_number};
use crate::text::strings::{Interner, Texts, folded};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, Source};

const LIST_KEYS: [&str; 5] = ["preferences", "prefs", "choices", "ranking", "list"];
const NAME_KEYS: [&str; 2] = ["name", "id"];

/// A mapping of capacities, after its key.
type Capacities<'a> = (&'a str, Value<'a>);

pub(crate) fn read_market<'a>(
    root: Value<'a>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<([Side; 2], Vec<Capacities<'a>>)> {
    let (mut sides, mut seat_maps, mut ignored) = (Vec::new(), Vec::new(), Vec::new());
    let mut keys = Interner::default();
    for (key, value) in root.expect(Kind::Map, "a mapping with a key for each side")?.entries() {
        if !keys.intern_name(key.name()?).1 {
            return Err(key.repeated());
        }
        if options.text.ignores(key.text()) {
            continue;
        }
        // A side may well be called "places" or "slots".
        if is_capacity(key.text()) && !holds_lists(value) {
            seat_maps.extend((value.kind() != Kind::Null).then(|| (key.text(), value)));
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
            .with_remedy(say!("keep two mappings of names to lists, and \"capacities\"; or give each side as a file of its own. If only one side has preferences, use `kdiverse assign` or pass `--priority FIELD`")));
    };
    report_keys(ignored.into_iter(), notes);
    let mut read =
        |(key, agents): (Value<'_>, Value<'_>)| read_side(agents, Some(key.name()?), source, options, notes);
    Ok(([read(left)?, read(right)?], seat_maps))
}

/// Whether a document holds people who list places, and not two sides that list each other.
pub(crate) fn is_round(root: Value<'_>, options: &MarketOptions) -> bool {
    let sides = root.entries().filter(|&(key, value)| holds_agents(key, value) && is_side(value));
    keys_of_round(root, options).is_some() || options.is_one_sided() && sides.take(2).count() < 2
}

/// The keys and values of the people, the places and perhaps the supervisors, if the document has those.
/// They may stand in any order, since programs sort keys.
pub(crate) fn keys_of_round<'a>(
    root: Value<'a>,
    options: &MarketOptions,
) -> Option<Vec<(Value<'a>, Value<'a>)>> {
    let mut keys: Vec<_> = root
        .entries()
        .filter(|&(key, value)| holds_agents(key, value) && !options.text.ignores(key.text()))
        .take(4)
        .collect();
    // In a market of two sides, a lone name or number is a list of one.
    let is_limit = |own: Value<'_>| match own.kind() {
        Kind::Scalar => options.is_one_sided() && seats(own.cell()).is_ok(),
        _ => is_record(own) && !has_list(own),
    };
    let is_limits =
        |part: Value<'_>| part.entries().next().is_some() && part.entries().all(|(_, own)| is_limit(own));
    let group_key = |part: Value<'a>| {
        part.entries().flat_map(|(_, own)| own.entries()).map(|(key, _)| key.text()).find(|key| is_group(key))
    };
    let are_places =
        |part| is_limits(part) && (keys.len() == 2 || keys.len() == 3 && group_key(part).is_some());
    let at = keys.iter().rposition(|&(_, part)| are_places(part))?;
    let places = keys.remove(at);
    // The places call their supervisors "lecturer", say, and those stand under "lecturers".
    let group = group_key(places.1).map(folded);
    keys.sort_by_key(|(key, _)| group.as_ref().is_some_and(|group| folded(key.text()).starts_with(group)));
    keys.insert(1, places);
    is_side(keys[0].1).then_some(keys)
}

/// A warning for each unused key that may change the answer, and one note for the rest.
pub(crate) fn report_keys<'a>(unused: impl Iterator<Item = &'a str>, notes: &mut Notes) {
    const MOST_KEYS: usize = 1000;
    let mut harmless = Vec::new();
    for key in unused.take(MOST_KEYS) {
        let rule = (is_contrary(key) || says(key, RULES))
            .then(|| say!("may hold rules that the matchings will not keep"));
        match concerns::of(&Column::new(key, [""; 0]), |_| None).or(rule) {
            Some(concern) => notes.doubt(say!(
                "{} is not used, but {}. If it does not matter, pass [--ignore {}]",
                quoted(key),
                concern,
                key
            )),
            None => harmless.push(key),
        }
    }
    if !harmless.is_empty() {
        notes.note(format!(
            "ignored the key{} {}",
            if harmless.len() > 1 { "s" } else { "" },
            listed(harmless)
        ));
    }
}

fn holds_agents(key: Value<'_>, value: Value<'_>) -> bool {
    let is_many =
        value.kind() == Kind::Map || value.items().next().is_some_and(|item| item.kind() == Kind::Map);
    is_many && !is_titled(key.text(), REMARKS)
}

fn has_list(record: Value<'_>) -> bool {
    record.get(&LIST_KEYS).is_some()
}

/// Whether it holds agents with lists or scores, and is not one agent's own record or scores.
pub(crate) fn is_side(agents: Value<'_>) -> bool {
    let has_scores = |own: Value<'_>| own.kind() == Kind::Map && !is_record(own);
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
pub(crate) fn read_lone_side(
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

pub(crate) fn read_side(
    agents: Value<'_>,
    title: Option<&str>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let mut side = Side::new(source.origin(), title);
    let no_texts = Texts::default();
    let scale = Scale::new(&no_texts, options.amounts().unwrap_or(Role::Rank), Habit::Point, options, notes);
    let mut add = |name: Value<'_>, value: Value<'_>| {
        side.agent(name.name()?, name.line())?;
        let Some(list) = value.get(&LIST_KEYS) else { return read_list(&mut side, value, scale, options) };
        read_terms(&mut side, name.name()?, value, options)?;
        read_list(&mut side, list, scale, options)
    };
    if agents.kind() == Kind::List {
        for record in agents.items() {
            let name =
                record.get(&NAME_KEYS).filter(|_| record.get(&LIST_KEYS).is_some()).ok_or_else(|| {
                    Error::input("expected an entry with a \"name\" and \"preferences\"")
                        .at(record.line())
                        .with_remedy("add what is missing")
                })?;
            add(name, record)?;
        }
    } else {
        agents
            .expect(Kind::Map, "a mapping of names to lists")?
            .entries()
            .try_for_each(|(name, value)| add(name, value))?;
    }
    Ok(side)
}

/// Reads what an agent's record has besides the list. Any key that would be left unread is an error.
fn read_terms(side: &mut Side, name: &str, record: Value<'_>, options: &MarketOptions) -> Result<()> {
    let (mut has_list, mut has_capacity) = (false, false);
    for (key, value) in record.entries() {
        let is_shown = side.fields.show(name, key, value, options);
        if options.text.ignores(key.text()) {
            continue;
        }
        let is_one_of = |keys: &[&str]| keys.iter().any(|own| own.eq_ignore_ascii_case(key.cell()));
        let is_repeat = if is_one_of(&LIST_KEYS) {
            std::mem::replace(&mut has_list, true)
        } else if side.fields.take(name, key, value, options)? || is_one_of(&NAME_KEYS) {
            false
        } else if is_capacity_key(key.text()) {
            side.capacity(seats_or_usual(value.cell(), options).map_err(|error| error.at(value.line()))?);
            std::mem::replace(&mut has_capacity, true)
        } else if is_minimum(key.text()) {
            if value.cell() != "0" && !options.is_assignment {
                return Err(lower_quota(key.text()).at(key.line()));
            } else if value.kind() != Kind::Null {
                side.minimum(minimum(value.cell()).map_err(|error| error.at(value.line()))?);
            }
            false
        } else if options.is_assignment && !is_shown && is_titled(key.text(), PINS) {
            side.fields.add(name, key, value, (key.cell(), Role::Pin))?;
            false
        } else if is_shown && !is_about_rules(key.text()) {
            false
        } else {
            return Err(Error::about(key.text(), "is not a key of an entry").at(key.line()).with_remedy(say!("an entry has \"preferences\" and perhaps \"capacity\"; to go without this one, pass [--ignore {}]", key.text())));
        };
        if is_repeat {
            return Err(Error::about(key.text(), "is this entry's second list or capacity")
                .at(key.line())
                .with_remedy("keep one"));
        }
    }
    Ok(())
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
        Kind::Map if options.amounts().is_some() || options.layout == Some(Layout::Ranks) => {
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
                (is_number(value.cell()) || is_missing(value.cell())) && !is_capacity(key.text())
            });
            let remedy = match has_numbers {
                true => {
                    say!(
                        "write a list; or pass [--scores] if a higher number is better, [--costs] if a lower one is, or [--layout ranks] if 1 is best"
                    )
                }
                false => say!("write a list, or put it under the key \"preferences\""),
            };
            Err(Error::input("expected a list of names, best first, but found a mapping")
                .at(list.line())
                .with_remedy(remedy))
        }
    }
}
