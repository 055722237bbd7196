//! A table with a line in each row, which names no ends: a layer that a GIS saved as CSV.

use super::attributed::Collector;
use super::carried::line_column;
use super::concerns::is_other_amount;
use super::direction::Direction;
use super::draft::Draft;
use super::places::PlaceColumns;
use super::titles::end_columns;
use super::{GraphOptions, unnamed};
use crate::model::system_name;
use crate::text::geometry::{flat, read_line};
use crate::text::table::{Extent, Fate, MOST_TITLE_ROWS, Row, Table, is_numeric_column};
use crate::{Notes, Result};

/// The table's titles and first rows, and where those put each line.
pub(super) struct Layout<'s, 'a> {
    titles: &'s Row<'a>,
    data: &'s [Row<'a>],
    course: Course,
}

#[derive(Clone, Copy)]
enum Course {
    Whole(usize),
    Tips(PlaceColumns),
}

impl<'s, 'a> Layout<'s, 'a> {
    pub(super) fn find(sample: &'s [Row<'a>], options: &GraphOptions) -> Option<Self> {
        let top = &sample[..sample.len().min(MOST_TITLE_ROWS)];
        if options.columns.is_some() || top.iter().any(|row| end_columns(row).is_some()) {
            return None;
        }
        // Above the titles there may be a caption, and below them units.
        let header = top.iter().position(|row| row.filled().count() > 1).unwrap_or(0);
        let (titles, below) = sample[header..].split_first()?;
        let data = &below[usize::from(below.len() > 1 && below[0].is_units())..];
        let course = match line_column(titles, data, options) {
            Some(column) if read_line(titles.cell(column), &mut Vec::new()).is_none() => {
                Course::Whole(column)
            }
            // Two columns of text beside plain coordinates are most likely the ends.
            _ if (0..titles.width()).filter(|&column| !is_numeric_column(data, column)).nth(1).is_some() => {
                return None;
            }
            _ => Course::Tips(PlaceColumns::find(titles)?),
        };
        Some(Self { titles, data, course })
    }
}

pub(super) fn read<'a>(
    table: &Table<'a>,
    sample: &[Row<'a>],
    &Layout { titles, data, course }: &Layout<'_, 'a>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    table.note_rows_above(sample, Some(titles.line), data, notes);
    let is_attribute = |column: &usize| match course {
        Course::Whole(own) => own != *column,
        Course::Tips(columns) => !columns.0.as_flattened().contains(column),
    };
    let columns: Vec<_> = (0..titles.width())
        .filter(is_attribute)
        .filter(|&column| !titles.cell(column).is_empty())
        .map(|column| (column, titles.cell(column)))
        .collect();
    // A title may have its unit, as in "Capacity (l/s)".
    let titled = titles
        .titled(&["capacity"])
        .map(|column| titles.cell(column))
        .filter(|title| !is_other_amount(title));
    let collector = titled.into_iter().fold(Collector::new(options), Collector::with_capacities_in);
    let (mut collector, mut line, mut system) = (collector.with_habit(table.habit()), Vec::new(), 0);
    let extent = Extent { titles, first_line: data[0].line, data, starts_with_names: false };
    table.for_each_record(&extent, notes, |row| {
        row.check_fits(titles)?;
        match course {
            Course::Whole(column) => system = read_line(row.cell(column), &mut line).unwrap_or(0).max(system),
            Course::Tips(columns) => match columns.in_row(row) {
                [Some(start), Some(stop)] => line = vec![flat(start), flat(stop)],
                _ => line.clear(),
            },
        }
        if line.is_empty() && row.is_footer() {
            return Ok(Fate::Footer);
        }
        let attributes: Vec<_> = columns
            .iter()
            .take_while(|&&(column, _)| column < row.width())
            .map(|&(column, title)| (title, row.cell(column)))
            .collect();
        unnamed::add(&mut collector, &line, row.line, &attributes).map(|()| Fate::Read)
    })?;
    let mut draft = collector.finish(Direction::Drawn, notes)?;
    draft.carried.details.is_joined_by_place = true;
    draft.carried.details.system = (system > 0).then(|| system_name(&system.to_string()));
    Ok(draft)
}
