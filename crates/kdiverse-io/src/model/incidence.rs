//! The edges at each node of a network, for walks over it.

use std::sync::Arc;

use kdiverse::{Capacity, Network};

/// The edges at each node, whichever way they lead. Absent edges are left out.
#[derive(Debug)]
pub(crate) struct Incidence {
    pub network: Arc<Network>,
    starts: Vec<u32>,
    /// Each edge, with its other end.
    steps: Vec<(u32, u32)>,
}

impl Incidence {
    pub fn of(network: Arc<Network>) -> Self {
        let present = (0..network.edge_count()).filter(|&edge| network.capacity(edge) != Capacity::ZERO);
        let ends =
            present.map(|edge| (edge as u32, network.ends(edge))).filter(|(_, (tail, head))| tail != head);
        let entries = ends
            .flat_map(|(edge, (tail, head))| [(tail as usize, (edge, head)), (head as usize, (edge, tail))]);
        // Each node's count becomes the end of its range, which filling moves back to its start.
        let mut starts = vec![0u32; network.node_count() + 1];
        entries.clone().for_each(|(node, _)| starts[node] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut steps = vec![(0, 0); starts[network.node_count()] as usize];
        for (node, step) in entries.rev() {
            starts[node] -= 1;
            steps[starts[node] as usize] = step;
        }
        Self { network, starts, steps }
    }

    /// Each edge at a node, with its other end.
    pub fn at(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, u32)> {
        self.steps[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
            .iter()
            .copied()
    }

    /// Whether an edge can be crossed from this end.
    #[inline]
    pub fn leads_from(&self, node: u32, edge: u32) -> bool {
        self.network.is_undirected(edge as usize) || self.network.ends(edge as usize).0 == node
    }

    /// Marks and returns the unmarked nodes that `starts` reach by steps that `may_step(from, edge, to)`
    /// allows. They come nearest first.
    pub fn flood(
        &self,
        starts: &[u32],
        is_marked: &mut [bool],
        mut may_step: impl FnMut(u32, u32, u32) -> bool,
    ) -> Vec<u32> {
        starts.iter().for_each(|&node| is_marked[node as usize] = true);
        let (mut found, mut next) = (starts.to_vec(), 0);
        while let Some(&node) = found.get(next) {
            for (edge, other) in self.at(node) {
                if !is_marked[other as usize] && may_step(node, edge, other) {
                    is_marked[other as usize] = true;
                    found.push(other);
                }
            }
            next += 1;
        }
        found
    }
}
