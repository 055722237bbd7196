//! Which way edges lead: what a file says, and what the options make of that.

use kdiverse::{Capacity, Network};
use rayon::slice::ParallelSliceMut;

use super::GraphOptions;
use crate::text::table::{has_word, title_key};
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

/// Among the edges that are `undirected` or not, those with one beside them that is written the other way
/// round: their number, and the ends of the first.
fn written_both_ways(network: &Network, undirected: bool) -> Option<(usize, (u32, u32))> {
    let keys = |falling: bool| {
        let counts = move |&edge: &usize| {
            network.is_undirected(edge) == undirected && network.capacity(edge) != Capacity::ZERO
        };
        let ends = (0..network.edge_count()).filter(counts).map(|edge| network.ends(edge));
        ends.filter(move |(tail, head)| tail != head && (tail > head) == falling)
            .map(|(tail, head)| (tail.min(head), tail.max(head)))
    };
    let mut falling: Vec<_> = keys(true).collect();
    falling.par_sort_unstable();
    let mut doubled = keys(false).filter(|key| falling.binary_search(key).is_ok());
    doubled.next().map(|first| (1 + doubled.count(), first))
}

/// For a file that does not say which way its edges lead, and whose fields have these `titles`. A GIS lists a
/// pipe, a cable or a street once, from whichever end it was drawn.
pub(super) fn warn_of_one_way(graph: &NamedGraph, titles: &[String], notes: &mut Notes) {
    let says = |words: &[&str]| titles.iter().any(|title| has_word(title, words));
    let is_bus = |title: &&String| {
        let key = title_key(title);
        let rest = key.strip_prefix("bus").or(key.strip_suffix("bus"));
        rest.is_some_and(|rest| rest.len() <= 2 || rest == "from")
    };
    // Whoever lists many streets both ways means the others to be one-way.
    let lists_both_ways = || {
        written_both_ways(&graph.network, false)
            .is_some_and(|(count, _)| 20 * count > graph.network.edge_count())
    };
    let kind = if titles.iter().filter(is_bus).count() > 1 || says(&["voltage"]) {
        "power lines are not"
    } else if says(&["upstream", "downstream"]) {
        return;
    } else if says(&["diameter", "roughness"]) {
        "most pipes are not"
    } else if !graph.details.lines.is_empty() && !lists_both_ways() {
        "most lines on a map are not"
    } else {
        return;
    };
    notes.warn(format!(
        "the edges are read as one-way, though {kind}; pass --undirected, or --directed to confirm"
    ));
}

/// A file that calls itself undirected, or gives each edge an id or a name, may have a few parallel edges
/// written either way round.
pub(super) fn warn_of_doubling(graph: &NamedGraph, options: &GraphOptions, notes: &mut Notes) {
    let NamedGraph { network, names, details, .. } = graph;
    let two_way = || (0..network.edge_count()).filter(|&edge| network.is_undirected(edge));
    let Some((count, (tail, head))) = written_both_ways(network, true) else { return };
    let is_common = 4 * count > two_way().count();
    if options.directed.is_some() || is_common {
        notes.push(if details.are_named() && !is_common { Level::Note } else { Level::Warning }, &format!(
            "{} listed both ways, such as {} to {}; undirected, each counts twice, which --directed avoids",
            if count == 1 { "1 edge is".into() } else { format!("{count} edges are") },
            quoted(&names.get(tail)),
            quoted(&names.get(head)),
        ));
    }
}
