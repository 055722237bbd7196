//! Why minimums cannot be met, or why people go unplaced, in the round's own names.

use kdiverse::{Error as Core, Shortage};

use crate::explain::explain;
use crate::problems::Value;
use crate::problems::pairs::Cast;
use crate::sentence::{Sentence, say};
use crate::wording::{counted, listed};
use crate::{Error, ErrorKind, Names};

/// The shortages that are spelled out. JSON has them all.
const MOST_TOLD: usize = 3;

fn named(names: &Names, indices: &[u32]) -> String {
    listed(indices.iter().map(|&index| names.get(index)))
}

pub(super) fn people(count: u64) -> String {
    format!("{count} {}", if count == 1 { "person" } else { "people" })
}

/// `one` or `several`, to agree with the number of some things.
fn agreeing<'a>(things: &[u32], one: &'a str, several: &'a str) -> &'a str {
    if things.len() == 1 { one } else { several }
}

pub(super) fn unmet(error: Core, cast: &Cast) -> Error {
    let need = |places: &[u32], needed: u64| {
        let (verb, together) = (agreeing(places, "needs", "need"), agreeing(places, "", " together"));
        format!("{} {verb} {}{together}", named(&cast.names[1], places), people(needed))
    };
    let (need, but, remedy) = match error {
        Core::Unfilled { places, needed, people: listers, available, .. } => {
            let (them, names) = (agreeing(&places, "it", "any of them"), named(&cast.names[0], &listers));
            let supply = match listers.len() as u64 {
                0 => format!("nobody lists {them}"),
                count if count == available => {
                    format!("only {count} {} {them}: {names}", agreeing(&listers, "lists", "list"))
                }
                _ => format!("those who list {them} can fill only {available}: {names}"),
            };
            let remedy = say!(
                "lower a minimum, or pass [--unlisted last] to place people where they did not ask to go"
            );
            (need(&places, needed), supply, remedy)
        }
        Core::Overfull { group, places, needed, capacity, .. } => {
            let limit = match group.zip(cast.groups.as_ref()) {
                Some((group, own)) => {
                    format!("the capacity of {} is {capacity}", named(&own.names, &[group]))
                }
                None => format!("its capacity is {capacity}"),
            };
            (need(&places, needed), limit, say!("lower a minimum, or raise that capacity"))
        }
        other => return explain(other),
    };
    Error::new(ErrorKind::NoSolution, format!("the minimums cannot be met: {need}, but {but}"))
        .with_remedy(remedy)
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

fn told(Shortage { people: who, places, groups, wanted, seats, .. }: &Shortage, cast: &Cast) -> String {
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
    format!("{lead}: {listing}, {room}{}.", because.unwrap_or_default())
}

pub(super) fn shortage_value(own: &Shortage, cast: &Cast) -> Value {
    let names = |names: &Names, indices: &[u32]| {
        Value::List(indices.iter().map(|&at| Value::Text(names.get(at).into())).collect())
    };
    let nobody = Names::default();
    Value::Object(vec![
        ("people", names(&cast.names[0], &own.people)),
        ("places", names(&cast.names[1], &own.places)),
        ("supervisors", names(cast.groups.as_ref().map_or(&nobody, |own| &own.names), &own.groups)),
        ("wanted", Value::number(own.wanted)),
        ("seats", Value::number(own.seats)),
    ])
}
