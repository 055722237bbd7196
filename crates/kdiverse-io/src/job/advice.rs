//! When an answer is not much of a choice: why, and the change to the request that helps.

use kdiverse::Options;

use super::answer::Answer;
use super::conditions::Steer;
use super::goal::Goal;
use super::mode::Mode;
use crate::Result;
use crate::explain::explain;
use crate::problems::abilities::Outlook;
use crate::sentence::{Sentence, say};
use crate::wording::counted;

/// The closest two are near-twins if they are less than the mean distance over this apart.
const TWINS: u128 = 10;
/// A draw among so many gives chances in whole percent.
const FINE_DRAW: usize = 100;

impl Answer {
    pub(super) fn advised(mut self) -> Result<Self> {
        let on_the_choice = match self.question.k {
            _ if self.question.is_listing => Vec::from_iter(self.on_the_listing()),
            // Repeats are how a draw gives one assignment a greater chance than another.
            _ if self.question.draw && self.figures.distinct > 1 => Vec::new(),
            k if self.figures.distinct < k => self.on_repeats(),
            1 => self.on_the_one().unwrap_or_default(),
            _ => Vec::from_iter(self.on_twins()),
        };
        let others = [self.on_plan(), self.on_size(), self.on_the_search(), self.on_chances()];
        let others = self.on_cuts().into_iter().chain(others).map(Vec::from_iter);
        let shortfalls = self.subject().shortfalls().into_iter().map(|line| vec![line]);
        let lines = shortfalls.chain([on_the_choice]).chain(others).filter(|line| !line.is_empty());
        let completed = |piece: Sentence| match self.question.rivals(&piece) {
            Some(rivals) => say!("{} For that, leave out {}.", piece, rivals),
            None => piece,
        };
        self.advice = lines.map(|line| line.into_iter().map(completed).collect()).collect();
        self.question.monitor.check().map(|()| self).map_err(explain)
    }

    fn on_the_listing(&self) -> Option<Sentence> {
        (self.question.within.is_some()
            && self.has_more().is_none()
            && self.subject().by_capacity().is_some())
        .then(|| say!("The work ran out before the next cut was found. A larger `--effort` allows more."))
    }

    fn on_the_one(&self) -> Option<Vec<Sentence>> {
        let is_one_of_several = matches!(self.mode(), Mode::Family) && self.family.in_some().len() > 0;
        let matchings = self.subject().two_sided().filter(|_| is_one_of_several)?;
        Some(matchings.which(&self.solutions.get(0)?, &self.family))
    }

    fn on_size(&self) -> Option<Sentence> {
        let ((largest, _), smallest) = (self.found.sizes?, self.solutions.iter().map(|own| own.len()).min()?);
        let which = if self.figures.distinct > 1 { "the smallest of these" } else { "this" };
        (smallest < largest).then(|| {
            let lead = format!("More could be placed: {which} has {}", counted(smallest, "pair"));
            say!("{}, and [--largest] finds matchings with at least {}.", lead, largest)
        })
    }

    fn on_the_search(&self) -> Option<Sentence> {
        let (limits, effort) = (self.subject().allots()?.shortcoming()?, self.question.more_effort());
        Some(say!(
            "These are the best timetables that a search found, and better ones may exist, but {}. [--effort {}] searches for longer.",
            limits,
            effort
        ))
    }

    fn on_chances(&self) -> Option<Sentence> {
        if !self.question.draw {
            return None;
        } else if self.problem.is_searched() {
            return Some(say!(
                "The lot also steered the search for a timetable, so the chances hold for this seed only."
            ));
        }
        let (used, k) = (self.solutions.usage().len(), self.question.k);
        let is_any_lacking = self.in_all().len() + self.family.in_some().len() > used;
        (matches!(self.mode(), Mode::Family) && is_any_lacking && k < FINE_DRAW).then(|| {
            say!(
                "The draw is among only {}, so some people have no chance of a place that an equally good one would give them. [-k {}] draws among more.",
                counted(k, "assignment"),
                FINE_DRAW
            )
        })
    }

    fn on_plan(&self) -> Option<Sentence> {
        let mut steps = self.question.steering.iter().zip(&self.totals);
        let changes_a_plan = steps.any(|(steer, total)| matches!(steer, Steer::Near(_)) && total != "0");
        if changes_a_plan && self.subject().allots().is_some() {
            return Some(say!(
                "`--near` stays among the best assignments. `--keep PLAN` may move fewer people, at some cost in total."
            ));
        }
        (changes_a_plan && self.subject().two_sided()?.could_prefer_a_plan()).then(|| {
            say!("The tie-break alone may cause these changes. [--prefer-plan] breaks ties in the plan's favour.")
        })
    }

