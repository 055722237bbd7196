//! An answer in plain sentences, which every document for people shares. They may hold users' text.

use foldhash::HashMap;

use crate::Answer;
use crate::job::Subject;
use crate::wording::counted;

/// One of the different solutions.
pub(super) struct Column {
    pub solution: Vec<u32>,
    /// How often it occurs.
    pub times: usize,
}

/// The different solutions, in the order in which they first occur.
pub(super) fn columns(answer: &Answer) -> Vec<Column> {
    let mut places = HashMap::<Vec<u32>, (usize, usize)>::default();
    for solution in answer.solutions.iter() {
        let next = places.len();
        places.entry(solution).or_insert((next, 0)).1 += 1;
    }
    let mut found: Vec<_> = places.into_iter().collect();
    found.sort_unstable_by_key(|entry| entry.1);
    found.into_iter().map(|(solution, (_, times))| Column { solution, times }).collect()
}

/// The elements that all the chosen solutions hold, rising.
pub(super) fn shared(answer: &Answer) -> Vec<u32> {
    let usage = answer.solutions.usage().iter();
    usage.filter(|entry| entry.1 as usize == answer.solutions.len()).map(|entry| entry.0).collect()
}

/// What the value is called.
pub(super) fn value_name(answer: &Answer) -> String {
    let weighted = if answer.problem.weight_scale.is_some() { "weighted " } else { "" };
    match answer.measure() {
        "cov" => format!("{weighted}{} covered", answer.problem.subject.member_nouns()[1]),
        "abs" => "total rank distance".into(),
        "penalty" => format!("total {weighted}penalty"),
        "capacity" => "total capacity".into(),
        _ => format!("total {weighted}difference"),
    }
}

/// What was chosen, such as "4 most diverse minimum cuts".
pub(super) fn chosen(answer: &Answer) -> String {
    let (count, noun) = (answer.solutions.len(), answer.noun());
    match answer.question.max_share {
        Some(most) => {
            let member = answer.problem.subject.member_nouns()[0];
            format!("{} with no {member} in more than {most}", counted(count, &format!("cheapest {noun}")))
        }
        None if answer.available == Some(1) => format!("The only {noun}{}", scope(answer)),
        None if count == 1 || answer.question.is_listing => counted(count, &noun),
        None => counted(count, &format!("{}diverse {noun}", if answer.is_optimal() { "most " } else { "" })),
    }
}

/// What keeps other solutions out, if anything does.
fn scope(answer: &Answer) -> &'static str {
    match &*answer.problem.subject {
        _ if !answer.question.pins.is_empty() => " within the constraints",
        Subject::Match(market) if market.ties.is_some() => " for this tie-break",
        _ => "",
    }
}

/// The answer in one line.
pub(super) fn headline(answer: &Answer) -> String {
    let count = answer.solutions.len();
    let (Some(value), Some(bound)) = (answer.value(), answer.bound()) else { return listed(answer, count) };
    let worth = format!("{} {value}", value_name(answer));
    if answer.available == Some(1) && answer.question.penalty.is_none() {
        return chosen(answer);
    } else if !answer.is_optimal() {
        let side = if answer.question.penalty.is_some() { "at least" } else { "at most" };
        return format!("{} (not proved optimal): {worth}; the best is {side} {bound}", chosen(answer));
    }
    let is_disjoint =
        count > 1 && answer.figures.cov > 0 && answer.solutions.usage().iter().all(|entry| entry.1 == 1);
    let sharing = if is_disjoint && answer.question.max_share.is_none() {
        format!(", no {} shared", answer.problem.subject.member_nouns()[0])
    } else {
        String::new()
    };
    format!("{} (proved optimal): {worth}{sharing}", chosen(answer))
}

/// The headline of a listing that came to `count` solutions.
pub(super) fn listed(answer: &Answer, count: usize) -> String {
    let is_complete =
        count < answer.question.k || answer.family.count_up_to(count.saturating_add(1)) == count;
    format!(
        "{} listed: {}",
        counted(count, &answer.noun()),
        if is_complete { "there are no more" } else { "there are more" }
    )
}

/// The figures that go under the headline.
pub(super) fn figures(answer: &Answer) -> Vec<String> {
    let (subject, figures, mut sentences) = (&*answer.problem.subject, answer.figures, Vec::new());
    if let Subject::Cut(cut) = subject {
        let minimum = cut.amount(cut.minimum);
        sentences.push(match answer.question.max_share {
            Some(_) => format!("A minimum cut has capacity {minimum}."),
            None if figures.distinct == 1 => format!("It has capacity {minimum}."),
            None => format!("Each has capacity {minimum}."),
        });
    }
    match figures.min_distance {
        _ if figures.distinct < answer.solutions.len() && figures.distinct > 1 => {
            sentences.push(format!("{} of them are different.", figures.distinct))
        }
        Some(least) if least > 0 => {
            sentences.push(format!("The closest two differ in {}.", subject.members(least as usize)))
        }
        _ => {}
    }
    sentences.extend(count(answer));
    sentences
}

pub(super) fn count(answer: &Answer) -> Option<String> {
    let count = answer.count.as_ref()?;
    let noun =
        if answer.is_from_family() { answer.noun() } else { answer.problem.subject.solution_noun().into() };
    Some(match (count.is_exact(), count.to_u128()) {
        (true, Some(1)) => format!("There is 1 {noun} in all."),
        (true, _) => format!("There are {count} {noun}s in all."),
        (false, _) => format!("There are at least {count} {noun}s; a larger --effort counts for longer."),
    })
}

/// The elements in every, some and no solution of the family, each with its heading.
pub(super) fn overview(answer: &Answer) -> [(String, Vec<u32>); 3] {
    let (family, subject) = (&answer.family, &answer.problem.subject);
    let groups = [
        ("every", family.in_all().to_vec()),
        ("some but not every", family.in_some().collect()),
        ("no", answer.in_none()),
    ];
    groups.map(|(which, elements)| {
        (format!("In {which} {} ({})", subject.solution_noun(), subject.members(elements.len())), elements)
    })
}

pub(super) fn assumed(answer: &Answer) -> Option<String> {
    let assumptions = answer.assumptions();
    (!assumptions.is_empty()).then(|| format!("Assumed: {}.", assumptions.join("; ")))
}

/// The left and the right agents who have no partner in any of the chosen matchings.
pub(super) fn unmatched(answer: &Answer) -> Option<[Vec<u32>; 2]> {
    let Subject::Match(subject) = &*answer.problem.subject else { return None };
    let mut is_alone = subject.names.each_ref().map(|names| vec![true; names.len()]);
    for &(pair, _) in answer.solutions.usage() {
        let (left, right) = subject.market.pair(pair);
        (is_alone[0][left as usize], is_alone[1][right as usize]) = (false, false);
    }
    Some(is_alone.map(|flags| (0..).zip(flags).filter(|entry| entry.1).map(|entry| entry.0).collect()))
}
