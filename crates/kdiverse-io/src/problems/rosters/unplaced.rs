//! Everyone who goes short, each with their own reason. A reason is worked out only when its cell is read.

use kdiverse::Side;

use super::Rosters;
use crate::problems::{Cell, Rows, Solution, Table, unused};
use crate::wording::capitalised;

/// A person who could take another place, in one period if that matters.
struct Lack {
    person: u32,
    period: Option<u32>,
    held: u32,
    /// `u32::MAX` is no limit.
    wanted: u32,
}

impl Rosters<'_> {
    /// The table "Unplaced", and where one partner meets one a table of the other side's unmatched. None is empty.
    /// Each starts with the name and ends with the reason.
    pub fn unplaced<'a>(&'a self, solution: &'a Solution) -> Vec<Table<'a>> {
        let others = (!self.are_telling()).then(|| self.unmatched(solution)).flatten();
        self.short(solution).into_iter().chain(others).collect()
    }

    fn short<'a>(&'a self, solution: &'a Solution) -> Option<Table<'a>> {
        let lacks = Some(self.lacks(solution)).filter(|own| !own.is_empty())?;
        let reasons = self.accounts.reasons(Side::Left, solution, self.room(solution));
        let mut rows = Rows::new(lacks);
        rows.columns(&self.person, "", |own| Some(own.person));
        rows.column_if_filled("Period", |own| self.period(own.period));
        rows.column_if_filled("Places", |own| match own.wanted {
            ..=1 | u32::MAX => Cell::Blank,
            wanted => Cell::Text(format!("has {} of {wanted}", own.held).into()),
        });
        rows.column("Reason", move |own| Cell::Text(reasons(own.person, own.period).into()));
        Some(rows.named("Unplaced"))
    }

    fn lacks(&self, solution: &Solution) -> Vec<Lack> {
        let (periods, mut lacks) = (self.cast.periods.len() as u32, Vec::new());
        for (own, &takes) in self.holdings(solution).zip(self.accounts.takes()) {
            let (person, held) = (own.person, own.pairs.len() as u32);
            let wanted = if periods > 0 { takes.min(periods) } else { takes };
            let lack = |period| Lack { person, period, held, wanted };
            if held > 0 && (held >= wanted || wanted == u32::MAX) {
                continue;
            } else if periods > 0 && wanted > 0 && self.accounts.has_choices(person) {
                lacks
                    .extend((0..periods).filter(|&period| own.pair_in(period).is_none()).map(Some).map(lack));
            } else {
                lacks.push(lack(None));
            }
        }
        lacks
    }

    fn unmatched<'a>(&'a self, solution: &'a Solution) -> Option<Table<'a>> {
        let taken = solution.members.iter().map(|&pair| self.place_of(pair));
        let agents =
            Some(Vec::from_iter(unused(self.cast.names[1].len(), taken))).filter(|own| !own.is_empty())?;
        let reasons = self.accounts.reasons(Side::Right, solution, self.room(solution));
        let (mut rows, title) = (Rows::new(agents), &self.cast.titles[1]);
        rows.column(capitalised(title), |&own| (self.place[0].cell)(own));
        rows.columns(&self.place[1..], "", |&own| Some(own));
        rows.column("Reason", move |&own| Cell::Text(reasons(own, None).into()));
        Some(rows.named(format!("Unmatched {title}")))
    }
}
