//! The commands. Their options come from the library's table, and only the flags for output are written here.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, Args, Command, value_parser};
use kdiverse_io::{Format, Mark, ProblemName, SETTINGS, Setting, ValueKind, contradictory_flags};

const ABOUT: &str = "Find the k most diverse minimum cuts, stable matchings, assignments or other solutions, and \
prove the choice optimal";

const EXAMPLES: &str = "Examples:
  kdiverse cut water-mains.csv -s Reservoir -t Harbour -k 4
  kdiverse match placements.json -k 3 -o report.html
  kdiverse assign form.csv --capacities topics.csv -k 3 -o options.xlsx

Exit status: 0 answered, 1 no solution exists, 2 bad input or usage, 70 internal error,
130 interrupted.";

// The flags that are no part of a request, since the answer is the same without them.
#[derive(Args)]
pub(crate) struct Output {
    /// Show how each input is understood, and solve nothing
    #[arg(long, help_heading = "Reading", display_order = 0)]
    pub inspect: bool,
    /// Write to a file, in the format of its ending: .html, .xlsx, .csv, .json, .geojson or .txt
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// The format of the result [default: text]
    #[arg(long, help_heading = "Output")]
    #[arg(value_parser = PossibleValuesParser::new(Format::NAMES).try_map(|name| name.parse::<Format>()))]
    pub format: Option<Format>,
    /// Also write the question as JSON, for kdiverse run to answer again
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub save_request: Option<PathBuf>,
    /// How many threads to use; the answer is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), help_heading = "Running")]
    pub threads: Option<u16>,
    /// Print the time of each stage to standard error
    #[arg(long, help_heading = "Running")]
    pub timings: bool,
}

/// The parser. If `is_brief`, the help for a problem shows only the flags that most people need.
pub(crate) fn command(is_brief: bool) -> Command {
    let problems = ProblemName::NAMES.iter().flat_map(|name| name.parse()).map(|own| problem(own, is_brief));
    let run = Command::new("run")
        .arg(path("REQUEST", "The request, whose paths are relative to it").required(true));
    let run = with_flags(run, |setting| setting.heading == "Output")
        .about("Answer a question that --save-request or the page saved")
        .after_help("Example:\n  kdiverse run spring-round.json -o options.html");
    let shell = Arg::new("SHELL").help("The shell").required(true);
    let completions = Command::new("completions")
        .about("Print a script that completes this command's words in a shell")
        .arg(shell.value_parser(value_parser!(clap_complete::Shell)))
        .after_help(
            "Example:\n  kdiverse completions bash > ~/.local/share/bash-completion/completions/kdiverse",
        );
    let page = Arg::new("COMMAND").help("The command, for its own page");
    let man = Command::new("man")
        .about("Print a manual page")
        .arg(page.value_parser([ProblemName::NAMES, &["run"]].concat()))
        .after_help("Example:\n  kdiverse man cut | man -l -");
    Command::new("kdiverse")
        .bin_name("kdiverse")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .after_help(EXAMPLES)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(problems.chain([run, completions, man]))
}

