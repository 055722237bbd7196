//! The attributes of a graph that was built in memory, by the rules for a file's.

use kdiverse::{Capacity, Network};

use crate::error::{Origin, refused_by_core};
use crate::load::network::{Carrier, Lead, NodeRows, Part, Plan, Values, places};
use crate::sniff::network::condition::conditions;
use crate::sniff::network::fields::{Fields, of_attributes};
use crate::sniff::network::{edges, nodes};
use crate::sniff::stated::all_heard;
use crate::text::number::{self, Habit, format_units, is_missing};
use crate::text::table::Row;
use crate::{Column, Error, Frame, GraphOptions, NamedGraph, Notes, Result, Role, TableLayout};

/// Those that leave each edge one edge.
const EDGE_ROLES: &[Role] =
    &[Role::Id, Role::Name, Role::Capacity, Role::Weight, Role::Direction, Role::Multiplier, Role::Geometry];

fn origin() -> Origin {
    Origin { file: "the graph".into(), sheet: None, is_frame: true }
}

fn fields<'a>(
    layout: TableLayout,
    columns: Vec<Column>,
    rows: usize,
    options: &'a GraphOptions,
    notes: &mut Notes,
) -> Result<Fields<'a>> {
    let roles = if layout == TableLayout::Edges { EDGE_ROLES } else { &nodes::ROLES[1..] };
    let mut reading = of_attributes(&origin(), layout, roles, columns, rows);
    reading.is_first = true;
    Fields::of_records(reading, &[], options, notes)
}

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
    let columns = |attributes: &[(String, Vec<String>)]| {
        attributes
            .iter()
            .map(|(title, values)| Column::new(title, values.iter().filter(|own| !is_missing(own))))
            .collect()
    };
    // What is stated wrongly is for `attach_attributes` to refuse.
    _ = fields(TableLayout::Edges, columns(of_edges), 0, options, notes)
        .and_then(|own| edges::account(own, has_capacities, notes));
    _ = fields(TableLayout::Nodes, columns(of_nodes), 0, options, notes)
        .and_then(|own| nodes::account(own, notes));
}

/// Gives a graph built in memory the ids, names, lines and shown fields in its attributes, and leaves out
/// the edges that the options do not select. The frames have a row for each edge and for each node.
///
/// An attribute whose role is stated also replaces what the graph has, such as its capacities.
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
    conditions(options).try_for_each(|test| test.check())?;
    all_heard(&options.text, notes, |notes| {
        let untouched = |frame: &Frame| frame.titles().iter().map(|title| Column::new(title, [""])).collect();
        let mut fields_of_edges =
            fields(TableLayout::Edges, untouched(of_edges), of_edges.height(), options, notes)?;
        // Fetching an attribute takes time, so only those that may serve are looked at.
        for (place, column) in fields_of_edges.reading.columns.iter_mut().enumerate() {
            if notes.is_inspecting() || edges::may_be_detail(&column.title) {
                of_edges
                    .coded(place)?
                    .texts
                    .iter()
                    .filter(|text| !is_missing(text))
                    .for_each(|text| column.add(text));
            }
        }
        let edges = edges::details_only(fields_of_edges, notes)?;
        let mut carrier = Carrier::new(&edges, options);
        carrier.take_frame(of_edges)?;
        let carried = carrier.finish(notes);
        *graph.details = carried.details;
        let plan = Plan::new(&edges, Habit::Point, options);
        notes.about(&origin(), |notes| {
            restate(&mut graph, &plan, of_edges, &carried.absent, options, notes)
        })?;
        for &edge in &carried.absent {
            graph.network.set_capacity(edge as usize, Capacity::ZERO);
        }
        attach_to_nodes(
            &mut graph,
            of_nodes,
            fields(TableLayout::Nodes, untouched(of_nodes), of_nodes.height(), options, notes)?,
            options,
            notes,
        )?;
        places::take_from_lines(&mut graph);
        let used = edges.named.tested.iter().flatten().copied().chain(edges.reading.column(Role::Geometry));
        let used = used.map(|column| edges.reading.title(column).into()).collect();
        let whole =
            Part { graph, origin: origin(), has_capacities: true, record_count: 0, tally: carried.tally };
        Ok((whole.reviewed(options, notes)?, used))
    })
}

