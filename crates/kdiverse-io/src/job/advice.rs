//! When an answer is not much of a choice: why, and the flag that helps.

use kdiverse::Options;

use super::narrowing::Steer;
use super::{Answer, Goal, Mode};
use crate::problems::{Allocation, Cuts, Matchings, Outlook};
use crate::request::clashes::clashing;
use crate::wording::counted;

/// The closest two are near-twins if they are less than the mean distance over this apart.
const TWINS: u128 = 10;

impl Answer {
    /// A line for each weakness.
    pub(super) fn leads(&self, options: &Options) -> Vec<String> {
        let on_the_choice = match self.mode {
            Mode::Listing | Mode::RelaxedListing { .. } => None,
            Mode::Cheapest { .. } => self.has_more.is_none().then(|| {
                "The work ran out before the next cut was found. A larger --effort allows more.".into()
            }),
            _ if self.figures.distinct < self.question.k => self.on_repeats(options),
            _ if self.question.k == 1 => self.on_the_one(),
            _ => self.on_twins(),
        };
        let leads = [on_the_choice, self.on_hugging(), self.on_tie_break(), self.on_size()];
        self.subject().shortfalls().into_iter().chain(leads.into_iter().flatten()).collect()
    }

    fn on_the_one(&self) -> Option<String> {
        let is_one_of_several = self.mode == Mode::Diverse && self.family.in_some().len() > 0;
        self.problem
            .about::<Matchings>()
            .filter(|_| is_one_of_several)?
            .which(&self.solutions.get(0)?, &self.family)
    }

    fn on_size(&self) -> Option<String> {
        let ((largest, _), smallest) =
            (self.sizes?, self.solutions.iter().map(|solution| solution.len()).min()?);
        let which = if self.figures.distinct > 1 { "the smallest of these" } else { "this" };
        (smallest < largest).then(|| {
            let pairs = counted(smallest, "pair");
            format!("More could be placed: {which} has {pairs}, and --largest finds weakly stable matchings with at least {largest}.")
        })
    }

    fn on_tie_break(&self) -> Option<String> {
        let mut steps = self.question.steering.iter().zip(&self.totals);
        let changes_a_plan = steps.any(|(steer, total)| matches!(steer, Steer::Near(_)) && total != "0");
        (changes_a_plan && self.problem.about::<Matchings>()?.could_prefer_a_plan()).then(|| {
            "The tie-break alone may cause these changes. --prefer-plan breaks ties in the plan's favour."
                .into()
        })
    }

    fn on_repeats(&self, options: &Options) -> Option<String> {
        let (k, distinct) = (self.question.k, self.figures.distinct);
        let Some(available) = self.available else {
            if let Some(limit) = self.mode.limit()
                && let Some(outlook) =
                    self.outlook(Some(limit), distinct, options).filter(|own| own.inside < k)
            {
                let lie = if outlook.inside == 1 { "lies" } else { "lie" };
                let shown = if distinct < outlook.inside { " --distinct shows them all." } else { "" };
                return Some(format!(
                    "Only {} {lie} within the limit.{shown} {}",
                    counted(outlook.inside, "cut"),
                    self.beyond(outlook)
                ));
            }
            let apart = self.can_push_apart().then(|| {
                format!(" {} pushes the closest two apart.", self.question.instead("--measure min"))
            });
            return self.mode.advice_on_repeats(distinct, &self.question).or(Some(format!(
                "Some repeat in this optimum. --distinct gives {k} different ones, perhaps at some cost in value.{}",
                apart.unwrap_or_default()
            )));
        };
        let is_narrowed = self.question.is_narrowed() && self.had_a_choice();
        let outlook = self.outlook(None, available, options);
        let allocation = self.problem.about::<Allocation>().filter(|_| !self.question.is_steered());
        let wider = allocation
            .and_then(|own| own.wider(&self.question.constraints(), available, k, &self.question.monitor));
        let wider = wider.map(|(flag, count)| {
            let with = if self.question.distinct { "" } else { " with --distinct" };
            format!(
                "{}{with} gives {}.",
                self.question.instead(&flag),
                counted(count, "different assignment")
            )
        });
        let way_to_more = match outlook {
            None if wider.is_some() => wider,
            _ if self.question.largest && self.mode == Mode::Exploring => {
                Some("Leaving out --largest may give more.".into())
            }
            Some(outlook) => Some(self.beyond(outlook)),
            None if is_narrowed => Some(match self.question.steering.last() {
                Some(steer) => format!("Leaving out {} may give more.", steer.flag()),
                None => "Fewer constraints may leave more.".into(),
            }),
            None => self
                .subject()
                .way_to_more(available)
                .map(|(flag, gain)| format!("{}{gain}.", self.question.instead(flag))),
        };
        let hints = [(distinct < available).then(|| "--distinct shows them all.".into()), way_to_more];
        let hints: String = hints.into_iter().flatten().map(|hint| format!(" {hint}")).collect();
        let exist = if available == 1 { "exists" } else { "exist" };
        let scope = match is_narrowed {
            true => " within the constraints",
            false if self.question.largest && self.mode == Mode::Exploring => " at this size",
            false => "",
        };
        Some(format!("Only {} {exist}{scope}.{hints}", counted(available, &self.noun())))
    }

