//! Tables for people to read. Each is written once, for the workbook, the page, text and CSV.

use std::sync::Arc;

use super::{Cell, Column, Role, TitledColumn};

/// Its cells are worked out when they are asked for, by row.
pub(crate) struct Table<'a> {
    pub name: String,
    pub len: usize,
    pub columns: Vec<TitledColumn<'a>>,
    /// The first row of each run of rows that belong together, such as one place's people. Empty if none do.
    pub runs: Vec<usize>,
}

impl<'a> Table<'a> {
    pub fn titles(&self) -> impl Iterator<Item = &str> {
        self.columns.iter().map(|column| &*column.key)
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = Cell<'a>> {
        self.columns.iter().map(move |column| (column.cell)(row as u32))
    }
}

/// A table in the making: a value for each row, and the columns so far.
pub(crate) struct Rows<'a, R> {
    rows: Arc<Vec<R>>,
    columns: Vec<TitledColumn<'a>>,
}

impl<'a, R: Send + Sync + 'a> Rows<'a, R> {
    pub fn new(rows: impl IntoIterator<Item = R>) -> Self {
        Self { rows: Arc::new(rows.into_iter().collect()), columns: Vec::new() }
    }

    pub fn column(&mut self, title: impl Into<String>, cell: impl Fn(&R) -> Cell<'a> + Sync + 'a) {
        self.push(title.into(), Role::Label, cell);
    }

    /// The same, unless every cell would be blank.
    pub fn column_if_filled(&mut self, title: impl Into<String>, cell: impl Fn(&R) -> Cell<'a> + Sync + 'a) {
        if self.rows.iter().any(|row| !matches!(cell(row), Cell::Blank)) {
            self.column(title, cell);
        }
    }

    /// Adds some columns about whoever `owner` finds in a row, with `ending` after each title.
    pub fn columns<'b: 'a>(
        &mut self,
        columns: &'a [TitledColumn<'b>],
        ending: &str,
        owner: impl Fn(&R) -> Option<u32> + Copy + Sync + 'a,
    ) {
        for column in columns {
            let cell = move |row: &R| owner(row).map_or(Cell::Blank, |own| (column.cell)(own));
            self.push(format!("{}{ending}", column.key), column.role, cell);
        }
    }

    fn push(&mut self, title: String, role: Role, cell: impl Fn(&R) -> Cell<'a> + Sync + 'a) {
        let rows = self.rows.clone();
        self.columns.push(Column::new(title, role, move |row| cell(&rows[row as usize])));
    }

    /// A shown field gets "input_" before a title that is taken, so that a program finds ours by their titles.
    pub fn named(mut self, name: impl Into<String>) -> Table<'a> {
        let ours = self.columns.iter().filter(|column| column.role != Role::Shown);
        let titles = ours.map(|column| &*column.key).chain(["solution", "seed"]);
        let mut taken: foldhash::HashSet<String> = titles.map(str::to_lowercase).collect();
        for shown in self.columns.iter_mut().filter(|column| column.role == Role::Shown) {
            while !taken.insert(shown.key.to_lowercase()) {
                shown.key.insert_str(0, "input_");
            }
        }
        Table { name: name.into(), len: self.rows.len(), columns: self.columns, runs: Vec::new() }
    }

    /// The same where neighbouring rows of one key belong together.
    pub fn named_in_runs<K: PartialEq>(self, name: impl Into<String>, key: impl Fn(&R) -> K) -> Table<'a> {
        let is_first = |&row: &usize| row == 0 || key(&self.rows[row - 1]) != key(&self.rows[row]);
        Table { runs: (0..self.rows.len()).filter(is_first).collect(), ..self.named(name) }
    }
}
