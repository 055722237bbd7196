//! The points of the charts that cannot be worked out from the solutions.

use serde::Serialize;

use crate::Answer;
use crate::write::summary;

/// The best value against k.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Curve {
    name: String,
    mean_name: String,
    asked: usize,
    /// Each k, its exact value, and what that is divided by for the mean.
    points: Vec<(usize, String, u64)>,
}

pub(super) fn curve(answer: &Answer, points: &[(usize, i128)]) -> Option<Curve> {
    let (goal, name) = (answer.goal(), answer.value_name());
    let point = |&(k, value): &(usize, i128)| (k, answer.digits(value), goal.mean_divisor(k as u64));
    let (mean_name, points) = (goal.mean_name(&name), Vec::from_iter(points.iter().map(point)));
    (points.len() > 1).then_some(Curve { name, mean_name, asked: answer.question.k, points })
}

/// The corners of total capacity against sharing.
#[derive(Serialize)]
pub(super) struct TradeOff {
    about: String,
    titles: [String; 3],
    corners: Vec<[String; 3]>,
}

pub(super) fn trade_off(answer: &Answer) -> Option<TradeOff> {
    let mut rows = summary::trade_off(answer).into_iter();
    Some(TradeOff { titles: rows.next()?, corners: rows.collect(), about: summary::on_trade_off(answer) })
}
