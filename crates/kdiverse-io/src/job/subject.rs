//! What a problem is about: the names behind its element numbers.

use std::sync::Arc;

use kdiverse::{CutProblem, Fairness, Market, StableMatchings, Sublattice};

use super::Ties;
use crate::number::format_units;
use crate::{NamedGraph, NamedLattice, Names};

#[derive(Debug)]
pub(crate) enum Subject {
    Cut(Box<CutSubject>),
    Match(MatchSubject),
    Poset(Names),
    Lattice(NamedLattice, Sublattice),
}

#[derive(Debug)]
pub(crate) struct CutSubject {
    pub(crate) graph: NamedGraph,
    pub(crate) problem: CutProblem,
    pub(crate) terminals: [Vec<u32>; 2],
    pub(crate) cuts_vertices: bool,
    /// The capacity of a minimum cut. It and all others are units of 10^-scale.
    pub(crate) minimum: u128,
    pub(crate) scale: u32,
}

#[derive(Debug)]
pub(crate) struct MatchSubject {
    pub(crate) market: Arc<Market>,
    pub(crate) matchings: StableMatchings,
    pub(crate) names: [Names; 2],
    pub(crate) titles: [String; 2],
    /// The rule and its seed, if there are ties.
    pub(crate) ties: Option<(Ties, u64)>,
}

impl CutSubject {
    /// A node's label and id, or its id alone.
    pub(crate) fn node_label(&self, node: u32) -> String {
        let id = self.graph.names.get(node);
        match self.graph.label(node) {
            Some(label) if label != id => format!("{label} ({id})"),
            _ => id.into_owned(),
        }
    }

    /// The capacity of a checked cut, or of one of its elements.
    pub(crate) fn capacity(&self, cut: &[u32]) -> u128 {
        self.problem.capacity_of(cut).unwrap_or_default()
    }

    pub(crate) fn amount(&self, units: u128) -> String {
        format_units(units, self.scale)
    }
}

/// A side's mean rank over `size` pairs to `decimals` places, unless there are none.
pub(crate) fn mean_rank(fairness: Fairness, size: usize, decimals: u32) -> Option<String> {
    let (total, size) = (u128::from(fairness.total_rank) * 10u128.pow(decimals), size as u128);
    (total + size / 2).checked_div(size).map(|mean| format_units(mean, decimals))
}

impl Subject {
    /// The command's name.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Cut(_) => "cut",
            Self::Match(_) => "match",
            Self::Poset(_) => "poset",
            Self::Lattice(..) => "lattice",
        }
    }

    pub(crate) fn solution_noun(&self) -> &'static str {
        match self {
            Self::Cut(cut) if cut.cuts_vertices => "minimum vertex cut",
            Self::Cut(_) => "minimum cut",
            Self::Match(_) => "stable matching",
            _ => "solution",
        }
    }

    /// What a solution is made of, in the singular and the plural. The plural is its JSON key.
    pub(crate) fn member_nouns(&self) -> [&'static str; 2] {
        match self {
            Self::Cut(cut) if cut.cuts_vertices => ["vertex", "vertices"],
            Self::Cut(_) => ["edge", "edges"],
            Self::Match(_) => ["pair", "pairs"],
            Self::Poset(_) => ["element", "elements"],
            Self::Lattice(..) => ["choice", "choices"],
        }
    }

    /// A number of members, with its noun.
    pub(crate) fn members(&self, count: usize) -> String {
        format!("{count} {}", self.member_nouns()[usize::from(count != 1)])
    }

    /// The names of the least and the greatest solution.
    pub(crate) fn extreme_names(&self) -> [String; 2] {
        match self {
            Self::Cut(_) => ["source", "sink"].map(|end| format!("nearest the {end}")),
            Self::Match(market) => market.titles.each_ref().map(|title| format!("best for the {title}")),
            _ => ["least".into(), "greatest".into()],
        }
    }

    /// Every element, in a solution or not. For a lattice, those that some generator has.
    pub(crate) fn element_count(&self) -> usize {
        match self {
            Self::Cut(cut) if cut.cuts_vertices => cut.problem.network().node_count(),
            Self::Cut(cut) => cut.problem.network().edge_count(),
            Self::Match(market) => market.market.pair_count(),
            Self::Poset(names) => names.len(),
            Self::Lattice(_, lattice) => lattice.in_all().len() + lattice.in_some().len(),
        }
    }

    /// An element for people to read. It may hold users' text unescaped.
    pub(crate) fn label(&self, element: u32) -> String {
        match self {
            Self::Cut(cut) if cut.cuts_vertices => cut.node_label(element),
            Self::Cut(cut) => {
                let network = cut.problem.network();
                let (tail, head) = network.ends(element as usize);
                let link = if network.is_undirected(element as usize) { "--" } else { "->" };
                format!("{} {link} {}", cut.node_label(tail), cut.node_label(head))
            }
            Self::Poset(names) => names.get(element).into_owned(),
            Self::Match(_) | Self::Lattice(..) => {
                let (rows, (row, cell)) = self.row_names().zip(self.cell(element)).expect("these have rows");
                format!("{}: {cell}", rows.get(row))
            }
        }
    }

    /// The left agents or the orders, where solutions are best shown as a table with those as rows.
    pub(crate) fn row_names(&self) -> Option<&Names> {
        match self {
            Self::Match(market) => Some(&market.names[0]),
            Self::Lattice(named, _) => Some(&named.orders),
            _ => None,
        }
    }

    /// An element's row in that table, and what it puts there. Rows rise with elements.
    pub(crate) fn cell(&self, element: u32) -> Option<(u32, std::borrow::Cow<'_, str>)> {
        match self {
            Self::Match(market) => {
                let (left, right) = market.market.pair(element);
                Some((left, market.names[1].get(right)))
            }
            Self::Lattice(named, lattice) => {
                let (order, position) = lattice.choice(element);
                Some((order, named.values[order as usize].get(position)))
            }
            _ => None,
        }
    }
}
