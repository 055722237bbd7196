//! The shortest cycle through each of some wishes.
//!
//! A stage's prices make every length zero or more, so Dijkstra's algorithm finds all of one person's cycles at once.
//!
//! Cost: one search for each person, or for each of their periods.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::layout::Layout;
use super::network::Link;
use super::toll::{Part, Toll};
use crate::flow::Wide;
use crate::groups::Groups;

/// The wishes of a cycle, each with whether it is added.
pub(super) type Cycle = Vec<(u32, bool)>;

pub(super) struct Search<'a> {
    pub layout: &'a Layout,
    /// Those of the stage's network.
    pub links: Vec<Link>,
    pub toll: &'a Toll<'a>,
    pub prices: &'a [Wide],
    /// By each arc's id. The network's own flow may be another of the best.
    pub flows: &'a [u32],
}

impl Search<'_> {
    /// The shortest cycle through each of the wanted wishes that lies on one, and of those the one with fewest moves.
    pub fn cycles(&self, wanted: &[u32]) -> Vec<(u32, Cycle)> {
        let (links, layout) = (&self.links, self.layout);
        let open = wanted.iter().filter_map(|id| links.binary_search_by_key(id, |own| own.id).ok());
        let mut open: Vec<Link> =
            open.map(|at| links[at]).filter(|own| self.flows[own.id as usize] == 0).collect();
        if open.is_empty() {
            return Vec::new();
        }
        // A way is an arc's place, doubled, plus one if it is followed forwards.
        let ways = (0..).zip(links).flat_map(|(at, own): (u32, _)| {
            let flow = self.flows[own.id as usize];
            (flow < own.most)
                .then_some((own.head, at << 1 | 1))
                .into_iter()
                .chain((flow > own.least).then_some((own.tail, at << 1)))
        });
        let (entries, mut cycles) = (Groups::new(layout.node_count(), ways), Vec::new());
        open.sort_by_key(|own| own.tail);
        for own in open.chunk_by(|a, b| a.tail == b.tail) {
            let onward = self.ways_to(own[0].tail, own.iter().map(|own| own.head).collect(), &entries);
            for first in own.iter().filter(|own| onward[own.head as usize].is_some()) {
                let (mut cycle, mut node) = (vec![(first.id, true)], first.head);
                while let Some(way) = onward[node as usize].filter(|_| node != first.tail) {
                    let (link, is_forward) = (links[way as usize >> 1], way & 1 == 1);
                    cycle.extend(
                        matches!(layout.part(link.id), Part::Wish(_)).then_some((link.id, is_forward)),
                    );
                    node = if is_forward { link.head } else { link.tail };
                }
                cycles.push((first.id, cycle));
            }
        }
        cycles
    }

    /// For each node, the first way on its shortest path to the goal. It stops once the `starts` all have theirs.
    fn ways_to(&self, goal: u32, mut starts: Vec<u32>, entries: &Groups<u32>) -> Vec<Option<u32>> {
        let (count, layout) = (entries.key_count(), self.layout);
        let (mut known, mut onward) = (vec![(Wide::MAX, 0u32); count], vec![None; count]);
        let mut heap = BinaryHeap::from([Reverse(((Wide::ZERO, 0), goal))]);
        known[goal as usize] = (Wide::ZERO, 0);
        while let Some(Reverse((own @ (distance, moves), node))) = heap.pop().filter(|_| !starts.is_empty()) {
            if known[node as usize] < own {
                continue;
            }
            starts.retain(|&start| start != node);
            for &way in entries.of(node) {
                let link = self.links[way as usize >> 1];
                let (part, flow) = (layout.part(link.id), self.flows[link.id as usize]);
                let tension = self.prices[link.head as usize] - self.prices[link.tail as usize];
                let (from, length) = match way & 1 {
                    1 => (link.tail, Wide::from(self.toll.slope(part, flow)) - tension),
                    _ => (link.head, tension - self.toll.slope(part, flow - 1)),
                };
                let total = (distance + length, moves + u32::from(matches!(part, Part::Wish(_))));
                if total < known[from as usize] {
                    (known[from as usize], onward[from as usize]) = (total, Some(way));
                    heap.push(Reverse((total, from)));
                }
            }
        }
        onward
    }
}
