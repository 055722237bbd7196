//! "Did you mean".

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::wording::{listed, quoted};

/// Bounds the time that one error can take.
const MOST_COMPARED: usize = 200_000;
const LONGEST_COMPARED: usize = 100;

fn bare(text: &str) -> String {
    text.nfd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase).collect()
}

/// The first name with the fewest slips of the keyboard from `text`, if they are few.
pub(crate) fn closest<'a>(text: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    if text.len() > LONGEST_COMPARED {
        return None;
    }
    let wanted = bare(text);
    let allowed = (wanted.chars().count() / 3).clamp(usize::from(wanted.len() > 1), 3);
    names
        .filter(|name| !name.is_empty() && name.len() <= LONGEST_COMPARED)
        .take(MOST_COMPARED)
        .filter_map(|name| {
            let other = bare(name);
            let slips = (other.len().abs_diff(wanted.len()) <= 2 * allowed)
                .then(|| strsim::osa_distance(&wanted, &other))
                .filter(|&slips| slips <= allowed);
            let is_part = wanted.len() >= 3 && other.contains(&wanted);
            let is_padded = other.trim_start_matches('0') == wanted.trim_start_matches('0');
            Some((is_padded.then_some(0).or(slips).or(is_part.then_some(allowed + 1))?, name))
        })
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, name)| name)
}

/// Each of the first `suspects` that is one slip of the keyboard from one of the first `known` names, with that.
pub(crate) fn slips<'a>(
    suspects: impl Iterator<Item = &'a str>,
    known: impl Iterator<Item = &'a str>,
) -> Vec<(&'a str, &'a str)> {
    const MOST_SUSPECTS: usize = 200;
    let spelled = |name: &'a str| (name.len() <= LONGEST_COMPARED).then(|| (name, Spelled::of(name)));
    let known: Vec<_> = known.take(MOST_COMPARED / MOST_SUSPECTS).filter_map(spelled).collect();
    let meant = |(name, own): (&'a str, Spelled)| {
        known.iter().find(|other| own.is_slip_for(&other.1)).map(|other| (name, other.0))
    };
    suspects.take(MOST_SUSPECTS).filter_map(spelled).filter_map(meant).collect()
}

/// A name's bare words, each with whether it is a code, as in "P1", "Room 12" or "TeamA".
struct Spelled(Vec<(String, bool)>);

impl Spelled {
    /// In a shorter word, one letter often makes another word.
    const SHORTEST: usize = 5;

    fn of(name: &str) -> Self {
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let is_code = |word: &str| word.contains(char::is_numeric) || word.ends_with(char::is_uppercase);
        Self(words.map(|word| (bare(word), is_code(word))).collect())
    }

    fn is_slip_for(&self, other: &Self) -> bool {
        let mut differing = self.0.iter().zip(&other.0).filter(|(own, other)| own.0 != other.0);
        match (differing.next(), differing.next()) {
            _ if self.0.len() != other.0.len() => false,
            // Few slips hit the first letter, which tells "Hiking" from "Biking".
            (Some(((own, false), (other, false))), None) => {
                own.chars().next() == other.chars().next()
                    && other.chars().count() >= Self::SHORTEST
                    && strsim::osa_distance(own, other) == 1
            }
            _ => false,
        }
    }
}

/// A remedy: the closest name, or else some of the names.
pub(crate) fn did_you_mean<'a>(text: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    match closest(text, names.clone()) {
        Some(name) => format!("did you mean {}?", quoted(name)),
        None => format!("the names are {}", listed(names.filter(|name| !name.is_empty()))),
    }
}
