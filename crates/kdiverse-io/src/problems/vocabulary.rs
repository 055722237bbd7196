//! The terms in which a problem describes itself to the writers.

use std::borrow::Cow;

use crate::model::{Attribute, Incidence, plurals};
use crate::wording::ordinal;
use crate::{Change, NamedGraph, Names};

/// What people read in place of the rank of a partner who is not on the list.
pub(crate) const UNLISTED: &str = "unlisted";

/// What someone without a place is.
pub(crate) const UNPLACED: &str = "unplaced";

/// What a problem and its parts are called.
#[derive(Clone, Copy)]
pub(crate) struct Nouns {
    pub command: &'static str,
    /// In the singular; the plural adds an s.
    pub solution: &'static str,
    pub member: &'static str,
    /// Also the JSON key of a solution's members.
    pub members: &'static str,
}

impl Nouns {
    /// A number of members, with its noun.
    pub fn counted(self, count: usize) -> String {
        format!("{count} {}", if count == 1 { self.member } else { self.members })
    }
}

/// Where the solutions of an answer come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// They are the problem's own: minimum cuts, or the stable matchings of one tie-break.
    Family,
    /// The question looked further, so they may differ in what the problem's own all share.
    Beyond,
}

/// A solution as it is written.
#[derive(Debug, Clone, Default)]
pub(crate) struct Solution {
    /// Its elements, rising.
    pub members: Vec<u32>,
    /// The number from 0 of each one's period. Empty if there are no periods.
    pub periods: Vec<u32>,
}

impl Solution {
    /// Each member, with its period if there are periods.
    pub fn timed(&self) -> impl Iterator<Item = (u32, Option<u32>)> {
        self.members.iter().enumerate().map(|(at, &element)| (element, self.periods.get(at).copied()))
    }

    /// The members that another lacks, or has in another period.
    pub fn apart_from(&self, other: &Self) -> impl Iterator<Item = (u32, Option<u32>)> {
        let mut theirs = other.timed().peekable();
        self.timed().filter(move |own| {
            while theirs.next_if(|their| their.0 < own.0).is_some() {}
            theirs.peek() != Some(own)
        })
    }
}

impl From<Vec<u32>> for Solution {
    fn from(members: Vec<u32>) -> Self {
        Self { members, periods: Vec::new() }
    }
}

impl FromIterator<(u32, Option<u32>)> for Solution {
    fn from_iter<I: IntoIterator<Item = (u32, Option<u32>)>>(timed: I) -> Self {
        let mut solution = Self::default();
        for (element, period) in timed {
            solution.members.push(element);
            solution.periods.extend(period);
        }
        solution
    }
}

/// A period's name for a sentence, where a bare number would not say what it counts.
pub(crate) fn period_title(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_digit()) { format!("period {name}") } else { name.into() }
}

/// Each of these periods by its number, or else `None` once.
pub(crate) fn slots(names: &[String]) -> impl Iterator<Item = Option<u32>> + use<> {
    let count = names.len() as u32;
    (0..count.max(1)).map(move |period| (count > 0).then_some(period))
}

/// A label with its period after it, if it has one.
pub(crate) fn in_period(label: String, period: Option<u32>, names: &[String]) -> String {
    match period.and_then(|own| names.get(own as usize)) {
        Some(name) => format!("{label} in {}", period_title(name)),
        None => label,
    }
}

/// How much an answer says of each solution.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub reach: Reach,
    /// Whether to count the nodes on either side, which takes a walk over the network.
    pub counts_sides: bool,
    /// Whether to name those on the sources' side too.
    pub names_sides: bool,
    /// Whether to say how much dearer than the best it is, as a share.
    pub compares: bool,
}

/// A list of names that goes with one solution.
pub(crate) struct Roll<'a> {
    pub key: &'static str,
    pub heading: &'static str,
    pub items: Vec<Cell<'a>>,
}

