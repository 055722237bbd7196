//! What an assignment's total adds up. The solver always seeks the least *cost*, which for a score is its negative.

use crate::Terms;
use crate::text::number::format_signed;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Addend {
    Rank,
    Score,
    Cost,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Total {
    pub of: Addend,
    /// Amounts are units of 10^-scale.
    pub scale: u32,
}

impl Total {
    pub fn new(terms: &Terms) -> Self {
        match terms.scores {
            None => Self { of: Addend::Rank, scale: 0 },
            Some((_, scale)) => {
                Self { of: if terms.are_costs { Addend::Cost } else { Addend::Score }, scale }
            }
        }
    }

    /// What people call it.
    pub fn name(self) -> &'static str {
        match self.of {
            Addend::Rank => "total rank",
            Addend::Score => "total score",
            Addend::Cost => "total cost",
        }
    }

    /// The keys of a pair's amount and of their total, unless those are ranks, which every round reports.
    pub fn keys(self) -> Option<[&'static str; 2]> {
        match self.of {
            Addend::Rank => None,
            Addend::Score => Some(["score", "total_score"]),
            Addend::Cost => Some(["cost", "total_cost"]),
        }
    }

    /// A cost as the input would write it, in exact decimal digits.
    pub fn digits(self, cost: i128) -> String {
        format_signed(if self.of == Addend::Score { -cost } else { cost }, self.scale)
    }
}
