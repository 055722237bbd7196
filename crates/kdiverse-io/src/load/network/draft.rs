//! What every format yields, and the one step that applies the options to it.

use kdiverse::{Capacity, Network};

use super::amounts::{self, Values};
use super::details::Carried;
use super::direction::{Direction, warn_of_doubling, warn_of_one_way};
use super::ends::Ends;
use super::nodes::NodeRows;
use super::places::Places;
use super::selection::Tally;
use super::{junctions, places, split, terminals};
use crate::error::{Origin, refused_by_core};
use crate::model::{Attribute, Details, system_name};
use crate::sentence::say;
use crate::sniff::lexicon::is_in;
use crate::sniff::lexicon::networks::SOLE_VALUES;
use crate::text::number::{Column, is_missing};
use crate::text::strings::{Texts, folded};
use crate::wording::{Count, counted, quoted};
use crate::{Error, GraphOptions, NamedGraph, Names, Notes, Result, limits};

/// A graph as its file describes it.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) names: Names,
    pub(crate) ends: Ends,
    pub(crate) direction: Direction,
    /// What that rests on, if not the file's own word: such as "GML is by default".
    pub(crate) direction_ground: Option<String>,
    pub(crate) capacities: Values,
    /// Where the capacities come from, or why there are none although the file has values.
    pub(crate) capacity_origin: Option<String>,
    pub(crate) weights: Values,
    /// The field that `--least` names.
    pub(crate) kept: Option<Column>,
    pub(crate) carried: Carried,
    pub(crate) labels: Texts,
    pub(crate) coordinates: Vec<Option<[f64; 2]>>,
    /// The places of each edge's ends, if the file gives those instead.
    pub(crate) places: Vec<Places>,
    pub(crate) sources: Vec<u32>,
    pub(crate) sinks: Vec<u32>,
    pub(crate) zones: Vec<u32>,
    pub(crate) nodes: Option<NodeRows>,
}

/// The network of one file, with what joining it to others takes.
pub(crate) struct Part {
    pub(crate) graph: NamedGraph,
    pub(crate) origin: Origin,
    pub(crate) has_capacities: bool,
    pub(crate) record_count: u32,
    pub(crate) tally: Tally,
}

impl Draft {
    /// Takes the values of a format that has at most one for each edge, and no titles.
    pub(crate) fn take_sole_values(
        &mut self,
        values: Option<Column>,
        origin: &str,
        options: &GraphOptions,
    ) -> Result<()> {
        for (flag, field) in [
            (say!("`--capacity`"), options.capacity.as_deref()),
            (say!("`--weight`"), options.weight.as_deref()),
            (options.text.sense.flag(), options.kept_of_edges()),
        ] {
            let Some(field) = field else { continue };
            if values.is_none() || !is_in(&folded(field), SOLE_VALUES) {
                let remedy = match values {
                    Some(_) => say!("this format has one value for each edge: give {} the word value", flag),
                    None => say!("this file has no values on its edges: leave out {}", flag),
                };
                return Err(
                    Error::about(field, say!("in {} is not a field of this file", flag)).with_remedy(remedy)
                );
            }
        }
        if let Some(values) = values {
            self.kept = options.kept_of_edges().map(|_| values.clone());
            self.weights =
                options.weight.as_ref().map_or(Values::Absent, |_| Values::Written(values.clone()));
            (self.capacities, self.capacity_origin) = (Values::Written(values), Some(origin.into()));
        }
        Ok(())
    }

    /// For a file that leaves the direction to its format.
    pub(crate) fn undirected_by_default(mut self, format: &str) -> Self {
        if matches!(self.direction, Direction::Undirected) {
            self.direction_ground.get_or_insert_with(|| format!("{format} is by default"));
        }
        self
    }

