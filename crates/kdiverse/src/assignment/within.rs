//! The assignments within a gap of the best total, as a [`Region`] whose answers are checked against the round.

use super::check::AssignmentCheck;
use crate::distances::refuse_large_k;
use crate::diverse::Region;
use crate::family::Shape;
use crate::{Constraint, Diverse, Error, Family, Iter, Measure, Monitor, Options, Result, Solutions};

/// The assignments within a gap of the best. See [`Assignments::within`](super::Assignments::within).
#[derive(Debug, Clone)]
pub struct NearAssignments {
    /// Those that place as many, whatever their total.
    eligible: Family,
    check: AssignmentCheck,
    best_cost: i128,
}

impl NearAssignments {
    pub(super) fn new(eligible: Family, check: AssignmentCheck, best_cost: i128) -> Self {
        Self { eligible, check, best_cost }
    }

    /// Those that also meet some constraints. The gap is still counted from the best of all.
    ///
    /// # Errors
    /// [`Error::Contradiction`] if no assignment that places as many meets them.
    pub fn restrict(&self, constraints: &[Constraint]) -> Result<Self> {
        Ok(Self { eligible: self.eligible.restrict(constraints)?, ..self.clone() })
    }

    /// Lists them lazily, each once, in order of total and best first. Cancelling `monitor` later ends the list
    /// with an error.
    ///
    /// # Errors
    /// [`Error::GapTooSmall`] if the constraints leave none; or if cancelled.
    pub fn iter(&self, monitor: &Monitor) -> Result<Iter> {
        Ok(self.eligible.iter_over(self.region(monitor)?.ranked(monitor)))
    }

    /// The k that are best in a measure, as far as a search finds them. The bound is proved.
    ///
    /// # Errors
    /// As for [`NearAssignments::iter`] and [`Family::diverse_with`]. The `abs` measure does not apply.
    pub fn diverse_with(&self, k: usize, options: &Options) -> Result<Diverse> {
        if options.measure == Measure::Abs {
            return Err(Measure::lacks_ranks());
        }
        if options.measure == Measure::Min {
            refuse_large_k(k)?;
        }
        let curve = options.measure.additive().curve(k)?.costs;
        let region = self.region(&options.monitor)?;
        let (picks, least_cost) = region.choose(&curve, options)?;

        options.monitor.begin("checking")?;
        let solutions: Solutions = picks.iter().map(|pick| region.flows().ids_of(pick)).collect();
        self.eligible.check(&solutions)?;
        self.eligible.widened(Diverse::searched(solutions, least_cost, &options.measure, &[])?, k, options)
    }

    fn region(&self, monitor: &Monitor) -> Result<Region> {
        let Shape::Flows(eligible) = &self.eligible.shape else { unreachable!("assignments are flows") };
        let (round, most_cost) = (&self.check.round, self.check.most_cost);
        let (reduced, least) =
            eligible.within(&|pair| round.cost(pair), most_cost.abs_diff(self.best_cost), monitor)?;
        if least > most_cost {
            return Err(Error::GapTooSmall { gap: least.as_i128().abs_diff(self.best_cost) });
        }
        Ok(Region::new(reduced, &|pair| round.cost(pair), most_cost.saturating_sub(least.as_i128())))
    }
}
