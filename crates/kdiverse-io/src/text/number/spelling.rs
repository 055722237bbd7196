//! Decimal commas and thousands separators.
//!
//! Most numbers can be read in only one way. `1,200` and `1.200` can be read in two, and are
//! settled by the option, else by their neighbours, else by the kind of file, else not at all.

use std::borrow::Cow;

use super::Decimal;
use crate::choices::choices;
use crate::sentence::say;
use crate::wording::quoted;
use crate::{Error, Notes, Result};

choices! {
    /// The mark before a number's fraction. The other one may group thousands.
    DecimalMark, "a decimal mark" {
        /// `1,200.5`
        Point = "point",
        /// `1.200,5`
        Comma = "comma",
    }
}

/// What `1.200` means in a kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) enum Habit {
    /// The format defines the point as its decimal mark.
    #[default]
    Point,
    /// A table: a decimal point, unless something says otherwise.
    LikelyPoint,
    /// A table with semicolons, which spreadsheets write where the comma is the decimal mark.
    Unknown,
}

/// A cell's value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Missing,
    Finite(Decimal),
    Infinite,
}

/// A number of digits alone, within `u64`.
#[inline]
pub(crate) fn whole(text: &str) -> Option<u64> {
    if text.is_empty() {
        return None;
    }
    text.bytes().try_fold(0u64, |value, byte| {
        value.checked_mul(10)?.checked_add(byte.is_ascii_digit().then(|| byte - b'0')?.into())
    })
}

/// Whether a cell is blank, or what R, pandas, SQL or a person writes for a blank.
pub(crate) fn is_missing(text: &str) -> bool {
    const BLANKS: [&str; 12] = ["", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "-", "–", "—"];
    text.len() <= 4 && BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(text))
}

pub(crate) fn is_infinite(text: &str) -> bool {
    let text = text.strip_prefix('+').unwrap_or(text);
    ["inf", "infinity", "infinite", ".inf", "∞"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub(crate) fn is_negative_infinity(text: &str) -> bool {
    text.strip_prefix(['-', '−']).is_some_and(is_infinite)
}

/// The number that ends a name such as "Project 0".
pub(crate) fn final_number(name: &str) -> Option<&str> {
    let start = name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    Some(&name[start..]).filter(|number| start > 0 && !number.is_empty())
}

/// Whether a text is zero, with a point as its decimal mark.
pub(crate) fn is_zero(text: &str) -> bool {
    Decimal::parse(text).is_some_and(Decimal::is_zero)
}

/// The first two tests spare most cells a copy.
pub(crate) fn is_zero_with_either_mark(text: &str) -> bool {
    text == "0" || text.contains('0') && is_zero(&text.replace(',', "."))
}

/// Whether a text is a number under either decimal mark.
pub(crate) fn is_number(text: &str) -> bool {
    is_infinite(text) || readings(text) != (None, None)
}

/// Replaces the full-width digits and letters of East Asian keyboards by ASCII.
pub(crate) fn narrowed(text: &str) -> Cow<'_, str> {
    let narrow = |c: char| ('！'..='～').contains(&c).then(|| char::from((u32::from(c) - 0xfee0) as u8));
    if text.is_ascii() || !text.contains(|c| narrow(c).is_some()) {
        return Cow::Borrowed(text);
    }
    text.chars().map(|c| narrow(c).unwrap_or(c)).collect()
}

/// The value with a decimal point, and with a decimal comma.
fn readings(text: &str) -> (Option<Decimal>, Option<Decimal>) {
    if let Cow::Owned(text) = narrowed(text) {
        return readings(&text);
    }
    match Decimal::parse(text) {
        Some(value) if !text.contains('.') => (Some(value), Some(value)),
        Some(value) if text.as_bytes().iter().rev().nth(3) != Some(&b'.') => (Some(value), None),
        plain => (plain.or_else(|| spelled(text, '.', ',')), spelled(text, ',', '.')),
    }
}

fn spelled(text: &str, mark: char, separator: char) -> Option<Decimal> {
    let unsigned = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    let (integer, fraction) = unsigned.split_once(mark).unwrap_or((unsigned, ""));
    let is_separator =
        |c: char| c == separator || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’' | '_');
    let groups: Vec<_> = integer.split(is_separator).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Middle groups of two are the Indian lakh and crore.
        let is_regular = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && [2, 3].iter().any(|&len| middle.iter().all(|group| group.len() == len))
            && last.len() == 3;
        if !is_regular || groups.iter().any(|group| whole(group).is_none()) {
            return None;
        }
    }
    let sign = if text.starts_with(['-', '−']) { '-' } else { '+' };
    let point = if fraction.is_empty() { "" } else { "." };
    Decimal::parse(&format!("{sign}{}{point}{fraction}", groups.concat()))
}

