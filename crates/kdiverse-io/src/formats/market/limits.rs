//! Limits in JSON or YAML: a mapping of names to capacities, or to records such as `{"capacity": 2, "lecturer": 1}`.

use crate::error::Origin;
use crate::load::market::roster::{Entry, ROUND_SIDES, Roster, side_called};
use crate::load::market::side::{minimum, seats, seats_or_usual};
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::sniff::lexicon::is_titled;
use crate::sniff::lexicon::limits::{
    is_capacity_key, is_group, is_maximum, is_minimum, is_supervisors_capacity,
};
use crate::sniff::lexicon::periods::PERIOD;
use crate::sniff::market::concerns::is_about_rules;
use crate::sniff::market::limits::Kind as Whose;
use crate::text::document::{Kind, Value};
use crate::{Error, Result};

/// Whether a value is a place's limits.
pub(crate) fn is_record(value: Value<'_>) -> bool {
    let is_limit = |title: &str| is_capacity_key(title) || is_minimum(title) || is_group(title);
    value.entries().any(|(key, own)| is_limit(key.text()) && own.kind() != Kind::Map)
}

/// `{"hospitals": {"city": 2}}`, or just `{"city": 2}`. A place may have a record in place of its capacity.
pub(crate) fn read(
    map: Value<'_>,
    title: &str,
    (whose, sides): (Whose, [&str; 2]),
    origin: &Origin,
    options: &MarketOptions,
) -> Result<Roster> {
    let mut roster = Roster { title: title.into(), ..Roster::new(origin, Vec::new()) };
    for (key, value) in map.expect(Kind::Map, "a mapping of names to capacities")?.entries() {
        // A place may well be called "Workplace".
        let is_side = match whose {
            Whose::Capacities => side_called(sides, key.text()).is_ok(),
            _ => [["left", "right"], ROUND_SIDES].as_flattened().contains(&key.text()) && !is_record(value),
        };
        if value.kind() == Kind::Map && (is_side || whose == Whose::Capacities) {
            let side = side_called(sides, key.text()).map_err(|error| error.at(key.line()))?;
            value.entries().try_for_each(|own| add(&mut roster, own, Some(side), whose, options))?;
        } else if value.kind() != Kind::Null || !is_side {
            add(&mut roster, (key, value), None, whose, options)?;
        }
    }
    Ok(roster)
}

fn add(
    roster: &mut Roster,
    (name, value): (Value<'_>, Value<'_>),
    side: Option<usize>,
    whose: Whose,
    options: &MarketOptions,
) -> Result<()> {
    let number = |value: Value<'_>| seats(value.cell()).map_err(|error| error.at(value.line()));
    let capacity = |value: Value<'_>| match whose {
        Whose::Supervisors => number(value).map(Some),
        _ if matches!(value.kind(), Kind::List | Kind::Map) => number(value).map(Some),
        _ => seats_or_usual(value.cell(), options).map_err(|error| error.at(value.line())),
    };
    let (is_place, seats) = (whose == Whose::Places, (whose == Whose::Supervisors).then_some(u32::MAX));
    let (mut entry, mut has_seats) = (Entry { seats, side, ..Entry::new(name.name()?, name.line()) }, false);
    if value.kind() != Kind::Map || whose == Whose::Capacities {
        roster.entries.push(Entry { seats: capacity(value)?, ..entry });
        return Ok(());
    }
    let mut by_period = None;
    for (key, own) in value.entries() {
        let is_shown = is_place && roster.fields.show(&entry.name, key, own, options);
        match key.text() {
            title if options.text.ignores(title) => {}
            _ if roster.fields.take(&entry.name, key, own, options)? => {}
            title if is_place && is_supervisors_capacity(title) => entry.group_seats = Some(number(own)?),
            title
                if (is_capacity_key(title) || is_maximum(title))
                    && !std::mem::replace(&mut has_seats, true) =>
            {
                entry.seats = capacity(own)?
            }
            title if is_place && is_minimum(title) => {
                entry.minimum = minimum(own.cell()).map_err(|error| error.at(own.line()))?;
                roster.minimum_title = title.into();
            }
            title if is_place && options.is_assignment && is_titled(title, PERIOD) && !is_shown => {
                match own.kind() {
                    Kind::Map => by_period = Some(own),
                    Kind::Scalar => entry.periods = own.cell().into(),
                    _ => entry.periods = own.items().map(|own| own.cell()).collect::<Vec<_>>().join(";"),
                }
            }
            title if is_place && is_group(title) => {
                entry.group = (own.kind() != Kind::Null).then(|| own.name()).transpose()?.map(Into::into);
                (entry.is_unsupervised, roster.group_title) = (entry.group.is_none(), title.into());
            }
            "preferences" if !is_place => roster.has_unused_lists = true,
            title if is_shown && !is_about_rules(title) => {}
            title => {
                let known =
                    if is_place { "\"capacity\", \"minimum\" and \"supervisor\"" } else { "\"capacity\"" };
                let remedy =
                    say!("the keys are {}; to go without this one, pass [--ignore {}]", known, title);
                return Err(Error::about(title, "is not a key that is read here")
                    .at(key.line())
                    .with_remedy(remedy));
            }
        }
    }
    if entry.group_seats.is_some() && entry.group.is_none() {
        let error = Error::about(&entry.name, "has a supervisor's capacity, but no supervisor");
        return Err(error.at(entry.line).with_remedy("add a key \"supervisor\""));
    }
    let Some(periods) = by_period.filter(|own| own.entries().next().is_some()) else {
        roster.entries.push(entry);
        return Ok(());
    };
    for (period, limits) in periods.entries() {
        let entry = Entry { periods: period.name()?.into(), line: period.line(), ..entry.clone() };
        roster.entries.push(in_period(entry, limits, capacity)?);
    }
    Ok(())
}

/// A place with its `limits` for one period, which are a capacity or a record.
fn in_period(
    mut entry: Entry,
    limits: Value<'_>,
    capacity: impl Fn(Value<'_>) -> Result<Option<u32>>,
) -> Result<Entry> {
    if limits.kind() != Kind::Map {
        return Ok(Entry { seats: capacity(limits)?, ..entry });
    }
    for (key, own) in limits.entries() {
        match key.text() {
            title if is_capacity_key(title) || is_maximum(title) => entry.seats = capacity(own)?,
            title if is_minimum(title) => {
                entry.minimum = minimum(own.cell()).map_err(|error| error.at(own.line()))?
            }
            title => {
                let error = Error::about(title, "is not a key that is read here").at(key.line());
                return Err(error.with_remedy("the keys of a period are \"capacity\" and \"minimum\""));
            }
        }
    }
    Ok(entry)
}
