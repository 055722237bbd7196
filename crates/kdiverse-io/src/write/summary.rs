//! An answer in plain sentences, which every document for people shares. They may hold users' text.

use foldhash::HashMap;

use super::extent::Extent;
use super::format::Detail;
use crate::problems::{Reach, Solution};
use crate::sentence::{Sentence, say};
use crate::wording::{MOST_EXAMPLES, capitalised, counted, joined, ordinal, quoted, spans};
use crate::{Answer, Why};

/// The most runs of numbers that a sentence on repeats spells out.
const MOST_RUNS: usize = 6;

/// One of the solutions that a document for people shows.
pub(super) struct Shown {
    /// From 1, as in JSON and CSV.
    pub number: usize,
    pub solution: Solution,
    /// The other numbers under which it occurs, rising.
    pub also: Vec<usize>,
}

/// The drawn solution under its number in the draw, or else the different ones, each under its first number.
pub(super) fn shown(answer: &Answer) -> Vec<Shown> {
    if let Some((number, solution)) = answer.drawn().and_then(|_| answer.featured()) {
        let same =
            (1..).zip(answer.solutions.iter()).filter(|own| own.0 != number && own.1 == solution.members);
        return vec![Shown { number, also: same.map(|own| own.0).collect(), solution }];
    }
    let mut found = HashMap::<Vec<u32>, Shown>::default();
    for (number, Solution { members, periods }) in (1..).zip(answer.timed()) {
        let first = Shown { number, solution: Solution { members: Vec::new(), periods }, also: Vec::new() };
        found.entry(members).and_modify(|own| own.also.push(number)).or_insert(first);
    }
    let whole = |(members, mut own): (_, Shown)| {
        own.solution.members = members;
        own
    };
    let mut found: Vec<_> = found.into_iter().map(whole).collect();
    found.sort_unstable_by_key(|own| own.number);
    found
}

/// Such as "#2 and #5 to #9 are the same as #1."
pub(super) fn repeats(Shown { number, also, .. }: &Shown) -> Option<String> {
    let (first, last) = (also.first()?, also.last()?);
    let runs: Vec<_> = spans(also, |own| format!("#{own}")).take(MOST_RUNS + 1).collect();
    let which = match runs.len() {
        ..=MOST_RUNS => joined(runs),
        _ => format!("{} of the solutions from #{first} to #{last}", also.len()),
    };
    Some(format!("{which} {} the same as #{number}.", if also.len() == 1 { "is" } else { "are" }))
}

/// What an organiser asks about the featured solution. Empty unless solutions are announced.
pub(crate) fn news(answer: &Answer) -> Vec<String> {
    featured_news(answer, Detail::Normal)
}

/// The same in any detail.
pub(super) fn featured_news(answer: &Answer, detail: Detail) -> Vec<String> {
    let featured = answer.subject().announces().and_then(|_| featured(answer));
    featured.map(|(number, solution)| news_of(answer, number, &solution, detail)).unwrap_or_default()
}

/// The featured solution, with its number if others are shown too.
fn featured(answer: &Answer) -> Option<(Option<usize>, Solution)> {
    let is_one_of_several = answer.figures.distinct > 1 && answer.drawn().is_none();
    answer.featured().map(|(number, solution)| (is_one_of_several.then_some(number), solution))
}

/// The news about any solution, which is named if it has a number. Short of `--full`, a large group is only counted.
pub(super) fn news_of(
    answer: &Answer,
    number: Option<usize>,
    solution: &Solution,
    detail: Detail,
) -> Vec<String> {
    let most_named = if detail == Detail::Full { usize::MAX } else { MOST_EXAMPLES };
    numbered(
        number,
        answer.subject().announces().map(|own| own.news(solution, most_named)).unwrap_or_default(),
    )
}

/// How people fare in a solution, for the page and the workbook: the news, or else a line in its place.
pub(super) fn outcome_of(answer: &Answer, number: Option<usize>, solution: &Solution) -> Vec<String> {
    match answer.subject().outcome_line(&solution.members) {
        Some(line) => numbered(number, vec![line]),
        None => news_of(answer, number, solution, Detail::Normal),
    }
}

/// The same for the featured solution.
pub(super) fn outcome(answer: &Answer) -> Vec<String> {
    featured(answer).map(|(number, solution)| outcome_of(answer, number, &solution)).unwrap_or_default()
}

fn numbered(number: Option<usize>, mut lines: Vec<String>) -> Vec<String> {
    if let Some(first) = lines.first_mut() {
        *first = number.map_or_else(|| capitalised(first), |number| format!("In #{number}, {first}"));
    }
    lines
}

