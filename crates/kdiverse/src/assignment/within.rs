//! k assignments that differ most, each within a gap of the best total.
//!
//! 1. [`Limited`] limits only the k assignments' total, which gives the bound and a sum.
//! 2. The sum is split, and cycles change hands until the totals are even. An assignment that is still
//!    over the limit takes the cycles towards a best one that cost least.
//! 3. Each assignment in turn is redone, as far from the others as its limit allows.
//! 4. For the `min` measure, the closest two are then sent apart, each within its limit.
//! 5. If there are few assignments within the gap, they are listed and searched, which is exact.
//!
//! Cost: budgets of steps, which allow at least a few flows. The problem is NP-hard, since it holds
//! the partition problem.

use std::sync::Arc;

use super::check::AssignmentCheck;
use crate::circulation::{Copies, Cycle, CycleWalk, Flows, Limited, PASSES, Step};
use crate::distances::{mean_distance, refuse_large_k};
use crate::diverse::{Allowance, refuse_large_answer, reroute, spread_flows};
use crate::family::{Shape, Space};
use crate::flow::Wide;
use crate::objective::Objective;
use crate::options::Budget;
use crate::pool::{Spaced, among};
use crate::random::Random;
use crate::tally::{Tally, refuse_overflow};
use crate::{Constraint, Diverse, Error, Family, Iter, Measure, Monitor, Options, Result, Solutions};

const STEPS: usize = 400_000_000;
const LISTING_STEPS: usize = 10_000_000;
const MOST_LISTED: usize = 2000;
/// The rounds in a row that may gain nothing.
const PATIENCE: usize = 4;

/// The assignments within a gap of the best. See [`Assignments::within`](super::Assignments::within).
#[derive(Debug, Clone)]
pub struct NearAssignments {
    /// Those that place as many, whatever their total.
    eligible: Family,
    check: AssignmentCheck,
    best_cost: i128,
}

/// A family that holds every assignment within the gap, with a cheapest one as its base.
struct Region {
    flows: Arc<Flows>,
    tolls: Vec<i128>,
    slack: i128,
}

impl NearAssignments {
    pub(super) fn new(eligible: Flows, check: AssignmentCheck, best_cost: i128) -> Self {
        Self { eligible: Family::new(eligible, check.clone()), check, best_cost }
    }

    /// Those that also meet some constraints. The gap is still counted from the best of all.
    ///
    /// # Errors
    /// [`Error::Contradiction`] if no assignment that places as many meets them.
    pub fn restrict(&self, constraints: &[Constraint]) -> Result<Self> {
        Ok(Self { eligible: self.eligible.restrict(constraints)?, ..self.clone() })
    }

    /// Lists them lazily, each once, starting from a best one.
    ///
    /// # Errors
    /// [`Error::GapTooSmall`] if the constraints leave none; or if cancelled.
    pub fn iter(&self, monitor: &Monitor) -> Result<Iter> {
        let region = self.region(monitor)?;
        Ok(self.eligible.reshaped(Flows::clone(&region.flows)).iter_over(Box::new(region.walk(monitor)?)))
    }

