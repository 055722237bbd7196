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

use crate::error::fits_in_memory;
use crate::{Error, Monitor, Result, Solver};

/// Solves `problem` and checks the proof. `start` must be feasible; only [`Solver::Auto`] gains
/// from its being good.
pub(crate) fn solve(
    problem: Tension,
    start: Vec<i32>,
    solver: Solver,
    monitor: &Monitor,
) -> Result<Certificate> {
    monitor.check()?;
    let (mut potential, flow) = match solver {
        Solver::Auto => descent::solve(&problem, start, monitor)?,
        Solver::MinCostFlow => by_min_cost_flow::solve(&problem, start, monitor)?,
        Solver::MaxFlow => descent::prove(&problem, by_max_flow::solve(&problem, monitor)?, monitor)?,
    };
    // A node with no chain to the bottom or top may leave `0..=k`; clamping it costs nothing.
    for level in &mut potential {
        *level = (*level).clamp(0, problem.k);
    }
    Certificate::checked(problem, potential.into_iter().map(|level| level as u32).collect(), flow)
}

/// The most memory that a reduction's network may take. It also keeps arc indices within `u32`.
const MOST_BYTES: u128 = 8 << 30;

fn refuse_if_too_large(arcs: u128, bytes_per_arc: usize) -> Result<()> {
    let bytes = arcs * bytes_per_arc as u128;
    if bytes <= MOST_BYTES && fits_in_memory(bytes) {
        Ok(())
    } else {
        Err(Error::NetworkTooLarge { arcs, bytes })
    }
}
