//! A row for each agent, with their choices in its cells.

use super::fields::Fields;
use super::side::{Capacities, Side, repeated};
use crate::model::Match;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sniff::market::rows::{Rows, name_in};
use crate::text::lists::for_each_name;
use crate::{Names, Notes, Result, limits};

/// `others` are the other side's agents, if it has a file.
pub(crate) fn read(
    rows: &Rows<'_>,
    others: Option<&Names>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let (reading, width) = (rows.reading(), rows.reading().columns.len());
    let (names, choices) = (reading.all(Role::Name), reading.having(&[Role::Choice, Role::Ticks]));
    let is_known = |name: &str| others.is_some_and(|own| own.find(name) != Match::Nothing);
    let known = others.map(|_| &is_known as &dyn Fn(&str) -> bool);
    // Rows further down may be longer than any that the reading saw.
    let runs_on = !reading.is_stated(Role::Choice) && !reading.is_stated(Role::Ticks)
        || choices.iter().any(|own| own.0 + 1 == width);
    let (is_in_order, mut cell_count) = (choices.is_sorted_by_key(|own| own.0), 0);
    let (mut side, mut capacities) = (Side::of(rows, 0), Capacities::of(rows));
    rows.for_each_row(notes, |row| {
        // Short rows under a vast header must not cost its whole width each, unchecked.
        cell_count = limits::CELLS.check(cell_count + if is_in_order { 0 } else { choices.len() })?;
        if !runs_on && row.width() > width {
            row.check_fits(&rows.study.titles)?;
        }
        let name = name_in(row, &names)?;
        side.agent(&name, row.line).map_err(|error| repeated(error, rows))?;
        capacities.in_row(row, &name)?.into_iter().for_each(|seats| side.capacity(seats));
        let present = choices.iter().copied().take_while(|own| !is_in_order || own.0 < row.width());
        for (column, role) in present.chain((width..row.width()).map(|own| (own, Role::Choice))) {
            let mut are_tied = false;
            for_each_name(
                row.cell(column),
                choices.len() == 1 || role == Role::Ticks,
                known,
                &mut |name, is_tied| {
                    let is_tied = std::mem::replace(&mut are_tied, role == Role::Ticks) || is_tied;
                    side.choice(name, is_tied, row.line, Some(column))
                },
            )?;
        }
        Ok(())
    })?;
    capacities.report(notes);
    side.fields = Fields::of(rows, true, options)?;
    rows.mark_names();
    Ok(side)
}
