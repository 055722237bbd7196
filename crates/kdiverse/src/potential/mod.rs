//! Integer potentials of least convex cost: the problem that every question here reduces to.
//!
//! [`tension`] states the problem and its terms. [`descent`] is the default solver, and
//! [`by_min_cost_flow`] and [`by_max_flow`] are the paper's two reductions. Each result passes the
//! check in [`certificate`]. Costs here are for n nodes and m arcs.

mod by_max_flow;
mod by_min_cost_flow;
mod certificate;
mod descent;
mod dual;
mod estimate;
mod minimum;
mod tension;

pub use certificate::{Certificate, CertifiedArc};
pub(crate) use dual::Flow;
pub(crate) use estimate::estimate;
pub use minimum::minimum_potential;
pub(crate) use tension::Tension;

use crate::curve::Curve;
use crate::{Monitor, Result, Solver};

/// Solves `problem` and checks the proof. `start` must be feasible; only [`Solver::Auto`] gains
/// from its being good.
pub(crate) fn solve(
    problem: Tension,
    start: Vec<i32>,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Certificate> {
    monitor.check()?;
    let solved = match solver {
        Solver::Auto => descent::solve(&problem, &start, monitor)?,
        Solver::MinCostFlow => by_min_cost_flow::solve(&problem, start, monitor)?,
        Solver::MaxFlow => descent::prove(&problem, &by_max_flow::solve(&problem, monitor)?, monitor)?,
    };
    certified(problem, solved)
}

/// Solves the arcs of an earlier problem under another curve, for a k that is greater but at most double.
/// Going on from the earlier proof takes a few rounds, and often one if k rises by one.
pub(crate) fn solve_next(earlier: Certificate, curve: Curve, monitor: &Monitor) -> Result<Certificate> {
    let Certificate { mut problem, potential, flow, .. } = earlier;
    let scaled = |level: u32| (i64::from(level) * i64::from(curve.most()) / i64::from(problem.k)) as i32;
    let start: Vec<i32> = potential.into_iter().map(scaled).collect();
    problem.k = curve.most();
    let curves = std::mem::replace(&mut problem.curves, vec![curve]);
    let solved = descent::resume(&problem, &start, (&flow, &curves), monitor)?;
    certified(problem, solved)
}

fn certified(problem: Tension, (mut potential, flow): (Vec<i32>, Flow)) -> Result<Certificate> {
    // A node with no chain to the bottom or top may leave `0..=k`; clamping it costs nothing.
    for level in &mut potential {
        *level = (*level).clamp(0, problem.k);
    }
    Certificate::checked(problem, potential.into_iter().map(|level| level as u32).collect(), flow)
}
