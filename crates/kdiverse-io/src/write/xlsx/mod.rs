//! A workbook: a summary, the solutions side by side, and the overview if it was asked for.

mod package;
mod sheet;

use std::io::Write;

use package::Package;
use sheet::{Cell, Sheet, Style};

use super::narrative::{self, capitalised};
use super::summary::{self, Column};
use super::{Detail, write_failed};
use crate::job::Subject;
use crate::job::explain::explain;
use crate::{Answer, Result};

pub(super) fn write(answer: &Answer, detail: Detail, out: &mut dyn Write) -> Result<()> {
    let columns = if detail == Detail::Summary { Vec::new() } else { summary::columns(answer) };
    let titled: Vec<Titled> =
        (1..).zip(&columns).map(|(number, column)| (format!("#{number}"), &column.solution[..])).collect();
    let mut book = Package::new();
    write_summary(answer, &columns, &mut book)?;
    if detail != Detail::Summary {
        write_comparison("Comparison", answer, &titled, &mut book)?;
    }
    if let Some(extremes) = &answer.extremes {
        let names = answer.problem.subject.extreme_names().map(|name| capitalised(&name));
        let titled: Vec<Titled> = names.into_iter().zip(extremes.iter().map(Vec::as_slice)).collect();
        write_comparison("Extremes", answer, &titled, &mut book)?;
        write_overview(answer, &mut book)?;
    }
    out.write_all(&book.finish()?).map_err(write_failed)
}

type Titled<'a> = (String, &'a [u32]);

fn headings<T: Into<String>>(titles: impl IntoIterator<Item = T>) -> impl Iterator<Item = Cell> {
    titles.into_iter().map(|title| Cell::text(title).styled(Style::Heading))
}

fn write_summary(answer: &Answer, columns: &[Column], book: &mut Package) -> Result<()> {
    let mut sheet = Sheet::document(book, "Summary")?;
    sheet.row([Cell::text(summary::headline(answer)).styled(Style::Title)])?;
    let paragraphs = [
        Some(narrative::introduction(answer)),
        Some(narrative::measure(answer)),
        answer.advice(),
        summary::assumed(answer),
    ];
    paragraphs.into_iter().flatten().try_for_each(|paragraph| sheet.paragraph(paragraph))?;
    sheet.row([])?;
    for (name, value) in narrative::key_figures(answer) {
        sheet.row([Cell::text(name), Cell::number(value)])?;
    }
    for (number, column) in (1..).zip(columns) {
        let (names, values): (Vec<_>, Vec<_>) =
            narrative::solution_figures(answer, &column.solution).into_iter().unzip();
        if number == 1 {
            sheet.row([])?;
            sheet.row(headings(["Solution", "Times chosen"]).chain(headings(names)))?;
        }
        let lead = [Cell::text(format!("#{number}")), Cell::number(column.times)];
        sheet.row(lead.into_iter().chain(values.into_iter().map(Cell::number)))?;
    }
    if let Some(worth) = answer.worth.filter(|_| !answer.each_k.is_empty()) {
        sheet.row([])?;
        sheet.row(headings(["k".into(), format!("Best {}", summary::value_name(answer))]))?;
        for (k, &value) in (1..).zip(&answer.each_k) {
            sheet.row([Cell::number(k), Cell::number(worth.digits(value))])?;
        }
    }
    sheet.finish()
}

/// A row for each left agent or order, or else for each element in use, and a column for each solution.
fn write_comparison(
    name: &'static str,
    answer: &Answer,
    solutions: &[Titled],
    book: &mut Package,
) -> Result<()> {
    let subject = &*answer.problem.subject;
    let rows: Vec<u32> = match subject.row_names() {
        Some(names) => (0..names.len() as u32).collect(),
        None => {
            let mut is_used = vec![false; subject.element_count()];
            solutions.iter().flat_map(|entry| entry.1).for_each(|&element| is_used[element as usize] = true);
            (0..).zip(is_used).filter(|entry| entry.1).map(|entry| entry.0).collect()
        }
    };
    let titles = row_titles(subject).into_iter().chain(["Differs".into()]);
    let titles: Vec<Cell> = headings(titles.chain(solutions.iter().map(|entry| entry.0.clone()))).collect();
    let mut sheet = Sheet::table(book, name, titles, row_titles(subject).len(), rows.len())?;

    // Rows rise with elements, so each solution is read once, from its start.
    let row_of = |element: u32| subject.cell(element).map_or(element, |cell| cell.0);
    let mut unread: Vec<&[u32]> = solutions.iter().map(|entry| entry.1).collect();
    for row in rows {
        answer.question.monitor.check().map_err(explain)?;
        let mut held = Vec::with_capacity(unread.len());
        for rest in &mut unread {
            let count = rest.iter().take_while(|&&element| row_of(element) == row).count();
            held.extend(rest.split_off(..count));
        }
        let differs = Cell::text(if held.iter().any(|&own| own != held[0]) { "yes" } else { "no" });
        let cells = held.iter().map(|&own| {
            let names: Vec<_> =
                own.iter().filter_map(|&element| subject.cell(element)).map(|cell| cell.1).collect();
            let cell = if names.len() < own.len() { Cell::number(1) } else { Cell::text(names.join(" + ")) };
            cell.styled(if own == held[0] { Style::Plain } else { Style::Changed })
        });
        sheet.row(row_cells(subject, row).into_iter().chain([differs]).chain(cells))?;
    }
    sheet.finish()
}

fn row_titles(subject: &Subject) -> Vec<String> {
    let titles: &[&str] = match subject {
        Subject::Cut(cut) if cut.cuts_vertices => &["Vertex", "Capacity"],
        Subject::Cut(_) => &["From", "To", "Index", "Capacity"],
        Subject::Match(market) => &[&market.titles[0]],
        Subject::Poset(_) => &["Element"],
        Subject::Lattice(..) => &["Order"],
    };
    titles.iter().copied().map(capitalised).collect()
}

fn row_cells(subject: &Subject, row: u32) -> Vec<Cell> {
    let Subject::Cut(cut) = subject else {
        return vec![
            subject
                .row_names()
                .map_or_else(|| Cell::text(subject.label(row)), |names| Cell::text(names.get(row))),
        ];
    };
    let capacity = Cell::number(cut.amount(cut.capacity(&[row])));
    if cut.cuts_vertices {
        return vec![Cell::text(cut.node_label(row)), capacity];
    }
    let (tail, head) = cut.problem.network().ends(row as usize);
    vec![Cell::text(cut.node_label(tail)), Cell::text(cut.node_label(head)), Cell::number(row), capacity]
}

fn write_overview(answer: &Answer, book: &mut Package) -> Result<()> {
    let (subject, groups) = (&*answer.problem.subject, summary::overview(answer));
    let height = groups.iter().map(|group| group.1.len()).max().unwrap_or(0);
    let titles = headings(groups.iter().map(|group| &group.0)).collect();
    let mut sheet = Sheet::table(book, "Overview", titles, 0, height)?;
    for row in 0..height {
        let label =
            |elements: &[u32]| elements.get(row).map_or(String::new(), |&element| subject.label(element));
        sheet.row(groups.iter().map(|group| Cell::text(label(&group.1))))?;
    }
    sheet.finish()
}
