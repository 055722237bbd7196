//! The graph that a cut problem starts from.

use crate::error::within_limit;
use crate::{Capacities, Capacity, Error, Result};

/// Keeps the index of each edge's two residual arcs, and a flag beside it, within `u32`.
const MOST_ITEMS: u128 = 1 << 29;

/// Nodes `0..n`, and edges that are numbered in the order given.
///
/// Parallel edges stay separate. Loops and edges of capacity zero count as absent.
#[derive(Debug, Clone)]
pub struct Network {
    node_count: usize,
    pub(crate) tails: Vec<u32>,
    pub(crate) heads: Vec<u32>,
    pub(crate) capacities: Capacities,
    undirected: Vec<bool>,
}

impl Network {
    /// A directed network from `(tail, head, capacity)` triples.
    ///
    /// # Errors
    /// As for [`Network::from_arrays`].
    pub fn from_edges<C: Into<Capacity>>(
        node_count: usize,
        edges: impl IntoIterator<Item = (u32, u32, C)>,
    ) -> Result<Self> {
        let (mut tails, mut heads, mut capacities) = (Vec::new(), Vec::new(), Capacities::new());
        for (tail, head, capacity) in edges {
            tails.push(tail);
            heads.push(head);
            capacities.push(capacity);
        }
        Self::from_arrays(node_count, tails, heads, capacities)
    }

    /// A directed network from three lists of one length, which it takes over without copying.
    ///
    /// # Errors
    /// If the lengths differ, an end is not a node, or there are over 2^29 nodes or edges.
    pub fn from_arrays(
        node_count: usize,
        tails: Vec<u32>,
        heads: Vec<u32>,
        capacities: Capacities,
    ) -> Result<Self> {
        if tails.len() != heads.len() || tails.len() != capacities.len() {
            return Err(Error::Invalid("tails, heads and capacities differ in length".into()));
        }
        within_limit("the number of nodes or edges", node_count.max(tails.len()) as u128, MOST_ITEMS)?;
        let highest = |ends: &[u32]| ends.iter().fold(0, |most, &end| end.max(most));
        let last = highest(&tails).max(highest(&heads));
        if !tails.is_empty() && last as usize >= node_count {
            return Err(Error::Invalid(format!(
                "an edge ends at node {last}, but there are {node_count} nodes"
            )));
        }
        let undirected = vec![false; tails.len()];
        Ok(Self { node_count, tails, heads, capacities, undirected })
    }

    /// Makes undirected exactly the edges whose index `is_undirected` accepts.
    #[must_use]
    pub fn with_undirected(mut self, is_undirected: impl Fn(usize) -> bool) -> Self {
        for (edge, flag) in self.undirected.iter_mut().enumerate() {
            *flag = is_undirected(edge);
        }
        self
    }

    /// Changes an edge's capacity.
    ///
    /// # Panics
    /// If there is no such edge.
    pub fn set_capacity(&mut self, edge: usize, capacity: impl Into<Capacity>) {
        self.capacities.set(edge, capacity.into());
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of edges, absent ones included.
    pub fn edge_count(&self) -> usize {
        self.tails.len()
    }

    /// An edge's tail and head.
    ///
    /// # Panics
    /// If there is no such edge.
    #[inline]
    pub fn ends(&self, edge: usize) -> (u32, u32) {
        (self.tails[edge], self.heads[edge])
    }

    /// An edge's capacity.
    ///
    /// # Panics
    /// If there is no such edge.
    #[inline]
    pub fn capacity(&self, edge: usize) -> Capacity {
        self.capacities.at(edge)
    }

    /// Whether an edge can be crossed both ways.
    ///
    /// # Panics
    /// If there is no such edge.
    #[inline]
    pub fn is_undirected(&self, edge: usize) -> bool {
        self.undirected[edge]
    }

    /// Whether an edge is directed, and has some capacity.
    #[inline]
    pub(super) fn is_one_way(&self, edge: usize) -> bool {
        !self.undirected[edge] && self.capacities.at(edge) != Capacity::ZERO
    }

    /// The edges that count: neither loops nor of capacity zero.
    #[inline]
    pub(crate) fn present_edges(&self) -> PresentEdges<'_> {
        PresentEdges { network: self, ids: 0..self.edge_count() }
    }

    /// The present edges whose ends lie in different blocks, with those blocks.
    #[inline]
    pub(crate) fn edges_across<'a>(
        &'a self,
        blocks: &'a [u32],
    ) -> impl Iterator<Item = (Edge, [u32; 2])> + 'a {
        let ends = self
            .tails
            .iter()
            .zip(&self.heads)
            .map(|(&tail, &head)| [blocks[tail as usize], blocks[head as usize]]);
        ends.enumerate()
            .filter(|(_, ends)| ends[0] != ends[1])
            .filter_map(|(id, ends)| Some((self.present_edge(id)?, ends)))
    }

    #[inline(always)]
    pub(super) fn present_edge(&self, id: usize) -> Option<Edge> {
        let (tail, head, capacity) = (self.tails[id], self.heads[id], self.capacities.at(id));
        let edge = Edge { id: id as u32, tail, head, capacity, undirected: self.undirected[id] };
        ((tail != head) & (capacity != Capacity::ZERO)).then_some(edge)
    }
}

/// Written out so that it is always inlined: several passes over millions of edges run through it.
#[derive(Clone)]
pub(crate) struct PresentEdges<'a> {
    network: &'a Network,
    ids: std::ops::Range<usize>,
}

impl Iterator for PresentEdges<'_> {
    type Item = Edge;

    #[inline(always)]
    fn next(&mut self) -> Option<Edge> {
        loop {
            if let edge @ Some(_) = self.network.present_edge(self.ids.next()?) {
                return edge;
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub id: u32,
    pub tail: u32,
    pub head: u32,
    pub capacity: Capacity,
    pub undirected: bool,
}

impl Edge {
    /// Each `(from, to)` in which it can be crossed.
    #[inline]
    pub fn crossings(self) -> impl Iterator<Item = (u32, u32)> + Clone {
        [(self.tail, self.head), (self.head, self.tail)].into_iter().take(1 + usize::from(self.undirected))
    }
}
