//! Why pins or minimums cannot be met, in the round's own names.

use kdiverse::{Error as Core, Round};

use super::reasons::{agreeing, named, people};
use crate::explain::explain;
use crate::sentence::{Sentence, say};
use crate::wording::{counted, listed, quoted};
use crate::{Error, ErrorKind, NamedMarket};

/// The least wanted places that are named.
const MOST_TO_CLOSE: usize = 3;

pub(super) fn error(error: Core, market: &NamedMarket, round: &Round) -> Error {
    let [people_names, place_names] = market.names();
    let need = |names, who: &[u32], needed: String| {
        format!(
            "{} {} {needed}{}",
            named(names, who),
            agreeing(who, "needs", "need"),
            agreeing(who, "", " together")
        )
    };
    let unmet = |need: String, but: String| format!("the minimums cannot be met: {need}, but {but}");
    let (message, remedy) = match error {
        Core::Unfilled { places, needed, people: listers, available, .. } => {
            let (them, names) = (agreeing(&places, "it", "any of them"), named(people_names, &listers));
            let supply = match listers.len() as u64 {
                0 => format!("nobody lists {them}"),
                count if count == available => {
                    format!("only {count} {} {them}: {names}", agreeing(&listers, "lists", "list"))
                }
                _ => format!("those who list {them} can fill only {available}: {names}"),
            };
            (unmet(need(place_names, &places, people(needed)), supply), way_to_fill(&places, market, round))
        }
        Core::Overfull { group, places, needed, capacity, .. } => {
            let limit = match group.zip(market.terms.groups.as_ref()) {
                Some((group, own)) => {
                    format!("the capacity of {} is {capacity}", named(&own.names, &[group]))
                }
                None => format!("its capacity is {capacity}"),
            };
            (
                unmet(need(place_names, &places, people(needed)), limit),
                say!("lower a minimum, or raise that capacity"),
            )
        }
        Core::Underserved { people: who, needed, places, available, .. } => {
            let (supply, remedy) = match who[..] {
                [one] if u64::from(market.left.capacity(one)) < needed => (
                    format!("their capacity is {}", market.left.capacity(one)),
                    say!(
                        "lower that minimum, or raise that capacity; `--takes N` sets it for whoever has none"
                    ),
                ),
                _ => (
                    format!(
                        "can get only {available} of those that they list: {}",
                        named(place_names, &places)
                    ),
                    say!("lower a minimum, add seats, or add to their lists"),
                ),
            };
            (unmet(need(people_names, &who, counted(needed, "place")), supply), remedy)
        }
        Core::PinsClash { pins, .. } if repeated(&pins).is_some() => {
            let (who, place) = repeated(&pins).unwrap_or_default();
            let (who, place) = (named(people_names, &[who]), named(place_names, &[place]));
            let message =
                format!("{who} is pinned to {place} in several periods, but nobody has a place twice");
            (message, say!("keep one of those pins"))
        }
        Core::PinsClash { pins, most, .. } => {
            (clash(&pins, most, market, round), say!("drop a pin, or raise a capacity"))
        }
        Core::Unmet { people: who, places, is_proved, .. } => {
            let short = who
                .iter()
                .map(|&own| people_names.get(own))
                .chain(places.iter().map(|&own| place_names.get(own)));
            let (terms, short) = (&market.terms, listed(short));
            let rules = [(!terms.pins.is_empty(), "pins"), (!terms.periods.is_empty(), "periods")];
            let rules: Vec<_> = rules.iter().filter(|own| own.0).map(|own| own.1).collect();
            let rest = format!(
                "every limit with these {}; the closest falls short for {short}",
                rules.join(" and ")
            );
            if !is_proved {
                let remedy =
                    say!("a larger `--effort` searches for longer; or lower a minimum, or drop a pin");
                return Error::new(
                    ErrorKind::Limit,
                    format!("the search found no timetable that meets {rest}"),
                )
                .with_remedy(remedy);
            }
            (format!("no assignment meets {rest}"), say!("lower a minimum, or drop a pin"))
        }
        other => return explain(other),
    };
    Error::new(ErrorKind::NoSolution, message).with_remedy(remedy)
}

/// Which place to close is the organiser's choice, so this only says which are least wanted.
fn way_to_fill(places: &[u32], market: &NamedMarket, round: &Round) -> Sentence {
    // For each place: its first choices, and all who list it.
    let mut demand = vec![(0, 0); market.right.agent_count()];
    for person in 0..market.left.agent_count() as u32 {
        for &place in market.left.list(person) {
            let is_first = round.find_pair(person, place).is_some_and(|pair| round.rank(pair) == 1);
            let own = &mut demand[place as usize];
            *own = (own.0 + usize::from(is_first), own.1 + 1);
        }
    }
    let mut places = places.to_vec();
    places.sort_by_key(|&place| (demand[place as usize].1, demand[place as usize].0));
    let told = places.iter().take(MOST_TO_CLOSE).map(|&place| {
        let (firsts, all) = demand[place as usize];
        format!("{} (on {}, first on {firsts})", quoted(&market.right_names.get(place)), counted(all, "list"))
    });
    let closing = match places[..] {
        [_] => "closing it would help".into(),
        _ => format!(
            "closing a place would help, and the least wanted are {}",
            told.collect::<Vec<_>>().join(", ")
        ),
    };
    let anywhere = match market.terms.unlisted_last {
        true => say!(""),
        false => say!(", or pass [--unlisted last] to place people where they did not ask to go"),
    };
    say!("{}; to close one, give it a capacity and a minimum of 0. Or lower a minimum{}", closing, anywhere)
}

fn repeated(pins: &[(u32, u32)]) -> Option<(u32, u32)> {
    pins.windows(2).find(|two| two[0] == two[1]).map(|two| two[0])
}

fn clash(pins: &[(u32, u32)], most: usize, market: &NamedMarket, round: &Round) -> String {
    let [people_names, place_names] = market.names();
    let (mut who, mut places): (Vec<u32>, Vec<u32>) = pins.iter().copied().unzip();
    who.dedup();
    places.sort_unstable();
    places.dedup();
    let limit = match (&who[..], &places[..]) {
        (_, &[place]) if round.seats(place) as usize == most => format!("it has {}", counted(most, "seat")),
        (&[person], _) if market.left.capacity(person) as usize == most => {
            format!("they take {}", counted(most, "place"))
        }
        _ if market.terms.periods.is_empty() => {
            format!("the capacities allow only {most} of these {} pairs", pins.len())
        }
        _ => format!(
            "the periods and the capacities allow only {most} of {}",
            counted(pins.len(), "such pair")
        ),
    };
    let (are, places) = (agreeing(&who, "is", "are"), named(place_names, &places));
    format!("the pins cannot all hold: {} {are} pinned to {places}, but {limit}", named(people_names, &who))
}
