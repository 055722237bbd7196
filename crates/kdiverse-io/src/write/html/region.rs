//! Walks over a network that decide what a drawing shows.

use crate::model::Incidence;

/// A hub would fill the whole drawing with its neighbours.
const MOST_NEIGHBOURS: usize = 8;

impl Incidence {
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