fn problem(problem: ProblemName, is_brief: bool) -> Command {
    let (about, first, second, examples) = match problem {
        ProblemName::Cut => (
            "Minimum s-t cuts of a network",
            path("GRAPH", "The network, or - for standard input. Several files are one network")
                .action(ArgAction::Append)
                .num_args(1..),
            None,
            "Examples:
  kdiverse cut roads.tntp -s 12 -t 340 -k 5                  five minimum cuts
  kdiverse cut roads.tntp -s 12 -t 340 -k 5 --alternatives   five that are worth comparing
  kdiverse cut roads.tntp -s 12 -t 340 -k 5 --within 10%     five nearly as cheap that share little
  kdiverse cut grid.gml -s Oslo -t Bergen --vertices --count",
        ),
        ProblemName::Match => (
            "Stable matchings of a two-sided market",
            path("MARKET", "The whole market, or the left side's table"),
            Some(path("RIGHT", "The right side's table")),
            "Examples:
  kdiverse match market.json -k 3 --measure min
  kdiverse match market.json --near last-year.csv
  kdiverse match students.csv projects.csv --capacities seats.csv -k 5 --ties explore --largest
  kdiverse match students.csv --capacities projects.csv --groups supervisors.csv --priority GPA
  kdiverse match market.json --force Ana North --fairest egalitarian",
        ),
        ProblemName::Assign => (
            "The best assignments of people to places, when only the people have preferences",
            path("PEOPLE", "The people and their choices or scores, or - for standard input"),
            // It is taken only to say where it belongs.
            Some(path("SECOND_FILE", "").hide(true)),
            "Examples:
  kdiverse assign form.csv --capacities topics.csv -k 3 -o options.html
  kdiverse assign form.csv --capacities topics.csv --inspect
  kdiverse assign form.csv --capacities topics.csv --groups supervisors.csv --goal worst
  kdiverse assign ratings.csv --capacities projects.csv --scores --unacceptable 0 --within 2%",
        ),
        ProblemName::Poset => (
            "Solutions of any poset or ring family with a reduction map",
            path(
                "FILE",
                "A table or a directed graph of what needs what; or an order and its elements, in JSON or YAML",
            ),
            None,
            "Examples:
  kdiverse poset pit.csv --most value -k 3                        three closures of greatest value
  kdiverse poset lab-needs.csv --nodes lab-profits.csv --most profit
  kdiverse poset rollout.json -k 3 --measure cov",
        ),
        _ => (
            "Solutions in a sublattice of a product of total orders",
            path("FILE", "The orders and some solutions, in JSON or YAML"),
            None,
            "Example:\n  kdiverse lattice shifts.json -k 4 --measure abs",
        ),
    };
    let command = Command::new(problem.name()).arg(first.required(true)).args(second);
    let command = with_flags(command, |setting| setting.problems.contains(&problem)).about(about);
    if !is_brief {
        return command.after_help(examples);
    }
    let common =
        SETTINGS.iter().filter(|own| own.problems.contains(&problem) && own.marks.contains(&Mark::Common));
    let common: Vec<_> = common.map(|setting| setting.name).chain(["inspect", "output", "format"]).collect();
    let is_rare = |flag: &Arg| !flag.is_positional() && !common.contains(&flag.get_id().as_str());
    let command = command.mut_args(|flag| if is_rare(&flag) { flag.hide(true) } else { flag });
    command.after_help(format!("{examples}\n\nThese are the common flags. --help shows them all."))
}

fn path(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).help(help).value_parser(value_parser!(PathBuf))
}

fn with_flags(command: Command, is_taken: impl Fn(&Setting) -> bool) -> Command {
    let taken: Vec<&Setting> = SETTINGS.iter().filter(|setting| is_taken(setting)).collect();
    let flags = taken.iter().map(|setting| {
        let pairs = contradictory_flags().map(|flags| flags.map(|flag| flag.trim_start_matches('-')));
        let rivals =
            pairs.filter(|&[own, rival]| own == setting.name && taken.iter().any(|own| own.name == rival));
        flag(setting).conflicts_with_all(rivals.map(|[_, rival]| rival))
    });
    Output::augment_args(command.args(flags))
}

fn flag(setting: &'static Setting) -> Arg {
    let flag = Arg::new(setting.name)
        .long(Some(setting.name).filter(|name| name.len() > 1))
        .help(setting.help)
        .help_heading(Some(setting.heading).filter(|heading| !heading.is_empty()));
    let flag = setting.marks.iter().fold(flag, |flag, mark| match *mark {
        Mark::Letter(letter) => flag.short(letter),
        Mark::Negative => flag.allow_negative_numbers(true),
        Mark::Hyphen => flag.allow_hyphen_values(true),
        // Where one of several will do, the request checks it.
        Mark::Needs(other) if setting.needs().count() == 1 => flag.requires(other),
        Mark::Needs(_) | Mark::Common | Mark::Repeated => flag,
    });
    let valued = |flag: Arg| {
        let action = if setting.is_repeated() { ArgAction::Append } else { ArgAction::Set };
        flag.action(action).value_names(setting.value_names.split(' '))
    };
    match setting.kind {
        ValueKind::Switch => flag.action(ArgAction::SetTrue),
        ValueKind::File => valued(flag).value_parser(value_parser!(PathBuf)),
        ValueKind::OneOf(words) => valued(flag).value_parser(PossibleValuesParser::new(words)),
        ValueKind::List => valued(flag).value_delimiter(','),
        ValueKind::Member(least, most) => valued(flag).num_args(least..=most),
        _ => valued(flag).value_parser(|text: &str| setting.checked(text)),
    }
}
