//! The limit on the size of an answer, and lower bounds that enforce it before solving.
//!
//! The *members* of an answer are its solutions' elements, counted once for each solution that holds
//! them. Their number is known only once the potential is, so bounds that hold for every optimum are
//! tried first. They are exact where all solutions have one size.
//!
//! Cost: constant if k times the number of elements is within the limit, and else a few passes over
//! the elements. Only if a guess at the potential is past the limit: a sort of the weights, a binary
//! search, and one problem with k = 1.

use crate::circulation::Flows;
use crate::curve::Curve;
use crate::error::{within_limit, within_memory};
use crate::family::Element;
use crate::objective::Objective;
use crate::{Monitor, Result, Solver, potential};

/// Refuses an answer with more members than the limit, or than memory holds.
pub(crate) fn refuse_large_answer(members: u128) -> Result<()> {
    within_limit("k times the size of a solution", members, 1 << 28)?;
    within_memory(16 * members)
}

/// Refuses k flows that would be too large whichever they are.
pub(super) fn refuse_large_base(flows: &Flows, k: usize) -> Result<()> {
    let varying = if flows.has_one_size() { flows.pick(&flows.base(1)).len() } else { 0 };
    refuse_large_answer(k as u128 * (flows.common.len() + varying) as u128)
}

/// Refuses the k flows that add up to `sum`, if they are too large.
pub(super) fn refuse_large_sum(flows: &Flows, sum: &[i64], k: usize) -> Result<()> {
    let varying: i64 = sum[..flows.ids.len()].iter().sum();
    refuse_large_answer(k as u128 * flows.common.len() as u128 + varying as u128)
}

/// Refuses a question whose every optimum is too large. `start` is any feasible potential.
pub(super) fn refuse_before_solving(objective: &Objective, start: &[i32], monitor: &Monitor) -> Result<()> {
    let (poset, k) = (&objective.space, objective.k() as u128);
    let common = k * poset.common.len() as u128;
    let fits = |varying: u128| refuse_large_answer(common + varying);
    if fits(k * poset.elements.len() as u128).is_ok() {
        return Ok(());
    }
    // The start is a poor guess where chains are short, and there this one is good.
    let mut halves = start.to_vec();
    halves[1..poset.node_count - 1].fill(k as i32 / 2);

    // Neither bound can exceed the members of a guess, so a guess that fits saves computing them.
    let mut some_guess_fits = false;
    for guess in [start, &halves] {
        if fits(poset.elements.iter().map(|element| uses_at(guess, element) as u128).sum()).is_ok() {
            some_guess_fits = true;
        } else {
            fits(uses_to_match(objective, guess, monitor)?)?;
        }
    }
    if some_guess_fits { Ok(()) } else { fits(k * smallest_pick(objective, monitor)?) }
}

fn uses_at(potential: &[i32], element: &Element) -> usize {
    (potential[element.enters as usize] - potential[element.leaves as usize]) as usize
}

/// The fewest elements in any solution, apart from those in all.
fn smallest_pick(objective: &Objective, monitor: &Monitor) -> Result<u128> {
    let problem = objective.space.tension(Curve::new(0..=1, |uses| uses), |_| 1, 0);
    let start = potential::estimate(&problem);
    Ok(potential::solve(problem, start, Solver::Auto, monitor)?.cost() as u128)
}

