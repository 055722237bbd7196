//! k flows that differ most, each within a gap of the best total.
//!
//! 1. [`Limited`] limits only the k solutions' total, which gives the bound and a sum.
//! 2. The sum is split, and cycles change hands until the totals are even. A solution that is still
//!    over the limit takes the cycles towards a best one that cost least.
//! 3. Each solution in turn is redone, as far from the others as its limit allows.
//! 4. For the `min` measure, the closest two are then sent apart, each within its limit.
//! 5. If there are few solutions within the gap, they are listed and searched, which is exact.
//!
//! Cost: budgets of steps, which allow at least a few flows. The problem is NP-hard, since it holds
//! the partition problem.

use super::apart::{Allowance, reroute};
use super::chosen::Diverse;
use super::evening::Draft;
use super::exchange::spread_flows;
use super::size::{refuse_large_base, refuse_large_sum};
use crate::budget::{Steps, times};
use crate::circulation::{Copies, CycleWalk, Flows, Limited, PASSES, Ranked, Reduced};
use crate::distances::mean_distance;
use crate::family::Pick;
use crate::flow::Wide;
use crate::objective::Objective;
use crate::pool::{Spaced, among};
use crate::random::Random;
use crate::tally::refuse_overflow;
use crate::{Measure, Monitor, Options, Result};

const STEPS: Steps = 400_000_000;
const LISTING_STEPS: Steps = 10_000_000;
const MOST_LISTED: usize = 2000;
/// The rounds in a row that may gain nothing.
const PATIENCE: usize = 4;

/// The solutions whose total of the tolls is at most `slack` above the base's, which is least.
pub(crate) struct Region {
    reduced: Reduced,
    tolls: Vec<i128>,
    slack: i128,
}

impl Region {
    /// `reduced` was made from the same `cost` of each id.
    pub fn new(reduced: Reduced, cost: &dyn Fn(u32) -> i128, slack: i128) -> Self {
        Self { tolls: reduced.flows.ids.iter().map(|&id| cost(id)).collect(), reduced, slack }
    }

    pub fn flows(&self) -> &Flows {
        &self.reduced.flows
    }

    /// The ids of each solution, cheapest first.
    pub fn ranked(self, monitor: &Monitor) -> Ranked {
        Ranked::new(self.reduced, self.slack, monitor)
    }

    /// The picks that are best in a measure as far as the search finds, and a lower bound on the cost of any.
    /// `curve` is the measure's, or that of `sum` for `min`.
    pub fn choose(&self, curve: &[i128], options: &Options) -> Result<(Vec<Pick>, i128)> {
        let (flows, k, is_min) = (self.flows(), curve.len() - 1, options.measure == Measure::Min);
        refuse_large_base(flows, k)?;
        refuse_overflow(curve, (flows.ids.len() + flows.common.len()) as u128)?;
        let ((mut picks, mut least_cost), unit) = (self.search(curve, options)?, flows.distance_unit());
        if options.measure == Measure::Sum {
            least_cost += (-least_cost).rem_euclid(unit as i128);
        } else if is_min {
            let bound = mean_distance(-least_cost, k) / unit * unit;
            (picks, least_cost) = (self.pushed_apart(picks, bound, options)?, -(bound as i128));
        }

        let found = Diverse::searched(picks.iter().collect(), least_cost, &options.measure, &[])?;
        let (has_repeats, must_differ) = (found.solutions.figures().distinct < k, options.distinct || is_min);
        if has_repeats || !found.is_optimal() {
            options.monitor.begin("listing")?;
            let (mut pool, is_complete) = self.listed(if must_differ { k } else { 0 }, options)?;
            if is_complete || (must_differ && has_repeats) {
                pool.extend(picks.iter().cloned());
                pool.sort_unstable();
                pool.dedup();
                let best = among(&pool, &picks, k, &[], options)?;
                if is_complete {
                    least_cost = best.tightened(least_cost, k);
                }
                picks = best.solutions;
            }
        }
        // The searches left out the common elements. There may be fewer than k picks by now.
        let each_common = options.measure.additive().curve(picks.len())?.costs[picks.len()];
        Ok((picks, least_cost + flows.common.len() as i128 * each_common))
    }

    fn allowance(&self) -> Allowance<'_> {
        Allowance { tolls: &self.tolls, slack: self.slack }
    }

    /// At least `needed` solutions if so many exist, and whether they are all.
    fn listed(&self, needed: usize, options: &Options) -> Result<(Vec<Pick>, bool)> {
        let mut walk = CycleWalk::within(self.reduced.clone(), self.slack, &options.monitor);
        let (mut budget, mut all) = (options.budget(LISTING_STEPS), Vec::new());
        while all.len() < needed || (all.len() <= needed + MOST_LISTED && !budget.is_spent()) {
            let Some(pick) = walk.next() else { return options.monitor.check().map(|()| (all, true)) };
            budget.spend(std::mem::take(&mut walk.work));
            all.push(pick);
        }
        Ok((all, false))
    }

    /// Picks within the slack whose closest two are at least as far apart. It stops early at `bound`.
    fn pushed_apart(&self, picks: Vec<Pick>, bound: u128, options: &Options) -> Result<Vec<Pick>> {
        options.monitor.begin("pushing apart")?;
        let objective = Objective::by_ids(self.reduced.flows.clone(), picks.len(), &Measure::Sum, &[])?;
        let mut best = Spaced::new(picks, &objective);
        reroute(&objective, &mut best, bound, self.allowance(), options)?;
        Ok(best.picks)
    }

    /// k picks within the slack, and a lower bound on the cost of any.
    fn search(&self, curve: &[i128], options: &Options) -> Result<(Vec<Pick>, i128)> {
        options.monitor.begin("choosing")?;
        let (flows, k, monitor) = (self.flows(), curve.len() - 1, &options.monitor);
        let (mut random, mut budget) = (Random::new(8), options.budget(STEPS));
        let most_excess = Wide::from(self.slack) * k as i128;
        let together = Limited { flows, tolls: &self.tolls, curve, rise: &|_| 0, most_excess };
        let (sum, bound) = together.solve(&mut random, &mut budget.share(2), monitor)?;
        refuse_large_sum(flows, &sum, k)?;

        monitor.begin("evening out")?;
        let mut draft =
            Draft::new(self.allowance(), Copies::new(flows, &flows.split(&sum, k, monitor)?)?, curve, random);
        draft.even_out(&mut options.budget(STEPS / 8 + times(64 * k, flows.node_count)));
        for row in 0..k {
            monitor.check()?;
            draft.bring_within(row);
        }
        let mut idle = 0;
        while idle < options.with_effort(PATIENCE) && !budget.is_spent() && bound < draft.cost {
            let before = draft.cost;
            for row in 0..k {
                if budget.left() > times(PASSES, flows.size()) && bound < draft.cost {
                    draft.gather_slack(row, &mut budget);
                    draft.redo(row, &mut budget, monitor)?;
                }
            }
            idle = if draft.cost < before { 0 } else { idle + 1 };
        }
        if options.spread {
            spread_flows(&mut draft.copies, &self.tolls, options);
        }
        monitor.check()?;
        Ok((draft.copies.picks(), bound.as_i128()))
    }
}
