//! Answers as documents. Nothing here names a problem or a kind of question: each describes itself.

mod csv;
mod file;
mod geojson;
mod html;
mod json;
mod json_text;
mod listing;
mod narrative;
mod reading;
mod request;
mod summary;
mod text;
mod text_table;
mod xlsx;

use std::io::{self, Write};
use std::path::Path;

pub use file::{is_same_file, refuse_overwriting, write_file};

use crate::choices::choices;
use crate::explain::explain;
use crate::{Answer, Error, ErrorKind, Notes, Problem, Question, Result, refuse_clashes};

choices! {
    /// What `--format` selects.
    Format, "an output format" {
        /// Short, for a terminal.
        Text = "text",
        /// Everything, for programs.
        Json = "json",
        /// A row for each member of each solution.
        Csv = "csv",
        /// A workbook with a summary and the solutions side by side.
        Xlsx = "xlsx",
        /// One self-contained page, for showing to others.
        Html = "html",
        /// A feature for each edge or vertex that is cut, for a GIS.
        GeoJson = "geojson",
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

impl Answer {
    /// Writes the answer as a document.
    ///
    /// # Errors
    /// If the format has no place for what was asked, `out` fails, a workbook would be past Excel's
    /// limits, or the question's monitor is cancelled.
    pub fn write(&self, format: Format, detail: Detail, out: &mut dyn Write) -> Result<()> {
        refuse_unfit(format, &self.question)?;
        self.question.monitor.begin("writing").map_err(explain)?;
        let mut solutions = self
            .solutions
            .iter()
            .map(|solution| self.question.monitor.check().map(|()| solution).map_err(explain));
        match format {
            Format::Text => text::write(self, detail, out),
            Format::Json => json::write(self, detail, &mut solutions, out),
            Format::Csv => csv::write(self, detail, &mut solutions, out),
            Format::Xlsx => xlsx::write(self, detail, out),
            Format::Html => html::write(self, detail, out),
            Format::GeoJson => geojson::write(self, detail, out),
        }
    }
}

impl Problem {
    /// Says what a format will lack for this problem, such as a reference system in GeoJSON.
    ///
    /// # Errors
    /// If the format cannot hold it at all.
    pub fn review_format(&self, format: Format, notes: &mut Notes) -> Result<()> {
        if format == Format::GeoJson { geojson::review(&*self.subject, notes) } else { Ok(()) }
    }

    /// Answers a question into `out`, and notes what the format has no place for. A listing of
    /// the family in text, JSON or CSV is written as it is found, in memory that does not grow with its length.
    ///
    /// # Errors
    /// As for [`Problem::answer`] and [`Answer::write`].
    pub fn write_answer(
        &self,
        question: &Question,
        format: Format,
        detail: Detail,
        out: &mut dyn Write,
        notes: &mut Notes,
    ) -> Result<()> {
        refuse_unfit(format, question)?;
        self.review_format(format, notes)?;
        let is_streamed = question.is_listing
            && question.within.is_none()
            && matches!(format, Format::Text | Format::Json | Format::Csv);
        let answer = if is_streamed { self.survey(question)? } else { self.answer(question)? };
        if format != Format::Text {
            answer.advice.iter().for_each(|advice| notes.note(advice));
        }
        if matches!(format, Format::Csv | Format::GeoJson) {
            summary::count(&answer).into_iter().for_each(|count| notes.note(count));
        }
        if is_streamed {
            listing::stream(answer, format, detail, out)
        } else {
            answer.write(format, detail, out)
        }
    }
}

fn refuse_unfit(format: Format, question: &Question) -> Result<()> {
    refuse_clashes(
        &[
            question.flags(),
            vec![("--format csv", format == Format::Csv), ("--format geojson", format == Format::GeoJson)],
        ]
        .concat(),
    )
}

type SolutionStream<'a> = dyn Iterator<Item = Result<Vec<u32>>> + 'a;

/// A closed pipe means that the reader has seen enough, which is a kind of cancellation.
fn write_failed(error: io::Error) -> Error {
    let kind = if error.kind() == io::ErrorKind::BrokenPipe { ErrorKind::Cancelled } else { ErrorKind::Io };
    Error::new(kind, format!("cannot write the result: {error}"))
}
