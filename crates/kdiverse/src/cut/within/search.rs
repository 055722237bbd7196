//! Choosing k cuts by redoing a few at a time. This is a heuristic.
//!
//! A *move* takes out up to three cuts and puts the best of the pool back in their place, one by one.
//! While the pool is not complete, [`super::pricing`] first adds cuts that avoid what the others use.
//! Prices are shaken, so that the search also meets cuts that no true price would bring out.
//!
//! Invariant: `best` is the best choice seen. The draft may be a little worse, to get past ridges.
//!
//! Cost: a budget of steps, or one flow for each cut if that is more.

use super::kernel::Kernel;
use super::pieces::{Side, even_out};
use super::pool::Pool;
use super::pricing::{PASSES, Pricer};
use super::sharing::Sharing;
use crate::budget::{Budget, times};
use crate::pool::{Choice, Draft, Score};
use crate::random::Random;
use crate::{Options, Result};

const MOST_TAKEN: usize = 3;
/// Level sets are tried as a choice while k times the kernel is at most this.
const MOST_OFFERED: usize = 100_000_000;
const TRADES_FOR_A_CUT: usize = 3;
const MOST_TRADING: usize = 100;
const MOST_TRIALS: usize = 3;
/// The moves in a row, for each cut, that may gain nothing before the search ends.
const PATIENCE: usize = 150;
/// The same once the cost has met the bound, and only the capacities can still fall.
const PATIENCE_AT_THE_BOUND: usize = 12;

pub(super) struct Search<'a> {
    kernel: &'a Kernel,
    sharing: &'a Sharing<'a>,
    options: &'a Options,
    pub pool: Pool<'a>,
    /// `None` if the pool is complete.
    pricer: Option<Pricer<'a>>,
    draft: Draft<'a>,
    pub best: Choice,
    random: Random,
}

impl<'a> Search<'a> {
    /// Chooses greedily. The pool must hold a cut.
    pub fn new(
        kernel: &'a Kernel,
        sharing: &'a Sharing<'a>,
        pool: Pool<'a>,
        options: &'a Options,
        budget: &mut Budget,
    ) -> Result<Self> {
        let pricer = (!pool.is_complete).then(|| Pricer::new(kernel, &options.monitor)).transpose()?;
        let (draft, best, random) =
            (Draft::new(sharing.tally(), options.distinct), Choice::default(), Random::new(3));
        let mut search = Self { kernel, sharing, options, pool, pricer, draft, best, random };
        search.complete(budget)?;
        search.best = search.draft.choice.clone();
        Ok(search)
    }

    /// About how much excess a unit of sharing is worth, if the limit has been felt.
    pub fn worth(&self) -> Option<f64> {
        self.pricer.as_ref()?.worth
    }

    /// Evens out the level sets of a potential, fills the places of those still over the limit, and
    /// keeps the result if it is the best so far.
    pub fn offer(&mut self, levels: &[u32], budget: &mut Budget) -> Result<()> {
        let (kernel, k) = (self.kernel, self.sharing.k());
        if k.saturating_mul(kernel.size()) > MOST_OFFERED {
            return Ok(());
        }
        let side = |level: u32| Side::new(kernel, levels.iter().map(|&own| own > level).collect());
        let mut sides: Vec<Side> = (0..k as u32).map(side).collect();
        even_out(kernel, &mut sides, TRADES_FOR_A_CUT * k.min(MOST_TRADING));
        let cuts = sides.iter().filter_map(|side| kernel.cut(kernel.trimmed(&side.blocks)));
        let places: Vec<usize> = cuts.filter_map(|cut| self.pool.insert(cut)).collect();
        self.draft.replace(0, &places, &self.pool);
        self.complete(budget)?;
        self.keep_if_best();
        self.draft.replace(0, &self.best.places, &self.pool);
        Ok(())
    }

    /// Fills the draft greedily.
    fn complete(&mut self, budget: &mut Budget) -> Result<()> {
        for vacant in (1..=self.sharing.k() - self.draft.len()).rev() {
            self.options.monitor.check()?;
            let known = self.best_in_pool(2 * vacant, budget);
            let trials = budget.affords(times(vacant * PASSES, self.kernel.size())).min(MOST_TRIALS);
            self.fill(known, if self.draft.len() == 0 { 0 } else { trials }, 0.0, budget)?;
        }
        Ok(())
    }

