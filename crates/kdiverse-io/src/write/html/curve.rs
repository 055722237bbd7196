//! The best value against k. Each point is a solve, so larger problems get fewer points, or none.

use kdiverse::Solver;

use super::literal::{list, object, text};
use crate::job::Subject;
use crate::job::explain::explain;
use crate::write::summary;
use crate::{Answer, ErrorKind, Result};

const MOST_POINTS: usize = 10;
const FEWEST_POINTS: usize = 4;
/// The number of points, times the elements that each solve works on.
const WORK: usize = 400_000;
/// A small k is shown with what a few more solutions would bring.
const SHORTEST_RANGE: usize = 8;

pub(super) fn of(answer: &Answer) -> Result<Option<String>> {
    let Some(worth) = answer.worth else { return Ok(None) };
    let mut points: Vec<(usize, i128)> = (1..).zip(answer.each_k.iter().copied()).collect();
    for k in sampled_ks(answer) {
        match best_value(answer, k) {
            Ok(value) => points.push((k, value)),
            // So many cuts do not exist, or their total is too large: the curve ends here.
            Err(error) if matches!(error.kind(), ErrorKind::NoSolution | ErrorKind::Limit) => break,
            Err(error) => return Err(error),
        }
    }
    Ok((points.len() > 1).then(|| {
        object([
            ("measure", text(answer.measure())),
            ("name", text(summary::value_name(answer))),
            ("asked", answer.question.k.to_string()),
            (
                "points",
                list(points.iter().map(|&(k, value)| list([k.to_string(), text(worth.digits(value))]))),
            ),
        ])
    }))
}

fn sampled_ks(answer: &Answer) -> Vec<usize> {
    let question = &answer.question;
    let size = match &*answer.problem.subject {
        _ if question.each_k || answer.problem.exploring().is_some() => 0,
        // These solves work on the whole network, and build their cuts too.
        Subject::Cut(cut) if question.max_share.is_some() => 4 * cut.problem.network().edge_count(),
        _ => answer.family.in_some().len(),
    };
    let points = WORK.checked_div(size).unwrap_or(0).min(MOST_POINTS);
    if points < FEWEST_POINTS {
        return Vec::new();
    }
    // A penalty says nothing about more than k uses.
    let last = if question.penalty.is_some() { question.k } else { question.k.max(SHORTEST_RANGE) };
    let mut ks = [vec![1, question.k], evenly(2, last, points - 1)].concat();
    ks.sort_unstable();
    ks.dedup();
    ks
}

fn best_value(answer: &Answer, k: usize) -> Result<i128> {
    if !answer.is_from_family() {
        return answer.best_value(k);
    }
    // All solvers give the same value, and the paper's reductions grow with k.
    answer.family.best_value(k, &answer.question.options()?.0.solver(Solver::Auto)).map_err(explain)
}

/// Up to `most` numbers, at least 2, spaced evenly from `first` to `last`.
pub(super) fn evenly(first: usize, last: usize, most: usize) -> Vec<usize> {
    let Some(span) = last.checked_sub(first) else { return Vec::new() };
    let gaps = span.min(most - 1) as u64;
    (0..=gaps).map(|step| first + (step * span as u64 / gaps.max(1)) as usize).collect()
}
