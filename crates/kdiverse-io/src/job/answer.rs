//! An answer, and what it tells a program.

use std::fmt;
use std::sync::{Arc, OnceLock};

use kdiverse::{Count, Family, Figures, Monitor, Solutions};

use super::conditions::Pin;
use super::goal::Goal;
use super::mode::Mode;
use super::question::Question;
use super::record::Record;
use crate::problems::abilities::TrueMinimum;
use crate::problems::{Movement, Solution, Subject, unused};
use crate::sentence::{Change, Sentence};
use crate::text::number::format_signed;
use crate::wording::Phrase;
use crate::{Problem, Why};

/// Checked solutions, with all that is reported about them.
#[derive(Debug, Clone)]
pub struct Answer {
    pub(crate) problem: Problem,
    pub(crate) question: Question,
    /// What the constraints leave. The solutions lie in it unless the mode reaches beyond.
    /// Writers never see it, so that a problem without one needs no change to them.
    pub(super) family: Family,
    pub(crate) solutions: Solutions,
    pub(crate) figures: Figures,
    /// The rest of what solving found. Its own list of solutions is empty.
    pub(crate) found: Record,
    pub(crate) count: Option<Count>,
    pub(crate) extremes: Option<[Solution; 2]>,
    /// Where a margin or a balance keeps the cuts away from it.
    pub(crate) true_minimum: Option<TrueMinimum>,
    /// What each kind of steering came to, in exact decimal digits.
    pub(super) totals: Vec<String>,
    /// A line for each way in which the answer is not much of a choice, in pieces that each offer one way at most.
    pub(super) advice: Vec<Vec<Sentence>>,
    pub(super) why: Vec<Why>,
    /// The number from 1 of the solution that a reader has chosen, which documents for people then lead with.
    pub(crate) selected: Option<usize>,
    /// Worked out when it is first needed, since it compares every two solutions.
    pub(super) movement: OnceLock<Option<Movement>>,
    pub(super) spelling: Option<Arc<dyn Spelling>>,
}

pub(super) trait Spelling: Fn(&[Change]) -> String + Send + Sync {}

impl<F: Fn(&[Change]) -> String + Send + Sync> Spelling for F {}

