//! A period for each pair, where nothing tells the periods apart.
//!
//! Pairs that keep to N times the limits are a sum of N periods, which splits evenly at every node (König; de Werra).
//! Moving as few as possible from a plan's periods is NP-hard. So periods are then peeled off one at a time, each
//! as close to the plan as leaves the rest possible, and every two between which a pair has moved are redone.
//!
//! Cost: fewer than N flows on the pairs, and with a plan up to `MOST_REDONE` more.

use super::Round;
use super::layout::{Layout, Wish, in_lot_order};
use super::network::Network;
use crate::circulation::{Channel, Flows, Layers, Load};
use crate::{Error, Monitor, Result};

const MOST_REDONE: usize = 100;

/// The period of each of the `held` wishes of a pooled layout.
pub(super) fn periods(round: &Round, layout: &Layout, held: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
    let order = in_lot_order(round, 2);
    let planned = |&at: &u32| {
        let ends = round.pair(layout.wishes[at as usize].pair);
        round.plan.binary_search_by_key(&ends, |own| (own.0, own.1)).ok().and_then(|at| round.plan[at].2)
    };
    let planned: Vec<Option<u32>> = held.iter().map(planned).collect();
    if planned.iter().all(Option::is_none) {
        return split_evenly(layout, held, &order, monitor);
    }
    let wishes = held.iter().map(|&at| layout.wishes[at as usize]).collect();
    let mut rota = Rota { round, layout, wishes, periods: vec![order[0]; held.len()], planned };
    rota.redo(&order, monitor)?;
    let mut done: Vec<[u32; 2]> = Vec::new();
    for _ in 0..MOST_REDONE {
        let Some(two) = rota.moves().find(|two| !done.contains(two)) else { break };
        let before = rota.moves().count();
        rota.redo(&two, monitor)?;
        if rota.moves().count() < before {
            done.clear();
        }
        done.extend([two, [two[1], two[0]]]);
    }
    Ok(rota.periods)
}

fn split_evenly(layout: &Layout, held: &[u32], order: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
    let mut is_held = vec![false; layout.wishes.len()];
    held.iter().for_each(|&at| is_held[at as usize] = true);
    let network = Network::new(layout, |at| is_held[at as usize], held);
    let channels =
        network.links().map(|own| Channel { tail: own.tail, head: own.head, most: own.most, flow: 0 });
    let flows = Flows {
        node_count: layout.node_count(),
        channels: channels.collect(),
        ids: held.to_vec(),
        common: Vec::new(),
    };
    let sum: Vec<i64> = network.links().map(|own| own.flow.into()).collect();
    let mut periods = vec![0; held.len()];
    for (pick, &period) in flows.split(&sum, order.len(), monitor)?.into_iter().zip(order) {
        pick.into_iter().for_each(|at| periods[at as usize] = period);
    }
    Ok(periods)
}

struct Rota<'a> {
    round: &'a Round,
    layout: &'a Layout,
    /// These three have one entry for each pair.
    wishes: Vec<Wish>,
    periods: Vec<u32>,
    planned: Vec<Option<u32>>,
}

impl Rota<'_> {
    /// Where each pair that has moved was planned, and where it is.
    fn moves(&self) -> impl Iterator<Item = [u32; 2]> {
        self.planned
            .iter()
            .zip(&self.periods)
            .filter_map(|(&was, &is)| Some([was.filter(|&was| was != is)?, is]))
    }

    /// Shares out the pairs of some periods among those again.
    fn redo(&mut self, periods: &[u32], monitor: &Monitor) -> Result<()> {
        let mut rest: Vec<u32> = (0..self.wishes.len() as u32)
            .filter(|&at| periods.contains(&self.periods[at as usize]))
            .collect();
        for (done, &period) in periods.iter().enumerate() {
            let later = &periods[done + 1..];
            let taken =
                if later.is_empty() { rest.clone() } else { self.peeled(&rest, period, later, monitor)? };
            taken.iter().for_each(|&at| self.periods[at as usize] = period);
            rest.retain(|at| taken.binary_search(at).is_err());
        }
        Ok(())
    }

    /// Those of the `rest` that go in one period. The others fit in the `later` ones.
    fn peeled(&self, rest: &[u32], period: u32, later: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
        let (round, layout, times) = (self.round, self.layout, later.len() as u32);
        let group_of: Vec<Option<u32>> = layout.offers.iter().map(|own| own.group).collect();
        let [mut people, mut offers, mut groups] =
            [layout.people.len(), layout.offers.len(), layout.groups.len()].map(|count| vec![0u32; count]);
        for wish in rest.iter().map(|&at| self.wishes[at as usize]) {
            people[wish.person as usize] += 1;
            offers[wish.offer as usize] += 1;
            group_of[wish.offer as usize].into_iter().for_each(|own| groups[own as usize] += 1);
        }
        let share = |all: u32, Load { least, most }: Load| Load {
            least: least.max(all.saturating_sub(most.saturating_mul(times))),
            most: most.min(all.saturating_sub(least.saturating_mul(times))),
        };
        let seats = |place| round.offer(place, period).unwrap_or(Load::up_to(0));
        let room = |id: u32| Load::up_to(round.group_capacities[id as usize]);
        let layers = Layers {
            left: people.into_iter().map(|all| share(all, Load::up_to(1))).collect(),
            right: offers
                .into_iter()
                .zip(&layout.offers)
                .map(|(all, own)| share(all, seats(own.place)))
                .collect(),
            group_of: &group_of,
            groups: groups
                .into_iter()
                .zip(&layout.groups)
                .map(|(all, own)| share(all, room(own.id)))
                .collect(),
            least_size: 0,
        };
        let pairs =
            rest.iter().map(|&at| (at, [self.wishes[at as usize].person, self.wishes[at as usize].offer]));
        let flows = layers
            .flows(pairs, monitor)?
            .ok_or_else(|| Error::Internal("the pairs have no timetable".into()))?;
        let cost = |at: u32| {
            self.planned[at as usize]
                .map_or(0, |own| i128::from(later.contains(&own)) - i128::from(own == period))
        };
        Ok(flows.with_least(&cost, monitor)?.0.solution())
    }
}