    /// The k that are best in a measure, as far as a search finds them. The bound is proved.
    ///
    /// # Errors
    /// As for [`NearAssignments::iter`] and [`Family::diverse_with`]. The `abs` measure does not apply.
    pub fn diverse_with(&self, k: usize, options: &Options) -> Result<Diverse> {
        if options.measure == Measure::Abs {
            return Err(Measure::lacks_ranks());
        }
        let is_min = options.measure == Measure::Min;
        if is_min {
            refuse_large_k(k)?;
        }
        let curve = options.measure.additive().curve(k)?.costs;
        refuse_large_answer(k as u128 * self.check.size as u128)?;
        refuse_overflow(&curve, self.check.round.pair_count() as u128)?;
        let region = self.region(&options.monitor)?;
        let (mut picks, mut least_cost) = region.search(&curve, options)?;
        // Two sets of one size differ in an even number of pairs.
        if options.measure == Measure::Sum {
            least_cost += least_cost.rem_euclid(2);
        } else if is_min {
            let bound = mean_distance(-least_cost, k) / 2 * 2;
            (picks, least_cost) = (region.pushed_apart(picks, bound, options)?, -(bound as i128));
        }
        let mut chosen: Vec<Vec<u32>> = picks.iter().map(|pick| region.flows.ids(pick)).collect();

        let found = Diverse::searched(chosen.iter().collect(), least_cost, &options.measure, &[])?;
        let (has_repeats, must_differ) = (found.solutions.figures().distinct < k, options.distinct || is_min);
        if has_repeats || !found.is_optimal() {
            options.monitor.begin("listing")?;
            let (mut pool, is_complete) = region.listed(if must_differ { k } else { 0 }, options)?;
            if is_complete || (must_differ && has_repeats) {
                pool.extend(chosen.iter().cloned());
                pool.sort_unstable();
                pool.dedup();
                let best = among(&pool, &chosen, k, &[], options)?;
                if is_complete {
                    least_cost = best.tightened(least_cost, k);
                }
                chosen = best.solutions;
            }
        }

        options.monitor.begin("checking")?;
        let solutions: Solutions = chosen.into_iter().collect();
        self.eligible.check(&solutions)?;
        Diverse::searched(solutions, least_cost, &options.measure, &[])
    }

    fn region(&self, monitor: &Monitor) -> Result<Region> {
        let Shape::Flows(eligible) = &self.eligible.shape else { unreachable!("assignments are flows") };
        let (round, most_cost) = (&self.check.round, self.check.most_cost);
        let (flows, least) =
            eligible.within(&|pair| round.cost(pair), most_cost.abs_diff(self.best_cost), monitor)?;
        if least > most_cost {
            return Err(Error::GapTooSmall { gap: least.as_i128().abs_diff(self.best_cost) });
        }
        let tolls = flows.ids.iter().map(|&pair| round.cost(pair)).collect();
        Ok(Region { flows: Arc::new(flows), tolls, slack: most_cost.saturating_sub(least.as_i128()) })
    }
}

impl Region {
    fn walk(&self, monitor: &Monitor) -> Result<CycleWalk> {
        CycleWalk::within(self.flows.clone(), self.tolls.clone(), self.slack as u128, monitor)
    }

    /// At least `needed` assignments if so many exist, and whether they are all.
    fn listed(&self, needed: usize, options: &Options) -> Result<(Vec<Vec<u32>>, bool)> {
        let (mut walk, mut budget, mut all) =
            (self.walk(&options.monitor)?, options.budget(LISTING_STEPS), Vec::new());
        while all.len() < needed || (all.len() <= needed + MOST_LISTED && !budget.is_spent()) {
            options.monitor.check()?;
            let Some(pick) = walk.next() else { return Ok((all, true)) };
            budget.spend(std::mem::take(&mut walk.work) + self.flows.common.len());
            all.push(self.flows.ids(&pick));
        }
        Ok((all, false))
    }

    /// Picks within the slack whose closest two are at least as far apart. It stops early at `bound`.
    fn pushed_apart(&self, picks: Vec<Vec<u32>>, bound: u128, options: &Options) -> Result<Vec<Vec<u32>>> {
        options.monitor.begin("pushing apart")?;
        let objective = Objective::by_ids(self.flows.clone(), picks.len(), &Measure::Sum, &[])?;
        let mut best = Spaced::new(picks, &objective);
        reroute(&objective, &mut best, bound, Allowance { tolls: &self.tolls, slack: self.slack }, options)?;
        Ok(best.picks)
    }

