//! Bringing each of k flows within its allowance, and then further from the others: steps 2 and 3 of
//! [the search](super::region).

use super::apart::Allowance;
use crate::budget::Budget;
use crate::circulation::{Copies, Cycle, Limited, Step};
use crate::random::Random;
use crate::tally::Tally;
use crate::{Monitor, Result};

/// k solutions, with what each has above the least total.
pub(super) struct Draft<'a> {
    allowance: Allowance<'a>,
    pub copies: Copies<'a>,
    excesses: Vec<i128>,
    tally: Tally<'a>,
    pub cost: i128,
    random: Random,
}

impl<'a> Draft<'a> {
    pub fn new(allowance: Allowance<'a>, copies: Copies<'a>, curve: &'a [i128], random: Random) -> Self {
        let (flows, mut tally, mut cost) = (copies.flows, Tally::new(curve, &[], allowance.tolls.len()), 0);
        let total = |pick: &[u32]| pick.iter().map(|&index| allowance.tolls[index as usize]).sum::<i128>();
        let (least, mut excesses) = (total(&flows.pick(&flows.base(1))), Vec::new());
        for pick in copies.picks() {
            cost += tally.price(&pick);
            tally.add(&pick);
            excesses.push(total(&pick) - least);
        }
        Self { allowance, copies, excesses, tally, cost, random }
    }

    /// Passes excess from one solution to another, until the first is down to `goal`. The second stays
    /// within the limit, or at least below where the first was.
    fn pass(&mut self, from: usize, to: usize, goal: i128, budget: &mut Budget) -> bool {
        let cycles = self.copies.cycles(from, to, &mut self.random);
        let (flows, before) = (self.copies.flows, self.excesses[from]);
        budget.spend(
            flows.ids.len() / 32 + 4 * flows.node_count + 8 * cycles.iter().map(Vec::len).sum::<usize>() + 64,
        );
        for cycle in cycles {
            let moved = -Step::total(&cycle, self.allowance.tolls);
            let fits = self.excesses[to] + moved <= self.allowance.slack.max(self.excesses[from] - 1);
            if moved > 0 && fits && self.excesses[from] > goal {
                self.copies.exchange(&cycle, from, to);
                self.excesses[from] -= moved;
                self.excesses[to] += moved;
            }
        }
        self.excesses[from] < before
    }

    pub fn even_out(&mut self, budget: &mut Budget) {
        let (k, slack, mut failures) = (self.excesses.len(), self.allowance.slack, 0);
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
                (Step::total(&cycle, self.allowance.tolls), self.excesses[a].max(self.excesses[b]));
            if self.random.below(2) == 0 && (self.excesses[a] + moved).max(self.excesses[b] - moved) <= worst
            {
                self.copies.exchange(&cycle, a, b);
                self.excesses[a] += moved;
                self.excesses[b] -= moved;
            }
        }
    }

    /// Lets the others take on excess from one solution, so that their spare room is its own.
    pub fn gather_slack(&mut self, row: usize, budget: &mut Budget) {
        budget.spend(self.excesses.len());
        for other in (0..self.excesses.len()).filter(|&other| other != row) {
            if self.excesses[other] < self.allowance.slack && !budget.is_spent() {
                self.pass(row, other, 0, budget);
            }
        }
    }

    /// Changes one solution by `change`, which sees the tally without it.
    fn alter(&mut self, row: usize, change: impl FnOnce(&mut Self) -> Vec<Cycle>) {
        let pick = self.copies.pick(row);
        self.tally.remove(&pick);
        self.cost -= self.tally.price(&pick);
        for cycle in change(self) {
            self.excesses[row] += Step::total(&cycle, self.allowance.tolls);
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

    pub fn bring_within(&mut self, row: usize) {
        let (flows, mut over) = (self.copies.flows, self.excesses[row] - self.allowance.slack);
        if over <= 0 {
            return;
        }
        self.alter(row, |draft| {
            let mut cycles = flows.cycles_between(&draft.copies.flow(row), &flows.base(1), &mut draft.random);
            let saving = |cycle: &Cycle| -Step::total(cycle, draft.allowance.tolls);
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

    /// Replaces a solution by one within the limit that shares less with the others, if one is found.
    pub fn redo(&mut self, row: usize, budget: &mut Budget, monitor: &Monitor) -> Result<()> {
        let (flows, mut outcome) = (self.copies.flows, Ok(()));
        self.alter(row, |draft| {
            let rise = |index: usize| draft.tally.rise(index as u32);
            let most_excess = draft.allowance.slack.into();
            let alone =
                Limited { flows, tolls: draft.allowance.tolls, curve: &[0, 0], rise: &rise, most_excess };
            let found = alone.solve(&mut draft.random, budget, monitor).map_err(|error| outcome = Err(error));
            let Ok((flow, _)) = found else { return Vec::new() };
            let cycles = flows.cycles_between(&draft.copies.flow(row), &flow, &mut draft.random);
            if cycles.iter().map(|cycle| draft.price(cycle)).sum::<i128>() <= 0 { cycles } else { Vec::new() }
        });
        outcome
    }
}
