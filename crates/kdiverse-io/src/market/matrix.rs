//! Two matrices of scores or ranks: the first from the left side, the second from the right.

use super::ranked::Scale;
use super::side::{Side, seats};
use super::tables::{Shape, name_in};
use super::{MarketOptions, ScoreRows, titles};
use crate::names::{Match, Texts, folded};
use crate::number::{Decimal, Spelling};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result, limits};

/// The names along one edge of a matrix, each with its line and column.
#[derive(Default)]
struct Axis {
    names: Texts,
    places: Vec<(u32, usize)>,
    capacities: Vec<u32>,
}

impl Axis {
    fn push(&mut self, name: &str, line: u32, column: usize) {
        self.names.push(name);
        self.places.push((line, column));
    }

    /// Whether the other axis has every one of these names.
    fn is_within(&self, other: &Self) -> bool {
        let others = Names::verbatim(other.names.iter().map(crate::names::cleaned));
        self.names.iter().all(|name| others.find(name) != Match::Nothing)
    }

    fn shared_with(&self, other: &Self) -> usize {
        let others = Names::verbatim(other.names.iter().map(folded));
        self.names.iter().filter(|name| others.position(&folded(name)).is_some()).count()
    }
}

struct Matrix {
    corner: String,
    rows: Axis,
    columns: Axis,
    /// Row by row.
    cells: Texts,
}

/// Whether a table is a bare matrix, and not a form's grid question.
pub(super) fn is_plain(shape: &Shape<'_>) -> bool {
    shape.titles.iter().all(|title| titles::bracketed(title) == title && !titles::is_timestamp(title))
}

impl Matrix {
    /// A matrix without a header has no names at all, and its agents are numbered from 1.
    fn read(shape: &Shape<'_>) -> Result<Self> {
        let header = &shape.titles;
        let has_names = header.width() > 0;
        let first = if has_names {
            (0..shape.width())
                .find(|&column| {
                    shape.column(column).next().is_some() && !titles::is_timestamp(header.cell(column))
                })
                .unwrap_or(0)
        } else {
            0
        };
        // R leaves out the corner cell.
        let shift = usize::from(
            has_names
                && !header.cell(0).is_empty()
                && shape.data.iter().all(|row| row.width() == header.width() + 1),
        );
        let width = if has_names { header.width() + shift } else { shape.width() };
        let title = |column: usize| column.checked_sub(shift).map_or("", |column| header.cell(column));
        let capacity = (first + 1..width)
            .find(|&column| titles::is_capacity(title(column)) && titles::is_title(title(column)));
        let columns: Vec<_> =
            (first + usize::from(has_names)..width).filter(|&column| Some(column) != capacity).collect();
        let mut matrix = Self {
            corner: title(first).into(),
            rows: Axis::default(),
            columns: Axis::default(),
            cells: Texts::default(),
        };
        for &column in &columns {
            let name = if has_names {
                titles::bracketed(name_in(header, column - shift).map_err(|error| error.at(header.line))?)
                    .into()
            } else {
                (column + 1).to_string()
            };
            matrix.columns.push(&name, header.line.max(1), column);
        }
        shape.for_each_row(|row| {
            if row.width() > width {
                let error = Error::input(format!(
                    "this row has {} cells, but the matrix has {width} columns",
                    row.width()
                ));
                return Err(error
                    .with_text(&row.shown())
                    .with_remedy("title every column, and quote numbers that hold the delimiter"));
            }
            let seats_in = |column: usize| seats(row.cell(column)).map_err(|error| error.in_column(column));
            if titles::is_capacity(row.cell(first)) && titles::is_title(row.cell(first)) {
                matrix.columns.capacities =
                    columns.iter().map(|&column| seats_in(column)).collect::<Result<_>>()?;
                return Ok(());
            }
            let name = if has_names {
                name_in(row, first)?.into()
            } else {
                (matrix.rows.places.len() + 1).to_string()
            };
            matrix.rows.push(&name, row.line, first);
            matrix.rows.capacities.extend(capacity.map(seats_in).transpose()?);
            limits::CELLS.check(matrix.cells.len() + columns.len())?;
            columns.iter().for_each(|&column| matrix.cells.push(row.cell(column)));
            Ok(())
        })?;
        Ok(matrix)
    }

    /// Those who give the scores, and those who get them.
    fn axes(&self, rows_score: bool) -> (&Axis, &Axis) {
        if rows_score { (&self.rows, &self.columns) } else { (&self.columns, &self.rows) }
    }

