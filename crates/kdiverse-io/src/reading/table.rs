//! One table's header row, layout and columns.

use super::role::{LISTING, Role};
use crate::choices::choices;
use crate::error::Origin;
use crate::sentence::{Sentence, say};

choices! {
    /// What a table's rows are.
    TableLayout, "a table's layout" {
        /// It was refused before that was settled.
        Unknown = "unknown",
        /// A row for each person, with their choices in its cells.
        Wide = "wide",
        /// A row for each person and place.
        Long = "long",
        /// A row for each name, and a column of numbers for each name of the other side.
        Matrix = "matrix",
        /// A row for each name, with its limits.
        Limits = "limits",
        /// A row or a record for each edge.
        Edges = "edges",
        /// A row or a record for each node.
        Nodes = "nodes",
        /// A row for each member of a plan, or for each terminal.
        Members = "members",
    }
}

/// Titles longer than this are named by their numbers.
const LONGEST_REFERENCE: usize = 40;
/// So are more columns than this in one offer.
const MOST_TITLED: usize = 3;

/// A column of a table, or an attribute of a graph's edges or nodes.
#[derive(Debug, Clone)]
pub struct Column {
    pub(crate) title: String,
    /// A survey's short name for it, such as "Q2_1", which a flag may give too.
    pub(crate) code: String,
    pub(crate) role: Role,
    /// `None` until something has settled the role.
    pub(crate) why: Option<Sentence>,
    pub(crate) is_stated: bool,
    pub(crate) sample: Vec<String>,
}

impl Column {
    /// How many different values are kept to judge it by.
    const MOST_VALUES: usize = 12;

    pub(crate) fn new<T: AsRef<str>>(title: &str, values: impl IntoIterator<Item = T>) -> Self {
        let mut column = Self {
            title: title.into(),
            code: String::new(),
            role: Role::Ignore,
            why: None,
            is_stated: false,
            sample: Vec::new(),
        };
        values.into_iter().for_each(|value| column.add(value.as_ref()));
        column
    }

    pub(crate) fn add(&mut self, value: &str) {
        if self.sample.len() < Self::MOST_VALUES
            && !value.is_empty()
            && !self.sample.iter().any(|own| own == value)
        {
            self.sample.push(value.into());
        }
    }

    /// What a flag calls it.
    fn reference(&self) -> &str {
        if self.code.is_empty() { &self.title } else { &self.code }
    }

    /// Its title, which is blank if it has none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What it is read as.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The reason for that.
    pub fn why(&self) -> Sentence {
        self.why.clone().unwrap_or_else(|| "nothing calls for it".into())
    }

    /// Its first few different values.
    pub fn sample(&self) -> &[String] {
        &self.sample
    }
}

/// How one table is understood. The attributes of a graph's edges are such a table, and so are its nodes'.
#[derive(Debug, Clone)]
pub struct TableReading {
    pub(crate) origin: Origin,
    /// The FILE by which a flag names it.
    pub(crate) label: String,
    /// Which side this is, if one table holds both. A flag may give it as its FILE.
    pub(crate) part: Option<String>,
    /// Whether a column's bare number is about this table.
    pub(crate) is_first: bool,
    pub(crate) layout: TableLayout,
    /// `None` for attributes, which have no row of titles to find.
    pub(crate) header_row: Option<u32>,
    /// What `--delimiter` would call its own, if it is text.
    pub(crate) delimiter: Option<String>,
    /// Where the data starts.
    pub(crate) first_line: u32,
    /// Counted only while inspecting.
    pub(crate) rows: usize,
    pub(crate) columns: Vec<Column>,
    /// The roles that such a table can have, besides `ignore`.
    pub(crate) roles: &'static [Role],
    /// The other options that state this reading, such as `--sheet`.
    pub(crate) options: Vec<Sentence>,
    /// The places in [`Stated::columns`](super::Stated::columns) of what was about this table.
    pub(crate) heard: Vec<usize>,
    /// Each role of each column, in the order given. A column's first is the one that it shows.
    uses: Vec<(usize, Role)>,
    stated_roles: Vec<Role>,
}

