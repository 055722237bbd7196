//! Maximum flow by highest-label pseudoflow. It is worded for moving excess; deficits move alike,
//! against the arcs.
//!
//! Nodes form trees, and excess drains towards a tree's root. Each node has a *label*. The root with an
//! excess and the highest label hangs its tree below a neighbour whose label is one lower. The excess
//! then drains on, and splits the tree wherever an arc has too little room.
//!
//! Labels start at zero, not at the distance to a deficit. Trees then grow over whatever is joined by wide
//! arcs, and flow crosses such a part without being searched for again. Exact distances would break it
//! into strands, each to be raised on its own. They are used only once labels climb far.
//!
//! Invariant: a deficit is a root with label 0, no arc with room leads more than one label down, and no
//! child's label is below its parent's.
//!
//! Cost: O(n^2 m) at worst, and a few passes over the nodes that the excess reaches in practice.
//!
//! Source: Hochbaum, "The pseudoflow algorithm: a new algorithm for the maximum-flow problem" (2008).
//! Letting excess rest on its way to the root is ours.

use std::collections::VecDeque;

use super::forest::{Forest, NONE};
use super::side::{EXCESS, leads_in, leads_out, own};
use super::{Amount, Region};
use crate::budget::Steps;
use crate::{Monitor, Result};

/// Excess rests after so many arcs, so that what follows it up a long branch can join it.
const STRIDE: usize = 16;
/// Labels that climb past this are on long chains, which they would take quadratic time to measure.
const MOST_LEVELS: usize = 200;
/// Exact labels are computed afresh after so much work.
const STEPS_PER_NODE: Steps = 16;
/// The label of a node that can reach no deficit.
const CUT_OFF: u32 = u32::MAX;

pub(super) fn route<const SIDE: usize, F: Amount>(network: &mut Region<F>, monitor: &Monitor) -> Result<()> {
    let count = network.node_count();
    let labels = network.excess.iter().map(|&excess| u32::from(own::<SIDE, F>(excess) > F::ZERO)).collect();
    let is_climbing = |levels: usize, steps: Steps| levels > MOST_LEVELS && steps > count as Steps;
    let mut is_done = State::<SIDE, F>::new(network, labels).run(is_climbing, monitor)?;
    let mut allowance = STEPS_PER_NODE * count as Steps;
    while !is_done {
        let labels = distances::<SIDE, F>(network);
        is_done = State::<SIDE, F>::new(network, labels).run(|_, steps| steps > allowance, monitor)?;
        // Starting afresh breaks up the trees, so it must grow rarer for the bound to hold.
        allowance += allowance / 16;
    }
    Ok(())
}

/// The number of nodes with one label, and a queue of those with excess.
#[derive(Clone, Copy)]
struct Level {
    size: u32,
    first: u32,
    last: u32,
}

const EMPTY_LEVEL: Level = Level { size: 0, first: NONE, last: NONE };

struct State<'a, 'b, const SIDE: usize, F> {
    network: &'a mut Region<'b, F>,
    forest: Forest,
    labels: Vec<u32>,
    /// How many of each node's arcs are known to lead to no lower label.
    scanned: Vec<u32>,
    /// The next node in each queued node's queue.
    behind: Vec<u32>,
    levels: Vec<Level>,
    highest: usize,
    /// Raises, and moves of excess along an arc.
    steps: Steps,
}

impl<'a, 'b, const SIDE: usize, F: Amount> State<'a, 'b, SIDE, F> {
    fn new(network: &'a mut Region<'b, F>, labels: Vec<u32>) -> Self {
        let count = network.node_count();
        let farthest = labels.iter().copied().filter(|&label| label != CUT_OFF).max().unwrap_or(0);
        let mut state = Self {
            network,
            forest: Forest::new(count),
            labels,
            scanned: vec![0; count],
            behind: vec![0; count],
            levels: vec![EMPTY_LEVEL; farthest as usize + 1],
            highest: 0,
            steps: 0,
        };
        for node in 0..count as u32 {
            if let Some(level) = state.levels.get_mut(state.labels[node as usize] as usize) {
                level.size += 1;
                if state.excess(node) > F::ZERO {
                    state.enqueue(node);
                }
            }
        }
        state
    }

    /// Returns false if it gives up first, which `is_too_slow` decides from the levels and the steps.
    fn run(mut self, is_too_slow: impl Fn(usize, Steps) -> bool, monitor: &Monitor) -> Result<bool> {
        while let Some(node) = self.next_with_excess() {
            monitor.check()?;
            if is_too_slow(self.levels.len(), self.steps) {
                return Ok(false);
            } else if self.forest.parent(node).is_some() {
                self.drain(node);
            } else {
                self.search(node);
            }
        }
        Ok(true)
    }

    #[inline]
    fn excess(&self, node: u32) -> F {
        own::<SIDE, F>(self.network.excess[node as usize])
    }

    #[inline]
    fn set_excess(&mut self, node: u32, amount: F) {
        self.network.excess[node as usize] = own::<SIDE, F>(amount);
    }

    #[inline]
    fn enqueue(&mut self, node: u32) {
        let label = self.labels[node as usize] as usize;
        let level = &mut self.levels[label];
        self.behind[node as usize] = NONE;
        *if level.first == NONE { &mut level.first } else { &mut self.behind[level.last as usize] } = node;
        level.last = node;
        self.highest = self.highest.max(label);
    }

