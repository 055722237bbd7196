//! The `abs` measure, as the `sum` measure on other elements.
//!
//! Adding a node to an ideal worsens some ranks, and the total change is the node's *steps*. The
//! `abs` distance between two solutions is the steps of the nodes that just one of their ideals
//! holds. So the nodes can stand in as elements, each weighted by its steps.
//!
//! Cost: one pass over the poset for the stand-in, and one more for each solution.
//!
//! Source: the measure is from de Berg, López Martínez and Spieksma (2025); see section 5.4 of the
//! paper.

use std::sync::Arc;

use crate::error::within_memory;
use crate::family::{BOTTOM, Element, Pick, Poset, Position};
use crate::{Family, Measure, Monitor, Result, Solutions};

fn positions(family: &Family) -> Result<&(dyn Fn(u32) -> Position + Send + Sync)> {
    family.positions.as_deref().ok_or_else(Measure::lacks_ranks)
}

/// The same order, where each touched node is an element that weighs as much as its steps.
pub(super) fn nodes_as_elements(family: &Family, poset: &Poset) -> Result<(Arc<Poset>, Vec<u64>)> {
    let position = positions(family)?;
    let mut steps = vec![0i128; poset.node_count];
    for element in &poset.elements {
        let rank = i128::from(position(element.id).rank);
        steps[element.enters as usize] += rank;
        steps[element.leaves as usize] -= rank;
    }
    let nodes = touched_nodes(poset);
    let elements =
        nodes.iter().map(|&node| Element { id: node, enters: node, leaves: poset.top() }).collect();
    let stand_in = Poset {
        node_count: poset.node_count,
        order: poset.inner_needs().collect(),
        elements,
        common: Vec::new(),
    };
    Ok((Arc::new(stand_in), nodes.iter().map(|&node| steps[node as usize] as u64).collect()))
}

fn touched_nodes(poset: &Poset) -> Vec<u32> {
    (0..).zip(poset.touched()).filter(|&(_, is_touched)| is_touched).map(|(node, _)| node).collect()
}

/// Turns picks of the stand-in, which are ideals, into picks of the poset itself.
pub(super) fn solutions_of(poset: &Poset, ideals: &[Pick], monitor: &Monitor) -> Result<Vec<Pick>> {
    // One node can bring in many elements, so the ideals' size says nothing of the solutions'.
    let (nodes, mut levels) = (touched_nodes(poset), vec![0; poset.node_count]);
    levels[BOTTOM as usize] = ideals.len() as u32;
    for &index in ideals.iter().flatten() {
        levels[nodes[index as usize] as usize] += 1;
    }
    let uses =
        |element: &Element| u128::from(levels[element.enters as usize] - levels[element.leaves as usize]);
    within_memory(4 * poset.elements.iter().map(uses).sum::<u128>())?;

    let solution = |ideal: &Pick| {
        monitor.check()?;
        let mut held = vec![false; poset.node_count];
        held[BOTTOM as usize] = true;
        for &index in ideal {
            held[nodes[index as usize] as usize] = true;
        }
        Ok(poset.pick(|node| held[node as usize]))
    };
    ideals.iter().map(solution).collect()
}

/// By the definition: an agent with several partners compares its best with its best, and so on.
pub(super) fn total_distance(family: &Family, solutions: &Solutions) -> Result<i128> {
    let position = positions(family)?;
    let mut seats: Vec<Vec<u32>> = Vec::new();
    for solution in solutions.iter() {
        let mut held: Vec<Position> = solution.into_iter().map(position).collect();
        held.sort();
        seats.resize_with(seats.len().max(held.len()), Vec::new);
        for (seat, position) in seats.iter_mut().zip(held) {
            seat.push(position.rank);
        }
    }
    let pairwise = |mut ranks: Vec<u32>| {
        ranks.sort_unstable();
        let last = ranks.len() as i128 - 1;
        (0..).zip(ranks).map(|(index, rank)| (2 * index - last) * i128::from(rank)).sum::<i128>()
    };
    Ok(seats.into_iter().map(pairwise).sum())
}
