//! A question as one value: the problem, its inputs and its options.

mod command;
pub(crate) mod names;
pub(crate) mod options;
pub(crate) mod packed;
pub(crate) mod readers;
pub(crate) mod setting;
mod stored;
pub(crate) mod value;
