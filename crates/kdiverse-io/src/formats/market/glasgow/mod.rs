//! Glasgow text, in its dialects.

pub(crate) mod fast;
mod layout;
mod quotas;
pub(crate) mod sides;
pub(crate) mod supervised;
