//! Which way edges lead: what a file says, and what the options make of that.

use kdiverse::{Capacity, Network};
use rayon::slice::ParallelSliceMut;

use super::GraphOptions;
use crate::wording::quoted;
use crate::{Error, Level, NamedGraph, Notes, Result};

pub(super) const UNSTATED: &str = "directed, since the file does not say";

/// What a file says about direction.
#[derive(Default)]
pub(super) enum Direction {
    #[default]
    Unstated,
    Directed,
    Undirected,
    /// The links of a model, each of which is one pipe or cable, whichever way it is written.
    Links,
    /// Lines that are known only by their course, which may have been drawn from either end.
    Drawn,
    /// Whether each edge is undirected.
    ByEdge(Vec<bool>),
}

impl Direction {
    pub(super) fn by_edge(undirected: Vec<bool>) -> Self {
        match (undirected.contains(&true), undirected.contains(&false)) {
            (true, true) => Self::ByEdge(undirected),
            (true, false) => Self::Undirected,
            (false, _) => Self::Directed,
        }
    }

    /// Whether an edge that is written both ways may be one edge, listed twice.
    pub(super) fn may_double(&self, options: &GraphOptions) -> bool {
        let is_two_way =
            options.directed.map_or(!matches!(self, Self::Unstated | Self::Directed), |directed| !directed);
        is_two_way && !matches!(self, Self::Links) && !options.presence_only
    }

    /// Applies this or the option to a directed network, and says what the outcome rests on.
    pub(super) fn settle(
        self,
        network: Network,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> (Network, &'static str) {
        let described = match (options.directed, &self) {
            (Some(true), Self::Undirected | Self::Links) => {
                notes.warn("the file's edges are undirected, so --directed points each the way it happens to be written");
                "directed, as asked"
            }
            (Some(true), _) => "directed, as asked",
            (Some(false), _) => "undirected, as asked",
            (None, Self::Unstated) => UNSTATED,
            (None, Self::Directed) => "directed, as the file says",
            (None, Self::Undirected) => "undirected, as the file says",
            (None, Self::Links) => "undirected, as a model's links are",
            (None, Self::Drawn) => "undirected, since the lines do not name their ends",
            (None, Self::ByEdge(_)) => "partly undirected, as the file says",
        };
        let network = match (options.directed, self) {
            (Some(false), _) | (None, Self::Undirected | Self::Links | Self::Drawn) => {
                network.with_undirected(|_| true)
            }
            (None, Self::ByEdge(undirected)) => network.with_undirected(|edge| undirected[edge]),
            _ => network,
        };
        (network, described)
    }
}

/// Reads a yes or no in the spellings of GML, GraphML, JSON and spreadsheets.
pub(super) fn truth(text: &str) -> Option<bool> {
    let is_one_of = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    is_one_of(["1", "true", "yes"]).then_some(true).or(is_one_of(["0", "false", "no"]).then_some(false))
}

/// Whether a word such as "directed" or "two-way" means undirected.
pub(super) fn direction_word(text: &str) -> Option<bool> {
    let letters = || text.bytes().filter(|byte| !b" -_".contains(byte)).map(|byte| byte.to_ascii_lowercase());
    let is_one_of = |words: &[&str]| words.iter().any(|word| letters().eq(word.bytes()));
    let both = is_one_of(&["undirected", "mutual", "twoway", "2way", "bothways", "bidirectional"]);
    both.then_some(true)
        .or_else(|| is_one_of(&["directed", "oneway", "1way", "unidirectional"]).then_some(false))
}

/// Reads whether an edge or a graph is undirected, from a "directed" flag or from a word.
pub(super) fn is_undirected(text: &str) -> Result<bool> {
    direction_word(text).or(truth(text).map(|directed| !directed)).ok_or_else(|| {
        Error::about(text, "is not a direction").with_remedy("correct it, or pass --directed or --undirected")
    })
}

/// A file that calls itself undirected, or gives each edge an id or a name, may have a few parallel edges
/// written either way round.
pub(super) fn warn_of_doubling(graph: &NamedGraph, options: &GraphOptions, notes: &mut Notes) {
    let NamedGraph { network, names, details, .. } = graph;
    let two_way = || (0..network.edge_count()).filter(|&edge| network.is_undirected(edge));
    let keys = |falling: bool| {
        let present = two_way().filter(|&edge| network.capacity(edge) != Capacity::ZERO);
        let ends = present
            .map(|edge| network.ends(edge))
            .filter(move |(tail, head)| tail != head && (tail > head) == falling);
        ends.map(|(tail, head)| (tail.min(head), tail.max(head)))
    };
    let mut falling: Vec<_> = keys(true).collect();
    falling.par_sort_unstable();
    let mut doubled = keys(false).filter(|key| falling.binary_search(key).is_ok());
    let Some((tail, head)) = doubled.next() else { return };
    let count = 1 + doubled.count();
    let is_common = 4 * count > two_way().count();
    if options.directed.is_some() || is_common {
        let are_named = details.ids.len() + details.names.len() > 0;
        notes.push(if are_named && !is_common { Level::Note } else { Level::Warning }, &format!(
            "{} listed both ways, such as {} to {}; undirected, each counts twice, which --directed avoids",
            if count == 1 { "1 edge is".into() } else { format!("{count} edges are") },
            quoted(&names.get(tail)),
            quoted(&names.get(head)),
        ));
    }
}
