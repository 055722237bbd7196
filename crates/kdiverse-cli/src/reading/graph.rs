//! The flags that say how to read a network.

use std::path::PathBuf;

use clap::Args;
use kdiverse_io::{GraphFormat, GraphOptions, Source, TextOptions};

use super::{Given, TableFlags};
use crate::common::Common;
use crate::values::one_of;

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct GraphFlags {
    /// Edges lead one way [default, unless the file says otherwise]
    #[arg(long)]
    directed: bool,
    /// Edges can be crossed both ways
    #[arg(long)]
    undirected: bool,
    /// The column or attribute with capacities [default: the format's own, else capacity, else
    /// weight, else 1 each]. With commas between several, each file takes the first that it has
    #[arg(long, value_name = "FIELD")]
    capacity: Option<String>,
    /// Give every edge capacity 1
    #[arg(long)]
    unit: bool,
    /// A number, or inf, for the edges that have no capacity
    #[arg(long, value_name = "VALUE")]
    default_capacity: Option<String>,
    /// Round capacities, costs and weights to so many decimals
    #[arg(long, value_name = "DIGITS")]
    round: Option<u32>,
    /// The two columns with the ends of each edge, by title or by number from 1
    #[arg(long, value_name = "FROM,TO", value_parser = two_columns)]
    columns: Option<(String, String)>,
    /// Keep only the edges with this value. Repeatable; values of one field are alternatives. The sign
    /// may also be !=, <, <=, > or >=
    #[arg(long, value_name = "FIELD=VALUE")]
    only: Vec<String>,
    /// Leave out the edges with this value, likewise
    #[arg(long, value_name = "FIELD=VALUE")]
    except: Vec<String>,
    /// The coordinates' reference system, such as EPSG:3857, for GeoJSON output [default: the file's]
    #[arg(long, value_name = "NAME")]
    crs: Option<String>,
    /// The column or attribute that says how much each edge counts in the measure
    #[arg(long, value_name = "FIELD")]
    weight: Option<String>,
    /// A table of nodes, with any of their labels, costs and coordinates
    #[arg(long, value_name = "FILE")]
    pub nodes: Option<PathBuf>,
    /// The node attribute, or the column of --nodes, with the cost of cutting each vertex
    #[arg(long, value_name = "FIELD", requires = "vertices")]
    vertex_cost: Option<String>,
    /// The graph's format [default: from the ending, else from the content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<GraphFormat>(GraphFormat::NAMES))]
    input_format: Option<GraphFormat>,
    /// A workbook's sheet, by name or by number from 1. Several are one network
    #[arg(long)]
    sheet: Vec<String>,
    #[command(flatten)]
    table: TableFlags,
}

fn two_columns(text: &str) -> Result<(String, String), String> {
    text.split_once(',')
        .map(|(from, to)| (from.into(), to.into()))
        .ok_or_else(|| "give two columns, with a comma between".into())
}

impl GraphFlags {
    /// For the files of terminals, which share nothing else with the graph's.
    pub fn encoding(&self) -> TextOptions {
        self.table.encoding.options().ignore(&self.table.ignore)
    }

    pub fn options(&self, common: &Common) -> GraphOptions {
        let options = self.only.iter().fold(GraphOptions::new(), GraphOptions::only);
        self.except
            .iter()
            .fold(options, GraphOptions::except)
            .given(self.crs.as_ref(), GraphOptions::crs)
            .text(common.keeping(self.table.options()))
            .unit(self.unit)
            .given((self.directed || self.undirected).then_some(self.directed), GraphOptions::directed)
            .given(self.capacity.as_ref(), GraphOptions::capacity)
            .given(self.default_capacity.as_ref(), GraphOptions::default_capacity)
            .given(self.round, GraphOptions::round)
            .given(self.columns.as_ref(), |options, (from, to)| options.columns(from, to))
            .given(self.weight.as_ref(), GraphOptions::weight)
            .given(self.nodes.as_ref().map(Source::path), GraphOptions::nodes)
            .given(self.vertex_cost.as_ref(), GraphOptions::vertex_cost)
            .given(self.input_format, GraphOptions::format)
            .sheets(&self.sheet)
    }
}
