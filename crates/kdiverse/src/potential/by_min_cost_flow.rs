//! An optimal potential as the prices of a minimum cost flow.
//!
//! Each bend in an arc's cost becomes an arc of the flow network. Its cost is the drop at the bend,
//! and its capacity is the rise in slope there. Arcs that no flow can fill keep each drop in range.
//!
//! Invariant: the flows on one arc's parts add up to a flow between the slopes of its cost, which is
//! what a certificate needs.
//!
//! Cost: O(k) phases, each a maximum flow on O(km) arcs for `sum` and O(m) for `cov`.
//!
//! Source: section 4.1 of the paper, which follows Ahuja, Hochbaum and Orlin (2003).

use super::{Flow, Tension};
use crate::curve::Curve;
use crate::error::refuse_large_network;
use crate::flow::{Amount, ConvexArcs, Wide, min_cost_flow, with_narrowest};
use crate::{Monitor, Result};

struct CostArc<F> {
    ends: [u32; 2],
    cost: i32,
    capacity: F,
}

impl<F: Amount> ConvexArcs for Vec<CostArc<F>> {
    type Flow = F;
    type Price = i64;

    fn ends(&self, arc: usize) -> [u32; 2] {
        self[arc].ends
    }

    fn next_slope(&self, arc: usize, flow: F) -> Option<i64> {
        (flow < self[arc].capacity).then(|| self[arc].cost.into())
    }

    fn last_slope(&self, arc: usize, flow: F) -> Option<i64> {
        (flow > F::ZERO).then(|| self[arc].cost.into())
    }

    fn allowed(&self, arc: usize, tension: i64) -> [F; 2] {
        let (cost, capacity) = (i64::from(self[arc].cost), self[arc].capacity);
        [cost < tension, cost <= tension].map(|is_full| if is_full { capacity } else { F::ZERO })
    }

    fn price_limit(&self) -> i64 {
        1 << 59
    }
}

pub(super) fn solve(problem: &Tension, start: Vec<i32>, monitor: &Monitor) -> Result<(Vec<i32>, Flow)> {
    let bends: Vec<_> = problem.curves.iter().map(Curve::bends).collect();
    let size =
        problem.arcs().map(|arc| 2 + if arc.weight > 0 { bends[arc.curve].len() as u128 } else { 0 }).sum();
    // Finite capacities add up to less than the prohibitive slope, and so does any excess.
    let unlimited = problem.prohibitive_slope() * 2;
    with_narrowest!(unlimited * 4, F => {
        refuse_large_network(size, 2 * (size_of::<CostArc<F>>() + size_of::<F>()) + 24)?;
        solve_in::<F>(problem, &bends, F::of(unlimited), start, monitor)
    })
}

fn solve_in<F: Amount>(
    problem: &Tension,
    bends: &[Vec<(i32, i128)>],
    unlimited: F,
    start: Vec<i32>,
    monitor: &Monitor,
) -> Result<(Vec<i32>, Flow)> {
    let empty = |tail, head, cost, capacity| CostArc { ends: [tail, head], cost, capacity };
    let (mut arcs, mut ends, mut base_flows) = (Vec::new(), vec![0], Vec::new());
    let mut excess = vec![F::ZERO; problem.node_count];
    for arc in problem.arcs() {
        monitor.check()?;
        let (curve, weight) = (&problem.curves[arc.curve], F::of(arc.weight));
        let base_flow = weight * F::of(curve.first_slope());
        excess[arc.low as usize] += base_flow;
        excess[arc.high as usize] -= base_flow;
        base_flows.push(base_flow);
        arcs.push(empty(arc.low, arc.high, -curve.least, unlimited));
        if curve.most() < problem.k {
            arcs.push(empty(arc.high, arc.low, curve.most(), unlimited));
        }
        let rises = bends[arc.curve].iter().filter(|_| arc.weight > 0);
        arcs.extend(rises.map(|&(drop, rise)| empty(arc.high, arc.low, drop, weight * F::of(rise))));
        ends.push(arcs.len());
    }
    arcs.push(empty(problem.top, problem.bottom, problem.k, unlimited));
    arcs.push(empty(problem.bottom, problem.top, -problem.k, unlimited));

    let mut prices: Vec<i64> = start.into_iter().map(i64::from).collect();
    let mut carried = vec![F::ZERO; arcs.len()];
    min_cost_flow(&arcs, &mut carried, excess, &mut prices, monitor)?;

    let ground = prices[problem.top as usize];
    let potential = prices.iter().map(|price| (price - ground).clamp(0, problem.k.into()) as i32).collect();
    let flows = ends.windows(2).zip(base_flows).map(|(span, base_flow)| {
        let (opposed, copies) = (carried[span[0]], &carried[span[0] + 1..span[1]]);
        copies.iter().map(|&copy| copy.into()).sum::<Wide>() + (base_flow - opposed).into()
    });
    Ok((potential, Flow::new(flows.collect())?))
}
