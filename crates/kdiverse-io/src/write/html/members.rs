//! The elements that some solution on the page holds. The page numbers them from 0, in their own order.

use serde::Serialize;

use super::columns::Column;
use crate::problems::{self, Role, Subject, unused};
use crate::text::number::format_signed;
use crate::{Answer, Cell, Costs};

/// Short of `--full`, the elements that no solution holds are named, for the search, only up to so many.
const MOST_UNUSED: usize = 50_000;

pub(super) struct Members<'a> {
    subject: &'a dyn Subject,
    added_up: Option<&'a Costs>,
    pub elements: Vec<u32>,
    /// For each element of the problem, its number as a member, unless all solutions or none hold it.
    varying: Vec<Option<u32>>,
}

/// Some elements, with what is known about each.
#[derive(Serialize)]
pub(super) struct Catalogue {
    /// Empty where grids name them.
    labels: Vec<String>,
    columns: Vec<Column>,
}

/// A way to arrange the members in rows.
#[derive(Serialize)]
pub(super) struct Grid {
    title: String,
    noun: String,
    names: Vec<String>,
    columns: Vec<Column>,
    /// The row of each member.
    owners: Vec<u32>,
    opposite: Option<usize>,
    /// What each member puts in its row, unless that is its row in the opposite grid.
    entries: Vec<String>,
    /// The rank that each member has in its row, or 0 if it is not on that row's list.
    ranks: Option<Vec<u32>>,
    vacant: &'static str,
}

impl<'a> Members<'a> {
    pub fn of<'s>(answer: &'a Answer, solutions: impl Iterator<Item = &'s [u32]>) -> Self {
        let (subject, added_up) = (answer.subject(), answer.added_up().map(|own| own.0));
        let (mut uses, mut count) = (vec![0u32; subject.element_count()], 0);
        for solution in solutions {
            solution.iter().for_each(|&element| uses[element as usize] += 1);
            count += 1;
        }
        let elements: Vec<u32> =
            (0..).zip(&uses).filter(|(_, uses)| **uses > 0).map(|entry| entry.0).collect();
        let mut varying = vec![None; uses.len()];
        for (member, &element) in (0..).zip(&elements) {
            varying[element as usize] = (uses[element as usize] < count).then_some(member);
        }
        Self { subject, added_up, elements, varying }
    }

    /// Those of a solution that not all have, as steps.
    pub fn own(&self, solution: &[u32]) -> Vec<u32> {
        steps(solution.iter().filter_map(|&element| self.varying[element as usize]))
    }

    /// Those that all have, as steps.
    pub fn common(&self) -> Vec<u32> {
        let numbered = (0..).zip(&self.elements);
        steps(numbered.filter(|(_, element)| self.varying[**element as usize].is_none()).map(|own| own.0))
    }

    pub fn catalogue(&self) -> Catalogue {
        if self.subject.grids().is_empty() {
            return self.labelled(&self.elements);
        }
        let rosters = self.subject.rosters();
        let figures = rosters.iter().flat_map(|own| &own.figures);
        let columns = figures.map(|column| Column::of(column, self.elements.iter().copied())).collect();
        Catalogue { labels: Vec::new(), columns }
    }

    /// The other elements, so that a search can tell one in no solution from one that is not in the input.
    /// `None` if they are too many. Grids have a row for every name anyway.
    pub fn unused(&self, is_full: bool) -> Option<Catalogue> {
        let count = if self.subject.grids().is_empty() { self.subject.element_count() } else { 0 };
        let used = &self.elements[..count.min(self.elements.len())];
        let others = || Vec::from_iter(unused(count, used.iter().copied()));
        (is_full || count - used.len() <= MOST_UNUSED).then(|| self.labelled(&others()))
    }

    fn labelled(&self, elements: &[u32]) -> Catalogue {
        let heads = self.subject.row_heads().into_iter().map(problems::Column::titled);
        let mut columns: Vec<_> = heads.chain(self.subject.shown()).collect();
        if let Some(costs) = self
            .added_up
            .filter(|own| !columns.iter().any(|column| column.key.eq_ignore_ascii_case(&own.field)))
        {
            let amount = move |element| {
                costs.of(element).map_or(Cell::Blank, |own| Cell::Amount(format_signed(own, costs.scale)))
            };
            columns.push(problems::Column::new(costs.field.clone(), Role::Shown, amount));
        }
        // The label says which element it is, so these matter least.
        columns.sort_by_key(|own| own.role == Role::Identity);
        let columns = columns.iter().map(|own| Column::of(own, elements.iter().copied()));
        let labels = elements.iter().map(|&element| self.subject.typeset_label(element)).collect();
        Catalogue { labels, columns: columns.collect() }
    }

    pub fn grids(&self) -> Vec<Grid> {
        self.subject.grids().iter().map(|grid| self.grid(grid)).collect()
    }

    fn grid(&self, grid: &problems::Grid<'_>) -> Grid {
        let each = || self.elements.iter().copied();
        let is_unlisted = |element| grid.is_unlisted.as_ref().is_some_and(|own| own(element));
        let ranks =
            grid.rank.as_ref().map(|rank| each().map(|own| if is_unlisted(own) { 0 } else { rank(own) }));
        Grid {
            title: grid.title.into(),
            noun: grid.noun(),
            names: grid.rows.iter().map(Into::into).collect(),
            columns: grid.shown.iter().map(|column| Column::of(column, 0..grid.rows.len() as u32)).collect(),
            owners: each().map(&grid.row_of).collect(),
            opposite: grid.opposite,
            entries: each().filter(|_| grid.opposite.is_none()).map(|own| grid.phrase(own).into()).collect(),
            ranks: ranks.map(Iterator::collect),
            vacant: grid.vacant,
        }
    }
}

/// Rising numbers as the steps between them, which take far fewer digits.
fn steps(rising: impl Iterator<Item = u32>) -> Vec<u32> {
    rising.scan(0, |last, number| Some(number - std::mem::replace(last, number))).collect()
}
