//! The poset of minimum cuts, whose nodes are the strong components of the residual network.
//!
//! Invariant: once no excess can reach a deficit, the source sides of the minimum cuts are the sets
//! that hold every excess and no deficit, and that no arc with room leaves.
//!
//! Cost: one maximum flow, and then linear time.
//!
//! Source: Picard and Queyranne, "On the structure of all minimum cuts in a network and
//! applications" (1980), and section 5.2 of the paper.

use super::check::{CutCheck, least_cut_capacity};
use super::network::Edge;
use super::opposite::Opposites;
use super::shortest::Distances;
use super::{EdgeProblem, Role};
use crate::components::{UNSEEN, strong_components};
use crate::error::within_memory;
use crate::family::{BOTTOM, Element, Poset};
use crate::flow::{self, Amount, Link, Residual, Wide, with_narrowest};
use crate::potential::Flow;
use crate::{Error, Monitor, Result};

pub(super) struct MinimumCuts {
    pub poset: Poset,
    pub check: CutCheck,
    pub capacity: u128,
}

/// Makes the check from the capacity and a number for each node, which inseparable nodes share.
type Checker<'a> = dyn Fn(u128, &[u32]) -> CutCheck + Sync + 'a;

pub(super) fn all_minimum_cuts(
    problem: &EdgeProblem,
    checker: &Checker,
    monitor: &Monitor,
) -> Result<MinimumCuts> {
    let (unlimited, bound) = limits(problem)?;
    with_narrowest!(bound, F => Flows::<F>::new(problem, unlimited).solve(checker, monitor))
}

/// The capacity of a minimum cut, and each edge's flow from its tail to its head. Flow may be left at
/// inner nodes, but has no path with room to where it is lacking.
pub(super) fn maximum_flow(problem: &EdgeProblem, monitor: &Monitor) -> Result<(u128, Flow)> {
    let (unlimited, bound) = limits(problem)?;
    with_narrowest!(bound, F => Flows::<F>::new(problem, unlimited).on_edges(monitor))
}

/// The capacity that stands for infinity, and a bound on every amount.
fn limits(problem: &EdgeProblem) -> Result<(Wide, Wide)> {
    let capacities = &problem.network.capacities;
    let infinite_count = capacities.infinite_count();
    if infinite_count > 0
        && let Some((0, path)) = Distances::new(problem).to_sink()
    {
        return Err(Error::Uncuttable { path });
    }
    // Some cut is finite, so no minimum cut uses this capacity.
    let unlimited = capacities.finite_total() + 1;
    let any_sum = unlimited * Wide::from(infinite_count as u64 + 2);
    let may_narrow = (Wide::from(i32::MAX)..=Wide::from(i64::MAX)).contains(&any_sum);
    let is_narrow = may_narrow && largest_amount(problem, unlimited.as_u64()) <= i32::MAX as u64;
    Ok((unlimited, if is_narrow { i32::MAX.into() } else { any_sum }))
}

/// No excess passes what the sources can send, no deficit what the sinks can take, and no room two capacities.
fn largest_amount(problem: &EdgeProblem, unlimited: u64) -> u64 {
    let (mut widest, mut supply, mut demand) = (0, 0, 0);
    for edge in problem.network.present_edges() {
        let capacity = edge.capacity.value().map_or(unlimited, |value| value as u64);
        let roles = [problem.role(edge.tail), problem.role(edge.head)];
        widest = capacity.max(widest);
        supply += capacity * u64::from(roles.contains(&Role::Source));
        demand += capacity * u64::from(roles.contains(&Role::Sink));
    }
    supply.max(demand).max(2 * widest)
}

struct Flows<'a, F> {
    problem: &'a EdgeProblem,
    unlimited: F,
}

/// The residual network, in which link `i` is edge `i`, with the edge opposite to it if that comes later.
struct Routed<F> {
    network: Residual<F>,
    opposites: Opposites,
}

impl<'a, F: Amount> Flows<'a, F> {
    fn new(problem: &'a EdgeProblem, unlimited: Wide) -> Self {
        // It is only too large for `F` if no edge that counts is infinite.
        Self { problem, unlimited: if F::holds(unlimited) { F::of(unlimited) } else { F::ZERO } }
    }

    fn routed(&self, monitor: &Monitor) -> Result<Routed<F>> {
        let (edges, nodes) = (self.problem.network.edge_count(), self.problem.roles.len());
        within_memory(flow::bytes_for::<F>(nodes, edges))?;
        let (opposites, excess) =
            rayon::join(|| Opposites::new(&self.problem.network), || self.first_excess());
        let mut network = Residual::new(excess, (0..edges).map(|id| self.link(id, &opposites)), monitor)?;
        flow::maximum_flow(&mut network, monitor)?;
        Ok(Routed { network, opposites })
    }

