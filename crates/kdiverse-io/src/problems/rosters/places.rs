//! The rosters: each place with its people.

use super::Rosters;
use super::loads::Load;
use crate::problems::{Cell, Rows, Solution, Table, period_title, slots};

/// A person at a place, a place that is empty, or a person without a place.
struct Line {
    place: Option<u32>,
    /// Only on a place's first line, so that a column of loads adds up.
    load: Option<Load>,
    person: Option<u32>,
    pair: Option<u32>,
}

impl Rosters<'_> {
    /// A roster for each period. It ends with the people who have no place then.
    pub fn by_place(&self, solution: &Solution) -> Vec<Table<'_>> {
        let loads = self.sorted_loads(solution);
        slots(&self.cast.periods).map(|period| self.roster(solution, period, &loads)).collect()
    }

    fn roster(&self, solution: &Solution, period: Option<u32>, loads: &[Load]) -> Table<'_> {
        let (mut pairs_at, mut idle) = (vec![Vec::new(); self.cast.names[1].len()], Vec::new());
        for own in self.holdings(solution) {
            let mut held = own.seats().filter(|seat| seat.1 == period).peekable();
            if held.peek().is_none() {
                idle.push(Line { place: None, load: None, person: Some(own.person), pair: None });
            }
            held.for_each(|(pair, _)| pairs_at[self.place_of(pair) as usize].push(pair));
        }
        let lines = loads.iter().filter(|load| load.period == period).flat_map(|&load| {
            let pairs = &pairs_at[load.holder as usize];
            (0..pairs.len().max(1)).map(move |at| Line {
                place: Some(load.holder),
                load: (at == 0).then_some(load),
                person: pairs.get(at).map(|&pair| (self.ends)(pair).0),
                pair: pairs.get(at).copied(),
            })
        });
        let mut rows = Rows::new(lines.chain(idle));
        rows.column("Place", |own| own.place.map_or(Cell::Text("(no place)".into()), &self.place[0].cell));
        rows.columns(&self.place[1..], "", |own| own.place);
        rows.column_if_filled("Period", move |_| self.period(period));
        rows.columns(&self.person, "", |own| own.person);
        rows.columns(&self.figures, "", |own| own.pair);
        Self::add_load(&mut rows, |own| own.load);
        let when = period.map(|own| format!(", {}", period_title(&self.cast.periods[own as usize])));
        rows.named_in_runs(format!("By place{}", when.unwrap_or_default()), |own| own.place)
    }
}
