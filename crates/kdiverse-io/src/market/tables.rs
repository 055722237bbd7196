//! One table for each side: where each header is, and which layout each has.

use std::collections::HashSet;

use super::side::Side;
use super::{Layout, MarketOptions, long, matrix, titles, wide};
use crate::names::{Interner, folded};
use crate::number::is_number;
use crate::table::{MOST_TITLE_ROWS, Row, Table, is_numeric_column};
use crate::wording::{counted, quoted};
use crate::{Error, Notes, Result};

/// A table with its header found.
pub(super) struct Shape<'a> {
    pub(super) table: &'a Table<'a>,
    /// Empty if the table has no header.
    pub(super) titles: Row<'a>,
    /// The first rows of data; never none.
    pub(super) data: Vec<Row<'a>>,
    /// Those of the first rows' cells that also occur in the other table, folded.
    shared: HashSet<String>,
}

impl<'a> Shape<'a> {
    fn new(
        table: &'a Table<'a>,
        other: &Table<'_>,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut shape = Self { table, titles: Row::default(), data: table.sample()?, shared: HashSet::new() };
        shape.shared = shared_cells(&shape.data, other)?;
        let is_matrix = options.scores || options.layout == Some(Layout::Ranks);
        let known = |row: &Row<'_>| {
            if row.filled().count() > 1 {
                row.filled().take(100).filter(|cell| titles::is_title(cell)).count()
            } else {
                0
            }
        };
        let top = shape
            .data
            .iter()
            .take(MOST_TITLE_ROWS)
            .enumerate()
            .take_while(|(_, row)| known(row) > 0 || !shape.is_data(row));
        let titled = top
            .filter(|(_, row)| known(row) > 0 && options.text.header != Some(false))
            .max_by_key(|&(at, row)| (known(row), row.width(), usize::MAX - at));
        let is_caption = |row: &&Row<'_>| {
            row.filled().count() == 1
                && (is_matrix && row.width() == 1
                    || !is_matrix && !shape.is_shared(row.cell(row.width() - 1)))
        };
        let captions =
            || shape.data[..shape.data.len().saturating_sub(1)].iter().take_while(is_caption).count();
        let (start, is_titled) = titled.map_or_else(|| (captions(), false), |(at, _)| (at, true));
        if start > 0 {
            notes.note(format!(
                "skipped {} above the table, such as {}",
                counted(start, "row"),
                quoted(&shape.data[0].shown())
            ));
        }
        shape.data.drain(..start);
        if let Some((first, below)) = shape.data.split_first() {
            let tops_numbers = !is_number(first.cell(0)) && (is_matrix || is_numeric_column(below, 0));
            let is_unlike_data = first.filled().count() > 1
                && !shape.is_data(first)
                && !is_matrix
                && !first.iter().all(is_number);
            let names_columns = first.width() > 2
                && !first.iter().skip(1).any(is_number)
                && is_numeric_column(below, 1)
                && is_numeric_column(below, 2);
            let is_counting = first.cell(0).is_empty() && below.iter().any(|row| !row.cell(0).is_empty());
            if options
                .text
                .header
                .unwrap_or(is_titled || tops_numbers || is_unlike_data || names_columns || is_counting)
            {
                shape.titles = shape.data.remove(0);
                if is_unlike_data && !is_titled && options.text.header.is_none() {
                    notes.note(format!(
                        "{} is taken as the header; --header no makes it a list",
                        quoted(&shape.titles.shown())
                    ));
                }
            }
        }
        if shape.data.is_empty() {
            return Err(Error::input("the table holds no lists")
                .with_remedy("write a row for each agent: its name, then its choices"));
        }
        Ok(shape)
    }

    /// Whether a cell of the first rows occurs in the other table too.
    pub(super) fn is_shared(&self, cell: &str) -> bool {
        self.shared.contains(&folded(cell))
    }

    /// Whether a row has names in common with the other table, not counting the numbers of a header.
    fn is_data(&self, row: &Row<'_>) -> bool {
        let is_numeric = row.iter().all(is_number);
        row.filled().any(|cell| self.is_shared(cell) && (is_numeric || !is_number(cell)))
    }

    pub(super) fn width(&self) -> usize {
        self.data.iter().map(Row::width).fold(self.titles.width(), usize::max)
    }

    /// The filled cells of a column in the first rows.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.data.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// Visits every row of data. A header that comes again, as in joined files, is skipped.
    pub(super) fn for_each_row(&self, mut step: impl FnMut(&Row<'a>) -> Result<()>) -> Result<()> {
        self.table.for_each_row(self.data[0].line, |row| {
            if row.cells == self.titles.cells && !row.iter().all(is_number) { Ok(()) } else { step(row) }
        })
    }

    /// An empty side, titled after its sheet or after the column of its names.
    pub(super) fn side(&self, name_column: usize) -> Side {
        let sheet =
            self.table.origin.sheet.as_deref().filter(|name| !name.ends_with(|c: char| c.is_ascii_digit()));
        let title = Some(self.titles.cell(name_column)).filter(|title| !titles::is_generic(title));
        Side::new(self.table.origin.clone(), title.or(sheet))
    }
}

