//! Counting solutions, within a budget of work.
//!
//! Independent parts multiply. A connected part is split on one node: the ideals without it lack
//! all above it, and those with it hold all below it. Parts recur, so their counts are remembered.
//! A node is *touched* if an element enters or leaves there. Only those are split on, so that ideals
//! with the same solution count once.
//!
//! Invariant: every partial count is exact until the budget is spent, and a lower bound after that.
//!
//! Cost: exponential at worst, since counting ideals is #P-complete (Provan and Ball, 1983).

use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;
use num_bigint::BigUint;

use super::{BOTTOM, Element, Family, Poset, Shape, Walk};
use crate::budget::{Budget, Steps};
use crate::groups::{Groups, Partition};
use crate::{Options, Result};

const STEPS: Steps = 400_000_000;
/// The memory for remembered counts, in four-byte words. A part takes its size and some overhead.
const MOST_REMEMBERED: usize = 40_000_000;

/// The number of solutions, or a proved lower bound on it. It displays as decimal digits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Count {
    value: BigUint,
    exact: bool,
}

impl Count {
    /// Whether this is the number itself. If not, the work ran out and there are at least so many.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.value).ok()
    }

    /// The number in base 256, least significant byte first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.value.to_bytes_le()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(out)
    }
}

impl Family {
    /// Counts the solutions: exactly if a few seconds' worth of steps is enough, else from below.
    pub fn count(&self) -> Count {
        // Nobody can cancel this, and one solution always exists.
        self.count_with(&Options::new()).unwrap_or(Count { value: 1u8.into(), exact: false })
    }

    /// As [`Family::count`], with the effort and the monitor in `options`.
    ///
    /// # Errors
    /// If cancelled.
    pub fn count_with(&self, options: &Options) -> Result<Count> {
        options.monitor.begin("counting")?;
        let count = match &self.shape {
            Shape::Ideals(poset) => count(poset, options.budget(STEPS)),
            Shape::Flows(flows) => {
                let (factors, exact) = flows.count(options.budget(STEPS), &options.monitor)?;
                Count { value: product(factors), exact: exact && self.wider.is_none() }
            }
        };
        options.monitor.check().map(|()| count)
    }
}

fn count(poset: &Poset, budget: Budget) -> Count {
    let (anchored, floating) = split_off_floating(poset);
    let mut counter = Counter::new(poset, budget);
    let mut factors = vec![counter.count(anchored)];
    for part in floating {
        let (size, mut walk, mut found) = (part.size(), Walk::new(Arc::new(part)), 0u64);
        while walk.next().is_some() {
            found += 1;
            counter.budget.spend(2 * size);
            if found > 1 && counter.budget.is_spent() {
                counter.exact = false;
                break;
            }
        }
        factors.push(found.into());
    }
    Count { value: product(factors), exact: counter.exact }
}

/// An element *floats* if no chain of elements ties it to the bottom or the top. It is absent both
/// before it enters and after it leaves, so two ideals can give one solution. Returns the nodes that
/// can be counted by splitting, and the parts with a floating element, which must be listed.
fn split_off_floating(poset: &Poset) -> (Vec<u32>, Vec<Poset>) {
    let (top, mut chains, mut parts) =
        (poset.top(), Partition::new(poset.node_count), Partition::new(poset.node_count));
    chains.join(BOTTOM, top);
    for element in &poset.elements {
        chains.join(element.enters, element.leaves);
    }
    for [low, high] in poset.inner_needs() {
        parts.join(low, high);
    }
    let (part_of, part_count) = parts.into_labels();
    let mut floating: Vec<Option<Poset>> = (0..part_count).map(|_| None).collect();
    for element in poset.elements.iter().filter(|element| chains.find(element.enters) != BOTTOM) {
        let empty = Poset { node_count: 2, order: Vec::new(), elements: Vec::new(), common: Vec::new() };
        floating[part_of[element.enters as usize] as usize] = Some(empty);
    }

    let (mut anchored, mut local) = (Vec::new(), vec![BOTTOM; poset.node_count]);
    for node in 1..top {
        match &mut floating[part_of[node as usize] as usize] {
            Some(part) => (local[node as usize], part.node_count) = (part.top(), part.node_count + 1),
            None => anchored.push(node),
        }
    }
    for &need in &poset.order {
        if let Some(part) = &mut floating[part_of[need[0] as usize] as usize] {
            part.order.push(need.map(|node| local[node as usize]));
        }
    }
    for &Element { id, enters, leaves } in &poset.elements {
        if let Some(part) =
            &mut floating[part_of[if enters == BOTTOM { leaves } else { enters } as usize] as usize]
        {
            let leaves = if leaves == top { part.top() } else { local[leaves as usize] };
            part.elements.push(Element { id, enters: local[enters as usize], leaves });
        }
    }
    (anchored, floating.into_iter().flatten().collect())
}

