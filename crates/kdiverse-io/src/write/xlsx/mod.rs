//! A workbook: a summary, the solutions side by side, and the overview if it was asked for.

mod sheet;

use std::io::Write;

use foldhash::HashSet;
use sheet::{Book, Cell, Sheet, Style};

use super::format::{Detail, write_failed};
use super::narrative::{self, capitalised};
use super::summary::{self, Distinct};
use crate::explain::explain;
use crate::problems::{Column, Figure, Grid, Role, TitledColumn};
use crate::{Answer, Result};

pub(crate) fn write(answer: &Answer, detail: Detail, out: &mut dyn Write) -> Result<()> {
    let columns = if detail == Detail::Summary { Vec::new() } else { summary::distinct(answer) };
    let titled: Vec<Titled> =
        (1..).zip(&columns).map(|(number, column)| (format!("#{number}"), &column.solution[..])).collect();
    let mut book = Book::new()?;
    write_summary(answer, &columns, &mut book)?;
    if detail != Detail::Summary {
        write_comparison("Comparison", answer, &titled, &mut book)?;
        write_rolls(answer, &titled, &mut book)?;
    }
    write_trade_off(answer, &mut book)?;
    if let Some(extremes) = &answer.extremes {
        let names = answer.subject().extreme_names().map(|name| capitalised(&name));
        let titled: Vec<Titled> = names.into_iter().zip(extremes.iter().map(Vec::as_slice)).collect();
        write_comparison("Extremes", answer, &titled, &mut book)?;
        let label = |&element: &u32| Cell::text(answer.subject().label(element));
        write_lists("Overview", &summary::overview(answer), label, &mut book)?;
    }
    out.write_all(&book.finish()?).map_err(write_failed)
}

type Titled<'a> = (String, &'a [u32]);

fn headings<T: Into<String>>(titles: impl IntoIterator<Item = T>) -> impl Iterator<Item = Cell> {
    titles.into_iter().map(|title| Cell::text(title).styled(Style::Heading))
}

fn write_summary(answer: &Answer, columns: &[Distinct], book: &mut Book) -> Result<()> {
    let mut sheet = Sheet::document(book, "Summary")?;
    sheet.row([Cell::text(summary::headline(answer)).styled(Style::Title)])?;
    let paragraphs = [
        Some(narrative::introduction(answer)),
        Some(narrative::measure(answer)),
        answer
            .question
            .trade_off
            .then(|| format!("The sheet \"Trade-off\": {}", summary::on_trade_off(answer))),
        answer.advice(),
        summary::assumed(answer),
    ];
    paragraphs.into_iter().flatten().try_for_each(|paragraph| sheet.paragraph(paragraph))?;
    sheet.row([])?;
    for Figure { name, value } in narrative::key_figures(answer) {
        sheet.row([Cell::text(name), Cell::number(value)])?;
    }
    for (number, column) in (1..).zip(columns) {
        let (names, values): (Vec<_>, Vec<_>) = narrative::solution_figures(answer, &column.solution)
            .into_iter()
            .map(|figure| (figure.name, figure.value))
            .unzip();
        if number == 1 {
            sheet.row([])?;
            sheet.row(headings(["Solution", "Times chosen"]).chain(headings(names)))?;
        }
        let lead = [Cell::text(format!("#{number}")), Cell::number(column.times)];
        sheet.row(lead.into_iter().chain(values.into_iter().map(Cell::number)))?;
    }
    if !answer.found.each_k.is_empty() {
        sheet.row([])?;
        sheet.row(headings(["k".into(), format!("Best {}", answer.value_name())]))?;
        for (k, &value) in (1..).zip(&answer.found.each_k) {
            sheet.row([Cell::number(k), Cell::number(answer.digits(value))])?;
        }
    }
    Ok(())
}

/// The rows of the problem's grid, or else a row for each element in use, and a column for each solution.
fn write_comparison(
    name: &'static str,
    answer: &Answer,
    solutions: &[Titled],
    book: &mut Book,
) -> Result<()> {
    let (subject, grids) = (answer.subject(), answer.subject().grids());
    let grid = grids.first();
    let (rows, own_heads): (Vec<u32>, Vec<_>) = match grid {
        Some(&Grid { title, rows, .. }) => {
            let name = Column::new(title, Role::Identity, move |row| crate::Cell::Text(rows.get(row)));
            ((0..rows.len() as u32).collect(), vec![name.titled()])
        }
        None => {
            let heads = subject.row_heads().into_iter().map(Column::titled).chain(subject.shown());
            let held: HashSet<u32> = solutions.iter().flat_map(|own| own.1).copied().collect();
            ((0..subject.element_count() as u32).filter(|own| held.contains(own)).collect(), heads.collect())
        }
    };
    let shown = grid.into_iter().flat_map(|grid| &grid.shown);
    let heads: Vec<&TitledColumn<'_>> = own_heads.iter().chain(shown).collect();
    let titles = heads.iter().map(|head| narrative::heading(head));
    let titles = titles.chain(["Differs".into()]).chain(solutions.iter().map(|(title, _)| title.clone()));
    let mut sheet = Sheet::table(book, name, headings(titles).collect(), heads.len(), rows.len())?;

    // Rows rise with elements, so each solution is read once, from its start.
    let row_of = |element: u32| grid.map_or(element, |grid| (grid.row_of)(element));
    let content = |own: &[u32]| match grid {
        Some(grid) => Cell::text(own.iter().copied().map(&grid.entry).collect::<Vec<_>>().join(" + ")),
        None if own.is_empty() => Cell::text(""),
        None => Cell::number(1),
    };
    let mut unread: Vec<&[u32]> = solutions.iter().map(|&(_, solution)| solution).collect();
    for row in rows {
        answer.question.monitor.check().map_err(explain)?;
        let mut held = Vec::with_capacity(unread.len());
        for rest in &mut unread {
            let count = rest.iter().take_while(|&&element| row_of(element) == row).count();
            held.extend(rest.split_off(..count));
        }
        let differs = Cell::text(if held.iter().any(|&own| own != held[0]) { "yes" } else { "no" });
        let cells = held
            .iter()
            .map(|&own| content(own).styled(if own == held[0] { Style::Plain } else { Style::Changed }));
        sheet.row(heads.iter().map(|head| (head.cell)(row).into()).chain([differs]).chain(cells))?;
    }
    Ok(())
}

/// A column for each list that goes with each solution, if there are any.
fn write_rolls(answer: &Answer, solutions: &[Titled], book: &mut Book) -> Result<()> {
    let mut lists = Vec::new();
    for (title, solution) in solutions {
        answer.question.monitor.check().map_err(explain)?;
        let rolls = answer.rolls(solution).into_iter();
        lists.extend(rolls.map(|roll| (format!("{title}, {}", roll.heading), roll.items)));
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
