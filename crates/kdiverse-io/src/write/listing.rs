//! Writing a listing as it is found.

use std::io::Write;

use super::totals::{Tally, Totals};
use super::{Detail, Format, SolutionStream, csv, json, text};
use crate::{Answer, Result};

/// Writes the solutions, and gives their figures.
pub(crate) fn open(
    answer: &Answer,
    solutions: &mut SolutionStream,
    format: Format,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<Totals> {
    let mut tally = Tally::new(answer.subject().element_count());
    let mut solutions = solutions.inspect(|found| found.iter().for_each(|own| tally.add(own)));
    match (format, detail) {
        (Format::Text, _) => text::open_listing(answer, detail, &mut solutions, out)?,
        (_, Detail::Summary) => solutions.try_for_each(|solution| solution.map(drop))?,
        (Format::Json, _) => json::open_listing(answer, &mut solutions, out)?,
        _ => csv::write(answer, detail, &mut solutions, out)?,
    }
    Ok(tally.totals())
}

/// Writes what is known only once the listing has ended.
pub(crate) fn close(
    answer: &Answer,
    totals: Totals,
    format: Format,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    match (format, detail) {
        (Format::Text, _) => text::close_listing(answer, totals.len, detail, out),
        (Format::Json, _) => json::close_listing(answer, detail, totals, out),
        (_, Detail::Summary) => csv::figures(answer, totals, out),
        _ => Ok(()),
    }
}
