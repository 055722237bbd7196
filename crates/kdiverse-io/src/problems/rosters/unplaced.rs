//! Everyone who goes short, each with their own reason. A reason is worked out only when its cell is read.

use foldhash::HashMap;
use kdiverse::Side;

use super::{Holding, Rosters};
use crate::model::plurals;
use crate::problems::obstacles::Reasons;
use crate::problems::{Cell, Rows, Solution, Table, UNPLACED, period_title, unused};
use crate::wording::{capitalised, joined, spans};

/// How a person goes short. Each has a table.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lack {
    NoPlace,
    TooFew,
    /// They are not counted as left out, since they would take no place.
    NoneWanted,
}

impl Rosters<'_> {
    /// Tables of the people without a place, of those with too few and of those who take none; and where one partner
    /// meets one, of the other side's unmatched. None is empty. A row starts with the name and ends with the reason.
    /// `is_narrowed` is whether constraints or steering had a say in the solution.
    pub fn unplaced<'a>(&'a self, solution: &'a Solution, is_narrowed: bool) -> Vec<Table<'a>> {
        let people = [Lack::NoPlace, Lack::TooFew, Lack::NoneWanted]
            .map(|lack| self.short(solution, is_narrowed, lack));
        let others = (!self.are_telling()).then(|| self.unmatched(solution, is_narrowed));
        people.into_iter().chain(others).flatten().collect()
    }

    fn short<'a>(&'a self, solution: &'a Solution, is_narrowed: bool, lack: Lack) -> Option<Table<'a>> {
        let mut people = self.holdings(solution).filter(|&own| self.lack(own) == Some(lack)).peekable();
        people.peek()?;
        let reasons = self.accounts.reasons(Side::Left, solution, is_narrowed, self.room(solution));
        let mut rows = Rows::new(people);
        rows.columns(&self.person, "", |own| Some(own.person));
        if lack == Lack::TooFew {
            let count = |own: &Holding<'_>| format!("has {} of {}", own.pairs.len(), self.wanted(own.person));
            rows.column("Places", move |own| Cell::Text(count(own).into()));
            if !self.cast.periods.is_empty() {
                let free = |own| format!("free in {}", self.spans(&self.free_periods(own)));
                rows.column("Periods", move |&own| Cell::Text(free(own).into()));
            }
        }
        rows.column("Reason", move |&own| Cell::Text(self.merged(own, &reasons).into()));
        Some(rows.named(match lack {
            Lack::NoPlace => self.without_partner(Side::Left),
            Lack::TooFew => "Short of a place".into(),
            Lack::NoneWanted => "Taking no place".into(),
        }))
    }

    /// How many places a person could have. `u32::MAX` is no limit.
    fn wanted(&self, person: u32) -> u32 {
        let (takes, periods) = (self.accounts.takes()[person as usize], self.cast.periods.len() as u32);
        if periods > 0 { takes.min(periods) } else { takes }
    }

    fn lack(&self, own: Holding<'_>) -> Option<Lack> {
        match (own.pairs.len() as u32, self.wanted(own.person)) {
            (0, 0) => Some(Lack::NoneWanted),
            (0, _) => Some(Lack::NoPlace),
            (held, wanted) => (held < wanted && wanted < u32::MAX).then_some(Lack::TooFew),
        }
    }

    fn free_periods(&self, own: Holding<'_>) -> Vec<u32> {
        unused(self.cast.periods.len(), own.periods.iter().copied()).collect()
    }

    /// Such as "Monday and Wednesday to Friday", for rising periods.
    fn spans(&self, periods: &[u32]) -> String {
        joined(spans(periods, |period| period_title(&self.cast.periods[period as usize])).collect())
    }

    /// Each different reason of a person's once, after its periods unless it holds in all that are free.
    fn merged(&self, own: Holding<'_>, reasons: &Reasons<'_>) -> String {
        if self.cast.periods.is_empty() || !self.accounts.has_choices(own.person) {
            return reasons(own.person, None);
        }
        let mut found = HashMap::<String, Vec<u32>>::default();
        for period in self.free_periods(own) {
            found.entry(reasons(own.person, Some(period))).or_default().push(period);
        }
        if found.len() == 1 {
            return found.into_keys().collect();
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable_by_key(|own| own.1[0]);
        let told = found.iter().map(|(reason, periods)| format!("In {}: {reason}", self.spans(periods)));
        told.collect::<Vec<_>>().join(" ")
    }

    fn unmatched<'a>(&'a self, solution: &'a Solution, is_narrowed: bool) -> Option<Table<'a>> {
        let taken = solution.members.iter().map(|&pair| self.place_of(pair));
        let agents =
            Some(Vec::from_iter(unused(self.cast.names[1].len(), taken))).filter(|own| !own.is_empty())?;
        let reasons = self.accounts.reasons(Side::Right, solution, is_narrowed, self.room(solution));
        let mut rows = Rows::new(agents);
        rows.column(capitalised(&plurals::singular(&self.cast.titles[1])), |&own| (self.place[0].cell)(own));
        rows.columns(&self.place[1..], "", |&own| Some(own));
        rows.column("Reason", move |&own| Cell::Text(reasons(own, None).into()));
        Some(rows.named(self.without_partner(Side::Right)))
    }

    /// Only people can be unplaced, but either side can be unmatched, so that title says which.
    fn without_partner(&self, side: Side) -> String {
        match self.vacant {
            UNPLACED => capitalised(UNPLACED),
            word => format!("{} {}", capitalised(word), self.cast.titles[side as usize]),
        }
    }
}
