//! What stable matchings and assignments have in common: named pairs, and places with supervisors.

use std::borrow::Cow;

use kdiverse::{Preferences, Side};

use super::elements::{Elements, joined_key, split_key};
use super::{Cell, Column, Grid, Nouns, Role, Shape, TitledColumn, Value};
use crate::model::members::Finder;
use crate::model::{Attribute, described, plurals, with_details};
use crate::text::number::format_units;
use crate::wording::{counted, quoted};
use crate::{NamedMarket, Names, Notes, Result};

const EXAMPLES: usize = 5;
const NO_SUPERVISOR: &str = "(none)";

/// The names on each side, and the limits that reports show.
#[derive(Debug, Clone)]
pub(super) struct Cast {
    pub names: [Names; 2],
    /// What people call each side's agents, in the plural.
    pub titles: [String; 2],
    /// What JSON calls the sides.
    pub keys: [String; 2],
    pub is_one_sided: bool,
    had_unknown: [bool; 2],
    /// Each place's limits in one period. With `offers`, these are the totals over its periods.
    pub capacities: Vec<u32>,
    pub minimums: Vec<u32>,
    /// As in [`Terms`](crate::Terms).
    pub periods: Vec<String>,
    pub offers: Vec<[u32; 4]>,
    pub plan: Option<Kept>,
    pub groups: Option<Supervisors>,
    shown: [Vec<Attribute>; 2],
}

#[derive(Debug, Clone)]
pub(super) struct Supervisors {
    title: String,
    /// One more than there are supervisors, if some place has none.
    pub names: Names,
    pub capacities: Vec<u32>,
    pub of_place: Vec<u32>,
}

impl Supervisors {
    /// The name of a place's supervisor, which is empty if it has none.
    pub fn name_at(&self, place: u32) -> Cow<'_, str> {
        let group = self.of_place[place as usize];
        if (group as usize) < self.capacities.len() { self.names.get(group) } else { "".into() }
    }
}

/// The plan to keep.
#[derive(Debug, Clone)]
pub(super) struct Kept {
    /// Each person, place and period, rising.
    pub pairs: Vec<(u32, u32, Option<u32>)>,
    /// The labels of the pairs that the input no longer has.
    pub lost: Vec<String>,
    /// Those of them whose person it still has: the person and the place's name, rising.
    pub closed: Vec<(u32, String)>,
}

impl Kept {
    fn new(market: &NamedMarket) -> Option<Self> {
        let (pairs, lost) = (market.terms.plan.clone(), market.terms.lost_labels());
        let remaining =
            |(person, place): &(String, String)| Some((market.left_names.lookup(person)?, place.clone()));
        let mut closed: Vec<_> = market.terms.plan_lost.iter().filter_map(remaining).collect();
        closed.sort_unstable();
        (pairs.len() + lost.len() > 0).then_some(Self { pairs, lost, closed })
    }
}

impl Cast {
    pub fn new(market: &NamedMarket) -> Self {
        let terms = &market.terms;
        let groups = terms.groups.as_ref().map(|groups| {
            let spare = terms.group_of.contains(&None).then_some(NO_SUPERVISOR.into());
            let of_place = terms.group_of.iter().map(|group| group.unwrap_or(groups.names.len() as u32));
            Supervisors {
                title: plurals::of_title(&groups.title).unwrap_or_else(|| "supervisors".into()),
                names: Names::verbatim(groups.names.iter().chain(spare)),
                capacities: groups.capacities.clone(),
                of_place: of_place.collect(),
            }
        });
        Self {
            names: market.names().map(Names::clone),
            titles: market.plurals(),
            keys: market.titles.clone(),
            capacities: capacities(&market.right),
            is_one_sided: terms.is_one_sided,
            had_unknown: market.had_unknown,
            minimums: terms.minimums.clone(),
            periods: terms.periods.clone(),
            offers: terms.offers.clone(),
            plan: Kept::new(market),
            groups,
            shown: market.shown.clone(),
        }
    }