    /// Makes moves until the budget is spent or they stop helping.
    pub fn improve(&mut self, bound: i128, budget: &mut Budget) -> Result<()> {
        let (k, mut idle) = (self.sharing.k(), 0usize);
        loop {
            let patience = if self.best.score.cost == bound { PATIENCE_AT_THE_BOUND } else { PATIENCE };
            let Score { repeats, cost, excess, distinct } = self.best.score;
            let is_perfect = (repeats, cost, distinct.0) == (0, bound, k) && excess == 0;
            if is_perfect || budget.is_spent() || idle > self.options.with_effort(patience * k) {
                return self.options.monitor.check();
            }
            self.make_move(budget)?;
            idle = if self.keep_if_best() { 0 } else { idle + 1 };
        }
    }

    fn keep_if_best(&mut self) -> bool {
        let choice = &self.draft.choice;
        let is_best = choice.score < self.best.score;
        if is_best {
            self.best.clone_from(choice);
        }
        is_best
    }

    fn make_move(&mut self, budget: &mut Budget) -> Result<()> {
        let (k, before) = (self.sharing.k(), self.draft.choice.score);
        // A search that can afford few moves spends none on chance.
        let is_lavish = budget.left() > times(2 * k * MOST_TRIALS * PASSES, self.kernel.size());
        let count = if is_lavish { 1 + self.random.below(MOST_TAKEN.min(k)) } else { 1 };
        let taken: Vec<usize> = (0..count)
            .map(|_| {
                let index = self.random.below(self.draft.len());
                self.draft.take(index, &self.pool)
            })
            .collect();
        for &place in &taken {
            let shake = if is_lavish { self.random.fraction() } else { 0.0 };
            self.fill(place, MOST_TRIALS, shake, budget)?;
        }
        let after = self.draft.choice.score;
        let is_tolerable = after.cost - self.best.score.cost <= self.tolerance() && self.random.below(4) == 0;
        if (after.repeats, after.cost) > (before.repeats, before.cost) && !(is_lavish && is_tolerable) {
            self.draft.replace(k - count, &taken, &self.pool);
        }
        Ok(())
    }

    /// How far above the best the draft may wander: about what one shared element costs.
    fn tolerance(&self) -> i128 {
        let cut = &self.pool.cuts[self.best.places[0]].elements;
        let weight = cut.iter().map(|&element| i128::from(self.sharing.weight(element))).sum::<i128>();
        let costs = &self.sharing.costs;
        weight / cut.len().max(1) as i128 * (costs[costs.len().min(3) - 1] - costs[1]).abs()
    }

    /// Adds a cut to the draft. `known` is a cut to start from, and `shake` how far prices may stray.
    fn fill(&mut self, known: usize, trials: usize, shake: f64, budget: &mut Budget) -> Result<()> {
        if let Some(pricer) = self.pricer.as_mut().filter(|_| trials > 0) {
            let (kernel, cut, random) = (self.kernel, &self.pool.cuts[known], &mut self.random);
            let price = |arc| {
                let rises = kernel.elements(arc).iter().map(|&element| self.draft.tally.rise(element));
                match rises.sum::<i128>() {
                    ..=0 => 0.0,
                    price => price as f64 * (1.0 + shake * (2.0 * random.fraction() - 1.0)),
                }
            };
            let prices: Vec<f64> = kernel.arcs().map(price).collect();
            let is_forced = |element| self.sharing.forced.binary_search(element).is_ok();
            let held: Vec<u32> =
                cut.arcs.iter().copied().filter(|&arc| kernel.elements(arc).iter().any(is_forced)).collect();
            for cut in pricer.cuts(cut, &held, &prices, trials, budget)? {
                self.pool.insert(cut);
            }
        }
        let vacant = self.sharing.k() - self.draft.len();
        let place = self.best_in_pool(vacant, budget);
        self.draft.add(place, &self.pool);
        Ok(())
    }

    /// The cut that would add least to the draft, among as many of the newest as one of so many `parts` of the
    /// budget allows.
    fn best_in_pool(&mut self, parts: usize, budget: &mut Budget) -> usize {
        let (cuts, draft) = (&self.pool.cuts, &self.draft);
        let steps_each = 4 + self.pool.members / cuts.len();
        let most = budget.affords(times(parts, steps_each)).max(2 * MOST_TRIALS);
        let allowed = (0..cuts.len()).rev().filter(|&place| !(self.options.distinct && draft.holds(place)));
        // Half of the time ties are broken by chance, not by capacity, so that the search can cross plateaus.
        let salt =
            if self.best.places.is_empty() || self.random.below(2) == 0 { 0 } else { self.random.word() | 1 };
        let key = |&place: &usize| {
            budget.spend(steps_each);
            let chance = (place as u64 + 1).wrapping_mul(salt);
            (draft.tally.price(&cuts[place].elements), chance, cuts[place].excess, draft.holds(place))
        };
        allowed.take(most).min_by_key(key).unwrap_or(0)
    }
}
