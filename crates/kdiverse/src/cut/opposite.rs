//! Pairing each directed edge with one that runs the other way, so that a two-way road is one link of
//! the residual network. That halves the arcs that a flow algorithm scans.
//!
//! An edge *rises* if its head has the higher number. Pairing is only a saving, so some pairs may be missed.
//!
//! Cost: two passes over the edges.

use super::Network;

/// The most rising edges at its head that a falling edge looks through.
const MOST_TRIED: usize = 12;
const NONE: u32 = u32::MAX;

pub(super) struct Opposites(Vec<u32>);

impl Opposites {
    pub fn new(network: &Network) -> Self {
        let (tails, heads) = (&network.tails, &network.heads);
        let rising = tails.iter().zip(heads).filter(|(tail, head)| tail < head).count();
        if 8 * rising.min(tails.len() - rising) < tails.len() {
            return Self(Vec::new());
        }
        // Until it is paired, a rising edge leads to the next one at its tail.
        let (mut firsts, mut others) = (vec![NONE; network.node_count()], vec![NONE; tails.len()]);
        for edge in (0..tails.len()).rev() {
            if tails[edge] < heads[edge] && network.is_one_way(edge) {
                others[edge] = std::mem::replace(&mut firsts[tails[edge] as usize], edge as u32);
            }
        }
        for (edge, (&tail, &head)) in tails.iter().zip(heads).enumerate() {
            if tail <= head || !network.is_one_way(edge) {
                continue;
            }
            let (mut before, mut candidate) = (NONE, firsts[head as usize]);
            for _ in 0..MOST_TRIED {
                let Some(&after) = others.get(candidate as usize) else { break };
                if heads[candidate as usize] == tail {
                    *others.get_mut(before as usize).unwrap_or(&mut firsts[head as usize]) = after;
                    (others[edge], others[candidate as usize]) = (candidate, edge as u32);
                    break;
                }
                (before, candidate) = (candidate, after);
            }
        }
        for mut unpaired in firsts {
            while let Some(next) = others.get_mut(unpaired as usize) {
                unpaired = std::mem::replace(next, NONE);
            }
        }
        Self(others)
    }

    #[inline]
    pub fn of(&self, edge: u32) -> Option<u32> {
        self.0.get(edge as usize).copied().filter(|&other| other != NONE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn pairs_are_mutual_opposite_and_one_way_and_none_is_missed_at_a_small_node() {
        let mut random = Random::new(4);
        for _ in 0..200 {
            let edges: Vec<_> = (0..12).map(|_| [3, 3, 4].map(|end| random.below(end) as u32)).collect();
            let network =
                Network::from_edges(3, edges.iter().map(|edge| (edge[0], edge[1], u64::from(edge[2]))));
            let network = network.unwrap().with_undirected(|edge| edge % 5 == 0);
            let (opposites, mut unpaired) = (Opposites::new(&network), Vec::new());
            for edge in 0..edges.len() {
                let (tail, head) = network.ends(edge);
                match opposites.of(edge as u32) {
                    Some(other) => {
                        assert_eq!(opposites.of(other), Some(edge as u32));
                        assert!(network.is_one_way(edge) && network.ends(other as usize) == (head, tail));
                    }
                    None if tail != head && network.is_one_way(edge) => unpaired.push((tail, head)),
                    None => {}
                }
            }
            let is_missed = unpaired.iter().any(|&(tail, head)| unpaired.contains(&(head, tail)));
            assert!(opposites.0.is_empty() || !is_missed);
        }
    }
}
