//! The table with a row for each person.

use super::{Holding, Rosters};
use crate::problems::{Cell, Rows, Solution, Table, period_title};
use crate::wording::in_a_row;

impl Rosters<'_> {
    /// The most places that anyone has, and at least 1.
    pub fn most_taken(&self, solution: &Solution) -> usize {
        self.holdings(solution).map(|own| own.pairs.len()).fold(1, usize::max)
    }

    /// It has columns for each period, or else for `most_taken` places. Plans are read back by these titles.
    /// `vacant` is the note on someone without a place.
    pub fn by_person<'a>(
        &'a self,
        solution: &'a Solution,
        most_taken: usize,
        vacant: &'static str,
    ) -> Table<'a> {
        let (mut rows, periods) = (Rows::new(self.holdings(solution)), &self.cast.periods);
        rows.columns(&self.person, "", |own| Some(own.person));
        for slot in 0..if periods.is_empty() { most_taken } else { periods.len() } {
            let ending = match periods.get(slot) {
                Some(period) => format!(", {}", period_title(period)),
                None if most_taken > 1 => format!(" {}", slot + 1),
                None => String::new(),
            };
            let pair = move |own: &Holding<'_>| match periods.is_empty() {
                true => own.pairs.get(slot).copied(),
                false => own.pair_in(slot as u32),
            };
            rows.columns(&self.place, &ending, move |own| Some(self.place_of(pair(own)?)));
            rows.columns(&self.figures, &ending, pair);
        }
        rows.column("Note", move |&own| self.note(own, vacant));
        rows.named("By person")
    }

    /// Says in words what an empty cell leaves unsaid.
    fn note(&self, own: Holding<'_>, vacant: &'static str) -> Cell<'static> {
        let free = (0..).zip(&self.cast.periods).filter(|&(period, _)| own.pair_in(period).is_none());
        match free.map(|(_, name)| period_title(name)).collect::<Vec<_>>() {
            _ if own.pairs.is_empty() => Cell::Text(vacant.into()),
            free if free.is_empty() => Cell::Blank,
            free => Cell::Text(format!("no place in {}", in_a_row(&free)).into()),
        }
    }
}
