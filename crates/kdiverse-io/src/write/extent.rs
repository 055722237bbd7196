//! How much of a choice an answer is, which decides whether there is anything to say about diversity.

use crate::Answer;
use crate::problems::Reach;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    /// There is no other solution.
    Only,
    /// One solution, perhaps repeated, with a value that says nothing. There may be others.
    One,
    /// Every solution, with repeats to make up k.
    All,
    /// Solutions that were chosen for their value, or listed.
    Chosen,
}

impl Extent {
    /// Whether the answer has every solution.
    pub fn is_whole(self) -> bool {
        matches!(self, Self::Only | Self::All)
    }

    pub fn of(answer: &Answer) -> Self {
        let (distinct, available) = (answer.figures.distinct, answer.found.available);
        let is_closed = answer.reach() == Reach::Family && !answer.problem.is_searched();
        if answer.question.is_listing || answer.goal().is_capacity() {
            Self::Chosen
        } else if available == Some(1) || (distinct == 1 && is_closed && answer.in_some().next().is_none()) {
            Self::Only
        } else if distinct == 1 && answer.goal().compares() {
            Self::One
        } else if available == Some(distinct) && answer.drawn().is_none() {
            Self::All
        } else {
            Self::Chosen
        }
    }
}
