//! A table as a reader has amended it, without copying its rows.

use std::sync::Arc;

use super::{Row, Table, title_key};

/// How a survey marks a question that was seen but not answered.
const UNANSWERED: [&str; 2] = ["-99", "-99.0"];

/// One row of titles in place of the several that a survey has.
#[derive(Clone, Default)]
pub(crate) struct Heading {
    pub(crate) line: u32,
    pub(crate) titles: Vec<String>,
    /// Each column's short code and its text, as the file has them. A flag may give either.
    pub(crate) written: Vec<[String; 2]>,
    /// Pairs of columns whose cells are joined into a further column each, after the file's own.
    pub(crate) joined: Vec<[usize; 2]>,
    /// Columns that may say whose a row is, and otherwise deserve no mention.
    pub(crate) labels: Vec<usize>,
    /// Whether a survey tool surely wrote it.
    pub(crate) is_export: bool,
}

impl Heading {
    /// What a flag calls a column: its code, since messages shorten a long text.
    pub(crate) fn reference(&self, column: usize) -> &str {
        let written = self.written.get(column).into_iter().flatten();
        written.map(String::as_str).find(|own| !own.is_empty()).unwrap_or_default()
    }
}

#[derive(Clone, Default)]
pub(super) struct View {
    /// The lines of the rows that are left out, rising.
    skipped: Arc<[u32]>,
    /// So are the rows above this line.
    top: u32,
    heading: Option<Arc<Heading>>,
    /// Whether a list in brackets is one cell, even without quotes around it.
    pub(super) keeps_lists: bool,
}

impl View {
    pub(super) fn changes_rows(&self) -> bool {
        self.top > 1 || !self.skipped.is_empty() || self.heading.is_some()
    }

    pub(super) fn skips(&self, line: u32) -> bool {
        line < self.top || self.skipped.binary_search(&line).is_ok()
    }

    pub(super) fn amend(&self, row: &mut Row<'_>) {
        let Some(heading) = self.heading.as_ref().filter(|own| row.line >= own.line && !row.is_comment)
        else {
            return;
        };
        if row.line == heading.line {
            row.cells = heading.titles.iter().map(|title| title.clone().into()).collect();
            return;
        }
        for cell in row.cells.iter_mut().filter(|cell| UNANSWERED.contains(&&***cell)) {
            *cell = "".into();
        }
        for (column, &[first, last]) in (heading.written.len()..).zip(&heading.joined) {
            let both = format!("{} {}", row.cell(first), row.cell(last));
            row.cells.resize(row.width().max(column), "".into());
            row.cells.insert(column, both.trim().to_owned().into());
        }
    }
}

impl Table<'_> {
    pub(crate) fn keeping_lists(mut self) -> Self {
        self.view.keeps_lists = true;
        self
    }

    pub(crate) fn without_rows(mut self, lines: impl IntoIterator<Item = u32>) -> Self {
        let mut skipped: Vec<_> = self.view.skipped.iter().copied().chain(lines).collect();
        skipped.sort_unstable();
        self.view.skipped = skipped.into();
        self
    }

    pub(crate) fn from_line(mut self, line: u32) -> Self {
        self.view.top = self.view.top.max(line);
        self
    }

    pub(crate) fn without_columns(mut self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.hidden.extend(columns);
        self.hidden.sort_unstable();
        self
    }

    pub(crate) fn with_heading(mut self, heading: Heading) -> Self {
        self.view.heading = Some(heading.into());
        self
    }

    /// The titles, if the table is a survey.
    pub(crate) fn heading(&self) -> Option<&Heading> {
        self.view.heading.as_deref()
    }

    /// The column that a flag names in a row of titles. A number does not count a column here.
    pub(crate) fn column_titled(&self, titles: &Row<'_>, title: &str) -> Option<usize> {
        let own =
            titles.column_for("", title).ok().filter(|&at| title_key(titles.cell(at)) == title_key(title));
        own.or_else(|| {
            let written = &self.heading().filter(|heading| heading.line == titles.line)?.written;
            let is_it =
                |text: &String| !text.is_empty() && text.to_lowercase() == title.trim().to_lowercase();
            written.iter().position(|texts| texts.iter().any(is_it))
        })
    }
}
