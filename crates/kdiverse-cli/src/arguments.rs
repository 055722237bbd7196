//! The commands.

use clap::{Arg, CommandFactory, Parser, Subcommand};
use kdiverse_io::contradictory_flags;

use crate::inputs::{Assign, Cut, Lattice, Match, Poset};

/// Find the k most diverse minimum cuts, stable matchings, assignments or other solutions, and prove
/// the choice optimal
#[derive(Parser)]
#[command(name = "kdiverse", bin_name = "kdiverse", version, max_term_width = 100)]
#[command(after_help = "Examples:
  kdiverse cut water-mains.csv -s Reservoir -t Harbour -k 4
  kdiverse match placements.json -k 3 -o report.html
  kdiverse assign form.csv --capacities topics.csv -k 3 -o options.xlsx

Exit status: 0 answered, 1 no solution exists, 2 bad input or usage, 70 internal error,
130 interrupted.")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Minimum s-t cuts of a network
    #[command(after_help = "Examples:
  kdiverse cut roads.tntp -s 12 -t 340 -k 5                  five minimum cuts
  kdiverse cut roads.tntp -s 12 -t 340 -k 5 --within 10%     five nearly as cheap that share little
  kdiverse cut roads.tntp -s 12 -t 340 -k 5 --margin 5%      five that keep away from the terminals
  kdiverse cut grid.gml -s Oslo -t Bergen --vertices --count")]
    Cut(Box<Cut>),
    /// Stable matchings of a two-sided market
    #[command(after_help = "Examples:
  kdiverse match market.json -k 3 --measure min
  kdiverse match market.json --near last-year.csv
  kdiverse match students.csv projects.csv --capacities seats.csv -k 5 --ties explore --largest
  kdiverse match students.csv --capacities projects.csv --groups supervisors.csv --priority GPA
  kdiverse match market.json --force Ana North --fairest egalitarian")]
    Match(Box<Match>),
    /// The best assignments of people to places, when only the people have preferences
    #[command(after_help = "Examples:
  kdiverse assign form.csv --capacities topics.csv -k 3 -o options.html
  kdiverse assign form.csv --capacities topics.csv --groups supervisors.csv --goal worst
  kdiverse assign ratings.csv --capacities projects.csv --scores --unacceptable 0 --within 2%")]
    Assign(Box<Assign>),
    /// Solutions of any poset or ring family with a reduction map
    #[command(after_help = "Example:\n  kdiverse poset rollout.json -k 3 --measure cov")]
    Poset(Box<Poset>),
    /// Solutions in a sublattice of a product of total orders
    #[command(after_help = "Example:\n  kdiverse lattice shifts.json -k 4 --measure abs")]
    Lattice(Box<Lattice>),
    /// Print a script that completes this command's words in a shell
    #[command(
        after_help = "Example:\n  kdiverse completions bash > ~/.local/share/bash-completion/completions/kdiverse"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print a manual page
    #[command(after_help = "Example:\n  kdiverse man cut | man -l -")]
    Man {
        /// The command, for its own page
        #[arg(value_parser = ["cut", "match", "assign", "poset", "lattice"])]
        command: Option<String>,
    },
}

/// The parser. It takes the flags that contradict each other from the library's table.
pub(crate) fn command() -> clap::Command {
    let id = |flag: &str| flag.trim_start_matches('-').replace('-', "_");
    Cli::command().mut_subcommands(|command| {
        let ids: Vec<clap::Id> = command.get_arguments().map(Arg::get_id).cloned().collect();
        let own = |flag: &str| ids.iter().find(|&own| *own == id(flag)).cloned();
        let pairs: Vec<_> =
            contradictory_flags().filter_map(|[flag, other]| own(flag).zip(own(other))).collect();
        command.mut_args(|arg| {
            let id = arg.get_id().clone();
            arg.conflicts_with_all(pairs.iter().filter(|(flag, _)| *flag == id).map(|(_, other)| other))
        })
    })
}