/// A lower bound on the uses of elements that it takes to be as good as the potential `guess`.
///
/// Each use of an element gains its weight times the fall of the curve there. Take all the uses
/// that gain at least some positive threshold, whether or not solutions could combine them. If they
/// gain no more than `guess` does, then fewer uses gain less than it, and cannot be optimal.
fn uses_to_match(objective: &Objective, guess: &[i32], monitor: &Monitor) -> Result<u128> {
    let (elements, costs) = (&objective.space.elements, &objective.curve.costs);
    let mut weights: Vec<u64> = (0..elements.len()).map(|index| objective.weight(index)).collect();
    let gain = |weight: u64, uses: usize| -i128::from(weight) * costs[uses];
    let target: i128 =
        elements.iter().zip(&weights).map(|(element, &weight)| gain(weight, uses_at(guess, element))).sum();
    weights.sort_unstable();

    // Convexity sorts the falls, steepest first.
    let falls: Vec<i128> = objective.curve.slopes().map(|slope| -slope).collect();
    let uses_and_gain = |threshold: i128| {
        let (mut total_uses, mut total_gain) = (0, 0);
        for alike in weights.chunk_by(u64::eq) {
            let uses = falls.partition_point(|&fall| i128::from(alike[0]) * fall >= threshold);
            total_uses += alike.len() as u128 * uses as u128;
            total_gain += alike.len() as i128 * gain(alike[0], uses);
        }
        (total_uses, total_gain)
    };
    let greatest_gain = weights.last().map_or(0, |&heaviest| i128::from(heaviest) * falls[0]);
    let (mut too_low, mut high_enough, mut bound) = (0, greatest_gain + 1, 0);
    while too_low + 1 < high_enough {
        monitor.check()?;
        let threshold = too_low.midpoint(high_enough);
        match uses_and_gain(threshold) {
            (uses, gain) if gain <= target => (high_enough, bound) = (threshold, uses),
            _ => too_low = threshold,
        }
    }
    Ok(bound)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Measure;
    use crate::diverse::testing::draw_family;
    use crate::random::Random;

    fn draw_measure(random: &mut Random, k: usize) -> Measure {
        let (mut cost, mut slope) = (0, 2 - random.below(9) as i64);
        let next_cost = |_| {
            cost += slope;
            slope += random.below(4) as i64;
            cost
        };
        let penalty = Measure::Penalty((0..k).map(next_cost).collect());
        [Measure::Sum, Measure::Cov, penalty][random.below(3)].clone()
    }

    #[test]
    fn the_bounds_hold_for_every_optimum_and_are_often_met() {
        let (mut random, monitor, mut met) = (Random::new(0), Monitor::new(), [0; 2]);
        for round in 0..400 {
            let weights = [[1; 3], [0, 1, 3], [1, 2, u64::MAX]][round % 3];
            let family = draw_family(&mut random, 4).with_weights(move |id| weights[id as usize % 3]);
            let k = 1 + random.below(6);
            let objective =
                Objective::of_ideals(&family, family.poset(), k, &draw_measure(&mut random, k)).unwrap();
            let (poset, levels) = (&objective.space, k as u32 + 1);
            let inner_nodes = poset.node_count as u32 - 2;
            let potentials = (0..levels.pow(inner_nodes)).map(|code| {
                let inner = (0..inner_nodes).map(|node| (code / levels.pow(node) % levels) as i32);
                [k as i32].into_iter().chain(inner).chain([0]).collect::<Vec<_>>()
            });
            let feasible = potentials
                .filter(|level| poset.needs().all(|[low, high]| level[low as usize] >= level[high as usize]));
            let cost_and_members = |potential: Vec<i32>| {
                let uses = poset.elements.iter().map(|element| uses_at(&potential, element));
                let cost = |(index, uses): (usize, usize)| {
                    i128::from(objective.weight(index)) * objective.curve.costs[uses]
                };
                (uses.clone().enumerate().map(cost).sum::<i128>(), uses.sum::<usize>() as u128)
            };
            let (_, fewest) = feasible.map(cost_and_members).min().unwrap();
            let bounds = [
                uses_to_match(&objective, &objective.pose().1, &monitor).unwrap(),
                k as u128 * smallest_pick(&objective, &monitor).unwrap(),
            ];
            for (bound, met) in bounds.into_iter().zip(&mut met) {
                assert!(bound <= fewest, "round {round}: {bounds:?} against {fewest}");
                *met += usize::from(bound == fewest && bound > 0);
            }
        }
        assert!(met.iter().all(|&count| count > 20), "{met:?}");
    }
}
