//! Counting and listing solutions, and which elements they use.

use kdiverse::{Family, Ring};
use num_bigint::BigUint;

use crate::oracle::graph::{routes, weave};
use crate::oracle::market::irving_leather;
use crate::oracle::measure::distinct_count;
use crate::oracle::random::Random;
use crate::oracle::{Set, cases, listed};

fn exact_count(family: &Family) -> BigUint {
    let count = family.count();
    assert!(count.is_exact(), "only at least {count}");
    BigUint::from_bytes_le(&count.to_le_bytes())
}

#[test]
fn lists_counts_and_elements_match_brute_force() {
    for (case, _) in cases(1000) {
        let (family, name) = (&case.family, &case.name);
        assert_eq!(listed(family), case.solutions, "{name}");
        assert_eq!(exact_count(family), case.solutions.len().into(), "{name}");
        let (all, some): (Set, Set) =
            case.elements().into_iter().partition(|e| case.solutions.iter().all(|set| set.contains(e)));
        assert_eq!((family.in_all().to_vec(), family.in_some().collect()), (all, some), "{name}");
    }
}

#[test]
fn counts_agree_with_lists_on_larger_rings() {
    for (seed, mut random) in Random::streams(60) {
        let (mut ring, anchored) = (Ring::new(24), random.pick(&[0, 30, 80]));
        for point in 1..24 {
            for _ in 0..2 {
                let needed = point - 1 - random.below(point.min(7));
                ring.needs(point, needed);
                if random.percent(30) {
                    ring.element(Some(needed), Some(point));
                }
            }
            if random.percent(anchored) {
                ring.element(Some(point), None);
            }
        }
        let family = ring.family().unwrap();
        let all = listed(&family);
        assert_eq!(
            (exact_count(&family), distinct_count(&all)),
            (all.len().into(), all.len()),
            "seed {seed}"
        );
    }
}

#[test]
fn irving_and_leather_have_their_published_counts() {
    for (size, count) in [(1, 1u64), (2, 2), (4, 10), (8, 268), (16, 195_472), (32, 104_310_534_400)] {
        assert_eq!(exact_count(&kdiverse::stable_matchings(irving_leather(size))), count.into());
    }
    assert_eq!(distinct_count(&listed(&kdiverse::stable_matchings(irving_leather(8)))), 268);
}

#[test]
fn counts_grow_past_128_bits() {
    let count = kdiverse::min_cuts(routes(50, 10), 0, 1).unwrap().count();
    assert_eq!((count.to_string(), count.is_exact(), count.to_u128()), (format!("1{:050}", 0), true, None));
}

/// Irving and Leather's recurrence: g(n) = 3 g(n/2)^2 - 2 g(n/4)^4.
fn irving_leather_count(size: u32) -> BigUint {
    match size {
        1 | 2 => size.into(),
        _ => irving_leather_count(size / 2).pow(2) * 3u8 - irving_leather_count(size / 4).pow(4) * 2u8,
    }
}

#[test]
fn a_count_that_runs_out_of_work_is_a_lower_bound() {
    assert_eq!(exact_count(&kdiverse::stable_matchings(irving_leather(64))), irving_leather_count(64));
    let count = kdiverse::stable_matchings(irving_leather(512)).count();
    let value = BigUint::from_bytes_le(&count.to_le_bytes());
    assert!(!count.is_exact() && value.bits() > 256 && value <= irving_leather_count(512), "{count}");
}

#[test]
fn listing_is_lazy() {
    let cuts = kdiverse::min_cuts(weave(&mut Random::new(0), 60, 30), 0, 1).unwrap();
    let first: Vec<Set> = cuts.iter().take(300).map(Result::unwrap).collect();
    assert_eq!(distinct_count(&first), 300);
    assert_eq!(first[0], cuts.extremes().unwrap()[0]);
}
