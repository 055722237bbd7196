//! Which way edges lead: what a file says, and what the options make of that.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use kdiverse::{Capacity, Network};
use rayon::slice::ParallelSliceMut;

use crate::sentence::say;
use crate::sniff::lexicon::networks::{direction_word, truth};
use crate::sniff::network::edges::Looks;
use crate::text::geometry::inner_spots;
use crate::wording::{counted, quoted};
use crate::{Error, GraphOptions, Level, NamedGraph, Notes, Result};

pub(crate) const UNSTATED: &str = "directed, since the file does not say";

/// Which way one edge leads, beside the order in which its ends are written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Lead {
    Forward,
    Back,
    Both,
}

impl Lead {
    /// The one rule for a cell that says whether an edge is one-way. A blank says nothing.
    pub(crate) fn of(cell: &str) -> Option<Self> {
        let cell = cell.strip_suffix(".0").unwrap_or(cell);
        let is_back =
            || ["-1", "−1", "reverse", "reversed"].iter().any(|word| word.eq_ignore_ascii_case(cell));
        match truth(cell).or_else(|| direction_word(cell).map(|undirected| !undirected)) {
            Some(is_one_way) => Some(if is_one_way { Self::Forward } else { Self::Both }),
            None => is_back().then_some(Self::Back),
        }
    }
}

/// What a file says about direction.
pub(crate) enum Direction {
    Unstated(Looks),
    Directed,
    Undirected,
    /// The links of a model, each of which is one pipe or cable, whichever way it is written.
    Links,
    /// Lines that are known only by their course, which may have been drawn from either end.
    Drawn,
    /// Whether each edge is undirected.
    ByEdge(Vec<bool>),
}

impl Default for Direction {
    fn default() -> Self {
        Self::Unstated(Looks::Plain)
    }
}

impl Direction {
    pub(crate) fn all(undirected: bool) -> Self {
        if undirected { Self::Undirected } else { Self::Directed }
    }

    pub(crate) fn looks(&self) -> Option<Looks> {
        if let Self::Unstated(looks) = self { Some(*looks) } else { None }
    }

    pub(crate) fn by_edge(undirected: Vec<bool>) -> Self {
        match (undirected.contains(&true), undirected.contains(&false)) {
            (true, true) => Self::ByEdge(undirected),
            (true, false) => Self::Undirected,
            (false, _) => Self::Directed,
        }
    }

    /// Whether an edge that is written both ways may be one edge, listed twice.
    pub(crate) fn may_double(&self, options: &GraphOptions) -> bool {
        let is_two_way = options
            .directed
            .map_or(!matches!(self, Self::Unstated(_) | Self::Directed), |directed| !directed);
        is_two_way && !matches!(self, Self::Links) && !options.presence_only
    }

