//! Dividing a tension problem into *parts* that no arc joins, by *freezing* the nodes between them.
//!
//! A frozen node is like a fixed one: it keeps its level and need not balance. All are one node to a part.
//!
//! Invariant: the division depends on the problem alone, so no answer depends on the number of threads.
//!
//! Cost: a breadth-first search, and a few passes over the arcs.

use crate::groups::Groups;
use crate::potential::Tension;

/// What a part calls every node that is frozen or fixed.
pub(super) const FROZEN: u32 = 0;
/// A part smaller than this is not worth a thread.
const LEAST_ARCS: usize = 1 << 14;
const MOST_PARTS: usize = 8;
/// At most one node in so many is frozen for two parts, and for more, which gain only on more threads.
const FROZEN_SHARES: [usize; 2] = [8, 32];
const NO_PART: u8 = u8::MAX;

#[derive(Clone, Default)]
pub(super) struct Part {
    pub nodes: Vec<u32>,
    /// Those with an end among the nodes.
    pub arcs: Vec<u32>,
}

pub(super) struct Division {
    pub parts: Vec<Part>,
    /// Each node's place in its part, from 1.
    pub places: Vec<u32>,
}

impl Division {
    /// One part, with nothing frozen.
    pub fn whole(problem: &Tension) -> Self {
        Self::new(problem, &runs(problem, 1, 0..problem.node_count as u32), 1)
    }

    /// The finest division that freezes few nodes, if there is one.
    pub fn into_parts(problem: &Tension) -> Option<Self> {
        let finest =
            1 << (problem.ends.len() / LEAST_ARCS).min(MOST_PARTS).checked_ilog2().filter(|&log| log > 0)?;
        let mut owners = runs(problem, finest, by_distance(problem)?.into_iter());
        for count in std::iter::successors(Some(finest), |&count| (count > 2).then_some(count / 2)) {
            let apart = frozen_between(problem, &owners);
            let frozen = apart.iter().filter(|&&owner| owner == NO_PART).count();
            if frozen * FROZEN_SHARES[usize::from(count > 2)] <= problem.node_count {
                return Some(Self::new(problem, &apart, count));
            }
            owners.iter_mut().filter(|owner| **owner != NO_PART).for_each(|owner| *owner /= 2);
        }
        None
    }

    fn new(problem: &Tension, owners: &[u8], count: usize) -> Self {
        let (mut parts, mut places) = (vec![Part::default(); count], vec![FROZEN; owners.len()]);
        for (node, &owner) in owners.iter().enumerate() {
            if let Some(part) = parts.get_mut(usize::from(owner)) {
                part.nodes.push(node as u32);
                places[node] = part.nodes.len() as u32;
            }
        }
        for (arc, &[low, high]) in (0..).zip(&problem.ends) {
            if let Some(part) = parts.get_mut(usize::from(owners[low as usize].min(owners[high as usize]))) {
                part.arcs.push(arc);
            }
        }
        Self { parts, places }
    }
}

/// Each node's part, when an order of the nodes is cut into equal runs.
fn runs(problem: &Tension, count: usize, order: impl Iterator<Item = u32>) -> Vec<u8> {
    let (mut owners, length) = (vec![NO_PART; problem.node_count], problem.node_count.div_ceil(count) as u32);
    for (place, node) in (0..).zip(order).filter(|&(_, node)| !problem.is_fixed(node)) {
        owners[node as usize] = (place / length) as u8;
    }
    owners
}

/// Freezes the later end of each arc that joins two parts.
fn frozen_between(problem: &Tension, owners: &[u8]) -> Vec<u8> {
    let mut apart = owners.to_vec();
    for &[low, high] in &problem.ends {
        let [own, other] = [low, high].map(|node| owners[node as usize]);
        if own != other {
            apart[if own > other { low } else { high } as usize] = NO_PART;
        }
    }
    apart
}

/// The nodes in breadth-first order, over arcs in either direction but not through a fixed node.
/// `None` as soon as the search is too wide for any division.
fn by_distance(problem: &Tension) -> Option<Vec<u32>> {
    let neighbours = Groups::new(
        problem.node_count,
        problem.ends.iter().flat_map(|&[low, high]| [(low, high), (high, low)]),
    );
    let mut is_seen: Vec<bool> = (0..problem.node_count as u32).map(|node| problem.is_fixed(node)).collect();
    let (mut order, mut next) = (Vec::with_capacity(problem.node_count), 0);
    let mut is_new = |node: &u32| !std::mem::replace(&mut is_seen[*node as usize], true);
    for start in 0..problem.node_count as u32 {
        order.extend(Some(start).filter(&mut is_new));
        while let Some(&node) = order.get(next) {
            next += 1;
            order.extend(neighbours.of(node).iter().copied().filter(&mut is_new));
            if FROZEN_SHARES[0] * (order.len() - next) > 2 * problem.node_count {
                return None;
            }
        }
    }
    Some(order)
}
