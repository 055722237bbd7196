//! Answering a question.

use kdiverse::{Count, Family, Figures, Solutions};

use super::mode::Choice;
use super::narrowing::Steer;
use super::question::Pin;
use super::{Goal, Mode, Question};
use crate::explain::explain;
use crate::problems::{Reach, Subject};
use crate::text::number::format_signed;
use crate::{Error, Problem, Result};

/// The most members that a listing may hold in memory. A streamed listing has no limit.
const MOST_LISTED_MEMBERS: usize = 1 << 28;

/// Checked solutions, with all that is reported about them.
#[derive(Debug, Clone)]
pub struct Answer {
    pub(crate) problem: Problem,
    pub(crate) question: Question,
    pub(crate) mode: Mode,
    /// What the constraints leave. The solutions lie in it unless the mode reaches beyond.
    /// Writers never see it, so that a problem without one needs no change to them.
    pub(super) family: Family,
    pub(crate) solutions: Solutions,
    pub(crate) figures: Figures,
    /// `None` for a listing.
    pub(crate) worth: Option<Worth>,
    /// How many solutions exist, if that is fewer than were asked for.
    pub(crate) available: Option<usize>,
    pub(crate) count: Option<Count>,
    pub(crate) extremes: Option<[Vec<u32>; 2]>,
    /// The best value for k = 1, 2, ..., if that was asked.
    pub(crate) each_k: Vec<i128>,
    /// What each kind of steering came to, in exact decimal digits.
    pub(super) totals: Vec<String>,
    /// The trade-off's total capacities and overlaps, if it was asked for.
    pub(super) corners: Vec<(u128, i128)>,
    /// Whether a listing within a gap could go on, if that is known.
    pub(super) has_more: Option<bool>,
    /// As in [`Choice`].
    pub(super) sizes: Option<(usize, usize)>,
    /// A line for each way in which the answer is not much of a choice.
    pub(crate) advice: Vec<String>,
}

/// A value and its proved bound, in units of 10^-scale.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Worth {
    pub(crate) value: i128,
    pub(crate) bound: i128,
    pub(crate) scale: u32,
}

impl Worth {
    pub(crate) fn digits(&self, units: i128) -> String {
        format_signed(units, self.scale)
    }
}

impl Problem {
    /// Solves, checks and gathers whatever the question asks for.
    ///
    /// # Errors
    /// If options do not go together, no solution exists, a limit is passed, or the work is cancelled.
    pub fn answer(&self, question: &Question) -> Result<Answer> {
        let mut answer = self.survey(question)?;
        if let Mode::Cheapest { limit } = answer.mode {
            let found =
                self.ask_near_cuts(question, |near, options| near.cheapest(question.k, limit, options))?;
            (answer.solutions, answer.has_more) = (found.solutions, found.has_more);
        } else if let Mode::RelaxedListing { gap } = answer.mode {
            let mut rest = self.ask_relaxed(question, gap, |near, _| near.iter(&question.monitor))?;
            answer.solutions = held(followed(rest.by_ref(), question))?;
            answer.has_more = Some(rest.next().is_some());
        } else if answer.is_listing() {
            answer.solutions = held(answer.listing())?;
        } else {
            let Choice { solutions, scale, sizes, count } = answer.choose(question.k)?;
            answer.worth = Some(Worth { value: solutions.value(), bound: solutions.bound(), scale });
            (answer.solutions, answer.sizes) = (solutions.into_solutions(), sizes);
            answer.available = count.filter(|&count| count < question.k);
        }
        question.monitor.begin("comparing").map_err(explain)?;
        answer.figures = answer.solutions.figures();
        if answer.figures.distinct < question.k && answer.reach() == Reach::Family {
            answer.available =
                Some(answer.family.count_up_to(question.k)).filter(|&count| count < question.k);
        }
        if question.steering.iter().any(|steer| matches!(steer, Steer::BestFor(_))) {
            answer.available = Some(1);
        }
        if question.each_k {
            answer.each_k =
                answer.best_values(1..=question.k, &question.options()?.0).collect::<Result<_>>()?;
        }
        if question.trade_off {
            answer.corners = self.trade_off(question)?;
        }
        answer.advised()
    }

