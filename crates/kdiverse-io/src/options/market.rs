//! What a user can say about a market's files.

use crate::choices::choices;
use crate::reading::Role;
use crate::sentence::{Sentence, say};
use crate::text::strings::folded;
use crate::wording::counted;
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

/// How to read a market. Each method names the flag that it stands for.
#[derive(Debug, Clone, Default)]
pub struct MarketOptions {
    pub(crate) text: TextOptions,
    pub(crate) format: Option<MarketFormat>,
    pub(crate) capacities: Option<Source>,
    pub(crate) layout: Option<Layout>,
    pub(crate) scores: bool,
    pub(crate) costs: bool,
    pub(crate) values: Vec<(String, String)>,
    pub(crate) round: Option<u32>,
    pub(crate) score_rows: Option<ScoreRows>,
    pub(crate) unacceptable: Option<String>,
    pub(crate) skip_unknown: bool,
    pub(crate) sheets: Vec<String>,
    pub(crate) groups: Option<Source>,
    pub(crate) priority: Option<(String, Role)>,
    pub(crate) vetoes: Vec<String>,
    pub(crate) unlisted: Option<Unlisted>,
    pub(crate) split_by: Option<String>,
    pub(crate) keep_last: bool,
    pub(crate) takes: Option<u32>,
    pub(crate) seats: Option<u32>,
    pub(crate) periods: Option<u32>,
    /// Whether only the left side's preferences count. Its exact scores are then kept.
    pub(crate) is_assignment: bool,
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
        Self { priority: Some((field.into(), Role::Priority)), ..self }
    }

    /// `--priority-rank`: the same, lowest first.
    #[must_use]
    pub fn priority_rank(self, field: impl Into<String>) -> Self {
        Self { priority: Some((field.into(), Role::PriorityRank)), ..self }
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

    /// `--takes`: the capacity of each person who has none in a file. It is otherwise 1, or the number of periods.
    #[must_use]
    pub fn takes(self, places: u32) -> Self {
        Self { takes: Some(places), ..self }
    }

    /// `--seats`: the capacity of each place that has none in a file. It is otherwise 1.
    #[must_use]
    pub fn seats(self, seats: u32) -> Self {
        Self { seats: Some(seats), ..self }
    }

    /// `--periods`, for a round: each place runs in so many periods, which are named from 1 unless a file names them.
    #[must_use]
    pub fn periods(self, count: u32) -> Self {
        Self { periods: Some(count), ..self }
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

    /// The titles that `--veto` and `--priority` name, each with its role.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&str, Role)> {
        let vetoes = self.vetoes.iter().map(|title| (title.as_str(), Role::Veto));
        vetoes.chain(self.priority.iter().map(|(title, role)| (title.as_str(), *role)))
    }

    /// Whether `--column` gives any of some roles.
    pub(crate) fn states(&self, roles: &[Role]) -> bool {
        self.text.stated.columns.iter().any(|(_, role)| roles.contains(role))
    }

    /// The option that gives a priority, if one does.
    pub(crate) fn priority_option(&self) -> Option<Sentence> {
        match &self.priority {
            Some((_, role)) => Some(option_for(*role)),
            None => {
                self.states(&[Role::Priority, Role::PriorityRank]).then(|| "a column of priorities".into())
            }
        }
    }

    /// Whether the right side is places, which need no lists.
    pub(crate) fn is_one_sided(&self) -> bool {
        self.is_assignment || self.groups.is_some() || self.priority_option().is_some()
    }

    /// Whether `--takes` or `--seats` is given, so that a blank capacity is no oversight.
    pub(crate) fn fills_blanks(&self) -> bool {
        self.takes.or(self.seats).is_some()
    }

    /// The capacity of each side's agents who have none in a file, with so many periods.
    pub(crate) fn usual_capacities(&self, periods: usize) -> [u32; 2] {
        [self.takes.unwrap_or(periods.max(1) as u32), self.seats.unwrap_or(1)]
    }

    /// Words for what each place holds where no file says, and for the options that change it.
    pub(crate) fn on_seats(&self) -> Sentence {
        match self.seats {
            None if self.is_assignment => say!("one seat each unless `--seats` or `--capacities` says more"),
            None => say!("one seat each unless `--capacities` says more"),
            Some(seats) => say!("{} each", counted(seats, "seat")),
        }
    }

    /// What `--scores` or `--costs` makes of the numbers.
    pub(crate) fn amounts(&self) -> Option<Role> {
        self.scores.then_some(Role::Score).or(self.costs.then_some(Role::Cost))
    }

    /// What `--values` gives a word.
    pub(crate) fn value_of(&self, word: &str) -> Option<&str> {
        self.values.iter().rfind(|(own, _)| folded(own) == folded(word)).map(|(_, number)| number.trim())
    }

    /// The same for a table of limits, whose delimiter is its own.
    pub(crate) fn text_of_limits(&self) -> TextOptions {
        TextOptions { delimiter: None, ..self.text.clone() }
    }
}

/// The option that stands for one of the roles of [`MarketOptions::fields`].
pub(crate) fn option_for(role: Role) -> Sentence {
    match role {
        Role::Veto => say!("`--veto`"),
        Role::Priority => say!("`--priority`"),
        _ => say!("`--priority-rank`"),
    }
}
