//! Lines that do not name their ends, and so meet wherever their tips have the same coordinates.

use foldhash::{HashMap, HashSet};

use super::attributed::{Attributes, Collector};
use crate::text::geometry::{Point, parts, tips};
use crate::wording::{counted, quoted};
use crate::{Error, NamedGraph, Notes, Result};

/// Tips that are closer than this share of the mean line were most likely meant to meet.
const NEAR_MISS: f64 = 1e-3;

pub(super) fn place_name([x, y]: [f64; 2]) -> String {
    // Adding zero turns -0 into 0.
    let digits = |value: f64| format!("{:?}", value + 0.0).trim_end_matches(".0").to_owned();
    format!("{},{}", digits(x), digits(y))
}

/// Adds a record's line as one edge, or as one for each part if the parts do not follow on from each other.
pub(super) fn add(
    collector: &mut Collector<'_>,
    line: &[Point],
    number: u32,
    attributes: &Attributes<'_>,
) -> Result<()> {
    let undirected = collector.open(attributes)?;
    let each: Vec<_> = parts(line).collect();
    let follows = |pair: &[&[Point]]| tips(pair[0]).map(|tips| tips[1]) == tips(pair[1]).map(|tips| tips[0]);
    for piece in if each.windows(2).all(follows) { vec![line] } else { each } {
        let ends = tips(piece).ok_or_else(|| {
            Error::input("this line has no coordinates, so nothing says where it ends").with_remedy(
                "remove it, or name the fields that hold each line's ends with --columns FROM,TO",
            )
        })?;
        let [tail, head] = ends.map(place_name);
        collector.push([&tail, &head], number, undirected, attributes, piece)?;
    }
    Ok(())
}

/// Says how the lines were joined, and warns of those that look joined on a map but are not.
pub(super) fn review(graph: &NamedGraph, notes: &mut Notes) {
    let (network, lines) = (&graph.network, &graph.details.lines);
    let place =
        |node: u32| graph.coordinates.as_ref().and_then(|places| places[node as usize]).unwrap_or_default();
    notes.note(format!(
        "lines are joined where their ends have the same coordinates, in {}; if fields name the ends, pass --columns FROM,TO",
        counted(network.node_count(), "node")
    ));
    let (mut degrees, mut length) = (vec![0u32; network.node_count()], 0.0);
    for (tail, head) in (0..network.edge_count()).map(|edge| network.ends(edge)) {
        degrees[tail as usize] += 1;
        degrees[head as usize] += 1;
        length += (place(tail)[0] - place(head)[0]).hypot(place(tail)[1] - place(head)[1]);
    }
    let reach = NEAR_MISS * length / network.edge_count() as f64;
    let cell = |at: [f64; 2]| at.map(|value| (value / reach).clamp(-1e18, 1e18).floor() as i64);
    let nodes = || 0..network.node_count() as u32;
    let mut grid = HashMap::default();
    let mut misses: Vec<u32> =
        nodes().filter(|&node| *grid.entry(cell(place(node))).or_insert(node) != node).collect();
    let is_beside_another = |&node: &u32| {
        let [x, y] = cell(place(node));
        (0..9).filter_map(|step| grid.get(&[x + step % 3 - 1, y + step / 3 - 1])).any(|&other| other != node)
    };
    misses.extend(nodes().filter(|&node| degrees[node as usize] == 1).filter(is_beside_another));
    if let Some(&node) = misses.first() {
        notes.warn(format!(
            "some ends nearly meet but are not joined, such as at {}; if they should be, snap the lines in a GIS",
            quoted(&graph.names.get(node))
        ));
    }
    let mut midway = HashSet::default();
    for edge in 0..network.edge_count() {
        let own: [u32; 2] = network.ends(edge).into();
        for &[x, y, _] in parts(lines.get(edge)).flatten() {
            midway.extend(
                grid.get(&cell([x, y]))
                    .filter(|&&node| place(node) == [x, y] && !own.contains(&node))
                    .copied(),
            );
        }
    }
    if let Some(&node) = midway.iter().min() {
        notes.warn(format!(
            "at {}, such as {}, a line ends midway along another and is not joined to it; if it should be, split the lines there in a GIS",
            counted(midway.len(), "place"),
            quoted(&graph.names.get(node))
        ));
    }
}
