//! What a user can say about a graph file.

use crate::choices::choices;
use crate::{Source, TextOptions};

choices! {
    /// A graph's file format.
    GraphFormat, "a graph format" {
        /// An edge table with any delimiter.
        Csv = "csv",
        /// An edge table with tabs.
        Tsv = "tsv",
        /// An edge table with blanks, as from SNAP or NetworkX.
        EdgeList = "edgelist",
        /// An edge table in a workbook.
        Xlsx = "xlsx",
        /// DIMACS `max` or `sp`.
        Dimacs = "dimacs",
        /// Graph Modelling Language.
        Gml = "gml",
        /// GraphML.
        GraphMl = "graphml",
        /// Node-link JSON.
        Json = "json",
        /// METIS adjacency lists.
        Metis = "metis",
        /// Matrix Market.
        MatrixMarket = "mtx",
        /// A TNTP road network.
        Tntp = "tntp",
    }
}

/// How to read a graph. Each method names the flag that it stands for.
#[derive(Debug, Clone, Default)]
pub struct GraphOptions {
    pub(super) text: TextOptions,
    pub(super) format: Option<GraphFormat>,
    pub(super) sheet: Option<String>,
    pub(super) directed: Option<bool>,
    pub(super) capacity: Option<String>,
    pub(super) unit: bool,
    pub(super) default_capacity: Option<String>,
    pub(super) round: Option<u32>,
    pub(super) columns: Option<(String, String)>,
    pub(super) vertex_cost: Option<String>,
    pub(super) nodes: Option<Source>,
    pub(super) weight: Option<String>,
    pub(super) presence_only: bool,
}

impl GraphOptions {
    /// Everything is taken from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// `--encoding`, `--delimiter`, `--decimal` and `--header`.
    #[must_use]
    pub fn text(self, text: TextOptions) -> Self {
        Self { text, ..self }
    }

    /// `--input-format`.
    #[must_use]
    pub fn format(self, format: GraphFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// `--sheet`: a workbook's sheet, by name or by number from 1.
    #[must_use]
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// `--directed` or `--undirected`, whatever the file says.
    #[must_use]
    pub fn directed(self, directed: bool) -> Self {
        Self { directed: Some(directed), ..self }
    }

    /// `--capacity`: the attribute, or the column by title or by number from 1, that holds capacities.
    #[must_use]
    pub fn capacity(self, field: impl Into<String>) -> Self {
        Self { capacity: Some(field.into()), ..self }
    }

    /// `--unit`: every edge has capacity 1, whatever the file says.
    #[must_use]
    pub fn unit(self, unit: bool) -> Self {
        Self { unit, ..self }
    }

    /// `--default-capacity`: a number or `inf`, for edges without a capacity.
    #[must_use]
    pub fn default_capacity(self, value: impl Into<String>) -> Self {
        Self { default_capacity: Some(value.into()), ..self }
    }

    /// `--round`: the decimal places to keep in capacities, costs and weights.
    #[must_use]
    pub fn round(self, digits: u32) -> Self {
        Self { round: Some(digits), ..self }
    }

    /// `--columns`: a table's endpoint columns, by title or by number from 1.
    #[must_use]
    pub fn columns(self, from: impl Into<String>, to: impl Into<String>) -> Self {
        Self { columns: Some((from.into(), to.into())), ..self }
    }

    /// `--vertex-cost`: the node attribute, or the column of the nodes table, that holds costs.
    #[must_use]
    pub fn vertex_cost(self, field: impl Into<String>) -> Self {
        Self { vertex_cost: Some(field.into()), ..self }
    }

    /// `--nodes`: a table of nodes, perhaps with costs, labels and coordinates.
    #[must_use]
    pub fn nodes(self, table: Source) -> Self {
        Self { nodes: Some(table), ..self }
    }

    /// `--weight`: the attribute or column that holds each edge's weight in the diversity measure.
    #[must_use]
    pub fn weight(self, field: impl Into<String>) -> Self {
        Self { weight: Some(field.into()), ..self }
    }

    /// For vertex cuts: capacities become 0 where the file says zero and 1 elsewhere, and are never an error.
    #[must_use]
    pub fn presence_only(self, presence_only: bool) -> Self {
        Self { presence_only, ..self }
    }

    /// The field of the edges that `--least` names.
    pub(super) fn kept_of_edges(&self) -> Option<&str> {
        self.text.kept.as_deref().filter(|_| !self.presence_only)
    }

    /// The same for the nodes, where vertices are cut.
    pub(super) fn kept_of_nodes(&self) -> Option<&str> {
        self.text.kept.as_deref().filter(|_| self.presence_only)
    }

    /// The node attribute to take costs from. With a nodes table, costs come from there.
    pub(super) fn cost_attribute(&self) -> Option<&str> {
        self.vertex_cost.as_deref().filter(|_| self.nodes.is_none())
    }
}
