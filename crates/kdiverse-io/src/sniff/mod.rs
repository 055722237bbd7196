//! Cells and what the user stated, to a reading and its doubts. All guessing about tables is here.

pub(crate) mod by_person;
pub(crate) mod foreign;
pub(crate) mod header;
pub(crate) mod lexicon;
pub(crate) mod market;
pub(crate) mod members;
pub(crate) mod network;
pub(crate) mod periods;
pub(crate) mod stated;
pub(crate) mod terminals;
pub(crate) mod unused;
