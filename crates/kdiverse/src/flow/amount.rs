//! The integer types that flows are counted in.
//!
//! Each algorithm bounds its own numbers before it starts and takes the narrowest type that holds
//! the bound. Inputs are at most 128 bits and there are fewer than 2^32 of them, so 256 bits
//! always do.

use std::fmt::Debug;
use std::ops::{Add, AddAssign, BitAnd, Mul, Neg, Sub, SubAssign};

pub(crate) type Wide = ethnum::I256;

pub(crate) trait Amount:
    Copy
    + Ord
    + Default
    + Debug
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Neg<Output = Self>
    + BitAnd<Output = Self>
    + AddAssign
    + SubAssign
    + Into<Wide>
    + 'static
{
    /// A type for sums of many amounts. Only 32-bit amounts need a wider one than their own.
    type Total: Amount + From<Self>;

    const ZERO: Self;
    const ONE: Self;

    fn holds(value: Wide) -> bool;

    /// The caller has shown that `value` fits.
    fn narrow(value: Wide) -> Self;

    fn checked_add(self, other: Self) -> Option<Self>;

    /// The absolute value, if it fits.
    fn size(self) -> Option<u128>;

    #[inline]
    fn of(value: impl Into<Wide>) -> Self {
        Self::narrow(value.into())
    }
}

macro_rules! primitive_amount {
    ($type:ty, $total:ty, $convert:ident) => {
        impl Amount for $type {
            type Total = $total;

            const ZERO: Self = 0;
            const ONE: Self = 1;

            fn holds(value: Wide) -> bool {
                Self::try_from(value).is_ok()
            }

            #[inline]
            fn narrow(value: Wide) -> Self {
                debug_assert!(Self::holds(value));
                value.$convert()
            }

            #[inline]
            fn checked_add(self, other: Self) -> Option<Self> {
                <$type>::checked_add(self, other)
            }

            #[inline]
            fn size(self) -> Option<u128> {
                Some(self.unsigned_abs().into())
            }
        }
    };
}

primitive_amount!(i32, i64, as_i32);
primitive_amount!(i64, i64, as_i64);
primitive_amount!(i128, i128, as_i128);

impl Amount for Wide {
    type Total = Wide;

    const ZERO: Self = Wide::ZERO;
    const ONE: Self = Wide::ONE;

    fn holds(_: Wide) -> bool {
        true
    }

    #[inline]
    fn narrow(value: Wide) -> Self {
        value
    }

    #[inline]
    fn checked_add(self, other: Self) -> Option<Self> {
        Wide::checked_add(self, other)
    }

    fn size(self) -> Option<u128> {
        self.unsigned_abs().try_into().ok()
    }
}

/// Evaluates `$body` with `$type` naming the narrowest [`Amount`] that holds `$bound`.
macro_rules! with_narrowest {
    ($bound:expr, $type:ident => $body:expr) => {{
        let bound: $crate::flow::Wide = $bound;
        if bound <= $crate::flow::Wide::from(i32::MAX) {
            type $type = i32;
            $body
        } else if bound <= $crate::flow::Wide::from(i64::MAX) {
            type $type = i64;
            $body
        } else {
            type $type = $crate::flow::Wide;
            $body
        }
    }};
}
pub(crate) use with_narrowest;
