//! What the page needs to draw a network: the regions into which the cuts divide it, and its nodes and edges
//! if they have coordinates or are few. `web/src/drawing/data.ts` has the same types.

mod extent;
mod graph;
mod marked;
mod regions;

use kdiverse::Monitor;
use serde::Serialize;

use self::graph::Graph;
use self::marked::Marked;
use self::regions::{Division, Link, Region};
use crate::Result;
use crate::problems::Drawing;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Network {
    node_count: usize,
    removes_nodes: bool,
    /// The sources, and the sinks.
    terminals: [Terminals; 2],
    /// Each member's capacity, in units of 10^-scale. They are text, since JavaScript would round them.
    capacities: Vec<String>,
    scale: u32,
    /// The members that the true minimum holds too.
    minimum: Vec<usize>,
    regions: Vec<Region>,
    links: Vec<Link>,
    graph: Option<Graph>,
}

#[derive(Serialize)]
struct Terminals {
    first: String,
    count: usize,
    /// How many more nodes are within their margin.
    margin: usize,
}

/// `members` are the elements that the page numbers from 0, and `minimum` those of the true minimum. Both rise.
pub(super) fn of(
    drawing: &Drawing<'_>,
    members: &[u32],
    solutions: &[&[u32]],
    minimum: &[u32],
    monitor: &Monitor,
) -> Result<Network> {
    let marked = Marked { drawing, members, minimum };
    let division = Division::of(&marked, solutions, monitor)?;
    let terminals = |end: usize| {
        let nodes = &drawing.terminals[end];
        Terminals {
            first: nodes.first().map(|&node| marked.name(node)).unwrap_or_default(),
            count: nodes.len(),
            margin: drawing.ends[end].len() - nodes.len(),
        }
    };
    Ok(Network {
        node_count: drawing.incidence.network.node_count(),
        removes_nodes: drawing.removes_nodes,
        terminals: [0, 1].map(terminals),
        capacities: members.iter().map(|&element| (drawing.capacity)(element).to_string()).collect(),
        scale: drawing.scale,
        minimum: minimum.iter().filter_map(|&element| marked.member(element)).collect(),
        graph: Graph::of(&marked, &division.region_of),
        links: division.links(&marked),
        regions: division.regions,
    })
}
