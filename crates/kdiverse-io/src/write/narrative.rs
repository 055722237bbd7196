//! An answer for a reader who did not ask the question. The page and the workbook share these words.

use kdiverse::Side;

use super::summary;
use crate::Answer;
use crate::job::{Subject, mean_rank};
use crate::wording::listed;

/// A figure's name, and its value in digits.
pub(super) type Figure = (String, String);

pub(super) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// What a solution is, and what is claimed for these ones.
pub(super) fn introduction(answer: &Answer) -> String {
    let sentences = [definition(answer), Some(claim(answer)), summary::count(answer)];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn definition(answer: &Answer) -> Option<String> {
    let subject = &*answer.problem.subject;
    match subject {
        Subject::Cut(cut) => {
            let [from, to] =
                cut.terminals.each_ref().map(|nodes| listed(nodes.iter().map(|&node| cut.node_label(node))));
            let members = subject.member_nouns()[1];
            let removal = format!("Removing the {members} of any one cut separates {from} from {to}");
            Some(match answer.question.max_share {
                _ if answer.figures.cov == 0 => format!("Separating {from} from {to} costs nothing: the cut is empty."),
                Some(_) => format!("{removal}."),
                None => format!("{removal}, at the least possible capacity."),
            })
        }
        Subject::Match(_) => Some(
            "In a stable matching, no two from opposite sides would both rather have each other than what they have."
                .into(),
        ),
        _ => None,
    }
}

fn claim(answer: &Answer) -> String {
    let (count, question) = (answer.solutions.len(), &answer.question);
    let Some(bound) = answer.bound() else { return format!("{}.", summary::listed(answer, count)) };
    let (value, is_cost) =
        (summary::value_name(answer), question.penalty.is_some() || question.max_share.is_some());
    let scope = if answer.assumptions().is_empty() { "" } else { "Under the assumptions below, " };
    let kind = match question.max_share {
        Some(_) => "such ",
        None if question.distinct => "different ",
        None => "",
    };
    let rivals = format!("no {count} {kind}{}s", answer.noun());
    let verdict = match answer.is_optimal() {
        _ if answer.available == Some(1) => "there is no other to choose".into(),
        _ if count == 1 && !is_cost => "one solution has no other to differ from".into(),
        true if count == 1 => format!("no other has a lower {value}"),
        true if answer.measure() == "cov" => format!("{rivals} cover more"),
        true => format!("{rivals} have a {} {value}", if is_cost { "lower" } else { "greater" }),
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
    let [member, members] = answer.problem.subject.member_nouns();
    let meaning = match answer.measure() {
        "cov" => format!("The value counts the {members} that at least one solution uses."),
        "abs" => {
            "The total rank distance adds up, over every two solutions, how far apart their choices lie."
                .into()
        }
        "penalty" => format!("The total penalty charges each {member} by how many solutions use it."),
        "capacity" => "The total capacity adds up the capacities of all the cuts.".into(),
        _ => "The total difference adds this up over every two solutions.".into(),
    };
    let weights = answer
        .problem
        .weight_scale
        .map_or(String::new(), |_| format!(" There, each {member} counts by its weight."));
    format!("Two solutions differ by the number of {members} that only one of them has. {meaning}{weights}")
}

/// The few figures that describe the whole answer.
pub(super) fn key_figures(answer: &Answer) -> Vec<Figure> {
    let (subject, figures) = (&*answer.problem.subject, answer.figures);
    let (members, has_choice) = (subject.member_nouns()[1], figures.distinct > 1);
    let mut found = vec![("different solutions".into(), figures.distinct.to_string())];
    found.extend(answer.value().map(|value| (summary::value_name(answer), value)));
    found.extend(answer.bound().filter(|_| !answer.is_optimal()).map(|bound| ("proved bound".into(), bound)));
    if let Subject::Cut(cut) = subject {
        found.push(("minimum capacity".into(), cut.amount(cut.minimum)));
    }
    let least = figures.min_distance.filter(|&least| least > 0);
    found.extend(least.map(|least| ("smallest difference".into(), least.to_string())));
    found.extend(
        has_choice.then(|| (format!("{members} that all share"), summary::shared(answer).len().to_string())),
    );
    found.into_iter().map(|(name, value)| (capitalised(&name), value)).collect()
}

/// The figures of one solution. All solutions of an answer have the same names, in the same order.
pub(super) fn solution_figures(answer: &Answer, solution: &[u32]) -> Vec<Figure> {
    let subject = &*answer.problem.subject;
    let mut found = vec![(capitalised(subject.member_nouns()[1]), solution.len().to_string())];
    match subject {
        Subject::Cut(cut) => {
            let capacity = cut.capacity(solution);
            found.push(("Capacity".into(), cut.amount(capacity)));
            let excess = answer.question.max_share.map(|_| cut.amount(capacity - cut.minimum));
            found.extend(excess.map(|excess| ("Above the minimum".into(), excess)));
        }
        Subject::Match(market) => {
            for (title, side) in market.titles.iter().zip([Side::Left, Side::Right]) {
                let fairness = market.market.fairness(solution, side);
                let mean = mean_rank(fairness, solution.len(), 2);
                let worst = mean.as_ref().map(|_| fairness.worst_rank.to_string());
                found.push((format!("Mean rank, {title}"), mean.unwrap_or_default()));
                found.push((format!("Worst rank, {title}"), worst.unwrap_or_default()));
            }
        }
        Subject::Poset(_) => {}
        Subject::Lattice(..) => found.clear(),
    }
    found
}
