//! Writing a listing as it is found.

use std::io::Write;

use super::totals::Tally;
use super::{Detail, Format, csv, json, text};
use crate::{Answer, Result};

pub(crate) fn stream(
    answer: &Answer,
    solutions: impl Iterator<Item = Result<Vec<u32>>>,
    format: Format,
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    let mut tally = Tally::new(answer.subject().element_count());
    let mut solutions =
        solutions.inspect(|found| found.iter().for_each(|own| tally.add(own, answer.in_all())));
    match (format, detail) {
        (_, Detail::Summary) => solutions.try_for_each(|solution| solution.map(drop))?,
        (Format::Json, _) => json::open_listing(answer, &mut solutions, out)?,
        (Format::Csv, _) => return csv::write(answer, detail, &mut solutions, out),
        _ => text::listed(answer, &mut solutions, out)?,
    }
    drop(solutions);
    match format {
        Format::Json => json::close_listing(answer, detail, tally.totals(), out),
        Format::Csv => csv::figures(answer, tally.totals(), out),
        _ => text::close_listing(answer, tally.totals().len, detail, out),
    }
}
