//! The tables of an answer whose solutions give people places, in the order in which documents show them.

use super::format::Detail;
use super::summary::Shown;
use crate::problems::{Rosters, Rows, Table};
use crate::wording::capitalised;
use crate::{Answer, Cell};

/// Short of `--full`, solutions after the first get tables of their own only within these totals.
const MOST_SOLUTIONS: usize = 10;
const MOST_ROSTERS: usize = 40;
const MOST_PAIRS: usize = 200_000;

/// The solutions that get tables of their own.
pub(super) fn tabled<'a>(answer: &Answer, shown: &'a [Shown], detail: Detail) -> &'a [Shown] {
    let pairs = shown.first().map_or(0, |own| own.solution.members.len());
    let rosters = MOST_ROSTERS / answer.subject().period_names().len().max(1);
    let most = rosters.min(MOST_PAIRS / pairs.max(1)).clamp(1, MOST_SOLUTIONS);
    if detail == Detail::Full { shown } else { &shown[..most.min(shown.len())] }
}

pub(super) fn of_solution<'a>(rosters: &'a Rosters<'_>, Shown { solution, .. }: &'a Shown) -> Vec<Table<'a>> {
    let people = rosters.by_person(solution, rosters.most_taken(solution), rosters.vacant);
    let others = rosters.by_place(solution).into_iter().chain(rosters.loads(solution));
    [people].into_iter().chain(others).chain(rosters.moves(solution)).collect()
}

pub(super) fn chances<'a>(answer: &Answer, rosters: &'a Rosters<'_>) -> Option<Table<'a>> {
    answer.drawn()?;
    Some(rosters.chances(&answer.solutions, &answer.featured()?.1))
}

/// For each person in `--why`, a row for what they got and one for each choice.
pub(super) fn reasons(answer: &Answer) -> Option<Table<'_>> {
    let lines = answer.why().iter().flat_map(|why| {
        [None].into_iter().chain(why.choices.iter().map(Some)).map(move |choice| (why, choice))
    });
    let mut rows = Rows::new(lines);
    rows.column("Person", |(why, _)| Cell::Text(why.name.as_str().into()));
    rows.column("Place", |(_, choice)| {
        choice.map_or(Cell::Blank, |own| Cell::Text(own.name.as_str().into()))
    });
    rows.column("Rank", |(_, choice)| choice.map_or(Cell::Blank, |own| Cell::rank(own.rank, !own.is_listed)));
    rows.column("Got it", |(_, choice)| {
        choice.map_or(Cell::Blank, |own| Cell::Text(if own.is_held { "yes" } else { "no" }.into()))
    });
    let worsening = answer.subject().announces().map(|own| own.worsening()).unwrap_or_default();
    rows.column_if_filled(capitalised(&worsening), |(_, choice)| {
        choice.and_then(|own| own.extra_total.clone()).map_or(Cell::Blank, Cell::Amount)
    });
    rows.column("Reason", |(why, choice)| {
        Cell::Text(choice.map_or(&why.outcome, |own| &own.reason).as_str().into())
    });
    Some(rows.named_in_runs("Why", |(why, _)| why.person)).filter(|table| table.len > 0)
}
