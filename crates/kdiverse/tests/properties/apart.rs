//! The `min` measure: the closest two, as far apart as they can be.

use kdiverse::{Error, Family, Measure, Options};

use crate::oracle::cases;
use crate::oracle::graph::{routes, weave};
use crate::oracle::market::{Lists, irving_leather};
use crate::oracle::measure::{Goal, affordable_k, distinct_count, least_distance};
use crate::oracle::random::Random;

fn apart() -> Options {
    Options::new().measure(Measure::Min)
}

#[test]
fn a_small_family_gets_the_greatest_least_distance_with_a_proof() {
    let mut gained = 0;
    for (case, mut random) in cases(250) {
        let k = random.within(1..=affordable_k(case.solutions.len(), 6));
        let (goal, distinct) =
            (Goal { measure: Measure::Min, ..Goal::draw(&mut random, k) }, random.percent(30));
        let (family, context) = (goal.weighted(&case.family), format!("{}, k = {k}, {goal:?}", case.name));
        let answer = family.diverse_with(k, &apart().distinct(distinct)).expect(&context);
        let (sets, size) = (case.members(&answer), if distinct { k.min(case.solutions.len()) } else { k });
        let best = goal.best(&case.solutions, size, !distinct).0;
        assert_eq!([goal.value(&sets), answer.value(), answer.bound()], [best; 3], "{context}");
        assert!(sets.len() == size && (!distinct || distinct_count(&sets) == size), "{context}");
        gained += usize::from(best > goal.value(&case.members(&family.diverse(k).unwrap())) && !distinct);
    }
    assert!(gained > 30, "{gained}");
}

/// Too many solutions to list, so the search runs. The oracle's own nested cuts are the floor.
#[test]
fn a_large_family_is_no_closer_than_by_default_or_evenly_spaced() {
    let (width, depth) = (40, 12);
    let families = [
        Family::clone(&kdiverse::min_cuts(routes(width, depth), 0, 1).unwrap()),
        Family::clone(&kdiverse::min_cuts(weave(&mut Random::new(1), width, depth + 1), 0, 1).unwrap()),
        Family::clone(&kdiverse::stable_matchings(irving_leather(32))),
    ];
    for (family, floor) in families.iter().zip([2 * width, 4 * width, 64]) {
        for k in [3, 12, 30] {
            let (answer, plain) = (family.diverse_with(k, &apart()).unwrap(), family.diverse(k).unwrap());
            let least = least_distance(&answer.solutions().iter().collect::<Vec<_>>());
            assert_eq!(least.map(i128::from), Some(answer.value()));
            assert!(least >= plain.solutions().figures().min_distance, "{family:?}, k = {k}");
            assert!(k > 12 || answer.value() >= i128::from(floor), "{family:?}, k = {k}: {least:?}");
            assert!(
                answer.value() <= answer.bound()
                    && answer.bound() * (k * (k - 1) / 2) as i128 <= plain.value()
            );
        }
    }
}

#[test]
fn exploring_ties_by_min_is_no_closer_than_by_sum() {
    for (seed, mut random) in Random::streams(40) {
        let market = std::sync::Arc::new(Lists::draw(&mut random).tied(&mut random, 40).market());
        let [answer, plain] =
            [apart(), Options::new()].map(|options| market.explore_ties(3, seed, &options).unwrap());
        let [least, by_sum] = [&answer, &plain].map(|own| own.solutions().figures().min_distance.unwrap());
        assert!(
            least >= by_sum && answer.value() == i128::from(least) && answer.value() <= answer.bound(),
            "seed {seed}"
        );
    }
}

#[test]
fn the_min_measure_refuses_what_it_cannot_answer() {
    let cuts = kdiverse::min_cuts(routes(2, 3), 0, 1).unwrap();
    assert!(matches!(cuts.diverse_with(2001, &apart()), Err(Error::Limit { most: 2000, .. })));
    assert!(matches!(cuts.best_value(3, &apart()), Err(Error::Invalid(_))));
}

#[test]
fn no_two_are_the_same_while_k_different_solutions_exist() {
    let cuts = kdiverse::min_cuts(routes(5, 5), 0, 1).unwrap();
    assert_eq!(cuts.diverse_with(1500, &apart().spread(false)).unwrap().value(), 2);
}
