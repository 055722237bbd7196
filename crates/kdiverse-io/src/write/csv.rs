//! CSV: a row for each member of each solution.

use std::borrow::Cow;
use std::io::Write;

use kdiverse::Side;

use super::listing::Totals;
use super::{Detail, SolutionStream, write_failed};
use crate::job::Subject;
use crate::number::Decimal;
use crate::wording::terminal_safe;
use crate::{Answer, Error, Result};

pub(super) fn write(
    answer: &Answer,
    detail: Detail,
    solutions: &mut SolutionStream,
    out: &mut dyn Write,
) -> Result<()> {
    if detail == Detail::Summary {
        return figures(answer, Totals::of(answer), out);
    }
    let (subject, mut table) = (&*answer.problem.subject, csv::Writer::from_writer(out));
    table.write_record(header(subject)).map_err(failed)?;
    for (number, solution) in (1u64..).zip(solutions) {
        let number = number.to_string();
        for element in solution? {
            table
                .write_field(&number)
                .and_then(|()| write_member(subject, element, &mut table))
                .map_err(failed)?;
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

fn header(subject: &Subject) -> &'static [&'static str] {
    match subject {
        Subject::Cut(cut) if cut.cuts_vertices => &["solution", "vertex", "capacity"],
        Subject::Cut(_) => &["solution", "index", "from", "to", "capacity"],
        Subject::Match(_) => &["solution", "left", "right", "left_rank", "right_rank"],
        Subject::Poset(_) => &["solution", "element"],
        Subject::Lattice(..) => &["solution", "order", "value"],
    }
}

fn write_member(subject: &Subject, element: u32, table: &mut csv::Writer<&mut dyn Write>) -> csv::Result<()> {
    let (mut first, mut second) = (itoa::Buffer::new(), itoa::Buffer::new());
    let mut row = |cells: &[Cow<'_, str>]| {
        cells.iter().try_for_each(|cell| table.write_field(inert(cell).as_bytes()))?;
        table.write_record(None::<&[u8]>)
    };
    match subject {
        Subject::Cut(cut) => {
            let (names, capacity) = (&cut.graph.names, cut.amount(cut.capacity(&[element])).into());
            if cut.cuts_vertices {
                return row(&[names.get(element), capacity]);
            }
            let (tail, head) = cut.problem.network().ends(element as usize);
            row(&[first.format(element).into(), names.get(tail), names.get(head), capacity])
        }
        Subject::Match(subject) => {
            let (left, right) = subject.market.pair(element);
            let [given, returned] = [Side::Left, Side::Right].map(|side| subject.market.rank(element, side));
            row(&[
                subject.names[0].get(left),
                subject.names[1].get(right),
                first.format(given).into(),
                second.format(returned).into(),
            ])
        }
        Subject::Poset(names) => row(&[names.get(element)]),
        Subject::Lattice(named, lattice) => {
            let (order, position) = lattice.choice(element);
            row(&[named.orders.get(order), named.values[order as usize].get(position)])
        }
    }
}

/// A spreadsheet would run a cell that starts like a formula, so that gets an apostrophe in front.
fn inert(cell: &str) -> Cow<'_, str> {
    let safe = terminal_safe(cell);
    let is_formula = safe.trim_start().starts_with(['=', '+', '-', '@']) && Decimal::parse(&safe).is_none();
    if is_formula { format!("'{safe}").into() } else { safe }
}

fn failed(error: csv::Error) -> Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => write_failed(error),
        other => Error::new(crate::ErrorKind::Internal, format!("cannot write a row: {other:?}")),
    }
}
