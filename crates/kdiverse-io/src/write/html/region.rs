//! Walks over a network that decide what a drawing shows.

use kdiverse::{Capacity, Network};

/// A hub would fill the whole drawing with its neighbours.
const MOST_NEIGHBOURS: usize = 8;

/// The edges at each node, whichever way they lead. Absent edges are left out.
pub(super) struct Incidence<'a> {
    network: &'a Network,
    starts: Vec<u32>,
    edges: Vec<u32>,
}

impl<'a> Incidence<'a> {
    pub fn of(network: &'a Network) -> Self {
        let present = (0..network.edge_count()).filter(|&edge| network.capacity(edge) != Capacity::ZERO);
        let ends =
            present.map(|edge| (edge as u32, network.ends(edge))).filter(|(_, (tail, head))| tail != head);
        let entries = ends.flat_map(|(edge, (tail, head))| [(tail as usize, edge), (head as usize, edge)]);
        // Each node's count becomes the end of its range, which filling moves back to its start.
        let mut starts = vec![0u32; network.node_count() + 1];
        entries.clone().for_each(|(node, _)| starts[node] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut edges = vec![0; starts[network.node_count()] as usize];
        for (node, edge) in entries.rev() {
            starts[node] -= 1;
            edges[starts[node] as usize] = edge;
        }
        Self { network, starts, edges }
    }

    /// Each edge at a node, with its other end.
    pub fn at(&self, node: u32) -> impl Iterator<Item = (u32, u32)> {
        let range = self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize;
        self.edges[range].iter().map(move |&edge| {
            let (tail, head) = self.network.ends(edge as usize);
            (edge, if tail == node { head } else { tail })
        })
    }

    /// The seeds and then the nodes nearest to them, up to `most` in all.
    pub fn around(&self, seeds: impl IntoIterator<Item = u32>, most: usize) -> Vec<u32> {
        let mut is_taken = vec![false; self.network.node_count()];
        let mut is_new = |node: &u32| !std::mem::replace(&mut is_taken[*node as usize], true);
        let (mut nodes, mut next): (Vec<u32>, _) = (seeds.into_iter().filter(&mut is_new).collect(), 0);
        while next < nodes.len() && nodes.len() < most {
            nodes.extend(self.at(nodes[next]).map(|entry| entry.1).filter(&mut is_new).take(MOST_NEIGHBOURS));
            next += 1;
        }
        nodes.truncate(most);
        nodes
    }

    /// Marks and returns the unmarked nodes that `starts` reach by steps that `may_step(from, edge, to)` allows.
    pub fn flood(
        &self,
        starts: &[u32],
        is_marked: &mut [bool],
        may_step: impl Fn(u32, u32, u32) -> bool,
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

    /// The connected parts that are left out beside the `shown` nodes, largest first.
    pub fn parts_beside(&self, shown: &[u32]) -> Vec<Vec<u32>> {
        let (mut is_marked, mut parts) = (vec![false; self.network.node_count()], Vec::new());
        shown.iter().for_each(|&node| is_marked[node as usize] = true);
        for (_, node) in shown.iter().flat_map(|&node| self.at(node)) {
            if !is_marked[node as usize] {
                parts.push(self.flood(&[node], &mut is_marked, |_, _, _| true));
            }
        }
        parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
        parts
    }
}
