//! Cells and what the user stated, to a reading and its doubts. All guessing about tables is here.

pub(crate) mod header;
pub(crate) mod lexicon;
pub(crate) mod stated;
pub(crate) mod unused;
