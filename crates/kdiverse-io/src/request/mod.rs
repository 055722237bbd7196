//! A question as one value: the problem, its inputs and its options.

pub(crate) mod clashes;
