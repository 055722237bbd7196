//! What the readers make and the problems take: graphs, markets and orders with names.

mod attribute;
mod graph;
mod incidence;
mod market;
mod names;
mod order;
mod parts;
mod terminals;
mod terms;

pub(crate) use attribute::Attribute;
pub use graph::NamedGraph;
pub(crate) use incidence::Incidence;
pub use market::NamedMarket;
pub(crate) use names::Match;
pub use names::Names;
pub use order::{NamedLattice, NamedPoset};
pub use parts::{Amounts, GraphParts, LatticeParts, PosetParts, SideParts};
pub use terms::Terms;
