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
//! Where solutions are flows, [`flows`] stands in for steps 1 and 2. [`listed`] chooses from a plain list.
//!
//! An element's *uses* are the number of chosen solutions that hold it. Steps 1 and 2 are section 3
//! of the paper; the rest is not in it.

mod apart;
mod deal;
mod distances;
mod distinct;
mod exchange;
mod flows;
mod ideals;
mod listed;
mod objective;
mod pieces;
mod pool;
mod ranks;
mod replace;
mod size;
#[cfg(test)]
mod testing;
pub(crate) mod tolls;

pub(crate) use apart::{mean_distance, refuse_large_k};
pub(crate) use exchange::spread_flows;
pub(crate) use listed::among;
use objective::Objective;
pub(crate) use size::refuse_large_answer;

use crate::circulation::Flows;
use crate::error::ensure;
use crate::family::{Pick, Poset, Shape, Space};
use crate::{Certificate, Error, Family, Measure, Options, Result, Solutions, Solver, potential};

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

    /// The proof of the bound, if that is a potential's. Other proofs are checked too, but not kept.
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
        Ok(answer)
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

/// The steps that differ between ideals and flows.
trait Engine: Space + Sized {
    /// Optimal solutions, spread if that is asked for.
    fn optimum(objective: &Objective<Self>, options: &Options) -> Result<Chosen>;

    /// A number that divides every distance.
    fn unit(objective: &Objective<Self>) -> u128;

    /// Pushes the closest two apart, and returns `bound` or a lower one.
    fn space_out(
        objective: &Objective<Self>,
        best: &mut apart::Spaced,
        bound: u128,
        options: &Options,
    ) -> Result<u128>;
}

impl Engine for Poset {
    fn optimum(objective: &Objective, options: &Options) -> Result<Chosen> {
        choose_ideals(objective, options)
    }

    fn unit(objective: &Objective) -> u128 {
        apart::unit_of_ideals(objective)
    }

    fn space_out(
        objective: &Objective,
        best: &mut apart::Spaced,
        bound: u128,
        options: &Options,
    ) -> Result<u128> {
        apart::space_out_ideals(objective, best, bound, options)
    }
}

impl Engine for Flows {
    fn optimum(objective: &Objective<Self>, options: &Options) -> Result<Chosen> {
        flows::choose(objective, options)
    }

    /// Two sets of one size differ in an even number of elements.
    fn unit(objective: &Objective<Self>) -> u128 {
        if objective.is_weighted() { 1 } else { 2 }
    }

    fn space_out(
        objective: &Objective<Self>,
        best: &mut apart::Spaced,
        bound: u128,
        options: &Options,
    ) -> Result<u128> {
        apart::space_out_flows(objective, best, bound, options)
    }
}

fn best<S: Engine>(objective: &Objective<S>, options: &Options) -> Result<Chosen> {
    let chosen = choose(objective, options)?;
    if options.measure == Measure::Min { apart::push_apart(objective, chosen, options) } else { Ok(chosen) }
}

fn choose<S: Engine>(objective: &Objective<S>, options: &Options) -> Result<Chosen> {
    options.monitor.begin("choosing")?;
    let mut chosen = S::optimum(objective, options)?;
    if options.spread {
        pool::perfect_if_small(objective, &mut chosen.picks, options);
    }
    if options.distinct { distinct::without_repeats(objective, chosen, options) } else { Ok(chosen) }
}

fn choose_ideals(objective: &Objective, options: &Options) -> Result<Chosen> {
    let (problem, start) = objective.pose();
    size::refuse_before_solving(objective, &start, &options.monitor)?;
    let certificate = potential::solve(problem, start, options.solver, &options.monitor)?;

    options.monitor.begin("spreading")?;
    let mut picks = match ideals::Ideals::new(&objective.space, &certificate, options)? {
        Some(mut ideals) => {
            if options.spread {
                exchange::spread(&mut ideals, options);
            }
            ideals.into_picks()
        }
        None => deal::deal(&objective.space, &certificate, options)?,
    };
    if options.spread {
        replace::replace_repeats(objective, &certificate, &mut picks, options);
    }
    Ok(Chosen { picks, least_cost: certificate.cost(), certificate: Some(certificate) })
}
