//! How a solution differs from the plan to keep.

use kdiverse::Side;

use super::Rosters;
use crate::problems::{Cell, Roll, Rows, Solution, Table, in_period};

/// A place, and its period if that is known.
type Seat = (u32, Option<u32>);

/// What changes for one person.
pub(in crate::problems) struct Change<'a> {
    pub person: u32,
    dropped: Vec<Seat>,
    /// The names of their places in the plan that the input no longer has.
    closed: Vec<&'a str>,
    added: Vec<Seat>,
    is_placed: bool,
}

impl Change<'_> {
    /// Whether they lose something that the plan gave them, if only its period. Otherwise they only gain.
    pub fn is_move(&self) -> bool {
        !self.dropped.is_empty() || !self.closed.is_empty()
    }
}

impl<'a> Rosters<'a> {
    /// One for each person for whom anything changes. `None` without a plan.
    pub(in crate::problems) fn changes(&self, solution: &Solution) -> Option<Vec<Change<'a>>> {
        let plan = self.cast.plan.as_ref()?;
        let (mut pairs, mut closed, mut changes) = (&plan.pairs[..], &plan.closed[..], Vec::new());
        for own in self.holdings(solution) {
            let planned = pairs.split_off(..pairs.iter().take_while(|pair| pair.0 == own.person).count())?;
            let closed = closed.split_off(..closed.iter().take_while(|pair| pair.0 == own.person).count())?;
            let was = planned.iter().map(|&(_, place, period)| (place, period));
            let now = own.seats().map(|(pair, period)| (self.place_of(pair), period));
            let is_kept =
                |was: Seat, now: Seat| was.0 == now.0 && was.1.zip(now.1).is_none_or(|(a, b)| a == b);
            let change = Change {
                person: own.person,
                dropped: was.clone().filter(|&was| !now.clone().any(|now| is_kept(was, now))).collect(),
                closed: closed.iter().map(|pair| &*pair.1).collect(),
                added: now.filter(|&now| !was.clone().any(|was| is_kept(was, now))).collect(),
                is_placed: !own.pairs.is_empty(),
            };
            changes.extend((change.is_move() || !change.added.is_empty()).then_some(change));
        }
        Some(changes)
    }

    fn seat(&self, (place, period): Seat) -> String {
        in_period(self.cast.label(place, Side::Right).into(), period, &self.cast.periods)
    }

    /// The pairs that are dropped and added, if there is a plan.
    pub fn change_rolls(&self, solution: &Solution) -> Option<[Roll<'static>; 2]> {
        let changes = self.changes(solution)?;
        let labels = |seats: for<'c> fn(&'c Change<'_>) -> &'c [Seat]| {
            changes.iter().flat_map(move |own| {
                let person = self.cast.label(own.person, Side::Left);
                seats(own).iter().map(move |&seat| format!("{person}: {}", self.seat(seat)))
            })
        };
        Some(Roll::changes(
            labels(|own| &own.dropped),
            &self.cast.plan.as_ref()?.lost,
            labels(|own| &own.added),
        ))
    }

    /// A row for each person who must be told, if there is a plan.
    pub fn moves(&self, solution: &Solution) -> Option<Table<'_>> {
        let mut rows = Rows::new(self.changes(solution)?);
        let joined = |seats: &[Seat], closed: &[&str]| {
            let closed = closed.iter().map(|place| format!("{place} (not in the input)"));
            Cell::Text(
                seats.iter().map(|&own| self.seat(own)).chain(closed).collect::<Vec<_>>().join(" + ").into(),
            )
        };
        rows.columns(&self.person, "", |own| Some(own.person));
        rows.column("Change", |own| {
            let change = match (own.is_move(), own.added.is_empty()) {
                (false, _) => "gains a place",
                (true, false) => "moves",
                (true, true) if own.is_placed => "loses a place",
                (true, true) => return Cell::Text(format!("is now {}", self.vacant).into()),
            };
            Cell::Text(change.into())
        });
        rows.column("From", move |own| joined(&own.dropped, &own.closed));
        rows.column("To", move |own| joined(&own.added, &[]));
        Some(rows.named("Who moves"))
    }
}
