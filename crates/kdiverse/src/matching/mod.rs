//! Stable matchings.

mod preferences;

pub use preferences::Preferences;
