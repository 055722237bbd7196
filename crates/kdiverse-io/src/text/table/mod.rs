//! Rows of trimmed cells, from delimited text, a workbook's sheet or a frame.

mod chunks;
mod delimiter;
mod dialect;
mod records;
mod row;
mod split;
mod title;
mod view;
mod workbook;

use std::borrow::Cow;

pub(crate) use chunks::Chunks;
pub(crate) use delimiter::Delimiter;
pub(crate) use dialect::{MOST_TITLE_ROWS, SAMPLE_ROWS};
pub(crate) use records::{Extent, Fate};
pub(crate) use row::{Row, TOTALS, is_numeric_column, is_row_counter, is_total_word, usual_width};
pub(crate) use title::{DASHES, runs, title_key, words};
pub(crate) use workbook::{Sheet, is_workbook, sheet_named};

use crate::error::Origin;
use crate::reading::TableReading;
use crate::sentence::say;
use crate::text::input::{Coded, Content, decode, trim};
use crate::text::number::{Habit, is_number};
use crate::wording::{listed, quoted};
use crate::{Error, Frame, Notes, Result, Source, TextOptions};

/// A spreadsheet runs a cell that starts with one of these.
pub(crate) const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// How many cells of a frame are spelled out for its sample, unless a few rows are more.
const SAMPLE_CELLS: usize = 20_000;

/// A whole file in memory, or a frame.
pub(crate) enum Loaded<'a> {
    Text(Cow<'a, str>),
    /// The visible sheets that hold anything; never none.
    Workbook(Vec<Sheet>),
    Frame(&'a Frame),
}

impl<'a> Loaded<'a> {
    pub(crate) fn from(source: &'a Source, options: &TextOptions, notes: &mut Notes) -> Result<Self> {
        match source.as_frame() {
            Some(frame) => Ok(Self::Frame(frame)),
            None => Self::from_content(source.open()?, options, notes),
        }
    }

    pub(crate) fn from_content(
        content: Content<'a>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        match content.into_bytes()? {
            bytes if is_workbook(&bytes) => Ok(Self::Workbook(workbook::read(&bytes)?)),
            bytes => Ok(Self::Text(decode(bytes, options, notes)?)),
        }
    }

    /// The file as one table. Of several sheets it takes the named one, else the one with most known titles.
    pub(crate) fn table(
        &self,
        source: &Source,
        sheet: Option<&str>,
        options: &TextOptions,
        is_title: fn(&str) -> bool,
        notes: &mut Notes,
    ) -> Result<Table<'_>> {
        let sheets = match self {
            Self::Text(text) => return Table::of_text(text, source, options, is_title),
            Self::Frame(frame) => return Ok(Table::new(source.origin(), Body::Frame(frame))),
            Self::Workbook(sheets) => sheets,
        };
        let chosen = match (sheet, &sheets[..]) {
            (Some(name), _) => sheet_named(sheets, name)?,
            (None, [only]) => only,
            (None, _) => {
                let titles = |sheet: &Sheet| known_titles(&sheet_sample(sheet), is_title);
                let most = sheets.iter().map(titles).max();
                let mut best = sheets.iter().filter(|sheet| Some(titles(sheet)) == most);
                let (Some(best), None) = (best.next(), best.next()) else {
                    return Err(Error::input(format!(
                        "it is not clear which sheet to read: {}",
                        listed(sheets.iter().map(Sheet::name))
                    ))
                    .with_remedy(say!("name one with `--sheet NAME`, or save it as a file of its own")));
                };
                notes.note(format!("reading the sheet {}", quoted(best.name())));
                best
            }
        };
        Ok(Table::of_sheet(chosen, source))
    }
}

/// The most known column titles in any one of the top rows.
fn known_titles(sample: &[Row<'_>], is_title: fn(&str) -> bool) -> usize {
    let count = |row: &Row<'_>| row.filled().filter(|cell| is_title(cell)).count();
    sample.iter().take(MOST_TITLE_ROWS).map(count).max().unwrap_or(0)
}

/// The first rows of a sheet that may not be the one to read.
pub(crate) fn sheet_sample(sheet: &Sheet) -> Vec<Row<'_>> {
    let row = |index| Some(Row::default()).and_then(|mut row| sheet.fill(index, &mut row).then_some(row));
    (0..SAMPLE_ROWS).map_while(row).collect()
}

