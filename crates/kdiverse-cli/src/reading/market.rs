//! The flags that say how to read preferences.

use std::path::PathBuf;

use clap::Args;
use kdiverse_io::{Layout, MarketFormat, MarketOptions, ScoreRows, Source, TextOptions, Unlisted};

use super::{Given, TableFlags};
use crate::common::Common;
use crate::values::one_of;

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
    /// Both sides filled in one form, and this column says which each row is on. FIELD=VALUE names the left
    #[arg(long, value_name = "FIELD")]
    split_by: Option<String>,
    /// Keep only the last submission of anyone who sent the form again
    #[arg(long)]
    keep_last: bool,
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
            .keep_last(self.keep_last)
            .given(self.split_by.as_ref(), MarketOptions::split_by)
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
