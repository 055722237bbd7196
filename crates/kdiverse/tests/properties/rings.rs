//! What only ring families and sublattices have: rules that may be unsound.

use kdiverse::{Error, Ring, Sublattice};

use crate::oracle::random::Random;
use crate::oracle::ring::{Implications, Tuples, is_ordered};
use crate::oracle::{Set, listed};

#[test]
fn any_rules_give_their_family_or_the_right_refusal() {
    let (mut empty, mut unordered, mut hidden) = (0, 0, 0);
    for (seed, mut random) in Random::streams(2000) {
        let mut rules = Implications::draw(&mut random, seed % 2 == 0);
        for _ in 0..random.pick(&[0, 0, 1, 150]) {
            let mut end = || random.percent(80).then(|| random.below(rules.point_count));
            rules.spans.push((end(), end()));
        }
        let sets = rules.sets();
        let first_unordered = rules.spans.iter().position(|&span| !is_ordered(&sets, span));
        match rules.ring().family() {
            Ok(family) => {
                assert_eq!((first_unordered, listed(&family)), (None, rules.solutions()), "{rules:?}");
                let extremes = [sets[0], sets[sets.len() - 1]].map(|set| rules.solution_of(set));
                assert_eq!(family.extremes(), Ok(extremes), "{rules:?}");
                hidden += usize::from(rules.solutions().len() < sets.len());
            }
            Err(Error::Contradiction { constraints, .. }) => {
                assert!(sets.is_empty() && constraints.is_empty(), "{rules:?}");
                empty += 1;
            }
            Err(Error::LeavesBeforeEntering { element, .. }) => {
                assert_eq!(Some(element as usize), first_unordered, "{rules:?}");
                unordered += 1;
            }
            Err(error) => panic!("{rules:?}: {error}"),
        }
    }
    assert!(empty > 20 && unordered > 200 && hidden > 200, "{empty}, {unordered}, {hidden}");
}

#[test]
fn a_sublattice_names_its_choices_and_extremes() {
    for (_, mut random) in Random::streams(200) {
        let tuples = Tuples::draw(&mut random);
        let (lattice, all) = (Sublattice::generated_by(&tuples.0).unwrap(), tuples.solutions());
        for (element, (order, rank)) in (0..).zip(tuples.choices()) {
            assert_eq!(
                (lattice.choice(element), lattice.element(order, rank)),
                ((order, rank), Some(element))
            );
        }
        assert_eq!(lattice.element(0, 5), None);
        assert_eq!(lattice.extremes(), Ok([all[0].clone(), all[all.len() - 1].clone()]), "{tuples:?}");
    }
}

/// More generators than fit in a word, and far more solutions than could be listed.
#[test]
fn a_hundred_generators_make_a_whole_cube() {
    let corners: Vec<Set> =
        (0..100).map(|own| (0..100).map(|order| u32::from(order == own)).collect()).collect();
    let mut ring = Ring::generated_by(100, (0..100).map(|point| [point]));
    for point in 0..100 {
        ring.element(Some(point), None);
    }
    let (lattice, ring) = (Sublattice::generated_by(&corners).unwrap(), ring.family().unwrap());
    assert_eq!([lattice.count().to_u128(), ring.count().to_u128()], [Some(1 << 100); 2]);
    assert_eq!([lattice.diverse(6).unwrap().value(), ring.diverse(6).unwrap().value()], [1800, 900]);
}

#[test]
fn a_solution_that_fails_a_custom_check_is_never_returned() {
    let mut ring = Ring::new(1);
    ring.element(Some(0), None);
    let family = ring.family().unwrap().with_check(|solution| solution.is_empty());
    assert!(matches!(family.diverse(2), Err(Error::Internal(_))));
    assert!(matches!(family.extremes(), Err(Error::Internal(_))));
    assert!(family.iter().any(|item| matches!(item, Err(Error::Internal(_)))));
    assert!(family.iter().flatten().all(|solution| solution.is_empty()));
}
