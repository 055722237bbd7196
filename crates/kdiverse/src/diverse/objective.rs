//! A family and a measure, as one cost to minimise.

use std::sync::Arc;

use super::distances::{distances, least_distance};
use super::ranks;
use crate::curve::Curve;
use crate::family::{Pick, Poset, Space};
use crate::potential::{self, Tension};
use crate::tally::{Tally, refuse_overflow};
use crate::{Family, Measure, Result};

/// The cost of some picks is the sum of `weight * curve(uses)`, and always fits in an `i128`.
pub(super) struct Objective<S = Poset> {
    pub space: Arc<S>,
    /// For each element; empty if all weigh 1.
    weights: Vec<u64>,
    pub common_weight: u128,
    pub curve: Curve,
    pub measure: Measure,
}

impl Objective {
    pub fn of_ideals(family: &Family, poset: &Arc<Poset>, k: usize, measure: &Measure) -> Result<Self> {
        if *measure != Measure::Abs {
            return Self::new(family, poset.clone(), k, measure);
        }
        let curve = measure.curve(k)?;
        let (stand_in, weights) = ranks::nodes_as_elements(family, poset)?;
        Self::weighted(stand_in, weights, 0, curve, measure)
    }

    /// The tension problem, and a feasible potential to start from.
    pub fn pose(&self) -> (Tension, Vec<i32>) {
        let problem = self.space.tension(self.curve.clone(), |index| self.weight(index), self.common_weight);
        let mut start = potential::estimate(&problem);
        if self.measure == Measure::Abs {
            // The closed form: half of the solutions at each extreme. The solver only confirms it.
            start[1..problem.node_count - 1].fill(problem.k / 2);
        }
        (problem, start)
    }
}

impl<S: Space> Objective<S> {
    /// `space` holds the family's solutions.
    pub fn new(family: &Family, space: Arc<S>, k: usize, measure: &Measure) -> Result<Self> {
        if *measure == Measure::Abs {
            return Err(Measure::lacks_ranks());
        }
        let weights = family.in_some().map_while(|element| Some(family.weights.as_ref()?(element))).collect();
        let common_weight = space.common().iter().map(|&element| u128::from(family.weight(element))).sum();
        Self::weighted(space, weights, common_weight, measure.curve(k)?, measure)
    }

    /// Every element weighs 1.
    pub fn plain(space: Arc<S>, k: usize, measure: &Measure) -> Result<Self> {
        let common_weight = space.common().len() as u128;
        Self::weighted(space, Vec::new(), common_weight, measure.curve(k)?, measure)
    }

    fn weighted(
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
