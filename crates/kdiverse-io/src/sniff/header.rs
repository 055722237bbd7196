//! The one place that finds a table's titles, and starts its reading.

use super::lexicon::EXAMINED_COLUMNS;
use super::stated;
use crate::error::Origin;
use crate::reading::{Column, Role, Stated, TableReading};
use crate::sentence::{Sentence, say};
use crate::text::input::TextOptions;
use crate::text::number::{is_missing, is_number};
use crate::text::table::{Delimiter, Extent, MOST_TITLE_ROWS, Row, Table, is_numeric_column, is_row_counter};
use crate::wording::{counted, quoted};
use crate::{Error, Notes, Result};

/// What one kind of table knows about its rows.
pub(crate) trait Clues {
    /// The roles that its columns can have.
    fn roles(&self) -> &'static [Role];

    /// A survey's short names for the columns.
    fn codes(&self) -> &[String] {
        &[]
    }

    /// How surely a row's words make it the header, which is 0 if they do not.
    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize;

    /// Whether a row holds names that occur elsewhere.
    fn is_data(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool;

    /// Whether a row at the top is only a heading.
    fn is_caption(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        row.filled().count() == 1 && below.iter().any(|other| other.width() > 1) && !self.is_data(row, below)
    }

    /// What a first row without known titles is.
    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict;

    /// Whether the titles stand one column too far left, since R's `write.table` gives the row names none.
    fn lacks_corner(&self, titles: &Row<'_>, data: &[Row<'_>]) -> bool {
        data.len() > 1
            && data.iter().all(|row| row.width() == titles.width() + 1)
            && titles.delimited != data[0].delimited
            && is_row_counter(data, 0)
            && !(is_number(data[0].cell(1)) && is_number(data[0].cell(2)))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Verdict {
    Titles,
    /// Titles, with a note.
    LikelyTitles,
    Data,
    /// Data, with a warning.
    DoubtfulData,
}

/// Whether a row has a word above a column of numbers.
pub(crate) fn tops_numbers(row: &Row<'_>, below: &[Row<'_>], column: usize) -> bool {
    !is_missing(row.cell(column)) && !is_number(row.cell(column)) && is_numeric_column(below, column)
}

/// A table whose reading is under way.
#[derive(Clone)]
pub(crate) struct Study<'a> {
    pub table: Table<'a>,
    /// All blank if the table has no header.
    pub titles: Row<'a>,
    /// The first rows of data, which may be none.
    pub data: Vec<Row<'a>>,
    /// At first it has just the roles that the user stated.
    pub reading: TableReading,
    /// Whether the user said where the titles are, or that there are none.
    pub is_header_stated: bool,
}

