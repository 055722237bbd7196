//! The part of a network that the page draws: all of a small one, and else the region of the solutions.

use foldhash::HashSet;
use kdiverse::Monitor;

use super::literal::{list, nullable, object, text};
use crate::Result;
use crate::explain::explain;
use crate::problems::Drawing;
use crate::text::geometry::{Point, parts};
use crate::text::strings::Interner;

const MOST_MAPPED_NODES: usize = 6000;
/// Without coordinates the page finds a layout, in time that is cubic in the nodes.
const MOST_LAID_OUT_NODES: usize = 300;
/// Up to this size, a layout of the whole network can still be read.
const SMALL_NETWORK: usize = 120;
/// A region has room for a neighbour of each node that it needs, and so many more.
const CONTEXT: usize = 20;
const MOST_EDGES: usize = 15_000;
/// The bends of all the drawn lines together. Past it, each keeps an even sample of its own.
const MOST_BENDS: usize = 100_000;
const MOST_TERMINALS: usize = 30;
/// So many of the parts that are left out are drawn as one box each.
const MOST_BOXES: usize = 6;
/// The edges visited to find which side of each solution the nodes lie on.
const SIDES_WORK: usize = 200_000_000;

/// `members` are the elements that some of the `solutions` hold, rising.
pub(super) fn of(
    drawing: &Drawing<'_>,
    members: &[u32],
    solutions: &[&[u32]],
    monitor: &Monitor,
) -> Result<String> {
    let (incidence, mut places) = (drawing.incidence, usable_coordinates(drawing));
    let network = &incidence.network;
    let mut nodes = shown_nodes(drawing, members, places.is_some());
    if places.is_some_and(|places| nodes.iter().all(|&node| finite(places[node as usize]).is_none())) {
        (places, nodes) = (None, shown_nodes(drawing, members, false));
    }
    let mut boxes = if places.is_some() { Vec::new() } else { incidence.parts_beside(&nodes) };
    boxes.truncate(MOST_BOXES);
    boxes.retain(|part| part.len() >= MOST_BOXES);

    // Boxes are numbered after the nodes.
    let mut numbers = vec![None; network.node_count()];
    for (number, part) in (0u32..).zip(nodes.chunks(1).chain(boxes.iter().map(Vec::as_slice))) {
        part.iter().for_each(|&node| numbers[node as usize] = Some(number));
    }
    let member = |element: u32, is_cuttable: bool| {
        members.binary_search(&element).ok().filter(|_| is_cuttable).map(|member| member.to_string())
    };
    let [is_source, is_sink] =
        drawing.terminals.each_ref().map(|ends| |node: &u32| ends.binary_search(node).is_ok());
    let roles = |part: &[u32]| {
        [("source", part.iter().any(is_source).to_string()), ("sink", part.iter().any(is_sink).to_string())]
    };
    let node = |&node: &u32| {
        let place = places.and_then(|places| finite(places[node as usize]));
        let label = drawing.graph.label(node).map_or_else(|| text(drawing.graph.names.get(node)), text);
        let fields = [
            ("label", label),
            ("at", nullable(place.map(list))),
            ("member", nullable(member(node, drawing.removes_nodes))),
            ("margin", drawing.ends.iter().any(|end| end.binary_search(&node).is_ok()).to_string()),
        ];
        object(fields.into_iter().chain(roles(&[node])))
    };
    let part = |part: &Vec<u32>| object([("size", part.len().to_string())].into_iter().chain(roles(part)));

    let (mut edges, mut joined, lines) = (Vec::new(), HashSet::default(), &drawing.graph.details.lines);
    for (from, (edge, to)) in nodes.iter().flat_map(|&from| incidence.at(from).map(move |step| (from, step)))
    {
        let (tail, head) = network.ends(edge as usize);
        let Some(ends @ (a, b)) = numbers[tail as usize].zip(numbers[head as usize]) else { continue };
        let is_to_box = a.max(b) as usize >= nodes.len();
        let member = member(edge, !drawing.removes_nodes && !is_to_box);
        let is_first_visit = numbers[from as usize] < numbers[to as usize];
        // Edges between the same nodes are drawn once, unless they take different ways.
        let course = (ends, if places.is_some() { lines.get(edge as usize).len().max(2) } else { 0 });
        if is_first_visit && (member.is_some() || (joined.len() < MOST_EDGES && joined.insert(course))) {
            let is_directed = !network.is_undirected(edge as usize);
            edges.push((edge, [a.to_string(), b.to_string(), is_directed.to_string(), nullable(member)]));
        }
    }
    let stride =
        1 + edges.iter().map(|&(edge, _)| lines.get(edge as usize).len()).sum::<usize>() / MOST_BENDS;
    let mut names = Interner::default();
    let edge = |(edge, basics): (u32, [String; 4])| {
        let name = (drawing.edge_name)(edge);
        let tail = places.and_then(|places| finite(places[network.ends(edge as usize).0 as usize]));
        let bends =
            tail.map(|tail| bends(lines.get(edge as usize), tail, stride)).filter(|bends| !bends.is_empty());
        list(
            basics
                .into_iter()
                .chain([nullable(name.map(|name| names.intern(name).0.to_string()))])
                .chain(bends.map(list)),
        )
    };
    let edges = list(edges.into_iter().map(edge));

    let mut sides = Vec::new();
    for elements in solutions.iter().take(SIDES_WORK / (network.edge_count() + network.node_count())) {
        monitor.check().map_err(explain)?;
        let is_reached = (drawing.source_side)(elements);
        sides.push(text(
            nodes.iter().map(|&node| if is_reached[node as usize] { '1' } else { '0' }).collect::<String>(),
        ));
    }
    Ok(object([
        ("nodeCount", network.node_count().to_string()),
        ("edgesOmitted", (joined.len() == MOST_EDGES).to_string()),
        ("nodes", list(nodes.iter().map(node).chain(boxes.iter().map(part)))),
        ("edges", edges),
        ("edgeNames", list(names.texts().iter().map(text))),
        ("isProjected", drawing.graph.details.projection().is_some().to_string()),
        ("sides", list(sides)),
    ]))
}

