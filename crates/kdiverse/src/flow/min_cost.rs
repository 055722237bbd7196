//! Minimum cost flow by the primal-dual method, for costs that are convex in each arc's flow.
//!
//! Each node has a *price*, and an arc's *tension* is its head's price less its tail's. A *slope* is
//! what one unit of an arc's flow costs. Each phase routes what it can over the arcs whose next or
//! last slope equals their tension. It then moves prices so that most deficits, or in turn most
//! excesses, have such a path again.
//!
//! An arc's *slack* is how far its tension is from the nearer of those slopes. Phases see only the arcs of
//! least slack, until prices have moved far enough for another to matter.
//!
//! Invariant: each arc's tension lies between the slopes of its last unit and its next.
//!
//! Cost: a maximum flow and a run of Dijkstra's algorithm for each phase. There are few phases if there
//! are few different slopes; callers scale the others.
//!
//! Source: Ford and Fulkerson, *Flows in Networks* (1962); for convex costs, Minoux (1986).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use rayon::prelude::*;

use super::{Amount, Link, Moving, Residual, route};
use crate::groups::Groups;
use crate::{Error, Monitor, Result};

/// Besides those without slack, phases see about so many arcs for each node.
const NEAR_ARCS_EACH: usize = 2;
/// The arcs whose slack is looked at to choose them.
const SAMPLE: usize = 1000;
/// Fewer arcs than this are not worth a second thread.
const LEAST_SHARE: usize = 1 << 16;

/// A network whose arcs are numbered from 0.
pub(crate) trait ConvexArcs: Sync {
    type Flow: Amount;
    type Price: Amount;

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

/// Changes `flows` so as to clear `excess` at least cost, and moves `prices` to a dual optimum. Some flow
/// must clear it. The error is [`Error::Overflow`] if that takes prices past the limit.
pub(crate) fn min_cost_flow<A: ConvexArcs>(
    arcs: &A,
    flows: &mut [A::Flow],
    mut excess: Vec<A::Flow>,
    prices: &mut [A::Price],
    monitor: &Monitor,
) -> Result<()> {
    for (arc, flow) in flows.iter_mut().enumerate() {
        monitor.check()?;
        if Sloped::new(arcs, arc, *flow).slack(prices).is_none_or(|slack| slack >= A::Price::ZERO) {
            continue;
        }
        let ([tail, head], [least, most]) =
            (arcs.ends(arc), arcs.allowed(arc, tension(arcs.ends(arc), prices)));
        let change = (*flow).clamp(least, most) - *flow;
        *flow += change;
        excess[tail as usize] -= change;
        excess[head as usize] += change;
    }
    let (mut wanted, mut near) = (NEAR_ARCS_EACH * excess.len() + SAMPLE, None::<Near<A>>);
    let is_clear = |excess: &[A::Flow]| excess.iter().all(|&left| left == A::Flow::ZERO);
    for (phase, moving) in [Moving::Excess, Moving::Deficit].into_iter().cycle().enumerate() {
        if is_clear(&excess) {
            break;
        }
        monitor.check()?;
        near.take_if(|near| near.reach == Some(A::Price::ZERO));
        let near = near.get_or_insert_with(|| Near::new(arcs, flows, prices, wanted));
        if phase > 0 && !near.move_prices(&excess, moving, prices, monitor)? {
            near.reach.ok_or(Error::Overflow)?;
            wanted *= 2;
        } else {
            excess = near.route(flows, excess, prices, monitor)?;
        }
    }
    Ok(())
}

#[inline]
fn tension<P: Amount>([tail, head]: [u32; 2], prices: &[P]) -> P {
    prices[head as usize] - prices[tail as usize]
}

/// What `item` gives for each number below `count`, in order, on all threads if that is worth it.
fn gathered<T: Send>(count: usize, item: impl Fn(usize) -> Option<T> + Sync) -> Vec<T> {
    match count > LEAST_SHARE {
        true => (0..count).into_par_iter().with_min_len(LEAST_SHARE / 2).filter_map(&item).collect(),
        false => (0..count).filter_map(item).collect(),
    }
}

/// An arc with the slopes at its flow.
#[derive(Clone, Copy)]
struct Sloped<P> {
    arc: u32,
    ends: [u32; 2],
    /// Whether it has a last unit and a next one, and their slopes.
    is_open: [bool; 2],
    slopes: [P; 2],
}

impl<P: Amount> Sloped<P> {
    #[inline]
    fn new<A: ConvexArcs<Price = P>>(arcs: &A, arc: usize, flow: A::Flow) -> Self {
        let slopes = [arcs.last_slope(arc, flow), arcs.next_slope(arc, flow)];
        Self {
            arc: arc as u32,
            ends: arcs.ends(arc),
            is_open: slopes.map(|own| own.is_some()),
            slopes: slopes.map(Option::unwrap_or_default),
        }
    }

