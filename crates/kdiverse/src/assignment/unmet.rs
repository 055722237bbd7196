//! The error for a round whose pins and minimums cannot all be met, with the fewest people and places that show it.
//!
//! Cost: a few maximum flows.

use super::Round;
use super::aims::{Rule, Step};
use super::layout::Layout;
use super::network::Network;
use super::shortage::{moves, reached, rising, shortages};
use super::stages::settled;
use crate::circulation::Load;
use crate::groups::Groups;
use crate::{Error, Monitor, Result};

pub(super) const LARGEST: [Step; 2] =
    [Step { rule: Rule::Size, is_blank: false }, Step { rule: Rule::Size, is_blank: true }];

/// Whether the assignment of the `held` wishes has every pin and every minimum.
pub(super) fn is_met(round: &Round, layout: &Layout, held: &[u32]) -> bool {
    let pinned = held.iter().filter(|&&at| layout.wishes[at as usize].is_pinned).count();
    pinned >= round.pins.len() && below_minimum(layout, held).iter().all(Vec::is_empty)
}

/// The people and the places that get too few.
fn below_minimum(layout: &Layout, held: &[u32]) -> [Vec<u32>; 2] {
    let [people, offers] = layout.loads(held.iter().copied());
    [
        rising(
            layout.people.iter().zip(people).filter(|(own, load)| *load < own.load.least).map(|own| own.0.id),
        ),
        rising(
            layout
                .offers
                .iter()
                .zip(offers)
                .filter(|(own, load)| *load < own.load.least)
                .map(|own| own.0.place),
        ),
    ]
}

/// `held` comes as close as any assignment that was found, and `is_proved` says that none can come closer.
pub(super) fn error(
    round: &Round,
    held: &[u32],
    layout: &Layout,
    is_proved: bool,
    monitor: &Monitor,
) -> Result<Error> {
    // The simplest reason is the one to give, and one without periods is simpler.
    let mut layouts = vec![Layout::new(round, true)?];
    layouts.extend((!round.is_same_each_period()).then(|| Layout::new(round, false)).transpose()?);
    for reason in [overfull, pins_clash, unfilled, underserved] {
        for layout in &layouts {
            if let Some(error) = reason(round, layout, monitor)? {
                return Ok(error);
            }
        }
    }
    let [people, places] = below_minimum(layout, held);
    let is_held = |pin: &&(u32, u32, Option<u32>)| {
        held.iter().any(|&at| round.pair(layout.wishes[at as usize].pair) == (pin.0, pin.1))
    };
    let unpinned = round.pins.iter().filter(|pin| !is_held(pin)).map(|pin| pin.0);
    Ok(Error::Unmet { people: rising(people.into_iter().chain(unpinned)), places, is_proved })
}

/// Minimums that are more than a capacity, in one period.
fn overfull(round: &Round, _: &Layout, _: &Monitor) -> Result<Option<Error>> {
    let places = 0..round.place_count();
    let members = Groups::new(
        round.group_capacities.len(),
        places.clone().filter_map(|own| Some((round.group(own)?, own))),
    );
    Ok((0..round.period_count.max(1)).find_map(|period| {
        let load = |place: u32| round.offer(place, period).unwrap_or(Load::up_to(0));
        let alone = places.clone().map(|place| (None, vec![place], load(place).most));
        let together = (0..)
            .zip(&round.group_capacities)
            .map(|(group, &most)| (Some(group), members.of(group).to_vec(), most));
        alone.chain(together).find_map(|(group, mut places, capacity)| {
            places.retain(|&place| load(place).least > 0);
            let needed: u64 = places.iter().map(|&place| u64::from(load(place).least)).sum();
            (needed > capacity.into()).then_some(Error::Overfull { group, places, needed, capacity })
        })
    }))
}

