//! A row for each agent, with their choices in its cells.

use super::fields::Fields;
use super::periods::Timetable;
use super::side::{Side, limit_in, repeated};
use crate::model::Match;
use crate::options::market::MarketOptions;
use crate::reading::{LISTING, Role};
use crate::sniff::market::rows::{Rows, name_in};
use crate::text::lists::for_each_name;
use crate::{Names, Notes, Result, limits};

/// `others` are the other side's agents, if it has a file.
pub(crate) fn read(
    rows: &Rows<'_>,
    others: Option<&Names>,
    timetable: &Timetable,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let (reading, width) = (rows.reading(), rows.reading().columns.len());
    let (names, choices) = (reading.all(Role::Name), reading.having(&LISTING));
    let is_known = |name: &str| others.is_some_and(|own| own.find(name) != Match::Nothing);
    let known = others.map(|_| &is_known as &dyn Fn(&str) -> bool);
    // Rows further down may be longer than any that the reading saw.
    let runs_on = (!LISTING.iter().any(|&role| reading.is_stated(role))
        || choices.iter().any(|own| own.0 + 1 == width))
        && reading.column(Role::PeriodChoice).is_none();
    let (is_in_order, mut cell_count) = (choices.is_sorted_by_key(|own| own.0), 0);
    let (mut side, [capacity, minimum]) =
        (Side::of(rows, 0), [Role::Capacity, Role::Minimum].map(|role| reading.column(role)));
    // With a list for each period, "Monday" and "Tuesday" may each hold a whole one.
    let is_whole_list = choices.len() == 1
        || reading.all(Role::PeriodChoice).len() == choices.len()
            && choices.len() == timetable.periods.names().len();
    rows.for_each_row(notes, |row| {
        if !runs_on && row.width() > width {
            row.check_fits(&rows.study.titles)?;
        }
        let name = name_in(row, &names)?;
        for &period in timetable.lists_of(timetable.kind_of(row)) {
            // Short rows under a vast header must not cost its whole width each, unchecked.
            cell_count = limits::CELLS
                .check(cell_count + if is_in_order && period.is_none() { 0 } else { choices.len() })?;
            side.agent_in(period, &name, row.line).map_err(|error| repeated(error, rows))?;
            if let Some(column) = capacity {
                side.capacity(limit_in(row, column, Role::Capacity)?);
            }
            if let Some(column) = minimum {
                side.minimum(limit_in(row, column, Role::Minimum)?.unwrap_or(0));
            }
            let present = choices.iter().copied().take_while(|own| !is_in_order || own.0 < row.width());
            let present = present.filter(|&(column, role)| timetable.counts(column, role, period));
            for (column, role) in present.chain((width..row.width()).map(|own| (own, Role::Choice))) {
                let mut are_tied = false;
                for_each_name(
                    row.cell(column),
                    is_whole_list || role == Role::Ticks,
                    known,
                    &mut |name, is_tied| {
                        let is_tied = std::mem::replace(&mut are_tied, role == Role::Ticks) || is_tied;
                        side.choice(name, is_tied, row.line, Some(column))
                    },
                )?;
            }
        }
        Ok(())
    })?;
    side.fields = Fields::of(rows, true, options)?;
    rows.mark_names();
    Ok(side)
}
