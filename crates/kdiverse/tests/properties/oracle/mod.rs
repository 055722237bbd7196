//! Random instances, and their solutions by the definitions. No answer here comes from the library.

pub mod graph;
pub mod market;
pub mod measure;
pub mod random;
pub mod ring;
pub mod round;
pub mod terms;

use std::collections::BTreeSet;

use graph::Graph;
use kdiverse::{Constraint, Diverse, Family, Options, Solver, Sublattice};
use market::Lists;
use random::Random;
use ring::{Implications, Tuples};

/// A solution's elements, rising.
pub type Set = Vec<u32>;

pub const SOLVERS: [Solver; 3] = [Solver::Auto, Solver::MinCostFlow, Solver::MaxFlow];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    EdgeCuts,
    VertexCuts,
    Matchings,
    Ring,
    GeneratedRing,
    Sublattice,
}

pub const KINDS: [Kind; 6] =
    [Kind::EdgeCuts, Kind::VertexCuts, Kind::Matchings, Kind::Ring, Kind::GeneratedRing, Kind::Sublattice];

/// A family, beside what brute force says that it holds.
pub struct Case {
    pub name: String,
    pub family: Family,
    /// Sorted, and never empty.
    pub solutions: Vec<Set>,
    /// Each element's order and rank there, where the `abs` measure applies.
    pub positions: Option<Vec<(u32, u32)>>,
}

impl Case {
    /// `None` if the instance that is drawn has no solution.
    fn draw(kind: Kind, seed: u64, random: &mut Random) -> Option<Self> {
        let (family, solutions, positions) = match kind {
            Kind::EdgeCuts | Kind::VertexCuts => {
                let graph = Graph::draw(random, kind == Kind::VertexCuts);
                let (_, solutions) = graph.minimum_cuts()?;
                (Family::clone(&graph.problem().min_cuts(&Options::new()).unwrap()), solutions, None)
            }
            Kind::Matchings => {
                let lists = Lists::draw(random);
                let positions = lists.pairs().into_iter().map(|(a, b)| (a, lists.rank(0, a, b))).collect();
                let family = Family::clone(&kdiverse::stable_matchings(lists.market()));
                (family, lists.stable_matchings(), Some(positions))
            }
            Kind::Ring | Kind::GeneratedRing => {
                let rules = Implications::draw(random, kind == Kind::GeneratedRing);
                let solutions = Some(rules.solutions()).filter(|all| !all.is_empty())?;
                (rules.ring().family().unwrap(), solutions, None)
            }
            Kind::Sublattice => {
                let tuples = Tuples::draw(random);
                let family = Family::clone(&Sublattice::generated_by(&tuples.0).unwrap());
                (family, tuples.solutions(), Some(tuples.choices()))
            }
        };
        Some(Self { name: format!("{kind:?}, seed {seed}"), family, solutions, positions })
    }

    /// An answer's solutions, each of which must be one of the family's.
    pub fn members(&self, answer: &Diverse) -> Vec<Set> {
        let sets: Vec<Set> = answer.solutions().iter().collect();
        for set in &sets {
            assert!(self.solutions.binary_search(set).is_ok(), "{}: {set:?} is no solution", self.name);
        }
        sets
    }

    /// The elements that some solution uses, rising.
    pub fn elements(&self) -> Set {
        sorted(self.solutions.iter().flatten().copied())
    }
}

/// `count` cases of one kind, each with the stream that drew it.
pub fn cases_of(kind: Kind, count: usize) -> impl Iterator<Item = (Case, Random)> {
    let drawn = Random::streams(u64::MAX)
        .filter_map(move |(seed, mut random)| Some((Case::draw(kind, seed, &mut random)?, random)));
    drawn.take(count)
}

/// `count` cases of every kind.
pub fn cases(count: usize) -> impl Iterator<Item = (Case, Random)> {
    KINDS.into_iter().flat_map(move |kind| cases_of(kind, count))
}

/// What the library lists, sorted but with any repeats left in.
pub fn listed(family: &Family) -> Vec<Set> {
    let mut all: Vec<Set> = family.iter().map(Result::unwrap).collect();
    all.sort();
    all
}

/// A few constraints on so many elements or the one past them, and the solutions that meet those.
pub fn draw_constraints(elements: usize, random: &mut Random, all: &[Set]) -> (Vec<Constraint>, Vec<Set>) {
    let kinds = [Constraint::Force as fn(_) -> _, Constraint::Forbid];
    let count = random.within(0..=3);
    let constraints: Vec<_> =
        (0..count).map(|_| random.pick(&kinds)(random.below(elements as u32 + 1))).collect();
    (constraints.clone(), meeting(all, &constraints))
}

pub fn meeting(all: &[Set], constraints: &[Constraint]) -> Vec<Set> {
    let meets = |set: &Set, constraint: &Constraint| match *constraint {
        Constraint::Force(pair) => set.contains(&pair),
        Constraint::Forbid(pair) => !set.contains(&pair),
        _ => unreachable!(),
    };
    all.iter().filter(|set| constraints.iter().all(|own| meets(set, own))).cloned().collect()
}

/// Sorted, without repeats.
pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<BTreeSet<T>>().into_iter().collect()
}

/// The least price, and the solutions that have it.
pub fn cheapest<P: Ord>(solutions: &[Set], price: impl Fn(&Set) -> P) -> Option<(P, Vec<Set>)> {
    let least = solutions.iter().map(&price).min()?;
    let best = solutions.iter().filter(|set| price(set) == least).cloned().collect();
    Some((least, best))
}
