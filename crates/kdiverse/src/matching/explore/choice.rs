//! k weakly stable matchings, improved one at a time. This is a heuristic.
//!
//! Invariant: a new matching is kept unless it scores worse.
//!
//! Cost: budgets of steps. They allow at least k tie-breaks, and flows only as far as they fit.

use std::borrow::Cow;
use std::cmp::Reverse;

use foldhash::HashMap;

use super::holders::{Holders, PASSES};
use super::tie_breaks::TieBreaks;
use crate::budget::{Steps, times};
use crate::circulation::{Copies, Pricing};
use crate::diverse::spread_flows;
use crate::flow::Wide;
use crate::objective::weighted_value;
use crate::random::Random;
use crate::tally::Tally;
use crate::{Market, Measure, Options, Result};

const TIE_BREAK_STEPS: Steps = 80_000_000;
const FLOW_STEPS: Steps = 60_000_000;
/// The tries in a row, for each matching, that may gain nothing before a search ends.
const TIE_BREAK_PATIENCE: usize = 400;
const FLOW_PATIENCE: usize = 8;

/// Less is better, field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    is_barred_repeat: bool,
    nearest: Reverse<usize>,
    cost: i128,
    is_repeat: bool,
}

pub(super) struct Choice<'a> {
    matchings: Vec<Vec<u32>>,
    holders: &'a Holders,
    options: &'a Options,
    /// For the min measure its costs are the sum's, and count after the nearest other matching.
    tally: Tally<'a>,
    /// The size that every matching must have, if there is one.
    size: Option<usize>,
    /// How often each matching occurs, apart from one that is being redone.
    copies: HashMap<Vec<u32>, u32>,
    random: Random,
}

impl<'a> Choice<'a> {
    /// Starts from the better of `drawn` and the flows around `largest`, and stops early at `least_cost`.
    pub fn search(
        market: &Market,
        holders: &'a Holders,
        drawn: Vec<Vec<u32>>,
        largest: Vec<u32>,
        only_largest: bool,
        (seed, least_cost): (u64, i128),
        options: &'a Options,
    ) -> Result<Vec<Vec<u32>>> {
        let k = drawn.len();
        let costs = options.measure.additive().curve(k)?.costs;
        let mut choice = Choice {
            matchings: Vec::new(),
            holders,
            options,
            tally: Tally::new(&costs, &[], holders.pair_count()),
            size: only_largest.then_some(largest.len()),
            copies: HashMap::default(),
            random: Random::new(seed),
        };
        choice.start(drawn, &largest)?;
        let mut tie_breaks = TieBreaks::new(market, k, &mut choice.random);
        for round in 0..4 {
            if choice.cost(&choice.matchings)? == least_cost
                && (!options.distinct || choice.copies.len() == k)
            {
                break;
            }
            if round % 2 == 0 { choice.vary_tie_breaks(&mut tie_breaks) } else { choice.vary_flows()? }
        }
        Ok(choice.matchings)
    }

    fn cost(&self, matchings: &[Vec<u32>]) -> Result<i128> {
        let measure = &self.options.measure;
        Ok(measure.value_of(weighted_value(&matchings.iter().collect(), measure, |_| 1)?))
    }

    fn fits(&self, matching: &[u32]) -> bool {
        self.size.is_none_or(|size| matching.len() == size) && self.holders.admits(matching)
    }

    fn start(&mut self, drawn: Vec<Vec<u32>>, largest: &[u32]) -> Result<()> {
        let (k, monitor) = (drawn.len(), &self.options.monitor);
        let mut best = if self.fits(&drawn[0]) { drawn } else { vec![largest.to_vec(); k] };
        for left_covers in [true, false] {
            let flows = self.holders.around(largest, |_| left_covers, self.size.unwrap_or(0), monitor)?;
            let pricing = Pricing { curve: self.tally.costs, weight: &|_| Wide::ONE, toll: &|_| Wide::ZERO };
            let picks = flows.split(&flows.cheapest(&pricing, None, monitor)?.flow, k, monitor)?;
            let mut copies = Copies::new(&flows, &picks)?;
            spread_flows(&mut copies, &[], self.options);
            let found: Vec<_> = copies.picks().iter().map(|pick| flows.ids_of(pick)).collect();
            if found.iter().all(|matching| self.fits(matching)) && self.cost(&found)? < self.cost(&best)? {
                best = found;
            }
        }
        self.matchings = best;
        for place in 0..k {
            self.enter(place);
        }
        Ok(())
    }

    fn enter(&mut self, place: usize) {
        self.tally.add(&self.matchings[place]);
        *self.copies.entry(self.matchings[place].clone()).or_default() += 1;
    }

