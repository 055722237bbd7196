//! The words of a line in which double quotes hold a word with blanks, as EPANET and Pajek write it.

use crate::text::input::trim;

/// An unclosed quote runs to the end of the line.
pub(super) fn split(mut rest: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let word;
        (word, rest) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None if rest.is_empty() => return None,
            None => rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len())),
        };
        Some(trim(word))
    })
}
