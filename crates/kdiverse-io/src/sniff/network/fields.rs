//! The columns of a table, or the attributes of a format, while they get their roles.

use super::titles::field_among;
use crate::error::Origin;
use crate::sentence::{Sentence, say};
use crate::sniff::header::Study;
use crate::sniff::lexicon::networks::STRUCTURAL;
use crate::sniff::lexicon::{EXAMINED_COLUMNS, is_in};
use crate::sniff::{stated, unused};
use crate::text::number::whole;
use crate::text::strings::did_you_mean;
use crate::text::table::{Row, title_key};
use crate::wording::{listed, quoted};
use crate::{Column, Error, GraphOptions, Notes, Result, Role, TableLayout, TableReading};

/// The columns that flags read without giving them a role.
#[derive(Default)]
pub(crate) struct Named {
    /// For each `--only` and `--except`; or among nodes, for each test that picks terminals.
    pub tested: Vec<Option<usize>>,
    /// Each field's place in `--show`, its column and its title.
    pub shown: Vec<(usize, usize, String)>,
    /// The one that `--least` names, and its twin for the way back.
    pub kept: Option<usize>,
    pub kept_back: Option<usize>,
}

pub(crate) struct Fields<'a> {
    pub reading: TableReading,
    pub named: Named,
    /// Whether a flag may give a column by its number.
    pub is_ordered: bool,
    pub(super) options: &'a GraphOptions,
    /// The first rows.
    pub(super) data: &'a [Row<'a>],
    /// Each title as it is compared, or `None` if the user has said what the column is.
    keys: Vec<Option<String>>,
    /// The line of the titles, for errors.
    pub(super) line: u32,
}

