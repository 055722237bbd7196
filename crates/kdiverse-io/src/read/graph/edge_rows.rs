//! From the rows of an edge table to its edges. A long text is split on all threads.

use super::GraphOptions;
use super::carried::Carrier;
use super::direction::is_undirected;
use super::edge_table::{Edges, Nodes};
use super::ids::{EndNames, NamedEnds};
use super::places::Places;
use super::plan::Plan;
use super::roads::Way;
use super::values::Values;
use crate::text::number::{Column, Habit, is_missing};
use crate::text::strings::Texts;
use crate::text::table::{Chunks, Extent, Fate, Row, Table};
use crate::{Notes, Result};

pub(super) fn read<'a>(
    table: &Table<'a>,
    plan: &Plan<'a>,
    data: &[Row<'a>],
    carrier: &mut Carrier<'_>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Edges> {
    let starts_with_names = plan.ends.0.min(plan.ends.1) == 0;
    let extent = Extent { titles: &plan.titles, first_line: plan.first_line, data, starts_with_names };
    let (ends, rows) = (NamedEnds::default(), Rows::new(plan, table.habit()));
    let mut reader = Reader { plan, extent: &extent, carrier, ends, rows };
    // As for the fast path, naming an encoding gives the plain reading that tests compare with.
    match table.chunks(plan.first_line).filter(|_| options.text.encoding.is_none()) {
        None => reader.read_one_by_one(table, notes)?,
        Some(chunks) => {
            reader.ends.ends.expect(chunks.expected_rows());
            reader.read_one_by_one(&chunks.above(), notes)?;
            let rest = reader.read_chunks(&chunks, table.habit())?;
            reader.read_one_by_one(&rest, notes)?;
        }
    }
    let Reader { ends: NamedEnds { nodes, ends }, rows: Rows { amounts, places, undirected, .. }, .. } =
        reader;
    let [capacities, lanes, weights, kept] = amounts.map(|column| column.map(|(_, column)| column));
    let capacities = match (capacities, lanes) {
        (Some(capacities), Some(lanes)) => Values::ByLane(capacities, lanes),
        (capacities, _) => capacities.map_or(Values::Absent, Values::Written),
    };
    let weights = weights.map_or(Values::Absent, Values::Written);
    Ok(Edges { nodes: Nodes::Texts(nodes), ends, capacities, weights, kept, places, undirected })
}

struct Reader<'r, 'a, 'o> {
    plan: &'r Plan<'a>,
    extent: &'r Extent<'r, 'a>,
    carrier: &'r mut Carrier<'o>,
    ends: NamedEnds,
    rows: Rows,
}

/// A chunk's rows, with what the carrier will ask about each.
struct Chunk {
    rows: Rows,
    carried_cells: Texts,
    ways: Vec<RowWays>,
}

/// Whether a row's edge exists, and whether its second does if it has one.
type RowWays = [Option<bool>; 2];

impl<'a> Reader<'_, 'a, '_> {
    fn read_one_by_one(&mut self, table: &Table<'a>, notes: &mut Notes) -> Result<()> {
        let mut footer = None;
        table.for_each_record(self.extent, notes, |row| {
            let ends = match ends_of(row, self.plan) {
                Err(error) if row.is_footer() => {
                    footer.get_or_insert(error);
                    return Ok(Fate::Footer);
                }
                ends => ends?,
            };
            if let Some(error) = footer.take() {
                return Err(error);
            }
            let cell = |column| row.cell(column);
            let is_selected = self.carrier.open(cell);
            for exists in self.rows.push(row, self.plan, ends, is_selected)?.into_iter().flatten() {
                self.carrier.push(cell, &[], exists);
            }
            if self.rows.names.is_full() {
                self.ends.take(&mut self.rows.names)?;
            }
            Ok(Fate::Read)
        })?;
        self.ends.take(&mut self.rows.names)
    }

