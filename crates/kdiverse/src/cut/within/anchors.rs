//! Keeping forced arcs in a minimal cut. This is a heuristic.
//!
//! A side that is only made to cross an arc may do so with an island, which a minimal cut would drop. So
//! each end of the arc is *anchored*: a whole path from it to its own terminal is tied to that terminal.
//!
//! Invariant: every side that keeps the ties has each held arc in its trimmed cut.
//!
//! Cost: a run of Dijkstra's algorithm for each end, which stops at the first anchor that it meets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::kernel::Kernel;
use crate::budget::Budget;
use crate::family::BOTTOM;

/// So many steps on a path's own side count as much as one that has to change sides.
const DETOUR: u64 = 16;

/// For each block, whether it must go with the sources, if it must go with either end.
pub(super) type Ties = Vec<Option<bool>>;

/// Only the terminals and the ends of the arcs.
pub(super) fn ends(kernel: &Kernel, held: &[u32]) -> Ties {
    let mut ties = vec![None; kernel.block_count()];
    for &arc in held {
        (ties[kernel.tail(arc) as usize], ties[kernel.head(arc) as usize]) = (Some(true), Some(false));
    }
    (ties[BOTTOM as usize], ties[kernel.top() as usize]) = (Some(true), Some(false));
    ties
}

/// The paths agree with `side` as far as they can. `None` if the earlier ones leave no way for another, whichever
/// end comes first.
pub(super) fn anchored(kernel: &Kernel, held: &[u32], side: &[bool], budget: &mut Budget) -> Option<Ties> {
    let mut starts: Vec<_> =
        held.iter().flat_map(|&arc| [(kernel.tail(arc), true), (kernel.head(arc), false)]).collect();
    in_turn(kernel, held, &starts, side, budget).or_else(|| {
        starts.reverse();
        in_turn(kernel, held, &starts, side, budget)
    })
}

fn in_turn(
    kernel: &Kernel,
    held: &[u32],
    starts: &[(u32, bool)],
    side: &[bool],
    budget: &mut Budget,
) -> Option<Ties> {
    let (mut ties, mut is_anchored) = (ends(kernel, held), vec![false; kernel.block_count()]);
    (is_anchored[BOTTOM as usize], is_anchored[kernel.top() as usize]) = (true, true);
    // An arc may lead out of the sinks or into the sources, or meet another at the wrong end.
    if starts.iter().any(|&(start, is_near)| ties[start as usize] != Some(is_near)) {
        return None;
    }
    starts.iter().for_each(|&(start, is_near)| tie(kernel, &mut ties, start, is_near));
    for &(start, is_near) in starts {
        let mut previous = foldhash::HashMap::default();
        let mut waiting = BinaryHeap::from([Reverse((0, start, start))]);
        let mut block = loop {
            let Reverse((length, block, from)) = waiting.pop()?;
            if ties[block as usize] == Some(!is_near) || previous.contains_key(&block) {
                continue;
            }
            previous.insert(block, from);
            if is_anchored[block as usize] {
                break block;
            }
            budget.spend(8 * kernel.arcs_from(block).len());
            // The path from the sources is sought backwards.
            for &arc in
                kernel.arcs_from(block).iter().filter(|&&arc| kernel.is_passable(arc ^ u32::from(is_near)))
            {
                let next = kernel.head(arc);
                let step = if side[next as usize] == is_near { 1 } else { DETOUR };
                waiting.push(Reverse((length + step, next, block)));
            }
        };
        while block != start {
            block = previous[&block];
            tie(kernel, &mut ties, block, is_near);
            is_anchored[block as usize] = true;
        }
    }
    Some(ties)
}

/// Also ties the neighbours that closed arcs join to the block, so that paths from the other end keep off them.
fn tie(kernel: &Kernel, ties: &mut Ties, block: u32, is_near: bool) {
    ties[block as usize] = Some(is_near);
    for &arc in kernel.arcs_from(block).iter().filter(|&&arc| kernel.is_closed(arc ^ u32::from(!is_near))) {
        ties[kernel.head(arc) as usize].get_or_insert(is_near);
    }
}
