//! How many people each place and each supervisor has, and may have.

use kdiverse::Side;

use super::Rosters;
use crate::Names;
use crate::problems::obstacles::{Obstacle, Room};
use crate::problems::{Cell, Roll, Rows, Solution, Table, in_period, slots};

/// A place or a supervisor, in one period if there are periods.
#[derive(Clone, Copy)]
pub(super) struct Load {
    pub holder: u32,
    pub period: Option<u32>,
    pub people: u32,
    /// `u32::MAX` is no limit.
    capacity: u32,
    minimum: u32,
}

impl Rosters<'_> {
    /// Each place in each period that it runs in, in that order.
    fn place_loads(&self, solution: &Solution) -> Vec<Load> {
        let offer = |&[holder, period, capacity, minimum]: &[u32; 4]| Load {
            holder,
            period: Some(period),
            people: 0,
            capacity,
            minimum,
        };
        let empty = match &self.cast.offers[..] {
            [] => self.in_every_period(&self.cast.capacities, &self.cast.minimums),
            offers => offers.iter().map(offer).collect(),
        };
        self.filled(empty, solution, |place| place)
    }

    /// The same by name, as a reader looks a place up. The input's order may be only that of first mention.
    pub(super) fn sorted_loads(&self, solution: &Solution) -> Vec<Load> {
        let mut loads = self.place_loads(solution);
        loads.sort_by_cached_key(|load| sort_key(&self.cast.names[Side::Right as usize].get(load.holder)));
        loads
    }

    fn supervisor_loads(&self, solution: &Solution) -> Option<(&Names, Vec<Load>)> {
        let groups = self.cast.groups.as_ref()?;
        let empty = self.in_every_period(&groups.capacities, &[]);
        Some((&groups.names, self.filled(empty, solution, |place| groups.of_place[place as usize])))
    }

    fn in_every_period(&self, capacities: &[u32], minimums: &[u32]) -> Vec<Load> {
        let loads = (0..).zip(capacities).flat_map(|(holder, &capacity)| {
            let minimum = minimums.get(holder as usize).copied().unwrap_or(0);
            slots(&self.cast.periods).map(move |period| Load { holder, period, people: 0, capacity, minimum })
        });
        loads.collect()
    }

    fn filled(&self, mut loads: Vec<Load>, solution: &Solution, holder_of: impl Fn(u32) -> u32) -> Vec<Load> {
        for (pair, period) in solution.timed() {
            let key = (holder_of(self.place_of(pair)), period);
            // Only the places without a supervisor have no load to add to.
            if let Ok(at) = loads.binary_search_by_key(&key, |load| (load.holder, load.period)) {
                loads[at].people += 1;
            }
        }
        loads
    }

    pub(super) fn room(&self, solution: &Solution) -> Room<'_> {
        let (places, supervisors) = (self.place_loads(solution), self.supervisor_loads(solution));
        let find = |loads: &[Load], key| {
            loads.binary_search_by_key(&key, |load| (load.holder, load.period)).ok().map(|at| loads[at])
        };
        Box::new(move |place, period| match find(&places, (place, period)) {
            None => Some(Obstacle::NotRunning),
            Some(own) if own.capacity == 0 => Some(Obstacle::NoSeats),
            Some(own) if own.people >= own.capacity => Some(Obstacle::Full),
            Some(_) => {
                let group = self.cast.groups.as_ref()?.of_place[place as usize];
                let load = find(&supervisors.as_ref()?.1, (group, period))?;
                (load.people >= load.capacity).then_some(Obstacle::SupervisorFull)
            }
        })
    }

    /// Adds the columns of the load that `load` finds in a row.
    pub(super) fn add_load<'a, R: Send + Sync + 'a>(
        rows: &mut Rows<'a, R>,
        load: impl Fn(&R) -> Option<Load> + Copy + Sync + 'a,
    ) {
        let cell = move |figure: fn(Load) -> Option<u32>| {
            move |row: &R| load(row).and_then(figure).map_or(Cell::Blank, Cell::Whole)
        };
        rows.column("Load", cell(|own| Some(own.people)));
        rows.column_if_filled("Capacity", cell(|own| (own.capacity < u32::MAX).then_some(own.capacity)));
        rows.column_if_filled("Minimum", cell(|own| (own.minimum > 0).then_some(own.minimum)));
    }

    /// A table of the places' loads, and one of any supervisors'.
    pub fn loads<'a>(&'a self, solution: &Solution) -> Vec<Table<'a>> {
        let finished = |mut rows: Rows<'a, Load>, name| {
            rows.column_if_filled("Period", |own| self.period(own.period));
            Self::add_load(&mut rows, |&own| Some(own));
            rows.named(name)
        };
        let mut places = Rows::new(self.sorted_loads(solution));
        places.columns(&self.place, "", |own| Some(own.holder));
        let supervisors = self.supervisor_loads(solution).map(|(names, loads)| {
            let mut rows = Rows::new(loads);
            rows.column("Supervisor", |own| Cell::Text(names.get(own.holder)));
            finished(rows, "Supervisors")
        });
        [finished(places, "Loads")].into_iter().chain(supervisors).collect()
    }

    /// The same as phrases, such as "Ants: 2 of 3".
    pub fn load_rolls(&self, solution: &Solution) -> Vec<Roll<'static>> {
        if !self.spells_loads {
            return Vec::new();
        }
        let roll = |key, heading, names: &Names, loads: Vec<Load>| {
            let items = loads.into_iter().map(|load| Cell::Text(self.phrase(names, load).into()));
            Roll { key, heading, items: items.collect() }
        };
        let (places, loads) = (&self.cast.names[Side::Right as usize], self.place_loads(solution));
        let supervisors = self.supervisor_loads(solution);
        let supervisors = supervisors
            .map(|(names, loads)| roll("supervisor_loads", "load of each supervisor", names, loads));
        [roll("place_loads", "load of each place", places, loads)].into_iter().chain(supervisors).collect()
    }

    fn phrase(&self, names: &Names, Load { holder, period, people, capacity, minimum }: Load) -> String {
        let name = in_period(names.get(holder).into(), period, &self.cast.periods);
        let most = (capacity < u32::MAX).then(|| format!(" of {capacity}"));
        let least = (minimum > 0).then(|| format!(" (at least {minimum})"));
        format!("{name}: {people}{}{}", most.unwrap_or_default(), least.unwrap_or_default())
    }
}

/// Ignores letter case, and puts "Talk 9" before "Talk 10".
fn sort_key(name: &str) -> Vec<u8> {
    let name = name.to_lowercase();
    let pieces = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padded = pieces.flat_map(|piece| {
        let zeros = if piece[0].is_ascii_digit() { 20usize.saturating_sub(piece.len()) } else { 0 };
        std::iter::repeat_n(b'0', zeros).chain(piece.iter().copied())
    });
    padded.collect()
}
