//! Listing every solution once, or every solution within a gap of the cheapest.
//!
//! Take the first element that is not fixed. If a cycle through it fits in what is left of the gap,
//! the cheapest such cycle gives a new solution. Those that agree with it on the element are listed
//! first, and then those that do not.
//!
//! Invariant: the current solution is the cheapest that agrees with the fixed elements, and the
//! prices prove it. So no step has a negative reduced cost.
//!
//! Cost: one run of Dijkstra's algorithm for each element tried. Once those that fail have cost as
//! much as a pass, a pass fixes every element that lies on no cycle. Once the gap is used up, the
//! delay is then linear, amortised.
//!
//! Source: the partition is Uno's, in "Algorithms for enumerating all perfect, maximum and maximal
//! matchings in bipartite graphs" (1997).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::narrow::free_channels;
use super::{Channel, Cycle, Flows, Reduced, Step};
use crate::Monitor;
use crate::budget::{Steps, times};
use crate::groups::Groups;

/// A cycle that has been applied, and what undoes it.
struct Turn {
    /// The first step is the element that it was sought for.
    cycle: Cycle,
    cost: i128,
    price_changes: Vec<(u32, i128)>,
    fixed_before: usize,
}

pub(crate) struct CycleWalk {
    flows: Arc<Flows>,
    exits: Groups<Step>,
    flow: Vec<i64>,
    /// For each channel; empty if nothing costs anything.
    tolls: Vec<i128>,
    prices: Vec<i128>,
    /// What the current solution costs above the base.
    pub excess: i128,
    /// The most excess that a solution may have. It may be lowered on the way.
    pub gap: i128,
    monitor: Monitor,
    is_fixed: Vec<bool>,
    fixed: Vec<u32>,
    turns: Vec<Turn>,
    /// Every element before this one is fixed. `None` until the base has been visited.
    next: Option<usize>,
    /// For the nodes that the current search has reached: how far, and by which step.
    reached: Vec<Option<(i128, Step)>>,
    wasted: Steps,
    /// The steps taken so far.
    pub work: Steps,
}

impl CycleWalk {
    pub fn new(flows: Arc<Flows>) -> Self {
        Self::starting_at(flows.base(1), flows)
    }

    pub fn starting_at(flow: Vec<i64>, flows: Arc<Flows>) -> Self {
        let steps =
            (0..flows.channels.len()).flat_map(|at| [true, false].map(|is_rise| Step::new(at, is_rise)));
        Self {
            exits: Groups::new(flows.node_count, steps.map(|step| (flows.ends(step)[0], step))),
            flow,
            tolls: Vec::new(),
            prices: vec![0; flows.node_count],
            excess: 0,
            gap: 0,
            monitor: Monitor::new(),
            is_fixed: vec![false; flows.channels.len()],
            fixed: Vec::new(),
            turns: Vec::new(),
            next: None,
            reached: vec![None; flows.node_count],
            wasted: 0,
            work: flows.size() as Steps,
            flows,
        }
    }

    /// Only the solutions that cost at most `gap` more than the base. It ends early if cancelled.
    pub fn within(Reduced { flows, costs }: Reduced, gap: i128, monitor: &Monitor) -> Self {
        Self { tolls: costs, gap, monitor: monitor.clone(), ..Self::new(flows) }
    }

    /// The ids in which the current solution differs from the base.
    pub fn flips(&self) -> Vec<u32> {
        let elements = self.flows.ids.iter().zip(self.flows.channels.iter().zip(&self.flow));
        elements.filter(|(_, (base, flow))| i64::from(base.flow) != **flow).map(|(&id, _)| id).collect()
    }

    /// Moves to the next solution. False if there is none.
    pub fn advance(&mut self) -> bool {
        let Some(mut element) = self.next.replace(0) else { return true };
        loop {
            if element == self.flows.ids.len() {
                let Some(turn) = self.turns.pop() else {
                    self.next = Some(element);
                    return false;
                };
                element = self.undo(turn);
            } else if self.monitor.check().is_err() {
                return false;
            } else if !self.is_fixed[element] {
                self.fix(element);
                if self.turn(element) {
                    self.next = Some(element);
                    return true;
                }
            }
            (element, self.work) = (element + 1, self.work + 1);
        }
    }

    /// The first solution that differs from the current one on an element, if there is one.
    pub fn flipped(&mut self, element: usize) -> Option<Vec<u32>> {
        self.fix(element);
        let pick = self.turn(element).then(|| self.flows.pick(&self.flow));
        if let Some(turn) = self.turns.pop() {
            self.undo(turn);
        }
        self.unfix_from(0);
        pick
    }

    fn fix(&mut self, element: usize) {
        self.is_fixed[element] = true;
        self.fixed.push(element as u32);
    }

    fn unfix_from(&mut self, first: usize) {
        for element in self.fixed.drain(first..) {
            self.is_fixed[element as usize] = false;
        }
    }

    /// Returns the turn's element, which stays fixed as it was before.
    fn undo(&mut self, turn: Turn) -> usize {
        for step in &turn.cycle {
            self.flow[step.channel()] -= step.change();
        }
        for (node, change) in turn.price_changes {
            self.prices[node as usize] -= change;
        }
        self.excess -= turn.cost;
        self.unfix_from(turn.fixed_before);
        turn.cycle[0].channel()
    }

