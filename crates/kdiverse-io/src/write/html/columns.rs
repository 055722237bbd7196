//! Tables for the page, a column at a time.

use serde::Serialize;

use crate::Cell;
use crate::problems::{self, Role, TitledColumn};
use crate::text::strings::Interner;
use crate::wording::capitalised;
use crate::write::narrative;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Column {
    title: String,
    is_numeric: bool,
    kind: Kind,
    /// Each different text once.
    texts: Vec<String>,
    /// Which of them each row has. Empty if no two rows have the same.
    picks: Vec<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Name,
    Index,
    /// A rank, a score or a capacity.
    Figure,
    /// One that `--show` names.
    Field,
}

impl Column {
    pub fn of(column: &TitledColumn<'_>, rows: impl Iterator<Item = u32>) -> Self {
        let own = Self::new(narrative::heading(column), rows.map(&column.cell));
        let kind = match column.role {
            Role::Shown => Kind::Field,
            Role::Figure => Kind::Figure,
            Role::Identity if own.is_numeric => Kind::Index,
            Role::Identity | Role::Label => Kind::Name,
        };
        Self { kind, ..own }
    }

    fn new<'a>(title: String, cells: impl Iterator<Item = Cell<'a>>) -> Self {
        let (mut texts, mut is_numeric) = (Interner::default(), false);
        let pick = |cell: Cell<'_>| {
            is_numeric |= matches!(cell, Cell::Whole(_) | Cell::Amount(_));
            texts.intern(&cell.into_text()).0
        };
        let picks: Vec<u32> = cells.map(pick).collect();
        let texts: Vec<String> = texts.texts().iter().map(String::from).collect();
        let picks = if picks.len() == texts.len() { Vec::new() } else { picks };
        Self { title, is_numeric, kind: Kind::Name, texts, picks }
    }
}

#[derive(Serialize)]
pub(crate) struct Table {
    name: String,
    length: usize,
    columns: Vec<Column>,
    /// The grid whose names its rows start with, if they end with the reason why that one goes short.
    explains: Option<usize>,
}

impl Table {
    pub fn of(table: &problems::Table<'_>) -> Self {
        let columns = table.columns.iter().map(|column| Column::of(column, 0..table.len as u32)).collect();
        Self { name: table.name.clone(), length: table.len, columns, explains: None }
    }

    pub fn of_reasons(table: &problems::Table<'_>) -> Self {
        let explains = match table.row(0).next() {
            Some(Cell::Name { list, .. }) => Some(list),
            _ => None,
        };
        Self { explains, ..Self::of(table) }
    }

    /// A plain list, which is one column without a title.
    pub fn list(heading: &str, items: Vec<Cell<'_>>) -> Self {
        let (length, columns) = (items.len(), vec![Column::new(String::new(), items.into_iter())]);
        Self { name: capitalised(heading), length, columns, explains: None }
    }

    pub fn with_ending(self, ending: &str) -> Self {
        Self { name: self.name + ending, ..self }
    }

    pub fn cells(&self) -> usize {
        self.length * self.columns.len()
    }
}
