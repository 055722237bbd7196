//! Rounds with people's minimums, blank forms, even loads, pins, plans, periods and a lot.

use kdiverse::{Aim, Aims, Assignments, Error, Measure, Monitor, Preferences, Round, Rule};

use crate::oracle::measure::{Goal, affordable_k};
use crate::oracle::random::Random;
use crate::oracle::terms::{Periods, Terms, Timetable, pairs_of};
use crate::oracle::{Set, listed, sorted};

const EXACT: [Periods; 3] = [Periods::None, Periods::Alike, Periods::OneEach];
const ALL: [Periods; 4] = [Periods::None, Periods::Alike, Periods::OneEach, Periods::Any];

struct Case {
    terms: Terms,
    found: Assignments,
    valid: Vec<Timetable>,
    best: Vec<Timetable>,
    random: Random,
}

fn solve(terms: &Terms) -> kdiverse::Result<Assignments> {
    kdiverse::assignments_with(terms.round(), &terms.aims(), &Monitor::new())
}

/// Rounds that can be met.
fn cases(kinds: &[Periods], count: usize) -> impl Iterator<Item = Case> {
    let drawn = Random::streams(u64::MAX).filter_map(|(_, mut random)| {
        let kind = random.pick(kinds);
        let terms = Terms::draw(&mut random, kind);
        let valid = Some(terms.valid()).filter(|all| !all.is_empty())?;
        let found = solve(&terms).unwrap_or_else(|error| panic!("{error}: {terms:?}"));
        Some(Case { best: terms.best(&valid), terms, found, valid, random })
    });
    drawn.take(count)
}

fn timetable(found: &Assignments, pairs: &[u32]) -> Timetable {
    let periods = found.periods(pairs, &Monitor::new()).unwrap();
    pairs.iter().copied().zip(periods.into_iter().chain(std::iter::repeat(0))).collect()
}

#[test]
fn the_aims_leave_exactly_the_best() {
    for Case { terms, found, best, .. } in cases(&EXACT, 3000) {
        let all = listed(&found);
        assert_eq!(all, pairs_of(&best), "{terms:?}");
        assert_eq!((found.count().to_u128(), found.count().is_exact()), (Some(all.len() as u128), true));
        assert!(!found.is_searched() && found.bounds().is_none());
        assert!(all.iter().all(|pairs| best.contains(&timetable(&found, pairs))), "{terms:?}");
    }
}

#[test]
fn the_checker_accepts_exactly_the_best() {
    for Case { terms, found, best, .. } in cases(&EXACT, 1000) {
        let count = terms.wishes.pairs.len();
        let subsets =
            (0..1u32 << count).map(|bits| (0..count as u32).filter(|at| bits >> at & 1 == 1).collect());
        assert_eq!(sorted(subsets.filter(|own: &Set| found.is_best(own))), pairs_of(&best), "{terms:?}");
    }
}

#[test]
fn a_small_timetable_of_any_kind_is_proved_best() {
    let mut searched = 0;
    for Case { terms, found, best, .. } in cases(&[Periods::Any], 700) {
        let all = listed(&found);
        assert!(all.iter().all(|pairs| best.contains(&timetable(&found, pairs))), "{terms:?}");
        assert!(found.bounds().is_none() && found.count().is_exact() != found.is_searched(), "{terms:?}");
        assert!(found.is_searched() || all == pairs_of(&best), "{terms:?}");
        searched += usize::from(found.is_searched());
    }
    assert!(searched > 500, "{searched}");
}

#[test]
fn the_chosen_are_the_most_diverse_or_have_a_true_bound() {
    let (goal, mut reached) = (Goal::plain(Measure::Sum), 0);
    for Case { terms, found, best, mut random, .. } in cases(&ALL, 1200) {
        let best = pairs_of(&best);
        let k = random.within(1..=affordable_k(best.len(), 5));
        let (answer, optimum) = (found.diverse(k).unwrap(), goal.best(&best, k, true).0);
        assert!(answer.solutions().iter().all(|own| best.contains(&own)), "{terms:?}");
        assert!(answer.value() <= optimum && optimum <= answer.bound(), "{terms:?}");
        assert!(found.is_searched() || answer.value() == answer.bound(), "{terms:?}");
        reached += usize::from(found.is_searched() && optimum > 0 && answer.value() == optimum);
    }
    assert!(reached > 20, "{reached}");
}

