//! Weakly stable matchings that differ, by searching over tie-breaks. This is a heuristic.
//!
//! It starts from the exact optimum of one lottery, then redoes one matching at a time. Ties go
//! against the pairs that the other matchings use, and then by an order of each side that all lists
//! share, which is mutated between tries. A try is kept unless it scores worse.
//!
//! Invariant: each matching is stable under some tie-break, and so is weakly stable.
//!
//! Cost: one run of deferred acceptance (Gale and Shapley, 1962) for each try, within a budget of
//! steps that allows at least k tries.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use foldhash::HashMap;

use super::check::{MatchingCheck, Stability};
use super::{Market, Side, stable_matchings};
use crate::check::Check;
use crate::diverse::{mean_distance, weighted_value};
use crate::random::Random;
use crate::{Diverse, Error, Measure, Options, Result, Solutions};

const STEPS: usize = 100_000_000;
/// The tries in a row, for each matching, that may gain nothing before the search ends.
const PATIENCE: usize = 400;

impl Market {
    /// k weakly stable matchings that differ as much as a search over tie-breaks can make them.
    ///
    /// No pair would both be strictly better off together in any of them. They may place different
    /// numbers of agents. The value is at least the optimum under the lottery of `seed`, but
    /// finding the best is NP-hard: the bound only says what the lists' lengths allow. Without ties
    /// this is [`Family::diverse_with`](crate::Family::diverse_with).
    ///
    /// # Errors
    /// As for that method; and the `abs` measure does not apply.
    pub fn explore_ties(self: &Arc<Self>, k: usize, seed: u64, options: &Options) -> Result<Diverse> {
        if !self.has_ties() {
            return stable_matchings(self.clone()).diverse_with(k, options);
        }
        if options.measure == Measure::Abs {
            return Err(Error::Invalid(
                "the abs measure needs one tie-break, so ties cannot be explored with it".into(),
            ));
        }
        let mut start = self.lottery_optimum(k, seed, options)?;
        if options.measure == Measure::Min {
            let by_sum =
                self.explore_ties(k, seed, &options.clone().measure(Measure::Sum).distinct(false))?;
            if by_sum.solutions.figures().min_distance > Solutions::from_iter(&start).figures().min_distance {
                start = by_sum.solutions.iter().collect();
            }
        }
        let mut search = Search::new(self, start, seed, options)?;
        options.monitor.begin("exploring ties")?;
        let (mut budget, mut idle) = (options.budget(STEPS.max(k * search.steps_each())), 0);
        for place in (0..k).cycle() {
            if budget.is_spent() || idle > PATIENCE.saturating_mul(k * options.effort as usize) {
                break;
            }
            budget.spend(search.steps_each());
            idle = if search.redo(place) { 0 } else { idle + 1 };
        }

        options.monitor.begin("checking")?;
        let mut matchings = search.matchings;
        if options.distinct {
            matchings.sort_unstable();
            matchings.dedup();
        }
        let solutions: Solutions = matchings.into_iter().collect();
        MatchingCheck::new(self.clone(), Stability::Weak).all(&solutions)?;
        let value = weighted_value(&solutions, &options.measure, |_| 1)?;
        // Fewer than k were found, but k may exist: the bound must hold for both numbers.
        let least_cost =
            self.least_cost(k, &options.measure)?.min(self.least_cost(solutions.len(), &options.measure)?);
        Ok(Diverse { solutions, value, bound: options.measure.value_of(least_cost), certificate: None })
    }

    fn lottery_optimum(&self, k: usize, seed: u64, options: &Options) -> Result<Vec<Vec<u32>>> {
        let drawn = stable_matchings(self.clone().with_lottery(seed));
        // The draw only reorders each list, so one pass over the lists matches up the numbers.
        let (left, mut own_pair) = (&self.sides[0], Vec::with_capacity(self.pair_count()));
        let mut pair_with = vec![0; self.agent_count(Side::Right)];
        for agent in 0..left.agent_count() as u32 {
            for pair in left.entries(agent) {
                pair_with[left.partners[pair] as usize] = pair as u32;
            }
            own_pair.extend(drawn.market().sides[0].list(agent).iter().map(|&host| pair_with[host as usize]));
        }
        let best = drawn.diverse_with(k, &options.clone().distinct(false))?;
        let renumbered = |matching: Vec<u32>| {
            let mut pairs: Vec<u32> = matching.into_iter().map(|pair| own_pair[pair as usize]).collect();
            pairs.sort_unstable();
            pairs
        };
        Ok(best.solutions().iter().map(renumbered).collect())
    }

