//! A poset with a reduction map, in the one normal form that every algorithm here expects.
//!
//! - A *node* is a vertex of the poset. All but the bottom and the top are *inner* nodes.
//! - A *need* `[low, high]` says that whatever holds `high` holds `low` too.
//! - An *ideal* is a set of nodes that meets every need, holds the bottom and lacks the top.
//! - An *element* is something that a solution can hold, such as an edge or a pair. It *enters* at
//!   one node and *leaves* at another. An ideal's solution is the elements that have entered and
//!   not left.
//! - A *point* is a node as a problem first states it. Points that need each other become one node.
//!
//! Invariant: nodes are numbered so that `low < high` in every need.
//!
//! Cost: building or narrowing a poset takes time linear in its nodes, needs and elements.
//!
//! Source: Birkhoff's representation of a distributive lattice (1937), and section 5.1 of the paper.

use crate::components::{UNSEEN, strong_components};
use crate::groups::Groups;

/// `[low, high]`: an ideal that holds `high` holds `low` too.
pub(crate) type Need = [u32; 2];

/// A solution, as the rising indices of its elements in [`Poset::elements`].
pub(crate) type Pick = Vec<u32>;

pub(crate) const BOTTOM: u32 = 0;

/// It is in the solution of each ideal that holds `enters` but not `leaves`. `leaves` needs `enters`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Element {
    pub id: u32,
    pub enters: u32,
    pub leaves: u32,
}

/// Nodes are numbered from low to high. The first is in every ideal, and the last in none.
#[derive(Debug)]
pub(crate) struct Poset {
    pub node_count: usize,
    /// Needs between inner nodes, besides those that the elements imply.
    pub order: Vec<Need>,
    /// The elements that are in some solutions but not in all, by rising id.
    pub elements: Vec<Element>,
    /// The ids of the elements that are in every solution, rising.
    pub common: Vec<u32>,
}

impl Poset {
    /// From nodes that are already numbered from low to high, and elements by rising id.
    pub fn from_sorted(node_count: usize, mut order: Vec<Need>, mut elements: Vec<Element>) -> Self {
        debug_assert!(order.iter().all(|[low, high]| low <= high));
        debug_assert!(elements.iter().all(|element| element.enters <= element.leaves));
        debug_assert!(elements.is_sorted_by_key(|element| element.id));
        let (top, mut common) = (node_count as u32 - 1, Vec::new());
        order.retain(|&[low, high]| low != high && low != BOTTOM && high != top);
        elements.retain(|&Element { id, enters, leaves }| {
            let is_common = enters == BOTTOM && leaves == top;
            if is_common {
                common.push(id);
            }
            !is_common && enters != leaves
        });
        Self { node_count, order, elements, common }.without_idle_nodes()
    }

    /// Merges cycles of needs, given as for [`merge_cycles`]. `needs` must imply the elements' own.
    pub fn from_needs(
        point_count: usize,
        needs: impl Iterator<Item = Need> + Clone,
        elements: impl Iterator<Item = Element>,
    ) -> Option<Self> {
        let (node, node_count) = merge_cycles(point_count, needs.clone())?;
        let place = |point: u32| node[point as usize];
        let elements = elements.map(|e| Element { enters: place(e.enters), leaves: place(e.leaves), ..e });
        Some(Self::from_sorted(node_count, needs.map(|need| need.map(place)).collect(), elements.collect()))
    }

    pub fn top(&self) -> u32 {
        self.node_count as u32 - 1
    }

    /// The steps that one pass over it takes.
    pub fn size(&self) -> usize {
        self.node_count + self.order.len() + self.elements.len()
    }

