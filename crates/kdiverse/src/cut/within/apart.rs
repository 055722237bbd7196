//! Cuts whose closest two are far apart, chosen from those that the search for least overlap has seen.
//!
//! Invariant: the bound holds for all cuts within the limit. Two cuts differ by their sizes less twice what
//! they share, so a limit on size and the least overlap give a limit on the mean distance.
//!
//! Cost: a sort of the kernel's elements, and a budget of steps.

use super::choose::Chosen;
use super::kernel::Kernel;
use crate::cut::EdgeProblem;
use crate::distances::mean_distance;
use crate::flow::Wide;
use crate::pool::{MOST_SPACED, among};
use crate::{Options, Result};

/// Where not all cuts can be compared, so many of the newest are, or fewer if their number times their
/// total size would pass the second.
const MOST_SAMPLED: usize = 1000;
const SAMPLE_SIZE: usize = 20_000_000;

/// As many cuts as were chosen, and a limit on the distance between the closest two of any.
pub(super) fn push_apart(
    problem: &EdgeProblem,
    kernel: &Kernel,
    chosen: Chosen,
    weights: &[u64],
    options: &Options,
) -> Result<(Vec<Vec<u32>>, i128)> {
    options.monitor.begin("pushing apart")?;
    let (k, weight) =
        (chosen.cuts.len(), |own: u32| weights.get(own as usize).map_or(1, |&own| i128::from(own)));
    let (mut heaviest, total) = weight_limits(problem, kernel, weight);
    if chosen.is_complete {
        let weights = chosen.seen.iter().map(|cut| cut.elements.iter().copied().map(weight).sum());
        heaviest = weights.max().unwrap_or(heaviest);
    }
    let by_size = (k * (k - 1)) as i128 * heaviest - 2 * chosen.bound;
    let bound = mean_distance(by_size.min((k * k / 4) as i128 * total), k) as i128;

    let is_whole = chosen.is_complete && chosen.seen.len() <= MOST_SPACED;
    let (mut pool, mut members) = (chosen.cuts.clone(), 0);
    for cut in chosen.seen.into_iter().rev() {
        members += cut.elements.len();
        if !is_whole && (pool.len() >= k + MOST_SAMPLED || pool.len().saturating_mul(members) > SAMPLE_SIZE) {
            break;
        }
        pool.push(cut.elements);
    }
    pool.sort_unstable();
    pool.dedup();
    let best = among(&pool, &chosen.cuts, k, weights, options)?;
    Ok((best.solutions, if is_whole { bound.min(-best.least_cost) } else { bound }))
}

/// The most that one cut within the limit can weigh, and the weight of all that any can hold.
///
/// The first is the value of a knapsack whose last element may be taken in part.
fn weight_limits(problem: &EdgeProblem, kernel: &Kernel, weight: impl Fn(u32) -> i128) -> (i128, i128) {
    let open = kernel.arcs().filter(|&arc| !kernel.is_closed(arc));
    let mut elements: Vec<u32> = open.flat_map(|arc| kernel.elements(arc)).copied().collect();
    elements.sort_unstable();
    elements.dedup();
    let item = |own: u32| Some([weight(own).into(), problem.network.capacity(own as usize).value()?.into()]);
    let mut items: Vec<[Wide; 2]> = elements.into_iter().filter_map(item).filter(|own| own[0] > 0).collect();
    items.sort_by(|[weight, capacity], [other_weight, other]| {
        (other_weight * capacity).cmp(&(weight * other))
    });
    let (mut room, mut heaviest) = (Wide::from(kernel.base) + Wide::from(kernel.slack), Wide::ZERO);
    for &[weight, capacity] in &items {
        heaviest += if capacity <= room { weight } else { weight * room / capacity };
        room = (room - capacity).max(Wide::ZERO);
    }
    (heaviest.as_i128(), items.iter().map(|own| own[0].as_i128()).sum())
}
