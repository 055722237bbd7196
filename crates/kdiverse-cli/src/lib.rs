//! The `kdiverse` command as a function, so that the Python package can ship it too.

mod arguments;
mod common;
mod inputs;
mod progress;
mod reading;
mod values;

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use arguments::{Cli, Command};
use clap::{ArgMatches, FromArgMatches};
use common::Common;
use inputs::Input;
use kdiverse::Monitor;
use kdiverse_io::{
    Error, ErrorKind, Format, Notes, Problem, Question, Result, refuse_overwriting, write_file,
};
use progress::Progress;

const INTERRUPTED: u8 = 130;
/// How long Ctrl-C waits for the work to stop by itself and remove its draft file.
const GRACE: Duration = Duration::from_millis(300);

/// Runs the command line, whose first item is the program's name, and returns its exit status:
/// 0 answered, 1 no solution exists, 2 bad input or usage, 70 internal error, 130 interrupted.
///
/// It takes over the process's Ctrl-C handler.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let parsed = arguments::command()
        .try_get_matches_from(arguments)
        .and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches)));
    let (cli, matches) = match parsed {
        Ok(parsed) => parsed,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    let matches = matches.subcommand().map_or(&matches, |subcommand| subcommand.1);
    match &cli.command {
        Command::Cut(input) => execute(&**input, &input.common, matches),
        Command::Match(input) => execute(&**input, &input.common, matches),
        Command::Assign(input) => execute(&**input, &input.common, matches),
        Command::Poset(input) => execute(&**input, &input.common, matches),
        Command::Lattice(input) => execute(&**input, &input.common, matches),
        Command::Completions { shell } => print(|script| {
            clap_complete::generate(*shell, &mut arguments::command(), "kdiverse", script);
            Ok(())
        }),
        Command::Man { command } => print(|page| manual(command.as_deref(), page)),
    }
}

/// Each long flag, with `None` if it is a switch and else the values to choose from, if there is a choice.
/// The Python package rewords messages by this list.
#[doc(hidden)]
pub fn flags() -> Vec<(String, Option<Vec<String>>)> {
    let command = arguments::command();
    let described = |flag: &clap::Arg| {
        let values = flag.get_possible_values().iter().map(|value| value.get_name().into()).collect();
        Some((flag.get_long()?.into(), flag.get_action().takes_values().then_some(values)))
    };
    command.get_subcommands().flat_map(clap::Command::get_arguments).filter_map(described).collect()
}

fn manual(subcommand: Option<&str>, page: &mut Vec<u8>) -> io::Result<()> {
    let mut whole = arguments::command().disable_help_subcommand(true);
    whole.build();
    clap_mangen::Man::new(subcommand.and_then(|name| whole.find_subcommand(name)).unwrap_or(&whole).clone())
        .render(page)
}

fn print(render: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> u8 {
    let mut text = Vec::new();
    match render(&mut text).and_then(|()| io::stdout().write_all(&text)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => 2,
        _ => 0,
    }
}

fn execute(input: &(impl Input + Sync), common: &Common, matches: &ArgMatches) -> u8 {
    let progress = Progress::start();
    let monitor = progress.monitor();
    let interrupter = monitor.clone();
    // Without the handler Ctrl-C still ends the process, so failing to set it is harmless.
    let _ = ctrlc::set_handler(move || {
        interrupter.cancel();
        std::thread::sleep(GRACE);
        std::process::exit(INTERRUPTED.into());
    });

    let mut notes = Notes::new();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.map_or(0, usize::from)).build();
    let outcome = match pool {
        Ok(pool) => pool.install(|| answer(input, common, matches, &progress, &monitor, &mut notes)),
        Err(error) => Err(Error::new(ErrorKind::Limit, format!("the limit on threads is reached: {error}"))
            .with_remedy("use --threads 1")),
    };
    progress.report(&mut notes);
    progress.finish(common.timings);
    match outcome {
        Ok(()) => 0,
        Err(_) if monitor.check().is_err() => INTERRUPTED,
        // Nobody interrupted, so the reader has closed the pipe.
        Err(error) if error.kind() == ErrorKind::Cancelled => 0,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            match error.kind() {
                ErrorKind::NoSolution => 1,
                ErrorKind::Internal => 70,
                _ => 2,
            }
        }
    }
}

fn answer(
    input: &impl Input,
    common: &Common,
    matches: &ArgMatches,
    progress: &Progress,
    monitor: &Monitor,
    notes: &mut Notes,
) -> Result<()> {
    let path = common.output.as_deref().filter(|path| path.as_os_str() != "-");
    let format = match (common.format, path) {
        (Some(format), _) => format,
        (None, None) => Format::Text,
        (None, Some(path)) => Format::of_path(path).ok_or_else(|| {
            Error::new(ErrorKind::Input, "the output's ending names no format")
                .with_remedy("end it in .txt, .json, .csv, .xlsx, .html or .geojson, or give --format")
        })?,
    };
    match path {
        Some(path) => {
            refuse_overwriting(path, &input.files().into_iter().chain(common.files()).collect::<Vec<_>>())?
        }
        None if format == Format::Xlsx && io::stdout().is_terminal() => {
            return Err(Error::new(ErrorKind::Input, "a workbook cannot be shown in a terminal")
                .with_remedy("give -o result.xlsx"));
        }
        None => {}
    }

    let mut problem = input.problem(monitor, notes)?;
    let mut question = input.refine(common.question(input.best_for().is_some())).monitor(monitor.clone());
    if let Some(mut plan) = common.plan(&problem, notes)? {
        if input.prefers_plan() {
            (problem, plan) = problem.preferring(plan)?;
        }
        question = question.near(plan);
    }
    let question = pinned(question, &problem, matches, notes)?;
    let (tables, text) = input.tables();
    let question = common.steered(question, &problem, &tables, &text, notes)?;
    let question = input.best_for().into_iter().fold(question, Question::best_for);
    progress.report(notes);
    let mut fill = |out: &mut dyn Write| problem.write_answer(&question, format, common.detail(), out, notes);
    let Some(path) = path else {
        let mut out = BufWriter::with_capacity(1 << 16, progress.stdout());
        fill(&mut out)?;
        return match out.flush() {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::new(ErrorKind::Io, format!("cannot write the result: {error}")))
            }
            _ => Ok(()),
        };
    };
    write_file(path, fill)?;
    // A person wants to see that something happened; a script wants silence.
    if io::stderr().is_terminal() {
        notes.note(format!("wrote {}", path.display()));
    }
    Ok(())
}

/// Each `--force` and `--forbid` has its own group of names, which the derived structs flatten.
fn pinned(
    mut question: Question,
    problem: &Problem,
    matches: &ArgMatches,
    notes: &mut Notes,
) -> Result<Question> {
    let given =
        |flag| matches.get_occurrences::<String>(flag).into_iter().flatten().map(Iterator::collect::<Vec<_>>);
    for names in given("force") {
        question = question.force(problem.member_to_force(&names, notes)?);
    }
    for names in given("forbid") {
        question = question.forbid(problem.member(&names, notes)?);
    }
    Ok(question)
}
