//! The convex-cost tension problem.
//!
//! A *potential* gives each node an integer *level* in `0..=k`, with k at `bottom` and 0 at `top`.
//! Those two nodes are *fixed*. An arc's *drop* is the level at its low end less the level at its
//! high end. The problem is to minimise the sum over the arcs of `weight * curve(drop)`.
//!
//! For k ideals of a poset, a node's level is the number of ideals that hold it. The drop from where
//! an element enters to where it leaves is then the number of solutions that use it.
//!
//! Source: the paper's minimum k-potential problem (section 3), here with a curve for each arc.

use crate::curve::Curve;
use crate::flow::Wide;
use crate::{Capacities, Capacity};

/// The fewest arcs that are worth a thread.
pub(super) const LEAST_SHARE: usize = 1 << 15;

#[derive(Debug, Clone, Copy)]
pub(crate) struct TensionArc {
    pub low: u32,
    pub high: u32,
    pub weight: u128,
    pub curve: usize,
}

/// Either the arcs hold every node within `0..=k`, or every curve is least at zero: then clamping
/// an optimum to that range leaves it optimal. Curves bend only at drops of zero or more.
#[derive(Debug, Clone)]
pub(crate) struct Tension {
    pub node_count: usize,
    pub bottom: u32,
    pub top: u32,
    pub k: i32,
    pub curves: Vec<Curve>,
    pub ends: Vec<[u32; 2]>,
    weights: Capacities,
    arc_curves: Vec<u8>,
}

impl Tension {
    /// A problem without arcs, whose bottom is the first node and whose top is the last.
    pub fn new(node_count: usize, k: i32, curves: Vec<Curve>) -> Self {
        let (ends, weights, arc_curves) = Default::default();
        Self { node_count, bottom: 0, top: node_count as u32 - 1, k, curves, ends, weights, arc_curves }
    }

    pub fn reserve(&mut self, arcs: usize) {
        self.ends.reserve(arcs);
        self.weights.reserve(arcs);
        self.arc_curves.reserve(arcs);
    }

    /// The ends must differ, and the weight must be below 2^128 - 1.
    #[inline]
    pub fn add_arc(&mut self, low: u32, high: u32, weight: u128, curve: u8) {
        debug_assert_ne!(low, high);
        self.ends.push([low, high]);
        self.weights.push(Capacity::finite(weight).expect("weights are finite"));
        self.arc_curves.push(curve);
    }

    /// Adds the arcs that hold within `0..=k` the nodes that have nothing below or above them.
    pub fn add_bounds(&mut self) {
        let mut linked = vec![[false; 2]; self.node_count];
        for &[low, high] in &self.ends {
            linked[high as usize][0] = true;
            linked[low as usize][1] = true;
        }
        for (node, [has_lower, has_higher]) in (0..).zip(linked) {
            if !has_lower && !self.is_fixed(node) {
                self.add_arc(self.bottom, node, 0, 0);
            }
            if !has_higher && !self.is_fixed(node) {
                self.add_arc(node, self.top, 0, 0);
            }
        }
    }

    #[inline]
    pub fn is_fixed(&self, node: u32) -> bool {
        node == self.bottom || node == self.top
    }

    #[inline(always)]
    pub fn arc(&self, index: usize) -> TensionArc {
        let [low, high] = self.ends[index];
        let weight = self.weights.at(index).value().unwrap_or_default();
        TensionArc { low, high, weight, curve: self.arc_curves[index].into() }
    }

    pub fn arcs(&self) -> impl ExactSizeIterator<Item = TensionArc> + DoubleEndedIterator + Clone + '_ {
        (0..self.ends.len()).map(|index| self.arc(index))
    }

    pub fn total_weight(&self) -> Wide {
        self.weights.finite_total()
    }

    /// A slope that outweighs all real ones together, and so can stand for infinity.
    ///
    /// It is below 2^(32 + 128 + 66), so [`Wide`] can add up one for each arc. It is above every
    /// weight even if the curves are flat, since solvers choose their integer type by it.
    pub fn prohibitive_slope(&self) -> Wide {
        let steepest = self.curves.iter().flat_map(Curve::slopes).map(i128::abs).fold(1, i128::max);
        (self.total_weight() + 1) * Wide::from(steepest) * 2 + 1
    }
}
