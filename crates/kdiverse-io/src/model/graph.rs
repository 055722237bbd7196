//! A network with names.

use kdiverse::{Capacities, Network};

use super::{Details, Names};
use crate::text::number::Decimal;
use crate::text::strings::Texts;

/// A network, with the names and other facts that its file gave.
#[derive(Debug, Clone)]
pub struct NamedGraph {
    /// Edges keep their order in the file.
    pub(crate) network: Network,
    pub(crate) names: Names,
    /// One for each node, blank where it has none; or none at all.
    pub(crate) labels: Texts,
    /// Capacities are units of 10^-scale.
    pub(crate) scale: u32,
    pub(crate) sources: Vec<u32>,
    pub(crate) sinks: Vec<u32>,
    /// Nodes that carry no through traffic, in rising order.
    pub(crate) zones: Vec<u32>,
    /// Each node's x and y, or longitude and latitude.
    pub(crate) coordinates: Option<Vec<Option<[f64; 2]>>>,
    /// One for each node, with their scale.
    pub(crate) vertex_costs: Option<(Capacities, u32)>,
    /// One for each edge, with their scale.
    pub(crate) edge_weights: Option<(Vec<u64>, u32)>,
    /// The field that `--least` names: a value for each edge, or for each node if vertices are cut.
    pub(crate) kept: Option<Vec<Option<Decimal>>>,
    /// Such as "undirected, as the file says".
    pub(crate) direction: String,
    /// Such as "capacities from the column "weight"".
    pub(crate) capacity_origin: String,
    pub(crate) details: Box<Details>,
}

impl NamedGraph {
    /// A graph built in memory, whose capacities are whole numbers.
    pub(crate) fn plain(network: Network, names: Names) -> Self {
        Self {
            network,
            names,
            labels: Texts::default(),
            scale: 0,
            sources: Vec::new(),
            sinks: Vec::new(),
            zones: Vec::new(),
            coordinates: None,
            vertex_costs: None,
            edge_weights: None,
            kept: None,
            direction: String::new(),
            capacity_origin: String::new(),
            details: Box::default(),
        }
    }

    /// The network. Its edges keep their order in the file.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The ids of the nodes.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// A node's label, if the file gives it one beside its id.
    pub fn label(&self, node: u32) -> Option<&str> {
        self.labels.filled(node as usize)
    }

    /// An edge's `index` in results: the position of its row or record in the input, from 0. That is its
    /// own number, unless some record makes two edges or none.
    pub fn edge_index(&self, edge: u32) -> u32 {
        self.details.record(edge)
    }

    /// Whether lines were joined by their coordinates, so that each node is called `x,y`.
    pub fn is_joined_by_place(&self) -> bool {
        self.details.is_joined_by_place
    }

    /// An edge's own id, if the file gives it one.
    pub fn edge_id(&self, edge: u32) -> Option<&str> {
        self.details.ids.filled(edge as usize)
    }

    /// An edge's own name, if the file gives it one.
    pub fn edge_name(&self, edge: u32) -> Option<&str> {
        self.details.names.filled(edge as usize)
    }

    /// The network's capacities are the file's times ten to this power.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// The sources that the file names, or that [`sources_where`](crate::GraphOptions::sources_where) picks.
    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    /// The sinks, likewise.
    pub fn sinks(&self) -> &[u32] {
        &self.sinks
    }

    /// The values of the field that [`TextOptions::keep`](crate::TextOptions::keep) named, in exact
    /// decimal digits: one for each edge, or for each node if vertices are to be cut.
    pub fn kept(&self) -> impl Iterator<Item = Option<String>> {
        self.kept.iter().flatten().map(|value| value.map(|value| value.to_string()))
    }

    /// A node's coordinates, if it has any that can be drawn.
    pub(crate) fn place(&self, node: u32) -> Option<[f64; 2]> {
        let places = self.coordinates.as_deref().filter(|places| places.len() == self.names.len())?;
        places[node as usize].filter(|place| place.iter().all(|value| value.abs() < 1e100))
    }

    /// Whether most nodes have a place, and those are not all one point.
    pub(crate) fn makes_a_map(&self) -> bool {
        let mut known = (0..self.names.len() as u32).filter_map(|node| self.place(node));
        let (count, first) = (known.clone().count(), known.next());
        2 * count > self.names.len() && known.any(|place| Some(place) != first)
    }

    /// Whether some node has a label that is not just its id.
    pub fn has_own_labels(&self) -> bool {
        (0..self.labels.len() as u32)
            .any(|node| self.label(node).is_some_and(|label| label != self.names.get(node)))
    }
}
