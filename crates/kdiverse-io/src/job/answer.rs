//! Answering a question.

use kdiverse::{Count, Diverse, Family, Figures, Solutions};

use super::explain::{explain, explain_path};
use super::problem::pin_flag;
use super::{MeasureName, Problem, Question, Subject};
use crate::number::format_units;
use crate::wording::counted;
use crate::{Error, Result};

/// The most members that a listing may hold in memory. A streamed listing has no limit.
const MOST_LISTED_MEMBERS: usize = 1 << 28;

/// Checked solutions, with all that is reported about them.
#[derive(Debug, Clone)]
pub struct Answer {
    pub(crate) problem: Problem,
    pub(crate) question: Question,
    /// What the constraints leave. With `--max-share` or explored ties, solutions lie outside it.
    pub(crate) family: Family,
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
        format!("{}{}", if units < 0 { "-" } else { "" }, format_units(units.unsigned_abs(), self.scale))
    }
}

impl Problem {
    /// Solves, checks and gathers whatever the question asks for.
    ///
    /// # Errors
    /// If options do not go together, no solution exists, a limit is passed, or the work is cancelled.
    pub fn answer(&self, question: &Question) -> Result<Answer> {
        let mut answer = self.begin_answer(question)?;
        if question.is_listing {
            let mut members = 0;
            let listing = answer.listing().map(|solution| {
                members += solution.as_ref().map_or(0, Vec::len) + 16;
                let error = || {
                    Error::new(crate::ErrorKind::Limit, "so long a list is past the limit for this format")
                };
                if members > MOST_LISTED_MEMBERS {
                    Err(error().with_remedy("write it as text, JSON or CSV"))
                } else {
                    solution
                }
            });
            answer.solutions = listing.collect::<Result<_>>()?;
        } else {
            let (chosen, scale) = answer.choose(question.k)?;
            answer.worth = Some(Worth { value: chosen.value(), bound: chosen.bound(), scale });
            answer.solutions = chosen.into_solutions();
        }
        question.monitor.begin("comparing").map_err(explain)?;
        answer.figures = answer.solutions.figures();
        if answer.figures.distinct < question.k && answer.is_from_family() {
            answer.available =
                Some(answer.family.count_up_to(question.k)).filter(|&count| count < question.k);
        }
        if question.each_k {
            answer.each_k = (1..=question.k).map(|k| answer.best_value(k)).collect::<Result<_>>()?;
        }
        Ok(answer)
    }

    /// An answer that has no solutions yet.
    pub(crate) fn begin_answer(&self, question: &Question) -> Result<Answer> {
        self.refuse_mismatches(question)?;
        let family = if question.max_share.is_some() { self.family.clone() } else { self.family(question)? };
        let options = question.options()?.0;
        let solutions = Solutions::default();
        Ok(Answer {
            count: question.count.then(|| family.count_with(&options)).transpose().map_err(explain)?,
            extremes: question.overview.then(|| family.extremes()).transpose().map_err(explain)?,
            problem: self.clone(),
            question: question.clone(),
            figures: solutions.figures(),
            family,
            solutions,
            worth: None,
            available: None,
            each_k: Vec::new(),
        })
    }

