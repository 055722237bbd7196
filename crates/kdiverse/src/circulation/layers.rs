//! The network in which pairs join two sides: source, left, right, group, sink, and back.
//!
//! Cost: linear, and one maximum flow if any load has a least.

use super::{Channel, Flows};
use crate::error::within_memory;
use crate::flow::{Link, Moving, Residual, route};
use crate::{Monitor, Result};

const SOURCE: u32 = 0;
const SINK: u32 = 1;

/// The fewest and the most pairs that something may have.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Load {
    pub least: u32,
    pub most: u32,
}

impl Load {
    pub fn up_to(most: u32) -> Self {
        Self { least: 0, most }
    }

    pub fn exactly(count: u32) -> Self {
        Self { least: count, most: count }
    }
}

pub(crate) struct Layers<'a> {
    pub left: Vec<Load>,
    pub right: Vec<Load>,
    /// The group of each of the right. Empty if none has one.
    pub group_of: &'a [Option<u32>],
    pub groups: Vec<Load>,
    /// The fewest pairs in all.
    pub least_size: u32,
}

impl Layers<'_> {
    /// Every set of these pairs that keeps to the loads, if there is one. Each comes with its id, rising.
    pub fn flows(
        &self,
        pairs: impl Iterator<Item = (u32, [u32; 2])>,
        monitor: &Monitor,
    ) -> Result<Option<Flows>> {
        let first_right = 2 + self.left.len() as u32;
        let first_group = first_right + self.right.len() as u32;
        let node_count = first_group as usize + self.groups.len();
        let (mut ids, mut channels) = (Vec::new(), Vec::new());
        for (id, [left, right]) in pairs {
            ids.push(id);
            channels.push(Channel { tail: 2 + left, head: first_right + right, most: 1, flow: 0 });
        }
        within_memory(48 * (channels.len() + node_count) as u128)?;
        let outlet =
            |right: usize| self.group_of.get(right).copied().flatten().map_or(SINK, |own| first_group + own);
        let lefts = (2..).zip(&self.left).map(|(node, &load)| (SOURCE, node, load));
        let rights =
            self.right.iter().enumerate().map(|(at, &load)| (first_right + at as u32, outlet(at), load));
        let groups = (first_group..).zip(&self.groups).map(|(node, &load)| (node, SINK, load));
        let back = (SINK, SOURCE, Load { least: self.least_size, most: u32::MAX });

        // A channel counts from its least, which is sent at once and leaves an imbalance to route.
        let mut excess = vec![0i64; node_count];
        for (tail, head, Load { least, most }) in lefts.chain(rights).chain(groups).chain([back]) {
            let Some(most) = most.min(ids.len() as u32).checked_sub(least) else { return Ok(None) };
            channels.push(Channel { tail, head, most, flow: 0 });
            excess[tail as usize] -= i64::from(least);
            excess[head as usize] += i64::from(least);
        }
        let mut flow = vec![0; channels.len()];
        if excess.iter().any(|&left| left != 0) {
            let link = |own: &Channel| Link {
                tail: own.tail,
                head: own.head,
                forward: own.most.into(),
                backward: 0,
            };
            let mut network = Residual::new(excess, channels.iter().map(link), monitor)?;
            route(&mut network, Moving::Excess, monitor)?;
            if network.excess.iter().any(|&left| left != 0) {
                return Ok(None);
            }
            flow =
                channels.iter().zip(network.rooms()).map(|(own, room)| i64::from(own.most) - room).collect();
        }
        Flows { node_count, channels, ids, common: Vec::new() }.narrowed(&flow, |_| true).map(Some)
    }
}
