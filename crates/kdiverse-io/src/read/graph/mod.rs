//! Graphs with names. Each format fills a [`draft::Draft`], which one step turns into a network.

mod attributed;
mod by_columns;
mod carried;
mod concerns;
mod detect;
mod dimacs;
mod direction;
mod draft;
mod edge_table;
mod epanet;
mod fast;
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

use std::collections::HashSet;

use draft::{Draft, Part};
pub use in_memory::{account_for_attributes, attach_attributes};
pub use options::{GraphFormat, GraphOptions};
pub(super) use titles::end_columns;

use crate::model::system_name;
use crate::text::document;
use crate::text::table::{Loaded, Table};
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
    join::refuse_repeats(sources)?;
    let mut parts = Vec::new();
    for source in sources {
        let mut draft = notes.about(&source.origin(), |notes| read_draft(source, options, notes))?;
        let origin = draft.origin.take().unwrap_or_else(|| source.origin());
        parts.push(notes.about(&origin.clone(), |notes| draft.finish(origin, options, notes))?);
    }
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
    let mut titles = HashSet::new();
    graph.details.shown.retain(|own| titles.insert(own.title.clone()));
    graph.details.selection = tally.review(options, notes)?;
    graph.details.system = options.crs.as_deref().map(system_name).or(graph.details.system);
    if graph.details.is_joined_by_place {
        unnamed::review(&graph, notes);
    }
    Ok(graph)
}

fn read_draft(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let loaded = match source.as_frame() {
        Some(frame) => Loaded::Frame(frame),
        None => {
            let content = source.open()?;
            if let Some(draft) = notes.attempt(|notes| fast::read(&content, source, options, notes)) {
                return Ok(draft);
            }
            Loaded::from_content(content, &options.text, notes)?
        }
    };
    let Loaded::Text(text) = &loaded else {
        let table =
            loaded.table(source, options.sheet.as_deref(), &options.table_text(), titles::is_title, notes)?;
        return notes.about(&table.origin, |notes| read_table(&table, options, notes));
    };
    let format = options.format.map_or_else(|| detect::format(text, &source.ending()), Ok)?;
    if options.sheet.is_some() || matches!(format, GraphFormat::Xlsx | GraphFormat::Ods | GraphFormat::Xls) {
        return Err(
            Error::input("this is text, not a workbook").with_remedy("leave out --sheet and --input-format")
        );
    }
    match format {
        GraphFormat::Dimacs => dimacs::read(text, options),
        GraphFormat::Epanet => epanet::read(text, options, notes),
        GraphFormat::GeoJson => geojson::read(document::parse_json(text)?.root(), options, notes),
        GraphFormat::Gexf => gexf::read(text, options, notes),
        GraphFormat::Gml => node_link::read_gml(text, options, notes),
        GraphFormat::GraphMl => graphml::read(text, options, notes),
        GraphFormat::Json => match document::parse(text, &source.ending())?.root() {
            root if geojson::fits(root) => geojson::read(root, options, notes),
            root => node_link::read_json(root, options, notes),
        },
        GraphFormat::Matpower => matpower::read(text, options, notes),
        GraphFormat::Metis => metis::read(text, options),
        GraphFormat::MatrixMarket => matrix_market::read(text, options, notes),
        GraphFormat::Pajek => pajek::read(text, options, notes),
        GraphFormat::Tntp => tntp::read(text, options, notes),
        _ => read_table(&text_table(text, source, options)?, options, notes),
    }
}

fn read_table(table: &Table<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let sample = table.sample()?;
    let is_open = options.format.is_none() && options.columns.is_none();
    let draft = if options.format == Some(GraphFormat::Matrix) || is_open && matrix::has_names(&sample) {
        matrix::read(table, &sample, options, notes)
    } else if let Some(layout) = line_table::Layout::find(&sample, options) {
        line_table::read(table, &sample, &layout, options, notes)
    } else {
        edge_table::read(table, &sample, options, notes)
    };
    Ok(Draft { origin: Some(table.origin.clone()), ..draft? })
}

fn text_table<'a>(text: &'a str, source: &Source, options: &GraphOptions) -> Result<Table<'a>> {
    let mut text_options = options.table_text();
    text_options.delimiter = text_options.delimiter.or(match options.format {
        Some(GraphFormat::Tsv) => Some("tab".into()),
        Some(GraphFormat::EdgeList) => Some("space".into()),
        _ => None,
    });
    Table::of_text(text, source, &text_options, titles::is_title)
}
