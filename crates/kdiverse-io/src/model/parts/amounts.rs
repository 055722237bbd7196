//! Exact amounts from a program's numbers.

use std::fmt::{LowerExp, Write};

use kdiverse::{Capacities, Capacity};

use crate::sentence::say;
use crate::text::number::Decimal;
use crate::wording::{counted, shortened};
use crate::{Error, ErrorKind, Notes, Result, limits};

/// Below this, every whole number is a float of its own, and so is its own shortest decimal.
const WHOLE_FLOATS: f64 = (1u64 << 53) as f64;

/// The units and scale of a float with at most six decimal places, without the cost of printing it.
///
/// No two decimals of 15 digits read as one float, so one that reads back is the shortest.
fn short_decimal(value: f64) -> Option<(u64, u16)> {
    let (mut units, mut scale) = ((value * 1e6 + 0.5) as u64, 6);
    if value >= 1e9 || units as f64 / 1e6 != value {
        return None;
    }
    while scale > 0 && units % 10 == 0 {
        (units, scale) = (units / 10, scale - 1);
    }
    Some((units, scale))
}

/// Collects capacities, costs or weights, and brings them to one scale.
///
/// ```
/// use kdiverse_io::{Amounts, Notes};
///
/// let mut amounts = Amounts::new("capacity", None);
/// amounts.push_whole(2);
/// amounts.push_f64(0.1)?;
/// let (units, scale) = amounts.finish(&mut Notes::new())?;
/// assert_eq!((units.iter().map(|amount| amount.value()).collect::<Vec<_>>(), scale), (vec![Some(20), Some(1)], 1));
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Amounts {
    noun: String,
    round: Option<u32>,
    /// Each in units of its own scale.
    units: Capacities,
    /// It stops at the last that is not zero.
    scales: Vec<u16>,
    vanished: usize,
    digits: String,
}

impl Amounts {
    /// `noun` says what one value is, for messages. `round` is the most decimal places to keep.
    pub fn new(noun: &str, round: Option<u32>) -> Self {
        let (units, scales, vanished, digits) = Default::default();
        Self { noun: noun.into(), round, units, scales, vanished, digits }
    }

    /// Appends a whole number.
    #[inline]
    pub fn push_whole(&mut self, value: u64) {
        self.units.push(value);
    }

    /// Appends the shortest decimal that reads back as this float.
    ///
    /// # Errors
    /// As for [`Amounts::push_text`].
    #[inline]
    pub fn push_f64(&mut self, value: f64) -> Result<()> {
        if value < WHOLE_FLOATS && value as u64 as f64 == value {
            self.push_whole(value as u64);
            return Ok(());
        }
        match short_decimal(value).filter(|&(_, scale)| self.round.is_none_or(|most| most >= scale.into())) {
            Some((units, scale)) => self.push_scaled(units.into(), scale),
            None => return self.push_shortest(value),
        }
        Ok(())
    }

    /// Appends the shortest decimal that reads back as this float: 0.1, not 0.10000000149.
    ///
    /// # Errors
    /// As for [`Amounts::push_text`].
    pub fn push_f32(&mut self, value: f32) -> Result<()> {
        self.push_shortest(value)
    }

    fn push_shortest(&mut self, value: impl LowerExp) -> Result<()> {
        let mut digits = std::mem::take(&mut self.digits);
        digits.clear();
        let _ = write!(digits, "{value:e}");
        let outcome = self.push_text(&digits);
        self.digits = digits;
        outcome
    }

    /// Appends a decimal such as `0.25` or `1e-3`, or `inf`.
    ///
    /// # Errors
    /// If it is negative, is not a number, or has too many digits.
    pub fn push_text(&mut self, text: &str) -> Result<()> {
        if ["inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
            self.units.push(Capacity::INFINITE);
            return Ok(());
        }
        let exact =
            Decimal::parse(text).filter(|value| !value.is_negative()).ok_or_else(|| self.unusable(text))?;
        let value = self.round.map_or(exact, |digits| exact.rounded(digits));
        self.vanished += usize::from(value.is_zero() && !exact.is_zero());
        let scale = value.scale();
        let units = value.units(scale).filter(|_| scale as usize <= limits::DECIMALS.most);
        let units = units.and_then(Capacity::finite).ok_or_else(|| self.too_long(scale))?;
        self.push_scaled(units, scale as u16);
        Ok(())
    }

