//! A market with names: two sides with lists, or people with lists and places without.

use kdiverse::Preferences;

use super::{Attribute, Names, SideParts, Terms, plurals};
use crate::Result;

/// Both sides' lists as they were written, with repeats, one-sided entries and ties.
#[derive(Debug, Clone)]
pub struct NamedMarket {
    pub(crate) left: Preferences,
    pub(crate) right: Preferences,
    pub(crate) left_names: Names,
    pub(crate) right_names: Names,
    /// What the file calls each side, or "left" and "right".
    pub(crate) titles: [String; 2],
    /// What else the input suggests that people call each side, or nothing.
    pub(crate) nouns: [String; 2],
    /// Whether unknown names were left out of each side's lists.
    pub(crate) had_unknown: [bool; 2],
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

    /// What people call the agents of each side, in the plural. The two differ.
    pub(crate) fn plurals(&self) -> [String; 2] {
        let given = [0, 1].map(|side| {
            let noun = Some(self.nouns[side].clone()).filter(|own| !own.is_empty());
            noun.or_else(|| plurals::of_title(&self.titles[side]))
        });
        let has_seats = (0..self.right.agent_count() as u32).any(|own| self.right.capacity(own) > 1);
        let usual = ["people", if has_seats || self.terms.is_one_sided { "places" } else { "partners" }];
        [0, 1].map(|side| match (&given[side], given[1 - side].as_deref()) {
            (Some(own), other) if other != Some(own) => own.clone(),
            (None, Some(other)) if other == usual[side] => "others".into(),
            _ => usual[side].into(),
        })
    }

    /// What it holds besides the two sides' lists.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The same lists with other terms.
    ///
    /// # Errors
    /// If a length or an index does not fit the two sides.
    pub fn with_terms(self, terms: Terms) -> Result<Self> {
        Ok(Self { terms: terms.checked(&self.left, self.right_names.len())?, ..self })
    }

    /// Puts a market together from its left and its right side.
    ///
    /// # Errors
    /// If a length or an index is wrong, or the market is past a limit.
    pub fn from_parts([left, right]: [SideParts; 2]) -> Result<Self> {
        let (shown, nouns) =
            ([left.attributes()?, right.attributes()?], [left.noun.clone(), right.noun.clone()]);
        let had_unknown = [left.had_unknown, right.had_unknown];
        let (left, left_names, left_title) = left.assembled(right.names.len())?;
        let (right, right_names, right_title) = right.assembled(left_names.len())?;
        let titles = [left_title, right_title];
        Ok(Self {
            left,
            right,
            left_names,
            right_names,
            titles,
            nouns,
            had_unknown,
            terms: Terms::default(),
            shown,
        })
    }

    /// Copies it out, in the form that [`NamedMarket::from_parts`] takes. Its [terms](Self::terms) go apart.
    pub fn to_parts(&self) -> [SideParts; 2] {
        [0, 1].map(|side| SideParts {
            shown: self.shown[side].iter().map(Attribute::to_plain).collect(),
            noun: self.nouns[side].clone(),
            had_unknown: self.had_unknown[side],
            ..SideParts::of(self.preferences()[side], self.names()[side], self.titles()[side])
        })
    }
}
