//! A matrix of scores or ranks, for one side or for each.

use std::cmp::Ordering;

use super::legend::is_higher_better;
use super::ranked::{Grade, Scale};
use super::roster::{Entry, Roster};
use super::shape::Shape;
use super::side::{Side, seats};
use super::titles::{self, EXAMINED_COLUMNS};
use super::{MarketOptions, ScoreRows, concerns};
use crate::error::Origin;
use crate::model::Match;
use crate::read::unused::{Field, Unused};
use crate::text::number::{Spelling, is_missing, is_number};
use crate::text::strings::{Interner, Texts, folded};
use crate::text::table::{Row, is_total_word};
use crate::wording::quoted;
use crate::{Cells, Error, Names, Notes, Result, limits};

/// The names along one edge of a matrix, each with its line and column.
#[derive(Default)]
struct Axis {
    names: Texts,
    places: Vec<(u32, usize)>,
    capacities: Vec<u32>,
    minimums: Vec<u32>,
}

impl Axis {
    /// An agent without a name gets its number.
    fn push(&mut self, name: Option<&str>, line: u32, column: usize) {
        self.names.push(name.unwrap_or(&(self.places.len() + 1).to_string()));
        self.places.push((line, column));
    }

    /// Its names as places, if it has limits for them.
    fn roster(&self, origin: &Origin) -> Option<Roster> {
        let entry = |(at, (name, &(line, column))): (usize, (&str, _))| Entry {
            name: name.into(),
            seats: self.capacities.get(at).copied().unwrap_or(1),
            minimum: self.minimums.get(at).copied().unwrap_or(0),
            line,
            column: Some(column),
            ..Entry::default()
        };
        (!self.capacities.is_empty() || !self.minimums.is_empty()).then(|| Roster {
            origin: origin.clone(),
            entries: self.names.iter().zip(&self.places).enumerate().map(entry).collect(),
            ..Roster::default()
        })
    }

    /// Whether the other axis has every one of these names.
    fn is_within(&self, other: &Self) -> bool {
        let others = Names::verbatim(other.names.iter().map(crate::text::strings::cleaned));
        self.names.iter().all(|name| others.find(name) != Match::Nothing)
    }

    fn shared_with(&self, other: &Self) -> usize {
        let others = Names::verbatim(other.names.iter().map(folded));
        self.names.iter().filter(|name| others.position(&folded(name)).is_some()).count()
    }
}

struct Matrix<'a> {
    corner: String,
    rows: Axis,
    columns: Axis,
    /// Row by row, unless the cells are in `numbers`.
    cells: Texts,
    /// A frame's numeric columns, as they are.
    numbers: Vec<&'a Cells>,
    /// The column of the rows' names.
    names: Option<usize>,
    unused: Unused,
}

/// Whether a table is a bare matrix, and not a form's grid question.
pub(super) fn is_plain(shape: &Shape<'_>) -> bool {
    shape.titles.iter().all(|title| titles::bracketed(title) == title && !titles::is_timestamp(title))
}

fn is_seats(title: &str) -> bool {
    titles::is_capacity(title) && titles::is_title(title)
}

/// The first column of text that the other table knows, else the first that is filled.
pub(super) fn name_column(shape: &Shape<'_>) -> usize {
    if let Some(column) = shape.owners {
        return column;
    }
    let columns = (0..shape.width().min(EXAMINED_COLUMNS))
        .filter(|&column| !titles::is_timestamp(shape.titles.cell(column)) && !shape.is_index(column));
    let is_known_text = |cell: &str| !is_number(cell) && !is_missing(cell) && shape.is_shared(cell);
    let has_names = |&column: &usize| {
        shape.column(column).filter(|cell| is_known_text(cell)).count() * 2 > shape.data.len()
    };
    let is_filled = |&column: &usize| shape.column(column).next().is_some();
    columns.clone().find(has_names).or_else(|| columns.clone().find(is_filled)).unwrap_or(0)
}

