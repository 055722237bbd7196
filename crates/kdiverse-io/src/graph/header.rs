//! Where an edge table's header is, and which columns hold the endpoints.

use std::collections::HashSet;

use super::GraphOptions;
use crate::number::{is_missing, is_number, whole};
use crate::table::{MOST_TITLE_ROWS, Row, Table, is_numeric_column, is_row_counter, title_key, usual_width};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result};

/// Titles for the two ends, as [`title_key`] gives them, the surest first.
const ENDS: &[(&str, &str)] = &[
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("orig", "dest"),
    ("init", "term"),
    ("sender", "receiver"),
    ("parent", "child"),
    ("fbus", "tbus"),
    ("bus0", "bus1"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
    ("nodea", "nodeb"),
    ("anode", "bnode"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origen", "destino"),
    ("origine", "destination"),
];
/// Titles that could as well be names of nodes, or of other things.
const WEAK_ENDS: &[(&str, &str)] = &[("u", "v"), ("i", "j"), ("start", "end"), ("v1", "v2"), ("n1", "n2")];
const END_SUFFIXES: [&str; 9] = ["", "id", "node", "nodeid", "vertex", "bus", "index", "name", "label"];
const OTHER_TITLES: [&str; 9] =
    ["capacity", "weight", "id", "index", "type", "key", "label", "length", "cost"];

pub(super) fn is_title(text: &str) -> bool {
    if text.len() > 40 || whole(text).is_some() {
        return false;
    }
    let key = title_key(text);
    let is_end = |word: &str| key.strip_prefix(word).is_some_and(|suffix| END_SUFFIXES.contains(&suffix));
    OTHER_TITLES.contains(&key.as_str()) || ENDS.iter().any(|(from, to)| is_end(from) || is_end(to))
}

fn titled_ends(row: &Row<'_>, pairs: &[(&str, &str)]) -> Option<(usize, usize)> {
    if row.iter().all(|cell| whole(cell).is_some()) {
        return None;
    }
    let keys: Vec<_> = row.iter().take(1000).map(title_key).collect();
    let column = |word: &str, suffix: &str| {
        keys.iter()
            .position(|key| key.strip_prefix(word) == Some(suffix) || key.strip_suffix(word) == Some(suffix))
    };
    END_SUFFIXES.iter().find_map(|suffix| {
        pairs.iter().find_map(|(from, to)| Some((column(from, suffix)?, column(to, suffix)?)))
    })
}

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
    ) -> Self {
        let may_have_header = options.text.header != Some(false);
        let names_ends = |row: &Row<'_>| {
            let is_asked = options
                .columns
                .iter()
                .flat_map(|(from, to)| [from, to])
                .map(|name| whole(name).is_none() && row.column_for("", name).is_ok());
            is_asked.reduce(|from, to| from && to) == Some(true) || titled_ends(row, ENDS).is_some()
        };
        let is_sure = |at: usize| names_ends(&sample[at]) && !is_edge(&sample[at], sample, at);
        let top = 0..sample.len().min(MOST_TITLE_ROWS);
        // A title such as "Pipes from well to town" can pass for a header, but the real one is below it.
        let is_last = |at: usize| {
            !sample.get(at + 1..top.end).is_some_and(|below| {
                below.iter().take(3).any(|row| {
                    names_ends(row) && row.cells != sample[at].cells && row.width() != sample[at].width()
                })
            })
        };
        let sure = top.clone().find(|&at| may_have_header && is_sure(at) && is_last(at));
        let start =
            sure.unwrap_or_else(|| top.take_while(|&at| is_caption(&sample[at], &sample[at + 1..])).count());
        if start > 0 {
            notes.note(format!(
                "skipped {} above the table, such as {}",
                counted(start, "row"),
                quoted(&sample[0].shown())
            ));
        }
        let rows = &sample[start..];
        let Some((first, below)) = rows.split_first() else {
            return Self { titles: Row::default(), is_written: false, data: rows };
        };
        if sure.is_some() || options.text.header.unwrap_or_else(|| looks_like_titles(first, below)) {
            return Self::written(first.clone(), below);
        }
        let commented = table.preamble().into_iter().rev().take(3).filter(|_| may_have_header);
        let mut commented = commented.filter_map(|(line, text)| Row::split(text, table.delimiter()?, line));
        let width = usual_width(rows);
        if let Some(titles) = commented
            .find(|row| row.width() == width && (names_ends(row) || titled_ends(row, WEAK_ENDS).is_some()))
        {
            return Self::written(titles, rows);
        }
        if options.text.header.is_none()
            && !first.iter().any(is_number)
            && below.len() > 1
            && !recurs(first, below)
        {
            notes.warn(format!(
                "{} is read as an edge; pass --header yes if it names the columns",
                quoted(&first.shown())
            ));
        }
        let width = if rows.iter().all(|row| row.width() <= 3) {
            rows.iter().map(Row::width).max().unwrap_or(0)
        } else {
            width
        };
        Self {
            titles: Row { line: first.line, cells: vec!["".into(); width.max(2)] },
            is_written: false,
            data: rows,
        }
    }

    fn written(mut titles: Row<'a>, data: &'b [Row<'a>]) -> Self {
        // R's write.table gives the row names no title.
        if data.len() > 1
            && usual_width(data) == titles.width() + 1
            && is_row_counter(data, 0)
            && data[0].cell(0) == "1"
            && !is_number(data[0].cell(1))
        {
            titles.cells.insert(0, "".into());
        }
        Self { titles, is_written: true, data }
    }

    /// The columns of the tail and the head.
    pub(super) fn ends(&self, options: &GraphOptions, notes: &mut Notes) -> Result<(usize, usize)> {
        let titles = &self.titles;
        if let Some((from, to)) = &options.columns {
            let ends = (titles.column_for("--columns", from)?, titles.column_for("--columns", to)?);
            if ends.0 == ends.1 {
                return Err(
                    Error::about(to, "stands twice in --columns").with_remedy("name two different columns")
                );
            }
            return Ok(ends);
        }
        if let Some(ends) = titled_ends(titles, ENDS).or_else(|| titled_ends(titles, WEAK_ENDS)) {
            return Ok(ends);
        }
        let width = titles.width().min(1000);
        let named =
            [&options.capacity, &options.weight].map(|name| titles.column_for("", name.as_ref()?).ok());
        let may_be_end = |&column: &usize| {
            let is_index = self.is_written
                && (titles.cell(column).is_empty() || titles.cell(column).starts_with("Unnamed: "))
                || width > 2
                    && !self.is_written
                    && column == 0
                    && is_row_counter(self.data, 0)
                    && !is_number(self.data[0].cell(1))
                    && !is_number(self.data[0].cell(2));
            !is_index
                && !named.contains(&Some(column))
                && !OTHER_TITLES.contains(&title_key(titles.cell(column)).as_str())
                && (self.data.is_empty()
                    || self.data.iter().any(|row| !row.cell(column).is_empty())
                    || width == 2)
        };
        let candidates: Vec<_> = (0..width).filter(may_be_end).collect();
        let is_text = |column: usize| !is_numeric_column(self.data, column);
        let is_positional = !self.is_written || titles.filled().all(|title| whole(title).is_some());
        let is_matrix = self.is_written
            && self.data.iter().filter(|row| titles.iter().any(|title| title == row.cell(0))).count() > 2
            && titles.cell(0).is_empty()
            && width > 4;
        match candidates[..] {
            [from, to, ref rest @ ..]
                if !is_matrix
                    && (rest.is_empty()
                        || is_positional
                        || is_text(from) && is_text(to) && !rest.iter().any(|&other| is_text(other))) =>
            {
                if self.is_written && width > 2 {
                    notes.note(format!(
                        "edges run from {} to {}; --columns says otherwise",
                        quoted(titles.cell(from)),
                        quoted(titles.cell(to))
                    ));
                }
                Ok((from, to))
            }
            _ if is_matrix => Err(Error::input("this is an adjacency matrix, not a table of edges")
                .at(titles.line)
                .with_remedy("write one row for each edge, or save the matrix in Matrix Market format")),
            _ => Err(Error::input("it is not clear which columns hold the ends of each edge")
                .at(titles.line)
                .with_remedy(format!(
                    "name them with --columns FROM,TO; the titles are {}",
                    listed(titles.filled())
                ))),
        }
    }
}

