//! What an answer's value measures, and the words for it.

use super::question::Question;
use crate::MeasureName;
use crate::problems::Nouns;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Sum,
    Cov,
    Abs,
    Penalty,
    /// The total of the cuts' capacities, or the highest.
    Capacity,
    Dearest,
    Min,
    /// What cuts above the minimum share: over every two of them, past an element's first use, or by a penalty.
    Overlap,
    Reuse,
    SharingPenalty,
}

impl Goal {
    /// How a question counts what cuts above the minimum share.
    pub fn overlap(question: &Question) -> Self {
        match question.measure {
            _ if question.penalty.is_some() => Self::SharingPenalty,
            MeasureName::Cov => Self::Reuse,
            _ => Self::Overlap,
        }
    }

    /// The JSON field `measure`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Cov => "cov",
            Self::Abs => "abs",
            Self::Penalty => "penalty",
            Self::Capacity | Self::Dearest => "capacity",
            Self::Min => "min",
            Self::Overlap | Self::Reuse | Self::SharingPenalty => "overlap",
        }
    }

    /// Whether lower is better.
    pub fn is_cost(self) -> bool {
        !matches!(self, Self::Sum | Self::Cov | Self::Abs | Self::Min)
    }

    /// Whether the value is what the solutions cost, and so is news even for one.
    pub fn is_capacity(self) -> bool {
        matches!(self, Self::Capacity | Self::Dearest)
    }

    /// Whether the value is made of the numbers of members that only one of two solutions has.
    pub fn is_difference(self) -> bool {
        matches!(self, Self::Sum | Self::Min)
    }

    /// Whether the value only compares solutions with each other.
    pub fn compares(self) -> bool {
        matches!(self, Self::Sum | Self::Abs | Self::Min | Self::Overlap | Self::Reuse)
    }

    pub fn value_name(self, nouns: Nouns, is_weighted: bool) -> String {
        let weighted = if is_weighted { "weighted " } else { "" };
        match self {
            Self::Sum => format!("total {weighted}difference"),
            Self::Cov => format!("{weighted}{} covered", nouns.members),
            Self::Abs => "total rank distance".into(),
            Self::Penalty | Self::SharingPenalty => format!("total {weighted}penalty"),
            Self::Min => format!("smallest {weighted}difference"),
            Self::Overlap | Self::Reuse => format!("{weighted}overlap"),
            Self::Capacity => "total capacity".into(),
            Self::Dearest => "highest capacity".into(),
        }
    }

    /// What better solutions would do, to end "no 3 cuts ...".
    pub fn improvement(self, value_name: &str) -> String {
        match self {
            Self::Cov => "cover more".into(),
            Self::Dearest => "are all cheaper than the dearest of these".into(),
            _ => format!("have a {} {value_name}", if self.is_cost() { "lower" } else { "greater" }),
        }
    }

    /// How the value is reckoned. It follows a sentence on how two solutions differ.
    pub fn meaning(self, Nouns { member, members, .. }: Nouns) -> String {
        match self {
            Self::Sum => "The total difference adds this up over every two solutions.".into(),
            Self::Cov => format!("The value counts the {members} that at least one solution uses."),
            Self::Abs => {
                "The total rank distance adds up, over every two solutions, how far apart their choices lie."
                    .into()
            }
            Self::Min => "The smallest difference is that between the closest two.".into(),
            Self::Overlap => {
                format!(
                    "The overlap adds up, over every two cuts, the {members} that both have, so less is more varied."
                )
            }
            Self::Reuse => format!("The overlap counts each use of {members} beyond their first."),
            Self::Penalty | Self::SharingPenalty => {
                format!("The total penalty charges each {member} by how many solutions use it.")
            }
            Self::Capacity => "The total capacity adds up the capacities of all the cuts.".into(),
            Self::Dearest => "The highest capacity is that of the dearest cut.".into(),
        }
    }

    /// A total over pairs or over solutions grows with k whatever happens, so a chart shows its mean.
    /// This is the name of what the chart shows.
    pub fn mean_name(self, value_name: &str) -> String {
        match self {
            Self::Sum | Self::Abs => format!("{} between two solutions", value_name.replace("total", "mean")),
            Self::Capacity => "mean capacity of a cut".into(),
            _ => value_name.into(),
        }
    }

    /// What the value of k solutions is divided by for that mean.
    pub fn mean_divisor(self, k: u64) -> u64 {
        match self {
            Self::Sum | Self::Abs => k * (k - 1) / 2,
            Self::Capacity => k,
            _ => 1,
        }
    }
}
