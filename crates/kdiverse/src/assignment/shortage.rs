//! Why people go unplaced, and why minimums cannot be met: sets that ask more than they can get.
//!
//! Start from whoever is short in a largest assignment, and follow every way in which a seat could be
//! passed on. All that is reached is full, which is Hall's condition failing.
//!
//! Cost: linear, and one maximum flow for the minimums.

use super::Round;
use crate::circulation::{Layers, Load};
use crate::groups::{Groups, Partition};
use crate::{Error, Monitor, Result};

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
}

/// People, places and groups as the nodes of one graph, in that order.
struct Nodes<'a> {
    round: &'a Round,
    is_held: Vec<bool>,
    loads: Vec<u32>,
}

impl<'a> Nodes<'a> {
    fn new(round: &'a Round, assignment: &[u32]) -> Self {
        let count = round.people.agent_count() + round.capacities.len() + round.group_capacities.len();
        let mut nodes = Self { round, is_held: vec![false; round.pair_count()], loads: vec![0; count] };
        for &pair in assignment {
            let (person, place) = round.pair(pair);
            nodes.is_held[pair as usize] = true;
            for node in [person, nodes.place(place)].into_iter().chain(nodes.group_of(place)) {
                nodes.loads[node as usize] += 1;
            }
        }
        nodes
    }

    fn place(&self, place: u32) -> u32 {
        self.round.people.agent_count() as u32 + place
    }

    fn group_of(&self, place: u32) -> Option<u32> {
        self.round.group(place).map(|group| self.place(self.round.capacities.len() as u32 + group))
    }

    fn load(&self, node: u32) -> u32 {
        self.loads[node as usize]
    }

    /// From a person to a place that they could take, and from a place to a person who could leave.
    fn moves(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.round.pairs().map(|(pair, [person, place])| match self.is_held[pair as usize] {
            true => (self.place(place), person),
            false => (person, self.place(place)),
        })
    }

    /// For each node that can be reached from the starts, a number that it shares with those connected to it.
    fn reached(&self, starts: Vec<u32>, moves: impl Iterator<Item = (u32, u32)> + Clone) -> Vec<Option<u32>> {
        let (next, mut parts) = (Groups::new(self.loads.len(), moves), Partition::new(self.loads.len()));
        let (mut is_reached, mut stack) = (vec![false; self.loads.len()], starts);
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
}

/// `largest` is an assignment that places as many as possible.
pub(super) fn shortages(round: &Round, largest: &[u32]) -> Vec<Shortage> {
    let (nodes, people) = (Nodes::new(round, largest), 0..round.people.agent_count() as u32);
    let wanted = |person: u32| round.people.capacity(person).min(round.people.list(person).len() as u32);
    let short: Vec<u32> = people.clone().filter(|&person| nodes.load(person) < wanted(person)).collect();
    if short.is_empty() {
        return Vec::new();
    }
    let has_room = |place: u32| nodes.load(nodes.place(place)) < round.capacities[place as usize];
    let through_groups = (0..round.capacities.len() as u32).flat_map(|place| {
        let (node, group) = (nodes.place(place), nodes.group_of(place));
        let can_give = nodes.load(node) > round.minimums[place as usize];
        let up = group.filter(|_| has_room(place)).map(|group| (node, group));
        up.into_iter().chain(group.filter(|_| can_give).map(|group| (group, node)))
    });
    let parts = nodes.reached(short, nodes.moves().chain(through_groups));

    let mut found = std::collections::BTreeMap::<u32, Shortage>::new();
    for (person, part) in people.zip(&parts).filter_map(|(person, &part)| Some((person, part?))) {
        let shortage = found.entry(part).or_default();
        shortage.people.push(person);
        shortage.places.extend(round.people.list(person));
        shortage.wanted += u64::from(wanted(person));
        shortage.seats += u64::from(nodes.load(person));
    }
    let finished = |mut shortage: Shortage| {
        shortage.places.sort_unstable();
        shortage.places.dedup();
        let blocked = shortage
            .places
            .iter()
            .filter(|&&place| has_room(place) && parts[nodes.place(place) as usize].is_some());
        shortage.groups = blocked.filter_map(|&place| round.group(place)).collect();
        shortage.groups.sort_unstable();
        shortage.groups.dedup();
        shortage
    };
    found.into_values().map(finished).collect()
}

/// The error for a round that has no assignment.
pub(super) fn unmet_minimums(round: &Round, monitor: &Monitor) -> Result<Error> {
    let places = 0..round.capacities.len() as u32;
    let least = |place: u32| round.minimums[place as usize];
    let total = |places: &[u32]| places.iter().map(|&place| u64::from(least(place))).sum::<u64>();
    let members = places
        .clone()
        .filter(|&place| least(place) > 0)
        .filter_map(|place| Some((round.group(place)?, place)));
    let members = Groups::new(round.group_capacities.len(), members);
    let alone = places.clone().map(|place| (None, vec![place], round.capacities[place as usize]));
    let together = (0..)
        .zip(&round.group_capacities)
        .map(|(group, &most)| (Some(group), members.of(group).to_vec(), most));
    if let Some((group, places, capacity)) =
        alone.chain(together).find(|(_, places, most)| total(places) > u64::from(*most))
    {
        return Ok(Error::Overfull { group, needed: total(&places), places, capacity });
    }

    // As many of the seats that must be filled as can be.
    let right = round.minimums.iter().copied().map(Load::up_to).collect();
    let flows = Layers { right, ..round.layers() }.flows(round.pairs(), monitor)?;
    let filled = flows.map(|flows| flows.with_least(&|_| -1, monitor)).transpose()?;
    let nodes = Nodes::new(round, &filled.map(|(flows, _)| flows.solution()).unwrap_or_default());
    let first = places.clone().find(|&place| nodes.load(nodes.place(place)) < least(place));
    let first = first.ok_or_else(|| Error::Internal("no reason was found why the minimums fail".into()))?;
    let reached = nodes.reached(vec![nodes.place(first)], nodes.moves().map(|(from, to)| (to, from)));
    let is_short = |place: &u32| reached[nodes.place(*place) as usize].is_some();
    let places: Vec<u32> = places.filter(is_short).collect();
    let people = (0..round.people.agent_count() as u32)
        .filter(|&person| round.people.list(person).iter().any(is_short));
    Ok(Error::Unfilled {
        needed: total(&places),
        available: places.iter().map(|&place| u64::from(nodes.load(nodes.place(place)))).sum(),
        people: people.collect(),
        places,
    })
}