    /// Answers only what concerns all the solutions: the count, the overview and the
    /// [family](Answer::family). It chooses none.
    ///
    /// # Errors
    /// As for [`Problem::answer`].
    pub fn survey(&self, question: &Question) -> Result<Answer> {
        self.survey_in(Mode::resolve(self, question)?, question)
    }

    pub(super) fn survey_in(&self, mode: Mode, question: &Question) -> Result<Answer> {
        let (family, totals) = mode.family(self, question)?;
        let options = question.options()?.0;
        let solutions = Solutions::default();
        Ok(Answer {
            count: question.count.then(|| family.count_with(&options)).transpose().map_err(explain)?,
            extremes: question.overview.then(|| family.extremes()).transpose().map_err(explain)?,
            problem: self.clone(),
            question: question.clone(),
            figures: solutions.figures(),
            mode,
            family,
            solutions,
            worth: None,
            available: None,
            each_k: Vec::new(),
            totals,
            corners: Vec::new(),
            has_more: None,
            sizes: None,
            advice: Vec::new(),
        })
    }
}

/// Up to k of a listing, for as long as the question is not cancelled.
fn followed<I>(listing: I, question: &Question) -> impl Iterator<Item = Result<Vec<u32>>> + use<I>
where
    I: Iterator<Item = kdiverse::Result<Vec<u32>>>,
{
    let monitor = question.monitor.clone();
    let started = monitor.begin("listing");
    listing
        .take(question.k)
        .map(move |solution| started.clone().and(monitor.check()).and(solution).map_err(explain))
}

/// A listing in memory.
fn held(listing: impl Iterator<Item = Result<Vec<u32>>>) -> Result<Solutions> {
    let mut members = 0;
    let within_limit = |solution: Result<Vec<u32>>| {
        members += solution.as_ref().map_or(0, Vec::len) + 16;
        if members > MOST_LISTED_MEMBERS {
            let error =
                Error::new(crate::ErrorKind::Limit, "so long a list is past the limit for this format");
            return Err(error.with_remedy("write it as text, JSON or CSV"));
        }
        solution
    };
    listing.map(within_limit).collect()
}

impl Answer {
    /// The solutions, as element numbers.
    pub fn solutions(&self) -> &Solutions {
        &self.solutions
    }

    /// How much they differ.
    pub fn figures(&self) -> Figures {
        self.figures
    }

    /// Their value in exact decimal digits. A listing has none.
    pub fn value(&self) -> Option<String> {
        self.worth.map(|worth| worth.digits(worth.value))
    }

    /// A proved limit on the value, in exact decimal digits. A listing has none.
    pub fn bound(&self) -> Option<String> {
        self.worth.map(|worth| worth.digits(worth.bound))
    }

    /// Whether the value is proved to be the best possible.
    pub fn is_optimal(&self) -> bool {
        self.worth.is_some_and(|worth| worth.value == worth.bound)
    }

    /// The number of all solutions, if it was asked for.
    pub fn count(&self) -> Option<&Count> {
        self.count.as_ref()
    }

    /// Why the solutions are not much of a choice, if they are not, and the option that helps.
    pub fn advice(&self) -> Option<String> {
        (!self.advice.is_empty()).then(|| self.advice.join(" "))
    }

    pub(super) fn advised(mut self) -> Result<Self> {
        // Advice is not worth more than the least effort.
        self.advice = self.leads(&kdiverse::Options::new().monitor(self.question.monitor.clone()));
        self.question.monitor.check().map(|()| self).map_err(explain)
    }

