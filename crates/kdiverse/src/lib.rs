//! The k most diverse solutions of a problem whose solutions form a distributive lattice.

mod capacity;
mod cut;
mod error;
mod matching;

pub use capacity::{Capacities, Capacity};
pub use cut::Network;
pub use error::{Error, Result};
pub use matching::Preferences;
