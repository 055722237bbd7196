//! A column of amounts, kept as text until all are known: how one is read depends on the others.

use kdiverse::{Capacities, Capacity};

use super::{Decimal, DecimalMark, Habit, Number, Spelling, is_missing, is_zero_with_either_mark};
use crate::sentence::{Sentence, say};
use crate::wording::{counted, quoted};
use crate::{Error, ErrorKind, Notes, Result, limits};

fn rounding() -> Sentence {
    say!("keep fewer decimal places with `--round DIGITS`, or use larger units; a capacity may be inf")
}

/// No decoded file holds this character.
const END: char = '\0';

/// Amounts as they were written, each with its line.
#[derive(Debug, Clone, Default)]
pub(crate) struct Column {
    /// Each text, followed by `END`.
    texts: String,
    len: usize,
    /// The index and line of each value that is not on the line after the previous one's.
    jumps: Vec<(usize, u32)>,
    habit: Habit,
    /// Where it stands in its table.
    position: Option<usize>,
}

/// How a column becomes exact amounts.
#[derive(Clone, Copy)]
pub(crate) struct Rules<'a> {
    /// What one value is, such as "capacity".
    pub(crate) noun: &'a str,
    pub(crate) mark: Option<DecimalMark>,
    pub(crate) round: Option<u32>,
    /// Stands in for a missing value, which is otherwise an error.
    pub(crate) default: Number,
    /// The two remedies, as templates for `say!`.
    pub(crate) if_missing: &'static str,
    pub(crate) if_unusable: &'static str,
}

impl<'a> Rules<'a> {
    /// No rounding, and 1 for a missing value.
    pub(crate) fn one_by_default(noun: &'a str) -> Self {
        let (default, if_unusable) = (Number::Finite(1.into()), "write a number that is zero or more");
        Self { noun, mark: None, round: None, default, if_missing: "", if_unusable }
    }
}

impl Column {
    pub(crate) fn in_table(habit: Habit, position: impl Into<Option<usize>>) -> Self {
        Self { habit, position: position.into(), ..Self::default() }
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str, line: u32) {
        if self
            .jumps
            .last()
            .is_none_or(|&(index, first)| first as usize + (self.len - index) != line as usize)
        {
            self.jumps.push((self.len, line));
        }
        // An escape in JSON or YAML could still spell it.
        self.texts.push_str(if text.bytes().any(|byte| byte == END as u8) { "\\0" } else { text });
        self.texts.push(END);
        self.len += 1;
    }

    pub(crate) fn append(&mut self, later: &Self) {
        self.jumps.extend(later.jumps.iter().map(|&(index, line)| (self.len + index, line)));
        self.texts.push_str(&later.texts);
        self.len += later.len;
    }

    /// Puts `text` at each of the rising `places`, whatever stood there.
    pub(crate) fn overwrite(&mut self, places: &[u32], text: &str) {
        if places.is_empty() {
            return;
        }
        let (mut texts, mut places) = (String::with_capacity(self.texts.len()), places.iter().peekable());
        for (place, own) in (0..).zip(self.iter()) {
            texts.push_str(places.next_if_eq(&&place).map_or(own, |_| text));
            texts.push(END);
        }
        self.texts = texts;
    }

    fn iter(&self) -> impl Iterator<Item = &str> {
        let mut rest = self.texts.as_str();
        std::iter::from_fn(move || {
            let (text, after) = rest.split_at(rest.bytes().position(|byte| byte == END as u8)?);
            rest = &after[1..];
            Some(text)
        })
    }

    /// The values, if each is digits alone and fits 32 bits. One pass over the bytes reads them.
    fn small_wholes(&self) -> Option<Vec<u32>> {
        let (mut values, mut value) = (Vec::with_capacity(self.len), None::<u32>);
        for byte in self.texts.bytes() {
            match byte {
                b'0'..=b'9' => {
                    value = Some(value.unwrap_or(0).checked_mul(10)?.checked_add((byte - b'0').into())?)
                }
                _ if byte == END as u8 => values.push(value.take()?),
                _ => return None,
            }
        }
        Some(values)
    }

