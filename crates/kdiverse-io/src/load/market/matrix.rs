//! A matrix of ranks, scores or costs. It is read first, since its names show which way round it is.

use super::fields::Fields;
use super::grades::{Grade, Scale};
use super::periods::Timetable;
use super::roster::{Entry, Roster};
use super::side::{Side, limit_in, repeated, seats, seats_or_usual};
use crate::error::Origin;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::market::matrix::Edges;
use crate::sniff::market::rows::{Rows, limit_called, name_in};
use crate::text::strings::{Interner, Texts};
use crate::text::table::is_total_word;
use crate::{Cells, Error, Names, Notes, Result, limits};

/// The names along one edge of a matrix, each with its line and column.
#[derive(Default)]
struct Axis {
    names: Texts,
    places: Vec<(u32, usize)>,
    /// `None` is a blank.
    capacities: Vec<Option<u32>>,
    minimums: Vec<u32>,
    /// The [kind](Timetable::kind_of) of each row.
    kinds: Vec<u32>,
}

impl Axis {
    fn push(&mut self, name: &str, line: u32, column: usize) {
        self.names.push(name);
        self.places.push((line, column));
    }

    /// Its names as places, if it has limits for them.
    fn roster(&self, origin: &Origin) -> Option<Roster> {
        let entry = |(at, (name, &(line, column))): (usize, (&str, _))| Entry {
            seats: self.capacities.get(at).copied().flatten(),
            minimum: self.minimums.get(at).copied().unwrap_or(0),
            column: Some(column),
            ..Entry::new(name, line)
        };
        (!self.capacities.is_empty() || !self.minimums.is_empty()).then(|| {
            let entries = self.names.iter().zip(&self.places).enumerate().map(entry).collect();
            Roster { has_capacities: !self.capacities.is_empty(), ..Roster::new(origin, entries) }
        })
    }
}

pub(crate) struct Matrix<'r, 'a> {
    rows: &'r Rows<'a>,
    timetable: &'r Timetable,
    down: Axis,
    across: Axis,
    /// Row by row, unless the cells are in `numbers`.
    cells: Texts,
    /// A frame's numeric columns, as they are.
    numbers: Vec<&'a Cells>,
}

impl<'r, 'a> Matrix<'r, 'a> {
    /// Without a column of names, the rows are numbered from 1.
    pub fn read(
        rows: &'r Rows<'a>,
        timetable: &'r Timetable,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let (names, titles) = (rows.reading().all(Role::Name), &rows.study.titles);
        let columns: Vec<_> = rows.grades().into_iter().map(|own| own.0).collect();
        let (mut down, mut across, mut cells) = <(Axis, Axis, Texts)>::default();
        columns.iter().for_each(|&column| across.push(&rows.options[column], titles.line, column));
        // A stable matching needs only the order of a frame's numbers.
        let is_order_enough = !options.is_assignment && options.values.is_empty() && options.round.is_none();
        if let Some((down, numbers)) = is_order_enough.then(|| numeric_frame(rows, &columns)).flatten() {
            limits::CELLS.check(down.places.len().saturating_mul(columns.len()))?;
            return Ok(Self { rows, timetable, down, across, cells, numbers });
        }
        let ([capacity, minimum], mut remarks) =
            ([Role::Capacity, Role::Minimum].map(|role| rows.reading().column(role)), Notes::new());
        rows.for_each_row(notes, |row| {
            if !rows.is_form {
                row.check_fits(titles)?;
            }
            let name = if names.is_empty() {
                (down.places.len() + 1).to_string().into()
            } else {
                name_in(row, &names)?
            };
            let seats_in = |&column: &usize| {
                seats_or_usual(row.cell(column), options).map_err(|error| error.in_column(column))
            };
            let least = |column: usize| limit_in(row, column, Role::Minimum).map(|own| own.unwrap_or(0));
            match rows.limit_in_row(&name, options, &mut remarks) {
                Some(Role::Capacity) => {
                    across.capacities = columns.iter().map(seats_in).collect::<Result<_>>()?
                }
                Some(_) => across.minimums = columns.iter().copied().map(least).collect::<Result<_>>()?,
                None => {
                    down.push(&name, row.line, names.first().copied().unwrap_or(0));
                    down.capacities
                        .extend(capacity.map(|own| limit_in(row, own, Role::Capacity)).transpose()?);
                    down.minimums.extend(minimum.map(least).transpose()?);
                    down.kinds.extend(timetable.kind_of(row));
                    limits::CELLS.check(cells.len() + columns.len())?;
                    columns.iter().for_each(|&column| cells.push(&row.amount(column)));
                }
            }
            Ok(())
        })?;
        remarks.iter().for_each(|own| notes.doubt(own.sentence().clone()));
        Ok(Self { rows, timetable, down, across, cells, numbers: Vec::new() })
    }

    pub fn edges(&self) -> Edges<'_, 'a> {
        Edges { rows: self.rows, names: [&self.down.names, &self.across.names] }
    }

    /// Those who give the numbers, and those who get them.
    fn axes(&self, by_rows: bool) -> (&Axis, &Axis) {
        if by_rows { (&self.down, &self.across) } else { (&self.across, &self.down) }
    }

