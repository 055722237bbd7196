//! Each command's own arguments, and the problem that they describe.

use std::path::PathBuf;

use clap::Args;
use kdiverse::Monitor;
use kdiverse_io::{
    BestFor, Cutting, Error, ErrorKind, Fairest, GoalName, MarketOptions, Notes, Problem, Question, Result,
    Source, TextOptions, Ties, read_graphs, read_lattice, read_market, read_names, read_poset, read_round,
};

use crate::common::Common;
use crate::reading::{EncodingFlag, GraphFlags, MarketFlags};
use crate::values::{one_of, positive};

pub(crate) trait Input {
    /// Every file that is read.
    fn files(&self) -> Vec<Source>;

    fn problem(&self, monitor: &Monitor, notes: &mut Notes) -> Result<Problem>;

    /// The inputs that may name a member in each row, for `--least`, and how they are written.
    fn tables(&self) -> (Vec<Source>, TextOptions) {
        Default::default()
    }

    fn prefers_plan(&self) -> bool {
        false
    }

    fn best_for(&self) -> Option<BestFor> {
        None
    }

    /// Adds what only this command can ask.
    fn refine(&self, question: Question) -> Question {
        question
    }
}

#[derive(Args)]
pub(crate) struct Cut {
    /// The network, or - for standard input. Several files are one network
    #[arg(required = true)]
    graph: Vec<PathBuf>,
    /// A source, by id or else by label; or as X,Y where lines do not name their ends. Repeatable;
    /// optional where the file names one
    #[arg(short, long, value_name = "NODE", allow_negative_numbers = true)]
    source: Vec<String>,
    /// A sink, likewise
    #[arg(short = 't', long, value_name = "NODE", allow_negative_numbers = true)]
    sink: Vec<String>,
    /// A file with a source on each line
    #[arg(long, value_name = "FILE")]
    sources_file: Option<PathBuf>,
    /// A file with a sink on each line
    #[arg(long, value_name = "FILE")]
    sinks_file: Option<PathBuf>,
    /// Cut vertices, each costing 1 unless given costs, in place of edges
    #[arg(long)]
    vertices: bool,
    /// Nodes within so many hops of a terminal join it; or the most hops that keep each end within a
    /// share of the nodes, such as 5%
    #[arg(long, value_name = "HOPS", allow_hyphen_values = true)]
    margin: Option<String>,
    /// Find k cuts that share least, each at most this far above the minimum: an amount, or a
    /// percentage such as 10%. With --list, the cheapest such cuts
    #[arg(long, value_name = "GAP", allow_hyphen_values = true)]
    within: Option<String>,
    /// Also show how little k cuts can share for each total capacity
    #[arg(long)]
    trade_off: bool,
    /// Also name the nodes that the sources still reach after each cut
    #[arg(long)]
    sides: bool,
    /// Find k cuts of least total capacity, minimum or not, with nothing in more than N of them
    #[arg(long, value_name = "N", value_parser = positive)]
    max_share: Option<usize>,
    /// Only cuts with this edge (its two ends, or its index, id or name) or this vertex. Repeatable
    #[arg(long, num_args = 1..=2, value_names = ["A", "B"], allow_negative_numbers = true)]
    force: Vec<String>,
    /// Only cuts without this edge or vertex. Repeatable
    #[arg(long, num_args = 1..=2, value_names = ["A", "B"], allow_negative_numbers = true)]
    forbid: Vec<String>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    reading: GraphFlags,
}

impl Input for Cut {
    fn files(&self) -> Vec<Source> {
        let others = [&self.sources_file, &self.sinks_file, &self.reading.nodes].into_iter().flatten();
        others.chain(&self.graph).map(Source::path).collect()
    }