/// Replaces the capacities, weights and directions for which an attribute is stated.
fn restate(
    graph: &mut NamedGraph,
    plan: &Plan<'_>,
    frame: &Frame,
    absent: &[u32],
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<()> {
    let (network, count) = (&graph.network, frame.height());
    let column = |place: Option<usize>| {
        let (coded, mut column) =
            (place.map(|place| frame.coded(place)).transpose()?, number::Column::default());
        for (edge, line) in (0..count).zip(Origin::FIRST_FRAME_LINE..) {
            let own = || {
                network.capacity(edge).value().map_or("inf".into(), |units| format_units(units, graph.scale))
            };
            column.push(&coded.map_or_else(own, |coded| coded.text(edge).into()), line);
        }
        column.overwrite(absent, "0");
        Ok::<_, Error>(column)
    };
    if plan.weight.is_some() && options.weight.is_none() {
        graph.edge_weights = Values::Written(column(plan.weight)?).into_weights(options, notes)?;
    }
    let [capacity, multiplier] =
        [Role::Capacity, Role::Multiplier].map(|role| plan.edges.reading.column(role));
    // Where an option names the capacities, the caller has read them, and has used the default.
    let capacity = capacity.filter(|_| options.capacity.is_none());
    let default_capacity = options.default_capacity.clone().filter(|own| !own.is_empty());
    let options = &GraphOptions { default_capacity, ..options.clone() };
    if capacity.or(multiplier).or(plan.direction).is_none() {
        return Ok(());
    }
    let capacities = match multiplier {
        Some(_) => Values::Multiplied(column(capacity)?, column(multiplier)?),
        None => Values::Written(column(capacity)?),
    };
    let source = plan.capacity_origin("attribute");
    let (capacities, scale, origin) =
        capacities.into_capacities(count, source.as_deref().unwrap_or_default(), options, notes)?;
    let directions = plan.direction.map(|place| frame.coded(place)).transpose()?;
    let lead = |edge: usize| match directions {
        Some(coded) => {
            plan.lead(coded.text(edge)).map_err(|error| error.at(edge as u32 + Origin::FIRST_FRAME_LINE))
        }
        None => Ok(if network.is_undirected(edge) { Lead::Both } else { Lead::Forward }),
    };
    let leads: Vec<_> = (0..count).map(lead).collect::<Result<_>>()?;
    let turned = |(edge, (tail, head))| if leads[edge] == Lead::Back { (head, tail) } else { (tail, head) };
    let (tails, heads) = (0..count).map(|edge| network.ends(edge)).enumerate().map(turned).unzip();
    let network =
        Network::from_arrays(graph.names.len(), tails, heads, capacities).map_err(refused_by_core)?;
    (graph.network, graph.scale) = (network.with_undirected(|edge| leads[edge] == Lead::Both), scale);
    if source.is_some() {
        graph.capacity_origin = origin;
    }
    if directions.is_some() {
        graph.direction = "each edge as its attribute says".into();
    }
    Ok(())
}

fn attach_to_nodes(
    graph: &mut NamedGraph,
    frame: &Frame,
    fields: Fields<'_>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<()> {
    let nodes = nodes::stated_only(fields)?;
    let stated = nodes.reading.having(nodes::ROLES).into_iter().map(|own| own.0);
    let columns =
        stated.chain(nodes.named.shown.iter().map(|own| own.1)).map(|own| Ok((own, frame.coded(own)?)));
    let columns = columns.collect::<Result<Vec<_>>>()?;
    if columns.is_empty() {
        return Ok(());
    }
    let (mut rows, mut row) =
        (NodeRows::new(nodes, Habit::Point, frame.height()), Row::untitled(0, frame.titles().len()));
    for node in 0..frame.height() {
        row.line = node as u32 + Origin::FIRST_FRAME_LINE;
        columns.iter().for_each(|&(column, coded)| row.cells[column] = coded.text(node).into());
        rows.put(node as u32, &row);
    }
    notes.about(&origin(), |notes| rows.apply(graph, options, notes))
}
