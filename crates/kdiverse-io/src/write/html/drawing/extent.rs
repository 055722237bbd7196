//! Which nodes are drawn one by one, and where.

use super::marked::Marked;
use crate::NamedGraph;
use crate::model::Incidence;

const MOST_MAPPED_NODES: usize = 6000;
/// Up to this size, a layout of a network without coordinates can still be read.
const MOST_LAID_OUT_NODES: usize = 120;
const MOST_TERMINALS: usize = 30;
/// A hub would fill the whole drawing with its neighbours.
const MOST_NEIGHBOURS: usize = 8;

pub(super) struct Extent<'a> {
    pub nodes: Vec<u32>,
    /// The network, if the drawing is a map.
    map: Option<&'a NamedGraph>,
}

impl<'a> Extent<'a> {
    /// `None` for a large network without coordinates.
    pub fn of(marked: &Marked<'a, '_>) -> Option<Self> {
        let count = marked.drawing.incidence.network.node_count();
        let map = Some(marked.drawing.graph).filter(|graph| graph.makes_a_map());
        let most = if map.is_some() { MOST_MAPPED_NODES } else { MOST_LAID_OUT_NODES };
        if count <= most {
            return Some(Self { nodes: (0..count as u32).collect(), map });
        }
        let extent = Self { map: Some(map?), nodes: near_the_cuts(marked) };
        extent.nodes.iter().any(|&node| extent.place(node).is_some()).then_some(extent)
    }

    pub fn place(&self, node: u32) -> Option<[f64; 2]> {
        self.map?.place(node)
    }
}

fn near_the_cuts(marked: &Marked<'_, '_>) -> Vec<u32> {
    let (incidence, terminals) = (marked.drawing.incidence, marked.drawing.terminals);
    let elements = marked.members.iter().chain(marked.minimum);
    let mut touched: Vec<u32> = elements.flat_map(|&element| marked.ends(element)).collect();
    touched.sort_unstable();
    touched.dedup();
    let terminals = terminals.iter().flat_map(|ends| ends.iter().copied().take(MOST_TERMINALS));
    if terminals.clone().count() + touched.len() > MOST_MAPPED_NODES {
        // Scattered edges would show nothing, so take those around one of them.
        touched = around(incidence, [touched[0]]);
    }
    around(incidence, terminals.chain(touched))
}

/// The seeds and then the nodes nearest to them, as many as a map holds.
fn around(incidence: &Incidence, seeds: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut is_taken = vec![false; incidence.network.node_count()];
    let mut is_new = |node: &u32| !std::mem::replace(&mut is_taken[*node as usize], true);
    let (mut nodes, mut next): (Vec<u32>, _) = (seeds.into_iter().filter(&mut is_new).collect(), 0);
    while next < nodes.len() && nodes.len() < MOST_MAPPED_NODES {
        let neighbours = incidence.at(nodes[next]).map(|(_, other)| other);
        nodes.extend(neighbours.filter(&mut is_new).take(MOST_NEIGHBOURS));
        next += 1;
    }
    nodes.truncate(MOST_MAPPED_NODES);
    nodes
}