    fn reduced_cost(&self, step: Step) -> i128 {
        let (toll, [from, to]) =
            (self.tolls.get(step.channel()).copied().unwrap_or(0), self.flows.ends(step));
        (if step.change() > 0 { toll } else { -toll }) + self.prices[from as usize] - self.prices[to as usize]
    }

    fn is_open(&self, step: Step) -> bool {
        let (at, most) = (step.channel(), self.flows.channels[step.channel()].most);
        !self.is_fixed[at] && (0..=most.into()).contains(&(self.flow[at] + step.change()))
    }

    /// Applies the cheapest cycle through an element, if one fits.
    fn turn(&mut self, element: usize) -> bool {
        let (first, work_before) = (Step::new(element, self.flow[element] == 0), self.work);
        let ([goal, start], mut seen) = (self.flows.ends(first), Vec::new());
        let cost = self.search(first, &mut seen);
        if let Some(cost) = cost {
            let (mut cycle, mut node) = (vec![first], goal);
            while let Some((_, step)) = self.reached[node as usize].filter(|_| node != start) {
                cycle.push(step);
                node = self.flows.ends(step)[0];
            }
            let change =
                |&node: &u32| Some((node, self.reached[node as usize]?.0 - cost)).filter(|own| own.1 < 0);
            let price_changes: Vec<_> = seen.iter().filter_map(change).collect();
            for step in &cycle {
                self.flow[step.channel()] += step.change();
            }
            for &(node, change) in &price_changes {
                self.prices[node as usize] += change;
            }
            self.excess += cost;
            self.turns.push(Turn { cycle, cost, price_changes, fixed_before: self.fixed.len() });
        }
        for node in seen {
            self.reached[node as usize] = None;
        }
        if cost.is_none() {
            self.wasted += self.work - work_before;
            if self.wasted > times(4, self.flows.size()) {
                self.fix_idle();
            }
        }
        cost.is_some()
    }

    /// The cost of the cheapest cycle that starts with a step, if it fits in the gap.
    fn search(&mut self, first: Step, seen: &mut Vec<u32>) -> Option<i128> {
        let ([goal, start], length) = (self.flows.ends(first), self.reduced_cost(first));
        let slack = self.gap - self.excess;
        // Often no step can close the cycle, and a search would learn that last.
        let can_close = |exit: &Step| {
            self.is_open(exit.reversed()) && self.reduced_cost(exit.reversed()) <= slack - length
        };
        if length > slack || !self.exits.of(goal).iter().any(can_close) {
            self.work += if length > slack { 0 } else { self.exits.of(goal).len() as Steps };
            return None;
        }
        self.reached[start as usize] = Some((length, first));
        seen.push(start);
        // Of equal distances the earliest goes first, which keeps cycles short.
        let mut heap = BinaryHeap::from([Reverse((length, 0, start))]);
        while let Some(Reverse((distance, _, node))) = heap.pop() {
            if self.reached[goal as usize].is_some_and(|(known, _)| known <= distance) {
                return Some(distance);
            } else if self.reached[node as usize].is_some_and(|(known, _)| known < distance) {
                continue;
            }
            self.work += 8 + self.exits.of(node).len() as Steps;
            for &step in self.exits.of(node) {
                if !self.is_open(step) {
                    continue;
                }
                let (total, next) =
                    (distance.saturating_add(self.reduced_cost(step)), self.flows.ends(step)[1]);
                let known = self.reached[next as usize];
                if total <= slack && known.is_none_or(|(known, _)| total < known) {
                    seen.extend(known.is_none().then_some(next));
                    self.reached[next as usize] = Some((total, step));
                    heap.push(Reverse((total, seen.len(), next)));
                }
            }
        }
        None
    }

    /// Fixes the elements that lie on no cycle of steps that each fit in the gap.
    fn fix_idle(&mut self) {
        let is_shut = |at: usize| {
            self.is_fixed[at] || self.reduced_cost(Step::new(at, true)).abs() > self.gap - self.excess
        };
        let current = self.flows.channels.iter().enumerate().map(|(at, &channel)| match is_shut(at) {
            true => Channel { most: 0, flow: 0, ..channel },
            false => Channel { flow: self.flow[at] as u32, ..channel },
        });
        // Fixing nothing is always safe.
        let is_free = free_channels(self.flows.node_count, current.collect::<Vec<_>>().iter().copied())
            .unwrap_or_default();
        for (element, is_free) in is_free.into_iter().enumerate().take(self.flows.ids.len()) {
            if !is_free && !self.is_fixed[element] {
                self.fix(element);
            }
        }
        (self.wasted, self.work) = (0, self.work + times(4, self.flows.size()));
    }
}

impl Iterator for CycleWalk {
    type Item = Vec<u32>;

    fn next(&mut self) -> Option<Vec<u32>> {
        self.work += self.flows.ids.len() as Steps / 4;
        self.advance().then(|| self.flows.pick(&self.flow))
    }
}
