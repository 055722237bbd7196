//! What meets at each node of a poset.

use crate::family::{BOTTOM, Poset};
use crate::groups::Groups;

pub(super) struct Incidence {
    /// The inner nodes that each inner node needs, and those that need it.
    pub neighbours: [Groups<u32>; 2],
    /// The indices of the elements that enter at each node, and of those that leave there.
    pub elements: [Groups<u32>; 2],
}

impl Incidence {
    pub fn of(poset: &Poset) -> Self {
        let mut needs: Vec<_> = poset.inner_needs().collect();
        needs.sort_unstable();
        needs.dedup();
        let neighbours = [1, 0]
            .map(|from| Groups::new(poset.node_count, needs.iter().map(|need| (need[from], need[1 - from]))));
        let ends = poset.elements.iter().map(|element| [element.enters, element.leaves]).zip(0..);
        let elements = [0, 1]
            .map(|end| Groups::new(poset.node_count, ends.clone().map(|(ends, index)| (ends[end], index))));
        Self { neighbours, elements }
    }

    /// The least ideal whose solution is `pick`.
    pub fn ideal_of(&self, poset: &Poset, pick: &[u32]) -> Vec<bool> {
        let (mut is_picked, mut held) = (vec![false; poset.elements.len()], vec![false; poset.node_count]);
        let mut waiting = vec![BOTTOM];
        for &index in pick {
            is_picked[index as usize] = true;
            waiting.push(poset.elements[index as usize].enters);
        }
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut held[node as usize], true) {
                let gone = self.elements[0].of(node).iter().filter(|&&index| !is_picked[index as usize]);
                let leaves = gone.map(|&index| poset.elements[index as usize].leaves);
                let needed = self.neighbours[0].of(node).iter().copied().chain(leaves);
                waiting.extend(needed.filter(|&other| !held[other as usize]));
            }
        }
        held
    }
}
