//! The nodes' costs, labels and places, from a table or from a format's records.

use super::amounts;
use super::details::joined;
use super::junctions::place_name;
use crate::model::Attribute;
use crate::sniff::header::Study;
use crate::sniff::network::ends::has_latitudes;
use crate::sniff::network::nodes::NodeReading;
use crate::text::geometry::place;
use crate::text::number::{Column, Habit};
use crate::text::strings::{Texts, cleaned};
use crate::text::table::{Extent, Fate, Row};
use crate::wording::{counted, quoted};
use crate::{Error, GraphOptions, NamedGraph, Names, Notes, Result, Role};

/// What some rows say about a network's nodes, in any order.
pub(crate) struct NodeRows {
    nodes: NodeReading,
    habit: Habit,
    /// For each node, its line and its place among the rows.
    rows: Vec<Option<(u32, usize)>>,
    places: Vec<Option<[f64; 2]>>,
    labels: Texts,
    /// The costs, the kept amounts, each field to show and each to test, with their columns.
    fields: Vec<(Option<usize>, Texts)>,
    /// The columns of the id, and of the label.
    naming: [Vec<usize>; 2],
    axes: Option<(usize, usize)>,
    /// How many rows are about no node, and the first one's name and line.
    pub strangers: (usize, Option<(String, u32)>),
}

/// TNTP ends each row with a semicolon.
fn cell<'r>(row: &'r Row<'_>, column: usize) -> &'r str {
    row.cell(column).trim_end_matches(';')
}

impl NodeRows {
    pub fn new(nodes: NodeReading, habit: Habit, node_count: usize) -> Self {
        let NodeReading { reading, named } = &nodes;
        let shown = named.shown.iter().map(|own| Some(own.1));
        let columns = [reading.column(Role::Cost), named.kept]
            .into_iter()
            .chain(shown)
            .chain(named.tested.iter().copied());
        Self {
            habit,
            rows: vec![None; node_count],
            places: vec![None; node_count],
            labels: Texts::default(),
            fields: columns.map(|column| (column, Texts::default())).collect(),
            naming: [Role::Id, Role::Name].map(|role| reading.all(role)),
            axes: reading.column(Role::X).zip(reading.column(Role::Y)),
            strangers: (0, None),
            nodes,
        }
    }

    fn place(&self, row: &Row<'_>) -> Option<[f64; 2]> {
        self.axes.and_then(|(x, y)| place(cell(row, x), cell(row, y)))
    }

    /// Takes a node's row, and gives the line of any that it had before.
    pub fn put(&mut self, node: u32, row: &Row<'_>) -> Option<u32> {
        for (place, (column, texts)) in self.fields.iter_mut().enumerate() {
            if let Some(column) = *column {
                let text = if place < 2 { row.amount(column) } else { row.cell(column).into() };
                texts.push(text.trim_end_matches(';'));
            }
        }
        self.labels.push(&cleaned(&match self.naming[1][..] {
            [only] => cell(row, only).into(),
            _ => joined(&self.naming[1], |column| cell(row, column)),
        }));
        self.places[node as usize] = self.place(row);
        Some(self.rows[node as usize].replace((row.line, self.labels.len() - 1))?.0)
    }

    /// The same for a row that names its node, by its id or by its place. Also gives that name.
    pub fn match_row(
        &mut self,
        row: &Row<'_>,
        names: &Names,
        is_joined_by_place: bool,
    ) -> Option<(String, u32)> {
        let name = match (self.place(row).filter(|_| is_joined_by_place), &self.naming[0][..]) {
            (Some(at), _) => place_name(at).into(),
            (None, &[only]) => row.cell(only).into(),
            (None, columns) => joined(columns, |column| row.cell(column)),
        };
        let Some(node) = names.find(&name).index() else {
            self.strangers.0 += 1;
            self.strangers.1.get_or_insert_with(|| (name.into(), row.line));
            return None;
        };
        self.put(node, row).map(|line| (name.into(), line))
    }

