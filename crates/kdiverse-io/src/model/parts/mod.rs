//! Named inputs taken apart into plain lists, and put together from them.
//!
//! This is how data that is already in memory joins the path that files take, and how an input is
//! stored without its file. Putting together checks every length and index.

mod amounts;
mod details;
mod graph;
mod order;
mod side;

pub use amounts::Amounts;
pub use details::DetailParts;
pub use graph::GraphParts;
pub use order::{LatticeParts, PosetParts};
pub use side::SideParts;

use crate::{Error, Result};

pub(super) fn require(holds: bool, what: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::input(format!("the parts do not fit together: {what}"))) }
}

pub(super) fn all_below<'a>(indices: impl IntoIterator<Item = &'a u32>, count: usize) -> bool {
    indices.into_iter().all(|&index| (index as usize) < count)
}
