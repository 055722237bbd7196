//! One edge in each row: CSV, TSV, a sheet, or a SNAP, KONECT or NetworkX edge list.

use super::attributed::Collector;
use super::direction::Direction;
use super::draft::{Draft, Ends};
use super::places::{self, Places};
use super::plan::Plan;
use super::values::Values;
use super::{GraphOptions, by_columns, edge_rows, ids, roads};
use crate::text::document::parse_json;
use crate::text::number::{Column, is_missing, whole};
use crate::text::strings::Interner;
use crate::text::table::{Row, Table};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

pub(super) fn read<'a>(
    table: &Table<'a>,
    sample: &[Row<'a>],
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    if sample.first().is_some_and(|row| row.width() == 3 && row.cell(2).starts_with('{'))
        && options.columns.is_none()
        && table.frame().is_none()
    {
        return read_with_dictionaries(table, options, notes);
    }
    let mut plan = Plan::new(table, sample, options, notes)?;
    let counts = opening_counts(table, sample, &plan, options)?.filter(|_| sample.len() > 1);
    if let Some(row) = counts.filter(|row| row.width() < plan.titles.width()) {
        notes.note(format!("{} is taken as the numbers of nodes and edges", quoted(&row.shown())));
        plan.first_line = row.line + 1;
    } else if let Some(row) = counts {
        notes.warn(format!(
            "{} is read as an edge; pass --header yes if it counts the nodes and edges",
            quoted(&row.shown())
        ));
    }
    let data = &sample[sample.partition_point(|row| row.line < plan.first_line)..];
    let mut carrier = plan.carrier(data, options);
    let edges = match table.frame().zip(notes.attempt(|notes| by_columns::read(table, &plan, options, notes)))
    {
        Some((frame, edges)) => carrier.take_frame(frame).map(|()| edges)?,
        None => edge_rows::read(table, &plan, data, &mut carrier, options, notes)?,
    };
    let Edges { nodes, mut ends, capacities, weights, kept, places, undirected } = edges;
    let carried = carrier.finish(notes);
    if table.frame().is_some_and(|frame| carried.record_count != Some(frame.height() as u32))
        && !table.has_data_for_titles(plan.first_line, notes)
    {
        notes.warn("the edges are not the frame's rows one for one, so an edge's index is not its row");
    }
    if plan.direction_column.is_some() {
        plan.direction = Direction::by_edge(undirected);
    }
    roads::explain(&plan, data, options, notes);
    let names = match nodes {
        Nodes::Numbers(names) => names,
        Nodes::Texts(nodes) => {
            warn_of_odd_names(&nodes, &plan, notes);
            ids::interned(nodes, &mut ends, notes)
        }
    };
    let coordinates = places::of_nodes(&places, &ends, names.len());
    Ok(Draft { weights, kept, coordinates, carried, ..plan.into_draft(names, ends, capacities)? })
}

/// What a table's rows hold.
pub(super) struct Edges {
    pub(super) nodes: Nodes,
    pub(super) ends: Ends,
    pub(super) capacities: Values,
    pub(super) weights: Values,
    pub(super) kept: Option<Column>,
    /// Empty unless the table has coordinates.
    pub(super) places: Vec<Places>,
    /// Empty unless the table has a column of directions.
    pub(super) undirected: Vec<bool>,
}

pub(super) enum Nodes {
    Numbers(Names),
    Texts(Interner),
}

fn warn_of_odd_names(nodes: &Interner, plan: &Plan<'_>, notes: &mut Notes) {
    if let Some(name) = nodes.texts().iter().find(|name| name.starts_with(['#', '%'])) {
        notes.warn(format!("{} is read as a node; a comment needs a space after its mark", quoted(name)));
    }
    if let Some(name) = nodes.texts().iter().find(|name| is_missing(name)) {
        notes.warn(format!(
            "{} is read as a node; if it marks a missing end, remove those rows",
            quoted(name)
        ));
    }
    let titles = [plan.ends.0, plan.ends.1].map(|column| plan.titles.cell(column));
    if let Some(title) = titles.into_iter().find(|title| plan.may_be_edge && nodes.find(title).is_some()) {
        notes.warn(format!(
            "{} is taken as the header, but {} is also a node; pass --header no if it is an edge, or --header yes",
            quoted(&plan.titles.shown()),
            quoted(title)
        ));
    }
}

/// The first row, if it could be the numbers of nodes and edges, as textbooks write them.
fn opening_counts<'a, 'b>(
    table: &Table<'_>,
    sample: &'b [Row<'a>],
    plan: &Plan<'_>,
    options: &GraphOptions,
) -> Result<Option<&'b Row<'a>>> {
    let first =
        sample.first().filter(|row| row.line == plan.first_line && row.width() == 2 && !plan.has_header);
    let counts = first.and_then(|row| Some((whole(row.cell(0))?, whole(row.cell(1))?)));
    let Some((nodes, edges)) = counts.filter(|_| options.text.header.is_none() && table.frame().is_none())
    else {
        return Ok(None);
    };
    let (mut rows, mut highest) = (0, 0);
    table.for_each_row(plan.first_line + 1, |row| {
        rows += 1;
        highest = row.iter().take(2).filter_map(whole).fold(highest, u64::max);
        Ok(())
    })?;
    Ok(first.filter(|_| rows == edges && highest <= nodes))
}

/// NetworkX's `write_edgelist`: `a b {'capacity': 3}`.
fn read_with_dictionaries(table: &Table<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut collector = Collector::new(options);
    table.for_each_row(0, |row| {
        let parsed = parse_json(row.cell(2)).ok().filter(|_| row.width() == 3).ok_or_else(|| {
            Error::input("expected two nodes and a dictionary of attributes")
                .with_text(&row.shown())
                .with_remedy(
                    "write the graph with write_graphml, or with write_edgelist(data=[\"capacity\"])",
                )
        })?;
        let attributes: Vec<_> =
            parsed.root().entries().map(|(key, value)| (key.text(), value.cell())).collect();
        collector.edge(row.cell(0), row.cell(1), row.line, None, &attributes)
    })?;
    collector.finish(Direction::Unstated, notes)
}