    /// Whether there was more than one solution for constraints or steering to choose from.
    fn had_a_choice(&self) -> bool {
        self.problem.family.in_some().len() > 0
    }

    fn outlook(&self, limit: Option<u128>, known: usize, options: &Options) -> Option<Outlook> {
        let (cuts, size) = (self.problem.about::<Cuts>()?, self.solutions.get(0)?.len());
        let is_worth_it = size > 0 && !(self.question.is_steered() && self.had_a_choice());
        is_worth_it.then(|| {
            cuts.outlook(&self.question.constraints(), limit, known, self.question.k, size, options)
        })?
    }

    fn beyond(&self, outlook: Outlook) -> String {
        outlook.next.map_or("No other cut exists, at any capacity.".into(), |next| {
            format!(
                "The next lies {} above the minimum. {}{} gives {}.",
                next.distance,
                self.question.instead(&next.flag),
                if self.question.distinct { "" } else { " with --distinct" },
                counted(next.count, "different cut")
            )
        })
    }

    fn can_push_apart(&self) -> bool {
        let is_chosen = matches!(self.mode, Mode::Diverse | Mode::Exploring);
        is_chosen && self.goal() != Goal::Min && self.figures.min_distance.is_some()
    }

    fn on_twins(&self) -> Option<String> {
        let (least, count) = (self.figures.min_distance?, self.solutions.len() as u128);
        let pairs = count * (count - 1) / 2;
        (self.can_push_apart() && u128::from(least) * TWINS * pairs < self.figures.sum).then(|| {
            format!(
                "The closest two differ in only {}, against {} on average. {} pushes them apart.",
                self.subject().nouns().counted(least as usize),
                (self.figures.sum + pairs / 2) / pairs,
                self.question.instead("--measure min")
            )
        })
    }

    fn on_hugging(&self) -> Option<String> {
        // A margin could swallow what is forced, forbidden or planned.
        let is_planned = self.question.steering.iter().any(|steer| matches!(steer, Steer::Near(_)));
        let is_free = self.question.pins.is_empty() && !is_planned;
        let cuts = self.problem.about::<Cuts>().filter(|_| is_free && !self.is_listing())?;
        cuts.advice_on_hugging(
            &self.solutions,
            self.figures.distinct,
            self.question.max_share.map_or(1, |most| self.question.k.div_ceil(most)),
        )
    }
}

impl super::Question {
    /// A flag with its value, and those that were given but do not go with it.
    pub(super) fn instead(&self, flag: &str) -> String {
        match &clashing(flag, &self.flags())[..] {
            [] => flag.into(),
            rivals => format!("{flag}, in place of {},", rivals.join(" and ")),
        }
    }
}