    /// What one unit more, or one less, would cost at these prices.
    #[inline]
    fn length(&self, is_more: bool, prices: &[P]) -> Option<P> {
        let rise = || self.slopes[usize::from(is_more)] - tension(self.ends, prices);
        self.is_open[usize::from(is_more)].then(|| if is_more { rise() } else { -rise() })
    }

    #[inline]
    fn slack(&self, prices: &[P]) -> Option<P> {
        match [false, true].map(|is_more| self.length(is_more, prices)) {
            [Some(less), Some(more)] => Some(less.min(more)),
            [less, more] => less.or(more),
        }
    }
}

/// An arc as one of its ends sees it.
#[derive(Clone, Copy, Default)]
struct Incident {
    other: u32,
    /// Its place among the near arcs, doubled, plus one if it leads out.
    place: u32,
}

/// The arcs of least slack.
struct Near<'a, A: ConvexArcs> {
    network: &'a A,
    arcs: Vec<Sloped<A::Price>>,
    /// Made at first need.
    incident: Option<Groups<Incident>>,
    /// How much further prices may move before another arc could lose its slack. `None` if there is no other.
    reach: Option<A::Price>,
}

impl<'a, A: ConvexArcs> Near<'a, A> {
    fn new(network: &'a A, flows: &[A::Flow], prices: &[A::Price], wanted: usize) -> Self {
        let (sloped, stride) =
            (|arc: usize| Sloped::new(network, arc, flows[arc]), (flows.len() / SAMPLE) | 1);
        let slacks = (0..flows.len()).step_by(stride).filter_map(|arc| sloped(arc).slack(prices));
        let mut slacks: Vec<_> = slacks.filter(|&slack| slack > A::Price::ZERO).collect();
        slacks.sort_unstable();
        let reach = slacks.get(wanted / stride).copied().filter(|_| 2 * wanted < flows.len());
        let is_near =
            |own: &Sloped<_>| own.slack(prices).is_some_and(|slack| reach.is_none_or(|reach| slack <= reach));
        let arcs = gathered(flows.len(), |arc| Some(sloped(arc)).filter(is_near));
        Self { network, arcs, incident: None, reach }
    }

    /// Routes over the arcs without slack, and returns the excess that is left.
    fn route(
        &mut self,
        flows: &mut [A::Flow],
        excess: Vec<A::Flow>,
        prices: &[A::Price],
        monitor: &Monitor,
    ) -> Result<Vec<A::Flow>> {
        let is_tight = |&place: &usize| self.arcs[place].slack(prices) == Some(A::Price::ZERO);
        let mut places = gathered(self.arcs.len(), |place| {
            Some(place).filter(is_tight).map(|place| (place as u32, self.arcs[place].ends))
        });
        // A balanced node with one arc can pass nothing on, and most are such.
        let mut ways: Vec<u8> = excess.iter().map(|&left| u8::from(left != A::Flow::ZERO)).collect();
        for end in places.iter().flat_map(|(_, ends)| ends) {
            ways[*end as usize] = ways[*end as usize].saturating_add(1);
        }
        places.retain(|(_, ends)| ends.iter().all(|&end| ways[end as usize] > 1));
        let links = gathered(places.len(), |at| {
            let (place, ends @ [tail, head]) = places[at];
            let arc = self.arcs[place as usize].arc as usize;
            let [least, most] = self.network.allowed(arc, tension(ends, prices));
            Some(Link { tail, head, forward: most - flows[arc], backward: flows[arc] - least })
        });
        let mut residual = Residual::new(excess, links.iter().copied(), monitor)?;
        route(&mut residual, Moving::Excess, monitor)?;
        for (((place, _), link), room) in
            places.into_iter().zip(links).zip(residual.rooms()).filter(|(own, room)| own.1.forward != *room)
        {
            let arc = self.arcs[place as usize].arc as usize;
            flows[arc] += link.forward - room;
            self.arcs[place as usize] = Sloped::new(self.network, arc, flows[arc]);
        }
        Ok(residual.excess)
    }

