//! Whether sets of pairs keep to every limit of a round, and are as good as was proved possible.
//!
//! It counts from the round as it was given, and knows nothing of the lot, the network or its costs.
//!
//! Cost: linear in the people, the places and the pairs used, for each assignment.

use std::sync::Arc;

use foldhash::HashMap;

use super::Round;
use super::aims::{Rule, Step};
use crate::Result;
use crate::check::Check;
use crate::error::ensure;
use crate::solutions::Batch;

#[derive(Debug, Clone)]
pub(super) struct AssignmentCheck {
    pub round: Arc<Round>,
    /// The total rank, or the negated total score, may be no more.
    pub most_cost: i128,
    /// How well each step must be met, as a [`Standing`](super::aims::Standing) has it.
    pub proved: Vec<(Step, Vec<i128>)>,
}

fn tally(count: usize, holders: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut loads = vec![0; count];
    holders.for_each(|holder| loads[holder as usize] += 1);
    loads
}

/// The rules of periods. `pairs` rise, and each has one of the `periods`.
pub(super) fn check_timetable(round: &Round, pairs: &[u32], periods: &[u32]) -> Result<()> {
    let is_wished =
        |(&pair, &period): (&u32, &u32)| period < round.period_count && round.wish(pair, period).is_some();
    ensure(pairs.len() == periods.len() && pairs.iter().zip(periods).all(is_wished), "a pair has no period")?;
    let bookings = || pairs.iter().map(|&pair| round.pair(pair)).zip(periods.iter().copied());
    let mut last_in = vec![None; round.period_count as usize];
    let is_single =
        bookings().all(|((person, _), period)| last_in[period as usize].replace(person) != Some(person));
    ensure(is_single, "someone is in two places at once")?;

    let (mut places, mut groups) = (HashMap::<_, u32>::default(), HashMap::<_, u32>::default());
    for ((_, place), period) in bookings() {
        *places.entry((place, period)).or_default() += 1;
        round.group(place).into_iter().for_each(|group| *groups.entry((group, period)).or_default() += 1);
    }
    let fits = |place, period| {
        let load = places.get(&(place, period)).copied().unwrap_or(0);
        round.offer(place, period).map_or(load == 0, |own| (own.least..=own.most).contains(&load))
    };
    let are_kept = (0..round.place_count())
        .all(|place| (0..round.period_count).all(|period| fits(place, period)))
        && groups.iter().all(|(&(group, _), &load)| load <= round.group_capacities[group as usize]);
    ensure(are_kept, "a period breaks a limit")?;
    let is_on_time = |&(person, place, period): &(u32, u32, Option<u32>)| {
        let at = round.find_pair(person, place).and_then(|pair| pairs.binary_search(&pair).ok());
        period.is_none_or(|period| at.is_some_and(|at| periods[at] == period))
    };
    ensure(round.pins.iter().all(is_on_time), "a pinned pair is in another period")
}

