//! k solutions straight from a potential, for when the bit matrix of [`super::ideals`] would be too
//! large. The terms are as there.
//!
//! An element is in the level sets above the level where it leaves, up to the level where it enters.
//! No need joins two parts, so each part may hand its level sets to the k solutions in its own
//! order, which avoids many needless repeats.
//!
//! Invariant: each element goes to as many solutions as its drop says.
//!
//! Cost: one pass over the poset, and one step for each member of the answer.

use crate::family::{Pick, Poset};
use crate::groups::Partition;
use crate::random::Random;
use crate::{Certificate, Options, Result};

/// Without [`Options::spread`], the solutions are the nested level sets, least first.
pub(super) fn deal(poset: &Poset, certificate: &Certificate, options: &Options) -> Result<Vec<Pick>> {
    let k = certificate.problem.k as u64;
    let level = |node: u32| u64::from(certificate.potential[node as usize]);
    let mut parts = Partition::new(poset.node_count);
    for [low, high] in certificate.free_arcs() {
        parts.join(low, high);
    }
    let (part_of, part_count) = parts.into_labels();
    let mut random = Random::new(0);
    let order = |_| if options.spread { Order::draw(&mut random, k) } else { Order { first: 0, stride: 1 } };
    let orders: Vec<Order> = (0..part_count).map(order).collect();

    let mut picks = vec![Pick::new(); k as usize];
    for (index, element) in (0..).zip(&poset.elements) {
        options.monitor.check()?;
        // If neither end is in a part, the element is in every solution or in none.
        let end = if level(element.enters) == k { element.leaves } else { element.enters };
        let Order { first, stride } = orders[part_of[end as usize] as usize];
        for turn in k - level(element.enters)..k - level(element.leaves) {
            picks[((first + turn * stride) % k) as usize].push(index);
        }
    }
    Ok(picks)
}

/// The permutation `first + turn * stride` modulo k. A full shuffle would take k steps for each part.
#[derive(Clone, Copy)]
struct Order {
    first: u64,
    /// Coprime to k.
    stride: u64,
}

impl Order {
    fn draw(random: &mut Random, k: u64) -> Self {
        loop {
            let [first, stride] = [0; 2].map(|_| random.below(k as usize) as u64);
            if greatest_common_divisor(stride, k) == 1 {
                return Self { first, stride };
            }
        }
    }
}

pub(super) fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Measure;
    use crate::diverse::ideals::Ideals;
    use crate::diverse::replace::repeats;
    use crate::diverse::testing::draw_family;
    use crate::objective::Objective;

    #[test]
    fn dealing_gives_the_level_sets_or_valid_solutions_with_the_same_uses_and_fewer_repeats() {
        let (mut random, nested, mut repeated) = (Random::new(0), Options::new().spread(false), [0; 2]);
        for _ in 0..200 {
            let (family, k) = (draw_family(&mut random, 12), 1 + random.below(40));
            let objective = Objective::of_ideals(&family, family.poset(), k, &Measure::Sum).unwrap();
            let certificate = family.diverse_with(k, &nested).unwrap().certificate.unwrap();
            let [level_sets, mixed] = [&nested, &Options::new()]
                .map(|options| deal(family.poset(), &certificate, options).unwrap());
            let ideals = Ideals::new(family.poset(), &certificate, &nested).unwrap().unwrap();
            assert_eq!(level_sets, ideals.into_picks());
            assert_eq!(family.checked(&mixed, &nested.monitor).err(), None);
            assert_eq!(objective.uses(&mixed), objective.uses(&level_sets));
            repeated[0] += repeats(&level_sets).len();
            repeated[1] += repeats(&mixed).len();
        }
        assert!(2 * repeated[1] < repeated[0], "{repeated:?}");
    }
}
