//! The details of a graph's edges as plain lists.

use super::require;
use crate::Result;
use crate::model::{Attribute, Details};
use crate::text::geometry::{Lines, line_text, read_line};
use crate::text::strings::Texts;

/// What ties a graph's edges to the user's own records. A list of texts has one for each edge, blank
/// where it has none, or is empty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DetailParts {
    /// The edges' own ids.
    pub ids: Vec<String>,
    /// The edges' own names.
    pub names: Vec<String>,
    /// Each edge's `index` in results, rising. Empty if that is its own number.
    pub indices: Vec<u32>,
    /// Where several files make the network: each one's name, and its first edge.
    pub files: Vec<(String, u32)>,
    /// The titles and values of the fields to show: for each edge, or for each node if vertices are cut.
    pub shown: Vec<(String, Vec<String>)>,
    /// Each edge's line on the map, as well-known text.
    pub lines: Vec<String>,
    /// The name of the coordinates' reference system.
    pub crs: Option<String>,
    /// Whether nodes have no names but their places.
    pub is_joined_by_place: bool,
    /// What reports say about the edges that were left out.
    pub selection: String,
    /// What else reports say was taken for granted in reading.
    pub provisos: Vec<String>,
}

impl DetailParts {
    pub(super) fn of(details: &Details, edge_count: usize) -> Self {
        let listed = |texts: &Texts| texts.iter().map(Into::into).collect();
        let drawn = if details.lines.is_empty() { 0 } else { edge_count };
        Self {
            ids: listed(&details.ids),
            names: listed(&details.names),
            indices: details.records.clone(),
            files: details.files.clone(),
            shown: details.shown.iter().map(Attribute::to_plain).collect(),
            lines: (0..drawn).map(|edge| line_text(details.lines.get(edge))).collect(),
            crs: details.system.clone(),
            is_joined_by_place: details.is_joined_by_place,
            selection: details.selection.clone(),
            provisos: details.provisos.clone(),
        }
    }

    pub(super) fn assembled(self, node_count: usize, edge_count: usize) -> Result<Details> {
        let lengths = [self.ids.len(), self.names.len(), self.indices.len(), self.lines.len()];
        require(
            lengths.iter().all(|length| [0, edge_count].contains(length))
                && self.shown.iter().all(|(_, values)| [node_count, edge_count].contains(&values.len())),
            "a list of details is not one for each edge",
        )?;
        require(
            self.indices.is_sorted() && self.files.is_sorted_by_key(|&(_, first)| first),
            "the edges' indices or files are out of order",
        )?;
        let (mut lines, mut line) = (Lines::default(), Vec::new());
        for (edge, text) in self.lines.iter().enumerate() {
            require(
                read_line(text, &mut line).is_some() || text.is_empty(),
                "a line is not well-known text",
            )?;
            lines.set(edge, &line);
        }
        Ok(Details {
            ids: self.ids.iter().collect(),
            names: self.names.iter().collect(),
            records: self.indices,
            files: self.files,
            shown: self.shown.iter().map(Attribute::from_plain).collect(),
            lines,
            system: self.crs,
            is_joined_by_place: self.is_joined_by_place,
            selection: self.selection,
            provisos: self.provisos,
            ..Details::default()
        })
    }
}
