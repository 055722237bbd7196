//! The nodes' places, where a file gives only those of each edge: its two ends, or its whole line.

use super::ends::Ends;
use crate::sentence::say;
use crate::text::geometry::{distance, place, tips};
use crate::text::table::Row;
use crate::wording::quoted;
use crate::{Cells, Frame, NamedGraph, Notes};

/// The places of an edge's tail and head.
pub(crate) type Places = [Option<[f64; 2]>; 2];

/// `columns` are those of the tail's x and y, and of the head's.
pub(super) fn in_row(columns: [[usize; 2]; 2], row: &Row<'_>) -> Places {
    columns.map(|[x, y]| place(row.cell(x), row.cell(y)))
}

/// `None` unless the frame holds them as floats.
pub(super) fn in_frame(columns: [[usize; 2]; 2], frame: &Frame) -> Option<Vec<Places>> {
    let floats = |column: usize| match frame.cells(column) {
        Ok(Cells::Float(values)) => Some(values),
        _ => None,
    };
    let both = |[x, y]: [usize; 2]| floats(x).zip(floats(y));
    let ends = [both(columns[0])?, both(columns[1])?];
    let is_finite = |place: &[f64; 2]| place.iter().all(|value| value.is_finite());
    Some((0..frame.height()).map(|row| ends.map(|(x, y)| Some([x[row], y[row]]).filter(is_finite))).collect())
}

/// Each node's place, from the first edge that gives one.
pub(super) fn of_nodes(places: &[Places], ends: &Ends, node_count: usize) -> Vec<Option<[f64; 2]>> {
    let mut coordinates = vec![None; node_count];
    for (places, (tail, head)) in places.iter().zip(ends.iter()) {
        for (node, place) in [tail, head].into_iter().zip(*places) {
            coordinates[node as usize] = coordinates[node as usize].or(place);
        }
    }
    coordinates
}

/// Gives each node without a place the tip of its lines. A line may be drawn from its head to its tail,
/// so the tip that two of a node's lines share counts before the one that the first line suggests.
pub(crate) fn take_from_lines(graph: &mut NamedGraph) {
    let (network, lines) = (&graph.network, &graph.details.lines);
    if lines.is_empty() {
        return;
    }
    if graph.details.is_joined_by_place {
        let places = graph.names.iter().map(|name| name.split_once(',').and_then(|(x, y)| place(x, y)));
        graph.coordinates = Some(places.collect());
        return;
    }
    let places = graph.coordinates.get_or_insert_with(|| vec![None; network.node_count()]);
    // For each node: its first line's tips, the likelier first, and the node at the other end.
    let mut firsts = vec![None; places.len()];
    for edge in 0..network.edge_count() {
        let (Some([start, stop]), (tail, head)) = (tips(lines.get(edge)), network.ends(edge)) else {
            continue;
        };
        for (node, own, other) in [(tail as usize, [start, stop], head), (head as usize, [stop, start], tail)]
        {
            let ([near, far], _) = *firsts[node].get_or_insert((own, other));
            if places[node].is_none() && own.contains(&near) != own.contains(&far) {
                places[node] = Some(if own.contains(&near) { near } else { far });
            }
        }
    }
    for (node, first) in firsts.into_iter().enumerate() {
        if let Some(([near, far], other)) = first.filter(|_| places[node].is_none()) {
            places[node] = Some(if places[other as usize] == Some(near) { far } else { near });
        }
    }
}

/// Fields such as "from" and "to" may be about something else, and then the lines of one node lie apart.
pub(crate) fn warn_of_stray_lines(graph: &NamedGraph, notes: &mut Notes) {
    let (Some(places), network, lines) = (&graph.coordinates, &graph.network, &graph.details.lines) else {
        return;
    };
    let (mut drawn, mut strays) = (0, Vec::new());
    for edge in (0..network.edge_count()).take_while(|_| !lines.is_empty()) {
        let Some([start, stop]) = tips(lines.get(edge)) else { continue };
        let is_far = |at| distance(at, start).min(distance(at, stop)) > distance(start, stop);
        let ends: [u32; 2] = network.ends(edge).into();
        strays.extend(ends.into_iter().find(|&node| places[node as usize].is_some_and(is_far)));
        drawn += 1;
    }
    if 4 * strays.len() > drawn {
        notes.doubt(say!(
            "many lines lie far from the ends that they name, such as {}; check those fields, or leave them out with `--ignore` to join lines by their coordinates",
            quoted(&graph.names.get(strays[0]))
        ));
    }
}
