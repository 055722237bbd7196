//! Graphs with names. Each format fills a [`draft::Draft`], which one step turns into a network.

mod attributed;
mod by_columns;
mod concerns;
mod detect;
mod dimacs;
mod draft;
mod edge_table;
mod fast;
mod graphml;
mod header;
mod ids;
mod matrix_market;
mod metis;
mod node_link;
mod node_table;
mod options;
mod places;
mod shapes;
mod titles;
mod tntp;

pub use concerns::account_for_attributes;
pub use options::{GraphFormat, GraphOptions};
pub(super) use titles::end_columns;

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
    refuse_clashes(&[
        ("--unit", options.unit),
        ("--capacity", options.capacity.is_some()),
        ("--default-capacity", options.default_capacity.is_some()),
    ])?;
    let mut draft = notes.about(&source.origin(), |notes| read_draft(source, options, notes))?;
    if let Some(nodes) = &options.nodes {
        notes.about(&nodes.origin(), |notes| node_table::apply(nodes, options, &mut draft, notes))?;
    }
    let origin = draft.origin.take().unwrap_or_else(|| source.origin());
    notes.about(&origin, |notes| draft.finish(options, notes))
}

fn read_draft(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<draft::Draft> {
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
        let table = loaded.table(source, options.sheet.as_deref(), &options.text, titles::is_title, notes)?;
        return notes.about(&table.origin, |notes| edge_table::read(&table, options, notes));
    };
    let format = options.format.map_or_else(|| detect::format(text, &source.ending()), Ok)?;
    if options.sheet.is_some() || format == GraphFormat::Xlsx {
        return Err(
            Error::input("this is text, not a workbook").with_remedy("leave out --sheet and --input-format")
        );
    }
    match format {
        GraphFormat::Dimacs => dimacs::read(text, options),
        GraphFormat::Gml => node_link::read_gml(text, options, notes),
        GraphFormat::GraphMl => graphml::read(text, options, notes),
        GraphFormat::Json => node_link::read_json(text, &source.ending(), options, notes),
        GraphFormat::Metis => metis::read(text, options),
        GraphFormat::MatrixMarket => matrix_market::read(text, options, notes),
        GraphFormat::Tntp => tntp::read(text, options, notes),
        _ => edge_table::read(&text_table(text, source, options)?, options, notes),
    }
}

fn text_table<'a>(text: &'a str, source: &Source, options: &GraphOptions) -> Result<Table<'a>> {
    let mut text_options = options.text.clone();
    text_options.delimiter = text_options.delimiter.or(match options.format {
        Some(GraphFormat::Tsv) => Some("tab".into()),
        Some(GraphFormat::EdgeList) => Some("space".into()),
        _ => None,
    });
    Table::of_text(text, source, &text_options, titles::is_title)
}