impl TableReading {
    pub(crate) fn new(origin: &Origin, is_first: bool, roles: &'static [Role], columns: Vec<Column>) -> Self {
        Self {
            origin: origin.clone(),
            label: origin.file.clone(),
            part: None,
            is_first,
            layout: TableLayout::Unknown,
            header_row: None,
            delimiter: None,
            first_line: 0,
            rows: 0,
            columns,
            roles,
            options: Vec::new(),
            heard: Vec::new(),
            uses: Vec::new(),
            stated_roles: Vec::new(),
        }
    }

    /// The file, or the name of the frame.
    pub fn file(&self) -> &str {
        &self.origin.file
    }

    /// The sheet, if the file is a workbook.
    pub fn sheet(&self) -> Option<&str> {
        self.origin.sheet.as_deref()
    }

    /// The side whose rows these are, if one table holds both.
    pub fn side(&self) -> Option<&str> {
        self.part.as_deref()
    }

    /// What its rows are.
    pub fn layout(&self) -> TableLayout {
        self.layout
    }

    /// The row of its titles, from 1; or 0 if it has none.
    pub fn header_row(&self) -> u32 {
        self.header_row.unwrap_or(0)
    }

    /// How many rows lie below the titles.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Its columns, from left to right.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// Gives a column a role on the user's word. No other column is then guessed to have it.
    pub(crate) fn state(&mut self, column: usize, role: Role, why: impl Into<Sentence>) {
        self.assign(column, role, why);
        self.columns[column].is_stated = true;
        if role != Role::Ignore && !self.is_stated(role) {
            self.stated_roles.push(role);
        }
    }

    /// Gives a free column a role, unless the user gave that to another. Says whether it did.
    pub(crate) fn guess(
        &mut self,
        column: impl Into<Option<usize>>,
        role: Role,
        why: impl Into<Sentence>,
    ) -> bool {
        let column = column.into().filter(|&column| self.is_free(column) && !self.is_stated(role));
        column.map(|column| self.assign(column, role, why)).is_some()
    }

    /// Gives a column a role, besides any that it has.
    pub(crate) fn assign(&mut self, column: usize, role: Role, why: impl Into<Sentence>) {
        let own = &mut self.columns[column];
        let is_new = own.role == Role::Ignore;
        if is_new {
            (own.role, own.why) = (role, Some(why.into()));
        }
        if role != Role::Ignore && (is_new || own.role != role) {
            self.uses.push((column, role));
        }
    }

    /// Takes all roles from a column.
    pub(crate) fn leave_out(&mut self, column: usize, why: impl Into<Sentence>) {
        (self.columns[column].role, self.columns[column].why) = (Role::Ignore, Some(why.into()));
        self.uses.retain(|own| own.0 != column);
        self.stated_roles.retain(|&role| self.uses.iter().any(|own| own.1 == role));
    }

    /// Whether the user said to ignore a column.
    pub(crate) fn is_left_out(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(|own| own.is_stated && own.role == Role::Ignore)
    }

    /// Whether a column exists, and nothing has settled its role yet.
    pub(crate) fn is_free(&self, column: usize) -> bool {
        self.columns.get(column).is_some_and(|own| own.why.is_none())
    }