/// Multiplies in pairs, which keeps many small factors from taking quadratic time.
fn product(mut factors: Vec<BigUint>) -> BigUint {
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.iter().product()).collect();
    }
    factors.pop().unwrap_or_else(|| 1u8.into())
}

/// A step of the count, kept on a stack in place of recursion. Each list of nodes is sorted, and
/// holds every node that lies between two of its own.
enum Task {
    Factor(Vec<u32>),
    Split(Vec<u32>),
    Multiply(usize),
    AddAndRemember(Vec<u32>),
}

struct Counter {
    /// Each node's neighbours below, and above.
    neighbours: [Groups<u32>; 2],
    touched: Vec<bool>,
    /// A node's index in the set at hand; stale for other nodes, which `beside` detects.
    indices: Vec<u32>,
    remembered: HashMap<Vec<u32>, BigUint>,
    room: usize,
    budget: Budget,
    exact: bool,
}

impl Counter {
    fn new(poset: &Poset, budget: Budget) -> Self {
        let mut needs: Vec<_> = poset.inner_needs().collect();
        needs.sort_unstable();
        needs.dedup();
        let neighbours = [1, 0]
            .map(|from| Groups::new(poset.node_count, needs.iter().map(|need| (need[from], need[1 - from]))));
        let (touched, indices) = (poset.touched(), vec![0; poset.node_count]);
        Self {
            neighbours,
            touched,
            indices,
            remembered: HashMap::default(),
            room: MOST_REMEMBERED,
            budget,
            exact: true,
        }
    }

    fn count(&mut self, nodes: Vec<u32>) -> BigUint {
        let (mut tasks, mut values) = (vec![Task::Factor(nodes)], Vec::new());
        while let Some(task) = tasks.pop() {
            match task {
                Task::Factor(nodes) => {
                    let parts = self.connected_parts(&nodes);
                    tasks.push(Task::Multiply(parts.len()));
                    // The smallest go first, so that a hopeless part cannot starve them.
                    tasks.extend(parts.into_iter().map(Task::Split));
                }
                Task::Split(nodes) => match self.shortcut(&nodes) {
                    Some(value) => values.push(value),
                    None => {
                        let halves = self.split(&nodes);
                        tasks.push(Task::AddAndRemember(nodes));
                        tasks.extend(halves.map(Task::Factor));
                    }
                },
                Task::Multiply(count) => {
                    let factors = values.split_off(values.len() - count);
                    values.push(product(factors));
                }
                Task::AddAndRemember(nodes) => {
                    let total: BigUint = values.drain(values.len() - 2..).sum();
                    if let Some(room) = self.room.checked_sub(nodes.len() + 32) {
                        self.room = room;
                        self.remembered.insert(nodes, total.clone());
                    }
                    values.push(total);
                }
            }
        }
        product(values)
    }

    fn focus(&mut self, nodes: &[u32]) {
        let mut steps = 16;
        for (index, &node) in (0..).zip(nodes) {
            self.indices[node as usize] = index;
            steps += 4 + self.neighbours[0].of(node).len() + self.neighbours[1].of(node).len();
        }
        self.budget.spend(steps);
    }

    /// The indices, in the focused `nodes`, of one node's neighbours below (0) or above (1).
    fn beside<'a>(&'a self, nodes: &'a [u32], index: usize, side: usize) -> impl Iterator<Item = usize> + 'a {
        let index_in = |&node: &u32| {
            Some(self.indices[node as usize] as usize).filter(|&at| nodes.get(at) == Some(&node))
        };
        self.neighbours[side].of(nodes[index]).iter().filter_map(index_in)
    }

    /// The parts, largest first. A node is left out unless touched nodes lie on both sides of it, or it
    /// is touched itself, since it cannot affect any solution.
    fn connected_parts(&mut self, nodes: &[u32]) -> Vec<Vec<u32>> {
        self.focus(nodes);
        let touched: Vec<bool> = nodes.iter().map(|&node| self.touched[node as usize]).collect();
        let [below, above] = [0, 1].map(|side| self.closure(nodes, touched.clone(), side));
        let matters = |index: usize| below[index] && above[index];
        let mut partition = Partition::new(nodes.len());
        for index in (0..nodes.len()).filter(|&index| matters(index)) {
            for low in self.beside(nodes, index, 0).filter(|&low| matters(low)) {
                partition.join(low as u32, index as u32);
            }
        }
        let (labels, count) = partition.into_labels();
        let mut parts = vec![Vec::new(); count];
        for index in (0..nodes.len()).filter(|&index| matters(index)) {
            parts[labels[index] as usize].push(nodes[index]);
        }
        parts.retain(|part| !part.is_empty());
        parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
        parts
    }

