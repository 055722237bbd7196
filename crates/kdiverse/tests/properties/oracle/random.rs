//! Seeded draws.

use std::ops::RangeInclusive;

use rand_core::{Rng, SeedableRng};

pub struct Random(rand_pcg::Pcg64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(rand_pcg::Pcg64::seed_from_u64(seed))
    }

    /// One stream for each round, so that a failure can be replayed from its seed alone.
    pub fn streams(count: u64) -> impl Iterator<Item = (u64, Self)> {
        (0..count).map(|seed| (seed, Self::new(seed)))
    }

    pub fn below(&mut self, bound: u32) -> u32 {
        (self.0.next_u64() % u64::from(bound)) as u32
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below((range.end() - range.start() + 1) as u32) as usize
    }

    pub fn percent(&mut self, chance: u32) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u32) as usize].clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.within(0..=last)));
    }

    pub fn permutation(&mut self, size: u32) -> Vec<u32> {
        let mut items: Vec<u32> = (0..size).collect();
        self.shuffle(&mut items);
        items
    }
}
