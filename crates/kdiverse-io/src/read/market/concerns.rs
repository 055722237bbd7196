//! Which unused fields of a market may change its matchings.

use super::titles;
use crate::read::unused::Field;
use crate::text::number::{Decimal, is_number};
use crate::wording::quoted;
use crate::{Error, Result};

/// Numbers that describe a person.
const PERSONAL: [&str; 9] = ["age", "year", "phone", "mobile", "tel", "zip", "postcode", "gpa", "id"];
/// Numbers by which places may rank everyone.
const MERITS: [&str; 6] = ["grade", "grades", "merit", "mark", "marks", "seniority"];

/// Why a field may matter, going by its title and its values alone.
pub(super) fn of(field: &Field) -> Option<String> {
    let title = &field.title;
    let is_limit = titles::is_capacity(title) || field.says(&["quota", "max", "maximum", "limit", "load"]);
    let concern = if titles::is_comment(title) || titles::is_timestamp(title) {
        return None;
    } else if field.says(&["min", "minimum", "minimums", "lower"]) && field.has_numbers() {
        "may be a lower quota, which only kdiverse assign keeps to, in a column \"minimum\" of --capacities"
    } else if field.says(&titles::GROUPS) {
        "may put agents in groups, and a limit for a whole group is kept to only with --groups and a column \"supervisor\" of --capacities"
    } else if is_limit && field.has_numbers() || field.says(&["how"]) && field.says(&["many"]) {
        "may be a capacity; if so, make it the only one titled \"capacity\""
    } else if field.is_switch() {
        "may say who takes part; remove any who do not"
    } else {
        return None;
    };
    Some(concern.into())
}

/// The same for a field of the places or the supervisors in a round.
pub(super) fn beside_limits(field: &Field) -> Option<String> {
    let title = &field.title;
    let is_label =
        titles::is_id(title) || titles::is_serial(title) || title.is_empty() || field.says(&PERSONAL);
    let concern = match field.holds_only(is_number) {
        true if !is_label && !field.is_switch() => {
            "holds numbers; if they are limits, title them \"capacity\", \"minimum\" or \"supervisor capacity\""
        }
        false if titles::is_contrary(title) => {
            "may name people who are ruled out; if so, pass its title to --veto"
        }
        _ => return of(field),
    };
    Some(concern.into())
}

pub(super) fn lower_quota(title: &str) -> Error {
    Error::about(title, "holds lower quotas, which a stable matching cannot promise").with_remedy(format!(
        "kdiverse assign keeps to them, given the places as --capacities; to go without them, pass --ignore {}",
        quoted(title)
    ))
}

/// Refuses a field that surely holds lower quotas, unless they are zero.
pub(super) fn refuse_lower_quotas(fields: &[Field]) -> Result<()> {
    let is_positive =
        |value: &str| Decimal::parse(value).is_some_and(|own| !own.is_zero() && !own.is_negative());
    match fields.iter().find(|field| titles::is_minimum(&field.title) && field.values().any(is_positive)) {
        Some(field) => Err(lower_quota(&field.title)),
        None => Ok(()),
    }
}

/// The same for a field beside an agent's list. `may_be_capacity` says that it follows the names
/// in a table without capacities.
pub(super) fn beside_lists(field: &Field, names_others: bool, may_be_capacity: bool) -> Option<String> {
    let title = &field.title;
    let concern = if titles::is_serial(title) && field.holds_only(is_number) {
        return None;
    } else if titles::is_contrary(title) && names_others {
        "names the other side; to rule those pairs out, pass its title to --veto"
    } else if let Some(concern) = of(field) {
        return Some(concern);
    } else if titles::is_comment(title) || titles::is_timestamp(title) {
        return None;
    } else if names_others && !field.holds_only(is_number) {
        "names the other side; if those are choices, put \"choice\" in the title"
    } else if field.holds_only(is_number) && field.says(&MERITS) {
        "may say who goes first, which counts only with --priority or --priority-rank in kdiverse match"
    } else if field.holds_only(is_number) && (titles::says_rank(title) || titles::says_score(title)) {
        "may order the choices, or be a priority for --priority or --priority-rank"
    } else if field.holds_only(is_number) && may_be_capacity && !field.says(&PERSONAL) {
        "holds numbers; if they are capacities, title them \"capacity\""
    } else {
        return None;
    };
    Some(concern.into())
}