/// How the numbers of one column or matrix are to be read.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Spelling {
    mark: Option<DecimalMark>,
    asked: Option<DecimalMark>,
    habit: Habit,
}

impl Spelling {
    /// Decides from all the texts that will be read.
    pub(crate) fn of<'a>(
        texts: impl IntoIterator<Item = &'a str>,
        asked: Option<DecimalMark>,
        habit: Habit,
        notes: &mut Notes,
    ) -> Self {
        let mut spelling = Self { mark: asked, asked, habit };
        if asked.is_some() {
            return spelling;
        }
        let (mut point, mut comma, mut unclear, mut has_whole) = (None, None, None::<&str>, false);
        for text in texts {
            if whole(text).is_some() {
                has_whole = true;
                continue;
            }
            match readings(text) {
                (Some(_), None) => point = point.or(Some(text)),
                (None, Some(_)) => comma = comma.or(Some(text)),
                (a, b) if a != b && unclear.is_none_or(|old| !old.ends_with('0')) => unclear = Some(text),
                _ => {}
            }
        }
        spelling.mark = match (point, comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            (Some(point), Some(comma)) => {
                let (point, comma) = (quoted(point), quoted(comma));
                notes.warn(format!(
                    "{point} has a decimal point and {comma} a decimal comma; each is read as written"
                ));
                if habit != Habit::Point {
                    spelling.habit = Habit::Unknown;
                }
                None
            }
            (None, None) => None,
        };
        if let Some((text, Ok(Number::Finite(value)))) = unclear.map(|text| (text, spelling.read(text))) {
            let remark = say!(
                "{} is read as {}; [--decimal point] or [--decimal comma] settles it",
                quoted(text),
                value
            );
            if Decimal::parse(text) != Some(value) {
                notes.assume(remark);
            } else if spelling.mark.is_none() && habit != Habit::Point && has_whole && text.ends_with('0') {
                notes.doubt(remark);
                notes.state(say!("[--decimal point]"));
            }
        }
        spelling
    }

    /// Reads one of the texts.
    pub(crate) fn read(self, text: &str) -> Result<Number> {
        let value = match readings(text) {
            (None, None) if is_missing(text) => return Ok(Number::Missing),
            (None, None) if is_infinite(text) => return Ok(Number::Infinite),
            (None, None) => {
                return Err(
                    Error::about(text, "is not a number").with_remedy("write digits alone, without a unit")
                );
            }
            (None, Some(_)) if self.asked == Some(DecimalMark::Point) => {
                return Err(Error::about(text, "is not a number with a decimal point")
                    .with_remedy(say!("correct it, or pass [--decimal comma]")));
            }
            (Some(value), None) | (None, Some(value)) => value,
            (Some(point), Some(comma)) => match (self.mark, self.habit) {
                _ if point == comma => point,
                (_, Habit::Point) if text.contains('.') => point,
                (Some(DecimalMark::Point), _) => point,
                (Some(DecimalMark::Comma), _) => comma,
                (None, Habit::LikelyPoint) if text.contains('.') => point,
                (None, _) => {
                    return Err(Error::about(text, format!("could mean {point} or {comma}")).with_remedy(
                        say!("pass [--decimal point] for {}, or [--decimal comma] for {}", point, comma),
                    ));
                }
            },
        };
        Ok(Number::Finite(value))
    }
}