    fn refuse_mismatches(&self, question: &Question) -> Result<()> {
        let given = |flags: &[(bool, &'static str)]| flags.iter().find(|flag| flag.0).map(|flag| flag.1);
        let Question { distinct, each_k, is_listing, .. } = *question;
        let (has_penalty, has_measure) = (question.penalty.is_some(), question.measure != MeasureName::Sum);
        let [forbids, forces] = [false, true].map(|kind| question.pins.iter().any(|pin| pin.1 == kind));
        let clash = if question.k == 0 {
            return Err(Error::input("k must be at least 1"));
        } else if question.max_share.is_some() {
            let flags = [
                (is_listing, "--list"),
                (distinct, "--distinct"),
                (forces, "--force"),
                (has_penalty, "--penalty"),
            ];
            given(&flags)
                .or(given(&[(self.weight_scale.is_some(), "--weight")]))
                .map(|flag| ["--max-share", flag])
        } else if self.exploring().is_some() {
            let about_one = [
                (is_listing, "--list"),
                (question.count, "--count"),
                (question.overview, "--overview"),
                (each_k, "--each-k"),
            ];
            let narrowing =
                [(forces, "--force"), (forbids, "--forbid"), (question.fairest.is_some(), "--fairest")];
            given(&about_one).or(given(&narrowing)).map(|flag| ["--ties explore", flag])
        } else {
            (is_listing && each_k)
                .then_some(["--list", "--each-k"])
                .or((has_penalty && has_measure).then_some(["--penalty", "--measure"]))
        };
        clash.map_or(Ok(()), |[a, b]| {
            Err(Error::input(format!("{a} does not go with {b}")).with_remedy("leave one of them out"))
        })
    }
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

    /// Why there are fewer different solutions than were asked for, and the option that helps.
    pub fn advice(&self) -> Option<String> {
        let (subject, k) = (&*self.problem.subject, self.question.k);
        if self.question.is_listing || self.figures.distinct == k {
            return None;
        } else if self.question.max_share.is_some() {
            return Some("Some cuts repeat. With --max-share 1 they all differ.".into());
        } else if self.problem.exploring().is_some() {
            return Some(format!(
                "The search found only {}. More may exist: try --effort 10 or another --seed.",
                counted(self.figures.distinct, "matching")
            ));
        }
        let Some(available) = self.available else {
            return Some(format!(
                "Some repeat in this optimum. --distinct gives {k} different ones, perhaps at some cost in value."
            ));
        };
        let exist = format!(
            "Only {} {}",
            counted(available, &self.noun()),
            if available == 1 { "exists" } else { "exist" }
        );
        let mut hints = Vec::new();
        if self.figures.distinct < available {
            hints.push("--distinct shows them all");
        }
        let is_narrowed = !self.question.pins.is_empty() || self.question.fairest.is_some();
        match subject {
            _ if is_narrowed => hints.push("Fewer constraints may leave more"),
            Subject::Cut(cut) if cut.minimum > 0 => {
                hints.push("--max-share 1 finds the cheapest cuts that share nothing, minimum or not")
            }
            Subject::Match(market) if market.ties.is_some() => {
                hints.push("--ties explore finds more by breaking the ties in other ways")
            }
            Subject::Match(_) if available == 1 => {
                hints.push("If some choices are really equal, write them as ties and use --ties explore")
            }
            _ => {}
        }
        let scope = if is_narrowed { " within the constraints" } else { "" };
        Some(format!("{exist}{scope}.{}", hints.iter().map(|hint| format!(" {hint}.")).collect::<String>()))
    }

    /// What the solutions are, in the singular.
    pub(crate) fn noun(&self) -> String {
        let noun = self.problem.subject.solution_noun();
        match self.question.fairest {
            _ if self.question.max_share.is_some() => noun.replace("minimum ", ""),
            _ if self.problem.exploring().is_some() => format!("weakly {noun}"),
            Some(fairest) => format!("{fairest} {noun}"),
            None => noun.into(),
        }
    }

    /// What the value measures: `sum`, `cov`, `abs`, `penalty` or `capacity`.
    pub fn measure(&self) -> &'static str {
        match &self.question {
            Question { max_share: Some(_), .. } => "capacity",
            Question { penalty: Some(_), .. } => "penalty",
            Question { measure, .. } => measure.name(),
        }
    }

    /// What was assumed and imposed, as phrases that may hold users' text unescaped.
    pub fn assumptions(&self) -> Vec<String> {
        self.problem.assumptions.iter().cloned().chain(self.question.pins.iter().map(pin_flag)).collect()
    }

    /// The elements that no solution of the family holds, rising.
    pub fn in_none(&self) -> Vec<u32> {
        let mut is_unused = vec![true; self.problem.subject.element_count()];
        self.family
            .in_some()
            .chain(self.family.in_all().iter().copied())
            .for_each(|element| is_unused[element as usize] = false);
        (0..).zip(is_unused).filter(|entry| entry.1).map(|entry| entry.0).collect()
    }

    pub(crate) fn is_from_family(&self) -> bool {
        self.question.max_share.is_none() && self.problem.exploring().is_none()
    }

    /// Up to k solutions of the family, found as they are needed.
    pub(crate) fn listing(&self) -> impl Iterator<Item = Result<Vec<u32>>> + use<> {
        let monitor = self.question.monitor.clone();
        let started = monitor.begin("listing");
        let solutions = self.family.iter().take(self.question.k);
        solutions.map(move |solution| started.clone().and(monitor.check()).and(solution).map_err(explain))
    }

    /// The best value for another k, in the units of `worth`, with repeats allowed.
    pub(crate) fn best_value(&self, k: usize) -> Result<i128> {
        match self.is_from_family() {
            true => self.family.best_value(k, &self.question.options()?.0).map_err(explain),
            false => Ok(self.choose(k)?.0.value()),
        }
    }

    /// The choice, and the scale of its value.
    fn choose(&self, k: usize) -> Result<(Diverse, u32)> {
        let (options, penalty_scale) = self.question.options()?;
        let chosen = match (&*self.problem.subject, self.question.max_share, self.problem.exploring()) {
            (Subject::Cut(cut), Some(most), _) => {
                let spared: Vec<u32> =
                    self.question.pins.iter().flat_map(|pin| &pin.0.elements).copied().collect();
                let cuts = cut.sparing(&spared)?.cheapest_with_max_share(k, most, &options);
                return Ok((cuts.map_err(|error| explain_path(error, cut))?, cut.scale));
            }
            (_, Some(_), _) => return Err(Error::input("--max-share applies only to cuts")),
            (Subject::Match(market), _, Some(seed)) => market.market.explore_ties(k, seed, &options),
            _ => self.family.diverse_with(k, &options),
        };
        Ok((chosen.map_err(explain)?, penalty_scale + self.problem.weight_scale.unwrap_or(0)))
    }
}
