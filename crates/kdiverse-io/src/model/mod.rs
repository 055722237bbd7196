//! What the readers make and the problems take: graphs, markets and orders with names.

mod attribute;
mod details;
mod graph;
mod incidence;
mod market;
pub(crate) mod members;
mod names;
mod node_fields;
mod order;
mod parts;
pub(crate) mod plurals;
mod terminals;
mod terms;

pub(crate) use attribute::{Attribute, described, with_details};
pub(crate) use details::{Details, LONGITUDE_LATITUDE, system_name, system_title};
pub use graph::NamedGraph;
pub(crate) use incidence::Incidence;
pub use market::NamedMarket;
pub(crate) use names::Match;
pub use names::Names;
pub(crate) use node_fields::NodeFields;
pub use order::{NamedLattice, NamedPoset};
pub use parts::{Amounts, DetailParts, GraphParts, LatticeParts, PosetParts, SideParts};
pub use terms::Terms;
pub(crate) use terms::by_list;
