//! The `kdiverse` command.

fn main() -> std::process::ExitCode {
    kdiverse_cli::run(std::env::args_os()).into()
}
