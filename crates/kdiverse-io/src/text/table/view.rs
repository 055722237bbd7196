//! A table as a reader has amended it, without copying its rows.

use std::sync::Arc;

use super::row::Row;

/// How a survey marks a question that was seen but not answered.
const UNANSWERED: [&str; 2] = ["-99", "-99.0"];

#[derive(Clone, Default)]
pub(super) struct View {
    /// The lines of the rows that are left out, rising.
    pub skipped: Arc<[u32]>,
    /// So are the rows above this line.
    pub top: u32,
    /// The columns whose cells are blanked, rising.
    pub hidden: Vec<usize>,
    pub blanks_unanswered: bool,
    /// Whether a list in brackets is one cell, even without quotes around it.
    pub keeps_lists: bool,
}

impl View {
    pub fn changes_rows(&self) -> bool {
        self.top > 1 || !self.skipped.is_empty() || self.blanks_unanswered
    }

    /// Amends a row, and says whether anything is left of it.
    #[inline]
    pub fn amend(&self, row: &mut Row<'_>) -> bool {
        if self.blanks_unanswered {
            row.cells
                .iter_mut()
                .filter(|cell| UNANSWERED.contains(&&***cell))
                .for_each(|cell| *cell = "".into());
        }
        let width = row.width();
        self.hidden
            .iter()
            .take_while(|&&column| column < width)
            .for_each(|&column| row.cells[column] = "".into());
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        !row.cells.is_empty() && row.line >= self.top && self.skipped.binary_search(&row.line).is_err()
    }
}
