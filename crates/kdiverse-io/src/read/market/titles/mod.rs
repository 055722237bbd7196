//! The words with which people title the columns of preference tables.

mod limits;

pub(super) use limits::{
    GROUPS, SUPERVISORS, capacity_column, is_capacity, is_capacity_key, is_capacity_title, is_group,
    is_maximum, is_minimum, is_places, is_size, is_supervisors_capacity,
};

use super::legend::is_higher_better;
use crate::text::number::is_number;
use crate::text::number::whole;
use crate::text::table::{Row, has_word, title_key, words};

/// How many of a row's cells are looked up to tell titles from names.
pub(super) const EXAMINED_COLUMNS: usize = 60;

const GENERIC_NAMES: [&str; 7] = ["name", "agent", "id", "fullname", "yourname", "who", "person"];
const ROLES: [&str; 22] = [
    "student",
    "resident",
    "hospital",
    "school",
    "project",
    "applicant",
    "candidate",
    "site",
    "volunteer",
    "mentor",
    "mentee",
    "supervisor",
    "program",
    "programme",
    "course",
    "college",
    "company",
    "doctor",
    "team",
    "man",
    "woman",
    "participant",
];
const CHOICES: [&str; 12] = [
    "choice",
    "choices",
    "preference",
    "preferences",
    "pref",
    "prefs",
    "rank",
    "ranking",
    "priority",
    "wahl",
    "wunsch",
    "choix",
];
const SCORES: [&str; 7] = ["score", "scores", "points", "rating", "ratings", "stars", "utility"];
const ORDINALS: [&str; 12] = [
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
    "eleventh", "twelfth",
];

/// The number in "2", "2nd", "Choice 2" or "Second choice".
pub(super) fn number_in(title: &str) -> Option<u64> {
    let words = words(title);
    let spelled = words.iter().find_map(|word| ORDINALS.iter().position(|ordinal| ordinal == word));
    spelled.map(|place| place as u64 + 1).or_else(|| words.iter().rev().find_map(|word| whole(word)))
}

/// The rank in a cell such as "1st" or "Second choice", which says nothing else.
pub(super) fn ordinal(cell: &str) -> Option<u64> {
    if cell.len() > 30 || whole(cell).is_some() {
        return whole(cell);
    }
    let is_filler =
        |word: &String| CHOICES.contains(&word.as_str()) || ["st", "nd", "rd", "th"].contains(&word.as_str());
    number_in(cell).filter(|_| words(cell).iter().filter(|word| !is_filler(word)).count() == 1)
}

/// A title such as "Student", "Student ID" or "Name".
pub(super) fn is_name(title: &str) -> bool {
    let key = title_key(title);
    let role =
        ["name", "id"].iter().fold(key.as_str(), |key, suffix| key.strip_suffix(suffix).unwrap_or(key));
    GENERIC_NAMES.contains(&key.as_str()) || ROLES.contains(&role.strip_suffix('s').unwrap_or(role))
}

/// A title such as "Student number".
pub(super) fn is_id(title: &str) -> bool {
    !is_serial(title) && has_word(title, &["id", "number", "no", "nr", "code"])
}

/// A title under which people number their rows.
pub(super) fn is_serial(title: &str) -> bool {
    title == "#" || ["no", "nr", "row", "serial", "sn", "sno", "slno"].contains(&title_key(title).as_str())
}

/// A title that does not say which side it is about.
pub(super) fn is_generic(title: &str) -> bool {
    let key = title_key(title);
    key.is_empty()
        || GENERIC_NAMES.contains(&key.as_str())
        || is_choice(title)
        || ["from", "to", "partner", "option"].contains(&key.as_str())
}

/// A title such as "Choice 2" or "Preferences", but not "Reason for first choice".
pub(super) fn is_choice(title: &str) -> bool {
    let is_bare_ordinal = whole(title).is_none() && ordinal(title).is_some();
    (has_word(title, &CHOICES) || is_bare_ordinal) && !is_comment(title) && !is_contrary(title)
}

/// A title such as "Project 2" or "Option B", which is one of a series.
pub(super) fn is_numbered_option(title: &str) -> bool {
    const OPTIONS: [&str; 8] = ["option", "pick", "wish", "partner", "place", "topic", "voeu", "opción"];
    let is_lettered = words(title).last().is_some_and(|word| word.len() == 1);
    (number_in(title).is_some() || is_lettered)
        && (has_word(title, &OPTIONS) || has_word(title, &ROLES))
        && !is_contrary(title)
}

