//! A network with its terminals, as reports and searches see it.

use std::sync::{Arc, OnceLock};

use kdiverse::{Capacity, CutProblem, MinCuts, Network};

use super::zones::ClosedZones;
use crate::NamedGraph;
use crate::model::Incidence;
use crate::text::number::format_units;
use crate::wording::Phrase;

#[derive(Debug)]
pub(super) struct Cuts {
    /// Its network has moved into `network`.
    pub graph: NamedGraph,
    pub network: Arc<Network>,
    pub incidence: OnceLock<Incidence>,
    pub in_reach: OnceLock<usize>,
    pub problem: CutProblem,
    /// The sources and the sinks, each rising.
    pub terminals: [Vec<u32>; 2],
    /// The same with their margins. These are what `problem` separates.
    pub ends: [Vec<u32>; 2],
    pub zones: ClosedZones,
    pub cuts_vertices: bool,
    pub has_labels: bool,
    /// Whether the edges' ids say more than their indices.
    pub has_telling_ids: bool,
    /// The capacity of a minimum cut. It and all others are units of 10^-scale.
    pub minimum: u128,
    pub scale: u32,
    /// The minimum cuts between the terminals, without their margins. `None` only until they are found.
    pub bare: Option<MinCuts>,
    pub is_margin_given: bool,
}

impl Cuts {
    pub fn edge_count(&self) -> usize {
        self.network.edge_count()
    }

    pub fn node_count(&self) -> usize {
        self.network.node_count()
    }

    pub fn incidence(&self) -> &Incidence {
        self.incidence.get_or_init(|| Incidence::of(self.network.clone()))
    }

    /// A node's label and id, or its id alone.
    pub fn node_label(&self, node: u32) -> String {
        let id = self.graph.names.get(node);
        match self.graph.label(node) {
            Some(label) if label != id => format!("{label} ({id})"),
            _ => id.into_owned(),
        }
    }

    /// The sources, and the sinks.
    pub fn terminal_labels(&self) -> [Phrase; 2] {
        let labels = |end: usize| self.terminals[end].iter().map(|&node| self.node_label(node));
        [Phrase::list("", labels(0), "sources"), Phrase::list("", labels(1), "sinks")]
    }

    pub fn amount(&self, units: u128) -> String {
        format_units(units, self.scale)
    }

    /// Whether some nodes still reach each node.
    pub fn reached(&self, starts: &[u32], cut: &[u32]) -> Vec<bool> {
        let (incidence, mut is_reached) = (self.incidence(), vec![false; self.node_count()]);
        let mut is_cut = vec![false; if self.cuts_vertices { self.node_count() } else { self.edge_count() }];
        cut.iter().for_each(|&element| is_cut[element as usize] = true);
        incidence.flood(starts, &mut is_reached, |from, edge, to| {
            !is_cut[if self.cuts_vertices { to } else { edge } as usize] && incidence.leads_from(from, edge)
        });
        is_reached
    }

    /// The same, but a closed zone goes with the nodes that it is attached to.
    fn side(&self, starts: &[u32], cut: &[u32]) -> Vec<bool> {
        let mut is_reached = self.reached(starts, cut);
        self.zones.join(&mut is_reached);
        is_reached
    }

    pub fn source_side(&self, cut: &[u32]) -> Vec<bool> {
        self.side(&self.ends[0], cut)
    }

    /// The same as a rising list.
    pub fn source_nodes(&self, cut: &[u32]) -> impl Iterator<Item = u32> + use<> {
        (0..).zip(self.source_side(cut)).filter(|&(_, is_reached)| is_reached).map(|(node, _)| node)
    }

    /// How many nodes the sources still reach, and how many others are left.
    pub fn side_sizes(&self, cut: &[u32]) -> [usize; 2] {
        self.side_sizes_from(&self.ends[0], cut)
    }

    pub fn side_sizes_from(&self, sources: &[u32], cut: &[u32]) -> [usize; 2] {
        let reached = self.side(sources, cut).into_iter().filter(|&is_reached| is_reached).count();
        [reached, self.node_count() - reached - if self.cuts_vertices { cut.len() } else { 0 }]
    }

    pub fn has_margin(&self) -> bool {
        self.ends != self.terminals
    }

    /// Whether a vertex that can be cut costs nothing.
    pub fn has_free_vertex(&self) -> bool {
        let is_inner = |node: &u32| self.ends.iter().all(|end| end.binary_search(node).is_err());
        let is_free = |node: u32| self.problem.capacity_of(&[node]) == Some(0) && is_inner(&node);
        self.cuts_vertices && (0..self.node_count() as u32).any(is_free)
    }

    /// The same problem, in which `elements` cannot be cut.
    pub fn sparing(&self, elements: &[u32]) -> kdiverse::Result<CutProblem> {
        if elements.is_empty() {
            return Ok(self.problem.clone());
        }
        if !self.cuts_vertices {
            // An edge without capacity is absent, and stays so.
            let spared = |own: Capacity| if own == Capacity::ZERO { own } else { Capacity::INFINITE };
            let mut network = self.problem.network().clone();
            for &edge in elements {
                network.set_capacity(edge as usize, spared(network.capacity(edge as usize)));
            }
            return posed(Arc::new(network), &self.graph, &self.ends, false);
        }
        let mut costs = match &self.graph.vertex_costs {
            Some((costs, _)) => costs.iter().collect(),
            None => vec![Capacity::from(1); self.problem.network().node_count()],
        };
        for &node in elements {
            costs[node as usize] = Capacity::INFINITE;
        }
        self.problem.clone().cutting_vertices_at(costs.into_iter().collect())
    }
}

pub(super) fn posed(
    network: Arc<Network>,
    graph: &NamedGraph,
    [sources, sinks]: &[Vec<u32>; 2],
    cuts_vertices: bool,
) -> kdiverse::Result<CutProblem> {
    let problem = CutProblem::new(network, sources, sinks)?;
    match &graph.vertex_costs {
        _ if !cuts_vertices => Ok(problem),
        Some((costs, _)) => problem.cutting_vertices_at(costs.clone()),
        None => Ok(problem.cutting_vertices()),
    }
}
