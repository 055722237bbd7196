//! The best assignments of a named round.

mod aims;
mod assumptions;
mod lot;
mod outcome;
mod reasons;
mod round;
mod subject;
mod timed;
mod total;
mod unmet;
mod unplaced;
mod why;
mod within;

use std::sync::{Arc, OnceLock};

pub use aims::{Aims, Even, GoalName};
use kdiverse::{Assignments, Family, Monitor, Preferences, Shortage};
use timed::TimedChoices;
use total::{Addend, Total};

use super::abilities::Allots;
use super::pairs::{Cast, capacities};
use super::{Fields, Problem, Value, unused};
use crate::explain::explain;
use crate::wording::counted;
use crate::{NamedMarket, Notes, Result};

#[derive(Debug)]
struct Allocation {
    best: Assignments,
    cast: Cast,
    goal: GoalName,
    /// `None` for a round that was stored without a lot.
    seed: Option<u64>,
    /// What counts before the goal, as phrases.
    earlier_aims: Vec<&'static str>,
    is_optional: bool,
    evens_places: bool,
    total: Total,
    /// The worst rank on any list as it was written.
    longest: u32,
    /// The lists as they were written, if the places that they lack are acceptable too.
    written: Option<Preferences>,
    /// Whether any place is acceptable, and not just a pinned one.
    accepts_unlisted: bool,
    /// Each person and place, rising.
    pins: Vec<(u32, u32)>,
    /// Those who would take a place but have none on their lists come first, as a shortage without places.
    shortages: Vec<Shortage>,
    vetoed: Vec<round::Choice>,
    timed: TimedChoices,
    /// How many places each person would take.
    takes: Vec<u32>,
    /// Whether anyone can take several.
    has_several: bool,
    /// The pairs that some of the best have and some lack, rising.
    varying: OnceLock<Vec<u32>>,
}

impl Problem {
    /// Finds all the best assignments of people to places. Only the left side's lists count.
    ///
    /// ```
    /// use kdiverse_io::{GoalName, MarketOptions, Notes, Problem, Question, Source, read_round};
    ///
    /// let mut notes = Notes::new();
    /// let people = Source::bytes("people.csv", b"Name,Choice 1,Choice 2\nAna,Ants,Bees\nBo,Ants,Bees\n".to_vec());
    /// let round = read_round(&people, &MarketOptions::new(), &mut notes)?;
    /// let problem = Problem::assignment(round, GoalName::Total, &Default::default(), &mut notes)?;
    /// assert_eq!(problem.answer(&Question::diverse(2))?.value().as_deref(), Some("4"));
    /// # Ok::<(), kdiverse_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the minimums cannot be met, which names the places; the round is past a limit; or the work is cancelled.
    pub fn assignment(
        named: NamedMarket,
        goal: GoalName,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        Self::assignment_with(named, &Aims::new().goal(goal), monitor, notes)
    }

    /// The same with any aims and seed.
    ///
    /// # Errors
    /// As for [`Problem::assignment`]; or if pins clash, or the aims do not go together.
    pub fn assignment_with(
        named: NamedMarket,
        aims: &Aims,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (terms, core_aims) = (&named.terms, aims.checked(named.terms.scores.is_some())?);
        monitor.begin("pairing the lists").map_err(explain)?;
        round::warn_of_repeats(&named, notes);
        let (round, vetoed) = round::build(&named, aims.seed)?;
        let (cast, round, timed) = (Cast::new(&named), Arc::new(round), TimedChoices::new(&named, notes));
        round::note_unlisted_plan(&named, &round, notes);
        let best = kdiverse::assignments_with(round.clone(), &core_aims, monitor)
            .map_err(|error| unmet::error(error, &named, &round))?;

        let (pairs, wanted) = (0..round.pair_count() as u32, capacities(&named.left));
        let idle = unused(wanted.len(), pairs.clone().map(|pair| round.pair(pair).0));
        let mut listless = Shortage::default();
        listless.people = idle.filter(|&person| wanted[person as usize] > 0).collect();
        listless.wanted = listless.people.len() as u64;
        let written = round::has_unlisted(&named).then(|| named.left.clone());
        let last_written = written.as_ref().map_or(u32::MAX, |lists| round::last_rank(lists, &named));
        let allocation = Allocation {
            cast,
            goal: aims.goal,
            seed: aims.seed,
            earlier_aims: assumptions::earlier_aims(&named, aims),
            is_optional: aims.is_optional,
            evens_places: aims.is_even[Even::Places as usize],
            total: Total::new(terms),
            longest: pairs.map(|pair| best.round().rank(pair)).max().unwrap_or(0).min(last_written),
            written,
            accepts_unlisted: terms.unlisted_last,
            pins: terms.pins.iter().map(|pin| (pin.0, pin.1)).collect(),
            shortages: [listless].into_iter().filter(|own| own.wanted > 0).chain(best.shortages()).collect(),
            vetoed,
            timed,
            has_several: wanted.iter().any(|&most| most > 1),
            takes: wanted,
            varying: OnceLock::new(),
            best,
        };
        let mut assumptions = assumptions::of(&named, aims);
        assumptions.extend(
            (aims.goal != GoalName::Total).then(|| format!("the best have {}", allocation.aim()).into()),
        );
        let on_the_search =
            "a search chose the period in which each pair can be had, so other timetables may be as good";
        assumptions.extend(allocation.best.is_searched().then(|| on_the_search.into()));
        let family = Family::clone(&allocation.best);
        Ok(Self { assumptions, ..Self::new(allocation, family) })
    }

