//! Nested solutions, evenly spaced along one order of the nodes.
//!
//! Nodes go by their share of the longest chain of elements through them, so that all parts of the
//! poset advance together. A binary search finds the widest spacing that leaves k *stops*.
//!
//! Invariant: the order meets every need, so each stop is an ideal.
//!
//! Cost: a sort of the nodes, and a pass over the elements for each bit of the spacing.

use super::Incidence;
use crate::family::Pick;
use crate::objective::Objective;
use crate::{Options, Result};

/// `None` if the order does not pass k different solutions.
pub(super) fn evenly_spaced(
    objective: &Objective,
    incidence: &Incidence,
    k: usize,
    options: &Options,
) -> Result<Option<Vec<Pick>>> {
    let (poset, order) = (&objective.space, order(objective, incidence));
    let mut place = vec![0; poset.node_count];
    for (index, &node) in (0u32..).zip(&order) {
        place[node as usize] = index;
    }
    // For each place: the weight that enters there, and each element that leaves, by where it entered.
    let (mut entering, mut leaving, mut ends) = (Vec::new(), Vec::new(), vec![0]);
    for &node in &order[..order.len() - 1] {
        let weight = |&index: &u32| objective.weight(index as usize);
        entering.push(incidence.elements[0].of(node).iter().map(weight).map(u128::from).sum::<u128>());
        let entered = |index: &u32| (place[poset.elements[*index as usize].enters as usize], weight(index));
        leaving.extend(incidence.elements[1].of(node).iter().map(entered));
        ends.push(leaving.len());
    }
    let stops = |spacing: u128| {
        let (mut stops, mut last, mut distance) = (vec![0], 0, 0i128);
        for at in 1..entering.len() {
            let change =
                |&(entered, weight): &(u32, u64)| i128::from(weight) * if entered <= last { 1 } else { -1 };
            distance +=
                entering[at] as i128 + leaving[ends[at]..ends[at + 1]].iter().map(change).sum::<i128>();
            if distance as u128 >= spacing && stops.len() < k {
                (last, distance) = (at as u32, 0);
                stops.push(last);
            }
        }
        stops
    };
    let (mut works, mut fails) = (0, entering.iter().sum::<u128>() + 1);
    while works + 1 < fails {
        options.monitor.check()?;
        let spacing = works.midpoint(fails);
        if stops(spacing).len() == k { works = spacing } else { fails = spacing }
    }
    let pick = |stop: u32| poset.pick(|node| place[node as usize] <= stop);
    Ok((works > 0).then(|| stops(works).into_iter().map(pick).collect()))
}

fn order(objective: &Objective, incidence: &Incidence) -> Vec<u32> {
    let (poset, nodes) = (&objective.space, 0..objective.space.node_count as u32);
    // The longest chain of elements below each node, and above it.
    let [below, above] = [0, 1].map(|side| {
        let mut lengths = vec![0u32; poset.node_count];
        for node in nodes.clone().map(|step| if side == 0 { step } else { poset.top() - step }) {
            let spans =
                incidence.elements[1 - side].of(node).iter().map(|&index| poset.elements[index as usize]);
            let spanned = spans.map(|element| lengths[[element.enters, element.leaves][side] as usize] + 1);
            let needed = incidence.neighbours[side].of(node).iter().map(|&other| lengths[other as usize]);
            lengths[node as usize] = spanned.chain(needed).max().unwrap_or(0);
        }
        lengths
    });
    // A need never lowers `below` or raises `above`, and among equals the nodes' own order meets it.
    let share = |&node: &u32| {
        let (below, above) = (u64::from(below[node as usize]), u64::from(above[node as usize]));
        (below << 32) / (below + above).max(1)
    };
    let mut order: Vec<u32> = nodes.clone().collect();
    order[1..poset.node_count - 1].sort_by_cached_key(share);
    order
}
