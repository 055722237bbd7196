//! What the checkers have in common. Every answer passes one before it is returned.
//!
//! Each problem keeps its checker in its own `check.rs`. A checker reads the original input and the
//! answer, and shares no algorithm with the solver, so that one mistake cannot mislead both.

mod flood;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use flood::Flood;
use rayon::prelude::*;

use crate::solutions::Batch;
use crate::{Result, Solutions};

/// Says whether sets of elements solve a problem.
pub(crate) trait Check: Send + Sync {
    /// An internal error unless every solution in the batch is valid.
    fn batch(&self, batch: &Batch) -> Result<()>;

    fn all(&self, solutions: &Solutions) -> Result<()> {
        solutions.batches().par_iter().try_for_each(|batch| self.batch(batch))
    }
}

impl Check for Box<dyn Check> {
    fn batch(&self, batch: &Batch) -> Result<()> {
        (**self).batch(batch)
    }
}