/// A row's cell that must hold a name.
pub(super) fn name_in<'r>(row: &'r Row<'_>, column: usize) -> Result<&'r str> {
    match row.cell(column) {
        "" => Err(Error::input("a name is missing")
            .with_text(&row.shown())
            .in_column(column)
            .with_remedy("fill it in, or remove the row")),
        name => Ok(name),
    }
}

fn shared_cells(sample: &[Row<'_>], other: &Table<'_>) -> Result<HashSet<String>> {
    const EXAMINED_COLUMNS: usize = 60;
    let mut wanted = Interner::default();
    sample
        .iter()
        .flat_map(|row| row.filled().take(EXAMINED_COLUMNS))
        .for_each(|cell| _ = wanted.intern(&folded(cell)));
    let (mut shared, mut is_first) = (vec![false; wanted.len()], true);
    other.for_each_row(0, |row| {
        // The other table's header shares words with this one's, and those are not names.
        let is_header =
            is_first && row.filled().count() > 1 && row.filled().take(EXAMINED_COLUMNS).any(titles::is_title);
        is_first &= row.filled().count() == 1;
        for cell in
            row.filled().filter(|_| !is_header).flat_map(|cell| cell.split(wide::SEPARATORS).chain([cell]))
        {
            let is_folded = cell.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
            if let Some(index) = if is_folded { wanted.find(cell) } else { wanted.find(&folded(cell)) } {
                shared[index as usize] = true;
            }
        }
        Ok(())
    })?;
    Ok(wanted
        .texts()
        .iter()
        .zip(shared)
        .filter(|&(_, is_shared)| is_shared)
        .map(|(cell, _)| cell.into())
        .collect())
}

enum Plan {
    Wide(wide::Plan),
    Long(long::Plan),
    Matrix,
}

fn plan(shape: &Shape<'_>, options: &MarketOptions) -> Result<Plan> {
    let long = long::Plan::new(shape, options);
    match (options.layout, long) {
        (Some(layout @ (Layout::Sm | Layout::Hr)), _) => {
            Err(Error::input(format!("--layout {layout} is for Glasgow text, but this is a table"))
                .with_remedy("pass --layout wide, long or ranks, or none"))
        }
        (Some(Layout::Long) | None, Some(long)) => Ok(Plan::Long(long)),
        (Some(Layout::Long), None) => {
            Err(Error::input("it is not clear which columns hold the agent, the choice and the rank")
                .with_remedy("give the table the titles agent, choice and rank"))
        }
        _ if options.scores => Ok(Plan::Matrix),
        _ => Ok(Plan::Wide(wide::Plan::new(shape))),
    }
}

pub(super) fn read(tables: [&Table<'_>; 2], options: &MarketOptions, notes: &mut Notes) -> Result<[Side; 2]> {
    let mut study = |own: usize| {
        notes.about(&tables[own].origin, |notes| {
            let shape = Shape::new(tables[own], tables[1 - own], options, notes)?;
            Ok((plan(&shape, options)?, shape))
        })
    };
    let ((left_plan, left), (mut right_plan, right)) = (study(0)?, study(1)?);
    match (&left_plan, &mut right_plan) {
        (Plan::Matrix, Plan::Matrix) => return matrix::read([&left, &right], options, notes),
        (Plan::Wide(_), Plan::Wide(_))
            if options.layout == Some(Layout::Ranks)
                && matrix::is_plain(&left)
                && matrix::is_plain(&right) =>
        {
            return matrix::read([&left, &right], options, notes);
        }
        (Plan::Long(left_plan), Plan::Long(right_plan)) => right_plan.turn_to_face(&right, left_plan, &left),
        _ => {}
    }
    let (shapes, plans) = ([&left, &right], [&left_plan, &right_plan]);
    let mut read_side = |own: usize| {
        notes.about(&tables[own].origin, |notes| match plans[own] {
            Plan::Long(plan) => plan.read(shapes[own], options, notes),
            Plan::Wide(plan) => {
                let mut others = Interner::default();
                let name_column = match plans[1 - own] {
                    Plan::Wide(other) => other.name,
                    Plan::Long(other) => other.agent,
                    Plan::Matrix => 0,
                };
                shapes[1 - own].for_each_row(|row| Ok(_ = others.intern_name(row.cell(name_column))))?;
                plan.read(shapes[own], &others.into(), options, notes)
            }
            Plan::Matrix => Err(Error::input("this is a score matrix, but the other side is a long table")
                .with_remedy("give both sides in one layout")),
        })
    };
    Ok([read_side(0)?, read_side(1)?])
}
