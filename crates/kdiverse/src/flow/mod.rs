//! Maximum flow and minimum cost flow, on networks with excesses and deficits.

mod amount;
mod min_cost;
mod push_relabel;
mod residual;

pub(crate) use amount::{Amount, Wide, with_narrowest};
pub(crate) use min_cost::{CostArc, min_cost_flow};
pub(crate) use residual::{Link, Residual};

use crate::{Monitor, Result};

/// Moves excess to deficits until no path with room leads from one to the other.
pub(crate) fn route<F: Amount>(network: &mut Residual<F>, monitor: &Monitor) -> Result<()> {
    push_relabel::route(network, monitor)
}
