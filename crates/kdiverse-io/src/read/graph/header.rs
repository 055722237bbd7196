//! Where an edge table's header is, and which columns hold the endpoints.

use std::collections::HashSet;

use super::titles::{
    ENDS, WEAK_ENDS, asked_ends, end_columns, is_attribute, is_tail, is_title, rare_ends, titled_ends,
};
use super::{GraphOptions, shapes};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::table::{
    Delimiter, MOST_TITLE_ROWS, Row, Table, is_numeric_column, is_row_counter, usual_width,
};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// Columns past this many are never taken for anything unless a flag names them.
pub(super) const EXAMINED_COLUMNS: usize = 1000;

/// A table's titles, which are blank if it has no header, and its first rows of data.
pub(super) struct Header<'a, 'b> {
    pub(super) titles: Row<'a>,
    pub(super) is_written: bool,
    pub(super) data: &'b [Row<'a>],
}

impl<'a, 'b> Header<'a, 'b> {
    pub(super) fn find(
        table: &Table<'a>,
        sample: &'b [Row<'a>],
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut remarks = Notes::new();
        let header = Self::locate(table, sample, options, &mut remarks);
        let is_declared = options.columns.is_some() || table.frame().is_some() && options.format.is_some();
        if !is_declared && header.titled_ends().is_none() {
            shapes::refuse_other(&header, sample)?;
        }
        table.note_rows_above(sample, header.is_written.then_some(header.titles.line), header.data, notes);
        remarks.iter().for_each(|remark| notes.push(remark.level(), remark.text()));
        Ok(header)
    }

    fn locate(table: &Table<'a>, sample: &'b [Row<'a>], options: &GraphOptions, notes: &mut Notes) -> Self {
        let asked = options.text.header;
        let sure = sure_header(sample, options).filter(|_| asked != Some(false));
        let is_spaced = table.delimiter() == Some(Delimiter::Blanks);
        let top = 0..sample.len().min(MOST_TITLE_ROWS);
        let captions = top.take_while(|&at| is_caption(&sample[at], &sample[at + 1..], is_spaced));
        let start = sure.unwrap_or_else(|| if table.may_have_captions() { captions.count() } else { 0 });
        let rows = &sample[start..];
        let Some((first, below)) = rows.split_first() else { return Self::unwritten(rows) };
        // A file without a header loses its first edge to the titles of a frame.
        let is_lost_edge =
            recurs(first, below) && !names_ends(first, options) && titled_ends(first, WEAK_ENDS).is_none();
        let asked =
            asked.or(table.declared_header().filter(|&is_titled| start == 0 && !(is_titled && is_lost_edge)));
        if sure.is_some() || asked.unwrap_or_else(|| looks_like_titles(first, below)) {
            return Self::written(first.clone(), below);
        }
        if let Some(titles) = commented_titles(table, usual_width(rows), options).filter(|_| asked.is_none())
        {
            return Self::written(titles, rows);
        }
        let is_odd = below.len() > 1 && !recurs(first, below)
            || names_ends(first, options)
            || titled_ends(first, &[("start", "end")]).is_some();
        if asked.is_none() && !first.iter().any(is_number) && is_odd {
            let first = quoted(&first.shown());
            notes.warn(format!("{first} is read as an edge; pass --header yes if it names the columns"));
        }
        Self::unwritten(rows)
    }

    fn written(mut titles: Row<'a>, data: &'b [Row<'a>]) -> Self {
        // R's write.table gives the row names no title.
        let has_row_names = data.len() > 1
            && data.iter().all(|row| row.width() == titles.width() + 1)
            && is_row_counter(data, 0)
            && !(is_number(data[0].cell(1)) && is_number(data[0].cell(2)));
        if has_row_names && !titles.cell(0).is_empty() && titles.delimited != data[0].delimited {
            titles.cells.insert(0, "".into());
        }
        let units = usize::from(!titles.cell(1).is_empty() && data.first().is_some_and(Row::is_units));
        Self { titles, is_written: true, data: &data[units..] }
    }

    fn unwritten(data: &'b [Row<'a>]) -> Self {
        let widest = data.iter().map(Row::width).max().unwrap_or(0);
        let width = if widest <= 3 { widest.max(2) } else { usual_width(data) };
        let line = data.first().map_or(1, |row| row.line);
        Self { titles: Row::untitled(line, width), is_written: false, data }
    }

    fn titled_ends(&self) -> Option<(usize, usize)> {
        end_columns(&self.titles).map(Into::into)
    }

    /// Whether the columns go by their places alone: they have no titles, or only numbers.
    pub(super) fn is_positional(&self) -> bool {
        self.titles.filled().all(|title| whole(title).is_some())
    }

    /// Whether the header could not be an edge: a word in it tops a column of numbers, or titles a field.
    pub(super) fn is_certain(&self, (from, to): (usize, usize)) -> bool {
        (0..self.titles.width().min(EXAMINED_COLUMNS)).any(|column| {
            let title = self.titles.cell(column);
            !is_number(title) && is_numeric_column(self.data, column)
                || ![from, to].contains(&column) && is_title(title)
        })
    }

    /// The columns of the tail and the head.
    pub(super) fn ends(&self, options: &GraphOptions, notes: &mut Notes) -> Result<(usize, usize)> {
        let titles = &self.titles;
        if let Some(asked @ (_, to)) = &options.columns {
            let ends: (usize, usize) = asked_ends(titles, asked, options.is_one_of_several)?.into();
            if ends.0 == ends.1 {
                return Err(
                    Error::about(to, "stands twice in --columns").with_remedy("name two different columns")
                );
            }
            return Ok(ends);
        }
        if let Some(ends) = self.titled_ends() {
            return Ok(ends);
        }
        let (from, to) = self.likely_ends(options).ok_or_else(|| {
            let hint = match titles.filled().next() {
                Some(_) => format!("the titles are {}", listed(titles.filled())),
                None => "they are numbered from 1".into(),
            };
            Error::input("it is not clear which columns hold the ends of each edge")
                .at(titles.line)
                .with_remedy(format!("name them with --columns FROM,TO; {hint}"))
        })?;
        let [tail, head] = [from, to].map(|column| titles.cell(column));
        let remark =
            || format!("edges run from {} to {}; --columns says otherwise", quoted(tail), quoted(head));
        if is_tail(head) && !is_tail(tail) && options.directed != Some(false) {
            notes.warn(remark());
        } else if !self.is_positional() && titles.width() > 2 {
            notes.note(remark());
        }
        Ok((from, to))
    }

    /// The first two columns that could be ends, if no later one competes with them.
    fn likely_ends(&self, options: &GraphOptions) -> Option<(usize, usize)> {
        let titles = &self.titles;
        // A table of points.
        if ["x", "y", "z"].iter().all(|axis| titles.titled(&[axis]).is_some()) {
            return None;
        }
        let named = [&options.capacity, &options.weight, &options.text.kept]
            .map(|name| titles.column_for("", name.as_ref()?).ok());
        let may_be_end = |&column: &usize| {
            let is_blank = titles.width() > 2 && self.data.iter().all(|row| row.cell(column).is_empty());
            !(is_blank
                || self.is_index(column)
                || named.contains(&Some(column))
                || is_attribute(titles.cell(column)))
        };
        let candidates: Vec<_> = (0..titles.width().min(EXAMINED_COLUMNS)).filter(may_be_end).collect();
        let [from, to, ref rest @ ..] = candidates[..] else { return None };
        let is_text = |column: usize| !is_numeric_column(self.data, column);
        let is_amount =
            |column: usize| !is_text(column) && self.data.iter().any(|row| whole(row.cell(column)).is_none());
        let stand_out = is_text(from) && is_text(to) && !rest.iter().any(|&other| is_text(other));
        let are_alike = !(is_text(from) && is_amount(to) || is_amount(from) && is_text(to));
        (are_alike && (rest.is_empty() || self.is_positional() || stand_out)).then_some((from, to))
    }

    /// Whether a column only numbers the rows, as pandas does.
    fn is_index(&self, column: usize) -> bool {
        if self.is_written {
            return self.titles.cell(column).is_empty() || self.titles.cell(column).starts_with("Unnamed: ");
        }
        let precedes_names = || !is_numeric_column(self.data, 1) && !is_numeric_column(self.data, 2);
        column == 0 && self.titles.width() > 2 && is_row_counter(self.data, 0) && precedes_names()
    }
}

