//! What the cells of an adjacency table say: a capacity, a tick, or that there is no edge.

use crate::read::graph::GraphOptions;
use crate::read::graph::direction::truth;
use crate::text::number::{is_infinite, is_missing, is_number, is_zero_with_either_mark};
use crate::wording::quoted;
use crate::{Error, Result};

/// Whether a word or a sign says that there is an edge.
fn tick(cell: &str) -> Option<bool> {
    if cell.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    truth(cell).or_else(|| ["x", "X", "✓", "✔"].contains(&cell).then_some(true))
}

pub(super) fn is_value(cell: &str) -> bool {
    is_missing(cell) || is_number(cell) || tick(cell).is_some()
}

pub(super) struct CellReader {
    /// Whether edges are only counted, so that no later step reads their capacities.
    counts_edges: bool,
    /// Whether the edges so far were ticks.
    has_ticks: Option<bool>,
    /// About the first cell that could mean something else.
    pub(super) warning: Option<String>,
}

impl CellReader {
    pub(super) fn new(options: &GraphOptions) -> Self {
        Self { counts_edges: options.unit || options.presence_only, has_ticks: None, warning: None }
    }

    /// `None` for no edge. People strike out the diagonal with any sign.
    pub(super) fn capacity<'c>(&mut self, cell: &'c str, is_diagonal: bool) -> Result<Option<&'c str>> {
        let tick = tick(cell);
        let is_absent = || is_zero_with_either_mark(cell);
        if is_missing(cell) && cell.contains(char::is_alphabetic) && !is_diagonal {
            self.warn(cell, "no edge; write 0 to confirm that");
        }
        if is_missing(cell) || tick.map_or_else(is_absent, |is_edge| !is_edge || is_diagonal) {
            return Ok(None);
        }
        if self.counts_edges && tick.is_none() && !is_number(cell) {
            return Err(Error::about(cell, "does not say whether there is an edge")
                .with_remedy("write a number for an edge, and 0 or a blank for none"));
        }
        // Beside numbers, an x may as well mean that there is no edge.
        if !is_diagonal && *self.has_ticks.get_or_insert(tick.is_some()) != tick.is_some() {
            return Err(Error::about(cell, "mixes ticks and numbers in one table")
                .with_remedy("write a number for each edge, and 0 or a blank for none"));
        }
        // Tables of distances mark a missing edge with inf or -1.
        if self.counts_edges && !is_diagonal && (is_infinite(cell) || cell.starts_with(['-', '−'])) {
            self.warn(cell, "edges; write 0 where there is none");
        }
        Ok(Some(if tick.is_some() { "1" } else { cell }))
    }

    fn warn(&mut self, cell: &str, reading: &str) {
        self.warning.get_or_insert_with(|| format!("cells such as {} are read as {reading}", quoted(cell)));
    }
}
