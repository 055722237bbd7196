//! A market from its tables. Each fills a [`side::Side`] or a [`roster::Roster`], which are then linked by name.

pub(crate) mod capacities;
pub(crate) mod fields;
pub(crate) mod grades;
mod joined;
pub(crate) mod latest;
pub(crate) mod link;
pub(crate) mod long;
pub(crate) mod matrix;
mod mentions;
mod offers;
pub(crate) mod periods;
pub(crate) mod roster;
pub(crate) mod round;
mod shown;
pub(crate) mod side;
mod supervisors;
pub(crate) mod wide;
