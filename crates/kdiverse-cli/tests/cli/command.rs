//! Running the command in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub fn inputs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/inputs")
}

/// The words of `line` are split at blanks.
pub fn kdiverse(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kdiverse"));
    command.args(line.split_whitespace()).current_dir(folder).stdin(Stdio::null());
    command.env("COLUMNS", "100").env("NO_COLOR", "1");
    command
}

/// A temporary copy of the inputs.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for entry in fs::read_dir(inputs()).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path().join(name)).unwrap()
    }

    pub fn file_count(&self) -> usize {
        fs::read_dir(self.path()).unwrap().count()
    }

    pub fn run(&self, line: &str) -> Output {
        kdiverse(self.path(), line).output().unwrap()
    }

    /// The standard output of a run that must succeed.
    pub fn answer(&self, line: &str) -> Vec<u8> {
        let output = self.run(line);
        assert!(output.status.success(), "{line}: {}", text(&output.stderr));
        output.stdout
    }

    /// The message of a run that must end with `status`, and print no result.
    pub fn failure(&self, line: &str, status: i32) -> String {
        let output = self.run(line);
        assert_eq!((output.status.code(), text(&output.stdout)), (Some(status), ""), "{line}");
        text(&output.stderr).into()
    }
}

pub fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

/// Separate routes from s to t, which have `length` to the power of `count` minimum cuts.
pub fn routes(count: usize, length: usize) -> String {
    let node = |route: usize, step: usize| match step {
        0 => "s".into(),
        _ if step == length => "t".into(),
        _ => format!("n{route}.{step}"),
    };
    let edge = |index: usize| (index / length, index % length);
    let rows = (0..count * length)
        .map(edge)
        .map(|(route, step)| format!("{},{}\n", node(route, step), node(route, step + 1)));
    ["from,to\n".into()].into_iter().chain(rows).collect()
}
