//! From a named graph to its minimum cuts.

mod alternatives;
mod assumptions;
mod capacity;
mod cuts;
mod margin;
mod minimum;
mod naming;
mod paths;
mod subject;
mod within;
mod zones;

use std::sync::{Arc, OnceLock};

use assumptions::assumptions;
use cuts::{Cuts, posed};
use kdiverse::{CutProblem, Family, Monitor, Network, Options};
use margin::Surroundings;
use paths::explain_path;
use zones::ClosedZones;

use super::Problem;
use crate::explain::explain;
use crate::sentence::{Sentence, say};
use crate::text::number::whole;
use crate::wording::listed;
use crate::{Error, NamedGraph, Notes, Result};

/// What a cut removes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cutting {
    /// Edges, at their capacities.
    Edges,
    /// Vertices, at their costs if the graph has any, and else at 1 each.
    Vertices,
}

impl Problem {
    /// Finds all minimum cuts. An empty list of terminals stands for those that the file names.
    ///
    /// # Errors
    /// If terminals are missing or overlap, no cut is finite, its capacity overflows, or the work
    /// is cancelled.
    pub fn cut(
        graph: NamedGraph,
        sources: &[u32],
        sinks: &[u32],
        cutting: Cutting,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        Self::cut_with_margin(graph, sources, sinks, cutting, None, monitor, notes)
    }

    /// The same with `--margin`: the nodes within some hops of a terminal, ignoring direction, join it.
    /// `"6"` is six hops, and `"5%"` the most hops that keep each end within that share of all nodes.
    ///
    /// # Errors
    /// As for [`Problem::cut`], or if the margin leaves no cut. The remedy then names the largest that works.
    pub fn cut_with_margin(
        mut graph: NamedGraph,
        sources: &[u32],
        sinks: &[u32],
        cutting: Cutting,
        margin: Option<&str>,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        let terminals = terminals(&graph, [sources, sinks])?;
        let zones = ClosedZones::close(&mut graph, &terminals);
        let cuts_vertices = cutting == Cutting::Vertices;
        let weights = graph.edge_weights.take();
        if cuts_vertices && weights.is_some() {
            return Err(Error::input(say!("`--weight` and `--vertices` contradict each other"))
                .with_remedy("keep only one"));
        } else if !cuts_vertices && graph.vertex_costs.is_some() {
            notes.doubt(say!(
                "the nodes' costs are not used, since edges are being cut; pass [--vertices] to cut vertices, or leave their column out with `--ignore`",
            ));
        }
        let scale =
            if cuts_vertices { graph.vertex_costs.as_ref().map_or(0, |costs| costs.1) } else { graph.scale };
        let network = Arc::new(std::mem::replace(
            &mut graph.network,
            Network::from_edges::<u64>(0, []).map_err(explain)?,
        ));
        let problem = posed(network.clone(), &graph, &terminals, cuts_vertices).map_err(explain)?;
        let has_telling_ids = (0..)
            .zip(graph.details.ids.iter())
            .any(|(edge, id)| whole(id) != Some(graph.edge_index(edge).into()));
        let mut cut = Cuts {
            has_labels: graph.has_own_labels(),
            has_telling_ids,
            graph,
            network,
            incidence: OnceLock::new(),
            in_reach: OnceLock::new(),
            problem,
            ends: terminals.clone(),
            terminals,
            zones,
            cuts_vertices,
            minimum: 0,
            scale,
            bare: None,
            is_margin_given: margin.is_some(),
        };

        let (bare, options) = (cut.problem.clone(), Options::new().monitor(monitor.clone()));
        let margin = margin.map(|margin| cut.grow(margin, notes)).transpose()?;
        let solved =
            |problem: &CutProblem| problem.min_cuts(&options).map_err(|error| explain_path(error, &cut));
        let cuts = solved(&cut.problem)?;
        let bare = if cut.has_margin() { solved(&bare)? } else { cuts.clone() };
        (cut.minimum, cut.bare) = (cuts.capacity(), Some(bare));
        if cut.minimum == 0 {
            notes.assume(cut.why_free());
        }
        let assumptions = assumptions(&cut, margin);
        Ok(Self { assumptions, ..Self::new(cut, Family::clone(&cuts)).weighted(weights) })
    }

