//! The kinds of document, and what their writers share.

use std::io;
use std::path::Path;

use crate::choices::choices;
use crate::problems::{Reach, Solution};
use crate::{Answer, Error, ErrorKind, Result};

choices! {
    /// What `--format` selects.
    Format, "an output format" {
        /// Short, for a terminal.
        Text = "text",
        /// Everything, for programs.
        Json = "json",
        /// A row for each member of each solution.
        Csv = "csv",
        /// A workbook with a summary, any rosters, and the solutions side by side.
        Xlsx = "xlsx",
        /// One self-contained page, for showing to others.
        Html = "html",
        /// A feature for each edge or vertex that is cut, for a GIS.
        GeoJson = "geojson",
        /// A row for each person, placed or not, in each different solution.
        PeopleCsv = "people-csv",
    }
}

impl Format {
    /// The format that a file's ending stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "txt" => Some(Self::Text),
            "htm" => Some(Self::Html),
            ending => ending.parse().ok(),
        }
    }
}

/// How much of the solutions a document shows. They are built and checked in any case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Detail {
    /// `--summary`: only the figures.
    Summary,
    /// Text stops at what can be read on a screen or two, and a page at what a browser opens
    /// quickly. Other formats hold everything.
    #[default]
    Normal,
    /// `--full`: text and pages hold everything too.
    Full,
}

pub(crate) type SolutionStream<'a> = dyn Iterator<Item = Result<Solution>> + 'a;

/// Whether each solution took a search of its own, so that a reader should have it before the next is sought.
pub(super) fn is_sent_singly(answer: &Answer) -> bool {
    answer.question.is_listing && answer.reach() == Reach::Beyond
}

/// A closed pipe means that the reader has seen enough, which is a kind of cancellation.
pub(super) fn write_failed(error: io::Error) -> Error {
    let kind = if error.kind() == io::ErrorKind::BrokenPipe { ErrorKind::Cancelled } else { ErrorKind::Io };
    Error::new(kind, format!("cannot write the result: {error}"))
}
