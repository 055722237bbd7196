//! The nodes and edges that are drawn one by one: on their coordinates, or for the page to lay out.

use serde::Serialize;

use super::extent::Extent;
use super::marked::Marked;
use crate::text::geometry::{Point, distance, is_in_degrees, parts};

/// Of the edges that no cut holds.
const MOST_EDGES: usize = 15_000;
/// The bends of all the drawn lines together. Past it, each keeps an even sample of its own.
const MOST_BENDS: usize = 100_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    omits_edges: bool,
    is_in_degrees: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Node {
    name: String,
    region: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    at: Option<[f64; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    terminal: Option<&'static str>,
    /// The terminal whose margin it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    margin: Option<&'static str>,
    #[serde(flatten)]
    cutting: Cutting,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Edge {
    from: u32,
    to: u32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_directed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    /// Whether that is a name of its own, rather than an id.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_named: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bends: Vec<[f32; 2]>,
    #[serde(flatten)]
    cutting: Cutting,
}

/// What the cuts make of a node or an edge.
#[derive(Serialize, Default, PartialEq)]
#[serde(rename_all = "camelCase")]
struct Cutting {
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<usize>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    is_minimum: bool,
}

impl Cutting {
    fn of(marked: &Marked<'_, '_>, element: u32, is_node: bool) -> Self {
        if is_node != marked.drawing.removes_nodes {
            return Self::default();
        }
        Self { member: marked.member(element), is_minimum: marked.minimum.binary_search(&element).is_ok() }
    }
}

impl Graph {
    pub fn of(marked: &Marked<'_, '_>, region_of: &[u32]) -> Option<Self> {
        let (drawing, extent) = (marked.drawing, Extent::of(marked)?);
        let (network, details) = (&drawing.incidence.network, &drawing.graph.details);
        let node = |&node: &u32| {
            let terminal = end_among(drawing.terminals, node);
            Node {
                name: marked.name(node),
                region: region_of[node as usize],
                at: extent.place(node),
                terminal,
                margin: end_among(drawing.ends, node).filter(|_| terminal.is_none()),
                cutting: Cutting::of(marked, node, true),
            }
        };
        let nodes: Vec<Node> = extent.nodes.iter().map(node).collect();

        let (edges, omits_edges) = edges_among(marked, &extent.nodes);
        let line = |edge: u32| details.lines.get(edge as usize);
        let stride = 1 + edges.iter().map(|&(edge, _)| line(edge).len()).sum::<usize>() / MOST_BENDS;
        let edge = |(edge, [from, to]): (u32, [u32; 2])| Edge {
            from,
            to,
            is_directed: !network.is_undirected(edge as usize),
            name: (drawing.edge_name)(edge),
            is_named: drawing.graph.edge_name(edge).is_some(),
            bends: nodes[from as usize].at.map(|tail| bends(line(edge), tail, stride)).unwrap_or_default(),
            cutting: Cutting::of(marked, edge, false),
        };
        Some(Self {
            edges: edges.into_iter().map(edge).collect(),
            omits_edges,
            is_in_degrees: details.claims_degrees()
                && nodes.iter().filter_map(|own| own.at).all(is_in_degrees),
            nodes,
        })
    }
}

fn end_among([sources, sinks]: &[Vec<u32>; 2], node: u32) -> Option<&'static str> {
    let mut ends = [("source", sources), ("sink", sinks)].into_iter();
    ends.find(|(_, nodes)| nodes.binary_search(&node).is_ok()).map(|(end, _)| end)
}

/// The edges between some nodes, each with the positions of its tail and head, and whether more are left out.
fn edges_among(marked: &Marked<'_, '_>, nodes: &[u32]) -> (Vec<(u32, [u32; 2])>, bool) {
    let incidence = marked.drawing.incidence;
    let mut positions = vec![None; incidence.network.node_count()];
    (0..).zip(nodes).for_each(|(position, &node)| positions[node as usize] = Some(position));
    let (mut edges, mut uncut) = (Vec::new(), 0);
    for (from, &node) in (0..).zip(nodes) {
        for (edge, other) in incidence.at(node) {
            let is_tail = incidence.network.ends(edge as usize).0 == node;
            let Some(to) = positions[other as usize].filter(|_| is_tail) else { continue };
            let is_uncut = Cutting::of(marked, edge, false) == Cutting::default();
            uncut += usize::from(is_uncut);
            if !is_uncut || uncut <= MOST_EDGES {
                edges.push((edge, [from, to]));
            }
        }
    }
    (edges, uncut > MOST_EDGES)
}

/// The points between a line's tips, from its tail on. They are relative to the tail, so that few digits do.
fn bends(line: &[Point], tail: [f64; 2], stride: usize) -> Vec<[f32; 2]> {
    let mut points: Vec<_> =
        parts(line).flatten().map(|point| [point[0] - tail[0], point[1] - tail[1]]).collect();
    let reach = |point: Option<&[f64; 2]>| point.map(|&own| distance(own, [0.0; 2]));
    if reach(points.first()) > reach(points.last()) {
        points.reverse();
    }
    points.pop();
    let inner = points.into_iter().skip(stride).step_by(stride).map(|point| point.map(|value| value as f32));
    inner.filter(|point| point.iter().all(|value| value.is_finite())).collect()
}
