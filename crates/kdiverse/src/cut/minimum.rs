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
    with_narrowest!(bound, F => Flows { problem, unlimited: F::of(unlimited) }.solve(checker, monitor))
}

/// The capacity of a minimum cut, and each edge's flow from its tail to its head. Flow may be left at
/// inner nodes, but has no path with room to where it is lacking.
pub(super) fn maximum_flow(problem: &EdgeProblem, monitor: &Monitor) -> Result<(u128, Flow)> {
    let (unlimited, bound) = limits(problem)?;
    with_narrowest!(bound, F => Flows { problem, unlimited: F::of(unlimited) }.on_edges(monitor))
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
    // No excess passes the sum of capacities.
    let unlimited = capacities.finite_total() + 1;
    Ok((unlimited, unlimited * Wide::from(infinite_count as u64 + 2)))
}

struct Flows<'a, F> {
    problem: &'a EdgeProblem,
    unlimited: F,
}

impl<F: Amount> Flows<'_, F> {
    fn routed(&self, monitor: &Monitor) -> Result<Residual<F>> {
        let (edges, nodes) = (self.problem.network.edge_count(), self.problem.roles.len());
        within_memory(flow::bytes_for::<F>(nodes, edges))?;
        let mut network = self.residual(monitor)?;
        flow::maximum_flow(&mut network, monitor)?;
        Ok(network)
    }

    fn on_edges(&self, monitor: &Monitor) -> Result<(u128, Flow)> {
        let network = self.routed(monitor)?;
        let (mut flow_on, mut flows) =
            (self.flow_on(&network), vec![F::ZERO; self.problem.network.edge_count()]);
        for edge in self.problem.network.present_edges() {
            flows[edge.id as usize] = flow_on(&edge);
        }
        Ok((least_cut_capacity(self.problem, |edge| flows[edge.id as usize])?, Flow::new(flows)?))
    }

    fn solve(&self, checker: &Checker, monitor: &Monitor) -> Result<MinimumCuts> {
        let network = self.routed(monitor)?;
        monitor.begin("building the poset")?;
        let ((node_of, node_count), capacity) = rayon::join(
            || self.components(&network),
            || least_cut_capacity(self.problem, self.flow_on(&network)),
        );
        drop(network);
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
    fn capacity(&self, edge: &Edge) -> F {
        edge.capacity.value().map_or(self.unlimited, F::of)
    }

    /// An edge at a terminal is filled at once: this is its flow. Other edges have `None`.
    #[inline(always)]
    fn fixed_flow(&self, edge: &Edge) -> Option<F> {
        match (self.problem.role(edge.tail), self.problem.role(edge.head)) {
            (Role::Inner, Role::Inner) => None,
            (Role::Source, Role::Source) | (Role::Sink, Role::Sink) => Some(F::ZERO),
            (Role::Source, _) | (_, Role::Sink) => Some(self.capacity(edge)),
            _ => Some(if edge.undirected { -self.capacity(edge) } else { F::ZERO }),
        }
    }

    fn residual(&self, monitor: &Monitor) -> Result<Residual<F>> {
        let roles = &*self.problem.roles;
        let is_inner = |edge: &Edge| {
            (roles[edge.tail as usize] == Role::Inner) & (roles[edge.head as usize] == Role::Inner)
        };
        let links = self.problem.network.present_edges().filter(is_inner).map(|edge| {
            let forward = self.capacity(&edge);
            Link {
                tail: edge.tail,
                head: edge.head,
                forward,
                backward: if edge.undirected { forward } else { F::ZERO },
            }
        });
        let (network, excess) =
            rayon::join(|| Residual::new(vec![F::ZERO; roles.len()], links, monitor), || self.first_excess());
        let mut network = network?;
        network.excess = excess;
        Ok(network)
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

    /// The flow from an edge's tail to its head. It must be asked of every present edge, in order.
    fn flow_on(&self, network: &Residual<F>) -> impl FnMut(&Edge) -> F {
        let mut rooms = network.rooms();
        move |edge| {
            self.fixed_flow(edge).unwrap_or_else(|| self.capacity(edge) - rooms.next().unwrap_or_default())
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
