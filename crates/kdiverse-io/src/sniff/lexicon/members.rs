//! The titles in plans, in tables of amounts and in lists of terminals.

use super::is_titled;

/// The titles of a member's two names in the CSV output of each kind of problem.
pub(crate) const RESULTS: [[&str; 2]; 3] = [["from", "to"], ["left", "right"], ["order", "value"]];
/// Numbers that could be taken for numbered agents or nodes.
pub(crate) const COUNTERS: &str = "solution index row line unnamed0";
/// How a row is ticked, or is not.
pub(crate) const TICKS: &str = "0 1 x X";
/// A column that may say which terminals are meant.
pub(crate) const KINDS: &str = "type role kind side";

pub(crate) fn is_member_title(title: &str) -> bool {
    is_titled(title, "solution index from to left right vertex element order value")
}

pub(crate) fn is_terminal_title(title: &str) -> bool {
    is_titled(
        title,
        "id name label node nodes nodeid vertex source sources sink sinks target targets terminal",
    )
}
