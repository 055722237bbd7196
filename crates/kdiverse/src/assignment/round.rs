//! People who rank places, and the places' limits.

use crate::circulation::Load;
use crate::error::within_limit;
use crate::{Error, Preferences, Result};

/// Scores are refused past this size, so that no total or price can overflow.
const GREATEST_SCORE: u128 = 1 << 96;

/// A person, a place, and the period if that matters.
type Booking = (u32, u32, Option<u32>);

/// A person, a place, a period, and the rank and the score that the person gives the place in that period.
type PeriodWish = (u32, u32, u32, u32, i128);

/// The period of a pair that can have none.
pub(super) const NO_PERIOD: u32 = u32::MAX;

/// An allocation round in which only the people have preferences. Each place that a person lists makes
/// a pair; pairs are numbered in the order of the lists, once repeats are dropped.
#[derive(Debug, Clone)]
pub struct Round {
    /// Without repeats or tie flags.
    pub(super) people: Preferences,
    owners: Vec<u32>,
    ranks: Vec<u32>,
    /// For each pair; empty if the total is of ranks.
    scores: Vec<i128>,
    /// Each pair's entry in the lists as they were given; empty if none was dropped.
    entries: Vec<u32>,
    entry_count: usize,
    pub(super) capacities: Vec<u32>,
    pub(super) minimums: Vec<u32>,
    /// For each place; empty if there are no groups.
    pub(super) group_of: Vec<Option<u32>>,
    pub(super) group_capacities: Vec<u32>,
    /// These two have one for each person, or are empty.
    pub(super) people_minimums: Vec<u32>,
    pub(super) is_blank: Vec<bool>,
    /// These two rise.
    pub(super) pins: Vec<Booking>,
    pub(super) plan: Vec<Booking>,
    /// Zero if there are no periods.
    pub(super) period_count: u32,
    /// These two rise. They are empty if every period is like every other.
    offers: Vec<[u32; 4]>,
    period_wishes: Vec<PeriodWish>,
    /// Each pair's period, once that is settled. It never is where every period is like every other.
    pub(super) booked: Vec<u32>,
    /// The tickets of the people, the places and the periods.
    pub(super) lot: Option<[Vec<u64>; 3]>,
}

impl Round {
    /// From the people's lists and capacities, and each place's capacity.
    ///
    /// # Errors
    /// If a list names a place that has no capacity, or there are over 2^29 entries, people or places.
    pub fn new(people: Preferences, capacities: Vec<u32>) -> Result<Self> {
        let size = people.partners.len().max(people.agent_count()).max(capacities.len());
        within_limit("the number of people, places or list entries", size as u128, 1 << 29)?;
        if let Some(place) = people.partners.iter().find(|&&place| place as usize >= capacities.len()) {
            return Err(Error::Invalid(format!(
                "a list names place {place}, but there are {}",
                capacities.len()
            )));
        }
        let (ranks, entry_count) = (people.ranks(capacities.len()), people.partners.len());
        let owners =
            (0..people.agent_count() as u32).flat_map(|person| people.entries(person).map(move |_| person));
        let round = Self {
            owners: owners.collect(),
            people: Preferences { tied: Vec::new(), ..people },
            ranks,
            scores: Vec::new(),
            entries: Vec::new(),
            entry_count,
            minimums: vec![0; capacities.len()],
            capacities,
            group_of: Vec::new(),
            group_capacities: Vec::new(),
            people_minimums: Vec::new(),
            is_blank: Vec::new(),
            pins: Vec::new(),
            plan: Vec::new(),
            period_count: 0,
            offers: Vec::new(),
            period_wishes: Vec::new(),
            booked: Vec::new(),
            lot: None,
        };
        let is_first: Vec<bool> = round.ranks.iter().map(|&rank| rank > 0).collect();
        Ok(round.keeping(&is_first))
    }

    /// Says how many people each place must get.
    ///
    /// # Errors
    /// Unless there is one minimum for each place.
    pub fn with_minimums(self, minimums: Vec<u32>) -> Result<Self> {
        require(minimums.len() == self.capacities.len(), "there must be one minimum for each place")?;
        Ok(Self { minimums, ..self })
    }

