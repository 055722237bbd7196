//! What it costs when cuts share an element.

use crate::options::checked_k;
use crate::tally::{Tally, refuse_overflow};
use crate::{Error, Measure, Result};

/// The cost of k cuts is the sum of `weight * costs[uses]`, and always fits in an `i128`.
pub(super) struct Sharing<'a> {
    /// Convex, for each number of uses from 0 to k.
    pub costs: Vec<i128>,
    /// For each element; empty if all weigh 1.
    weights: &'a [u64],
    pub element_count: usize,
    /// Rising.
    pub forced: &'a [u32],
}

impl<'a> Sharing<'a> {
    pub fn new(
        k: usize,
        measure: &Measure,
        weights: &'a [u64],
        element_count: usize,
        forced: &'a [u32],
    ) -> Result<Self> {
        let uses = 0..=i128::from(checked_k(k)?);
        let costs: Vec<i128> = match measure {
            Measure::Sum => uses.map(|uses| uses * (uses - 1) / 2).collect(),
            Measure::Cov => uses.map(|uses| (uses - 1).max(0)).collect(),
            Measure::Penalty(_) => measure.curve(k)?.costs,
            Measure::Abs | Measure::Min => {
                return Err(Error::Invalid(
                    "cuts above the minimum are chosen by sum, cov or a penalty".into(),
                ));
            }
        };
        let sharing = Self { costs, weights, element_count, forced };
        refuse_overflow(&sharing.costs, sharing.total_weight()).map(|()| sharing)
    }

    pub fn k(&self) -> usize {
        self.costs.len() - 1
    }

    pub fn weight(&self, element: u32) -> u64 {
        self.weights.get(element as usize).copied().unwrap_or(1)
    }

    pub fn total_weight(&self) -> u128 {
        (0..self.element_count as u32).map(|element| u128::from(self.weight(element))).sum()
    }

    pub fn tally(&self) -> Tally<'_> {
        Tally::new(&self.costs, self.weights, self.element_count)
    }

    /// The least of the costs. It is negative only for a penalty that rewards some uses.
    pub fn lowest_cost(&self) -> i128 {
        self.costs.iter().copied().fold(0, i128::min)
    }

    /// Each cost less the lowest, or zero while they still fall. A relaxation prices these.
    pub fn rising_costs(&self) -> Vec<i128> {
        let lowest = self.lowest_cost();
        let falling = self.costs.iter().take_while(|&&cost| cost > lowest).count();
        (0..).zip(&self.costs).map(|(uses, cost)| if uses < falling { 0 } else { cost - lowest }).collect()
    }

    /// The weight in a relaxation, which leaves the forced elements to [`Sharing::floor`].
    pub fn free_weight(&self, element: u32) -> u64 {
        if self.forced.binary_search(&element).is_ok() { 0 } else { self.weight(element) }
    }

    /// What k cuts cost at least, besides the rising costs at the free weights.
    pub fn floor(&self) -> i128 {
        let forced: i128 = self.forced.iter().map(|&element| i128::from(self.weight(element))).sum();
        forced * self.costs[self.k()] + (self.total_weight() as i128 - forced) * self.lowest_cost()
    }
}
