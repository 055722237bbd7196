//! What to call the agents of a side, from what the input calls one of them or their file. It decides only wording.

use crate::wording::is_in;

/// Words in a title that say nothing of who the agents are.
const FILLERS: &str = "address code email e-mail first full id ids last left list lists name names no nr number of \
    pref preference preferences prefs right sheet side the title your";
/// Words that say what a table holds, and not whose that is.
const CONTENTS: &str =
    "answers capacities choices costs options rankings ranks ratings responses scores seats wishes";
/// Only these are trusted in a file's name. In a title, so are the plurals and the endings below.
const NOUNS: &str = "activity advisor agency applicant boy buyer camper candidate class clinic club coach college company \
    course doctor driver employee employer faculty family firm girl group guest hospital host house intern job lab \
    leader learner lecturer manager member mentee mentor nurse office owner paper participant partner place player \
    position post program programme project pupil researcher resident reviewer rider role room school seller seminar \
    shift site slot student supervisor talk task teacher team topic trainee trainer tutor university venue volunteer \
    voter worker workshop";
const ENDINGS: [&str; 8] = ["ant", "ee", "ent", "ian", "ion", "ist", "or", "ship"];
const IRREGULAR: [[&str; 2]; 6] = [
    ["child", "children"],
    ["man", "men"],
    ["person", "people"],
    ["staff", "staff"],
    ["thesis", "theses"],
    ["woman", "women"],
];
/// A title with more is a question or a remark.
const MOST_WORDS: usize = 3;

/// Such as "students" for "StudentID" or "Student name". A word that is not known stays as it was written.
pub(crate) fn of_title(title: &str) -> Option<String> {
    let mut words = telling_words(title);
    let last = words.pop().filter(|own| words.len() < MOST_WORDS && own.chars().count() + words.len() > 1)?;
    let Some(plural) = english_plural(&last.to_lowercase()) else {
        return Some([&words[..], &[last]].concat().join(" "));
    };
    let is_capitalised = |word: &str| !word.chars().skip(1).any(char::is_uppercase);
    let words =
        words.into_iter().map(|own| if is_capitalised(own) { own.to_lowercase() } else { own.into() });
    Some(words.chain([plural]).collect::<Vec<_>>().join(" "))
}

/// Such as "students" for "data/student_preferences_2024.csv". Most names of files give nothing.
pub(crate) fn of_file(path: &str) -> Option<String> {
    let stem = path.rsplit(['/', '\\']).next()?.split_once('.')?.0.to_lowercase().replace('-', " ");
    // "Project choices" may be anyone's choices of projects.
    if stem.split([' ', '_']).any(|word| is_in(word, CONTENTS)) {
        return None;
    }
    let [word] = telling_words(&stem)[..] else { return None };
    let word = word.trim_end_matches(|own: char| own.is_ascii_digit());
    let mut known = NOUNS.split(' ').chain(IRREGULAR.map(|own| own[0]));
    known.find_map(|noun| english_plural(noun).filter(|plural| noun == word || plural == word))
}

/// Such as "host family" for "host families". What is not plainly an English plural stays as it is.
pub(crate) fn singular(plural: &str) -> String {
    let (lead, word) = plural.split_at(plural.rfind(' ').map_or(0, |space| space + 1));
    let irregular = IRREGULAR.into_iter().find(|own| own[1] == word).map(|own| own[0].to_owned());
    let stems = [("ies", "y"), ("es", ""), ("s", "")].into_iter();
    let mut stems = stems.filter_map(|(end, own)| Some(format!("{}{own}", word.strip_suffix(end)?)));
    let known = stems.find(|own| english_plural(own).as_deref() == Some(word));
    // After other letters an s may belong to the word, as in "campus", "series" and "cours".
    let is_plain =
        |stem: &&str| stem.ends_with(['d', 'g', 'k', 'l', 'm', 'n', 'p', 't']) || stem.ends_with("er");
    let plain = word.strip_suffix('s').filter(is_plain).filter(|_| word.len() > 3 && word.is_ascii());
    format!("{lead}{}", irregular.or(known).as_deref().or(plain).unwrap_or(word))
}

fn telling_words(title: &str) -> Vec<&str> {
    let title = title.split(['(', '[']).next().unwrap_or_default();
    let words = title.split([' ', '_', '.', ':', '#', '?']);
    let bare =
        words.map(|word| ["ID", "Id", "Name"].iter().find_map(|end| word.strip_suffix(end)).unwrap_or(word));
    bare.filter(|word| {
        word.contains(char::is_alphabetic)
            && ![FILLERS, CONTENTS].iter().any(|list| is_in(&word.to_lowercase(), list))
    })
    .collect()
}

/// The plural of a word in lower case, if it looks like an English noun in either number.
fn english_plural(word: &str) -> Option<String> {
    if let Some([_, plural]) = IRREGULAR.into_iter().find(|own| own.contains(&word)) {
        return Some(plural.into());
    }
    let is_long = word.len() > 3 && word.is_ascii();
    if !(is_in(word, NOUNS) || is_long && ENDINGS.iter().any(|end| word.ends_with(end))) {
        return (is_long && word.ends_with('s')).then(|| word.into());
    }
    Some(match word.strip_suffix('y').filter(|stem| !stem.ends_with('o')) {
        Some(stem) => format!("{stem}ies"),
        None if word.ends_with('s') || word.ends_with("ch") => format!("{word}es"),
        None => format!("{word}s"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles_and_files_give_plurals_or_nothing() {
        let titles = [
            ("StudentID", "students"),
            ("Name of the child", "children"),
            ("Host family", "host families"),
            ("PhD student no.", "PhD students"),
            ("hospital_prefs", "hospitals"),
            ("Residents", "residents"),
            ("Class", "classes"),
            ("Schüler", "Schüler"),
            ("left", ""),
            ("Side A", ""),
            ("Which year group are you in?", ""),
        ];
        for (title, plural) in titles {
            assert_eq!(of_title(title).unwrap_or_default(), plural);
        }
        let files = [
            ("data/student_preferences_2024.csv", "students"),
            ("Mentors2.xlsx", "mentors"),
            ("project-choices.csv", ""),
            ("responses.csv", ""),
            ("left.csv", ""),
            ("data.csv", ""),
        ];
        for (file, plural) in files {
            assert_eq!(of_file(file).unwrap_or_default(), plural);
        }
    }

    #[test]
    fn a_singular_is_the_input_s_own_or_else_a_safe_one() {
        let own = ["host family", "PhD student", "session", "Schüler", "campus", "series", "cours"];
        for noun in NOUNS.split(' ').chain(IRREGULAR.map(|own| own[0])).chain(own) {
            assert_eq!(singular(&of_title(noun).unwrap()), noun);
        }
        for (plural, noun) in [("orders", "order"), ("others", "other"), ("kids", "kid"), ("buses", "buses")]
        {
            assert_eq!(singular(plural), noun);
        }
    }
}
