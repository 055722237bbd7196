//! An optimal potential from one minimum cut in k copies of the nodes.
//!
//! Invariant: copy `i` of a node is on the source side exactly when the node's level exceeds `i`.
//! Unlimited links hold the copies in that order, and each drop within its range.
//!
//! A cost whose slope rises by `c` at drop `d` gives links of capacity `c` from each copy `i + d` of
//! the low end to copy `i` of the high end. Exactly `max(0, drop - d)` of them are cut. The cost's
//! first slope becomes an excess or a deficit at each copy.
//!
//! Cost: one maximum flow on kn nodes, with O(k^2 m) links for `sum` and O(km) for `cov`.
//!
//! Source: section 4.2 of the paper, extended here to any convex cost.

use super::Tension;
use crate::curve::Curve;
use crate::error::refuse_large_network;
use crate::flow::{self, Amount, Link, Residual, Wide, with_narrowest};
use crate::{Monitor, Result};

pub(super) fn solve(problem: &Tension, monitor: &Monitor) -> Result<Vec<i32>> {
    let bends: Vec<_> = problem.curves.iter().map(Curve::bends).collect();
    let k = problem.k as u128;
    let copies: Vec<u128> =
        bends.iter().map(|bends| bends.iter().map(|&(drop, _)| k - drop as u128).sum()).collect();
    let for_arcs: u128 =
        problem.arcs().map(|arc| 2 * k + if arc.weight > 0 { copies[arc.curve] } else { 0 }).sum();
    // In each of the k layers, the finite capacities add up to less than the prohibitive slope.
    let unlimited = problem.prohibitive_slope() * Wide::from(2 * k);
    with_narrowest!(unlimited * 4, F => {
        refuse_large_network(for_arcs + k * problem.node_count as u128, 4 * size_of::<F>() + 28)?;
        solve_in::<F>(problem, &bends, F::of(unlimited), monitor)
    })
}

fn solve_in<F: Amount>(
    problem: &Tension,
    bends: &[Vec<(i32, i128)>],
    unlimited: F,
    monitor: &Monitor,
) -> Result<Vec<i32>> {
    let k = problem.k as u32;
    let mut pull = vec![F::ZERO; problem.node_count];
    for arc in problem.arcs() {
        let slope = F::of(arc.weight) * F::of(problem.curves[arc.curve].first_slope());
        pull[arc.low as usize] -= slope;
        pull[arc.high as usize] += slope;
    }
    let mut excess = Vec::with_capacity(pull.len() * k as usize);
    for pull in pull {
        monitor.check()?;
        excess.extend(std::iter::repeat_n(pull, k as usize));
    }
    excess[(problem.bottom * k) as usize] = unlimited;
    excess[(problem.top * k) as usize] = -unlimited;

    let mut network = Residual::new(excess, links(problem, bends, unlimited), monitor)?;
    flow::maximum_flow(&mut network, monitor)?;
    let source_side = network.reached_by_excess();
    let level = |copies: &[bool]| copies.iter().filter(|&&inside| inside).count() as i32;
    let mut potential: Vec<i32> = source_side.chunks(k as usize).map(level).collect();
    potential[problem.bottom as usize] = problem.k;
    potential[problem.top as usize] = 0;
    Ok(potential)
}

/// The links between copies. They are made as they are read, which saves storing a list of them.
fn links<F: Amount>(
    problem: &Tension,
    bends: &[Vec<(i32, i128)>],
    unlimited: F,
) -> impl Iterator<Item = Link<F>> + Clone {
    let k = problem.k as u32;
    // Every copy of the bottom is the source, and every copy of the top the sink.
    let copy = move |node: u32, layer: u32| node * k + if problem.is_fixed(node) { 0 } else { layer };
    let join = move |from: u32, to: u32, offset: i32, forward: F| {
        (offset as u32..k).map(move |layer| Link {
            tail: copy(from, layer),
            head: copy(to, layer - offset as u32),
            forward,
            backward: F::ZERO,
        })
    };
    let for_arcs = problem.arcs().flat_map(move |arc| {
        let curve = &problem.curves[arc.curve];
        let range = [
            join(arc.high, arc.low, -curve.least, unlimited),
            join(arc.low, arc.high, curve.most(), unlimited),
        ];
        let bends = if arc.weight > 0 { &bends[arc.curve][..] } else { &[] };
        let for_bend =
            move |&(drop, rise): &(i32, i128)| join(arc.low, arc.high, drop, F::of(arc.weight) * F::of(rise));
        range.into_iter().chain(bends.iter().map(for_bend))
    });
    let inner_nodes = (0..problem.node_count as u32).filter(|&node| !problem.is_fixed(node));
    for_arcs.chain(inner_nodes.map(move |node| join(node, node, 1, unlimited))).flatten()
}
