//! Why people go unplaced, in the round's own names.

use kdiverse::{Shortage, Side};

use crate::Names;
use crate::problems::Value;
use crate::problems::pairs::Cast;
use crate::sentence::Sentence;
use crate::wording::{MOST_EXAMPLES, counted, listed, listed_up_to, named_or_counted};

/// The shortages that are spelled out. The table of the unplaced has them all.
const MOST_TOLD: usize = 3;

pub(super) fn named(names: &Names, indices: &[u32]) -> String {
    listed(indices.iter().map(|&index| names.get(index)))
}

pub(super) fn people(count: u64) -> String {
    format!("{count} {}", if count == 1 { "person" } else { "people" })
}

/// Such as `2 people ("Ana", "Bo")`, or just their number if they are more than `most_named`.
pub(super) fn group(who: &[u32], cast: &Cast, most_named: usize) -> String {
    let (count, names) = (people(who.len() as u64), who.iter().map(|&person| cast.names[0].get(person)));
    match who.len() {
        0 => "nobody".into(),
        many if many > most_named => count,
        _ => format!("{count} ({})", listed_up_to(most_named, names)),
    }
}

/// `one` or `several`, to agree with the number of some things.
pub(super) fn agreeing<'a>(things: &[u32], one: &'a str, several: &'a str) -> &'a str {
    if things.len() == 1 { one } else { several }
}

/// A sentence for each reason why someone goes without a place. `are_listed` is whether people listed all that they can have.
pub(super) fn shortfalls(shortages: &[Shortage], cast: &Cast, are_listed: bool) -> Vec<Sentence> {
    let mut worst_first: Vec<&Shortage> = shortages.iter().collect();
    worst_first.sort_by_key(|own| (!own.places.is_empty(), std::cmp::Reverse(own.wanted - own.seats)));
    let most = MOST_TOLD + shortages.iter().filter(|own| own.places.is_empty()).count();
    let untold = worst_first.split_off(most.min(worst_first.len()));
    let mut reasons: Vec<Sentence> =
        worst_first.into_iter().map(|own| told(own, cast, are_listed).into()).collect();
    if !untold.is_empty() {
        let missing: u64 = untold.iter().map(|own| own.wanted - own.seats).sum();
        let (groups, seats) = (counted(untold.len(), "other group"), counted(missing, "more seat"));
        reasons.push(format!("For the same reason {groups} of people would need {seats}.").into());
    }
    reasons
}

fn told(shortage: &Shortage, cast: &Cast, are_listed: bool) -> String {
    let Shortage { people: who, places, groups, wanted, seats, periods, .. } = shortage;
    let (those, missing) = (group(who, cast, MOST_EXAMPLES), wanted - seats);
    let named = |names: &Names, which: &[u32], plural| {
        named_or_counted(which.iter().map(|&own| names.get(own)), plural)
    };
    if places.is_empty() {
        return format!("{those} cannot be placed, having no {}choices.", cast.known(Side::Left));
    }
    let verb = if are_listed { "listed only" } else { agreeing(who, "competes for", "compete for") };
    let listing = format!("{those} {verb} {}", named(&cast.names[1], places, "places"));
    let room = format!("which {} {} for them", agreeing(places, "has", "have"), counted(*seats, "seat"));
    let because = cast.groups.as_ref().filter(|_| !groups.is_empty()).map(|own| {
        format!(
            ", given the {} of {}",
            agreeing(groups, "capacity", "capacities"),
            named(&own.names, groups, "supervisors")
        )
    });
    let lead = match *wanted == who.len() as u64 {
        true => format!("{} must go unplaced", people(missing)),
        false => format!("{missing} of {} cannot be had", counted(*wanted, "wanted seat")),
    };
    if (1..cast.periods.len()).contains(&periods.len()) {
        let (when, because) =
            (named_or_counted(period_names(periods, cast), "periods"), because.unwrap_or_default());
        let (whose, together) =
            (if are_listed { "listed by" } else { "open to" }, agreeing(periods, "", " together"));
        let lacking = counted(missing, "seat");
        return format!(
            "{lead}: in {when}{together}, the places {whose} {those} are {lacking} short{because}."
        );
    }
    if are_listed && places.len() > 1 && places.len() == cast.names[1].len() {
        let (all, seats) = (counted(places.len(), "place"), counted(*seats, "seat"));
        return format!("{lead}: the {all} have only {seats} for {those}{}.", because.unwrap_or_default());
    }
    format!("{lead}: {listing}, {room}{}.", because.unwrap_or_default())
}

fn period_names<'a>(periods: &'a [u32], cast: &'a Cast) -> impl ExactSizeIterator<Item = &'a String> {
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
