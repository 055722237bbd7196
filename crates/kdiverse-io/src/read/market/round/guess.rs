//! Which cells of the people's table name places, when no other file says what the places are.
//!
//! The guess only tells the table's layout. The places themselves are whatever the lists then hold.

use crate::Result;
use crate::read::market::shared::{SEPARATORS, parts};
use crate::read::market::{Layout, MarketOptions, form, titles, written};
use crate::text::input::trim;
use crate::text::number::{is_missing, is_number};
use crate::text::strings::Interner;
use crate::text::table::{MOST_TITLE_ROWS, Row, Table, is_numeric_column};

pub(super) fn places(table: &Table<'_>, options: &MarketOptions) -> Result<Interner> {
    let (sample, mut places) = (table.sample()?, Interner::default());
    let is_header = |row: &Row<'_>| {
        row.filled().count() > 1 && row.iter().any(|cell| titles::is_title(cell) || titles::is_choice(cell))
    };
    let start = sample
        .iter()
        .take(MOST_TITLE_ROWS)
        .position(is_header)
        .filter(|_| options.text.header != Some(false));
    let is_matrix = options.scores || options.layout == Some(Layout::Ranks);
    let surveyed = table.heading().and_then(|heading| sample.iter().position(|row| row.line == heading.line));
    let start = surveyed.or(start).or((is_matrix
        || options.text.header == Some(true)
        || sample.first().is_some_and(|row| row.cell(0).is_empty()))
    .then_some(0));
    let blank = Row::default();
    let (header, data) = start
        .filter(|&at| at < sample.len())
        .map_or((&blank, &sample[..]), |at| (&sample[at], &sample[at + 1..]));
    let width = data.iter().map(Row::width).fold(header.width(), usize::max);

    let holds_grades = |column: usize| {
        data.iter()
            .map(|row| row.cell(column))
            .all(|cell| is_missing(cell) || is_number(cell) || titles::ordinal(cell).is_some())
    };
    let is_spare = |&column: &usize| {
        let title = header.cell(column);
        !(titles::is_timestamp(title)
            || titles::is_comment(title)
            || titles::is_contrary(title)
            || titles::is_capacity(title)
            || table.is_hidden(column))
    };
    let spare: Vec<usize> = (0..width).filter(is_spare).skip(surveyed.map_or(1, |_| 0)).collect();
    let with = |test: &dyn Fn(usize, &str) -> bool| {
        spare.iter().copied().filter(|&column| test(column, header.cell(column))).collect::<Vec<_>>()
    };
    let is_scale = |column: usize, title: &str| titles::is_score(title).is_some() && holds_grades(column);

    // A grid question or a matrix has the places in its titles.
    let mut titled = with(&|column, title| {
        titles::bracketed(title) != title && (holds_grades(column) || form::is_retitled(table, column))
    });
    let mut worded = with(&|column, title| {
        (titles::is_choice(title) || titles::is_numbered_option(title)) && !is_scale(column, title)
    });
    let is_long = !with(&is_scale).is_empty() && width <= 5 && surveyed.is_none();
    if titled.is_empty() && worded.is_empty() && !is_long {
        titled = with(&|column, title| {
            !title.is_empty() && holds_grades(column) && (is_matrix || !is_number(title))
        });
        titled.retain(|_| is_matrix || spare.iter().all(|&column| is_numeric_column(data, column)));
    }
    // A survey may ask for choices too, and then either could be about the places. In a typed table, the choices are.
    let has_choices = worded.iter().any(|&column| form::is_numbered_choice(table, column, data));
    if !has_choices || table.heading().is_some_and(|heading| heading.is_export) {
        for &column in &titled {
            places.intern_name(titles::bracketed(header.cell(column)));
        }
    }
    if !titled.is_empty() && !has_choices {
        return Ok(places);
    }
    worded.retain(|column| !titled.contains(column));
    let numbered = with(&|_, title| is_number(title));
    let lists = with(&|column, _| data.iter().any(|row| written::is_list(row.cell(column))));
    let columns = [worded, numbered, lists]
        .into_iter()
        .find(|columns| !columns.is_empty())
        .unwrap_or_else(|| with(&|column, title| !is_scale(column, title)));
    let rest = if header.width() > 0 && is_long { usize::MAX } else { header.width().max(1) };
    // A comma may be part of a name, unless one cell holds a whole list.
    let is_whole_list = columns.len() == 1 && !is_long;
    table.for_each_row(data.first().map_or(u32::MAX, |row| row.line), |row| {
        for cell in columns
            .iter()
            .copied()
            .filter(|&column| column < rest)
            .chain(rest..row.width())
            .map(|column| row.cell(column))
        {
            let separator = SEPARATORS[..3]
                .iter()
                .copied()
                .find(|&own| cell.contains(own) && (is_whole_list || own != ','));
            let is_separator = |own| Some(own) == separator || SEPARATORS[3..].contains(&own);
            let names: Vec<_> = match written::is_list(cell) {
                true => parts(cell).collect(),
                false => cell.split(is_separator).map(Into::into).collect(),
            };
            for name in names.iter().map(|name| trim(name)).filter(|name| !is_missing(name)) {
                places.intern_name(name);
            }
        }
        Ok(())
    })?;
    Ok(places)
}
