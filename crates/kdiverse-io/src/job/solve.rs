//! From a question to its answer.

use kdiverse::{Measure, Solutions};
use rayon::prelude::*;

use super::answer::Answer;
use super::conditions::Steer;
use super::goal::Goal;
use super::mode::{Mode, refuse_unfit};
use super::question::Question;
use super::record::Record;
use crate::explain::explain;
use crate::problems::abilities::{ByCapacity, Listing, Shown};
use crate::problems::{Reach, Solution};
use crate::{Error, ErrorKind, Problem, Result};

/// The most members that a listing may hold in memory. A streamed listing has no limit.
const MOST_LISTED_MEMBERS: usize = 1 << 28;

impl Problem {
    /// Solves, checks and gathers whatever the question asks for.
    ///
    /// # Errors
    /// If options do not go together, no solution exists, a limit is passed, or the work is cancelled.
    pub fn answer(&self, question: &Question) -> Result<Answer> {
        let (mut answer, k, options) = (self.survey(question)?, question.k, question.options()?.0);
        (answer.solutions, answer.found) =
            if question.is_listing { answer.list()? } else { answer.choose(k)? };
        question.monitor.begin("comparing").map_err(explain)?;
        answer.figures = answer.solutions.figures();
        if question.steering.iter().any(|steer| matches!(steer, Steer::BestFor(_))) {
            answer.found.available = Some(1);
        } else if answer.figures.distinct < k && answer.reach() == Reach::Family && !self.is_searched() {
            answer.found.available = Some(answer.family.count_up_to(k)).filter(|&count| count < k);
        }
        if question.each_k {
            answer.found.each_k = answer.best_values(1..=k, &options).collect::<Result<_>>()?;
        }
        if let Some(cuts) = self.subject.by_capacity().filter(|_| question.trade_off) {
            let is_plain = Goal::overlap(question) == Goal::Overlap;
            let ask = question.ask(self, if is_plain { options.measure(Measure::Sum) } else { options });
            answer.found.trade_off = cuts.trade_off(&ask).map_err(|error| answer.explained(error))?;
        }
        answer.found.periods = answer.timetables()?;
        answer.with_reasons()?.advised()
    }

    /// Answers only what concerns all the solutions: the count, the overview and the
    /// [family](Answer::family). It chooses none.
    ///
    /// # Errors
    /// As for [`Problem::answer`].
    pub fn survey(&self, question: &Question) -> Result<Answer> {
        refuse_unfit(self, question)?;
        self.unsolved(question)
    }

    /// The answer that a record was taken from. Its solutions and value are not checked again.
    ///
    /// # Errors
    /// If a key is not one of this problem's, or as for [`Problem::answer`].
    pub fn restore(&self, question: &Question, mut record: Record) -> Result<Answer> {
        let foreign = || Error::input("the stored solutions do not belong to this problem");
        let (answer, keys) = (self.unsolved(question)?, std::mem::take(&mut record.solutions));
        let solutions = keys.iter().map(|keys| self.elements(keys).ok_or_else(foreign));
        let solutions: Solutions = solutions.collect::<Result<_>>()?;
        Answer { figures: solutions.figures(), solutions, found: record, ..answer }.with_reasons()?.advised()
    }

    fn unsolved(&self, question: &Question) -> Result<Answer> {
        let (family, totals) = match Mode::of(&*self.subject, question)? {
            Mode::Family => self.narrowed(question)?,
            // The constraints here may well rule out every one of the problem's own solutions.
            _ => self.refuse_absent(question).map(|()| (self.family.clone(), Vec::new()))?,
        };
        let (options, solutions) = (question.options()?.0, Solutions::default());
        let is_hidden =
            |cuts: &&dyn ByCapacity| question.alternatives || cuts.minimum_without_margin().is_some();
        Ok(Answer {
            true_minimum: self
                .subject
                .by_capacity()
                .filter(is_hidden)
                .map_or(Ok(None), ByCapacity::true_minimum)?,
            count: question.count.then(|| family.count_with(&options)).transpose().map_err(explain)?,
            extremes: question.overview.then(|| self.extremes_of(&family, &question.monitor)).transpose()?,
            problem: self.clone(),
            question: question.clone(),
            figures: solutions.figures(),
            family,
            solutions,
            totals,
            found: Record::default(),
            advice: Vec::new(),
            why: Vec::new(),
            selected: None,
            movement: Default::default(),
            spelling: None,
        })
    }
}

impl Answer {
    /// The best k solutions.
    fn choose(&self, k: usize) -> Result<(Solutions, Record)> {
        let (mut found, mut scale) = (Record::default(), self.measure_scale());
        let mut ask = self.question.ask(&self.problem, self.question.options()?.0);
        ask.k = k;
        let chosen = match self.mode() {
            Mode::Family => self.family.diverse_with(k, &ask.options),
            Mode::Sharing { cuts, most } => cuts.cheapest(most, &ask).map(|(cuts, own)| {
                scale = own;
                cuts
            }),
            Mode::Alternatives { cuts, least_side } => {
                cuts.alternatives(least_side, &ask).map(|(cuts, own)| {
                    (scale, found.available) = (own, cuts.are_all.then(|| cuts.chosen.solutions().len()));
                    cuts.chosen
                })
            }
            Mode::Within { gaps, limit } => gaps.choose(limit, &ask),
            Mode::Exploring(matchings) => matchings.explore(self.question.largest, &ask).map(|explored| {
                found.sizes = Some((explored.largest, explored.size_bound));
                found.available = explored.count.filter(|&count| count < k);
                explored.chosen
            }),
        };
        let chosen = chosen.map_err(|error| self.explained(error))?;
        if self.question.largest && found.sizes.is_none() {
            found.sizes = chosen.solutions().get(0).map(|any| (any.len(), any.len()));
        }
        found.worth = Some((chosen.value(), chosen.bound(), scale));
        Ok((chosen.into_solutions(), found))
    }