    fn problem(&self, monitor: &Monitor, notes: &mut Notes) -> Result<Problem> {
        let graph = read_graphs(
            &self.graph.iter().map(Source::path).collect::<Vec<_>>(),
            &self.reading.options(&self.common).presence_only(self.vertices),
            notes,
        )?;
        let mut references = |given: &[String], file: &Option<PathBuf>| {
            let listed = file
                .as_ref()
                .map(|path| read_names(&Source::path(path), &self.reading.encoding(), notes))
                .transpose()?;
            Result::Ok([given, &listed.unwrap_or_default()].concat())
        };
        let (sources, sinks) =
            (references(&self.source, &self.sources_file)?, references(&self.sink, &self.sinks_file)?);
        let terminals = graph.terminals(&[&sources[..], &sinks].concat(), notes)?;
        let (sources, sinks) = terminals.split_at(sources.len());
        Problem::cut_with_margin(
            graph,
            sources,
            sinks,
            if self.vertices { Cutting::Vertices } else { Cutting::Edges },
            self.margin.as_deref(),
            monitor,
            notes,
        )
    }

    fn refine(&self, question: Question) -> Question {
        let question =
            self.within.iter().fold(question, Question::within).trade_off(self.trade_off).sides(self.sides);
        self.max_share.into_iter().fold(question, Question::max_share)
    }
}

#[derive(Args)]
pub(crate) struct Match {
    /// The whole market, or the left side's table
    market: PathBuf,
    /// The right side's table
    right: Option<PathBuf>,
    /// Break ties by one seeded draw, as written, or differently in each matching
    #[arg(long, default_value = "lottery", value_parser = one_of::<Ties>(Ties::NAMES))]
    ties: Ties,
    /// The seed of the draw or the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// With --ties explore: only matchings that place the most people that the search can
    #[arg(long)]
    largest: bool,
    /// Every place ranks the left side by this column of its table, highest first. The right side then
    /// needs only --capacities
    #[arg(long, value_name = "FIELD")]
    priority: Option<String>,
    /// The same, lowest first
    #[arg(long, value_name = "FIELD")]
    priority_rank: Option<String>,
    /// Only the stable matching that is best for this side; k is then 1 by default
    #[arg(long, value_name = "SIDE", value_parser = one_of::<BestFor>(BestFor::NAMES))]
    best_for: Option<BestFor>,
    /// Break ties in favour of the pairs in --near's plan first
    #[arg(long, requires = "near")]
    prefer_plan: bool,
    /// Only matchings with this pair. Repeatable
    #[arg(long, num_args = 2, value_names = ["LEFT", "RIGHT"], allow_negative_numbers = true)]
    force: Vec<String>,
    /// Only matchings without this pair. Repeatable
    #[arg(long, num_args = 2, value_names = ["LEFT", "RIGHT"], allow_negative_numbers = true)]
    forbid: Vec<String>,
    /// Only the matchings with the least total rank, or the best worst rank
    #[arg(long, value_name = "KIND", value_parser = one_of::<Fairest>(Fairest::NAMES))]
    fairest: Option<Fairest>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    reading: MarketFlags,
}

impl Match {
    fn sides(&self) -> Vec<Source> {
        [&self.market].into_iter().chain(&self.right).map(Source::path).collect()
    }
}

impl Input for Match {
    fn files(&self) -> Vec<Source> {
        self.sides().into_iter().chain(self.reading.files()).collect()
    }

    fn problem(&self, monitor: &Monitor, notes: &mut Notes) -> Result<Problem> {
        let options = self.priority.iter().fold(self.reading.options(&self.common), MarketOptions::priority);
        let options = self.priority_rank.iter().fold(options, MarketOptions::priority_rank);
        Problem::matching(read_market(&self.sides(), &options, notes)?, self.ties, self.seed, monitor, notes)
    }

    fn tables(&self) -> (Vec<Source>, TextOptions) {
        (rereadable(self.sides()), self.reading.text())
    }

    fn prefers_plan(&self) -> bool {
        self.prefer_plan
    }

    fn best_for(&self) -> Option<BestFor> {
        self.best_for
    }

    fn refine(&self, question: Question) -> Question {
        self.fairest.into_iter().fold(question.largest(self.largest), Question::fairest)
    }
}

