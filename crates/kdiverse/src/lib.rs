//! The k most diverse minimum s-t cuts, stable matchings, best assignments, or solutions of any
//! problem whose solutions form a distributive lattice, with a proof that the choice is optimal.
//!
//! Build a [`Family`] with [`min_cuts`], [`stable_matchings`], [`assignments`], [`Ring`] or [`Sublattice`],
//! then ask it for [diverse solutions](Family::diverse), a [count](Family::count) or a
//! [list](Family::iter). This crate knows numbers only; `kdiverse-io` reads files and deals in names.
//!
//! ```
//! use kdiverse::Network;
//!
//! // A route of three links beside a route of two, from node 0 to node 4.
//! let links = [(0, 1, 10), (1, 2, 10), (2, 4, 10), (0, 3, 40), (3, 4, 40)];
//! let cuts = kdiverse::min_cuts(Network::from_edges(5, links)?, 0, 4)?;
//!
//! let three = cuts.diverse(3)?;
//! assert_eq!((three.value(), three.is_optimal()), (10, true));
//! assert_eq!(three.solutions().figures().distinct, 3);
//! # Ok::<(), kdiverse::Error>(())
//! ```
//!
//! The method is from Iwamasa, Matsuda, Morihira and Sumita, *A general framework for finding
//! diverse solutions via network flow and its applications* (2025), called "the paper" here. Work
//! runs on the current rayon thread pool, and no answer depends on its size.
//!
//! # A new problem
//!
//! A problem only has to describe its solutions as a [`Ring`]. Take the minimum vertex covers of a
//! bipartite graph. Each holds exactly one end of every edge of a maximum matching, and nothing
//! else. Let point `i` mean that it holds the right end of matched edge `i`:
//!
//! ```
//! use kdiverse::Ring;
//!
//! // Left vertex `i` is matched to right vertex `i`, for `i` below 3. Left vertex 3 is unmatched.
//! let matched = 3;
//! let edges = [(0, 0), (1, 1), (2, 2), (0, 1), (3, 2)];
//!
//! let mut ring = Ring::new(matched as usize);
//! for (left, right) in edges {
//!     match (left < matched, right < matched) {
//!         (true, true) => ring.needs(left, right), // without its left end, an edge needs its right
//!         (false, _) => ring.always(right),
//!         (_, false) => ring.never(left),
//!     };
//! }
//! for point in 0..matched {
//!     ring.element(None, Some(point)); // element 2i: the left end
//!     ring.element(Some(point), None); // element 2i + 1: the right end
//! }
//!
//! // Every answer is now held to the problem's own definition as well.
//! let covers = ring.family()?.with_check(move |cover| {
//!     edges.iter().all(|&(left, right)| cover.contains(&(2 * left)) || cover.contains(&(2 * right + 1)))
//! });
//!
//! assert_eq!(covers.count().to_u128(), Some(3));
//! let two: Vec<_> = covers.diverse(2)?.solutions().iter().collect();
//! assert_eq!(two, [[0, 2, 5], [1, 3, 5]]);
//! # Ok::<(), kdiverse::Error>(())
//! ```

mod assignment;
mod bits;
mod budget;
mod capacity;
mod check;
mod circulation;
mod components;
mod constraint;
mod curve;
mod cut;
mod distances;
mod diverse;
mod error;
mod family;
mod figures;
mod flow;
mod groups;
mod matching;
mod monitor;
mod objective;
mod options;
mod pool;
mod potential;
mod random;
mod ring;
mod solutions;
mod sublattice;
mod tally;

pub use assignment::{
    Aim, Aims, Assignments, Detour, NearAssignments, Round, Rule, Shortage, assignments, assignments_with,
};
pub use capacity::{Capacities, Capacity};
pub use constraint::Constraint;
pub use cut::{Alternatives, CheapestCuts, Corner, CutProblem, MinCuts, NearCuts, Network, min_cuts};
pub use diverse::Diverse;
pub use error::{Error, Result};
pub use family::{Count, Family, Iter};
pub use figures::Figures;
pub use matching::{
    Dropped, Explored, Fairness, Market, Preferences, Side, StableMatchings, stable_matchings,
};
pub use monitor::Monitor;
pub use options::{Measure, Options, Solver};
pub use potential::{Certificate, CertifiedArc, minimum_potential};
pub use ring::Ring;
pub use solutions::Solutions;
pub use sublattice::Sublattice;