    fn leave(&mut self, place: usize) {
        self.tally.remove(&self.matchings[place]);
        if let Some((matching, count @ 2..)) = self.copies.remove_entry(&self.matchings[place]) {
            self.copies.insert(matching, count - 1);
        }
    }

    /// Puts back the better of a matching that has left and a new one. `None` if the new one is worse, and
    /// else whether it is better.
    fn offer(&mut self, place: usize, matching: Vec<u32>) -> Option<bool> {
        let (old, new) = (self.score(&self.matchings[place], place), self.score(&matching, place));
        let is_kept = new <= old && self.fits(&matching);
        if is_kept {
            self.matchings[place] = matching;
        }
        self.enter(place);
        is_kept.then_some(new < old)
    }

    fn steps_to_score(&self) -> usize {
        let is_min = self.options.measure == Measure::Min;
        if is_min { self.matchings.len() * self.matchings[0].len() } else { 0 }
    }

    fn vary_tie_breaks(&mut self, tie_breaks: &mut TieBreaks) {
        let (k, steps) = (self.matchings.len(), tie_breaks.steps_each() + self.steps_to_score());
        let (mut budget, mut idle) = (self.options.budget((TIE_BREAK_STEPS / 2).max(times(k, steps))), 0);
        for place in (0..k).cycle() {
            if budget.is_spent() || idle > self.options.with_effort(TIE_BREAK_PATIENCE * k) {
                break;
            }
            self.leave(place);
            let (matching, work) =
                tie_breaks.vary(place, &dislikes(&self.tally, self.holders), &mut self.random);
            budget.spend(steps + work);
            let outcome = self.offer(place, matching);
            if outcome.is_some() {
                tie_breaks.keep(place);
            }
            idle = if outcome == Some(true) { 0 } else { idle + 1 };
        }
    }

    fn vary_flows(&mut self) -> Result<()> {
        let (k, steps) = (self.matchings.len(), PASSES * self.holders.size() + self.steps_to_score() + 3000);
        let (mut budget, mut idle, monitor) = (self.options.budget(FLOW_STEPS), 0, &self.options.monitor);
        for (turn, place) in (0..k).cycle().enumerate() {
            if budget.left() < steps as Steps || idle > self.options.with_effort(FLOW_PATIENCE * k) {
                break;
            }
            budget.spend(steps);
            self.leave(place);
            // The left covers for every agent, then for none, then for some at random.
            let (kind, salt) = (turn / k % 3, self.random.word());
            let left_covers =
                |agent: u32| kind == 0 || kind == 2 && Random::new(salt ^ u64::from(agent)).word() & 1 == 0;
            let flows =
                self.holders.around(&self.matchings[place], left_covers, self.size.unwrap_or(0), monitor)?;
            let best = flows.cheapest(
                &Pricing::linear(&|index| self.tally.rise(flows.ids[index]).into()),
                None,
                monitor,
            )?;
            let outcome = self.offer(place, flows.ids_of(&flows.pick(&best.flow)));
            idle = if outcome == Some(true) { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// What a matching would be worth at `place`.
    fn score(&self, matching: &[u32], place: usize) -> Score {
        let is_repeat = self.copies.contains_key(matching);
        Score {
            is_barred_repeat: is_repeat && self.options.distinct,
            nearest: Reverse(if self.options.measure == Measure::Min {
                self.nearest(matching, place)
            } else {
                0
            }),
            cost: self.tally.price(matching),
            is_repeat,
        }
    }

    /// The least distance from a matching to those at other places.
    fn nearest(&self, matching: &[u32], place: usize) -> usize {
        let mut is_own = vec![false; self.holders.pair_count()];
        for &pair in matching {
            is_own[pair as usize] = true;
        }
        let shared = |other: &[u32]| other.iter().filter(|&&pair| is_own[pair as usize]).count();
        let others = self.matchings[..place].iter().chain(&self.matchings[place + 1..]);
        others.map(|other| matching.len() + other.len() - 2 * shared(other)).min().unwrap_or(0)
    }
}

/// How hard ties go against each pair: by its uses, unless it is forced or forbidden.
fn dislikes<'t>(tally: &'t Tally, Holders { forced, forbidden, .. }: &Holders) -> Cow<'t, [u32]> {
    let uses = tally.uses();
    if forced.is_empty() && forbidden.is_empty() {
        return uses.into();
    }
    let mut dislikes: Vec<u32> = uses.iter().map(|uses| uses + 1).collect();
    forced.iter().for_each(|&pair| dislikes[pair as usize] = 0);
    forbidden.iter().for_each(|&pair| dislikes[pair as usize] = u32::MAX);
    dislikes.into()
}
