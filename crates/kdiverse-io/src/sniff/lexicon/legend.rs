//! A title's own word on which end of its scale is best, as in "Rank (5 = best)" or "From 1 (worst)".

use super::{is_in, says};
use crate::text::number::whole;
use crate::text::table::words;

const LINKS: &str = "is being means for";
const FILLERS: &str = "the your my";
const GOOD: &str = "best better top most highest first favourite favorite";
const BAD: &str = "worst worse least lowest last";
/// An order that ends with the best has one of these.
const CUES: &str = "least worst lowest bottom last increasing ascending";
const MOST_CLAUSES: usize = 12;

/// Whether higher is better, if the title says so outright.
pub(crate) fn is_higher_better(title: &str) -> Option<bool> {
    if !title.contains(['=', ' ']) {
        return None;
    }
    let words = plain_words(title);
    let stated = words.windows(3).filter(|phrase| is_in(&phrase[1], LINKS)).find_map(|phrase| {
        let is_high_end = match phrase[0].as_str() {
            "higher" | "high" => true,
            "lower" | "low" => false,
            number => whole(number)? > 1,
        };
        Some(is_high_end == is_good(&phrase[2])?)
    });
    stated.or_else(|| (rises_in_warmth(&words) || asks_worst_first(title)).then_some(true))
}

/// Whether a title asks for an order that ends with the best.
pub(crate) fn asks_worst_first(title: &str) -> bool {
    let clauses =
        || title.split(['.', ',', ';', ':', '?', '[']).flat_map(|own| own.split(" and ")).take(MOST_CLAUSES);
    says(title, CUES) && clauses().find_map(|clause| starts_with_worst(&plain_words(clause))) == Some(true)
}

/// The words without fillers, and with "is" for "=".
fn plain_words(text: &str) -> Vec<String> {
    let mut words = words(&text.replace('=', " is ").replace(" 1 (", " 1 is "));
    // "At least" and "at most" are about a count.
    words.dedup_by(|word, before| before == "at" && (word == "least" || word == "most"));
    words.retain(|word| !is_in(word, FILLERS));
    words
}

fn is_good(word: &str) -> Option<bool> {
    (is_in(word, GOOD) || is_in(word, BAD)).then(|| is_in(word, GOOD))
}

/// A scale such as "1 = not at all, 5 = very much".
fn rises_in_warmth(words: &[String]) -> bool {
    const WARM: &str = "very extremely strongly love excellent great high lot definitely";
    const COLD: &str = "not no low poor bad hate little";
    let is_cold = |word: &String| is_in(word, COLD) || word.starts_with("un") || word.starts_with("dis");
    // Each number, and the start of what it stands for.
    let points = (2..words.len()).filter(|&at| is_in(&words[at - 1], LINKS)).filter_map(|at| {
        let label = words[at..].split(|word| whole(word).is_some()).next()?;
        Some((whole(&words[at - 2])?, &label[..label.len().min(3)]))
    });
    let is_warm = |label: &[String]| label.iter().any(|word| is_in(word, WARM)) && !label.iter().any(is_cold);
    // 0 and -1 often stand for "not acceptable" beside ranks, so a cold low end alone shows little.
    match points.clone().find(|&(number, _)| number == 1) {
        Some((_, label)) if is_warm(label) => false,
        Some((_, label)) if label == ["not", "at", "all"] => true,
        _ => points.max().is_some_and(|(number, label)| number > 1 && is_warm(label)),
    }
}

/// Whether one clause puts the worst first, if it tells: "from least to most", "your favourite at the bottom".
fn starts_with_worst(words: &[String]) -> Option<bool> {
    let word = |at: usize| words.get(at).map_or("", String::as_str);
    let before = |at: usize| at.checked_sub(1).map_or("", word);
    let is_top = |at: usize| match word(at) {
        "top" | "bottom" if ["at", "on", "to"].contains(&before(at)) || is_in(word(at + 1), LINKS) => {
            Some(word(at) == "top")
        }
        "first" | "last" if at + 1 == words.len() && before(at) != "to" => Some(word(at) == "first"),
        "start" | "starting" | "begin" | "beginning" if word(at + 1) == "with" => Some(true),
        _ => None,
    };
    // "Least favourite" is one verdict, and "top" or "last" alone is a position.
    let verdict = |at: usize| {
        is_good(word(at)).filter(|_| before(at) != "least" && !["top", "first", "last"].contains(&word(at)))
    };
    let verdicts: Vec<_> = (0..words.len()).filter_map(|at| Some((at, verdict(at)?))).collect();
    match verdicts[..] {
        // "From least (3) to most (1)" says which number is best.
        [(_, first), (at, second), ..] if first != second && words[..at].iter().any(|own| own == "to") => {
            Some(second && !words[at..].iter().take(3).any(|own| own == "1"))
        }
        [(_, is_good)] => (0..words.len()).find_map(is_top).map(|is_top| is_top != is_good),
        [] => words
            .windows(4)
            .any(|own| {
                ["increasing", "ascending"].contains(&own[0].as_str())
                    && own[1..] == ["order", "of", "preference"]
            })
            .then_some(true),
        _ => None,
    }
}
