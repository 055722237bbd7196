//! Stable matchings under ever other tie-breaks.
//!
//! Ties go against the pairs that the other matchings use, and then by an order of each side that all
//! lists share, which is mutated between tries. A supervisor goes by the order alone, since they must
//! rank a student alike at all their places.
//!
//! Invariant: each matching is stable under some tie-break, and so is weakly stable.
//!
//! Cost: one run of deferred acceptance (Gale and Shapley, 1962) for each try.

use std::collections::BinaryHeap;

use crate::groups::Groups;
use crate::random::Random;
use crate::{Market, Side};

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

pub(super) struct TieBreaks<'a> {
    market: &'a Market,
    /// Laid out as each side's lists are.
    offers: [Vec<Offer>; 2],
    /// Each pair's agent on each side.
    agents: [Vec<u32>; 2],
    /// Each supervisor's places.
    supervised: Groups<u32>,
    /// One for each matching, and last the latest try.
    kept: Vec<TieBreak>,
}

impl<'a> TieBreaks<'a> {
    pub fn new(market: &'a Market, k: usize, random: &mut Random) -> Self {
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
        let draw = |_| TieBreak {
            places: market.sides.each_ref().map(|side| random.permutation(side.agent_count())),
            proposing: 0,
        };
        let supervised = match &market.supervision {
            Some(own) => Groups::new(own.lists.agent_count(), own.of_place.iter().copied().zip(0..)),
            None => Groups::new(0, std::iter::empty()),
        };
        Self { market, offers, agents, supervised, kept: (0..=k).map(draw).collect() }
    }

    pub fn steps_each(&self) -> usize {
        let agents = self.market.agent_count(Side::Left) + self.market.agent_count(Side::Right);
        self.market.pair_count() + 8 * agents + 1000
    }

    /// The matching of a tie-break near the one kept for `place`, and the steps beyond the usual.
    pub fn vary(&mut self, place: usize, uses: &[u32], random: &mut Random) -> (Vec<u32>, usize) {
        let mut tie_break = self.kept[place].clone();
        tie_break.proposing ^= usize::from(random.below(16) == 0 && self.market.supervision.is_none());
        for places in &mut tie_break.places {
            for _ in 0..random.below(3 + places.len() / 100) {
                let (a, b) = (random.below(places.len()), random.below(places.len()));
                places.swap(a, b);
            }
        }
        let found = self.deferred_acceptance(&tie_break, uses);
        self.kept.pop();
        self.kept.push(tie_break);
        found
    }

    /// Keeps the latest try for `place`.
    pub fn keep(&mut self, place: usize) {
        let latest = self.kept.len() - 1;
        self.kept.swap(place, latest);
    }

    fn deferred_acceptance(&mut self, tie_break: &TieBreak, uses: &[u32]) -> (Vec<u32>, usize) {
        let (side, supervision, mut work) = (tie_break.proposing, self.market.supervision.as_ref(), 0);
        let mut room = supervision.map_or(Vec::new(), |own| own.lists.capacities.clone());
        let (proposers, hosts) = (&self.market.sides[side], &self.market.sides[1 - side]);
        let within_tie = |pair: u32, side: usize, agent: u32| {
            let uses = if side == 0 && supervision.is_some() { 0 } else { uses[pair as usize] };
            u64::from(uses) << 32 | u64::from(tie_break.places[side][agent as usize])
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
                let (own, mut refused) = (&mut held[partner as usize], None);
                if own.len() < hosts.capacity(partner) as usize {
                    own.push(proposal);
                    if let Some(supervisor) = supervision.map(|own| own.of_place[partner as usize]) {
                        let (places, room) = (self.supervised.of(supervisor), &mut room[supervisor as usize]);
                        if *room > 0 {
                            *room -= 1;
                        } else {
                            work += places.len();
                            let worst = places.iter().max_by_key(|&&place| held[place as usize].peek());
                            refused = worst.and_then(|&place| held[place as usize].pop());
                        }
                    }
                } else if let Some(mut worst) = own.peek_mut().filter(|worst| proposal < **worst) {
                    refused = Some(std::mem::replace(&mut *worst, proposal));
                } else {
                    continue;
                }
                vacancies[at] -= 1;
                if let Some(refused) = refused.map(|own| self.agents[side][own.pair() as usize]) {
                    vacancies[refused as usize] += 1;
                    waiting.push(refused);
                }
            }
        }
        let mut matching: Vec<u32> = held.into_iter().flatten().map(Held::pair).collect();
        matching.sort_unstable();
        (matching, work)
    }
}
