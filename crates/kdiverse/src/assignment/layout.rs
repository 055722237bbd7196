//! A round as the solver sees it: in the order of the lot, so that nothing else can decide a tie.
//!
//! - An *offer* is a place in one period. In a *pooled* layout it is a place over all periods.
//! - A *wish* is a person and an offer. The wishes of one person lie together, and so do those of one pair.
//! - A *slot* is a person in one period. A pooled layout has none.
//!
//! Cost: sorting the people, the places and each list.

use super::Round;
use super::round::NO_PERIOD;
use crate::Result;
use crate::circulation::Load;
use crate::error::{within_limit, within_memory};

#[derive(Debug, Clone, Copy)]
pub(super) struct Person {
    /// Their number in the round.
    pub id: u32,
    /// The most is no more than their wishes allow.
    pub load: Load,
    pub is_blank: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Offer {
    pub place: u32,
    pub period: u32,
    pub load: Load,
    /// Its place among the layout's groups.
    pub group: Option<u32>,
}

/// A group in one period, or over all periods.
#[derive(Debug, Clone, Copy)]
pub(super) struct Group {
    pub id: u32,
    pub most: u32,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Wish {
    pub pair: u32,
    pub person: u32,
    pub offer: u32,
    pub slot: u32,
    pub rank: u32,
    pub is_blank: bool,
    pub is_pinned: bool,
    pub is_planned: bool,
    /// Whether the plan has the pair in this period.
    pub is_on_time: bool,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Layout {
    pub people: Vec<Person>,
    pub offers: Vec<Offer>,
    pub groups: Vec<Group>,
    /// Each slot's person.
    pub slots: Vec<u32>,
    pub wishes: Vec<Wish>,
    /// For each wish; empty if its rank is its cost.
    costs: Vec<i128>,
}

/// The people (0), the places (1) or the periods (2), in the order of their tickets.
pub(super) fn in_lot_order(round: &Round, kind: usize) -> Vec<u32> {
    let count = [round.people.agent_count() as u32, round.place_count(), round.period_count][kind];
    let Some(lot) = &round.lot else { return (0..count).collect() };
    let mut drawn: Vec<(u64, u32)> = lot[kind].iter().copied().zip(0..).collect();
    drawn.sort_unstable();
    drawn.into_iter().map(|own| own.1).collect()
}

/// The bookings of one person, from some that rise.
fn own(bookings: &[(u32, u32, Option<u32>)], person: u32) -> &[(u32, u32, Option<u32>)] {
    let rest = &bookings[bookings.partition_point(|own| own.0 < person)..];
    &rest[..rest.iter().take_while(|own| own.0 == person).count()]
}

impl Layout {
    pub fn new(round: &Round, is_pooled: bool) -> Result<Self> {
        let (periods, is_alike) = (in_lot_order(round, 2), is_pooled && round.is_same_each_period());
        let most_wishes = round.pair_count() as u128 * if is_pooled { 1 } else { periods.len() as u128 };
        within_limit("the number of list entries, times the periods", most_wishes, 1 << 29)?;
        within_memory(96 * most_wishes)?;
        let mut layout = Self { wishes: Vec::with_capacity(round.pair_count()), ..Self::default() };
        let offers_of = layout.add_offers(round, if is_pooled { &[NO_PERIOD] } else { &periods });
        let (has_scores, mut pairs) = (round.score(0).is_some(), Vec::new());
        let mut slots = vec![(u32::MAX, 0); periods.len()];
        for (person, id) in (0..).zip(in_lot_order(round, 0)) {
            let (pins, plan) = (own(&round.pins, id), own(&round.plan, id));
            let (is_blank, mut wished) = (round.is_blank.get(id as usize) == Some(&true), 0);
            pairs.clear();
            pairs.extend(
                round.people.entries(id).map(|at| (offers_of[round.people.partners[at] as usize], at as u32)),
            );
            if round.lot.is_some() {
                // Most lists are in order of rank already.
                pairs.sort_unstable_by_key(|&(offers, pair)| (round.rank(pair), offers, pair));
            }
            for &((first, end), pair) in &pairs {
                let (place, before) = (round.pair(pair).1, layout.wishes.len());
                let (pin, planned) =
                    (pins.iter().find(|own| own.1 == place), plan.iter().find(|own| own.1 == place));
                let is_open = |period: u32| {
                    round.offer(place, period).is_some()
                        && pin.is_none_or(|pin| pin.2.is_none_or(|own| own == period))
                        && round.booked.get(pair as usize).is_none_or(|&own| own == period)
                };
                let wish = |period: u32| round.wish(pair, period).filter(|_| is_open(period));
                for offer in first..end {
                    let period = layout.offers[offer as usize].period;
                    let found = match period {
                        _ if is_alike => Some((round.rank(pair), round.cost(pair))),
                        // At its best, since pooling must not make anything look worse than it can be.
                        NO_PERIOD => periods
                            .iter()
                            .filter_map(|&own| wish(own))
                            .reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))),
                        _ => wish(period),
                    };
                    let Some((rank, cost)) = found else { continue };
                    let slot = slots.get_mut(period as usize).map_or(0, |(owner, slot)| {
                        if std::mem::replace(owner, person) != person {
                            *slot = layout.slots.len() as u32;
                            layout.slots.push(person);
                        }
                        *slot
                    });
                    let is_on_time =
                        planned.and_then(|own| own.2).is_some_and(|own| is_pooled || own == period);
                    let (is_pinned, is_planned) = (pin.is_some(), planned.is_some());
                    layout.wishes.push(Wish {
                        pair,
                        person,
                        offer,
                        slot,
                        rank,
                        is_blank,
                        is_pinned,
                        is_planned,
                        is_on_time,
                    });
                    layout.costs.extend(has_scores.then_some(cost));
                }
                wished += u32::from(layout.wishes.len() > before);
            }
            let times = match (periods.len(), is_pooled) {
                (0, _) => u32::MAX,
                (all, true) => all as u32,
                (_, false) => slots.iter().filter(|slot| slot.0 == person).count() as u32,
            };
            let least = round.people_minimums.get(id as usize).copied().unwrap_or(0);
            let most = round.people.capacity(id).min(wished).min(times);
            layout.people.push(Person { id, load: Load { least, most }, is_blank });
        }
        Ok(layout)
    }

