//! The titles of the columns that limit who goes where: capacities, minimums and supervisors.

use super::{ROLES, is_contrary, is_generic, is_timestamp, number_in};
use crate::text::number::whole;
use crate::text::table::{Row, has_word, title_key, words};

/// Those who stand above several agents, and may have a limit of their own.
pub(in crate::read::market) const GROUPS: [&str; 14] = [
    "supervisor",
    "supervisors",
    "lecturer",
    "advisor",
    "adviser",
    "tutor",
    "professor",
    "staff",
    "faculty",
    "department",
    "group",
    "cohort",
    "region",
    "category",
];

/// Those of them whose column is read as each place's supervisor, the surest first.
pub(in crate::read::market) const SUPERVISORS: [&str; 9] =
    ["supervisor", "supervisors", "lecturer", "advisor", "adviser", "tutor", "professor", "mentor", "group"];

/// A title such as "Supervisor" or "Lecturer name", but not "Supervisor email" or "Group size".
pub(in crate::read::market) fn is_group(title: &str) -> bool {
    let is_filler =
        |word: &String| ["name", "id", "code", "main", "primary", "lead", "project"].contains(&word.as_str());
    matches!(&words(title).into_iter().filter(|word| !is_filler(word)).collect::<Vec<_>>()[..], [word] if SUPERVISORS.contains(&word.as_str()))
}

/// A title such as "Projects" or "Topics offered", under which a supervisor's places are listed.
pub(in crate::read::market) fn is_places(title: &str) -> bool {
    let key = title_key(title);
    let noun = ["offered", "supervised", "ids", "names"]
        .iter()
        .fold(key.as_str(), |key, end| key.trim_end_matches(end));
    ["project", "topic", "site", "course", "alternative"].contains(&noun.trim_end_matches('s'))
}

/// A title such as "Lower quota" or "Min students", but not "Minimum grade".
pub(in crate::read::market) fn is_minimum(title: &str) -> bool {
    is_bound(title, &["min", "minimum", "minimums", "lower"])
}

const MOST: [&str; 3] = ["max", "maximum", "upper"];

/// The counterpart of a minimum, such as "Max group size".
pub(in crate::read::market) fn is_maximum(title: &str) -> bool {
    is_bound(title, &MOST)
}

/// A title such as "Limit" or "No. of students", which is a capacity if no other is.
pub(in crate::read::market) fn is_size(title: &str) -> bool {
    let is_count = has_word(title, &["of"]) && is_bound(title, &["no", "number"]);
    (is_count || is_bound(title, &["limit", "size"])) && !is_minimum(title) && !is_maximum(title)
}

/// Whether a title has one of some words, and otherwise only words for a number of people.
fn is_bound(title: &str, bounds: &[&str]) -> bool {
    const FILLERS: [&str; 13] = [
        "team",
        "bound",
        "limit",
        "size",
        "people",
        "number",
        "no",
        "of",
        "required",
        "group",
        "members",
        "load",
        "enrolment",
    ];
    let is_about_seats = |word: &String| {
        let is_role = ROLES.contains(&word.strip_suffix('s').unwrap_or(word));
        bounds.contains(&word.as_str())
            || FILLERS.contains(&word.as_str())
            || is_role && word != "supervisor"
            || is_capacity(word)
    };
    has_word(title, bounds) && words(title).iter().all(is_about_seats)
}

/// Whether a record's key holds its own capacity.
pub(in crate::read::market) fn is_capacity_key(key: &str) -> bool {
    key == "capacity" || capacity_column(&Row::of(1, [key]), |_| true).is_some()
}

/// A title such as "Places taken" or "Last year's capacity".
fn is_spent(title: &str) -> bool {
    is_contrary(title) && !has_word(title, &["no"]) || has_word(title, &["filled", "taken", "used"])
}

/// A title such as "Supervisor capacity". "Group size" may as well be about a place, and is none.
pub(in crate::read::market) fn is_supervisors_capacity(title: &str) -> bool {
    has_word(title, &SUPERVISORS)
        && (is_capacity(title) || has_word(title, &MOST) || has_word(title, &["limit"]))
        && !is_spent(title)
        && !has_word(title, &["size"])
}

/// The column with the agents' own capacities. "Supervisor capacity" is that only in a table of supervisors.
pub(in crate::read::market) fn capacity_column(
    header: &Row<'_>,
    may_be: impl Fn(usize) -> bool,
) -> Option<usize> {
    let agents =
        header.filled().find(|title| !is_timestamp(title) && title_key(title) != "id").unwrap_or_default();
    let is_others = |title: &str| {
        GROUPS.iter().filter(|&&group| has_word(title, &[group]) && !has_word(agents, &[group])).any(
            |&group| {
                // Under a bare "Name", or for a "group", the table may well be about them, unless it says more.
                let has_more =
                    header.filled().any(|own| own != title && (has_word(own, &[group]) || is_capacity(own)));
                has_more || !(is_generic(agents) || group == "group")
            },
        )
    };
    (0..header.width()).find(|&column| {
        let title = header.cell(column);
        is_capacity(title) && !is_others(title) && !is_spent(title) && may_be(column)
    })
}

pub(in crate::read::market) fn is_capacity(title: &str) -> bool {
    if whole(title).is_some() {
        return false;
    }
    const WORDS: [&str; 16] = [
        "capacity",
        "intake",
        "openings",
        "capacities",
        "cap",
        "seats",
        "quota",
        "quotas",
        "places",
        "slots",
        "spots",
        "positions",
        "vacancies",
        "kapazität",
        "plätze",
        "capacité",
    ];
    // "Place 1" is a choice, but "Capacity 2026" is not.
    let is_numbered = || number_in(title).is_some_and(|number| number < 1000);
    let is_most = title.contains(['x', 'X']) && {
        let key = title_key(title);
        let rest = ["maximum", "max"].iter().find_map(|word| key.strip_prefix(word));
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.strip_suffix('s').is_some_and(|role| ROLES.contains(&role))
        })
    };
    is_most || has_word(title, &WORDS) && !has_word(title, &["min", "minimum", "lower"]) && !is_numbered()
}

pub(in crate::read::market) fn is_capacity_title(title: &str) -> bool {
    is_capacity(title) || title_key(title) == "name"
}