    /// The side that gives the numbers, which is down the rows if `by_rows`. The `other` side's matrix may hold
    /// its capacities.
    pub fn side(
        &self,
        by_rows: bool,
        other: Option<(&Self, bool)>,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Side> {
        let (rows, width) = (self.rows, self.across.places.len());
        if !by_rows && !self.down.kinds.is_empty() {
            let error =
                Error::input("periods need a row for each person, but here the people are the columns");
            return Err(error.with_remedy("turn the table round"));
        }
        let mut side = Side::of(rows, usize::from(!by_rows));
        side.fields = Fields::of(rows, by_rows, options)?;
        if by_rows {
            rows.mark_names()
        } else {
            rows.study.table.set_name_columns(&[None])
        }
        let (blank, scale) = (
            Axis::default(),
            Scale::new(&self.cells, rows.grades()[0].1, rows.study.table.habit(), options, notes),
        );
        let elsewhere = other.map_or(&blank, |(matrix, by_rows)| matrix.axes(by_rows).1);
        if self.numbers.is_empty() {
            self.fill(&mut side, by_rows, elsewhere, scale, |row, column| {
                scale.read(self.cells.get(row * width + column))
            })?;
        } else {
            let key = scale.keys();
            self.fill(&mut side, by_rows, elsewhere, scale, |row, column| {
                Ok(match self.numbers[column] {
                    Cells::Whole(values) => key(values[row] as f64, false),
                    Cells::Float(values) => key(values[row], false),
                    Cells::Single(values) => key(values[row].into(), true),
                    Cells::Text { .. } => None,
                })
            })?;
        }
        let is_of_round = options.is_one_sided() && rows.reading().is_first;
        if other.is_none() && !is_of_round && !self.axes(by_rows).1.capacities.is_empty() {
            notes.doubt(say!("the capacities in this matrix are not used; give them as `--capacities`, or beside that side's lists"));
        }
        Ok(side)
    }

    /// Those who get the numbers, as places, if the matrix has limits for them.
    pub fn places(&self, by_rows: bool) -> Option<Roster> {
        self.axes(by_rows).1.roster(self.rows.origin())
    }

    fn fill<T: Grade>(
        &self,
        side: &mut Side,
        by_rows: bool,
        elsewhere: &Axis,
        scale: Scale<'_>,
        value_at: impl Fn(usize, usize) -> Result<Option<T>>,
    ) -> Result<()> {
        let ((own, scored), other_names) = (self.axes(by_rows), Names::verbatim(elsewhere.names.iter()));
        let mut seen = Interner::default();
        if let Some((name, &(line, _))) =
            scored.names.iter().zip(&scored.places).find(|own| !seen.intern_name(own.0).1)
        {
            return Err(repeated(Error::about(name, "has several rows").at(line), self.rows));
        }
        let (mut choices, mut mentions) = (Vec::new(), vec![None; scored.places.len()]);
        for (agent, (name, &(line, _))) in own.names.iter().zip(&own.places).enumerate() {
            choices.clear();
            for (other, mention) in mentions.iter_mut().enumerate() {
                let (row, column) = if by_rows { (agent, other) } else { (other, agent) };
                let placed =
                    |error: Error| error.at(self.down.places[row].0).in_column(self.across.places[column].1);
                if let Some(value) = value_at(row, column).map_err(placed)? {
                    let (line, column) = scored.places[other];
                    let mention = mention
                        .get_or_insert_with(|| side.mention(scored.names.get(other), line, Some(column)));
                    choices.push((value, *mention));
                }
            }
            let given_elsewhere = || elsewhere.capacities.get(other_names.find(name).index()? as usize);
            let capacity = own.capacities.get(agent).or_else(given_elsewhere);
            for &period in self.timetable.lists_of(own.kinds.get(agent).copied()) {
                side.agent_in(period, name, line).map_err(|error| repeated(error, self.rows))?;
                capacity.into_iter().for_each(|&seats| side.capacity(seats));
                side.minimum(own.minimums.get(agent).copied().unwrap_or(0));
                scale.append(&mut choices, side)?;
            }
        }
        Ok(())
    }
}

/// The rows' names and the columns of a frame that holds nothing but those and numbers.
fn numeric_frame<'a>(rows: &Rows<'a>, columns: &[usize]) -> Option<(Axis, Vec<&'a Cells>)> {
    let (frame, &[column]) = (rows.whole_frame()?, &rows.reading().all(Role::Name)[..]) else { return None };
    let cells: Vec<_> = columns.iter().map(|&column| frame.cells(column).ok()).collect::<Option<_>>()?;
    let is_exact = |cells: &&Cells| match cells {
        Cells::Whole(values) => values.iter().all(|value| value.unsigned_abs() < 1 << 53),
        other => other.is_float(),
    };
    // A single and a double that print alike must tie, which only their texts show.
    let singles = cells.iter().filter(|cells| matches!(cells, Cells::Single(_))).count();
    if !cells.iter().all(is_exact) || ![0, cells.len()].contains(&singles) {
        return None;
    }
    let capacities =
        rows.reading().column(Role::Capacity).map(|column| frame.coded(column)).transpose().ok()?;
    let (names, mut down) = (frame.coded(column).ok()?, Axis::default());
    for (row, line) in (0..frame.height()).zip(Origin::FIRST_FRAME_LINE..) {
        let name = names.text(row);
        if name.is_empty() || limit_called(name).is_some() || is_total_word(name) {
            return None;
        }
        down.push(name, line, column);
        down.capacities.extend(capacities.map(|column| seats(column.text(row)).map(Some)).transpose().ok()?);
    }
    Some((down, cells))
}
