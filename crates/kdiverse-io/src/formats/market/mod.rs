//! The formats of markets that say themselves what everything is.

pub(crate) mod glasgow;
pub(crate) mod limits;
pub(crate) mod mapping;
pub(crate) mod preflib;
