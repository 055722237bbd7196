//! From ranks, scores or costs to a list with ties.

use super::side::Side;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::markets::ordinal;
use crate::text::number::{Decimal, Habit, Number, Spelling, is_missing, is_negative_infinity, is_number};
use crate::text::strings::{Interner, Texts, folded};
use crate::wording::listed;
use crate::{Error, Notes, Result};

/// A rank or a score.
pub(crate) trait Grade: Ord + Copy {
    fn of_count(count: u32) -> Self;
    fn is_infinite(self) -> bool;
    fn exact(self) -> Option<Decimal>;
}

impl Grade for Decimal {
    fn of_count(count: u32) -> Self {
        u64::from(count).into()
    }

    fn is_infinite(self) -> bool {
        self == Self::BOUNDLESS || self == Self::BOUNDLESS.negated()
    }

    fn exact(self) -> Option<Decimal> {
        Some(self)
    }
}

/// A float's magnitude as bits, with its sign. These sort as the floats do, and far faster than decimals.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FloatKey(i64);

impl FloatKey {
    fn of(value: f64) -> Self {
        let magnitude = value.abs().to_bits() as i64;
        Self(if value < 0.0 { -magnitude } else { magnitude })
    }
}

impl Grade for FloatKey {
    fn of_count(count: u32) -> Self {
        Self::of(count.into())
    }

    fn is_infinite(self) -> bool {
        self.0.unsigned_abs() == f64::INFINITY.to_bits()
    }

    fn exact(self) -> Option<Decimal> {
        None
    }
}

/// Reads the cells that order an agent's choices.
#[derive(Clone, Copy)]
pub(crate) struct Scale<'a> {
    spelling: Spelling,
    role: Role,
    /// All the cells, as far as they are known.
    texts: &'a Texts,
    options: &'a MarketOptions,
    unacceptable: Option<(&'a str, Option<Decimal>)>,
}

impl<'a> Scale<'a> {
    pub fn new(
        texts: &'a Texts,
        role: Role,
        habit: Habit,
        options: &'a MarketOptions,
        notes: &mut Notes,
    ) -> Self {
        let spelling = Spelling::of(texts.iter(), options.text.decimal, habit, notes);
        let unacceptable =
            options.unacceptable.as_deref().map(str::trim).map(|text| match spelling.read(text) {
                Ok(Number::Infinite) => (text, Some(Decimal::BOUNDLESS)),
                _ if is_negative_infinity(text) => (text, Some(Decimal::BOUNDLESS.negated())),
                _ => (text, Decimal::parse(&text.replace(',', "."))),
            });
        Self { spelling, role, texts, options, unacceptable }
    }

    /// A cell's value, or `None` if it rules the pair out.
    pub fn read(self, cell: &str) -> Result<Option<Decimal>> {
        if self.unacceptable.is_some_and(|(text, _)| text.eq_ignore_ascii_case(cell)) {
            return Ok(None);
        } else if let Some(number) = self.options.value_of(cell) {
            return Ok(Decimal::parse(number));
        }
        // No total can hold an endlessly bad number, and programs write one to rule a pair out.
        let endless =
            |value: Decimal, is_bad: bool| (!(is_bad && self.options.is_assignment)).then_some(value);
        let value = match self.spelling.read(cell) {
            Ok(Number::Missing) => None,
            Ok(Number::Finite(value)) => {
                Some(self.options.round.map_or(value, |digits| value.rounded(digits)))
            }
            Ok(Number::Infinite) => endless(Decimal::BOUNDLESS, self.role == Role::Cost),
            _ if is_negative_infinity(cell) => {
                endless(Decimal::BOUNDLESS.negated(), self.role == Role::Score)
            }
            Err(error) if is_number(cell) => return Err(error),
            _ => Some(self.ordinal(cell).ok_or_else(|| self.refusal(cell))?.into()),
        };
        Ok(value.filter(|&value| self.unacceptable.is_none_or(|(_, ruled_out)| ruled_out != Some(value))))
    }

    fn ordinal(self, cell: &str) -> Option<u64> {
        ordinal(cell).filter(|_| self.role == Role::Rank)
    }

    /// The error for a word without a value, which lists all such words.
    fn refusal(self, cell: &str) -> Error {
        let is_unknown = |text: &&str| {
            is_word(text, self.role)
                && self.options.value_of(text).is_none()
                && self.unacceptable.is_none_or(|own| !own.0.eq_ignore_ascii_case(text))
        };
        let mut seen = Interner::default();
        let words = [cell]
            .into_iter()
            .chain(self.texts.iter().filter(is_unknown))
            .filter(|own| seen.intern(&folded(own)).1);
        Error::about(cell, format!("is not a {}", self.role)).with_remedy(say!(
            "give each of these words a number with `--values WORD=NUMBER`, or rule its pairs out as with [--values {}=-]: {}",
            cell,
            listed(words)
        ))
    }

    /// A frame's number as a key that sorts like it, or `None` if it rules the pair out.
    pub fn keys(self) -> impl Fn(f64, bool) -> Option<FloatKey> {
        let text = self.unacceptable.map_or(String::new(), |(text, _)| text.replace(',', "."));
        let ruled_out = [text.parse().ok(), text.parse::<f32>().ok().map(f64::from)];
        move |value, is_single| {
            (!value.is_nan() && Some(value) != ruled_out[usize::from(is_single)]).then(|| FloatKey::of(value))
        }
    }

    /// Appends mentions to the latest list, best first. Equal values are a tie, in the order given.
    pub fn append<T: Grade>(self, choices: &mut [(T, u32)], side: &mut Side) -> Result<()> {
        choices.sort_by(|a, b| if self.role == Role::Score { b.0.cmp(&a.0) } else { a.0.cmp(&b.0) });
        if let Some(&(best, _)) =
            choices.first().filter(|(best, _)| self.role == Role::Rank && !best.is_infinite())
        {
            side.has_rank_zero |= best == T::of_count(0);
            side.has_negative_rank |= best < T::of_count(0);
        }
        if self.role == Role::Score && side.may_be_ranks != Some(false) && choices.len() > 1 {
            side.may_be_ranks = Some(counts_from_one(choices));
        }
        side.grades = Some(self.role);
        side.has_infinity |=
            [choices.first(), choices.last()].into_iter().flatten().any(|(value, _)| value.is_infinite());
        if self.options.is_assignment {
            let signed = |value: Decimal| if self.role == Role::Cost { value.negated() } else { value };
            side.lists.scores.extend(choices.iter().filter_map(|&(value, _)| value.exact()).map(signed));
        }
        let mut previous = None;
        choices.iter().try_for_each(|&(value, mention)| {
            side.mentioned_choice(mention, previous.replace(value) == Some(value))
        })
    }
}

/// Whether a cell in a column of ranks, scores or costs means nothing until it is given a value.
pub(crate) fn is_word(cell: &str, role: Role) -> bool {
    !(is_missing(cell)
        || is_number(cell)
        || is_negative_infinity(cell)
        || role == Role::Rank && ordinal(cell).is_some())
}

/// Whether falling scores are what ranks would be: 1, 2, 3, or with a tie 1, 1, 3 or 1, 1, 2.
fn counts_from_one<T: Grade>(choices: &[(T, u32)]) -> bool {
    let mut rank = 0;
    (1..).zip(choices.iter().rev()).all(|(place, &(value, _))| {
        let next = [rank.max(1), rank + 1, place].into_iter().find(|&next| value == T::of_count(next));
        next.inspect(|&next| rank = next).is_some()
    })
}
