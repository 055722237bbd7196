//! A flag's value that is an amount, or a percentage of something.

use ethnum::U256;

use super::{Decimal, format_units};

/// Percentages are compared to so many decimal places. Later digits are dropped.
const PLACES: u32 = 30;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Share {
    Amount(Decimal),
    Percent(Decimal),
}

impl Share {
    /// Reads `250`, `2.5%` or `10 %`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        match text.trim().strip_suffix('%') {
            Some(number) => Decimal::parse(number.trim()).map(Self::Percent),
            None => Decimal::parse(text.trim()).map(Self::Amount),
        }
    }

    pub(crate) fn is_negative(self) -> bool {
        let (Self::Amount(number) | Self::Percent(number)) = self;
        number.is_negative()
    }

    /// The whole units of 10^-scale that it comes to, as a share of `all` such units. It saturates.
    pub(crate) fn of(self, all: u128, scale: u32) -> u128 {
        match self {
            Self::Amount(amount) => amount.floor_units(scale).unwrap_or(u128::MAX),
            Self::Percent(_) if all == 0 => 0,
            Self::Percent(percent) => {
                let places = percent.scale().min(PLACES);
                let product = percent.floor_units(places).map(|units| U256::from(units) * U256::from(all));
                product
                    .and_then(|product| (product / 10u128.pow(places + 2)).try_into().ok())
                    .unwrap_or(u128::MAX)
            }
        }
    }
}

/// `part` as a percentage of `all`, which is not zero, to two significant digits or a whole number.
/// `bias` adjusts the dividend before a division that rounds down.
fn percent(part: u128, all: u128, bias: impl Fn(U256) -> U256) -> String {
    let (mut scaled, all, mut places) = (U256::from(part) * 100, U256::from(all), 0);
    while scaled > 0 && scaled < all * 10 && places < PLACES {
        (scaled, places) = (scaled * 10, places + 1);
    }
    format_units(u128::try_from(bias(scaled) / all).unwrap_or(u128::MAX), places)
}

/// A short percentage, without its sign, that comes to at least `part` of `all`.
pub(crate) fn percent_covering(part: u128, all: u128) -> String {
    percent(part, all, |scaled| scaled + (all - 1))
}

pub(crate) fn percent_nearest(part: u128, all: u128) -> String {
    percent(part, all, |scaled| scaled + all / 2)
}

/// A short percentage, without its sign, that comes to less than `part` of `all`. `part` is not zero.
pub(crate) fn percent_below(part: u128, all: u128) -> String {
    percent(part, all, |scaled| scaled.saturating_sub(U256::ONE))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn units(text: &str, all: u128, scale: u32) -> u128 {
        Share::parse(text).unwrap().of(all, scale)
    }

    #[test]
    fn shares_round_down_and_saturate() {
        assert_eq!([units("25%", 3423, 0), units("2.5 %", 1000, 3), units("0.99", 7, 1)], [855, 25, 9]);
        assert_eq!(
            [units("1e60", 1, 0), units("1e60%", 5, 0), units("1e60%", 0, 0)],
            [u128::MAX, u128::MAX, 0]
        );
        assert_eq!([units("1e-900", 5, 2), units("100%", u128::MAX - 1, 0)], [0, u128::MAX - 1]);
        assert_eq!(["", "%", "ten", "1,5%", "5%%"].map(Share::parse), [None; 5]);
    }

    #[test]
    fn suggested_percentages_work_when_followed() {
        for all in [1, 3, 90, 1000, 33_739, 1 << 70] {
            for part in [1, 2, 7, 45, 900, 12_345, 1 << 40] {
                assert!(units(&format!("{}%", percent_covering(part, all)), all, 0) >= part);
                assert!(units(&format!("{}%", percent_below(part, all)), all, 0) < part);
            }
        }
        assert_eq!(
            [percent_covering(4, 90), percent_covering(9, 90), percent_below(9, 90)],
            ["4.5", "10", "9"]
        );
    }
}
