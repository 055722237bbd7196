//! Narrower families: forced and forbidden elements, and least cost.

use kdiverse::{Constraint, Error, Options};

use crate::oracle::measure::{Goal, affordable_k};
use crate::oracle::{SOLVERS, Set, cases, cheapest, listed};

fn meeting(solutions: &[Set], constraints: &[Constraint]) -> Vec<Set> {
    let meets = |set: &Set, constraint: &Constraint| match constraint {
        Constraint::Force(element) => set.contains(element),
        Constraint::Forbid(element) => !set.contains(element),
        _ => unreachable!(),
    };
    solutions.iter().filter(|set| constraints.iter().all(|each| meets(set, each))).cloned().collect()
}

#[test]
fn restricting_keeps_exactly_the_solutions_that_comply() {
    let (mut narrowed, mut joint_clashes) = (0, 0);
    for (case, mut random) in cases(500) {
        let mut elements: Set = case.family.in_some().collect();
        elements.push(random.pick(&[0, 1, 2, 3, u32::MAX]));
        let kinds = [Constraint::Force, Constraint::Forbid, Constraint::Forbid];
        let given: Vec<_> =
            (0..random.below(5)).map(|_| random.pick(&kinds)(random.pick(&elements))).collect();
        let (expected, context) = (meeting(&case.solutions, &given), format!("{}, {given:?}", case.name));
        let k = random.within(1..=affordable_k(expected.len(), 4));
        let goal = Goal::draw_for(&case, &mut random, k);
        match goal.weighted(&case.family).restrict(&given) {
            Ok(family) => {
                assert_eq!(listed(&family), expected, "{context}");
                assert_eq!(family.count().to_u128(), Some(expected.len() as u128), "{context}");
                assert_eq!(family.in_some().len() == 0, expected.len() == 1, "{context}");
                let answer = family.diverse_with(k, &goal.options()).expect(&context);
                assert_eq!(answer.value(), goal.best(&expected, k, true).0, "{context}");
                let in_turn =
                    given.iter().try_fold(case.family.clone(), |family, &next| family.restrict(&[next]));
                assert_eq!(listed(&in_turn.expect(&context)), expected, "{context}");
                narrowed += usize::from(1 < expected.len() && expected.len() < case.solutions.len());
            }
            Err(Error::Contradiction { constraints, .. }) => {
                assert!(constraints.iter().all(|named| given.contains(named)), "{context}");
                assert!(meeting(&case.solutions, &constraints).is_empty(), "{context}: {constraints:?}");
                joint_clashes += usize::from(constraints.len() > 1);
            }
            Err(error) => panic!("{context}: {error}"),
        }
    }
    assert!(narrowed > 200 && joint_clashes > 200, "{narrowed}, {joint_clashes}");
}

#[test]
fn a_contradiction_leaves_out_bystanders() {
    let cuts = kdiverse::min_cuts(crate::oracle::graph::routes(2, 3), 0, 1).unwrap();
    let given = [Constraint::Force(0), Constraint::Forbid(4), Constraint::Force(2), Constraint::Force(3)];
    let Err(Error::Contradiction { constraints, .. }) = cuts.restrict(&given) else { panic!("no clash") };
    assert_eq!(constraints, [given[0], given[2]]);
}

#[test]
fn cheapest_keeps_exactly_the_solutions_of_least_cost() {
    for (case, mut random) in cases(300) {
        let costs = Goal::draw(&mut random, 1);
        let total = |set: &Set| set.iter().map(|&element| u128::from(costs.weight(element))).sum::<u128>();
        let expected = cheapest(&case.solutions, total).unwrap();
        for solver in SOLVERS {
            let found = case.family.cheapest(|element| costs.weight(element), &Options::new().solver(solver));
            let (family, least) = found.expect(&case.name);
            assert_eq!((least, listed(&family)), expected, "{}, {solver:?}", case.name);
        }
    }
}

#[test]
fn the_least_total_of_signed_costs_keeps_exactly_the_cheapest() {
    let mut narrowed = 0;
    for (case, mut random) in cases(250) {
        let choices: &[i128] = random.pick(&[&[-1, 1][..], &[-3, 0, 0, 2], &[1], &[-1 << 100, 1, 1 << 100]]);
        let costs: Vec<i128> = (0..31).map(|_| random.pick(choices)).collect();
        let cost = |element: u32| costs[element as usize % costs.len()];
        let (family, total) = case.family.with_least(cost, &Options::new()).expect(&case.name);
        let expected = cheapest(&case.solutions, |set| set.iter().copied().map(cost).sum::<i128>());
        assert_eq!(Some((total, listed(&family))), expected, "{}", case.name);
        narrowed += usize::from(expected.is_some_and(|(_, best)| best.len() < case.solutions.len()));
    }
    assert!(narrowed > 500, "{narrowed}");
}
