//! Assignments: the three aims, every question about their family, gaps, and the reasons for shortfalls.

use kdiverse::{Aim, Assignments, Error, Measure, Monitor, Options, Preferences, Round, Solver};

use crate::oracle::measure::{Goal, affordable_k, distinct_count};
use crate::oracle::random::Random;
use crate::oracle::round::Wishes;
use crate::oracle::{Set, cheapest, draw_constraints, listed, meeting, sorted};

struct Case {
    wishes: Wishes,
    aim: Aim,
    found: Assignments,
    best: Vec<Set>,
    random: Random,
}

fn solve(wishes: &Wishes, aim: Aim) -> kdiverse::Result<Assignments> {
    kdiverse::assignments(wishes.round(), aim, &Monitor::new())
}

fn cases(count: usize, fewest_solutions: usize) -> impl Iterator<Item = Case> {
    let drawn = Random::streams(u64::MAX).map(|(_, mut random)| {
        let (wishes, aim) = (Wishes::draw(&mut random), random.pick(&[Aim::Total, Aim::Worst, Aim::Top]));
        (wishes.best(aim), wishes, aim, random)
    });
    let solved =
        |(best, wishes, aim, random)| Case { found: solve(&wishes, aim).unwrap(), wishes, aim, best, random };
    drawn.filter(move |own| own.0.len() >= fewest_solutions).map(solved).take(count)
}

#[test]
fn each_aim_gives_exactly_the_best_assignments() {
    let mut aims_differ = 0;
    for Case { wishes, aim, found, best, .. } in cases(1500, 1) {
        assert_eq!(listed(&found), best, "{wishes:?}, {aim:?}");
        assert_eq!((found.count().to_u128(), found.count().is_exact()), (Some(best.len() as u128), true));
        assert_eq!((found.size(), found.count_up_to(3)), (best[0].len(), best.len().min(3)));
        let in_some = |pair: &u32| best.iter().any(|set| set.contains(pair));
        let in_all = |pair: &u32| best.iter().all(|set| set.contains(pair));
        let pairs = || 0..wishes.pairs.len() as u32;
        assert_eq!(found.in_all(), pairs().filter(in_all).collect::<Set>());
        assert!(found.in_some().eq(pairs().filter(|pair| in_some(pair) && !in_all(pair))));
        let sum = Goal::plain(Measure::Sum);
        assert_eq!(sum.value(&found.extremes().unwrap()), sum.best(&best, 2, true).0);
        if aim != Aim::Top {
            assert_eq!(found.total(), wishes.cost(&best[0]) * if wishes.has_scores { -1 } else { 1 });
        }
        aims_differ += usize::from(best != wishes.best(Aim::Total));
    }
    assert!(aims_differ > 30, "{aims_differ}");
}

#[test]
fn ranks_that_skip_numbers_count_as_given() {
    let mut changed = 0;
    for Case { mut wishes, aim, best: closed_up, mut random, .. } in cases(900, 1) {
        let (round, mut ranks) = (wishes.round(), Vec::new());
        for list in wishes.pairs.chunk_by_mut(|a, b| a.0 == b.0) {
            let written = random.pick(&[[1, 2, 3], [1, 3, 4], [2, 3, 9], [1, 1_000_000, u32::MAX]]);
            list.iter_mut().for_each(|pair| pair.2 = written[pair.2 as usize - 1]);
            // The round's lists end with a repeat.
            ranks.extend(list.iter().map(|pair| pair.2).chain([1]));
        }
        let found = kdiverse::assignments(round.with_ranks(ranks).unwrap(), aim, &Monitor::new()).unwrap();
        let best = wishes.best(aim);
        assert_eq!(listed(&found), best, "{wishes:?}, {aim:?}");
        if aim != Aim::Top {
            let (eligible, least) = (wishes.eligible(aim), wishes.cost(&best[0]));
            let limit = wishes.cost(&random.pick(&eligible));
            let near = found.within((limit - least) as u128, &Monitor::new()).unwrap();
            let within = sorted(near.iter(&Monitor::new()).unwrap().map(Result::unwrap));
            assert_eq!(within, sorted(eligible.into_iter().filter(|set| wishes.cost(set) <= limit)));
        }
        changed += usize::from(best != closed_up);
    }
    assert!(changed > 50, "{changed}");
}

#[test]
fn every_measure_reaches_the_optimum() {
    for Case { wishes, found, best, mut random, .. } in cases(900, 2) {
        let k = random.within(1..=affordable_k(best.len(), 7));
        let (mut goal, distinct) = (Goal::draw(&mut random, k), random.percent(25));
        if random.percent(25) {
            goal.measure = Measure::Min;
        }
        let options = goal.options().distinct(distinct).spread(random.percent(70));
        let answer = goal.weighted(&found).diverse_with(k, &options).unwrap();
        let (sets, context): (Vec<Set>, _) =
            (answer.solutions().iter().collect(), format!("{wishes:?}, {k}, {goal:?}"));
        let count = if distinct { k.min(best.len()) } else { k };
        assert!(sets.len() == count && sets.iter().all(|set| best.contains(set)), "{context}");
        assert!(!distinct || distinct_count(&sets) == count, "{context}");
        let optimum = goal.best(&best, count, !distinct).0;
        assert_eq!(
            (goal.value(&sets), answer.value(), answer.bound()),
            (optimum, optimum, optimum),
            "{context}"
        );
    }
}

