//! The checks that every answer passes before it is returned.
//!
//! They read the original input and the answer, and share no algorithm with the solvers.

mod certificate;
mod cut;
mod flood;
mod matching;
mod product;
mod ring;
#[cfg(test)]
mod tests;

pub use certificate::{Certificate, CertifiedArc};
pub(crate) use cut::{CutCheck, least_cut_capacity};
pub(crate) use matching::{MatchingCheck, Stability};
pub(crate) use product::ProductCheck;
pub(crate) use ring::RingCheck;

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
