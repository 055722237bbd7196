//! A network, with the elements that the drawing marks.

use crate::problems::Drawing;

pub(super) struct Marked<'a, 'd> {
    pub drawing: &'a Drawing<'d>,
    pub members: &'a [u32],
    pub minimum: &'a [u32],
}

impl Marked<'_, '_> {
    pub fn member(&self, element: u32) -> Option<usize> {
        self.members.binary_search(&element).ok()
    }

    pub fn name(&self, node: u32) -> String {
        let graph = self.drawing.graph;
        graph.label(node).map_or_else(|| graph.names.get(node).into_owned(), Into::into)
    }

    /// An edge's tail and head, or a vertex twice.
    pub fn ends(&self, element: u32) -> [u32; 2] {
        match self.drawing.removes_nodes {
            true => [element; 2],
            false => self.drawing.incidence.network.ends(element as usize).into(),
        }
    }
}
