//! Users' text inside messages.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Add;

const LONGEST_QUOTE: usize = 80;
pub(crate) const MOST_EXAMPLES: usize = 8;

/// Escapes whatever could move a terminal's cursor or reorder what it shows.
pub(crate) fn terminal_safe(text: &str) -> Cow<'_, str> {
    let is_unsafe = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(is_unsafe) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if is_unsafe(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    Cow::Owned(safe)
}

/// The start of a text that may be as long as a file.
pub(crate) fn shortened(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => Cow::Owned(format!("{}...", &text[..end])),
        None => Cow::Borrowed(text),
    }
}

/// A user's text, shortened and in quotes.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

/// The first few texts in quotes, and how many more there are.
pub(crate) fn listed<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> String {
    listed_up_to(MOST_EXAMPLES, texts)
}

pub(crate) fn listed_up_to<T: AsRef<str>>(most: usize, texts: impl IntoIterator<Item = T>) -> String {
    let mut texts = texts.into_iter();
    let shown: Vec<_> = texts.by_ref().take(most).map(|text| quoted(text.as_ref())).collect();
    match texts.count() {
        0 if shown.is_empty() => "none".into(),
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// All the texts in quotes, or else their number before a plural noun. For an answer, which never trails off.
pub(crate) fn named_or_counted<T: AsRef<str>>(
    texts: impl ExactSizeIterator<Item = T>,
    plural: &str,
) -> String {
    match texts.len() {
        ..=MOST_EXAMPLES => listed(texts),
        count => format!("{count} {plural}"),
    }
}

/// An assumption in two wordings.
#[derive(Debug, Clone, Default)]
pub(crate) struct Phrase {
    /// For JSON and text. Programs may read it, so it never changes. Empty if they lack it.
    pub fixed: String,
    /// For the page and the workbook. Empty if they lack it.
    pub plain: String,
}

impl<T: Into<String>> From<T> for Phrase {
    fn from(words: T) -> Self {
        let words = words.into();
        Self { fixed: words.clone(), plain: words }
    }
}

impl Phrase {
    /// Some texts after a lead. The fixed wording names the first of many, and the plain one counts them.
    pub fn list<T: AsRef<str>>(
        lead: &str,
        texts: impl ExactSizeIterator<Item = T> + Clone,
        plural: &str,
    ) -> Self {
        Self {
            fixed: format!("{lead}{}", listed(texts.clone())),
            plain: format!("{lead}{}", named_or_counted(texts, plural)),
        }
    }
}

/// A whole number of any width. Some counts, such as seats in all, do not fit every platform's `usize`.
pub(crate) trait Count: Display + PartialOrd + From<u8> {}

impl<N: Display + PartialOrd + From<u8>> Count for N {}

/// A count with its noun, for nouns whose plural adds an s.
pub(crate) fn counted(count: impl Count, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1.into() { "" } else { "s" })
}

/// Such as "a, b and c".
pub(crate) fn joined(mut items: Vec<String>) -> String {
    let (mark, last) = (separator(&items), items.pop().unwrap_or_default());
    match mark {
        _ if items.is_empty() => last,
        "," => format!("{} and {last}", items.join(", ")),
        _ => format!("{}{mark} and {last}", items.join(&format!("{mark} "))),
    }
}

/// Whether a word is in a list, which has a space between its words.
pub(crate) fn is_in(word: &str, list: &str) -> bool {
    list.split(' ').any(|own| own == word)
}

/// The name of each of some rising numbers, with three or more in a row as one: "Monday to Friday".
pub(crate) fn spans<N: Copy + PartialEq + From<u8> + Add<Output = N>>(
    rising: &[N],
    name: impl Fn(N) -> String,
) -> impl Iterator<Item = String> {
    rising.chunk_by(|&a, &b| a + N::from(1) == b).flat_map(move |run| match *run {
        [first, _, .., last] => vec![format!("{} to {}", name(first), name(last))],
        _ => run.iter().copied().map(&name).collect(),
    })
}

/// Such as "a, b, c".
pub(crate) fn in_a_row(items: &[String]) -> String {
    items.join(&format!("{} ", separator(items)))
}

/// The mark after each item of a list: a comma, unless one has its own outside brackets and quotes, as "Lee, Bo" has.
pub(crate) fn separator(items: &[String]) -> &'static str {
    let has_bare = |item: &String, mark: char| {
        let (mut depth, mut is_quoted) = (0usize, false);
        let is_bare = |own: char| {
            match own {
                '(' | '[' => depth += 1,
                ')' | ']' => depth = depth.saturating_sub(1),
                '"' => is_quoted = !is_quoted,
                _ => {}
            }
            own == mark && depth == 0 && !is_quoted
        };
        item.chars().any(is_bare)
    };
    let is_free = |mark| !items.iter().any(|item| has_bare(item, mark));
    [(',', ","), (';', ";")].into_iter().find(|own| is_free(own.0)).map_or(" |", |own| own.1)
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// Such as "1st" or "12th".
pub(crate) fn ordinal(number: u32) -> String {
    let ending = match (number % 10, number / 10 % 10) {
        (0 | 4.., _) | (_, 1) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        _ => "rd",
    };
    format!("{number}{ending}")
}
