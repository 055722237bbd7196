//! The questions about assignments within a gap of the best total.

use kdiverse::{NearAssignments, Options};

use super::{Answer, Mode, Question};
use crate::explain::explain;
use crate::problems::Allocation;
use crate::{Error, Problem, Result};

impl Problem {
    /// Puts a question to the assignments within a gap that meet the constraints.
    pub(super) fn ask_relaxed<T>(
        &self,
        question: &Question,
        gap: u128,
        ask: impl FnOnce(&NearAssignments, &Options) -> kdiverse::Result<T>,
    ) -> Result<T> {
        let allocation: &Allocation =
            self.about().ok_or_else(|| Error::input("this gap applies only to assignments"))?;
        self.refuse_absent(question)?;
        let (near, options) =
            (allocation.near(gap, &question.constraints(), &question.monitor), question.options()?.0);
        near.and_then(|near| ask(&near, &options)).map_err(|error| match error.is_no_solution() {
            true => {
                self.with_way_out(self.contradiction("assignment within the gap", &question.pins), question)
            }
            false => explain(error),
        })
    }
}

impl Answer {
    /// The worst total rank, score or cost that `--within` allows an assignment, in exact decimal digits, if it sets one.
    pub fn total_limit(&self) -> Option<String> {
        let (Mode::Relaxed { gap } | Mode::RelaxedListing { gap }) = self.mode else { return None };
        self.problem.about::<Allocation>()?.limit(gap)
    }
}
