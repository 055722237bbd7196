//! From ranks or scores to a list with ties.

use super::MarketOptions;
use super::side::Side;
use crate::text::number::{Decimal, Number, Spelling};
use crate::{Error, Result};

/// A rank or a score.
pub(super) trait Grade: Ord + Copy {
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
pub(super) struct FloatKey(i64);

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

fn is_negative_infinity(cell: &str) -> bool {
    ["-inf", "-infinity", "-.inf"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Reads the cells that order an agent's choices.
#[derive(Clone, Copy)]
pub(super) struct Scale<'a> {
    spelling: Spelling,
    is_score: bool,
    keeps_scores: bool,
    unacceptable: Option<(&'a str, Option<Decimal>)>,
}

impl<'a> Scale<'a> {
    /// Among scores the highest is best, and among ranks the lowest.
    pub(super) fn new(spelling: Spelling, is_score: bool, options: &'a MarketOptions) -> Self {
        let unacceptable = options.unacceptable.as_deref().map(str::trim);
        Self {
            spelling,
            is_score,
            keeps_scores: is_score && options.is_assignment,
            unacceptable: unacceptable.map(|text| {
                let value = match spelling.read(text) {
                    Ok(Number::Infinite) => Some(Decimal::BOUNDLESS),
                    _ if is_negative_infinity(text) => Some(Decimal::BOUNDLESS.negated()),
                    _ => Decimal::parse(&text.replace(',', ".")),
                };
                (text, value)
            }),
        }
    }

    /// A cell's value, or `None` if it rules the pair out.
    pub(super) fn read(self, cell: &str) -> Result<Option<Decimal>> {
        if self.unacceptable.is_some_and(|(text, _)| text.eq_ignore_ascii_case(cell)) {
            return Ok(None);
        }
        let value = match self.spelling.read(cell) {
            Ok(Number::Missing) => return Ok(None),
            Ok(Number::Finite(value)) => value,
            Ok(Number::Infinite) => Decimal::BOUNDLESS,
            _ if is_negative_infinity(cell) => Decimal::BOUNDLESS.negated(),
            Err(error) if crate::text::number::is_number(cell) => return Err(error),
            _ => super::titles::ordinal(cell).filter(|_| !self.is_score).map(Decimal::from).ok_or_else(
                || {
                    let remedy =
                        "write a number; if this rules the pair out, pass it as --unacceptable VALUE";
                    let wanted = if self.is_score { "score" } else { "rank" };
                    Error::about(cell, format!("is not a {wanted}")).with_remedy(remedy)
                },
            )?,
        };
        Ok(Some(value)
            .filter(|&value| self.unacceptable.is_none_or(|(_, ruled_out)| ruled_out != Some(value))))
    }

    /// A frame's number as a key that sorts like it, or `None` if it rules the pair out.
    pub(super) fn keys(self) -> impl Fn(f64, bool) -> Option<FloatKey> {
        let text = self.unacceptable.map_or(String::new(), |(text, _)| text.replace(',', "."));
        let ruled_out = [text.parse().ok(), text.parse::<f32>().ok().map(f64::from)];
        move |value, is_single| {
            (!value.is_nan() && Some(value) != ruled_out[usize::from(is_single)]).then(|| FloatKey::of(value))
        }
    }

    /// Appends mentions to the latest list, best first. Equal values are a tie, in the order given.
    pub(super) fn append<T: Grade>(self, choices: &mut [(T, u32)], side: &mut Side) -> Result<()> {
        choices.sort_by(|a, b| if self.is_score { b.0.cmp(&a.0) } else { a.0.cmp(&b.0) });
        if let Some(&(best, _)) = choices.first().filter(|(best, _)| !self.is_score && !best.is_infinite()) {
            side.has_rank_zero |= best == T::of_count(0);
            side.has_negative_rank |= best < T::of_count(0);
        }
        if self.is_score && side.may_be_ranks != Some(false) && choices.len() > 1 {
            side.may_be_ranks = Some(counts_from_one(choices));
        }
        side.has_grades = true;
        side.has_infinity |=
            [choices.first(), choices.last()].into_iter().flatten().any(|(value, _)| value.is_infinite());
        side.has_scores |= self.is_score;
        if self.keeps_scores {
            side.lists.scores.extend(choices.iter().filter_map(|&(value, _)| value.exact()));
        }
        let mut previous = None;
        choices.iter().try_for_each(|&(value, mention)| {
            side.mentioned_choice(mention, previous.replace(value) == Some(value))
        })
    }
}

/// Whether falling scores are what ranks would be: 1, 2, 3, or with a tie 1, 1, 3 or 1, 1, 2.
fn counts_from_one<T: Grade>(choices: &[(T, u32)]) -> bool {
    let mut rank = 0;
    (1..).zip(choices.iter().rev()).all(|(place, &(value, _))| {
        let next = [rank.max(1), rank + 1, place].into_iter().find(|&next| value == T::of_count(next));
        next.inspect(|&next| rank = next).is_some()
    })
}
