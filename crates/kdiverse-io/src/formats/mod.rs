//! Files that define their own meaning.

pub(crate) mod lattice;
pub(crate) mod market;
pub(crate) mod network;
pub(crate) mod plan;
pub(crate) mod poset;
