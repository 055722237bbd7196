//! The `kdiverse` command as a function, so that the Python package can ship it too.

mod arguments;
mod asked;
mod output;
mod progress;

use std::ffi::OsString;
use std::io::{self, Write};
use std::time::Duration;

use arguments::Output;
use clap::{ArgMatches, FromArgMatches};
use kdiverse_io::{Error, ErrorKind, Notes};
use progress::Progress;

const INTERRUPTED: u8 = 130;
/// How long Ctrl-C waits for the work to stop by itself and remove its draft file.
const GRACE: Duration = Duration::from_millis(300);

/// Runs the command line, whose first item is the program's name, and returns its exit status:
/// 0 answered, 1 no solution exists, 2 bad input or usage, 70 internal error, 130 interrupted.
///
/// It takes over the process's Ctrl-C handler.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    let mut whole = arguments::command(arguments.iter().any(|word| word == "-h"));
    let matches = match whole.try_get_matches_from_mut(arguments) {
        Ok(matches) => matches,
        Err(error) => {
            let _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    let Some((name, matches)) = matches.subcommand() else { return 2 };
    match name {
        "completions" => print(|script| {
            let shell =
                matches.get_one::<clap_complete::Shell>("SHELL").ok_or(io::ErrorKind::InvalidInput)?;
            clap_complete::generate(*shell, &mut arguments::command(false), "kdiverse", script);
            Ok(())
        }),
        "man" => print(|page| manual(matches.get_one::<String>("COMMAND").map(String::as_str), page)),
        _ => match (whole.find_subcommand(name), Output::from_arg_matches(matches)) {
            (Some(command), Ok(output)) => execute(command, matches, &output),
            _ => 2,
        },
    }
}

/// Each long flag, with `None` if it is a switch and else the values to choose from, if there is a choice.
#[doc(hidden)]
pub fn flags() -> Vec<(String, Option<Vec<String>>)> {
    let command = arguments::command(false);
    let described = |flag: &clap::Arg| {
        let values = flag.get_possible_values().iter().map(|value| value.get_name().into()).collect();
        Some((flag.get_long()?.into(), flag.get_action().takes_values().then_some(values)))
    };
    command.get_subcommands().flat_map(clap::Command::get_arguments).filter_map(described).collect()
}

fn manual(subcommand: Option<&str>, page: &mut Vec<u8>) -> io::Result<()> {
    let mut whole = arguments::command(false).disable_help_subcommand(true);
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

fn execute(command: &clap::Command, matches: &ArgMatches, output: &Output) -> u8 {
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
    let pool = rayon::ThreadPoolBuilder::new().num_threads(output.threads.map_or(0, usize::from)).build();
    let outcome = match pool {
        Ok(pool) => pool.install(|| output.answer(command, matches, &progress, &monitor, &mut notes)),
        Err(error) => Err(Error::new(ErrorKind::Limit, format!("the limit on threads is reached: {error}"))
            .with_remedy("use --threads 1")),
    };
    progress.report(&mut notes);
    progress.finish(output.timings);
    match outcome {
        Ok(()) => 0,
        Err(_) if monitor.check().is_err() => INTERRUPTED,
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
