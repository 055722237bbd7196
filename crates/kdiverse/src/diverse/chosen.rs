//! What choosing gives: picks that are not checked yet, and then checked solutions with their value.

use crate::error::ensure;
use crate::family::Pick;
use crate::objective::weighted_value;
use crate::{Certificate, Measure, Result, Solutions};

/// Some solutions, with their value and what is proved about it.
#[derive(Debug, Clone)]
pub struct Diverse {
    pub(crate) solutions: Solutions,
    pub(crate) value: i128,
    pub(crate) bound: i128,
    pub(crate) certificate: Option<Certificate>,
}

impl Diverse {
    /// Checked solutions that a search found, and a proved lower bound on the cost of any. A distance counts as a
    /// negative cost. `weights` has one for each element, or is empty if all weigh 1.
    pub(crate) fn searched(
        solutions: Solutions,
        least_cost: i128,
        measure: &Measure,
        weights: &[u64],
    ) -> Result<Self> {
        let value =
            weighted_value(&solutions, measure, |own| weights.get(own as usize).copied().unwrap_or(1))?;
        ensure(measure.value_of(value) >= least_cost, "the solutions pass their bound")?;
        Ok(Self { solutions, value, bound: measure.value_of(least_cost), certificate: None })
    }

    /// The solutions, repeats included, roughly from the least to the greatest.
    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }

    /// The solutions alone.
    pub fn into_solutions(self) -> Solutions {
        self.solutions
    }

    /// Their value in the measure that was asked for.
    pub fn value(&self) -> i128 {
        self.value
    }

    /// A proved limit on the value: an upper one, or a lower one where a cost is minimised.
    pub fn bound(&self) -> i128 {
        self.bound
    }

    /// Whether the value is proved to be the best possible.
    pub fn is_optimal(&self) -> bool {
        self.value == self.bound
    }

    /// The proof of the bound, if that is a potential's. Other proofs are checked too, but not kept.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}

/// Solutions that are not checked yet, and a proved lower bound on their cost.
pub(super) struct Chosen {
    pub picks: Vec<Pick>,
    pub least_cost: i128,
    pub certificate: Option<Certificate>,
}
