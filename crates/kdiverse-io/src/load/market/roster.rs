//! Names and their limits: capacities, and for places also minimums and supervisors.

use std::collections::HashMap;

use super::fields::Fields;
use super::side::{limit_in, seats, seats_or_usual};
use crate::error::Origin;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::is_in;
use crate::sniff::lexicon::periods::{RESTS, RUNS};
use crate::sniff::market::limits::Kind;
use crate::sniff::market::rows::{Rows, joined};
use crate::sniff::periods::key;
use crate::text::number::is_missing;
use crate::text::strings::{cleaned, did_you_mean, folded};
use crate::text::table::{Fate, Row, title_key};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result, limits};

/// What a table of limits calls the two sides of a round.
pub(crate) const ROUND_SIDES: [&str; 2] = ["people", "places"];

#[derive(Clone, Default)]
pub(crate) struct Entry {
    pub name: String,
    /// `None` if the file does not say.
    pub seats: Option<u32>,
    pub minimum: u32,
    /// The cell that says when a place runs.
    pub periods: String,
    pub group: Option<String>,
    /// Whether the file says outright that it has none.
    pub is_unsupervised: bool,
    /// For a supervisor, the cell that lists their places.
    pub places: String,
    /// The capacity of that group, where each row repeats it.
    pub group_seats: Option<u32>,
    pub line: u32,
    pub column: Option<usize>,
    /// The side, where the file says.
    pub side: Option<usize>,
}

impl Entry {
    /// Without limits.
    pub fn new(name: &str, line: u32) -> Self {
        Self { name: name.into(), line, ..Self::default() }
    }

    pub(super) fn limits(&self) -> (Option<u32>, u32, Option<&str>, Option<u32>) {
        (self.seats, self.minimum, self.group.as_deref(), self.group_seats)
    }
}

#[derive(Default)]
pub(crate) struct Roster {
    pub origin: Origin,
    pub entries: Vec<Entry>,
    /// The titles of the names, of the minimums and of the supervisors. Each may be blank.
    pub title: String,
    pub minimum_title: String,
    pub group_title: String,
    pub is_table: bool,
    /// Whether it has a column of capacities, so that an entry without one is a blank.
    pub has_capacities: bool,
    /// Whether its records also rank the people, which a roster has no use for.
    pub has_unused_lists: bool,
    pub fields: Fields,
}

impl Roster {
    pub fn new(origin: &Origin, entries: Vec<Entry>) -> Self {
        Self { origin: origin.clone(), entries, ..Self::default() }
    }
}

/// The one of two sides that a text such as "hospital_capacities" or "SchoolID" points to.
pub(crate) fn side_called(sides: [&str; 2], text: &str) -> Result<usize> {
    let key = title_key(text);
    let points_to = |&side: &usize| {
        let own = title_key(sides[side]);
        let stem = ["preferences", "prefs", "id", "s"]
            .iter()
            .fold(own.as_str(), |stem, end| stem.trim_end_matches(end));
        key == own || key == ["left", "right"][side] || stem.len() > 2 && key.contains(stem)
    };
    let only = (0..2).find(points_to).filter(|side| !points_to(&(1 - side)));
    sides.iter().position(|own| folded(own) == folded(text)).or(only).ok_or_else(|| {
        Error::about(text, "is not a side of the market").with_remedy(did_you_mean(text, sides.into_iter()))
    })
}

