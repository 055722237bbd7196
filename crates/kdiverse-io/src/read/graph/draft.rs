//! What every format yields, and the one step that applies the options to it.

use kdiverse::{Capacity, Network};

use super::carried::Carried;
use super::direction::{Direction, UNSTATED, warn_of_doubling, warn_of_one_way};
use super::selection::Tally;
use super::values::{self, Values};
use super::{GraphOptions, concerns, places};
use crate::error::{Origin, refused_by_core};
use crate::read::unused::Unused;
use crate::text::number::Column;
use crate::text::strings::{Texts, folded};
use crate::wording::counted;
use crate::{Error, NamedGraph, Names, Notes, Result, limits};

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

    /// Takes only address space; without it the lists just grow.
    pub(super) fn expect(&mut self, count: usize) {
        _ = self.tails.try_reserve_exact(count).and(self.heads.try_reserve_exact(count));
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
    pub(super) costs: Option<Column>,
    /// The field that `--least` names.
    pub(super) kept: Option<Column>,
    pub(super) carried: Carried,
    pub(super) labels: Texts,
    pub(super) coordinates: Vec<Option<[f64; 2]>>,
    pub(super) sources: Vec<u32>,
    pub(super) sinks: Vec<u32>,
    pub(super) zones: Vec<u32>,
    pub(super) unused_of_edges: Unused,
    pub(super) unused_of_nodes: Unused,
}

/// The network of one file, with what joining it to others takes.
pub(super) struct Part {
    pub(super) graph: NamedGraph,
    pub(super) origin: Origin,
    pub(super) has_capacities: bool,
    pub(super) record_count: u32,
    pub(super) tally: Tally,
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
            carried: Carried::default(),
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
            self.kept = options.kept_of_edges().map(|_| values.clone());
            self.weights =
                options.weight.as_ref().map_or(Values::Absent, |_| Values::Written(values.clone()));
            (self.capacities, self.capacity_origin) = (Values::Written(values), origin.into());
        }
        Ok(())
    }

    pub(super) fn finish(
        mut self,
        origin: Origin,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<Part> {
        limits::NODES.check(self.names.len())?;
        if self.names.is_empty() {
            return Err(Error::input("the file holds no edges").with_remedy("check the step that wrote it"));
        }
        self.names.warn_of_near_twins("nodes", notes);
        let Carried { mut details, absent, used, mut naming, tally, record_count } = self.carried;
        details.shown.resize_with(options.text.shown.len(), Default::default);
        let has_capacities = !matches!(self.capacities, Values::Absent);
        self.unused_of_edges.fields.retain(|field| !used.contains(&field.title));
        naming.extend(details.shown.iter().filter(|_| !options.presence_only).map(|own| own.title.clone()));
        concerns::report_of_edges(self.unused_of_edges, has_capacities, &naming, options, notes);
        concerns::report_of_nodes(self.unused_of_nodes, options, notes);

        self.capacities.clear(&absent);
        self.weights.clear(&absent);
        if let Some(kept) = self.kept.as_mut().filter(|_| !options.presence_only) {
            kept.overwrite(&absent, "");
        }
        let edge_count = self.ends.len();
        let (capacities, scale, capacity_origin) =
            self.capacities.into_capacities(edge_count, &self.capacity_origin, options, notes)?;
        let edge_weights = self.weights.into_weights(options, notes)?;
        let vertex_costs = self.costs.map(|costs| values::costs(&costs, options, notes)).transpose()?;
        let kept = self.kept.map(|kept| values::kept(&kept, options, notes)).transpose()?;

        let may_double = self.direction.may_double(options);
        let network = Network::from_arrays(self.names.len(), self.ends.tails, self.ends.heads, capacities);
        let (mut network, direction) =
            self.direction.settle(network.map_err(refused_by_core)?, options, notes);
        for &edge in &absent {
            network.set_capacity(edge as usize, Capacity::ZERO);
        }
        let mut graph = NamedGraph {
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
            details: details.into(),
            ..NamedGraph::plain(network, self.names)
        };
        if may_double {
            warn_of_doubling(&graph, options, notes);
        }
        if direction == UNSTATED {
            warn_of_one_way(&graph, &tally.titles, notes);
        }
        places::take_from_lines(&mut graph);
        places::warn_of_stray_lines(&graph, notes);
        Ok(Part {
            graph,
            origin,
            has_capacities,
            record_count: record_count.unwrap_or(edge_count as u32),
            tally,
        })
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
