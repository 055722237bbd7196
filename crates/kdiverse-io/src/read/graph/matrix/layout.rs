//! Whether a table is an adjacency table, and where its names and totals are.

use foldhash::HashSet;

use super::cells::is_value;
use crate::read::graph::GraphOptions;
use crate::text::number::{is_missing, is_number, whole};
use crate::text::strings::folded;
use crate::text::table::{Row, SAMPLE_ROWS, Table, is_row_counter, is_total_word};
use crate::wording::quoted;
use crate::{Notes, Result};

/// Whether the titles come again down the first column, beside nothing but values. No table of edges is so.
pub(in crate::read::graph) fn has_names(sample: &[Row<'_>]) -> bool {
    let Some((first, below)) = below_captions(sample).split_first() else { return false };
    // R leaves out the corner.
    let corner = usize::from(below.iter().all(|row| row.width() <= first.width()));
    let side = first.width() - corner;
    let fits = |(row, title): (&Row<'_>, &str)| {
        folded(row.cell(0)) == folded(title) && row.iter().skip(1).all(is_value)
    };
    below.len() > 1
        && !is_number(first.cell(0))
        && (below.len() == side || sample.len() == SAMPLE_ROWS && below.len() < side)
        && below.iter().zip(first.iter().skip(corner)).all(fits)
}

/// Whether most of that holds, as it does with a typo, a further column, or the rows in another order.
pub(in crate::read::graph) fn nearly_has_names(sample: &[Row<'_>]) -> bool {
    let Some((first, below)) = below_captions(sample).split_first() else { return false };
    let titles: HashSet<_> = first.filled().map(folded).collect();
    let named: HashSet<_> =
        below.iter().map(|row| folded(row.cell(0))).filter(|name| titles.contains(name)).collect();
    let cells = || below.iter().flat_map(|row| row.iter().skip(1));
    !is_number(first.cell(0))
        && named.len() > (below.len() / 2).max(1)
        && 2 * cells().filter(|cell| is_value(cell)).count() > cells().count()
}

/// What one pass over a table shows.
#[derive(Default)]
pub(super) struct Size {
    pub(super) height: usize,
    pub(super) width: usize,
    /// The width with the blank cells that end a row.
    pub(super) delimited: usize,
    /// The line and the name of a last row of totals.
    totals: Option<(u32, String)>,
}

impl Size {
    pub(super) fn of(table: &Table<'_>, first: &Row<'_>) -> Result<Self> {
        let mut size = Self::default();
        table.for_each_row(first.line, |row| {
            let is_totals = size.height > 0 && names_totals(row.cell(0));
            size = Self {
                height: size.height + 1,
                width: size.width.max(row.width()),
                delimited: size.delimited.max(row.delimited),
                totals: is_totals.then(|| (row.line, row.cell(0).into())),
            };
            Ok(())
        })?;
        Ok(size)
    }
}

/// pandas calls its margins "All".
fn names_totals(name: &str) -> bool {
    is_total_word(name) || name == "All"
}

/// The table without its last row or column of totals, if it has those. They would be a node with an edge to every other.
pub(super) fn without_totals<'a>(
    table: &Table<'a>,
    first: &Row<'_>,
    size: &Size,
    notes: &mut Notes,
) -> Option<Table<'a>> {
    let (line, name) = size.totals.as_ref().map(|(line, name)| (*line, name.as_str())).unzip();
    let column = Some(first.width() - 1).filter(|&last| names_totals(first.cell(last)));
    let name = name.or(column.map(|last| first.cell(last)))?;
    notes.warn(format!("skipped {} as totals; if it is a node, give it another name", quoted(name)));
    Some(table.clone().without_rows(line).without_columns(column))
}

/// A caption is one cell of words, at the start of its row.
pub(super) fn below_captions<'s, 'a>(sample: &'s [Row<'a>]) -> &'s [Row<'a>] {
    let captions = sample.iter().take_while(|row| row.width() == 1 && !is_number(row.cell(0))).count();
    sample.get(captions..).filter(|rest| rest.first().is_some_and(|next| next.width() > 2)).unwrap_or(sample)
}

/// Where the names are.
pub(super) struct Layout {
    /// How many cells of the first row precede the titles, if it has those.
    pub(super) corner: Option<usize>,
    pub(super) has_row_names: bool,
}

pub(super) fn layout(sample: &[Row<'_>], height: usize, options: &GraphOptions) -> Layout {
    let (first, below) = (&sample[0], &sample[1..]);
    // A node may be called X or No, so a tick is a value only where no other word is beside it.
    let has_words = below.iter().any(|row| !is_value(row.cell(0)));
    let is_word = |cell: &str| !is_missing(cell) && !is_number(cell);
    let names_rows = |skipped: usize| {
        let titles: HashSet<_> = first.iter().skip(skipped).map(folded).collect();
        titles.len() + 1 == height
            && !below.is_empty()
            && below.iter().all(|row| titles.contains(&folded(row.cell(0))))
    };
    let has_worded_rows = has_words && below.iter().all(|row| is_word(row.cell(0)));
    let counts = [0, 1]
        .iter()
        .any(|&start| (start..).zip(first.iter()).all(|(count, cell)| whole(cell) == Some(count)));
    let has_corner =
        first.width() == height && (has_worded_rows || !is_number(first.cell(0)) && names_rows(1));
    let has_titles = !first.iter().skip(1).all(is_value)
        || has_corner
        || first.width() + 1 == height && (counts || names_rows(0));
    if !options.text.header.unwrap_or(has_titles) {
        return Layout {
            corner: None,
            has_row_names: has_worded_rows
                || sample.iter().any(|row| row.width() == height + 1)
                    && is_row_counter(sample, 0)
                    && sample.len() > 2,
        };
    }
    let is_wider = below.iter().any(|row| row.width() > first.width());
    let corner = usize::from(first.width() == height && height > 1 || first.cell(0).is_empty());
    Layout { corner: Some(corner), has_row_names: corner == 1 || has_worded_rows || is_wider }
}