impl fmt::Debug for dyn Spelling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Spelling")
    }
}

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
        self.found.worth.map(|(value, ..)| self.digits(value))
    }

    /// A proved limit on the value, in exact decimal digits. A listing has none.
    pub fn bound(&self) -> Option<String> {
        self.found.worth.map(|(_, bound, _)| self.digits(bound))
    }

    /// Whether the value is proved to be the best possible. Timetables must be proved best too.
    pub fn is_optimal(&self) -> bool {
        self.found.worth.is_some_and(|(value, bound, _)| value == bound) && self.problem.best_is_proved()
    }

    /// What the value measures: `sum`, `cov`, `abs`, `min`, `penalty`, `capacity` or `overlap`.
    pub fn measure(&self) -> &'static str {
        self.goal().name()
    }

    /// The number of all solutions, if it was asked for.
    pub fn count(&self) -> Option<&Count> {
        self.count.as_ref()
    }

    /// All the solutions that the question's constraints leave.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The elements that no solution of the family holds, rising.
    pub fn in_none(&self) -> Vec<u32> {
        unused(self.subject().element_count(), self.in_some().chain(self.in_all().iter().copied())).collect()
    }

    /// What `--near`, `--least` and `--fewest` came to, in exact decimal digits and in the order asked.
    pub fn totals(&self) -> &[String] {
        &self.totals
    }

    /// With `--ties explore`: a proved limit on the pairs in any weakly stable matching that meets the constraints.
    pub fn size_bound(&self) -> Option<usize> {
        self.found.sizes.map(|(_, bound)| bound)
    }

    /// The greatest capacity that `--within` allows, in exact decimal digits, if it sets one.
    pub fn limit(&self) -> Option<String> {
        self.subject().by_capacity().and(self.worst_allowed())
    }

    /// The worst total rank, score or cost that `--within` allows an assignment, likewise.
    pub fn total_limit(&self) -> Option<String> {
        self.worst_allowed().filter(|_| self.subject().by_capacity().is_none())
    }

    /// With `--alternatives`: the nodes that each cut leaves on both sides at least.
    pub fn least_side(&self) -> Option<usize> {
        if let Mode::Alternatives { least_side, .. } = self.mode() { Some(least_side) } else { None }
    }

    /// With `--alternatives` or `--margin`: the elements of a minimum cut between the terminals themselves, whatever
    /// is forced or forbidden.
    pub fn true_minimum(&self) -> Option<&[u32]> {
        self.true_minimum.as_ref().map(|own| &own.members[..])
    }

    /// With `--draw`: the index from 0 of the solution that the seed draws.
    pub fn drawn(&self) -> Option<usize> {
        self.subject().allots().filter(|_| self.question.draw)?.drawn(self.solutions.len())
    }

    /// For each solution, the number from 0 of each member's period. Empty if there are no periods.
    pub fn periods(&self) -> &[Vec<u32>] {
        &self.found.periods
    }

    /// What `--why` found for each person, in the drawn solution or else the first.
    pub fn why(&self) -> &[Why] {
        &self.why
    }

    /// Whether a listing with `--within` could go on. `None` if the work ran out before that was
    /// known, or this is another kind of answer.
    pub fn has_more(&self) -> Option<bool> {
        self.problem.knowing(self.found.has_more?)
    }

    /// The corners of total capacity against sharing, from the cheapest cuts on, if they were asked for.
    pub fn trade_off(&self) -> Vec<Corner> {
        let corner = |&(total, overlap): &(u128, i128)| {
            let (total_capacity, percent_above) =
                self.subject().by_capacity()?.total_and_percent(total, self.question.k);
            Some(Corner {
                total_capacity,
                overlap: format_signed(overlap, self.measure_scale()),
                percent_above,
            })
        };
        self.found.trade_off.iter().filter_map(corner).collect()
    }

    /// Why the solutions are not much of a choice, if they are not, and the option that helps.
    pub fn advice(&self) -> Option<String> {
        (!self.advice.is_empty()).then(|| self.worded(&Sentence::joined(self.advice_lines(), " ")))
    }

    /// The same in pieces, each with the changes that carry it out together. A piece that only explains has none.
    pub fn advice_sentences(&self) -> impl Iterator<Item = (&Sentence, Vec<Change>)> {
        self.advice.iter().flatten().map(|piece| (piece, piece.offers().flatten().cloned().collect()))
    }

    /// What was assumed and imposed, as phrases that may hold users' text unescaped.
    pub fn assumptions(&self) -> Vec<String> {
        self.assumption_sentences().iter().map(|phrase| self.worded(phrase)).collect()
    }

    /// The same with their options as data.
    pub fn assumption_sentences(&self) -> Vec<Sentence> {
        self.assumed(|own| own.fixed)
    }

    /// The assumptions as the page and the workbook word them.
    pub(crate) fn plain_assumptions(&self) -> Vec<String> {
        self.assumed(|own| own.plain).iter().map(|phrase| self.worded(phrase)).collect()
    }

    fn assumed(&self, wording: fn(Phrase) -> String) -> Vec<Sentence> {
        let size_rule =
            self.found.sizes.filter(|_| self.question.largest).map(|(size, bound)| match size == bound {
                true => format!("with the most pairs possible ({size})"),
                false => format!(
                    "with the most pairs that the search found ({size}; none can have more than {bound})"
                ),
            });
        let narrowing =
            self.steering().map(wording).chain(size_rule).map(|phrase| format!("only those {phrase}").into());
        let pins = self.question.pins.iter().map(Pin::described);
        let rules = match self.mode() {
            Mode::Alternatives { cuts, least_side } => {
                cuts.rules(self.question.k, least_side, self.question.balance.as_deref())
            }
            _ => Vec::new(),
        };
        let own = self.problem.assumptions.iter().cloned().map(wording).filter(|own| !own.is_empty());
        own.chain(rules).map(Sentence::from).chain(pins).chain(narrowing).collect()
    }

    /// What [`Problem::restore`] needs, beside the problem and the question.
    pub fn record(&self) -> Record {
        let keys = |solution: Vec<u32>| solution.into_iter().map(|own| self.problem.key(own)).collect();
        Record { solutions: self.solutions.iter().map(keys).collect(), ..self.found.clone() }
    }

    /// Lets another monitor follow and cancel the writing of this answer.
    #[must_use]
    pub fn with_monitor(self, monitor: Monitor) -> Self {
        Self { question: self.question.monitor(monitor), ..self }
    }

    /// Names options as `spell` does, in place of flags: in the advice, the assumptions and every document.
    #[must_use]
    pub fn with_spelling(self, spell: impl Fn(&[Change]) -> String + Send + Sync + 'static) -> Self {
        Self { spelling: Some(Arc::new(spell)), ..self }
    }

    /// A copy that names options as flags again.
    pub(crate) fn with_flags(&self) -> Self {
        Self { spelling: None, ..self.clone() }
    }

    pub(crate) fn worded(&self, sentence: &Sentence) -> String {
        self.spelling
            .as_ref()
            .map_or_else(|| sentence.as_str().into(), |spell| sentence.worded(&|own| spell(own)))
    }

    pub(crate) fn advice_lines(&self) -> impl Iterator<Item = Sentence> {
        self.advice_lines_without(None)
    }

    /// The same but for one piece.
    pub(crate) fn advice_lines_without(&self, piece: Option<&Sentence>) -> impl Iterator<Item = Sentence> {
        let line = move |pieces: &Vec<_>| {
            Sentence::joined(pieces.iter().filter(|&own| Some(own) != piece).cloned(), " ")
        };
        self.advice.iter().map(line).filter(|line| !line.as_str().is_empty())
    }

    /// A phrase for each step, such as "nearest the plan (2 changes)".
    pub(crate) fn steering(&self) -> impl Iterator<Item = Phrase> {
        let (subject, is_weighted) = (self.subject(), self.problem.weight_scale.is_some());
        let steps = self.question.steering.iter().zip(&self.totals);
        steps.map(move |(steer, total)| steer.described(total, subject, is_weighted))
    }

    pub(crate) fn subject(&self) -> &dyn Subject {
        &*self.problem.subject
    }

    pub(super) fn mode(&self) -> Mode<'_> {
        Mode::of(self.subject(), &self.question).expect("a question has a mode before it has an answer")
    }

    pub(crate) fn goal(&self) -> Goal {
        self.mode().goal(self.subject(), &self.question)
    }

    pub(crate) fn in_all(&self) -> &[u32] {
        self.family.in_all()
    }

    pub(crate) fn in_some(&self) -> impl Iterator<Item = u32> {
        self.family.in_some()
    }

    /// An amount in the units of the value, in exact decimal digits.
    pub(crate) fn digits(&self, units: i128) -> String {
        format_signed(units, self.found.worth.map_or(0, |(.., scale)| scale))
    }

    /// A measure is in units of 10^-scale, by its penalty and its weights.
    pub(super) fn measure_scale(&self) -> u32 {
        self.question.options().map_or(0, |(_, scale)| scale) + self.problem.weight_scale.unwrap_or(0)
    }

    pub(super) fn worst_allowed(&self) -> Option<String> {
        let Mode::Within { gaps, limit } = self.mode() else { return None };
        gaps.worst_allowed(limit)
    }
}
