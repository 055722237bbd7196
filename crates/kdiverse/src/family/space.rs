//! What the searches need to know of a set of solutions, however it is held.

use std::sync::Arc;

use super::{Pick, Poset, Walk};
use crate::circulation::{CycleWalk, Flows};

pub(crate) type Picks = Box<dyn Iterator<Item = Pick> + Send + Sync>;

pub(crate) trait Space: Send + Sync {
    /// The elements that are in some solutions but not in all. Picks index them.
    fn element_count(&self) -> usize;

    /// In a poset it rises with the index, but not in flows.
    fn id(&self, index: usize) -> u32;

    /// The ids of the elements that are in every solution, rising.
    fn common(&self) -> &[u32];

    /// The steps that one pass over it takes.
    fn size(&self) -> usize;

    /// There are at least so many solutions.
    fn least_count(&self) -> usize;

    /// Each solution once.
    fn walk(self: Arc<Self>) -> Picks;

    /// For each of `flips` that can change, a solution close to `pick` that differs from it there.
    fn near(self: Arc<Self>, pick: &[u32], flips: &[u32]) -> Vec<Pick>;

    /// A solution's ids, rising, with the common ones.
    fn ids(&self, pick: &[u32]) -> Vec<u32> {
        let mut ids = self.common().to_vec();
        ids.extend(pick.iter().map(|&index| self.id(index as usize)));
        ids.sort();
        ids
    }
}

impl Space for Poset {
    fn element_count(&self) -> usize {
        self.elements.len()
    }

    fn id(&self, index: usize) -> u32 {
        self.elements[index].id
    }

    fn common(&self) -> &[u32] {
        &self.common
    }

    fn size(&self) -> usize {
        self.size()
    }

    fn least_count(&self) -> usize {
        self.entry_count()
    }

    fn walk(self: Arc<Self>) -> Picks {
        Box::new(Walk::new(self))
    }

    fn near(self: Arc<Self>, pick: &[u32], flips: &[u32]) -> Vec<Pick> {
        Walk::new(self).near(pick, flips.iter().copied())
    }
}

impl Space for Flows {
    fn element_count(&self) -> usize {
        self.ids.len()
    }

    fn id(&self, index: usize) -> u32 {
        self.ids[index]
    }

    fn common(&self) -> &[u32] {
        &self.common
    }

    fn size(&self) -> usize {
        self.size()
    }

    /// The solutions span a polytope, which has more corners than dimensions.
    fn least_count(&self) -> usize {
        1 + (self.channels.len() + 1).saturating_sub(self.node_count).min(self.ids.len())
    }

    fn walk(self: Arc<Self>) -> Picks {
        Box::new(CycleWalk::new(self))
    }

    fn near(self: Arc<Self>, pick: &[u32], flips: &[u32]) -> Vec<Pick> {
        let mut walk = CycleWalk::starting_at(self.flow_of(pick), self);
        flips.iter().filter_map(|&index| walk.flipped(index as usize)).collect()
    }
}
