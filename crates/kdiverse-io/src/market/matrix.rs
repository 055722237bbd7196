//! Two matrices of scores or ranks: the first from the left side, the second from the right.

use super::ranked::Scale;
use super::side::{Side, seats};
use super::tables::{EXAMINED_COLUMNS, Shape};
use super::{MarketOptions, ScoreRows, titles};
use crate::names::{Match, Texts, folded};
use crate::number::{Decimal, Spelling, is_missing, is_number};
use crate::table::Row;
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
    /// An agent without a name gets its number.
    fn push(&mut self, name: Option<&str>, line: u32, column: usize) {
        self.names.push(name.unwrap_or(&(self.places.len() + 1).to_string()));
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

fn is_seats(title: &str) -> bool {
    titles::is_capacity(title) && titles::is_title(title)
}

/// The first column of text that the other table knows, else the first that is filled.
fn name_column(shape: &Shape<'_>) -> usize {
    let columns = (0..shape.width().min(EXAMINED_COLUMNS))
        .filter(|&column| !titles::is_timestamp(shape.titles.cell(column)));
    let is_known_text = |cell: &str| !is_number(cell) && !is_missing(cell) && shape.is_shared(cell);
    let has_names = |&column: &usize| {
        shape.column(column).filter(|cell| is_known_text(cell)).count() * 2 > shape.data.len()
    };
    let is_filled = |&column: &usize| shape.column(column).next().is_some();
    columns.clone().find(has_names).or_else(|| columns.clone().find(is_filled)).unwrap_or(0)
}

impl Matrix {
    /// A matrix without a header has no names at all, and its agents are numbered from 1.
    fn read(shape: &Shape<'_>, notes: &mut Notes) -> Result<Self> {
        let mut header = shape.titles.clone();
        let names = (header.width() > 0).then(|| name_column(shape));
        if names.is_none() {
            header = Row::untitled(1, shape.width());
        } else if !header.cell(0).is_empty()
            && shape.data.iter().all(|row| row.delimited == header.delimited + 1)
        {
            // R leaves out the corner cell.
            header.cells.insert(0, "".into());
        }
        let capacity = header.position(is_seats);
        let is_remark = |&column: &usize| {
            let title = header.cell(column);
            let has_no_numbers =
                !shape.column(column).any(|cell| is_number(cell) || titles::ordinal(cell).is_some());
            let is_foreign = column < EXAMINED_COLUMNS
                && !shape.is_shared(title)
                && !shape.is_shared(titles::bracketed(title));
            names.is_some()
                && is_foreign
                && (has_no_numbers || title.eq_ignore_ascii_case("total") || titles::is_name(title))
        };
        let spare = (0..header.width()).filter(|&column| ![names, capacity].contains(&Some(column)));
        let (ignored, columns): (Vec<_>, Vec<_>) = spare.partition(is_remark);
        shape.note_ignored(ignored.iter().map(|&column| header.cell(column)), notes);
        let corner = names.map_or("", |column| header.cell(column)).into();
        let mut matrix =
            Self { corner, rows: Axis::default(), columns: Axis::default(), cells: Texts::default() };
        for &column in &columns {
            let title = names.map(|_| header.required(column, "a column's name")).transpose()?;
            matrix.columns.push(title.map(titles::bracketed), header.line, column);
        }
        shape.for_each_row(|row| {
            row.check_fits(&header)?;
            let seats_in = |column: usize| seats(row.cell(column)).map_err(|error| error.in_column(column));
            let name = names.map(|column| row.required(column, "the name")).transpose()?;
            if name.is_some_and(is_seats) {
                matrix.columns.capacities =
                    columns.iter().map(|&column| seats_in(column)).collect::<Result<_>>()?;
                return Ok(());
            }
            matrix.rows.push(name, row.line, names.unwrap_or(0));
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
    let mut load = |own: usize| notes.about(origins[own], |notes| Matrix::read(shapes[own], notes));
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