    fn on_repeats(&self) -> Vec<Sentence> {
        let (question, distinct) = (&self.question, self.figures.distinct);
        if let Some(available) = self.found.available.filter(|_| !question.alternatives) {
            return self.on_too_few(available);
        }
        match self.mode() {
            _ if self.problem.is_searched() => {
                vec![say!(
                    "The search found only {}. Another `--seed` may give others.",
                    counted(distinct, "timetable")
                )]
            }
            Mode::Family => {
                let different =
                    say!("[--distinct] gives {} different ones, perhaps at some cost in value.", question.k);
                let apart =
                    self.can_push_apart().then(|| say!("[--measure min] pushes the closest two apart."));
                [say!("Some repeat in this optimum."), different].into_iter().chain(apart).collect()
            }
            Mode::Sharing { .. } => vec![say!("Some cuts repeat. With [--max-share 1] they all differ.")],
            Mode::Alternatives { least_side, .. } => self.on_few_alternatives(least_side),
            Mode::Exploring(_) => {
                let (found, effort) = (counted(distinct, "matching"), question.more_effort());
                vec![say!(
                    "The search found only {}. More may exist: try [--effort {}] or another `--seed`.",
                    found,
                    effort
                )]
            }
            Mode::Within { limit, .. } => match self
                .outlook(Some(limit), distinct)
                .filter(|own| own.inside < question.k)
            {
                Some(outlook) => {
                    let lie = if outlook.inside == 1 { "lies" } else { "lie" };
                    let lead = say!(
                        "Only {} {} within the limit.",
                        counted(outlook.inside, &self.plain_noun()),
                        lie
                    );
                    self.with_hints(lead, outlook.inside, Some(self.beyond(outlook)))
                }
                None if question.distinct => {
                    let left = counted(distinct, &self.plain_noun());
                    vec![say!("The gap leaves only {}. A wider `--within` may leave more.", left)]
                }
                None => vec![say!("Some repeat. [--distinct] makes them differ, as far as the gap allows.")],
            },
        }
    }

    fn on_too_few(&self, available: usize) -> Vec<Sentence> {
        let (is_narrowed, is_sized) = self.limits_on_choice();
        let way_to_more = match (self.outlook(None, available), self.question.steering.last()) {
            (Some(outlook), _) => Some(self.beyond(outlook)),
            _ if is_sized => Some(say!("Leaving out [!--largest] may give more.")),
            (_, Some(steer)) if is_narrowed => Some(say!("Leaving out {} may give more.", steer.flag().1)),
            _ if is_narrowed => Some(say!("Fewer constraints may leave more.")),
            _ => self.subject().way_to_more(available),
        };
        self.with_hints(self.scarcity().unwrap_or_default(), available, way_to_more)
    }

    /// Whether the question's conditions left fewer solutions, and whether their size did.
    fn limits_on_choice(&self) -> (bool, bool) {
        let is_exploring = matches!(self.mode(), Mode::Exploring(_));
        let has_conditions = self.is_narrowed() || self.question.fairest.is_some();
        (has_conditions && (self.had_a_choice() || is_exploring), self.question.largest && is_exploring)
    }

    /// The piece of advice that says how few solutions exist, if that is known.
    pub(crate) fn scarcity(&self) -> Option<Sentence> {
        let available = self.found.available?;
        let exist = if available == 1 { "exists" } else { "exist" };
        let scope = match self.limits_on_choice() {
            (true, _) => " within the constraints",
            (_, true) => " at this size",
            _ => "",
        };
        Some(say!("Only {} {}{}.", counted(available, &self.noun()), exist, scope))
    }

    /// `lead` says that only so many solutions are `available`.
    fn with_hints(&self, lead: Sentence, available: usize, way_to_more: Option<Sentence>) -> Vec<Sentence> {
        let all = (self.figures.distinct < available).then(|| say!("[--distinct] shows them all."));
        [lead].into_iter().chain(all).chain(way_to_more).collect()
    }

    /// Such as "cut" or "assignment".
    fn plain_noun(&self) -> String {
        self.subject().nouns().solution.rsplit(' ').take(1).collect()
    }

    /// Whether there was more than one solution for constraints or steering to choose from.
    fn had_a_choice(&self) -> bool {
        self.problem.family.in_some().len() > 0
    }

    fn outlook(&self, limit: Option<u128>, known: usize) -> Option<Outlook> {
        let gaps =
            self.subject().within_gap().filter(|_| !(self.question.is_steered() && self.had_a_choice()))?;
        // Advice is not worth more than the least effort.
        let ask = self.question.ask(&self.problem, Options::new().monitor(self.question.monitor.clone()));
        gaps.outlook(limit, known, self.solutions.get(0)?.len(), &ask)
    }

    fn beyond(&self, Outlook { next, wider, .. }: Outlook) -> Sentence {
        let with = if self.question.distinct { say!("") } else { say!(" with [--distinct]") };
        let wider = wider.map(|(gap, count)| {
            say!(
                "[--within {}]{} gives {}.",
                gap,
                with,
                counted(count, &format!("different {}", self.plain_noun()))
            )
        });
        Sentence::joined(next.map(Sentence::from).into_iter().chain(wider), " ")
    }

    fn can_push_apart(&self) -> bool {
        !matches!(self.goal(), Goal::Min | Goal::Capacity | Goal::Dearest)
            && self.figures.min_distance.is_some()
    }

    fn on_twins(&self) -> Option<Sentence> {
        let (least, count) = (self.figures.min_distance?, self.solutions.len() as u128);
        let pairs = count * (count - 1) / 2;
        if !self.can_push_apart() || u128::from(least) * TWINS * pairs >= self.figures.sum {
            return None;
        }
        // The mean is of members, which is not what is told of people.
        let mean = self.subject().rosters().is_none().then(|| (self.figures.sum + pairs / 2) / pairs);
        let mean = mean.map_or(String::new(), |mean| format!(", against {mean} on average"));
        let how = self.least_difference("only ").unwrap_or_else(|| "very little".into());
        Some(say!("The closest two differ {}{}. [--measure min] pushes them apart.", how, mean))
    }
}
