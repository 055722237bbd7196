//! The fields of an edge that are no amounts: its id, name and line, those to show, and those that select it.
//!
//! Every reader hands its records to one [`Carrier`], by column number, so all formats treat them alike.

use super::GraphOptions;
use super::header::EXAMINED_COLUMNS;
use super::selection::Tally;
use super::titles::{id_rank, is_line_title, name_rank, names_field};
use crate::model::{Attribute, Details, system_name};
use crate::text::geometry::{Point, read_line};
use crate::text::number::is_missing;
use crate::text::strings::Texts;
use crate::text::table::Row;
use crate::wording::{counted, quoted};
use crate::{Frame, Notes, Result};

/// What a reader passes on.
#[derive(Default)]
pub(super) struct Carried {
    pub(super) details: Details,
    /// The edges that keep their places but are left out, rising.
    pub(super) absent: Vec<u32>,
    /// The titles of the fields that selected the edges or gave their lines.
    pub(super) used: Vec<String>,
    /// Those that gave ids and names.
    pub(super) naming: Vec<String>,
    pub(super) tally: Tally,
    /// Unless it is the number of edges.
    pub(super) record_count: Option<u32>,
}

/// Each comes with its place: among the titles that say so, the surest first, or in `--show`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Id(usize),
    Name(usize),
    Shown(usize),
}

pub(super) struct Carrier<'a> {
    options: &'a GraphOptions,
    carried: Carried,
    fields: Vec<(Use, usize, Attribute)>,
    line_column: Option<usize>,
    /// The present record's line.
    line: Vec<Point>,
    unread_lines: usize,
    /// Whether the options select it.
    pub(super) is_admitted: bool,
    record_count: u32,
    edge_count: u32,
}

impl<'a> Carrier<'a> {
    /// For records that bring their fields' names with them. See [`Carrier::meet`].
    pub(super) fn new(options: &'a GraphOptions) -> Self {
        Self {
            options,
            carried: Carried { tally: Tally::new(options), ..Carried::default() },
            fields: Vec::new(),
            line_column: None,
            line: Vec::new(),
            unread_lines: 0,
            is_admitted: true,
            record_count: 0,
            edge_count: 0,
        }
    }