    /// As that, for `--nodes`, where a second row is an error.
    pub fn list_row(&mut self, row: &Row<'_>, graph: &NamedGraph) -> Result<()> {
        let Some((name, line)) = self.match_row(row, &graph.names, graph.details.is_joined_by_place) else {
            return Ok(());
        };
        let place = self.nodes.reading.origin.place(line);
        Err(Error::about(&name, format!("already has a row, on {place}")).with_remedy("keep one of them"))
    }

    /// Warns of the rows of `--nodes` that are about no node, or refuses them if all are.
    pub fn review(&self, names: &Names, notes: &mut Notes) -> Result<()> {
        let (count, Some((name, line))) = &self.strangers else { return Ok(()) };
        let error = names.unmatched(name, "node").at(*line).in_column(self.naming[0].first().copied());
        if self.labels.len() == 0 {
            return Err(error);
        }
        let hint = error.suggestion().map(|remedy| format!("; {remedy}"));
        notes.warn(format!(
            "skipped {} that no edge touches, such as {} on {}{}",
            counted(*count, "node"),
            quoted(name),
            self.nodes.reading.origin.place(*line),
            hint.unwrap_or_default()
        ));
        Ok(())
    }

    pub fn apply(self, graph: &mut NamedGraph, options: &GraphOptions, notes: &mut Notes) -> Result<()> {
        let by_node =
            |texts| self.rows.iter().map(move |row| row.map_or("", |(_, at)| Texts::get(texts, at)));
        let [costs, kept] = [0, 1].map(|place| {
            let (position, texts) = &self.fields[place];
            let mut column = Column::in_table(self.habit, (*position)?);
            by_node(texts)
                .zip(&self.rows)
                .for_each(|(text, row)| column.push(text, row.map_or(1, |own| own.0)));
            Some(column)
        });
        if let Some(costs) = costs {
            graph.vertex_costs = Some(amounts::costs(&costs, options, notes)?);
            if let (count @ 1.., true) = (costs.missing_count(), options.presence_only) {
                graph
                    .details
                    .provisos
                    .push(format!("a blank cost counts as 1, for {}", counted(count, "node")));
            }
        }
        if let Some(kept) = kept {
            graph.kept = Some(amounts::kept(&kept, options, notes)?);
        }
        if !self.naming[1].is_empty() {
            graph.labels = by_node(&self.labels).collect();
        }
        for ((place, _, title), (_, texts)) in self.nodes.named.shown.iter().zip(&self.fields[2..]) {
            graph.details.shown[*place] =
                Attribute { title: title.clone(), values: by_node(texts).collect() };
        }
        let fields = &mut graph.details.node_fields;
        fields.add_titles(self.nodes.reading.columns.iter().map(|own| own.title()));
        for (place, (column, texts)) in self.fields[2 + self.nodes.named.shown.len()..].iter().enumerate() {
            if column.is_some() {
                fields.fill(place, (0..).zip(by_node(texts)));
            }
        }
        if self.places.iter().any(Option::is_some) {
            graph.details.has_degree_titles = has_latitudes(&self.nodes.reading);
            let known = |node: usize| graph.coordinates.as_ref().and_then(|places| places[node]);
            graph.coordinates =
                Some(self.places.iter().enumerate().map(|(node, own)| own.or(known(node))).collect());
        }
        Ok(())
    }
}

/// The rows of the table that `--nodes` gives.
pub(crate) fn of_table(
    study: &Study<'_>,
    nodes: NodeReading,
    graph: &NamedGraph,
    notes: &mut Notes,
) -> Result<NodeRows> {
    let Study { table, titles, data, .. } = study;
    let reading = &nodes.reading.clone();
    let extent = Extent { titles, reading, data, starts_with_names: reading.column(Role::Id) == Some(0) };
    let mut rows = NodeRows::new(nodes, table.habit(), graph.names.len());
    table.for_each_record(&extent, notes, |row| {
        if row.cell(titles.width()) != ";" {
            row.check_fits(titles)?;
        }
        rows.list_row(row, graph).map(|()| Fate::Read)
    })?;
    rows.review(&graph.names, notes).map(|()| rows)
}
