//! Maximum flow by incremental breadth-first search, for as long as that is cheap.
//!
//! One forest grows from the excesses and one from the deficits. A forest's *frontier* is its deepest
//! level, and the smaller frontier grows first. Where the forests touch, flow is sent from root to
//! root. A node whose arc to its parent fills is an *orphan*, and is given a new parent. An orphan
//! that finds none at its old depth is *loose*, and is attached deeper or leaves the forest.
//!
//! Invariant: each forest holds shortest paths, and only its frontier has arcs with room that lead
//! out of it. So once either frontier is empty, the flow is maximal.
//!
//! Cost: O(n^2 m) if run to the end, so it gives up once paths pass 100 arcs or [`Pace`] finds them
//! too costly.
//!
//! Source: Goldberg, Hed, Kaplan, Tarjan and Werneck, "Maximum flows by incremental breadth-first
//! search" (2011).

use super::arc::ResidualArc;
use super::side::{DEFICIT, EXCESS, leads_in, leads_out, own};
use super::{Amount, Region, Wide};
use crate::{Monitor, Result};

/// Beyond this length, sending one path at a time loses to moving excess in bulk.
const LONGEST_PATH: i32 = 100;

/// The limit on the work that is done and still expected. Pseudoflow takes about so long.
const MOST_PASSES: usize = 8;
const CHECKS_PER_PASS: usize = 16;

const NO_PARENT: u32 = u32::MAX;
/// Added to the depth of a loose node that is being attached, until that depth is certain.
const TENTATIVE: i32 = 1 << 30;

/// Unless the flow is maximal, another algorithm must go on from here.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outcome {
    Maximal,
    PathsTooLong,
    TooMuchWork,
}

pub(super) fn route<F: Amount>(network: &mut Region<F>, monitor: &Monitor) -> Result<Outcome> {
    for node in 0..network.node_count() as u32 {
        network.fill_neighbours(node);
    }
    let mut state = State::new(network);
    loop {
        monitor.check()?;
        let [from, to] = state.frontiers.each_ref().map(Vec::len);
        if from == 0 || to == 0 {
            return Ok(Outcome::Maximal);
        }
        if state.depths[EXCESS] + state.depths[DEFICIT] > LONGEST_PATH {
            return Ok(Outcome::PathsTooLong);
        }
        let grown = if from <= to { state.grow::<EXCESS>() } else { state.grow::<DEFICIT>() };
        if !grown {
            return Ok(Outcome::TooMuchWork);
        }
    }
}

/// Predicts the work that is left from the cost of recent paths, to decide when to give up.
struct Pace {
    /// The steps in one pass. At most eight arcs count for each node, since pseudoflow wins sooner on
    /// dense networks.
    pass: usize,
    /// The most that could still be sent.
    left: Wide,
    recent_amount: Wide,
    recent_steps: usize,
    earlier_steps: usize,
}

impl Pace {
    fn new<F: Amount>(network: &Region<F>) -> Self {
        let (mut excess, mut deficit) = (F::Total::ZERO, F::Total::ZERO);
        for &own in network.excess.iter() {
            excess += F::Total::from(own.max(F::ZERO));
            deficit -= F::Total::from(own.min(F::ZERO));
        }
        Self {
            pass: network.node_count() + network.arcs.len().min(8 * network.node_count()),
            left: excess.min(deficit).into(),
            recent_amount: Wide::ZERO,
            recent_steps: 0,
            earlier_steps: 0,
        }
    }

    #[inline]
    fn is_good_after_sending(&mut self, amount: Wide) -> bool {
        self.recent_amount += amount;
        if self.recent_steps < self.pass / CHECKS_PER_PASS {
            return true;
        }
        self.left -= self.recent_amount;
        let expected = self.left.as_f64() / self.recent_amount.as_f64() * self.recent_steps as f64;
        self.earlier_steps += self.recent_steps;
        (self.recent_steps, self.recent_amount) = (0, Wide::ZERO);
        self.earlier_steps as f64 + expected <= (MOST_PASSES * self.pass) as f64
    }
}

const fn sign(side: usize) -> i32 {
    1 - 2 * side as i32
}

