//! What an answer tells the writers: its nouns, the lists that go with a solution, and late fields.

use super::answer::{Answer, Corner};
use super::conditions::Steer;
use super::goal::Goal;
use crate::problems::{Cell, Fields, Reach, Roll, Value, View};

/// The edges that may be visited to count the nodes on either side of every solution.
const SIDES_WORK: usize = 200_000_000;

impl Answer {
    pub(crate) fn reach(&self) -> Reach {
        self.mode().reach()
    }

    /// What the solutions are, in the singular.
    pub(crate) fn noun(&self) -> String {
        self.mode().noun(self.subject(), &self.question)
    }

    /// What the solutions are, if that is more than their being diverse.
    pub(crate) fn special_title(&self) -> Option<String> {
        self.mode().title(self.solutions.len(), self.subject(), &self.question)
    }

    /// What the value is called.
    pub(crate) fn value_name(&self) -> String {
        self.goal().value_name(self.subject().nouns(), self.problem.weight_scale.is_some())
    }

    /// What the trade-off's overlap is called.
    pub(crate) fn overlap_name(&self) -> String {
        Goal::overlap(&self.question).value_name(self.subject().nouns(), self.problem.weight_scale.is_some())
    }

    /// Whether a listing that came to so many solutions could go on, if that is known.
    pub(crate) fn has_more_than(&self, count: usize) -> Option<bool> {
        match self.reach() {
            Reach::Beyond => self.has_more(),
            Reach::Family => {
                Some(count >= self.question.k && self.family.count_up_to(count.saturating_add(1)) > count)
            }
        }
    }

    pub(crate) fn view(&self) -> View {
        let work = self.figures.distinct.saturating_mul(self.subject().element_count());
        View {
            reach: self.reach(),
            counts_sides: self.question.sides || work <= SIDES_WORK,
            names_sides: self.question.sides,
        }
    }

    /// The lists that go with a solution. All solutions of an answer have the same ones.
    pub(crate) fn rolls(&self, solution: &[u32]) -> Vec<Roll<'_>> {
        let mut rolls = self.subject().rolls(solution, self.view());
        let plan = self.question.steering.iter().rev().find_map(|steer| match steer {
            Steer::Near(plan) => Some(plan),
            _ => None,
        });
        if let Some(plan) = plan {
            let only_in = |own: &[u32], other: &[u32]| -> Vec<Cell<'_>> {
                let elements = own.iter().filter(|element| other.binary_search(element).is_err());
                elements.map(|&element| Cell::Text(self.subject().label(element).into())).collect()
            };
            let mut dropped = only_in(&plan.elements, solution);
            dropped
                .extend(plan.lost.iter().map(|own| Cell::Text(format!("{own} (not in the input)").into())));
            let added = only_in(solution, &plan.elements);
            rolls.push(Roll { key: "dropped", heading: "dropped from the plan", items: dropped });
            rolls.push(Roll { key: "added", heading: "added to the plan", items: added });
        }
        rolls
    }

    /// The JSON fields that follow the overview.
    pub(crate) fn late_facts(&self) -> Fields {
        let (question, mut facts) = (&self.question, Fields::new());
        if question.within.is_some() {
            facts.push(("limit", self.worst_allowed().map_or(Value::Null, Value::Number)));
            facts.extend(
                question.is_listing.then(|| ("has_more", self.has_more().map_or(Value::Null, Value::Truth))),
            );
        }
        if question.trade_off {
            let corner = |Corner { total_capacity, overlap, .. }| {
                Value::Object(vec![
                    ("total_capacity", Value::Number(total_capacity)),
                    ("overlap", Value::Number(overlap)),
                ])
            };
            facts.push(("trade_off", Value::List(self.trade_off().into_iter().map(corner).collect())));
        }
        let steered = question.steering.iter().zip(&self.totals).map(|(steer, total)| {
            let by = steer.flag().0.trim_start_matches('-');
            Value::Object(vec![("by", Value::Text(by.into())), ("total", Value::Number(total.clone()))])
        });
        facts.extend((!self.totals.is_empty()).then(|| ("steering", Value::List(steered.collect()))));
        facts.extend(self.size_bound().map(|bound| ("size_bound", Value::number(bound))));
        facts
    }
}
