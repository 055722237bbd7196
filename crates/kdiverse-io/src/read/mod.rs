//! Cells and trees to the model, with a file for each format.

mod foreign;
mod graph;
mod lattice;
mod market;
mod members;
mod names;
mod poset;
#[cfg(test)]
mod tests;
mod unused;

pub use graph::{
    GraphFormat, GraphOptions, account_for_attributes, attach_attributes, read_graph, read_graphs,
};
pub use lattice::read_lattice;
pub use market::{Layout, MarketFormat, MarketOptions, ScoreRows, Unlisted, read_market, read_round};
pub(crate) use members::{Entry, Finder, Priced, Scheme, read_amounts, read_plan};
pub use names::read_names;
pub use poset::read_poset;
