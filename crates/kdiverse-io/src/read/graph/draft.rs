//! What every format yields, and the one step that applies the options to it.

use kdiverse::{Capacities, Capacity, Network};
use rayon::slice::ParallelSliceMut;

use super::{GraphOptions, concerns};
use crate::error::{Origin, refused_by_core};
use crate::read::unused::Unused;
use crate::text::number::{Column, Decimal, Habit, Number, Rules, Spelling};
use crate::text::strings::{Texts, folded};
use crate::wording::{counted, quoted};
use crate::{Error, ErrorKind, NamedGraph, Names, Notes, Result, limits};

/// Edges in file order.
#[derive(Default)]
pub(super) struct Ends {
    pub(super) tails: Vec<u32>,
    pub(super) heads: Vec<u32>,
}

impl Ends {
    pub(super) fn len(&self) -> usize {
        self.tails.len()
    }

    #[inline]
    pub(super) fn push(&mut self, tail: u32, head: u32) -> Result<()> {
        limits::EDGES.check(self.len() + 1)?;
        limits::reserve(&mut self.tails, 1)?;
        limits::reserve(&mut self.heads, 1)?;
        self.tails.push(tail);
        self.heads.push(head);
        Ok(())
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.tails.iter().copied().zip(self.heads.iter().copied())
    }
}

/// What a file says about direction.
#[derive(Default)]
pub(super) enum Direction {
    #[default]
    Unstated,
    Directed,
    Undirected,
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

#[derive(Default)]
pub(super) enum Values {
    /// Every edge gets capacity 1.
    #[default]
    Absent,
    Whole(Vec<u32>),
    /// A frame's numbers, with their scale.
    Exact(Capacities, u32),
    Written(Column),
}

/// A graph as its file describes it.
pub(super) struct Draft {
    /// The sheet, if the graph came from one.
    pub(super) origin: Option<Origin>,
    pub(super) names: Names,
    pub(super) ends: Ends,
    pub(super) direction: Direction,
    pub(super) capacities: Values,
    /// Where the capacities come from, or why there are none.
    pub(super) capacity_origin: String,
    pub(super) weights: Values,
    pub(super) costs: Option<(Column, Option<Origin>)>,
    /// The field that `--least` names, and the table of nodes if it is from that.
    pub(super) kept: Option<(Column, Option<Origin>)>,
    pub(super) labels: Texts,
    pub(super) coordinates: Vec<Option<[f64; 2]>>,
    pub(super) sources: Vec<u32>,
    pub(super) sinks: Vec<u32>,
    pub(super) zones: Vec<u32>,
    pub(super) unused_of_edges: Unused,
    pub(super) unused_of_nodes: Unused,
}

impl Draft {
    /// `unused` accounts for the fields of the edges, and for those of the nodes.
    pub(super) fn new(names: Names, ends: Ends, direction: Direction, unused: [Unused; 2]) -> Self {
        let [unused_of_edges, unused_of_nodes] = unused;
        Self {
            origin: None,
            names,
            ends,
            direction,
            capacities: Values::Absent,
            capacity_origin: "the file gives none".into(),
            weights: Values::Absent,
            costs: None,
            kept: None,
            labels: Texts::default(),
            coordinates: Vec::new(),
            sources: Vec::new(),
            sinks: Vec::new(),
            zones: Vec::new(),
            unused_of_edges,
            unused_of_nodes,
        }
    }

    /// Takes the values of a format that has at most one for each edge, and no titles.
    pub(super) fn take_sole_values(
        &mut self,
        values: Option<Column>,
        origin: &str,
        options: &GraphOptions,
    ) -> Result<()> {
        for (flag, field) in [
            ("--capacity", options.capacity.as_deref()),
            ("--weight", options.weight.as_deref()),
            ("--least", options.kept_of_edges()),
        ] {
            let Some(field) = field else { continue };
            if values.is_none()
                || !["capacity", "weight", "length", "value"].contains(&folded(field).as_str())
            {
                let remedy = match values {
                    Some(_) => format!("this format has one value for each edge: pass {flag} value"),
                    None => format!("this file has no values on its edges: leave out {flag}"),
                };
                return Err(
                    Error::about(field, format!("in {flag} is not a field of this file")).with_remedy(remedy)
                );
            }
        }
        if let Some(values) = values {
            self.kept = options.kept_of_edges().map(|_| (values.clone(), None));
            self.weights =
                options.weight.as_ref().map_or(Values::Absent, |_| Values::Written(values.clone()));
            (self.capacities, self.capacity_origin) = (Values::Written(values), origin.into());
        }
        Ok(())
    }