impl<'a> Study<'a> {
    /// `is_first` says that flags without a file's name are about this table.
    pub fn new(
        table: &Table<'a>,
        is_first: bool,
        clues: &impl Clues,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let asked = options.stated.header_row(&table.origin, is_first);
        let table = table.clone().without_rows_above(asked.unwrap_or(0));
        let sample = table.sample()?;
        let (mut titles, start, verdict) = match asked {
            Some(line @ 1..) => stated_row(&table, &sample, line)?,
            _ => locate(&table, &sample, clues, asked.map(|_| false).or(options.header), &options.stated),
        };
        // Survey tools repeat the questions below the header, and spreadsheets give units there.
        let is_subtitle = |&at: &usize| {
            let is_aside = |cell: &str| cell == "-" || cell.starts_with(['(', '[', '{']);
            let row = &sample[at];
            titles.is_some()
                && (row.is_units() || row.filled().all(is_aside))
                && !clues.is_data(row, &sample[at + 1..])
        };
        let data = sample[start + (start..sample.len()).take_while(is_subtitle).count()..].to_vec();
        let header_row = titles.as_ref().map_or(0, |row| row.line);
        let first_line = data.first().map_or(u32::MAX, |row| row.line);
        if let Some(titles) = titles
            .as_mut()
            .filter(|own| !own.cell(0).is_empty() && !data.is_empty() && clues.lacks_corner(own, &data))
        {
            titles.cells.insert(0, "".into());
        }
        let width = data.iter().chain(&titles).map(Row::width).max().unwrap_or(0);
        let titles = titles.unwrap_or_else(|| Row::untitled(data.first().map_or(1, |row| row.line), width));
        let column = |column: usize| {
            let cells = data.iter().take(if column < EXAMINED_COLUMNS { data.len() } else { 0 });
            Column::new(
                titles.cell(column),
                cells.map(|row| row.cell(column)).filter(|cell| !is_missing(cell)),
            )
        };
        let mut reading =
            TableReading::new(&table.origin, is_first, clues.roles(), (0..width).map(column).collect());
        (reading.header_row, reading.first_line) = (Some(header_row), first_line);
        reading.columns.iter_mut().zip(clues.codes()).for_each(|(column, code)| column.code.clone_from(code));
        reading.delimiter = table.delimiter().map(Delimiter::name);
        if notes.is_inspecting() {
            table.for_each_row(first_line, |_| {
                reading.rows += 1;
                Ok(())
            })?;
        }
        let stating = stated::apply(&mut reading, options);
        notes.record(&reading);
        stating?;
        let study = Self {
            table,
            titles,
            data,
            reading,
            is_header_stated: asked.is_some() || options.header.is_some(),
        };
        study.explain(&sample, verdict, notes);
        study.table.review(&study.reading, notes)?;
        Ok(study)
    }

    /// `starts_with_names` says that the first column holds the names that a row is about.
    pub fn extent(&self, starts_with_names: bool) -> Extent<'_, 'a> {
        Extent { titles: &self.titles, reading: &self.reading, data: &self.data, starts_with_names }
    }

    pub fn has_header(&self) -> bool {
        self.reading.header_row() > 0
    }

    /// The offer to take the titles from a row, or from none for 0.
    pub fn offer_header(&self, row: u32) -> Sentence {
        match self.reading.is_first {
            true => say!("[--header-row {}]", row),
            false => say!("[--header-row {}:{}]", self.reading.label, row),
        }
    }

    /// Reports the rows above the data, and a header that is not sure.
    fn explain(&self, sample: &[Row<'_>], verdict: Verdict, notes: &mut Notes) {
        let skipped = &sample[..sample.partition_point(|row| row.line < self.reading.first_line)];
        let header = Some(self.reading.header_row()).filter(|&line| line > 0);
        let (above, below) =
            skipped.split_at(skipped.partition_point(|row| header.is_none_or(|line| row.line < line)));
        if let Some(first) = above.first() {
            let remark = format!(
                "skipped {} above the table, from {} on",
                counted(above.len(), "row"),
                quoted(&first.shown())
            );
            let least = self.data.first().map_or(usize::MAX, |row| row.filled().count().max(2));
            match above
                .iter()
                .find(|row| row.filled().count() >= least)
                .filter(|_| below.len() < 2 && header.is_some())
            {
                Some(full) => notes.doubt(say!(
                    "{}; {} confirms that, and {} takes the titles from there",
                    remark,
                    self.offer_header(self.reading.header_row()),
                    self.offer_header(full.line)
                )),
                None => notes.note(remark),
            }
        }
        for row in below.iter().filter(|row| Some(row.line) != header) {
            let place = self.table.origin.place(row.line);
            notes.note(format!("skipped as units or subtitles: {place}, {}", quoted(&row.shown())));
        }
        let Some(first) = self.data.first() else { return };
        match verdict {
            _ if self.table.frame().is_some()
                && first.line < Origin::FIRST_FRAME_LINE
                && !self.is_header_stated =>
            {
                notes.doubt(say!("the titles look like data, and are read as the first row; load a file that has no header as such, or pass [--header yes]"));
            }
            Verdict::LikelyTitles => notes.assume(say!(
                "{} is taken as the header; {} makes it a row of data",
                quoted(&self.titles.shown()),
                self.offer_header(0)
            )),
            Verdict::DoubtfulData => notes.doubt(say!(
                "{} is read as data; pass {} if it names the columns, or {} if not",
                quoted(&first.shown()),
                self.offer_header(first.line),
                self.offer_header(0)
            )),
            Verdict::Titles | Verdict::Data => {}
        }
    }
}

/// The titles, the place in the sample of the row after them, and how sure that is.
type Located<'a> = (Option<Row<'a>>, usize, Verdict);