    /// False if these are the best timetables that a search found, and better ones may exist.
    pub fn best_is_proved(&self) -> bool {
        self.size_bound().is_none()
    }

    /// If they are not proved best: the most pairs that any timetable can have.
    pub fn size_bound(&self) -> Option<usize> {
        Some(self.about::<Allocation>()?.bounds()?.0)
    }

    /// Likewise, the best total that any timetable with at least as many pairs can have, in exact decimal digits.
    pub fn total_bound(&self) -> Option<String> {
        Some(self.about::<Allocation>()?.bounds()?.1)
    }

    /// The total rank of the pairs with these keys, or their total score or cost if there are such, in exact decimal
    /// digits. `None` unless this is an assignment problem and has those pairs.
    pub fn total_of(&self, keys: &[u64]) -> Option<String> {
        Some(self.about::<Allocation>()?.total_of(&self.elements(keys)?))
    }

    /// Why people go unplaced in every assignment. Empty if all are placed, or this is another problem.
    pub fn shortages(&self) -> Vec<Shortage> {
        self.about::<Allocation>().map(|own| own.shortages.clone()).unwrap_or_default()
    }
}

impl Allocation {
    /// What the best assignments have.
    fn aim(&self) -> String {
        let best = if self.total.of == Addend::Score { "greatest" } else { "least" };
        let total = format!("the {best} {}", self.total.name());
        match self.goal {
            GoalName::Total => total,
            GoalName::Worst => format!("the best worst rank, and then {total}"),
            GoalName::Top => "the most first choices, then the most second choices, and so on".into(),
        }
    }

    /// What chose among equally good assignments. `is_narrowed` is whether constraints or steering had a say.
    fn decision(&self, is_narrowed: bool) -> String {
        let lot = self.seed.map_or("the order of the rows".into(), |seed| format!("the lot (seed {seed})"));
        if is_narrowed {
            format!("the organiser's conditions decided, or else {lot}")
        } else {
            format!("{lot} decided")
        }
    }

    /// The cost of a best assignment.
    fn least_cost(&self) -> i128 {
        self.cost_of(self.best.total())
    }

    /// A total of the core's as a cost.
    fn cost_of(&self, total: i128) -> i128 {
        if self.total.of == Addend::Rank { total } else { -total }
    }

    /// The limits on the size and on the total, unless these assignments are proved best.
    fn bounds(&self) -> Option<(usize, String)> {
        self.best.bounds().map(|(size, total)| (size, self.total.digits(self.cost_of(total))))
    }

    /// The total of some pairs, in exact decimal digits.
    fn total_of(&self, pairs: &[u32]) -> String {
        let round = self.best.round();
        let cost = |&pair: &u32| round.score(pair).map_or(round.rank(pair).into(), |score| -score);
        self.total.digits(pairs.iter().map(cost).sum())
    }
}

impl Allots for Allocation {
    fn drawn(&self, count: usize) -> Option<usize> {
        lot::drawn(self.seed.unwrap_or(0), count)
    }

    fn periods(&self, solution: &[u32], monitor: &Monitor) -> kdiverse::Result<Vec<u32>> {
        self.best.periods(solution, monitor)
    }

    fn is_searched(&self) -> bool {
        self.best.is_searched()
    }

    fn has_loose_periods(&self) -> bool {
        let is_loose = |pair| self.best.round().settled_period(pair).is_none();
        self.cast.periods.len() > 1
            && self.best.in_all().iter().copied().chain(self.best.in_some()).any(is_loose)
    }

    fn proof(&self) -> Fields {
        let bounds = self.bounds().into_iter().flat_map(|(size, total)| {
            [("size_bound", Value::number(size)), ("total_bound", Value::Number(total))]
        });
        [("best_is_proved", Value::Truth(self.best.bounds().is_none()))].into_iter().chain(bounds).collect()
    }

    fn shortcoming(&self) -> Option<String> {
        let ((size, total), name) = (self.bounds()?, self.total.name());
        let (better, many) = (
            if self.total.of == Addend::Score { "above" } else { "below" },
            if self.is_optional { "" } else { " with as many" },
        );
        Some(format!(
            "none has more than {}, and none{many} has a {name} {better} {total}",
            counted(size, "pair")
        ))
    }
}
