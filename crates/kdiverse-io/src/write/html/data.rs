//! What the page's scripts are given. They number the members from 0, in the order of the elements.

use kdiverse::Side;

use super::literal::{list, nullable, object, steps, text};
use super::{curve, drawing};
use crate::job::Subject;
use crate::write::summary::{self, Column};
use crate::write::{Detail, narrative};
use crate::{Answer, Result};

/// Short of `--full`, a page holds an even sample of the solutions that keeps within both of these.
const MOST_SOLUTIONS: usize = 2000;
const MOST_MEMBERSHIPS: usize = 2_000_000;

pub(super) fn of(answer: &Answer, detail: Detail) -> Result<String> {
    let subject = &*answer.problem.subject;
    let shown = if detail == Detail::Summary { Vec::new() } else { sample(answer, detail) };
    let solutions: Vec<&[u32]> = shown.iter().map(|(_, column)| &column.solution[..]).collect();
    let extremes = answer.extremes.iter().flatten();
    let members = Members::of(subject, solutions.iter().copied().chain(extremes.clone().map(Vec::as_slice)));

    let entry = |title: &str, times: usize, solution: &[u32]| {
        let figures = narrative::solution_figures(answer, solution);
        object([
            ("title", text(title)),
            ("times", times.to_string()),
            ("figures", list(figures.iter().map(|(_, value)| text(value)))),
            ("own", steps(members.own(solution))),
        ])
    };
    let chosen =
        shown.iter().map(|(index, column)| entry(&format!("#{}", index + 1), column.times, &column.solution));
    let named = subject.extreme_names().map(|name| narrative::capitalised(&name));
    let network = match subject {
        Subject::Cut(cut) if !solutions.is_empty() => {
            Some(drawing::of(cut, &members.elements, &solutions, &answer.question.monitor)?)
        }
        _ => None,
    };
    let figure_names = narrative::solution_figures(answer, &answer.solutions.get(0).unwrap_or_default());
    Ok(object([
        ("kind", text(subject.kind())),
        ("memberNouns", list(subject.member_nouns().map(text))),
        ("distinct", answer.figures.distinct.to_string()),
        ("figureNames", list(figure_names.iter().map(|(name, _)| text(name)))),
        ("members", members.described(subject)),
        ("solutions", list(chosen)),
        ("extremes", list(named.iter().zip(extremes).map(|(name, solution)| entry(name, 1, solution)))),
        ("curve", nullable(curve::of(answer)?)),
        ("network", nullable(network)),
    ]))
}

/// The different solutions that the page has room for, each with its place among them all.
fn sample(answer: &Answer, detail: Detail) -> Vec<(usize, Column)> {
    let (columns, shared) = (summary::columns(answer), summary::shared(answer).len());
    let largest = columns.iter().map(|column| column.solution.len() - shared).max().unwrap_or(0);
    let room = if detail == Detail::Full {
        usize::MAX
    } else {
        (MOST_MEMBERSHIPS / largest.max(1)).clamp(2, MOST_SOLUTIONS)
    };
    let kept = curve::evenly(0, columns.len().saturating_sub(1), room);
    columns.into_iter().enumerate().filter(|(index, _)| kept.binary_search(index).is_ok()).collect()
}

/// The elements that some solution on the page holds.
struct Members {
    elements: Vec<u32>,
    /// For each element of the problem, its number as a member, unless all solutions or none hold it.
    varying: Vec<Option<u32>>,
}

impl Members {
    fn of<'a>(subject: &Subject, solutions: impl Iterator<Item = &'a [u32]>) -> Self {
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

    fn described(&self, subject: &Subject) -> String {
        let elements = || self.elements.iter().copied();
        let common = elements().enumerate().filter(|&(_, element)| self.varying[element as usize].is_none());
        let mut fields =
            vec![("count", self.elements.len().to_string()), ("common", steps(common.map(|entry| entry.0)))];
        match subject {
            Subject::Match(market) => {
                let side = |side: Side| {
                    let agent = |pair| <[u32; 2]>::from(market.market.pair(pair))[side as usize];
                    object([
                        ("title", text(&market.titles[side as usize])),
                        ("names", list(market.names[side as usize].iter().map(text))),
                        ("owners", list(elements().map(agent))),
                        ("ranks", list(elements().map(|pair| market.market.rank(pair, side)))),
                    ])
                };
                fields.push(("sides", list([Side::Left, Side::Right].map(side))));
            }
            Subject::Lattice(named, _) => {
                let cells = || elements().filter_map(|element| subject.cell(element));
                fields.push(("orders", list(named.orders.iter().map(text))));
                fields.push(("owners", list(cells().map(|cell| cell.0))));
                fields.push(("labels", list(cells().map(|cell| text(cell.1)))));
            }
            Subject::Cut(cut) => {
                let label = |element| drawing::member_label(cut, element);
                fields.push(("labels", list(elements().map(label).map(text))));
                fields.push((
                    "capacities",
                    list(elements().map(|element| text(cut.amount(cut.capacity(&[element]))))),
                ));
            }
            Subject::Poset(names) => {
                fields.push(("labels", list(elements().map(|element| text(names.get(element))))))
            }
        }
        object(fields)
    }
}