    /// Applies this or the option to a directed network, and says what the outcome rests on. `ground` is
    /// such as "the file says".
    pub(crate) fn settle(
        self,
        network: Network,
        ground: &str,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> (Network, String) {
        if options.directed == Some(true) && matches!(self, Self::Undirected | Self::Links) {
            notes.doubt(say!("the file's edges are undirected, so `--directed` points each the way it happens to be written"));
        }
        let two_way = |network: Network| network.with_undirected(|_| true);
        match (options.directed, self) {
            (Some(true), _) => (network, "directed, as asked".into()),
            (Some(false), _) => (two_way(network), "undirected, as asked".into()),
            (None, Self::Unstated(_)) => (network, UNSTATED.into()),
            (None, Self::Directed) => (network, format!("directed, as {ground}")),
            (None, Self::Undirected) => (two_way(network), format!("undirected, as {ground}")),
            (None, Self::Links) => (two_way(network), "undirected, as pipes and power lines are".into()),
            (None, Self::Drawn) => {
                (two_way(network), "undirected, since the lines do not name their ends".into())
            }
            (None, Self::ByEdge(undirected)) => {
                let one_way = counted(undirected.iter().filter(|&&own| !own).count(), "one-way edge");
                (
                    network.with_undirected(|edge| undirected[edge]),
                    format!("undirected but for {one_way}, as {ground}"),
                )
            }
        }
    }
}

/// Reads whether an edge or a graph is undirected, from a "directed" flag or from a word.
pub(crate) fn is_undirected(text: &str) -> Result<bool> {
    Lead::of(text).filter(|&lead| lead != Lead::Back).map(|lead| lead == Lead::Both).ok_or_else(|| {
        Error::about(text, "is not a direction")
            .with_remedy(say!("correct it, or pass [--directed] or [--undirected]"))
    })
}

/// Among the edges that are `undirected` or not, those with one beside them that is written the other way
/// round: their number, and the ends of the first. Lines that take different courses are different edges.
fn written_both_ways(graph: &NamedGraph, undirected: bool) -> Option<(usize, (u32, u32))> {
    let (network, lines) = (&graph.network, &graph.details.lines);
    if lines.is_empty() {
        return opposed(network, undirected, |_| ());
    }
    // A sum is the same from either end.
    let hashes = |edge| inner_spots(lines.get(edge)).map(|at| FixedState::default().hash_one(at));
    opposed(network, undirected, |edge| hashes(edge).fold(0, u64::wrapping_add))
}

fn opposed<Course: Ord + Send>(
    network: &Network,
    undirected: bool,
    course: impl Fn(usize) -> Course + Copy,
) -> Option<(usize, (u32, u32))> {
    let keys = |falling: bool| {
        (0..network.edge_count()).filter_map(move |edge| {
            let (tail, head) = network.ends(edge);
            let counts =
                network.is_undirected(edge) == undirected && network.capacity(edge) != Capacity::ZERO;
            (counts && tail != head && (tail > head) == falling)
                .then(|| ((tail.min(head), tail.max(head)), course(edge)))
        })
    };
    let mut falling: Vec<_> = keys(true).collect();
    falling.par_sort_unstable();
    let mut doubled = keys(false).filter(|key| falling.binary_search(key).is_ok());
    doubled.next().map(|(first, _)| (1 + doubled.count(), first))
}

/// For a file that does not say which way its edges lead.
pub(crate) fn warn_of_one_way(graph: &NamedGraph, looks: Looks, notes: &mut Notes) {
    // Whoever lists many streets both ways means the others to be one-way.
    let lists_both_ways =
        || written_both_ways(graph, false).is_some_and(|(count, _)| 20 * count > graph.network.edge_count());
    let kind = match looks {
        Looks::TwoWay(kind) => kind,
        Looks::Plain if !graph.details.lines.is_empty() && !lists_both_ways() => {
            "most lines on a map are not"
        }
        _ => return,
    };
    notes.doubt(say!(
        "the edges are read as one-way, though {}; pass [--undirected], or [--directed] to confirm",
        kind
    ));
}

/// A file that calls itself undirected, or gives each edge an id or a name, may have a few parallel edges
/// written either way round.
pub(crate) fn warn_of_doubling(graph: &NamedGraph, options: &GraphOptions, notes: &mut Notes) {
    let NamedGraph { network, names, details, .. } = graph;
    let two_way = || (0..network.edge_count()).filter(|&edge| network.is_undirected(edge));
    let Some((count, (tail, head))) = written_both_ways(graph, true) else { return };
    let is_common = 4 * count > two_way().count();
    if options.directed.is_some() || is_common {
        notes.push(if details.are_named() && !is_common { Level::Note } else { Level::Warning }, say!(
            "{} listed both ways, such as {} to {}; undirected, each counts twice, which `--directed` avoids",
            if count == 1 { "1 edge is".into() } else { format!("{count} edges are") },
            quoted(&names.get(tail)),
            quoted(&names.get(head)),
        ));
    }
}
