//! Prices on the seats, under which everyone's own best timetable nearly fits.
//!
//! At given prices one person's best timetable is a small matching of periods to places. People choose in turn,
//! and each sees a price that rises with the load that the others leave. After each *sweep*, the prices move towards
//! what was seen. Any prices also give a bound, since no timetable can beat what everyone would choose alone.
//!
//! Amounts are whole numbers, in which the best wish and the worst differ by about `SPAN`.
//!
//! Source: the augmented Lagrangian method of Hestenes (1969) and Powell (1969).

use std::ops::Range;

use crate::assignment::layout::Layout;
use crate::budget::Steps;
use crate::circulation::Load;
use crate::random::Random;

pub(super) const SPAN: i64 = 1 << 24;

/// The seats of an offer or a group.
#[derive(Clone, Copy)]
struct Seats {
    limits: Load,
    load: i64,
    price: i64,
}

impl Seats {
    /// The price at a load, given in half seats. It is zero while both limits are far off.
    fn price_at(&self, halves: i64, steepness: i64) -> i64 {
        let past = |limit: u32| self.price + steepness * (halves - 2 * i64::from(limit)) / 2;
        let below = if self.limits.least > 0 { past(self.limits.least).min(0) } else { 0 };
        (past(self.limits.most).max(0) + below).clamp(-SPAN << 10, SPAN << 10)
    }
}

pub(super) struct Haggle<'a> {
    layout: &'a Layout,
    /// For each wish.
    costs: Vec<i64>,
    /// What a person's first, second, ... place costs besides.
    load_cost: &'a dyn Fn(usize, u32) -> i64,
    lists: Vec<Range<usize>>,
    /// The offers', and then the groups'.
    seats: Vec<Seats>,
    /// For each wish.
    is_held: Vec<bool>,
    matcher: Matcher,
}

impl<'a> Haggle<'a> {
    pub fn new(layout: &'a Layout, costs: Vec<i64>, load_cost: &'a dyn Fn(usize, u32) -> i64) -> Self {
        let mut end = 0;
        let lists = layout.wishes.chunk_by(|a, b| a.person == b.person).map(|own| {
            end += own.len();
            end - own.len()..end
        });
        let limits = layout
            .offers
            .iter()
            .map(|own| own.load)
            .chain(layout.groups.iter().map(|own| Load::up_to(own.most)));
        let seats = limits.map(|limits| Seats { limits, load: 0, price: 0 }).collect();
        let (is_held, matcher) = (vec![false; costs.len()], Matcher::default());
        Self { layout, costs, load_cost, lists: lists.collect(), seats, is_held, matcher }
    }

    /// The wishes that people have chosen, rising.
    pub fn held(&self) -> Vec<u32> {
        (0..).zip(&self.is_held).filter(|own| *own.1).map(|own| own.0).collect()
    }

    /// The steps that its matchings have taken since this was last asked.
    pub fn work(&mut self) -> Steps {
        std::mem::take(&mut self.matcher.work)
    }

    fn seats_of(&self, wish: usize) -> impl Iterator<Item = usize> + use<> {
        let offer = self.layout.wishes[wish].offer as usize;
        [offer]
            .into_iter()
            .chain(self.layout.offers[offer].group.map(|own| self.layout.offers.len() + own as usize))
    }

    /// What a wish costs at the prices.
    pub fn charged(&self, wish: usize) -> i64 {
        self.costs[wish] + self.seats_of(wish).map(|at| self.seats[at].price).sum::<i64>()
    }

    fn hold(&mut self, wish: usize, is_held: bool) {
        let change = i64::from(is_held) - i64::from(std::mem::replace(&mut self.is_held[wish], is_held));
        self.seats_of(wish).for_each(|at| self.seats[at].load += change);
    }

    /// Lets everyone choose once. Each seat past a limit adds `steepness` to a price, and chance adds up to `noise`.
    pub fn sweep(&mut self, steepness: i64, noise: i64, random: &mut Random) {
        random.shuffle(&mut self.lists);
        for at in 0..self.lists.len() {
            let list = self.lists[at].clone();
            list.clone().for_each(|wish| self.hold(wish, false));
            self.choose(list.clone(), |own, wish| {
                let prices = own
                    .seats_of(wish)
                    .map(|at| own.seats[at].price_at(2 * own.seats[at].load + 1, steepness));
                own.costs[wish] + prices.sum::<i64>() + random.below(noise as usize + 1) as i64
            });
            for slot in 0..self.matcher.of_slot.len() {
                self.matcher.of_slot[slot].into_iter().for_each(|at| self.hold(list.start + at, true));
            }
        }
        for seats in &mut self.seats {
            seats.price += (seats.price_at(2 * seats.load, steepness) - seats.price) / 2;
        }
    }

