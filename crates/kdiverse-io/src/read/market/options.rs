//! What a user can say about a market's files.

use crate::choices::choices;
use crate::{Source, TextOptions};

choices! {
    /// A market's file format.
    MarketFormat, "a market format" {
        /// Counts, then one numbered list on each line.
        Glasgow = "glasgow",
        /// Mappings from agents to lists.
        Json = "json",
        /// Mappings from agents to lists.
        Yaml = "yaml",
        /// One table for each side, with any delimiter.
        Csv = "csv",
        /// A workbook with a sheet for each side, or a workbook for each.
        Xlsx = "xlsx",
        /// The same in OpenDocument's format.
        Ods = "ods",
        /// The same in the format of Excel 2003.
        Xls = "xls",
        /// One side's orders: soc, soi, toc or toi.
        PrefLib = "preflib",
    }
}

choices! {
    /// How a market's lists are laid out.
    Layout, "a layout" {
        /// Glasgow text in which every line is an id and a list.
        Sm = "sm",
        /// Glasgow text with a capacity after each id of the second side.
        Hr = "hr",
        /// A row for each agent, with a column for each choice.
        Wide = "wide",
        /// A row for each agent and choice, with its rank.
        Long = "long",
        /// A row for each agent, with a column of ranks for each agent of the other side.
        Ranks = "ranks",
        /// Glasgow text with a lower and an upper quota after each id of the second side.
        Hrlq = "hrlq",
    }
}

choices! {
    /// Whose names run down the rows of two matrices.
    ScoreRows, "an orientation" {
        /// In each, those who give the scores.
        Own = "own",
        /// In each, those who are scored.
        Other = "other",
        /// The left side, in both.
        Left = "left",
        /// The right side, in both.
        Right = "right",
    }
}

choices! {
    /// What `--unlisted` selects.
    Unlisted, "a way to treat those who are not listed" {
        /// They are acceptable, tied last.
        Last = "last",
    }
}

#[derive(Debug, Clone)]
pub(super) struct Priority {
    pub title: String,
    pub is_highest_first: bool,
}

impl Priority {
    pub fn flag(&self) -> &'static str {
        if self.is_highest_first { "--priority" } else { "--priority-rank" }
    }
}

/// How to read a market. Each method names the flag that it stands for.
#[derive(Debug, Clone, Default)]
pub struct MarketOptions {
    pub(super) text: TextOptions,
    pub(super) format: Option<MarketFormat>,
    pub(super) capacities: Option<Source>,
    pub(super) layout: Option<Layout>,
    pub(super) scores: bool,
    pub(super) costs: bool,
    pub(super) values: Vec<(String, String)>,
    pub(super) round: Option<u32>,
    pub(super) score_rows: Option<ScoreRows>,
    pub(super) unacceptable: Option<String>,
    pub(super) skip_unknown: bool,
    pub(super) sheets: Vec<String>,
    pub(super) groups: Option<Source>,
    pub(super) priority: Option<Priority>,
    pub(super) vetoes: Vec<String>,
    pub(super) unlisted: Option<Unlisted>,
    pub(super) split_by: Option<String>,
    pub(super) keep_last: bool,
    /// Whether only the left side's preferences count. Its exact scores are then kept.
    pub(super) is_assignment: bool,
}

impl MarketOptions {
    /// Everything is taken from the files.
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
    pub fn format(self, format: MarketFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// `--capacities`: a table or mapping of names and capacities, for either side.
    #[must_use]
    pub fn capacities(self, capacities: Source) -> Self {
        Self { capacities: Some(capacities), ..self }
    }

    /// `--groups`: a table or mapping of supervisors, with their capacities and perhaps their lists.
    #[must_use]
    pub fn groups(self, supervisors: Source) -> Self {
        Self { groups: Some(supervisors), ..self }
    }

    /// `--priority`: every place ranks the left side by this column or key of it, highest first.
    #[must_use]
    pub fn priority(self, field: impl Into<String>) -> Self {
        Self { priority: Some(Priority { title: field.into(), is_highest_first: true }), ..self }
    }

    /// `--priority-rank`: the same, lowest first.
    #[must_use]
    pub fn priority_rank(self, field: impl Into<String>) -> Self {
        Self { priority: Some(Priority { title: field.into(), is_highest_first: false }), ..self }
    }

    /// `--veto`: columns or keys whose names are ruled out.
    #[must_use]
    pub fn vetoes<T: Into<String>>(self, fields: impl IntoIterator<Item = T>) -> Self {
        Self { vetoes: fields.into_iter().map(Into::into).collect(), ..self }
    }

    /// `--unlisted`.
    #[must_use]
    pub fn unlisted(self, unlisted: Unlisted) -> Self {
        Self { unlisted: Some(unlisted), ..self }
    }

    /// `--split-by`: one table holds both sides, and this column says which each row is on. The first row's
    /// is the left side, unless `FIELD=VALUE` names it.
    #[must_use]
    pub fn split_by(self, field: impl Into<String>) -> Self {
        Self { split_by: Some(field.into()), ..self }
    }

    /// `--keep-last`: of someone's several rows, only the last that was sent counts.
    #[must_use]
    pub fn keep_last(self, keep_last: bool) -> Self {
        Self { keep_last, ..self }
    }

    /// The titles of the vetoes, and then that of the priority.
    pub(super) fn fields(&self) -> Vec<&str> {
        self.vetoes.iter().chain(self.priority.as_ref().map(|own| &own.title)).map(String::as_str).collect()
    }

    /// Whether the right side is places, which need no lists.
    pub(super) fn is_one_sided(&self) -> bool {
        self.is_assignment || self.priority.is_some() || self.groups.is_some()
    }

    /// `--layout`.
    #[must_use]
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout: Some(layout), ..self }
    }

    /// `--scores`: the tables hold scores, and higher is better.
    #[must_use]
    pub fn scores(self, scores: bool) -> Self {
        Self { scores, ..self }
    }

    /// `--costs`: the tables hold costs, and lower is better.
    #[must_use]
    pub fn costs(self, costs: bool) -> Self {
        Self { costs, ..self }
    }

    /// `--values`: the number that a word among ranks, scores or costs stands for, or `-` to rule the pair out.
    /// Each call adds one.
    #[must_use]
    pub fn value(mut self, word: impl Into<String>, number: impl Into<String>) -> Self {
        self.values.push((word.into(), number.into()));
        self
    }

    /// `--round`: the decimal places to keep in scores and costs.
    #[must_use]
    pub fn round(self, digits: u32) -> Self {
        Self { round: Some(digits), ..self }
    }

    /// `--score-rows`: the orientation of the matrices.
    #[must_use]
    pub fn score_rows(self, rows: ScoreRows) -> Self {
        Self { score_rows: Some(rows), ..self }
    }

    /// `--unacceptable`: the score or rank that rules a pair out, as a blank does.
    #[must_use]
    pub fn unacceptable(self, value: impl Into<String>) -> Self {
        Self { unacceptable: Some(value.into()), ..self }
    }

    /// `--skip-unknown`: names that belong to nobody are dropped with a warning.
    #[must_use]
    pub fn skip_unknown(self, skip_unknown: bool) -> Self {
        Self { skip_unknown, ..self }
    }

    /// `--sheet`, given two or three times: the sheets of the left side, the right side and the capacities.
    /// Where only the left side has lists: those of the people, the places and the supervisors.
    #[must_use]
    pub fn sheets<T: Into<String>>(self, names: impl IntoIterator<Item = T>) -> Self {
        Self { sheets: names.into_iter().map(Into::into).collect(), ..self }
    }
}
