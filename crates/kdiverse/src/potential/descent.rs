//! Integer potentials of least convex cost, by steepest descent on minimum cuts.
//!
//! Invariant: each arc's flow, which runs from its high end to its low end, lies between the two
//! slopes of its cost at the current drop. A flow that also balances at every free node proves the
//! potential optimal. Excess that cannot be routed marks the set of nodes that is best lowered,
//! and deficit the set that is best raised. For large k the first moves are long, then halved.

use super::Tension;
use super::tension::exact;
use crate::error::ensure;
use crate::flow::{self, Amount, Link, Residual, Wide};
use crate::{Monitor, Result};

type Solved = (Vec<i32>, Vec<i128>);

pub(super) fn solve(problem: &Tension, start: Vec<i32>, monitor: &Monitor) -> Result<Solved> {
    let first_step = (problem.k as u32 / 16).max(1).next_power_of_two() as i32;
    descend(problem, start, first_step, monitor)
}

/// Finds the flow for a potential that another solver has found optimal.
pub(super) fn prove(problem: &Tension, potential: Vec<i32>, monitor: &Monitor) -> Result<Solved> {
    let solved = descend(problem, potential.clone(), 1, monitor)?;
    ensure(solved.0 == potential, "the solver's potential is not optimal")?;
    Ok(solved)
}

fn descend(problem: &Tension, start: Vec<i32>, first_step: i32, monitor: &Monitor) -> Result<Solved> {
    // No flow exceeds the prohibitive slope, so no excess exceeds that times the number of arcs.
    let prohibitive = problem.prohibitive_slope();
    if prohibitive * Wide::from(4 * problem.ends.len() as u64 + 4) <= Wide::from(i64::MAX) {
        State::<i64>::new(problem, start, prohibitive).run(first_step, monitor)
    } else {
        State::<Wide>::new(problem, start, prohibitive).run(first_step, monitor)
    }
}

struct Slopes<F> {
    least: i32,
    rises: Vec<F>,
}

struct State<'a, F> {
    problem: &'a Tension,
    slopes: Vec<Slopes<F>>,
    prohibitive: F,
    step: i32,
    potential: Vec<i32>,
    flow: Vec<F>,
    excess: Vec<F>,
}

impl<'a, F: Amount> State<'a, F> {
    fn new(problem: &'a Tension, potential: Vec<i32>, prohibitive: Wide) -> Self {
        let curves = problem.curves.iter();
        let slopes: Vec<_> = curves
            .map(|curve| Slopes { least: curve.least, rises: curve.slopes().map(F::of).collect() })
            .collect();
        let first = |curve: usize| slopes[curve].rises.first().copied().unwrap_or_default();
        let flow = problem.arcs().map(|arc| F::of(arc.weight) * first(arc.curve)).collect();
        let excess = vec![F::ZERO; problem.node_count];
        Self { problem, slopes, prohibitive: F::of(prohibitive), step: 1, potential, flow, excess }
    }

    fn run(mut self, mut step: i32, monitor: &Monitor) -> Result<Solved> {
        while step > 0 {
            self.rescale(step);
            loop {
                let lowered = self.shift(F::ONE, monitor)?;
                let raised = self.shift(-F::ONE, monitor)?;
                if !lowered && !raised {
                    break;
                }
            }
            step /= 2;
        }
        Ok((self.potential, self.flow.into_iter().map(exact).collect::<Result<_>>()?))
    }

    #[inline]
    fn bounds(&self, index: usize) -> (F, F) {
        let arc = self.problem.arc(index);
        let slopes = &self.slopes[arc.curve];
        let at = self.potential[arc.low as usize] - self.potential[arc.high as usize] - slopes.least;
        let slope = |from: i32| F::of(arc.weight) * slopes.rises[(from + self.step / 2) as usize];
        let left = if at >= self.step { slope(at - self.step) } else { -self.prohibitive };
        let right = if at + self.step <= slopes.rises.len() as i32 { slope(at) } else { self.prohibitive };
        (left, right)
    }

    fn rescale(&mut self, step: i32) {
        self.step = step;
        self.excess.fill(F::ZERO);
        for (index, &[low, high]) in self.problem.ends.iter().enumerate() {
            let (left, right) = self.bounds(index);
            self.flow[index] = self.flow[index].clamp(left, right);
            self.excess[low as usize] += self.flow[index];
            self.excess[high as usize] -= self.flow[index];
        }
    }

    fn shift(&mut self, sign: F, monitor: &Monitor) -> Result<bool> {
        let t = std::time::Instant::now();
        let fixed = [self.problem.bottom as usize, self.problem.top as usize];
        let mut excess: Vec<F> = self.excess.iter().map(|&e| e * sign).collect();
        fixed.iter().for_each(|&node| excess[node] = F::ZERO);
        let total = excess.iter().fold(F::ZERO, |total, &e| total + e.max(F::ZERO));
        if total == F::ZERO {
            return Ok(false);
        }
        fixed.iter().for_each(|&node| excess[node] = -total - F::ONE);
        let mut open = Vec::new();
        for (index, &[low, high]) in self.problem.ends.iter().enumerate() {
            let (left, right) = self.bounds(index);
            if left < right {
                let (tail, head) = if sign > F::ZERO { (high, low) } else { (low, high) };
                open.push((
                    index,
                    right,
                    Link { tail, head, forward: right - self.flow[index], backward: self.flow[index] - left },
                ));
            }
        }
        let mut network = Residual::new(excess, open.iter().map(|o| o.2));
        let t1 = t.elapsed();
        flow::route(&mut network, monitor)?;
        let t2 = t.elapsed();
        for (o, room) in open.iter().zip(network.rooms()) {
            self.flow[o.0] = o.1 - room;
        }
        let stuck = network.reached_by_excess();
        let step = if sign > F::ZERO { -self.step } else { self.step };
        let mut moved = 0;
        for node in 0..stuck.len() {
            self.excess[node] = network.excess[node] * sign;
            if stuck[node] {
                self.potential[node] += step;
                moved += 1;
            }
        }
        if std::env::var("TRACE").is_ok() {
            eprintln!(
                "step {step} total {total:?} open {} moved {moved} build {t1:?} route {:?}",
                open.len(),
                t2 - t1
            );
        }
        Ok(moved > 0)
    }
}
