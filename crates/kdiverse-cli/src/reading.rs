//! The flags that say how to read a file.

use std::path::PathBuf;

use clap::Args;
use kdiverse_io::{
    DecimalMark, GraphFormat, GraphOptions, Layout, MarketFormat, MarketOptions, ScoreRows, Source,
    TextOptions, Unlisted,
};

use crate::common::Common;
use crate::values::one_of;

/// Applies a builder's method if its flag was given.
trait Given: Sized {
    fn given<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<Builder> Given for Builder {}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct EncodingFlag {
    /// The text encoding, such as utf-8, windows-1250 or shift_jis [default: from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl EncodingFlag {
    pub fn options(&self) -> TextOptions {
        TextOptions::new().given(self.encoding.as_ref(), TextOptions::encoding)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct TableFlags {
    #[command(flatten)]
    encoding: EncodingFlag,
    /// What separates cells: one character, or tab, comma, semicolon or space
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<String>,
    /// The mark before a number's fraction
    #[arg(long, value_name = "MARK", value_parser = one_of::<DecimalMark>(DecimalMark::NAMES))]
    decimal: Option<DecimalMark>,
    /// Whether a table's first row names its columns
    #[arg(long, value_parser = ["yes", "no"])]
    header: Option<String>,
    /// Leave out a column or attribute, and do not warn of it. Repeatable
    #[arg(long, value_name = "FIELD")]
    ignore: Vec<String>,
}

impl TableFlags {
    fn options(&self) -> TextOptions {
        let options = self.encoding.options().given(self.delimiter.as_ref(), TextOptions::delimiter);
        options
            .ignore(&self.ignore)
            .given(self.decimal, TextOptions::decimal)
            .given(self.header.as_ref().map(|word| word == "yes"), TextOptions::header)
    }
}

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
    /// weight, else 1 each]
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
    /// A workbook's sheet, by name or by number from 1
    #[arg(long)]
    sheet: Option<String>,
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
        GraphOptions::new()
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
            .given(self.sheet.as_ref(), GraphOptions::sheet)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct MarketFlags {
    /// A table of names and capacities [default: 1 each]. For places without lists it may also have
    /// the columns supervisor and, with assign, minimum
    #[arg(long, value_name = "FILE")]
    capacities: Option<PathBuf>,
    /// A table of supervisors and their capacities. For match it also has their choices, unless there is
    /// a priority
    #[arg(long, value_name = "FILE")]
    groups: Option<PathBuf>,
    /// A column of names that are ruled out. Repeatable
    #[arg(long, value_name = "FIELD")]
    veto: Vec<String>,
    /// Make whoever is neither listed nor vetoed acceptable, tied last
    #[arg(long, value_name = "WHERE", value_parser = one_of::<Unlisted>(Unlisted::NAMES))]
    unlisted: Option<Unlisted>,
    /// The tables are score matrices, and higher is better
    #[arg(long)]
    scores: bool,
    /// Whose names run down the rows of the matrices, if the names do not show it
    #[arg(long, value_name = "WHO", value_parser = one_of::<ScoreRows>(ScoreRows::NAMES))]
    score_rows: Option<ScoreRows>,
    /// The score or rank that rules a pair out, as a blank does
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    unacceptable: Option<String>,
    /// Drop names that belong to nobody, with a warning
    #[arg(long)]
    skip_unknown: bool,
    /// How the lists are laid out, if neither the ending nor the content settles it
    #[arg(long, value_parser = one_of::<Layout>(Layout::NAMES))]
    layout: Option<Layout>,
    /// The market's format [default: from the ending, else from the content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<MarketFormat>(MarketFormat::NAMES))]
    input_format: Option<MarketFormat>,
    /// A workbook's sheet: give it for the left side, the right side and perhaps the capacities; or
    /// for the people, the places and perhaps the supervisors
    #[arg(long)]
    sheet: Vec<String>,
    #[command(flatten)]
    table: TableFlags,
}

impl MarketFlags {
    /// The files that these flags name.
    pub fn files(&self) -> impl Iterator<Item = Source> {
        self.capacities.iter().chain(&self.groups).map(Source::path)
    }

    pub fn text(&self) -> TextOptions {
        self.table.options()
    }

    pub fn options(&self, common: &Common) -> MarketOptions {
        MarketOptions::new()
            .text(common.keeping(self.text()))
            .scores(self.scores)
            .skip_unknown(self.skip_unknown)
            .sheets(&self.sheet)
            .given(self.capacities.as_ref().map(Source::path), MarketOptions::capacities)
            .vetoes(&self.veto)
            .given(self.groups.as_ref().map(Source::path), MarketOptions::groups)
            .given(self.unlisted, MarketOptions::unlisted)
            .given(self.score_rows, MarketOptions::score_rows)
            .given(self.unacceptable.as_ref(), MarketOptions::unacceptable)
            .given(self.layout, MarketOptions::layout)
            .given(self.input_format, MarketOptions::format)
    }
}
