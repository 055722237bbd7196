//! Solutions that are the whole-number circulations of a network: the other side of duality from
//! the ideals of a poset.
//!
//! - A *channel* is an arc that carries from 0 up to its `most`.
//! - The first channels are the *elements*. Each carries at most 1, and a solution is those that do.
//!   The other channels form a forest, so the elements decide them.
//! - The *base* is one solution, which the channels hold. Every other differs from it by cycles.
//! - A *sum* is a flow that k solutions add up to.
//!
//! Invariant: some solutions hold each element and some do not.
//!
//! Cost: narrowing to the cheapest solutions takes one minimum cost flow, and linear time besides.

mod cheapest;
mod copies;
mod count;
mod cycles;
mod layers;
mod proof;
mod split;
mod walk;

pub(crate) use cheapest::{Pricing, Solved};
pub(crate) use copies::Copies;
pub(crate) use cycles::{Cycle, Step};
pub(crate) use layers::{Layers, Load};
pub(crate) use walk::CycleWalk;

use crate::components::{UNSEEN, strong_components};
use crate::error::ensure;
use crate::flow::Wide;
use crate::groups::Groups;
use crate::{Monitor, Result};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Channel {
    pub tail: u32,
    pub head: u32,
    pub most: u32,
    pub flow: u32,
}

#[derive(Debug, Clone)]
pub(crate) struct Flows {
    pub node_count: usize,
    pub channels: Vec<Channel>,
    /// The elements' ids, rising.
    pub ids: Vec<u32>,
    /// The ids of what is in every solution, rising.
    pub common: Vec<u32>,
}

impl Flows {
    /// The steps that one pass over it takes.
    pub fn size(&self) -> usize {
        1 + self.node_count + self.channels.len()
    }

    /// The base, as a sum of so many copies.
    pub fn base(&self, copies: usize) -> Vec<i64> {
        self.channels.iter().map(|channel| i64::from(channel.flow) * copies as i64).collect()
    }

    /// The indices of the elements that one solution's flow holds.
    pub fn pick(&self, flow: &[i64]) -> Vec<u32> {
        (0..self.ids.len() as u32).filter(|&index| flow[index as usize] == 1).collect()
    }

    /// The whole flow of the solution with this pick. The forest's channels are settled from its leaves.
    pub fn flow_of(&self, pick: &[u32]) -> Vec<i64> {
        let mut flow = self.base(1);
        flow[..self.ids.len()].fill(0);
        for &index in pick {
            flow[index as usize] = 1;
        }
        // For each node: its excess, its unsettled channels, and the exclusive or of their indices.
        let mut nodes = vec![(0i64, 0u32, 0u32); self.node_count];
        for (index, channel) in self.channels.iter().enumerate() {
            let change = flow[index] - i64::from(channel.flow);
            for (end, change) in [(channel.tail, -change), (channel.head, change)] {
                let (excess, degree, mixed) = &mut nodes[end as usize];
                *excess += change;
                if index >= self.ids.len() {
                    (*degree, *mixed) = (*degree + 1, *mixed ^ index as u32);
                }
            }
        }
        for start in 0..self.node_count {
            let mut leaf = start;
            while let (excess, 1, index) = nodes[leaf] {
                let Channel { tail, head, .. } = self.channels[index as usize];
                let (change, other) = if tail as usize == leaf { (excess, head) } else { (-excess, tail) };
                flow[index as usize] += change;
                (nodes[leaf].1, leaf) = (0, other as usize);
                nodes[leaf] = (nodes[leaf].0 + excess, nodes[leaf].1 - 1, nodes[leaf].2 ^ index);
            }
        }
        flow
    }

    /// The ids of a solution's elements, with the common ones.
    pub fn ids_of(&self, pick: &[u32]) -> Vec<u32> {
        let mut ids = self.common.clone();
        ids.extend(pick.iter().map(|&index| self.ids[index as usize]));
        ids.sort();
        ids
    }

