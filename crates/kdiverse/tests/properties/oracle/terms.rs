//! Rounds with all that an organiser can ask, and their best timetables by trying every one.

use kdiverse::{Aim, Aims, Round};

use super::random::Random;
use super::round::Wishes;
use super::{Set, sorted};

/// Pairs, rising, each with its period. That is 0 in a round without periods.
pub type Timetable = Vec<(u32, u32)>;

/// A person, a place, and perhaps a period.
type Booking = (u32, u32, Option<u32>);

/// How a timetable does in each aim. Less is better.
pub type Key = Vec<Vec<i128>>;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Periods {
    None,
    Alike,
    OneEach,
    Any,
}

#[derive(Debug, Clone)]
pub struct Terms {
    pub wishes: Wishes,
    pub needs: Vec<u32>,
    pub is_blank: Vec<bool>,
    pub period_count: u32,
    /// A place, a period, a capacity and a minimum. Empty if every place always runs.
    pub offers: Vec<[u32; 4]>,
    /// A person, a place, a period, a rank and a score. Empty if a list holds in every period.
    pub by_period: Vec<(u32, u32, u32, u32, i128)>,
    pub pins: Vec<Booking>,
    pub plan: Vec<Booking>,
    pub aim: Aim,
    pub is_optional: bool,
    pub evens_people: bool,
    pub evens_places: bool,
}

impl Terms {
    pub fn draw(random: &mut Random, periods: Periods) -> Self {
        let period_count = if periods == Periods::None { 0 } else { random.pick(&[2, 2, 3]) };
        let most_people = [5, 5, 4, 3][period_count as usize];
        let mut wishes = Wishes::draw(random);
        while wishes.wanted.len() > most_people || wishes.pairs.len() < 3 {
            wishes = Wishes::draw(random);
        }
        let takes: &[u32] = random.pick(&[&[1, 2, 3][..], &[2], &[3, 3, 1, 0]]);
        wishes.wanted.iter_mut().for_each(|most| *most = random.pick(takes));
        wishes.minimums.iter_mut().for_each(|least| *least *= u32::from(random.percent(25)));
        let (people, places) = (0..wishes.wanted.len(), 0..wishes.seats.len() as u32);

        let mut offers = Vec::new();
        for place in places.filter(|_| matches!(periods, Periods::OneEach | Periods::Any)) {
            let count = if periods == Periods::OneEach { 1 } else { random.within(1..=3) };
            for period in random.permutation(period_count).into_iter().take(count) {
                offers.push([place, period, random.pick(&[1, 1, 2]), random.percent(8).into()]);
            }
        }
        let mut by_period = Vec::new();
        if !offers.is_empty() && random.percent(30) {
            for &(person, place, rank, score) in &wishes.pairs {
                for period in random.permutation(period_count).into_iter().take(2) {
                    let worse = random.below(2);
                    by_period.push((person, place, period, rank + worse, score - i128::from(worse)));
                }
            }
        }
        let mut some_pairs = |chances: &[u32], timed: u32| {
            let chance = random.pick(chances);
            let booking = |own: &(u32, u32, u32, i128)| {
                let period = (period_count > 0 && random.percent(timed)).then(|| random.below(period_count));
                random.percent(chance).then_some((own.0, own.1, period))
            };
            wishes.pairs.iter().filter_map(booking).collect::<Vec<_>>()
        };
        let pins = some_pairs(&[0, 0, 15], if periods == Periods::Any { 40 } else { 0 });
        let plan = some_pairs(&[0, 0, 50], 70);
        let (needy, blank) = (random.pick(&[0, 0, 30]), random.pick(&[0, 0, 30]));
        let aim = random.pick(&[Aim::Total, Aim::Total, Aim::Worst, Aim::Top]);
        let is_optional = wishes.has_scores && aim == Aim::Total && random.percent(60);
        if is_optional {
            // Half of the scores would otherwise never be worth having.
            let lift = wishes.pairs.iter().map(|own| -own.3).max().unwrap_or(0).max(0) / 2;
            wishes.pairs.iter_mut().for_each(|own| own.3 += lift);
            by_period.iter_mut().for_each(|own| own.4 += lift);
        }
        Self {
            needs: people.clone().map(|_| u32::from(random.percent(needy)) << random.below(2)).collect(),
            is_blank: people.map(|_| random.percent(blank)).collect(),
            evens_people: !is_optional && random.percent(30),
            evens_places: random.percent(30),
            wishes,
            period_count,
            offers,
            by_period,
            pins,
            plan,
            aim,
            is_optional,
        }
    }

