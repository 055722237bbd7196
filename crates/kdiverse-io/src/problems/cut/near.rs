//! Cuts above the minimum: the limit that a gap stands for, and the gap that would give more of a choice.

use kdiverse::{Constraint, NearCuts, Options};

use super::Cuts;
use super::paths::explain_path;
use crate::text::number::{Share, percent_covering, percent_nearest};
use crate::{Error, Result};

/// Advice lists dearer cuts only where the edges, times the size of a cut, are at most so many.
const ADVICE_WORK: usize = 500_000;
/// It passes at most so many cuts that are known already, and looks at most so many further.
const MOST_PASSED: usize = 50;
const MOST_AHEAD: usize = 9;

impl Cuts {
    /// The greatest capacity that `--within` allows. `u128::MAX` stands for any.
    pub fn limit(&self, gap: &str) -> Result<u128> {
        if gap.trim().eq_ignore_ascii_case("inf") {
            return Ok(u128::MAX);
        }
        let unusable = |complaint: &str| {
            Error::about(gap, format!("in --within {complaint}")).with_remedy(
                "give 0 or more: an amount such as 2.5, a percentage such as 10%, or inf for any capacity",
            )
        };
        match Share::parse(gap).ok_or_else(|| unusable("is not a number"))? {
            gap if gap.is_negative() => Err(unusable("is negative")),
            gap => Ok(self.minimum.saturating_add(gap.of(self.minimum, self.scale))),
        }
    }

    pub fn near_cuts(&self, constraints: &[Constraint]) -> NearCuts {
        self.problem.near_cuts().restrict(constraints)
    }

    pub fn explain(&self, error: kdiverse::Error) -> Error {
        explain_path(error, self)
    }

    /// How far the mean of k cuts with this total lies above the minimum, in percent.
    pub fn percent_above(&self, total: u128, k: usize) -> String {
        let least = self.minimum.saturating_mul(k as u128);
        if least == 0 { "0".into() } else { percent_nearest(total - least, least) }
    }

    /// The flag that lets in cuts of this capacity.
    fn flag_for(&self, capacity: u128) -> String {
        match self.minimum {
            0 => format!("--within {}", self.amount(capacity)),
            minimum => format!("--within {}%", percent_covering(capacity - minimum, minimum)),
        }
    }

    /// What a cut that meets some constraints costs, in words, with the flag that lets it in.
    pub fn way_to_meet(&self, constraints: &[Constraint], options: &Options) -> Option<(String, String)> {
        let near = self.near_cuts(constraints);
        let (which, cuts) = match near.cheapest(1, u128::MAX, options) {
            Err(kdiverse::Error::OutOfWork) => {
                ("one", near.least_overlap(1, u128::MAX, options).ok()?.solutions().clone())
            }
            listed => ("the cheapest", listed.ok()?.solutions),
        };
        let capacity = self.problem.capacity_of(&cuts.get(0)?)?;
        let cost = format!("{which} cut that meets the constraints has capacity {}", self.amount(capacity));
        Some((cost, self.flag_for(capacity)))
    }

    /// What lies above `limit`, or above the minimum, if that is cheap to know. `size` is that of a cut.
    pub fn outlook(
        &self,
        constraints: &[Constraint],
        limit: Option<u128>,
        known: usize,
        k: usize,
        size: usize,
        options: &Options,
    ) -> Option<Outlook> {
        if known > MOST_PASSED || self.edge_count().saturating_mul(size + 4) > ADVICE_WORK {
            return None;
        }
        let found =
            self.near_cuts(constraints).cheapest(k.min(known + MOST_AHEAD), u128::MAX, options).ok()?;
        let capacities: Vec<u128> =
            found.solutions.iter().filter_map(|cut| self.problem.capacity_of(&cut)).collect();
        let inside = capacities.partition_point(|&capacity| capacity <= limit.unwrap_or(self.minimum));
        match (capacities.get(inside).zip(capacities.last()), found.has_more) {
            (Some((&next, &last)), _) => Some(Outlook {
                inside,
                next: Some(Next {
                    distance: format!(
                        "{} ({}%)",
                        self.amount(next - self.minimum),
                        self.percent_above(next, 1)
                    ),
                    flag: self.flag_for(last),
                    count: capacities.len(),
                }),
            }),
            (None, Some(false)) => Some(Outlook { inside, next: None }),
            (None, _) => None,
        }
    }
}

/// The cuts on either side of a limit.
pub(crate) struct Outlook {
    /// How many lie within it.
    pub inside: usize,
    /// `None` if there is no other cut at any capacity.
    pub next: Option<Next>,
}

/// The cheapest cuts past a limit, in words.
pub(crate) struct Next {
    /// How far the first lies above the minimum.
    pub distance: String,
    /// A flag that lets in at least so many cuts.
    pub flag: String,
    pub count: usize,
}
