//! Cuts above the minimum: the limit that a gap stands for, and the gap that would give more of a choice.

use kdiverse::{Diverse, NearCuts};

use super::cuts::Cuts;
use crate::problems::abilities::{Ask, ByCapacity, Listing, Outlook, WithinGap};
use crate::sentence::{Sentence, say};
use crate::text::number::{Share, percent_covering};
use crate::{Error, Result};

/// Advice lists dearer cuts only where the edges, times the size of a cut, are at most so many.
const ADVICE_WORK: usize = 500_000;
/// It passes at most so many cuts that are known already, and looks at most so many further.
const MOST_PASSED: usize = 50;
const MOST_AHEAD: usize = 9;

impl Cuts {
    /// The cuts at any capacity that meet the constraints, with their weights.
    pub(super) fn minimal_cuts(&self, ask: &Ask) -> NearCuts {
        let cuts = self.problem.near_cuts().restrict(&ask.constraints);
        if ask.weights.is_empty() { cuts } else { cuts.with_weights(|element| ask.weights[element as usize]) }
    }

    /// The gap that lets in cuts of this capacity.
    fn gap_for(&self, capacity: u128) -> String {
        match self.minimum {
            0 => self.amount(capacity),
            minimum => format!("{}%", percent_covering(capacity - minimum, minimum)),
        }
    }
}

/// A limit is the greatest capacity. `u128::MAX` stands for any.
impl WithinGap for Cuts {
    fn limit(&self, gap: &str) -> Result<u128> {
        if gap.trim().eq_ignore_ascii_case("inf") {
            return Ok(u128::MAX);
        }
        let unusable = |complaint: &str| {
            Error::about(gap, say!("in `--within` {}", complaint)).with_remedy(
                "give 0 or more: an amount such as 2.5, a percentage such as 10%, or inf for any capacity",
            )
        };
        match Share::parse(gap).ok_or_else(|| unusable("is not a number"))? {
            gap if gap.is_negative() => Err(unusable("is negative")),
            gap => Ok(self.minimum.saturating_add(gap.of(self.minimum, self.scale))),
        }
    }

    fn worst_allowed(&self, limit: u128) -> Option<String> {
        (limit < u128::MAX).then(|| self.amount(limit))
    }

    fn range(&self, limit: u128, gap: &str) -> String {
        if limit == u128::MAX {
            "of any capacity".into()
        } else {
            format!("within {} of {}", gap.trim(), self.the_minimum())
        }
    }

    fn choose(&self, limit: u128, ask: &Ask) -> kdiverse::Result<Diverse> {
        let choose = if ask.is_min { NearCuts::farthest_apart } else { NearCuts::least_overlap };
        choose(&self.minimal_cuts(ask), ask.k, limit, &ask.options)
    }

    fn list(&self, limit: u128, ask: &Ask) -> kdiverse::Result<(Box<Listing>, Option<bool>)> {
        let found = self.minimal_cuts(ask).cheapest(ask.k, limit, &ask.options)?;
        Ok((Box::new(found.solutions.iter().map(Ok).collect::<Vec<_>>().into_iter()), found.has_more))
    }

    fn way_to_meet(&self, ask: &Ask) -> Option<Sentence> {
        let cuts = self.problem.near_cuts().restrict(&ask.constraints);
        let (which, found) = match cuts.cheapest(1, u128::MAX, &ask.options) {
            Err(kdiverse::Error::OutOfWork) => {
                ("one", cuts.least_overlap(1, u128::MAX, &ask.options).map(Diverse::into_solutions))
            }
            listed => ("the cheapest", listed.map(|own| own.solutions)),
        };
        let Some(capacity) = found.ok().and_then(|found| self.problem.capacity_of(&found.get(0)?)) else {
            let remedy = say!("nothing inside a margin can be cut, so try a smaller `--margin` or none");
            return self.has_margin().then_some(remedy);
        };
        let cost = format!("{which} cut that meets the constraints has capacity {}", self.amount(capacity));
        Some(say!("{}, and [--within {}] allows it", cost, self.gap_for(capacity)))
    }

    fn outlook(&self, limit: Option<u128>, known: usize, size: usize, ask: &Ask) -> Option<Outlook> {
        if size == 0 || known > MOST_PASSED || self.edge_count().saturating_mul(size + 4) > ADVICE_WORK {
            return None;
        }
        let found =
            self.minimal_cuts(ask).cheapest(ask.k.min(known + MOST_AHEAD), u128::MAX, &ask.options).ok()?;
        let capacities: Vec<u128> =
            found.solutions.iter().filter_map(|cut| self.problem.capacity_of(&cut)).collect();
        let inside = capacities.partition_point(|&capacity| capacity <= limit.unwrap_or(self.minimum));
        // A cut with more free vertices than it takes is no minimum cut, though it costs no more.
        let inside = if limit.is_none() { inside.min(known) } else { inside };
        let Some((&next, &last)) = capacities.get(inside).zip(capacities.last()) else {
            let next = Some("No other cut exists, at any capacity.".into());
            return (found.has_more == Some(false)).then_some(Outlook { inside, next, wider: None });
        };
        let (excess, (_, percent)) = (self.amount(next - self.minimum), self.total_and_percent(next, 1));
        let next = Some(format!("The next lies {excess} ({percent}%) above the minimum."));
        Some(Outlook { inside, next, wider: Some((self.gap_for(last), capacities.len())) })
    }
}
