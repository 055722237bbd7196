//! Tables of lists: each gets its reading, and goes to the loader for its layout.

use super::files::Part;
use crate::load::market::link::{Linked, link};
use crate::load::market::matrix::Matrix;
use crate::load::market::periods::Timetable;
use crate::load::market::roster::Roster;
use crate::load::market::side::Side;
use crate::load::market::{capacities, latest, long, wide};
use crate::options::market::MarketOptions;
use crate::reading::TableLayout;
use crate::sniff::market::limits::Kind;
use crate::sniff::market::rows::Rows;
use crate::sniff::market::shape::Shape;
use crate::sniff::market::shared::Other;
use crate::sniff::market::{layout, matrix, sides};
use crate::sniff::periods::Periods;
use crate::text::strings::Texts;
use crate::text::table::Table;
use crate::{Names, Notes, Result};

/// A market from a table for each side.
pub(super) fn both(tables: [&Table<'_>; 2], options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let mut open =
        |own: usize| layout::open(tables[own], own == 0, Other::Table(tables[1 - own]), options, notes);
    of_shapes([open(0)?, open(1)?], false, options, notes)
}

/// A market from one table that has a column for the sides.
pub(super) fn split(table: &Table<'_>, options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    // Whatever the columns that both sides fill in draw would be said twice.
    notes.without_repeats(|notes| of_shapes(sides::split(table, options, notes)?, true, options, notes))
}

fn of_shapes(
    shapes: [Shape<'_>; 2],
    is_one_form: bool,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let [(mut left, of_left), (mut right, of_right)] = layout::of_both(shapes, notes)?;
    if keep_last(&mut left, options, notes)? & keep_last(&mut right, options, notes)? && is_one_form {
        notes
            .about(&left.origin().clone(), |notes| latest::keep_last_side([&mut left, &mut right], notes))?;
    }
    let (rows, others) = ([&left, &right], [&of_left, &of_right]);
    let sides = if rows.iter().all(|own| own.reading().layout == TableLayout::Matrix) {
        let timetable = Timetable::default();
        let matrices = notes.for_both(|own, notes| {
            notes.about(rows[own].origin(), |notes| Matrix::read(rows[own], &timetable, options, notes))
        })?;
        let by_rows = matrix::facing(matrices.each_ref().map(Matrix::edges), options, notes)?;
        let mut sides = notes.for_both(|own, notes| {
            let other = Some((&matrices[1 - own], by_rows[1 - own]));
            notes.about(rows[own].origin(), |notes| matrices[own].side(by_rows[own], other, options, notes))
        })?;
        // The first matrix's corner may name both sides.
        if !left.is_form && !right.is_form && !is_one_form {
            sides[1].title.clone_from(&left.nouns[usize::from(by_rows[0])]);
        }
        sides
    } else {
        notes.for_both(|own, notes| {
            Ok(load(rows[own], own, Some(others[own]), &Periods::default(), options, notes)?.0)
        })?
    };
    if is_one_form {
        let names = rows.map(|own| own.reading().column(crate::Role::Name));
        left.study.table.set_name_columns(&names);
    }
    link(sides, options, notes)
}

/// The left (0) or the right (1) side, where the `other` is no table or has no file. With it come the places, if
/// it is a matrix that has their limits.
pub(super) fn beside(
    table: &Table<'_>,
    own: usize,
    other: Option<&Side>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(Side, Option<Roster>)> {
    let known = other.map(|side| [side.agents.texts(), side.mentions.texts()]);
    let shape = layout::open(
        table,
        own == 0,
        known.as_ref().map_or(Other::Unknown, |own| Other::Names(own)),
        options,
        notes,
    )?;
    let others = other.map(|side| Names::from(side.agents.clone()));
    let mut rows = layout::of_one(shape, others.as_ref(), other.is_some_and(Side::has_amounts), notes)?;
    keep_last(&mut rows, options, notes)?;
    load(
        &rows,
        own,
        others.as_ref(),
        &other.map(|side| side.periods.clone()).unwrap_or_default(),
        options,
        notes,
    )
}

/// Reads a table on its own, so that whoever inspects a request that is refused for another reason gets to see it.
pub(super) fn preview(table: &Table<'_>, options: &MarketOptions, notes: &mut Notes) {
    if notes.is_inspecting() {
        notes.quietly(|notes| {
            _ = beside(table, 0, None, &MarketOptions { is_assignment: true, ..options.clone() }, notes)
        });
    }
}

/// Says whether `--keep-last` applies.
fn keep_last(rows: &mut Rows<'_>, options: &MarketOptions, notes: &mut Notes) -> Result<bool> {
    let applies = options.keep_last && rows.reading().layout != TableLayout::Long;
    applies
        .then(|| notes.about(&rows.origin().clone(), |notes| latest::keep_last(rows, notes)))
        .transpose()?;
    Ok(applies)
}

/// `periods` are those that the places run in, if their table says.
fn load(
    rows: &Rows<'_>,
    own: usize,
    others: Option<&Names>,
    periods: &Periods,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(Side, Option<Roster>)> {
    notes.about(rows.origin(), |notes| {
        let timetable = Timetable::of(rows, periods, options, notes)?;
        let (mut side, places) = match rows.reading().layout {
            TableLayout::Long => (long::read(rows, &timetable, options, notes)?, None),
            TableLayout::Matrix => {
                let read = Matrix::read(rows, &timetable, options, notes)?;
                let by_rows = matrix::alone(read.edges(), own, others, options, notes)?;
                (read.side(by_rows, None, options, notes)?, read.places(by_rows))
            }
            _ => (wide::read(rows, others, &timetable, options, notes)?, None),
        };
        side.periods = timetable.periods;
        Ok((side, places))
    })
}

/// Adds capacities for either side to a market of two sides' lists.
pub(super) fn with_capacities(
    linked: Linked,
    part: Part<'_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let names: [Texts; 2] = linked.market.names().map(|names| names.iter().collect());
    let whose = (Kind::Capacities, linked.market.titles());
    let roster = part.roster(whose, Other::Names(&names.each_ref()), options, notes)?;
    notes.about(&roster.origin, |notes| capacities::apply(linked, &roster, options, notes))
}
