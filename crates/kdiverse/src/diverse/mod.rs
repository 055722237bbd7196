//! Choosing k solutions: an optimal potential, and then k solutions that add up to it.
//!
//! 1. [`objective`] states the question as a tension problem, and [`size`] refuses one whose answer
//!    would be too large.
//! 2. [`ideals`] turns the optimal potential into k ideals, or [`deal`] does if those are too large.
//! 3. [`exchange`], [`replace`] and [`pool`] *spread* them: they remove repeats and push close
//!    solutions apart, at no cost in value.
//! 4. [`distinct`] removes the remaining repeats if asked to, even at some cost.
//! 5. [`apart`] goes on from there for the `min` measure, which is no sum over elements.
//!
//! An element's *uses* are the number of chosen solutions that hold it. Steps 1 and 2 are section 3
//! of the paper; the rest is not in it.

mod apart;
mod deal;
mod distances;
mod distinct;
mod exchange;
mod ideals;
mod objective;
mod pool;
mod ranks;
mod replace;
mod size;
#[cfg(test)]
mod testing;

pub(crate) use apart::{mean_distance, refuse_large_k};
use objective::Objective;
pub(crate) use size::refuse_large_answer;

use crate::error::ensure;
use crate::family::Pick;
use crate::{Certificate, Error, Family, Measure, Options, Result, Solutions, potential};

/// Some solutions, with their value and what is proved about it.
#[derive(Debug, Clone)]
pub struct Diverse {
    pub(crate) solutions: Solutions,
    pub(crate) value: i128,
    pub(crate) bound: i128,
    pub(crate) certificate: Option<Certificate>,
}

impl Diverse {
    /// The solutions, repeats included, roughly from the least to the greatest.
    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }

    /// The solutions alone.
    pub fn into_solutions(self) -> Solutions {
        self.solutions
    }

    /// Their value in the measure that was asked for.
    pub fn value(&self) -> i128 {
        self.value
    }

    /// A proved limit on the value: an upper one, or a lower one where a cost is minimised.
    pub fn bound(&self) -> i128 {
        self.bound
    }

    /// Whether the value is proved to be the best possible.
    pub fn is_optimal(&self) -> bool {
        self.value == self.bound
    }

    /// The proof of the bound, unless that comes from an exhaustive search or from counting.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}

/// Solutions that are not checked yet, and a proved lower bound on their cost.
struct Chosen {
    picks: Vec<Pick>,
    least_cost: i128,
    certificate: Option<Certificate>,
}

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
        let Chosen { mut picks, least_cost, certificate } = if options.measure == Measure::Min {
            refuse_large_k(k)?;
            let objective = Objective::new(self, k, &Measure::Sum)?;
            apart::push_apart(&objective, choose(&objective, options)?, options)?
        } else {
            choose(&Objective::new(self, k, &options.measure)?, options)?
        };
        if options.measure == Measure::Abs {
            picks = ranks::solutions_of(&self.poset, &picks, &options.monitor)?;
        }
        picks.sort_by_cached_key(|pick| self.height(pick));

        options.monitor.begin("checking")?;
        let solutions = self.checked(&picks, &options.monitor)?;
        let value = self.value_of(&solutions, &options.measure)?;
        let answer = Diverse { solutions, value, bound: options.measure.value_of(least_cost), certificate };
        let is_search = options.distinct || options.measure == Measure::Min;
        let is_within_bound = is_search && options.measure.value_of(value) > least_cost;
        ensure(answer.is_optimal() || is_within_bound, "the solutions do not have the proved value")?;
        Ok(answer)
    }

    /// The best value of k solutions, proved, without building them. Repeats are allowed.
    ///
    /// # Errors
    /// As for [`Family::diverse_with`]; and [`Measure::Min`] has no such value.
    pub fn best_value(&self, k: usize, options: &Options) -> Result<i128> {
        let (problem, start) = Objective::new(self, k, &options.measure)?.pose();
        let certificate = potential::solve(problem, start, options.solver, &options.monitor)?;
        Ok(options.measure.value_of(certificate.cost()))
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

    /// Where a solution lies between the extremes, by the mean place of its elements.
    fn height(&self, pick: &[u32]) -> u128 {
        let spans = pick.iter().map(|&index| self.poset.elements[index as usize]);
        let total: u64 = spans.map(|element| u64::from(element.enters) + u64::from(element.leaves)).sum();
        (u128::from(total) << 32) / pick.len().max(1) as u128
    }
}

pub(crate) fn weighted_value(
    solutions: &Solutions,
    measure: &Measure,
    weight: impl Fn(u32) -> u64,
) -> Result<i128> {
    if *measure == Measure::Min {
        refuse_large_k(solutions.len())?;
        let used: Vec<u32> = solutions.usage().iter().map(|&(element, _)| element).collect();
        let weights: Vec<u64> = used.iter().copied().map(weight).collect();
        if weights.iter().all(|&weight| weight == 1) {
            return Ok(solutions.figures().min_distance.unwrap_or(0).into());
        }
        let numbered = |list: Vec<u32>| {
            list.iter().map(|own| used.partition_point(|other| other < own) as u32).collect()
        };
        let lists: Vec<Vec<u32>> = solutions.iter().map(numbered).collect();
        return Ok(distances::least_distance(&lists, used.len(), &weights) as i128);
    }
    let costs = measure.curve(solutions.len())?.costs;
    // A weight is below 2^64 and a cost at most 2^63 in size, so only the sum can overflow.
    let mut terms =
        solutions.usage().iter().map(|&(element, uses)| i128::from(weight(element)) * costs[uses as usize]);
    terms.try_fold(0, i128::checked_add).map(|cost| measure.value_of(cost)).ok_or(Error::Overflow)
}

fn choose(objective: &Objective, options: &Options) -> Result<Chosen> {
    options.monitor.begin("choosing")?;
    let (problem, start) = objective.pose();
    size::refuse_before_solving(objective, &start, &options.monitor)?;
    let certificate = potential::solve(problem, start, options.solver, &options.monitor)?;

    options.monitor.begin("spreading")?;
    let mut picks = match ideals::Ideals::new(&objective.poset, &certificate, options)? {
        Some(mut ideals) => {
            if options.spread {
                exchange::spread(&mut ideals, options);
            }
            ideals.into_picks()
        }
        None => deal::deal(&objective.poset, &certificate, options)?,
    };
    if options.spread {
        replace::replace_repeats(objective, &certificate, &mut picks, options);
        pool::perfect_if_small(objective, &mut picks, options);
    }
    let chosen = Chosen { picks, least_cost: certificate.cost(), certificate: Some(certificate) };
    if options.distinct { distinct::without_repeats(objective, chosen, options) } else { Ok(chosen) }
}