    pub fn round(&self) -> Round {
        let mut round = self.wishes.round().with_people_minimums(self.needs.clone()).unwrap();
        if self.period_count > 0 {
            round = round.with_periods(self.period_count, self.offers.clone()).unwrap();
            round = round.with_wishes_by_period(self.by_period.clone()).unwrap();
        }
        let round = round.with_blank_forms(self.is_blank.clone()).unwrap();
        round.with_pins(self.pins.clone()).unwrap().with_plan(self.plan.clone()).unwrap()
    }

    pub fn aims(&self) -> Aims {
        let aims = Aims::new(self.aim).optional(self.is_optional);
        aims.even_people(self.evens_people).even_places(self.evens_places)
    }

    pub fn ends(&self, pair: u32) -> (u32, u32) {
        let (person, place, ..) = self.wishes.pairs[pair as usize];
        (person, place)
    }

    /// A place's capacity and minimum in a period, if it runs then.
    fn limits(&self, place: u32, period: u32) -> Option<[u32; 2]> {
        match self.offers.is_empty() {
            true => Some([&self.wishes.seats, &self.wishes.minimums].map(|own| own[place as usize])),
            false => self.offers.iter().find(|own| own[..2] == [place, period]).map(|own| [own[2], own[3]]),
        }
    }

    /// A pair's rank and cost in a period, if it is wished for then.
    fn wish(&self, (pair, period): (u32, u32)) -> Option<(u32, i128)> {
        let (person, place, mut rank, mut score) = self.wishes.pairs[pair as usize];
        if !self.by_period.is_empty() {
            let is_it = |own: &&(u32, u32, u32, u32, i128)| (own.0, own.1, own.2) == (person, place, period);
            (_, _, _, rank, score) = *self.by_period.iter().find(is_it)?;
        }
        Some((rank, if self.wishes.has_scores { -score } else { rank.into() }))
    }

    fn periods(&self) -> std::ops::Range<u32> {
        0..self.period_count.max(1)
    }

    fn count(&self, timetable: &[(u32, u32)], counts: impl Fn(u32, u32, u32) -> bool) -> u32 {
        let is_counted = |own: &&(u32, u32)| counts(self.ends(own.0).0, self.ends(own.0).1, own.1);
        timetable.iter().filter(is_counted).count() as u32
    }

    fn has(&self, timetable: &[(u32, u32)], (person, place, period): Booking) -> bool {
        self.count(timetable, |a, b, when| (a, b) == (person, place) && period.is_none_or(|own| own == when))
            > 0
    }

    /// Whether one more pair keeps to every capacity.
    fn fits(&self, timetable: &[(u32, u32)], (pair, period): (u32, u32)) -> bool {
        let (Wishes { wanted, group_of, rooms, .. }, (person, place)) = (&self.wishes, self.ends(pair));
        let now = |counts: &dyn Fn(u32, u32) -> bool| {
            self.count(timetable, |a, b, when| when == period && counts(a, b))
        };
        let group = group_of[place as usize];
        self.wish((pair, period)).is_some()
            && self.count(timetable, |a, _, _| a == person) < wanted[person as usize]
            && (self.period_count == 0 || now(&|a, _| a == person) == 0)
            && self.limits(place, period).is_some_and(|[most, _]| now(&|_, b| b == place) < most)
            && group.is_none_or(|at| now(&|_, b| group_of[b as usize] == group) < rooms[at as usize])
    }

    /// Every timetable that keeps to the capacities.
    pub fn possible(&self) -> Vec<Timetable> {
        let mut all = vec![Vec::new()];
        for pair in 0..self.wishes.pairs.len() as u32 {
            let ways = all.iter().flat_map(|own| self.periods().map(move |period| (own, (pair, period))));
            let longer: Vec<Timetable> = ways
                .filter(|&(own, more)| self.fits(own, more))
                .map(|(own, more)| [own, &[more][..]].concat())
                .collect();
            all.extend(longer);
        }
        all
    }

