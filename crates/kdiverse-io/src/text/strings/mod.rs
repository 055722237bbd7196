//! Many short strings: storing them, comparing them loosely, and suggesting one for another.

mod fold;
mod suggest;
mod texts;

pub(crate) use fold::{canonical_number, cleaned, folded};
pub(crate) use suggest::{closest, did_you_mean, slips};
pub(crate) use texts::{Interner, Texts};
