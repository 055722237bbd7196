//! Whether a tuple lies in the sublattice that some tuples generate.
//!
//! It does exactly when, for every two orders (or one taken twice), some generator is at least as
//! high in the first and at least as low in the second.

use std::sync::Arc;

use super::Check;
use crate::Result;
use crate::bits::BitMatrix;
use crate::error::ensure;
use crate::family::Position;
use crate::solutions::Batch;

pub(crate) struct ProductCheck {
    order_count: usize,
    choices: Arc<[Position]>,
    /// For each choice, the generators that are at least as high there, and at least as low.
    sides: [BitMatrix; 2],
}

impl ProductCheck {
    pub fn new(generators: &[&[u32]], choices: Arc<[Position]>) -> Self {
        let sides = [u32::ge, u32::le].map(|compares| {
            let mut side = BitMatrix::new(choices.len(), generators.len());
            for (row, choice) in choices.iter().enumerate() {
                let agreeing = generators
                    .iter()
                    .enumerate()
                    .filter(|(_, ranks)| compares(&ranks[choice.order as usize], &choice.rank));
                agreeing.for_each(|(column, _)| side.flip(row, column));
            }
            side
        });
        Self { order_count: generators[0].len(), choices, sides }
    }

    fn holds(&self, solution: &[u32]) -> bool {
        let orders =
            solution.iter().map(|&element| self.choices.get(element as usize).map(|choice| choice.order));
        if !orders.eq((0..self.order_count as u32).map(Some)) {
            return false;
        }
        let [higher, lower] = self.sides.each_ref().map(|side| {
            let mut rows: Vec<&[u64]> = solution.iter().map(|&element| side.row(element as usize)).collect();
            rows.sort_unstable();
            rows.dedup();
            rows
        });
        higher.iter().all(|high| lower.iter().all(|low| high.iter().zip(*low).any(|(a, b)| a & b != 0)))
    }
}

impl Check for ProductCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        ensure(
            batch.lists().iter().all(|solution| self.holds(solution)),
            "a solution lies outside the lattice",
        )
    }
}
