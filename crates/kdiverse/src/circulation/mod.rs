//! Solutions that are the whole-number circulations of a network: the other side of duality from
//! the ideals of a poset.
//!
//! - A *channel* is an arc that carries from 0 up to its `most`.
//! - The first channels are the *elements*. Each carries at most 1, and a solution is those that do.
//!   The other channels form a forest, so the elements decide them.
//! - The *base* is one solution, which the channels hold. Every other differs from it by cycles.
//! - A *sum* is a flow that k solutions add up to.
//!
//! Invariants: some solutions hold each element and some do not. Every tie falls by the order of the nodes and
//! channels, never by the elements' ids, so whoever orders the network holds the lot.

mod cheapest;
mod copies;
mod count;
mod cycles;
mod flows;
mod layers;
mod limited;
mod narrow;
mod pricing;
mod proof;
mod ranked;
mod split;
mod walk;

pub(crate) use copies::Copies;
pub(crate) use cycles::{Cycle, Step};
pub(crate) use flows::{Channel, Flows};
pub(crate) use layers::{Layers, Load};
pub(crate) use limited::{Limited, PASSES};
pub(crate) use narrow::{Reduced, free_channels};
pub(crate) use pricing::{Pricing, Solved};
pub(crate) use ranked::Ranked;
pub(crate) use walk::CycleWalk;