fn names_ends(row: &Row<'_>, options: &GraphOptions) -> bool {
    let has = |name: &str| whole(name).is_none() && row.column_for("", name).is_ok();
    options.columns.as_ref().is_some_and(|(from, to)| has(from) && has(to))
        || titled_ends(row, ENDS).or_else(|| rare_ends(row)).is_some()
}

/// The row that names both ends.
fn sure_header(sample: &[Row<'_>], options: &GraphOptions) -> Option<usize> {
    let top = &sample[..sample.len().min(MOST_TITLE_ROWS)];
    (0..top.len()).find(|&at| {
        let row = &top[at];
        // As in `source,sink,3`, where those are nodes.
        let is_edge = || (row.width() == 2 || row.iter().any(is_number)) && recurs(row, sample);
        // As in "Pipes from well to town", above the real header.
        let is_caption = || {
            top[at + 1..].iter().take(3).any(|next| next.width() != row.width() && names_ends(next, options))
        };
        names_ends(row, options) && !is_edge() && !is_caption()
    })
}

/// Titles in a comment, as SNAP and NumPy write them.
fn commented_titles<'a>(table: &Table<'a>, width: usize, options: &GraphOptions) -> Option<Row<'a>> {
    let last_comments = table.preamble().into_iter().rev().take(3);
    last_comments.filter_map(|(line, text)| Row::split(text, table.delimiter()?, line)).find(|row| {
        row.width() == width && (names_ends(row, options) || titled_ends(row, WEAK_ENDS).is_some())
    })
}

