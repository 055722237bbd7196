//! The attributes of a graph that was built in memory, by the rules for a file's.

use kdiverse::Capacity;

use super::carried::Carrier;
use super::concerns::{report_of_edges, report_of_nodes};
use super::draft::Part;
use super::titles::{id_rank, name_rank, names_field};
use super::{GraphOptions, places, reviewed};
use crate::error::Origin;
use crate::model::Attribute;
use crate::read::unused::{Field, Unused};
use crate::{Error, Frame, NamedGraph, Notes, Result};

/// Reports the attributes that a graph built in memory does not use, as for a file: with a warning
/// for each that may change the answer. Each attribute comes with some of its values.
///
/// `has_capacities` says whether the edges got capacities from elsewhere.
pub fn account_for_attributes(
    of_edges: &[(String, Vec<String>)],
    of_nodes: &[(String, Vec<String>)],
    has_capacities: bool,
    options: &GraphOptions,
    notes: &mut Notes,
) {
    let unused = |noun, attributes: &[(String, Vec<String>)]| {
        let kept = attributes.iter().filter(|(name, _)| !options.text.ignores(name));
        Unused::new(noun, kept.map(|(name, values)| Field::new(name, values)).collect())
    };
    let titles = || of_edges.iter().map(|(title, _)| title);
    let surest = |rank: fn(&str) -> Option<usize>| {
        titles().filter_map(|title| Some((rank(title)?, title.clone()))).min()
    };
    let naming: Vec<_> = [id_rank, name_rank].into_iter().filter_map(|rank| Some(surest(rank)?.1)).collect();
    report_of_edges(unused("edge attribute", of_edges), has_capacities, &naming, options, notes);
    report_of_nodes(unused("node attribute", of_nodes), options, notes);
}

/// Gives a graph built in memory the ids, names, lines and shown fields in its attributes, and leaves out
/// the edges that the options do not select. The frames have a row for each edge and for each node.
///
/// Also returns the titles of the edges' attributes that selected them or gave their lines.
///
/// # Errors
/// If a frame has the wrong height, or the options name a field that is not there.
pub fn attach_attributes(
    mut graph: NamedGraph,
    [of_edges, of_nodes]: [&Frame; 2],
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<(NamedGraph, Vec<String>)> {
    if [of_edges.height(), of_nodes.height()] != [graph.network.edge_count(), graph.names.len()] {
        return Err(Error::input("the attributes are not one for each edge and node"));
    }
    options.tests.iter().try_for_each(|test| test.check())?;
    let mut carrier = Carrier::new(options);
    for (column, title) in of_edges.titles().iter().enumerate() {
        carrier.meet(column, title);
    }
    carrier.take_frame(of_edges)?;
    let carried = carrier.finish(notes);
    *graph.details = carried.details;
    for &edge in &carried.absent {
        graph.network.set_capacity(edge as usize, Capacity::ZERO);
    }
    for (field, slot) in options.shown_of_nodes().iter().zip(&mut graph.details.shown) {
        let Some(column) = of_nodes.titles().iter().position(|title| names_field(field, title)) else {
            return Err(Error::about(field, "in --show is not an attribute of the nodes"));
        };
        let (title, coded) = (of_nodes.titles()[column].clone(), of_nodes.coded(column)?);
        let values = (0..of_nodes.height()).map(|node| coded.text(node)).collect();
        *slot = Attribute { title, values };
    }
    places::take_from_lines(&mut graph);
    let whole = Part {
        graph,
        origin: Origin::default(),
        has_capacities: true,
        record_count: 0,
        tally: carried.tally,
    };
    Ok((reviewed(whole, options, notes)?, carried.used))
}
