//! The words with which people title the columns of preference tables.

use super::legend::is_higher_better;
use super::{is_in, is_titled, says};
use crate::text::number::whole;
use crate::text::table::{title_key, words};

const GENERIC_NAMES: &str = "name agent id fullname yourname who person";
/// What the agents of a side are.
pub(super) const AGENTS: &str = "student resident hospital school project applicant candidate site volunteer \
    mentor mentee supervisor program programme course college company doctor team man woman participant";
const CHOICES: &str =
    "choice choices preference preferences pref prefs rank ranking priority wahl wunsch choix";
const SCORES: &str = "score scores points rating ratings stars utility";
const ORDINALS: &str = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth";
/// Whole titles that may stand over a long table's places or over its ranks.
pub(crate) const VAGUE_SCALES: &str = "choice preference pref";
pub(crate) const RANK_SCALES: &str = "rank ranking order position priority rang preferencerank rankorder";
pub(crate) const SCORE_SCALES: &str = "score points rating stars utility";
pub(crate) const COST_SCALES: &str = "cost costs";
/// The usual answers to how much a place is wanted, and those who give them.
pub(crate) const BIDS: &str = "yes no maybe conflict eager willing inapinch notwilling high medium low \
    interested notinterested ja nein vielleicht oui non";
pub(crate) const BIDDERS: &str = "reviewer referee member judge student volunteer";
/// Numbers that describe a person.
pub(crate) const PERSONAL: &str = "age year phone mobile tel zip postcode gpa";
/// Numbers by which places may rank everyone.
pub(crate) const MERITS: &str = "grade grades merit mark marks seniority";
/// A list in brackets under these may hold amounts in place of ids.
pub(crate) const AMOUNTS: &str = "rank ranks weights values utilities costs grades marks";
/// A question that asks for an order has one of these, and one with boxes to tick may have one of the next.
pub(crate) const ORDERING: &str = "rank ranked ranking order ordered first best";
pub(crate) const TICKING: &str = "select tick check mark which choose pick";
/// Rows and columns that sum up a matrix.
pub(crate) const SUMMARIES: &str = "average mean median count total totals sum summe";
/// The sheets and keys that hold prose about the data.
pub(crate) const REMARKS: &str = "readme notes instructions about info meta metadata cover";
/// The keys of a document that hold rules for the matchings.
pub(crate) const RULES: &str = "couples constraints forced";
/// Whole titles that say when a form was sent, the surest first.
pub(crate) const SENT: &str =
    "completiontime enddate recordeddate submittedat submissiontime submissiondate datesubmitted";
/// The same, if they stand over times.
pub(crate) const PERHAPS_SENT: &str = "created createdat createdon createdtime datecreated creationdate \
    submittedon submitdate sent sentat received receivedat time datetime";

/// The number in "2", "2nd", "Choice 2" or "Second choice".
pub(crate) fn number_in(title: &str) -> Option<u64> {
    let words = words(title);
    let spelled = words.iter().find_map(|word| ORDINALS.split(' ').position(|ordinal| ordinal == word));
    spelled.map(|place| place as u64 + 1).or_else(|| words.iter().rev().find_map(|word| whole(word)))
}

/// The rank in a cell such as "1st" or "Second choice", which says nothing else.
pub(crate) fn ordinal(cell: &str) -> Option<u64> {
    if cell.len() > 30 || whole(cell).is_some() {
        return whole(cell);
    }
    let is_filler = |word: &String| is_in(word, CHOICES) || is_in(word, "st nd rd th");
    number_in(cell).filter(|_| words(cell).iter().filter(|word| !is_filler(word)).count() == 1)
}

/// A title such as "Student", "Student ID" or "Name".
pub(crate) fn is_name(title: &str) -> bool {
    let key = title_key(title);
    let agent =
        ["name", "id"].iter().fold(key.as_str(), |key, suffix| key.strip_suffix(suffix).unwrap_or(key));
    is_in(&key, GENERIC_NAMES) || is_in(agent.strip_suffix('s').unwrap_or(agent), AGENTS)
}

/// A title such as "Student number".
pub(crate) fn is_id(title: &str) -> bool {
    !is_serial(title) && says(title, "id number no nr code")
}

/// A title under which people number their rows.
pub(crate) fn is_serial(title: &str) -> bool {
    title == "#" || is_titled(title, "no nr row serial sn sno slno")
}

/// A title that does not say which side it is about.
pub(crate) fn is_generic(title: &str) -> bool {
    let key = title_key(title);
    key.is_empty() || is_in(&key, GENERIC_NAMES) || is_choice(title) || is_in(&key, "from to partner option")
}

/// A title such as "Choice 2" or "Preferences", but not "Reason for first choice".
pub(crate) fn is_choice(title: &str) -> bool {
    let is_bare_ordinal = || whole(title).is_none() && ordinal(title).is_some();
    (says(title, CHOICES) || is_bare_ordinal()) && !is_comment(title) && !is_contrary(title)
}

/// A title such as "Choice 2" or "First choice".
pub(crate) fn is_numbered_choice(title: &str) -> bool {
    is_choice(title) && number_in(title).is_some()
}

/// A title such as "Project 2" or "Option B", which is one of a series.
pub(crate) fn is_numbered_option(title: &str) -> bool {
    let is_lettered = words(title).last().is_some_and(|word| word.len() == 1);
    (number_in(title).is_some() || is_lettered)
        && (says(title, "option pick wish partner place topic voeu opción") || says(title, AGENTS))
        && !is_contrary(title)
}

/// A title such as "Term 2 choice", whose only number is not that of a choice.
pub(crate) fn counts_periods(title: &str) -> bool {
    let words = words(title);
    let is_period = |pair: &[String]| {
        is_in(&pair[0], "day week term semester period session block slot") && whole(&pair[1]).is_some()
    };
    words.windows(2).any(is_period) && words.iter().filter(|word| number_in(word).is_some()).count() == 1
}