impl<'a> Matrix<'a> {
    /// A matrix without a header has no names at all, and its agents are numbered from 1. Unless it
    /// `is_assignment`, only the order of a frame's numbers is kept, and no row holds minimums.
    fn read(shape: &Shape<'a>, is_assignment: bool, notes: &mut Notes) -> Result<Self> {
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
        let capacity = titles::capacity_column(&header, |column| is_seats(header.cell(column)));
        let is_remark = |&column: &usize| {
            let title = header.cell(column);
            if shape.table.is_hidden(column) || shape.labels().contains(&column) {
                return true;
            }
            let has_no_numbers =
                !shape.column(column).any(|cell| is_number(cell) || titles::ordinal(cell).is_some());
            let is_foreign = column < EXAMINED_COLUMNS
                && !shape.is_shared(title)
                && !shape.is_shared(titles::bracketed(title));
            let is_index = title.is_empty() && Some(column) < names;
            names.is_some()
                && is_foreign
                && (has_no_numbers
                    || is_index
                    || title.eq_ignore_ascii_case("total")
                    || titles::is_name(title)
                    || concerns::of(&Field::titled(title)).is_some())
        };
        let spare = (0..header.width()).filter(|&column| ![names, capacity].contains(&Some(column)));
        let columns: Vec<_> = spare.filter(|column| !is_remark(column)).collect();
        let unused = shape.unused_under(&header, columns.iter().copied().chain(names).chain(capacity));
        let corner = names.map_or("", |column| header.cell(column)).into();
        let (rows, across, cells, numbers) = Default::default();
        let mut matrix = Self { corner, rows, columns: across, cells, numbers, names, unused };
        for &column in &columns {
            let title = names.map(|_| header.required(column, "a column's name")).transpose()?;
            matrix.columns.push(title.map(titles::bracketed), header.line, column);
        }
        let mut seen = Interner::default();
        if let Some(name) = matrix.columns.names.iter().find(|name| !seen.intern_name(name).1) {
            return Err(Error::about(name, "is the title of several columns")
                .at(header.line)
                .with_remedy("keep one of them"));
        }
        if !is_assignment && let Some((rows, numbers)) = numeric_frame(shape, names, capacity, &columns) {
            limits::CELLS.check(rows.places.len().saturating_mul(columns.len()))?;
            return Ok(Self { rows, numbers, ..matrix });
        }
        shape.for_each_row(names.unwrap_or(0), notes, |row| {
            row.check_fits(&header)?;
            let seats_in = |column: usize| seats(row.cell(column)).map_err(|error| error.in_column(column));
            let name = names.map(|column| row.required(column, "the name")).transpose()?;
            if name.is_some_and(is_seats) {
                matrix.columns.capacities =
                    columns.iter().map(|&column| seats_in(column)).collect::<Result<_>>()?;
                return Ok(());
            } else if is_assignment && name.is_some_and(titles::is_minimum) {
                let least =
                    |&column: &usize| if is_missing(row.cell(column)) { Ok(0) } else { seats_in(column) };
                matrix.columns.minimums = columns.iter().map(least).collect::<Result<_>>()?;
                return Ok(());
            }
            matrix.rows.push(name, row.line, names.unwrap_or(0));
            matrix.rows.capacities.extend(capacity.map(seats_in).transpose()?);
            limits::CELLS.check(matrix.cells.len() + columns.len())?;
            columns.iter().for_each(|&column| matrix.cells.push(&row.amount(column)));
            Ok(())
        })?;
        Ok(matrix)
    }

    /// Those who give the scores, and those who get them.
    fn axes(&self, rows_score: bool) -> (&Axis, &Axis) {
        if rows_score { (&self.rows, &self.columns) } else { (&self.columns, &self.rows) }
    }