    /// The total capacity of the edges, or cost of the vertices, with these keys, in exact decimal
    /// digits. `None` unless this is a cut problem and they can be cut.
    pub fn capacity_of(&self, keys: &[u64]) -> Option<String> {
        let cut = self.about::<Cuts>()?;
        Some(cut.amount(cut.problem.capacity_of(&self.elements(keys)?)?))
    }

    /// How far that capacity lies above the minimum, likewise. `None` if it lies below.
    pub fn above_minimum(&self, keys: &[u64]) -> Option<String> {
        let cut = self.about::<Cuts>()?;
        Some(cut.amount(cut.problem.capacity_of(&self.elements(keys)?)?.checked_sub(cut.minimum)?))
    }

    /// The nodes that the sources still reach once the edges or vertices with these keys are removed,
    /// rising. `None` unless this is a cut problem and has them.
    pub fn source_side(&self, keys: &[u64]) -> Option<Vec<u32>> {
        Some(self.about::<Cuts>()?.source_nodes(&self.elements(keys)?).collect())
    }

    /// The capacity of a minimum cut in exact decimal digits, if this is a cut problem.
    pub fn minimum_capacity(&self) -> Option<String> {
        self.about::<Cuts>().map(|cut| cut.amount(cut.minimum))
    }

    /// The same between the terminals themselves, if they were given a margin.
    pub fn minimum_capacity_without_margin(&self) -> Option<String> {
        self.about::<Cuts>()?.without_margin()
    }
}

impl Cuts {
    /// Grows the terminals by a margin, and says by how much.
    fn grow(&mut self, margin: &str, notes: &mut Notes) -> Result<String> {
        let around = Surroundings::of(self);
        let hops = around.resolve(margin)?;
        let (described, mut ends) = (around.described(hops), around.ends(hops).map(<[u32]>::to_vec));
        ends.iter_mut().for_each(|end| end.sort_unstable());
        if ends == self.terminals && margin.contains(|digit| ('1'..='9').contains(&digit)) {
            notes.doubt(say!("`--margin {}` adds no node to either end", margin.trim()));
        }
        self.problem =
            posed(self.network.clone(), &self.graph, &ends, self.cuts_vertices).map_err(explain)?;
        self.ends = ends;
        Ok(described)
    }
}

/// The sources and the sinks, each rising.
fn terminals(graph: &NamedGraph, given: [&[u32]; 2]) -> Result<[Vec<u32>; 2]> {
    let chosen = |given: &[u32], in_file: &[u32], noun: &str, flag: Sentence| {
        let mut nodes = if given.is_empty() { in_file } else { given }.to_vec();
        nodes.sort_unstable();
        nodes.dedup();
        match nodes.last() {
            None => Err(Error::input(format!("no {noun} is given")).with_remedy(say!(
                "name one with {}; the nodes are {}",
                flag,
                listed(graph.names.iter())
            ))),
            Some(&last) if last as usize >= graph.names.len() => {
                Err(Error::input(format!("the {noun} {last} is not a node")))
            }
            Some(_) => Ok(nodes),
        }
    };
    let sources = chosen(given[0], &graph.sources, "source", say!("`-s NODE`"))?;
    let sinks = chosen(given[1], &graph.sinks, "sink", say!("`-t NODE`"))?;
    match sources.iter().find(|node| sinks.binary_search(node).is_ok()) {
        Some(&node) => Err(Error::about(&graph.names.get(node), "is both a source and a sink")
            .with_remedy("choose different nodes")),
        None => Ok([sources, sinks]),
    }
}