struct State<'a, 'b, F> {
    network: &'a mut Region<'b, F>,
    /// A node's depth from 1, negated in the deficits' forest; 0 outside both.
    labels: Vec<i32>,
    /// A node's parent, and the arc between them that the flow would take. Only set below a root.
    parents: Vec<[u32; 2]>,
    depths: [i32; 2],
    frontiers: [Vec<u32>; 2],
    orphans: ByDepth,
    loose: Vec<u32>,
    pace: Pace,
}

impl<'a, 'b, F: Amount> State<'a, 'b, F> {
    fn new(network: &'a mut Region<'b, F>) -> Self {
        let labels: Vec<i32> = network
            .excess
            .iter()
            .map(|&excess| i32::from(excess > F::ZERO) - i32::from(excess < F::ZERO))
            .collect();
        let mut frontiers = [Vec::new(), Vec::new()];
        for (node, &label) in (0..).zip(&labels).filter(|(_, label)| **label != 0) {
            frontiers[usize::from(label < 0)].push(node);
        }
        let pace = Pace::new(network);
        let orphans = ByDepth { buckets: vec![Vec::new(); LONGEST_PATH as usize + 2], occupied: 0 };
        Self {
            parents: vec![[0; 2]; labels.len()],
            labels,
            depths: [1; 2],
            frontiers,
            orphans,
            loose: Vec::new(),
            pace,
            network,
        }
    }

    /// Adds a level. Returns false if that proves too slow.
    fn grow<const SIDE: usize>(&mut self) -> bool {
        let label = self.depths[SIDE] * sign(SIDE);
        self.depths[SIDE] += 1;
        for node in std::mem::take(&mut self.frontiers[SIDE]) {
            let mut span = self.network.span(node);
            while self.labels[node as usize] == label && span.start < span.end {
                let arc = self.network.arcs[span.start];
                let theirs = self.labels[arc.head as usize] * sign(SIDE);
                if leads_out::<SIDE, F>(&arc) & (theirs <= 0) {
                    let along = if SIDE == EXCESS { span.start } else { arc.mate() };
                    if theirs < 0 {
                        let ends = if SIDE == EXCESS { [node, arc.head] } else { [arc.head, node] };
                        let amount = self.augment(ends, along);
                        if !self.pace.is_good_after_sending(amount.into()) {
                            return false;
                        }
                        continue;
                    }
                    self.labels[arc.head as usize] = label + sign(SIDE);
                    self.parents[arc.head as usize] = [node, along as u32];
                    self.frontiers[SIDE].push(arc.head);
                }
                span.start += 1;
            }
        }
        true
    }

    fn augment(&mut self, [from, to]: [u32; 2], bridge: usize) -> F {
        let most = self.bottleneck::<EXCESS>(from, self.network.arcs[bridge].room);
        let amount = self.bottleneck::<DEFICIT>(to, most);
        self.network.send(bridge, amount);
        self.drain::<EXCESS>(from, amount);
        self.drain::<DEFICIT>(to, amount);
        amount
    }

    fn bottleneck<const SIDE: usize>(&self, mut node: u32, mut most: F) -> F {
        for _ in 1..self.labels[node as usize].abs() {
            if most == F::ONE {
                return most;
            }
            let [parent, arc] = self.parents[node as usize];
            (node, most) = (parent, most.min(self.network.arcs[arc as usize].room));
        }
        most.min(own::<SIDE, F>(self.network.excess[node as usize]))
    }

    /// Sends flow between a node and its root, then mends the forest.
    fn drain<const SIDE: usize>(&mut self, mut node: u32, amount: F) {
        let depth = self.labels[node as usize].abs();
        self.pace.recent_steps += 2 * depth as usize;
        for depth in (2..=depth).rev() {
            let [parent, arc] = self.parents[node as usize];
            self.network.send(arc as usize, amount);
            if !self.network.arcs[arc as usize].has_room() {
                self.orphan(node, depth);
            }
            node = parent;
        }
        self.network.excess[node as usize] -= own::<SIDE, F>(amount);
        if self.network.excess[node as usize] == F::ZERO {
            self.orphan(node, 1);
        }
        self.adopt_orphans::<SIDE>();
        self.hang_back::<SIDE>();
    }