    /// Puts places in groups, such as a supervisor's projects, and limits each group's total.
    ///
    /// # Errors
    /// Unless `group_of` has an entry for each place, and each group named has a capacity.
    pub fn with_groups(self, group_of: Vec<Option<u32>>, capacities: Vec<u32>) -> Result<Self> {
        require(group_of.len() == self.capacities.len(), "there must be one entry of groups for each place")?;
        let are_known = group_of.iter().flatten().all(|&group| (group as usize) < capacities.len());
        require(are_known && capacities.len() <= 1 << 29, "there must be one capacity for each group")?;
        Ok(Self { group_of, group_capacities: capacities, ..self })
    }

    /// Gives a score to every entry of the lists as they were given. The best total is then the greatest
    /// total score, in place of the least total rank.
    ///
    /// # Errors
    /// Unless there is one score for each entry, of a size below 2^96.
    pub fn with_scores(self, scores: Vec<i128>) -> Result<Self> {
        require(scores.len() == self.entry_count, "there must be one score for each list entry")?;
        refuse_large_scores(scores.iter().copied())?;
        Ok(Self { scores: self.by_pair(scores), ..self })
    }

    /// Gives a rank to every entry of the lists as they were given, in place of the number of its tier.
    /// Ranks may then skip numbers, as where 1 is followed by 3.
    ///
    /// # Errors
    /// Unless there is one rank for each entry, and none is zero.
    pub fn with_ranks(self, ranks: Vec<u32>) -> Result<Self> {
        let are_whole = ranks.len() == self.entry_count && !ranks.contains(&0);
        require(are_whole, "there must be one rank from 1 for each list entry")?;
        Ok(Self { ranks: self.by_pair(ranks), ..self })
    }

    /// Says how many places each person must get.
    ///
    /// # Errors
    /// Unless there is one minimum for each person.
    pub fn with_people_minimums(self, people_minimums: Vec<u32>) -> Result<Self> {
        require(
            people_minimums.len() == self.people.agent_count(),
            "there must be one minimum for each person",
        )?;
        Ok(Self { people_minimums, ..self })
    }

    /// Says who listed nothing themselves. They get only what is left once the aims are met for the others.
    ///
    /// # Errors
    /// Unless there is one flag for each person.
    pub fn with_blank_forms(self, is_blank: Vec<bool>) -> Result<Self> {
        require(is_blank.len() == self.people.agent_count(), "there must be one flag for each person")?;
        Ok(Self { is_blank, ..self })
    }

    /// Gives the round so many periods. A person has at most one place in each, and no place twice. A group has
    /// its capacity in each.
    ///
    /// Each of the `offers` is a place, a period, and the place's capacity and minimum in that period. Without any,
    /// each place runs in each period with its own capacity and minimum.
    ///
    /// # Errors
    /// If there are no periods or over 1,000, or an offer is given twice or names no place or period.
    pub fn with_periods(self, period_count: u32, mut offers: Vec<[u32; 4]>) -> Result<Self> {
        within_limit("the number of periods", period_count.into(), 1000)?;
        require(
            period_count > 0 && self.period_count == 0,
            "a round takes its periods once, and at least one",
        )?;
        offers.sort_unstable();
        let are_known = offers.iter().all(|own| own[0] < self.place_count() && own[1] < period_count);
        let are_single = offers.windows(2).all(|two| two[0][..2] != two[1][..2]);
        require(are_known && are_single, "each offer must be of a known place in a known period, once")?;
        Ok(Self { period_count, offers, ..self })
    }

    /// Gives people a list for each period. Each wish is a person, a place on their list, a period, a rank, and a
    /// score that counts if the round has scores. A pair can then be had only in the periods of its wishes.
    ///
    /// # Errors
    /// If a wish has no such period, a rank of zero or a score of 2^96 or more.
    pub fn with_wishes_by_period(self, mut wishes: Vec<(u32, u32, u32, u32, i128)>) -> Result<Self> {
        let are_sound = wishes.iter().all(|own| own.2 < self.period_count && own.3 > 0);
        require(are_sound, "each wish must have one of the round's periods and a rank from 1")?;
        refuse_large_scores(wishes.iter().map(|own| own.4))?;
        wishes.sort_unstable();
        wishes.dedup_by_key(|own| (own.0, own.1, own.2));
        Ok(Self { period_wishes: wishes, ..self })
    }