#[test]
fn a_gap_keeps_the_earlier_aims() {
    let is_plain = |own: &Case| {
        own.terms.aim != Aim::Top && !own.terms.evens_places && !own.terms.is_blank.contains(&true)
    };
    for Case { terms, found, valid, best, mut random } in cases(&EXACT, 1500).filter(is_plain) {
        let earlier = |own: &Timetable| terms.key(own).swap_remove(0);
        let eligible: Vec<_> = valid.into_iter().filter(|own| earlier(own) == earlier(&best[0])).collect();
        let limit = terms.cost(&random.pick(&eligible));
        let near = found.within(limit.abs_diff(terms.cost(&best[0])), &Monitor::new()).unwrap();
        let within = sorted(near.iter(&Monitor::new()).unwrap().map(Result::unwrap));
        assert_eq!(within, pairs_of(eligible.iter().filter(|own| terms.cost(own) <= limit)), "{terms:?}");
    }
}

#[test]
fn a_detour_is_the_least_harmful_way_to_a_pair() {
    let mut priced = 0;
    for Case { terms, found, valid, best, mut random } in cases(&EXACT, 1500) {
        let (held, all): (Set, Set) =
            (random.pick(&pairs_of(&best)), (0..terms.wishes.pairs.len() as u32).collect());
        let (detours, least) = (found.detours(&held, &all, &Monitor::new()).unwrap(), terms.key(&best[0]));
        for pair in all.into_iter().filter(|pair| !held.contains(pair)) {
            let with: Vec<_> =
                valid.iter().filter(|own| own.iter().any(|own| own.0 == pair)).cloned().collect();
            let (with, detour) = (terms.best(&with), detours.iter().find(|own| own.gained[0] == pair));
            let Some(first) = with.first() else {
                assert!(detour.is_none_or(|own| own.extra_total.is_none()), "{terms:?}, {pair}");
                continue;
            };
            let (detour, key) = (detour.unwrap(), terms.key(first));
            let kept = held.iter().filter(|own| !detour.lost.contains(own));
            let after = vec![sorted(kept.chain(&detour.gained).copied())];
            let after = terms.key(valid.iter().find(|own| pairs_of([*own]) == after).unwrap()).concat();
            // Aims after the first that suffers are not weighed, and nor is how far the worst rank is passed.
            let unharmed = after.iter().zip(least.concat()).take_while(|own| *own.0 == own.1).count();
            let agreed = after.iter().zip(key.concat()).take_while(|own| *own.0 == own.1).count();
            let is_worst =
                detour.harm == Some(Rule::Worst) && key.concat()[unharmed] != least.concat()[unharmed];
            assert!(agreed == after.len() || agreed + usize::from(is_worst) > unharmed, "{terms:?}, {pair}");
            assert_eq!(detour.harm.is_none(), key == least, "{terms:?}, {pair}");
            let goal = if terms.is_blank[terms.ends(pair).0 as usize] { 3 } else { 1 };
            let extra = match terms.aim {
                _ if key[..goal] != least[..goal] => None,
                Aim::Top => (key[goal] == least[goal]).then_some(0),
                _ => Some(key[goal][0].abs_diff(least[goal][0])),
            };
            assert_eq!(detour.extra_total, extra, "{terms:?}, {pair}");
            priced += usize::from(extra > Some(0));
        }
    }
    assert!(priced > 300, "{priced}");
}

#[test]
fn a_detour_weighs_timetables_that_the_search_did_not_keep() {
    let is_plain = |own: &Case| own.found.is_searched() && own.terms.aim == Aim::Total;
    for Case { terms, found, valid, best, .. } in cases(&[Periods::Any], 250).filter(is_plain) {
        let (held, least) = (found.iter().next().unwrap().unwrap(), terms.key(&best[0]));
        let wanted: Set = (0..terms.wishes.pairs.len() as u32).filter(|pair| !held.contains(pair)).collect();
        let detours = found.detours(&held, &wanted, &Monitor::new()).unwrap();
        for pair in wanted.into_iter().filter(|&pair| !terms.is_blank[terms.ends(pair).0 as usize]) {
            let with = valid.iter().filter(|own| own.iter().any(|own| own.0 == pair));
            let key = with.map(|own| terms.key(own)).min().filter(|key| key[0] == least[0]);
            let detour = detours.iter().find(|own| own.gained[0] == pair);
            let extra = key.map(|key| key[1][0].abs_diff(least[1][0]));
            assert_eq!(detour.and_then(|own| own.extra_total), extra, "{terms:?}, {pair}");
            assert!(detour.is_none_or(|own| own.is_proved), "{terms:?}, {pair}");
        }
    }
}