    /// The periods of each solution's members, if there are periods.
    fn timetables(&self) -> Result<Vec<Vec<u32>>> {
        if self.subject().allots().is_none() {
            return Ok(Vec::new());
        }
        let solutions: Vec<Vec<u32>> = self.solutions.iter().collect();
        let all: Vec<_> =
            solutions.par_iter().map(|own| self.problem.periods(own, &self.question.monitor)).collect();
        let all = all.into_iter().collect::<Result<Vec<_>>>()?;
        Ok(if all.iter().all(Vec::is_empty) { Vec::new() } else { all })
    }

    /// A copy that features the solution with this number from 1, unless one is drawn.
    pub(crate) fn selecting(&self, number: usize) -> Result<Self> {
        let selected =
            Some(number).filter(|own| self.drawn().is_none() && (1..=self.solutions.len()).contains(own));
        Self { selected, ..self.clone() }.with_reasons()
    }

    fn with_reasons(self) -> Result<Self> {
        let Some(explains) = self.subject().explains().filter(|_| !self.question.why.is_empty()) else {
            return Ok(self);
        };
        let (members, periods) =
            self.featured().map(|(_, own)| (own.members, own.periods)).unwrap_or_default();
        let shown = Shown { solution: &members, periods: &periods, is_narrowed: self.is_narrowed() };
        let told = |&person: &u32| explains.why(person, &shown, &self.question.monitor).map_err(explain);
        let why = self.question.why.iter().map(told).collect::<Result<_>>()?;
        Ok(Self { why, ..self })
    }

    /// Up to k solutions, as they come.
    fn list(&self) -> Result<(Solutions, Record)> {
        let (solutions, has_more) = self.listing(|found| held(found))?;
        Ok((solutions, Record { has_more, ..Record::default() }))
    }

    /// Hands the same to `take` as they are found. Gives what it makes of them, and the answer as it then stands.
    pub(crate) fn streamed<T>(
        mut self,
        take: impl FnOnce(&Self, &mut dyn Iterator<Item = Result<Solution>>) -> Result<T>,
    ) -> Result<(T, Self)> {
        let timed = |members| self.problem.timed(members?, &self.question.monitor);
        let (taken, has_more) = self.listing(|found| take(&self, &mut found.map(timed)))?;
        self.found.has_more = has_more;
        Ok((taken, self.advised()?))
    }

    /// Lets `take` find up to k solutions, for as long as the question is not cancelled. Within a gap, it then
    /// says whether more follow, if that is known.
    fn listing<T>(
        &self,
        take: impl FnOnce(&mut dyn Iterator<Item = Result<Vec<u32>>>) -> Result<T>,
    ) -> Result<(T, Option<bool>)> {
        let (monitor, (mut rest, has_more)) = (&self.question.monitor, self.unlisted()?);
        monitor.begin("listing").map_err(explain)?;
        let first = rest.by_ref().take(self.question.k);
        let taken = take(&mut first.map(|solution| monitor.check().and(solution).map_err(explain)))?;
        let is_within = matches!(self.mode(), Mode::Within { .. });
        Ok((taken, is_within.then(|| rest.next().map(|_| true).or(has_more)).flatten()))
    }

    /// The solutions in the order in which a listing has them, found as they are asked for. Cuts above the minimum
    /// are found at once, and may stop after k.
    ///
    /// # Errors
    /// If the constraints leave none within the gap, or the work is cancelled.
    pub fn iter(&self) -> Result<impl Iterator<Item = Result<Vec<u32>>> + Send + use<>> {
        Ok(self.unlisted()?.0.map(|solution| solution.map_err(explain)))
    }

    /// The same, and within a gap whether any follow the last of them, if that is known.
    fn unlisted(&self) -> Result<(Box<Listing>, Option<bool>)> {
        let Mode::Within { gaps, limit } = self.mode() else {
            return Ok((Box::new(self.family.iter()), None));
        };
        let ask = self.question.ask(&self.problem, self.question.options()?.0);
        gaps.list(limit, &ask).map_err(|error| self.explained(error))
    }

    /// The best value for each of some rising k, in the units of the value, with repeats allowed.
    pub(super) fn best_values<'a>(
        &'a self,
        ks: impl Iterator<Item = usize> + 'a,
        options: &'a kdiverse::Options,
    ) -> Box<dyn Iterator<Item = Result<i128>> + 'a> {
        match self.reach() {
            Reach::Beyond => Box::new(ks.map(|k| Ok(self.choose(k)?.1.worth.unwrap_or_default().0))),
            Reach::Family => {
                Box::new(self.family.best_values(ks, options).map(|value| value.map_err(explain)))
            }
        }
    }

    fn explained(&self, error: kdiverse::Error) -> Error {
        let scope = if self.question.within.is_some() { " within the gap" } else { "" };
        self.problem.explained(error, &(self.noun() + scope), &self.question)
    }
}

/// A listing in memory.
fn held(listing: impl Iterator<Item = Result<Vec<u32>>>) -> Result<Solutions> {
    let mut members = 0;
    let within_limit = |solution: Result<Vec<u32>>| {
        members += solution.as_ref().map_or(0, Vec::len) + 16;
        if members > MOST_LISTED_MEMBERS {
            let error = Error::new(ErrorKind::Limit, "so long a list is past the limit for this format");
            return Err(error.with_remedy("write it as text, JSON or CSV"));
        }
        solution
    };
    listing.map(within_limit).collect()
}
