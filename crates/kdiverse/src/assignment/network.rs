//! The network whose flows are a layout's assignments: source, person, slot, offer, group, sink, and back.
//!
//! Each arc has a least and a most. Settling a cost draws those together, until just the cheapest flows are left.
//!
//! Cost: one checked minimum cost flow for each cost, and linear time besides.

use super::layout::Layout;
use super::toll::{Part, Toll};
use crate::circulation::{Channel, Flows, Pricing, Solved, free_channels};
use crate::flow::Wide;
use crate::{Monitor, Result};

pub(super) const SOURCE: u32 = 0;
pub(super) const SINK: u32 = 1;

#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    /// Its place among the arcs of the whole network, which starts with the wishes'.
    pub id: u32,
    pub tail: u32,
    pub head: u32,
    pub least: u32,
    pub most: u32,
    pub flow: u32,
}

impl Link {
    fn of_wish(id: u32, Channel { tail, head, flow, .. }: Channel) -> Self {
        Self { id, tail, head, least: 0, most: 1, flow }
    }

    /// What can still change.
    fn channel(&self) -> Channel {
        Channel {
            tail: self.tail,
            head: self.head,
            most: self.most - self.least,
            flow: self.flow - self.least,
        }
    }
}

#[derive(Clone)]
pub(super) struct Network<'a> {
    pub layout: &'a Layout,
    /// The arcs of the wishes. Those that may still change are its elements, and it has the held ones in common.
    wishes: Flows,
    /// The other arcs that may still change, by rising id.
    others: Vec<Link>,
}

impl Layout {
    pub fn person_node(&self, person: u32) -> u32 {
        2 + person
    }

    pub fn offer_node(&self, offer: u32) -> u32 {
        self.person_node(self.people.len() as u32) + offer
    }

    pub fn group_node(&self, group: u32) -> u32 {
        self.offer_node(self.offers.len() as u32) + group
    }

    fn slot_node(&self, slot: u32) -> u32 {
        self.group_node(self.groups.len() as u32) + slot
    }

    pub fn node_count(&self) -> usize {
        self.slot_node(self.slots.len() as u32) as usize
    }

    /// What the arc with an id stands for.
    #[inline]
    pub fn part(&self, id: u32) -> Part {
        let Some(person) = id.checked_sub(self.wishes.len() as u32) else { return Part::Wish(id) };
        match person.checked_sub(self.people.len() as u32) {
            None => Part::Person(person),
            Some(offer) if (offer as usize) < self.offers.len() => Part::Offer(offer),
            Some(_) => Part::Other,
        }
    }
}

impl<'a> Network<'a> {
    /// The network of the wishes that are open. Its flow is that of the `held` ones.
    pub fn new(layout: &'a Layout, is_open: impl Fn(u32) -> bool, held: &[u32]) -> Self {
        let count = layout.node_count();
        let mut wishes = Flows {
            node_count: count,
            channels: Vec::with_capacity(layout.wishes.len() + count),
            ids: Vec::with_capacity(layout.wishes.len() + count),
            common: Vec::new(),
        };
        // For each node: the open wishes that pass through it, and the held ones.
        let (mut through, mut held) = (vec![[0u32; 2]; count], held.iter().peekable());
        let outlet =
            |offer: u32| layout.offers[offer as usize].group.map_or(SINK, |own| layout.group_node(own));
        for (id, wish) in (0..).zip(&layout.wishes).filter(|own| is_open(own.0)) {
            let tail = if layout.slots.is_empty() {
                layout.person_node(wish.person)
            } else {
                layout.slot_node(wish.slot)
            };
            let (head, flow) = (layout.offer_node(wish.offer), u32::from(held.next_if_eq(&&id).is_some()));
            wishes.channels.push(Channel { tail, head, most: 1, flow });
            wishes.ids.push(id);
            for node in [tail, head] {
                let [open, load] = &mut through[node as usize];
                (*open, *load) = (*open + 1, *load + flow);
            }
        }
        // Each of the other arcs carries all that passes through one of its ends, its `own`.
        let mut others = Vec::with_capacity(count);
        let mut add = |[tail, head]: [u32; 2], own: u32, most: u32| {
            let [open, flow] = through[own as usize];
            let [more_open, more] = &mut through[(tail + head - own) as usize];
            (*more_open, *more) = (*more_open + open.min(most), *more + flow);
            others.push(Link { id: 0, tail, head, least: 0, most: open.min(most), flow });
        };
        for (slot, &person) in (0..).zip(&layout.slots) {
            add([layout.person_node(person), layout.slot_node(slot)], layout.slot_node(slot), 1);
        }
        for (node, person) in (layout.person_node(0)..).zip(&layout.people) {
            add([SOURCE, node], node, person.load.most);
        }
        for (offer, own) in (0..).zip(&layout.offers) {
            add([layout.offer_node(offer), outlet(offer)], layout.offer_node(offer), own.load.most);
        }
        for (node, group) in (layout.group_node(0)..).zip(&layout.groups) {
            add([node, SINK], node, group.most);
        }
        add([SINK, SOURCE], SOURCE, u32::MAX);
        others.rotate_left(layout.slots.len());
        (layout.wishes.len() as u32..).zip(&mut others).for_each(|(id, link)| link.id = id);
        Self { layout, wishes, others }
    }

    /// The wishes that may still change, rising.
    pub fn wishes(&self) -> &[u32] {
        &self.wishes.ids
    }

    /// The arcs that may still change, by rising id.
    pub fn links(&self) -> impl Iterator<Item = Link> + Clone {
        let wishes = self.wishes.ids.iter().zip(&self.wishes.channels);
        wishes.map(|(&id, &channel)| Link::of_wish(id, channel)).chain(self.others.iter().copied())
    }