    pub(super) fn finish(mut self, options: &GraphOptions, notes: &mut Notes) -> Result<NamedGraph> {
        limits::NODES.check(self.names.len())?;
        if self.names.is_empty() {
            return Err(Error::input("the file holds no edges").with_remedy("check the step that wrote it"));
        }
        self.names.warn_of_near_twins("nodes", notes);
        let has_capacities = !matches!(self.capacities, Values::Absent);
        concerns::report_of_edges(std::mem::take(&mut self.unused_of_edges), has_capacities, options, notes);
        concerns::report_of_nodes(std::mem::take(&mut self.unused_of_nodes), options, notes);
        let (capacities, scale, capacity_origin) = self.capacities(options, notes)?;
        let edge_weights = self.weights(options, notes)?;
        let vertex_costs = self.vertex_costs(options, notes)?;
        let kept = self.kept(options, notes)?;
        let direction = self.settle_direction(options, &capacities, notes);
        let network = Network::from_arrays(self.names.len(), self.ends.tails, self.ends.heads, capacities);
        let network = match (network.map_err(refused_by_core)?, self.direction) {
            (network, Direction::Undirected) => network.with_undirected(|_| true),
            (network, Direction::ByEdge(undirected)) => network.with_undirected(|edge| undirected[edge]),
            (network, _) => network,
        };
        Ok(NamedGraph {
            labels: self.labels,
            scale,
            sources: self.sources,
            sinks: self.sinks,
            zones: self.zones,
            coordinates: Some(self.coordinates).filter(|places| places.iter().any(Option::is_some)),
            vertex_costs,
            edge_weights,
            kept,
            direction: direction.into(),
            capacity_origin,
            ..NamedGraph::plain(network, self.names)
        })
    }

    fn capacities(&mut self, options: &GraphOptions, notes: &mut Notes) -> Result<(Capacities, u32, String)> {
        let (count, origin) = (self.ends.len(), &self.capacity_origin);
        let ones = |why: &str| (vec![1; count].into(), 0, format!("every edge has capacity 1 ({why})"));
        let presence = |flags: Vec<u32>| {
            (flags.into(), 0, "capacities are not used, except that zero means absent".into())
        };
        let default = default_capacity(options, notes)?;
        let rounding =
            options.round.map(|digits| format!(", rounded to {}", counted(digits as usize, "decimal place")));
        let source = format!("capacities from {origin}{}", rounding.unwrap_or_default());
        let column = match std::mem::take(&mut self.capacities) {
            _ if options.unit => return Ok(ones("as asked")),
            Values::Absent if default == Number::Missing || options.presence_only => return Ok(ones(origin)),
            Values::Absent => {
                let mut blank = Column::default();
                blank.push("", 1);
                let (one, scale) = blank.amounts(Rules { default, ..rules("capacity", options) }, notes)?;
                let capacities = std::iter::repeat_n(one.get(0).unwrap_or(Capacity::ZERO), count).collect();
                return Ok((capacities, scale, "every edge has the default capacity".into()));
            }
            Values::Whole(values) if options.presence_only => {
                return Ok(presence(values.into_iter().map(|value| value.min(1)).collect()));
            }
            Values::Whole(values) => return Ok((values.into(), 0, format!("capacities from {origin}"))),
            Values::Exact(amounts, _) if options.presence_only => {
                return Ok(presence(
                    amounts.iter().map(|amount| u32::from(amount != Capacity::ZERO)).collect(),
                ));
            }
            Values::Exact(amounts, scale) => return Ok((amounts, scale, source)),
            Values::Written(column) if options.presence_only => return Ok(presence(column.presence())),
            Values::Written(column) => column,
        };
        let rules = Rules {
            default,
            if_missing: "fill it in, or pass --default-capacity VALUE (a number or inf), or --unit to ignore capacities",
            if_unusable: "write a number that is zero or more, or inf; or pass --capacity FIELD, or --unit to give every edge 1",
            ..rules("capacity", options)
        };
        let (capacities, scale) = column.amounts(rules, notes)?;
        if default != Number::Missing && column.missing_count() > 0 {
            notes.note(format!("the default capacity goes to {}", counted(column.missing_count(), "edge")));
        }
        Ok((capacities, scale, source))
    }

    fn weights(&mut self, options: &GraphOptions, notes: &mut Notes) -> Result<Option<(Vec<u64>, u32)>> {
        let if_missing = "give every edge a weight, or leave out --weight";
        Ok(Some(match std::mem::take(&mut self.weights) {
            Values::Absent => return Ok(None),
            Values::Whole(values) => (values.into_iter().map(u64::from).collect(), 0),
            Values::Exact(amounts, scale) => {
                let narrowed = amounts.iter().map(|amount| u64::try_from(amount.value()?).ok());
                let error = || {
                    Error::new(ErrorKind::Limit, "a weight is infinite, or passes the limit of 64 bits with the decimal places of the others")
                        .with_remedy("keep fewer decimal places with --round DIGITS")
                };
                (narrowed.collect::<Option<_>>().ok_or_else(error)?, scale)
            }
            Values::Written(column) => column
                .weights(Rules { default: Number::Missing, if_missing, ..rules("weight", options) }, notes)?,
        }))
    }

