//! The best value against k. Each point is a solve, so larger problems get fewer points, or none.

use kdiverse::Solver;

use super::answer::Answer;
use super::goal::Goal;
use super::mode::Mode;
use crate::{ErrorKind, Result};

const MOST_POINTS: usize = 10;
const FEWEST_POINTS: usize = 4;
/// The number of points, times the elements that each solve works on.
const WORK: usize = 400_000;
/// Less where a person waits for the answer after each change, and there is only one thread.
const WORK_ON_THE_PAGE: usize = WORK / 4;
/// A small k is shown with what a few more solutions would bring.
const SHORTEST_RANGE: usize = 8;

impl Answer {
    /// Some rising k, each with its best value in the units of this answer's.
    pub(crate) fn curve(&self) -> Result<Vec<(usize, i128)>> {
        self.curve_within(WORK)
    }

    pub(crate) fn quick_curve(&self) -> Result<Vec<(usize, i128)>> {
        self.curve_within(WORK_ON_THE_PAGE)
    }

    fn curve_within(&self, most_work: usize) -> Result<Vec<(usize, i128)>> {
        let mut points: Vec<(usize, i128)> = (1..).zip(self.found.each_k.iter().copied()).collect();
        // The paper's reductions grow with k, and would give the same values.
        let (ks, options) = (self.sampled_ks(most_work), self.question.options()?.0.solver(Solver::Auto));
        for (&k, value) in ks.iter().zip(self.best_values(ks.iter().copied(), &options)) {
            match value {
                Ok(value) => points.push((k, value)),
                // So many cuts do not exist, or their total is too large: the curve ends here.
                Err(error) if matches!(error.kind(), ErrorKind::NoSolution | ErrorKind::Limit) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(points)
    }

    fn sampled_ks(&self, most_work: usize) -> Vec<usize> {
        let (question, goal) = (&self.question, self.goal());
        // The other modes are not exact.
        let work = match self.mode() {
            Mode::Family if goal != Goal::Min && !self.problem.is_searched() => self.family.in_some().len(),
            Mode::Sharing { cuts, .. } => cuts.work_to_share(),
            _ => 0,
        };
        let points = most_work.checked_div(work).unwrap_or(0).min(MOST_POINTS);
        if points < FEWEST_POINTS || question.each_k || self.found.worth.is_none() {
            return Vec::new();
        }
        // A penalty has no cost for more than k uses.
        let last = if goal == Goal::Penalty { question.k } else { question.k.max(SHORTEST_RANGE) };
        let mut ks = [vec![1, question.k], evenly(2, last, points - 1)].concat();
        ks.sort_unstable();
        ks.dedup();
        ks
    }
}

/// Up to `most` numbers, at least 2, spaced evenly from `first` to `last`.
pub(crate) fn evenly(first: usize, last: usize, most: usize) -> Vec<usize> {
    let Some(span) = last.checked_sub(first) else { return Vec::new() };
    let gaps = span.min(most - 1) as u64;
    (0..=gaps).map(|step| first + (step * span as u64 / gaps.max(1)) as usize).collect()
}