    /// No k matchings cost less than if each agent of one side spread its places evenly over its list.
    fn least_cost(&self, k: usize, measure: &Measure) -> Result<i128> {
        if *measure == Measure::Min {
            return Ok(-(mean_distance(-self.least_cost(k, &Measure::Sum)?, k) as i128));
        }
        let curve = measure.curve(k)?;
        let worthwhile_uses = curve.slopes().take_while(|&slope| slope < 0).count();
        let for_side = |side: &super::Preferences| -> i128 {
            let for_agent = |agent: u32| {
                let length = side.list(agent).len();
                let uses = (side.capacity(agent) as usize * k).min(length * worthwhile_uses);
                let (each, extra) = (uses / length.max(1), uses % length.max(1));
                (length - extra) as i128 * curve.costs[each] + extra as i128 * curve.costs[(each + 1).min(k)]
            };
            (0..side.agent_count() as u32).map(for_agent).sum()
        };
        Ok(for_side(&self.sides[0]).max(for_side(&self.sides[1])))
    }
}

/// A pair as one of its agents sees it.
#[derive(Clone, Copy, Default)]
struct Offer {
    pair: u32,
    partner: u32,
    rank: u32,
    rank_returned: u32,
    /// Its order among equal ranks, in the latest try.
    within_tie: u64,
}

/// A proposal as its host ranks it, packed so that comparing two takes no branch. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Held(u128);

impl Held {
    fn new(rank: u32, within_tie: u64, pair: u32) -> Self {
        Self(u128::from(rank) << 96 | u128::from(within_tie) << 32 | u128::from(pair))
    }

    fn pair(self) -> u32 {
        self.0 as u32
    }
}

#[derive(Clone)]
struct TieBreak {
    /// Each agent's place in the shared order of its side.
    places: [Vec<u32>; 2],
    proposing: usize,
}

struct Search<'a> {
    market: &'a Market,
    /// Laid out as each side's lists are.
    offers: [Vec<Offer>; 2],
    /// Each pair's agent on each side.
    agents: [Vec<u32>; 2],
    costs: Vec<i128>,
    distinct: bool,
    /// Whether the distance to the nearest other matching counts before the costs.
    keeps_apart: bool,
    matchings: Vec<Vec<u32>>,
    /// How often each matching occurs, apart from one that is being redone.
    copies: HashMap<Vec<u32>, u32>,
    tie_breaks: Vec<TieBreak>,
    uses: Vec<u32>,
    random: Random,
}

impl<'a> Search<'a> {
    fn new(market: &'a Market, matchings: Vec<Vec<u32>>, seed: u64, options: &Options) -> Result<Self> {
        let mut offers = [0, 1].map(|_| vec![Offer::default(); market.pair_count()]);
        for (pair, &twin) in (0..).zip(&market.twins) {
            let [rank, rank_returned] = [Side::Left, Side::Right].map(|side| market.rank(pair, side));
            let partner = market.sides[0].partners[pair as usize];
            offers[0][pair as usize] = Offer { pair, partner, rank, rank_returned, within_tie: 0 };
            let partner = market.sides[1].partners[twin as usize];
            offers[1][twin as usize] =
                Offer { pair, partner, rank: rank_returned, rank_returned: rank, within_tie: 0 };
        }
        let left_agents = market.twins.iter().map(|&twin| market.sides[1].partners[twin as usize]).collect();
        let agents = [left_agents, market.sides[0].partners.clone()];
        let mut uses = vec![0; market.pair_count()];
        matchings.iter().flatten().for_each(|&pair| uses[pair as usize] += 1);
        let mut copies = HashMap::default();
        for matching in &matchings {
            *copies.entry(matching.clone()).or_default() += 1;
        }
        let mut random = Random::new(seed);
        let mut draw = |_| TieBreak {
            places: market.sides.each_ref().map(|side| random.permutation(side.agent_count())),
            proposing: 0,
        };
        let tie_breaks = matchings.iter().map(&mut draw).collect();
        let keeps_apart = options.measure == Measure::Min;
        let costs = if keeps_apart { &Measure::Sum } else { &options.measure }.curve(matchings.len())?.costs;
        Ok(Self {
            market,
            offers,
            agents,
            costs,
            distinct: options.distinct,
            keeps_apart,
            matchings,
            copies,
            tie_breaks,
            uses,
            random,
        })
    }

    fn steps_each(&self) -> usize {
        let agents = self.market.agent_count(Side::Left) + self.market.agent_count(Side::Right);
        let compared = if self.keeps_apart { self.matchings.len() * self.matchings[0].len() } else { 0 };
        self.market.pair_count() + 8 * agents + compared + 1000
    }

