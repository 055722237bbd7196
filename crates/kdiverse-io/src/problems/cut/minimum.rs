//! The true minimum, which a margin or a balance would hide: what it is and where it lies.

use super::cuts::Cuts;
use crate::Result;
use crate::explain::explain;
use crate::problems::Elements;
use crate::problems::abilities::TrueMinimum;
use crate::wording::{counted, joined};

/// The most members that the sentence names.
const MOST_NAMED: usize = 3;

impl Cuts {
    /// What cuts are measured against, lest it be taken for the true minimum.
    pub(super) fn the_minimum(&self) -> &'static str {
        if self.has_margin() { "the minimum with the margin" } else { "the minimum" }
    }

    /// The capacity of a minimum cut between the terminals themselves, if a margin was given.
    pub(super) fn without_margin(&self) -> Option<String> {
        self.bare.as_ref().filter(|_| self.is_margin_given).map(|cuts| self.amount(cuts.capacity()))
    }

    /// Of the minimum cuts nearest either end, the one whose smaller side is larger.
    pub(super) fn locate_minimum(&self) -> Result<Option<TrueMinimum>> {
        let Some(cuts) = &self.bare else { return Ok(None) };
        let sized = |cut: Vec<u32>| (self.side_sizes_from(&self.terminals[0], &cut), cut);
        let [first, last] = cuts.extremes().map_err(explain)?.map(sized);
        let is_only = first.1 == last.1;
        let ([near, far], members) = if last.0.iter().min() > first.0.iter().min() { last } else { first };

        let lead = if self.is_margin_given { "Without the margin, the" } else { "The" };
        let lead = format!("{lead} true minimum is {}.", self.amount(cuts.capacity()));
        // Only a cut that is cheaper than the margin allows is sure to be none of the answer's.
        let subject = match (cuts.capacity() < self.minimum, is_only) {
            (true, true) => "That takes a different cut, which",
            (true, false) => "That takes a different cut. One",
            (false, true) => "The cut of that capacity",
            (false, false) => "One cut of that capacity",
        };
        let told = |label: fn(&Self, u32) -> String| {
            let place = match members[..] {
                // That has been noted already.
                [] if self.has_no_path() => return lead.clone(),
                [] => {
                    return format!(
                        "{lead} No path leads from the source to the sink, so nothing needs cutting."
                    );
                }
                [first, ..] if members.len() > MOST_NAMED => {
                    format!("has {}, such as {}", self.nouns().counted(members.len()), label(self, first))
                }
                _ => format!("lies at {}", joined(members.iter().map(|&own| label(self, own)).collect())),
            };
            let near = counted(near, "node");
            format!("{lead} {subject} {place}, with {near} on the source's side and {far} on the sink's.")
        };
        Ok(Some(TrueMinimum { sentence: told(Self::label), typeset: told(Self::typeset_label), members }))
    }
}