    /// `data` is the table's first rows. Its `taken` columns have other jobs, and are no ids or names.
    pub(super) fn of_table(
        titles: &Row<'_>,
        data: &[Row<'_>],
        taken: &[usize],
        options: &'a GraphOptions,
    ) -> Self {
        let mut carrier = Self::new(options);
        carrier.carried.tally.titles = titles.iter().take(EXAMINED_COLUMNS).map(Into::into).collect();
        let find = |field: &str| titles.column_for("", field).ok();
        carrier.locate_asked(|field| find(field).map(|column| (column, titles.cell(column))));
        for (column, title) in titles.iter().enumerate().take(EXAMINED_COLUMNS) {
            if !taken.contains(&column) {
                carrier.consider(column, title);
            }
        }
        carrier.line_column = line_column(titles, data, options).filter(|column| !taken.contains(column));
        carrier
    }

    /// Takes note of a field that no record had before. Columns are numbered as they are met.
    pub(super) fn meet(&mut self, column: usize, title: &str) {
        self.carried.tally.titles.push(title.into());
        self.locate_asked(|field| names_field(field, title).then_some((column, title)));
        self.consider(column, title);
        if is_line_title(title) && !self.options.text.ignores(title) {
            self.line_column.get_or_insert(column);
        }
    }

    fn locate_asked<'t>(&mut self, find: impl Fn(&str) -> Option<(usize, &'t str)>) {
        for (place, test) in self.options.tests.iter().enumerate() {
            if let Some((column, _)) = find(&test.field) {
                self.carried.tally.locate(place, column);
            }
        }
        for (place, field) in self.options.shown_of_edges().iter().enumerate() {
            let is_new = self.fields.iter().all(|&(own, ..)| own != Use::Shown(place));
            if let Some((column, title)) = find(field).filter(|_| is_new) {
                self.keep(Use::Shown(place), column, if title.is_empty() { field } else { title });
            }
        }
    }

    fn consider(&mut self, column: usize, title: &str) {
        let purpose = id_rank(title).map(Use::Id).or_else(|| name_rank(title).map(Use::Name));
        if let Some(purpose) = purpose.filter(|_| !self.options.text.ignores(title)) {
            self.keep(purpose, column, title);
        }
    }

    fn keep(&mut self, purpose: Use, column: usize, title: &str) {
        if self.fields.iter().all(|&(own, ..)| own != purpose) {
            let mut values = Texts::default();
            values.pad(self.edge_count as usize);
            self.fields.push((purpose, column, Attribute { title: title.into(), values }));
        }
    }

    /// The columns that it reads.
    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.fields
            .iter()
            .map(|&(_, column, _)| column)
            .chain(self.line_column)
            .chain(self.carried.tally.columns())
    }

    /// Starts a record, which may make any number of edges. Says whether they count.
    #[inline]
    pub(super) fn open<'c>(&mut self, cell: impl Fn(usize) -> &'c str) -> bool {
        self.record_count += 1;
        self.line.clear();
        if let Some(text) = self.line_column.map(&cell).filter(|text| !is_missing(text)) {
            match read_line(text, &mut self.line) {
                Some(0) => {}
                Some(code) => {
                    _ = self.carried.details.system.get_or_insert_with(|| system_name(&code.to_string()))
                }
                None => self.unread_lines += 1,
            }
        }
        self.is_admitted =
            self.options.tests.is_empty() || self.carried.tally.admits(&self.options.tests, cell);
        self.is_admitted
    }

    /// Passes over a record that is no edge.
    pub(super) fn skip(&mut self) {
        self.record_count += 1;
    }

    /// Adds an edge of the open record. An empty `line` stands for the record's own.
    #[inline]
    pub(super) fn push<'c>(&mut self, cell: impl Fn(usize) -> &'c str, line: &[Point], exists: bool) {
        let (edge, record, details) = (self.edge_count, self.record_count - 1, &mut self.carried.details);
        for (purpose, column, attribute) in &mut self.fields {
            let text = cell(*column);
            attribute.values.push(if matches!(purpose, Use::Shown(_)) || !is_missing(text) {
                text
            } else {
                ""
            });
        }
        details.lines.set(edge as usize, if line.is_empty() { &self.line } else { line });
        if record != edge || !details.records.is_empty() {
            details.records.extend(details.records.len() as u32..edge);
            details.records.push(record);
        }
        if !exists || !self.is_admitted {
            self.carried.absent.push(edge);
        }
        self.edge_count += 1;
    }

    /// Adds a record that is one edge.
    #[inline]
    pub(super) fn take<'c>(&mut self, cell: impl Fn(usize) -> &'c str) {
        self.open(&cell);
        self.push(cell, &[], true);
    }

    /// Adds each row of a frame as one edge.
    pub(super) fn take_frame(&mut self, frame: &Frame) -> Result<()> {
        let mut columns = vec![None; frame.titles().len()];
        for column in self.columns().filter(|&column| column < frame.titles().len()) {
            columns[column] = Some(frame.coded(column)?);
        }
        if columns.iter().all(Option::is_none) && self.options.tests.is_empty() {
            self.record_count = frame.height() as u32;
            return Ok(());
        }
        for row in 0..frame.height() {
            self.take(|column| columns.get(column).copied().flatten().map_or("", |coded| coded.text(row)));
        }
        Ok(())
    }

    pub(super) fn finish(mut self, notes: &mut Notes) -> Carried {
        let title = |column: usize| self.carried.tally.titles.get(column).cloned().unwrap_or_default();
        let line_title = self.line_column.map(title).filter(|_| !self.carried.details.lines.is_empty());
        if let Some(title) = line_title.as_ref().filter(|_| self.unread_lines > 0) {
            let count = counted(self.unread_lines, "value");
            notes.note(format!(
                "{} has {count} that cannot be read as a line; such edges are drawn straight",
                quoted(title)
            ));
        }
        let used = self.carried.tally.columns().map(title).chain(line_title).collect();
        self.fields.sort_by_key(|&(purpose, ..)| purpose);
        let details = &mut self.carried.details;
        details.shown = vec![Attribute::default(); self.options.text.shown.len()];
        for (purpose, _, attribute) in self.fields {
            let texts = match purpose {
                Use::Id(_) => &mut details.ids,
                Use::Name(_) => &mut details.names,
                Use::Shown(place) => {
                    details.shown[place] = attribute;
                    continue;
                }
            };
            if texts.len() == 0 && attribute.values.byte_len() > 0 {
                *texts = attribute.values;
                self.carried.naming.push(attribute.title);
            }
        }
        Carried { used, record_count: Some(self.record_count), ..self.carried }
    }
}

/// The first column that holds lines, whatever its title.
pub(super) fn line_column(titles: &Row<'_>, data: &[Row<'_>], options: &GraphOptions) -> Option<usize> {
    let mut line = Vec::new();
    (0..titles.width().min(EXAMINED_COLUMNS))
        .filter(|&column| !options.text.ignores(titles.cell(column)))
        .find(|&column| {
            let mut cells = data.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell)).take(10);
            cells.any(|cell| read_line(cell, &mut line).is_some())
        })
}
