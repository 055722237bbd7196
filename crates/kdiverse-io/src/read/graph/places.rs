//! Coordinates in an edge table, which gives those of each end in its row.

use super::attributed::{X_KEYS, Y_KEYS, point};
use super::draft::Ends;
use super::header::EXAMINED_COLUMNS;
use crate::text::table::{Row, title_key};
use crate::{Cells, Frame};

const END_WORDS: [[&str; 2]; 5] =
    [["u", "v"], ["from", "to"], ["source", "target"], ["start", "end"], ["src", "dst"]];

/// The places of an edge's tail and head.
pub(super) type Places = [Option<[f64; 2]>; 2];

/// The columns of the tail's x and y, and of the head's.
#[derive(Clone, Copy)]
pub(super) struct PlaceColumns(pub(super) [[usize; 2]; 2]);

impl PlaceColumns {
    /// By titles such as `u_lon` or `lat_from`.
    pub(super) fn find(titles: &Row<'_>) -> Option<Self> {
        let keys: Vec<String> = titles.iter().take(EXAMINED_COLUMNS).map(title_key).collect();
        let column = |end: &str, axes: &[&str]| {
            let is_axis = |rest: Option<&str>| rest.is_some_and(|rest| axes.contains(&rest));
            keys.iter().position(|key| is_axis(key.strip_prefix(end)) || is_axis(key.strip_suffix(end)))
        };
        let point = |end: &str| Some([column(end, &X_KEYS)?, column(end, &Y_KEYS)?]);
        END_WORDS.iter().find_map(|[tail, head]| Some(Self([point(tail)?, point(head)?])))
    }

    pub(super) fn in_row(self, row: &Row<'_>) -> Places {
        self.0.map(|[x, y]| point(row.cell(x), row.cell(y)))
    }

    /// `None` unless the frame holds them as floats.
    pub(super) fn in_frame(self, frame: &Frame) -> Option<Vec<Places>> {
        let floats = |column: usize| match frame.cells(column) {
            Ok(Cells::Float(values)) => Some(values),
            _ => None,
        };
        let both = |[x, y]: [usize; 2]| floats(x).zip(floats(y));
        let ends = [both(self.0[0])?, both(self.0[1])?];
        let is_finite = |place: &[f64; 2]| place.iter().all(|value| value.is_finite());
        Some(
            (0..frame.height())
                .map(|row| ends.map(|(x, y)| Some([x[row], y[row]]).filter(is_finite)))
                .collect(),
        )
    }
}

/// Each node's place, from the first edge that gives one. Empty without `places`.
pub(super) fn of_nodes(places: &[Places], ends: &Ends, node_count: usize) -> Vec<Option<[f64; 2]>> {
    let mut coordinates = vec![None; if places.is_empty() { 0 } else { node_count }];
    for (places, (tail, head)) in places.iter().zip(ends.iter()) {
        for (node, place) in [tail, head].into_iter().zip(*places) {
            coordinates[node as usize] = coordinates[node as usize].or(place);
        }
    }
    coordinates
}