    pub fn needs(&self) -> impl Iterator<Item = Need> + Clone + '_ {
        self.order.iter().copied().chain(self.elements.iter().map(|element| [element.enters, element.leaves]))
    }

    pub fn inner_needs(&self) -> impl Iterator<Item = Need> + Clone + '_ {
        self.needs().filter(|&[low, high]| low != BOTTOM && high != self.top())
    }

    /// Whether each node is an inner one at which some element enters or leaves.
    pub fn touched(&self) -> Vec<bool> {
        let mut touched = vec![false; self.node_count];
        for element in &self.elements {
            touched[element.enters as usize] = true;
            touched[element.leaves as usize] = true;
        }
        touched[BOTTOM as usize] = false;
        touched[self.top() as usize] = false;
        touched
    }

    /// The number of nodes at which some element enters. There are at least so many solutions, since
    /// the least ideal that holds each such node has a different one.
    pub fn entry_count(&self) -> usize {
        let mut is_entry = vec![false; self.node_count];
        for element in &self.elements {
            is_entry[element.enters as usize] = true;
        }
        is_entry.into_iter().filter(|&is_entry| is_entry).count()
    }

    /// The solutions that also meet `extra`, if there are any. Its ids are this poset's indices.
    pub fn narrowed(&self, extra: &[Need]) -> Option<Self> {
        let indexed = (0..).zip(&self.elements).map(|(id, &element)| Element { id, ..element });
        Self::from_needs(self.node_count, self.needs().chain(extra.iter().copied()), indexed)
    }

    /// The needs that put an element, or any span between two nodes, in every solution or in none.
    pub fn settling(&self, [enters, leaves]: Need, present: bool) -> impl Iterator<Item = Need> + use<> {
        let needs = if present { [[enters, BOTTOM], [self.top(), leaves]] } else { [[leaves, enters]; 2] };
        needs.into_iter().take(1 + usize::from(present))
    }

    pub fn pick(&self, ideal_holds: impl Fn(u32) -> bool) -> Pick {
        let is_in = |element: &Element| ideal_holds(element.enters) && !ideal_holds(element.leaves);
        (0..).zip(&self.elements).filter(|(_, element)| is_in(element)).map(|(index, _)| index).collect()
    }

    /// Removes each inner node that no element touches, unless it lies between two that are touched.
    fn without_idle_nodes(mut self) -> Self {
        let touched = self.touched();
        if touched.iter().filter(|&&touched| touched).count() + 2 == self.node_count {
            return self;
        }
        let by_high = Groups::new(self.node_count, self.order.iter().map(|&[low, high]| (high, low)));
        let (mut from_below, mut from_above) = (touched.clone(), touched);
        for high in 0..self.top() {
            from_below[high as usize] |= by_high.of(high).iter().any(|&low| from_below[low as usize]);
        }
        for high in (0..self.top()).rev() {
            for &low in by_high.of(high) {
                from_above[low as usize] |= from_above[high as usize];
            }
        }
        let (mut renamed, mut count) = (vec![UNSEEN; self.node_count], 0);
        for node in 0..self.node_count {
            if node == 0 || node + 1 == self.node_count || (from_below[node] && from_above[node]) {
                renamed[node] = count;
                count += 1;
            }
        }
        self.node_count = count as usize;
        self.order.retain_mut(|need| {
            *need = need.map(|node| renamed[node as usize]);
            !need.contains(&UNSEEN)
        });
        for element in &mut self.elements {
            (element.enters, element.leaves) =
                (renamed[element.enters as usize], renamed[element.leaves as usize]);
        }
        self
    }
}

/// Each point's node once cycles are merged, numbered from low to high, and the number of nodes.
/// The first point is in every set and the last in none. `None` if the first needs the last.
pub(crate) fn merge_cycles(
    point_count: usize,
    needs: impl Iterator<Item = Need> + Clone,
) -> Option<(Vec<u32>, usize)> {
    let top = point_count as u32 - 1;
    let implied = (0..top).flat_map(|point| [[BOTTOM, point], [point, top]]);
    let lows = Groups::new(point_count, needs.chain(implied).map(|[low, high]| (high, low)));
    let (mut node, mut count) = (vec![UNSEEN; point_count], 0);
    strong_components(&mut node, &mut count, |point| lows.of(point).iter().copied());
    (count > 1).then_some((node, count as usize))
}
