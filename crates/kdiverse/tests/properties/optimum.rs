//! Every solver finds the optimum of every measure, in every kind of family.

use kdiverse::{Certificate, Family, Measure, Options, Solver};

use crate::oracle::graph::weave;
use crate::oracle::market::{Lists, irving_leather};
use crate::oracle::measure::{Goal, affordable_k};
use crate::oracle::random::Random;
use crate::oracle::{KINDS, Kind, SOLVERS, Set, cases, cases_of};

fn matches_brute_force(kind: Kind) {
    for (case, mut random) in cases_of(kind, 400) {
        for _ in 0..2 {
            let k = random.within(1..=affordable_k(case.solutions.len(), 7));
            let goal = Goal::draw_for(&case, &mut random, k);
            let (family, best) = (goal.weighted(&case.family), goal.best(&case.solutions, k, true).0);
            for solver in SOLVERS {
                let context = format!("{}, k = {k}, {solver:?}, {goal:?}", case.name);
                let options = goal.options().solver(solver).spread(random.percent(50));
                let answer = family.diverse_with(k, &options).expect(&context);
                let sets = case.members(&answer);
                assert_eq!((sets.len(), goal.value(&sets)), (k, best), "{context}");
                assert_eq!(
                    (answer.value(), answer.bound(), answer.is_optimal()),
                    (best, best, true),
                    "{context}"
                );
                assert_eq!(family.best_value(k, &options), Ok(best), "{context}");
                assert_eq!(family.best_values(1..=k, &options).last(), Some(Ok(best)), "{context}");
                assert_eq!(family.value_of(answer.solutions(), &goal.measure), Ok(best), "{context}");
                assert_eq!(answer.certificate().map(Certificate::verify), Some(Ok(())), "{context}");
            }
        }
    }
}

#[test]
fn edge_cuts() {
    matches_brute_force(Kind::EdgeCuts);
}

#[test]
fn vertex_cuts() {
    matches_brute_force(Kind::VertexCuts);
}

#[test]
fn matchings() {
    matches_brute_force(Kind::Matchings);
}

#[test]
fn rings() {
    matches_brute_force(Kind::Ring);
}

#[test]
fn generated_rings() {
    matches_brute_force(Kind::GeneratedRing);
}

#[test]
fn sublattices() {
    matches_brute_force(Kind::Sublattice);
}

#[test]
fn the_generators_make_hard_cases() {
    for kind in KINDS {
        let counts: Vec<usize> = cases_of(kind, 400).map(|(case, _)| case.solutions.len()).collect();
        let with = |least| counts.iter().filter(|&&count| count >= least).count();
        let found = [400 - with(2), with(3), with(8)];
        assert!(found[0] >= 10 && found[1] >= 120 && found[2] >= 20, "{kind:?}: {found:?}");
    }
}

/// Large k moves in long steps, and spans several words of solutions.
#[test]
fn solvers_agree_for_large_k() {
    for (case, mut random) in cases(60) {
        let k = random.pick(&[17, 31, 32, 33, 63, 64, 65, 100, 129, 300]);
        let goal = Goal::draw_for(&case, &mut random, k);
        let (family, context) = (goal.weighted(&case.family), format!("{}, k = {k}, {goal:?}", case.name));
        let answer = family.diverse_with(k, &goal.options()).expect(&context);
        let sets = case.members(&answer);
        assert_eq!((sets.len(), goal.value(&sets)), (k, answer.value()), "{context}");
        // The network of k copies grows with the square of k.
        for &solver in &SOLVERS[1..if k <= 65 { 3 } else { 2 }] {
            assert_eq!(family.best_value(k, &goal.options().solver(solver)), Ok(answer.value()), "{context}");
        }
    }
}

fn mid_sized(seed: u64, random: &mut Random) -> Family {
    match seed % 4 {
        0 => Family::clone(&kdiverse::min_cuts(weave(random, 12, 25), 0, 1).unwrap()),
        1 => Family::clone(&kdiverse::stable_matchings(irving_leather(16))),
        2 => Family::clone(&kdiverse::stable_matchings(
            Lists::opposed(random, [32, 32], [&[1], &[1]]).market(),
        )),
        _ => Family::clone(&kdiverse::stable_matchings(
            Lists::opposed(random, [32, 32], [&[3], &[3]]).market(),
        )),
    }
}

#[test]
fn solvers_agree_on_mid_sized_instances() {
    for (seed, mut random) in Random::streams(40) {
        let (family, k) = (mid_sized(seed, &mut random), random.pick(&[2, 3, 7, 12, 40, 150]));
        assert!(family.in_some().len() > 100, "seed {seed} is too easy");
        let goal = Goal::draw(&mut random, k);
        let (family, context) = (goal.weighted(&family), format!("seed {seed}, k = {k}, {goal:?}"));
        let answer = family.diverse_with(k, &goal.options()).expect(&context);
        assert_eq!(goal.value(&answer.solutions().iter().collect::<Vec<Set>>()), answer.value(), "{context}");
        for solver in [Solver::MinCostFlow, Solver::MaxFlow].into_iter().take(if k <= 12 { 2 } else { 1 }) {
            assert_eq!(family.best_value(k, &goal.options().solver(solver)), Ok(answer.value()), "{context}");
        }
    }
}

#[test]
fn a_penalty_of_squares_agrees_with_sum_where_sizes_are_equal() {
    let matchings = kdiverse::stable_matchings(irving_leather(16));
    for k in [1, 2, 5, 40] {
        let squares = Measure::Penalty((1..=k).map(|uses| uses * uses).collect());
        let [sum, cost] = [Measure::Sum, squares]
            .map(|measure| matchings.best_value(k as usize, &Options::new().measure(measure)).unwrap());
        assert_eq!(sum + cost, i128::from(16 * k * k));
    }
}
