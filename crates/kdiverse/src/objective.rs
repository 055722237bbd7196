//! A family and a measure, as one cost to minimise.

use std::sync::Arc;

use crate::curve::Curve;
use crate::distances::{distances, least_distance, refuse_large_k};
use crate::family::{Pick, Poset, Space};
use crate::tally::{Tally, refuse_overflow};
use crate::{Error, Family, Measure, Result, Solutions};

/// The cost of some picks is the sum of `weight * curve(uses)`, and always fits in an `i128`.
pub(crate) struct Objective<S = Poset> {
    pub space: Arc<S>,
    /// For each element; empty if all weigh 1.
    weights: Vec<u64>,
    pub common_weight: u128,
    pub curve: Curve,
    pub measure: Measure,
}

impl<S: Space> Objective<S> {
    /// `space` holds the family's solutions.
    pub fn new(family: &Family, space: Arc<S>, k: usize, measure: &Measure) -> Result<Self> {
        if *measure == Measure::Abs {
            return Err(Measure::lacks_ranks());
        }
        let weight = |index| Some(family.weights.as_ref()?(space.id(index)));
        let weights = (0..space.element_count()).map_while(weight).collect();
        let common_weight = space.common().iter().map(|&element| u128::from(family.weight(element))).sum();
        Self::weighted(space, weights, common_weight, measure.curve(k)?, measure)
    }

    /// `weights` goes by the elements' ids, and is empty if all weigh 1.
    pub fn by_ids(space: Arc<S>, k: usize, measure: &Measure, weights: &[u64]) -> Result<Self> {
        let weight = |id: u32| weights.get(id as usize).copied();
        let common_weight = space.common().iter().map(|&id| u128::from(weight(id).unwrap_or(1))).sum();
        let weights = (0..space.element_count()).map_while(|index| weight(space.id(index))).collect();
        Self::weighted(space, weights, common_weight, measure.curve(k)?, measure)
    }

    pub fn weighted(
        space: Arc<S>,
        weights: Vec<u64>,
        common_weight: u128,
        curve: Curve,
        measure: &Measure,
    ) -> Result<Self> {
        let total_weight = weights.iter().map(|&weight| u128::from(weight)).sum::<u128>()
            + (space.element_count() - weights.len()) as u128
            + common_weight;
        refuse_overflow(&curve.costs, total_weight)?;
        Ok(Self { space, weights, common_weight, curve, measure: measure.clone() })
    }

    pub fn is_weighted(&self) -> bool {
        !self.weights.is_empty()
    }

    #[inline]
    pub fn weight(&self, index: usize) -> u64 {
        self.weights.get(index).copied().unwrap_or(1)
    }

    pub fn tally(&self) -> Tally<'_> {
        Tally::new(&self.curve.costs, &self.weights, self.space.element_count())
    }

    pub fn k(&self) -> usize {
        self.curve.most() as usize
    }

    /// The cost of any number of picks, under the curve for that number.
    pub fn cost_of(&self, picks: &[Pick]) -> Result<i128> {
        let costs = self.measure.curve(picks.len())?.costs;
        let terms = self
            .uses(picks)
            .into_iter()
            .enumerate()
            .map(|(index, uses)| i128::from(self.weight(index)) * costs[uses as usize]);
        Ok(terms.sum::<i128>() + self.common_weight as i128 * costs[picks.len()])
    }

    /// For each pick, its weighted distances to those before it.
    pub fn distances(&self, picks: &[Pick]) -> Vec<Vec<u128>> {
        distances(picks, self.space.element_count(), &self.weights)
    }

    pub fn least_distance(&self, picks: &[Pick]) -> u128 {
        least_distance(picks, self.space.element_count(), &self.weights)
    }

    pub fn uses(&self, picks: &[Pick]) -> Vec<u32> {
        let mut uses = vec![0; self.space.element_count()];
        picks.iter().flatten().for_each(|&element| uses[element as usize] += 1);
        uses
    }
}

/// The value of some solutions in a measure other than `abs`.
pub(crate) fn weighted_value(
    solutions: &Solutions,
    measure: &Measure,
    weight: impl Fn(u32) -> u64,
) -> Result<i128> {
    if *measure == Measure::Min {
        refuse_large_k(solutions.len())?;
        let used: Vec<u32> = solutions.usage().iter().map(|&(element, _)| element).collect();
        let weights: Vec<u64> = used.iter().copied().map(weight).collect();
        if weights.iter().all(|&weight| weight == 1) {
            return Ok(solutions.figures().min_distance.unwrap_or(0).into());
        }
        let numbered = |list: Vec<u32>| {
            list.iter().map(|own| used.partition_point(|other| other < own) as u32).collect()
        };
        let lists: Vec<Vec<u32>> = solutions.iter().map(numbered).collect();
        return Ok(least_distance(&lists, used.len(), &weights) as i128);
    }
    let costs = measure.curve(solutions.len())?.costs;
    // A weight is below 2^64 and a cost at most 2^63 in size, so only the sum can overflow.
    let mut terms =
        solutions.usage().iter().map(|&(element, uses)| i128::from(weight(element)) * costs[uses as usize]);
    terms.try_fold(0, i128::checked_add).map(|cost| measure.value_of(cost)).ok_or(Error::Overflow)
}