/// Whether one of a row's first two cells is in the first two columns of a different row.
fn recurs(row: &Row<'_>, rows: &[Row<'_>]) -> bool {
    let others = rows.iter().filter(|other| other.cells != row.cells);
    let names: HashSet<_> = others.flat_map(|other| other.iter().take(2)).collect();
    row.iter().take(2).any(|cell| !cell.is_empty() && names.contains(cell))
}

/// Whether a row above an unrecognised header, or above the data, is only a title.
fn is_caption(row: &Row<'_>, below: &[Row<'_>], is_spaced: bool) -> bool {
    let width = usual_width(below);
    if width < 2 || recurs(row, below) && !is_number(row.cell(0)) {
        return false;
    }
    let is_prose = !row.iter().take(2).all(is_number) && !is_number(row.cell(2));
    let is_misfit = row.width() < width || is_spaced && row.width() > width;
    let is_short_header = row.width() + 1 == width && row.iter().any(is_title);
    let is_short_edge = below.iter().any(|other| other.width() == row.width());
    row.filled().count() == 1 || is_prose && is_misfit && !is_short_header && !is_short_edge
}

/// Whether a first row that does not name the ends is a header all the same.
fn looks_like_titles(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let tops_numbers = |column: usize| {
        let cell = row.cell(column);
        !is_missing(cell) && !is_number(cell) && is_numeric_column(below, column)
    };
    let has_blank_corner =
        row.cell(0).is_empty() && (is_row_counter(below, 0) || tops_numbers(1) && tops_numbers(2));
    if has_blank_corner || row.iter().skip(2).any(is_title) {
        return true;
    }
    if recurs(row, below) {
        return false;
    }
    let is_counting = (0..).zip(row.iter()).all(|(count, cell)| whole(cell) == Some(count));
    if row.iter().take(2).all(is_number) {
        return is_counting && !below.is_empty() && !is_numeric_column(below, 0);
    }
    let is_worded = !row.iter().any(is_number)
        && (row.iter().all(is_title)
            || titled_ends(row, WEAK_ENDS).is_some()
            || is_numbered_pair(row, below));
    is_worded
        || tops_numbers(0) && tops_numbers(1) && !is_number(row.cell(2))
        || (2..row.width().min(EXAMINED_COLUMNS)).any(tops_numbers)
}

/// As in `city1,city2`, unless the nodes are named that way too.
fn is_numbered_pair(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let stem = row.cell(0).strip_suffix('1').filter(|&stem| row.cell(1).strip_suffix('2') == Some(stem));
    stem.is_some_and(|stem| !below.iter().any(|row| row.cell(0).starts_with(stem)))
}
