//! Why people go unplaced, in the round's own names.

use kdiverse::Shortage;

use crate::Names;
use crate::problems::Value;
use crate::problems::pairs::Cast;
use crate::sentence::{Sentence, say};
use crate::wording::{counted, listed};

/// The shortages that are spelled out. JSON has them all.
const MOST_TOLD: usize = 3;

pub(super) fn named(names: &Names, indices: &[u32]) -> String {
    listed(indices.iter().map(|&index| names.get(index)))
}

pub(super) fn people(count: u64) -> String {
    format!("{count} {}", if count == 1 { "person" } else { "people" })
}

/// `one` or `several`, to agree with the number of some things.
pub(super) fn agreeing<'a>(things: &[u32], one: &'a str, several: &'a str) -> &'a str {
    if things.len() == 1 { one } else { several }
}

/// A sentence for each reason why someone goes without a place.
pub(super) fn shortfalls(shortages: &[Shortage], cast: &Cast) -> Vec<Sentence> {
    let mut worst_first: Vec<&Shortage> = shortages.iter().collect();
    worst_first.sort_by_key(|own| (!own.places.is_empty(), std::cmp::Reverse(own.wanted - own.seats)));
    let most = MOST_TOLD + shortages.iter().filter(|own| own.places.is_empty()).count();
    let untold = worst_first.split_off(most.min(worst_first.len()));
    let mut reasons: Vec<Sentence> = worst_first.into_iter().map(|own| told(own, cast).into()).collect();
    if !untold.is_empty() {
        let missing: u64 = untold.iter().map(|own| own.wanted - own.seats).sum();
        let (groups, seats) = (counted(untold.len(), "other group"), counted(missing as usize, "more seat"));
        reasons.push(say!(
            "For the same reason {} of people would need {}; `--format json` names them all.",
            groups,
            seats
        ));
    }
    reasons
}

fn told(shortage: &Shortage, cast: &Cast) -> String {
    let Shortage { people: who, places, groups, wanted, seats, periods, .. } = shortage;
    let (count, names, missing) = (people(who.len() as u64), named(&cast.names[0], who), wanted - seats);
    if places.is_empty() {
        return format!("{count} cannot be placed, having no choices: {names}.");
    }
    let listing = format!("{count} ({names}) listed only {}", named(&cast.names[1], places));
    let room =
        format!("which {} {} for them", agreeing(places, "has", "have"), counted(*seats as usize, "seat"));
    let because = cast.groups.as_ref().filter(|_| !groups.is_empty()).map(|own| {
        format!(", given the {} of {}", agreeing(groups, "capacity", "capacities"), named(&own.names, groups))
    });
    let lead = match *wanted == who.len() as u64 {
        true => format!("{} must go unplaced", people(missing)),
        false => format!("{missing} of {} cannot be had", counted(*wanted as usize, "wanted seat")),
    };
    if (1..cast.periods.len()).contains(&periods.len()) {
        let (when, because) = (listed(period_names(periods, cast)), because.unwrap_or_default());
        return format!(
            "{lead}: in {when}, the places listed by {count} ({names}) have too few seats{because}."
        );
    }
    format!("{lead}: {listing}, {room}{}.", because.unwrap_or_default())
}

fn period_names<'a>(periods: &'a [u32], cast: &'a Cast) -> impl Iterator<Item = &'a String> {
    periods.iter().map(|&period| &cast.periods[period as usize])
}

pub(super) fn shortage_value(own: &Shortage, cast: &Cast) -> Value {
    let names = |names: &Names, indices: &[u32]| {
        Value::List(indices.iter().map(|&at| Value::Text(names.get(at).into())).collect())
    };
    let nobody = Names::default();
    let periods = Value::List(period_names(&own.periods, cast).cloned().map(Value::Text).collect());
    let fields = [
        ("people", names(&cast.names[0], &own.people)),
        ("places", names(&cast.names[1], &own.places)),
        ("supervisors", names(cast.groups.as_ref().map_or(&nobody, |own| &own.names), &own.groups)),
        ("wanted", Value::number(own.wanted)),
        ("seats", Value::number(own.seats)),
    ];
    Value::Object(
        fields.into_iter().chain((!cast.periods.is_empty()).then_some(("periods", periods))).collect(),
    )
}
