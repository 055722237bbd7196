//! A sum of k solutions, split into those solutions.
//!
//! An even number of copies is halved: the channels with an odd flow form closed trails, and each
//! half rounds up along one direction of each trail. From an odd number, one solution is peeled off
//! that lies between the floor and the ceiling of a k-th, which one maximum flow finds.
//!
//! Invariant: each part of j copies is a sum of j solutions. Parts are held as their *departures*
//! from j bases, so channels that do not vary cost nothing.
//!
//! Cost: fewer than k halvings and peelings, each on the nodes and on its own departures.
//!
//! Source: network matrices have the integer decomposition property (Baum and Trotter, 1977).

use super::flows::toggled;
use super::{Channel, Flows, Step};
use crate::error::ensure;
use crate::flow::{Link, Moving, Residual, route};
use crate::groups::Groups;
use crate::random::Random;
use crate::{Monitor, Result};

#[derive(Clone, Copy)]
struct Departure {
    channel: u32,
    change: i64,
}

impl Flows {
    /// The picks of k solutions that add up to `sum`.
    pub fn split(&self, sum: &[i64], k: usize, monitor: &Monitor) -> Result<Vec<Vec<u32>>> {
        let (base, mut picks) = (self.pick(&self.base(1)), Vec::new());
        let changes = sum.iter().zip(self.base(k)).map(|(own, base)| own - base);
        let (mut parts, mut random) = (vec![(departures((0..).zip(changes)), k)], Random::new(4));
        while let Some((part, copies)) = parts.pop() {
            monitor.check()?;
            let (first, share) = match copies {
                1 => {
                    picks.push(self.departed(&base, &part));
                    continue;
                }
                _ if part.is_empty() => (Vec::new(), 1),
                _ if copies % 2 == 0 => (self.halved(&part, &mut random), copies / 2),
                _ => (self.peeled(&part, copies as i64, monitor)?, 1),
            };
            let both = || part.iter().zip(&first);
            parts
                .push((departures(both().map(|(all, own)| (all.channel, all.change - own))), copies - share));
            parts.push((departures(both().map(|(all, &own)| (all.channel, own))), share));
        }
        Ok(picks)
    }

    fn departed(&self, base: &[u32], part: &[Departure]) -> Vec<u32> {
        let flips = part.iter().map(|own| own.channel).take_while(|&at| (at as usize) < self.ids.len());
        toggled(base, flips)
    }

    /// One half's change on each channel of the part.
    fn halved(&self, part: &[Departure], random: &mut Random) -> Vec<i64> {
        // These steps number the part's own entries, and each comes with the node that it leads to.
        let odd = part.iter().enumerate().filter(|(_, own)| own.change % 2 != 0).flat_map(|(at, own)| {
            let Channel { tail, head, .. } = self.channels[own.channel as usize];
            [(tail, (Step::new(at, true), head)), (head, (Step::new(at, false), tail))]
        });
        let mut exits = Groups::new(self.node_count, odd);
        for node in 0..self.node_count as u32 {
            random.shuffle(exits.of_mut(node));
        }
        let (mut taken, mut rounding) = (vec![0u32; self.node_count], vec![0i8; part.len()]);
        for start in 0..self.node_count as u32 {
            let mut node = start;
            while let Some(&(step, next)) = exits.of(node).get(taken[node as usize] as usize) {
                taken[node as usize] += 1;
                if rounding[step.channel()] == 0 {
                    (rounding[step.channel()], node) = (step.change() as i8, next);
                }
            }
        }
        part.iter().zip(rounding).map(|(own, rounding)| (own.change + i64::from(rounding)) / 2).collect()
    }

    /// One solution's change on each channel of the part.
    fn peeled(&self, part: &[Departure], copies: i64, monitor: &Monitor) -> Result<Vec<i64>> {
        let mut excess = vec![0; self.node_count];
        let mut link = |&Departure { channel, change }: &Departure| {
            let (channel, start, rest) = (self.channels[channel as usize], change / copies, change % copies);
            excess[channel.tail as usize] -= start;
            excess[channel.head as usize] += start;
            Link {
                tail: channel.tail,
                head: channel.head,
                forward: (rest > 0).into(),
                backward: (rest < 0).into(),
            }
        };
        let links: Vec<Link<i64>> = part.iter().map(&mut link).collect();
        let mut network = Residual::new(excess, links.iter().copied(), monitor)?;
        route(&mut network, Moving::Excess, monitor)?;
        ensure(network.excess.iter().all(|&left| left == 0), "a sum does not split into solutions")?;
        let sent = links.iter().zip(network.rooms()).map(|(link, room)| link.forward - room);
        Ok(part.iter().zip(sent).map(|(own, sent)| own.change / copies + sent).collect())
    }
}

fn departures(changes: impl Iterator<Item = (u32, i64)>) -> Vec<Departure> {
    changes
        .filter(|&(_, change)| change != 0)
        .map(|(channel, change)| Departure { channel, change })
        .collect()
}