    /// What goes before the noun in "listed no place", since a side may have listed names that were skipped.
    pub fn known(&self, side: Side) -> &'static str {
        if self.had_unknown[side as usize] { "known " } else { "" }
    }

    /// An agent's name, with any fields to show.
    pub fn label(&self, index: u32, side: Side) -> Cow<'_, str> {
        let name = self.names[side as usize].get(index);
        match &self.shown[side as usize][..] {
            [] => name,
            shown => with_details(name.into(), described(shown, index)).into(),
        }
    }

    pub fn name(&self, index: u32, side: Side) -> Cell<'_> {
        Cell::Name { names: &self.names[side as usize], list: side as usize, index }
    }

    /// The fields to show, by agent.
    pub fn shown_columns(&self, side: Side) -> impl Iterator<Item = TitledColumn<'_>> {
        self.shown[side as usize].iter().map(|field| Column::shown(field.title.clone(), field, |agent| agent))
    }

    pub fn sides(&self) -> (&'static str, Value) {
        ("sides", Value::List(self.keys.iter().cloned().map(Value::Text).collect()))
    }
}

impl<P: Paired> Elements for P {
    fn nouns(&self) -> Nouns {
        Nouns { command: P::COMMAND, solution: P::SOLUTION, member: "pair", members: "pairs" }
    }

    fn element_count(&self) -> usize {
        self.pair_count()
    }

    fn key(&self, pair: u32) -> u64 {
        joined_key(self.ends(pair))
    }

    fn element(&self, key: u64) -> Option<u32> {
        let (left, right) = split_key(key);
        self.pair_of(left, right)
    }

    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>> {
        let &[left, right] = names else { return Ok(None) };
        let left = self.cast().names[0].resolve(left, P::AGENTS[0], notes)?;
        let right = self.cast().names[1].resolve(right, P::AGENTS[1], notes)?;
        Ok(Some(self.pair_of(left, right).into_iter().collect()))
    }

    fn finder(&self) -> Box<Finder<'_>> {
        let pair = |names: &[&str]| {
            let [left, right] = [0, 1].map(|side| self.cast().names[side].lookup(names.get(side)?));
            self.pair_of(left?, right?)
        };
        Box::new(move |names| pair(names).into_iter().collect())
    }

    fn label(&self, pair: u32) -> String {
        let (left, right) = self.ends(pair);
        format!("{}: {}", self.cast().label(left, Side::Left), self.cast().label(right, Side::Right))
    }

    fn period_names(&self) -> &[String] {
        &self.cast().periods
    }

    /// The two names, then the problem's figures, then any supervisor.
    fn columns(&self) -> Vec<Column<'_>> {
        let name = |key, side| {
            Column::new(key, Role::Identity, move |pair| self.cast().name(self.agent(pair, side), side))
        };
        let mut columns = vec![name("left", Side::Left), name("right", Side::Right)];
        columns.extend(self.figures());
        columns.extend(self.cast().groups.iter().map(|groups| {
            Column::new("supervisor", Role::Label, |pair| Cell::Text(groups.name_at(self.ends(pair).1)))
        }));
        columns
    }

    /// A title that both sides have gets its side before it.
    fn shown(&self) -> Vec<TitledColumn<'_>> {
        let (shown, mut columns) = (&self.cast().shown, Vec::new());
        for (side, word) in [(Side::Left, "left"), (Side::Right, "right")] {
            for own in &shown[side as usize] {
                let is_shared =
                    shown[1 - side as usize].iter().any(|other| other.title.eq_ignore_ascii_case(&own.title));
                let title = if is_shared { format!("{word}_{}", own.title) } else { own.title.clone() };
                columns.push(Column::shown(title, own, move |pair| self.agent(pair, side)));
            }
        }
        columns
    }

    fn shape(&self) -> Shape {
        Shape::List
    }
}

/// A problem whose elements are pairs of a left and a right agent.
pub(super) trait Paired: Sync {
    const COMMAND: &str;
    const SOLUTION: &str;
    /// What the names of each side stand for.
    const AGENTS: [&str; 2];
    /// What someone without a partner is.
    const VACANT: &str;

    fn cast(&self) -> &Cast;

    fn pair_count(&self) -> usize;

    fn ends(&self, pair: u32) -> (u32, u32);