/// The points between a line's tips, from its tail on, as x and y in turn. They are relative to the tail, so
/// that few digits do.
fn bends(line: &[Point], tail: [f64; 2], stride: usize) -> Vec<f32> {
    let mut points: Vec<_> =
        parts(line).flatten().map(|point| [point[0] - tail[0], point[1] - tail[1]]).collect();
    let reach = |point: Option<&[f64; 2]>| point.map(|[x, y]| x.hypot(*y));
    if reach(points.first()) > reach(points.last()) {
        points.reverse();
    }
    points.pop();
    let inner = points.into_iter().skip(stride).step_by(stride).map(|point| point.map(|value| value as f32));
    inner.filter(|point| point.iter().all(|value| value.is_finite())).flatten().collect()
}

fn finite(place: Option<[f64; 2]>) -> Option<[f64; 2]> {
    place.filter(|place| place.iter().all(|value| value.abs() < 1e100))
}

/// The file's coordinates, if most nodes have them and they are not all one point.
fn usable_coordinates<'a>(drawing: &Drawing<'a>) -> Option<&'a [Option<[f64; 2]>]> {
    let places =
        drawing.graph.coordinates.as_deref().filter(|places| places.len() == drawing.graph.names.len())?;
    let mut known = places.iter().copied().filter_map(finite);
    let (count, first) = (known.clone().count(), known.next()?);
    (2 * count > places.len() && known.any(|place| place != first)).then_some(places)
}

fn shown_nodes(drawing: &Drawing<'_>, members: &[u32], has_places: bool) -> Vec<u32> {
    let (incidence, network) = (drawing.incidence, &drawing.incidence.network);
    if network.node_count() <= if has_places { MOST_MAPPED_NODES } else { SMALL_NETWORK } {
        return (0..network.node_count() as u32).collect();
    }
    let ends = |&element: &u32| {
        if drawing.removes_nodes { [element; 2] } else { network.ends(element as usize).into() }
    };
    let mut touched: Vec<u32> = members.iter().flat_map(ends).collect();
    touched.sort_unstable();
    touched.dedup();
    let terminals = drawing.terminals.iter().flat_map(|ends| ends.iter().copied().take(MOST_TERMINALS));
    let needed = terminals.clone().count() + touched.len();
    let most = if has_places { MOST_MAPPED_NODES } else { (2 * needed + CONTEXT).min(MOST_LAID_OUT_NODES) };
    if needed > most {
        // Scattered edges would show nothing, so take those around one of them.
        let near = incidence.around(ends(&members[0]), most);
        return incidence.around(terminals.chain(near), most);
    }
    incidence.around(terminals.chain(touched), most)
}
