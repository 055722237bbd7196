//! Weakly stable matchings that differ, where the lists have ties. Finding the best is NP-hard.
//!
//! 1. [`prune`] rules out pairs that no weakly stable matching holds. A convex flow on what is left
//!    gives the bound. Under constraints, [`start`] finds a first matching.
//! 2. [`largest`] finds how many can be placed.
//! 3. If [`prune`] can list every matching, the best k of the list are the answer.
//! 4. Otherwise [`choice`] starts from the exact optimum of one lottery, or of one set of cutoffs. It
//!    redoes one matching at a time, by other [`tie_breaks`] and by flows within the cutoffs of [`holders`].
//!
//! Cost: budgets of steps, which allow at least k runs of deferred acceptance and a few flows.

mod choice;
mod holders;
mod largest;
mod prune;
mod start;
mod tie_breaks;

use std::sync::Arc;

use choice::Choice;
use holders::{Holders, PASSES};
use largest::Growth;
use prune::Pruned;

use super::check::Stability;
use super::{Market, check_for, stable_matchings};
use crate::budget::{Steps, times};
use crate::check::Check;
use crate::circulation::{Flows, Pricing};
use crate::distances::{mean_distance, refuse_large_k};
use crate::diverse::refuse_large_answer;
use crate::error::ensure;
use crate::flow::Wide;
use crate::pool::among;
use crate::random::Random;
use crate::{Constraint, Diverse, Error, Measure, Options, Result, Solutions};

const PRUNING_STEPS: Steps = 200_000_000;
const GROWING_STEPS: Steps = 100_000_000;
const LISTING_STEPS: Steps = 40_000_000;
const MOST_LISTED: usize = 2048;

/// Weakly stable matchings, and what is known of all of them.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Explored {
    /// The matchings, their value and its bound.
    pub chosen: Diverse,
    /// The most pairs in any weakly stable matching that was found.
    pub largest: usize,
    /// No weakly stable matching has more pairs than this.
    pub size_bound: usize,
    /// How many there were to choose from, if all of them were listed.
    pub count: Option<usize>,
}

impl Market {
    /// k weakly stable matchings that differ as much as a search can make them.
    ///
    /// No pair would both be strictly better off together in any of them. They may place different
    /// numbers of agents. The value is at least the optimum under the lottery of `seed`. It is the best
    /// possible where the market is small enough to search whole, and the bound is always proved. Without
    /// ties this is [`Family::diverse_with`](crate::Family::diverse_with).
    ///
    /// # Errors
    /// As for that method; and the `abs` measure does not apply.
    pub fn explore_ties(self: &Arc<Self>, k: usize, seed: u64, options: &Options) -> Result<Diverse> {
        Ok(self.explore(k, seed, options)?.chosen)
    }

    /// As [`Market::explore_ties`], and also says how many agents could be placed.
    ///
    /// # Errors
    /// As for that method.
    pub fn explore(self: &Arc<Self>, k: usize, seed: u64, options: &Options) -> Result<Explored> {
        self.explore_restricted(k, seed, false, &[], options)
    }

    /// The same, with only matchings that have the most pairs that the search can find. The bound holds
    /// for all that have at least as many.
    ///
    /// # Errors
    /// As for [`Market::explore_ties`].
    pub fn explore_largest(self: &Arc<Self>, k: usize, seed: u64, options: &Options) -> Result<Explored> {
        self.explore_restricted(k, seed, true, &[], options)
    }