impl Roll<'_> {
    /// How a solution differs from a plan, by labels. `lost` are the plan's members that the input lacks.
    pub fn changes(
        dropped: impl Iterator<Item = String>,
        lost: &[String],
        added: impl Iterator<Item = String>,
    ) -> [Self; 2] {
        let (cell, lost) = (|label: String| Cell::Text(label.into()), lost.iter());
        let dropped = dropped.chain(lost.map(|own| format!("{own} (not in the input)")));
        [
            Roll { key: "dropped", heading: "dropped from the plan", items: dropped.map(cell).collect() },
            Roll { key: "added", heading: "added to the plan", items: added.map(cell).collect() },
        ]
    }
}

/// One fact about one member of a solution.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// The name of a node, an agent, an element, an order or a value.
    #[non_exhaustive]
    Name {
        /// The list that holds it.
        names: &'a Names,
        /// Which of the input's lists that is: 0 for nodes, left agents, elements or orders, 1 for
        /// right agents, and `1 + order` for an order's values.
        list: usize,
        /// Its place in that list.
        index: u32,
    },
    /// Other text, unescaped.
    Text(Cow<'a, str>),
    /// An index or a rank.
    Whole(u32),
    /// An exact amount, in decimal digits.
    Amount(String),
    /// Nothing, in a column of amounts.
    Blank,
}

impl<'a> Cell<'a> {
    /// A rank for people to read.
    pub(crate) fn rank(rank: u32, is_unlisted: bool) -> Self {
        if is_unlisted { Self::Text(UNLISTED.into()) } else { Self::Whole(rank) }
    }

    pub(crate) fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Name { names, index, .. } => names.get(index),
            Self::Text(text) => text,
            Self::Whole(number) => number.to_string().into(),
            Self::Amount(digits) => digits.into(),
            Self::Blank => "".into(),
        }
    }
}

/// What a column is for, which decides the documents that show it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Says which member this is. Every document has it.
    Identity,
    /// A number about the member. JSON gives totals for each solution instead.
    Figure,
    /// The user's own words for the member, which text for people already includes.
    Label,
    /// A field of the user's that `--show` names.
    Shown,
}

type BySolution<'a, T> = Box<dyn Fn(&[u32]) -> T + 'a>;
type ByElement<'a, T> = Box<dyn Fn(u32) -> T + Sync + 'a>;

/// One fact about every element. Its key is ours, or else a title of the user's.
pub(crate) struct Column<'a, Key = &'static str> {
    pub key: Key,
    pub role: Role,
    pub cell: ByElement<'a, Cell<'a>>,
}

pub(crate) type TitledColumn<'a> = Column<'a, String>;

impl<'a, Key: Into<String>> Column<'a, Key> {
    pub fn new(key: Key, role: Role, cell: impl Fn(u32) -> Cell<'a> + Sync + 'a) -> Self {
        Self { key, role, cell: Box::new(cell) }
    }

    pub fn titled(self) -> TitledColumn<'a> {
        Column { key: self.key.into(), role: self.role, cell: self.cell }
    }
}

impl<'a> TitledColumn<'a> {
    /// `owner` says whose value an element has. A column of nothing but plain numbers gives numbers.
    pub fn shown(title: String, attribute: &'a Attribute, owner: impl Fn(u32) -> u32 + Sync + 'a) -> Self {
        let is_numeric = attribute.is_numeric();
        Self::new(title, Role::Shown, move |element| match attribute.values.filled(owner(element) as usize) {
            None if is_numeric => Cell::Blank,
            Some(digits) if is_numeric => Cell::Amount(digits.into()),
            text => Cell::Text(text.unwrap_or_default().into()),
        })
    }
}

/// How JSON writes the columns that identify a member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The only one, bare.
    Name,
    /// An object with their keys.
    Object,
    /// A list.
    List,
    /// A list of two, but within a solution a key and its value.
    Entry,
}