    /// Raises each price by the node's distance from an excess, capped at that of the farthest deficit within
    /// reach. If deficits are `moving`, it lowers each by the distance to a deficit instead. Returns whether
    /// any was within reach.
    fn move_prices(
        &mut self,
        excess: &[A::Flow],
        moving: Moving,
        prices: &mut [A::Price],
        monitor: &Monitor,
    ) -> Result<bool> {
        let (is_forward, zero, limit) =
            (moving == Moving::Excess, A::Price::ZERO, self.network.price_limit());
        let incident = self.incident.get_or_insert_with(|| incidence(&self.arcs, excess.len(), monitor));
        monitor.check()?;
        let signed = |node: u32| if is_forward { excess[node as usize] } else { -excess[node as usize] };
        let (nodes, beyond) =
            (0..excess.len() as u32, self.reach.unwrap_or(limit + limit + limit) + A::Price::ONE);
        let mut distances: Vec<_> =
            nodes.clone().map(|node| if signed(node) > A::Flow::ZERO { zero } else { beyond }).collect();
        let mut unreached = nodes.clone().filter(|&node| signed(node) < A::Flow::ZERO).count();
        // Most steps have length zero, and those pass the heap by.
        let mut nearest: Vec<u32> = nodes.filter(|&node| distances[node as usize] == zero).collect();
        let (mut heap, mut distance, mut farthest) = (BinaryHeap::new(), zero, None);
        while unreached > 0 {
            let Some(node) = nearest.pop() else {
                let Some(&Reverse((next, _))) = heap.peek() else { break };
                monitor.check()?;
                while let Some(top) = heap.peek_mut().filter(|top| top.0.0 == next) {
                    let Reverse((_, node)) = PeekMut::pop(top);
                    nearest.extend((distances[node as usize] == next).then_some(node));
                }
                distance = next;
                continue;
            };
            if signed(node) < A::Flow::ZERO {
                (unreached, farthest) = (unreached - 1, Some(distance));
            }
            for &Incident { other, place } in incident.of(node) {
                let known = &mut distances[other as usize];
                let length = || self.arcs[place as usize >> 1].length((place & 1 == 1) == is_forward, prices);
                if *known > distance
                    && let Some(total) =
                        length().map(|length| distance + length).filter(|total| total < known)
                {
                    debug_assert!(total >= distance);
                    *known = total;
                    if total == distance { nearest.push(other) } else { heap.push(Reverse((total, other))) }
                }
            }
        }
        let cap = farthest.or(self.reach).unwrap_or(zero);
        self.reach = self.reach.map(|reach| reach - cap);
        for (price, own) in prices.iter_mut().zip(distances) {
            *price += if is_forward { own.min(cap) } else { -own.min(cap) };
            if *price > limit || *price < -limit {
                return Err(Error::Overflow);
            }
        }
        Ok(farthest.is_some())
    }
}

/// Cancelling cuts the lists short, and then they must not be read.
fn incidence<P>(arcs: &[Sloped<P>], node_count: usize, monitor: &Monitor) -> Groups<Incident> {
    let ends = (0..).zip(arcs).take_while(|_| monitor.check().is_ok()).flat_map(|(place, own): (u32, _)| {
        let [tail, head] = own.ends;
        [
            (tail, Incident { other: head, place: place << 1 | 1 }),
            (head, Incident { other: tail, place: place << 1 }),
        ]
    });
    Groups::new(node_count, ends)
}