impl AssignmentCheck {
    /// `pairs` rise.
    pub fn one(&self, pairs: &[u32]) -> Result<()> {
        let round = &*self.round;
        ensure(pairs.iter().all(|&pair| (pair as usize) < round.pair_count()), "a pair is not on a list")?;
        let ends = || pairs.iter().map(|&pair| round.pair(pair));
        let people = tally(round.people.agent_count(), ends().map(|own| own.0));
        let places = tally(round.capacities.len(), ends().map(|own| own.1));
        let groups = tally(round.group_capacities.len(), ends().filter_map(|own| round.group(own.1)));
        let times = u64::from(round.period_count.max(1));
        let fit = (0..).zip(&places).all(|(place, &load)| load <= round.pooled(place).most)
            && people.iter().zip(&round.people.capacities).all(|(load, most)| load <= most)
            && people.iter().all(|&load| round.period_count == 0 || load <= round.period_count)
            && groups
                .iter()
                .zip(&round.group_capacities)
                .all(|(&load, &most)| u64::from(load) <= times * u64::from(most));
        ensure(fit, "an assignment passes a capacity")?;
        let are_filled = (0..).zip(&places).all(|(place, &load)| load >= round.pooled(place).least)
            && people.iter().zip(&round.people_minimums).all(|(load, least)| load >= least);
        ensure(are_filled, "an assignment misses a minimum")?;
        ensure(self.held(pairs, &round.pins).count() == round.pins.len(), "an assignment breaks a pin")?;
        if !round.booked.is_empty() {
            check_timetable(
                round,
                pairs,
                &pairs.iter().map(|&pair| round.booked[pair as usize]).collect::<Vec<_>>(),
            )?;
        }

        let is_best = pairs.iter().map(|&pair| self.cost(pair)).sum::<i128>() <= self.most_cost
            && self
                .proved
                .iter()
                .all(|(step, proved)| self.measured(*step, pairs).is_none_or(|own| own <= *proved));
        ensure(is_best, "an assignment is worse than was proved possible")
    }

    fn cost(&self, pair: u32) -> i128 {
        self.round.score(pair).map_or(self.round.rank(pair).into(), |score| -score)
    }

    /// Those of some bookings whose pairs are held, each as its pair and its period.
    fn held(
        &self,
        pairs: &[u32],
        bookings: &[(u32, u32, Option<u32>)],
    ) -> impl Iterator<Item = (u32, Option<u32>)> {
        let mut is_held = vec![false; if bookings.is_empty() { 0 } else { self.round.pair_count() }];
        pairs.iter().for_each(|&pair| is_held.get_mut(pair as usize).into_iter().for_each(|own| *own = true));
        let found = bookings.iter().filter_map(|own| Some((self.round.find_pair(own.0, own.1)?, own.2)));
        found.filter(move |own| is_held[own.0 as usize])
    }

    /// How some pairs do in a step, unless it is one that they simply must meet.
    fn measured(&self, Step { rule, is_blank }: Step, all: &[u32]) -> Option<Vec<i128>> {
        let round = &*self.round;
        let is_meant =
            |&pair: &u32| (round.is_blank.get(round.pair(pair).0 as usize) == Some(&true)) == is_blank;
        let pairs: Vec<u32> = all.iter().copied().filter(is_meant).collect();
        let people = || pairs.chunk_by(|&a, &b| round.pair(a).0 == round.pair(b).0);
        let (period, most) =
            (|pair: u32| round.booked.get(pair as usize).copied(), |count: usize| -(count as i128));
        let ranks = pairs.iter().map(|&pair| i128::from(round.rank(pair)));
        Some(vec![match rule {
            Rule::Pins | Rule::Minimums => return None,
            Rule::Served => most(people().count()),
            Rule::Size => most(pairs.len()),
            Rule::Kept => most(self.held(&pairs, &round.plan).count()),
            Rule::KeptPeriods => {
                most(self.held(&pairs, &round.plan).filter(|own| own.1 == period(own.0)).count())
            }
            Rule::EvenPeople => people().map(|own| (own.len() as i128).pow(2)).sum(),
            Rule::Worst => ranks.max().unwrap_or(0),
            Rule::Total => pairs.iter().map(|&pair| self.cost(pair)).sum(),
            Rule::Top => {
                let mut ranks: Vec<i128> = ranks.collect();
                ranks.sort_unstable();
                return Some([ranks, vec![i128::MAX]].concat());
            }
            Rule::EvenPlaces => {
                let mut seats: Vec<_> = all.iter().map(|&pair| (round.pair(pair).1, period(pair))).collect();
                seats.sort_unstable();
                seats.chunk_by(PartialEq::eq).map(|own| (own.len() as i128).pow(2)).sum()
            }
        }])
    }
}

impl Check for AssignmentCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        batch.lists().iter().try_for_each(|pairs| self.one(pairs))
    }
}