#[test]
fn a_round_that_cannot_be_met_gets_a_reason_that_holds() {
    let mut seen = [0; 5];
    for (_, mut random) in Random::streams(2500) {
        let kind = random.pick(&ALL);
        let terms = Terms::draw(&mut random, kind);
        let possible = terms.possible();
        if possible.iter().any(|own| terms.is_met(own)) {
            continue;
        }
        let most = |counts: &dyn Fn((u32, u32)) -> bool| {
            possible
                .iter()
                .map(|own| own.iter().filter(|own| counts(terms.ends(own.0))).count())
                .max()
                .unwrap()
        };
        let reason = match solve(&terms).unwrap_err() {
            Error::PinsClash { pins, most: claimed, .. } => {
                let is_timed = terms.pins.iter().any(|pin| pin.2.is_some());
                assert!(
                    claimed < pins.len() && (is_timed || most(&|own| pins.contains(&own)) <= claimed),
                    "{terms:?}"
                );
                0
            }
            Error::Underserved { people, needed, available, .. } => {
                assert_eq!(
                    needed,
                    people.iter().map(|&own| u64::from(terms.needs[own as usize])).sum(),
                    "{terms:?}"
                );
                assert!(available < needed, "{terms:?}");
                1
            }
            Error::Unfilled { needed, available, .. } => (available < needed).then_some(2).unwrap(),
            Error::Overfull { needed, capacity, .. } => (needed > capacity.into()).then_some(3).unwrap(),
            Error::Unmet { people, places, is_proved, .. } => {
                assert!(is_proved && people.len() + places.len() > 0, "{terms:?}");
                4
            }
            other => panic!("{other}: {terms:?}"),
        };
        seen[reason] += 1;
    }
    assert!(seen.iter().all(|&count| count > 10), "{seen:?}");
}

/// The same round with people, places and periods numbered anew, each old number at its index.
fn renumbered(terms: &Terms, [people, places, periods]: &[Vec<u32>; 3]) -> Terms {
    fn moved<T: Clone>(values: &[T], numbers: &[u32]) -> Vec<T> {
        let mut moved = values.to_vec();
        values.iter().zip(numbers).for_each(|(value, &to)| moved[to as usize] = value.clone());
        moved
    }
    let (mut new, old) = (terms.clone(), &terms.wishes);
    let ends = |person: &mut u32, place: &mut u32| {
        (*person, *place) = (people[*person as usize], places[*place as usize]);
    };
    new.wishes.pairs.iter_mut().for_each(|own| ends(&mut own.0, &mut own.1));
    new.wishes.pairs.sort_unstable_by_key(|own| (own.0, own.2, own.1));
    for own in new.pins.iter_mut().chain(&mut new.plan) {
        ends(&mut own.0, &mut own.1);
        own.2 = own.2.map(|period| periods[period as usize]);
    }
    for own in &mut new.by_period {
        ends(&mut own.0, &mut own.1);
        own.2 = periods[own.2 as usize];
    }
    new.offers
        .iter_mut()
        .for_each(|own| [own[0], own[1]] = [places[own[0] as usize], periods[own[1] as usize]]);
    (new.wishes.wanted, new.needs) = (moved(&old.wanted, people), moved(&terms.needs, people));
    (new.wishes.seats, new.wishes.minimums) = (moved(&old.seats, places), moved(&old.minimums, places));
    (new.wishes.group_of, new.is_blank) = (moved(&old.group_of, places), moved(&terms.is_blank, people));
    new
}

#[test]
fn the_lot_alone_settles_every_tie() {
    for Case { terms, mut random, .. } in cases(&ALL, 800) {
        let counts = [terms.needs.len() as u32, terms.wishes.seats.len() as u32, terms.period_count];
        let [first, second] = [0; 2].map(|_| {
            let numbers = counts.map(|count| random.permutation(count));
            let old =
                |kind: usize, new: u32| numbers[kind].iter().position(|&own| own == new).unwrap_or(0) as u64;
            let [people, places, periods] =
                [0, 1, 2].map(|kind| (0..counts[kind]).map(|new| old(kind, new)).collect());
            let terms = renumbered(&terms, &numbers);
            let round = terms.round().with_lot(people, places, periods).unwrap();
            let found = kdiverse::assignments_with(round, &terms.aims(), &Monitor::new()).unwrap();
            let named = |pairs: Set| {
                let booking =
                    |(pair, period)| [old(0, terms.ends(pair).0), old(1, terms.ends(pair).1), old(2, period)];
                sorted(timetable(&found, &pairs).into_iter().map(booking))
            };
            let chosen =
                [1, 3].map(|k| found.diverse(k).unwrap().solutions().iter().collect::<Vec<_>>()).concat();
            chosen.into_iter().chain(found.iter().take(3).map(Result::unwrap)).map(named).collect::<Vec<_>>()
        });
        assert_eq!(first, second, "{terms:?}");
    }
}

