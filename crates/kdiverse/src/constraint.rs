//! Conditions that a caller puts on solutions.

/// A condition on solutions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Constraint {
    /// They must hold this element.
    Force(u32),
    /// They must not hold this element.
    Forbid(u32),
}

impl Constraint {
    /// The elements that some constraints force, or else those that they forbid, rising.
    pub(crate) fn elements(constraints: &[Self], present: bool) -> Vec<u32> {
        let parts = constraints.iter().map(|constraint| constraint.parts());
        let mut elements: Vec<u32> = parts.filter(|part| part.1 == present).map(|part| part.0).collect();
        elements.sort_unstable();
        elements.dedup();
        elements
    }

    /// The element, and whether solutions must hold it.
    pub(crate) fn parts(self) -> (u32, bool) {
        match self {
            Self::Force(element) => (element, true),
            Self::Forbid(element) => (element, false),
        }
    }
}
