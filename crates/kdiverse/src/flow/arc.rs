//! One arc of a [residual network](super::residual).

use super::Amount;

#[derive(Clone, Copy, Default)]
pub(super) struct ResidualArc<F> {
    pub head: u32,
    /// The opposite arc's index, doubled, plus one if it has room: backward searches then need
    /// not fetch it.
    mate: u32,
    pub room: F,
}

impl<F: Amount> ResidualArc<F> {
    #[inline]
    pub fn new(head: u32, mate: usize, room: F, mate_room: F) -> Self {
        Self { head, mate: (mate as u32) << 1 | u32::from(mate_room > F::ZERO), room }
    }

    #[inline]
    pub fn mate(&self) -> usize {
        (self.mate >> 1) as usize
    }

    #[inline]
    pub fn has_room(&self) -> bool {
        self.room > F::ZERO
    }

    #[inline]
    pub fn mate_has_room(&self) -> bool {
        self.mate & 1 == 1
    }

    #[inline]
    pub fn set_mate_has_room(&mut self, has_room: bool) {
        self.mate = self.mate & !1 | u32::from(has_room);
    }

    /// The offsets wrap, so that they can be negative.
    #[inline]
    pub fn renumbered(self, node_offset: u32, arc_offset: u32) -> Self {
        Self {
            head: self.head.wrapping_add(node_offset),
            mate: self.mate.wrapping_add(arc_offset << 1),
            ..self
        }
    }
}