    /// Fixes some pairs. Each is a person, a place on their list, and the period if that is fixed too.
    ///
    /// # Errors
    /// If one names no person, place or period.
    pub fn with_pins(self, pins: Vec<(u32, u32, Option<u32>)>) -> Result<Self> {
        let mut pins = self.in_order(pins)?;
        pins.reverse();
        // A pin with a period says all that the same pin without one does.
        pins.dedup_by(|later, first| *later == (first.0, first.1, None));
        pins.reverse();
        Ok(Self { pins, ..self })
    }

    /// Gives the pairs of an earlier plan, likewise. As few as possible are broken, even at some cost in total.
    ///
    /// # Errors
    /// If one names no person, place or period.
    pub fn with_plan(self, plan: Vec<(u32, u32, Option<u32>)>) -> Result<Self> {
        let mut plan = self.in_order(plan)?;
        plan.dedup_by_key(|own| (own.0, own.1));
        Ok(Self { plan, ..self })
    }

    fn in_order(&self, mut bookings: Vec<Booking>) -> Result<Vec<Booking>> {
        let is_known = |&(person, place, period): &Booking| {
            (person as usize) < self.people.agent_count()
                && place < self.place_count()
                && period.is_none_or(|own| own < self.period_count)
        };
        require(bookings.iter().all(is_known), "a pair names no person, place or period of the round")?;
        bookings.sort_unstable();
        bookings.dedup();
        Ok(bookings)
    }

    /// Gives a ticket to each person, each place and each period. If no two of a kind are equal, every tie then
    /// falls by the tickets alone, and never by how anything is numbered.
    ///
    /// # Errors
    /// Unless there is one for each.
    pub fn with_lot(self, people: Vec<u64>, places: Vec<u64>, periods: Vec<u64>) -> Result<Self> {
        let counts = [self.people.agent_count(), self.capacities.len(), self.period_count as usize];
        let lot = [people, places, periods];
        require(lot.each_ref().map(Vec::len) == counts, "there must be one ticket for each")?;
        Ok(Self { lot: Some(lot), ..self })
    }

    /// Of a value for each entry, those of the entries that are still pairs.
    fn by_pair<T: Copy>(&self, values: Vec<T>) -> Vec<T> {
        match self.pair_count() == self.entry_count {
            true => values,
            false => self.entries.iter().map(|&entry| values[entry as usize]).collect(),
        }
    }

    /// Rules some pairs of a person and a place out. The others keep their ranks, and are numbered anew.
    #[must_use]
    pub fn without(self, is_ruled_out: impl Fn(u32, u32) -> bool) -> Self {
        let pairs = self.owners.iter().zip(&self.people.partners);
        let is_kept: Vec<bool> = pairs.map(|(&person, &place)| !is_ruled_out(person, place)).collect();
        self.keeping(&is_kept)
    }

    fn keeping(mut self, is_kept: &[bool]) -> Self {
        fn keep<T>(values: &mut Vec<T>, is_kept: &[bool]) {
            let mut is_kept = is_kept.iter();
            values.retain(|_| is_kept.next() == Some(&true));
        }
        if !is_kept.contains(&false) {
            return self;
        } else if self.pair_count() == self.entry_count {
            self.entries = (0..self.entry_count as u32).collect();
        }
        for values in [&mut self.people.partners, &mut self.owners, &mut self.ranks, &mut self.entries] {
            keep(values, is_kept);
        }
        keep(&mut self.scores, is_kept);
        for (person, start) in (0..).zip(&mut self.people.starts) {
            *start = self.owners.partition_point(|&owner| owner < person) as u32;
        }
        self
    }

    /// The number of pairs.
    pub fn pair_count(&self) -> usize {
        self.owners.len()
    }

    /// A pair's person and place.
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn pair(&self, pair: u32) -> (u32, u32) {
        (self.owners[pair as usize], self.people.partners[pair as usize])
    }

    /// A person's pairs, each with its place.
    #[doc(hidden)]
    pub fn pairs_of(&self, person: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
        (self.people.starts[person as usize]..).zip(self.people.list(person).iter().copied())
    }

    /// The one period in which a pair can be had, in a solved round whose periods differ.
    #[doc(hidden)]
    pub fn settled_period(&self, pair: u32) -> Option<u32> {
        self.booked.get(pair as usize).copied().filter(|&period| period != NO_PERIOD)
    }

