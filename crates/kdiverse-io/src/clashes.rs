//! The one table of options that do not go together, by the names of their flags.

use crate::sentence::{Change, Sentence, say};
use crate::{Error, Result};

/// A flag, perhaps with a value; a template that mentions it; and one that offers to leave it out.
type Flag = [&'static str; 3];

#[derive(Clone, Copy, PartialEq)]
enum Why {
    /// Both set the same thing, so the command line can refuse them before it reads a file.
    Contradiction,
    /// Each makes sense alone, and this is why they do not together.
    Because(&'static str),
    /// The format of this name cannot hold what the other asks for.
    NoPlaceIn(&'static str),
}

/// Each flag on the left of a row clashes with each on its right.
macro_rules! clashes {
    ($($($flag:literal)* / $($other:literal)* => $why:expr;)*) => {
        &[$((&[$(clashes!($flag)),*], &[$(clashes!($other)),*], $why)),*]
    };
    ($flag:literal) => {
        [$flag, concat!("`", $flag, "`"), concat!("[!", $flag, "]")]
    };
}

const CLASHES: &[(&[Flag], &[Flag], Why)] = clashes! {
    "--undirected" / "--directed" => Why::Contradiction;
    "--unit" / "--capacity" "--default-capacity" => Why::Contradiction;
    "--weight" / "--vertices" => Why::Contradiction;
    "--list" / "-k" "--penalty" => Why::Contradiction;
    "--penalty" / "--measure" => Why::Contradiction;
    "--priority" / "--priority-rank" => Why::Contradiction;
    "--scores" / "--costs" => Why::Contradiction;
    "--least-from" / "--most-from" => Why::Contradiction;
    "--full" / "--summary" => Why::Contradiction;
    "--alternatives" / "--measure" "--penalty" "--weight" =>
        Why::Because("it has its own rule for how much cuts differ, so no measure is used");
    "--alternatives" / "--within" "--max-share" =>
        Why::Because("each is a way of its own to look beyond the minimum");
    "--alternatives" "--max-share" "--trade-off" "--each-k" "--draw" / "--list" =>
        Why::Because("it is about k solutions that are chosen together, and a listing chooses none");
    "--max-share" / "--penalty" "--weight" =>
        Why::Because("it seeks the least total capacity, so no measure of difference is used");
    "--max-share" / "--within" =>
        Why::Because("one limits sharing and lowers capacity, and the other does the opposite");
    "--max-share" / "--distinct" =>
        Why::Because("its exact method limits how often an edge or vertex is used, and cannot rule out repeats");
    "--max-share" "--trade-off" / "--force" =>
        Why::Because("its exact method needs nested cuts, and the best with a forced member may not be nested");
    "--each-k" / "--alternatives" "--within" "--measure min" "--ties explore" =>
        Why::Because("it gives proved best values, and here a search finds only good ones");
    "--within" "--ties explore" / "--measure abs" =>
        Why::Because("rank distance is solved on a lattice, and these solutions form none");
    "--near" "--least" "--most" "--best-for" "--fewest" / "--within" "--ties explore" =>
        Why::Because("its best total is found exactly, and among these solutions that is NP-hard");
    "--near" "--least" "--most" "--fewest" / "--alternatives" "--max-share" "--trade-off" =>
        Why::Because("it picks among the minimum cuts, and the other takes cuts of any capacity");
    "--ties explore" / "--list" "--count" "--overview" "--fairest" =>
        Why::Because("that needs every weakly stable matching, and even whether one holds a given pair is NP-hard");
    "--why" / "--list" => Why::Because("it explains one solution, and a listing has none that stands out");
    "--within" / "--even places" =>
        Why::Because("loads are evened among the assignments with the best total, and a gap leaves those behind");
    "--within" / "--goal top" => Why::Because("that has no total to stay near");
    "--optional" / "--even people" "--goal worst" =>
        Why::Because("if nobody has to be placed, that aim is met best by placing nobody");
    "--format csv" / "--overview" "--each-k" "--sides" "--trade-off" => Why::NoPlaceIn("CSV");
    "--format people-csv" / "--overview" "--each-k" "--summary" => Why::NoPlaceIn("a CSV of people");
    "--format geojson" / "--overview" "--each-k" "--sides" "--summary" "--trade-off" => Why::NoPlaceIn("GeoJSON");
};

fn pairs() -> impl Iterator<Item = ([Flag; 2], Why)> {
    CLASHES.iter().flat_map(|&(flags, others, why)| {
        flags.iter().flat_map(move |&flag| others.iter().map(move |&other| ([flag, other], why)))
    })
}

/// Every two flags that set the same thing, for a parser of arguments to refuse.
pub fn contradictory_flags() -> impl Iterator<Item = [&'static str; 2]> {
    pairs().filter(|&(_, why)| why == Why::Contradiction).map(|(flags, _)| flags.map(|[name, ..]| name))
}

/// Every two options of a request that clash, with the reason unless they set the same thing.
pub(crate) fn with_reasons() -> impl Iterator<Item = ([&'static str; 2], Option<&'static str>)> {
    // A question may have one total after another, so only a request refuses these.
    let totals = (["--least", "--most"], None);
    let others = pairs().filter_map(|(flags, why)| {
        let names = flags.map(|[name, ..]| name);
        match why {
            Why::Contradiction => Some((names, None)),
            Why::Because(reason) => Some((names, Some(reason))),
            Why::NoPlaceIn(_) => None,
        }
    });
    others.chain([totals])
}

/// An offer to leave out each of the given options that does not go with a change.
pub(crate) fn rivals(change: &Change, options: &[(&str, bool)]) -> Vec<Sentence> {
    let flag = change.flag();
    let is_meant = |own: &str| !change.is_removal() && (own == flag || Some(own) == flag.split(' ').next());
    let both_ways = pairs().flat_map(|([a, b], _)| [(a, b), (b, a)]);
    let found =
        both_ways.filter(|([own, ..], [rival, ..])| is_meant(own) && options.contains(&(rival, true)));
    found.map(|(_, [.., removal])| Sentence::filled(removal, &[])).collect()
}

/// Refuses options that do not go together. Each comes as its flag, and whether it was given.
///
/// ```
/// assert!(kdiverse_io::refuse_clashes(&[("--unit", true), ("--capacity", false)]).is_ok());
/// assert!(kdiverse_io::refuse_clashes(&[("--unit", true), ("--capacity", true)]).is_err());
/// ```
///
/// # Errors
/// If two of those that were given clash.
pub fn refuse_clashes(options: &[(&str, bool)]) -> Result<()> {
    let clash = pairs().find(|(flags, _)| flags.iter().all(|[name, ..]| options.contains(&(name, true))));
    let Some((flags, why)) = clash else { return Ok(()) };
    let [first, second] = flags.map(|[_, mention, _]| Sentence::filled(mention, &[]));
    let [no_first, no_second] = flags.map(|[.., removal]| Sentence::filled(removal, &[]));
    let (message, remedy) = match why {
        Why::Contradiction => (say!("{} and {} contradict each other", first, second), say!("pass only one")),
        Why::Because(reason) => (
            say!("{} does not go with {}: {}", first, second, reason),
            say!("leave out {} or {}", no_first, no_second),
        ),
        Why::NoPlaceIn(format) => (
            say!("{} has no place for {}", format, second),
            say!("use `--format json` or `--format xlsx`, or leave out {}", no_second),
        ),
    };
    Err(Error::input(message).with_remedy(remedy))
}
