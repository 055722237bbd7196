//! A family and a measure, as one cost to minimise.

use std::sync::Arc;

use super::distances::{distances, least_distance};
use super::ranks;
use crate::curve::Curve;
use crate::family::{Pick, Poset};
use crate::potential::{self, Tension};
use crate::tally::{Tally, refuse_overflow};
use crate::{Family, Measure, Result};

/// The cost of some picks is the sum of `weight * curve(uses)`, and always fits in an `i128`.
pub(super) struct Objective {
    pub poset: Arc<Poset>,
    /// For each element; empty if all weigh 1.
    weights: Vec<u64>,
    pub common_weight: u128,
    pub curve: Curve,
    pub measure: Measure,
}

impl Objective {
    pub fn new(family: &Family, k: usize, measure: &Measure) -> Result<Self> {
        let curve = measure.curve(k)?;
        let (poset, weights) = match measure {
            Measure::Abs => ranks::nodes_as_elements(family)?,
            _ => (
                family.poset.clone(),
                family.in_some().map_while(|element| Some(family.weights.as_ref()?(element))).collect(),
            ),
        };
        let common_weight = poset.common.iter().map(|&element| u128::from(family.weight(element))).sum();
        let total_weight = weights.iter().map(|&weight| u128::from(weight)).sum::<u128>()
            + (poset.elements.len() - weights.len()) as u128
            + common_weight;
        refuse_overflow(&curve.costs, total_weight)?;
        Ok(Self { poset, weights, common_weight, curve, measure: measure.clone() })
    }

    #[inline]
    pub fn weight(&self, index: usize) -> u64 {
        self.weights.get(index).copied().unwrap_or(1)
    }

    pub fn tally(&self) -> Tally<'_> {
        Tally::new(&self.curve.costs, &self.weights, self.poset.elements.len())
    }

    pub fn k(&self) -> usize {
        self.curve.most() as usize
    }

    /// The tension problem, and a feasible potential to start from.
    pub fn pose(&self) -> (Tension, Vec<i32>) {
        let problem = self.poset.tension(self.curve.clone(), |index| self.weight(index), self.common_weight);
        let mut start = potential::estimate(&problem);
        if self.measure == Measure::Abs {
            // The closed form: half of the solutions at each extreme. The solver only confirms it.
            start[1..problem.node_count - 1].fill(problem.k / 2);
        }
        (problem, start)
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
        distances(picks, self.poset.elements.len(), &self.weights)
    }

    pub fn least_distance(&self, picks: &[Pick]) -> u128 {
        least_distance(picks, self.poset.elements.len(), &self.weights)
    }

    pub fn uses(&self, picks: &[Pick]) -> Vec<u32> {
        let mut uses = vec![0; self.poset.elements.len()];
        picks.iter().flatten().for_each(|&element| uses[element as usize] += 1);
        uses
    }
}
