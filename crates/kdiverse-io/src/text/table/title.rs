//! The forms in which a column's title is compared with known words.

use crate::text::strings::cleaned;

/// A title in lower case, without punctuation, blanks or a unit in brackets.
pub(crate) fn title_key(title: &str) -> String {
    let before_unit = title.split(['(', '[']).next().filter(|start| !start.is_empty()).unwrap_or(title);
    cleaned(before_unit).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// What parts a survey's question from its option. Editors turn some hyphens into dashes.
pub(crate) const DASHES: [&str; 3] = [" - ", " – ", " — "];

/// How much of a title is examined.
const LONGEST: usize = 300;

/// The runs of letters and the runs of digits, as written. A capital starts a new run.
pub(crate) fn runs(title: &str) -> impl Iterator<Item = &str> {
    let mut rest = (LONGEST..title.len()).find_map(|end| title.get(..end)).unwrap_or(title);
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let mut pairs = rest.chars().zip(rest.char_indices().skip(1));
        let breaks = |&(previous, (_, c)): &(char, (usize, char))| {
            !c.is_alphanumeric()
                || previous.is_numeric() != c.is_numeric()
                || previous.is_lowercase() && c.is_uppercase()
        };
        let run;
        (run, rest) = rest.split_at(pairs.find(breaks).map_or(rest.len(), |(_, (end, _))| end));
        Some(run).filter(|run| !run.is_empty())
    })
}

/// A title's words and numbers, in lower case.
pub(crate) fn words(title: &str) -> Vec<String> {
    runs(title).map(str::to_lowercase).collect()
}
