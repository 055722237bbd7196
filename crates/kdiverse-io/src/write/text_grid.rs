//! Solutions side by side, as rows of text.

use crate::Answer;
use crate::problems::{Grid, Solution, period_title, slots};
use crate::wording::capitalised;

/// The rows in which any solution has more than what all share, rising.
pub(super) fn differing(grid: &Grid<'_>, solutions: &[(String, &Solution)], shared: &Solution) -> Vec<u32> {
    let mut differs = vec![false; grid.rows.len()];
    for (element, _) in solutions.iter().flat_map(|own| own.1.apart_from(shared)) {
        differs[(grid.row_of)(element) as usize] = true;
    }
    (0..).zip(differs).filter_map(|(row, differs)| differs.then_some(row)).collect()
}

/// Titles, these rows, a line for the `hidden` others, and each solution's figures. Periods go across for one
/// solution, and down for several.
pub(super) fn side_by_side(
    answer: &Answer,
    grid: &Grid<'_>,
    solutions: &[(String, &Solution)],
    rows: &[u32],
    hidden: usize,
) -> Vec<Vec<String>> {
    let periods = answer.subject().period_names();
    let (across, down) = if solutions.len() == 1 { (periods, &[][..]) } else { (&[][..], periods) };
    let named = |period: Option<u32>| period.map(|own| period_title(&periods[own as usize]));
    let columns: Vec<_> =
        solutions.iter().flat_map(|own| slots(across).map(move |period| (own, period))).collect();
    let heads = 1 + grid.shown.len() + usize::from(!down.is_empty());
    let line = |mut cells: Vec<String>, rest: &mut dyn Iterator<Item = String>| {
        cells.resize(heads, String::new());
        cells.extend(rest);
        cells.resize(heads + columns.len(), String::new());
        cells
    };

    let shown_titles = [String::new()].into_iter().chain(grid.shown.iter().map(|column| column.key.clone()));
    let mut titles = columns.iter().map(|&((title, _), period)| match named(period) {
        Some(period) => format!("{title}, {period}"),
        None => title.clone(),
    });
    let mut lines = vec![line(shown_titles.collect(), &mut titles)];
    for (row, period) in rows.iter().flat_map(|&row| slots(down).map(move |period| (row, period))) {
        let shown = grid.shown.iter().map(|column| (column.cell)(row).into_text());
        let mut names: Vec<String> = [grid.rows.get(row)].into_iter().chain(shown).map(Into::into).collect();
        if period > Some(0) {
            names.fill(String::new());
        }
        names.extend(named(period).map(|own| capitalised(&own)));
        let mut cells = columns.iter().map(|&(&(_, solution), own)| {
            let held: Vec<_> = grid.held(solution, row, own.or(period)).map(|own| grid.phrase(own)).collect();
            if held.is_empty() { "-".into() } else { held.join(" + ") }
        });
        lines.push(line(names, &mut cells));
    }
    lines.extend((hidden > 0).then(|| line(vec![format!("... and {hidden} more")], &mut std::iter::empty())));
    let footers: Vec<_> =
        solutions.iter().map(|own| answer.subject().footer(&own.1.members, answer.reach())).collect();
    for (at, figure) in footers.first().into_iter().flatten().enumerate() {
        lines.extend((at == 0).then(|| line(Vec::new(), &mut std::iter::empty())));
        lines.push(line(
            vec![figure.name.clone()],
            &mut footers.iter().map(|footer| footer[at].value.clone()),
        ));
    }
    lines
}