    fn pair_of(&self, left: u32, right: u32) -> Option<u32>;

    /// The numbers about each pair, such as its ranks.
    fn figures(&self) -> Vec<Column<'_>>;

    fn agent(&self, pair: u32, side: Side) -> u32 {
        <[u32; 2]>::from(self.ends(pair))[side as usize]
    }

    /// A row for each agent of a side, without ranks.
    fn grid(&self, own: Side, vacant: &'static str) -> Grid<'_> {
        let (cast, other) = (self.cast(), if own == Side::Left { Side::Right } else { Side::Left });
        Grid {
            title: &cast.titles[own as usize],
            rows: &cast.names[own as usize],
            row_of: Box::new(move |pair| self.agent(pair, own)),
            shown: cast.shown_columns(own).collect(),
            entry: Box::new(move |pair| cast.label(self.agent(pair, other), other)),
            is_unlisted: None,
            tells_choices: false,
            opposite: Some(other as usize),
            rank: None,
            vacant,
        }
    }

    fn supervisors_grid(&self) -> Option<Grid<'_>> {
        let groups = self.cast().groups.as_ref()?;
        let row_of = Box::new(move |pair| groups.of_place[self.ends(pair).1 as usize]);
        Some(Grid {
            title: &groups.title,
            rows: &groups.names,
            row_of,
            shown: Vec::new(),
            ..self.grid(Side::Right, "nobody")
        })
    }
}

pub(super) fn capacities(lists: &Preferences) -> Vec<u32> {
    (0..lists.agent_count() as u32).map(|agent| lists.capacity(agent)).collect()
}

pub(crate) fn mean(total: u64, count: usize, decimals: u32) -> Option<String> {
    let (total, count) = (u128::from(total) * 10u128.pow(decimals), count as u128);
    (total + count / 2).checked_div(count).map(|mean| format_units(mean, decimals))
}

/// Such as "11 of 12 people are placed, and 7 get a first choice." `nouns` are for one person and for several.
pub(super) fn tally([placed, everyone]: [usize; 2], nouns: [&str; 2], state: &str, firsts: usize) -> String {
    let noun = nouns[usize::from(everyone != 1)];
    let who = match (placed, everyone) {
        (2, 2) => format!("both {noun} are"),
        (3.., _) if placed == everyone => format!("all {placed} {noun} are"),
        (1, _) => format!("1 of {everyone} {noun} is"),
        _ => format!("{placed} of {everyone} {noun} are"),
    };
    let firsts = match firsts {
        0 => "nobody gets".into(),
        1 => "1 gets".into(),
        count => format!("{count} get"),
    };
    format!("{who} {state}, and {firsts} a first choice.")
}

/// The JSON object for one side's ranks in some pairs.
pub(super) fn ranks_value(total: u64, worst: u32, count: usize) -> Value {
    let worst = if count == 0 { Value::Null } else { Value::number(worst) };
    Value::Object(vec![
        ("total", Value::number(total)),
        ("mean", mean(total, count, 4).map_or(Value::Null, Value::Number)),
        ("worst", worst),
    ])
}

/// A warning that list entries were dropped, unless none were. Each is an agent's name and the name listed.
pub(super) fn on_dropped<T: AsRef<str>>(
    mut entries: impl Iterator<Item = [T; 2]>,
    are_repeats: bool,
) -> Option<String> {
    let (noun, why, again) = match are_repeats {
        true => ("repeat", "", " again"),
        false => ("one-sided listing", " (a pair counts when each lists the other)", ""),
    };
    let example = |[agent, partner]: [T; 2]| {
        format!("{} lists {}{again}", quoted(agent.as_ref()), quoted(partner.as_ref()))
    };
    let mut examples: Vec<String> = entries.by_ref().take(EXAMPLES).map(example).collect();
    let count = examples.len() + entries.count();
    examples.dedup();
    let more = count - examples.len();
    let rest = if more > 0 { format!(", and {more} more") } else { String::new() };
    (!examples.is_empty())
        .then(|| format!("dropped {}{why}: {}{rest}", counted(count, noun), examples.join(", ")))
}
