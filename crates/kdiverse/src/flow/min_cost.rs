//! Minimum cost flow by the primal-dual method, for costs that are convex in each arc's flow.
//!
//! Each node has a *price*, and an arc's *tension* is its head's price less its tail's. A *slope* is
//! what one unit of an arc's flow costs. Each phase routes what it can over the arcs whose next or
//! last slope equals their tension. It then moves prices so that every deficit, or in turn every
//! excess, has such a path again.
//!
//! Invariant: each arc's tension lies between the slopes of its last unit and its next.
//!
//! Cost: a maximum flow and a run of Dijkstra's algorithm for each phase. Every phase routes at least
//! one unit, and in practice a large share of what is left.
//!
//! Source: Ford and Fulkerson, *Flows in Networks* (1962); for convex costs, Minoux (1986).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Amount, Link, Moving, Residual, route};
use crate::error::ensure;
use crate::groups::Groups;
use crate::{Error, Monitor, Result};

/// A network whose arcs are numbered from 0.
pub(crate) trait ConvexArcs {
    type Flow: Amount;
    type Price: Amount;

    fn arc_count(&self) -> usize;

    /// The tail and the head.
    fn ends(&self, arc: usize) -> [u32; 2];

    /// The slope of the unit after `flow`, unless the arc is full.
    fn next_slope(&self, arc: usize, flow: Self::Flow) -> Option<Self::Price>;

    /// The slope of the unit up to `flow`, unless the arc is empty.
    fn last_slope(&self, arc: usize, flow: Self::Flow) -> Option<Self::Price>;

    /// The least and the most flow that a tension allows.
    fn allowed(&self, arc: usize, tension: Self::Price) -> [Self::Flow; 2];

    /// No price may pass this. Eight times as much, plus any slope, must fit in the type.
    fn price_limit(&self) -> Self::Price;
}

/// Changes `flows` so as to clear `excess` at least cost, and moves `prices` to a dual optimum.
pub(crate) fn min_cost_flow<A: ConvexArcs>(
    arcs: &A,
    flows: &mut [A::Flow],
    mut excess: Vec<A::Flow>,
    prices: &mut [A::Price],
    monitor: &Monitor,
) -> Result<()> {
    for (arc, flow) in flows.iter_mut().enumerate() {
        monitor.check()?;
        let ([tail, head], [least, most]) = (arcs.ends(arc), arcs.allowed(arc, tension(arcs, arc, prices)));
        let change = (*flow).clamp(least, most) - *flow;
        *flow += change;
        excess[tail as usize] -= change;
        excess[head as usize] += change;
    }
    let mut incident = None;
    for moving in [Moving::Excess, Moving::Deficit].into_iter().cycle() {
        excess = route_at_no_cost(arcs, flows, excess, prices, monitor)?;
        if excess.iter().all(|&left| left == A::Flow::ZERO) {
            break;
        }
        let incident = incident.get_or_insert_with(|| incidence(arcs, excess.len(), monitor));
        monitor.check()?;
        move_prices(arcs, incident, flows, &excess, moving, prices, monitor)?;
    }
    Ok(())
}

#[inline]
fn tension<A: ConvexArcs>(arcs: &A, arc: usize, prices: &[A::Price]) -> A::Price {
    let [tail, head] = arcs.ends(arc);
    prices[head as usize] - prices[tail as usize]
}

/// An arc as one of its ends sees it.
#[derive(Clone, Copy, Default)]
struct Incident {
    other: u32,
    /// The arc's index, doubled, plus one if it leads out.
    arc: u32,
}

/// Cancelling cuts the lists short, and then they must not be read.
fn incidence<A: ConvexArcs>(arcs: &A, node_count: usize, monitor: &Monitor) -> Groups<Incident> {
    let ends = (0..arcs.arc_count() as u32).take_while(|_| monitor.check().is_ok()).flat_map(|arc| {
        let [tail, head] = arcs.ends(arc as usize);
        [(tail, Incident { other: head, arc: arc << 1 | 1 }), (head, Incident { other: tail, arc: arc << 1 })]
    });
    Groups::new(node_count, ends)
}

