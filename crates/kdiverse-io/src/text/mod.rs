//! Bytes to cells and trees. Nothing here knows what a graph or a market is.

pub(crate) mod document;
pub(crate) mod geometry;
pub(crate) mod input;
pub(crate) mod lists;
pub(crate) mod moments;
pub(crate) mod number;
mod ordered;
pub(crate) mod scan;
pub(crate) mod strings;
pub(crate) mod table;
