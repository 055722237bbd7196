//! A cheap sum of k solutions whose total excess is limited, with a proved bound on its cost.
//!
//! A solution's *excess* is its total of the tolls, less the base's. Charging a price for excess turns
//! the limit into a cost, and every price gives a bound. The best price is the slope between a sum under
//! the limit and one over it, each cheapest at that price. Cycles from the first towards the second
//! then use up what is left of the limit.
//!
//! Invariant: prices are exact fractions, and each bound comes from a checked flow.
//!
//! Cost: one convex flow for each price tried, which is about ten.
//!
//! Source: Lagrangian relaxation, with the prices of Eisner and Severance (1976).

use super::{Flows, Pricing, Solved, Step};
use crate::budget::Budget;
use crate::flow::Wide;
use crate::random::Random;
use crate::{Monitor, Result};

/// About the passes over the network that a flow takes.
pub(crate) const PASSES: usize = 100;
/// So many prices are tried whatever the budget.
const FEWEST_PRICES: usize = 6;

pub(crate) struct Limited<'a> {
    /// Its base has the least total of the tolls.
    pub flows: &'a Flows,
    pub tolls: &'a [i128],
    /// The cost of each number of uses of an element, and what each use of it costs besides.
    pub curve: &'a [i128],
    pub rise: &'a dyn Fn(usize) -> i128,
    pub most_excess: Wide,
}

struct Point {
    flow: Vec<i64>,
    cost: Wide,
    excess: Wide,
}

impl Limited<'_> {
    fn copies(&self) -> usize {
        self.curve.len() - 1
    }

    fn cost(&self, index: usize, uses: i64) -> Wide {
        Wide::from(self.curve[uses as usize]) + (self.rise)(index) * i128::from(uses)
    }

    fn total_toll(&self, flow: &[i64]) -> Wide {
        let used = self.tolls.iter().zip(flow).filter(|&(_, &uses)| uses != 0);
        used.map(|(&toll, &uses)| Wide::from(toll) * i128::from(uses)).sum()
    }

    /// A sum within the limit, and a lower bound on the cost of any.
    pub fn solve(
        &self,
        random: &mut Random,
        budget: &mut Budget,
        monitor: &Monitor,
    ) -> Result<(Vec<i64>, Wide)> {
        let base = self.flows.base(self.copies());
        let least_toll = self.total_toll(&base);
        let point = |flow: Vec<i64>| Point {
            cost: (0..self.tolls.len()).filter(|&at| flow[at] != 0).map(|at| self.cost(at, flow[at])).sum(),
            excess: self.total_toll(&flow) - least_toll,
            flow,
        };
        let mut last = (self.at_price([Wide::ZERO, Wide::ONE], None, budget, monitor)?, Wide::ONE);
        let (mut under, mut over, mut bound) = (point(base), point(last.0.flow.clone()), last.0.cost);
        if over.excess <= self.most_excess {
            return Ok((over.flow, bound));
        }
        for tried in 0.. {
            if under.cost == over.cost || (tried >= FEWEST_PRICES && budget.is_spent()) {
                break;
            }
            let [price, unit] = in_lowest_terms(under.cost - over.cost, over.excess - under.excess);
            for own in &mut last.0.prices {
                *own = own.checked_mul(unit).map_or(Wide::ZERO, |product| product / last.1);
            }
            last = (self.at_price([price, unit], Some(&last.0), budget, monitor)?, unit);
            let found = point(last.0.flow.clone());
            let charged = |point: &Point| point.cost * unit + price * (point.excess - self.most_excess);
            bound = bound.max((charged(&found) + unit - 1).div_euclid(unit));
            if charged(&found) == charged(&under) {
                break;
            }
            if found.excess <= self.most_excess { under = found } else { over = found }
        }
        Ok((self.filled(under, &over, random), bound))
    }

    /// The cheapest sum when each unit of excess costs `price / unit`.
    fn at_price(
        &self,
        [price, unit]: [Wide; 2],
        start: Option<&Solved>,
        budget: &mut Budget,
        monitor: &Monitor,
    ) -> Result<Solved> {
        budget.spend(PASSES * self.flows.size() + 2000);
        let toll = |index: usize| {
            unit.saturating_mul((self.rise)(index).into())
                .saturating_add(price.saturating_mul(self.tolls[index].into()))
        };
        self.flows.cheapest(&Pricing { curve: self.curve, weight: &|_| unit, toll: &toll }, start, monitor)
    }

    /// Moves `under` towards `over`, by the cycles that fit and lower its cost.
    fn filled(&self, mut under: Point, over: &Point, random: &mut Random) -> Vec<i64> {
        let mut cycles = self.flows.cycles_between(&under.flow, &over.flow, random);
        // Those that free some of the limit go first, and then the largest.
        cycles.sort_by_cached_key(|cycle| match Step::total(cycle, self.tolls) {
            excess if excess <= 0 => i128::MIN,
            excess => -excess,
        });
        for cycle in cycles {
            let excess = under.excess + Step::total(&cycle, self.tolls);
            let steps = cycle.iter().filter(|step| step.channel() < self.tolls.len());
            let change = |step: &Step| {
                let (at, uses) = (step.channel(), under.flow[step.channel()]);
                self.cost(at, uses + step.change()) - self.cost(at, uses)
            };
            if excess <= self.most_excess && (excess < under.excess || steps.map(change).sum::<Wide>() <= 0) {
                under.excess = excess;
                for step in cycle {
                    under.flow[step.channel()] += step.change();
                }
            }
        }
        under.flow
    }
}

fn in_lowest_terms(numerator: Wide, denominator: Wide) -> [Wide; 2] {
    let (mut divisor, mut rest) = (denominator, numerator);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    [numerator / divisor, denominator / divisor]
}
