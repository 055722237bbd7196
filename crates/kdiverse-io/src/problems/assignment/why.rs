//! What stands between a person and each of their choices, in words that could be sent to them.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kdiverse::{Detour, Monitor, Rule, Side};

use super::Allocation;
use super::reasons::people;
use super::total::Addend;
use crate::problems::abilities::{Explains, Shown};
use crate::problems::reasons::{MOST_NAMED, outcome, vetoed};
use crate::problems::vocabulary::{UNLISTED, period_title};
use crate::text::number::format_units;
use crate::wording::{counted, joined, ordinal};
use crate::{Hurdle, Names, Why};

impl Explains for Allocation {
    fn people(&self) -> &Names {
        &self.cast.names[0]
    }

    fn why(&self, person: u32, shown: &Shown, monitor: &Monitor) -> kdiverse::Result<Why> {
        let Shown { solution, periods, is_narrowed } = *shown;
        let (round, is_best) = (self.best.round(), self.best.is_best(solution));
        let case = Case { of: self, person, solution, periods, is_best, is_narrowed };
        let own = (0..round.pair_count() as u32).filter(|&pair| round.pair(pair).0 == person);
        let mut pairs: Vec<u32> = own.filter(|&pair| case.is_listed(pair) || case.is_held(pair)).collect();
        pairs.sort_by_key(|&pair| round.rank(pair));
        // One that is only within a gap has no detours of its own, so those of a best one stand in.
        let best = if is_best {
            solution.to_vec()
        } else {
            self.best.iter().next().transpose()?.unwrap_or_default()
        };
        let detours = self.best.detours(&best, &pairs, monitor)?;
        let hurdle = |&pair: &u32| {
            let detour = detours.iter().find(|own| own.gained[0] == pair);
            let extra = detour.map_or(best.binary_search(&pair).ok().map(|_| 0), |own| own.extra_total);
            let extra_total = extra.map(|units| format_units(units, self.total.scale));
            Hurdle {
                place: round.pair(pair).1,
                name: case.place(pair).into(),
                rank: case.best_rank(pair),
                is_listed: case.is_listed(pair),
                is_held: case.is_held(pair),
                reason: case.chosen_for(pair) + &case.reason(pair, detour, extra_total.as_deref()),
                extra_total,
            }
        };
        let name = String::from(case.name(person));
        let ruled_out = self.vetoed.iter().filter(|own| own.0 == person).map(|&(_, place, rank)| {
            let title = String::from(self.cast.names[1].get(place));
            let reason = vetoed(&title, &name);
            Hurdle { place, name: title, rank, is_listed: true, is_held: false, extra_total: None, reason }
        });
        let mut choices: Vec<Hurdle> = pairs.iter().map(hurdle).chain(ruled_out).collect();
        choices.sort_by_key(|own| own.rank);
        let none = match self.cast.known(Side::Left) {
            "" => "none".into(),
            known => format!("no {known}place"),
        };
        let blank = match choices.iter().any(|own| own.is_listed) {
            true => String::new(),
            false if self.written.is_some() && self.seed.is_some() => {
                format!(" They listed {none}, so the others came first.")
            }
            false => format!(" They listed {none}."),
        };
        Ok(Why { person, name, outcome: case.outcome() + &blank, choices })
    }
}

/// One person in one assignment.
struct Case<'a> {
    of: &'a Allocation,
    person: u32,
    solution: &'a [u32],
    periods: &'a [u32],
    /// False if it is only within a gap of the best.
    is_best: bool,
    is_narrowed: bool,
}

