//! A market's table while its reading is made, with the evidence that the guesses go by.

use std::collections::HashSet;

use super::clues::{GLANCED, Kind, MarketClues};
use super::qualtrics::{Export, leave_out_uncounted};
pub(super) use super::rows::GRADES;
use super::rows::Rows;
use super::shared::{Other, shared_cells};
use crate::options::market::{Layout, MarketOptions, option_for};
use crate::reading::{LISTING, Role, TableReading};
use crate::sentence::{Sentence, say};
use crate::sniff::header::{Clues, Study};
use crate::sniff::lexicon::markets::{is_index, is_timestamp, ordinal};
use crate::sniff::stated::titled;
use crate::text::moments::is_moment;
use crate::text::number::{is_missing, is_negative_infinity, is_number};
use crate::text::table::{Fate, Row, Table, is_numeric_column, is_row_counter};
use crate::wording::quoted;
use crate::{Error, Notes, Result};

#[derive(Clone)]
pub(crate) struct Shape<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) options: &'a MarketOptions,
    /// The titles as the guesses see them: blank for a column that is out of play, and a survey's questions
    /// in the form "Question [Option]".
    pub(super) titles: Row<'a>,
    /// The first rows of data, likewise.
    pub(super) data: Vec<Row<'a>>,
    /// Whether it has questions titled "Question - Option", or is an export.
    pub(super) is_survey: bool,
    /// Whether no other file can confirm which names are the other side's.
    pub(super) is_alone: bool,
    /// A survey's columns about the one to whom it was sent.
    pub(super) recipient: Vec<usize>,
}

