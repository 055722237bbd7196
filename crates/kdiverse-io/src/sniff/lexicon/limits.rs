//! The titles of the columns that limit who goes where: capacities, minimums and supervisors.

use super::markets::{
    AGENTS, is_choice, is_contrary, is_generic, is_name, is_scale, is_timestamp, number_in,
};
use super::{is_in, is_plain_capacity, is_titled, says};
use crate::text::number::{is_number, whole};
use crate::text::table::{Row, title_key, words};

/// Those who stand above several agents, and may have a limit of their own.
pub(crate) const GROUPS: &str = "supervisor supervisors lecturer advisor adviser tutor professor staff faculty \
    department group cohort region category";
/// Those of them whose column is read as each place's supervisor, the surest first.
pub(crate) const SUPERVISORS: &str =
    "supervisor supervisors lecturer advisor adviser tutor professor mentor group";
pub(crate) const SUPERVISORS_SHEETS: &str = "lecturers groups tutors advisors mentors";
pub(crate) const LEAST: &str = "min minimum minimums lower";
/// Titles of limits that are people's names too.
pub(crate) const ALSO_NAMES: &str = "max min";
const MOST: &str = "max maximum upper";

/// A title such as "Supervisor" or "Lecturer name", but not "Supervisor email" or "Group size".
pub(crate) fn is_group(title: &str) -> bool {
    let mut words = words(title);
    words.retain(|word| !is_in(word, "name id code main primary lead project"));
    matches!(&words[..], [word] if is_in(word, SUPERVISORS))
}

/// A title such as "Projects" or "Topics offered", under which a supervisor's places are listed.
pub(crate) fn is_places(title: &str) -> bool {
    let key = title_key(title);
    let noun =
        "offered supervised ids names s".split(' ').fold(key.as_str(), |key, end| key.trim_end_matches(end));
    is_in(noun, "project topic site course alternative")
}

/// A title such as "Lower quota" or "Min students", but not "Minimum grade".
pub(crate) fn is_minimum(title: &str) -> bool {
    is_bound(title, LEAST)
}

/// The counterpart of a minimum, such as "Max group size".
pub(crate) fn is_maximum(title: &str) -> bool {
    is_bound(title, MOST)
}

/// A title such as "Limit" or "No. of students", which is a capacity if no other is.
pub(crate) fn is_size(title: &str) -> bool {
    let is_count = says(title, "of") && is_bound(title, "no number");
    (is_count || is_bound(title, "limit size")) && !is_minimum(title) && !is_maximum(title)
}

/// Whether a title has one of some words, and otherwise only words for a number of people.
fn is_bound(title: &str, bounds: &str) -> bool {
    const FILLERS: &str = "team bound limit size people number no of required group members load enrolment";
    let is_about_seats = |word: &String| {
        let is_agent = is_in(word.strip_suffix('s').unwrap_or(word), AGENTS) && word != "supervisor";
        is_in(word, bounds) || is_in(word, FILLERS) || is_agent || is_capacity(word)
    };
    says(title, bounds) && words(title).iter().all(is_about_seats)
}

/// A title that sounds like some upper limit, such as "max_ta" or "Teaching load".
pub(crate) fn hints_at_capacity(title: &str) -> bool {
    is_capacity(title) || says(title, "quota max maximum limit load")
}

/// Whether a record's key holds its own capacity.
pub(crate) fn is_capacity_key(key: &str) -> bool {
    key == "capacity" || capacity_column(&Row::of(1, [key]), |_| true).is_some()
}

/// A title such as "Places taken" or "Last year's capacity".
fn is_spent(title: &str) -> bool {
    is_contrary(title) && !says(title, "no") || says(title, "filled taken used")
}

/// A title such as "Supervisor capacity". "Group size" may as well be about a place, and is none.
pub(crate) fn is_supervisors_capacity(title: &str) -> bool {
    says(title, SUPERVISORS)
        && (is_capacity(title) || says(title, MOST) || says(title, "limit"))
        && !is_spent(title)
        && !says(title, "size")
}

/// The column with the agents' own capacities. "Supervisor capacity" is that only in a table of supervisors.
pub(crate) fn capacity_column(header: &Row<'_>, may_be: impl Fn(usize) -> bool) -> Option<usize> {
    let agents =
        header.filled().find(|title| !is_timestamp(title) && !is_titled(title, "id")).unwrap_or_default();
    let is_others = |title: &str| {
        GROUPS.split(' ').filter(|group| says(title, group) && !says(agents, group)).any(|group| {
            // Under a bare "Name", or for a "group", the table may well be about them, unless it says more.
            let has_more = header.filled().any(|own| own != title && (says(own, group) || is_capacity(own)));
            has_more || !(is_generic(agents) || group == "group")
        })
    };
    (0..header.width()).find(|&column| {
        let title = header.cell(column);
        is_capacity(title) && !is_others(title) && !is_spent(title) && may_be(column)
    })
}

/// A plain "capacity", or one of the further words that people have for a number of seats.
pub(crate) fn is_capacity(title: &str) -> bool {
    const SEATS: &str = "capacity capacities intake openings cap seats quota quotas places slots spots positions \
        vacancies kapazität plätze capacité";
    if whole(title).is_some() {
        return false;
    }
    // "Place 1" is a choice, but "Capacity 2026" is not.
    let is_numbered = || number_in(title).is_some_and(|number| number < 1000);
    let is_most = title.contains(['x', 'X']) && {
        let key = title_key(title);
        let rest = ["maximum", "max"].iter().find_map(|word| key.strip_prefix(word));
        rest.is_some_and(|rest| {
            rest.is_empty() || rest.strip_suffix('s').is_some_and(|own| is_in(own, AGENTS))
        })
    };
    is_most || says(title, SEATS) && !says(title, LEAST) && (!is_numbered() || is_plain_capacity(title))
}

/// A title that marks the header of a table of limits.
pub(crate) fn is_limits_title(title: &str) -> bool {
    is_capacity(title) || is_titled(title, "name")
}

/// A title that marks the header of a table of lists, since it is unlikely to be someone's name.
pub(crate) fn is_lists_title(title: &str) -> bool {
    // "2." is an ordinal, but "-2" is a score.
    if is_number(title) && !title.ends_with('.') {
        return false;
    }
    let is_brief = || words(title).len() == 1;
    is_name(title)
        || is_timestamp(title)
        || is_scale(title)
        || is_capacity(title) && is_brief()
        || is_choice(title)
            && (is_brief() || title.ends_with(']') || number_in(title).is_some_and(|number| number < 1000))
}