    fn vertex_costs(
        &mut self,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<Option<(Capacities, u32)>> {
        let Some((column, origin)) = self.costs.take() else {
            let Some(field) = &options.vertex_cost else { return Ok(None) };
            return Err(Error::about(field, "in --vertex-cost is not an attribute of this file's nodes")
                .with_remedy("give the costs in a table with --nodes FILE"));
        };
        let read = |notes: &mut Notes| {
            if column.missing_count() > 0 {
                notes.note(format!(
                    "no cost is given for {}, so each costs 1",
                    counted(column.missing_count(), "node")
                ));
            }
            column.amounts(rules("cost", options), notes).map(Some)
        };
        about_its_table(origin, notes, read)
    }

    fn kept(&mut self, options: &GraphOptions, notes: &mut Notes) -> Result<Option<Vec<Option<Decimal>>>> {
        let Some(field) = &options.text.kept else { return Ok(None) };
        let (column, origin) = self.kept.take().ok_or_else(|| {
            Error::about(field, "in --least is not an attribute of this file's nodes")
                .with_remedy("give it in a table with --nodes FILE")
        })?;
        let read =
            |notes: &mut Notes| column.signed(field, options.text.decimal, options.round, notes).map(Some);
        about_its_table(origin, notes, read)
    }

    /// Applies the option, and says what the outcome rests on.
    fn settle_direction(
        &mut self,
        options: &GraphOptions,
        capacities: &Capacities,
        notes: &mut Notes,
    ) -> &'static str {
        let described = match (options.directed, &self.direction) {
            (Some(true), Direction::Undirected) => {
                notes.warn("the file's edges are undirected, so --directed points each the way it happens to be written");
                "directed, as asked"
            }
            (Some(true), _) => "directed, as asked",
            (Some(false), _) => "undirected, as asked",
            (None, Direction::Unstated) => "directed, since the file does not say",
            (None, Direction::Directed) => "directed, as the file says",
            (None, Direction::Undirected) => "undirected, as the file says",
            (None, Direction::ByEdge(_)) => "partly undirected, as the file says",
        };
        if let Some(directed) = options.directed {
            self.direction = if directed { Direction::Directed } else { Direction::Undirected };
        }
        if matches!(self.direction, Direction::Undirected | Direction::ByEdge(_)) && !options.presence_only {
            self.warn_of_doubling(options, capacities, notes);
        }
        described
    }

    /// A file that calls itself undirected may have a few parallel edges written either way round.
    fn warn_of_doubling(&self, options: &GraphOptions, capacities: &Capacities, notes: &mut Notes) {
        let is_two_way = |edge: usize| !matches!(&self.direction, Direction::ByEdge(flags) if !flags[edge]);
        let present = || {
            let edges = self.ends.iter().zip(capacities.iter()).enumerate();
            edges.filter(|&(edge, (_, capacity))| capacity != Capacity::ZERO && is_two_way(edge))
        };
        let keys = |falling: bool| {
            let ends = present()
                .map(|(_, (ends, _))| ends)
                .filter(move |(tail, head)| tail != head && (tail > head) == falling);
            ends.map(|(tail, head)| (tail.min(head), tail.max(head)))
        };
        let mut falling: Vec<_> = keys(true).collect();
        falling.par_sort_unstable();
        let mut doubled = keys(false).filter(|key| falling.binary_search(key).is_ok());
        let Some((tail, head)) = doubled.next() else { return };
        let count = 1 + doubled.count();
        if options.directed.is_some()
            || 4 * count > (0..self.ends.len()).filter(|&edge| is_two_way(edge)).count()
        {
            notes.warn(format!(
                "{} listed both ways, such as {} to {}; undirected, each counts twice, which --directed avoids",
                if count == 1 { "1 edge is".into() } else { format!("{count} edges are") },
                quoted(&self.names.get(tail)),
                quoted(&self.names.get(head)),
            ));
        }
    }
}

fn rules<'a>(noun: &'a str, options: &GraphOptions) -> Rules<'a> {
    Rules { mark: options.text.decimal, round: options.round, ..Rules::one_by_default(noun) }
}

fn default_capacity(options: &GraphOptions, notes: &mut Notes) -> Result<Number> {
    let Some(text) = options.default_capacity.as_deref().map(str::trim) else { return Ok(Number::Missing) };
    match Spelling::of([text], options.text.decimal, Habit::Point, notes).read(text) {
        Ok(Number::Finite(value)) if !value.is_negative() => Ok(Number::Finite(value)),
        Ok(Number::Infinite) => Ok(Number::Infinite),
        _ => Err(Error::about(text, "in --default-capacity is not a capacity")
            .with_remedy("give a number that is zero or more, or inf")),
    }
}

/// The error for a file that holds more or fewer items than its header says.
pub(super) fn miscounted(noun: &str, claimed: usize, found: usize, line: u32) -> Error {
    let remedy = if found < claimed {
        "the file may be cut short; if not, correct the header"
    } else {
        "correct the header"
    };
    Error::input(format!("the header promises {}, but the file holds {found}", counted(claimed, noun)))
        .at(line)
        .with_remedy(remedy)
}

/// Reads a field of the nodes. Messages name the table of nodes, if it came from one.
fn about_its_table<T>(
    table: Option<Origin>,
    notes: &mut Notes,
    read: impl FnOnce(&mut Notes) -> Result<T>,
) -> Result<T> {
    match table {
        Some(origin) => notes.about(&origin, read),
        None => read(notes),
    }
}
