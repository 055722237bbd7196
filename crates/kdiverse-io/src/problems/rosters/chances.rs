//! What a draw among some solutions means for each person.

use kdiverse::Solutions;

use super::Rosters;
use crate::problems::pairs::mean;
use crate::problems::{Cell, Rows, Solution, Table};

/// A person has this pair, or else no place at all, in so many of the solutions.
struct Chance {
    person: u32,
    pair: Option<u32>,
    times: u32,
    is_drawn: bool,
}

impl Rosters<'_> {
    pub fn chances(&self, solutions: &Solutions, drawn: &Solution) -> Table<'_> {
        let mut misses = vec![0; self.cast.names[0].len()];
        for solution in solutions.iter().map(Solution::from) {
            self.holdings(&solution)
                .for_each(|own| misses[own.person as usize] += u32::from(own.pairs.is_empty()));
        }
        let (mut usage, mut chances) = (solutions.usage().iter().peekable(), Vec::new());
        for (got, times) in self.holdings(drawn).zip(misses) {
            let person = got.person;
            while let Some(&(pair, times)) = usage.next_if(|own| (self.ends)(own.0).0 == person) {
                chances.push(Chance { person, pair: Some(pair), times, is_drawn: got.pairs.contains(&pair) });
            }
            chances.extend((times > 0).then_some(Chance {
                person,
                pair: None,
                times,
                is_drawn: got.pairs.is_empty(),
            }));
        }
        let (mut rows, count) = (Rows::new(chances), solutions.len());
        rows.columns(&self.person, "", |own| Some(own.person));
        rows.column("Place", |own| match own.pair {
            Some(pair) => (self.place[0].cell)(self.place_of(pair)),
            None => Cell::Text("(no place)".into()),
        });
        rows.columns(&self.figures, "", |own| own.pair);
        rows.column(format!("Times in {count}"), |own| Cell::Whole(own.times));
        rows.column("Chance in %", move |own| {
            mean(100 * u64::from(own.times), count, 1).map_or(Cell::Blank, Cell::Amount)
        });
        rows.column("Drawn", |own| if own.is_drawn { Cell::Text("yes".into()) } else { Cell::Blank });
        rows.named_in_runs("Chances", |own| own.person)
    }
}
