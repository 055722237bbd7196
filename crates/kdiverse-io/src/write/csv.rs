//! CSV: a row for each member of each solution, or for each person.

use std::borrow::Cow;
use std::io::Write;
use std::iter::once;

use super::format::{Detail, SolutionStream, is_sent_singly, write_failed};
use super::summary;
use super::totals::Totals;
use crate::explain::explain;
use crate::problems::{Rosters, Subject, UNPLACED, mean};
use crate::sentence::say;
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
    let (subject, drawn, mut table) = (answer.subject(), answer.drawn(), csv::Writer::from_writer(out));
    let (columns, periods, usage) = (subject.all_columns(), subject.period_names(), answer.solutions.usage());
    let last = (!periods.is_empty()).then_some("period").into_iter().chain(drawn.map(|_| "chance"));
    let titles = ["solution"].into_iter().chain(columns.iter().map(|column| &*column.key)).chain(last);
    table.write_record(titles.map(|title| inert(title).into_owned())).map_err(failed)?;
    let chance = |element: u32| {
        let times = usage[usage.partition_point(|own| own.0 < element)].1;
        mean(times.into(), answer.solutions.len(), 4).map_or(Cell::Blank, Cell::Amount)
    };
    let is_sent_singly = is_sent_singly(answer);
    for (index, solution) in solutions.enumerate().filter(|own| drawn.is_none_or(|drawn| drawn == own.0)) {
        let number = (index + 1).to_string();
        for (element, period) in solution?.timed() {
            let period = period.map(|own| Cell::Text(periods[own as usize].as_str().into()));
            let cells = once(Cell::Text(number.as_str().into()))
                .chain(columns.iter().map(|column| (column.cell)(element)));
            write_row(cells.chain(period).chain(drawn.map(|_| chance(element))), &mut table)?;
        }
        if is_sent_singly {
            table.flush().map_err(write_failed)?;
        }
    }
    table.flush().map_err(write_failed)
}

pub(crate) fn rosters(subject: &dyn Subject) -> Result<Rosters<'_>> {
    subject.rosters().ok_or_else(|| {
        let message = say!(
            "`--format people-csv` has a row for each person, and a {} has no people",
            subject.nouns().solution
        );
        Error::input(message).with_remedy(say!("use `--format csv`"))
    })
}

pub(crate) fn people(answer: &Answer, out: &mut dyn Write) -> Result<()> {
    let mut table = csv::Writer::from_writer(out);
    rows_by_person(answer, &mut |cells| write_row(cells, &mut table))?;
    table.flush().map_err(write_failed)
}

type TakeRow<'a> = dyn FnMut(&mut dyn Iterator<Item = Cell<'_>>) -> Result<()> + 'a;

/// The titles, and then the table by person of the selected solution, or else of each different one.
pub(crate) fn rows_by_person(answer: &Answer, take: &mut TakeRow<'_>) -> Result<()> {
    let (rosters, mut shown) = (rosters(answer.subject())?, summary::shown(answer));
    shown.retain(|own| answer.selected.is_none_or(|number| number == own.number));
    let most_taken = shown.iter().map(|own| rosters.most_taken(&own.solution)).fold(1, usize::max);
    let seed = answer.subject().seed().map_or(Cell::Blank, |seed| Cell::Amount(seed.to_string()));
    for (index, own) in shown.iter().enumerate() {
        answer.question.monitor.check().map_err(explain)?;
        // Programs read the note, so it is the same word for every problem.
        let (people, number) =
            (rosters.by_person(&own.solution, most_taken, UNPLACED), Cell::Whole(own.number as u32));
        if index == 0 {
            let titles = once("solution").chain(people.titles()).chain(["seed"]);
            take(&mut titles.map(|title| Cell::Text(title.into())))?;
        }
        for row in 0..people.len {
            take(&mut once(number.clone()).chain(people.row(row)).chain([seed.clone()]))?;
        }
    }
    Ok(())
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

fn write_row<'a>(
    cells: impl Iterator<Item = Cell<'a>>,
    table: &mut csv::Writer<&mut dyn Write>,
) -> Result<()> {
    for cell in cells {
        let written = match cell {
            Cell::Whole(number) => table.write_field(itoa::Buffer::new().format(number)),
            other => table.write_field(inert(&other.into_text()).as_bytes()),
        };
        written.map_err(failed)?;
    }
    table.write_record(None::<&[u8]>).map_err(failed)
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
