//! Narrowing to the cheapest solutions.
//!
//! Cost: one minimum cost flow, and linear time besides.

use super::{Channel, Flows, Pricing};
use crate::components::{UNSEEN, strong_components};
use crate::error::ensure;
use crate::flow::Wide;
use crate::groups::Groups;
use crate::{Monitor, Result};

impl Flows {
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
    pub fn narrowed(&self, flow: &[i64], is_open: impl Fn(usize) -> bool) -> Result<Self> {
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
pub(crate) fn free_channels(
    node_count: usize,
    channels: impl Iterator<Item = Channel> + Clone,
) -> Result<Vec<bool>> {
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
