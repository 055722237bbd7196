//! A market's table with its reading: all that loading gets to see.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::error::Origin;
use crate::options::market::MarketOptions;
use crate::reading::{Role, TableReading};
use crate::sentence::say;
use crate::sniff::header::Study;
use crate::sniff::lexicon::is_titled;
use crate::sniff::lexicon::limits::{ALSO_NAMES, is_capacity, is_lists_title, is_minimum};
use crate::text::number::is_missing;
use crate::text::strings::{Interner, folded};
use crate::text::table::{Fate, Row};
use crate::wording::quoted;
use crate::{Frame, Names, Notes, Result};

pub(super) const GRADES: [Role; 3] = [Role::Rank, Role::Score, Role::Cost];

#[derive(Clone)]
pub(crate) struct Rows<'a> {
    pub study: Study<'a>,
    /// What those down the rows are called, and in a matrix those across.
    pub nouns: [Option<String>; 2],
    /// For each column whose title is a name of the other side, that name. It may be shorter than the table is wide.
    pub options: Vec<String>,
    /// Whether those down the rows filled in a form, and so are surely the ones who give the numbers.
    pub is_form: bool,
    /// Whether a survey tool wrote it.
    pub is_export: bool,
    /// Whether the user or a title says that its numbers are scores.
    pub has_sure_scores: bool,
    /// Those of the first rows' cells that also occur in the other files, folded.
    pub(super) shared: HashSet<String>,
}

impl<'a> Rows<'a> {
    pub fn reading(&self) -> &TableReading {
        &self.study.reading
    }

    pub fn origin(&self) -> &Origin {
        &self.study.table.origin
    }

    /// The columns of ranks, scores or costs.
    pub fn grades(&self) -> Vec<(usize, Role)> {
        self.reading().having(&GRADES)
    }

    /// Whether a cell of the first rows occurs in the other files too.
    pub fn is_named_elsewhere(&self, cell: &str) -> bool {
        self.shared.contains(&folded(cell))
    }

    /// The frame, if the table is one whose data starts with its first row.
    pub fn whole_frame(&self) -> Option<&'a Frame> {
        self.study.table.frame().filter(|_| self.reading().first_line == Origin::FIRST_FRAME_LINE)
    }

    /// Leaves out the rows on some lines.
    pub fn leave_out(&mut self, mut lines: Vec<u32>) {
        lines.sort_unstable();
        self.study.data.retain(|row| lines.binary_search(&row.line).is_err());
        self.study.table = self.study.table.clone().without_rows(lines);
    }

    /// "Sum" is somebody's name if the other side lists it.
    pub(super) fn fate(&self, row: &Row<'_>) -> Fate {
        match row.filled().next().filter(|_| row.is_total()).map(folded) {
            Some(word) if self.shared.contains(&word) => Fate::Read,
            Some(word) if word.contains("total") => Fate::Total,
            Some(_) => Fate::DoubtfulTotal,
            None => Fate::Read,
        }
    }

    /// Visits every row of data, and reports those that it or `step` leaves out.
    pub fn for_each_record(
        &self,
        notes: &mut Notes,
        mut step: impl FnMut(&Row<'a>) -> Result<Fate>,
    ) -> Result<()> {
        let Study { table, reading, .. } = &self.study;
        let starts_with_names = [Role::Name, Role::Place].iter().any(|&role| reading.all(role).contains(&0));
        let extent = self.study.extent(starts_with_names);
        let counts = |(column, cell): (usize, &str)| !cell.is_empty() && !reading.is_left_out(column);
        table.for_each_record(&extent, notes, |row| match row.iter().enumerate().any(counts) {
            true => step(row),
            false => Ok(Fate::Read),
        })
    }

    /// The same for a table of lists, which may have rows of totals.
    pub fn for_each_row(
        &self,
        notes: &mut Notes,
        mut step: impl FnMut(&Row<'a>) -> Result<()>,
    ) -> Result<()> {
        self.for_each_record(notes, |row| match self.fate(row) {
            Fate::Read => step(row).map(|()| Fate::Read),
            skipped => Ok(skipped),
        })
    }

    /// All the different names down the rows.
    pub fn names(&self) -> Result<Interner> {
        let (columns, mut names) = (self.reading().all(Role::Name), Interner::default());
        match (self.whole_frame(), &columns[..]) {
            (Some(frame), &[only]) => {
                frame.coded(only)?.texts.iter().for_each(|name| _ = names.intern_name(name))
            }
            _ => self.for_each_row(&mut Notes::new(), |row| {
                names.intern_name(&joined(row, &columns));
                Ok(())
            })?,
        }
        Ok(names)
    }

    /// Every name that may be of this table's side: a matrix may be either way round.
    pub fn all_names(&self) -> Result<Names> {
        let mut names = self.names().map_err(|error| error.within(self.origin()))?;
        self.options.iter().filter(|own| !own.is_empty()).for_each(|option| _ = names.intern_name(option));
        Ok(names.into())
    }

    /// The limits that a matrix's row with this name holds, if it is nobody's numbers.
    pub fn limit_in_row(&self, name: &str, options: &MarketOptions, notes: &mut Notes) -> Option<Role> {
        let role = limit_called(name).filter(|_| !self.is_form && !self.is_named_elsewhere(name));
        let role = role.filter(|&role| role == Role::Capacity || options.is_assignment)?;
        if is_titled(name, ALSO_NAMES) {
            options.capacities.is_none().then_some(())?;
            let remark = say!(
                "the row {} is read as each place's {}; if it is a person, give the places as `--capacities`",
                quoted(name),
                role
            );
            notes.doubt(remark);
        }
        Some(role)
    }

    /// Tells a frame where its own objects for the names are.
    pub fn mark_names(&self) {
        if let [only] = self.reading().all(Role::Name)[..] {
            self.study.table.set_name_columns(&[Some(only)]);
        }
    }
}

/// A name from the cells of some columns, with spaces between.
pub(crate) fn joined<'r>(row: &'r Row<'_>, columns: &[usize]) -> Cow<'r, str> {
    match *columns {
        [only] => row.cell(only).into(),
        _ => columns
            .iter()
            .map(|&own| row.cell(own))
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
            .into(),
    }
}

/// The same, which must not be blank.
pub(crate) fn name_in<'r>(row: &'r Row<'_>, columns: &[usize]) -> Result<Cow<'r, str>> {
    match joined(row, columns) {
        name if name.is_empty() || columns.len() == 1 => row.required(columns[0], "the name").map(Into::into),
        name => Ok(name),
    }
}

/// What a matrix's row or column with this name holds, if it is limits and no one's numbers.
pub(crate) fn limit_called(name: &str) -> Option<Role> {
    (is_capacity(name) && is_lists_title(name))
        .then_some(Role::Capacity)
        .or(is_minimum(name).then_some(Role::Minimum))
}

/// Microsoft Forms writes "anonymous" for everyone who is not signed in.
pub(crate) fn is_unknown(id: &str) -> bool {
    is_missing(id) || id.eq_ignore_ascii_case("anonymous")
}
