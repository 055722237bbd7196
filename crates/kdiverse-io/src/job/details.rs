//! What an answer tells the writers: its nouns, the lists that go with a solution, and late fields.

use kdiverse::{Family, Monitor};

use super::answer::{Answer, Corner};
use super::conditions::Steer;
use super::goal::Goal;
use crate::explain::explain;
use crate::problems::{Fields, Movement, Reach, Role, Roll, Solution, Value, View};
use crate::{Costs, Hurdle, Problem, Result, Why};

/// The edges that may be visited to count the nodes on either side of every solution.
const SIDES_WORK: usize = 200_000_000;

impl Problem {
    pub(super) fn timed(&self, members: Vec<u32>, monitor: &Monitor) -> Result<Solution> {
        Ok(Solution { periods: self.periods(&members, monitor)?, members })
    }

    pub(super) fn extremes_of(&self, family: &Family, monitor: &Monitor) -> Result<[Solution; 2]> {
        let [least, greatest] = family.extremes().map_err(explain)?;
        Ok([self.timed(least, monitor)?, self.timed(greatest, monitor)?])
    }
}

impl Answer {
    /// All the solutions, with their periods.
    pub(crate) fn timed(&self) -> impl Iterator<Item = Solution> {
        let periods = self.periods().iter().cloned().chain(std::iter::repeat(Vec::new()));
        self.solutions.iter().zip(periods).map(|(members, periods)| Solution { members, periods })
    }

    /// The solution that is selected or drawn, or else the first, with its number from 1.
    pub(crate) fn featured(&self) -> Option<(usize, Solution)> {
        let index = self.featured_number() - 1;
        let periods = self.periods().get(index).cloned().unwrap_or_default();
        Some((index + 1, Solution { members: self.solutions.get(index)?, periods }))
    }

    pub(crate) fn featured_number(&self) -> usize {
        self.selected.or_else(|| Some(self.drawn()? + 1)).unwrap_or(1)
    }

    /// How different solutions differ in people, if they are about people and that is cheap to know.
    pub(crate) fn movement(&self) -> Option<Movement> {
        *self.movement.get_or_init(|| {
            let rosters = self.subject().rosters().filter(|_| self.figures.distinct > 1)?;
            rosters.movement(&self.solutions, self.timed(), self.figures.min_distance)
        })
    }

    /// How the closest two differ, unless some repeat: "in 3 edges", or "for 5 of the 12 students".
    pub(crate) fn least_difference(&self, adverb: &str) -> Option<String> {
        let least = self.figures.min_distance.filter(|&own| own > 0)?;
        Some(match self.subject().rosters() {
            Some(rosters) => format!("for {adverb}{}", rosters.some_people(self.movement()?.least?)),
            None => format!("in {adverb}{}", self.subject().nouns().counted(least as usize)),
        })
    }

    /// What `--least` or `--most` adds up, and the total that every solution has.
    pub(crate) fn added_up(&self) -> Option<(&Costs, &str)> {
        self.question.steering.iter().zip(&self.totals).find_map(|(steer, total)| match steer {
            Steer::Total(_, costs) => Some((costs, total.as_str())),
            _ => None,
        })
    }

    /// Whether constraints or steering had a say in the solutions.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.question.is_steered() || !self.question.pins.is_empty()
    }

    pub(crate) fn reach(&self) -> Reach {
        self.mode().reach()
    }

    /// What the solutions are, in the singular.
    pub(crate) fn noun(&self) -> String {
        self.mode().noun(self.subject(), &self.question)
    }

    /// What so many of the solutions are, if that is more than their being diverse.
    pub(crate) fn special_title(&self, count: usize) -> Option<String> {
        self.mode().title(count, self.subject(), &self.question)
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
            Reach::Family => self.problem.knowing(
                count >= self.question.k && self.family.count_up_to(count.saturating_add(1)) > count,
            ),
        }
    }

    pub(crate) fn view(&self) -> View {
        let work = self.figures.distinct.saturating_mul(self.subject().element_count());
        View {
            reach: self.reach(),
            counts_sides: self.question.sides || work <= SIDES_WORK,
            names_sides: self.question.sides,
            compares: self.question.alternatives,
        }
    }

    /// The lists that go with a solution. A workbook leaves out the loads, since it has them as numbers.
    pub(crate) fn rolls(&self, solution: &Solution, with_loads: bool) -> Vec<Roll<'_>> {
        let (subject, rosters) = (self.subject(), self.subject().rosters());
        let mut rolls = subject.rolls(&solution.members, self.view());
        rolls.extend(rosters.iter().filter(|_| with_loads).flat_map(|own| own.load_rolls(solution)));
        let near = self.question.steering.iter().rev().find_map(|steer| match steer {
            Steer::Near(plan) => Some(plan),
            _ => None,
        });
        let changes = near.map(|plan| {
            let only_in = |own: &[u32], other: &[u32]| {
                let elements = own.iter().filter(|element| other.binary_search(element).is_err());
                elements.map(|&element| subject.label(element)).collect::<Vec<_>>().into_iter()
            };
            let (planned, members) = (&plan.elements, &solution.members);
            Roll::changes(only_in(planned, members), &plan.lost, only_in(members, planned))
        });
        rolls.extend(changes.or_else(|| rosters?.change_rolls(solution)).into_iter().flatten());
        rolls
    }

    /// The JSON fields that end the document.
    pub(crate) fn last_facts(&self) -> Fields {
        let (subject, mut facts) = (self.subject(), Fields::new());
        let bare = subject.by_capacity().and_then(|cuts| cuts.minimum_without_margin());
        facts.extend(bare.map(|bare| ("min_capacity_without_margin", Value::Number(bare))));
        facts.extend(self.least_side().map(|nodes| ("least_side", Value::number(nodes))));
        if let Some(round) = subject.allots() {
            facts.push(("seed", subject.seed().map_or(Value::Null, Value::number)));
            facts.extend(round.proof());
        }
        if let names @ [_, ..] = subject.period_names() {
            facts.push(("period_names", Value::List(names.iter().cloned().map(Value::Text).collect())));
        }
        if let Some(drawn) = self.drawn() {
            let columns = subject.columns();
            let chance = |&(element, times): &(u32, u32)| {
                let names = columns.iter().filter(|column| column.role == Role::Identity);
                let names = names.map(|column| Value::Text((column.cell)(element).into_text().into()));
                Value::List(names.chain([Value::number(times)]).collect())
            };
            facts.push(("drawn", Value::number(drawn + 1)));
            facts.push(("chances", Value::List(self.solutions.usage().iter().map(chance).collect())));
        }
        let why = self.why().iter().map(|why| why_value(why, subject.allots().is_some()));
        facts.extend((!self.why().is_empty()).then(|| ("why", Value::List(why.collect()))));
        facts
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

fn why_value(why: &Why, has_totals: bool) -> Value {
    let choice = |own: &Hurdle| {
        let mut fields = vec![
            ("place", Value::Text(own.name.clone())),
            ("rank", Value::number(own.rank)),
            ("is_held", Value::Truth(own.is_held)),
        ];
        fields.extend(
            has_totals.then(|| ("extra_total", own.extra_total.clone().map_or(Value::Null, Value::Number))),
        );
        fields.push(("reason", Value::Text(own.reason.clone())));
        Value::Object(fields)
    };
    Value::Object(vec![
        ("person", Value::Text(why.name.clone())),
        ("outcome", Value::Text(why.outcome.clone())),
        ("choices", Value::List(why.choices.iter().map(choice).collect())),
    ])
}
