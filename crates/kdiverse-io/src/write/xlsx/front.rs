//! The sheet "Summary". For a round, its first page is for whoever is handed the rosters, and the method comes after.

use super::sheet::{Book, Cell, Sheet, Style, headings};
use crate::problems::Figure;
use crate::sentence::say;
use crate::wording::{joined, quoted};
use crate::write::narrative;
use crate::write::summary::{self, Shown};
use crate::{Answer, Result};

/// The first `tabled` of the `columns` have rosters.
pub(super) fn write_summary(
    answer: &Answer,
    columns: &[Shown],
    tabled: usize,
    book: &mut Book,
) -> Result<()> {
    let (mut sheet, mut guide) = (Sheet::document(book, "Summary")?, guide(answer, tabled, columns));
    if let Some((first, rest)) = summary::news(answer).split_first() {
        sheet.row([Cell::text(first).styled(Style::Title)])?;
        rest.iter().try_for_each(|line| sheet.paragraph(line.clone()))?;
        write_outcome(answer, &mut sheet)?;
        if tabled > 0 {
            sheet.section("The sheets")?;
            sheets(answer, &columns[0])
                .into_iter()
                .chain(guide.take())
                .try_for_each(|line| sheet.paragraph(line))?;
        }
        sheet.end_page()?;
        sheet.section("How it was chosen")?;
        sheet.paragraph(format!("{}.", summary::headline(answer)))?;
        summary::draw(answer).into_iter().try_for_each(|line| sheet.paragraph(line))?;
    } else {
        sheet.row([Cell::text(summary::headline(answer)).styled(Style::Title)])?;
        summary::outcome(answer).into_iter().try_for_each(|line| sheet.paragraph(line))?;
    }
    let paragraphs = [
        Some(narrative::introduction(answer)),
        guide,
        narrative::measure(answer),
        answer
            .question
            .trade_off
            .then(|| format!("The sheet \"Trade-off\": {}", summary::on_trade_off(answer))),
    ];
    let closing = narrative::advice(answer).into_iter().chain(summary::assumed(answer));
    paragraphs.into_iter().flatten().chain(closing).try_for_each(|paragraph| sheet.paragraph(paragraph))?;
    sheet.row([])?;
    for Figure { name, value } in narrative::key_figures(answer) {
        sheet.row([Cell::text(name), Cell::number(value)])?;
    }
    // The first page has a lone assignment's figures already.
    let columns = if columns.len() == 1 && answer.subject().announces().is_some() { &[] } else { columns };
    // Repeats of a lone solution go without saying.
    let are_several = columns.len() > 1;
    for (index, column) in columns.iter().enumerate() {
        let (names, values): (Vec<_>, Vec<_>) = narrative::solution_figures(answer, &column.solution.members)
            .into_iter()
            .map(|figure| (figure.name, figure.value))
            .unzip();
        if index == 0 {
            sheet.row([])?;
            let times = are_several.then_some("Times chosen");
            sheet.titles(headings(["Solution"].into_iter().chain(times)).chain(headings(names)))?;
        }
        let times = are_several.then(|| Cell::number(column.also.len() + 1));
        let lead = [Cell::text(format!("#{}", column.number))].into_iter().chain(times);
        sheet.row(lead.chain(values.into_iter().map(Cell::number)))?;
    }
    if are_several && answer.subject().announces().is_none() {
        let outcome = |own: &Shown| summary::outcome_of(answer, Some(own.number), &own.solution);
        for (index, line) in columns.iter().flat_map(outcome).enumerate() {
            if index == 0 {
                sheet.row([])?;
            }
            sheet.paragraph(line)?;
        }
    }
    if are_several && columns.iter().any(|own| !own.also.is_empty()) {
        sheet.row([])?;
        columns.iter().filter_map(summary::repeats).try_for_each(|line| sheet.paragraph(line))?;
    }
    if !answer.found.each_k.is_empty() {
        sheet.row([])?;
        sheet.titles(headings(["k".into(), format!("Best {}", answer.value_name())]))?;
        for (k, &value) in (1..).zip(&answer.found.each_k) {
            sheet.row([Cell::number(k), Cell::number(answer.digits(value))])?;
        }
    }
    Ok(())
}

/// How ties fell, and the figures of the featured solution.
fn write_outcome(answer: &Answer, sheet: &mut Sheet<'_>) -> Result<()> {
    let Some((number, solution)) = answer.featured() else { return Ok(()) };
    if let Some(seed) = answer.subject().seed() {
        sheet
            .paragraph(format!("Ties were settled by lot, with seed {seed}, and never by who came first."))?;
    }
    if answer.drawn().is_some() {
        sheet.paragraph(format!("This is #{number} of {}, drawn by lot.", answer.solutions.len()))?;
    }
    sheet.section("In numbers")?;
    let mut figures = narrative::solution_figures(answer, &solution.members).into_iter();
    figures.try_for_each(|Figure { name, value }| sheet.row([Cell::text(name), Cell::number(value)]))
}

/// What a round's main sheets hold.
fn sheets(answer: &Answer, first: &Shown) -> Vec<String> {
    let when = if answer.subject().period_names().is_empty() { "" } else { ", in each period" };
    let mut lines = vec![
        format!(r#""By person" says where each person goes{when}. A rank of 1 is their first choice."#),
        format!(r#""By place" says who comes to each place{when}, and ends with anyone who has none."#),
        r#""Loads" says how many people each place has, and how many it can take."#.into(),
    ];
    let rosters = answer.subject().rosters();
    let lacks = Vec::from_iter(
        rosters
            .iter()
            .flat_map(|own| own.unplaced(&first.solution, answer.is_narrowed()))
            .map(|own| quoted(&own.name)),
    );
    let say = if lacks.len() == 1 { "says" } else { "say" };
    lines.extend((!lacks.is_empty()).then(|| format!("{} {say} who lacks a place, and why.", joined(lacks))));
    let chances = r#""Chances" says how likely each person was to get each place in the draw."#;
    lines.extend(answer.drawn().map(|_| chances.into()));
    lines
}

/// Which sheets hold which solutions, if there are several.
fn guide(answer: &Answer, tabled: usize, columns: &[Shown]) -> Option<String> {
    let lead = format!(
        r#"The sheets "By person" and "By place" hold #{}, and "Comparison" has all the solutions side by side."#,
        answer.featured_number()
    );
    let others = match tabled {
        _ if tabled == 0 || columns.len() < 2 => return None,
        all if all == columns.len() => say!("The others have the same sheets under their numbers."),
        1 => say!("With `--full` the others have such sheets too."),
        some => {
            say!(
                "Those up to #{} have the same sheets under their numbers, and with `--full` all do.",
                columns[some - 1].number
            )
        }
    };
    Some(format!("{lead} {}", answer.worded(&others)))
}
