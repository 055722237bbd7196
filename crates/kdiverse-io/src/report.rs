//! The entry points that give a document: they have `job` solve what a format needs, and hand that to `write`.

use std::io::Write;

use crate::explain::explain;
use crate::write::{csv, geojson, html, json, listing, summary, text, xlsx};
use crate::{Answer, Detail, Format, Notes, Problem, Question, Result, refuse_clashes};

impl Answer {
    /// Writes the answer as a document.
    ///
    /// # Errors
    /// If the format has no place for what was asked, `out` fails, a workbook would be past Excel's
    /// limits, or the question's monitor is cancelled.
    pub fn write(&self, format: Format, detail: Detail, out: &mut dyn Write) -> Result<()> {
        refuse_unfit(format, &self.question)?;
        self.question.monitor.begin("writing").map_err(explain)?;
        let checked = |solution| self.question.monitor.check().map(|()| solution).map_err(explain);
        let mut solutions = self.solutions.iter().map(checked);
        match format {
            Format::Text => text::write(self, detail, out),
            Format::Json => json::write(self, detail, &mut solutions, out),
            Format::Csv => csv::write(self, detail, &mut solutions, out),
            Format::Xlsx => xlsx::write(self, detail, out),
            Format::Html => html::write(self, &self.curve()?, detail, out),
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
            answer.advice_lines().for_each(|line| notes.assume(line));
        }
        if matches!(format, Format::Csv | Format::GeoJson) {
            summary::count(&answer).into_iter().for_each(|count| notes.assume(count));
        }
        if is_streamed {
            listing::stream(&answer, answer.listing(), format, detail, out)
        } else {
            answer.write(format, detail, out)
        }
    }
}

fn refuse_unfit(format: Format, question: &Question) -> Result<()> {
    let own = vec![("--format csv", format == Format::Csv), ("--format geojson", format == Format::GeoJson)];
    refuse_clashes(&[question.flags(), own].concat())
}