    fn next_with_excess(&mut self) -> Option<u32> {
        loop {
            let node = self.levels[self.highest].first;
            if node == NONE {
                self.highest = self.highest.checked_sub(1)?;
                continue;
            }
            self.levels[self.highest].first = self.behind[node as usize];
            // A node can be raised or cut off with its tree while its excess rests.
            match self.labels[node as usize] {
                CUT_OFF => {}
                label if label as usize != self.highest => self.enqueue(node),
                label if label > 0 && self.levels[self.highest - 1].size == 0 => self.cut_off(node),
                _ => return Some(node),
            }
        }
    }

    /// No path crosses an empty level, so a subtree above one can reach no deficit.
    fn cut_off(&mut self, root: u32) {
        if self.forest.parent(root).is_some() {
            self.forest.detach(root);
        }
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            let label = std::mem::replace(&mut self.labels[node as usize], CUT_OFF);
            self.levels[label as usize].size -= 1;
            stack.extend(self.forest.children(node));
        }
    }

    /// Searches the tree's nodes that share the root's label for an arc to a lower label, and drains
    /// the excess through it. A node is raised once neither it nor its subtree has such an arc.
    fn search(&mut self, root: u32) {
        let label = self.labels[root as usize];
        if self.levels.len() == label as usize + 1 {
            self.levels.push(EMPTY_LEVEL);
        }
        let mut node = root;
        loop {
            if let Some(arc) = self.arc_down(node, label) {
                self.hang(node, arc);
                return self.drain(root);
            }
            let mut candidates = self.forest.children(node);
            node = loop {
                if let Some(child) = candidates.find(|&child| self.labels[child as usize] == label) {
                    break child;
                }
                self.raise(node, label);
                let Some((parent, _)) = self.forest.parent(node) else { return self.enqueue(root) };
                (candidates, node) = (self.forest.later_siblings(node), parent);
            };
        }
    }

    #[inline]
    fn arc_down(&mut self, node: u32, label: u32) -> Option<usize> {
        let lower = label.checked_sub(1)?;
        let (span, scanned) = (self.network.span(node), &mut self.scanned[node as usize]);
        let rest = &self.network.arcs[span.start + *scanned as usize..span.end];
        let found =
            rest.iter().position(|arc| leads_out::<SIDE, F>(arc) & (self.labels[arc.head as usize] == lower));
        *scanned += found.unwrap_or(rest.len()) as u32;
        found.map(|_| span.start + *scanned as usize)
    }

    #[inline]
    fn raise(&mut self, node: u32, label: u32) {
        self.labels[node as usize] = label + 1;
        self.levels[label as usize].size -= 1;
        self.levels[label as usize + 1].size += 1;
        self.scanned[node as usize] = 0;
        self.steps += 1;
    }

    /// Hangs a node's tree from one of its arcs, turning round the path to the old root. Each old parent
    /// becomes a last child, so that the next search goes on from here and does not first walk back.
    fn hang(&mut self, mut node: u32, index: usize) {
        let arc = self.network.arcs[index];
        let (mut parent, mut along) = (arc.head, if SIDE == EXCESS { index } else { arc.mate() });
        while let Some((old_parent, old_arc)) = self.forest.parent(node) {
            self.forest.detach(node);
            self.forest.attach(node, parent, along);
            (parent, node, along) = (node, old_parent, self.network.arcs[old_arc].mate());
        }
        self.forest.attach(node, parent, along);
    }

    /// Moves a node's excess towards its root, until it has gone a stride or meets more.
    fn drain(&mut self, mut node: u32) {
        let mut amount = self.excess(node);
        self.set_excess(node, F::ZERO);
        for _ in 0..STRIDE {
            let Some((parent, arc)) = self.forest.parent(node) else { break };
            let room = self.network.arcs[arc].room;
            if room < amount {
                self.set_excess(node, amount - room);
                self.forest.detach(node);
                self.enqueue(node);
                if room == F::ZERO {
                    return;
                }
                amount = room;
            }
            self.network.send(arc, amount);
            node = parent;
            self.steps += 1;
            if self.excess(node) > F::ZERO {
                break;
            }
        }
        let before = self.excess(node);
        self.set_excess(node, before + amount);
        if before <= F::ZERO && before + amount > F::ZERO {
            self.enqueue(node);
        }
    }
}

/// The fewest arcs with room from each node to a deficit.
fn distances<const SIDE: usize, F: Amount>(network: &Region<F>) -> Vec<u32> {
    let first = |&excess: &F| if own::<SIDE, F>(excess) < F::ZERO { 0 } else { CUT_OFF };
    let mut labels: Vec<u32> = network.excess.iter().map(first).collect();
    let mut queue: VecDeque<u32> =
        (0..labels.len() as u32).filter(|&node| labels[node as usize] == 0).collect();
    while let Some(node) = queue.pop_front() {
        for arc in network.arcs_of(node) {
            if leads_in::<SIDE, F>(arc) & (labels[arc.head as usize] == CUT_OFF) {
                labels[arc.head as usize] = labels[node as usize] + 1;
                queue.push_back(arc.head);
            }
        }
    }
    labels
}