    /// Returns the lines that are left to read one by one.
    fn read_chunks(&mut self, chunks: &Chunks<'_, 'a>, habit: Habit) -> Result<Table<'a>> {
        let (plan, carried) = (self.plan, self.carrier.columns().collect::<Vec<_>>());
        let new =
            || Chunk { rows: Rows::new(plan, habit), carried_cells: Texts::default(), ways: Vec::new() };
        let take = |chunk: &mut Chunk, row: &Row<'a>| {
            chunk.ways.push(chunk.rows.push(row, plan, ends_of(row, plan)?, true)?);
            chunk.carried_cells.extend(carried.iter().map(|&column| row.cell(column)));
            Ok(())
        };
        chunks.read(self.extent, new, take, |Chunk { mut rows, carried_cells, ways }| {
            for (row, ways) in ways.into_iter().enumerate() {
                let place = |column| carried.iter().position(|&own| own == column);
                let cell =
                    |column| place(column).map_or("", |place| carried_cells.get(row * carried.len() + place));
                self.carrier.open(cell);
                ways.into_iter().flatten().for_each(|exists| self.carrier.push(cell, &[], exists));
            }
            self.ends.take(&mut rows.names)?;
            self.rows.append(rows);
            Ok(())
        })
    }
}

#[inline]
fn ends_of<'r>(row: &'r Row<'_>, plan: &Plan<'_>) -> Result<[&'r str; 2]> {
    let end = |column| row.required(column, "an end of this edge");
    Ok([end(plan.ends.0)?, end(plan.ends.1)?])
}

/// What some rows say about their edges.
struct Rows {
    /// Those that are not looked up yet.
    names: EndNames,
    /// The capacities, lanes, weights and kept amounts, each with its column.
    amounts: [Option<(usize, Column)>; 4],
    places: Vec<Places>,
    undirected: Vec<bool>,
}

impl Rows {
    fn new(plan: &Plan<'_>, habit: Habit) -> Self {
        let amounts = [plan.capacity, plan.lanes, plan.weight, plan.kept]
            .map(|place| place.map(|place| (place, Column::in_table(habit, place))));
        Self { names: EndNames::default(), amounts, places: Vec::new(), undirected: Vec::new() }
    }

    /// A row that is not selected may have any direction.
    #[inline]
    fn push(
        &mut self,
        row: &Row<'_>,
        plan: &Plan<'_>,
        [tail, head]: [&str; 2],
        is_selected: bool,
    ) -> Result<RowWays> {
        row.check_fits(&plan.titles)?;
        let is_two_way = match plan.direction_column.map(|column| direction(row, column)) {
            Some(Err(_)) if !is_selected => Some(false),
            read => read.transpose()?,
        };
        let ways = plan.ways.map(|ways| ways.in_row(row)).transpose()?;
        let (first, second) = ways.unwrap_or((Way::plain(plan.capacity), None));
        for Way { is_back, capacity, .. } in [first].into_iter().chain(second) {
            self.names.push(if is_back { [head, tail] } else { [tail, head] });
            let [capacities, lanes, others @ ..] = &mut self.amounts;
            if let Some(((_, column), place)) = capacities.as_mut().zip(capacity) {
                column.push(&row.amount(place), row.line);
                // The default capacity is for a whole link.
                if let Some((own, column)) = lanes {
                    column.push(if is_missing(row.cell(place)) { "1" } else { row.cell(*own) }, row.line);
                }
            }
            for (own, back) in others.iter_mut().zip(plan.amounts_back) {
                if let Some((place, column)) = own {
                    column.push(&row.amount(back.filter(|_| is_back).unwrap_or(*place)), row.line);
                }
            }
            let oriented = |[start, stop]: Places| if is_back { [stop, start] } else { [start, stop] };
            self.places.extend(plan.places.map(|columns| oriented(columns.in_row(row))));
            self.undirected.extend(is_two_way);
        }
        Ok([Some(first.exists), second.map(|way| way.exists)])
    }

    /// Adds all but the names of some later rows.
    fn append(&mut self, later: Self) {
        for ((_, own), (_, more)) in self.amounts.iter_mut().flatten().zip(later.amounts.iter().flatten()) {
            own.append(more);
        }
        self.places.extend(later.places);
        self.undirected.extend(later.undirected);
    }
}

fn direction(row: &Row<'_>, column: usize) -> Result<bool> {
    let cell = row
        .required(column, "this edge's direction")
        .map_err(|error| error.with_remedy("fill it in, or pass --directed or --undirected"))?;
    is_undirected(cell).map_err(|error| error.in_column(column))
}
