//! Exact numbers, from the ways in which people write them.

mod column;
mod decimal;
mod share;
mod spelling;

pub(crate) use column::{Column, Rules};
pub(crate) use decimal::{Decimal, common_scale, format_signed, format_units};
pub(crate) use share::{Share, percent_below, percent_covering, percent_nearest};
pub use spelling::DecimalMark;
pub(crate) use spelling::{
    Habit, Number, Spelling, final_number, is_infinite, is_missing, is_negative_infinity, is_number, is_zero,
    is_zero_with_either_mark, narrowed, whole,
};