    /// Whether it has every pin and every minimum.
    pub fn is_met(&self, timetable: &[(u32, u32)]) -> bool {
        let is_filled = |place, period| {
            let load = self.count(timetable, |_, b, when| (b, when) == (place, period));
            self.limits(place, period).is_none_or(|[_, least]| load >= least)
        };
        self.pins.iter().all(|&pin| self.has(timetable, pin))
            && (0..)
                .zip(&self.needs)
                .all(|(person, &least)| self.count(timetable, |a, _, _| a == person) >= least)
            && (0..self.wishes.seats.len() as u32)
                .all(|place| self.periods().all(|period| is_filled(place, period)))
    }

    pub fn valid(&self) -> Vec<Timetable> {
        self.possible().into_iter().filter(|own| self.is_met(own)).collect()
    }

    /// Whether nothing tells the periods apart. They then count in no aim.
    pub fn is_alike(&self) -> bool {
        let (Wishes { seats, pairs, .. }, same) =
            (&self.wishes, |test: &dyn Fn(u32) -> bool| self.periods().all(test));
        let as_listed = |pair: u32| Some((pairs[pair as usize].2, self.wishes.cost(&[pair])));
        self.pins.iter().all(|pin| pin.2.is_none())
            && (0..seats.len() as u32)
                .all(|place| same(&|period| self.limits(place, period) == self.limits(place, 0)))
            && (0..pairs.len() as u32)
                .all(|pair| same(&|period| self.wish((pair, period)) == as_listed(pair)))
    }

    pub fn cost(&self, timetable: &[(u32, u32)]) -> i128 {
        timetable.iter().map(|&own| self.wish(own).unwrap().1).sum()
    }

    /// The aims of those who listed something, or of the others. The goal is the last.
    pub fn personal_key(&self, timetable: &[(u32, u32)], is_blank: bool) -> Key {
        let is_meant = |own: &(u32, u32)| self.is_blank[self.ends(own.0).0 as usize] == is_blank;
        let own: Timetable = timetable.iter().copied().filter(is_meant).collect();
        let loads = || own.chunk_by(|a, b| self.ends(a.0).0 == self.ends(b.0).0).map(|run| run.len() as i128);
        let ranks = || own.iter().map(|&own| i128::from(self.wish(own).unwrap().0));
        let kept = |booking: &dyn Fn(Booking) -> Option<Booking>| {
            -(self.plan.iter().filter_map(|&old| booking(old)).filter(|&old| self.has(&own, old)).count()
                as i128)
        };
        let figures = [
            (!self.is_optional, -(loads().count() as i128)),
            (!self.is_optional, -(own.len() as i128)),
            (true, kept(&|old| Some((old.0, old.1, None)))),
            (!self.is_alike(), kept(&|old| old.2.and(Some(old)))),
            (self.evens_people, loads().map(|load| load * load).sum()),
            (self.aim == Aim::Worst, ranks().max().unwrap_or(0)),
        ];
        let goal = match self.aim {
            Aim::Top => (1..=4).map(|rank| -(ranks().filter(|&own| own == rank).count() as i128)).collect(),
            _ => vec![self.cost(&own)],
        };
        vec![figures.iter().filter(|own| own.0).map(|own| own.1).collect(), goal]
    }

    pub fn key(&self, timetable: &[(u32, u32)]) -> Key {
        let (is_alike, mut key) =
            (self.is_alike(), [false, true].map(|own| self.personal_key(timetable, own)).concat());
        let load = |&(pair, period): &(u32, u32)| {
            i128::from(
                self.count(timetable, |_, b, when| b == self.ends(pair).1 && (is_alike || when == period)),
            )
        };
        key.extend(self.evens_places.then(|| vec![timetable.iter().map(load).sum()]));
        key
    }

    /// The best of some timetables.
    pub fn best(&self, timetables: &[Timetable]) -> Vec<Timetable> {
        let keys: Vec<Key> = timetables.iter().map(|own| self.key(own)).collect();
        let least = keys.iter().min();
        timetables.iter().zip(&keys).filter(|own| Some(own.1) == least).map(|own| own.0.clone()).collect()
    }
}

/// The different sets of pairs in some timetables.
pub fn pairs_of<'a>(timetables: impl IntoIterator<Item = &'a Timetable>) -> Vec<Set> {
    sorted(timetables.into_iter().map(|own| own.iter().map(|own| own.0).collect()))
}
