//! The columns that only a round for `assign` has: people's minimums, pins and periods.

use std::collections::{HashMap, HashSet};

use super::rows::{Rows, joined};
use super::shape::Shape;
use super::shared::{Other, shared_cells};
use crate::reading::{Role, TableLayout};
use crate::sentence::say;
use crate::sniff::lexicon::limits::{hints_at_capacity, is_capacity, is_minimum};
use crate::sniff::lexicon::markets::is_choice;
use crate::sniff::lexicon::periods::{
    DAYS, PERIOD, PINS, RESTS, RUNS, SESSIONS, is_noun, period_of_column, split_title,
};
use crate::sniff::lexicon::{BY_TITLE, is_in, is_titled, order, says};
use crate::sniff::periods::{Periods, key};
use crate::text::lists::{names_any, parts};
use crate::text::number::{is_infinite, is_missing, is_number};
use crate::text::strings::folded;
use crate::text::table::Row;
use crate::wording::listed;
use crate::{Error, Notes, Result};

/// The roles that give a table periods: by its rows, or else by its titles.
const OF_PERIODS: [Role; 3] = [Role::Period, Role::PeriodChoice, Role::PeriodCapacity];

/// Settles the people's minimums and pins, so that neither is taken for choices or scores.
pub(super) fn before_layout(shape: &mut Shape<'_>, other: Other<'_, '_>, notes: &mut Notes) -> Result<()> {
    let has_choices = shape.titles.iter().any(is_choice);
    // In a matrix, "Min" may be a person and "Lower school" a place.
    let holds_minimums = |&own: &usize| {
        let is_count = |cell: &str| is_missing(cell) || cell.trim_end_matches(".0").parse::<u32>().is_ok();
        is_minimum(shape.title(own))
            && (has_choices || says(shape.title(own), "minimum minimums"))
            && (has_choices || shape.cells(own).all(|cell| is_count(cell) || is_infinite(cell)))
            && shape.cells(own).all(|cell| !shape.is_shared(cell) || is_number(cell))
            && !shape.is_shared(shape.title(own))
    };
    let minimum = shape.glanced().into_iter().find(holds_minimums);
    shape.guess(minimum, Role::Minimum, BY_TITLE);
    let titled = shape.free().into_iter().find(|&own| is_titled(shape.title(own), PINS));
    if let Some(column) = titled.filter(|_| !shape.reading().is_stated(Role::Pin)) {
        pins(shape, column, other, notes)?;
    }
    shape.refresh();
    Ok(())
}

/// Takes a column for pins if it names places. Most of it is blank, so all its rows are looked at.
fn pins(shape: &mut Shape<'_>, column: usize, other: Other<'_, '_>, notes: &mut Notes) -> Result<()> {
    let mut cells = HashSet::new();
    shape.rows.for_each_row(&mut Notes::new(), |row| {
        cells.extend((!is_missing(row.cell(column))).then(|| row.cell(column).to_owned()));
        Ok(())
    })?;
    let spellings: Vec<_> = cells.iter().flat_map(|cell| parts(cell).chain([cell.into()])).collect();
    let wanted: Vec<_> = spellings.iter().map(|own| Row::of(0, [&**own])).collect();
    let lists = shape.rows.study.table.clone().without_columns([column]);
    let places = shared_cells(&wanted, if shape.is_alone { Other::Table(&lists) } else { other })?;
    let is_place = |cell: &&String| names_any(cell, &|name| places.contains(&folded(name)));
    let (known, are_numbers) =
        (cells.iter().filter(is_place).count(), cells.iter().all(|own| is_number(own)));
    // A PIN code, an amount or a 1 for yes may happen to be the number of a place.
    if known > 0 && known * 2 >= cells.len() && !are_numbers {
        shape.guess(column, Role::Pin, "its title says so, and it names places");
    } else if known > 0 && known == cells.len()
        || cells.iter().any(|cell| !cell.contains(char::is_numeric))
            && !shape.reading().columns[column].is_switch()
    {
        let [used, unused] = [Role::Pin, Role::Ignore].map(|role| shape.offer(&[column], role));
        notes.doubt(say!(
            "{} is not used, but may name places that people must get; pass {} if so, or else {}",
            shape.called(column),
            used,
            unused
        ));
        shape.guess(column, Role::Ignore, "it is not clear that it names places");
    }
    Ok(())
}