/// `sides` are what a column of sides calls them.
pub(crate) fn read(
    rows: &Rows<'_>,
    (kind, sides): (Kind, [&str; 2]),
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Roster> {
    let (reading, titles) = (rows.reading(), &rows.study.titles);
    let (names, ids) = (reading.all(Role::Name), reading.all(Role::Id));
    let (mut entries, mut repeated) = (Vec::<Entry>::new(), Vec::new());
    // The place in `entries` of each name, and the parts of it that have been counted.
    let mut seen = HashMap::<_, (usize, Vec<String>)>::new();
    let mut add = |entry: Entry, id: String| {
        let (at, parts) = seen
            .entry((cleaned(&entry.name).into_owned(), entry.side, key(&entry.periods)))
            .or_insert((entries.len(), Vec::new()));
        match entries.get_mut(*at) {
            None => entries.push(entry),
            Some(first) if !parts.contains(&id) && first.group == entry.group => {
                let seats = |own: &Entry| own.seats.or(options.seats).unwrap_or(1);
                first.seats = Some(seats(first).saturating_add(seats(&entry)));
                first.minimum = first.minimum.saturating_add(entry.minimum);
            }
            Some(first) if first.limits() == entry.limits() => repeated.push(entry.name),
            Some(first) => {
                let during = if entry.periods.is_empty() {
                    String::new()
                } else {
                    format!(" in {}", quoted(&entry.periods))
                };
                let error = Error::about(
                    &entry.name,
                    format!("already has other limits{during}, on {}", rows.origin().place(first.line)),
                );
                let remedy = say!(
                    "keep one of the rows; a place can have only one supervisor. {}",
                    on_adding_up(rows, &entry.name)
                );
                return Err(error.in_column(names[0]).with_remedy(remedy));
            }
        }
        parts.extend(Some(id).filter(|id| !parts.contains(id)));
        Ok(())
    };
    let (by_period, mut cell_count) = (rows.periods_of(Role::PeriodCapacity)?, 0);
    rows.for_each_record(notes, |row| {
        if row.is_footer() && !rows.is_named_elsewhere(&joined(row, &names)) {
            return Ok(if row.is_total() { Fate::Total } else { Fate::Footer });
        } else if rows.study.has_header() && titles.width() > 1 {
            row.check_fits(titles)?;
        }
        let (entry, id) = (entry(rows, &names, row, (kind, sides), options)?, joined(row, &ids));
        cell_count = limits::CELLS.check(cell_count + by_period.len())?;
        for (column, period) in &by_period {
            let own = in_period(&entry, period, row.cell(*column), reading.column(Role::Capacity).is_some());
            add(own.map_err(|error| error.in_column(*column))?, id.clone().into())?;
        }
        if by_period.is_empty() {
            add(entry, id.into())?;
        }
        Ok(Fate::Read)
    })?;
    if let Some(name) = repeated.first() {
        let (offer, other) = (reading.offer_all(&names, Role::Name), on_adding_up(rows, name));
        repeated.dedup();
        notes.push(
            reading.level_for(Role::Name),
            say!(
                "these have several rows, and each counts only once: {}. Pass {} if that is right. {}",
                listed(repeated),
                offer,
                other
            ),
        );
    }
    rows.mark_names();
    let [title, minimum_title, group_title] =
        [Role::Name, Role::Minimum, Role::Supervisor].map(|role| reading.title(reading.column(role)).into());
    let fields = Fields::of(rows, true, options)?;
    Ok(Roster {
        title,
        minimum_title,
        group_title,
        is_table: true,
        has_capacities: reading.column(Role::Capacity).is_some(),
        fields,
        ..Roster::new(rows.origin(), entries)
    })
}

/// A place in one period, by a cell that holds its seats, or that only ticks it if its row `has_capacity`.
fn in_period(place: &Entry, period: &str, cell: &str, has_capacity: bool) -> Result<Entry> {
    let (word, own) = (cell.to_lowercase(), Entry { periods: period.into(), ..place.clone() });
    let word = word.trim_end_matches(".0");
    if is_missing(cell) || is_in(word, RESTS) {
        Ok(Entry { seats: Some(0), minimum: 0, ..own })
    } else if is_in(word, RUNS) && (has_capacity || word != "1") {
        Ok(own)
    } else if has_capacity {
        Err(Error::about(cell, "does not say whether the place runs")
            .with_remedy(say!("write x or leave it blank; or, if these are its seats, leave out the column of capacities with `--column TITLE=ignore`")))
    } else {
        Ok(Entry { seats: Some(seats(cell)?), ..own })
    }
}

/// The way to have the seats in a name's rows added up.
fn on_adding_up(rows: &Rows<'_>, name: &str) -> Sentence {
    let (reading, names) = (rows.reading(), rows.reading().all(Role::Name));
    let own: Vec<_> = rows.study.data.iter().filter(|row| joined(row, &names) == name).collect();
    let differs = |&column: &usize| own.iter().any(|row| row.cell(column) != own[0].cell(column));
    match reading
        .free()
        .chain(rows.likely_periods())
        .find(differs)
        .filter(|_| reading.roles.contains(&Role::Id))
    {
        Some(column) => say!(
            "If each {} adds its own seats, pass {}",
            quoted(reading.title(column)),
            reading.offer(column, Role::Id)
        ),
        None => say!("If each row adds its own seats, write their total in one row"),
    }
}

fn entry(
    rows: &Rows<'_>,
    names: &[usize],
    row: &Row<'_>,
    (kind, sides): (Kind, [&str; 2]),
    options: &MarketOptions,
) -> Result<Entry> {
    let column = |role| rows.reading().column(role);
    let cell = |role| column(role).map(|own| row.cell(own));
    let number = |column: usize| {
        let text = row.cell(column);
        let seats =
            if kind == Kind::Supervisors { seats(text).map(Some) } else { seats_or_usual(text, options) };
        seats.map_err(|error| error.in_column(column))
    };
    let if_filled = |role| column(role).map_or(Ok(None), |own| limit_in(row, own, role));
    let places: Vec<_> = rows.reading().all(Role::Places).into_iter().map(|own| row.cell(own)).collect();
    Ok(Entry {
        side: cell(Role::Side).map(|text| side_called(sides, text)).transpose()?,
        seats: column(Role::Capacity).map_or(Ok(None), number)?,
        minimum: if_filled(Role::Minimum)?.unwrap_or(0),
        group: cell(Role::Supervisor).filter(|name| !matches!(*name, "" | "-")).map(Into::into),
        is_unsupervised: cell(Role::Supervisor) == Some("-"),
        places: places.join(";"),
        periods: cell(Role::Period).unwrap_or_default().into(),
        group_seats: if_filled(Role::SupervisorCapacity)?,
        column: Some(names[0]),
        ..Entry::new(&joined(row, names), row.line)
    })
}
