//! Rooted trees over a network's nodes, with each node's children in the order in which they came.
//!
//! Invariant: a first child's `previous` is the last child, so that a child is added in constant time.

pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Place {
    parent: u32,
    /// The arc between the node and its parent, in the direction that flow takes.
    arc: u32,
    first_child: u32,
    next: u32,
    previous: u32,
}

pub(super) struct Forest(Vec<Place>);

impl Forest {
    /// Each node is a tree of its own.
    pub fn new(node_count: usize) -> Self {
        Self(vec![
            Place { parent: NONE, arc: NONE, first_child: NONE, next: NONE, previous: NONE };
            node_count
        ])
    }

    /// A node's parent and the arc between them, unless it is a root.
    #[inline]
    pub fn parent(&self, node: u32) -> Option<(u32, usize)> {
        let Place { parent, arc, .. } = self.0[node as usize];
        (parent != NONE).then_some((parent, arc as usize))
    }

    #[inline]
    pub fn children(&self, node: u32) -> Siblings<'_> {
        Siblings { forest: self, next: self.0[node as usize].first_child }
    }

    #[inline]
    pub fn later_siblings(&self, node: u32) -> Siblings<'_> {
        Siblings { forest: self, next: self.0[node as usize].next }
    }

    /// Makes a child the root of its subtree.
    #[inline]
    pub fn detach(&mut self, node: u32) {
        let Place { parent, next, previous, .. } = self.0[node as usize];
        let first = self.0[parent as usize].first_child;
        if first == node {
            self.0[parent as usize].first_child = next;
        } else {
            self.0[previous as usize].next = next;
        }
        self.0[if next == NONE { first } else { next } as usize].previous = previous;
        self.0[node as usize].parent = NONE;
    }

    /// Makes a root the last child of a node in another tree.
    #[inline]
    pub fn attach(&mut self, root: u32, parent: u32, arc: usize) {
        let first = self.0[parent as usize].first_child;
        let mut previous = root;
        if first == NONE {
            self.0[parent as usize].first_child = root;
        } else {
            previous = std::mem::replace(&mut self.0[first as usize].previous, root);
            self.0[previous as usize].next = root;
        }
        let place = &mut self.0[root as usize];
        *place = Place { parent, arc: arc as u32, next: NONE, previous, ..*place };
    }
}

pub(super) struct Siblings<'a> {
    forest: &'a Forest,
    next: u32,
}

impl Iterator for Siblings<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let node = self.next;
        self.next = self.forest.0.get(node as usize)?.next;
        Some(node)
    }
}
