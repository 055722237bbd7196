//! What the user has said about the tables.

use std::ffi::OsStr;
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
    /// The names of all the inputs, where they are known.
    pub files: Vec<String>,
}

impl Stated {
    /// The last that is about a table.
    pub fn header_row(&self, origin: &Origin, is_first: bool) -> Option<u32> {
        let is_meant =
            |(file, _): &&(Option<String>, u32)| file.as_ref().map_or(is_first, |own| origin.is_called(own));
        self.header_rows.iter().rfind(is_meant).map(|own| own.1)
    }

    /// The FILE by which a flag names a table. It has no folders if no other input has the same name.
    pub fn label(&self, origin: &Origin) -> String {
        let name = Path::new(&origin.file).file_name();
        let is_unique = self.files.iter().filter(|own| Path::new(own).file_name() == name).count() == 1;
        let file = name.and_then(OsStr::to_str).filter(|_| is_unique).unwrap_or(&origin.file);
        origin.sheet.iter().fold(file.into(), |file, sheet| format!("{file}:{sheet}"))
    }

    /// The columns, from 0, that `--column` gives a role of numbers by their own numbers.
    pub fn numeric_columns(&self) -> impl Iterator<Item = usize> {
        let numeric =
            self.columns.iter().filter(|own| matches!(own.1, Role::Capacity | Role::Weight | Role::Cost));
        numeric.filter_map(|(target, _)| target.parse::<usize>().ok()?.checked_sub(1))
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