    /// `others` is the other matrix's axis for the same agents, which may hold their capacities.
    fn side(&self, rows_score: bool, others: &Axis, mut side: Side, scale: Scale<'_>) -> Result<Side> {
        let (own, scored) = self.axes(rows_score);
        let other_names = Names::verbatim(others.names.iter());
        let (mut choices, mut mentions) = (Vec::<(Decimal, u32)>::new(), vec![None; scored.places.len()]);
        for (agent, (name, &(line, column))) in own.names.iter().zip(&own.places).enumerate() {
            side.agent(name, line).map_err(|error| error.in_column(column))?;
            let elsewhere = || others.capacities.get(other_names.find(name).index()? as usize);
            side.capacity(own.capacities.get(agent).or_else(elsewhere).copied().unwrap_or(1));
            choices.clear();
            for (other, mention) in mentions.iter_mut().enumerate() {
                let (row, column) = if rows_score { (agent, other) } else { (other, agent) };
                let value = scale.read(self.cells.get(row * self.columns.places.len() + column));
                if let Some(value) = value.map_err(|error| {
                    error.at(self.rows.places[row].0).in_column(self.columns.places[column].1)
                })? {
                    let (line, column) = scored.places[other];
                    choices.push((
                        value,
                        *mention
                            .get_or_insert_with(|| side.mention(scored.names.get(other), line, Some(column))),
                    ));
                }
            }
            scale.append(&mut choices, &mut side)?;
        }
        Ok(side)
    }

    /// The halves of a corner such as "Student \ Project".
    fn corner_titles(&self) -> Option<(&str, &str)> {
        self.corner
            .split_once(['\\', '/'])
            .map(|(rows, columns)| (rows.trim(), columns.trim()))
            .filter(|(rows, columns)| rows != columns)
    }
}

/// Whether the second matrix has the same side down its rows as the first.
fn is_same_way_round(first: &Matrix, second: &Matrix) -> Result<bool> {
    let fit = |rows: &Axis, columns: &Axis| {
        let is_exact = first.rows.places.len() == rows.places.len()
            && first.rows.is_within(rows)
            && first.columns.is_within(columns);
        (is_exact, first.rows.shared_with(rows) + first.columns.shared_with(columns))
    };
    let (same, turned) = (fit(&second.rows, &second.columns), fit(&second.columns, &second.rows));
    match (first.corner_titles(), second.corner_titles()) {
        _ if same != turned => Ok(same > turned),
        (Some(first), Some(second)) if first == second || first == (second.1, second.0) => Ok(first == second),
        _ => Err(Error::input("both sides have the same names, so it is not clear whose are down the rows of this matrix")
            .with_remedy("pass --score-rows own if each row holds the scores that an agent gives, or --score-rows left if the rows of both files are the left side")),
    }
}

pub(super) fn read(shapes: [&Shape<'_>; 2], options: &MarketOptions, notes: &mut Notes) -> Result<[Side; 2]> {
    let origins = shapes.map(|shape| &shape.table.origin);
    let load = |own: usize| Matrix::read(shapes[own]).map_err(|error| error.within(origins[own]));
    let matrices = [load(0)?, load(1)?];
    let by_rows = match options.score_rows {
        Some(ScoreRows::Own) => [true, true],
        Some(ScoreRows::Other) => [false, false],
        Some(ScoreRows::Left) => [true, false],
        Some(ScoreRows::Right) => [false, true],
        None => {
            [true, !is_same_way_round(&matrices[0], &matrices[1]).map_err(|error| error.within(origins[1]))?]
        }
    };
    let mut read_side = |own: usize| {
        notes.about(origins[own], |notes| {
            let (matrix, rows_score) = (&matrices[own], by_rows[own]);
            if let Some(name) = matrix.axes(rows_score).0.names.iter().next().filter(|_| options.score_rows.is_none()) {
                let way = if rows_score { "row" } else { "column" };
                notes.note(format!("each {way}, such as {}, holds what that agent thinks of the others; --score-rows says otherwise", quoted(name)));
            }
            let title = matrices[0].corner_titles().map(|(rows, columns)| if (own == 0) == by_rows[0] { rows } else { columns });
            let spelling = Spelling::of(matrix.cells.iter(), options.text.decimal, shapes[own].table.habit(), notes);
            let others = matrices[1 - own].axes(by_rows[1 - own]).1;
            matrix.side(rows_score, others, Side::new(origins[own].clone(), title), Scale::new(spelling, options.scores, options))
        })
    };
    Ok([read_side(0)?, read_side(1)?])
}
