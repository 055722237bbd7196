//! What the page's scripts are given. They number the members from 0, in the order of the elements.

use super::drawing;
use super::literal::{list, nullable, object, steps, text};
use crate::job::curve::evenly;
use crate::problems::{Grid, Role, Roll, Solution, Subject, TitledColumn, period_title};
use crate::sentence::say;
use crate::wording::capitalised;
use crate::write::summary::{self, Shown};
use crate::write::{Detail, narrative};
use crate::{Answer, Result};

/// Short of `--full`, a page holds an even sample of the solutions that keeps within both of these.
const MOST_SOLUTIONS: usize = 2000;
const MOST_MEMBERSHIPS: usize = 2_000_000;
/// The most names in one kind of list, over all the solutions.
const MOST_NAMED: usize = 100_000;

pub(super) fn of(answer: &Answer, all: &[Shown], points: &[(usize, i128)], detail: Detail) -> Result<String> {
    let subject = answer.subject();
    let shown = sample(answer, all, detail);
    let solutions: Vec<&[u32]> = shown.iter().map(|own| &own.solution.members[..]).collect();
    let extremes = answer.extremes.iter().flatten();
    let members =
        Members::of(subject, solutions.iter().copied().chain(extremes.clone().map(|own| &own.members[..])));

    let most_named = if detail == Detail::Full { usize::MAX } else { MOST_NAMED / solutions.len().max(1) };
    let roll = |roll: Roll<'_>| {
        let (heading, count) = (text(capitalised(roll.heading)), roll.items.len().to_string());
        let names = roll.items.into_iter().take(most_named).map(|name| text(name.into_text()));
        object([("heading", heading), ("count", count), ("names", list(names))])
    };
    let entry = |title: &str, times: usize, solution: &Solution| {
        let figures = narrative::solution_figures(answer, &solution.members);
        object([
            ("title", text(title)),
            ("times", times.to_string()),
            ("figures", list(figures.iter().map(|figure| text(&figure.value)))),
            ("own", steps(members.own(&solution.members))),
            ("periods", list(&solution.periods)),
            ("rolls", list(answer.rolls(solution, true).into_iter().map(roll))),
        ])
    };
    let chosen = shown.iter().map(|own| entry(&format!("#{}", own.number), own.times, &own.solution));
    let named = subject.extreme_names().map(|name| capitalised(&name));
    let network = subject.drawing().filter(|_| !solutions.is_empty());
    let network =
        network.map(|network| drawing::of(&network, &members.elements, &solutions, &answer.question.monitor));
    let figure_names = narrative::solution_figures(answer, &answer.solutions.get(0).unwrap_or_default());
    Ok(object([
        ("memberNouns", list([subject.nouns().member, subject.nouns().members].map(text))),
        ("distinct", all.len().to_string()),
        ("figureNames", list(figure_names.iter().map(|figure| text(&figure.name)))),
        ("periodNames", list(subject.period_names().iter().map(|name| text(period_title(name))))),
        ("members", members.described()),
        ("grids", members.grids(subject)),
        ("solutions", list(chosen)),
        ("extremes", list(named.iter().zip(extremes).map(|(name, solution)| entry(name, 1, solution)))),
        ("curve", nullable(curve(answer, points))),
        ("tradeOff", nullable(trade_off(answer))),
        ("network", nullable(network.transpose()?)),
        ("fullOption", text(answer.worded(&say!("`--full`")))),
    ]))
}

fn curve(answer: &Answer, points: &[(usize, i128)]) -> Option<String> {
    let (goal, name) = (answer.goal(), answer.value_name());
    let point = |&(k, value): &(usize, i128)| {
        list([k.to_string(), text(answer.digits(value)), goal.mean_divisor(k as u64).to_string()])
    };
    (points.len() > 1).then(|| {
        object([
            ("name", text(&name)),
            ("meanName", text(goal.mean_name(&name))),
            ("asked", answer.question.k.to_string()),
            ("points", list(points.iter().map(point))),
        ])
    })
}

/// The corners of total capacity against sharing, if they were asked for.
fn trade_off(answer: &Answer) -> Option<String> {
    let mut rows = summary::trade_off(answer).into_iter().map(|row| list(row.map(text)));
    Some(object([
        ("titles", rows.next()?),
        ("corners", list(rows)),
        ("about", text(summary::on_trade_off(answer))),
    ]))
}

/// The solutions that the page has room for.
fn sample<'a>(answer: &Answer, all: &'a [Shown], detail: Detail) -> Vec<&'a Shown> {
    // Each solution has its own periods, even for the members that all share.
    let shared = if answer.subject().period_names().is_empty() { summary::shared(answer).len() } else { 0 };
    let largest = all.iter().map(|own| own.solution.members.len() - shared).max().unwrap_or(0);
    let room = if detail == Detail::Full {
        usize::MAX
    } else {
        (MOST_MEMBERSHIPS / largest.max(1)).clamp(2, MOST_SOLUTIONS)
    };
    evenly(0, all.len().saturating_sub(1), room).into_iter().filter_map(|index| all.get(index)).collect()
}

/// The elements that some solution on the page holds.
struct Members {
    elements: Vec<u32>,
    /// For each element of the problem, its number as a member, unless all solutions or none hold it.
    varying: Vec<Option<u32>>,
}

impl Members {
    fn of<'a>(subject: &dyn Subject, solutions: impl Iterator<Item = &'a [u32]>) -> Self {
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
        Self { elements, varying }
    }

    fn own(&self, solution: &[u32]) -> impl Iterator<Item = usize> {
        solution.iter().filter_map(|&element| self.varying[element as usize]).map(|member| member as usize)
    }

    fn described(&self) -> String {
        let common =
            (0..self.elements.len()).filter(|&member| self.varying[self.elements[member] as usize].is_none());
        object([("count", self.elements.len().to_string()), ("common", steps(common))])
    }

    /// A list with an item for each member.
    fn each<T: std::fmt::Display>(&self, item: impl Fn(u32) -> T) -> String {
        list(self.elements.iter().copied().map(item))
    }

    /// The ways to arrange the members in rows. There is always one.
    fn grids(&self, subject: &dyn Subject) -> String {
        let grids = subject.grids();
        if !grids.is_empty() {
            return list(grids.iter().map(|grid| self.grid(grid)));
        }
        let figures = subject
            .all_columns()
            .into_iter()
            .filter(|column| matches!(column.role, Role::Figure | Role::Shown));
        let figure = |column| beside(&column, self.elements.iter().copied());
        list([object([
            ("title", text(subject.nouns().member)),
            ("names", self.each(|element| text(subject.typeset_label(element)))),
            ("figures", list(figures.map(figure))),
        ])])
    }

    fn grid(&self, grid: &Grid<'_>) -> String {
        object([
            ("title", text(grid.title)),
            ("names", list(grid.rows.iter().map(text))),
            ("owners", self.each(&grid.row_of)),
            match grid.opposite {
                Some(opposite) => ("opposite", opposite.to_string()),
                None => ("entries", self.each(|element| text(grid.phrase(element)))),
            },
            ("ranks", nullable(grid.rank.as_ref().map(|rank| self.each(rank)))),
            ("vacant", text(grid.vacant)),
            ("figures", list(grid.shown.iter().map(|column| beside(column, 0..grid.rows.len() as u32)))),
        ])
    }
}

/// A column that stands beside the names of some rows.
fn beside(column: &TitledColumn<'_>, rows: impl Iterator<Item = u32>) -> String {
    object([
        ("title", text(narrative::heading(column))),
        ("values", list(rows.map(|row| text((column.cell)(row).into_text())))),
    ])
}
