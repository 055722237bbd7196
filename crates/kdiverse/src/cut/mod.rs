//! Minimum s-t cuts, and dearer cuts that share few edges.

mod check;
mod minimum;
mod near;
mod network;
mod opposite;
mod problem;
mod share;
mod shortest;

use std::ops::Deref;
use std::sync::Arc;

pub use near::{CheapestCuts, Corner, NearCuts};
pub use network::Network;
pub use problem::CutProblem;
use problem::{EdgeProblem, Role};

use crate::{Family, Options, Result};

/// All minimum cuts between two nodes. [`CutProblem`] has more terminals, and vertex cuts.
///
/// ```
/// use kdiverse::Network;
///
/// // Two routes of two edges each, from node 0 to node 3.
/// let network = Network::from_edges(4, [(0, 1, 5), (1, 3, 5), (0, 2, 7), (2, 3, 7)])?;
/// let cuts = kdiverse::min_cuts(network, 0, 3)?;
/// assert_eq!((cuts.capacity(), cuts.count().to_u128()), (12, Some(4)));
/// assert_eq!(cuts.diverse(2)?.value(), 4);
/// # Ok::<(), kdiverse::Error>(())
/// ```
///
/// # Errors
/// If a terminal is unknown or both are one node, no cut is finite, or its capacity overflows.
pub fn min_cuts(network: impl Into<Arc<Network>>, source: u32, sink: u32) -> Result<MinCuts> {
    CutProblem::new(network, &[source], &[sink])?.min_cuts(&Options::new())
}

/// Every minimum cut of a network. It dereferences to their [`Family`], whose elements are the
/// numbers of edges, or of nodes for vertex cuts.
#[derive(Debug, Clone)]
pub struct MinCuts {
    family: Family,
    capacity: u128,
}

impl MinCuts {
    /// The capacity that each of them has. It is zero when no path joins the terminals.
    pub fn capacity(&self) -> u128 {
        self.capacity
    }
}

impl Deref for MinCuts {
    type Target = Family;

    fn deref(&self) -> &Family {
        &self.family
    }
}
