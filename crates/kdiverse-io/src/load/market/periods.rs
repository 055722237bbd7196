//! A round's periods: which of them each row of a table is for, and the places' rows joined into one for each place.

use std::collections::HashSet;

use super::roster::{Entry, Roster};
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::market::rows::Rows;
use crate::sniff::periods::Periods;
use crate::text::strings::{Interner, cleaned};
use crate::text::table::Row;
use crate::wording::{counted, listed, quoted};
use crate::{Error, NamedMarket, Notes, Result, Terms};

/// The periods that some cells name, if they agree with `--periods`.
pub(crate) fn named_in<'a>(
    cells: impl Iterator<Item = &'a str>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Periods> {
    let periods = Periods::of(cells)?;
    if periods.names().is_empty() {
        return Ok(periods);
    }
    let (count, names) = (periods.names().len(), listed(periods.names()));
    if let Some(asked) = options.periods.filter(|&asked| asked as usize != count) {
        let message =
            say!("this names {}, but `--periods` says {}: {}", counted(count, "period"), asked, names);
        return Err(Error::input(message).with_remedy(say!("leave out [!--periods], or correct the table")));
    }
    notes.note(format!("the periods are {names}, and a person gets at most one place in each"));
    if let Some([first, second]) = periods.overlap().map(|both| both.map(quoted)) {
        notes.warn(format!("{first} and {second} count as two periods; write one period always alike, and several as in \"1; 2\""));
    }
    Ok(periods)
}

/// Which periods each of the people's rows, and each of their columns of choices, is for.
pub(crate) struct Timetable {
    /// None if each list holds for all periods.
    pub periods: Periods,
    column: Option<usize>,
    /// The different cells of that column, and the periods that each names.
    cells: Interner,
    in_cells: Vec<Vec<Option<u32>>>,
    /// The period of each column whose title names one, by rising column.
    in_titles: Vec<(usize, u32)>,
    /// The periods of every row, where no column says.
    usual: Vec<Option<u32>>,
}

impl Default for Timetable {
    /// Each row is a list for all periods.
    fn default() -> Self {
        let (periods, cells, in_cells, in_titles) = Default::default();
        Self { periods, column: None, cells, in_cells, in_titles, usual: vec![None] }
    }
}

impl Timetable {
    /// `known` are the periods that the places run in, if their table says.
    pub fn of(rows: &Rows<'_>, known: &Periods, options: &MarketOptions, notes: &mut Notes) -> Result<Self> {
        let (reading, mut cells, mut places) = (rows.reading(), Interner::default(), Vec::new());
        let column = reading.column(Role::Period);
        let mut add = |cell: &str, line: u32, column: usize| {
            let (at, is_new) = cells.intern(cell);
            places.extend(is_new.then_some((line, column)));
            at as usize
        };
        let titled = rows.periods_of(Role::PeriodChoice)?;
        let titles: Vec<_> = titled
            .iter()
            .map(|(column, period)| (*column, add(period, reading.header_row(), *column)))
            .collect();
        if let Some(column) = column {
            rows.for_each_row(&mut Notes::new(), |row| {
                add(row.cell(column), row.line, column);
                Ok(())
            })?;
        }
        let periods = match known.names().is_empty() || cells.len() == 0 {
            true => named_in(cells.texts().iter(), options, notes)?,
            false => known.clone(),
        };
        if periods.names().is_empty() {
            return Ok(Self::default());
        }
        let named = |(cell, (line, column)): (&str, (u32, usize))| {
            let own = periods.in_cell(cell).map_err(|error| error.at(line).in_column(column))?;
            Ok(own.into_iter().map(Some).collect())
        };
        let in_cells: Vec<Vec<_>> = cells.texts().iter().zip(places).map(named).collect::<Result<_>>()?;
        let of_title =
            |&(column, at): &(usize, usize)| in_cells[at].iter().flatten().map(move |&own| (column, own));
        let mut in_titles: Vec<_> = titles.iter().flat_map(of_title).collect();
        in_titles.sort_unstable();
        let usual = (0..periods.names().len() as u32).map(Some).collect();
        Ok(Self { periods, column, cells, in_cells, in_titles, usual })
    }

    /// The number of a row's kind. Rows of one kind are for the same periods.
    pub fn kind_of(&self, row: &Row<'_>) -> Option<u32> {
        self.cells.find(row.cell(self.column?))
    }

