//! An answer for a reader who did not ask the question. The page and the workbook share these words.

use super::summary;
use crate::Answer;
use crate::problems::{Figure, Role, TitledColumn};
use crate::wording::capitalised;

/// What a solution is, and what is claimed for these ones.
pub(super) fn introduction(answer: &Answer) -> String {
    let sentences = [
        answer.subject().definition(answer.figures, answer.reach()),
        Some(claim(answer)),
        summary::count(answer).map(|count| answer.worded(&count)),
        answer.true_minimum.as_ref().map(|own| own.typeset.clone()),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn claim(answer: &Answer) -> String {
    let (count, question) = (answer.solutions.len(), &answer.question);
    let Some(bound) = answer.bound() else { return format!("{}.", summary::listed(answer, count)) };
    let (value, is_cost) = (answer.value_name(), answer.goal().is_cost());
    let scope = if answer.assumptions().is_empty() { "" } else { "Under the assumptions below, " };
    let kind = match answer.special_title(count) {
        Some(_) => "such ",
        None if question.distinct => "different ",
        None => "",
    };
    let rivals = format!("no {count} {kind}{}s", answer.noun());
    let verdict = match answer.is_optimal() {
        _ if answer.found.available == Some(1) && !question.alternatives => {
            "there is no other to choose".into()
        }
        _ if count == 1 && !is_cost => "one solution has no other to differ from".into(),
        true if count == 1 => format!("no other has a lower {value}"),
        true => format!("{rivals} {}", answer.goal().improvement(&value)),
        false if question.alternatives => {
            return format!(
                "A search found these. Cheaper ones may exist, but no such choice has a {value} below {bound}."
            );
        }
        false => {
            let limit =
                format!("the best {value} is {} {bound}", if is_cost { "at least" } else { "at most" });
            return format!("A search found these, and better ones may exist: {limit}.");
        }
    };
    capitalised(&format!("{scope}{verdict}."))
}

/// How the value is reckoned.
pub(super) fn measure(answer: &Answer) -> String {
    let nouns = answer.subject().nouns();
    let (member, members, meaning) = (nouns.member, nouns.members, answer.goal().meaning(nouns));
    let weights = answer
        .problem
        .weight_scale
        .map_or(String::new(), |_| format!(" There, each {member} counts by its weight."));
    format!("Two solutions differ by the number of {members} that only one of them has. {meaning}{weights}")
}

/// The few figures that describe the whole answer.
pub(super) fn key_figures(answer: &Answer) -> Vec<Figure> {
    let figures = answer.figures;
    let leading =
        answer.subject().announces().and_then(|own| Some(own.leading_figures(&answer.featured()?.1)));
    let mut found = leading.unwrap_or_default();
    found.push(Figure::new("different solutions", figures.distinct));
    found.extend(answer.value().map(|value| Figure::new(answer.value_name(), value)));
    found.extend(
        answer.bound().filter(|_| !answer.is_optimal()).map(|bound| Figure::new("proved bound", bound)),
    );
    found.extend(answer.subject().key_figures());
    found.extend(answer.limit().map(|limit| Figure::new("limit on capacity", limit)));
    let least = figures
        .min_distance
        .filter(|&least| least > 0)
        .map(|least| Figure::new("smallest difference", least));
    found.extend(least.filter(|least| answer.question.is_listing || least.name != answer.value_name()));
    if figures.distinct > 1 {
        let name = format!("{} that all share", answer.subject().nouns().members);
        found.push(Figure::new(name, summary::shared(answer).len()));
    }
    headed(found)
}

/// The figures of one solution. All solutions of an answer have the same names, in the same order.
pub(super) fn solution_figures(answer: &Answer, solution: &[u32]) -> Vec<Figure> {
    headed(answer.subject().solution_figures(solution, answer.view()))
}

fn headed(figures: Vec<Figure>) -> Vec<Figure> {
    figures.into_iter().map(|figure| Figure { name: capitalised(&figure.name), ..figure }).collect()
}

/// A column's title for people. The user's own stays as it is.
pub(super) fn heading(column: &TitledColumn<'_>) -> String {
    if column.role == Role::Shown { column.key.clone() } else { capitalised(&column.key) }
}
