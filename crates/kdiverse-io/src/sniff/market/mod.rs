//! What the tables of a market are: their layouts, and the roles of their columns.

mod bids;
mod choices;
mod clues;
pub(crate) mod concerns;
mod grid;
pub(crate) mod layout;
pub(crate) mod limits;
mod long;
pub(crate) mod matrix;
mod names;
mod qualtrics;
mod questions;
pub(crate) mod rows;
mod senders;
pub(crate) mod shape;
pub(crate) mod shared;
pub(crate) mod sheets;
pub(crate) mod sides;
mod terms;
mod unnamed;