#[test]
fn constraints_and_least_totals_leave_exactly_those_that_meet_them() {
    let mut clashes = 0;
    for Case { wishes, found, best, mut random, .. } in cases(700, 2) {
        let (constraints, left) = draw_constraints(wishes.pairs.len(), &mut random, &best);
        match found.restrict(&constraints) {
            Ok(family) => assert_eq!(listed(&family), left),
            Err(Error::Contradiction { constraints: clash, .. }) => {
                assert!(left.is_empty() && meeting(&best, &clash).is_empty());
                assert!(
                    (0..clash.len())
                        .all(|at| !meeting(&best, &[&clash[..at], &clash[at + 1..]].concat()).is_empty())
                );
                clashes += 1;
            }
            Err(error) => panic!("{error}"),
        }
        let costs: Vec<i128> =
            wishes.pairs.iter().map(|_| random.pick(&[-3, 0, 0, 1, 2, 1 << 100])).collect();
        let (family, total) = found.with_least(|pair| costs[pair as usize], &Options::new()).unwrap();
        let price = |set: &Set| set.iter().map(|&pair| costs[pair as usize]).sum::<i128>();
        assert_eq!(Some((total, listed(&family))), cheapest(&best, price));
    }
    assert!(clashes > 100);
}

#[test]
fn a_gap_lists_all_within_it_and_is_searched_exactly() {
    let mut widened = 0;
    for Case { wishes, aim, found, best, mut random } in cases(1500, 1).filter(|case| case.aim != Aim::Top) {
        let (eligible, least, monitor) = (wishes.eligible(aim), wishes.cost(&best[0]), Monitor::new());
        let gap = wishes.cost(&random.pick(&eligible)) - least;
        let (constraints, allowed) = if random.percent(30) {
            draw_constraints(wishes.pairs.len(), &mut random, &eligible)
        } else {
            (Vec::new(), eligible)
        };
        let Ok(near) = found.within(gap as u128, &monitor).unwrap().restrict(&constraints) else {
            assert!(allowed.is_empty());
            continue;
        };
        let all: Vec<Set> = allowed.iter().filter(|set| wishes.cost(set) <= least + gap).cloned().collect();
        if all.is_empty() {
            let needed = allowed.iter().map(|set| wishes.cost(set) - least).min().unwrap() as u128;
            assert!(matches!(near.iter(&monitor), Err(Error::GapTooSmall { gap, .. }) if gap == needed));
            continue;
        }
        let mut walked: Vec<Set> = near.iter(&monitor).unwrap().map(Result::unwrap).collect();
        assert!(walked.is_sorted_by_key(|set| wishes.cost(set)), "{wishes:?}");
        walked.sort();
        assert_eq!(walked, all, "{wishes:?}");

        let (k, distinct) = (random.within(1..=affordable_k(all.len(), 5)), random.percent(25));
        let measure = if random.percent(30) { Measure::Min } else { Goal::draw(&mut random, k).measure };
        let goal = Goal::plain(measure);
        let answer = near.diverse_with(k, &goal.options().distinct(distinct)).unwrap();
        let sets: Vec<Set> = answer.solutions().iter().collect();
        let optimum = goal.best(&all, if distinct { k.min(all.len()) } else { k }, !distinct).0;
        assert!(sets.iter().all(|set| all.contains(set)));
        assert_eq!(
            (goal.value(&sets), answer.bound()),
            (optimum, optimum),
            "{wishes:?}, {k}, {goal:?}, {distinct}"
        );
        widened += usize::from(all.len() > best.len());
    }
    assert!(widened > 100, "{widened}");
}