    /// The period of each list that a row of some kind gives. `None` is a list for all of them.
    pub fn lists_of(&self, kind: Option<u32>) -> &[Option<u32>] {
        kind.map_or(&self.usual, |kind| &self.in_cells[kind as usize])
    }

    /// Whether a column of choices adds to the list for a period.
    pub fn counts(&self, column: usize, role: Role, period: Option<u32>) -> bool {
        role != Role::PeriodChoice
            || period.is_some_and(|own| self.in_titles.binary_search(&(column, own)).is_ok())
    }
}

/// Leaves one entry for each place, and gives the [offers](crate::Terms::offers).
pub(super) fn offers(places: &mut Roster, periods: &Periods, notes: &mut Notes) -> Result<Vec<[u32; 4]>> {
    if periods.names().is_empty() {
        return Ok(Vec::new());
    }
    let (mut names, mut kept, mut rows) = (Interner::default(), Vec::<Entry>::new(), Vec::new());
    for entry in std::mem::take(&mut places.entries) {
        let (place, is_new) = names.intern(&cleaned(&entry.name));
        for period in periods.in_cell(&entry.periods).map_err(|error| error.at(entry.line))? {
            let (seats, minimum) = (entry.seats.unwrap_or(1), entry.minimum);
            if minimum > seats {
                let period = quoted(&periods.names()[period as usize]);
                let fault = format!("has a minimum of {minimum} in {period}, but a capacity of {seats}");
                return Err(Error::about(&entry.name, fault)
                    .at(entry.line)
                    .with_remedy("lower the one, or raise the other"));
            }
            rows.push(([place, period, seats, minimum], entry.line));
        }
        if is_new {
            kept.push(entry);
        } else if (&entry.group, entry.group_seats)
            != (&kept[place as usize].group, kept[place as usize].group_seats)
        {
            let earlier = places.origin.place(kept[place as usize].line);
            let error = Error::about(
                &entry.name,
                format!("has another supervisor, or another capacity for them, on {earlier}"),
            );
            return Err(error.at(entry.line).with_remedy(say!("give a place the same supervisor in every period, or leave them out with `--column TITLE=ignore`")));
        }
    }
    rows.sort_unstable_by_key(|&([place, period, ..], line)| (place, period, line));
    rows.dedup_by_key(|own| own.0);
    if let Some(&[([place, period, ..], earlier), (_, line)]) =
        rows.windows(2).find(|two| two[0].0[..2] == two[1].0[..2])
    {
        let (period, earlier) = (quoted(&periods.names()[period as usize]), places.origin.place(earlier));
        let error =
            Error::about(names.get(place), format!("already has other limits in {period}, on {earlier}"));
        return Err(error.at(line).with_remedy("keep one row for each place and period"));
    }
    let mut offers: Vec<_> = rows.into_iter().map(|own| own.0).collect();
    let by_place = || offers.chunk_by(|a, b| a[0] == b[0]);
    let is_even = by_place()
        .all(|own| own.len() == periods.names().len() && own.iter().all(|offer| offer[2..] == own[0][2..]));
    for (entry, own) in kept.iter_mut().zip(by_place()).filter(|_| !is_even) {
        let total = |at: usize| own.iter().fold(0u32, |total, offer| total.saturating_add(offer[at]));
        (entry.seats, entry.minimum) = (Some(total(2)), total(3));
    }
    places.entries = kept;
    offers.retain(|&[_, _, seats, _]| seats > 0);
    let open: HashSet<_> = offers.iter().map(|offer| offer[1]).collect();
    let idle: Vec<_> =
        (0..).zip(periods.names()).filter(|own| !open.contains(&own.0)).map(|own| own.1).collect();
    if !idle.is_empty() {
        notes.warn(format!("no place has a seat in these periods: {}", listed(idle)));
    }
    Ok(if is_even { Vec::new() } else { offers })
}

/// Refuses a pin for a period in which its place does not run.
pub(super) fn refuse_idle_pins(market: &NamedMarket) -> Result<()> {
    let (Terms { pins, periods, .. }, [people, places]) = (&market.terms, market.names());
    for &(person, place, period) in pins {
        if let Some(period) = period.filter(|&own| !market.terms.runs(place, own)) {
            let [place, period] = [&*places.get(place), &periods[period as usize]].map(quoted);
            return Err(Error::about(
                &people.get(person),
                format!("is pinned to {place} in {period}, when it does not run"),
            )
            .with_remedy("move the pin to the row of another period"));
        }
    }
    Ok(())
}