impl Rows<'_> {
    /// A column that is titled as periods are, where none has that role and the user gave it no other.
    pub fn likely_periods(&self) -> Option<usize> {
        let reading = self.reading();
        let is_likely = |&column: &usize| {
            let own = &reading.columns[column];
            let is_open = !matches!(own.role, Role::Name | Role::Place | Role::Time | Role::Capacity);
            is_noun(&own.title) && is_open && !own.is_stated
        };
        let may_have = reading.roles.contains(&Role::Period) && reading.having(&OF_PERIODS).is_empty();
        let surest =
            |&column: &usize| [PERIOD, SESSIONS, DAYS].map(|own| !is_titled(reading.title(column), own));
        (0..reading.columns.len()).filter(|own| may_have && is_likely(own)).min_by_key(surest)
    }

    /// The columns with a role whose titles name periods, and those periods.
    pub fn periods_of(&self, role: Role) -> Result<Vec<(usize, String)>> {
        let reading = self.reading();
        let named = |column: usize| match period_of_column(reading.title(column)) {
            period if period.is_empty() => Err(Error::about(reading.title(column), "does not name a period")
                .at(reading.header_row())
                .in_column(column)
                .with_remedy("add one to the title, such as \"Monday\" or \"Period 1\"")),
            period => Ok((column, period)),
        };
        reading.all(role).into_iter().map(named).collect()
    }

    /// Whether a column has several values, and whether it has them in the rows of one name.
    fn variety(&self, column: usize) -> Result<(bool, bool)> {
        let (names, mut first, mut varies) = (self.reading().all(Role::Name), HashMap::new(), false);
        let mut all = HashSet::new();
        self.for_each_row(&mut Notes::new(), |row| {
            let period = key(row.cell(column));
            varies |= *first.entry(folded(&joined(row, &names))).or_insert_with(|| period.clone()) != period;
            all.extend((!period.is_empty()).then_some(period));
            Ok(())
        })?;
        Ok((all.len() > 1, varies))
    }
}

/// Settles the places' columns of seats or ticks whose titles name several periods.
pub(super) fn seats_by_period(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let (reading, is_asked) = (shape.reading(), shape.options.periods.is_some());
    if !reading.roles.contains(&Role::PeriodCapacity)
        || !reading.having(&[Role::Period, Role::PeriodCapacity]).is_empty()
    {
        return refuse_mixed(shape);
    }
    let is_tick = |cell: &str| [RUNS, RESTS].iter().any(|list| is_in(&cell.to_lowercase(), list));
    let fits = |&column: &usize| {
        let [period, rest] = split_title(shape.title(column));
        let is_fit = |cell: &&str| is_missing(cell) || is_number(cell) || is_tick(cell);
        // A stray word is better refused in its own cell.
        let is_mostly_fit = 2 * shape.cells(column).filter(is_fit).count() >= shape.cells(column).count();
        !period.is_empty() && (rest.is_empty() || is_capacity(&rest)) && is_mostly_fit
    };
    let (columns, others): (Vec<_>, Vec<_>) = shape.glanced().into_iter().partition(fits);
    if columns.len() < 2 {
        return Ok(());
    }
    let has_capacity = reading.column(Role::Capacity).is_some()
        || others.iter().any(|&own| hints_at_capacity(shape.title(own)));
    // Numbers under bare names of periods can be nothing else, but ticks may only describe the places.
    let is_bare_count = |&own: &usize| shape.cells(own).any(is_number) && !is_capacity(shape.title(own));
    if is_asked || !has_capacity && columns.iter().all(is_bare_count) {
        columns
            .iter()
            .for_each(|&own| _ = shape.guess(own, Role::PeriodCapacity, "its title names a period"));
    } else {
        notes.doubt(say!(
            "{} may say when each place runs. Pass {} to give people a place in each period, or else {}",
            listed(columns.iter().map(|&own| shape.title(own))),
            shape.offer(&columns, Role::PeriodCapacity),
            shape.offer(&columns, Role::Ignore)
        ));
    }
    Ok(())
}

