//! The two kinds of imbalance, as constants, so that one algorithm serves both at no cost. Excess spreads
//! along arcs with room, and a deficit against them.

use super::Amount;
use super::arc::ResidualArc;

pub(super) const EXCESS: usize = 0;
pub(super) const DEFICIT: usize = 1;

/// An excess as one side sees it: positive if it is of that side's kind.
#[inline]
pub(super) fn own<const SIDE: usize, F: Amount>(excess: F) -> F {
    if SIDE == EXCESS { excess } else { -excess }
}

/// Whether this kind of imbalance can spread from an arc's tail to its head.
#[inline]
pub(super) fn leads_out<const SIDE: usize, F: Amount>(arc: &ResidualArc<F>) -> bool {
    if SIDE == EXCESS { arc.has_room() } else { arc.mate_has_room() }
}

/// Whether it can spread from an arc's head to its tail.
#[inline]
pub(super) fn leads_in<const SIDE: usize, F: Amount>(arc: &ResidualArc<F>) -> bool {
    if SIDE == EXCESS { arc.mate_has_room() } else { arc.has_room() }
}
