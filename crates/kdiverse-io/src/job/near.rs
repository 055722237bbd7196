//! The questions about cuts above the minimum.

use kdiverse::{Measure, NearCuts, Options};

use super::{Answer, Goal, Question};
use crate::MeasureName;
use crate::problems::{Cuts, Fields, Value};
use crate::text::number::format_signed;
use crate::{Error, Problem, Result};

/// One corner of `--trade-off`. Each figure is in exact decimal digits.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Corner {
    /// The sum of the capacities of k cuts.
    pub total_capacity: String,
    /// The least that k cuts of that total can share.
    pub overlap: String,
    /// How far their mean capacity lies above the minimum, in percent, to two significant digits or a
    /// whole number.
    pub percent_above: String,
}

impl Problem {
    pub(super) fn cuts_for(&self, flag: &str) -> Result<&Cuts> {
        self.about().ok_or_else(|| {
            Error::input(format!(
                "{flag} applies only to cuts{}",
                if flag == "--within" { " and assignments" } else { "" }
            ))
        })
    }

    /// Puts a question to the cuts that meet the constraints, with their weights.
    pub(super) fn ask_near_cuts<T>(
        &self,
        question: &Question,
        ask: impl FnOnce(&NearCuts, &Options) -> kdiverse::Result<T>,
    ) -> Result<T> {
        let cuts = self.cuts_for("--within")?;
        self.refuse_absent(question)?;
        let mut near = cuts.near_cuts(&question.constraints());
        if self.weight_scale.is_some() {
            near = near.with_weights(|element| self.weight(element));
        }
        let mut options = question.options()?.0;
        if question.penalty.is_none() && question.measure != MeasureName::Cov {
            options = options.measure(Measure::Sum);
        }
        ask(&near, &options).map_err(|error| match error {
            kdiverse::Error::NoCutWithin => {
                self.with_way_out(self.contradiction("cut within the limit", &question.pins), question)
            }
            error => cuts.explain(error),
        })
    }

    /// Each corner's total capacity and overlap, in their units.
    pub(super) fn trade_off(&self, question: &Question) -> Result<Vec<(u128, i128)>> {
        let corners = self.ask_near_cuts(question, |near, options| near.trade_off(question.k, options))?;
        Ok(corners.into_iter().map(|corner| (corner.total_capacity, corner.overlap)).collect())
    }
}

impl Answer {
    /// The corners of total capacity against sharing, from the cheapest cuts on, if they were asked for.
    pub fn trade_off(&self) -> Vec<Corner> {
        let Some(cuts) = self.problem.about::<Cuts>() else { return Vec::new() };
        let scale =
            self.question.options().map_or(0, |(_, scale)| scale) + self.problem.weight_scale.unwrap_or(0);
        let corner = |&(total, overlap): &(u128, i128)| Corner {
            total_capacity: cuts.amount(total),
            overlap: format_signed(overlap, scale),
            percent_above: cuts.percent_above(total, self.question.k),
        };
        self.corners.iter().map(corner).collect()
    }

    /// The greatest capacity that `--within` allows, in exact decimal digits, if it sets one.
    pub fn limit(&self) -> Option<String> {
        Some(self.problem.about::<Cuts>()?.amount(self.mode.limit().filter(|&limit| limit < u128::MAX)?))
    }

    /// Whether a listing with `--within` could go on. `None` if the work ran out before that was
    /// known, or this is another kind of answer.
    pub fn has_more(&self) -> Option<bool> {
        self.has_more
    }

    /// What the trade-off's overlap is called.
    pub(crate) fn overlap_name(&self) -> String {
        Goal::overlap(&self.question).value_name(self.subject().nouns(), self.problem.weight_scale.is_some())
    }

    /// The JSON fields of these questions.
    pub(super) fn near_facts(&self) -> Fields {
        let mut facts = Fields::new();
        if self.question.within.is_some() {
            facts.push(("limit", self.limit().or(self.total_limit()).map_or(Value::Null, Value::Number)));
            facts.extend(
                self.is_listing().then(|| ("has_more", self.has_more.map_or(Value::Null, Value::Truth))),
            );
        }
        let corner = |own: Corner| {
            Value::Object(vec![
                ("total_capacity", Value::Number(own.total_capacity)),
                ("overlap", Value::Number(own.overlap)),
            ])
        };
        facts.extend(
            self.question
                .trade_off
                .then(|| ("trade_off", Value::List(self.trade_off().into_iter().map(corner).collect()))),
        );
        facts
    }
}