    /// The same among the weakly stable matchings that meet some constraints. The bounds then hold for those.
    ///
    /// # Errors
    /// [`Error::Contradiction`] if it is proved that none does, and [`Error::OutOfWork`] if the search finds none
    /// in a market that is too large to search whole; or as for [`Market::explore_ties`].
    pub fn explore_restricted(
        self: &Arc<Self>,
        k: usize,
        seed: u64,
        only_largest: bool,
        constraints: &[Constraint],
        options: &Options,
    ) -> Result<Explored> {
        if !self.has_ties() {
            let all = stable_matchings(self.clone());
            let allowed = if constraints.is_empty() { all } else { all.restrict(constraints)? };
            let chosen = allowed.diverse_with(k, options)?;
            let size = chosen.solutions.get(0).map_or(0, |matching| matching.len());
            return Ok(Explored { chosen, largest: size, size_bound: size, count: None });
        } else if options.measure == Measure::Abs {
            return Err(Error::Invalid(
                "the abs measure needs one tie-break, so ties cannot be explored with it".into(),
            ));
        }
        // The lottery may leave nothing to solve, and so not come to refuse these.
        options.measure.additive().curve(k)?;
        if options.measure == Measure::Min {
            refuse_large_k(k)?;
        }
        let (monitor, clash) =
            (&options.monitor, || Error::Contradiction { constraints: constraints.to_vec() });
        let holders = Holders::new(self, constraints).ok_or_else(clash)?;
        let drawn = start::lottery_optimum(self, k, seed, &holders, options)?;
        monitor.begin("pruning")?;
        let pruned = Pruned::new(&holders, &mut options.budget(PRUNING_STEPS)).ok_or_else(clash)?;
        let drawn = match drawn {
            Some(drawn) => drawn,
            None => {
                let one = start::any_admitted(self, &holders, &pruned, seed, options)?.ok_or_else(clash)?;
                refuse_large_answer(k as u128 * one.len() as u128)?;
                vec![one; k]
            }
        };
        monitor.begin("placing more")?;
        let budget = options.budget(if only_largest {
            4 * GROWING_STEPS.max(times(2 * PASSES, holders.size()))
        } else {
            GROWING_STEPS / 2
        });
        let growth = Growth {
            market: self,
            holders: &holders,
            pruned: &pruned,
            monitor,
            random: Random::new(seed),
            budget,
        };
        let largest = growth.grow(drawn[0].clone(), seed)?;
        refuse_large_answer(k as u128 * largest.matching.len() as u128)?;

        monitor.begin("exploring ties")?;
        let least_size = if only_largest { largest.matching.len() } else { 0 };
        let listed = pruned.list(least_size, MOST_LISTED, &mut options.budget(LISTING_STEPS));
        let relaxed = pruned.relaxed(least_size, monitor)?;
        let relaxed = relaxed.ok_or_else(|| Error::Internal("pruning has left no matching".into()))?;
        let mut least_cost = lower_bound(&relaxed, k, options)?;
        let (mut size_bound, mut most_placed, mut count) = (largest.bound, largest.matching.len(), None);
        let longest = listed.matchings.iter().map(Vec::len).max().unwrap_or(0);
        let matchings = if listed.is_complete {
            let mut all = listed.matchings;
            all.retain(|matching| !only_largest || matching.len() == longest);
            let best = among(&all, &drawn, k, &[], options)?;
            (size_bound, most_placed, count) = (longest, longest, Some(all.len()));
            least_cost = best.tightened(least_cost, k);
            best.solutions
        } else {
            let mut matchings = Choice::search(
                self,
                &holders,
                drawn,
                largest.matching,
                only_largest,
                (seed, least_cost),
                options,
            )?;
            if options.distinct {
                matchings = with_repeats_replaced(matchings, listed.matchings);
                // Fewer than k were found, but k may exist: the bound must hold for both numbers.
                if matchings.len() < k {
                    least_cost = least_cost.min(lower_bound(&relaxed, matchings.len(), options)?);
                }
            }
            most_placed = matchings.iter().map(Vec::len).fold(most_placed, usize::max);
            matchings
        };

        monitor.begin("checking")?;
        let solutions: Solutions = matchings.into_iter().collect();
        check_for(self, Stability::Weak).all(&solutions)?;
        constraints.to_vec().all(&solutions)?;
        ensure(most_placed <= size_bound, "the matchings pass their bound")?;
        let chosen = Diverse::searched(solutions, least_cost, &options.measure, &[])?;
        Ok(Explored { chosen, largest: most_placed, size_bound, count })
    }
}

/// No k of these flows cost less. A distance counts as a negative cost.
fn lower_bound(relaxed: &Flows, k: usize, options: &Options) -> Result<i128> {
    let is_min = options.measure == Measure::Min;
    let curve = options.measure.additive().curve(k)?.costs;
    let pricing = Pricing { curve: &curve, weight: &|_| Wide::ONE, toll: &|_| Wide::ZERO };
    let cost = relaxed.cheapest(&pricing, None, &options.monitor)?.cost.as_i128()
        + relaxed.common.len() as i128 * curve[k];
    Ok(if is_min { -(mean_distance(-cost, k) as i128) } else { cost })
}

/// The different matchings, filled up to as many as before with spare ones that are no smaller.
fn with_repeats_replaced(matchings: Vec<Vec<u32>>, spare: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    let (k, mut seen) = (matchings.len(), foldhash::HashSet::default());
    let sizes =
        matchings.iter().map(Vec::len).min().unwrap_or(0)..=matchings.iter().map(Vec::len).max().unwrap_or(0);
    let spare = spare.into_iter().filter(|matching| sizes.contains(&matching.len()));
    matchings.into_iter().chain(spare).filter(|matching| seen.insert(matching.clone())).take(k).collect()
}
