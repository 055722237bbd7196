//! Integer potentials of least convex cost, by steepest descent on minimum cuts.
//!
//! Each arc carries a flow from its high end to its low end. A [round](rounds) routes the nodes' imbalance
//! and then makes a *move*: it lowers the nodes that leftover excess reaches, or raises those that
//! reach a leftover deficit. For large k the first moves are long, and their length is then halved.
//! A large problem is first settled in [`parts`], side by side, which leaves work only near their seams.
//!
//! Invariant: each arc's flow lies between the two [`slopes`] of its cost at the current drop. A flow
//! that also balances at every node that is not fixed proves the potential optimal.
//!
//! Cost: one maximum flow for each round, resumed from the last. Each of the O(log k) lengths takes
//! O(k) rounds at worst, and a few in practice. Memory is O(m + k).
//!
//! Source: the primal-dual scheme of Kolmogorov and Shioura, "New algorithms for convex cost tension
//! problem with application to computer vision" (2009). Settling parts first is ours.

mod parts;
mod rounds;
mod slopes;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use parts::Division;
use rayon::prelude::*;
use rounds::Point;
use slopes::{MOST_NARROW_SLOPE, Slopes};

use super::{Flow, Tension};
use crate::curve::Curve;
use crate::error::{ensure, within_memory};
use crate::flow::{self, Amount, Wide};
use crate::{Error, Monitor, Result};

/// The first moves are about k divided by this.
const COARSEST_LEVELS: i32 = 32;
/// Parts are settled first if more than one node in `BUSY` is imbalanced.
const BUSY: usize = 64;
/// If fewer than one node in `NEARLY_BALANCED` is imbalanced at the start, `TRIAL_ROUNDS` rounds of
/// unit moves are tried first, because rounding for long moves would spoil a good start.
const NEARLY_BALANCED: usize = 4;
const TRIAL_ROUNDS: usize = 24;

pub(super) fn solve(problem: &Tension, start: &[i32], monitor: &Monitor) -> Result<(Vec<i32>, Flow)> {
    // A move that is longer than the drop of the last bend would see no bend at all.
    let reach = |curve: &Curve| {
        if curve.least < 0 { curve.most() } else { curve.bends().last().map_or(problem.k, |bend| bend.0) }
    };
    let longest = problem.curves.iter().map(reach).fold(1, i32::max);
    let first_step = (problem.k / COARSEST_LEVELS).min(longest).cast_unsigned().next_power_of_two() as i32;
    descend(problem, Start { potential: start, earlier: None, first_step }, monitor)
}

/// Finds the flow for a potential that another solver has found optimal.
pub(super) fn prove(problem: &Tension, potential: &[i32], monitor: &Monitor) -> Result<(Vec<i32>, Flow)> {
    let solved = descend(problem, Start { potential, earlier: None, first_step: 1 }, monitor)?;
    ensure(solved.0 == potential, "the solver's potential is not optimal")?;
    Ok(solved)
}

/// Goes on from the proof for the same arcs under `curves`, which must be no steeper than the problem's.
pub(super) fn resume(
    problem: &Tension,
    potential: &[i32],
    (flow, curves): (&Flow, &[Curve]),
    monitor: &Monitor,
) -> Result<(Vec<i32>, Flow)> {
    descend(problem, Start { potential, earlier: Some((flow, curves)), first_step: 1 }, monitor)
}

#[derive(Clone, Copy)]
struct Start<'a> {
    potential: &'a [i32],
    earlier: Option<(&'a Flow, &'a [Curve])>,
    first_step: i32,
}