    /// Adds to `marked` each node that has a marked one somewhere below (0) or above (1) it.
    fn closure(&self, nodes: &[u32], mut marked: Vec<bool>, side: usize) -> Vec<bool> {
        for index in in_order(nodes.len(), side) {
            marked[index] = marked[index] || self.beside(nodes, index, side).any(|other| marked[other]);
        }
        marked
    }

    fn shortcut(&mut self, nodes: &[u32]) -> Option<BigUint> {
        let is_link = |two: &[u32]| self.neighbours[0].of(two[1]).binary_search(&two[0]).is_ok();
        if nodes.windows(2).all(is_link) {
            // A chain, which halving would take n log n steps to count.
            return Some((nodes.iter().filter(|&&node| self.touched[node as usize]).count() + 1).into());
        }
        let known = self.remembered.get(nodes).cloned();
        known.or_else(|| self.budget.is_spent().then(|| self.lower_bound(nodes)))
    }

    /// Chooses a node, and returns the nodes still undecided in the ideals that lack it and that hold it.
    fn split(&mut self, nodes: &[u32]) -> [Vec<u32>; 2] {
        self.focus(nodes);
        let [below, above] = [0, 1].map(|side| self.reach(nodes, side));
        let candidates = (0..nodes.len()).filter(|&index| self.touched[nodes[index] as usize]);
        let chosen = candidates.max_by_key(|&index| below[index] * above[index]);
        [0, 1].map(|side| {
            let settled =
                self.closure(nodes, (0..nodes.len()).map(|index| Some(index) == chosen).collect(), side);
            nodes.iter().zip(settled).filter(|&(_, settled)| !settled).map(|(&node, _)| node).collect()
        })
    }

    /// About how many nodes lie at or below (0) or above (1) each: exact among up to 128 nodes, and
    /// else judged from a sample of 128 and the longest chain.
    fn reach(&self, nodes: &[u32], side: usize) -> Vec<u64> {
        let (stride, mut seen) = (nodes.len().div_ceil(128), vec![(0u128, 0u64); nodes.len()]);
        for index in in_order(nodes.len(), side) {
            let own = if index % stride == 0 { 1 << (index / stride) } else { 0 };
            let merge = |(sample, chain): (u128, u64), other: usize| {
                (sample | seen[other].0, chain.max(seen[other].1 + 1))
            };
            seen[index] = self.beside(nodes, index, side).fold((own, 1), merge);
        }
        seen.into_iter()
            .map(|(sample, chain)| chain.max(u64::from(sample.count_ones()) * stride as u64))
            .collect()
    }

    /// Touched nodes at one height are unrelated, so each nonempty set of them gives another solution.
    fn lower_bound(&mut self, nodes: &[u32]) -> BigUint {
        self.exact = false;
        self.focus(nodes);
        let (mut heights, mut widths) = (vec![0; nodes.len()], vec![0usize; nodes.len()]);
        for index in 0..nodes.len() {
            heights[index] = self.beside(nodes, index, 0).map(|low| heights[low] + 1).max().unwrap_or(0);
            widths[heights[index]] += usize::from(self.touched[nodes[index] as usize]);
        }
        let one = BigUint::from(1u8);
        widths.into_iter().filter(|&width| width > 0).map(|width| (&one << width) - 1u8).sum::<BigUint>()
            + 1u8
    }
}

/// `0..count`, such that each index comes after its neighbours on `side`.
fn in_order(count: usize, side: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |step| if side == 0 { step } else { count - 1 - step })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Ring;
    use crate::random::Random;

    #[test]
    fn any_budget_gives_the_count_or_a_lower_bound() {
        let (mut random, mut short) = (Random::new(0), 0);
        for round in 0..300 {
            let mut ring = Ring::new(14);
            for point in 1..14 {
                let [low, other] = [0; 2].map(|_| random.below(point as usize) as u32);
                ring.needs(point, low).needs(point, other);
                if random.below(4) > 0 {
                    ring.element(Some(point), None);
                } else if round % 2 == 0 {
                    ring.element(Some(low), Some(point));
                }
            }
            let family = ring.family().unwrap();
            let listed = BigUint::from(family.iter().count());
            for steps in [0, 300, 600, 1500] {
                let found = count(family.poset(), Options::new().budget(steps));
                assert!(found.value == listed || (!found.exact && found.value < listed), "round {round}");
                short += usize::from(found.value < listed);
            }
        }
        assert!(short > 100);
    }
}
