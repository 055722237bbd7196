//! Which elements there are, and what each needs.

use std::borrow::Cow;

use super::rows::{Facts, Rows};
use crate::load::network::{Ends, ends};
use crate::sentence::say;
use crate::sniff::network::fields::called;
use crate::text::input::trim;
use crate::text::lists::entries;
use crate::text::number::{Column, is_missing};
use crate::text::strings::{Interner, Texts, slips};
use crate::wording::{MOST_EXAMPLES, listed, quoted};
use crate::{Error, GraphOptions, Level, NamedGraph, NamedPoset, Names, Notes, Result, Role, TextOptions};

/// The first of these that a cell has parts its names, so that "Lee, Ann; Roy, Bo" is two.
const SEPARATORS: [char; 3] = [';', '|', ','];

pub(crate) struct Needs {
    pub names: Names,
    /// Each head needs its tail.
    edges: Ends,
    /// Where the tails and the heads are in the file.
    called: [String; 2],
    is_direction_known: bool,
    facts: Facts,
}

impl Needs {
    /// `declared` are the names of `--nodes`, which tell a name with a comma from a list.
    pub fn of_rows(rows: &Rows<'_>, declared: &Names, text: &TextOptions, notes: &mut Notes) -> Result<Self> {
        let (reading, blank) = (&rows.table.study.reading, Texts::default());
        let [tails, heads, ids] =
            [Role::From, Role::To, Role::Id].map(|role| rows.of(role).unwrap_or(&blank));
        let (mut names, mut edges) = (Interner::default(), Ends::default());
        // Until the names are settled, each row's own element is kept as a loop.
        for id in ids.iter() {
            let own = names.intern_name(id).0;
            edges.push(own, own)?;
        }
        let (owner_count, mut first_list) = (names.len() as u32, None);
        let owner = reading.column(Role::Id);
        let may_list = [Role::From, Role::To].map(|role| owner.is_some() && reading.column(role) != owner);
        for cells in tails.iter().zip(heads.iter()).map(<[&str; 2]>::from) {
            let is_known = |name: &str| {
                names.find(name).is_some_and(|own| own < owner_count) || declared.position(name).is_some()
            };
            let listed = [0, 1].map(|end| match cells[end] {
                "" => Vec::new(),
                cell if may_list[end] && !is_known(cell) => {
                    let listed = names_in(cell, &is_known);
                    let is_plain = listed.len() < 2 || listed.iter().all(|own| is_known(own));
                    if !is_plain && !matches!(first_list, Some((_, _, Level::Warning))) {
                        let is_sure = cell.starts_with('[') || listed.iter().any(|own| is_known(own));
                        let level = if is_sure { Level::Note } else { Level::Warning };
                        first_list = first_list.filter(|_| is_sure).or(Some((cell, listed.len(), level)));
                    }
                    listed
                }
                cell => vec![cell.into()],
            });
            let [needed, needing] =
                listed.map(|own| own.iter().map(|name| names.intern_name(name).0).collect::<Vec<_>>());
            needed
                .iter()
                .try_for_each(|&tail| needing.iter().try_for_each(|&head| edges.push(tail, head)))?;
        }
        if let Some((cell, count, level)) = first_list {
            let doubt =
                if level == Level::Warning { "; if it is one name, give that a row of its own" } else { "" };
            notes.push(level, format!("{} is read as a list of {count} elements{doubt}", quoted(cell)));
        }
        let rowless = || names.texts().iter().skip(owner_count as usize);
        if let Some(name) = rowless().find(|name| is_missing(name)) {
            notes.warn(format!(
                "{} is read as an element; if it means none, leave the cell blank",
                quoted(name)
            ));
        } else if owner.is_some() && declared.is_empty() && rowless().next().is_some() {
            notes.note(format!("also elements, though they have no row of their own: {}", listed(rowless())));
            let owners = names.texts().iter().take(owner_count as usize);
            for (name, meant) in slips(rowless(), owners).into_iter().take(MOST_EXAMPLES) {
                let (name, meant) = (quoted(name), quoted(meant));
                notes.warn(format!(
                    "{name} has no row, and counts as an element of its own; if it means {meant}, correct it in the file"
                ));
            }
        }
        let names = ends::interned(names, &mut edges, notes);
        names.warn_of_near_twins("elements", notes);
        let owners = edges.tails.drain(..ids.len()).collect::<Vec<_>>();
        edges.heads.drain(..ids.len());
        Ok(Self {
            facts: rows.facts(&owners, &names, text, notes)?,
            called: [Role::From, Role::To]
                .map(|role| format!("in {}", called(reading, reading.column(role).unwrap_or(0)))),
            is_direction_known: rows.table.is_direction_known,
            names,
            edges,
        })
    }

