//! A *region* is a range of node numbers, treated as a network of its own. Threads can then work on
//! one network side by side.
//!
//! Invariant: the division into regions depends on the network alone, so the flow never depends on
//! the number of threads.
//!
//! Cost: two passes over a region's arcs, to renumber them and to restore them.

use std::ops::Range;

use rayon::prelude::*;

use super::Amount;
use super::arc::ResidualArc;
use crate::Result;

/// A part smaller than this is not worth a thread.
const LEAST_ARCS: usize = 1 << 16;
const MOST_PARTS: usize = 8;
/// How many nodes of each part are sampled, to see whether their arcs stay within it.
const SAMPLE: usize = 512;

pub(super) struct Region<'a, F> {
    pub first: &'a [u32],
    pub arcs: &'a mut [ResidualArc<F>],
    pub excess: &'a mut [F],
}

impl<F: Amount> Region<'_, F> {
    pub fn node_count(&self) -> usize {
        self.excess.len()
    }

    #[inline]
    pub fn span(&self, node: u32) -> Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    #[inline]
    pub fn arcs_of(&self, node: u32) -> &[ResidualArc<F>] {
        &self.arcs[self.span(node)]
    }

    /// Sends a positive amount along an arc, leaving the excesses to the caller.
    #[inline]
    pub fn send(&mut self, index: usize, amount: F) {
        let arc = &mut self.arcs[index];
        debug_assert!(F::ZERO < amount && amount <= arc.room);
        arc.room -= amount;
        arc.set_mate_has_room(true);
        let (mate, has_room) = (arc.mate(), arc.has_room());
        let mate = &mut self.arcs[mate];
        mate.room += amount;
        mate.set_mate_has_room(has_room);
    }

    /// Moves as much of a node's excess along one of its arcs as fits, up to `most`. Returns how much.
    #[inline]
    pub fn push(&mut self, node: u32, index: usize, most: F) -> F {
        let arc = self.arcs[index];
        let amount = self.excess[node as usize].min(arc.room).min(most);
        if amount > F::ZERO {
            self.send(index, amount);
            self.excess[node as usize] -= amount;
            self.excess[arc.head as usize] += amount;
        }
        amount.max(F::ZERO)
    }

    /// Gives a node's excess to those of its neighbours that have a deficit.
    #[inline]
    pub fn fill_neighbours(&mut self, node: u32) {
        for index in self.span(node) {
            if self.excess[node as usize] <= F::ZERO {
                return;
            }
            self.push(node, index, -self.excess[self.arcs[index].head as usize]);
        }
    }

    /// Runs `work` on a few parts at once, with the arcs between them closed. Does nothing if the
    /// network is small, or its numbering has no locality.
    pub fn for_each_part(self, work: impl Fn(&mut Region<F>) -> Result<()> + Sync) -> Result<()> {
        let Some(parts) = self.division() else { return Ok(()) };
        let Region { first, mut arcs, mut excess } = self;
        let mut jobs = Vec::new();
        for nodes in parts {
            let arc_count = (first[nodes.end] - first[nodes.start]) as usize;
            jobs.extend(
                arcs.split_off_mut(..arc_count)
                    .zip(excess.split_off_mut(..nodes.len()))
                    .map(|own| (nodes, own)),
            );
        }
        jobs.into_par_iter().try_for_each(|(nodes, (arcs, excess))| {
            let has_both =
                excess.iter().any(|&left| left > F::ZERO) && excess.iter().any(|&left| left < F::ZERO);
            if !has_both {
                return Ok(());
            }
            let (node_base, arc_base) = (nodes.start as u32, first[nodes.start]);
            let own_first: Vec<u32> =
                first[nodes.start..=nodes.end].iter().map(|start| start - arc_base).collect();
            let mut closed = Vec::new();
            for (index, arc) in arcs.iter_mut().enumerate() {
                if nodes.contains(&(arc.head as usize)) {
                    *arc = arc.renumbered(node_base.wrapping_neg(), arc_base.wrapping_neg());
                } else {
                    closed
                        .push((index, std::mem::replace(arc, ResidualArc::new(0, index, F::ZERO, F::ZERO))));
                }
            }
            let outcome = work(&mut Region { first: &own_first, arcs, excess });
            for arc in arcs.iter_mut() {
                *arc = arc.renumbered(node_base, arc_base);
            }
            for (index, arc) in closed {
                arcs[index] = arc;
            }
            outcome
        })
    }

    /// The finest division into runs of nodes that few arcs cross.
    fn division(&self) -> Option<Vec<Range<usize>>> {
        let finest = 1 << (self.arcs.len() / LEAST_ARCS).min(MOST_PARTS).checked_ilog2()?;
        let divided = |count: usize| -> Vec<_> {
            let boundary = |part: usize| match part == count {
                true => self.node_count(),
                false => {
                    self.first.partition_point(|&start| (start as usize) < self.arcs.len() / count * part)
                }
            };
            (0..count).map(|part| boundary(part)..boundary(part + 1)).collect()
        };
        let is_local = |parts: &Vec<Range<usize>>| {
            let sampled = parts.iter().flat_map(|nodes| {
                let picked = nodes.clone().step_by(nodes.len() / SAMPLE + 1);
                picked.flat_map(move |node| {
                    self.arcs_of(node as u32)
                        .iter()
                        .take(16)
                        .map(move |arc| nodes.contains(&(arc.head as usize)))
                })
            });
            let (inside, total) = sampled
                .fold((0, 0), |(inside, total), is_inside| (inside + usize::from(is_inside), total + 1));
            inside * 8 >= total * 7
        };
        std::iter::successors(Some(finest), |count| Some(count / 2))
            .take_while(|&count| count > 1)
            .map(divided)
            .find(is_local)
    }
}
