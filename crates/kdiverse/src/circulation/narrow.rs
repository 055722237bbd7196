//! Narrowing to the cheapest solutions.
//!
//! Cost: one minimum cost flow, and linear time besides.

use std::sync::Arc;

use super::{Channel, Flows, Pricing};
use crate::components::{UNSEEN, strong_components};
use crate::error::ensure;
use crate::flow::Wide;
use crate::groups::Groups;
use crate::{Monitor, Result};

/// No two totals may differ by so much, which keeps sums of reduced costs within an `i128`.
const WIDEST_GAP: u128 = (1 << 126) - 1;

/// Flows whose base is a cheapest solution, with the proof.
#[derive(Clone)]
pub(crate) struct Reduced {
    pub flows: Arc<Flows>,
    /// What one more unit on each channel adds to the total, whatever else moves. No move from the base gains.
    pub costs: Vec<i128>,
}

impl Reduced {
    /// The part that can move at a cost of at most `gap`.
    pub(super) fn within(&self, gap: i128) -> Result<Self> {
        let base = self.flows.base(1);
        let kept = self.flows.movable(&base, |index| self.costs[index].abs() <= gap)?;
        let costs = kept.iter().map(|&index| self.costs[index as usize]).collect();
        Ok(Self { flows: Arc::new(self.flows.keeping(&base, &kept)), costs })
    }
}

impl Flows {
    /// Exactly the solutions whose ids have the least total `cost`, and that total.
    pub fn with_least(&self, cost: &dyn Fn(u32) -> i128, monitor: &Monitor) -> Result<(Self, Wide)> {
        self.within(cost, 0, monitor).map(|(least, total)| (Arc::unwrap_or_clone(least.flows), total))
    }

    /// The same, but keeping every solution that costs at most `gap` more, and perhaps some others.
    pub fn within(
        &self,
        cost: &dyn Fn(u32) -> i128,
        gap: u128,
        monitor: &Monitor,
    ) -> Result<(Reduced, Wide)> {
        let toll = |index: usize| Wide::from(cost(self.ids[index]));
        let solved = self.cheapest(&Pricing::linear(&toll), None, monitor)?;
        let reduced = |index: usize| {
            let own = if index < self.ids.len() { toll(index) } else { Wide::ZERO };
            own - solved.tension(self.channels[index])
        };
        let kept =
            self.movable(&solved.flow, |index| reduced(index).abs() <= Wide::from(gap.min(WIDEST_GAP)))?;
        let costs = kept.iter().map(|&index| reduced(index as usize).as_i128()).collect();
        let common: Wide = self.common.iter().map(|&id| Wide::from(cost(id))).sum();
        Ok((Reduced { flows: Arc::new(self.keeping(&solved.flow, &kept)), costs }, solved.cost + common))
    }

    /// The solutions that agree with `flow` on every channel that is not open. It becomes the base.
    pub fn narrowed(&self, flow: &[i64], is_open: impl Fn(usize) -> bool) -> Result<Self> {
        Ok(self.keeping(flow, &self.movable(flow, is_open)?))
    }

    fn moved(&self, index: u32, flow: &[i64]) -> Channel {
        Channel { flow: flow[index as usize] as u32, ..self.channels[index as usize] }
    }

    /// The open channels on which cycles of open channels can change `flow`.
    fn movable(&self, flow: &[i64], is_open: impl Fn(usize) -> bool) -> Result<Vec<u32>> {
        let mut kept: Vec<u32> = (0..self.channels.len() as u32).filter(|&at| is_open(at as usize)).collect();
        let is_free = free_channels(self.node_count, kept.iter().map(|&index| self.moved(index, flow)))?;
        let mut is_free = is_free.into_iter();
        kept.retain(|_| is_free.next() == Some(true));
        Ok(kept)
    }

    /// Fixes all but the `kept` channels at `flow`, which becomes the base.
    fn keeping(&self, flow: &[i64], kept: &[u32]) -> Self {
        let (mut renamed, mut node_count) = (vec![UNSEEN; self.node_count], 0);
        for channel in kept.iter().map(|&index| self.channels[index as usize]) {
            (renamed[channel.tail as usize], renamed[channel.head as usize]) = (0, 0);
        }
        for name in renamed.iter_mut().filter(|name| **name == 0) {
            (*name, node_count) = (node_count, node_count + 1);
        }
        let channel = |&index: &u32| {
            let old = self.moved(index, flow);
            Channel { tail: renamed[old.tail as usize], head: renamed[old.head as usize], ..old }
        };
        let mut fixed = self.pick(flow);
        fixed.retain(|index| kept.binary_search(index).is_err());
        Self {
            node_count: node_count as usize,
            channels: kept.iter().map(channel).collect(),
            ids: kept.iter().map_while(|&index| self.ids.get(index as usize).copied()).collect(),
            common: self.ids_of(&fixed),
        }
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