/// A title such as "Veto" or "Last year", whose names are anything but wishes.
pub(super) fn is_contrary(title: &str) -> bool {
    const ALWAYS: [&str; 24] = [
        "veto",
        "vetoes",
        "vetoed",
        "previous",
        "previously",
        "former",
        "past",
        "avoid",
        "exclude",
        "excluded",
        "exclusions",
        "conflict",
        "conflicts",
        "blacklist",
        "blocked",
        "banned",
        "forbidden",
        "dislike",
        "dislikes",
        "unacceptable",
        "reject",
        "rejected",
        "unwanted",
        "refused",
    ];
    // "Choice no. 1" and "Third choice (least preferred)" are choices all the same.
    const UNLESS_NUMBERED: [&str; 13] = [
        "not",
        "no",
        "never",
        "don",
        "cannot",
        "least",
        "worst",
        "current",
        "assigned",
        "allocated",
        "old",
        "prior",
        "already",
    ];
    let is_past = |text: &str| {
        has_word(text, &["last"]) && has_word(text, &["year", "term", "time", "round", "semester"])
    };
    // Only the start of a form's question counts, and a brief remark: its instructions may say anything.
    let remark = title.split_once('(').and_then(|(_, rest)| rest.split_once(')')).map(|(remark, _)| remark);
    let is_contrary_remark =
        |remark: &str| match has_word(remark, &["no", "not", "don", "if", "unless", "without"]) {
            true => has_word(remark, &["want", "wanted"]) && !has_word(remark, &["if"]),
            false => has_word(remark, &ALWAYS) || is_past(remark),
        };
    if remark.is_some_and(|remark| words(remark).len() <= 3 && is_contrary_remark(remark)) {
        return true;
    }
    let title = title.split(['(', '[', '?', ':', ',']).next().unwrap_or(title);
    if title.len() < 2 || whole(title).is_some() {
        return false;
    }
    let is_ranking = || {
        has_word(title, &CHOICES) && (number_in(title).is_some() || has_word(title, &["most", "best"]))
            || is_higher_better(title).is_some()
    };
    has_word(title, &ALWAYS) || is_past(title) || has_word(title, &UNLESS_NUMBERED) && !is_ranking()
}

/// The number that ends a name such as "Project 0".
pub(super) fn final_number(name: &str) -> Option<&str> {
    let start = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    Some(&name[start..]).filter(|number| start > 0 && !number.is_empty())
}

pub(super) fn is_comment(title: &str) -> bool {
    has_word(title, &["why", "reason", "reasons", "comment", "comments", "explain"])
}

/// Whether a column orders a long table's rows, and if so whether higher is better.
pub(super) fn is_score(title: &str) -> Option<bool> {
    match title_key(title).as_str() {
        "rank" | "ranking" | "order" | "position" | "priority" | "preference" | "pref" | "choice"
        | "rang" | "preferencerank" | "rankorder" => Some(false),
        "score" | "points" | "rating" | "stars" | "utility" => Some(true),
        _ => None,
    }
}

/// A title such as "Rank the sites [Park]" or "Final ranking", whose numbers are never scores.
pub(super) fn says_rank(title: &str) -> bool {
    match is_higher_better(title) {
        Some(is_higher) => !is_higher,
        None => has_word(title, &["rank", "ranks", "ranking", "rang"]) && !has_word(title, &SCORES),
    }
}

/// A title such as "Interview score".
pub(super) fn says_score(title: &str) -> bool {
    is_higher_better(title).unwrap_or_else(|| has_word(title, &SCORES))
}

/// A title such as "Favourite site", which marks a choice only if the column names the other side.
pub(super) fn hints_at_choice(title: &str) -> bool {
    has_word(
        title,
        &[
            "preferred",
            "favourite",
            "favorite",
            "favourites",
            "favorites",
            "prefers",
            "wishes",
            "top",
            "backup",
            "alternative",
            "reserve",
        ],
    ) && !is_comment(title)
        && !is_contrary(title)
}

/// A column that a form adds by itself.
pub(super) fn is_timestamp(title: &str) -> bool {
    [
        "timestamp",
        "starttime",
        "completiontime",
        "lastmodifiedtime",
        "submitted",
        "date",
        "zeitstempel",
        "horodateur",
        "marcatemporal",
    ]
    .contains(&title_key(title).as_str())
}

/// Whether a column is titled as pandas and R title their row numbers: not at all, ahead of a table's own start.
pub(super) fn is_index(header: &Row<'_>, column: usize) -> bool {
    let next = header.cell(column + 1);
    header.cell(column).is_empty() && (is_name(next) || is_timestamp(next))
}

/// Whether a column is the "ID" that Microsoft Forms gives each response.
pub(super) fn counts_responses(header: &Row<'_>, column: usize) -> bool {
    title_key(header.cell(column)) == "id" && title_key(header.cell(column + 1)) == "starttime"
}

/// Any title that is unlikely to be someone's name.
pub(super) fn is_title(title: &str) -> bool {
    // "2." is an ordinal, but "-2" is a score.
    if is_number(title) && !title.ends_with('.') {
        return false;
    }
    let is_brief = || words(title).len() == 1;
    is_name(title)
        || is_timestamp(title)
        || is_score(title).is_some()
        || is_capacity(title) && is_brief()
        || is_choice(title)
            && (is_brief() || title.ends_with(']') || number_in(title).is_some_and(|number| number < 1000))
}

/// A sheet or key that holds prose about the data.
pub(super) fn is_remarks_sheet(name: &str) -> bool {
    ["readme", "notes", "instructions", "about", "info", "meta", "metadata", "cover"]
        .contains(&title_key(name).as_str())
}

/// The option in a grid question's title, "Rank the sites [Garden]"; otherwise the whole title.
pub(super) fn bracketed(title: &str) -> &str {
    split_option(title).map_or(title, |(_, option)| option)
}

/// The text before such an option; otherwise nothing.
pub(super) fn question(title: &str) -> &str {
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