/// Which solution was drawn, and how anyone can check that.
pub(crate) fn draw(answer: &Answer) -> Option<String> {
    let (result, check) = draw_and_check(answer)?;
    Some(check.into_iter().fold(result, |result, check| format!("{result} {check}")))
}

/// The same two things apart.
pub(super) fn draw_and_check(answer: &Answer) -> Option<(String, Option<String>)> {
    let (number, count, seed) =
        (answer.drawn()? + 1, answer.solutions.len(), answer.subject().seed().unwrap_or(0));
    if answer.figures.distinct == 1 {
        let noun = answer.subject().nouns().solution;
        let result =
            format!("This answer holds only one {noun}, so the draw with seed {seed} decides nothing.");
        return Some((result, None));
    }
    let check = format!(
        "To check the draw, take the first eight bytes (16 hex digits) of the SHA-256 of the text {seed}:draw:{count} as one number, divide it by {count}, and add 1 to the remainder."
    );
    Some((format!("#{number} of {count} was drawn, with seed {seed}."), Some(check)))
}

/// What one person got, and then a paragraph for each of their choices.
pub(crate) fn reasons(why: &Why) -> impl Iterator<Item = String> {
    let choices = why.choices.iter().map(|own| {
        let choice = if own.is_listed { format!("{} choice", ordinal(own.rank)) } else { "Unlisted".into() };
        format!("{choice}, {}: {}", quoted(&own.name), own.reason)
    });
    [why.outcome.clone()].into_iter().chain(choices)
}

/// The elements that all the chosen solutions hold, rising.
pub(super) fn shared(answer: &Answer) -> Vec<u32> {
    let usage = answer.solutions.usage().iter();
    usage.filter(|entry| entry.1 as usize == answer.solutions.len()).map(|entry| entry.0).collect()
}

/// What was chosen, such as "4 most diverse minimum cuts".
pub(super) fn chosen(answer: &Answer) -> String {
    let (extent, noun, distinct) = (Extent::of(answer), answer.noun(), answer.figures.distinct);
    let count = if extent == Extent::Chosen { answer.solutions.len() } else { distinct };
    match (answer.special_title(count), extent) {
        (Some(title), _) => title,
        (_, Extent::Only) => format!("The only {noun}{}", proviso(answer)),
        (_, Extent::All) if count == 2 => format!("Both {noun}s{}", proviso(answer)),
        (_, Extent::All) => format!("All {count} {noun}s{}", proviso(answer)),
        _ if answer.question.is_listing => counted(count, &noun),
        _ if count == 1 && answer.question.is_steered() => format!("One {noun}{}", proviso(answer)),
        _ if count == 1 && answer.reach() == Reach::Family && !answer.problem.is_searched() => {
            format!("One of several {noun}s")
        }
        _ if count == 1 => format!("One {noun}"),
        _ => counted(count, &format!("{}diverse {noun}", if answer.is_optimal() { "most " } else { "" })),
    }
}

/// A few words for an answer with just one solution, whose value says nothing.
pub(crate) fn lone(answer: &Answer) -> Option<String> {
    match Extent::of(answer) {
        Extent::Only => {
            Some(format!("the only solution{}", on_periods(answer).map_or("", |_| " (periods aside)")))
        }
        Extent::One if answer.problem.best_is_proved() => Some("1 solution".into()),
        _ => None,
    }
}

/// What "the only" or "all" is limited to, after a space, if anything.
pub(super) fn proviso(answer: &Answer) -> String {
    match answer.subject().proviso() {
        _ if answer.question.is_steered() => {
            format!(" {}", answer.steering().map(|own| own.plain).collect::<Vec<_>>().join(" and then "))
        }
        _ if !answer.question.pins.is_empty() => " within the constraints".into(),
        own => own.map_or(String::new(), |own| format!(" {own}")),
    }
}

/// The answer in one line.
pub(super) fn headline(answer: &Answer) -> String {
    let count = answer.solutions.len();
    let (Some(value), Some(bound)) = (answer.value(), answer.bound()) else { return listed(answer, count) };
    let worth = format!("{} {value}", answer.value_name());
    if Extent::of(answer) != Extent::Chosen {
        return chosen(answer);
    } else if !answer.is_optimal() && value == bound {
        return format!("{} (not proved optimal): {worth}", chosen(answer));
    } else if !answer.is_optimal() {
        let side = if answer.goal().is_cost() { "at least" } else { "at most" };
        return format!("{} (not proved optimal): {worth}; the best is {side} {bound}", chosen(answer));
    }
    let is_disjoint =
        count > 1 && answer.figures.cov > 0 && answer.solutions.usage().iter().all(|entry| entry.1 == 1);
    let sharing = if is_disjoint && answer.special_title(count).is_none() {
        format!(", no {} shared", answer.subject().nouns().member)
    } else {
        String::new()
    };
    format!("{} (proved optimal): {worth}{sharing}", chosen(answer))
}