/// Rows that can be read many times over, without being stored.
#[derive(Clone)]
pub(crate) struct Table<'a> {
    pub(crate) origin: Origin,
    body: Body<'a>,
    view: view::View,
    /// The lines of a text that are visited, if not all are.
    span: Option<split::Span>,
}

#[derive(Clone, Copy)]
enum Body<'a> {
    Text(&'a str, Delimiter),
    Sheet(&'a Sheet),
    Frame(&'a Frame),
}

/// Which rows a pass over a table meets.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
    Sample,
    Rows,
    RowsAndComments,
}

impl<'a> Table<'a> {
    /// `is_title` knows the usual column titles, which are the best evidence for a delimiter.
    pub(crate) fn of_text(
        text: &'a str,
        source: &Source,
        options: &TextOptions,
        is_title: fn(&str) -> bool,
    ) -> Result<Self> {
        let delimiter = dialect::choose(text, options.delimiter.as_deref(), is_title)?;
        Ok(Self::new(source.origin(), Body::Text(text, delimiter)))
    }

    pub(crate) fn of_sheet(sheet: &'a Sheet, source: &Source) -> Self {
        Self::new(Origin { sheet: Some(sheet.name().into()), ..source.origin() }, Body::Sheet(sheet))
    }

    /// For rows that another reader has gathered, each with its line in the file.
    pub(crate) fn of_rows(rows: &'a Sheet, source: &Source) -> Self {
        Self::new(source.origin(), Body::Sheet(rows))
    }

    fn new(origin: Origin, body: Body<'a>) -> Self {
        Self { origin, body, view: Default::default(), span: None }
    }

    pub(crate) fn keeping_lists(mut self) -> Self {
        self.view.keeps_lists = true;
        self
    }

    /// With a survey's marks for "not answered" as blanks.
    pub(crate) fn without_unanswered(mut self) -> Self {
        self.view.blanks_unanswered = true;
        self
    }

    pub(crate) fn without_rows(mut self, lines: impl IntoIterator<Item = u32>) -> Self {
        let mut skipped: Vec<_> = self.view.skipped.iter().copied().chain(lines).collect();
        skipped.sort_unstable();
        self.view.skipped = skipped.into();
        self
    }

    pub(crate) fn without_rows_above(mut self, line: u32) -> Self {
        self.view.top = self.view.top.max(line);
        self
    }

    pub(crate) fn without_columns(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.view.hidden.extend(columns);
        self.view.hidden.sort_unstable();
        self
    }

    /// The frame, if its columns are this table's as they stand.
    pub(crate) fn frame(&self) -> Option<&'a Frame> {
        match self.body {
            Body::Frame(frame) if !self.view.changes_rows() => Some(frame),
            _ => None,
        }
    }

    /// Whether a frame's own titles are its header, as far as the frame can tell. A number among
    /// them may be an edge or a list that was loaded as titles.
    pub(crate) fn declared_header(&self) -> Option<bool> {
        let mut titles = self.frame()?.titles().iter().filter(|title| !title.is_empty()).peekable();
        match titles.peek() {
            None => Some(false),
            Some(_) => (!titles.any(|title| is_number(title))).then_some(true),
        }
    }

    /// A frame starts with its titles or its data, unless it was loaded from below a caption.
    pub(crate) fn may_have_captions(&self) -> bool {
        self.frame().is_none_or(|frame| {
            matches!(frame.titles(), [first, rest @ ..] if !first.is_empty() && rest.len() > 1 && rest.iter().all(String::is_empty))
        })
    }

    /// Refuses a sheet's formulas that hold no value, and warns of what a spreadsheet shows differently.
    pub(crate) fn review(&self, reading: &TableReading, notes: &mut Notes) -> Result<()> {
        if let Body::Sheet(sheet) = self.body { sheet.review(reading, notes) } else { Ok(()) }
    }

    /// Refuses a formula's error in a column that has a role.
    pub(crate) fn refuse_errors(&self, reading: &TableReading) -> Result<()> {
        let Body::Sheet(sheet) = self.body else { return Ok(()) };
        sheet.refuse_errors(reading).map_err(|error| error.within(&self.origin))
    }

    /// Tells a frame where its names are. `None` stands for the titles.
    pub(crate) fn set_name_columns(&self, columns: &[Option<usize>]) {
        if let Body::Frame(frame) = self.body {
            let is_own = |column: &Option<usize>| column.is_none_or(|column| column < frame.titles().len());
            frame.set_name_columns(&columns.iter().copied().filter(is_own).collect::<Vec<_>>());
        }
    }

    pub(crate) fn delimiter(&self) -> Option<Delimiter> {
        match self.body {
            Body::Text(_, delimiter) => Some(delimiter),
            _ => None,
        }
    }

    pub(crate) fn habit(&self) -> Habit {
        if self.delimiter() == Some(Delimiter::Byte(b';')) { Habit::Unknown } else { Habit::LikelyPoint }
    }

    /// The comments above the first row, without their marks.
    pub(crate) fn preamble(&self) -> Vec<(u32, &'a str)> {
        match self.body {
            Body::Text(text, delimiter) => split::preamble(text, delimiter),
            _ => Vec::new(),
        }
    }

    /// The first rows.
    pub(crate) fn sample(&self) -> Result<Vec<Row<'a>>> {
        let mut rows = Vec::new();
        self.visit(Pass::Sample, |row| {
            rows.push(row.clone());
            Ok(rows.len() < SAMPLE_ROWS)
        })?;
        Ok(rows)
    }

    /// Visits every row from `first_line` on, except blank ones and comments. Errors get the row's line.
    pub(crate) fn for_each_row(
        &self,
        first_line: u32,
        mut step: impl FnMut(&Row<'a>) -> Result<()>,
    ) -> Result<()> {
        self.visit(Pass::Rows, |row| if row.line < first_line { Ok(true) } else { step(row).map(|()| true) })
    }

    /// Stops when `step` says false.
    fn visit(&self, pass: Pass, mut step: impl FnMut(&Row<'a>) -> Result<bool>) -> Result<()> {
        let mut take = |row: &mut Row<'a>| {
            if self.view.amend(row) { step(row).map_err(|error| error.at(row.line)) } else { Ok(true) }
        };
        let mut row = Row::default();
        let mut run = || {
            match self.body {
                Body::Text(text, delimiter) => {
                    let mut splitter = split::Splitter::new(text, delimiter);
                    if let Some(span) = &self.span {
                        splitter.confine(span);
                    }
                    splitter.keeps_comments = pass == Pass::RowsAndComments;
                    splitter.keeps_lists = self.view.keeps_lists;
                    while splitter.next_row(&mut row)? && take(&mut row)? {}
                }
                Body::Sheet(sheet) => {
                    let mut index = 0;
                    while sheet.fill(index, &mut row) && take(&mut row)? {
                        index += 1;
                    }
                }
                // The first rows that are left may lie anywhere.
                Body::Frame(frame) if self.view.changes_rows() => visit_frame(frame, Pass::Rows, &mut take)?,
                Body::Frame(frame) => visit_frame(frame, pass, &mut take)?,
            }
            Ok(())
        };
        run().map_err(|error: Error| error.within(&self.origin))
    }
}

/// The titles are a row like any other, as they are in a file.
fn visit_frame<'a>(
    frame: &'a Frame,
    pass: Pass,
    take: &mut impl FnMut(&mut Row<'a>) -> Result<bool>,
) -> Result<()> {
    let width = frame.titles().len();
    let sampled = (SAMPLE_CELLS / width.max(1)).clamp(3, SAMPLE_ROWS).min(frame.height());
    let column = |column| if pass == Pass::Sample { frame.top(column, sampled) } else { frame.coded(column) };
    let columns: Vec<&Coded> = (0..width).map(column).collect::<Result<_>>()?;
    let titles = Row::of(Origin::FIRST_FRAME_LINE - 1, frame.titles().iter().map(|title| trim(title)));
    let mut row = Row { delimited: width, ..titles };
    let mut goes_on = take(&mut row)?;
    row.floats = frame.floats(&columns);
    for index in 0..if pass == Pass::Sample { sampled } else { frame.height() } {
        if !goes_on {
            break;
        }
        row.line += 1;
        row.cells.clear();
        row.cells.extend(columns.iter().map(|column| column.text(index).into()));
        goes_on = take(&mut row)?;
    }
    Ok(())
}
