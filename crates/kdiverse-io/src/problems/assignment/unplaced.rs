//! Why each person goes short: what stands between them and every place that they would take.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use foldhash::HashSet;
use kdiverse::{Shortage, Side};

use super::Allocation;
use super::reasons::people;
use crate::problems::Solution;
use crate::problems::obstacles::{
    Accounts, Obstacle, Obstacles, Reasons, Room, TAKES_NONE, entries_of, on_the_rest,
};
use crate::wording::counted;

impl Accounts for Allocation {
    fn takes(&self) -> &[u32] {
        &self.takes
    }

    fn has_choices(&self, person: u32) -> bool {
        self.best.round().pairs_of(person).next().is_some()
    }

    fn reasons<'a>(
        &'a self,
        _: Side,
        solution: &'a Solution,
        is_narrowed: bool,
        room: Room<'a>,
    ) -> Reasons<'a> {
        let mut shortages = vec![None; self.takes.len()];
        for shortage in self.shortages.iter().filter(|own| !own.places.is_empty()) {
            shortage.people.iter().for_each(|&person| shortages[person as usize] = Some(shortage));
        }
        let seats = solution.timed().map(|(pair, period)| (self.best.round().pair(pair), period));
        let unpinned = seats.filter(|own| self.pins.binary_search(&own.0).is_err());
        let unpinned =
            (!self.pins.is_empty()).then(|| unpinned.map(|((_, place), period)| (place, period)).collect());
        let case =
            Case { of: self, solution, room, shortages, unpinned, is_narrowed, is_best: OnceLock::new() };
        Box::new(move |person, period| case.reason(person, period))
    }
}

/// One assignment.
struct Case<'a> {
    of: &'a Allocation,
    solution: &'a Solution,
    room: Room<'a>,
    /// For each person.
    shortages: Vec<Option<&'a Shortage>>,
    /// Each place and period with someone who is not pinned there, if anyone is pinned.
    unpinned: Option<HashSet<(u32, Option<u32>)>>,
    is_narrowed: bool,
    /// False if it is only within a gap of the best.
    is_best: OnceLock<bool>,
}

impl Case<'_> {
    fn reason(&self, person: u32, period: Option<u32>) -> String {
        let of = self.of;
        if of.takes[person as usize] == 0 {
            return TAKES_NONE.into();
        }
        let written: Option<HashSet<u32>> =
            of.written.as_ref().map(|own| own.list(person).iter().copied().collect());
        let is_listed = |place: u32| {
            written.as_ref().is_none_or(|own| own.contains(&place))
                && !of.timed.lacks((person, place), period)
        };
        // `rest` is what keeps them from the places that they did not list.
        let (mut obstacles, mut rest) = (Obstacles::default(), BTreeSet::new());
        let (mut listed, mut is_any_open) = (0, false);
        for (pair, place) in of.best.round().pairs_of(person) {
            let (is_listed, obstacle) = (is_listed(place), self.obstacle(pair, period));
            let is_open = obstacle >= Obstacle::Harmful && of.accepts_unlisted;
            (listed, is_any_open) = (listed + usize::from(is_listed), is_any_open || (is_open && !is_listed));
            if is_listed || is_open {
                obstacles.add(obstacle, place);
            } else {
                rest.insert(obstacle);
            }
        }
        let vetoed = entries_of(&of.vetoed, person, |own| own.0).iter().filter(|own| is_listed(own.1));
        let accounted = of.best.round().pairs_of(person).count() + vetoed.clone().count();
        rest.extend((accounted < of.cast.names[1].len()).then_some(Obstacle::Vetoed));
        for &(_, place, _) in vetoed {
            listed += 1;
            obstacles.add(Obstacle::Vetoed, place);
        }

        let then = if period.is_some() && !of.timed.is_empty() { " for that time" } else { "" };
        let comes_last =
            of.accepts_unlisted && of.seed.is_some() && written.as_ref().is_some_and(HashSet::is_empty);
        let known = of.cast.known(Side::Left);
        let blank = format!(
            "They listed no {known}place{}.",
            if comes_last { ", so the others came first" } else { then }
        );
        let noun = if is_any_open { "places" } else { "of their choices" };
        let mut sentences = Vec::from_iter((listed == 0).then_some(blank));
        sentences.extend(obstacles.told(&of.cast, Side::Right, noun, !is_any_open));
        let is_crowded = obstacles.has(Obstacle::Full) || obstacles.has(Obstacle::SupervisorFull);
        if of.accepts_unlisted && !is_any_open {
            sentences.extend(match listed {
                0 if rest.contains(&Obstacle::Held) => Some("No other place is open to them.".into()),
                0 => Some("No place is open to them.".into()),
                _ => on_the_rest("Every other place", &rest),
            });
        } else if !is_crowded && sentences.len() == 1 && obstacles.has(Obstacle::Held) {
            sentences.push(format!("They listed no other {known}place{then}."));
        }
        let competes = |own: &&Shortage| is_crowded && own.people.len() > 1 && own.seats > 0;
        if let Some(shortage) = self.shortages[person as usize].filter(competes) {
            sentences.push(on_shortage(shortage));
            sentences.extend(self.on_other_assignments(person));
        }
        sentences.join(" ")
    }

    /// Whether someone without any place has one in another best assignment, if that is known.
    fn on_other_assignments(&self, person: u32) -> Option<String> {
        let (of, members) = (self.of, &self.solution.members);
        let pairs = || of.best.round().pairs_of(person).map(|own| own.0);
        let is_placed = pairs().any(|pair| members.binary_search(&pair).is_ok());
        if is_placed || !self.is_best.get_or_init(|| of.best.is_best(members)) {
            return None;
        }
        let varying = of.varying.get_or_init(|| of.best.in_some().collect());
        if pairs().any(|pair| varying.binary_search(&pair).is_ok()) {
            return Some(format!(
                "An equally good assignment places them, so {}.",
                of.decision(self.is_narrowed)
            ));
        }
        // A search knows only some of the best.
        (!of.best.is_searched()).then(|| "No equally good assignment places them.".into())
    }

    fn obstacle(&self, pair: u32, period: Option<u32>) -> Obstacle {
        let (of, round) = (self.of, self.of.best.round());
        let ends @ (_, place) = round.pair(pair);
        let score = || match period.filter(|_| !of.timed.is_empty()) {
            Some(period) => of.timed.score(ends, period),
            None => round.score(pair),
        };
        let is_pinned_full = || self.unpinned.as_ref().is_some_and(|own| !own.contains(&(place, period)));
        match (self.room)(place, period) {
            _ if self.solution.members.binary_search(&pair).is_ok() => Obstacle::Held,
            Some(Obstacle::Full) if is_pinned_full() => Obstacle::FullOfPinned,
            Some(obstacle) => obstacle,
            None => match score().filter(|_| of.is_optional) {
                Some(..0) => Obstacle::Harmful,
                Some(0) => Obstacle::Worthless,
                _ => Obstacle::Unchosen,
            },
        }
    }
}

fn on_shortage(Shortage { people: who, wanted, seats, .. }: &Shortage) -> String {
    let count = people(who.len() as u64);
    match *wanted == who.len() as u64 {
        true => format!("They are among {count} who compete for {}.", counted(*seats, "seat")),
        false => format!("They are among {count} who want {wanted} seats in all, and can get only {seats}."),
    }
}