fn descend(problem: &Tension, start: Start, monitor: &Monitor) -> Result<(Vec<i32>, Flow)> {
    let prohibitive = problem.prohibitive_slope();
    if prohibitive <= Wide::from(MOST_NARROW_SLOPE) {
        match Descent::new(Slopes::<i32>::new(problem, prohibitive), start).run(start.first_step, monitor) {
            Err(Error::Overflow) => {}
            solved => return solved,
        }
    }
    // No flow exceeds the prohibitive slope, so no excess exceeds that times the number of arcs.
    if prohibitive * Wide::from(4 * problem.ends.len() as u64 + 4) <= Wide::from(i64::MAX) {
        Descent::new(Slopes::<i64>::new(problem, prohibitive), start).run(start.first_step, monitor)
    } else {
        Descent::new(Slopes::<Wide>::new(problem, prohibitive), start).run(start.first_step, monitor)
    }
}

struct Descent<'a, F> {
    at: Point<'a, F>,
    /// Sought once, when it is first needed.
    division: OnceLock<Option<Division>>,
}

impl<'a, F: Amount> Descent<'a, F> {
    fn new(slopes: Slopes<'a, F>, Start { potential, earlier, .. }: Start) -> Self {
        let flow = slopes.first_flow(potential, earlier);
        Self { at: Point { slopes, potential: potential.to_vec(), flow }, division: OnceLock::new() }
    }

    fn run(mut self, first_step: i32, monitor: &Monitor) -> Result<(Vec<i32>, Flow)> {
        let is_settled = match first_step {
            1 => self.settle(usize::MAX, monitor)?,
            _ => {
                let is_close = imbalanced(&self.imbalance()?) * NEARLY_BALANCED < self.at.potential.len();
                is_close && self.settle(TRIAL_ROUNDS, monitor)?
            }
        };
        if !is_settled {
            self.coarsen(first_step);
            for step in std::iter::successors(Some(first_step), |&step| (step > 1).then_some(step / 2)) {
                self.at.slopes.rescale(step, &self.at.potential, &mut self.at.flow);
                self.settle(usize::MAX, monitor)?;
            }
        }
        Ok((self.at.potential, Flow::new(self.at.flow)?))
    }

    fn imbalance(&self) -> Result<Vec<F>> {
        self.at.slopes.imbalance(&self.at.flow)
    }

    /// Rounds the potential to multiples of `step`. Otherwise each small drop blocks the long moves
    /// across it. Rounding keeps the order of the levels, but could break a limit on the drops.
    fn coarsen(&mut self, step: i32) {
        let problem = self.at.slopes.problem;
        if problem.curves.iter().all(|curve| curve.most() == problem.k) {
            for level in &mut self.at.potential {
                *level = ((*level + step / 2) / step).min(problem.k / step) * step;
            }
            self.at.potential[problem.bottom as usize] = problem.k;
        }
    }

    /// Makes moves of the present length until none helps. Returns false if the rounds run out first.
    fn settle(&mut self, rounds: usize, monitor: &Monitor) -> Result<bool> {
        let (problem, mut excess) = (self.at.slopes.problem, self.imbalance()?);
        if imbalanced(&excess) == 0 {
            return Ok(true);
        }
        within_memory(
            flow::bytes_for::<F>(excess.len(), self.at.flow.len()) + 8 * self.at.flow.len() as u128,
        )?;
        if imbalanced(&excess) * BUSY > excess.len()
            && let Some(division) = self.division.get_or_init(|| Division::into_parts(problem))
        {
            let settle = |part| rounds::settle(&self.at, &division.places, part, &excess, rounds, monitor);
            let outcomes: Vec<_> = division.parts.par_iter().map(settle).collect::<Result<_>>()?;
            for (part, outcome) in division.parts.iter().zip(outcomes) {
                outcome.apply(part, &mut self.at.potential, &mut self.at.flow);
            }
            excess = self.imbalance()?;
        }
        let Division { parts, places } = Division::whole(problem);
        let outcome = rounds::settle(&self.at, &places, &parts[0], &excess, rounds, monitor)?;
        outcome.apply(&parts[0], &mut self.at.potential, &mut self.at.flow);
        Ok(outcome.is_settled)
    }
}

fn imbalanced<F: Amount>(excess: &[F]) -> usize {
    excess.iter().filter(|&&own| own != F::ZERO).count()
}
