//! The sheet with the solutions side by side.

use foldhash::HashSet;

use super::sheet::{Book, Cell, Sheet, Style, headings};
use crate::explain::explain;
use crate::problems::{Column, Grid, Role, Solution, TitledColumn, UNLISTED, slots};
use crate::write::narrative;
use crate::{Answer, Result};

pub(super) type Titled<'a> = (String, &'a Solution);

/// The rows of the problem's grid in each period, or else a row for each element in use. Each solution has a column,
/// and a later one for its ranks if entries are choices.
pub(super) fn write_comparison(
    name: &str,
    answer: &Answer,
    solutions: &[Titled],
    book: &mut Book,
) -> Result<()> {
    let (subject, grids) = (answer.subject(), answer.subject().grids());
    let (grid, periods) = (grids.first(), subject.period_names());
    let (rows, own_heads): (Vec<u32>, Vec<_>) = match grid {
        Some(grid @ &Grid { rows, .. }) => {
            let name = Column::new(grid.noun(), Role::Identity, move |row| crate::Cell::Text(rows.get(row)));
            ((0..rows.len() as u32).collect(), vec![name])
        }
        None => {
            let heads = subject.row_heads().into_iter().map(Column::titled).chain(subject.shown());
            let held: HashSet<u32> = solutions.iter().flat_map(|own| &own.1.members).copied().collect();
            ((0..subject.element_count() as u32).filter(|own| held.contains(own)).collect(), heads.collect())
        }
    };
    let shown = grid.into_iter().flat_map(|grid| &grid.shown);
    let heads: Vec<&TitledColumn<'_>> = own_heads.iter().chain(shown).collect();
    let ranked = grid.filter(|grid| grid.tells_choices);
    let mut titles: Vec<String> = heads.iter().map(|head| narrative::heading(head)).collect();
    titles.extend(periods.first().map(|_| "Period".into()));
    let fixed = titles.len();
    titles.extend(["Differs".into()].into_iter().chain(solutions.iter().map(|own| own.0.clone())));
    titles.extend(ranked.iter().flat_map(|_| solutions).map(|own| format!("Total rank, {}", own.0)));
    let mut sheet =
        Sheet::table(book, name, headings(titles).collect(), fixed, rows.len() * slots(periods).count())?;

    let content = |own: &[u32]| match grid {
        Some(grid) => {
            let entry = |&own: &u32| if grid.tells_choices { (grid.entry)(own) } else { grid.phrase(own) };
            Cell::text(own.iter().map(entry).collect::<Vec<_>>().join(" + "))
        }
        None if own.is_empty() => Cell::text(""),
        None => Cell::number(1),
    };
    for (row, period) in rows.into_iter().flat_map(|row| slots(periods).map(move |period| (row, period))) {
        answer.question.monitor.check().map_err(explain)?;
        let held = solutions.iter().map(|(_, solution)| match grid {
            Some(grid) => grid.held(solution, row, period).collect(),
            None => Vec::from_iter(solution.members.binary_search(&row).ok().map(|_| row)),
        });
        let held: Vec<Vec<u32>> = held.collect();
        let when = period.map(|own| Cell::text(&periods[own as usize]));
        let differs = Cell::text(if held.iter().any(|own| *own != held[0]) { "yes" } else { "no" });
        let cells = held
            .iter()
            .map(|own| content(own).styled(if *own == held[0] { Style::Plain } else { Style::Changed }));
        let ranks = ranked.into_iter().flat_map(|grid| held.iter().map(|own| total_rank(grid, own)));
        sheet.row(
            heads
                .iter()
                .map(|head| (head.cell)(row).into())
                .chain(when)
                .chain([differs])
                .chain(cells)
                .chain(ranks),
        )?;
    }
    Ok(())
}

/// Such as 3, "unlisted" or "3 + unlisted".
fn total_rank(grid: &Grid<'_>, held: &[u32]) -> Cell {
    let Some((rank, is_unlisted)) = grid.rank.as_ref().zip(grid.is_unlisted.as_ref()) else {
        return Cell::text("");
    };
    let (unlisted, listed): (Vec<u32>, Vec<u32>) = held.iter().partition(|&&own| is_unlisted(own));
    let total = listed.iter().map(|&own| u64::from(rank(own))).reduce(|a, b| a + b);
    let parts = total.map(|own| own.to_string()).into_iter().chain(unlisted.iter().map(|_| UNLISTED.into()));
    match total {
        Some(total) if unlisted.is_empty() => Cell::number(total),
        _ => Cell::text(parts.collect::<Vec<_>>().join(" + ")),
    }
}
