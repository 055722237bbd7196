//! A table with a line in each row, which names no ends: a layer that a GIS saved as CSV.

use super::attributed::Collector;
use super::carried::line_column;
use super::direction::Direction;
use super::draft::Draft;
use super::places::PlaceColumns;
use super::titles::end_columns;
use super::{GraphOptions, unnamed};
use crate::model::system_name;
use crate::text::geometry::{flat, read_line};
use crate::text::table::{Extent, Fate, MOST_TITLE_ROWS, Row, Table, is_numeric_column};
use crate::{Notes, Result};

/// Where the first row's titles put each line.
pub(super) enum Layout {
    Whole(usize),
    Tips(PlaceColumns),
}

impl Layout {
    pub(super) fn find(sample: &[Row<'_>], options: &GraphOptions) -> Option<Self> {
        let (titles, data) = sample.split_first().filter(|(_, data)| !data.is_empty())?;
        let layout = match line_column(titles, data, options) {
            Some(column) if read_line(titles.cell(column), &mut Vec::new()).is_none() => Self::Whole(column),
            _ => Self::Tips(PlaceColumns::find(titles)?),
        };
        let names_ends = sample.iter().take(MOST_TITLE_ROWS).any(|row| end_columns(row).is_some());
        let has_other_text =
            || (0..titles.width()).filter(|&column| !is_numeric_column(data, column)).count() > 1;
        // Two columns of text beside plain coordinates are most likely the ends.
        let may_name_ends = names_ends || matches!(layout, Self::Tips(_)) && has_other_text();
        (options.columns.is_none() && !may_name_ends).then_some(layout)
    }
}

pub(super) fn read<'a>(
    table: &Table<'a>,
    sample: &[Row<'a>],
    layout: &Layout,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    let (titles, data) = (&sample[0], &sample[1..]);
    let is_attribute = |column: &usize| match layout {
        Layout::Whole(own) => own != column,
        Layout::Tips(columns) => !columns.0.as_flattened().contains(column),
    };
    let columns: Vec<_> =
        (0..titles.width()).filter(is_attribute).filter(|&column| !titles.cell(column).is_empty()).collect();
    let (mut collector, mut line, mut system) =
        (Collector::new(options).with_habit(table.habit()), Vec::new(), 0);
    let extent = Extent { titles, first_line: data[0].line, data, starts_with_names: false };
    table.for_each_record(&extent, notes, |row| {
        row.check_fits(titles)?;
        match layout {
            Layout::Whole(column) => {
                system = read_line(row.cell(*column), &mut line).unwrap_or(0).max(system)
            }
            Layout::Tips(columns) => match columns.in_row(row) {
                [Some(start), Some(stop)] => line = vec![flat(start), flat(stop)],
                _ => line.clear(),
            },
        }
        let attributes: Vec<_> =
            columns.iter().map(|&column| (titles.cell(column), row.cell(column))).collect();
        unnamed::add(&mut collector, &line, row.line, &attributes).map(|()| Fate::Read)
    })?;
    let mut draft = collector.finish(Direction::Drawn, notes)?;
    draft.carried.details.is_joined_by_place = true;
    draft.carried.details.system = (system > 0).then(|| system_name(&system.to_string()));
    Ok(draft)
}