    /// The wishes of the current flow, rising.
    pub fn held(&self) -> Vec<u32> {
        let mut held = self.wishes.common.clone();
        held.extend(self.links().take(self.wishes().len()).filter(|own| own.flow == 1).map(|own| own.id));
        held.sort();
        held
    }

    /// Moves to a cheapest flow, and returns the prices that prove it. `start` saves time if it is close to those.
    pub fn solve(&mut self, toll: &Toll, start: Option<Vec<Wide>>, monitor: &Monitor) -> Result<Vec<Wide>> {
        let (layout, count) = (self.layout, self.wishes().len());
        let prices = start.unwrap_or_else(|| self.first_prices(toll));
        // A load that has a price becomes an arc for each of its units. Any other stays one arc.
        let is_priced = |link: &Link| {
            link.least < link.most
                && [link.least, link.most - 1].iter().any(|&unit| toll.slope(layout.part(link.id), unit) != 0)
        };
        // These join the wishes for the time being, which saves a copy of the largest list.
        let (flows, mut owners, mut slopes, mut plain) =
            (&mut self.wishes, Vec::new(), Vec::new(), Vec::new());
        for (at, link) in self.others.iter().enumerate() {
            if !is_priced(link) {
                plain.push(at);
                continue;
            }
            for unit in link.least..link.most {
                flows.channels.push(Channel { most: 1, flow: (unit < link.flow).into(), ..link.channel() });
                owners.push(at);
                slopes.push(toll.slope(layout.part(link.id), unit));
            }
        }
        flows.ids.resize(flows.channels.len(), 0);
        flows.channels.extend(plain.iter().map(|&at| self.others[at].channel()));
        let slope = |at: usize| match at.checked_sub(count) {
            None => Wide::from(toll.slope(Part::Wish(flows.ids[at]), 0)),
            Some(unit) => slopes[unit].into(),
        };
        let start = Solved { flow: Vec::new(), prices, cost: Wide::ZERO };
        let solved = flows.cheapest(&Pricing::linear(&slope), Some(&start), monitor);
        flows.ids.truncate(count);
        flows.channels.truncate(count);

        let Solved { flow, prices, .. } = solved?;
        flows.channels.iter_mut().zip(&flow).for_each(|(channel, &flow)| channel.flow = flow as u32);
        self.others.iter_mut().for_each(|link| link.flow = link.least);
        for (at, &flow) in owners.into_iter().chain(plain).zip(&flow[count..]) {
            self.others[at].flow += flow as u32;
        }
        Ok(prices)
    }

    /// Prices at which everyone wants just as many wishes as they have room for.
    fn first_prices(&self, toll: &Toll) -> Vec<Wide> {
        let (mut prices, mut room) =
            (vec![0i128; self.layout.node_count()], vec![0; self.layout.node_count()]);
        for link in &self.others {
            room[link.head as usize] = link.most - link.flow;
        }
        let (mut slopes, mut ids) = (Vec::new(), self.wishes().iter());
        for run in self.wishes.channels.chunk_by(|a, b| a.tail == b.tail) {
            let (tail, held) = (run[0].tail as usize, run.iter().map(|own| own.flow).sum::<u32>());
            slopes.clear();
            slopes.extend(ids.by_ref().take(run.len()).map(|&id| toll.slope(Part::Wish(id), 0)));
            let last_wanted = ((held + room[tail]) as usize).clamp(1, run.len()) - 1;
            prices[tail] = prices[tail].max(-*slopes.select_nth_unstable(last_wanted).1);
        }
        prices.into_iter().map(Wide::from).collect()
    }

    /// Leaves exactly the cheapest flows, given the prices that prove the current one so.
    pub fn narrow(&mut self, toll: &Toll, prices: &[Wide]) -> Result<()> {
        let layout = self.layout;
        self.keep(|link| {
            let tension = prices[link.head as usize] - prices[link.tail as usize];
            let is_level = |unit: &u32| Wide::from(toll.slope(layout.part(link.id), *unit)) == tension;
            let (below, above) = ((link.least..link.flow).rev(), link.flow..link.most);
            link.least = link.flow - below.take_while(is_level).count() as u32;
            link.most = link.flow + above.take_while(is_level).count() as u32;
            link.least < link.most
        });
        let mut is_free =
            free_channels(layout.node_count(), self.links().map(|own| own.channel()))?.into_iter();
        self.keep(|_| is_free.next() == Some(true));
        Ok(())
    }

    /// Fixes every arc at its flow, except those that are to be kept.
    pub fn keep(&mut self, mut is_kept: impl FnMut(&mut Link) -> bool) {
        let (Flows { channels, ids, common, .. }, mut kept) = (&mut self.wishes, 0);
        for at in 0..ids.len() {
            if is_kept(&mut Link::of_wish(ids[at], channels[at])) {
                (ids[kept], channels[kept]) = (ids[at], channels[at]);
                kept += 1;
            } else if channels[at].flow == 1 {
                common.push(ids[at]);
            }
        }
        (*ids, *channels) = (ids[..kept].to_vec(), channels[..kept].to_vec());
        self.others.retain_mut(is_kept);
    }

    /// The flows that are left, with the round's pairs as their elements. No pair may have several wishes.
    pub fn flows(&self) -> Result<Flows> {
        let pairs = |wishes: &[u32]| wishes.iter().map(|&at| self.layout.wishes[at as usize].pair).collect();
        let mut flows = Flows {
            node_count: self.layout.node_count(),
            channels: self.links().map(|own| own.channel()).collect(),
            ids: pairs(self.wishes()),
            common: pairs(&self.wishes.common),
        };
        flows.common.sort_unstable();
        flows.narrowed(&flows.base(1), |_| true)
    }
}
