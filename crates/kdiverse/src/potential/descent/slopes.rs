//! The arcs' costs as moves of one length see them: as a least and a most flow for each arc.
//!
//! Invariant: no flow exceeds the prohibitive slope, which stands for infinity.

use std::hint::select_unpredictable;

use rayon::prelude::*;

use crate::curve::Curve;
use crate::flow::{Amount, Wide};
use crate::potential::Flow;
use crate::potential::tension::{LEAST_SHARE, Tension};
use crate::{Error, Result};

/// With no steeper slope, 32 bits hold each flow and room. [`Slopes::imbalance`] checks the rest.
pub(super) const MOST_NARROW_SLOPE: i32 = 1 << 29;

pub(super) struct Slopes<'a, F> {
    pub problem: &'a Tension,
    pub step: i32,
    /// For each curve, its least drop, and the rise from each drop to the next. The last drop has zero.
    rises: Vec<(i32, Vec<F>)>,
    prohibitive: F,
}

impl<'a, F: Amount> Slopes<'a, F> {
    pub fn new(problem: &'a Tension, prohibitive: Wide) -> Self {
        let rises = problem
            .curves
            .iter()
            .map(|curve| (curve.least, curve.slopes().chain([0]).map(F::of).collect()))
            .collect();
        Self { problem, rises, prohibitive: F::of(prohibitive), step: 1 }
    }

    /// The least and the most flow that an arc may carry once its drop has grown by `change`. A long move
    /// uses the slope at its midpoint.
    #[inline(always)]
    pub fn bounds(&self, index: usize, potential: &[i32], change: i32) -> (F, F) {
        let arc = self.problem.arc(index);
        let (least, rises) = &self.rises[arc.curve];
        let at = potential[arc.low as usize] - potential[arc.high as usize] + change - least;
        // Which arcs are at the end of their range is too hard to predict for a branch.
        let slope = |from: i32, is_allowed: bool, otherwise: F| {
            let rise = rises[select_unpredictable(is_allowed, from + self.step / 2, 0) as usize];
            select_unpredictable(is_allowed, F::of(arc.weight) * rise, otherwise)
        };
        let left = slope(at - self.step, at >= self.step, -self.prohibitive);
        (left, slope(at, at + self.step < rises.len() as i32, self.prohibitive))
    }

    /// Gives each arc the allowed flow nearest to the slope of its first use. Where all solutions have
    /// one size those slopes balance, so only elements that are used twice leave anything to route.
    /// What an `earlier` flow had beyond that slope of its own curve is kept.
    pub fn first_flow(&self, potential: &[i32], earlier: Option<(&Flow, &[Curve])>) -> Vec<F> {
        let first_use = |curve: &Curve| if curve.least == 0 { F::of(curve.first_slope()) } else { F::ZERO };
        let mut gains: Vec<F> = self.problem.curves.iter().map(first_use).collect();
        for (gain, curve) in gains.iter_mut().zip(earlier.map_or(&[][..], |(_, curves)| curves)) {
            *gain -= first_use(curve);
        }
        let flow = |index: usize| {
            let (arc, (left, right)) = (self.problem.arc(index), self.bounds(index, potential, 0));
            let before = earlier.map_or(F::ZERO, |(flow, _)| F::of(flow.at(index)));
            (before + F::of(arc.weight) * gains[arc.curve]).max(left).min(right)
        };
        (0..self.problem.ends.len()).into_par_iter().with_min_len(LEAST_SHARE).map(flow).collect()
    }

    /// Brings each arc's flow within its bounds for moves of another length.
    pub fn rescale(&mut self, step: i32, potential: &[i32], flow: &mut [F]) {
        self.step = step;
        flow.par_iter_mut().enumerate().with_min_len(LEAST_SHARE).for_each(|(index, flow)| {
            let (left, right) = self.bounds(index, potential, 0);
            *flow = (*flow).max(left).min(right);
        });
    }

    /// Each node's inflow less its outflow, but zero at the fixed nodes, which need not balance.
    /// It is an overflow if `F` could not hold them all at one node.
    pub fn imbalance(&self, flow: &[F]) -> Result<Vec<F>> {
        let mut excess = vec![F::Total::ZERO; self.problem.node_count];
        for (&[low, high], &flow) in self.problem.ends.iter().zip(flow) {
            excess[low as usize] += F::Total::from(flow);
            excess[high as usize] -= F::Total::from(flow);
        }
        for node in [self.problem.bottom, self.problem.top] {
            excess[node as usize] = F::Total::ZERO;
        }
        let total = excess.iter().fold(F::Total::ONE, |total, &own| total + own.max(-own));
        if !F::holds(total.into()) {
            return Err(Error::Overflow);
        }
        Ok(excess.iter().map(|&own| F::of(own)).collect())
    }
}
