//! What the user has said about the tables.

use std::path::Path;

use super::role::Role;
use crate::error::Origin;

/// Each `--column` and `--header-row`, in the order given.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stated {
    /// `[FILE:]TITLE` and its role. A title may hold a colon too, so only a table can tell the two apart.
    pub columns: Vec<(String, Role)>,
    /// A file or a sheet, or `None` for the first table; and the row of its titles.
    pub header_rows: Vec<(Option<String>, u32)>,
}

impl Stated {
    /// The last that is about a table.
    pub fn header_row(&self, origin: &Origin, is_first: bool) -> Option<u32> {
        let is_meant =
            |(file, _): &&(Option<String>, u32)| file.as_ref().map_or(is_first, |own| origin.is_called(own));
        self.header_rows.iter().rfind(is_meant).map(|own| own.1)
    }

    /// Whether a cell is a title to which `--column` gives a role.
    pub fn names(&self, cell: &str) -> bool {
        let is_it = |title: &str| {
            !title.starts_with(|c: char| c.is_ascii_digit())
                && title.trim().to_lowercase() == cell.to_lowercase()
        };
        self.columns
            .iter()
            .filter(|own| own.1 != Role::Ignore)
            .any(|(target, _)| is_it(target) || target.split_once(':').is_some_and(|own| is_it(own.1)))
    }
}

impl Origin {
    /// The FILE by which a flag names it.
    pub(crate) fn label(&self) -> String {
        self.sheet.iter().fold(self.file.clone(), |file, sheet| format!("{file}:{sheet}"))
    }

    /// Whether FILE names it: the end of its path, its stem, its sheet, or both as `file:sheet`.
    pub(crate) fn is_called(&self, name: &str) -> bool {
        let path = Path::new(&self.file);
        let is_file = |name: &str| {
            !name.is_empty()
                && (path.ends_with(name)
                    || Path::new(name).ends_with(path)
                    || path.file_stem() == Some(name.as_ref()))
        };
        let is_sheet =
            |name: &str| self.sheet.as_ref().is_some_and(|own| own.to_lowercase() == name.to_lowercase());
        is_file(name)
            || is_sheet(name)
            || name.rsplit_once(':').is_some_and(|(file, sheet)| is_file(file) && is_sheet(sheet))
    }
}
