//! A residual network in flat arrays.
//!
//! There is no source or sink: each node has an excess, which is negative for a deficit. A
//! terminal is folded in by saturating its arcs.

use super::Amount;
use crate::groups::accumulate;

/// Two nodes, and the room for flow each way between them. The two rooms' sum must fit in `F`.
#[derive(Clone, Copy)]
pub(crate) struct Link<F> {
    pub tail: u32,
    pub head: u32,
    pub forward: F,
    pub backward: F,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Arc<F> {
    pub head: u32,
    /// The opposite arc's index, doubled, plus one if it has room: backward searches then need
    /// not fetch it.
    mate: u32,
    pub room: F,
}

impl<F> Arc<F> {
    #[inline]
    pub fn mate(&self) -> usize {
        (self.mate >> 1) as usize
    }

    #[inline]
    pub fn mate_has_room(&self) -> bool {
        self.mate & 1 == 1
    }
}

pub(crate) struct Residual<F> {
    pub(super) first: Vec<u32>,
    pub(super) arcs: Vec<Arc<F>>,
    pub excess: Vec<F>,
    /// Each link's forward arc.
    slots: Vec<u32>,
}

impl<F: Amount> Residual<F> {
    /// Runs through `links` twice. There must be at most 2^30 of them, and no loop.
    pub fn new(excess: Vec<F>, links: impl Iterator<Item = Link<F>> + Clone) -> Self {
        let mut first = vec![0u32; excess.len() + 2];
        links.clone().for_each(|link| {
            first[link.tail as usize + 2] += 1;
            first[link.head as usize + 2] += 1;
        });
        accumulate(&mut first);
        let mut arcs = vec![Arc::default(); first[excess.len() + 1] as usize];
        let mut slots = Vec::with_capacity(arcs.len() / 2);
        links.for_each(|Link { tail, head, forward, backward }| {
            let (out, back) = (first[tail as usize + 1], first[head as usize + 1]);
            first[tail as usize + 1] += 1;
            first[head as usize + 1] += 1;
            arcs[out as usize] = Arc { head, mate: back << 1 | u32::from(backward > F::ZERO), room: forward };
            arcs[back as usize] =
                Arc { head: tail, mate: out << 1 | u32::from(forward > F::ZERO), room: backward };
            slots.push(out);
        });
        first.pop();
        Self { first, arcs, excess, slots }
    }

    pub fn node_count(&self) -> usize {
        self.excess.len()
    }

    /// The forward room that is left on each link, in the order given.
    pub fn rooms(&self) -> impl Iterator<Item = F> + '_ {
        self.slots.iter().map(|&slot| self.arcs[slot as usize].room)
    }

    #[inline]
    pub(super) fn span(&self, node: u32) -> std::ops::Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    /// The nodes that `node` has room to send to.
    #[inline]
    pub fn successors(&self, node: u32) -> impl Iterator<Item = u32> + '_ {
        self.arcs[self.span(node)].iter().filter(|arc| arc.room > F::ZERO).map(|arc| arc.head)
    }

    /// Sends a positive amount along an arc, leaving the excesses to the caller.
    #[inline]
    pub(super) fn send(&mut self, index: usize, amount: F) {
        let arc = &mut self.arcs[index];
        arc.room -= amount;
        arc.mate |= 1;
        let (mate, has_room) = (arc.mate(), arc.room > F::ZERO);
        let mate = &mut self.arcs[mate];
        mate.room += amount;
        mate.mate = mate.mate & !1 | u32::from(has_room);
    }

    /// The nodes that some excess can reach: once routed, the least source side of a minimum cut.
    pub fn reached_by_excess(&self) -> Vec<bool> {
        self.search(|excess| excess > F::ZERO, |arc| arc.room > F::ZERO)
    }

    /// The nodes that can reach some deficit: once routed, the least sink side of a minimum cut.
    pub fn reaching_deficit(&self) -> Vec<bool> {
        self.search(|excess| excess < F::ZERO, Arc::mate_has_room)
    }

    fn search(&self, is_start: impl Fn(F) -> bool, is_open: impl Fn(&Arc<F>) -> bool) -> Vec<bool> {
        let mut seen: Vec<bool> = self.excess.iter().map(|&excess| is_start(excess)).collect();
        let mut stack: Vec<u32> = (0..seen.len() as u32).filter(|&node| seen[node as usize]).collect();
        while let Some(node) = stack.pop() {
            for arc in &self.arcs[self.span(node)] {
                if is_open(arc) && !seen[arc.head as usize] {
                    seen[arc.head as usize] = true;
                    stack.push(arc.head);
                }
            }
        }
        seen
    }
}
