//! Where the header and the data of one side's table are.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::shared::{Other, shared_cells};
use super::side::Side;
use super::titles::{self, EXAMINED_COLUMNS};
use super::{Layout, MarketOptions, form};
use crate::error::Origin;
use crate::read::unused::Unused;
use crate::text::number::is_number;
use crate::text::strings::{Interner, folded};
use crate::text::table::{
    Extent, Fate, MOST_TITLE_ROWS, Row, Table, has_word, is_numeric_column, is_row_counter, words,
};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// A table with its header found.
#[derive(Clone)]
pub(super) struct Shape<'a> {
    pub(super) table: Table<'a>,
    /// Empty if the table has no header.
    pub(super) titles: Row<'a>,
    /// The first rows of data; never none.
    pub(super) data: Vec<Row<'a>>,
    /// In a survey, the column that says whose each row is.
    pub(super) owners: Option<usize>,
    /// The column of times that `--keep-last` went by.
    pub(super) times: Option<usize>,
    /// Where the data starts, counting a row of totals.
    first_line: u32,
    /// Those of the first rows' cells that also occur in the other table, folded.
    shared: HashSet<String>,
}

impl<'a> Shape<'a> {
    pub(super) fn new(
        table: &Table<'a>,
        other: Other<'_, '_>,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let table = &form::fitted(table, other, options, notes)?;
        let (sample, survey) = (table.sample()?, table.heading());
        let mut shape = Self {
            table: table.clone(),
            owners: None,
            times: None,
            first_line: 0,
            titles: Row::default(),
            shared: shared_cells(&sample, other)?,
            data: sample.clone(),
        };
        let is_matrix = options.scores || options.layout == Some(Layout::Ranks);
        let asked = options.text.header;
        let titled = match survey {
            Some(heading) => sample.iter().position(|row| row.line == heading.line),
            None => shape.titled_row().filter(|_| asked != Some(false)),
        };
        let start = titled
            .unwrap_or_else(|| if table.may_have_captions() { shape.caption_count(is_matrix) } else { 0 });
        // A file without a header loses its first list to the titles of a frame.
        let is_lost_list = shape.data.first().is_some_and(|first| shape.is_data(first)) && !is_matrix;
        let declared = table.declared_header().filter(|&is_titled| !(is_titled && is_lost_list));
        let asked = asked.or(declared.filter(|_| start == 0 && titled.is_none()));
        shape.data.drain(..start);
        if !shape.data.is_empty()
            && asked.unwrap_or_else(|| titled.is_some() || shape.opens_with_titles(is_matrix, notes))
        {
            shape.titles = shape.data.remove(0);
        }
        // Survey tools repeat the questions below the header, and spreadsheets give units there.
        let is_subtitle = |row: &&Row<'_>| {
            shape.titles.width() > 0
                && survey.is_none()
                && (row.is_units() && !shape.is_data(row)
                    || row.filled().all(|cell| cell == "-" || cell.starts_with(['(', '[', '{'])))
        };
        let subtitles = shape.data.iter().take_while(is_subtitle).count();
        shape.data.drain(..subtitles);
        table.note_rows_above(
            &sample,
            (shape.titles.width() > 0).then_some(shape.titles.line),
            &shape.data,
            notes,
        );
        let data = std::mem::take(&mut shape.data);
        shape.first_line = data.first().map_or(0, |row| row.line);
        shape.data = data.into_iter().filter(|row| shape.fate(row) == Fate::Read).collect();
        if !shape.data.is_empty() {
            table.has_data_for_titles(shape.first_line, notes);
        } else {
            return Err(Error::input("the table holds no lists")
                .with_remedy("write a row for each agent: its name, then its choices"));
        }
        shape.owners =
            survey.map(|heading| form::name_column(&shape, heading, options, notes)).transpose()?;
        Ok(shape)
    }

    /// The row above the data that has the most known titles.
    fn titled_row(&self) -> Option<usize> {
        // A melted form has "Choice 1" in its cells, but that names nobody.
        let is_lone_ordinal = |cell: &str| {
            titles::is_choice(cell)
                && titles::ordinal(cell).is_some()
                && self
                    .data
                    .iter()
                    .filter(|row| row.iter().take(EXAMINED_COLUMNS).any(|own| own == cell))
                    .count()
                    == 1
        };
        let known = |row: &Row<'_>| match row.filled().count() {
            ..2 => 0,
            _ => row
                .filled()
                .take(EXAMINED_COLUMNS)
                .filter(|cell| {
                    titles::is_title(cell)
                        && (titles::is_name(cell) || !self.is_shared(cell) || is_lone_ordinal(cell))
                })
                .count(),
        };
        // A matrix's header names the other side, so the first row that looks like data is still a candidate.
        let top =
            self.data.iter().position(|row| self.is_data(row)).map_or(self.data.len(), |first| first + 1);
        let titled =
            self.data.iter().take(top.min(MOST_TITLE_ROWS)).enumerate().filter(|(_, row)| known(row) > 0);
        let has_name = |row: &Row<'_>| row.filled().take(EXAMINED_COLUMNS).any(titles::is_name);
        titled.min_by_key(|(_, row)| Reverse((has_name(row), known(row), row.width()))).map(|(at, _)| at)
    }

    /// How many rows at the top hold one cell that is nobody's name.
    fn caption_count(&self, is_matrix: bool) -> usize {
        let is_caption = |row: &&Row<'_>| match is_matrix {
            true => row.width() == 1,
            false => row.filled().count() == 1 && !row.filled().any(|cell| self.is_shared(cell)),
        };
        self.data[..self.data.len().saturating_sub(1)].iter().take_while(is_caption).count()
    }

    /// Whether a first row without known titles is a header all the same.
    fn opens_with_titles(&self, is_matrix: bool, notes: &mut Notes) -> bool {
        let (first, below) = (&self.data[0], &self.data[1..]);
        let tops_numbers = |column: usize| !is_number(first.cell(column)) && is_numeric_column(below, column);
        let has_blank_corner = first.cell(0).is_empty() && below.iter().any(|row| !row.cell(0).is_empty());
        if is_matrix {
            return !is_number(first.cell(0));
        }
        if has_blank_corner || tops_numbers(0) || first.width() > 2 && tops_numbers(1) && tops_numbers(2) {
            return true;
        }
        let is_foreign = first.filled().count() > 1 && !self.is_data(first) && !first.iter().all(is_number);
        if is_foreign {
            notes.note(format!(
                "{} is taken as the header; --header no makes it a list",
                quoted(&first.shown())
            ));
        }
        is_foreign
    }

    /// Whether a cell of the first rows occurs in the other table too.
    pub(super) fn is_shared(&self, cell: &str) -> bool {
        self.shared.contains(&folded(cell))
    }

    /// Whether a row has names in common with the other table, not counting the numbers of a header.
    fn is_data(&self, row: &Row<'_>) -> bool {
        let is_numeric = row.iter().all(is_number);
        row.filled().any(|cell| self.is_shared(cell) && (is_numeric || !is_number(cell)))
    }

    pub(super) fn is_index(&self, column: usize) -> bool {
        titles::is_index(&self.titles, column) && is_row_counter(&self.data, column)
    }

    pub(super) fn width(&self) -> usize {
        self.data.iter().map(Row::width).fold(self.titles.width(), usize::max)
    }

    /// The filled cells of a column in the first rows.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.data.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// "Sum" is somebody's name if the other side lists it.
    pub(super) fn fate(&self, row: &Row<'_>) -> Fate {
        match row.filled().next().filter(|_| row.is_total()) {
            Some(word) if self.is_shared(word) => Fate::Read,
            Some(word) if word.to_lowercase().contains("total") => Fate::Total,
            Some(_) => Fate::DoubtfulTotal,
            None => Fate::Read,
        }
    }

    /// Visits every row of data, and reports those that are skipped. `names` is the column of the agents.
    pub(super) fn for_each_row(
        &self,
        names: usize,
        notes: &mut Notes,
        mut step: impl FnMut(&Row<'a>) -> Result<()>,
    ) -> Result<()> {
        let extent = Extent {
            titles: &self.titles,
            first_line: self.first_line,
            data: &self.data,
            starts_with_names: names == 0,
        };
        self.table.for_each_record(&extent, notes, |row| match self.fate(row) {
            Fate::Read => step(row).map(|()| Fate::Read),
            skipped => Ok(skipped),
        })
    }

    pub(super) fn names_in(&self, column: usize) -> Result<Names> {
        let mut names = Interner::default();
        if let Some(frame) = self.table.frame().filter(|_| self.is_whole_frame()) {
            for name in frame.coded(column)?.texts.iter() {
                names.intern_name(name);
            }
            return Ok(names.into());
        }
        self.for_each_row(column, &mut Notes::new(), |row| {
            names.intern_name(row.cell(column));
            Ok(())
        })?;
        Ok(names.into())
    }

    /// Whether the table is a frame whose data starts with its first row.
    pub(super) fn is_whole_frame(&self) -> bool {
        self.table.frame().is_some() && self.first_line == Origin::FIRST_FRAME_LINE
    }

    pub(super) fn unused(&self, used: impl IntoIterator<Item = usize>) -> Unused {
        self.unused_under(&self.titles, used)
    }

    /// The same under other titles than the table's own.
    pub(super) fn unused_under(&self, titles: &Row<'_>, used: impl IntoIterator<Item = usize>) -> Unused {
        let used = used.into_iter().chain(self.labels().iter().copied()).chain(self.times);
        let mut unused = Unused::columns(titles, &self.data, used);
        // Messages quote a retitled column as the file has it, which is what `--ignore` takes.
        if let Some(heading) = self.table.heading() {
            for field in unused.fields.iter_mut().filter(|own| form::is_retitled(&self.table, own.column)) {
                field.title.clone_from(&heading.written[field.column][1]);
            }
        }
        unused
    }

    /// The columns of a survey that can only say whose a row is.
    pub(super) fn labels(&self) -> &[usize] {
        self.table.heading().map_or(&[], |heading| &heading.labels)
    }

    /// Names the column of capacities if its title says more than that, as "Seats in car" does.
    pub(super) fn note_capacities(&self, column: Option<usize>, notes: &mut Notes) {
        let title = column.map_or("", |column| self.titles.cell(column));
        if words(title).len() > 2 && !has_word(title, &["capacity", "max", "maximum", "number"]) {
            let title = quoted(title);
            notes.note(format!("{title} is taken as capacities; if it is not, pass --ignore {title}"));
        }
    }

    /// Refuses columns that share a title, since merging them would make one list out of two.
    pub(super) fn refuse_repeats(
        &self,
        columns: impl IntoIterator<Item = usize>,
        key: impl Fn(&str) -> &str,
    ) -> Result<()> {
        let mut seen = Interner::default();
        for column in columns {
            let title = self.titles.cell(column);
            if !title.is_empty() && !seen.intern(key(title)).1 {
                return Err(Error::about(key(title), "is the title of several columns")
                    .at(self.titles.line)
                    .in_column(column)
                    .with_remedy("give each agent a row of its own, and each column its own title"));
            }
        }
        Ok(())
    }

    /// An empty side, titled after its sheet or after the column of its names.
    pub(super) fn side(&self, name_column: usize, unused: Unused) -> Side {
        let sheet =
            self.table.origin.sheet.as_deref().filter(|name| !name.ends_with(|c: char| c.is_ascii_digit()));
        // A survey's question makes no name for a side.
        let is_telling = |title: &&str| {
            !titles::is_generic(title) && (self.table.heading().is_none() || titles::is_name(title))
        };
        let title = Some(self.titles.cell(name_column)).filter(is_telling);
        self.table.set_name_columns(&[Some(name_column)]);
        let mut side = Side::new(self.table.origin.clone(), title.or(sheet), unused);
        side.name_column = Some(name_column);
        side.is_export = self.table.heading().is_some_and(|heading| heading.is_export);
        side
    }
}