    fn push_scaled(&mut self, units: Capacity, scale: u16) {
        if scale > 0 {
            self.scales.resize(self.units.len(), 0);
            self.scales.push(scale);
        }
        self.units.push(units);
    }

    /// The amounts in units of 10^-scale, and that scale.
    ///
    /// # Errors
    /// If their finite total does not fit 128 bits at that scale.
    pub fn finish(self, notes: &mut Notes) -> Result<(Capacities, u32)> {
        if self.vanished > 0 {
            notes.doubt(say!(
                "`--round` turns {} into zero",
                counted(self.vanished, &format!("{} value", self.noun))
            ));
        }
        if self.scales.is_empty() {
            let total = self.units.iter().filter_map(Capacity::value).fold(0, u128::saturating_add);
            return if Capacity::finite(total).is_some() {
                Ok((self.units, 0))
            } else {
                Err(self.too_long(0))
            };
        }
        let scale = self.scales.iter().copied().max().unwrap_or(0);
        let powers: Vec<_> = (0..=scale).map(|own| 10u128.checked_pow((scale - own).into())).collect();
        let mut total = 0u128;
        let mut rescaled = |(index, amount): (usize, Capacity)| {
            let Some(units @ 1..) = amount.value() else { return Some(amount) };
            let units = units.checked_mul(powers[self.scales.get(index).map_or(0, |&own| own.into())]?)?;
            total = total.saturating_add(units);
            Capacity::finite(total).and(Capacity::finite(units))
        };
        let amounts: Option<Capacities> = self.units.iter().enumerate().map(&mut rescaled).collect();
        Ok((amounts.ok_or_else(|| self.too_long(scale.into()))?, scale.into()))
    }

    fn unusable(&self, text: &str) -> Error {
        let (shown, complaint) = match text.parse::<f64>() {
            Ok(value) if !value.is_nan() => (value.to_string(), "is negative"),
            _ => (text.into(), "is not a number"),
        };
        Error::input(format!("the {} {} {complaint}", self.noun, shortened(&shown)))
            .with_remedy("give a number that is zero or more")
    }

    fn too_long(&self, scale: u32) -> Error {
        let places = counted(scale, "decimal place");
        let message =
            format!("the {} values with {places} pass the limit of 128 bits for exact sums", self.noun);
        Error::new(ErrorKind::Limit, message).with_remedy(say!(
            "keep fewer places with `--round DIGITS`, or use larger units; a capacity may be inf"
        ))
    }
}

#[cfg(test)]
mod tests {
    use rand_core::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn a_float_gives_the_amount_that_its_text_gives() {
        let mut random = rand_pcg::Pcg32::seed_from_u64(9);
        let mut below = |end: u64| random.next_u64() % end;
        let mut short_count = 0;
        for _ in 0..20_000 {
            let end = 10u64.pow(1 + below(17) as u32);
            let value = below(end) as f64 / 10f64.powi(below(9) as i32);
            short_count += usize::from(short_decimal(value).is_some());
            let round = Some(below(16) as u32).filter(|&places| places < 8);
            let mut both = [round; 2].map(|round| Amounts::new("cost", round));
            both[0].push_f64(value).unwrap();
            both[1].push_text(&value.to_string()).unwrap();
            let [float, text] = both.map(|amounts| {
                let (units, scale) = amounts.finish(&mut Notes::new()).unwrap();
                (units.get(0), scale)
            });
            assert_eq!(float, text, "{value}");
        }
        assert!(short_count > 5000);
    }
}
