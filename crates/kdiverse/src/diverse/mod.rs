//! Choosing k solutions: an optimal potential, and then k solutions that add up to it.
//!
//! 1. [`posing`] states the question as a tension problem, and [`size`] refuses one whose answer
//!    would be too large.
//! 2. [`ideals`] turns the optimal potential into k ideals, or [`deal`] does if those are too large.
//! 3. [`exchange`], [`replace`] and [`crate::pool`] *spread* them: they remove repeats and push close
//!    solutions apart, at no cost in value.
//! 4. [`distinct`] removes the remaining repeats if asked to, even at some cost.
//! 5. [`apart`] goes on from there for the `min` measure, which is no sum over elements.
//!
//! Where solutions are flows, [`flows`] stands in for steps 1 and 2. [`engine`] runs the steps.
//! Flows within a gap of the cheapest are no family, so [`region`] has a search of its own.
//!
//! An element's *uses* are the number of chosen solutions that hold it. Steps 1 and 2 are section 3
//! of the paper; the rest is not in it.

mod apart;
mod chosen;
mod deal;
mod distinct;
mod engine;
mod evening;
mod exchange;
mod flows;
mod ideals;
mod pieces;
mod posing;
mod ranks;
mod region;
mod replace;
mod size;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

use chosen::Chosen;
pub use chosen::Diverse;
use engine::best;
pub(crate) use exchange::spread_flows;
pub(crate) use region::Region;
pub(crate) use size::refuse_large_answer;

use crate::circulation::Flows;
use crate::distances::{mean_distance, refuse_large_k};
use crate::error::ensure;
use crate::family::{Poset, Shape};
use crate::objective::{Objective, weighted_value};
use crate::{Certificate, Family, Measure, Options, Result, Solutions, Solver, potential};

impl Family {
    /// The k solutions with the greatest sum of pairwise distances, with as few repeats as the
    /// search for them finds.
    ///
    /// # Errors
    /// As for [`Family::diverse_with`].
    pub fn diverse(&self, k: usize) -> Result<Diverse> {
        self.diverse_with(k, &Options::new())
    }

    /// The k solutions that are best in the given measure. The answer is always optimal, unless
    /// [`Options::distinct`] rules the optimum out or the measure is [`Measure::Min`].
    ///
    /// # Errors
    /// If k is zero or past a limit, the measure does not fit the family, a total overflows, the
    /// chosen solver's network is too large, or the call is cancelled.
    pub fn diverse_with(&self, k: usize, options: &Options) -> Result<Diverse> {
        let measure = if options.measure == Measure::Min {
            refuse_large_k(k)?;
            &Measure::Sum
        } else {
            &options.measure
        };
        let Chosen { picks, least_cost, certificate } = match &self.shape {
            Shape::Flows(flows) => best(&Objective::new(self, flows.clone(), k, measure)?, options)?,
            Shape::Ideals(poset) => {
                let mut chosen = best(&Objective::of_ideals(self, poset, k, measure)?, options)?;
                if *measure == Measure::Abs {
                    chosen.picks = ranks::solutions_of(poset, &chosen.picks, &options.monitor)?;
                }
                chosen.picks.sort_by_cached_key(|pick| height(poset, pick));
                chosen
            }
        };

        options.monitor.begin("checking")?;
        let solutions = self.checked(&picks, &options.monitor)?;
        let value = self.value_of(&solutions, &options.measure)?;
        let answer = Diverse { solutions, value, bound: options.measure.value_of(least_cost), certificate };
        let is_search = options.distinct || options.measure == Measure::Min;
        let is_within_bound = is_search && options.measure.value_of(value) > least_cost;
        ensure(answer.is_optimal() || is_within_bound, "the solutions do not have the proved value")?;
        self.widened(answer, k, options)
    }

    /// The same answer, with a bound that also holds for the solutions that this family lacks.
    pub(crate) fn widened(&self, answer: Diverse, k: usize, options: &Options) -> Result<Diverse> {
        let Some(wider) = &self.wider else { return Ok(answer) };
        let additive = options.clone().measure(options.measure.additive().clone());
        let best = self.reshaped(Flows::clone(wider)).best_value(k, &additive)?;
        let bound = if options.measure == Measure::Min { mean_distance(best, k) as i128 } else { best };
        Ok(Diverse { bound, ..answer })
    }

    /// The best value of k solutions, proved, without building them. Repeats are allowed.
    ///
    /// # Errors
    /// As for [`Family::diverse_with`]; and [`Measure::Min`] has no such value.
    pub fn best_value(&self, k: usize, options: &Options) -> Result<i128> {
        self.next_best_value(k, &mut None, options)
    }

    /// As [`Family::best_value`] for each k in turn, and several times faster if k rises in small steps.
    ///
    /// ```
    /// use kdiverse::{Network, Options};
    ///
    /// let cuts = kdiverse::min_cuts(Network::from_edges(3, [(0, 1, 1), (1, 2, 1)])?, 0, 2)?;
    /// let values: Result<Vec<_>, _> = cuts.best_values(1..=4, &Options::new()).collect();
    /// assert_eq!(values?, [0, 2, 4, 8]);
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    pub fn best_values<'a>(
        &'a self,
        ks: impl IntoIterator<Item = usize> + 'a,
        options: &'a Options,
    ) -> impl Iterator<Item = Result<i128>> + 'a {
        let mut latest = None;
        ks.into_iter().map(move |k| self.next_best_value(k, &mut latest, options))
    }

    /// `latest` holds the proof of the value before, and then of this one.
    fn next_best_value(&self, k: usize, latest: &mut Option<Certificate>, options: &Options) -> Result<i128> {
        let Options { measure, solver, monitor, .. } = options;
        let cost = match &self.shape {
            Shape::Flows(own) => {
                flows::cheapest_sum(&Objective::new(self, own.clone(), k, measure)?, options)?.1
            }
            Shape::Ideals(poset) => {
                let objective = Objective::of_ideals(self, poset, k, measure)?;
                // The abs measure starts from its optimum.
                let may_resume = *solver == Solver::Auto && *measure != Measure::Abs;
                let proof = match latest
                    .take()
                    .filter(|proof| may_resume && (k.div_ceil(2)..k).contains(&(proof.problem.k as usize)))
                {
                    Some(earlier) => potential::solve_next(earlier, objective.curve, monitor)?,
                    None => {
                        let (problem, start) = objective.pose();
                        potential::solve(problem, start, *solver, monitor)?
                    }
                };
                latest.insert(proof).cost()
            }
        };
        Ok(measure.value_of(cost))
    }

    /// The value of some of this family's solutions in a measure.
    ///
    /// # Errors
    /// If there are none or too many, the measure does not fit, or the total overflows.
    pub fn value_of(&self, solutions: &Solutions, measure: &Measure) -> Result<i128> {
        match measure {
            Measure::Abs => ranks::total_distance(self, solutions),
            _ => weighted_value(solutions, measure, |element| self.weight(element)),
        }
    }
}

/// Where a solution lies between the extremes, by the mean place of its elements.
fn height(poset: &Poset, pick: &[u32]) -> u128 {
    let spans = pick.iter().map(|&index| poset.elements[index as usize]);
    let total: u64 = spans.map(|element| u64::from(element.enters) + u64::from(element.leaves)).sum();
    (u128::from(total) << 32) / pick.len().max(1) as u128
}
