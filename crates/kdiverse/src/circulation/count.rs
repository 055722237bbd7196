//! Counting solutions, within a budget of work.
//!
//! Parts that meet at a single node are independent, and multiply. Each is listed, smallest first.
//! If the work runs out, two solutions that differ by c cycles still show that 2^c exist.
//!
//! Cost: exponential at worst, since counting perfect matchings is #P-complete (Valiant, 1979).

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Channel, CycleWalk, Flows, Pricing};
use crate::budget::Budget;
use crate::flow::Wide;
use crate::groups::{Groups, Partition};
use crate::random::Random;
use crate::{Monitor, Result};

impl Flows {
    /// Factors whose product is the number of solutions or less, and whether it is the number itself.
    pub fn count(&self, mut budget: Budget, monitor: &Monitor) -> Result<(Vec<BigUint>, bool)> {
        let (mut parts, mut factors, mut is_exact) = (self.parts(), Vec::new(), true);
        parts.sort_by_key(Self::size);
        for part in parts.into_iter().map(Arc::new) {
            let (mut walk, mut found) = (CycleWalk::new(part.clone()), 0u64);
            let shown = BigUint::from(1u8) << part.separate_cycles(monitor)?;
            // Listing cannot end if even this many are too many.
            let mut is_listed = shown <= BigUint::from(budget.left());
            while is_listed && walk.advance() {
                budget.spend(4 * std::mem::take(&mut walk.work));
                (found, is_listed) = (found + 1, !budget.is_spent());
            }
            is_exact &= is_listed;
            factors.push(shown.max(found.into()));
        }
        Ok((factors, is_exact))
    }

    /// The number of cycles between the base and a solution that shares least with it.
    fn separate_cycles(&self, monitor: &Monitor) -> Result<usize> {
        let toll = |index: usize| Wide::from(2 * i64::from(self.channels[index].flow) - 1);
        let farthest = self.cheapest(&Pricing::linear(&toll), None, monitor)?;
        Ok(self.cycles_between(&self.base(1), &farthest.flow, &mut Random::new(5)).len())
    }

    /// What is left of each connected component without its busiest node, which each part gets a copy of.
    /// That node balances whenever all the others do.
    fn parts(&self) -> Vec<Self> {
        let (mut components, mut degrees) = (Partition::new(self.node_count), vec![0u32; self.node_count]);
        for &Channel { tail, head, .. } in &self.channels {
            components.join(tail, head);
            degrees[tail as usize] += 1;
            degrees[head as usize] += 1;
        }
        let (component, count) = components.into_labels();
        let mut hubs = vec![(0, 0); count];
        for (node, degree) in (0..).zip(degrees) {
            let hub = &mut hubs[component[node as usize] as usize];
            *hub = (*hub).max((degree, node));
        }
        let is_hub = |node: u32| hubs[component[node as usize] as usize].1 == node;
        let mut joined = Partition::new(self.node_count);
        for channel in self.channels.iter().filter(|own| !is_hub(own.tail) && !is_hub(own.head)) {
            joined.join(channel.tail, channel.head);
        }
        let (part_of, count) = joined.into_labels();
        let part = |own: &Channel| part_of[if is_hub(own.tail) { own.head } else { own.tail } as usize];
        let members = Groups::new(count, self.channels.iter().map(part).zip(0..));

        // A hub is node 0 of each of its parts.
        let (mut renamed, mut sizes) = (vec![0; self.node_count], vec![1; count]);
        for node in (0..self.node_count).filter(|&node| !is_hub(node as u32)) {
            let size = &mut sizes[part_of[node] as usize];
            (renamed[node], *size) = (*size, *size + 1);
        }
        let assembled = |(part, size): (u32, u32)| {
            let channels = members.of(part).iter().map(|&index: &u32| self.channels[index as usize]);
            let moved = |own: Channel| Channel {
                tail: renamed[own.tail as usize],
                head: renamed[own.head as usize],
                ..own
            };
            Self {
                node_count: size as usize,
                channels: channels.map(moved).collect(),
                ids: members
                    .of(part)
                    .iter()
                    .map_while(|&index| self.ids.get(index as usize).copied())
                    .collect(),
                common: Vec::new(),
            }
        };
        (0..).zip(sizes).map(assembled).filter(|part| !part.ids.is_empty()).collect()
    }
}
