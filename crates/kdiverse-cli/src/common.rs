//! The flags that every command takes.

use std::path::PathBuf;

use clap::Args;
use kdiverse_io::{
    Detail, Format, MeasureName, Notes, Plan, Problem, Question, Result, SolverName, Source, TextOptions,
};

use crate::values::{one_of, positive};

const DEFAULT_K: usize = 3;

#[derive(Args)]
#[command(next_help_heading = "Choosing")]
pub(crate) struct Common {
    /// How many solutions to choose [default: 3, or the length of --penalty]
    #[arg(short, value_parser = positive)]
    k: Option<usize>,
    /// What to maximise: the sum of pairwise differences, the size of the union, the sum of
    /// rank distances, or the difference between the closest two
    #[arg(long, default_value = "sum", value_parser = one_of::<MeasureName>(MeasureName::NAMES))]
    measure: MeasureName,
    /// Minimise a convex cost of using an element 1, 2, ... k times, such as 0,1,4,9
    #[arg(long, value_name = "COSTS", value_delimiter = ',', allow_hyphen_values = true)]
    penalty: Vec<String>,
    /// Never repeat a solution, even at some cost in value; fewer than k if fewer exist
    #[arg(long)]
    distinct: bool,
    /// List up to N solutions as they are found, in place of choosing k
    #[arg(long, value_name = "N", value_parser = positive)]
    list: Option<usize>,
    /// Only the solutions that change least from a plan: an earlier result in JSON or CSV, or a table
    /// of pairs or edges
    #[arg(long, value_name = "FILE")]
    near: Option<PathBuf>,
    /// Which of that file's solutions is the plan [default: the first]
    #[arg(long, value_name = "N", value_parser = positive, requires = "near")]
    near_solution: Option<usize>,
    /// Only the solutions with the least total of this column or attribute, which may be negative
    #[arg(long, value_name = "FIELD")]
    least: Option<String>,
    /// A table that has that column and names an edge, pair or other member in each row [default: the input]
    #[arg(long, value_name = "FILE", requires = "least")]
    least_from: Option<PathBuf>,
    /// Only the solutions with the fewest elements
    #[arg(long)]
    fewest: bool,

    /// Also count all solutions
    #[arg(long, help_heading = "Output")]
    count: bool,
    /// Also show what is in all, some and none of the solutions, and the two extreme ones
    #[arg(long, help_heading = "Output")]
    overview: bool,
    /// Also show the best value for each k up to the one asked
    #[arg(long, help_heading = "Output")]
    each_k: bool,
    /// Write to a file, in the format of its ending: .html, .xlsx, .csv, .json, .geojson or .txt
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// The format of the result [default: text]
    #[arg(long, value_parser = one_of::<Format>(Format::NAMES), help_heading = "Output")]
    pub format: Option<Format>,
    /// Build and check the solutions as always, but print only the figures
    #[arg(long, help_heading = "Output")]
    summary: bool,
    /// Do not shorten text output or a large HTML report
    #[arg(long, help_heading = "Output")]
    full: bool,

    /// The tuned solver, or one of the paper's two reductions
    #[arg(long, default_value = "auto", value_parser = one_of::<SolverName>(SolverName::NAMES), help_heading = "Running")]
    solver: SolverName,
    /// Give the paper's nested solutions, without removing needless repeats
    #[arg(long, help_heading = "Running")]
    no_spread: bool,
    /// Allow N times the work for counting, spreading and heuristic searches
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..), help_heading = "Running")]
    effort: u32,
    /// How many threads to use; the answer is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Running")]
    pub threads: Option<u16>,
    /// Print the time of each stage to standard error
    #[arg(long, help_heading = "Running")]
    pub timings: bool,
}

impl Common {
    /// `is_for_one` says that only one solution can be left, so that k is 1 by default.
    pub fn question(&self, is_for_one: bool) -> Question {
        let question = match (self.list, self.penalty.len()) {
            (Some(most), _) => Question::list(most),
            (None, 0) => Question::diverse(self.k.unwrap_or(if is_for_one { 1 } else { DEFAULT_K })),
            (None, length) => Question::diverse(self.k.unwrap_or(length)).penalty(&self.penalty),
        };
        let question = question
            .measure(self.measure)
            .solver(self.solver)
            .distinct(self.distinct)
            .spread(!self.no_spread);
        question.effort(self.effort).count(self.count).overview(self.overview).each_k(self.each_k)
    }

    /// The files that only steer.
    pub fn files(&self) -> impl Iterator<Item = Source> {
        self.near.iter().chain(&self.least_from).map(Source::path)
    }

    /// Has the reader keep the field that `--least` names, unless another file has it.
    pub fn keeping(&self, options: TextOptions) -> TextOptions {
        self.least.iter().filter(|_| self.least_from.is_none()).fold(options, TextOptions::keep)
    }

    pub fn plan(&self, problem: &Problem, notes: &mut Notes) -> Result<Option<Plan>> {
        let read = |path| problem.plan(&Source::path(path), self.near_solution, &TextOptions::new(), notes);
        self.near.as_ref().map(read).transpose()
    }

    /// Adds `--least` and `--fewest`. `tables` are inputs that may have the amounts, and
    /// `text` says how those are written.
    pub fn steered(
        &self,
        mut question: Question,
        problem: &Problem,
        tables: &[Source],
        text: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Question> {
        if let Some(field) = &self.least {
            question = question.least(match &self.least_from {
                Some(path) => problem.costs_in(field, &Source::path(path), &TextOptions::new(), notes)?,
                None => problem.costs(field, tables, text, notes)?,
            });
        }
        Ok(question.fewest(self.fewest))
    }

    pub fn detail(&self) -> Detail {
        match (self.summary, self.full) {
            (true, _) => Detail::Summary,
            (_, true) => Detail::Full,
            _ => Detail::Normal,
        }
    }
}
