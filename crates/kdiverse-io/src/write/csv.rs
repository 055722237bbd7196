//! CSV: a row for each member of each solution.

use std::borrow::Cow;
use std::io::Write;

use super::format::{Detail, SolutionStream, write_failed};
use super::totals::Totals;
use crate::text::number::Decimal;
use crate::text::table::FORMULA_STARTS;
use crate::wording::terminal_safe;
use crate::{Answer, Cell, Error, Result};

pub(crate) fn write(
    answer: &Answer,
    detail: Detail,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    if detail == Detail::Summary {
        return figures(answer, Totals::of(answer), out);
    }
    let (columns, mut table) = (answer.subject().all_columns(), csv::Writer::from_writer(out));
    let titles = ["solution"].into_iter().chain(columns.iter().map(|column| &*column.key));
    table.write_record(titles.map(|title| inert(title).into_owned())).map_err(failed)?;
    for (number, solution) in (1u64..).zip(solutions) {
        let number = number.to_string();
        for element in solution? {
            table.write_field(&number).map_err(failed)?;
            for column in &columns {
                write_cell((column.cell)(element), &mut table).map_err(failed)?;
            }
            table.write_record(None::<&[u8]>).map_err(failed)?;
        }
    }
    table.flush().map_err(write_failed)
}

pub(super) fn figures(answer: &Answer, totals: Totals, out: &mut dyn Write) -> Result<()> {
    let Totals { len, sum, cov, distinct, min_distance } = totals;
    let (measure, optimal) = (answer.measure(), answer.is_optimal());
    let [value, bound, least] = [answer.value(), answer.bound(), min_distance.map(|least| least.to_string())]
        .map(Option::unwrap_or_default);
    let header = "solutions,measure,value,optimal,bound,sum,cov,distinct,min_distance";
    writeln!(out, "{header}\n{len},{measure},{value},{optimal},{bound},{sum},{cov},{distinct},{least}")
        .map_err(write_failed)
}

fn write_cell(cell: Cell<'_>, table: &mut csv::Writer<&mut dyn Write>) -> csv::Result<()> {
    match cell {
        Cell::Whole(number) => table.write_field(itoa::Buffer::new().format(number)),
        other => table.write_field(inert(&other.into_text()).as_bytes()),
    }
}

/// A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe in front.
fn inert(cell: &str) -> Cow<'_, str> {
    let safe = terminal_safe(cell);
    let is_formula = safe.trim_start().starts_with(FORMULA_STARTS) && Decimal::parse(&safe).is_none();
    if is_formula { format!("'{safe}").into() } else { safe }
}

fn failed(error: csv::Error) -> Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => write_failed(error),
        other => Error::new(crate::ErrorKind::Internal, format!("cannot write a row: {other:?}")),
    }
}
