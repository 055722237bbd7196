//! An answer for a reader who did not ask the question. The page and the workbook share these words.

use super::extent::Extent;
use super::summary;
use crate::Answer;
use crate::problems::{Figure, Reach, Role, TitledColumn};
use crate::sentence::{Sentence, say};
use crate::wording::{capitalised, quoted};

/// What was chosen, counting each solution once.
pub(super) fn title(answer: &Answer) -> String {
    let (count, distinct) = (answer.solutions.len(), answer.figures.distinct);
    if Extent::of(answer) != Extent::Chosen || distinct == count {
        summary::chosen(answer)
    } else if distinct > 1 && answer.special_title(count).is_none() {
        format!("{distinct} different {}s, with repeats to make {count}", answer.noun())
    } else {
        format!("{}, with repeats", summary::chosen(answer))
    }
}

/// A paragraph for each piece of advice. That there are no other solutions is left to the title.
pub(crate) fn advice_sentences(answer: &Answer) -> Vec<Sentence> {
    let told = answer.scarcity().filter(|_| Extent::of(answer).is_whole());
    let lines = answer.advice_lines_without(told.as_ref());
    let is_contested = answer.why().is_empty() && answer.problem.shortages().iter().any(|own| own.seats > 0);
    let why = is_contested
        .then(|| say!("`--why NAME` says what it would take to give someone each of their choices."));
    answer.subject().caveat().into_iter().chain(lines).chain(why).collect()
}

pub(super) fn advice(answer: &Answer) -> Vec<String> {
    advice_sentences(answer).iter().map(|line| answer.worded(line)).collect()
}