/// A way to show solutions as a table, in which each row owns some elements: an agent its pairs, say.
pub(crate) struct Grid<'a> {
    /// What its rows are, in the plural.
    pub title: &'a str,
    pub rows: &'a Names,
    pub row_of: ByElement<'a, u32>,
    /// The fields to show beside each row's name, by row.
    pub shown: Vec<TitledColumn<'a>>,
    /// What an element puts in its row.
    pub entry: ByElement<'a, Cow<'a, str>>,
    /// Whether an element is not on its row's list as it was written. Every grid with ranks has this.
    pub is_unlisted: Option<ByElement<'a, bool>>,
    /// Whether entries are to say which choice they are.
    pub tells_choices: bool,
    /// The grid whose rows those entries are, if there is one. A page then stores each name once.
    pub opposite: Option<usize>,
    /// The rank that a row gives an element.
    pub rank: Option<ByElement<'a, u32>>,
    /// What a row without elements is called.
    pub vacant: &'static str,
}

impl Grid<'_> {
    /// What one row is.
    pub fn noun(&self) -> String {
        plurals::singular(self.title)
    }

    /// What a solution has in a row of the main grid, in one period if there are periods.
    pub fn held(&self, solution: &Solution, row: u32, period: Option<u32>) -> impl Iterator<Item = u32> {
        let Solution { members, periods } = solution;
        let start = members.partition_point(|&own| (self.row_of)(own) < row);
        let own = (start..members.len()).take_while(move |&at| (self.row_of)(members[at]) == row);
        own.filter(move |&at| periods.get(at).copied() == period).map(|at| members[at])
    }

    /// An entry, perhaps with the choice that it is: "Ants (1st)".
    pub fn phrase(&self, element: u32) -> Cow<'_, str> {
        let entry = (self.entry)(element);
        match self.is_unlisted.as_ref().zip(self.rank.as_ref()) {
            Some((is_unlisted, _)) if is_unlisted(element) => format!("{entry} ({UNLISTED})").into(),
            Some((_, rank)) if self.tells_choices => format!("{entry} ({})", ordinal(rank(element))).into(),
            _ => entry,
        }
    }
}

/// A network in which each solution separates the sources from the sinks.
pub(crate) struct Drawing<'a> {
    pub incidence: &'a Incidence,
    /// For its names, labels and coordinates.
    pub graph: &'a NamedGraph,
    /// The sources and the sinks, each rising.
    pub terminals: &'a [Vec<u32>; 2],
    /// The same with their margins.
    pub ends: &'a [Vec<u32>; 2],
    /// An edge's own name, or else its id if that says more than its index and its ends.
    pub edge_name: ByElement<'a, Option<String>>,
    /// An element's capacity, in units of 10^-scale.
    pub capacity: ByElement<'a, u128>,
    pub scale: u32,
    /// Whether elements are nodes, rather than edges.
    pub removes_nodes: bool,
    /// Whether the sources still reach each node, once a solution is removed.
    pub source_side: BySolution<'a, Vec<bool>>,
}

/// A figure for people: its name, and its value as it is shown.
pub(crate) struct Figure {
    pub name: String,
    pub value: String,
}

impl Figure {
    pub fn new(name: impl Into<String>, value: impl ToString) -> Self {
        Self { name: name.into(), value: value.to_string() }
    }
}

/// Facts for programs, in the order of their JSON fields.
pub(crate) type Fields = Vec<(&'static str, Value)>;

pub(crate) enum Value {
    Null,
    Truth(bool),
    /// Exact decimal digits.
    Number(String),
    Text(String),
    List(Vec<Value>),
    Object(Fields),
}

impl Value {
    pub fn number(digits: impl ToString) -> Self {
        Self::Number(digits.to_string())
    }

    pub fn change(change: &Change) -> Self {
        Self::Object(vec![
            ("option", Self::Text(change.option().into())),
            ("values", Self::List(change.values().iter().cloned().map(Self::Text).collect())),
            ("is_removal", Self::Truth(change.is_removal())),
        ])
    }
}
