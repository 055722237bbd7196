//! Assignments whose total is a little worse than the best.

use kdiverse::{Constraint, Monitor, NearAssignments};

use super::total::Addend;
use super::{Allocation, GoalName};
use crate::text::number::{Share, format_units};
use crate::{Error, Result};

/// A gap is suggested only for a round of at most so many pairs, since each one tried costs a few flows.
const MOST_PAIRS_TO_SUGGEST: usize = 100_000;

impl Allocation {
    /// What `--within` comes to, in the units of the total.
    pub fn gap(&self, text: &str) -> Result<u128> {
        if self.goal == GoalName::Top {
            return Err(Error::input(
                "--within does not go with --goal top, which has no total to stay near",
            )
            .with_remedy("use --goal total or --goal worst"));
        } else if text.trim().eq_ignore_ascii_case("inf") {
            return Ok(u128::MAX);
        }
        let share = Share::parse(text).filter(|share| !share.is_negative()).ok_or_else(|| {
            Error::about(text, "in --within is not a gap")
                .with_remedy("give an amount such as 3, a percentage such as 5%, or inf")
        })?;
        Ok(share.of(self.best.total().unsigned_abs(), self.total.scale))
    }

    /// The worst total that a gap allows, in exact decimal digits, unless it allows any.
    pub fn limit(&self, gap: u128) -> Option<String> {
        Some(self.total.digits(self.least_cost().checked_add_unsigned(gap)?))
    }

    /// What sets the assignments within a gap apart, such as "with a total rank of at most 34".
    pub fn range(&self, gap: u128) -> String {
        let side = if self.total.of == Addend::Score { "least" } else { "most" };
        self.limit(gap).map_or(format!("of any {}", self.total.name()), |limit| {
            format!("with a {} of at {side} {limit}", self.total.name())
        })
    }

    pub fn near(
        &self,
        gap: u128,
        constraints: &[Constraint],
        monitor: &Monitor,
    ) -> kdiverse::Result<NearAssignments> {
        let near = self.best.within(gap, monitor)?;
        if constraints.is_empty() { Ok(near) } else { near.restrict(constraints) }
    }

    /// What the constraints would cost and the flag that allows it, or else why no gap helps.
    pub fn way_to_meet(
        &self,
        constraints: &[Constraint],
        monitor: &Monitor,
    ) -> Option<(String, Option<String>)> {
        match self.near(0, constraints, monitor).and_then(|near| near.iter(monitor)).err()? {
            kdiverse::Error::GapTooSmall { gap, .. } => {
                let gap = format_units(gap, self.total.scale);
                Some((
                    format!("it makes the {} worse by {gap}", self.total.name()),
                    Some(format!("--within {gap}")),
                ))
            }
            kdiverse::Error::Contradiction { .. } => {
                let kept = if self.goal == GoalName::Worst {
                    ", place fewer people or give a worse worst rank"
                } else {
                    " or place fewer people"
                };
                Some((
                    format!("it would break a limit{kept}; to insist on it, change that person's list"),
                    None,
                ))
            }
            _ => None,
        }
    }

    /// A flag whose gap lets in more than `known` assignments and if possible `wanted`, and how many of those.
    pub fn wider(
        &self,
        constraints: &[Constraint],
        known: usize,
        wanted: usize,
        monitor: &Monitor,
    ) -> Option<(String, usize)> {
        let gaps = if self.total.of != Addend::Rank {
            ["1%", "2%", "5%", "10%", "25%", "inf"]
        } else {
            ["1", "2", "3", "5", "10", "inf"]
        };
        let is_cheap = self.best.round().pair_count() <= MOST_PAIRS_TO_SUGGEST && wanted <= 1000;
        let mut found = None;
        for text in gaps.into_iter().filter(|_| is_cheap) {
            let near = self.near(self.gap(text).ok()?, constraints, monitor).ok()?;
            let count = near.iter(monitor).ok()?.take(wanted).count();
            if count > found.as_ref().map_or(known, |&(_, most)| most) {
                found = Some((format!("--within {text}"), count));
            }
            if count == wanted {
                break;
            }
        }
        found
    }
}