impl<'a> Shape<'a> {
    /// Finds the titles, and takes what the user stated.
    pub(super) fn new(
        table: &Table<'a>,
        kind: Kind,
        is_first: bool,
        other: Other<'_, '_>,
        options: &'a MarketOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        notes.about(&table.origin, |notes| {
            let table = table.clone().keeping_lists();
            let sample = table.sample()?;
            let (shared, export) =
                (shared_cells(&sample, other)?, Export::find(&table, &sample, is_first, options));
            let is_matrix = options.amounts().is_some()
                || options.layout == Some(Layout::Ranks)
                || options.states(&GRADES);
            let clues = MarketClues {
                kind,
                is_assignment: options.is_assignment && (is_first || kind != Kind::Lists),
                shared: (!matches!(other, Other::Unknown)).then_some(&shared),
                is_matrix: is_matrix && kind == Kind::Lists && !options.states(&[Role::Place]),
                named: options
                    .fields()
                    .map(|own| own.0)
                    .chain(options.split_by.iter().filter_map(|own| own.split('=').next()))
                    .collect(),
                survey: export.as_ref().map(|own| (own.line, &own.codes[..])),
            };
            let table = export.as_ref().map_or(table.clone(), |own| own.tidied(table));
            let mut study = Study::new(&table, is_first, &clues, &options.text, notes)?;
            for (title, role) in options.fields().filter(|(_, role)| clues.roles().contains(role)) {
                for column in titled(&study.reading, title) {
                    study.reading.state(column, role, say!("{} names it", option_for(role)));
                }
            }
            let rows = Rows {
                study,
                nouns: Default::default(),
                options: Vec::new(),
                is_form: false,
                is_export: export.is_some(),
                has_sure_scores: false,
                shared,
            };
            let titles = rows.study.titles.clone();
            let mut shape = Self {
                rows,
                options,
                titles,
                data: Vec::new(),
                is_survey: export.is_some(),
                is_alone: matches!(other, Other::Unknown),
                recipient: Vec::new(),
            };
            if let Some(export) = export {
                shape.recipient = export.apply(&mut shape.rows, &mut shape.titles, notes);
            }
            leave_out_uncounted(&mut shape.rows, notes)?;
            shape.refresh();
            Ok(shape)
        })
    }

    /// Brings the evidence up to date with the reading.
    pub(super) fn refresh(&mut self) {
        self.data =
            self.rows.study.data.iter().filter(|row| self.rows.fate(row) == Fate::Read).cloned().collect();
        let in_play = [&[Role::Name, Role::Place, Role::Capacity][..], &LISTING, &GRADES].concat();
        for (column, own) in self.rows.study.reading.columns.iter().enumerate() {
            if own.why.is_some() && !in_play.contains(&own.role) {
                for row in self.data.iter_mut().chain([&mut self.titles]) {
                    row.cells.get_mut(column).into_iter().for_each(|cell| *cell = "".into());
                }
            }
        }
    }

    /// Runs one step of the reading, and records how far that has come even if the step refuses the table.
    pub(super) fn step<T>(
        &mut self,
        notes: &mut Notes,
        step: impl FnOnce(&mut Self, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let outcome = notes.about(&self.rows.origin().clone(), |notes| step(self, notes));
        notes.record(self.reading());
        outcome
    }

    pub(super) fn reading(&self) -> &TableReading {
        self.rows.reading()
    }

    /// Gives a free column a role, unless the user gave that to another. Says whether it did.
    pub(super) fn guess(
        &mut self,
        column: impl Into<Option<usize>>,
        role: Role,
        why: impl Into<Sentence>,
    ) -> bool {
        self.rows.study.reading.guess(column, role, why)
    }

    pub(super) fn free(&self) -> Vec<usize> {
        self.reading().free().collect()
    }

    /// The free columns among the first few.
    pub(super) fn glanced(&self) -> Vec<usize> {
        self.reading().free().take_while(|&column| column < GLANCED).collect()
    }

    pub(super) fn width(&self) -> usize {
        self.reading().columns.len()
    }

    pub(super) fn has_header(&self) -> bool {
        self.rows.study.has_header()
    }

    pub(super) fn title(&self, column: usize) -> &str {
        self.titles.cell(column)
    }

    /// What a message calls a column.
    pub(super) fn called(&self, column: usize) -> String {
        match self.reading().title(column) {
            "" => format!("column {}", column + 1),
            title => quoted(title),
        }
    }

    pub(super) fn offer(&self, columns: &[usize], role: Role) -> Sentence {
        self.reading().offer_all(columns, role)
    }

    /// An error about the titles.
    pub(super) fn refusal(&self, message: impl Into<Sentence>, remedy: impl Into<Sentence>) -> Error {
        Error::input(message).at(self.reading().header_row()).with_remedy(remedy)
    }

    /// The filled cells of a column in the first rows.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.data.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    pub(super) fn is_filled(&self, column: usize) -> bool {
        self.cells(column).next().is_some()
    }

    /// Whether a quarter of the first rows repeat an earlier one's cell.
    pub(super) fn repeats(&self, column: usize) -> bool {
        (self.cells(column).count() - self.different(column).len()) * 4 >= self.data.len()
    }

    /// The same for the names of people, who have a row for each period in any case.
    pub(super) fn repeats_in_period(&self, column: usize) -> bool {
        let Some(period) = self.reading().column(Role::Period) else { return self.repeats(column) };
        let rows = &self.rows.study.data;
        let different: HashSet<_> = rows.iter().map(|row| (row.cell(column), row.cell(period))).collect();
        (rows.len() - different.len()) * 4 >= rows.len()
    }

    pub(super) fn different(&self, column: usize) -> HashSet<&str> {
        self.cells(column).collect()
    }

    /// A cell as a rough number, which is enough to raise a doubt.
    pub(super) fn estimate(row: &Row<'_>, column: usize) -> Option<f64> {
        if is_missing(row.cell(column)) { Some(0.0) } else { row.cell(column).replace(',', ".").parse().ok() }
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        is_numeric_column(&self.data, column)
    }

    /// Whether a cell of the first rows occurs in the other files too.
    pub(super) fn is_shared(&self, cell: &str) -> bool {
        self.rows.is_named_elsewhere(cell)
    }

    /// Whether a cell could be a rank or a score.
    pub(super) fn is_grade(&self, cell: &str) -> bool {
        is_number(cell)
            || is_negative_infinity(cell)
            || ordinal(cell).is_some()
            || self.options.value_of(cell).is_some()
    }

    /// Whether a column holds nothing else.
    pub(super) fn holds_grades(&self, column: usize) -> bool {
        self.cells(column).all(|cell| is_missing(cell) || self.is_grade(cell))
    }

    /// Whether a column only numbers the rows.
    pub(super) fn is_index(&self, column: usize) -> bool {
        is_index(self.title(column), self.title(column + 1)) && is_row_counter(&self.data, column)
    }

    /// Whether a column says when each row was sent, by its title or by holding times that name nobody.
    pub(super) fn is_time(&self, column: usize) -> bool {
        let is_stamp = |cell: &str| cell.contains(':') && is_moment(cell) && !self.is_shared(cell);
        is_timestamp(self.title(column)) || self.is_filled(column) && self.cells(column).all(is_stamp)
    }
}
