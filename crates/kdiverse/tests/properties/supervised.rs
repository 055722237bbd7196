//! Markets with supervisors, held to the definition of a blocking pair.

use std::sync::Arc;

use kdiverse::{Market, Measure, Options, Side};

use crate::oracle::market::Lists;
use crate::oracle::measure::{Goal, affordable_k, distinct_count};
use crate::oracle::random::Random;
use crate::oracle::{Set, listed, sorted};

/// The right side of `lists` is the supervisors, but the left lists places.
#[derive(Debug)]
struct Projects {
    lists: Lists,
    supervisor_of: Vec<u32>,
    seats: Vec<u32>,
}

impl Projects {
    /// Supervisors like best the students who like their projects least, which gives many stable matchings.
    fn draw(random: &mut Random, ties: u32) -> Self {
        let (students, places, heads) =
            (random.within(4..=7) as u32, random.within(4..=7) as u32, random.within(1..=3) as u32);
        let supervisor_of: Vec<u32> = (0..places).map(|_| random.below(heads)).collect();
        let mut list = |_| {
            random
                .permutation(places)
                .into_iter()
                .take(random.within(2..=4))
                .map(|place| (place, false))
                .collect()
        };
        let left: Vec<Vec<(u32, bool)>> = (0..students).map(&mut list).collect();
        let mut ranking = |head: u32| {
            let mut list: Vec<_> =
                (0..students).filter(|_| !random.percent(4)).map(|student| (student, false)).collect();
            let first = |student: u32| {
                left[student as usize].iter().position(|own| supervisor_of[own.0 as usize] == head)
            };
            list.sort_by_cached_key(|&(student, _)| {
                random.below(15) as i32 - 10 * first(student).unwrap_or(0) as i32
            });
            list
        };
        let right = (0..heads).map(&mut ranking).collect();
        let wanted: &[u32] = random.pick(&[&[1][..], &[1], &[1], &[1, 1, 2]]);
        let capacities = [(students, wanted), (heads, &[1, 2, 2, 3, 3, 4, 9])]
            .map(|(count, from)| (0..count).map(|_| random.pick(from)).collect());
        let seats = (0..places).map(|_| random.pick(&[1, 1, 1, 1, 1, 2, 2, 0])).collect();
        Self { lists: Lists { lists: [left, right], capacities }.tied(random, ties), supervisor_of, seats }
    }

    /// Swaps entries at random, for as long as that loses no stable matching. Drawn markets have few.
    fn enriched(mut self, random: &mut Random) -> Self {
        let count = |own: &Self| kdiverse::stable_matchings(own.market()).count_up_to(12);
        let mut most = count(&self);
        for _ in 0..400 {
            let (before, side) = (self.lists.clone(), random.below(2) as usize);
            let agent = random.below(before.lists[side].len() as u32) as usize;
            let list = &mut self.lists.lists[side][agent];
            for _ in 0..list.len().min(2) {
                let [a, b] = [0; 2].map(|_| random.below(list.len() as u32) as usize);
                list.swap(a, b);
            }
            match count(&self) {
                found if found >= most => most = found,
                _ => self.lists = before,
            }
        }
        self
    }

    fn market(&self) -> Market {
        let [students, supervisors] = self.lists.sides();
        Market::supervised(students, supervisors, self.supervisor_of.clone(), self.seats.clone()).unwrap()
    }

    /// Each acceptable pair's student, place and supervisor.
    fn pairs(&self) -> Vec<[u32; 3]> {
        let all = (0..).zip(&self.lists.lists[0]).flat_map(|(student, list)| {
            list.iter().map(move |own| [student, own.0, self.supervisor_of[own.0 as usize]])
        });
        all.filter(|&[student, _, head]| self.lists.place(1, head, student).is_some()).collect()
    }

    fn stable(&self, is_weak: bool) -> Vec<Set> {
        let (pairs, limits) =
            (self.pairs(), [&self.lists.capacities[0], &self.seats, &self.lists.capacities[1]]);
        let rank = |side, agent, partner| {
            if is_weak {
                self.lists.rank(side, agent, partner)
            } else {
                self.lists.place(side, agent, partner).unwrap() as u32
            }
        };
        let ranks: Vec<_> = pairs
            .iter()
            .map(|&[student, place, head]| [rank(0, student, place), rank(1, head, student)])
            .collect();
        let sharing = |set: &Set, pair: usize, level: usize| -> Vec<usize> {
            set.iter()
                .map(|&own| own as usize)
                .filter(|&own| pairs[own][level] == pairs[pair][level])
                .collect()
        };
        let has_room = |set: &Set, pair: usize, level: usize| {
            (sharing(set, pair, level).len() as u32) < limits[level][pairs[pair][level] as usize]
        };
        let mut sets = vec![Vec::new()];
        for pair in 0..pairs.len() {
            let fitting = sets.iter().filter(|set| (0..3).all(|level| has_room(set, pair, level)));
            sets.extend(fitting.map(|set| [&set[..], &[pair as u32]].concat()).collect::<Vec<_>>());
        }
        let blocks = |set: &Set, pair: usize| {
            let beats = |level: usize| {
                sharing(set, pair, level)
                    .iter()
                    .any(|&own| ranks[own][level.min(1)] > ranks[pair][level.min(1)])
            };
            let would_move = || {
                sharing(set, pair, 0)
                    .iter()
                    .any(|&own| pairs[own][2] == pairs[pair][2] && ranks[own][0] > ranks[pair][0])
            };
            !set.contains(&(pair as u32))
                && (has_room(set, pair, 0) || beats(0))
                && if has_room(set, pair, 1) {
                    has_room(set, pair, 2) || beats(2) || would_move()
                } else {
                    beats(1)
                }
        };
        sorted(sets.into_iter().filter(|set| !(0..pairs.len()).any(|pair| blocks(set, pair))))
    }
}

