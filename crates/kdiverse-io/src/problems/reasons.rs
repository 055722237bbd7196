//! What `--why` finds.

use crate::wording::joined;

/// More people than this are counted, and not named.
pub(super) const MOST_NAMED: usize = 6;

/// The sentence on what a person got.
pub(super) fn outcome(name: &str, places: Vec<String>) -> String {
    if places.is_empty() {
        format!("{name} has no place.")
    } else {
        format!("{name} has {}.", joined(places))
    }
}

pub(super) fn vetoed(place: &str, name: &str) -> String {
    format!("A veto rules out {place} for {name}.")
}

/// What stands between one person and each of their choices, in the solution that an answer shows first.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Why {
    /// The person's number.
    pub person: u32,
    /// Their name, unescaped.
    pub name: String,
    /// A sentence on what they got.
    pub outcome: String,
    /// Their choices, best first.
    pub choices: Vec<Hurdle>,
}

/// What stands between a person and one place.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Hurdle {
    /// The place's number.
    pub place: u32,
    /// Its name, unescaped.
    pub name: String,
    /// The rank that the person gives it.
    pub rank: u32,
    /// False if it is acceptable to them, or pinned, without being on their list.
    pub is_listed: bool,
    /// Whether they have it.
    pub is_held: bool,
    /// For assignments: how much worse the best total gets with this pair, in exact decimal digits. `None` if an
    /// earlier aim would suffer.
    pub extra_total: Option<String>,
    /// The reason, in sentences that could be sent to them. It may hold users' text unescaped.
    pub reason: String,
}