fn route_at_no_cost<A: ConvexArcs>(
    arcs: &A,
    flows: &mut [A::Flow],
    excess: Vec<A::Flow>,
    prices: &[A::Price],
    monitor: &Monitor,
) -> Result<Vec<A::Flow>> {
    let mut free = Vec::new();
    for (arc, &flow) in flows.iter().enumerate() {
        let tension = tension(arcs, arc, prices);
        if arcs.next_slope(arc, flow) == Some(tension) || arcs.last_slope(arc, flow) == Some(tension) {
            free.push((arc, arcs.allowed(arc, tension)));
        }
    }
    let links = free.iter().map(|&(arc, [least, most])| {
        let [tail, head] = arcs.ends(arc);
        Link { tail, head, forward: most - flows[arc], backward: flows[arc] - least }
    });
    let mut network = Residual::new(excess, links, monitor)?;
    route(&mut network, Moving::Excess, monitor)?;
    for (&(arc, [_, most]), room) in free.iter().zip(network.rooms()) {
        flows[arc] = most - room;
    }
    Ok(network.excess)
}

/// Raises each price by the node's distance from an excess, capped at the farthest deficit's. If deficits
/// are `moving`, it lowers each by the distance to a deficit instead.
fn move_prices<A: ConvexArcs>(
    arcs: &A,
    incident: &Groups<Incident>,
    flows: &[A::Flow],
    excess: &[A::Flow],
    moving: Moving,
    prices: &mut [A::Price],
    monitor: &Monitor,
) -> Result<()> {
    let (is_forward, zero) = (moving == Moving::Excess, A::Price::ZERO);
    let signed = |node: u32| if is_forward { excess[node as usize] } else { -excess[node as usize] };
    let nodes = 0..excess.len() as u32;
    let mut distances: Vec<_> =
        nodes.clone().map(|node| (signed(node) > A::Flow::ZERO).then_some(zero)).collect();
    let mut unreached = nodes.clone().filter(|&node| signed(node) < A::Flow::ZERO).count();
    // Most steps have length zero, and those pass the heap by.
    let mut nearest: Vec<u32> = nodes.filter(|&node| distances[node as usize].is_some()).collect();
    let (mut heap, mut distance, mut farthest) = (BinaryHeap::new(), zero, None);
    while unreached > 0 {
        let Some(node) = nearest.pop() else {
            let Some(Reverse((next, node))) = heap.pop() else { break };
            monitor.check()?;
            distance = next;
            nearest.extend((distances[node as usize] == Some(next)).then_some(node));
            continue;
        };
        if signed(node) < A::Flow::ZERO {
            (unreached, farthest) = (unreached - 1, Some(distance));
        }
        for &Incident { other, arc } in incident.of(node) {
            let known = distances[other as usize];
            if known.is_some_and(|known| known <= distance) {
                continue;
            }
            let (index, leads_out) = (arc as usize >> 1, arc & 1 == 1);
            let rise = prices[other as usize] - prices[node as usize];
            let tension = if leads_out { rise } else { -rise };
            let length = match leads_out == is_forward {
                true => arcs.next_slope(index, flows[index]).map(|slope| slope - tension),
                false => arcs.last_slope(index, flows[index]).map(|slope| tension - slope),
            };
            let Some(total) = length.map(|length| distance + length) else { continue };
            debug_assert!(total >= distance);
            if known.is_none_or(|known| total < known) {
                distances[other as usize] = Some(total);
                if total == distance { nearest.push(other) } else { heap.push(Reverse((total, other))) }
            }
        }
    }
    ensure(farthest.is_some(), "the minimum cost flow problem is infeasible")?;
    let (cap, limit) = (farthest.unwrap_or(zero), arcs.price_limit());
    for (price, own) in prices.iter_mut().zip(distances) {
        let step = own.map_or(cap, |own| own.min(cap));
        *price += if is_forward { step } else { -step };
        if *price > limit || *price < -limit {
            return Err(Error::Overflow);
        }
    }
    Ok(())
}
