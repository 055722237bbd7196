//! What it would take to give someone a place that they do not have.
//!
//! The best assignment with one more pair differs from a best one by the shortest cycle through that pair. A stage's
//! prices make every length zero or more, so Dijkstra's algorithm finds all of one person's cycles at once. A later
//! stage has fewer cycles, and each of them is better in the earlier steps than any that it lacks.
//!
//! Cost: the stages again, the first of them from its own prices, and one search in each.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::aims::{Rule, Step};
use super::layout::Layout;
use super::network::{Link, Network};
use super::shortage::rising;
use super::stages::Stages;
use super::toll::{Part, Toll, standing};
use crate::flow::Wide;
use crate::groups::Groups;
use crate::{Monitor, Result};

/// A way from a best assignment to one that has some other pair. No other does less harm to the first rule that
/// suffers. The harm to [`Rule::Worst`] is counted in pairs that pass the best worst rank.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detour {
    /// The pairs that it adds, in the order in which seats are passed on. The first is the one that was asked for.
    pub gained: Vec<u32>,
    /// The pairs that it takes away, likewise.
    pub lost: Vec<u32>,
    /// The first rule that suffers, if any does.
    pub harm: Option<Rule>,
    /// How much worse the total gets. `None` if a rule suffers that comes before this person's total.
    pub extra_total: Option<u128>,
}

/// The wishes of a cycle, each with whether it is added.
type Cycle = Vec<(u32, bool)>;

/// A detour for each of the `wanted` wishes that the capacities allow. `held` is a best assignment.
pub(super) fn detours(
    layout: &Layout,
    steps: &[Step],
    start: Vec<Wide>,
    [held, wanted]: [&[u32]; 2],
    monitor: &Monitor,
) -> Result<Vec<Detour>> {
    let (mut network, mut cycles) = (Network::new(layout, |_| true, held), vec![None; wanted.len()]);
    let flows: Vec<u32> = network.links.iter().map(|own| own.flow).collect();
    let mut witness = |network: &Network, toll: &Toll, prices: &[Wide]| {
        let search = Search { network, toll, prices, flows: &flows };
        for (wish, cycle) in search.cycles(wanted) {
            cycles[wanted.partition_point(|&own| own < wish)] = Some(cycle);
        }
    };
    Stages { start: Some(start), witness: Some(&mut witness), monitor }.settle(&mut network, steps)?;

    let best = standing(layout, steps, held);
    let detour = |cycle: Cycle| {
        let wishes = |is_added: bool| cycle.iter().filter(move |own| own.1 == is_added).map(|own| own.0);
        let (lost, is_blank) = (rising(wishes(false)), layout.wishes[cycle[0].0 as usize].is_blank);
        let after: Vec<u32> =
            held.iter().copied().filter(|own| lost.binary_search(own).is_err()).chain(wishes(true)).collect();
        let after = standing(layout, steps, &after);
        let harmed = (0..steps.len()).find(|&at| after[at] != best[at]);
        let goal = steps.iter().position(|own| own.is_blank == is_blank && own.rule >= Rule::Total);
        let extra_total = match harmed {
            Some(at) if harmed == goal && steps[at].rule == Rule::Total => {
                Some(after[at][0].abs_diff(best[at][0]))
            }
            Some(_) if harmed <= goal => None,
            _ => Some(0),
        };
        let pairs = |is_added| wishes(is_added).map(|at| layout.wishes[at as usize].pair).collect();
        Detour { gained: pairs(true), lost: pairs(false), harm: harmed.map(|at| steps[at].rule), extra_total }
    };
    Ok(cycles.into_iter().flatten().map(detour).collect())
}

struct Search<'a> {
    network: &'a Network<'a>,
    toll: &'a Toll<'a>,
    prices: &'a [Wide],
    /// By each arc's id. The network's own flow may be another of the best.
    flows: &'a [u32],
}

impl Search<'_> {
    /// The shortest cycle through each of the wanted wishes that lies on one, and of those the one with fewest moves.
    fn cycles(&self, wanted: &[u32]) -> Vec<(u32, Cycle)> {
        let (links, layout) = (&self.network.links, self.network.layout);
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
        let (count, layout) = (entries.key_count(), self.network.layout);
        let (mut known, mut onward) = (vec![(Wide::MAX, 0u32); count], vec![None; count]);
        let mut heap = BinaryHeap::from([Reverse(((Wide::ZERO, 0), goal))]);
        known[goal as usize] = (Wide::ZERO, 0);
        while let Some(Reverse((own @ (distance, moves), node))) = heap.pop().filter(|_| !starts.is_empty()) {
            if known[node as usize] < own {
                continue;
            }
            starts.retain(|&start| start != node);
            for &way in entries.of(node) {
                let link = self.network.links[way as usize >> 1];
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