#[test]
fn shortfalls_come_with_reasons_that_hold() {
    let (mut seen, monitor) = ([0; 4], Monitor::new());
    for (_, mut random) in Random::streams(2500) {
        let wishes = Wishes::draw(&mut random);
        let (valid, all_pairs): (_, Set) = (wishes.valid(), (0..wishes.pairs.len() as u32).collect());
        let least = |places: &[u32]| {
            places.iter().map(|&place| u64::from(wishes.minimums[place as usize])).sum::<u64>()
        };
        let usable = |person: u32, places: &[u32]| {
            let listed = wishes.load(&all_pairs, |own, place| own == person && places.contains(&place));
            u64::from(listed.min(wishes.wanted[person as usize]))
        };
        match kdiverse::assignments(wishes.round(), Aim::Total, &monitor) {
            Err(Error::Overfull { group, places, needed, capacity, .. }) => {
                let limit =
                    group.map_or(wishes.seats[places[0] as usize], |group| wishes.rooms[group as usize]);
                assert!(
                    valid.is_empty()
                        && needed == least(&places)
                        && needed > capacity.into()
                        && capacity == limit
                );
                seen[0] += 1;
            }
            Err(Error::Unfilled { places, needed, people, available, .. }) => {
                let most: u64 = (0..wishes.wanted.len() as u32).map(|person| usable(person, &places)).sum();
                assert!(
                    valid.is_empty() && needed == least(&places) && available == most && most < needed,
                    "{wishes:?}"
                );
                assert_eq!(
                    people,
                    sorted(wishes.pairs.iter().filter(|own| places.contains(&own.1)).map(|own| own.0))
                );
                seen[1] += 1;
            }
            found => {
                let (found, mut missing) = (found.unwrap(), 0);
                for shortage in found.shortages() {
                    let theirs = |person, _| shortage.people.contains(&person);
                    let most = valid.iter().map(|set| wishes.load(set, theirs)).max().unwrap();
                    let wanted = shortage.people.iter().map(|&person| usable(person, &shortage.places)).sum();
                    assert_eq!((shortage.seats, shortage.wanted), (most.into(), wanted), "{wishes:?}");
                    assert_eq!(
                        shortage.places,
                        sorted(wishes.pairs.iter().filter(|own| theirs(own.0, own.1)).map(|own| own.1))
                    );
                    missing += shortage.wanted - shortage.seats;
                    seen[2 + usize::from(!shortage.groups.is_empty())] += 1;
                }
                let everywhere: Set = (0..wishes.seats.len() as u32).collect();
                let wanted: u64 =
                    (0..wishes.wanted.len() as u32).map(|person| usable(person, &everywhere)).sum();
                assert_eq!(missing, wanted - found.size() as u64);
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

/// Everyone is indifferent among `size` places of one seat.
fn indifferent(size: u32) -> Assignments {
    let lists = Preferences::from_lists((0..size).map(|_| (0..size).collect::<Set>())).unwrap();
    let round =
        Round::new(lists.with_ties(vec![true; (size * size) as usize]).unwrap(), vec![1; size as usize]);
    kdiverse::assignments(round.unwrap(), Aim::Total, &Monitor::new()).unwrap()
}

#[test]
fn large_families_meet_their_closed_forms() {
    let (eight, thirty) = (indifferent(8), indifferent(30));
    assert_eq!((eight.count().to_u128(), eight.count().is_exact()), (Some(40_320), true));
    assert!(!thirty.count().is_exact());
    for k in [7, 30, 61, 1000] {
        let (each, extra) = (k / 30, k % 30);
        let optimum = 30 * ((30 - extra) * each * (k - each) + extra * (each + 1) * (k - each - 1));
        let answer = thirty.diverse(k).unwrap();
        assert_eq!((answer.value(), answer.solutions().figures().distinct), (optimum as i128, k));
    }
    // Two of 31 must share a pair, and a Latin square and one more share just that.
    let apart = indifferent(31).diverse_with(32, &Options::new().measure(Measure::Min)).unwrap();
    assert!(apart.bound() == 60 && apart.value() >= 58, "{}", apart.value());
}

#[test]
fn a_search_within_a_gap_comes_close_to_its_bound() {
    for (seed, mut random) in Random::streams(6) {
        let lists: Vec<Set> = (0..60).map(|_| random.permutation(25)[..6].to_vec()).collect();
        let round = Round::new(Preferences::from_lists(lists).unwrap(), vec![3; 25]).unwrap();
        let best = kdiverse::assignments(round, Aim::Total, &Monitor::new()).unwrap();
        let within = best.within(12, &Monitor::new()).unwrap();
        let [answer, apart] = [Measure::Sum, Measure::Min]
            .map(|own| within.diverse_with(6, &Options::new().measure(own)).unwrap());
        let closest = answer.solutions().figures().min_distance.unwrap();
        assert!(
            apart.value() >= i128::from(closest) && 100 * apart.value() >= 92 * apart.bound(),
            "{seed}: {closest}, {apart:?}"
        );
        assert!(15 * apart.bound() + 30 > answer.bound(), "the bound is the mean over the 15 pairs");
        let total = |set: Set| set.iter().map(|&pair| i128::from(pair % 6 + 1)).sum::<i128>();
        assert!(
            answer
                .solutions()
                .iter()
                .chain(apart.solutions().iter())
                .all(|set| set.len() == best.size() && total(set) <= best.total() + 12)
        );
        assert!(
            answer.value() > best.diverse(6).unwrap().value() && 100 * answer.value() >= 98 * answer.bound(),
            "{seed}"
        );
    }
}

#[test]
fn what_needs_a_lattice_or_a_total_is_refused() {
    let best = indifferent(3);
    for options in [Options::new().measure(Measure::Abs), Options::new().solver(Solver::MaxFlow)] {
        assert!(matches!(best.diverse_with(2, &options), Err(Error::Invalid(_))));
    }
    let top = kdiverse::assignments(best.round().clone(), Aim::Top, &Monitor::new()).unwrap();
    assert!(matches!(top.within(1, &Monitor::new()), Err(Error::Invalid(_))));
    let monitor = Monitor::new();
    monitor.cancel();
    assert_eq!(
        kdiverse::assignments(best.round().clone(), Aim::Total, &monitor).err(),
        Some(Error::Cancelled)
    );
}
