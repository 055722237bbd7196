//! The solutions that a question's constraints leave.

use kdiverse::{Constraint, Family, Options};

use super::Question;
use super::question::Pin;
use crate::explain::explain;
use crate::problems::{Allocation, Cuts, Matchings, Nouns, Subject};
use crate::text::number::format_signed;
use crate::wording::{counted, quoted};
use crate::{BestFor, Costs, Error, ErrorKind, Plan, Problem, Result};

/// A total that is to be least. What is left is a family again.
#[derive(Debug, Clone)]
pub(crate) enum Steer {
    Fewest,
    Least(Costs),
    Near(Plan),
    BestFor(BestFor),
}

impl Steer {
    pub fn flag(&self) -> &'static str {
        match self {
            Self::Fewest => "--fewest",
            Self::Least(_) => "--least",
            Self::Near(_) => "--near",
            Self::BestFor(_) => "--best-for",
        }
    }

    /// What sets its solutions apart, given the total that it came to.
    pub fn described(&self, total: &str, subject: &dyn Subject, is_weighted: bool) -> String {
        match (self, total.parse()) {
            (Self::BestFor(side), _) => {
                format!("{} (total rank {total})", subject.extreme_names()[*side as usize])
            }
            (Self::Fewest, _) => format!("with the fewest {} ({total})", subject.nouns().members),
            (Self::Least(costs), _) => {
                format!("with the least total of {} ({total})", quoted(&costs.field))
            }
            (Self::Near(_), Ok(changes)) if !is_weighted => {
                format!("nearest the plan ({})", counted(changes, "change"))
            }
            (Self::Near(_), _) => format!("nearest the plan (changes of weight {total})"),
        }
    }
}

impl Problem {
    /// The solutions that a question's `--force`, `--forbid`, `--fairest`, `--near`, `--least` and
    /// `--fewest` leave.
    ///
    /// # Errors
    /// If they contradict each other, which names those that clash; or if they do not apply.
    pub fn family(&self, question: &Question) -> Result<Family> {
        self.narrowed(question).map(|(family, _)| family)
    }

    /// The same, with the total that each kind of steering came to, in exact decimal digits.
    pub(super) fn narrowed(&self, question: &Question) -> Result<(Family, Vec<String>)> {
        let (options, mut totals) = (question.options()?.0, Vec::new());
        let mut family = self.pinned(question, &options)?;
        for steer in &question.steering {
            let total;
            (family, total) = self.steered(&family, steer, &options).map_err(explain)?;
            totals.push(total);
        }
        Ok((family, totals))
    }

    fn pinned(&self, question: &Question, options: &Options) -> Result<Family> {
        self.refuse_absent(question)?;
        let constraints = question.constraints();
        let narrowed = match (question.fairest, self.about::<Matchings>()) {
            (None, _) if constraints.is_empty() => Ok(self.family.clone()),
            (None, _) => self.family.restrict(&constraints),
            (Some(kind), Some(matchings)) => matchings.fairest(kind, &constraints, options),
            (Some(_), None) => return Err(Error::input("--fairest applies only to matchings")),
        };
        narrowed.map_err(|error| match error {
            kdiverse::Error::Contradiction { constraints, .. } => {
                let clashes = |pin: &&Pin| pin.constraints().any(|own| constraints.contains(&own));
                let error =
                    self.contradiction(self.subject.nouns().solution, question.pins.iter().filter(clashes));
                self.with_way_out(error, question)
            }
            error => explain(error),
        })
    }

    /// Refuses to force what no solution can hold at any price.
    pub(super) fn refuse_absent(&self, question: &Question) -> Result<()> {
        match question.pins.iter().find(|pin| pin.is_forced && pin.member.elements.is_empty()) {
            Some(pin) => Err(self.with_overview(self.contradiction(self.subject.nouns().solution, [pin]))),
            None => Ok(()),
        }
    }

