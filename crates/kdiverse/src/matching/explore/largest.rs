//! A weakly stable matching that places many, and a proved limit on how many any can.
//!
//! The search starts from a lottery, and from tie-breaks that favour a largest matching of least total
//! rank. It then moves to the largest matching [around](Holders::around) the current one, again and
//! again. Among equals it takes one that serves a side better, since that loosens the other's limits.
//!
//! Invariant: the limit is the size of a largest flow in the pruned market, unless a complete search
//! has lowered it.
//!
//! Cost: a budget of steps. The problem is NP-hard (Manlove, Irving, Iwama, Miyazaki and Morita, 2002).

use super::holders::{Holders, LEFT, PASSES, RIGHT};
use super::prune::Pruned;
use super::start::favouring;
use crate::budget::Budget;
use crate::circulation::Flows;
use crate::random::Random;
use crate::{Market, Monitor, Result};

/// The moves in a row that may gain nothing.
const PATIENCE: usize = 60;
const PATIENCE_AT_FIRST: usize = 4;
/// Ranks are blurred by up to this, in units of one over it.
const BLUR: i128 = 2;

pub(super) struct Largest {
    pub matching: Vec<u32>,
    pub bound: usize,
}

pub(super) struct Growth<'a> {
    pub market: &'a Market,
    pub holders: &'a Holders,
    pub pruned: &'a Pruned<'a>,
    pub monitor: &'a Monitor,
    pub random: Random,
    pub budget: Budget,
}

impl Growth<'_> {
    /// `start` is weakly stable, and meets the constraints.
    pub fn grow(mut self, start: Vec<u32>, seed: u64) -> Result<Largest> {
        let relaxed = self.pruned.relaxed(0, self.monitor)?;
        let Some((widest, size)) =
            relaxed.map(|flows| flows.with_least(&|_| -1, self.monitor)).transpose()?
        else {
            return Err(crate::Error::Internal("pruning has left no matching".into()));
        };
        let mut best = Largest { matching: start.clone(), bound: (-size).as_usize() };
        for side in [Some(LEFT), Some(RIGHT), None] {
            if best.matching.len() == best.bound || (side != Some(LEFT) && self.budget.is_spent()) {
                break;
            }
            let from = side.map_or(Ok(start.clone()), |side| self.guided(&widest, side, seed))?;
            let found = self.climb(from, best.bound, PATIENCE_AT_FIRST)?;
            if self.holders.admits(&found) {
                best.matching = std::cmp::max_by_key(found, best.matching, Vec::len);
            }
        }
        let mut proof = self.budget.share(4);
        best.matching = self.climb(best.matching, best.bound, PATIENCE)?;
        while best.matching.len() < best.bound {
            let mut larger = self.pruned.list(best.matching.len() + 1, 1, &mut proof);
            match larger.matchings.pop() {
                Some(matching) => best.matching = matching,
                None if larger.is_complete => best.bound = best.matching.len(),
                None => break,
            }
        }
        Ok(best)
    }

    /// The best stable matching for a side, once ties favour the largest matching that suits it best.
    fn guided(&mut self, widest: &Flows, side: usize, seed: u64) -> Result<Vec<u32>> {
        self.budget.spend(2 * PASSES * self.holders.size());
        let rank = &self.holders.levels[side].rank;
        let plan = widest.with_least(&|pair| rank[pair as usize].into(), self.monitor)?.0.solution();
        favouring(self.market, &plan, side, seed)
    }

    fn climb(&mut self, mut matching: Vec<u32>, bound: usize, patience: usize) -> Result<Vec<u32>> {
        let (holders, mut idle) = (self.holders, 0);
        while idle < patience && matching.len() < bound && !self.budget.is_spent() {
            self.budget.spend(PASSES * holders.size());
            let (side, salt) = ([LEFT, LEFT, RIGHT][idle % 3], self.random.word());
            let around = holders.around(&matching, |_| side == LEFT, matching.len(), self.monitor)?;
            let widest = around.with_least(&|_| -1, self.monitor)?.0;
            let blur = |pair: u32| (Random::new(salt ^ u64::from(pair)).below(BLUR as usize * 2)) as i128;
            let cost = |pair: u32| BLUR * i128::from(holders.levels[side].rank[pair as usize]) + blur(pair);
            let found = widest.with_least(&cost, self.monitor)?.0.solution();
            idle = if found.len() > matching.len() { 0 } else { idle + 1 };
            matching = found;
        }
        Ok(matching)
    }
}
