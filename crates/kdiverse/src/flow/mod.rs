//! Maximum flow and minimum cost flow, on networks with excesses and deficits.
//!
//! To *route* is to cancel excess against deficits, until no path with room joins the two.
//! [`residual`] defines those terms.
//!
//! No maximum flow algorithm wins everywhere, so two share one residual network. [`trees`] goes
//! first: it is the fastest where paths are short, and never looks far from the imbalance. Once
//! paths prove long, or it has cost more than a few passes, [`pseudoflow`] takes over and moves
//! excess in bulk. Costs here are for n nodes and m arcs.

mod amount;
mod arc;
mod forest;
mod min_cost;
mod pseudoflow;
mod region;
mod residual;
mod side;
#[cfg(test)]
mod tests;
mod trees;
mod wave;

pub(crate) use amount::{Amount, Wide, with_narrowest};
pub(crate) use min_cost::{ConvexArcs, min_cost_flow};
use region::Region;
pub(crate) use residual::{Link, Residual};
use trees::Outcome;

use crate::{Monitor, Result};

/// The kind of imbalance that routing may leave at other nodes than where it began. The other kind
/// can only shrink where it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Moving {
    Excess,
    Deficit,
}

/// About the memory that a residual network and the algorithms on it take.
pub(crate) fn bytes_for<F>(nodes: usize, links: usize) -> u128 {
    links as u128 * (24 + 2 * size_of::<F>() as u128) + nodes as u128 * (44 + 2 * size_of::<F>() as u128)
}

/// Cancels excess against deficits until no path with room leads from one to the other.
pub(crate) fn maximum_flow<F: Amount>(network: &mut Residual<F>, monitor: &Monitor) -> Result<()> {
    wave::push_through_acyclic_part(&mut network.whole(), monitor)?;
    route_within_regions(network, monitor)?;
    route(network, Moving::Excess, monitor)
}

/// As [`maximum_flow`], in time that can be far below a pass over the arcs if little is left to do.
pub(crate) fn route<F: Amount>(network: &mut Residual<F>, moving: Moving, monitor: &Monitor) -> Result<()> {
    match trees::route(&mut network.whole(), monitor)? {
        Outcome::Maximal => Ok(()),
        Outcome::PathsTooLong | Outcome::TooMuchWork => route_in_bulk(&mut network.whole(), moving, monitor),
    }
}

/// Routes excess within each region, in parallel. [`route`] must follow, for the paths between regions.
pub(crate) fn route_within_regions<F: Amount>(network: &mut Residual<F>, monitor: &Monitor) -> Result<()> {
    network.whole().for_each_part(|part| match trees::route(part, monitor)? {
        Outcome::TooMuchWork => route_in_bulk(part, Moving::Excess, monitor),
        // Long paths are likely to cross the borders, and would have to be found again.
        Outcome::Maximal | Outcome::PathsTooLong => Ok(()),
    })
}

fn route_in_bulk<F: Amount>(region: &mut Region<F>, moving: Moving, monitor: &Monitor) -> Result<()> {
    match moving {
        Moving::Excess => pseudoflow::route::<{ side::EXCESS }, F>(region, monitor),
        Moving::Deficit => pseudoflow::route::<{ side::DEFICIT }, F>(region, monitor),
    }
}