    /// What the value measures: `sum`, `cov`, `abs`, `min`, `penalty`, `capacity` or `overlap`.
    pub fn measure(&self) -> &'static str {
        self.goal().name()
    }

    /// What was assumed and imposed, as phrases that may hold users' text unescaped.
    pub fn assumptions(&self) -> Vec<String> {
        let steering = self.steering().map(|phrase| format!("only those {phrase}"));
        let pins = self.question.pins.iter().map(Pin::to_string);
        self.problem.assumptions.iter().cloned().chain(pins).chain(steering).chain(self.size_rule()).collect()
    }

    /// A phrase for each step, such as "nearest the plan (2 changes)".
    pub(crate) fn steering(&self) -> impl Iterator<Item = String> {
        let (subject, is_weighted) = (self.subject(), self.problem.weight_scale.is_some());
        let steps = self.question.steering.iter().zip(&self.totals);
        steps.map(move |(steer, total)| steer.described(total, subject, is_weighted))
    }

    /// The elements that no solution of the family holds, rising.
    pub fn in_none(&self) -> Vec<u32> {
        let mut is_used = vec![false; self.subject().element_count()];
        for element in self.in_some().chain(self.in_all().iter().copied()) {
            is_used[element as usize] = true;
        }
        (0..).zip(is_used).filter(|&(_, is_used)| !is_used).map(|(element, _)| element).collect()
    }

    pub(crate) fn in_all(&self) -> &[u32] {
        self.family.in_all()
    }

    pub(crate) fn in_some(&self) -> impl Iterator<Item = u32> {
        self.family.in_some()
    }

    /// Whether a listing that came to so many solutions could go on, if that is known.
    pub(crate) fn has_more_than(&self, count: usize) -> Option<bool> {
        match self.mode {
            Mode::Cheapest { .. } | Mode::RelaxedListing { .. } => self.has_more,
            _ => Some(count >= self.question.k && self.family.count_up_to(count.saturating_add(1)) > count),
        }
    }

    pub(crate) fn subject(&self) -> &dyn Subject {
        &*self.problem.subject
    }

    pub(crate) fn is_listing(&self) -> bool {
        matches!(self.mode, Mode::Listing | Mode::Cheapest { .. } | Mode::RelaxedListing { .. })
    }

    pub(crate) fn goal(&self) -> Goal {
        self.mode.goal(&self.question)
    }

    pub(crate) fn reach(&self) -> Reach {
        self.mode.reach()
    }

    /// What the solutions are, in the singular.
    pub(crate) fn noun(&self) -> String {
        self.mode.noun(self.subject().nouns(), &self.question)
    }

    /// What the value is called.
    pub(crate) fn value_name(&self) -> String {
        self.goal().value_name(self.subject().nouns(), self.problem.weight_scale.is_some())
    }

    /// What the solutions are, if they were chosen for something other than their diversity.
    pub(crate) fn special_title(&self) -> Option<String> {
        self.mode.title(self.solutions.len(), &self.noun(), &self.problem, &self.question)
    }

    /// Up to k solutions of the family, found as they are needed.
    pub(crate) fn listing(&self) -> impl Iterator<Item = Result<Vec<u32>>> + use<> {
        followed(self.family.iter(), &self.question)
    }

    pub(crate) fn work_per_solve(&self) -> Option<usize> {
        self.mode.work_per_solve(&self.problem, &self.question, &self.family)
    }

    /// The best value for each of some rising k, in the units of `worth`, with repeats allowed.
    pub(crate) fn best_values<'a>(
        &'a self,
        ks: impl Iterator<Item = usize> + 'a,
        options: &'a kdiverse::Options,
    ) -> Box<dyn Iterator<Item = Result<i128>> + 'a> {
        if self.reach() == Reach::Beyond {
            return Box::new(ks.map(|k| Ok(self.choose(k)?.solutions.value())));
        }
        Box::new(self.family.best_values(ks, options).map(|value| value.map_err(explain)))
    }

    fn choose(&self, k: usize) -> Result<Choice> {
        self.mode.choose(&self.problem, &self.question, &self.family, k)
    }
}
