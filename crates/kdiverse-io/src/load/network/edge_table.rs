//! The rows of an edge table. A long text is split on all threads.

use super::direction::Direction;
use super::draft::{Draft, miscounted};
use super::edge_rows::{Loader, RowWays, Rows};
use super::plan::Plan;
use super::{edge_columns, ends};
use crate::error::Origin;
use crate::sentence::say;
use crate::sniff::network::edge_table::EdgeTable;
use crate::text::geometry::read_line;
use crate::text::number::{is_missing, whole};
use crate::text::strings::{Interner, Texts};
use crate::text::table::{Chunks, Extent, Fate, Row, Table};
use crate::wording::quoted;
use crate::{Error, GraphOptions, Notes, Result, Role};

pub(crate) fn load(study: &EdgeTable<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let plan = Plan::new(&study.edges, study.table.habit(), options);
    let (nodes, mut draft) = match notes.attempt(|notes| edge_columns::read(study, &plan, options, notes)) {
        Some(read) => read,
        None => read_rows(study, &plan, options, notes).map(|(nodes, draft)| (Some(nodes), draft))?,
    };
    let frame = study.table.frame().filter(|_| study.data[0].line >= Origin::FIRST_FRAME_LINE);
    if frame.is_some_and(|frame| draft.carried.record_count != frame.height() as u32) {
        notes.warn("the edges are not the frame's rows one for one, so an edge's index is not its row");
    }
    if let Some(nodes) = nodes {
        warn_of_odd_names(&nodes, study, &plan, notes);
        draft.names = ends::interned(nodes, &mut draft.ends, notes);
    }
    check_count(&study.table, draft.ends.len()).map(|()| draft)
}

/// SNAP counts the edges in a comment.
pub(crate) fn check_count(table: &Table<'_>, found: usize) -> Result<()> {
    let promised = table.preamble().into_iter().find_map(|(line, comment)| {
        match comment.split_whitespace().take(5).collect::<Vec<_>>()[..] {
            ["Nodes:", _, "Edges:", count] => Some((whole(count)?.try_into().ok()?, line)),
            _ => None,
        }
    });
    match promised {
        Some((count, line)) if found < count => Err(miscounted("edge", count, found, line)),
        _ => Ok(()),
    }
}

fn read_rows(
    study: &EdgeTable<'_>,
    plan: &Plan<'_>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<(Interner, Draft)> {
    let (first_line, starts_with_names) =
        (study.data[0].line, plan.ends.is_some_and(|ends| ends.contains(&0)));
    let extent =
        Extent { titles: &study.titles, reading: &study.edges.reading, data: &study.data, starts_with_names };
    let mut loader = Loader::new(plan, options);
    // As for the fast path, naming an encoding gives the plain reading that tests compare with.
    match study.table.chunks(first_line).filter(|_| options.text.encoding.is_none()).zip(plan.ends) {
        None => read_one_by_one(&mut loader, &study.table, &extent, notes)?,
        Some((chunks, ends)) => {
            loader.ends.expect(chunks.expected_rows());
            read_one_by_one(&mut loader, &chunks.above(), &extent, notes)?;
            let rest = read_chunks(&mut loader, &chunks, &extent, ends)?;
            read_one_by_one(&mut loader, &rest, &extent, notes)?;
        }
    }
    loader.finish(if plan.ends.is_some() { Direction::default() } else { Direction::Drawn }, notes)
}

#[inline]
fn ends_of<'r>(row: &'r Row<'_>, [from, to]: [usize; 2]) -> Result<[&'r str; 2]> {
    let end = |column| row.required(column, "an end of this edge");
    Ok([end(from)?, end(to)?])
}

fn read_one_by_one<'a>(
    loader: &mut Loader<'_>,
    table: &Table<'a>,
    extent: &Extent<'_, 'a>,
    notes: &mut Notes,
) -> Result<()> {
    let (plan, mut footer) = (loader.plan, None::<Error>);
    let reading = &plan.edges.reading;
    let is_blank =
        |row: &Row<'_>| (0..).zip(row.iter()).all(|(at, cell)| cell.is_empty() || reading.is_left_out(at));
    let is_drawn = |row: &Row<'_>| match reading.column(Role::Geometry) {
        Some(column) => read_line(row.cell(column), &mut Vec::new()).is_some(),
        None => plan.places.is_some_and(|[[x, _], _]| !row.cell(x).is_empty() && !row.is_footer()),
    };
    table.for_each_record(extent, notes, |row| {
        let ends = match plan.ends.map(|columns| ends_of(row, columns)).transpose() {
            Err(_) | Ok(None) if is_blank(row) => return Ok(Fate::Read),
            Err(error) if row.is_footer() => {
                footer.get_or_insert(error);
                return Ok(Fate::Footer);
            }
            Ok(None) if row.is_footer() && !is_drawn(row) => return Ok(Fate::Footer),
            ends => ends?,
        };
        if let Some(error) = footer.take() {
            return Err(error);
        }
        row.check_fits(extent.titles)?;
        loader.push(row, ends, &[]).map(|()| Fate::Read)
    })
}

/// A chunk's rows, with what the carrier will ask about each.
struct Chunk {
    rows: Rows,
    carried_cells: Texts,
    ways: Vec<RowWays>,
}

/// Returns the lines that are left to read one by one.
fn read_chunks<'a>(
    loader: &mut Loader<'_>,
    chunks: &Chunks<'_, 'a>,
    extent: &Extent<'_, 'a>,
    ends: [usize; 2],
) -> Result<Table<'a>> {
    let (plan, carried) = (loader.plan, loader.carrier.columns());
    let new = || Chunk { rows: Rows::new(plan), carried_cells: Texts::default(), ways: Vec::new() };
    let take = |chunk: &mut Chunk, row: &Row<'a>| {
        row.check_fits(extent.titles)?;
        chunk.ways.push(chunk.rows.push(row, plan, ends_of(row, ends)?, true)?);
        chunk.carried_cells.extend(carried.iter().map(|&column| row.cell(column)));
        Ok(())
    };
    chunks.read(extent, new, take, |Chunk { rows, carried_cells, ways }| {
        for (row, ways) in ways.into_iter().enumerate() {
            let place = |column| carried.iter().position(|&own| own == column);
            let cell =
                |column| place(column).map_or("", |place| carried_cells.get(row * carried.len() + place));
            loader.carrier.open(cell);
            ways.into_iter().flatten().for_each(|exists| loader.carrier.push(cell, &[], exists));
        }
        loader.append(rows)
    })
}

fn warn_of_odd_names(nodes: &Interner, study: &EdgeTable<'_>, plan: &Plan<'_>, notes: &mut Notes) {
    if let Some(name) = nodes.texts().iter().find(|name| name.starts_with(['#', '%'])) {
        notes.warn(format!("{} is read as a node; a comment needs a space after its mark", quoted(name)));
    }
    if let Some(name) = nodes.texts().iter().find(|name| is_missing(name)) {
        notes.warn(format!(
            "{} is read as a node; if it marks a missing end, remove those rows",
            quoted(name)
        ));
    }
    let mut titles = plan.ends.into_iter().flatten().map(|column| study.titles.cell(column));
    if let Some((title, remedy)) =
        titles.find(|title| nodes.find(title).is_some()).zip(study.if_header_is_edge.as_ref())
    {
        let header = quoted(&study.titles.shown());
        notes.doubt(say!(
            "{} is taken as the header, but {} is also a node; {}",
            header,
            quoted(title),
            *remedy
        ));
    }
}