#[derive(Args)]
pub(crate) struct Assign {
    /// The people and their choices or scores, or - for standard input
    people: PathBuf,
    // It is taken only to say where it belongs.
    #[arg(hide = true)]
    second_file: Option<PathBuf>,
    /// What counts once as many as possible are placed: the total rank or score; the worst rank, then the
    /// total; or the most first choices, then second, and so on
    #[arg(long, default_value = "total", value_parser = one_of::<GoalName>(GoalName::NAMES))]
    goal: GoalName,
    /// Allow each assignment a total that is this much worse than the best: an amount, or a percentage
    /// such as 5%
    #[arg(long, value_name = "GAP", allow_hyphen_values = true)]
    within: Option<String>,
    /// Only assignments with this pair. Repeatable
    #[arg(long, num_args = 2, value_names = ["PERSON", "PLACE"], allow_negative_numbers = true)]
    force: Vec<String>,
    /// Only assignments without this pair. Repeatable
    #[arg(long, num_args = 2, value_names = ["PERSON", "PLACE"], allow_negative_numbers = true)]
    forbid: Vec<String>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    reading: MarketFlags,
}

impl Input for Assign {
    fn files(&self) -> Vec<Source> {
        self.reading.files().chain([Source::path(&self.people)]).collect()
    }

    fn problem(&self, monitor: &Monitor, notes: &mut Notes) -> Result<Problem> {
        if self.second_file.is_some() {
            return Err(Error::new(ErrorKind::Input, "assign takes the lists of one side only").with_remedy(
                "give the places as --capacities FILE; if they have lists too, use kdiverse match",
            ));
        }
        let round = read_round(&Source::path(&self.people), &self.reading.options(&self.common), notes)?;
        Problem::assignment(round, self.goal, monitor, notes)
    }

    fn tables(&self) -> (Vec<Source>, TextOptions) {
        (rereadable(vec![Source::path(&self.people)]), self.reading.text())
    }

    fn refine(&self, question: Question) -> Question {
        self.within.iter().fold(question, Question::within)
    }
}

/// Standard input cannot be read a second time.
fn rereadable(mut sources: Vec<Source>) -> Vec<Source> {
    sources.retain(|source| source.as_path().is_some());
    sources
}

#[derive(Args)]
pub(crate) struct Poset {
    /// The order and its elements, in JSON or YAML
    file: PathBuf,
    /// Only solutions with this element. Repeatable
    #[arg(long, value_name = "ELEMENT")]
    force: Vec<String>,
    /// Only solutions without this element. Repeatable
    #[arg(long, value_name = "ELEMENT")]
    forbid: Vec<String>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    encoding: EncodingFlag,
}

impl Input for Poset {
    fn files(&self) -> Vec<Source> {
        vec![Source::path(&self.file)]
    }

    fn problem(&self, _: &Monitor, notes: &mut Notes) -> Result<Problem> {
        Problem::poset(read_poset(
            &Source::path(&self.file),
            &self.common.keeping(self.encoding.options()),
            notes,
        )?)
    }
}

#[derive(Args)]
pub(crate) struct Lattice {
    /// The orders and some solutions, in JSON or YAML
    file: PathBuf,
    /// Only solutions with this choice. Repeatable
    #[arg(long, num_args = 2, value_names = ["ORDER", "VALUE"], allow_negative_numbers = true)]
    force: Vec<String>,
    /// Only solutions without this choice. Repeatable
    #[arg(long, num_args = 2, value_names = ["ORDER", "VALUE"], allow_negative_numbers = true)]
    forbid: Vec<String>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    encoding: EncodingFlag,
}

impl Input for Lattice {
    fn files(&self) -> Vec<Source> {
        vec![Source::path(&self.file)]
    }

    fn problem(&self, _: &Monitor, notes: &mut Notes) -> Result<Problem> {
        Problem::lattice(read_lattice(&Source::path(&self.file), &self.encoding.options(), notes)?)
    }
}
