//! The `kdiverse` command.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod memory;

fn main() -> std::process::ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    memory::keep_one_heap();
    kdiverse_cli::run(std::env::args_os()).into()
}
