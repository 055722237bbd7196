//! An answer as plain numbers, to be stored and brought back without solving again.
//!
//! Element numbers depend on how the core lays a problem out, so a record holds *keys*, which depend
//! only on the input: the index of an edge, a vertex or a poset's element; `left << 32 | right` for
//! a pair; and `order << 32 | position` for a choice.

use kdiverse::{Family, Monitor};

use super::answer::Worth;
use super::{Answer, Mode, Question};
use crate::{Error, Problem, Result};

/// What solving found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// Each solution's [keys](Problem::key).
    pub solutions: Vec<Vec<u64>>,
    /// The value and its bound in units of 10^-scale, and that scale. A listing has none.
    pub worth: Option<(i128, i128, u32)>,
    /// The best value for k = 1, 2, ... in the same units, if that was asked.
    pub each_k: Vec<i128>,
    /// How many solutions exist, if that is fewer than were asked for.
    pub available: Option<usize>,
    /// The trade-off's total capacities and overlaps in their units, if it was asked for.
    pub trade_off: Vec<(u128, i128)>,
    /// Whether a listing within a gap could go on, if that is known.
    pub has_more: Option<bool>,
    /// With explored ties: the most pairs in any matching that was found, and a proved limit on that.
    pub sizes: Option<(usize, usize)>,
}

impl Problem {
    /// The answer that a record was taken from. Its solutions and value are not checked again.
    ///
    /// # Errors
    /// If a key is not one of this problem's, or as for [`Problem::answer`].
    pub fn restore(&self, question: &Question, record: Record) -> Result<Answer> {
        let foreign = || Error::input("the stored solutions do not belong to this problem");
        let solutions = record.solutions.iter().map(|keys| self.elements(keys).ok_or_else(foreign));
        let mut answer = self.survey_in(Mode::of(self, question)?, question)?;
        answer.solutions = solutions.collect::<Result<_>>()?;
        answer.figures = answer.solutions.figures();
        answer.worth = record.worth.map(|(value, bound, scale)| Worth { value, bound, scale });
        (answer.each_k, answer.available) = (record.each_k, record.available);
        (answer.corners, answer.has_more, answer.sizes) = (record.trade_off, record.has_more, record.sizes);
        answer.advised()
    }
}

impl Answer {
    /// What [`Problem::restore`] needs, beside the problem and the question.
    pub fn record(&self) -> Record {
        let keys =
            |solution: Vec<u32>| solution.into_iter().map(|element| self.problem.key(element)).collect();
        Record {
            solutions: self.solutions.iter().map(keys).collect(),
            worth: self.worth.map(|worth| (worth.value, worth.bound, worth.scale)),
            each_k: self.each_k.clone(),
            available: self.available,
            trade_off: self.corners.clone(),
            has_more: self.has_more,
            sizes: self.sizes,
        }
    }

    /// All the solutions that the question's constraints leave.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// Lets another monitor follow and cancel the writing of this answer.
    #[must_use]
    pub fn with_monitor(self, monitor: Monitor) -> Self {
        Self { question: self.question.monitor(monitor), ..self }
    }
}