    #[inline]
    fn orphan(&mut self, node: u32, depth: i32) {
        self.parents[node as usize][0] = NO_PARENT;
        self.orphans.push(node, depth);
    }

    #[inline]
    fn hang<const SIDE: usize>(&mut self, node: u32, arc_to_parent: usize) {
        let arc = self.network.arcs[arc_to_parent];
        self.parents[node as usize] =
            [arc.head, if SIDE == EXCESS { arc.mate() } else { arc_to_parent } as u32];
    }

    /// Finds each orphan a parent at its old depth, or sets it loose and orphans its children.
    fn adopt_orphans<const SIDE: usize>(&mut self) {
        while let Some((node, depth)) = self.orphans.pop() {
            let span = self.network.span(node);
            self.pace.recent_steps += span.len();
            let is_parent = |arc: &ResidualArc<F>| {
                leads_in::<SIDE, F>(arc) & (self.labels[arc.head as usize] == (depth - 1) * sign(SIDE))
            };
            if depth > 1
                && let Some(offset) = self.network.arcs[span.clone()].iter().position(is_parent)
            {
                self.hang::<SIDE>(node, span.start + offset);
                continue;
            }
            self.labels[node as usize] = 0;
            if depth < self.depths[SIDE] {
                self.loose.push(node);
                for index in span {
                    let head = self.network.arcs[index].head;
                    if self.labels[head as usize] == (depth + 1) * sign(SIDE)
                        && self.parents[head as usize][0] == node
                    {
                        self.orphan(head, depth + 1);
                    }
                }
            }
        }
    }

    /// Gives the loose nodes their new depths, nearest first, so that each is settled only once.
    fn hang_back<const SIDE: usize>(&mut self) {
        let (limit, is_alone) = (self.depths[SIDE], self.loose.len() == 1);
        while let Some(node) = self.loose.pop() {
            // Each offer packs a neighbour's depth above its arc, so the least is the best parent.
            // A neighbour that cannot be a parent gets a depth that fails the test below.
            let offers = self.network.span(node).zip(self.network.arcs_of(node)).map(|(index, arc)| {
                let depth = self.labels[arc.head as usize] * sign(SIDE) * i32::from(leads_in::<SIDE, F>(arc));
                u64::from((depth - 1) as u32) << 32 | index as u64
            });
            let best = offers.fold(u64::MAX, u64::min);
            if best >> 32 < (limit - 1) as u64 {
                self.propose::<SIDE>(node, best as u32 as usize, (best >> 32) as i32 + 2);
            }
        }
        while let Some((node, depth)) = self.orphans.pop() {
            if self.labels[node as usize] != (TENTATIVE + depth) * sign(SIDE) {
                continue;
            }
            self.labels[node as usize] = depth * sign(SIDE);
            if depth == limit {
                self.frontiers[SIDE].push(node);
            } else if !is_alone {
                for index in self.network.span(node) {
                    let arc = self.network.arcs[index];
                    let theirs = self.labels[arc.head as usize] * sign(SIDE);
                    if leads_out::<SIDE, F>(&arc) & ((theirs == 0) | (theirs > TENTATIVE + depth + 1)) {
                        self.propose::<SIDE>(arc.head, arc.mate(), depth + 1);
                    }
                }
            }
        }
    }

    #[inline]
    fn propose<const SIDE: usize>(&mut self, node: u32, arc_to_parent: usize, depth: i32) {
        self.hang::<SIDE>(node, arc_to_parent);
        self.labels[node as usize] = (TENTATIVE + depth) * sign(SIDE);
        self.orphans.push(node, depth);
    }
}

/// A queue of nodes, shallowest first, for depths below 128.
struct ByDepth {
    buckets: Vec<Vec<u32>>,
    occupied: u128,
}

impl ByDepth {
    #[inline]
    fn push(&mut self, node: u32, depth: i32) {
        self.buckets[depth as usize].push(node);
        self.occupied |= 1 << depth;
    }

    #[inline]
    fn pop(&mut self) -> Option<(u32, i32)> {
        let depth = self.occupied.trailing_zeros();
        let bucket = self.buckets.get_mut(depth as usize)?;
        self.occupied ^= u128::from(bucket.len() == 1) << depth;
        bucket.pop().map(|node| (node, depth as i32))
    }
}
