//! A question about ideals as a tension problem.

use std::sync::Arc;

use super::ranks;
use crate::family::Poset;
use crate::objective::Objective;
use crate::potential::{self, Tension};
use crate::{Family, Measure, Result};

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
