//! The entry points that give a document: they have `job` solve what a format needs, and hand that to `write`.

use std::io::Write;

use crate::explain::explain;
use crate::write::{SolutionStream, csv, geojson, html, json, listing, summary, text, xlsx};
use crate::{Answer, Cell, Detail, Format, Notes, Problem, Question, Result, refuse_clashes};

impl Answer {
    /// Writes the answer as a document.
    ///
    /// # Errors
    /// If the format has no place for what was asked, `out` fails, a workbook would be past Excel's
    /// limits, or the question's monitor is cancelled.
    pub fn write(&self, format: Format, detail: Detail, out: &mut dyn Write) -> Result<()> {
        refuse_unfit(format, detail, &self.question)?;
        self.question.monitor.begin("writing").map_err(explain)?;
        let checked = |solution| self.question.monitor.check().map(|()| solution).map_err(explain);
        let mut solutions = self.timed().map(checked);
        match format {
            Format::Text => text::write(self, detail, out),
            Format::Json => json::write(self, detail, &mut solutions, out),
            Format::Csv => csv::write(self, detail, &mut solutions, out),
            Format::PeopleCsv => csv::people(self, out),
            Format::Xlsx => xlsx::write(self, detail, out),
            Format::Html => html::write(self, &self.curve()?, detail, out),
            Format::GeoJson => geojson::write(self, out),
        }
    }

    /// The sentences that lead a document for an organiser: who is placed and how well, and any draw.
    pub fn news(&self) -> Vec<String> {
        summary::news(self).into_iter().chain(summary::draw(self)).collect()
    }

    /// A few words such as "the only solution", if there is nothing to compare and so the value says nothing.
    pub fn lone_title(&self) -> Option<String> {
        summary::lone(self)
    }

    /// Hands `take` each row of [`Format::PeopleCsv`], starting with the titles.
    ///
    /// # Errors
    /// If the solutions are not about people, or the question's monitor is cancelled.
    pub fn rows_by_person(&self, mut take: impl FnMut(&mut dyn Iterator<Item = Cell<'_>>)) -> Result<()> {
        csv::rows_by_person(self, &mut |cells| {
            take(cells);
            Ok(())
        })
    }
}

impl Problem {
    /// Says what a format will lack for this problem, such as a reference system in GeoJSON.
    ///
    /// # Errors
    /// If the format cannot hold it at all.
    pub fn review_format(&self, format: Format, notes: &mut Notes) -> Result<()> {
        match format {
            Format::GeoJson => geojson::review(&*self.subject, notes),
            Format::PeopleCsv => csv::rosters(&*self.subject).map(drop),
            _ => Ok(()),
        }
    }

    /// Answers a question into `out`, and notes what the format has no place for. A listing in
    /// text, JSON or CSV is written as it is found, unless it is of cuts above the minimum.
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
        refuse_unfit(format, detail, question)?;
        self.review_format(format, notes)?;
        let is_streamed = question.is_listing
            && (question.within.is_none() || self.subject.by_capacity().is_none())
            && matches!(format, Format::Text | Format::Json | Format::Csv);
        if is_streamed {
            let open = |answer: &Answer, found: &mut SolutionStream| {
                listing::open(answer, found, format, detail, out)
            };
            let (totals, answer) = self.survey(question)?.streamed(open)?;
            note_the_rest(&answer, format, notes);
            listing::close(&answer, totals, format, detail, out)
        } else {
            let answer = self.answer(question)?;
            note_the_rest(&answer, format, notes);
            answer.write(format, detail, out)
        }
    }
}

/// Notes what a format has no place for, and the advice, which a reader of any file should see at once.
fn note_the_rest(answer: &Answer, format: Format, notes: &mut Notes) {
    if matches!(format, Format::Csv | Format::PeopleCsv) {
        summary::news(answer).into_iter().for_each(|line| notes.assume(line));
    }
    if format != Format::Text {
        answer.advice_lines().for_each(|line| notes.assume(line));
    }
    if matches!(format, Format::Csv | Format::PeopleCsv | Format::GeoJson) {
        summary::count(answer).into_iter().for_each(|count| notes.assume(count));
        let seed =
            answer.subject().seed().filter(|_| format == Format::Csv && answer.subject().allots().is_some());
        let seed = seed.map(|seed| format!("ties fall by lot (seed {seed})"));
        let reasons = answer.why().iter().flat_map(summary::reasons);
        seed.into_iter().chain(summary::draw(answer)).chain(reasons).for_each(|line| notes.assume(line));
    }
}

pub(crate) fn refuse_unfit(format: Format, detail: Detail, question: &Question) -> Result<()> {
    let own = vec![
        ("--format csv", format == Format::Csv),
        ("--format people-csv", format == Format::PeopleCsv),
        ("--format geojson", format == Format::GeoJson),
        ("--summary", detail == Detail::Summary),
    ];
    refuse_clashes(&[question.flags(), own].concat())
}