    /// Tries another tie-break for one matching. Returns whether that was a strict gain.
    fn redo(&mut self, place: usize) -> bool {
        for &pair in &self.matchings[place] {
            self.uses[pair as usize] -= 1;
        }
        if let Some((matching, count @ 2..)) = self.copies.remove_entry(&self.matchings[place]) {
            self.copies.insert(matching, count - 1);
        }
        let tie_break = self.mutated(self.tie_breaks[place].clone());
        let matching = self.deferred_acceptance(&tie_break);
        let (old, new) = (self.score(&self.matchings[place], place), self.score(&matching, place));
        if new <= old {
            (self.matchings[place], self.tie_breaks[place]) = (matching, tie_break);
        }
        for &pair in &self.matchings[place] {
            self.uses[pair as usize] += 1;
        }
        *self.copies.entry(self.matchings[place].clone()).or_default() += 1;
        new < old
    }

    /// What a matching would be worth at `place`. Less is better.
    fn score(&self, matching: &[u32], place: usize) -> (bool, Reverse<usize>, i128, bool) {
        let is_repeat = self.copies.contains_key(matching);
        let rise = |&pair: &u32| {
            self.costs[self.uses[pair as usize] as usize + 1] - self.costs[self.uses[pair as usize] as usize]
        };
        let nearest = if self.keeps_apart { self.nearest(matching, place) } else { 0 };
        (is_repeat && self.distinct, Reverse(nearest), matching.iter().map(rise).sum(), is_repeat)
    }

    /// The least distance from a matching to those at other places.
    fn nearest(&self, matching: &[u32], place: usize) -> usize {
        let mut is_own = vec![false; self.uses.len()];
        for &pair in matching {
            is_own[pair as usize] = true;
        }
        let shared = |other: &[u32]| other.iter().filter(|&&pair| is_own[pair as usize]).count();
        let others = self.matchings[..place].iter().chain(&self.matchings[place + 1..]);
        others.map(|other| matching.len() + other.len() - 2 * shared(other)).min().unwrap_or(0)
    }

    fn mutated(&mut self, mut tie_break: TieBreak) -> TieBreak {
        tie_break.proposing ^= usize::from(self.random.below(16) == 0);
        for places in &mut tie_break.places {
            for _ in 0..self.random.below(3 + places.len() / 100) {
                let (a, b) = (self.random.below(places.len()), self.random.below(places.len()));
                places.swap(a, b);
            }
        }
        tie_break
    }

    fn deferred_acceptance(&mut self, tie_break: &TieBreak) -> Vec<u32> {
        let (side, uses) = (tie_break.proposing, &self.uses);
        let (proposers, hosts) = (&self.market.sides[side], &self.market.sides[1 - side]);
        let within_tie = |pair: u32, side: usize, agent: u32| {
            u64::from(uses[pair as usize]) << 32 | u64::from(tie_break.places[side][agent as usize])
        };
        let offers = &mut self.offers[side];
        let mut next = proposers.starts.clone();
        let mut vacancies = proposers.capacities.clone();
        let mut held: Vec<BinaryHeap<Held>> = (0..hosts.agent_count() as u32)
            .map(|host| BinaryHeap::with_capacity(hosts.list(host).len().min(hosts.capacity(host) as usize)))
            .collect();
        let mut waiting: Vec<u32> = (0..proposers.agent_count() as u32).collect();
        while let Some(agent) = waiting.pop() {
            let (at, list) = (agent as usize, proposers.entries(agent));
            while vacancies[at] > 0 && (next[at] as usize) < list.end {
                // A tier is put in order when it is first reached, and most never are.
                let entry = next[at] as usize;
                if entry == list.start || offers[entry - 1].rank != offers[entry].rank {
                    let rank = offers[entry].rank;
                    let mut end = entry;
                    for offer in offers[entry..list.end].iter_mut().take_while(|offer| offer.rank == rank) {
                        offer.within_tie = within_tie(offer.pair, 1 - side, offer.partner);
                        end += 1;
                    }
                    offers[entry..end].sort_unstable_by_key(|offer| offer.within_tie);
                }
                let Offer { pair, partner, rank_returned, .. } = offers[entry];
                next[at] += 1;
                let proposal = Held::new(rank_returned, within_tie(pair, side, agent), pair);
                let held = &mut held[partner as usize];
                if held.len() < hosts.capacity(partner) as usize {
                    held.push(proposal);
                    vacancies[at] -= 1;
                } else if let Some(mut worst) = held.peek_mut().filter(|worst| proposal < **worst) {
                    let refused = self.agents[side][worst.pair() as usize];
                    *worst = proposal;
                    vacancies[at] -= 1;
                    vacancies[refused as usize] += 1;
                    waiting.push(refused);
                }
            }
        }
        let mut matching: Vec<u32> = held.into_iter().flatten().map(Held::pair).collect();
        matching.sort_unstable();
        matching
    }
}
