//! The words with which people title their columns. No other file has a list that decides what a column is.

pub(crate) mod members;
pub(crate) mod needs;
pub(crate) mod networks;

pub(crate) mod legend;
pub(crate) mod limits;
pub(crate) mod markets;
pub(crate) mod order;
pub(crate) mod periods;
pub(crate) mod respondents;

use crate::text::table::{runs, title_key};
pub(crate) use crate::wording::is_in;

/// How many columns are examined. Those further right have a role only if the user gives them one.
pub(crate) const EXAMINED_COLUMNS: usize = 1000;
/// The reason for a role that these words give.
pub(crate) const BY_TITLE: &str = "its title says so";

/// Titles of a column that says which rows count at all.
pub(super) const SWITCHES: &str = "status abandoned decommissioned retired active inactive enabled disabled closed \
    open available operational outage blocked withdrawn eligible cancelled canceled deleted include included \
    exclude excluded";
/// The same, over a column of zeros and ones.
pub(super) const FLAGS: &str = "is in has use used state flag service";
pub(super) const YES_OR_NO: &str = "yes no y n true false on off up down enabled disabled open closed shut active \
    inactive ja nein oui non sí si wahr falsch";
/// One such value is enough, whatever the other rows say.
pub(super) const ABSENT: &str = "abandoned decommissioned retired proposed planned withdrawn outofservice";

/// Whether a whole title is one of a list's words, apart from letter case, punctuation and a unit in brackets.
pub(crate) fn is_titled(title: &str, list: &str) -> bool {
    is_in(&title_key(title), list)
}

/// Whether a title has one of a list's words.
pub(crate) fn says(title: &str, list: &str) -> bool {
    runs(title).any(|run| match run.is_ascii() {
        true => list.split(' ').any(|word| word.eq_ignore_ascii_case(run)),
        false => is_in(&run.to_lowercase(), list),
    })
}

/// Whether a title plainly says "capacity", in any kind of file. "Capacity (% used)" is something else.
pub(crate) fn is_plain_capacity(title: &str) -> bool {
    is_titled(title, "capacity capacities") && !says(title, "used utilised utilized utilisation utilization")
}