    /// No timetable that keeps to the limits costs less.
    pub fn bound(&mut self) -> i128 {
        let mut bound = 0;
        for at in 0..self.lists.len() {
            bound += i128::from(self.choose(self.lists[at].clone(), Self::charged));
        }
        let rent = |own: &Seats| {
            i128::from(own.price) * i128::from(if own.price > 0 { own.limits.most } else { own.limits.least })
        };
        bound - self.seats.iter().map(rent).sum::<i128>()
    }

    /// Leaves one person's cheapest timetable in the matcher, and returns its cost.
    fn choose(&mut self, list: Range<usize>, mut cost: impl FnMut(&Self, usize) -> i64) -> i64 {
        let (mut matcher, wishes) = (std::mem::take(&mut self.matcher), &self.layout.wishes[list.clone()]);
        let (person, mut place) = (wishes[0].person as usize, 0);
        matcher.edges.clear();
        for (at, wish) in wishes.iter().enumerate() {
            place += usize::from(at > 0 && wishes[at - 1].pair != wish.pair);
            let slot = (wish.slot - wishes[0].slot) as usize;
            matcher.edges.push(Edge { slot, place, cost: cost(self, list.start + at) });
        }
        let load_costs = (0..self.layout.people[person].load.most).map(|unit| (self.load_cost)(person, unit));
        let total = matcher.cheapest(load_costs);
        self.matcher = matcher;
        total
    }
}

#[derive(Clone, Copy)]
struct Edge {
    slot: usize,
    place: usize,
    cost: i64,
}

/// The cheapest matching of one person's slots to places, by shortest paths. Its lists are kept for the next person.
#[derive(Default)]
struct Matcher {
    edges: Vec<Edge>,
    /// The edge that each slot, and each place, is matched by.
    of_slot: Vec<Option<usize>>,
    of_place: Vec<Option<usize>>,
    /// For each place: the length of the shortest path from a free slot, and its last edge.
    reached: Vec<(i64, usize)>,
    work: Steps,
}

impl Matcher {
    /// `load_costs` has what each further edge costs besides. They must not fall.
    fn cheapest(&mut self, load_costs: impl Iterator<Item = i64>) -> i64 {
        let [slots, places] =
            self.edges.iter().fold([0, 0], |[slots, _], own| [slots.max(own.slot + 1), own.place + 1]);
        refill(&mut self.of_slot, slots, None);
        refill(&mut self.of_place, places, None);
        let mut total = 0;
        for load_cost in load_costs {
            self.search();
            let free =
                (0..places).filter(|&own| self.of_place[own].is_none() && self.reached[own].0 < i64::MAX);
            let end = free
                .min_by_key(|&own| self.reached[own].0)
                .filter(|&own| self.reached[own].0 + load_cost < 0);
            let Some(end) = end else { break };
            total += self.reached[end].0 + load_cost;
            let mut next = Some(end);
            while let Some(place) = next {
                let edge = self.reached[place].1;
                self.of_place[place] = Some(edge);
                next = self.of_slot[self.edges[edge].slot].replace(edge).map(|old| self.edges[old].place);
            }
        }
        total
    }

    /// Bellman and Ford's method. The matching is the cheapest of its size, so no cycle is negative.
    fn search(&mut self) {
        refill(&mut self.reached, self.of_place.len(), (i64::MAX, 0));
        let mut is_changed = true;
        while std::mem::take(&mut is_changed) {
            self.work += self.edges.len() as Steps;
            for (at, edge) in self.edges.iter().enumerate() {
                let start = match self.of_slot[edge.slot].map(|own| self.edges[own]) {
                    None => 0,
                    Some(held) if self.reached[held.place].0 == i64::MAX => continue,
                    Some(held) => self.reached[held.place].0 - held.cost,
                };
                if start + edge.cost < self.reached[edge.place].0 {
                    self.reached[edge.place] = (start + edge.cost, at);
                    // Only a matched place leads on.
                    is_changed |= self.of_place[edge.place].is_some();
                }
            }
        }
    }
}

fn refill<T: Clone>(list: &mut Vec<T>, count: usize, value: T) {
    list.clear();
    list.resize(count, value);
}
