//! k solutions whose closest two are far apart: the `min` measure.
//!
//! 1. The best `sum` is a first answer, and its mean over the pairs is a bound.
//! 2. [`clique`] searches a small family whole, which is exact if it finishes.
//! 3. Otherwise [`chain`] spaces nested solutions evenly, and [`anneal`] improves on the better start.
//!    For flows, [`reroute`] does.
//!
//! Invariant: an answer is replaced only by one whose closest two are further apart, by an exact count.
//!
//! Cost: one solve for `sum`, and then budgets of steps that grow with k times the poset.
//!
//! Source: the problem is NP-hard from k = 3 (de Berg, López Martínez and Spieksma, "Finding diverse
//! minimum s-t cuts").

mod anneal;
mod chain;
mod clique;
mod incidence;
mod reroute;

use incidence::Incidence;

use super::{Chosen, Engine, Objective};
use crate::circulation::Flows;
use crate::error::within_limit;
use crate::family::{BOTTOM, Pick, Space};
use crate::figures::MOST_COMPARED;
use crate::{Options, Result};

pub(crate) fn refuse_large_k(k: usize) -> Result<()> {
    within_limit("k for the min measure", k as u128, MOST_COMPARED as u128)
}

/// The most that the closest two of `count` solutions can differ by, if all pairs add up to `sum`.
pub(crate) fn mean_distance(sum: i128, count: usize) -> u128 {
    (sum as u128).checked_div((count * count.saturating_sub(1) / 2) as u128).unwrap_or(0)
}

/// Solutions, and the distance between their closest two.
pub(super) struct Spaced {
    picks: Vec<Pick>,
    least: u128,
}

impl Spaced {
    fn consider<S: Space>(&mut self, picks: Vec<Pick>, objective: &Objective<S>) {
        let least = objective.least_distance(&picks);
        if least > self.least {
            *self = Self { picks, least };
        }
    }
}

/// `by_sum` is the answer for the `sum` measure. The result's cost is the negated distance.
pub(super) fn push_apart<S: Engine>(
    objective: &Objective<S>,
    by_sum: Chosen,
    options: &Options,
) -> Result<Chosen> {
    options.monitor.begin("pushing apart")?;
    let (k, unit) = (by_sum.picks.len(), S::unit(objective));
    let mut bound = mean_distance(-by_sum.least_cost, k) / unit * unit;
    let mut best = Spaced { least: objective.least_distance(&by_sum.picks), picks: by_sum.picks };
    if best.least < bound {
        bound = S::space_out(objective, &mut best, bound, options)?;
    }
    // With k near the size of the family, the searches above may not even end the repeats.
    if best.least == 0 && bound > 0 && !options.distinct {
        match super::choose(objective, &options.clone().distinct(true))?.picks {
            picks if picks.len() < k => bound = 0,
            picks => best.consider(picks, objective),
        }
    }
    options.monitor.check()?;
    Ok(Chosen { picks: best.picks, least_cost: -(bound as i128), certificate: None })
}

/// Improves `best`, and returns `bound` or a lower one.
pub(super) fn space_out_ideals(
    objective: &Objective,
    best: &mut Spaced,
    bound: u128,
    options: &Options,
) -> Result<u128> {
    let incidence = Incidence::of(&objective.space);
    if let Some(picks) = chain::evenly_spaced(objective, &incidence, best.picks.len(), options)? {
        best.consider(picks, objective);
    }
    let bound = clique::search(objective, best, bound, options);
    if best.least < bound {
        let picks = anneal::anneal(objective, &incidence, best, bound, options);
        best.consider(picks, objective);
    }
    Ok(bound)
}

/// The same for flows.
pub(super) fn space_out_flows(
    objective: &Objective<Flows>,
    best: &mut Spaced,
    bound: u128,
    options: &Options,
) -> Result<u128> {
    let bound = clique::search(objective, best, bound, options);
    if best.least < bound {
        reroute::reroute(objective, best, bound, options)?;
    }
    Ok(bound)
}

/// The same for a list, from the best of some choices. The first has k solutions, and others that do not are passed over.
pub(super) fn farthest_listed<S: Space>(
    objective: &Objective<S>,
    [picks, rivals @ ..]: [Vec<Pick>; 3],
    bound: u128,
    options: &Options,
) -> (Vec<Pick>, u128) {
    let mut best = Spaced { least: objective.least_distance(&picks), picks };
    for picks in rivals.into_iter().filter(|picks| picks.len() == objective.k()) {
        best.consider(picks, objective);
    }
    let bound = clique::search(objective, &mut best, bound, options);
    (best.picks, bound)
}

/// A number that divides every distance. It is twice the weights' own if each node's elements pair up.
pub(super) fn unit_of_ideals(objective: &Objective) -> u128 {
    let (poset, weights) =
        (&objective.space, (0..objective.space.elements.len()).map(|at| objective.weight(at)));
    let divisor = weights.clone().fold(0, super::deal::greatest_common_divisor).max(1);
    let mut is_odd = vec![false; poset.node_count];
    for (element, weight) in poset.elements.iter().zip(weights) {
        for node in [element.enters, element.leaves] {
            is_odd[node as usize] ^= weight / divisor % 2 == 1;
        }
    }
    u128::from(divisor) << u32::from(!is_odd[BOTTOM as usize + 1..poset.top() as usize].contains(&true))
}