    /// The base's ids.
    pub fn solution(&self) -> Vec<u32> {
        self.ids_of(&self.pick(&self.base(1)))
    }

    /// Exactly the solutions whose ids have the least total `cost`, and that total.
    pub fn with_least(&self, cost: &dyn Fn(u32) -> i128, monitor: &Monitor) -> Result<(Self, Wide)> {
        self.within(cost, 0, monitor)
    }

    /// The same, but keeping every solution that costs at most `gap` more, and perhaps some others.
    /// The base is a cheapest one.
    pub fn within(&self, cost: &dyn Fn(u32) -> i128, gap: u128, monitor: &Monitor) -> Result<(Self, Wide)> {
        let toll = |index: usize| Wide::from(cost(self.ids[index]));
        let solved = self.cheapest(&Pricing::linear(&toll), None, monitor)?;
        // Moving a unit of a channel away from the optimum costs its reduced cost, whatever else moves.
        let is_open = |index: usize| {
            let own = if index < self.ids.len() { toll(index) } else { Wide::ZERO };
            (own - solved.tension(self.channels[index])).abs() <= Wide::from(gap)
        };
        let common: Wide = self.common.iter().map(|&id| Wide::from(cost(id))).sum();
        Ok((self.narrowed(&solved.flow, is_open)?, solved.cost + common))
    }

    /// The solutions that agree with `flow` on every channel that is not open. It becomes the base.
    fn narrowed(&self, flow: &[i64], is_open: impl Fn(usize) -> bool) -> Result<Self> {
        let moved = |index: usize| Channel { flow: flow[index] as u32, ..self.channels[index] };
        let mut kept: Vec<u32> = (0..self.channels.len() as u32).filter(|&at| is_open(at as usize)).collect();
        let is_free = free_channels(self.node_count, kept.iter().map(|&index| moved(index as usize)))?;
        let mut is_free = is_free.into_iter();
        kept.retain(|_| is_free.next() == Some(true));

        let (mut renamed, mut node_count) = (vec![UNSEEN; self.node_count], 0);
        for channel in kept.iter().map(|&index| self.channels[index as usize]) {
            (renamed[channel.tail as usize], renamed[channel.head as usize]) = (0, 0);
        }
        for name in renamed.iter_mut().filter(|name| **name == 0) {
            (*name, node_count) = (node_count, node_count + 1);
        }
        let channel = |&index: &u32| {
            let old = moved(index as usize);
            Channel { tail: renamed[old.tail as usize], head: renamed[old.head as usize], ..old }
        };
        let mut fixed = self.pick(flow);
        fixed.retain(|index| kept.binary_search(index).is_err());
        Ok(Self {
            node_count: node_count as usize,
            channels: kept.iter().map(channel).collect(),
            ids: kept.iter().map_while(|&index| self.ids.get(index as usize).copied()).collect(),
            common: self.ids_of(&fixed),
        })
    }
}

/// Whether each channel lies within a strong component of the residual network. Only those can change, and
/// every element among them can.
fn free_channels(node_count: usize, channels: impl Iterator<Item = Channel> + Clone) -> Result<Vec<bool>> {
    let ways = channels.clone().flat_map(|Channel { tail, head, most, flow }| {
        (flow < most).then_some((tail, head)).into_iter().chain((flow > 0).then_some((head, tail)))
    });
    let (successors, mut component) = (Groups::new(node_count, ways.clone()), vec![UNSEEN; node_count]);
    strong_components(&mut component, &mut 0, |node| successors.of(node).iter().copied());
    let of = |node: u32| component[node as usize];
    // No cycle can climb back, which proves that the channels between components never change.
    ensure(ways.clone().all(|(from, to)| of(from) >= of(to)), "the components are not in order")?;
    Ok(channels.map(|channel| channel.most > 0 && of(channel.tail) == of(channel.head)).collect())
}
