//! What keeps someone from the places on their list, in words that could be read to them.

use std::collections::{BTreeMap, BTreeSet};

use kdiverse::Side;

use super::Solution;
use super::pairs::Cast;
use crate::wording::{MOST_EXAMPLES, joined, quoted};

/// Why an agent lacks one partner. A reason tells them in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    /// They have it, perhaps in another period.
    Held,
    Full,
    FullOfPinned,
    FullOfPreferred,
    /// Its last seat went to someone whom it ranks the same.
    FullByTie,
    /// The same two where one partner meets one, and either may be a person.
    TakenByPreferred,
    TakenByTie,
    SupervisorFull,
    NoSeats,
    NotRunning,
    Unreturned,
    UnreturnedBySupervisor,
    Vetoed,
    /// It has room, but the pair would make the total worse, or no better.
    Harmful,
    Worthless,
    /// It has room, and no rule of the input stands in the way.
    Unchosen,
}

impl Obstacle {
    /// What is said of one such partner, and of several.
    fn predicates(self) -> [&'static str; 2] {
        match self {
            Self::Held => ["is theirs already", "are theirs already"],
            Self::Full => ["is full", "are full"],
            Self::FullOfPinned => {
                ["is full of people who are pinned there", "are full of people who are pinned there"]
            }
            Self::FullOfPreferred => {
                ["is full of people whom it prefers", "are full, each with people whom it prefers"]
            }
            Self::FullByTie => [
                "is full, and they lost a tie for its last seat",
                "are full, and they lost ties for the last seats",
            ],
            Self::TakenByPreferred => ["got a higher choice", "got higher choices"],
            Self::TakenByTie => ["got an equal choice", "got equal choices"],
            Self::SupervisorFull => ["has room", "have room"],
            Self::NoSeats => ["has no seats", "have no seats"],
            Self::NotRunning => ["does not run then", "do not run then"],
            Self::Unreturned => ["did not list them"; 2],
            Self::UnreturnedBySupervisor => {
                ["has a supervisor who did not list them", "have supervisors who did not list them"]
            }
            Self::Vetoed => ["is ruled out by a veto", "are ruled out by vetoes"],
            Self::Harmful => {
                ["has room, but would make the total worse", "have room, but would make the total worse"]
            }
            Self::Worthless => [
                "has room, but would add nothing to the total",
                "have room, but would add nothing to the total",
            ],
            Self::Unchosen => [
                "has room, but this assignment leaves it free",
                "have room, but this assignment leaves them free",
            ],
        }
    }
}

/// What keeps anyone at all from a place in a period, if anything does.
pub(super) type Room<'a> = Box<dyn Fn(u32, Option<u32>) -> Option<Obstacle> + Sync + 'a>;

/// Why an agent goes short in a period.
pub(super) type Reasons<'a> = Box<dyn Fn(u32, Option<u32>) -> String + Sync + 'a>;

/// A problem that can say why anyone goes short, in about the time that it takes to read their list.
pub(super) trait Accounts: Sync {
    /// How many places each person would take.
    fn takes(&self) -> &[u32];

    /// Whether a person's reason can depend on the period.
    fn has_choices(&self, _person: u32) -> bool {
        true
    }

    /// `is_narrowed` is whether constraints or steering had a say in the solution.
    fn reasons<'a>(
        &'a self,
        side: Side,
        solution: &'a Solution,
        is_narrowed: bool,
        room: Room<'a>,
    ) -> Reasons<'a>;
}

/// The partners that one agent lacks, by what stands in the way.
#[derive(Default)]
pub(super) struct Obstacles(BTreeMap<Obstacle, Vec<u32>>);

impl Obstacles {
    pub fn add(&mut self, obstacle: Obstacle, partner: u32) {
        self.0.entry(obstacle).or_default().push(partner);
    }

    pub fn len(&self) -> usize {
        self.0.values().map(Vec::len).sum()
    }

    pub fn has(&self, obstacle: Obstacle) -> bool {
        self.0.contains_key(&obstacle)
    }

    /// A sentence for each kind. The partners are of `side`. Many are only counted, before the plural `noun`.
    /// `are_all` is whether that noun covers no others.
    pub fn told(&self, cast: &Cast, side: Side, noun: &str, are_all: bool) -> Vec<String> {
        let sentence = |(&obstacle, partners): (&Obstacle, &Vec<u32>)| {
            let who = match partners.len() {
                ..=MOST_EXAMPLES => {
                    joined(partners.iter().map(|&own| quoted(&cast.names[side as usize].get(own))).collect())
                }
                count if are_all && self.0.len() == 1 => format!("All {count} {noun}"),
                count => format!("{count} {noun}"),
            };
            let limit =
                (obstacle == Obstacle::SupervisorFull).then(|| on_supervisors(cast, partners)).flatten();
            format!(
                "{who} {}{}.",
                obstacle.predicates()[usize::from(partners.len() > 1)],
                limit.unwrap_or_default()
            )
        };
        self.0.iter().map(sentence).collect()
    }
}

fn on_supervisors(cast: &Cast, places: &[u32]) -> Option<String> {
    let groups = cast.groups.as_ref()?;
    let group = groups.of_place[places[0] as usize];
    if places.iter().any(|&own| groups.of_place[own as usize] != group) {
        return Some(", but their supervisors are at their limits".into());
    }
    let (name, limit) = (quoted(&groups.names.get(group)), groups.capacities.get(group as usize)?);
    Some(format!(", but the supervisor {name} is at the limit of {limit}"))
}

/// The sentence for someone whose own capacity is 0.
pub(super) const TAKES_NONE: &str = "They take no place: their capacity is 0.";

/// The sentence on all that someone did not list, but would take. One of these `kinds` holds for each.
pub(super) fn on_the_rest(subject: &str, kinds: &BTreeSet<Obstacle>) -> Option<String> {
    let phrase = |&kind: &Obstacle| match kind {
        Obstacle::Full | Obstacle::FullOfPinned | Obstacle::SupervisorFull => {
            if kinds.contains(&Obstacle::SupervisorFull) {
                "is full, or its supervisor is"
            } else {
                "is full"
            }
        }
        Obstacle::TakenByPreferred => "is taken",
        kind => kind.predicates()[0],
    };
    let mut phrases = Vec::from_iter(kinds.iter().map(phrase));
    phrases.dedup();
    (!phrases.is_empty()).then(|| format!("{subject} {}.", phrases.join(", or ")))
}

/// The part of some rising entries that is one agent's.
pub(super) fn entries_of<T, K: Ord>(entries: &[T], agent: K, key: impl Fn(&T) -> K) -> &[T] {
    let rest = &entries[entries.partition_point(|own| key(own) < agent)..];
    &rest[..rest.partition_point(|own| key(own) == agent)]
}
