//! What to optimise, and how.

use crate::curve::Curve;
use crate::error::within_limit;
use crate::{Error, Monitor, Result};

const MOST_SOLUTIONS: u128 = 1_000_000;

/// What makes a choice of k solutions good. Each element counts by its weight.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Measure {
    /// Maximise the total, over every two solutions, of the elements that just one of them has.
    #[default]
    Sum,
    /// Maximise the elements that some solution uses.
    Cov,
    /// Maximise the total, over every two solutions, of how far apart their ranks are. It applies
    /// to stable matchings (the left side's ranks) and to sublattices, and takes no weights.
    Abs,
    /// Minimise the total cost of using each element 1, 2, ... k times; not using it costs 0.
    /// The costs must be convex, and any past the k-th are ignored.
    Penalty(Vec<i64>),
    /// Maximise the distance between the closest two of at most 2,000 solutions. That is NP-hard, so it
    /// is exact only for a family that is small enough to search. The bound is always proved.
    Min,
}

impl Measure {
    /// The measure that is solved or bounded in its place: the sum for the least distance, and else itself.
    pub(crate) fn additive(&self) -> &Self {
        if *self == Self::Min { &Self::Sum } else { self }
    }

    /// The cost of each number of uses. A gain is a negative cost.
    pub(crate) fn curve(&self, k: usize) -> Result<Curve> {
        let drops = 0..=checked_k(k)?;
        match self {
            Self::Sum | Self::Abs => Ok(Curve::new(drops, |uses| -uses * (k as i128 - uses))),
            Self::Min => Err(Error::Invalid("the min measure is no sum over elements".into())),
            Self::Cov => Ok(Curve::new(drops, |uses| -uses.min(1))),
            Self::Penalty(costs) if costs.len() < k => Err(Error::Invalid(format!(
                "the penalty needs a cost for each of 1 to {k} uses, but has only {}",
                costs.len()
            ))),
            Self::Penalty(costs) => {
                let curve =
                    Curve::new(drops, |uses| if uses == 0 { 0 } else { costs[uses as usize - 1].into() });
                match curve.costs.windows(3).position(|three| three[0] + three[2] < 2 * three[1]) {
                    Some(place) => Err(Error::NotConvex { uses: place + 1 }),
                    None => Ok(curve),
                }
            }
        }
    }

    /// The error for [`Measure::Abs`] on a family whose elements have no ranks.
    pub(crate) fn lacks_ranks() -> Error {
        Error::Invalid(
            "the abs measure needs ranks, so it applies only to stable matchings and lattices".into(),
        )
    }

    /// The value that a total cost stands for. Applied to a value, it gives the cost back.
    pub(crate) fn value_of(&self, cost: i128) -> i128 {
        if matches!(self, Self::Penalty(_)) { cost } else { -cost }
    }
}

pub(crate) fn checked_k(k: usize) -> Result<i32> {
    within_limit("k", k as u128, MOST_SOLUTIONS)?;
    if k == 0 { Err(Error::Invalid("k must be at least 1".into())) } else { Ok(k as i32) }
}

/// How the minimum k-potential problem is solved. All three give the same value.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Solver {
    /// Steepest descent with one arc for each pair, whatever k is. The fastest by far.
    #[default]
    Auto,
    /// The paper's reduction to minimum cost flow: an arc for each breakpoint of the measure.
    MinCostFlow,
    /// The paper's reduction to one maximum flow, on k copies of the poset.
    MaxFlow,
}

/// Settings for the calls that solve or count. Each call reads those that apply to it.
///
/// ```
/// use kdiverse::{Measure, Options};
///
/// let options = Options::new().measure(Measure::Cov).distinct(true);
/// ```
#[derive(Debug, Clone)]
pub struct Options {
    pub(crate) measure: Measure,
    pub(crate) solver: Solver,
    pub(crate) distinct: bool,
    pub(crate) spread: bool,
    pub(crate) effort: u32,
    pub(crate) monitor: Monitor,
}

impl Default for Options {
    fn default() -> Self {
        let (measure, solver, monitor) = Default::default();
        Self { measure, solver, distinct: false, spread: true, effort: 1, monitor }
    }
}

impl Options {
    /// The sum measure, the tuned solver, and spreading.
    pub fn new() -> Self {
        Self::default()
    }

    /// What to optimise.
    #[must_use]
    pub fn measure(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    /// Which solver finds the potential.
    #[must_use]
    pub fn solver(self, solver: Solver) -> Self {
        Self { solver, ..self }
    }

    /// Never repeat a solution, even at some cost in value. Gives fewer than k if fewer exist.
    #[must_use]
    pub fn distinct(self, distinct: bool) -> Self {
        Self { distinct, ..self }
    }

    /// Whether to remove needless repeats and push close solutions apart, at no cost in value.
    /// Without it the solutions are the paper's nested level sets.
    #[must_use]
    pub fn spread(self, spread: bool) -> Self {
        Self { spread, ..self }
    }

    /// Multiplies the work allowed to counting, spreading and the heuristic searches. Work is
    /// counted in steps, never by the clock, so answers are reproducible. Zero counts as one.
    #[must_use]
    pub fn effort(self, effort: u32) -> Self {
        Self { effort: effort.max(1), ..self }
    }

    /// Who follows the call, and may cancel it.
    #[must_use]
    pub fn monitor(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }
}
