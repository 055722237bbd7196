//! A row for each agent, as a form exports it: a name, perhaps a capacity, and choices.

mod cell;
mod choices;
mod doubts;
mod grid;
mod order;

pub(super) use cell::{names_any, read as read_cell};

use super::MarketOptions;
use super::ranked::Scale;
use super::shape::Shape;
use super::shared::SEPARATORS;
use super::shown::Shown;
use super::side::{Side, seats};
use super::titles::{self, EXAMINED_COLUMNS};
use crate::model::Match;
use crate::text::number::{Spelling, is_missing, is_number, whole};
use crate::text::strings::Interner;
use crate::text::table::{is_numeric_column, is_row_counter};
use crate::wording::listed;
use crate::{Error, Names, Notes, Result, limits};

pub(super) struct Plan {
    pub(super) name: usize,
    capacity: Option<usize>,
}

impl Plan {
    pub(super) fn new(shape: &Shape<'_>, options: &MarketOptions) -> Self {
        let header = &shape.titles;
        let holds_names =
            |column: usize| shape.column(column).any(|cell| !is_number(cell) && shape.is_shared(cell));
        let capacity = titles::capacity_column(header, |column| {
            let title = header.cell(column);
            !titles::is_choice(title) && !shape.is_shared(title) && !holds_names(column)
        });
        if let Some(name) = shape.owners {
            return Self { name, capacity };
        }
        let may_be_name = |&column: &usize| {
            let title = header.cell(column);
            Some(column) != capacity
                && !titles::is_timestamp(title)
                && !shape.is_index(column)
                && shape.column(column).next().is_some()
        };
        let is_choice = |column: usize| {
            titles::is_choice(header.cell(column)) || whole(header.cell(column)).is_some_and(|_| column > 0)
        };
        let first_choice = (0..header.width()).find(|&column| is_choice(column));
        let candidates: Vec<_> = (0..shape.width().min(EXAMINED_COLUMNS))
            .filter(may_be_name)
            .filter(|&column| !is_choice(column))
            .collect();
        let is_likely = |&column: &usize| {
            Some(&column) == candidates.first()
                || titles::is_name(header.cell(column)) && titles::is_generic(header.cell(column))
                || first_choice.is_some_and(|first| column < first)
        };
        // Of an id, an address and a name, the other side's lists use one.
        let evidence = |column: usize| {
            let mut shared: Vec<_> = shape.column(column).filter(|cell| shape.is_shared(cell)).collect();
            shared.sort_unstable();
            shared.dedup();
            (shared.len(), !is_numeric_column(&shape.data, column))
        };
        // Row numbers under "No." look like the other side's ids, and give way to a "Student number".
        let has_own_id = candidates.iter().any(|&column| {
            let mut seen = Interner::default();
            titles::is_id(header.cell(column))
                && evidence(column).0 > 0
                && shape.column(column).all(|cell| seen.intern(cell).1)
        });
        let is_serial =
            |column: usize| titles::is_serial(header.cell(column)) && is_row_counter(&shape.data, column);
        let likely = candidates.iter().copied().filter(is_likely);
        // Places list nobody, so only a title can tell a name from an address or a number.
        let is_titled = |column: usize| {
            options.is_one_sided()
                && titles::is_name(header.cell(column))
                && !titles::counts_responses(header, column)
                && shape.column(column).count() == shape.data.len()
                && (!titles::is_id(header.cell(column)) || !is_row_counter(&shape.data, column))
        };
        let name = likely.rev().max_by_key(|&column| match options.is_one_sided() {
            true => (is_titled(column), (0, !is_serial(column) && !titles::counts_responses(header, column))),
            false => (!(has_own_id && is_serial(column)), evidence(column)),
        });
        Self { name: name.unwrap_or(0), capacity }
    }

