//! Solutions that are pairs, as an organiser hands them out. The left side are the people, and the right the places.

mod chances;
mod changes;
mod loads;
mod movement;
mod people;
mod places;
mod unplaced;

use kdiverse::Side;
pub(crate) use movement::Movement;

use super::obstacles::Accounts;
use super::pairs::{Cast, Paired};
use super::{Cell, Column, Role, Solution, TitledColumn, period_title};

/// What the tables of any solution are made from.
pub(crate) struct Rosters<'a> {
    cast: &'a Cast,
    accounts: &'a dyn Accounts,
    ends: Box<dyn Fn(u32) -> (u32, u32) + Sync + 'a>,
    /// The columns about a person, and about a place. The name comes first.
    person: Vec<TitledColumn<'a>>,
    place: Vec<TitledColumn<'a>>,
    /// The columns about a pair.
    pub figures: Vec<TitledColumn<'a>>,
    /// What someone without a place is.
    pub vacant: &'static str,
    /// Whether text, JSON and the page give the loads as phrases too.
    pub(super) spells_loads: bool,
}

/// What one person has in a solution.
#[derive(Clone, Copy)]
pub(super) struct Holding<'a> {
    pub person: u32,
    pub pairs: &'a [u32],
    /// One for each pair, or none at all.
    periods: &'a [u32],
}

impl Holding<'_> {
    /// Each pair, with its period if there are periods.
    fn seats(self) -> impl Iterator<Item = (u32, Option<u32>)> + Clone {
        self.pairs.iter().enumerate().map(move |(at, &pair)| (pair, self.periods.get(at).copied()))
    }

    fn pair_in(self, period: u32) -> Option<u32> {
        Some(self.pairs[self.periods.iter().position(|&own| own == period)?])
    }
}

impl<'a> Rosters<'a> {
    pub(super) fn new<P: Paired + Accounts>(paired: &'a P, figures: Vec<TitledColumn<'a>>) -> Self {
        let cast = paired.cast();
        let about = |title: &str, side: Side| {
            let name = Column::new(title.to_owned(), Role::Identity, move |agent| cast.name(agent, side));
            [name].into_iter().chain(cast.shown_columns(side))
        };
        let supervisor = cast.groups.as_ref().map(|groups| {
            Column::new("Supervisor".to_owned(), Role::Label, |place| Cell::Text(groups.name_at(place)))
        });
        Self {
            cast,
            accounts: paired,
            ends: Box::new(|pair| paired.ends(pair)),
            person: about("Person", Side::Left).collect(),
            place: about("Place", Side::Right).chain(supervisor).collect(),
            figures,
            vacant: P::VACANT,
            spells_loads: cast.groups.is_some(),
        }
    }

    /// Whether these tables say more than a comparison does, which they do not where one partner meets one.
    pub fn are_telling(&self) -> bool {
        self.spells_loads || self.cast.capacities.iter().any(|&seats| seats > 1)
    }

    fn place_of(&self, pair: u32) -> u32 {
        (self.ends)(pair).1
    }

    /// One for each person, placed or not.
    pub(super) fn holdings<'s>(&self, solution: &'s Solution) -> impl Iterator<Item = Holding<'s>> {
        let (mut pairs, mut periods) = (&solution.members[..], &solution.periods[..]);
        (0..self.cast.names[0].len() as u32).map(move |person| {
            let count = pairs.iter().take_while(|&&pair| (self.ends)(pair).0 == person).count();
            let [pairs, periods] = [&mut pairs, &mut periods].map(|rest| rest.split_off(..count));
            Holding { person, pairs: pairs.unwrap_or_default(), periods: periods.unwrap_or_default() }
        })
    }

    /// The cell for a period, which is blank if there are none.
    fn period(&self, period: Option<u32>) -> Cell<'a> {
        period.map_or(Cell::Blank, |own| Cell::Text(period_title(&self.cast.periods[own as usize]).into()))
    }
}