#[test]
fn the_family_holds_exactly_the_stable_matchings() {
    let mut rich = 0;
    for (_, mut random) in Random::streams(600) {
        let ties = random.pick(&[0, 0, 30]);
        let projects = Projects::draw(&mut random, ties).enriched(&mut random);
        let family = kdiverse::stable_matchings(projects.market());
        let (all, market) = (projects.stable(false), family.market());
        assert_eq!(listed(&family), all, "{projects:?}");
        assert_eq!(family.count().to_u128(), Some(all.len() as u128));
        for (pair, [student, _, head]) in (0..).zip(projects.pairs()) {
            assert_eq!(market.rank(pair, Side::Right), projects.lists.rank(1, head, student));
        }
        let total = |set: &Set| set.iter().sum::<u32>();
        let ends = [all.iter().min_by_key(|set| total(set)), all.iter().max_by_key(|set| total(set))];
        assert_eq!(family.extremes().unwrap().each_ref().map(Some), ends);

        let (k, distinct) = (random.within(2..=affordable_k(all.len(), 4)), random.percent(30));
        let mut goal = Goal::draw(&mut random, k);
        if random.percent(25) {
            let position = |pair| (market.pair(pair).0, market.rank(pair, Side::Left));
            goal = Goal {
                positions: Some((0..market.pair_count() as u32).map(position).collect()),
                ..Goal::plain(Measure::Abs)
            };
        }
        let answer = goal.weighted(&family).diverse_with(k, &goal.options().distinct(distinct)).unwrap();
        let (sets, count): (Vec<Set>, _) =
            (answer.solutions().iter().collect(), if distinct { k.min(all.len()) } else { k });
        assert_eq!(goal.value(&sets), goal.best(&all, count, !distinct).0, "{projects:?}, {goal:?}");
        assert!(!distinct || distinct_count(&sets) == count);
        rich += usize::from(all.len() > 3);
    }
    assert!(rich > 20, "{rich}");
}

#[test]
fn lotteries_and_exploring_give_weakly_stable_matchings() {
    for (seed, mut random) in Random::streams(150) {
        let projects = Projects::draw(&mut random, 40);
        let (market, all) = (Arc::new(projects.market()), projects.stable(true));
        let drawn = kdiverse::stable_matchings(projects.market().with_lottery(seed));
        let own =
            |&pair: &u32| market.find_pair(drawn.market().pair(pair).0, drawn.market().pair(pair).1).unwrap();
        assert!(listed(&drawn).iter().all(|set| all.contains(&sorted(set.iter().map(own)))), "{projects:?}");

        let (k, most) =
            (random.within(2..=affordable_k(all.len(), 3).max(2)), all.iter().map(Vec::len).max().unwrap());
        let largest: Vec<Set> = all.iter().filter(|set| set.len() == most).cloned().collect();
        let found =
            [market.explore(k, seed, &Options::new()), market.explore_largest(k, seed, &Options::new())];
        for (found, among) in found.into_iter().map(Result::unwrap).zip([&all, &largest]) {
            let best = Goal::plain(Measure::Sum).best(among, k, true).0;
            assert!(found.chosen.solutions().iter().all(|set| among.contains(&set)), "{projects:?}");
            assert_eq!(
                (found.chosen.value(), found.chosen.bound(), found.largest, found.size_bound),
                (best, best, most, most),
                "{projects:?}"
            );
        }
    }
}

#[test]
fn exploring_under_constraints_finds_the_best_that_meet_them() {
    for (seed, mut random) in Random::streams(200) {
        let projects = Projects::draw(&mut random, 40);
        let market = Arc::new(projects.market());
        let (constraints, all) =
            crate::oracle::draw_constraints(market.pair_count(), &mut random, &projects.stable(true));
        let found = market.explore_restricted(2, seed, false, &constraints, &Options::new());
        let best = (!all.is_empty()).then(|| [Goal::plain(Measure::Sum).best(&all, 2, true).0; 2]);
        assert_eq!(found.ok().map(|own| [own.chosen.value(), own.chosen.bound()]), best, "{projects:?}");
    }
}

#[test]
fn large_markets_with_ties_pass_the_checker() {
    for (seed, mut random) in Random::streams(3) {
        let left = (0..90)
            .map(|_| random.permutation(40)[..5].iter().map(|&place| (place, false)).collect())
            .collect();
        let right = (0..12)
            .map(|_| random.permutation(90).into_iter().map(|student| (student, false)).collect())
            .collect();
        let lists =
            Lists { lists: [left, right], capacities: [vec![1; 90], vec![7; 12]] }.tied(&mut random, 70);
        let projects =
            Projects { lists, supervisor_of: (0..40).map(|place| place % 12).collect(), seats: vec![3; 40] };
        let lottery = kdiverse::stable_matchings(projects.market().with_lottery(seed)).diverse(4).unwrap();
        let found = Arc::new(projects.market()).explore(4, seed, &Options::new()).unwrap();
        assert!(
            found.chosen.value() > lottery.value()
                && found.largest >= lottery.solutions().get(0).unwrap().len()
        );
    }
}