    pub(crate) fn free(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|&column| self.is_free(column))
    }

    pub(crate) fn is_stated(&self, role: Role) -> bool {
        self.stated_roles.contains(&role)
    }

    /// The columns with any of some roles, in the order given.
    pub(crate) fn having(&self, roles: &[Role]) -> Vec<(usize, Role)> {
        self.uses.iter().copied().filter(|(_, role)| roles.contains(role)).collect()
    }

    /// The columns with a role, in the order given.
    pub(crate) fn all(&self, role: Role) -> Vec<usize> {
        self.uses.iter().filter(|own| own.1 == role).map(|own| own.0).collect()
    }

    /// The first column with a role.
    pub(crate) fn column(&self, role: Role) -> Option<usize> {
        self.uses.iter().find(|own| own.1 == role).map(|own| own.0)
    }

    /// A column's title, which is blank if it has none or does not exist.
    pub(crate) fn title(&self, column: impl Into<Option<usize>>) -> &str {
        column.into().and_then(|column| self.columns.get(column)).map_or("", |own| &own.title)
    }

    /// The offer to give a column a role.
    pub(crate) fn offer(&self, column: usize, role: Role) -> Sentence {
        self.offer_all(&[column], role)
    }

    /// The same for several, in this order. A few go by their titles, where those are short and unique.
    pub(crate) fn offer_all(&self, columns: &[usize], role: Role) -> Sentence {
        let is_telling = |&column: &usize| {
            let name = self.columns[column].reference();
            (1..=LONGEST_REFERENCE).contains(&name.len())
                && !name.contains(char::is_control)
                && self.columns.iter().filter(|own| own.reference().eq_ignore_ascii_case(name)).count() == 1
        };
        let uses: Vec<_> = columns.iter().map(|&column| (column, role)).collect();
        Sentence::offer_of(
            self.options_for(&uses, columns.len() <= MOST_TITLED && columns.iter().all(is_telling)),
        )
    }

    /// The one offer that states all of this reading outright.
    pub fn statement(&self) -> Sentence {
        let unused = (0..self.columns.len()).filter(|&column| self.columns[column].role == Role::Ignore);
        let mut uses: Vec<_> =
            self.uses.iter().copied().chain(unused.map(|own| (own, Role::Ignore))).collect();
        // From left to right, as far as that keeps the order among the columns of one role.
        let is_rising = |role: Role| {
            self.having(if role == Role::Choice { &LISTING } else { std::slice::from_ref(&role) })
                .is_sorted_by_key(|own| own.0)
        };
        if self.roles.iter().all(|&role| is_rising(role)) {
            uses.sort_by_key(|own| own.0);
        }
        let file = if self.is_first { String::new() } else { self.label.clone() + ":" };
        let header = self.header_row.map(|row| say!("[--header-row {}{}]", file, row));
        Sentence::offer_of(self.options.iter().cloned().chain(header).chain(self.options_for(&uses, false)))
    }

    fn options_for(&self, uses: &[(usize, Role)], by_title: bool) -> Vec<Sentence> {
        // Attributes have no order that a user could count by.
        let by_title = by_title || self.header_row.is_none();
        let option = |run: &[(usize, Role)]| {
            let ((first, role), last) = (run[0], run[run.len() - 1].0);
            // Which rows there are, and whose, is settled before a table is split.
            let part =
                self.part.clone().filter(|_| !matches!(role, Role::Side | Role::Status | Role::Finished));
            let file =
                part.or((!self.is_first).then(|| self.label.clone())).map_or(String::new(), |own| own + ":");
            say!(
                "[--column {}{}={}]",
                file,
                if by_title { self.columns[first].reference().into() } else { self.numbers(first, last) },
                role
            )
        };
        // A second role would replace one that a range gave.
        let twice: Vec<_> = self.uses.iter().filter(|own| self.columns[own.0].role != own.1).collect();
        let is_single = |column: usize| twice.iter().all(|own| own.0 != column);
        uses.chunk_by(|a, b| !by_title && (a.0 + 1, a.1) == *b && is_single(a.0) && is_single(b.0))
            .map(option)
            .collect()
    }

    /// A column's number, or a range. A real title would win over it, so it gets zeros in front until none does.
    fn numbers(&self, first: usize, last: usize) -> String {
        let mut text =
            if first == last { (first + 1).to_string() } else { format!("{}-{}", first + 1, last + 1) };
        while self.columns.iter().any(|own| own.title == text) {
            text.insert(0, '0');
        }
        text
    }
}
