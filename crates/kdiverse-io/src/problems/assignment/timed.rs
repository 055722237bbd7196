//! Choices that people made for one period each.

use super::round::{Wish, written_wishes};
use crate::problems::obstacles::entries_of;
use crate::wording::{counted, listed};
use crate::{NamedMarket, Notes};

/// Empty if each list holds for all periods.
#[derive(Debug, Default)]
pub(super) struct TimedChoices {
    /// These two rise.
    wishes: Vec<Wish>,
    untimely: Vec<(u32, u32)>,
}

impl TimedChoices {
    pub fn new(named: &NamedMarket, notes: &mut Notes) -> Self {
        if named.terms.entry_periods.is_empty() {
            return Self::default();
        }
        let mut wishes = Vec::from_iter(written_wishes(named).flatten());
        wishes.sort_unstable();
        let runs = |wish: &Wish| named.terms.runs(wish.1, wish.2);
        let choices = wishes.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
        let untimely: Vec<_> =
            choices.filter(|own| !own.iter().any(runs)).map(|own| (own[0].0, own[0].1)).collect();
        if !untimely.is_empty() {
            let label = |own: &(u32, u32)| {
                format!("{}: {}", named.left_names.get(own.0), named.right_names.get(own.1))
            };
            let (count, labels) = (counted(untimely.len(), "choice"), listed(untimely.iter().map(label)));
            notes.warn(format!(
                "the place does not run in the period that it is chosen for, in {count}: {labels}"
            ));
        }
        Self { wishes, untimely }
    }

    /// Each period for which a person chose a place, and its rank then.
    pub fn of(&self, ends: (u32, u32)) -> impl Iterator<Item = (u32, u32)> {
        self.wishes_for(ends).map(|own| (own.2, own.3))
    }

    pub fn is_empty(&self) -> bool {
        self.wishes.is_empty()
    }

    /// The score that a person gave a place for a period, if they chose it then.
    pub fn score(&self, ends: (u32, u32), period: u32) -> Option<i128> {
        self.wishes_for(ends).find(|own| own.2 == period).map(|own| own.4)
    }

    /// Whether a person's list for a period lacks a place.
    pub fn lacks(&self, ends: (u32, u32), period: Option<u32>) -> bool {
        period.is_some_and(|period| !self.is_empty() && self.score(ends, period).is_none())
    }

    fn wishes_for(&self, ends: (u32, u32)) -> impl Iterator<Item = &Wish> {
        entries_of(&self.wishes, ends, |own| (own.0, own.1)).iter()
    }

    /// Whether they chose it only for periods in which it does not run.
    pub fn is_untimely(&self, ends: (u32, u32)) -> bool {
        self.untimely.binary_search(&ends).is_ok()
    }
}
