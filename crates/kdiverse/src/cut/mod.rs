//! Minimum s-t cuts.

mod network;

pub use network::Network;