/// Everyone takes three of twelve places, which run in three periods.
fn career_day(random: &mut Random, offers: Vec<[u32; 4]>) -> Round {
    let lists: Vec<Set> = (0..60).map(|_| random.permutation(12)[..5].to_vec()).collect();
    let people = Preferences::from_lists(lists).unwrap().with_capacities(vec![3; 60]).unwrap();
    Round::new(people, vec![6; 12]).unwrap().with_periods(3, offers).unwrap()
}

#[test]
fn a_plan_that_still_holds_keeps_its_periods() {
    for (seed, mut random) in Random::streams(10) {
        let round = career_day(&mut random, Vec::new());
        let solve =
            |round| kdiverse::assignments_with(round, &Aims::new(Aim::Total), &Monitor::new()).unwrap();
        let first = solve(round.clone());
        let (pairs, swap) = (first.iter().next().unwrap().unwrap(), random.permutation(3));
        let plan: Timetable =
            timetable(&first, &pairs).into_iter().map(|own| (own.0, swap[own.1 as usize])).collect();
        let bookings =
            plan.iter().map(|own| (round.pair(own.0).0, round.pair(own.0).1, Some(own.1))).collect();
        let second = solve(round.with_plan(bookings).unwrap());
        assert_eq!((listed(&second), timetable(&second, &pairs)), (vec![pairs], plan), "{seed}");
    }
}

/// A timetable in which everyone has their first three choices is planted, and fills every seat.
#[test]
fn the_search_comes_close_to_a_planted_timetable_and_its_bounds_hold() {
    for (seed, mut random) in Random::streams(4) {
        let (mut seats, mut lists) = ([[0; 3]; 12], Vec::new());
        for _ in 0..90 {
            let list = random.permutation(12)[..5].to_vec();
            list.iter()
                .zip(random.permutation(3))
                .for_each(|(&place, period)| seats[place as usize][period as usize] += 1);
            lists.push(list);
        }
        let offers = (0..36).map(|at| [at / 3, at % 3, seats[at as usize / 3][at as usize % 3], 0]).collect();
        let people = Preferences::from_lists(lists).unwrap().with_capacities(vec![3; 90]).unwrap();
        let round = Round::new(people, vec![0; 12]).unwrap().with_periods(3, offers).unwrap();
        let found = kdiverse::assignments_with(round, &Aims::new(Aim::Total), &Monitor::new()).unwrap();
        assert!(
            found.is_searched() && found.size() == 270 && found.total() <= 545,
            "{seed}: {}",
            found.total()
        );
        assert_eq!(found.bounds().unwrap_or((found.size(), found.total())), (270, 540), "{seed}");
    }
}

/// Short lists and few offers leave fewer pairs possible than either flow allows, so the proof needs the prices.
#[test]
fn a_timetable_with_gaps_is_proved_to_have_the_most_pairs() {
    for (seed, mut random) in Random::streams(12) {
        let mut offers = Vec::new();
        for place in 0..8 {
            let count = random.within(1..=3);
            let periods = random.permutation(3).into_iter().take(count);
            offers.extend(periods.map(|period| [place, period, 10 + random.below(11), 0]));
        }
        let lists: Vec<Set> = (0..60).map(|_| random.permutation(8)[..3].to_vec()).collect();
        let people = Preferences::from_lists(lists).unwrap().with_capacities(vec![3; 60]).unwrap();
        let round = Round::new(people, vec![0; 8]).unwrap().with_periods(3, offers).unwrap();
        let found = kdiverse::assignments_with(round, &Aims::new(Aim::Total), &Monitor::new()).unwrap();
        assert_eq!(found.bounds().map_or(found.size(), |own| own.0), found.size(), "{seed}");
    }
}