    pub(super) fn contradiction<'a>(&self, noun: &str, pins: impl IntoIterator<Item = &'a Pin>) -> Error {
        let flags: Vec<String> = pins.into_iter().map(Pin::to_string).collect();
        let together = if flags.len() > 1 { " together" } else { "" };
        Error::new(ErrorKind::NoSolution, format!("no {noun} meets {}{together}", flags.join(" and ")))
    }

    /// Names the gap that lets in a solution that meets the constraints, if there is one.
    pub(super) fn with_way_out(&self, error: Error, question: &Question) -> Error {
        let allocation = self.about::<Allocation>();
        match allocation.and_then(|own| own.way_to_meet(&question.constraints(), &question.monitor)) {
            Some((cost, Some(flag))) => {
                return error.with_remedy(format!("{cost}, and {} allows it", question.instead(&flag)));
            }
            Some((why, None)) => return error.with_remedy(why),
            None => {}
        }
        let options = Options::new().effort(question.effort).monitor(question.monitor.clone());
        match self.about::<Cuts>().and_then(|cuts| cuts.way_to_meet(&question.constraints(), &options)) {
            Some((cost, flag)) => {
                error.with_remedy(format!("{cost}, and {} allows it", question.instead(&flag)))
            }
            None if self.about::<Cuts>().is_some_and(|cuts| cuts.has_margin()) => {
                error.with_remedy("nothing inside a margin can be cut, so try a smaller --margin or none")
            }
            None => self.with_overview(error),
        }
    }

    fn with_overview(&self, error: Error) -> Error {
        let Nouns { solution, members, .. } = self.subject.nouns();
        error.with_remedy(format!(
            "without the constraints, --overview shows the {members} that are in all, some or none of the {solution}s"
        ))
    }

    fn steered(
        &self,
        family: &Family,
        steer: &Steer,
        options: &Options,
    ) -> kdiverse::Result<(Family, String)> {
        let (family, total, scale) = match steer {
            Steer::Fewest => family.with_least(|_| 1, options).map(|(family, total)| (family, total, 0))?,
            Steer::BestFor(side) => {
                let only_matchings =
                    || kdiverse::Error::Invalid("--best-for applies only to stable matchings".into());
                let (family, total) =
                    self.about::<Matchings>().ok_or_else(only_matchings)?.best_for(*side, family)?;
                (family, total, 0)
            }
            Steer::Least(costs) => {
                let (family, total) = family.with_least(|element| costs.of(element).unwrap_or(0), options)?;
                (family, total, costs.scale)
            }
            Steer::Near(plan) => {
                // Each planned member is a change unless it is kept, and any other is one if it is taken.
                let weight = |element: u32| i128::from(self.weight(element));
                let change = |element| {
                    if plan.elements.binary_search(&element).is_ok() {
                        -weight(element)
                    } else {
                        weight(element)
                    }
                };
                let (family, total) = family.with_least(change, options)?;
                let lost = if self.weight_scale.is_some() { 0 } else { plan.lost.len() as i128 };
                let planned: i128 = plan.elements.iter().copied().map(weight).sum();
                (family, total + planned + lost, self.weight_scale.unwrap_or(0))
            }
        };
        Ok((family, format_signed(total, scale)))
    }
}

impl Pin {
    fn constraints(&self) -> impl Iterator<Item = Constraint> {
        let constraint = if self.is_forced { Constraint::Force } else { Constraint::Forbid };
        self.member.elements.iter().copied().map(constraint)
    }
}

impl Question {
    pub(super) fn constraints(&self) -> Vec<Constraint> {
        self.pins.iter().flat_map(Pin::constraints).collect()
    }

    pub(super) fn is_narrowed(&self) -> bool {
        !self.pins.is_empty() || self.fairest.is_some() || self.is_steered()
    }

    pub(crate) fn is_steered(&self) -> bool {
        !self.steering.is_empty()
    }
}