    pub(crate) fn finish(mut self, options: &GraphOptions, notes: &mut Notes) -> Result<Part> {
        limits::NODES.check(self.names.len())?;
        if self.names.is_empty() {
            return Err(Error::input("the file holds no edges")
                .with_remedy("check that it is the right file, and save or export it again"));
        }
        self.names.warn_of_near_twins("nodes", notes);
        let Carried { mut details, absent, tally, record_count } = self.carried;
        details.shown.resize_with(options.text.shown.len(), Default::default);
        let has_capacities = !matches!(self.capacities, Values::Absent);

        self.capacities.clear(&absent);
        self.weights.clear(&absent);
        if let Some(kept) = &mut self.kept {
            kept.overwrite(&absent, "");
        }
        if !self.places.is_empty() {
            self.coordinates = places::of_nodes(&self.places, &self.ends, self.names.len());
        }
        let (edge_count, origin) = (self.ends.len(), self.capacity_origin.as_deref());
        let unfilled = self.capacities.first_missing().filter(|_| details.are_named());
        let (capacities, scale, capacity_origin) = self
            .capacities
            .into_capacities(
                edge_count,
                origin.unwrap_or("the file gives none"),
                options,
                &mut details.provisos,
                notes,
            )
            .map_err(|error| naming_edge(error, unfilled, &details))?;
        let edge_weights = self.weights.into_weights(options, notes)?;
        let kept = self.kept.map(|kept| amounts::kept(&kept, options, notes)).transpose()?;

        let may_double = self.direction.may_double(options);
        let looks = self.direction.looks().filter(|_| options.directed.is_none());
        let network = Network::from_arrays(self.names.len(), self.ends.tails, self.ends.heads, capacities);
        let ground = self.direction_ground.as_deref().unwrap_or("the file says");
        let (mut network, direction) =
            self.direction.settle(network.map_err(refused_by_core)?, ground, options, notes);
        details.provisos.extend(leave_out(&mut network, &absent));
        let mut graph = NamedGraph {
            labels: self.labels,
            scale,
            sources: self.sources,
            sinks: self.sinks,
            zones: self.zones,
            coordinates: Some(self.coordinates).filter(|places| places.iter().any(Option::is_some)),
            edge_weights,
            kept,
            direction,
            capacity_origin,
            details: details.into(),
            ..NamedGraph::plain(network, self.names)
        };
        if let Some(nodes) = self.nodes {
            nodes.apply(&mut graph, options, notes)?;
        }
        if may_double {
            warn_of_doubling(&graph, options, notes);
        }
        if let Some(looks) = looks {
            warn_of_one_way(&graph, looks, notes);
        }
        places::take_from_lines(&mut graph);
        places::warn_of_stray_lines(&graph, notes);
        let record_count = if record_count == 0 { edge_count as u32 } else { record_count };
        Ok(Part { graph, origin: options.turn.origin.clone(), has_capacities, record_count, tally })
    }
}

impl Part {
    /// The whole network, once it is checked that every field that a flag names was found somewhere.
    pub(crate) fn reviewed(self, options: &GraphOptions, notes: &mut Notes) -> Result<NamedGraph> {
        let Self { mut graph, tally, .. } = self;
        let mut slots = options.text.shown.iter().zip(&graph.details.shown);
        let unshown = slots.find(|(_, own)| own.title.is_empty()).map(|(field, _)| field);
        let of_nodes = [
            (
                say!("`--vertex-cost`"),
                options.vertex_cost.as_deref().filter(|_| graph.vertex_costs.is_none()),
            ),
            (options.text.sense.flag(), options.text.kept.as_deref().filter(|_| graph.kept.is_none())),
            (say!("`--show`"), unshown.map(String::as_str).filter(|_| options.presence_only)),
        ];
        if let Some((flag, Some(field))) = of_nodes.into_iter().find(|(_, field)| field.is_some()) {
            return Err(Error::about(field, say!("in {} is not an attribute of this file's nodes", flag))
                .with_remedy(say!("give it in a table with `--nodes FILE`")));
        }
        if let Some(field) = unshown {
            return Err(tally.unknown(say!("`--show`"), field, false));
        }
        for attribute in std::mem::take(&mut graph.details.shown) {
            let is_same = |own: &Attribute| {
                own.title == attribute.title && own.values.iter().eq(attribute.values.iter())
            };
            if !graph.details.shown.iter().any(is_same) {
                graph.details.shown.push(attribute);
            }
        }
        graph.details.selection = tally.review(options, notes)?;
        graph.details.system = options.crs.as_deref().map(system_name).or(graph.details.system);
        if graph.details.is_joined_by_place {
            junctions::review(&graph, options, notes);
            if !options.split_lines {
                split::warn_of_unjoined(&mut graph, notes);
            }
        }
        terminals::pick(&mut graph, options, notes)?;
        Ok(graph)
    }
}

/// Takes their capacity from the `absent` edges, and gives what reports say of any others that have none.
pub(crate) fn leave_out(network: &mut Network, absent: &[u32]) -> Option<String> {
    for &edge in absent {
        network.set_capacity(edge as usize, Capacity::ZERO);
    }
    let empty = (0..network.edge_count()).filter(|&edge| network.capacity(edge) == Capacity::ZERO).count();
    (empty > absent.len())
        .then(|| format!("a capacity of 0 closes {}", counted(empty - absent.len(), "edge")))
}

/// The error for a file that holds more or fewer items than its header says.
pub(crate) fn miscounted<N: Count>(noun: &str, claimed: N, found: N, line: u32) -> Error {
    let remedy = if found < claimed {
        "the file may be cut short; if not, correct the header"
    } else {
        "correct the header"
    };
    Error::input(format!("the header promises {}, but the file holds {found}", counted(claimed, noun)))
        .at(line)
        .with_remedy(remedy)
}

/// Says which edge a blank belongs to, since one line of a file may hold them all.
fn naming_edge(error: Error, unfilled: Option<usize>, details: &Details) -> Error {
    let is_blank = error.text().is_none_or(is_missing) && error.line().is_some();
    let (Some(edge), Some(remedy)) = (unfilled.filter(|_| is_blank), error.help().cloned()) else {
        return error;
    };
    let labels = [&details.ids, &details.names].into_iter().filter_map(|own| own.iter().nth(edge));
    match labels.filter(|own| !own.is_empty()).map(quoted).collect::<Vec<_>>().join(", ") {
        labels if labels.is_empty() => error,
        labels => error.with_remedy(say!("for the edge {}, {}", labels, remedy)),
    }
}
