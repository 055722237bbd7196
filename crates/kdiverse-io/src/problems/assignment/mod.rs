//! The best assignments of a named round.

mod aims;
mod lot;
mod outcome;
mod reasons;
mod subject;
mod total;
mod within;

use std::sync::Arc;

pub use aims::{Aims, Even, GoalName};
use kdiverse::{Aim, Assignments, Family, Monitor, Preferences, Round, Shortage};
use total::{Addend, Total};

use super::abilities::Allots;
use super::pairs::{Cast, capacities, on_dropped};
use super::{Problem, unlisted, unused};
use crate::explain::explain;
use crate::{NamedMarket, Notes, Result};

#[derive(Debug)]
struct Allocation {
    best: Assignments,
    cast: Cast,
    goal: GoalName,
    /// `None` for a round that was stored without a lot.
    seed: Option<u64>,
    total: Total,
    /// The worst rank on any list.
    longest: u32,
    /// The lists as they were written, if the places that they lack are acceptable too.
    written: Option<Preferences>,
    /// Those who would take a place but have none on their lists come first, as a shortage without places.
    shortages: Vec<Shortage>,
    /// Whether each person would take a place at all.
    takes_part: Vec<bool>,
    /// Whether anyone can take several.
    has_several: bool,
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
        let Aims { goal, seed, .. } = *aims;
        monitor.begin("pairing the lists").map_err(explain)?;
        let (cast, mut assumptions) = (Cast::new(&named), unlisted::assumptions(&named));
        warn_of_repeats(&named, notes);
        let (people, total) = (0..named.left.agent_count() as u32, Total::new(&named.terms));
        let takes_part: Vec<bool> = people.clone().map(|person| named.left.capacity(person) > 0).collect();
        let has_several = people.clone().any(|person| named.left.capacity(person) > 1);
        if capacities(&named.right).iter().all(|&seats| seats == 1) {
            assumptions.push("each place has one seat".into());
        }
        let written = named.terms.unlisted_last.then(|| named.left.clone());
        let absent = takes_part.iter().filter(|&&own| !own).count() as u64;
        assumptions.extend(has_several.then(|| "some people can take several places".into()));
        assumptions
            .extend((absent > 0).then(|| format!("a capacity of 0 leaves out {}", reasons::people(absent))));
        let round = Arc::new(round_of(named)?);
        let aim = match goal {
            GoalName::Total => Aim::Total,
            GoalName::Worst => Aim::Worst,
            GoalName::Top => Aim::Top,
        };
        let best = kdiverse::assignments(round.clone(), aim, monitor)
            .map_err(|error| reasons::unmet(error, &cast))?;

        let (pairs, mut listless) = (0..round.pair_count() as u32, Shortage::default());
        let idle = unused(takes_part.len(), pairs.clone().map(|pair| round.pair(pair).0));
        listless.people = idle.filter(|&person| takes_part[person as usize]).collect();
        listless.wanted = listless.people.len() as u64;
        let shortages = [listless].into_iter().filter(|own| own.wanted > 0).chain(best.shortages()).collect();
        let longest = pairs.map(|pair| round.rank(pair)).max().unwrap_or(0);
        let allocation = Allocation {
            best,
            cast,
            goal,
            seed,
            total,
            longest,
            written,
            shortages,
            takes_part,
            has_several,
        };
        assumptions.extend((goal != GoalName::Total).then(|| format!("the best have {}", allocation.aim())));
        let family = Family::clone(&allocation.best);
        Ok(Self { assumptions, ..Self::new(allocation, family) })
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

fn round_of(NamedMarket { left, right, mut terms, .. }: NamedMarket) -> Result<Round> {
    let (mut lists, mut ranks) = (left, std::mem::take(&mut terms.ranks));
    if terms.unlisted_last {
        let completed = unlisted::completed(&lists, right.agent_count())?;
        if !ranks.is_empty() {
            ranks = unlisted::completed_ranks(&ranks, &lists, &completed)?;
        }
        lists = completed;
    }
    let mut round = Round::new(lists, capacities(&right)).map_err(explain)?;
    if !ranks.is_empty() {
        round = round.with_ranks(ranks).map_err(explain)?;
    }
    if let Some((scores, _)) = terms.scores.take() {
        round = round.with_scores(scores).map_err(explain)?;
    }
    if let Some(groups) = terms.groups.take() {
        round = round.with_groups(terms.group_of.clone(), groups.capacities).map_err(explain)?;
    }
    if !terms.minimums.is_empty() {
        round = round.with_minimums(terms.minimums.clone()).map_err(explain)?;
    }
    Ok(round.without(|person, place| terms.is_vetoed(person, place)))
}

fn warn_of_repeats(named: &NamedMarket, notes: &mut Notes) {
    let mut listed_by = vec![u32::MAX; named.right.agent_count()];
    let entries = (0..named.left.agent_count() as u32)
        .flat_map(|person| named.left.list(person).iter().map(move |&place| (person, place)));
    let repeats = entries
        .filter(|&(person, place)| std::mem::replace(&mut listed_by[place as usize], person) == person);
    let names = repeats.map(|(person, place)| [named.left_names.get(person), named.right_names.get(place)]);
    on_dropped(names, true).into_iter().for_each(|warning| notes.warn(warning));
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

    /// The cost of a best assignment.
    fn least_cost(&self) -> i128 {
        if self.total.of == Addend::Rank { self.best.total() } else { -self.best.total() }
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

    fn periods(&self, _solution: &[u32], _monitor: &Monitor) -> kdiverse::Result<Vec<u32>> {
        Ok(Vec::new())
    }
}
