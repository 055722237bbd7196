//! The network whose circulations are solutions. [The module](super) defines its terms.

use crate::groups::Partition;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Channel {
    pub tail: u32,
    pub head: u32,
    pub most: u32,
    pub flow: u32,
}

#[derive(Debug, Clone)]
pub(crate) struct Flows {
    pub node_count: usize,
    pub channels: Vec<Channel>,
    /// The elements' ids, in any order.
    pub ids: Vec<u32>,
    /// The ids of what is in every solution, rising.
    pub common: Vec<u32>,
}

impl Flows {
    /// The steps that one pass over it takes.
    pub fn size(&self) -> usize {
        1 + self.node_count + self.channels.len()
    }

    /// Whether all solutions are sure to have as many elements. As much leaves each tree of the forest as enters
    /// it, so they do if no tree has elements that go both ways.
    pub fn has_one_size(&self) -> bool {
        let (elements, forest) = self.channels.split_at(self.ids.len());
        let (mut trees, mut is_left) = (Partition::new(self.node_count), vec![false; self.node_count]);
        for channel in forest {
            trees.join(channel.tail, channel.head);
        }
        for element in elements {
            is_left[trees.find(element.tail) as usize] = true;
        }
        elements.iter().all(|element| !is_left[trees.find(element.head) as usize])
    }

    /// A number that divides every distance: two sets of one size differ in an even number of elements.
    pub fn distance_unit(&self) -> u128 {
        if self.has_one_size() { 2 } else { 1 }
    }

    /// The base, as a sum of so many copies.
    pub fn base(&self, copies: usize) -> Vec<i64> {
        self.channels.iter().map(|channel| i64::from(channel.flow) * copies as i64).collect()
    }

    /// The indices of the elements that one solution's flow holds.
    pub fn pick(&self, flow: &[i64]) -> Vec<u32> {
        (0..self.ids.len() as u32).filter(|&index| flow[index as usize] == 1).collect()
    }

    /// The whole flow of the solution with this pick. The forest's channels are settled from its leaves.
    pub fn flow_of(&self, pick: &[u32]) -> Vec<i64> {
        let mut flow = self.base(1);
        flow[..self.ids.len()].fill(0);
        for &index in pick {
            flow[index as usize] = 1;
        }
        // For each node: its excess, its unsettled channels, and the exclusive or of their indices.
        let mut nodes = vec![(0i64, 0u32, 0u32); self.node_count];
        for (index, channel) in self.channels.iter().enumerate() {
            let change = flow[index] - i64::from(channel.flow);
            for (end, change) in [(channel.tail, -change), (channel.head, change)] {
                let (excess, degree, mixed) = &mut nodes[end as usize];
                *excess += change;
                if index >= self.ids.len() {
                    (*degree, *mixed) = (*degree + 1, *mixed ^ index as u32);
                }
            }
        }
        for start in 0..self.node_count {
            let mut leaf = start;
            while let (excess, 1, index) = nodes[leaf] {
                let Channel { tail, head, .. } = self.channels[index as usize];
                let (change, other) = if tail as usize == leaf { (excess, head) } else { (-excess, tail) };
                flow[index as usize] += change;
                (nodes[leaf].1, leaf) = (0, other as usize);
                nodes[leaf] = (nodes[leaf].0 + excess, nodes[leaf].1 - 1, nodes[leaf].2 ^ index);
            }
        }
        flow
    }

    /// The ids of a solution's elements, with the common ones.
    pub fn ids_of(&self, pick: &[u32]) -> Vec<u32> {
        let mut ids = self.common.clone();
        ids.extend(pick.iter().map(|&index| self.ids[index as usize]));
        ids.sort();
        ids
    }

    /// The base's ids.
    pub fn solution(&self) -> Vec<u32> {
        self.ids_of(&self.pick(&self.base(1)))
    }
}

/// A rising list, without those of `flips` that it holds and with the others.
pub(super) fn toggled(list: &[u32], flips: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut both: Vec<u32> = list.iter().copied().chain(flips).collect();
    both.sort();
    both.chunk_by(u32::eq).filter(|run| run.len() == 1).map(|run| run[0]).collect()
}