    /// k picks within the slack, and a lower bound on the cost of any, with the common pairs'.
    fn search(&self, curve: &[i128], options: &Options) -> Result<(Vec<Vec<u32>>, i128)> {
        options.monitor.begin("choosing")?;
        let (flows, k, monitor) = (&*self.flows, curve.len() - 1, &options.monitor);
        let (mut random, mut budget) = (Random::new(8), options.budget(STEPS));
        let most_excess = Wide::from(self.slack) * k as i128;
        let together = Limited { flows, tolls: &self.tolls, curve, rise: &|_| 0, most_excess };
        let (sum, bound) = together.solve(&mut random, &mut budget.share(2), monitor)?;

        monitor.begin("evening out")?;
        let mut draft = Draft::new(self, Copies::new(flows, &flows.split(&sum, k, monitor)?)?, curve, random);
        draft.even_out(&mut options.budget(STEPS / 8 + 64 * k * flows.node_count));
        for row in 0..k {
            monitor.check()?;
            draft.bring_within(row);
        }
        let mut idle = 0;
        while idle < PATIENCE * options.effort as usize && !budget.is_spent() && bound < draft.cost {
            let before = draft.cost;
            for row in 0..k {
                if budget.left() > PASSES * flows.size() && bound < draft.cost {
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
        Ok((draft.copies.picks(), bound.as_i128() + flows.common.len() as i128 * curve[k]))
    }
}

/// k assignments, with what each has above the least total.
struct Draft<'a> {
    region: &'a Region,
    copies: Copies<'a>,
    excesses: Vec<i128>,
    tally: Tally<'a>,
    cost: i128,
    random: Random,
}

impl<'a> Draft<'a> {
    fn new(region: &'a Region, copies: Copies<'a>, curve: &'a [i128], random: Random) -> Self {
        let (flows, mut tally, mut cost) = (copies.flows, Tally::new(curve, &[], region.tolls.len()), 0);
        let total = |pick: &[u32]| pick.iter().map(|&index| region.tolls[index as usize]).sum::<i128>();
        let (least, mut excesses) = (total(&flows.pick(&flows.base(1))), Vec::new());
        for pick in copies.picks() {
            cost += tally.price(&pick);
            tally.add(&pick);
            excesses.push(total(&pick) - least);
        }
        Self { region, copies, excesses, tally, cost, random }
    }

    /// Passes excess from one assignment to another, until the first is down to `goal`. The second stays
    /// within the limit, or at least below where the first was.
    fn pass(&mut self, from: usize, to: usize, goal: i128, budget: &mut Budget) -> bool {
        let cycles = self.copies.cycles(from, to, &mut self.random);
        let (flows, before) = (self.copies.flows, self.excesses[from]);
        budget.spend(
            flows.ids.len() / 32 + 4 * flows.node_count + 8 * cycles.iter().map(Vec::len).sum::<usize>() + 64,
        );
        for cycle in cycles {
            let moved = -Step::total(&cycle, &self.region.tolls);
            let fits = self.excesses[to] + moved <= self.region.slack.max(self.excesses[from] - 1);
            if moved > 0 && fits && self.excesses[from] > goal {
                self.copies.exchange(&cycle, from, to);
                self.excesses[from] -= moved;
                self.excesses[to] += moved;
            }
        }
        self.excesses[from] < before
    }

    fn even_out(&mut self, budget: &mut Budget) {
        let (k, slack, mut failures) = (self.excesses.len(), self.region.slack, 0);
        while failures < 64 + 16 * k.min(64) && !budget.is_spent() {
            budget.spend(k);
            let (over, under): (Vec<usize>, Vec<usize>) = (0..k).partition(|&row| self.excesses[row] > slack);
            if over.is_empty() || under.is_empty() {
                return;
            }
            let [from, to, other] = [&over, &under, &under].map(|rows| rows[self.random.below(rows.len())]);
            let to = if self.excesses[other] < self.excesses[to] { other } else { to };
            failures = if self.pass(from, to, slack, budget) { 0 } else { failures + 1 };
            // Handing over a cycle at random opens new ways.
            if failures > 0 {
                self.shuffle(from, to);
            }
        }
    }

    /// Exchanges cycles that leave the worse of the two no worse.
    fn shuffle(&mut self, a: usize, b: usize) {
        for cycle in self.copies.cycles(a, b, &mut self.random) {
            let (moved, worst) =
                (Step::total(&cycle, &self.region.tolls), self.excesses[a].max(self.excesses[b]));
            if self.random.below(2) == 0 && (self.excesses[a] + moved).max(self.excesses[b] - moved) <= worst
            {
                self.copies.exchange(&cycle, a, b);
                self.excesses[a] += moved;
                self.excesses[b] -= moved;
            }
        }
    }

    /// Lets the others take on excess from one assignment, so that their spare room is its own.
    fn gather_slack(&mut self, row: usize, budget: &mut Budget) {
        budget.spend(self.excesses.len());
        for other in (0..self.excesses.len()).filter(|&other| other != row) {
            if self.excesses[other] < self.region.slack && !budget.is_spent() {
                self.pass(row, other, 0, budget);
            }
        }
    }

    /// Changes one assignment by `change`, which sees the tally without it.
    fn alter(&mut self, row: usize, change: impl FnOnce(&mut Self) -> Vec<Cycle>) {
        let pick = self.copies.pick(row);
        self.tally.remove(&pick);
        self.cost -= self.tally.price(&pick);
        for cycle in change(self) {
            self.excesses[row] += Step::total(&cycle, &self.region.tolls);
            self.copies.apply(row, cycle);
        }
        let pick = self.copies.pick(row);
        self.cost += self.tally.price(&pick);
        self.tally.add(&pick);
    }

    fn price(&self, cycle: &[Step]) -> i128 {
        self.copies
            .elements(cycle)
            .map(|step| self.tally.rise(step.channel() as u32) * i128::from(step.change()))
            .sum()
    }

    fn bring_within(&mut self, row: usize) {
        let (flows, mut over) = (self.copies.flows, self.excesses[row] - self.region.slack);
        if over <= 0 {
            return;
        }
        self.alter(row, |draft| {
            let mut cycles = flows.cycles_between(&draft.copies.flow(row), &flows.base(1), &mut draft.random);
            let saving = |cycle: &Cycle| -Step::total(cycle, &draft.region.tolls);
            cycles.retain(|cycle| saving(cycle) > 0);
            // Floats only order the cycles.
            let rate = |cycle: &Cycle| draft.price(cycle) as f64 / saving(cycle).min(over) as f64;
            let mut rated: Vec<(f64, Cycle)> =
                cycles.into_iter().map(|cycle| (rate(&cycle), cycle)).collect();
            rated.sort_by(|a, b| a.0.total_cmp(&b.0));
            let is_needed = |cycle: &Cycle| {
                over -= saving(cycle);
                over + saving(cycle) > 0
            };
            rated.into_iter().map(|(_, cycle)| cycle).take_while(is_needed).collect()
        });
    }

    /// Replaces an assignment by one within the limit that shares less with the others, if one is found.
    fn redo(&mut self, row: usize, budget: &mut Budget, monitor: &Monitor) -> Result<()> {
        let (flows, mut outcome) = (self.copies.flows, Ok(()));
        self.alter(row, |draft| {
            let rise = |index: usize| draft.tally.rise(index as u32);
            let most_excess = draft.region.slack.into();
            let alone =
                Limited { flows, tolls: &draft.region.tolls, curve: &[0, 0], rise: &rise, most_excess };
            let found = alone.solve(&mut draft.random, budget, monitor).map_err(|error| outcome = Err(error));
            let Ok((flow, _)) = found else { return Vec::new() };
            let cycles = flows.cycles_between(&draft.copies.flow(row), &flow, &mut draft.random);
            if cycles.iter().map(|cycle| draft.price(cycle)).sum::<i128>() <= 0 { cycles } else { Vec::new() }
        });
        outcome
    }
}
