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
    /// The place in `header_rows` of the last that is about a table.
    pub fn header_row(&self, origin: &Origin, is_first: bool) -> Option<usize> {
        self.header_rows
            .iter()
            .rposition(|(file, _)| file.as_ref().map_or(is_first, |own| origin.is_called(own)))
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