impl<'a> Fields<'a> {
    fn new(reading: TableReading, width: usize, data: &'a [Row<'a>], options: &'a GraphOptions) -> Self {
        let key = |column: usize| reading.is_free(column).then(|| title_key(reading.title(column)));
        let keys = (0..width.min(EXAMINED_COLUMNS)).map(key).collect();
        Self { reading, named: Named::default(), is_ordered: false, options, data, keys, line: 0 }
    }

    pub(super) fn of_table(study: &'a Study<'a>, options: &'a GraphOptions) -> Self {
        let fields = Self::new(study.reading.clone(), study.titles.width(), &study.data, options);
        Self { is_ordered: true, line: study.titles.line, ..fields }
    }

    /// `reading` comes from [`of_attributes`], and `data` is the first records, if they are at hand.
    pub fn of_records(
        mut reading: TableReading,
        data: &'a [Row<'a>],
        options: &'a GraphOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let stating = stated::apply(&mut reading, &options.text);
        notes.record(&reading);
        let width = reading.columns.len();
        stating.map(|()| Self::new(reading, width, data, options))
    }

    pub(super) fn is_table(&self) -> bool {
        self.reading.header_row.is_some()
    }

    /// Whether the columns go by their places alone: they have no titles, or only numbers.
    pub(super) fn is_positional(&self) -> bool {
        let is_number = |title: &str| title.is_empty() || whole(title).is_some();
        self.is_table() && self.reading.columns.iter().all(|own| is_number(&own.title))
    }

    pub(super) fn width(&self) -> usize {
        self.keys.len()
    }

    /// The columns that may be guessed at, with their keys. An attribute that never has a value is not one.
    pub(super) fn open(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        let keys = self.keys.iter().enumerate().filter_map(|(column, key)| Some((column, key.as_deref()?)));
        keys.filter(|&(column, _)| self.is_table() || self.has_values(column))
    }

    pub(super) fn has_values(&self, column: usize) -> bool {
        !self.reading.columns[column].sample.is_empty()
    }

    /// The first open column that passes a test.
    pub(super) fn position(&self, test: impl Fn(&Column) -> bool) -> Option<usize> {
        self.open().map(|(column, _)| column).find(|&column| test(&self.reading.columns[column]))
    }

    /// The open column whose title is the earliest in a list.
    pub(super) fn titled(&self, list: &str) -> Option<usize> {
        // Attributes have no order, so the one that is spelled just so comes first.
        let exact = |word: &str| self.position(|own| !self.is_table() && own.title == word);
        list.split(' ')
            .find_map(|word| exact(word).or_else(|| Some(self.open().find(|own| own.1 == word)?.0)))
    }

    /// The titles, apart from those that the user has said to ignore.
    pub(super) fn heeded(&self) -> impl Iterator<Item = &str> + Clone {
        let title = |column| if self.reading.is_left_out(column) { "" } else { self.reading.title(column) };
        (0..self.width()).map(title)
    }

    /// As [`TableReading::guess`], but the column may have another role from a flag or a guess.
    pub fn share(&mut self, column: impl Into<Option<usize>>, role: Role, why: impl Into<Sentence>) {
        let is_open = |column: &usize| self.keys.get(*column).is_some_and(Option::is_some);
        if let Some(column) = column.into().filter(is_open).filter(|_| self.reading.column(role).is_none()) {
            self.reading.assign(column, role, why);
        }
    }

    /// Keeps a free column out of the notes and warnings.
    pub fn excuse(&mut self, column: impl Into<Option<usize>>, why: impl Into<Sentence>) {
        self.reading.guess(column, Role::Ignore, why);
    }

    /// The same for every attribute that is the format's own business.
    pub(super) fn excuse_attributes(&mut self, is_idle: impl Fn(&Column) -> bool) {
        for column in 0..if self.is_table() { 0 } else { self.width() } {
            let own = &self.reading.columns[column];
            if is_idle(own) || is_in(&own.title.to_lowercase(), STRUCTURAL) {
                self.excuse(column, "such files usually have it, and it is not needed here");
            }
        }
    }

    /// The column that a flag such as `--capacity` names.
    pub(super) fn find(&self, field: &str) -> Option<usize> {
        let columns = &self.reading.columns;
        let number = || usize::try_from(whole(field.trim())?).ok()?.checked_sub(1);
        (stated::titled(&self.reading, field).first().copied())
            .or_else(|| field_among(columns.iter().map(Column::title), field))
            .or_else(|| number().filter(|&column| self.is_ordered && column < columns.len()))
    }

    /// The same where it is to give amounts, which an attribute without values cannot.
    pub(super) fn find_filled(&self, field: &str) -> Option<usize> {
        self.find(field).filter(|&column| self.is_ordered || self.has_values(column))
    }

    pub(super) fn unknown(&self, flag: Sentence, field: &str) -> Error {
        let titles = self.reading.columns.iter().map(Column::title);
        let remedy = match titles.clone().all(str::is_empty) {
            true if self.is_ordered => {
                format!("the table has no header, so give a number from 1 to {}", self.width())
            }
            _ => did_you_mean(field, titles),
        };
        let wanted = if self.is_ordered { "a column" } else { "an attribute with values in this file" };
        Error::about(field, say!("in {} is not {}", flag, wanted)).with_remedy(remedy).at(self.line)
    }

    /// Gives a role to the column that a flag names as `field`. A table whose own column is stated need not have it.
    pub(super) fn obey(
        &mut self,
        flag: Sentence,
        field: &str,
        found: Option<usize>,
        role: Role,
    ) -> Result<()> {
        match (found, self.reading.column(role)) {
            (Some(column), None) => self.reading.state(column, role, say!("{} names it", flag)),
            (None, None) => return Err(self.unknown(flag, field)),
            (Some(column), Some(stated)) if column != stated => {
                let complaint = say!("in {} is not the {} that `--column` states", flag, role);
                return Err(Error::about(field, complaint).with_remedy("keep only one of them"));
            }
            _ => {}
        }
        Ok(())
    }

    /// Finds the fields of `--least` and `--show`. Another file may have those that are to be shown.
    pub(super) fn find_named(&mut self, kept: Option<&str>, shown: &[String]) -> Result<()> {
        let unknown = |field| self.unknown(self.options.text.sense.flag(), field);
        let found = |field| self.find_filled(field).ok_or_else(|| unknown(field));
        self.named.kept = kept.map(found).transpose()?;
        for (place, field) in shown.iter().enumerate() {
            if let Some(column) = self.find(field) {
                let title = Some(self.reading.title(column)).filter(|own| !own.is_empty()).unwrap_or(field);
                self.named.shown.push((place, column, title.into()));
            }
        }
        Ok(())
    }

    /// The error for a role that no column has.
    pub(crate) fn unclear(&self, message: &str, remedy: Sentence) -> Error {
        let hint = match self.reading.columns.iter().map(Column::title).filter(|own| !own.is_empty()) {
            titles if titles.clone().next().is_none() => "they are numbered from 1".into(),
            titles => format!("the titles are {}", listed(titles)),
        };
        Error::input(message).at(self.line).with_remedy(say!("{}; {}", remedy, hint))
    }

    /// Refuses a role that means nothing without another.
    pub(super) fn require(&self, own: Role, other: Role) -> Result<()> {
        if self.reading.column(own).is_none() || self.reading.column(other).is_some() {
            return Ok(());
        }
        let remedy = say!("name it with `--column TITLE={}`", other);
        Err(self.unclear(&format!("a column is the {own}, but none is the {other}"), remedy))
    }

    /// The same for roles that all need each other.
    pub(super) fn refuse_halves(&self, roles: &[Role]) -> Result<()> {
        roles.iter().try_for_each(|&own| roles.iter().try_for_each(|&other| self.require(own, other)))
    }

    pub(super) fn quoted(&self, column: usize) -> String {
        quoted(&unused::name(&self.reading, column))
    }
}

/// A column's title in quotes, or else its number.
pub(crate) fn called(reading: &TableReading, column: usize) -> String {
    let name = unused::name(reading, column);
    if reading.title(column).is_empty() { name } else { quoted(&name) }
}

/// The start of a reading of the edges' or the nodes' attributes. A flag tells the two apart as it does sheets.
pub(crate) fn of_attributes(
    origin: &Origin,
    layout: TableLayout,
    roles: &'static [Role],
    columns: Vec<Column>,
    rows: usize,
) -> TableReading {
    let origin = Origin { sheet: Some(layout.name().into()), ..origin.clone() };
    let mut reading = TableReading::new(&origin, false, roles, columns);
    (reading.layout, reading.rows) = (layout, rows);
    reading
}