/// Settles the periods of the places, once their names are known.
pub(super) fn of_places(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let Some(column) = shape.rows.likely_periods().filter(|&own| shape.reading().is_free(own)) else {
        return Ok(());
    };
    let (title, (has_several, parts_rows)) = (shape.title(column), shape.rows.variety(column)?);
    let is_plain = is_titled(title, SESSIONS) || is_titled(title, DAYS);
    // Rows of one place that differ in their limits make sense in no other way, unless their seats add up.
    let limits = shape.reading().having(&[Role::Capacity, Role::Minimum]);
    let limits_differ = || limits.iter().any(|own| shape.rows.variety(own.0).is_ok_and(|own| own.1));
    let is_sure = is_titled(title, PERIOD)
        || is_plain && shape.options.periods.is_some()
        || parts_rows && (is_titled(title, SESSIONS) || is_plain && limits_differ());
    let [used, unused] = [Role::Period, Role::Ignore].map(|role| shape.offer(&[column], role));
    if !has_several && !parts_rows || shape.reading().is_stated(Role::Id) {
        return Ok(());
    }
    if is_sure {
        let called = shape.called(column);
        notes.assume(say!("{} is taken to say when each place runs; {} says otherwise", called, unused));
        shape.guess(column, Role::Period, BY_TITLE);
    } else if is_plain || parts_rows {
        notes.doubt(say!(
            "{} is not used, but may say when each place runs. Pass {} to give people a place in each period, or else {}",
            shape.called(column),
            used,
            unused
        ));
        shape.guess(column, Role::Ignore, "it may only describe the places");
    }
    Ok(())
}

/// Settles the periods of the people's rows, once the layout is known.
pub(super) fn of_people(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let (is_long, keeps_last) = (shape.reading().layout == TableLayout::Long, shape.options.keep_last);
    // A form's date is when it was sent.
    let Some(column) = shape.rows.likely_periods().filter(|&own| !shape.is_time(own)) else { return Ok(()) };
    let is = |titles| is_titled(shape.title(column), titles);
    let is_asked = shape.options.periods.is_some() && (is(PERIOD) || is(SESSIONS) || is(DAYS));
    let (has_several, parts_rows) = shape.rows.variety(column)?;
    // Any other title is offered by the error for the repeated name.
    if parts_rows && (is_asked || !is_long && !keeps_last && (is(PERIOD) || is(SESSIONS))) {
        shape.guess(column, Role::Period, BY_TITLE);
    } else if parts_rows && (is_long || keeps_last) || is_asked && has_several {
        let role = shape.reading().columns[column].role;
        notes.doubt(say!(
            "{} may say which period each row is for. Pass {} if people have a list for each period, or else {}",
            shape.called(column),
            shape.offer(&[column], Role::Period),
            shape.offer(&[column], role)
        ));
        shape.guess(column, Role::Ignore, "it may only describe the rows");
    }
    Ok(())
}

/// Settles columns of choices whose titles name several periods, and says whether these do.
pub(super) fn choices_by_period(shape: &mut Shape<'_>, columns: &[usize], notes: &mut Notes) -> Result<bool> {
    if !shape.options.is_assignment || shape.reading().column(Role::Period).is_some() {
        return Ok(false);
    }
    let (mut rests, mut titled) = (Row::untitled(0, shape.width()), Vec::new());
    for &column in columns {
        let [period, rest] = split_title(shape.title(column));
        if period.is_empty() {
            return Ok(false);
        }
        rests.cells[column] = rest.into();
        titled.push((period, column));
    }
    let periods = Periods::of(titled.iter().map(|own| own.0.as_str())).unwrap_or_default();
    // A bare "Monday" may as well be a place.
    let is_open = shape.options.periods.is_none() && !columns.iter().all(|&own| is_choice(shape.title(own)));
    if periods.names().len() < 2 || is_open {
        return Ok(false);
    }
    let mut sorted = Vec::new();
    for name in periods.names() {
        let mut own: Vec<_> = titled.iter().filter(|own| key(&own.0) == key(name)).map(|own| own.1).collect();
        order::sort(&mut own, &rests);
        sorted.append(&mut own);
    }
    if shape.options.periods.is_some() {
        sorted.iter().for_each(|&own| _ = shape.guess(own, Role::PeriodChoice, "its title names a period"));
    } else if shape.options.layout.is_none() {
        notes.doubt(say!(
            "the choices for {} are read as one list, though their titles name periods. Pass {} for a list and a place in each period, or else {}",
            listed(periods.names()),
            shape.offer(&sorted, Role::PeriodChoice),
            shape.offer(columns, Role::Choice)
        ));
    }
    Ok(true)
}

/// Refuses stated roles that give a table periods in two ways.
pub(super) fn refuse_mixed(shape: &Shape<'_>) -> Result<()> {
    let by_title = !shape.reading().having(&OF_PERIODS[1..]).is_empty();
    match shape.reading().column(Role::Period).filter(|_| by_title) {
        Some(column) => Err(shape.refusal(
            format!("the titles of other columns name the periods, so {} cannot", shape.called(column)),
            say!("pass {}", shape.offer(&[column], Role::Ignore)),
        )),
        None => Ok(()),
    }
}
