//! Sharing an optimum out well: spreading, never repeating, and the figures that show it.

use kdiverse::{Measure, Options, Solutions};

use crate::oracle::graph::{routes, weave};
use crate::oracle::market::irving_leather;
use crate::oracle::measure::{Goal, affordable_k, distinct_count, least_distance, uses};
use crate::oracle::random::Random;
use crate::oracle::{Set, cases, sorted};

#[test]
fn spreading_a_small_family_leaves_no_needless_repeat() {
    let mut helped = 0;
    for (case, mut random) in cases(250).filter(|(case, _)| case.solutions.len() <= 16) {
        let k = random.within(2..=affordable_k(case.solutions.len(), 6));
        let goal = Goal::draw_for(&case, &mut random, k);
        let [nested, spread] = [false, true].map(|spread| {
            let answer = goal.weighted(&case.family).diverse_with(k, &goal.options().spread(spread)).unwrap();
            (answer.value(), distinct_count(&case.members(&answer)))
        });
        assert_eq!(spread, goal.best(&case.solutions, k, true), "{}, k = {k}, {goal:?}", case.name);
        helped += usize::from(spread > nested);
    }
    assert!(helped > 100);
}

#[test]
fn spreading_pushes_cuts_of_disjoint_routes_apart() {
    let cuts = kdiverse::min_cuts(routes(30, 10), 0, 1).unwrap();
    let (nested, spread) =
        (cuts.diverse_with(40, &Options::new().spread(false)).unwrap(), cuts.diverse(40).unwrap());
    // Each of the 300 edges is in four cuts.
    assert_eq!([nested.value(), spread.value()], [300 * 4 * 36; 2]);
    let figures = spread.solutions().figures();
    assert_eq!((nested.solutions().figures().distinct, figures.distinct), (10, 40));
    assert!(figures.min_distance >= Some(48), "{figures:?}");
}

#[test]
fn distinct_never_repeats_and_claims_only_what_is_true() {
    let mut paid = 0;
    for (case, mut random) in cases(300).filter(|(case, _)| case.solutions.len() <= 12) {
        let k = random.within(1..=8);
        let (goal, size) = (Goal::draw_for(&case, &mut random, k), k.min(case.solutions.len()));
        let (family, context) = (goal.weighted(&case.family), format!("{}, k = {k}, {goal:?}", case.name));
        let options = goal.options().distinct(true).spread(random.percent(70));
        let answer = family.diverse_with(k, &options).expect(&context);
        let (sets, best) = (case.members(&answer), goal.best(&case.solutions, size, false).0);
        assert_eq!((sets.len(), distinct_count(&sets)), (size, size), "{context}");
        assert_eq!([goal.value(&sets), answer.value(), answer.bound()], [best; 3], "{context}");
        paid += usize::from(family.best_value(size, &options) != Ok(best));
    }
    assert!(paid > 100);
}

/// Too many choices to try, so the heuristic runs. A random choice tests its bound.
#[test]
fn distinct_keeps_a_sound_bound_where_it_cannot_try_every_choice() {
    let mut unproved = 0;
    for (case, mut random) in cases(600).filter(|(case, _)| case.solutions.len() >= 24) {
        let k = random.within(8..=case.solutions.len());
        let goal = Goal::draw_for(&case, &mut random, k);
        let (family, context) = (goal.weighted(&case.family), format!("{}, k = {k}, {goal:?}", case.name));
        let answer = family.diverse_with(k, &goal.options().distinct(true)).expect(&context);
        let sets = case.members(&answer);
        assert_eq!(
            (sets.len(), distinct_count(&sets), goal.value(&sets)),
            (k, k, answer.value()),
            "{context}"
        );
        let mut rivals = case.solutions.clone();
        random.shuffle(&mut rivals);
        let rival = goal.merit(goal.value(&rivals[..k])).max(goal.merit(answer.value()));
        assert!(rival <= goal.merit(answer.bound()), "{context}");
        if !answer.is_optimal() {
            assert_eq!(family.best_value(k, &goal.options()), Ok(answer.bound()), "{context}");
            unproved += 1;
        }
    }
    assert!(unproved > 10);
}

#[test]
fn distinct_finds_k_in_families_too_large_to_list() {
    let cuts = kdiverse::min_cuts(weave(&mut Random::new(0), 12, 12), 0, 1).unwrap();
    let matchings = kdiverse::stable_matchings(irving_leather(16));
    for (seed, mut random) in Random::streams(12) {
        let k = random.pick(&[30, 100, 300]);
        let goal = Goal::draw(&mut random, k);
        let family = goal.weighted(if seed % 2 == 0 { &cuts } else { &matchings });
        let answer = family.diverse_with(k, &goal.options().distinct(true).spread(seed % 3 > 0)).unwrap();
        let sets: Vec<Set> = answer.solutions().iter().collect();
        assert_eq!(
            (sets.len(), distinct_count(&sets), goal.value(&sets)),
            (k, k, answer.value()),
            "seed {seed}"
        );
        assert_eq!(family.best_value(k, &goal.options()), Ok(answer.bound()), "seed {seed}");
    }
}

/// The sizes straddle whole words, both of solutions and of elements.
#[test]
fn figures_follow_their_definitions() {
    for (seed, mut random) in Random::streams(120) {
        let (k, width) = (random.pick(&[0, 1, 2, 5, 63, 64, 65, 130]), random.pick(&[0, 3, 63, 64, 65, 200]));
        let mut draw =
            |_| random.permutation(width).into_iter().filter(|&e| e == 1 || random.percent(40)).collect();
        let given: Vec<Set> = (0..k).map(&mut draw).collect();
        let (solutions, sets): (Solutions, Vec<Set>) =
            (given.iter().collect(), given.into_iter().map(sorted).collect());
        assert_eq!(
            (solutions.len(), solutions.is_empty(), solutions.iter().collect()),
            (k, k == 0, sets.clone())
        );
        assert!((0..=k).all(|index| solutions.get(index).as_ref() == sets.get(index)), "seed {seed}");
        assert!(solutions.usage().iter().map(|&(element, count)| (element, count as usize)).eq(uses(&sets)));
        let figures = solutions.figures();
        let [sum, cov] = [Measure::Sum, Measure::Cov].map(|measure| Goal::plain(measure).value(&sets));
        assert_eq!(
            (figures.sum as i128, figures.cov as i128, figures.distinct, figures.min_distance),
            (sum, cov, distinct_count(&sets), least_distance(&sets)),
            "seed {seed}"
        );
    }
}

/// Many small solutions over many elements are compared by where they meet, not bit by bit.
#[test]
fn figures_of_sparse_solutions_follow_their_definitions() {
    for (seed, mut random) in Random::streams(6) {
        let mut draw = |_| sorted([&random.permutation(4000)[..20], &[5000]].concat());
        let mut sets: Vec<Set> = (0..150).map(&mut draw).collect();
        sets[140] = sets[7][seed as usize % 3..].to_vec();
        let figures = sets.iter().collect::<Solutions>().figures();
        assert_eq!((figures.distinct, figures.min_distance), (distinct_count(&sets), least_distance(&sets)));
    }
}

#[test]
fn the_least_distance_is_left_out_past_two_thousand_solutions() {
    for (k, distance) in [(2000, Some(2)), (2001, None)] {
        let figures = (0..k).map(|element| [element]).collect::<Solutions>().figures();
        assert_eq!((figures.distinct, figures.min_distance), (k as usize, distance));
    }
}
