//! A market with names: two sides with lists, or people with lists and places without.

use kdiverse::Preferences;

use super::{Attribute, Names, Terms};

/// Both sides' lists as they were written, with repeats, one-sided entries and ties.
#[derive(Debug, Clone)]
pub struct NamedMarket {
    pub(crate) left: Preferences,
    pub(crate) right: Preferences,
    pub(crate) left_names: Names,
    pub(crate) right_names: Names,
    /// What the file calls each side, or "left" and "right".
    pub(crate) titles: [String; 2],
    pub(crate) terms: Terms,
    /// Each side's columns that `--show` names, in its order.
    pub(crate) shown: [Vec<Attribute>; 2],
}

impl NamedMarket {
    /// The lists of the left side and of the right side.
    pub fn preferences(&self) -> [&Preferences; 2] {
        [&self.left, &self.right]
    }

    /// The names of the left side and of the right side.
    pub fn names(&self) -> [&Names; 2] {
        [&self.left_names, &self.right_names]
    }

    /// What the input calls the two sides, or "left" and "right".
    pub fn titles(&self) -> [&str; 2] {
        [&self.titles[0], &self.titles[1]]
    }
}
