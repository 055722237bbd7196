//! The best value against k. Each point is a solve, so larger problems get fewer points, or none.

use kdiverse::Solver;

use super::literal::{list, object, text};
use crate::write::summary::{self, evenly};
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
    // The paper's reductions grow with k, and would give the same values.
    let (ks, options) = (sampled_ks(answer), answer.question.options()?.0.solver(Solver::Auto));
    for (&k, value) in ks.iter().zip(answer.best_values(ks.iter().copied(), &options)) {
        match value {
            Ok(value) => points.push((k, value)),
            // So many cuts do not exist, or their total is too large: the curve ends here.
            Err(error) if matches!(error.kind(), ErrorKind::NoSolution | ErrorKind::Limit) => break,
            Err(error) => return Err(error),
        }
    }
    let (goal, name) = (answer.goal(), answer.value_name());
    let point = |&(k, value): &(usize, i128)| {
        list([k.to_string(), text(worth.digits(value)), goal.mean_divisor(k as u64).to_string()])
    };
    Ok((points.len() > 1).then(|| {
        object([
            ("name", text(&name)),
            ("meanName", text(goal.mean_name(&name))),
            ("asked", answer.question.k.to_string()),
            ("points", list(points.iter().map(point))),
        ])
    }))
}

/// The corners of total capacity against sharing, if they were asked for.
pub(super) fn trade_off(answer: &Answer) -> Option<String> {
    let rows = summary::trade_off(answer);
    let (titles, corners) = rows.split_first()?;
    let cells = |row: &[String; 3]| list(row.iter().map(text));
    let fields = [
        ("about", text(summary::on_trade_off(answer))),
        ("titles", cells(titles)),
        ("corners", list(corners.iter().map(cells))),
    ];
    Some(object(fields))
}

fn sampled_ks(answer: &Answer) -> Vec<usize> {
    let question = &answer.question;
    let size = answer.work_per_solve().filter(|_| !question.each_k);
    let points = size.and_then(|size| WORK.checked_div(size)).unwrap_or(0).min(MOST_POINTS);
    if points < FEWEST_POINTS {
        return Vec::new();
    }
    let last = if answer.goal().extends_past_k() { question.k.max(SHORTEST_RANGE) } else { question.k };
    let mut ks = [vec![1, question.k], evenly(2, last, points - 1)].concat();
    ks.sort_unstable();
    ks.dedup();
    ks
}