/// Pins that cannot hold together, even if nobody else is placed.
fn pins_clash(round: &Round, layout: &Layout, monitor: &Monitor) -> Result<Option<Error>> {
    let is_pinned = |at: u32| layout.wishes[at as usize].is_pinned;
    let (network, ends) = (settled(layout, is_pinned, &LARGEST, monitor)?, |at: u32| {
        round.pair(layout.wishes[at as usize].pair)
    });
    let held = network.held();
    let mut counts = vec![0usize; round.people.agent_count()];
    held.iter().for_each(|&at| counts[ends(at).0 as usize] += 1);
    let mut by_person = round.pins.chunk_by(|a, b| a.0 == b.0);
    let Some(short) = by_person.find(|own| counts[own[0].0 as usize] < own.len()) else { return Ok(None) };

    let start =
        (0..).zip(&layout.people).filter(|own| own.1.id == short[0].0).map(|own| layout.person_node(own.0));
    let network = Network::new(layout, is_pinned, &held);
    let is_capped = counts[short[0].0 as usize] as u32 == round.people.capacity(short[0].0);
    let parts = reached(layout.node_count(), start.collect(), moves(network.links().filter(|_| !is_capped)));
    let rivals = (layout.person_node(0)..).zip(&layout.people).filter(|own| parts[own.0 as usize].is_some());
    let rivals = rising(rivals.map(|own| own.1.id));
    let pins = round.pins.iter().filter(|pin| rivals.binary_search(&pin.0).is_ok());
    let most = rivals.iter().map(|&person| counts[person as usize]).sum();
    Ok(Some(Error::PinsClash { pins: pins.map(|pin| (pin.0, pin.1)).collect(), most }))
}

/// Places whose minimums need more than those who list them can give.
fn unfilled(_: &Round, layout: &Layout, monitor: &Monitor) -> Result<Option<Error>> {
    let mut layout = layout.clone();
    layout.offers.iter_mut().for_each(|own| own.load = Load::up_to(own.load.least));
    let held = settled(&layout, |_| true, &LARGEST, monitor)?.held();
    let ([_, loads], network) = (layout.loads(held.iter().copied()), Network::new(&layout, |_| true, &held));
    let offers = || (layout.offer_node(0)..).zip(layout.offers.iter().zip(&loads));
    let short = offers().filter(|(_, (own, load))| **load < own.load.most);
    let Some((first, _)) = short.min_by_key(|(_, (own, _))| (own.place, own.period)) else { return Ok(None) };
    let wishes_and_slots =
        network.links().filter(|own| !(layout.offer_node(0)..layout.group_node(0)).contains(&own.tail));
    let parts =
        reached(layout.node_count(), vec![first], moves(wishes_and_slots).map(|(from, to)| (to, from)));
    let short = || offers().filter(|own| parts[own.0 as usize].is_some()).map(|own| own.1);
    let wishes = layout.wishes.iter().filter(|own| parts[layout.offer_node(own.offer) as usize].is_some());
    Ok(Some(Error::Unfilled {
        places: rising(short().map(|own| own.0.place)),
        needed: short().map(|own| u64::from(own.0.load.most)).sum(),
        people: rising(wishes.map(|own| layout.people[own.person as usize].id)),
        available: short().map(|own| u64::from(*own.1)).sum(),
    }))
}

/// People whose minimums need more than their own capacities or the places on their lists can give.
fn underserved(round: &Round, layout: &Layout, monitor: &Monitor) -> Result<Option<Error>> {
    if let Some(own) =
        layout.people.iter().filter(|own| own.load.least > own.load.most).min_by_key(|own| own.id)
    {
        let (people, places) = (vec![own.id], rising(round.people.list(own.id).iter().copied()));
        return Ok(Some(Error::Underserved {
            people,
            places,
            needed: own.load.least.into(),
            available: own.load.most.into(),
        }));
    }
    let mut layout = layout.clone();
    layout.people.iter_mut().for_each(|own| own.load = Load::up_to(own.load.least));
    layout.offers.iter_mut().for_each(|own| own.load.least = 0);
    layout.wishes.iter_mut().for_each(|own| own.is_pinned = false);
    let held = settled(&layout, |_| true, &LARGEST, monitor)?.held();
    let first = shortages(round, &layout, &held).into_iter().next();
    Ok(first.map(|own| Error::Underserved {
        people: own.people,
        places: own.places,
        needed: own.wanted,
        available: own.seats,
    }))
}
