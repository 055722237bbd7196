//! The rounds of one length on one part, until no move helps.
//!
//! Invariant: link `i` is the part's arc `i`, and its forward room is how far the flow lies below its most.
//!
//! Cost: a round scans the part's nodes, and otherwise only the arcs near its imbalance and its move.

use std::collections::VecDeque;

use super::parts::{FROZEN, Part};
use super::slopes::Slopes;
use crate::bits::all_ones;
use crate::flow::{self, Amount, Link, Moving, Residual};
use crate::{Monitor, Result};

/// Where the descent stands.
pub(super) struct Point<'a, F> {
    pub slopes: Slopes<'a, F>,
    pub potential: Vec<i32>,
    pub flow: Vec<F>,
}

pub(super) struct Outcome<F> {
    /// How far the node at each place has risen.
    changes: Vec<i32>,
    /// For each of the part's arcs.
    flow: Vec<F>,
    /// False if the rounds ran out first.
    pub is_settled: bool,
}

impl<F: Amount> Outcome<F> {
    pub fn apply(&self, part: &Part, potential: &mut [i32], flow: &mut [F]) {
        for (&node, &change) in part.nodes.iter().zip(&self.changes[1..]) {
            potential[node as usize] += change;
        }
        for (&arc, &own) in part.arcs.iter().zip(&self.flow) {
            flow[arc as usize] = own;
        }
    }
}

pub(super) fn settle<F: Amount>(
    before: &Point<F>,
    places: &[u32],
    part: &Part,
    excess: &[F],
    rounds: usize,
    monitor: &Monitor,
) -> Result<Outcome<F>> {
    let changes = vec![0; part.nodes.len() + 1];
    let mut state = State { before, places, arcs: &part.arcs, changes };
    let own_excess = [F::ZERO].into_iter().chain(part.nodes.iter().map(|&node| excess[node as usize]));
    let closed = |&arc: &u32| {
        let [head, tail] = state.ends(arc).map(|place| place as u32);
        Link { tail, head, forward: F::ZERO, backward: F::ZERO }
    };
    let mut network = Residual::new(own_excess.collect(), part.arcs.iter().map(closed), monitor)?;
    for (link, &arc) in part.arcs.iter().enumerate() {
        let ((left, right), flow) =
            (before.slopes.bounds(arc as usize, &before.potential, 0), before.flow[arc as usize]);
        network.set_rooms(link, right - flow, flow - left);
    }
    let numbers = network.link_numbers();
    // Once all excess is routed, rounds for the deficits create no more of it, and the reverse.
    let mut unsettled = VecDeque::from([Moving::Excess, Moving::Deficit]);
    for _ in 0..rounds {
        let Some(moving) = unsettled.pop_front() else { break };
        if let Some(stuck) = route_imbalance(&mut network, moving, monitor)? {
            let border = network.links_leaving(&stuck, &numbers);
            state.shift(&mut network, &stuck, &border, moving);
            unsettled.push_back(moving);
        }
    }
    drop(numbers);
    let flow = part.arcs.iter().zip(network.rooms()).map(|(&arc, room)| state.bounds(arc).1 - room).collect();
    Ok(Outcome { changes: state.changes, flow, is_settled: unsettled.is_empty() })
}

/// The nodes that one kind of imbalance is stuck in, if any is left after routing.
fn route_imbalance<F: Amount>(
    network: &mut Residual<F>,
    moving: Moving,
    monitor: &Monitor,
) -> Result<Option<Vec<bool>>> {
    let sign = if moving == Moving::Excess { F::ONE } else { -F::ONE };
    network.excess[FROZEN as usize] = F::ZERO;
    let total = network.excess.iter().fold(F::ZERO, |total, &excess| total + F::ZERO.max(excess * sign));
    if total == F::ZERO {
        return Ok(None);
    }
    // Frozen nodes need not balance, so they may absorb all that is being routed.
    network.excess[FROZEN as usize] = -sign * (total + F::ONE);
    flow::route(network, moving, monitor)?;
    let stuck =
        if moving == Moving::Excess { network.reached_by_excess() } else { network.reaching_deficit() };
    Ok(stuck.contains(&true).then_some(stuck))
}

struct State<'a, F> {
    before: &'a Point<'a, F>,
    places: &'a [u32],
    arcs: &'a [u32],
    changes: Vec<i32>,
}

impl<F: Amount> State<'_, F> {
    #[inline(always)]
    fn ends(&self, arc: u32) -> [usize; 2] {
        let [low, high] = self.before.slopes.problem.ends[arc as usize];
        [self.places[low as usize] as usize, self.places[high as usize] as usize]
    }

    #[inline(always)]
    fn bounds(&self, arc: u32) -> (F, F) {
        let [low, high] = self.ends(arc);
        self.before.slopes.bounds(
            arc as usize,
            &self.before.potential,
            self.changes[low] - self.changes[high],
        )
    }

    /// Moves the stuck nodes. A link on their `border` has its flow at one of its bounds. After the
    /// move that same flow is its other bound, so only the rooms change.
    fn shift(&mut self, network: &mut Residual<F>, stuck: &[bool], border: &[u64], moving: Moving) {
        let change = self.before.slopes.step * if moving == Moving::Excess { -1 } else { 1 };
        for (own, &stuck) in self.changes.iter_mut().zip(stuck) {
            *own += change * i32::from(stuck);
        }
        for link in all_ones(border.iter().copied()) {
            let arc = self.arcs[link];
            let (left, right) = self.bounds(arc);
            let has_risen = stuck[self.ends(arc)[0]] == (change > 0);
            let [forward, backward] =
                if has_risen { [right - left, F::ZERO] } else { [F::ZERO, right - left] };
            network.set_rooms(link, forward, backward);
        }
    }
}
