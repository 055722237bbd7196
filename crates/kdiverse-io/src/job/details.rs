//! What reports say about an answer besides its value: lists that go with a solution, and late fields.

use super::Answer;
use super::narrowing::Steer;
use crate::problems::{Cell, Fields, Roll, Value, View};

/// The edges that may be visited to count the nodes on either side of every solution.
const SIDES_WORK: usize = 200_000_000;

impl Answer {
    /// What `--near`, `--least` and `--fewest` came to, in exact decimal digits and in the order asked.
    pub fn totals(&self) -> &[String] {
        &self.totals
    }

    /// With `--ties explore`: a proved limit on the pairs in any weakly stable matching.
    pub fn size_bound(&self) -> Option<usize> {
        self.sizes.map(|(_, bound)| bound)
    }

    /// What `--largest` came to, as an assumption.
    pub(super) fn size_rule(&self) -> Option<String> {
        let (size, bound) = self.sizes.filter(|_| self.question.largest)?;
        Some(match size == bound {
            true => format!("only those with the most pairs possible ({size})"),
            false => format!(
                "only those with the most pairs that the search found ({size}; none can have more than {bound})"
            ),
        })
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
            dropped.extend(
                plan.lost.iter().map(|label| Cell::Text(format!("{label} (not in the input)").into())),
            );
            rolls.push(Roll { key: "dropped", heading: "dropped from the plan", items: dropped });
            rolls.push(Roll {
                key: "added",
                heading: "added to the plan",
                items: only_in(solution, &plan.elements),
            });
        }
        rolls
    }

    /// The JSON fields that follow all the others but the solutions.
    pub(crate) fn late_facts(&self) -> Fields {
        let steered = self.question.steering.iter().zip(&self.totals).map(|(steer, total)| {
            let by = steer.flag().trim_start_matches('-');
            Value::Object(vec![("by", Value::Text(by.into())), ("total", Value::Number(total.clone()))])
        });
        let mut facts = self.near_facts();
        facts.extend((!self.totals.is_empty()).then(|| ("steering", Value::List(steered.collect()))));
        facts.extend(self.size_bound().map(|bound| ("size_bound", Value::number(bound))));
        facts
    }
}
