//! The fields of an edge that are no amounts: its id, name and line, those to show, and those that select it.

use std::borrow::Cow;

use super::selection::Tally;
use crate::model::{Attribute, Details, system_name};
use crate::sniff::network::edges::EdgeReading;
use crate::sniff::network::ends::has_latitudes;
use crate::text::geometry::{Point, is_empty_line, read_line};
use crate::text::number::is_missing;
use crate::text::strings::Texts;
use crate::wording::{counted, quoted};
use crate::{Frame, GraphOptions, Notes, Result, Role};

/// What those fields hold.
#[derive(Default)]
pub(crate) struct Carried {
    pub details: Details,
    /// The edges that keep their places but are left out, rising.
    pub absent: Vec<u32>,
    pub tally: Tally,
    /// Zero if it is the number of edges.
    pub record_count: u32,
}

/// Takes them from each record, by column number, so that all formats treat them alike.
pub(crate) struct Carrier<'a> {
    edges: &'a EdgeReading,
    carried: Carried,
    /// The columns of the id, and of the name.
    naming: [Vec<usize>; 2],
    line_column: Option<usize>,
    /// The present record's line.
    pub line: Vec<Point>,
    unread_lines: usize,
    /// Whether the options select it.
    is_admitted: bool,
    edge_count: u32,
}

/// Several cells as one name.
#[inline]
pub(super) fn joined<'c>(columns: &[usize], cell: impl Fn(usize) -> &'c str) -> Cow<'c, str> {
    let mut filled = columns.iter().map(|&column| cell(column)).filter(|text| !is_missing(text));
    let first = Cow::Borrowed(filled.next().unwrap_or_default());
    filled.fold(first, |name, more| format!("{name} {more}").into())
}

impl<'a> Carrier<'a> {
    pub fn new(edges: &'a EdgeReading, options: &GraphOptions) -> Self {
        let mut carried = Carried { tally: Tally::new(options, Some(edges)), ..Carried::default() };
        carried.details.provisos.clone_from(&edges.provisos);
        carried.details.has_degree_titles = has_latitudes(&edges.reading);
        carried.details.shown = vec![Attribute::default(); options.text.shown.len()];
        for (place, _, title) in &edges.named.shown {
            carried.details.shown[*place].title.clone_from(title);
        }
        Self {
            edges,
            carried,
            naming: [Role::Id, Role::Name].map(|role| edges.reading.all(role)),
            line_column: edges.reading.column(Role::Geometry),
            line: Vec::new(),
            unread_lines: 0,
            is_admitted: true,
            edge_count: 0,
        }
    }

    /// The columns that it reads.
    pub fn columns(&self) -> Vec<usize> {
        let named = &self.edges.named;
        let flagged = named.shown.iter().map(|own| own.1).chain(named.tested.iter().flatten().copied());
        self.naming.concat().into_iter().chain(self.line_column).chain(flagged).collect()
    }

    /// Starts a record, which may make any number of edges. Says whether they count.
    #[inline]
    pub fn open<'c>(&mut self, cell: impl Fn(usize) -> &'c str) -> bool {
        self.carried.record_count += 1;
        self.line.clear();
        if let Some(text) = self.line_column.map(&cell).filter(|text| !is_missing(text)) {
            match read_line(text, &mut self.line) {
                Some(0) => {}
                Some(code) => {
                    _ = self.carried.details.system.get_or_insert_with(|| system_name(&code.to_string()))
                }
                None => self.unread_lines += usize::from(!is_empty_line(text)),
            }
        }
        self.is_admitted = self.edges.named.tested.is_empty() || self.carried.tally.admits(cell);
        self.is_admitted
    }

    /// Whether a record's fields hold no line at all, as opposed to one that cannot be read.
    pub fn lacks_line<'c>(&self, cell: impl Fn(usize) -> &'c str) -> bool {
        self.line_column.map(cell).is_none_or(|text| is_missing(text) || is_empty_line(text))
    }

    /// Passes over records that are no edges, until there have been `count` in all.
    pub fn skip_to(&mut self, count: u32) {
        self.carried.record_count = count;
    }

    /// Adds an edge of the open record. An empty `line` stands for the record's own.
    #[inline]
    pub fn push<'c>(&mut self, cell: impl Fn(usize) -> &'c str, line: &[Point], exists: bool) {
        let (edge, record, details) =
            (self.edge_count, self.carried.record_count - 1, &mut self.carried.details);
        for (columns, texts) in self.naming.iter().zip([&mut details.ids, &mut details.names]) {
            if !columns.is_empty() {
                texts.push(&joined(columns, &cell));
            }
        }
        for &(place, column, _) in &self.edges.named.shown {
            details.shown[place].values.push(cell(column));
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

    /// Adds each row of a frame as one edge.
    pub fn take_frame(&mut self, frame: &Frame) -> Result<()> {
        let mut columns = vec![None; frame.titles().len()];
        for column in self.columns().into_iter().filter(|&column| column < frame.titles().len()) {
            columns[column] = Some(frame.coded(column)?);
        }
        if columns.iter().all(Option::is_none) && self.edges.named.tested.is_empty() {
            self.skip_to(frame.height() as u32);
            return Ok(());
        }
        for row in 0..frame.height() {
            let cell =
                |column: usize| columns.get(column).copied().flatten().map_or("", |coded| coded.text(row));
            self.open(cell);
            self.push(cell, &[], true);
        }
        Ok(())
    }

    pub fn finish(mut self, notes: &mut Notes) -> Carried {
        if self.unread_lines > 0 {
            let (title, count) =
                (self.edges.reading.title(self.line_column), counted(self.unread_lines, "value"));
            notes.note(format!(
                "{} has {count} that cannot be read as a line; such edges are drawn straight",
                quoted(title)
            ));
        }
        let Details { ids, names, .. } = &mut self.carried.details;
        for texts in [ids, names].into_iter().filter(|texts| texts.byte_len() == 0) {
            *texts = Texts::default();
        }
        self.carried
    }
}
