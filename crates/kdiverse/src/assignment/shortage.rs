//! Why people go without: sets that ask more than they can get.
//!
//! Start from whoever is short in a largest assignment, and follow every way in which a seat could be
//! passed on. All that is reached is full, which is Hall's condition failing.
//!
//! Cost: linear.

use std::collections::BTreeMap;

use super::Round;
use super::layout::Layout;
use super::network::{Link, Network, SINK};
use super::round::NO_PERIOD;
use super::toll::Part;
use crate::groups::{Groups, Partition};

/// Some people who cannot all be placed, in any assignment.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortage {
    /// The people, rising. Any one of them may be among those who are left short.
    pub people: Vec<u32>,
    /// Every place that they list, rising.
    pub places: Vec<u32>,
    /// The groups whose capacity keeps seats at those places empty, rising.
    pub groups: Vec<u32>,
    /// The seats that they want: one for each, unless they can take several.
    pub wanted: u64,
    /// The most that they can get.
    pub seats: u64,
    /// The periods in which seats are short, rising. Empty if nothing tells the periods apart.
    pub periods: Vec<u32>,
}

pub(super) fn rising(values: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let mut values: Vec<u32> = values.into_iter().collect();
    values.sort_unstable();
    values.dedup();
    values
}

/// From each node to those that a unit of flow could move on to, the source and the sink aside.
pub(super) fn moves(links: impl Iterator<Item = Link> + Clone) -> impl Iterator<Item = (u32, u32)> + Clone {
    links.filter(|own| own.tail > SINK && own.head > SINK).flat_map(
        |Link { tail, head, least, most, flow, .. }| {
            (flow < most).then_some((tail, head)).into_iter().chain((flow > least).then_some((head, tail)))
        },
    )
}

/// For each node that can be reached from the starts, a number that it shares with those connected to it.
pub(super) fn reached(
    count: usize,
    starts: Vec<u32>,
    moves: impl Iterator<Item = (u32, u32)> + Clone,
) -> Vec<Option<u32>> {
    let (next, mut parts) = (Groups::new(count, moves), Partition::new(count));
    let (mut is_reached, mut stack) = (vec![false; count], starts);
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut is_reached[node as usize], true) {
            for &other in next.of(node) {
                parts.join(node, other);
            }
            stack.extend(next.of(node).iter().filter(|&&other| !is_reached[other as usize]));
        }
    }
    (0..).zip(is_reached).map(|(node, is_reached)| is_reached.then(|| parts.find(node))).collect()
}

/// The shortages that the assignment of the `held` wishes proves, by their first people.
pub(super) fn shortages(round: &Round, layout: &Layout, held: &[u32]) -> Vec<Shortage> {
    let [loads, filled] = layout.loads(held.iter().copied());
    let people = || (layout.person_node(0)..).zip(layout.people.iter().zip(&loads));
    let short: Vec<u32> =
        people().filter(|(_, (own, load))| **load < own.load.most).map(|own| own.0).collect();
    if short.is_empty() {
        return Vec::new();
    }
    let network = Network::new(layout, |_| true, held);
    let bounded = |link: Link| match layout.part(link.id) {
        Part::Wish(at) if layout.wishes[at as usize].is_pinned => Link { least: link.flow, ..link },
        // Its own capacity, which may be more than its wishes allow.
        Part::Offer(at) => {
            let load = layout.offers[at as usize].load;
            Link { least: load.least, most: load.most, ..link }
        }
        _ => link,
    };
    let parts = reached(layout.node_count(), short, moves(network.links().map(bounded)));

    let mut found = BTreeMap::<u32, Shortage>::new();
    for (node, (person, &load)) in people() {
        if let Some(part) = parts[node as usize] {
            let shortage = found.entry(part).or_default();
            shortage.people.push(person.id);
            shortage.places.extend(round.people.list(person.id));
            shortage.wanted += u64::from(person.load.most);
            shortage.seats += u64::from(load);
        }
    }
    for (node, (offer, &load)) in (layout.offer_node(0)..).zip(layout.offers.iter().zip(&filled)) {
        if let Some(shortage) = parts[node as usize].and_then(|part| found.get_mut(&part)) {
            let group = offer.group.filter(|_| load < offer.load.most);
            shortage.groups.extend(group.map(|own| layout.groups[own as usize].id));
            shortage.periods.extend((offer.period != NO_PERIOD).then_some(offer.period));
        }
    }
    // A part that reaches a free seat proves nothing. Only the aims kept its people from that seat.
    for link in network.links().filter(|own| own.head == SINK && own.flow < own.most) {
        parts[link.tail as usize].and_then(|part| found.remove(&part));
    }
    let finished = |own: Shortage| {
        let [people, places, groups, periods] = [own.people, own.places, own.groups, own.periods].map(rising);
        Shortage { people, places, groups, periods, ..own }
    };
    let mut found: Vec<Shortage> = found.into_values().map(finished).collect();
    found.sort_by_key(|own| own.people[0]);
    found
}
