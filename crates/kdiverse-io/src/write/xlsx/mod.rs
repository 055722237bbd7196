//! A workbook: a summary, any rosters, the solutions side by side, and the overview if it was asked for.

mod comparison;
mod front;
mod sheet;

use std::io::Write;

use comparison::{Titled, write_comparison};
use sheet::{Book, Cell, Sheet, headings};

use super::format::{Detail, write_failed};
use super::summary::{self, Shown};
use super::tables;
use crate::explain::explain;
use crate::problems::{Rosters, Table};
use crate::wording::capitalised;
use crate::{Answer, Result};

pub(crate) fn write(answer: &Answer, detail: Detail, out: &mut dyn Write) -> Result<()> {
    let mut shown = if detail == Detail::Summary { Vec::new() } else { summary::shown(answer) };
    let featured = shown.iter().position(|own| own.number == answer.featured_number());
    featured.into_iter().for_each(|at| shown[..=at].rotate_right(1));
    let titled: Vec<Titled> = shown.iter().map(|own| (format!("#{}", own.number), &own.solution)).collect();
    let (rosters, mut book) = (answer.subject().rosters(), Book::new()?);
    let are_telling = rosters.as_ref().is_some_and(Rosters::are_telling);
    let tabled = if are_telling { tables::tabled(answer, &shown, detail) } else { &[] };
    front::write_summary(answer, &shown, tabled.len(), &mut book)?;
    rosters.iter().try_for_each(|rosters| write_rosters(answer, rosters, tabled, &mut book))?;
    // The rosters of a lone assignment leave nothing to compare.
    if shown.len() > usize::from(answer.subject().announces().is_some()) {
        write_comparison("Comparison", answer, &titled, &mut book)?;
    }
    if let Some(rosters) = rosters.as_ref().filter(|_| !are_telling) {
        for (index, own) in tables::tabled(answer, &shown, detail).iter().enumerate() {
            write_tables(
                answer,
                rosters.unplaced(&own.solution, answer.is_narrowed()),
                (index > 0).then_some(own),
                &mut book,
            )?;
        }
    }
    write_rolls(answer, &titled, &mut book)?;
    write_trade_off(answer, &mut book)?;
    if let Some(extremes) = &answer.extremes {
        let names = answer.subject().extreme_names().map(|name| capitalised(&name));
        write_comparison(
            "Extremes",
            answer,
            &names.into_iter().zip(extremes).collect::<Vec<_>>(),
            &mut book,
        )?;
        let label = |&element: &u32| Cell::text(answer.subject().label(element));
        write_lists("Overview", &summary::overview(answer), label, &mut book)?;
    }
    out.write_all(&book.finish()?).map_err(write_failed)
}

/// The first solution's sheets, those about the whole answer, and the other solutions' under their numbers.
fn write_rosters<'a>(
    answer: &Answer,
    rosters: &'a Rosters<'_>,
    tabled: &'a [Shown],
    book: &mut Book,
) -> Result<()> {
    let of_solution = |own: &'a Shown| {
        tables::of_solution(rosters, own)
            .into_iter()
            .chain(rosters.unplaced(&own.solution, answer.is_narrowed()))
    };
    if let Some(first) = tabled.first() {
        write_tables(answer, of_solution(first).chain(tables::chances(answer, rosters)), None, book)?;
    }
    write_tables(answer, tables::reasons(answer), None, book)?;
    tabled.iter().skip(1).try_for_each(|own| write_tables(answer, of_solution(own), Some(own), book))
}

/// A sheet for each table, with the number of the solution that they are of, unless that is the first.
fn write_tables<'a>(
    answer: &Answer,
    tables: impl IntoIterator<Item = Table<'a>>,
    later: Option<&Shown>,
    book: &mut Book,
) -> Result<()> {
    let ending = later.map_or(String::new(), |own| format!(" #{}", own.number));
    tables.into_iter().try_for_each(|table| {
        answer.question.monitor.check().map_err(explain)?;
        Sheet::write_table(book, &table, &ending)
    })
}

/// A column for each list that goes with each solution, if there are any.
fn write_rolls(answer: &Answer, solutions: &[Titled], book: &mut Book) -> Result<()> {
    let mut lists = Vec::new();
    for (title, solution) in solutions {
        answer.question.monitor.check().map_err(explain)?;
        let rolls = answer.rolls(solution, false).into_iter();
        lists.extend(rolls.map(|roll| (format!("{title}, {}", roll.heading), roll.items)));
    }
    if answer.subject().announces().is_some() && lists.iter().all(|list| list.1.is_empty()) {
        return Ok(());
    }
    write_lists("Lists", &lists, |name| name.clone().into(), book)
}

/// A sheet with a column for each headed list, if there are any.
fn write_lists<T>(
    name: &str,
    lists: &[(String, Vec<T>)],
    cell: impl Fn(&T) -> Cell,
    book: &mut Book,
) -> Result<()> {
    let Some(height) = lists.iter().map(|list| list.1.len()).max() else { return Ok(()) };
    let mut sheet =
        Sheet::table(book, name, headings(lists.iter().map(|list| &list.0)).collect(), 0, height)?;
    (0..height)
        .try_for_each(|row| sheet.row(lists.iter().map(|list| list.1.get(row).map_or(Cell::text(""), &cell))))
}

fn write_trade_off(answer: &Answer, book: &mut Book) -> Result<()> {
    let rows = summary::trade_off(answer);
    let Some((titles, corners)) = rows.split_first() else { return Ok(()) };
    let titles = headings(titles.iter().map(|title| capitalised(title))).collect();
    let mut sheet = Sheet::table(book, "Trade-off", titles, 0, corners.len())?;
    corners.iter().try_for_each(|corner| sheet.row(corner.iter().map(Cell::number)))
}
