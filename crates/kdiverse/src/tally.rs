//! How often the solutions chosen so far use each element, so that pricing one more reads only its
//! own elements.

use crate::flow::Wide;
use crate::{Error, Result};

pub(crate) struct Tally<'a> {
    /// The cost of each number of uses.
    pub costs: &'a [i128],
    /// For each element; empty if all weigh 1.
    weights: &'a [u64],
    uses: Vec<u32>,
}

impl<'a> Tally<'a> {
    pub fn new(costs: &'a [i128], weights: &'a [u64], element_count: usize) -> Self {
        Self { costs, weights, uses: vec![0; element_count] }
    }

    pub fn uses(&self) -> &[u32] {
        &self.uses
    }

    #[inline]
    pub fn weight(&self, element: u32) -> u64 {
        self.weights.get(element as usize).copied().unwrap_or(1)
    }

    /// What one more use of an element would add to the cost.
    #[inline]
    pub fn rise(&self, element: u32) -> i128 {
        let uses = self.uses[element as usize] as usize;
        i128::from(self.weight(element)) * (self.costs[uses + 1] - self.costs[uses])
    }

    /// What choosing a solution would add to the cost.
    #[inline]
    pub fn price(&self, solution: &[u32]) -> i128 {
        solution.iter().map(|&element| self.rise(element)).sum()
    }

    pub fn add(&mut self, solution: &[u32]) {
        for &element in solution {
            self.uses[element as usize] += 1;
        }
    }

    pub fn remove(&mut self, solution: &[u32]) {
        for &element in solution {
            self.uses[element as usize] -= 1;
        }
    }
}

/// Refuses costs and weights whose totals, or differences of totals, might not fit in an `i128`.
pub(crate) fn refuse_overflow(costs: &[i128], total_weight: u128) -> Result<()> {
    let dearest = costs.iter().map(|cost| cost.abs()).max().unwrap_or(0);
    if Wide::from(total_weight) * dearest * 2 > i128::MAX { Err(Error::Overflow) } else { Ok(()) }
}
