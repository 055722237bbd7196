//! From a path or a buffer to bytes, and from bytes to text; or a frame, which is already in cells.

mod encoding;
mod frame;
mod lines;
mod source;

pub(crate) use encoding::decode;
pub(crate) use frame::Coded;
pub use frame::{Cells, Frame};
pub(crate) use lines::{numbered_lines, trim};
pub use source::Source;
pub(crate) use source::{Content, read_bounded};

use crate::DecimalMark;
use crate::reading::{Role, Stated};
use crate::sense::Sense;

/// How a file's text and tables are written, where its content does not settle that.
#[derive(Debug, Clone, Default)]
pub struct TextOptions {
    pub(crate) encoding: Option<String>,
    pub(crate) delimiter: Option<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) header: Option<bool>,
    pub(crate) ignored: Vec<String>,
    pub(crate) stated: Stated,
    pub(crate) kept: Option<String>,
    pub(crate) sense: Sense,
    pub(crate) shown: Vec<String>,
}

impl TextOptions {
    /// Everything is taken from the content.
    pub fn new() -> Self {
        Self::default()
    }

    /// `--encoding`: a label such as `utf-8`, `windows-1250` or `shift_jis`. A byte-order mark overrides it.
    #[must_use]
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.encoding = Some(label.into());
        self
    }

    /// `--delimiter`: one ASCII character, or `tab`, `comma`, `semicolon` or `space` (any run of blanks).
    #[must_use]
    pub fn delimiter(mut self, delimiter: impl Into<String>) -> Self {
        self.delimiter = Some(delimiter.into());
        self
    }

    /// `--decimal`: the mark before a number's fraction.
    #[must_use]
    pub fn decimal(mut self, mark: DecimalMark) -> Self {
        self.decimal = Some(mark);
        self
    }

    /// `--header`: whether a table's first row names its columns.
    #[must_use]
    pub fn header(mut self, present: bool) -> Self {
        self.header = Some(present);
        self
    }

    /// `--column`: what a column or attribute is. `target` is `[FILE:]TITLE`, where TITLE may also be a number
    /// from 1 or a range such as `3-9`. Each call adds one.
    #[must_use]
    pub fn column(mut self, target: impl Into<String>, role: Role) -> Self {
        self.stated.columns.push((target.into(), role));
        self
    }

    /// `--header-row`: the row of a file's or a sheet's titles, or 0 if it has none. `None` is the first table.
    #[must_use]
    pub fn header_row(mut self, file: Option<&str>, row: u32) -> Self {
        self.stated.header_rows.push((file.map(Into::into), row));
        self
    }

    /// `--ignore`: columns, attributes or keys to leave out without a warning, by their titles.
    #[must_use]
    pub fn ignore<T: Into<String>>(mut self, titles: impl IntoIterator<Item = T>) -> Self {
        self.ignored = titles.into_iter().map(Into::into).collect();
        self
    }

    /// `--least` or `--most`: a column or attribute of amounts to keep for [`Problem::costs`](crate::Problem::costs).
    #[must_use]
    pub fn keep(mut self, field: impl Into<String>) -> Self {
        self.kept = Some(field.into());
        self
    }

    /// Whether amounts are read for `--most`, so that messages name that flag and not `--least`.
    #[doc(hidden)]
    #[must_use]
    pub fn for_most(mut self, is_most: bool) -> Self {
        self.sense = if is_most { Sense::Most } else { Sense::Least };
        self
    }

    /// `--show`: columns or attributes to carry into the result. They are those of the edges, of the
    /// nodes where vertices are cut, or of the people and places.
    #[must_use]
    pub fn show<T: Into<String>>(mut self, fields: impl IntoIterator<Item = T>) -> Self {
        self.shown = fields.into_iter().map(Into::into).collect();
        self
    }

    /// Whether `--ignore` names a title. "Rank" names "Rank [Park]" too.
    pub(crate) fn ignores(&self, title: &str) -> bool {
        let is_kept = self.kept.as_ref().is_some_and(|kept| kept.trim().eq_ignore_ascii_case(title));
        !is_kept
            && self.ignored.iter().any(|name| {
                let name = trim(name).to_lowercase();
                let is_bare = |rest: &str| rest.is_empty() || trim(rest).starts_with(['(', '[']);
                !name.is_empty() && trim(title).to_lowercase().strip_prefix(&name).is_some_and(is_bare)
            })
    }
}