    fn on_edges(&self, monitor: &Monitor) -> Result<(u128, Flow)> {
        let (routed, mut flows) = (self.routed(monitor)?, vec![F::ZERO; self.problem.network.edge_count()]);
        for edge in self.problem.network.present_edges() {
            flows[edge.id as usize] = self.flow_on(&edge, &routed);
        }
        let capacity = least_cut_capacity(self.problem, |edge| F::Total::from(flows[edge.id as usize]))?;
        Ok((capacity, Flow::new(flows)?))
    }

    fn solve(&self, checker: &Checker, monitor: &Monitor) -> Result<MinimumCuts> {
        let routed = self.routed(monitor)?;
        monitor.begin("building the poset")?;
        let ((node_of, node_count), capacity) = rayon::join(
            || self.components(&routed.network),
            || least_cut_capacity(self.problem, |edge| F::Total::from(self.flow_on(edge, &routed))),
        );
        drop(routed);
        let capacity = capacity?;
        let (poset, check) = rayon::join(|| self.poset(&node_of, node_count), || checker(capacity, &node_of));
        Ok(MinimumCuts { poset, check, capacity })
    }

    /// An edge between two components is either full, and so an element, or empty.
    fn poset(&self, node_of: &[u32], node_count: usize) -> Poset {
        let (mut order, mut elements) = (Vec::new(), Vec::new());
        for (Edge { id, undirected, .. }, [from, to]) in self.problem.network.edges_across(node_of) {
            if from < to || undirected {
                elements.push(Element { id, enters: from.min(to), leaves: from.max(to) });
            } else {
                order.push([to, from]);
            }
        }
        Poset::from_sorted(node_count, order, elements)
    }

    #[inline(always)]
    fn capacity(&self, edge: u32) -> F {
        self.problem.network.capacity(edge as usize).value().map_or(self.unlimited, F::of)
    }

    /// An edge at a terminal is filled at once: this is its flow. Other edges have `None`.
    #[inline(always)]
    fn fixed_flow(&self, edge: &Edge) -> Option<F> {
        match (self.problem.role(edge.tail), self.problem.role(edge.head)) {
            (Role::Inner, Role::Inner) => None,
            (Role::Source, Role::Source) | (Role::Sink, Role::Sink) => Some(F::ZERO),
            (Role::Source, _) | (_, Role::Sink) => Some(self.capacity(edge.id)),
            _ => Some(if edge.undirected { -self.capacity(edge.id) } else { F::ZERO }),
        }
    }

    #[inline(always)]
    fn link(&self, id: usize, opposites: &Opposites) -> Option<Link<F>> {
        let Edge { id, tail, head, undirected, .. } = self.problem.network.present_edge(id)?;
        let is_inner = (self.problem.role(tail) == Role::Inner) & (self.problem.role(head) == Role::Inner);
        let backward = match opposites.of(id) {
            Some(other) if other < id => return None,
            Some(other) => self.capacity(other),
            None if undirected => self.capacity(id),
            None => F::ZERO,
        };
        is_inner.then(|| Link { tail, head, forward: self.capacity(id), backward })
    }

    fn first_excess(&self) -> Vec<F> {
        let mut excess = vec![F::ZERO; self.problem.roles.len()];
        for edge in self.problem.network.present_edges() {
            if let Some(flow) = self.fixed_flow(&edge) {
                excess[edge.head as usize] += flow;
                excess[edge.tail as usize] -= flow;
            }
        }
        let terminals =
            excess.iter_mut().zip(self.problem.roles.iter()).filter(|(_, role)| **role != Role::Inner);
        for (excess, _) in terminals {
            *excess = F::ZERO;
        }
        excess
    }

    /// The flow from an edge's tail to its head.
    #[inline(always)]
    fn flow_on(&self, edge: &Edge, routed: &Routed<F>) -> F {
        let along = |link: u32| self.capacity(link) - routed.network.room(link as usize);
        match (self.fixed_flow(edge), routed.opposites.of(edge.id)) {
            (Some(flow), _) => flow,
            (None, None) => along(edge.id),
            (None, Some(other)) => F::ZERO.max(if other < edge.id { -along(other) } else { along(edge.id) }),
        }
    }

    /// Each node's place in the poset, and the number of places.
    fn components(&self, network: &Residual<F>) -> (Vec<u32>, usize) {
        // Stands for the top until its number is known. `strong_components` skips such nodes.
        const TOP: u32 = u32::MAX >> 1;
        let (source_side, sink_side) =
            rayon::join(|| network.reached_by_excess(), || network.reaching_deficit());
        let place = |(node, role): (usize, &Role)| match role {
            Role::Source => BOTTOM,
            Role::Sink => TOP,
            Role::Inner if source_side[node] => BOTTOM,
            Role::Inner if sink_side[node] => TOP,
            Role::Inner => UNSEEN,
        };
        let (mut node_of, mut count) =
            (self.problem.roles.iter().enumerate().map(place).collect::<Vec<_>>(), 1);
        strong_components(&mut node_of, &mut count, |node| network.successors(node));
        for node in &mut node_of {
            *node = count.min(*node);
        }
        (node_of, count as usize + 1)
    }
}