    /// How to read the cells. Notes which way round they are taken, unless that was asked for.
    fn scale<'o>(
        &self,
        shape: &Shape<'_>,
        rows_score: bool,
        options: &'o MarketOptions,
        notes: &mut Notes,
    ) -> Scale<'o> {
        if let Some(name) =
            self.axes(rows_score).0.names.iter().next().filter(|_| options.score_rows.is_none())
        {
            let (way, name) = (if rows_score { "row" } else { "column" }, quoted(name));
            notes.note(format!(
                "each {way}, such as {name}, holds what that agent thinks of the others; --score-rows says otherwise"
            ));
        }
        let spelling = Spelling::of(self.cells.iter(), options.text.decimal, shape.table.habit(), notes);
        Scale::new(spelling, is_higher_better(&self.corner).unwrap_or(options.scores), options)
    }

    /// `others` is the other matrix's axis for the same agents, which may hold their capacities.
    fn side(
        &self,
        shape: &Shape<'_>,
        rows_score: bool,
        others: &Axis,
        title: Option<&str>,
        scale: Scale<'_>,
    ) -> Result<Side> {
        if self.names.is_some() {
            shape.table.set_name_columns(&[self.names.filter(|_| rows_score)]);
        }
        let mut side = Side::new(shape.table.origin.clone(), title, self.unused.clone());
        side.name_column = self.names.filter(|_| rows_score);
        side.may_be_ranks =
            shape.titles.iter().take(EXAMINED_COLUMNS).any(titles::says_score).then_some(false);
        if self.numbers.is_empty() {
            let width = self.columns.places.len();
            return self.lists(rows_score, others, side, scale, |row, column| {
                scale.read(self.cells.get(row * width + column))
            });
        }
        let key = scale.keys();
        self.lists(rows_score, others, side, scale, |row, column| {
            Ok(match self.numbers[column] {
                Cells::Whole(values) => key(values[row] as f64, false),
                Cells::Float(values) => key(values[row], false),
                Cells::Single(values) => key(values[row].into(), true),
                Cells::Text { .. } => None,
            })
        })
    }

    fn lists<T: Grade>(
        &self,
        rows_score: bool,
        others: &Axis,
        mut side: Side,
        scale: Scale<'_>,
        value_at: impl Fn(usize, usize) -> Result<Option<T>>,
    ) -> Result<Side> {
        let (own, scored) = self.axes(rows_score);
        let other_names = Names::verbatim(others.names.iter());
        let (mut choices, mut mentions) = (Vec::new(), vec![None; scored.places.len()]);
        for (agent, (name, &(line, column))) in own.names.iter().zip(&own.places).enumerate() {
            side.agent(name, line).map_err(|error| error.in_column(column))?;
            let elsewhere = || others.capacities.get(other_names.find(name).index()? as usize);
            if let Some(&seats) = own.capacities.get(agent).or_else(elsewhere) {
                side.capacity(seats);
            }
            choices.clear();
            for (other, mention) in mentions.iter_mut().enumerate() {
                let (row, column) = if rows_score { (agent, other) } else { (other, agent) };
                if let Some(value) = value_at(row, column).map_err(|error| {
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

/// The rows' names and the columns of a frame that holds nothing but those and numbers.
fn numeric_frame<'a>(
    shape: &Shape<'a>,
    names: Option<usize>,
    capacity: Option<usize>,
    columns: &[usize],
) -> Option<(Axis, Vec<&'a Cells>)> {
    let frame = shape.table.frame().filter(|_| shape.is_whole_frame() && !columns.is_empty())?;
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
    let (column, mut rows) = (names?, Axis::default());
    let (names, capacities) =
        (frame.coded(column).ok()?, capacity.map(|column| frame.coded(column)).transpose().ok()?);
    for (row, line) in (0..frame.height()).zip(Origin::FIRST_FRAME_LINE..) {
        let name = names.text(row);
        if name.is_empty() || is_seats(name) || is_total_word(name) {
            return None;
        }
        rows.push(Some(name), line, column);
        rows.capacities.extend(capacities.map(|column| seats(column.text(row))).transpose().ok()?);
    }
    Some((rows, cells))
}

/// Whether the second matrix has the same side down its rows as the first.
fn is_same_way_round(first: &Matrix<'_>, second: &Matrix<'_>, are_frames: bool) -> Result<bool> {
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
        // Frames are often indexed from 0 on both sides. They go as arrays do, and a note says so.
        _ if are_frames => Ok(false),
        _ => Err(Error::input("both sides have the same names, so it is not clear whose are down the rows of this matrix")
            .with_remedy("pass --score-rows own if each row holds the scores that an agent gives, or --score-rows left if the rows of both files are the left side")),
    }
}

/// Whether the matrix of a side has those who give the scores down its rows.
fn rows_score(rows: ScoreRows, side: usize) -> bool {
    match rows {
        ScoreRows::Own => true,
        ScoreRows::Other => false,
        ScoreRows::Left => side == 0,
        ScoreRows::Right => side == 1,
    }
}

pub(super) fn read(shapes: [&Shape<'_>; 2], options: &MarketOptions, notes: &mut Notes) -> Result<[Side; 2]> {
    let origins = shapes.map(|shape| &shape.table.origin);
    let matrices = notes
        .for_both(|own, notes| notes.about(origins[own], |notes| Matrix::read(shapes[own], false, notes)))?;
    let by_rows = match options.score_rows {
        Some(rows) => [0, 1].map(|side| rows_score(rows, side)),
        None => {
            let are_frames = origins.iter().all(|origin| origin.is_frame);
            [
                true,
                !is_same_way_round(&matrices[0], &matrices[1], are_frames)
                    .map_err(|error| error.within(origins[1]))?,
            ]
        }
    };
    notes.for_both(|own, notes| {
        let halves = matrices[0].corner_titles();
        let title = halves.map(|(rows, columns)| if (own == 0) == by_rows[0] { rows } else { columns });
        let others = matrices[1 - own].axes(by_rows[1 - own]).1;
        notes.about(origins[own], |notes| {
            let scale = matrices[own].scale(shapes[own], by_rows[own], options, notes);
            matrices[own].side(shapes[own], by_rows[own], others, title, scale)
        })
    })
}

/// The names along both edges, for a table of lists to tell its choices by.
pub(super) fn all_names(shape: &Shape<'_>) -> Result<Names> {
    let (matrix, mut names) = (Matrix::read(shape, false, &mut Notes::new())?, Interner::default());
    matrix.rows.names.iter().chain(matrix.columns.names.iter()).for_each(|name| _ = names.intern_name(name));
    Ok(names.into())
}

/// One side's matrix, where the other side, with the agents `others`, has another layout.
pub(super) fn read_alone(
    shape: &Shape<'_>,
    own: usize,
    others: &Names,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let matrix = Matrix::read(shape, options.is_assignment, notes)?;
    let fit = |axis: &Axis| {
        let known = axis.names.iter().filter(|name| others.find(name) != Match::Nothing).count();
        (known, known == axis.places.len())
    };
    let by_rows = match (options.score_rows, fit(&matrix.rows).cmp(&fit(&matrix.columns))) {
        (Some(rows), _) => rows_score(rows, own),
        // Places give no scores, so the rows are the people unless the names say otherwise.
        (None, Ordering::Equal) if own == 0 && options.is_one_sided() => true,
        (None, Ordering::Equal) => {
            return Err(Error::input("the names do not show whose are down the rows of this matrix").with_remedy(
                "pass --score-rows own if each row holds the scores that an agent gives, or --score-rows other if not",
            ));
        }
        (None, order) => order.is_lt(),
    };
    let title = matrix.corner_titles().map(|(rows, columns)| if by_rows { rows } else { columns });
    let scale = matrix.scale(shape, by_rows, options, notes);
    let (mut side, (scorers, scored)) =
        (matrix.side(shape, by_rows, &Axis::default(), title, scale)?, matrix.axes(by_rows));
    if options.is_one_sided() && own == 0 {
        side.places = scored.roster(&shape.table.origin);
        let is_summary =
            |name: &&str| ["average", "mean", "median", "count"].contains(&folded(name).as_str());
        if let Some(name) = scorers.names.iter().find(is_summary) {
            notes.warn(format!("{} is read as a person; delete it if it sums up the others", quoted(name)));
        }
    } else if !scored.capacities.is_empty() {
        notes.warn("the capacities in this matrix are not used; give them as --capacities, or beside that side's lists");
    }
    Ok(side)
}