    /// A graph that was read with its nodes' fields. The first that is shown is that of `--weight`, if `options` has one.
    pub fn of_graph(mut graph: NamedGraph, options: &GraphOptions, notes: &mut Notes) -> Result<Self> {
        let mut edges = Ends::default();
        for edge in 0..graph.network.edge_count() {
            if graph.network.is_undirected(edge) {
                return Err(Error::input(
                    "the edges are undirected, so they do not say which end needs the other",
                )
                .with_remedy(say!("save the graph as a directed one, or its edges as a table; or to find where this network is weakest, use `kdiverse cut`")));
            }
            let (tail, head) = graph.network.ends(edge);
            edges.push(tail, head)?;
        }
        // GML and Pajek only number their nodes, and keep the names as labels.
        let mut labels = Interner::default();
        let are_names = graph.names.iter().all(|id| id.bytes().all(|byte| byte.is_ascii_digit()))
            && graph.has_own_labels()
            && graph.labels.iter().all(|label| !label.is_empty() && labels.intern_name(label).1);
        let mut facts =
            Facts { weights: None, kept: graph.kept, shown: std::mem::take(&mut graph.details.shown) };
        if options.weight.is_some() {
            let mut column = Column::default();
            facts.shown[0].values.iter().for_each(|value| column.push(value, 1));
            facts.weights = Some(Facts::weights(&column, &options.text, notes)?);
            // A field that is asked for twice is there once.
            if facts.shown.len() > options.text.shown.len() {
                facts.shown.remove(0);
            }
        }
        let names = if are_names { labels.into() } else { graph.names };
        Ok(Self {
            names,
            edges,
            called: ["at the start of an edge", "at the end of an edge"].map(Into::into),
            is_direction_known: false,
            facts,
        })
    }

    /// With the elements of a table that lists them all. Any other name is a mistake.
    pub fn among(mut self, declared: Names, facts: Facts, notes: &mut Notes) -> Result<Self> {
        let is_unlisted = |error: Error| {
            let hint = error.suggestion().map(|own| format!("{own} ")).unwrap_or_default();
            error.with_remedy(say!("{}`--nodes` must list every element", hint))
        };
        let mut resolved =
            |name: Cow<'_, str>| declared.resolve(&name, "element", notes).map_err(is_unlisted);
        let places: Vec<u32> = self.names.iter().map(&mut resolved).collect::<Result<_>>()?;
        self.edges.tails.iter_mut().chain(&mut self.edges.heads).for_each(|end| *end = places[*end as usize]);
        if self.facts.weights.is_some() {
            return Err(Error::input(say!("with `--nodes`, the weights must be in that table")));
        }
        Ok(Self { names: declared, facts, ..self })
    }

    pub fn into_poset(mut self, reverse: bool, notes: &mut Notes) -> Result<NamedPoset> {
        if self.names.is_empty() {
            return Err(Error::input("the table holds no elements")
                .with_remedy("write one need in each row, as BEFORE,AFTER"));
        }
        if reverse {
            std::mem::swap(&mut self.edges.tails, &mut self.edges.heads);
            self.called.reverse();
        }
        let example = self.edges.iter().find(|(tail, head)| tail != head);
        let example = example.map(|ends| <[u32; 2]>::from(ends).map(|own| quoted(&self.names.get(own))));
        if let Some([needed, needing]) = example.as_ref().filter(|_| !self.is_direction_known && !reverse) {
            notes.assume(say!("{} is taken to need {}; `--reverse` turns every edge round", needing, needed));
        }
        let ([tails, heads], Facts { weights, kept, shown }) = (self.called, self.facts);
        let count = self.names.len() as u32;
        Ok(NamedPoset {
            assumption: example.map_or(String::new(), |[needed, needing]| {
                format!("what is {heads} needs what is {tails}, so a solution with {needing} has {needed}")
            }),
            nodes: self.names.clone(),
            order: self.edges.iter().collect(),
            sets: None,
            always: Vec::new(),
            never: Vec::new(),
            elements: self.names,
            spans: (0..count).map(|node| (Some(node), None)).collect(),
            element_lines: Vec::new(),
            weights,
            kept,
            shown,
        })
    }
}

/// The names in a cell that is no known name itself.
fn names_in<'c>(cell: &'c str, is_known: &dyn Fn(&str) -> bool) -> Vec<Cow<'c, str>> {
    // Python writes its tuples and sets with other brackets than its lists.
    let inner = |[opener, closer]: [char; 2]| cell.strip_prefix(opener)?.strip_suffix(closer);
    let inner = [['[', ']'], ['(', ')'], ['{', '}']].into_iter().find_map(inner);
    let list = inner.or((cell == "set()").then_some("")).map(|inner| format!("[{inner}]"));
    if let Some(entries) = list.as_deref().and_then(entries)
        && (!cell.starts_with('(') || entries.is_empty() || entries.iter().any(|own| is_known(&own.0)))
    {
        return entries
            .into_iter()
            .filter(|own| !own.0.is_empty())
            .map(|own| own.0.into_owned().into())
            .collect();
    }
    // A name such as `(0, 1)` is a point of a grid.
    let separators = &SEPARATORS[..if cell.starts_with('(') { 2 } else { 3 }];
    let names: Vec<&str> = match separators.iter().find(|&&own| cell.contains(own)) {
        Some(&separator) => cell.split(separator).map(trim).collect(),
        None if cell.split_whitespace().all(is_known) => cell.split_whitespace().collect(),
        None => vec![cell],
    };
    names.into_iter().filter(|name| is_known(name) || !is_missing(name)).map(Cow::from).collect()
}
