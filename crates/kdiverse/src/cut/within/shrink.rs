//! Merging the nodes that no cut within the limit separates.
//!
//! A cut's capacity is the maximum flow plus the room that the flow leaves across it, its *excess*.
//! The *slack* is the most excess that the limit allows. An arc with more room than that is *closed*:
//! no cut within the limit crosses it, so cycles of closed arcs merge into *blocks*. Merging adds up
//! the rooms of parallel arcs, which closes more of them, so it is repeated in *rounds*.
//!
//! Invariant: a cut within the limit keeps each block whole, and its excess is the room across it.
//!
//! Cost: a sort of the links for each round, within a budget that allows at least two rounds.

use rayon::prelude::*;

use crate::cut::{EdgeProblem, Role};
use crate::error::within_memory;
use crate::family::{BOTTOM, merge_cycles};
use crate::flow::Wide;
use crate::potential::Flow;
use crate::{Error, Monitor, Result};

const STEPS: usize = 2_000_000;

/// Two blocks, the lower first, and the room from each to the other, up to the slack plus one.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: [u32; 2],
    pub rooms: [u128; 2],
}

/// How the blocks came about, for the check of a bound.
#[derive(Clone)]
pub(super) struct Merges {
    /// On each edge, from its tail to its head.
    pub flow: Flow,
    /// Each round's new number for each block. At first, the sources are block 0, inner node `v` is
    /// block `v + 1` and the sinks are the block after the last node's.
    pub rounds: Vec<Vec<u32>>,
}

pub(super) struct Shrunk {
    /// The first holds the sources, and the last the sinks.
    pub block_count: usize,
    pub block_of: Vec<u32>,
    /// By rising ends.
    pub links: Vec<Link>,
    pub merges: Merges,
}

pub(super) fn shrink(problem: &EdgeProblem, flow: Flow, slack: u128, monitor: &Monitor) -> Result<Shrunk> {
    let (mut block_of, mut block_count) = (problem.places(), problem.roles.len() + 2);
    let mut links = first_links(problem, &flow, &block_of, slack)?;
    let (mut rounds, mut steps_left) = (Vec::new(), STEPS + 2 * links.len());
    loop {
        monitor.check()?;
        join_parallels(&mut links, slack);
        let Some(left) = steps_left.checked_sub(links.len()) else { break };
        steps_left = left;
        let closed = links.iter().flat_map(|&Link { ends: [a, b], rooms }| {
            [([b, a], rooms[0]), ([a, b], rooms[1])].into_iter().filter(move |&(_, room)| room > slack)
        });
        let (renumbered, count) = merge_cycles(block_count, closed.map(|(need, _)| need))
            .ok_or_else(|| Error::Internal("the flow leaves a path with room".into()))?;
        if count == block_count {
            break;
        }
        for link in &mut links {
            link.ends = link.ends.map(|block| renumbered[block as usize]);
        }
        rounds.push(renumbered);
        block_count = count;
    }
    links.shrink_to_fit();
    if let Some(all) = rounds.iter().rev().cloned().reduce(|later, earlier| through(earlier, &later)) {
        block_of = through(block_of, &all);
    }
    Ok(Shrunk { block_count, block_of, links, merges: Merges { flow, rounds } })
}

fn through(mut blocks: Vec<u32>, renumbered: &[u32]) -> Vec<u32> {
    for block in &mut blocks {
        *block = renumbered[*block as usize];
    }
    blocks
}

/// A link for each edge. What the flow leaves at an inner node is room on a link with a terminal.
fn first_links(problem: &EdgeProblem, flow: &Flow, block_of: &[u32], slack: u128) -> Result<Vec<Link>> {
    let (network, top) = (&problem.network, block_of.len() as u32 + 1);
    within_memory(2 * (size_of::<Link>() * (network.edge_count() + block_of.len())) as u128)?;
    let capped = |room: Wide| room.min(Wide::from(slack + 1)).as_u128();
    let mut links = Vec::with_capacity(network.edge_count());
    let mut inflow = vec![Wide::ZERO; block_of.len()];
    for edge in network.present_edges() {
        let (flow, ends) = (Wide::from(flow.at(edge.id as usize)), [edge.tail, edge.head]);
        let capacity = edge.capacity.value().map_or(Wide::MAX >> 1, Wide::from);
        let rooms = [capacity - flow, if edge.undirected { capacity + flow } else { flow }];
        links.push(Link { ends: ends.map(|node| block_of[node as usize]), rooms: rooms.map(capped) });
        inflow[edge.head as usize] += flow;
        inflow[edge.tail as usize] -= flow;
    }
    for (node, left) in
        (0..).zip(inflow).filter(|&(node, left)| left != 0 && problem.role(node) == Role::Inner)
    {
        let block = block_of[node as usize];
        let ends = if left > 0 { [BOTTOM, block] } else { [block, top] };
        links.push(Link { ends, rooms: [capped(left.abs()), 0] });
    }
    Ok(links)
}

fn join_parallels(links: &mut Vec<Link>, slack: u128) {
    links.retain_mut(|link| {
        if link.ends[0] > link.ends[1] {
            link.ends.reverse();
            link.rooms.reverse();
        }
        link.ends[0] != link.ends[1]
    });
    links.par_sort_unstable_by_key(|link| link.ends);
    links.dedup_by(|later, first| {
        if later.ends == first.ends {
            first.rooms = [0, 1].map(|way| (first.rooms[way] + later.rooms[way]).min(slack + 1));
        }
        later.ends == first.ends
    });
}