/// Whether one of a row's first two cells comes again in the first two columns below.
fn recurs(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let others = below.iter().filter(|other| other.cells != row.cells);
    let names: HashSet<_> = others.flat_map(|other| other.iter().take(2)).collect();
    row.iter().take(2).any(|cell| !cell.is_empty() && names.contains(cell))
}

/// Whether a row with title-like words is an edge after all, as in `source,sink,3`.
fn is_edge(row: &Row<'_>, sample: &[Row<'_>], at: usize) -> bool {
    let has_number = row.iter().skip(2).any(is_number) && row.width() == 3;
    has_number || row.width() == 2 && (recurs(row, &sample[at + 1..]) || recurs(row, &sample[..at]))
}

/// Whether a row above an unrecognised header, or above the data, is only a title.
fn is_caption(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let width = usual_width(below);
    if width < 2 {
        return false;
    }
    let is_wordy = !row.iter().take(2).all(is_number) && !recurs(row, below);
    let is_row_names_header = row.width() + 1 == width && row.iter().any(is_title);
    let is_short_edge = row.width() == 2 && below.iter().any(|other| other.width() == 2);
    row.filled().count() == 1 && (row.width() == 1 || is_wordy) && (is_wordy || is_number(row.cell(0)))
        || row.width() != width
            && is_wordy
            && !is_row_names_header
            && !is_short_edge
            && !is_number(row.cell(2))
}

fn looks_like_titles(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let heads_numbers = |column: usize| {
        let cell = row.cell(column);
        // A name above numeric ids is a title only if it never comes again, which `is_numeric_column` ensures.
        !is_missing(cell) && !is_number(cell) && !cell.starts_with('{') && is_numeric_column(below, column)
    };
    let is_counting = (0..).zip(row.filled()).all(|(count, cell)| whole(cell) == Some(count));
    let is_pandas = row.cell(0).is_empty() && is_row_counter(below, 0)
        || is_counting && !below.is_empty() && !is_numeric_column(below, 0) && !recurs(row, below);
    let is_fresh = !recurs(row, below);
    let has_titles = row.iter().skip(2).any(is_title)
        || is_fresh && titled_ends(row, WEAK_ENDS).is_some() && !row.iter().any(is_number);
    let is_numbered_pair = is_fresh
        && !row.iter().any(is_number)
        && match (row.cell(0).strip_suffix('1'), row.cell(1).strip_suffix('2')) {
            (Some(stem), Some(other)) => {
                stem == other && !below.iter().any(|row| row.cell(0).starts_with(stem))
            }
            _ => false,
        };
    let tops_numbers = heads_numbers(0) && heads_numbers(1) && !is_number(row.cell(2))
        || is_fresh && (2..row.width().min(1000)).any(heads_numbers) && !row.iter().take(2).all(is_number);
    is_pandas || has_titles || is_numbered_pair || tops_numbers
}