impl Case<'_> {
    fn ends(&self, pair: u32) -> (u32, u32) {
        self.of.best.round().pair(pair)
    }

    fn rank(&self, pair: u32) -> u32 {
        self.of.best.round().rank(pair)
    }

    /// With a list for each period, the best of its ranks.
    fn best_rank(&self, pair: u32) -> u32 {
        self.of.timed.of(self.ends(pair)).map(|own| own.1).min().unwrap_or(self.rank(pair))
    }

    /// A sentence on the periods that a place was chosen for, and a space, if there is a list for each.
    fn chosen_for(&self, pair: u32) -> String {
        let ranks = self.of.timed.of(self.ends(pair));
        match Vec::from_iter(
            ranks.map(|(period, rank)| format!("{} for {}", ordinal(rank), self.period(period))),
        ) {
            ranks if ranks.is_empty() => String::new(),
            ranks => format!("It was ranked {}. ", joined(ranks)),
        }
    }

    fn period(&self, period: u32) -> String {
        period_title(&self.of.cast.periods[period as usize])
    }

    fn name(&self, person: u32) -> Cow<'_, str> {
        self.of.cast.names[0].get(person)
    }

    fn place(&self, pair: u32) -> Cow<'_, str> {
        self.of.cast.names[1].get(self.ends(pair).1)
    }

    fn is_held(&self, pair: u32) -> bool {
        self.solution.binary_search(&pair).is_ok()
    }

    fn is_listed(&self, pair: u32) -> bool {
        !self.of.is_on_no_list(pair)
    }

    /// Such as "2nd choice".
    fn choice(&self, pair: u32) -> String {
        if self.of.is_unlisted(pair) {
            UNLISTED.into()
        } else {
            format!("{} choice", ordinal(self.rank(pair)))
        }
    }

    /// A place with what it is to its person.
    fn wish(&self, pair: u32) -> String {
        format!("{} ({})", self.place(pair), self.choice(pair))
    }

    /// The person's own pairs, each after its place in the solution.
    fn held(&self) -> impl Iterator<Item = (usize, u32)> {
        self.solution.iter().copied().enumerate().filter(|own| self.ends(own.1).0 == self.person)
    }

    fn outcome(&self) -> String {
        let mut held: Vec<_> =
            self.held().map(|(at, pair)| (self.periods.get(at), self.rank(pair), pair)).collect();
        held.sort_unstable();
        let told = held.into_iter().map(|(period, _, pair)| match period {
            Some(&period) => format!("{} in {}", self.wish(pair), self.period(period)),
            None => self.wish(pair),
        });
        outcome(&self.name(self.person), told.collect())
    }

    fn reason(&self, pair: u32, detour: Option<&Detour>, extra: Option<&str>) -> String {
        let (name, place) = (self.name(self.person), self.place(pair));
        let takes_it = |own: &Detour| own.lost.iter().all(|&lost| self.ends(lost).0 != self.person);
        let is_no_better =
            self.held().count() > 0 && self.held().all(|own| self.rank(own.1) < self.best_rank(pair));
        if self.is_held(pair) {
            return format!("{name} has this place.");
        } else if is_no_better && !(self.of.has_several && self.is_best && detour.is_some_and(takes_it)) {
            let better = if self.held().count() == 1 { "a place" } else { "places" };
            return format!("{name} has {better} that they ranked higher.");
        }
        if self.of.best.round().seats(self.ends(pair).1) == 0 {
            return format!("{place} has no seats.");
        } else if extra.is_none() && self.of.timed.is_untimely(self.ends(pair)) {
            return format!("{place} does not run in a period for which {name} chose it.");
        }
        let (harm, is_searched) = (detour.and_then(|own| own.harm), self.of.best.is_searched());
        let way = match detour {
            _ if !self.is_best && extra == Some("0") && harm.is_none() => {
                format!("A best assignment gives it to {name}, but this one was allowed a worse total.")
            }
            None if is_searched => "The search found no timetable that has it.".into(),
            None => "The limits leave no way to give it to them.".into(),
            Some(_) if !self.is_best => {
                format!("Giving it to {name} in a best assignment {}", self.price(extra, harm))
            }
            Some(own) => {
                let change = if is_searched { "One change" } else { "The least change" };
                format!(
                    "{change} that gives it to {name} is this: {}. That {}",
                    self.moves(own),
                    self.price(extra, harm)
                )
            }
        };
        let is_doubtful = harm.is_some() && detour.is_some_and(|own| !own.is_proved);
        let doubt =
            if is_doubtful { " A way that does less harm may exist, but none was found." } else { "" };
        format!("{place} {}. {way}{doubt}", self.fullness(self.ends(pair).1))
    }

    /// Whether a place or its supervisor is full, and of whom.
    fn fullness(&self, place: u32) -> String {
        let (cast, times) = (&self.of.cast, self.of.cast.periods.len().max(1));
        let went = |seats: usize, is_counted: &dyn Fn(u32) -> bool| {
            let is_rival = |&own: &u32| self.ends(own).0 != self.person && is_counted(self.ends(own).1);
            let holders: Vec<u32> = self.solution.iter().copied().filter(is_rival).collect();
            let room = if seats == 1 { "one seat".into() } else { counted(seats, "seat") };
            let when = if times > 1 && seats > 1 { " over all periods" } else { "" };
            (holders.len() >= seats && seats > 0)
                .then(|| format!("{room}{when} went to {}", self.holders(holders)))
        };
        let supervisor = cast.groups.as_ref().and_then(|groups| {
            let group = groups.of_place[place as usize];
            let seats = (*groups.capacities.get(group as usize)? as usize).saturating_mul(times);
            Some((groups.names.get(group), went(seats, &|own| groups.of_place[own as usize] == group)?))
        });
        match (went(self.of.best.round().seats(place) as usize, &|own| own == place), supervisor) {
            (Some(seats), _) => format!("is full: its {seats}"),
            (_, Some((name, seats))) => {
                format!("has room, but its supervisor {name} does not: their {seats}")
            }
            _ if times > 1 => "is not full in every period".into(),
            _ => "is not full".into(),
        }
    }

    fn holders(&self, mut pairs: Vec<u32>) -> String {
        pairs.sort_by_key(|&pair| (self.of.is_unlisted(pair), self.rank(pair)));
        if pairs.len() <= MOST_NAMED {
            return joined(
                pairs
                    .iter()
                    .map(|&pair| format!("{} ({})", self.name(self.ends(pair).0), self.choice(pair)))
                    .collect(),
            );
        }
        let alike = pairs.chunk_by(|&a, &b| self.choice(a) == self.choice(b)).map(|own| {
            match !self.of.is_unlisted(own[0]) {
                true => format!("{} who ranked it {}", people(own.len() as u64), ordinal(self.rank(own[0]))),
                false => format!("{} who did not list it", people(own.len() as u64)),
            }
        });
        joined(alike.collect())
    }

    /// Who would move where, in the order in which seats are passed on.
    fn moves(&self, detour: &Detour) -> String {
        let (mut order, mut changes) = (Vec::new(), BTreeMap::<u32, [Vec<String>; 2]>::new());
        let lost_or_gained =
            detour.lost.iter().map(|pair| (0, pair)).chain(detour.gained.iter().map(|pair| (1, pair)));
        for (side, &pair) in lost_or_gained {
            let person = self.ends(pair).0;
            order.extend((person != self.person && !changes.contains_key(&person)).then_some(person));
            changes.entry(person).or_default()[side].push(self.wish(pair));
        }
        let untold = order.split_off(order.len().min(MOST_NAMED)).len();
        let told = [self.person].into_iter().chain(order).map(|person| {
            let (name, [lost, gained]) = (self.name(person), changes[&person].clone().map(joined));
            match (lost.is_empty(), gained.is_empty()) {
                (true, _) => format!("{name} gets {gained}"),
                (_, true) => format!("{name} loses {lost}"),
                _ => format!("{name} moves from {lost} to {gained}"),
            }
        });
        let rest = (untold > 0).then(|| format!("and {} would move too", counted(untold, "other")));
        told.chain(rest).collect::<Vec<_>>().join("; ")
    }

    /// The end of a sentence on what would be lost by it.
    fn price(&self, extra: Option<&str>, harm: Option<Rule>) -> String {
        let worsen = if self.of.total.of == Addend::Score { "lower" } else { "raise" };
        let loss = match (harm, extra) {
            (None, _) => {
                format!("be no worse for the group as a whole, so {}", self.of.decision(self.is_narrowed))
            }
            (Some(Rule::Total), Some(extra)) if extra != "0" => {
                format!("{worsen} the whole group's {} by {extra}", self.of.total.name())
            }
            (Some(Rule::Pins), _) => "break a pinned pair".into(),
            (Some(Rule::Minimums), _) => "leave a minimum unmet".into(),
            (Some(Rule::EvenPlaces), _) => "make the places' loads less even".into(),
            (Some(_), Some(_)) => "be worse for those who listed nothing".into(),
            (Some(Rule::Served), _) => "leave one more person without any place".into(),
            (Some(Rule::Size), _) => "fill fewer seats in all".into(),
            (Some(Rule::Kept | Rule::KeptPeriods), _) => "change more of the announced plan".into(),
            (Some(Rule::EvenPeople), _) => "share the places out less evenly".into(),
            (Some(Rule::Worst), _) => "give someone a lower choice than anyone has now".into(),
            (Some(Rule::Top), _) => "give fewer people their top choices".into(),
            (Some(_), _) => "be worse for those who listed their choices".into(),
        };
        format!("would {loss}.")
    }
}
