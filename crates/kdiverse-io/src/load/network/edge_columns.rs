//! The fast path for a frame of edges: whole columns at a time, and only those in use.
//!
//! It gives up on anything odd, such as a blank end, and the reader of rows then words the fault.

use super::amounts::Values;
use super::details::Carrier;
use super::direction::{Direction, Lead};
use super::draft::Draft;
use super::ends::{Ends, compacted};
use super::places;
use super::plan::Plan;
use crate::error::Origin;
use crate::sniff::network::edge_table::EdgeTable;
use crate::text::number::Column;
use crate::text::strings::Interner;
use crate::text::table::Table;
use crate::{Amounts, Cells, Frame, GraphOptions, Names, Notes, limits};

/// Also gives the nodes, unless they are numbers and the draft has its names already.
pub(super) fn read(
    study: &EdgeTable<'_>,
    plan: &Plan<'_>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Option<(Option<Interner>, Draft)> {
    let (table, is_plain) = (&study.table, plan.kept.or(plan.multiplier).is_none() && plan.ways.is_none());
    let frame = table.frame().filter(|_| study.data[0].line == Origin::FIRST_FRAME_LINE && is_plain)?;
    limits::EDGES.check(frame.height()).ok()?;
    let [from, to] = plan.ends?;
    let numbers = small_wholes(frame.cells(from).ok()?).zip(small_wholes(frame.cells(to).ok()?));
    let (nodes, names, ends) = match numbers {
        Some((mut tails, mut heads)) => {
            (None, compacted(&mut [&mut tails, &mut heads], 0), Ends { tails, heads })
        }
        None => named_ends(frame, plan).map(|(nodes, ends)| (Some(nodes), Names::default(), ends))?,
    };
    let mut values = |column: Option<usize>, noun| match column {
        Some(column) => values(table, frame, column, Amounts::new(noun, options.round), notes),
        None => Some(Values::Absent),
    };
    let (capacities, weights) = (values(plan.capacity, "capacity")?, values(plan.weight, "weight")?);
    let is_undirected =
        |text| plan.lead(text).ok().filter(|&lead| lead != Lead::Back).map(|lead| lead == Lead::Both);
    let undirected = plan.direction.map_or(Some(Vec::new()), |column| {
        let column = frame.coded(column).ok()?;
        let meanings: Vec<_> = column.texts.iter().map(is_undirected).collect();
        column.codes.iter().map(|&code| *meanings.get(code as usize)?).collect()
    })?;
    let places = plan.places.map_or(Some(Vec::new()), |columns| places::in_frame(columns, frame))?;
    let mut carrier = Carrier::new(plan.edges, options);
    carrier.take_frame(frame).ok()?;
    let (carried, draft) = (carrier.finish(notes), plan.draft(Direction::default(), undirected));
    Some((nodes, Draft { names, ends, capacities, weights, places, carried, ..draft }))
}

fn small_wholes(cells: &Cells) -> Option<Vec<u32>> {
    fn narrowed<T: Copy>(
        values: &[T],
        fits: impl Fn(T) -> bool,
        narrow: impl Fn(T) -> u32,
    ) -> Option<Vec<u32>> {
        values.iter().all(|&value| fits(value)).then(|| values.iter().map(|&value| narrow(value)).collect())
    }
    match cells {
        Cells::Whole(values) => narrowed(values, |value| u32::try_from(value).is_ok(), |value| value as u32),
        Cells::Float(values) => {
            narrowed(values, |value| f64::from(value as u32) == value, |value| value as u32)
        }
        _ => None,
    }
}

/// Numbers the nodes as the reader of rows does: in the order of their first appearance.
fn named_ends(frame: &Frame, plan: &Plan<'_>) -> Option<(Interner, Ends)> {
    const UNSEEN: u32 = u32::MAX;
    let places = plan.ends?;
    if places.iter().any(|&place| frame.cells(place).is_ok_and(Cells::is_float)) {
        return None;
    }
    let columns = [frame.coded(places[0]).ok()?, frame.coded(places[1]).ok()?];
    let mut known = columns.map(|column| vec![UNSEEN; column.texts.len()]);
    let (mut nodes, mut ends) = (Interner::default(), [(); 2].map(|()| Vec::with_capacity(frame.height())));
    for row in 0..frame.height() {
        for end in 0..2 {
            let node = known[end].get_mut(columns[end].codes[row] as usize)?;
            if *node == UNSEEN {
                *node = nodes.intern_name(columns[end].text(row)).0;
            }
            ends[end].push(*node);
        }
    }
    let may_repeat_header = places.iter().all(|&place| nodes.find(plan.edges.reading.title(place)).is_some());
    let [tails, heads] = ends;
    (nodes.find("").is_none() && !may_repeat_header).then_some((nodes, Ends { tails, heads }))
}

fn values(
    table: &Table<'_>,
    frame: &Frame,
    column: usize,
    mut amounts: Amounts,
    notes: &mut Notes,
) -> Option<Values> {
    let cells = frame.cells(column).ok()?;
    if let Some(values) = small_wholes(cells) {
        return Some(Values::Whole(values));
    }
    let is_plain = match cells {
        Cells::Whole(values) => {
            values.iter().all(|&value| u64::try_from(value).map(|value| amounts.push_whole(value)).is_ok())
        }
        Cells::Float(values) => values.iter().all(|&value| amounts.push_f64(value).is_ok()),
        Cells::Single(values) => values.iter().all(|&value| amounts.push_f32(value).is_ok()),
        Cells::Text { .. } => false,
    };
    if let Some((amounts, scale)) = notes.attempt(|notes| is_plain.then(|| amounts.finish(notes).ok())?) {
        return Some(Values::Exact(amounts, scale));
    }
    // As text, a gap gets the default and a fault its row. A stored number's point is always a point.
    let habit = if cells.is_float() { Default::default() } else { table.habit() };
    let (coded, mut written) = (frame.coded(column).ok()?, Column::in_table(habit, column));
    for (row, line) in (0..frame.height()).zip(Origin::FIRST_FRAME_LINE..) {
        written.push(coded.text(row), line);
    }
    Some(Values::Written(written))
}
