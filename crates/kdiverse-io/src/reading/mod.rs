//! How each table is understood, as plain data. `sniff` makes it, and `load` follows it.

mod role;
mod stated;
mod table;

pub(crate) use role::LISTING;
pub use role::Role;
pub(crate) use stated::Stated;
pub use table::{Column, TableLayout, TableReading};
