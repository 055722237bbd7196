//! The poset of minimum cuts (Picard and Queyranne, 1980), in linear time after a maximum flow.
//!
//! Once no excess can reach a deficit, the source sides of the minimum cuts are the sets that hold
//! every excess and no deficit, and that no arc with room leaves.

use super::network::Edge;
use super::shortest::Distances;
use super::{EdgeProblem, Role};
use crate::check::least_cut_capacity;
use crate::family::{BOTTOM, Element, Poset, UNSEEN, strong_components};
use crate::flow::{self, Amount, Link, Residual, Wide, with_narrowest};
use crate::{Error, Monitor, Result};

pub(super) struct MinimumCuts {
    pub poset: Poset,
    pub capacity: u128,
    /// Nodes that no minimum cut separates share a number.
    pub node_of: Vec<u32>,
}

pub(super) fn all_minimum_cuts(problem: &EdgeProblem, monitor: &Monitor) -> Result<MinimumCuts> {
    let capacities = &problem.network.capacities;
    let infinite_count = capacities.infinite_count();
    if infinite_count > 0
        && let Some((0, path)) = Distances::new(problem).to_sink()
    {
        return Err(Error::Uncuttable { path });
    }
    // Some cut is finite, so this is as good as infinite. No excess passes the sum of capacities.
    let unlimited = capacities.finite_total() + 1;
    with_narrowest!(unlimited * Wide::from(infinite_count as u64 + 2), F => {
        Flows { problem, unlimited: F::of(unlimited) }.solve(monitor)
    })
}

struct Flows<'a, F> {
    problem: &'a EdgeProblem,
    unlimited: F,
}

impl<F: Amount> Flows<'_, F> {
    fn solve(&self, monitor: &Monitor) -> Result<MinimumCuts> {
        let mut network = self.residual();
        flow::route(&mut network, monitor)?;
        monitor.begin("building the poset")?;
        let ((node_of, node_count), capacity) = rayon::join(
            || self.components(&network),
            || least_cut_capacity(self.problem, self.edge_flows(&network)),
        );

        // An edge between two components is either full, and so an element, or empty.
        let (mut order, mut elements) = (Vec::new(), Vec::new());
        for Edge { id, tail, head, undirected, .. } in self.problem.network.present_edges() {
            let (from, to) = (node_of[tail as usize], node_of[head as usize]);
            if from < to || (undirected && to < from) {
                elements.push(Element { id, enters: from.min(to), leaves: from.max(to) });
            } else if to < from {
                order.push([to, from]);
            }
        }
        Ok(MinimumCuts {
            poset: Poset::from_sorted(node_count, order, elements),
            capacity: capacity?,
            node_of,
        })
    }

    #[inline]
    fn capacity(&self, edge: &Edge) -> F {
        edge.capacity.value().map_or(self.unlimited, F::of)
    }

    /// An edge at a terminal is filled at once: this is its flow. Other edges have `None`.
    #[inline]
    fn fixed_flow(&self, edge: &Edge) -> Option<F> {
        match (self.problem.role(edge.tail), self.problem.role(edge.head)) {
            (Role::Inner, Role::Inner) => None,
            (Role::Source, Role::Source) | (Role::Sink, Role::Sink) => Some(F::ZERO),
            (Role::Source, _) | (_, Role::Sink) => Some(self.capacity(edge)),
            _ => Some(if edge.undirected { -self.capacity(edge) } else { F::ZERO }),
        }
    }

    fn residual(&self) -> Residual<F> {
        let mut excess = vec![F::ZERO; self.problem.roles.len()];
        for edge in self.problem.network.present_edges() {
            if let Some(flow) = self.fixed_flow(&edge) {
                excess[edge.head as usize] += flow;
                excess[edge.tail as usize] -= flow;
            }
        }
        let terminals =
            excess.iter_mut().zip(self.problem.roles.iter()).filter(|(_, role)| **role != Role::Inner);
        terminals.for_each(|(excess, _)| *excess = F::ZERO);
        let links =
            self.problem.network.present_edges().filter(|edge| self.fixed_flow(edge).is_none()).map(|edge| {
                let forward = self.capacity(&edge);
                Link {
                    tail: edge.tail,
                    head: edge.head,
                    forward,
                    backward: if edge.undirected { forward } else { F::ZERO },
                }
            });
        Residual::new(excess, links)
    }

    /// The flow on each present edge, from its tail to its head.
    fn edge_flows(&self, network: &Residual<F>) -> impl Iterator<Item = F> {
        let mut rooms = network.rooms();
        let flow =
            move |edge: Edge| self.fixed_flow(&edge).or_else(|| Some(self.capacity(&edge) - rooms.next()?));
        self.problem.network.present_edges().map_while(flow)
    }

    /// Each node's place in the poset, and the number of places.
    fn components(&self, network: &Residual<F>) -> (Vec<u32>, usize) {
        // Any number that `strong_components` passes over will do until the top's is known.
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
        node_of.iter_mut().for_each(|node| *node = count.min(*node));
        (node_of, count as usize + 1)
    }
}