    /// Returns where each place's offers start and end.
    fn add_offers(&mut self, round: &Round, periods: &[u32]) -> Vec<(u32, u32)> {
        let (mut offers_of, mut groups) =
            (vec![(0, 0); round.capacities.len()], foldhash::HashMap::default());
        for place in in_lot_order(round, 1) {
            let first = self.offers.len() as u32;
            for &period in periods {
                let (load, times) = match period {
                    NO_PERIOD => (Some(round.pooled(place)), round.period_count.max(1)),
                    _ => (round.offer(place, period), 1),
                };
                let Some(load) = load else { continue };
                let group = round.group(place).map(|id| {
                    *groups.entry((id, period)).or_insert_with(|| {
                        let most = round.group_capacities[id as usize].saturating_mul(times);
                        self.groups.push(Group { id, most });
                        self.groups.len() as u32 - 1
                    })
                });
                self.offers.push(Offer { place, period, load, group });
            }
            offers_of[place as usize] = (first, self.offers.len() as u32);
        }
        offers_of
    }

    /// What a wish adds to the total that is to be least.
    #[inline]
    pub fn cost(&self, wish: u32) -> i128 {
        self.costs.get(wish as usize).copied().unwrap_or_else(|| self.wishes[wish as usize].rank.into())
    }

    /// The wishes for some pairs, rising. No pair may have several.
    pub fn wishes_for(&self, pairs: &[u32], pair_count: usize) -> Vec<u32> {
        let mut is_held = vec![false; pair_count];
        pairs.iter().for_each(|&pair| is_held[pair as usize] = true);
        (0..).zip(&self.wishes).filter(|(_, own)| is_held[own.pair as usize]).map(|own| own.0).collect()
    }

    /// How many of some wishes each person and each offer has.
    pub fn loads(&self, wishes: impl IntoIterator<Item = u32>) -> [Vec<u32>; 2] {
        let (mut people, mut offers) = (vec![0; self.people.len()], vec![0; self.offers.len()]);
        for wish in wishes.into_iter().map(|at| self.wishes[at as usize]) {
            people[wish.person as usize] += 1;
            offers[wish.offer as usize] += 1;
        }
        [people, offers]
    }
}