fn stated_row<'a>(table: &Table<'a>, sample: &[Row<'a>], line: u32) -> Result<Located<'a>> {
    match sample.first().filter(|row| row.line == line) {
        Some(row) => Ok((Some(row.clone()), 1, Verdict::Titles)),
        None => match commented(table).find(|row| row.line == line) {
            Some(row) => Ok((Some(row), 0, Verdict::Titles)),
            None => Err(Error::input(say!("`--header-row` names row {}, which is empty", line))
                .with_remedy("count from 1, blank rows too, as an editor or a spreadsheet does")),
        },
    }
}

/// The place in a table's first rows of the one whose words make it the header, if one's do.
pub(crate) fn surest(sample: &[Row<'_>], clues: &impl Clues, stated: &Stated) -> Option<usize> {
    let top = 0..sample.len().min(MOST_TITLE_ROWS);
    // A matrix's header names the other side, so the first row that looks like data is still a candidate.
    let first_data = top.clone().find(|&at| clues.is_data(&sample[at], &sample[at + 1..]));
    let sureness = |at: usize| {
        let (row, may_be_titles) = (&sample[at], first_data != Some(at) && sample[at].filled().count() > 1);
        let named = row.filled().take(EXAMINED_COLUMNS).filter(|cell| may_be_titles && stated.names(cell));
        ((named.count(), clues.titles(row, &sample[at + 1..])), at)
    };
    let candidates = (0..first_data.map_or(top.end, |at| at + 1)).rev().map(sureness);
    candidates.filter(|own| own.0 != (0, 0)).max_by_key(|own| own.0).map(|own| own.1)
}

/// `asked` says whether there are titles, if the user has said.
fn locate<'a>(
    table: &Table<'a>,
    sample: &[Row<'a>],
    clues: &impl Clues,
    asked: Option<bool>,
    stated: &Stated,
) -> Located<'a> {
    if let Some(at) = surest(sample, clues, stated).filter(|_| asked != Some(false)) {
        return (Some(sample[at].clone()), at + 1, Verdict::Titles);
    }
    let is_caption =
        |&at: &usize| table.may_have_captions() && clues.is_caption(&sample[at], &sample[at + 1..]);
    let start = (0..sample.len().min(MOST_TITLE_ROWS)).take_while(is_caption).count();
    let Some((first, below)) = sample[start..].split_first() else { return (None, start, Verdict::Data) };
    // A file without a header loses its first row to the titles of a frame.
    let declared = table
        .declared_header()
        .filter(|&is_titled| start == 0 && !(is_titled && clues.is_data(first, below)));
    let verdict = match asked.or(declared) {
        Some(true) => Verdict::Titles,
        Some(false) => return (None, start, Verdict::Data),
        None if stated.numeric_columns().any(|column| tops_numbers(first, below, column)) => Verdict::Titles,
        None => clues.judge(first, below),
    };
    if matches!(verdict, Verdict::Titles | Verdict::LikelyTitles) {
        return (Some(first.clone()), start + 1, verdict);
    }
    let fits = |row: &Row<'_>| row.width() == first.width() && clues.titles(row, &sample[start..]) > 0;
    match commented(table).take(3).find(fits) {
        Some(titles) => (Some(titles), start, Verdict::Titles),
        None => (None, start, verdict),
    }
}

/// The comments above the first row, from the last up. SNAP and NumPy write titles there.
fn commented<'a>(table: &Table<'a>) -> impl Iterator<Item = Row<'a>> {
    table.preamble().into_iter().rev().filter_map(|(line, text)| Row::split(text, table.delimiter()?, line))
}
