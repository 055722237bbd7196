//! From a file to the reader of its format.

use super::draft::Draft;
use super::titles::{end_columns, is_title};
use super::{
    GraphFormat, GraphOptions, detect, dimacs, edge_table, epanet, fast, geojson, gexf, graphml, line_table,
    matpower, matrix, matrix_market, metis, node_link, pajek, tntp,
};
use crate::text::document;
use crate::text::table::{Loaded, MOST_TITLE_ROWS, Sheet, Table, sheet_sample};
use crate::wording::listed;
use crate::{Error, Notes, Result, Source};

/// One draft, or one for each sheet that the options name.
pub(super) fn read(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<Vec<Draft>> {
    let loaded = match source.as_frame() {
        Some(frame) => Loaded::Frame(frame),
        None => {
            let content = source.open()?;
            if let Some(draft) = notes.attempt(|notes| fast::read(&content, source, options, notes)) {
                return Ok(vec![draft]);
            }
            Loaded::from_content(content, &options.text, notes)?
        }
    };
    if let Loaded::Text(text) = &loaded {
        return Ok(vec![read_text(text, source, options, notes)?]);
    }
    let named = options.sheets.iter().map(|name| Some(name.as_str()));
    let mut drafts = Vec::new();
    for sheet in named.chain(options.sheets.is_empty().then_some(None)) {
        let table = loaded.table(source, sheet, &options.table_text(), is_title, notes)?;
        if let (Loaded::Workbook(sheets), None) = (&loaded, sheet) {
            warn_of_other_sheets(sheets, &table, notes);
        }
        drafts.push(notes.about(&table.origin, |notes| read_table(&table, options, notes))?);
    }
    Ok(drafts)
}

/// A power model has its lines on one sheet and its transformers on another.
fn warn_of_other_sheets(sheets: &[Sheet], read: &Table<'_>, notes: &mut Notes) {
    let has_edges = |sheet: &&Sheet| {
        let sample = sheet_sample(sheet);
        sample
            .iter()
            .take(sample.len().saturating_sub(1).min(MOST_TITLE_ROWS))
            .any(|row| end_columns(row).is_some())
    };
    let others = sheets.iter().filter(|sheet| Some(sheet.name()) != read.origin.sheet.as_deref());
    let names: Vec<_> = others.filter(has_edges).map(Sheet::name).collect();
    if !names.is_empty() {
        notes.warn(format!(
            "there are edges on other sheets too: {}; name each sheet that counts with --sheet",
            listed(names)
        ));
    }
}

fn read_text(text: &str, source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let format = options.format.map_or_else(|| detect::format(text, &source.ending()), Ok)?;
    if !options.sheets.is_empty() || matches!(format, GraphFormat::Xlsx | GraphFormat::Ods | GraphFormat::Xls)
    {
        return Err(
            Error::input("this is text, not a workbook").with_remedy("leave out --sheet and --input-format")
        );
    }
    match format {
        GraphFormat::Dimacs => dimacs::read(text, options),
        GraphFormat::Epanet => epanet::read(text, options, notes),
        GraphFormat::GeoJson => geojson::read(document::parse_json(text)?.root(), source, options, notes),
        GraphFormat::Gexf => gexf::read(text, options, notes),
        GraphFormat::Gml => node_link::read_gml(text, options, notes),
        GraphFormat::GraphMl => graphml::read(text, options, notes),
        GraphFormat::Json => match document::parse(text, &source.ending())?.root() {
            root if geojson::fits(root) => geojson::read(root, source, options, notes),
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
        let earlier = notes.clone();
        match edge_table::read(table, &sample, options, notes) {
            // What is wrong with an adjacency table is for its own reader to say.
            Err(_) if is_open && matrix::nearly_has_names(&sample) => {
                *notes = earlier;
                matrix::read(table, &sample, options, notes)
            }
            draft => draft,
        }
    };
    Ok(Draft { origin: Some(table.origin.clone()), ..draft? })
}

pub(super) fn text_table<'a>(text: &'a str, source: &Source, options: &GraphOptions) -> Result<Table<'a>> {
    let mut text_options = options.table_text();
    text_options.delimiter = text_options.delimiter.or(match options.format {
        Some(GraphFormat::Tsv) => Some("tab".into()),
        Some(GraphFormat::EdgeList) => Some("space".into()),
        _ => None,
    });
    Table::of_text(text, source, &text_options, is_title)
}
