//! A named graph as plain lists.

use kdiverse::{Capacities, Network};

use super::{DetailParts, all_below, require};
use crate::explain::explain;
use crate::{NamedGraph, Names, Result, limits};

/// All that a [`NamedGraph`] holds. Amounts come with their scale: they are units of 10^-scale.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct GraphParts {
    /// One for each node.
    pub names: Names,
    /// One for each node, blank where it has none; or none at all.
    pub labels: Vec<String>,
    /// The node at which each edge starts.
    pub tails: Vec<u32>,
    /// The node at which each edge ends.
    pub heads: Vec<u32>,
    /// Whether each edge can be crossed both ways.
    pub undirected: Vec<bool>,
    /// One for each edge.
    pub capacities: (Capacities, u32),
    /// How much each edge counts in the measure.
    pub edge_weights: Option<(Vec<u64>, u32)>,
    /// What it costs to cut each node.
    pub vertex_costs: Option<(Capacities, u32)>,
    /// Each node's x and y.
    pub coordinates: Option<Vec<Option<[f64; 2]>>>,
    /// Whether those came under titles such as "lon" and "lat". Only a drawing goes by that.
    pub has_degree_titles: bool,
    /// The default sources.
    pub sources: Vec<u32>,
    /// The default sinks.
    pub sinks: Vec<u32>,
    /// Nodes that carry no through traffic, rising.
    pub zones: Vec<u32>,
    /// What reports say about direction, such as "undirected, as asked".
    pub direction: String,
    /// What reports say about where the capacities come from.
    pub capacity_origin: String,
    /// What ties the edges to the user's own records.
    pub details: DetailParts,
}

impl NamedGraph {
    /// Puts a graph together.
    ///
    /// # Errors
    /// If a length or an index is wrong, or the graph is past a limit.
    pub fn from_parts(parts: GraphParts) -> Result<Self> {
        let (nodes, edges) =
            (limits::NODES.check(parts.names.len())?, limits::EDGES.check(parts.tails.len())?);
        let by_node = [
            Some(parts.labels.len()).filter(|&count| count > 0),
            parts.vertex_costs.as_ref().map(|costs| costs.0.len()),
            parts.coordinates.as_ref().map(Vec::len),
        ];
        let by_edge =
            [Some(parts.undirected.len()), parts.edge_weights.as_ref().map(|weights| weights.0.len())];
        require(
            by_node.into_iter().flatten().all(|count| count == nodes),
            "a list is not one for each node",
        )?;
        require(
            by_edge.into_iter().flatten().all(|count| count == edges),
            "a list is not one for each edge",
        )?;
        let special = parts.sources.iter().chain(&parts.sinks).chain(&parts.zones);
        require(
            all_below(special, nodes) && parts.zones.is_sorted(),
            "a terminal or a zone is out of place",
        )?;

        let network =
            Network::from_arrays(nodes, parts.tails, parts.heads, parts.capacities.0).map_err(explain)?;
        let mut details = parts.details.assembled(nodes, edges)?;
        details.has_degree_titles = parts.has_degree_titles;
        Ok(Self {
            labels: parts.labels.iter().collect(),
            details: details.into(),
            scale: parts.capacities.1,
            sources: parts.sources,
            sinks: parts.sinks,
            zones: parts.zones,
            coordinates: parts.coordinates,
            vertex_costs: parts.vertex_costs,
            edge_weights: parts.edge_weights,
            direction: parts.direction,
            capacity_origin: parts.capacity_origin,
            ..Self::plain(network.with_undirected(|edge| parts.undirected[edge]), parts.names)
        })
    }

    /// Copies it out, in the form that [`NamedGraph::from_parts`] takes.
    pub fn to_parts(&self) -> GraphParts {
        let edges = || 0..self.network.edge_count();
        let (tails, heads) = edges().map(|edge| self.network.ends(edge)).unzip();
        GraphParts {
            names: self.names.clone(),
            labels: self.labels.iter().map(Into::into).collect(),
            tails,
            heads,
            undirected: edges().map(|edge| self.network.is_undirected(edge)).collect(),
            capacities: (edges().map(|edge| self.network.capacity(edge)).collect(), self.scale),
            edge_weights: self.edge_weights.clone(),
            vertex_costs: self.vertex_costs.clone(),
            coordinates: self.coordinates.clone(),
            has_degree_titles: self.details.has_degree_titles,
            sources: self.sources.clone(),
            sinks: self.sinks.clone(),
            zones: self.zones.clone(),
            direction: self.direction.clone(),
            capacity_origin: self.capacity_origin.clone(),
            details: DetailParts::of(&self.details, edges().len()),
        }
    }
}
