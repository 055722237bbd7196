//! The one table of options that do not go together, by the names of their flags.

use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
enum Why {
    /// Both set the same thing, so the command line can refuse them before it reads a file.
    Contradiction,
    /// Each makes sense, but the first has no meaning or no method for the second.
    Unsupported,
    /// The same, with a message and a remedy of its own.
    Worded(&'static str, &'static str),
}

/// The questions whose solutions are no lattice, so that no least total of theirs can be proved.
const BEYOND_THE_FAMILY: &[&str] = &["--within", "--max-share", "--trade-off", "--ties explore"];

const CLASHES: &[(&str, &[&str], Why)] = &[
    ("--undirected", &["--directed"], Why::Contradiction),
    ("--unit", &["--capacity", "--default-capacity"], Why::Contradiction),
    ("--weight", &["--vertices"], Why::Contradiction),
    ("--list", &["-k", "--penalty"], Why::Contradiction),
    ("--penalty", &["--measure"], Why::Contradiction),
    ("--priority", &["--priority-rank"], Why::Contradiction),
    ("--full", &["--summary"], Why::Contradiction),
    (
        "--max-share",
        &["--list", "--distinct", "--force", "--penalty", "--weight", "--within"],
        Why::Unsupported,
    ),
    ("--within", &["--measure min", "--measure abs", "--each-k"], Why::Unsupported),
    ("--trade-off", &["--list", "--force"], Why::Unsupported),
    ("--measure min", &["--each-k"], Why::Unsupported),
    ("--near", BEYOND_THE_FAMILY, Why::Unsupported),
    ("--least", BEYOND_THE_FAMILY, Why::Unsupported),
    ("--best-for", BEYOND_THE_FAMILY, Why::Unsupported),
    ("--fewest", BEYOND_THE_FAMILY, Why::Unsupported),
    (
        "--ties explore",
        &["--list", "--count", "--overview", "--each-k", "--force", "--forbid", "--fairest"],
        Why::Unsupported,
    ),
    ("--list", &["--each-k"], Why::Unsupported),
    (
        "--format csv",
        &["--overview", "--each-k"],
        Why::Worded("CSV has no place for --overview or --each-k", "use --format json or --format text"),
    ),
    (
        "--format csv",
        &["--sides", "--trade-off"],
        Why::Worded("CSV has no place for --sides or --trade-off", "use --format json or --format xlsx"),
    ),
    ("--format geojson", &["--overview", "--each-k", "--sides", "--trade-off"], Why::Unsupported),
];

fn pairs() -> impl Iterator<Item = ([&'static str; 2], Why)> {
    CLASHES.iter().flat_map(|&(flag, others, why)| others.iter().map(move |&other| ([flag, other], why)))
}

/// Every two flags that set the same thing, for a parser of arguments to refuse.
pub fn contradictory_flags() -> impl Iterator<Item = [&'static str; 2]> {
    pairs().filter(|&(_, why)| why == Why::Contradiction).map(|(flags, _)| flags)
}

/// The given options that do not go with a flag, which may have its value after it.
pub(crate) fn clashing(flag: &str, options: &[(&'static str, bool)]) -> Vec<&'static str> {
    let is_meant = |own: &str| own == flag || Some(own) == flag.split(' ').next();
    let rivals = pairs().flat_map(|([a, b], _)| [(a, b), (b, a)]).filter(|&(own, _)| is_meant(own));
    rivals.map(|(_, rival)| rival).filter(|&rival| options.contains(&(rival, true))).collect()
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
    let clash = pairs().find(|(flags, _)| flags.iter().all(|&flag| options.contains(&(flag, true))));
    let Some(([first, second], why)) = clash else { return Ok(()) };
    let (message, remedy) = match why {
        Why::Contradiction => (format!("{first} and {second} contradict each other"), "pass only one"),
        Why::Unsupported => (format!("{first} does not go with {second}"), "leave one of them out"),
        Why::Worded(message, remedy) => (message.into(), remedy),
    };
    Err(Error::input(message).with_remedy(remedy))
}
