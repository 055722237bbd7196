//! Graphs with names. Each format fills a [`draft::Draft`], which one step turns into a network.

mod attributed;
mod by_columns;
mod carried;
mod concerns;
mod condition;
mod detect;
mod dimacs;
mod direction;
mod draft;
mod edge_rows;
mod edge_table;
mod epanet;
mod fast;
mod formats;
mod geojson;
mod gexf;
mod graphml;
mod header;
mod ids;
mod in_memory;
mod join;
mod line_table;
mod matpower;
mod matrix;
mod matrix_market;
mod metis;
mod node_link;
mod node_table;
mod options;
mod pajek;
mod places;
mod plan;
mod roads;
mod selection;
mod shapes;
mod titles;
mod tntp;
mod unnamed;
mod values;
mod words;
mod xml;

use draft::Part;
pub use in_memory::{account_for_attributes, attach_attributes};
pub use options::{GraphFormat, GraphOptions};
pub(crate) use titles::{end_columns, naming_column};

use crate::model::{Attribute, system_name};
use crate::{Error, NamedGraph, Notes, Result, Source, refuse_clashes};

/// Reads a graph in any of the formats of [`GraphFormat`].
///
/// ```
/// use kdiverse_io::{GraphOptions, Notes, Source, read_graph};
///
/// let source = Source::bytes("pipes.csv", b"From;To;Capacity\nwell;tank;1,5\ntank;town;2\n".to_vec());
/// let graph = read_graph(&source, &GraphOptions::new(), &mut Notes::new())?;
/// assert_eq!(graph.names().get(1), "tank");
/// assert_eq!((graph.network().capacity(0).value(), graph.scale()), (Some(15), 1));
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be read, is malformed or ambiguous, or is past a limit.
pub fn read_graph(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<NamedGraph> {
    read_graphs(std::slice::from_ref(source), options, notes)
}

/// Reads several files as one network. Nodes with one name are one node, and the edges' indices run on.
///
/// # Errors
/// As for [`read_graph`], or if only some of the files give capacities.
pub fn read_graphs(sources: &[Source], options: &GraphOptions, notes: &mut Notes) -> Result<NamedGraph> {
    refuse_clashes(&[
        ("--unit", options.unit),
        ("--capacity", options.capacity.is_some()),
        ("--default-capacity", options.default_capacity.is_some()),
    ])?;
    options.tests.iter().try_for_each(|test| test.check())?;
    let options =
        &GraphOptions { is_one_of_several: sources.len().max(options.sheets.len()) > 1, ..options.clone() };
    let mut parts = Vec::new();
    for source in sources {
        for mut draft in notes.about(&source.origin(), |notes| formats::read(source, options, notes))? {
            let origin = draft.origin.take().unwrap_or_else(|| source.origin());
            parts.push(notes.about(&origin.clone(), |notes| draft.finish(origin, options, notes))?);
        }
    }
    join::refuse_repeats(sources, &parts)?;
    let mut whole = join::joined(parts, options, notes)?;
    if let Some(nodes) = &options.nodes {
        notes.about(&nodes.origin(), |notes| node_table::apply(nodes, options, &mut whole.graph, notes))?;
    }
    notes.about(&whole.origin.clone(), |notes| reviewed(whole, options, notes))
}

/// Checks that every field that a flag names was found somewhere.
fn reviewed(
    Part { mut graph, tally, .. }: Part,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<NamedGraph> {
    let mut slots = options.text.shown.iter().zip(&graph.details.shown);
    let unshown = slots.find(|(_, own)| own.title.is_empty()).map(|(field, _)| field);
    let of_nodes = [
        ("--vertex-cost", options.vertex_cost.as_deref().filter(|_| graph.vertex_costs.is_none())),
        ("--least", options.text.kept.as_deref().filter(|_| graph.kept.is_none())),
        ("--show", unshown.map(String::as_str).filter(|_| options.presence_only)),
    ];
    if let Some((flag, Some(field))) = of_nodes.into_iter().find(|(_, field)| field.is_some()) {
        return Err(Error::about(field, format!("in {flag} is not an attribute of this file's nodes"))
            .with_remedy("give it in a table with --nodes FILE"));
    }
    if let Some(field) = unshown {
        return Err(tally.unknown("--show", field));
    }
    for attribute in std::mem::take(&mut graph.details.shown) {
        let is_same =
            |own: &Attribute| own.title == attribute.title && own.values.iter().eq(attribute.values.iter());
        if !graph.details.shown.iter().any(is_same) {
            graph.details.shown.push(attribute);
        }
    }
    graph.details.selection = tally.review(options, notes)?;
    graph.details.system = options.crs.as_deref().map(system_name).or(graph.details.system);
    if graph.details.is_joined_by_place {
        unnamed::review(&graph, notes);
    }
    Ok(graph)
}