/// What a solution is, and what is claimed for these ones.
pub(super) fn introduction(answer: &Answer) -> String {
    let sentences = [
        answer.subject().definition(answer.figures, answer.reach()),
        answer.question.alternatives.then(|| {
            "Alternatives must leave much of the network on both sides and really differ, so they may cost more than the minimum.".into()
        }),
        claim(answer),
        summary::on_periods(answer),
        summary::count(answer).map(|count| answer.worded(&count)),
        answer.true_minimum.as_ref().map(|own| own.typeset.clone()),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn claim(answer: &Answer) -> Option<String> {
    let (count, question) = (answer.solutions.len(), &answer.question);
    let Some(bound) = answer.bound() else { return Some(format!("{}.", summary::listed(answer, count))) };
    let value = answer.value_name();
    let scope = if answer.assumptions().is_empty() { "" } else { "Under the assumptions below, " };
    let kind = match answer.special_title(count) {
        Some(_) => "such ",
        None if question.distinct => "different ",
        None => "",
    };
    let (noun, proviso) = (answer.noun(), summary::proviso(answer));
    let verdict = match Extent::of(answer) {
        Extent::One if question.k == 1 => {
            return Some(answer.worded(&say!("One was asked for, and a larger `-k` shows any others.")));
        }
        // The title says it all.
        Extent::Only | Extent::One => return None,
        Extent::All => format!("there is no other {noun}{proviso}"),
        Extent::Chosen if !answer.is_optimal() => return Some(shortcoming(answer, &bound)),
        Extent::Chosen if count == 1 && answer.goal().is_cost() => format!("no other has a lower {value}"),
        Extent::Chosen if count == 1 => "no other covers more".into(),
        Extent::Chosen => format!("no {count} {kind}{noun}s {}", answer.goal().improvement(&value)),
    };
    Some(capitalised(&format!("{scope}{verdict}.")))
}

/// What is not proved.
fn shortcoming(answer: &Answer, bound: &str) -> String {
    let value = answer.value_name();
    if answer.question.alternatives {
        return format!(
            "A search found these. Cheaper ones may exist, but no such choice has a {value} below {bound}."
        );
    }
    let limit = format!(
        "the best {value} is {} {bound}",
        if answer.goal().is_cost() { "at least" } else { "at most" }
    );
    match answer.reach() == Reach::Family && answer.problem.best_is_proved() {
        true => format!(
            "Each is proved to be a {}, but a more varied choice of them may exist: {limit}.",
            answer.noun()
        ),
        false => format!("A search found these, and better ones may exist: {limit}."),
    }
}

/// Whether the answer is proved optimal, unless that would be said of a value that means nothing.
pub(super) fn is_proved(answer: &Answer) -> Option<bool> {
    let is_told = Extent::of(answer) == Extent::Chosen || !answer.problem.best_is_proved();
    (is_told && answer.value().is_some()).then(|| answer.is_optimal())
}

/// How differences and the value are reckoned, if there is anything to compare.
pub(super) fn measure(answer: &Answer) -> Option<String> {
    let (subject, nouns) = (answer.subject(), answer.subject().nouns());
    let has_value = Extent::of(answer) == Extent::Chosen && answer.value().is_some();
    let difference = match subject.rosters() {
        _ if answer.figures.distinct < 2 => None,
        None => Some(format!("Two solutions differ by the number of {} that only one of them has.", nouns.members)),
        // Nothing else for people counts pairs.
        Some(rosters) => has_value.then(|| {
            let [people, places] = rosters.titles();
            if !answer.goal().is_difference() {
                return format!("A pair is one of the {people} with one of the {places}.");
            }
            let periods = if subject.period_names().is_empty() { "" } else { ", and a change of period alone makes none" };
            format!(
                "In the difference between two solutions a move counts twice, once for leaving and once for arriving. So 5 {people} who move make a difference of 10{periods}."
            )
        }),
    };
    let weights =
        answer.problem.weight_scale.map(|_| format!("There, each {} counts by its weight.", nouns.member));
    let value = [answer.goal().meaning(nouns)].into_iter().chain(weights).filter(|_| has_value);
    Some(difference.into_iter().chain(value).collect::<Vec<_>>().join(" ")).filter(|own| !own.is_empty())
}

/// The few figures that describe the whole answer.
pub(super) fn key_figures(answer: &Answer) -> Vec<Figure> {
    let (subject, distinct, name) = (answer.subject(), answer.figures.distinct, answer.value_name());
    let total = answer
        .added_up()
        .map(|(costs, total)| Figure::new(format!("total of {}", quoted(&costs.field)), total.to_owned()));
    let mut found = Vec::from_iter(total);
    found.extend((distinct > 1).then(|| Figure::new("different solutions", distinct)));
    if Extent::of(answer) == Extent::Chosen {
        found.extend(answer.value().map(|value| Figure::new(&name, value)));
        let limit = format!(
            "{name}: the best possible is at {}",
            if answer.goal().is_cost() { "least" } else { "most" }
        );
        found.extend(answer.bound().filter(|_| !answer.is_optimal()).map(|bound| Figure::new(limit, bound)));
    }
    found.extend(subject.key_figures());
    found.extend(answer.limit().map(|limit| Figure::new("limit on capacity", limit)));
    found
        .extend(differences(answer).into_iter().filter(|own| answer.question.is_listing || own.name != name));
    headed(found)
}

/// How much the closest two differ and how much all share: in people if there are any, or else in members.
fn differences(answer: &Answer) -> Vec<Figure> {
    let (least, shared) = match answer.subject().rosters() {
        _ if answer.figures.distinct < 2 => (None, None),
        Some(rosters) => {
            let (movement, [people, _]) = (answer.movement(), rosters.titles());
            let least = movement.and_then(|own| own.least);
            (
                least.map(|least| Figure::new(format!("{people} who move between the closest two"), least)),
                movement.map(|own| Figure::new(format!("{people} who are the same in all"), own.staying)),
            )
        }
        None => {
            let least = answer.figures.min_distance.filter(|&least| least > 0);
            let name = format!("{} that all share", answer.subject().nouns().members);
            (
                least.map(|least| Figure::new("smallest difference", least)),
                Some(Figure::new(name, summary::shared(answer).len())),
            )
        }
    };
    least.into_iter().chain(shared).collect()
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