    pub(super) fn read(
        &self,
        shape: &Shape<'_>,
        others: &Names,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Side> {
        let title = shape.titles.cell(self.name);
        if titles::is_choice(title) && titles::number_in(title).is_some() {
            return Err(Error::input("no column says whose choices these are")
                .at(shape.titles.line)
                .with_remedy("add a column titled \"name\"; a frame's index counts once it has a name"));
        }
        let is_known = |cell: &str| others.find(cell) != Match::Nothing;
        let grid = self.grid_columns(shape, &is_known, options)?;
        let capacity = self.capacity.or_else(|| self.untitled_capacity(shape, &is_known, &grid, notes));
        shape.note_capacities(self.capacity, notes);
        let choices = if grid.is_empty() {
            self.choice_columns(shape, capacity, &is_known, options, notes)?
        } else {
            Vec::new()
        };
        if options.layout.is_none() {
            doubts::of_order(shape, &grid, &choices, notes);
        }
        let scale =
            Scale::new(Spelling::of([], options.text.decimal, shape.table.habit(), notes), false, options);
        shape.refuse_repeats(grid.iter().copied(), titles::bracketed)?;
        let (width, mut blank_capacities, mut ranked) = (shape.titles.width(), Vec::new(), Vec::new());
        let first_untitled = if grid.is_empty() { width.max(self.name + 1) } else { usize::MAX };
        let used = [self.name].into_iter().chain(capacity).chain(first_untitled..shape.width());
        let mut side = shape.side(self.name, shape.unused(used.chain(grid.iter().chain(&choices).copied())));
        side.capacities_from = (capacity.is_none() && grid.is_empty()).then_some(self.name + 1);
        let is_whole_list = choices.len() + shape.width().saturating_sub(first_untitled) == 1;
        // The columns whose titles do not say that they are choices, until a row fills them.
        let is_unsaid = |&column: &usize| {
            let is_written = is_whole_list && choices::holds_written_lists(shape, column);
            options.layout.is_none() && !choices::says_so(shape.titles.cell(column)) && !is_written
        };
        let (mut unsaid, mut guessed): (Vec<_>, _) =
            (choices.iter().copied().filter(is_unsaid).take(EXAMINED_COLUMNS).collect(), Vec::new());
        let (is_in_order, mut cell_count) = (choices.is_sorted(), 0);
        let mut repeats = doubts::Repeats::new(shape, self.name, capacity.is_none());
        shape.for_each_row(self.name, notes, |row| {
            // Short rows under a vast header must not cost its whole width each, unchecked.
            cell_count =
                limits::CELLS.check(cell_count + grid.len() + if is_in_order { 0 } else { choices.len() })?;
            let name = row.required(self.name, "the name")?;
            side.agent(name, row.line)
                .map_err(|error| doubts::of_name(error, shape, self.name, name).in_column(self.name))?;
            repeats.look_at(row);
            match capacity.map(|column| (column, row.cell(column))) {
                Some((_, cell)) if is_missing(cell) => blank_capacities.push(name.to_owned()),
                Some((column, cell)) => side.capacity(seats(cell).map_err(|error| error.in_column(column))?),
                None => {}
            }
            ranked.clear();
            for &column in &grid {
                if let Some(rank) =
                    scale.read(&row.amount(column)).map_err(|error| error.in_column(column))?
                {
                    let option = titles::bracketed(shape.titles.cell(column));
                    ranked.push((rank, side.mention(option, shape.titles.line, Some(column))));
                }
            }
            scale.append(&mut ranked, &mut side)?;
            guessed.extend(unsaid.extract_if(.., |column| !is_missing(row.cell(*column))));
            let untitled = (first_untitled..row.width()).filter(|&column| Some(column) != capacity);
            let mut columns = choices
                .iter()
                .copied()
                .take_while(|&column| !is_in_order || column < row.width())
                .chain(untitled);
            columns.try_for_each(|column| {
                let mut choose = |name: &str, is_tied| side.choice(name, is_tied, row.line, Some(column));
                cell::read(row.cell(column), is_whole_list, &is_known, &mut choose)
            })
        })?;
        repeats.report(shape, notes);
        if !guessed.is_empty() {
            doubts::of_shown(shape, &guessed, &Shown::of(&shape.table, &shape.titles, self.name, options)?)?;
            guessed.sort_unstable();
            notes.warn(format!(
                "the names under {} are read as choices, though the titles do not say so; pass --layout wide if they are, or --ignore TITLE",
                listed(guessed.into_iter().map(|column| shape.titles.cell(column)))
            ));
        }
        if !blank_capacities.is_empty() {
            notes.warn(format!(
                "these have a blank capacity, which is taken as 1: {}",
                listed(blank_capacities)
            ));
        }
        Ok(side)
    }

    /// Numbers right after the names, in a table whose choices are not numbers.
    fn untitled_capacity(
        &self,
        shape: &Shape<'_>,
        is_known: &dyn Fn(&str) -> bool,
        grid: &[usize],
        notes: &mut Notes,
    ) -> Option<usize> {
        let column = self.name + 1;
        let is_capacity = grid.is_empty()
            && shape.titles.cell(column).is_empty()
            && is_numeric_column(&shape.data, column)
            && !shape.column(column).any(is_known)
            && shape.column(column + 1).any(|cell| !is_number(cell));
        is_capacity
            .then(|| notes.note(format!("column {} is taken as capacities", column + 1)))
            .map(|()| column)
    }
}

/// Whether a table's cells are choices, so that it is no matrix even beside one.
pub(super) fn holds_lists(shape: &Shape<'_>) -> bool {
    let (header, columns) = (&shape.titles, 0..shape.width().min(EXAMINED_COLUMNS));
    let is_choice = |title: &&str| {
        titles::is_choice(title) && titles::bracketed(title) == *title && !shape.is_shared(title)
    };
    let has_names = |&column: &usize| {
        shape.column(column).any(|cell| {
            !is_number(cell) && (shape.is_shared(cell) || cell.contains(SEPARATORS) || cell.starts_with('['))
        })
    };
    let has_values = |column: usize| {
        let title = header.cell(column);
        is_numeric_column(&shape.data, column)
            && !titles::is_capacity(title)
            && !titles::is_name(title)
            && !is_choice(&title)
    };
    let mut choices = header.iter().filter(is_choice).peekable();
    let may_list = choices.peek().is_some() || columns.clone().filter(has_names).count() > 1;
    choices.any(|title| titles::number_in(title).is_some()) || may_list && !columns.skip(1).any(has_values)
}