    /// The number of the pair of this person and place, if there is one.
    pub fn find_pair(&self, person: u32, place: u32) -> Option<u32> {
        self.people.find(person, place)
    }

    /// The rank that the person gives the place. A first choice has rank 1, tied choices share a rank,
    /// and the next choice has the next one, unless the round was given [other ranks](Round::with_ranks).
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn rank(&self, pair: u32) -> u32 {
        self.ranks[pair as usize]
    }

    /// The pair's score, if the round has scores.
    pub fn score(&self, pair: u32) -> Option<i128> {
        self.scores.get(pair as usize).copied()
    }

    /// A place's seats, over all periods.
    ///
    /// # Panics
    /// If there is no such place.
    pub fn seats(&self, place: u32) -> u32 {
        self.pooled(place).most
    }

    /// What a pair adds to the total that is to be least.
    #[inline]
    pub(super) fn cost(&self, pair: u32) -> i128 {
        self.score(pair).map_or(self.rank(pair).into(), |score| -score)
    }

    pub(super) fn group(&self, place: u32) -> Option<u32> {
        self.group_of.get(place as usize).copied().flatten()
    }

    pub(super) fn place_count(&self) -> u32 {
        self.capacities.len() as u32
    }

    /// A place's limits in a period, if it runs then.
    pub(super) fn offer(&self, place: u32, period: u32) -> Option<Load> {
        if self.offers.is_empty() {
            return Some(Load {
                least: self.minimums[place as usize],
                most: self.capacities[place as usize],
            });
        }
        let at = self.offers.binary_search_by_key(&[place, period], |own| [own[0], own[1]]).ok()?;
        Some(Load { least: self.offers[at][3], most: self.offers[at][2] })
    }

    /// A place's limits over all periods.
    pub(super) fn pooled(&self, place: u32) -> Load {
        let offers = (0..self.period_count.max(1)).filter_map(|period| self.offer(place, period));
        offers.fold(Load::up_to(0), |all, own| Load {
            least: all.least.saturating_add(own.least),
            most: all.most.saturating_add(own.most),
        })
    }

    /// A pair's rank and cost in a period, if its person would take it then.
    pub(super) fn wish(&self, pair: u32, period: u32) -> Option<(u32, i128)> {
        if self.period_wishes.is_empty() {
            return Some((self.rank(pair), self.cost(pair)));
        }
        let (person, place) = self.pair(pair);
        let at =
            self.period_wishes.binary_search_by_key(&(person, place, period), |own| (own.0, own.1, own.2));
        let (.., rank, score) = self.period_wishes[at.ok()?];
        Some((rank, if self.scores.is_empty() { rank.into() } else { -score }))
    }

    /// Whether nothing tells the periods apart. Any pairs that keep to the pooled limits then have a timetable.
    pub(super) fn is_same_each_period(&self) -> bool {
        let periods = || 1..self.period_count;
        let runs_alike = |place| {
            let limits = |period| self.offer(place, period).map(|own| (own.least, own.most));
            periods().all(|period| limits(period) == limits(0))
        };
        let is_wished_alike = |pair| {
            (0..self.period_count)
                .all(|period| self.wish(pair, period) == Some((self.rank(pair), self.cost(pair))))
        };
        self.pins.iter().all(|pin| pin.2.is_none())
            && (self.offers.is_empty() || (0..self.place_count()).all(runs_alike))
            && (self.period_wishes.is_empty() || (0..self.pair_count() as u32).all(is_wished_alike))
    }

    /// The same round with one period for each pair, and with the rank and the score that it has then.
    pub(super) fn booking(&self, booked: Vec<u32>) -> Self {
        let mut round = self.clone();
        for (pair, &period) in booked.iter().enumerate() {
            if let Some((rank, cost)) = self.wish(pair as u32, period) {
                round.ranks[pair] = rank;
                round.scores.get_mut(pair).into_iter().for_each(|score| *score = -cost);
            }
        }
        Self { booked, ..round }
    }
}

fn refuse_large_scores(scores: impl Iterator<Item = i128>) -> Result<()> {
    let greatest = scores.map(i128::unsigned_abs).max().unwrap_or(0);
    within_limit("the size of a score or cost", greatest, GREATEST_SCORE - 1)
}

fn require(holds: bool, rule: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(rule.into())) }
}
