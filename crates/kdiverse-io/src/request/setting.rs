//! What the table says of one option, and the values that an option can take.

use super::names::ProblemName;
use crate::Role;
use crate::sentence::Sentence;
use crate::text::input::trim;
use crate::text::number::Decimal;
use crate::wording::quoted;

/// Why a value will not do.
type Checked<T> = Result<T, String>;

/// What follows an option's name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ValueKind {
    /// Nothing.
    Switch,
    /// Any text.
    Text,
    /// The name of an input.
    File,
    /// A whole number, from the first to the second.
    Whole(u64, u64),
    /// One of some words.
    OneOf(&'static [&'static str]),
    /// Texts, which a command line writes with commas between.
    List,
    /// Two texts, likewise.
    Pair,
    /// The names of one member of a solution: at least the first number of them, and at most the second.
    Member(usize, usize),
    /// `[FILE:]TITLE=ROLE`.
    ColumnRole,
    /// `[FILE:]N`.
    HeaderRow,
    /// `WORD=NUMBER,...`.
    WordValues,
}

/// What else holds for an option.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// Most people need it, so `-h` shows it.
    Common,
    /// Its flag of one letter.
    Letter(char),
    /// Each use adds to the others.
    Repeated,
    /// Its value may be a negative number.
    Negative,
    /// Its value may be anything that starts with a hyphen.
    Hyphen,
    /// It means nothing without this other option. Of several such marks, one is enough.
    Needs(&'static str),
}

/// One row of the table of options.
#[derive(Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Its flag without the dashes, which is also its key in JSON.
    pub name: &'static str,
    /// What the help calls its values.
    pub value_names: &'static str,
    /// What those are.
    pub kind: ValueKind,
    /// The problems that take it.
    pub problems: &'static [ProblemName],
    /// Its part of the help, which is blank for a problem's own options.
    pub heading: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What else holds for it.
    pub marks: &'static [Mark],
    /// A template that mentions it.
    pub(super) template: &'static str,
}

impl Setting {
    /// Whether each use adds to the others.
    pub fn is_repeated(&self) -> bool {
        self.marks.contains(&Mark::Repeated) || matches!(self.kind, ValueKind::List | ValueKind::Member(..))
    }

    /// The options of which it needs one.
    pub fn needs(&self) -> impl Iterator<Item = &'static str> + Clone + use<> {
        self.marks.iter().filter_map(|mark| if let Mark::Needs(other) = *mark { Some(other) } else { None })
    }

    /// One value as a command line has it, in the form in which it is kept.
    ///
    /// # Errors
    /// Why it will not do.
    pub fn checked(&self, text: &str) -> Checked<String> {
        match self.kind {
            ValueKind::Whole(least, most) => return Ok(whole(text, least, most)?.to_string()),
            ValueKind::OneOf(words) => {
                let word = words.iter().find(|word| word.eq_ignore_ascii_case(text.trim()));
                return word
                    .map(|&word| word.into())
                    .ok_or_else(|| format!("choose from {}", words.join(", ")));
            }
            ValueKind::File if text.is_empty() => return Err("a file needs a name".into()),
            ValueKind::Pair if !text.contains(',') => {
                return Err("give two columns, with a comma between".into());
            }
            ValueKind::ColumnRole => drop(column_role(text)?),
            ValueKind::HeaderRow => drop(header_row(text)?),
            ValueKind::WordValues => drop(word_values(text)?),
            _ => {}
        }
        Ok(text.into())
    }

    /// The least and the most values of one use.
    pub(super) fn value_count(&self) -> (usize, usize) {
        match self.kind {
            ValueKind::Switch => (0, 0),
            ValueKind::Pair => (2, 2),
            ValueKind::Member(least, most) => (least, most),
            _ => (1, 1),
        }
    }

    pub(super) fn mention(&self) -> Sentence {
        Sentence::filled(self.template, &[])
    }
}

fn whole(text: &str, least: u64, most: u64) -> Checked<u64> {
    match text.parse() {
        Ok(number) if number < least => Err(format!("it must be at least {least}")),
        Ok(number) if number > most => Err(format!("it is past the limit of {most}")),
        Err(error) if *std::num::ParseIntError::kind(&error) == std::num::IntErrorKind::PosOverflow => {
            Err("it is past the limit".into())
        }
        parsed => parsed.map_err(|_| format!("it must be a whole number, from {least} up")),
    }
}

/// A title may hold an equals sign, but a role never does.
pub(crate) fn column_role(text: &str) -> Checked<(&str, Role)> {
    let roles = || format!("the roles are {}", Role::NAMES.join(", "));
    match text.rsplit_once('=').filter(|(target, _)| !trim(target).is_empty()) {
        Some((target, role)) => {
            Ok((target, role.parse().map_err(|_| format!("{} is not a role; {}", quoted(role), roles()))?))
        }
        None => Err(format!("write it as TITLE=ROLE; {}", roles())),
    }
}

pub(crate) fn header_row(text: &str) -> Checked<(Option<&str>, u32)> {
    let (file, row) = text.rsplit_once(':').map_or((None, text), |(file, row)| (Some(file), row));
    Ok((file, whole(trim(row), 0, u32::MAX.into())? as u32))
}

/// A comma ends an item only after its number, so a word may hold commas.
pub(crate) fn word_values(text: &str) -> Checked<Vec<(&str, &str)>> {
    let (mut pairs, mut start) = (Vec::new(), 0);
    for end in text.match_indices(',').map(|(at, _)| at).chain([text.len()]) {
        match text[start..end].rsplit_once('=').map(|(word, number)| (trim(word), trim(number))) {
            Some((_, number)) if number != "-" && Decimal::parse(number).is_none() => {
                return Err(format!("{} is neither a number nor -, which rules a pair out", quoted(number)));
            }
            Some((word, number)) if !word.is_empty() => {
                pairs.push((word, number));
                start = end + 1;
            }
            None if end < text.len() => {}
            _ => return Err("write it as WORD=NUMBER, as in yes=2,maybe=1,no=-".into()),
        }
    }
    Ok(pairs)
}