/// The headline of a listing that came to `count` solutions.
pub(super) fn listed(answer: &Answer, count: usize) -> String {
    let rest = match answer.has_more_than(count) {
        Some(true) => "there are more",
        Some(false) => "there are no more",
        None => "there may be more",
    };
    format!(
        "{} listed: {rest}",
        answer.special_title(count).unwrap_or_else(|| counted(count, &answer.noun()))
    )
}

/// The figures that go under the headline.
pub(super) fn figures(answer: &Answer) -> Vec<String> {
    let (subject, figures) = (answer.subject(), answer.figures);
    // For alternatives, the sentence on the true minimum says the same and more.
    let is_told = answer.question.alternatives
        && subject.by_capacity().is_some_and(|own| own.minimum_without_margin().is_none());
    let mut sentences = Vec::from_iter(subject.remark(figures, answer.reach()).filter(|_| !is_told));
    sentences.extend(answer.limit().map(|limit| format!("The limit is {limit}.")));
    let (all, value) = (answer.solutions.len(), answer.value().unwrap_or_default());
    if Extent::of(answer) == Extent::All {
        let proof = if answer.is_optimal() { " (proved optimal)" } else { "" };
        let lead =
            if figures.distinct < all { format!("With repeats to make {all}") } else { "Together".into() };
        sentences.push(format!("{lead}: {} {value}{proof}.", answer.value_name()));
    } else if figures.distinct < all && figures.distinct > 1 {
        sentences.push(format!("{} of them are different.", figures.distinct));
    }
    sentences.extend(on_periods(answer));
    sentences.extend(answer.least_difference("").map(|how| format!("The closest two differ {how}.")));
    sentences.extend(count(answer).map(|count| answer.worded(&count)));
    sentences.extend(answer.true_minimum.as_ref().map(|own| own.sentence.clone()));
    sentences
}

/// That there are more timetables than solutions, where an answer claims to have every solution.
pub(super) fn on_periods(answer: &Answer) -> Option<String> {
    let round = answer.subject().allots().filter(|_| Extent::of(answer).is_whole())?;
    round
        .has_loose_periods()
        .then(|| "The same places can be arranged over the periods in other ways.".into())
}

pub(crate) fn count(answer: &Answer) -> Option<Sentence> {
    let count = answer.count.as_ref()?;
    let noun = if answer.reach() == Reach::Family {
        answer.noun()
    } else {
        answer.subject().nouns().solution.into()
    };
    Some(match (count.is_exact(), count.to_u128()) {
        (true, Some(1)) => say!("There is 1 {} in all.", noun),
        (true, _) => say!("There are {} {}s in all.", count, noun),
        _ if answer.problem.is_searched() => {
            say!("The search found {} of them, and there may be more.", count)
        }
        (false, _) => say!("There are at least {} {}s; a larger `--effort` counts for longer.", count, noun),
    })
}

/// The elements in every, some and no solution of the family, each with its heading.
pub(super) fn overview(answer: &Answer) -> [(String, Vec<u32>); 3] {
    let nouns = answer.subject().nouns();
    let groups = [
        ("every", answer.in_all().to_vec()),
        ("some but not every", answer.in_some().collect()),
        ("no", answer.in_none()),
    ];
    groups.map(|(which, elements)| {
        (format!("In {which} {} ({})", nouns.solution, nouns.counted(elements.len())), elements)
    })
}

/// What the trade-off's table shows.
pub(super) fn on_trade_off(answer: &Answer) -> String {
    format!(
        "The least {} that {} can have at some total capacities. None lie below the line through these corners. Only the total is limited here, so single cuts may lie further above the minimum.",
        answer.overlap_name(),
        counted(answer.question.k, "cut")
    )
}

/// The trade-off as a table, with its titles first. Empty if it was not asked for.
pub(super) fn trade_off(answer: &Answer) -> Vec<[String; 3]> {
    let corners =
        answer.trade_off().into_iter().map(|own| [own.total_capacity, own.percent_above, own.overlap]);
    let titles = ["total capacity".into(), "mean % above the minimum".into(), answer.overlap_name()];
    answer.question.trade_off.then_some(titles).into_iter().chain(corners).collect()
}

/// For the page and the workbook, where no list trails off.
pub(super) fn assumed(answer: &Answer) -> Option<String> {
    assumed_line(&answer.plain_assumptions())
}

pub(super) fn assumed_line(assumptions: &[String]) -> Option<String> {
    (!assumptions.is_empty()).then(|| format!("Assumed: {}.", assumptions.join("; ")))
}