/// A title such as "Favourite site", which marks a choice only if the column names the other side.
pub(crate) fn hints_at_choice(title: &str) -> bool {
    const HINTS: &str =
        "preferred favourite favorite favourites favorites prefers wishes top backup alternative reserve";
    says(title, HINTS) && !is_comment(title) && !is_contrary(title)
}

/// Whether a question says outright that its answers are in no order.
pub(crate) fn is_unordered(title: &str) -> bool {
    let key = words(title).concat();
    "thatapply anyorder noparticularorder tickall".split(' ').any(|phrase| key.contains(phrase))
}

/// A title such as "Veto" or "Last year", whose names are anything but wishes.
pub(crate) fn is_contrary(title: &str) -> bool {
    const ALWAYS: &str = "veto vetoes vetoed previous previously former past avoid exclude excluded exclusions \
        conflict conflicts blacklist blocked banned forbidden dislike dislikes unacceptable reject rejected \
        unwanted refused";
    // "Choice no. 1" and "Third choice (least preferred)" are choices all the same.
    const UNLESS_NUMBERED: &str =
        "not no never don cannot least worst current assigned allocated old prior already";
    let is_past = |text: &str| says(text, "last") && says(text, "year term time round semester");
    // Only the start of a form's question counts, and a brief remark: its instructions may say anything.
    let remark = title.split_once('(').and_then(|(_, rest)| rest.split_once(')')).map(|(remark, _)| remark);
    let is_contrary_remark = |remark: &str| match says(remark, "no not don if unless without") {
        true => says(remark, "want wanted") && !says(remark, "if"),
        false => says(remark, ALWAYS) || is_past(remark),
    };
    if remark.is_some_and(|remark| words(remark).len() <= 3 && is_contrary_remark(remark)) {
        return true;
    }
    let title = title.split(['(', '[', '?', ':', ',']).next().unwrap_or(title);
    if title.len() < 2 || whole(title).is_some() {
        return false;
    }
    let is_ranking = || {
        says(title, CHOICES) && (number_in(title).is_some() || says(title, "most best"))
            || is_higher_better(title).is_some()
    };
    says(title, ALWAYS) || is_past(title) || says(title, UNLESS_NUMBERED) && !is_ranking()
}

/// A whole title such as "Age" or "Grade", which is about a person and is no place.
pub(crate) fn describes_person(title: &str) -> bool {
    is_titled(title, PERSONAL) || is_titled(title, MERITS)
}

pub(crate) fn is_comment(title: &str) -> bool {
    says(title, "why reason reasons comment comments explain")
}

/// Whether a whole title may stand over the numbers of a long table.
pub(crate) fn is_scale(title: &str) -> bool {
    let key = title_key(title);
    [VAGUE_SCALES, RANK_SCALES, SCORE_SCALES].iter().any(|list| is_in(&key, list))
}

/// A title such as "Rank the sites [Park]" or "Final ranking", whose numbers are never scores.
pub(crate) fn says_rank(title: &str) -> bool {
    match is_higher_better(title) {
        Some(is_higher) => !is_higher,
        None => says(title, "rank ranks ranking rang") && !says(title, SCORES),
    }
}

/// A title such as "Interview score".
pub(crate) fn says_score(title: &str) -> bool {
    is_higher_better(title).unwrap_or_else(|| says(title, SCORES))
}

/// A question such as "Rate the sites".
pub(crate) fn asks_scores(question: &str) -> bool {
    says_score(question) || says(question, "rate") && !says_rank(question)
}

/// A question such as "Drag the sites into order".
pub(crate) fn asks_order(question: &str) -> bool {
    says_rank(question)
        || is_choice(question)
        || says(question, "order drag prefer preference preferences prioritise prioritize")
}

/// Whether the highest priority would go first under such a title, if it tells.
pub(crate) fn is_merit(title: &str) -> Option<bool> {
    let is_place = says_rank(title) || is_timestamp(title) || says(title, "position");
    let is_merit = says_score(title) || says(title, "gpa points");
    (is_place != is_merit).then_some(is_merit)
}

/// A column that a form adds by itself.
pub(crate) fn is_timestamp(title: &str) -> bool {
    const STAMPS: &str = "timestamp starttime completiontime lastmodifiedtime submitted date zeitstempel horodateur marcatemporal";
    is_titled(title, STAMPS)
}

/// Whether a column is the "ID" that Microsoft Forms gives each response.
pub(crate) fn counts_responses(title: &str, next: &str) -> bool {
    is_titled(title, "id") && is_titled(next, "starttime")
}

/// Whether a column is titled as pandas and R title their row numbers: not at all, ahead of a table's own start.
pub(crate) fn is_index(title: &str, next: &str) -> bool {
    title.is_empty() && (is_name(next) || is_timestamp(next))
}

/// The option in a grid question's title, "Rank the sites [Garden]"; otherwise the whole title.
pub(crate) fn bracketed(title: &str) -> &str {
    split_option(title).map_or(title, |(_, option)| option)
}

/// The text before such an option; otherwise nothing.
pub(crate) fn question(title: &str) -> &str {
    split_option(title).map_or("", |(question, _)| question)
}

/// An option may have brackets of its own.
fn split_option(title: &str) -> Option<(&str, &str)> {
    let (start, mut depth) = (title.strip_suffix(']')?, 1);
    let opening = start.bytes().rposition(|byte| {
        depth += i32::from(byte == b']') - i32::from(byte == b'[');
        depth == 0
    });
    let opening = opening.or_else(|| start.rfind('['))?;
    Some((start[..opening].trim(), start[opening + 1..].trim()))
}
