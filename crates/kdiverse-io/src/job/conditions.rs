//! What narrows the solutions: members to hold or to lack, and totals to keep least or most.

use kdiverse::Constraint;

use crate::problems::Subject;
use crate::sense::Sense;
use crate::sentence::{Sentence, say};
use crate::wording::{Phrase, counted, quoted};
use crate::{BestFor, Costs, Member, Plan};

/// A member that every solution must hold, or that none may.
#[derive(Debug, Clone)]
pub(crate) struct Pin {
    pub member: Member,
    pub is_forced: bool,
}

impl Pin {
    pub fn constraints(&self) -> impl Iterator<Item = Constraint> {
        let constraint = if self.is_forced { Constraint::Force } else { Constraint::Forbid };
        self.member.elements.iter().copied().map(constraint)
    }

    pub fn described(&self) -> Sentence {
        say!("{} {}", if self.is_forced { say!("`--force`") } else { say!("`--forbid`") }, self.member.label)
    }
}

/// A total that is to be least or most. What is left is a family again.
#[derive(Debug, Clone)]
pub(crate) enum Steer {
    Fewest,
    Total(Sense, Costs),
    Near(Plan),
    BestFor(BestFor),
}

impl Steer {
    /// Its flag, and an offer to leave that out.
    pub fn flag(&self) -> (&'static str, Sentence) {
        match self {
            Self::Fewest => ("--fewest", say!("[!--fewest]")),
            Self::Total(Sense::Least, _) => ("--least", say!("[!--least]")),
            Self::Total(Sense::Most, _) => ("--most", say!("[!--most]")),
            Self::Near(_) => ("--near", say!("[!--near]")),
            Self::BestFor(_) => ("--best-for", say!("[!--best-for]")),
        }
    }

    /// What sets its solutions apart, given the total that it came to.
    pub fn described(&self, total: &str, subject: &dyn Subject, is_weighted: bool) -> Phrase {
        let words = match (self, total.parse()) {
            (Self::BestFor(side), _) => {
                format!("{} (total rank {total})", subject.extreme_names()[*side as usize])
            }
            (Self::Fewest, _) => format!("with the fewest {} ({total})", subject.nouns().members),
            (Self::Total(sense, costs), _) => {
                let best = if *sense == Sense::Most { "greatest" } else { "least" };
                format!("with the {best} total of {} ({total})", quoted(&costs.field))
            }
            (Self::Near(_), Ok(changes)) if !is_weighted => {
                return Phrase {
                    fixed: format!("nearest the plan ({})", counted(changes, "change")),
                    plain: format!(
                        "nearest the plan ({} dropped or added)",
                        subject.nouns().counted(changes)
                    ),
                };
            }
            (Self::Near(_), _) => format!("nearest the plan (changes of weight {total})"),
        };
        words.into()
    }
}