    /// For messages only: it takes linear time.
    fn text(&self, index: usize) -> &str {
        self.iter().nth(index).unwrap_or_default()
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn first_missing(&self) -> Option<usize> {
        self.iter().position(is_missing)
    }

    pub(crate) fn missing_count(&self) -> usize {
        self.iter().filter(|text| is_missing(text)).count()
    }

    /// Zero where the value is zero and one elsewhere, whatever else is written.
    pub(crate) fn presence(&self) -> impl Iterator<Item = u32> {
        self.iter().map(|text| u32::from(!is_zero_with_either_mark(text)))
    }

    /// The amounts in units of 10^-scale, and that scale. Their finite total fits 128 bits.
    pub(crate) fn amounts(&self, rules: Rules<'_>, notes: &mut Notes) -> Result<(Capacities, u32)> {
        if let Some(values) = self.small_wholes() {
            return Ok((values.into(), 0));
        }
        let spelling = Spelling::of(self.iter(), rules.mark, self.habit, notes);
        let rounded = |value: Decimal| rules.round.map_or(value, |digits| value.rounded(digits));
        let (mut scale, mut vanished) = (0, 0);
        for (index, text) in self.iter().enumerate() {
            if let Some(value) = self.amount(index, text, spelling, rules)? {
                scale = scale.max(rounded(value).scale());
                limits::DECIMALS
                    .check(scale)
                    .map_err(|error| self.placed(index, error.with_remedy(rounding())))?;
                vanished += usize::from(rounded(value).is_zero() && !value.is_zero());
            }
        }
        if vanished > 0 {
            notes.doubt(say!(
                "`--round` turns {} into zero",
                counted(vanished, &format!("{} value", rules.noun))
            ));
        }
        let (mut amounts, mut total) = (Capacities::new(), 0u128);
        for (index, text) in self.iter().enumerate() {
            let Some(value) = self.amount(index, text, spelling, rules)? else {
                amounts.push(Capacity::INFINITE);
                continue;
            };
            let units = rounded(value).units(scale).ok_or_else(|| self.too_long(index, rules, scale, 128))?;
            total = total.saturating_add(units);
            let amount = Capacity::finite(total).and(Capacity::finite(units));
            amounts.push(amount.ok_or_else(|| self.too_long(index, rules, scale, 128))?);
        }
        Ok((amounts, scale))
    }

    /// As [`Column::amounts`], for values that must be finite and each within 64 bits.
    pub(crate) fn weights(&self, rules: Rules<'_>, notes: &mut Notes) -> Result<(Vec<u64>, u32)> {
        let (amounts, scale) = self.amounts(rules, notes)?;
        let narrowed = |(index, amount): (usize, Capacity)| match amount.value() {
            Some(units) => u64::try_from(units).map_err(|_| self.too_long(index, rules, scale, 64)),
            None => Err(self.unusable(index, rules, "is infinite")),
        };
        Ok((amounts.iter().enumerate().map(narrowed).collect::<Result<_>>()?, scale))
    }

    /// Finite values of either sign, with `None` for a blank. `field` is what messages call them.
    pub(crate) fn signed(
        &self,
        field: &str,
        mark: Option<DecimalMark>,
        round: Option<u32>,
        notes: &mut Notes,
    ) -> Result<Vec<Option<Decimal>>> {
        let spelling = Spelling::of(self.iter(), mark, self.habit, notes);
        let value = |(index, text): (usize, &str)| match spelling.read(text) {
            Ok(Number::Finite(value)) => Ok(Some(round.map_or(value, |digits| value.rounded(digits)))),
            Ok(Number::Missing) => Ok(None),
            Err(error) if super::is_number(text) => Err(self.placed(index, error)),
            _ => {
                let error = Error::about(text, format!("in {} is not a finite number", quoted(field)));
                let loss = text.strip_prefix('(').and_then(|own| own.strip_suffix(')'));
                let remedy = match loss.filter(|own| super::is_number(own)) {
                    Some(loss) => format!("if the brackets mean a loss, write -{loss}"),
                    None => "correct it, or name another field".into(),
                };
                Err(self.placed(index, error.with_remedy(remedy)))
            }
        };
        self.iter().enumerate().map(value).collect()
    }

    /// A value that is zero or more; `None` is infinite.
    fn amount(
        &self,
        index: usize,
        text: &str,
        spelling: Spelling,
        rules: Rules<'_>,
    ) -> Result<Option<Decimal>> {
        let number = match spelling.read(text) {
            Ok(Number::Missing) => rules.default,
            Ok(number) => number,
            Err(error) if super::is_number(text) => return Err(self.placed(index, error)),
            Err(_) => return Err(self.unusable(index, rules, "is not a number")),
        };
        match number {
            Number::Finite(value) if value.is_negative() => Err(self.unusable(index, rules, "is negative")),
            Number::Finite(value) => Ok(Some(value)),
            Number::Infinite => Ok(None),
            Number::Missing => {
                let error = Error::input(format!("the {} is missing", rules.noun))
                    .with_remedy(Sentence::filled(rules.if_missing, &[]));
                Err(self.placed(index, error))
            }
        }
    }

    fn unusable(&self, index: usize, rules: Rules<'_>, complaint: &str) -> Error {
        let message = format!("the {} {} {complaint}", rules.noun, quoted(self.text(index)));
        self.placed(index, Error::input(message).with_remedy(Sentence::filled(rules.if_unusable, &[])))
    }

    fn too_long(&self, index: usize, rules: Rules<'_>, scale: u32, bits: u32) -> Error {
        let places =
            if scale > 0 { format!(" with {}", counted(scale, "decimal place")) } else { String::new() };
        let message =
            format!("the {} values{places} pass the limit of {bits} bits for exact sums", rules.noun);
        self.placed(index, Error::new(ErrorKind::Limit, message).with_remedy(rounding()))
    }

    fn placed(&self, index: usize, error: Error) -> Error {
        let (first, line) = self.jumps[self.jumps.partition_point(|&(first, _)| first <= index) - 1];
        error.with_text(self.text(index)).at(line + (index - first) as u32).in_column(self.position)
    }
}
