//! A head start for maximum flow, on the part of a network that has no cycles.
//!
//! Label-based algorithms follow shortest paths first, and take quadratic time on ladders in which
//! every unit needs a path of another length. One sweep in topological order carries all at once.
//! Excess that it leaves at dead ends is *stranded*. That is harder to route than it was at the start,
//! so a sweep that strands much is undone.
//!
//! Invariant: flow goes only to nodes that the sweep has not passed.
//!
//! Cost: O(n + m).

use super::{Amount, Region, Wide};
use crate::{Monitor, Result};

/// A sweep is kept if it strands at most one part in so many of the excess that it moves.
const PARTS: u32 = 8;

/// Pushes on all that it can from each node that no cycle of arcs with room leads to.
pub(super) fn push_through_acyclic_part<F: Amount>(network: &mut Region<F>, monitor: &Monitor) -> Result<()> {
    let is_start = |&node: &u32| !network.arcs_of(node).iter().any(|arc| arc.mate_has_room());
    let starts = (0..network.node_count() as u32).filter(is_start).collect();
    let before = network.excess.to_vec();
    let mut wave = Wave { is_swept: vec![false; before.len()], pushes: Vec::new(), network };
    if !wave.sweep(starts, &before, monitor)? {
        for (arc, amount) in wave.pushes {
            wave.network.send(wave.network.arcs[arc as usize].mate(), amount);
        }
        network.excess.copy_from_slice(&before);
    }
    Ok(())
}

struct Wave<'a, 'b, F> {
    network: &'a mut Region<'b, F>,
    is_swept: Vec<bool>,
    pushes: Vec<(u32, F)>,
}

impl<F: Amount> Wave<'_, '_, F> {
    /// Returns whether the sweep is worth keeping.
    fn sweep(&mut self, mut order: Vec<u32>, before: &[F], monitor: &Monitor) -> Result<bool> {
        let is_much = |stranded: F, whole: F| stranded.into() * Wide::from(PARTS) > whole.into();
        let total = before.iter().fold(F::ZERO, |total, &excess| total + excess.max(F::ZERO));
        let (mut moved, mut stranded) = (F::ZERO, F::ZERO);
        // Counted when a node is first reached, so that a network full of cycles costs next to nothing.
        let (mut awaited, mut next) = (vec![0u32; before.len()], 0);
        while let Some(&node) = order.get(next) {
            monitor.check()?;
            next += 1;
            self.is_swept[node as usize] = true;
            // Arcs back to swept nodes have room only from this sweep's own pushes.
            for arc in self.network.arcs_of(node) {
                if arc.has_room() && !self.is_swept[arc.head as usize] {
                    let awaited = &mut awaited[arc.head as usize];
                    if *awaited == 0 {
                        let arcs = self.network.arcs_of(arc.head).iter();
                        *awaited = arcs.filter(|arc| arc.mate_has_room()).count() as u32;
                    }
                    *awaited -= 1;
                    order.extend((*awaited == 0).then_some(arc.head));
                }
            }
            self.push_on(node, |deficit, _| deficit);
            self.push_on(node, |_, room| room);
            let gain = self.network.excess[node as usize].max(F::ZERO) - before[node as usize].max(F::ZERO);
            moved -= gain.min(F::ZERO);
            stranded += gain.max(F::ZERO);
            if gain > F::ZERO && is_much(stranded, total) {
                return Ok(false);
            }
        }
        Ok(!is_much(stranded, moved))
    }

    /// `most` limits a push, given the deficit at an arc's head and the arc's room.
    #[inline]
    fn push_on(&mut self, node: u32, most: impl Fn(F, F) -> F) {
        for index in self.network.span(node) {
            if self.network.excess[node as usize] <= F::ZERO {
                return;
            }
            let arc = self.network.arcs[index];
            if arc.has_room() && !self.is_swept[arc.head as usize] {
                let sent =
                    self.network.push(node, index, most(-self.network.excess[arc.head as usize], arc.room));
                self.pushes.extend((sent > F::ZERO).then_some((index as u32, sent)));
            }
        }
    }
}
