//! k solutions whose closest two are far apart: the `min` measure.
//!
//! 1. The best `sum` is a first answer, and its mean over the pairs is a bound.
//! 2. [`crate::pool`] searches a small family whole, which is exact if it finishes.
//! 3. Otherwise [`chain`] spaces nested solutions evenly, and [`anneal`] improves on the better start.
//!    For flows, [`reroute()`] does.
//!
//! Invariant: an answer is replaced only by one whose closest two are further apart, by an exact count.
//!
//! Cost: one solve for `sum`, and then budgets of steps that grow with k times the poset.
//!
//! Source: the problem is NP-hard from k = 3 (de Berg, López Martínez and Spieksma, "Finding diverse
//! minimum s-t cuts").

mod anneal;
mod chain;
mod incidence;
mod reroute;

use incidence::Incidence;
pub(crate) use reroute::{Allowance, reroute};

use crate::circulation::Flows;
use crate::family::BOTTOM;
use crate::objective::Objective;
use crate::pool::Spaced;
use crate::{Options, Result};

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
    let bound = best.search_whole(objective, bound, options);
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
    let bound = best.search_whole(objective, bound, options);
    if best.least < bound {
        reroute(objective, best, bound, Allowance::default(), options)?;
    }
    Ok(bound)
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
