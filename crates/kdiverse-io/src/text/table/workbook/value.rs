//! A cell's value as the text that a spreadsheet shows.

use std::borrow::Cow;

use calamine::{CellErrorType, Data, DataRef};
use jiff::SignedDuration;

use crate::text::number::Decimal;

pub(super) fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::String(text) => DataRef::SharedString(text),
        Data::DurationIso(text) => DataRef::DurationIso(text.clone()),
        Data::DateTimeIso(text) => DataRef::DateTimeIso(text.clone()),
        Data::Int(value) => DataRef::Int(*value),
        Data::Float(value) => DataRef::Float(*value),
        Data::Bool(value) => DataRef::Bool(*value),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::DateTime(moment) => DataRef::DateTime(*moment),
    }
}

/// `#N/A` is a blank, so that it is missing wherever a blank is, and never a name.
pub(super) fn shown<'a>(value: &'a DataRef<'_>) -> Cow<'a, str> {
    match value {
        DataRef::Empty | DataRef::Error(CellErrorType::NA) => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) => text.into(),
        DataRef::Int(value) => value.to_string().into(),
        DataRef::Float(value) => shown_number(*value).into(),
        DataRef::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTimeIso(text) => text.trim_end_matches("T00:00:00").replace('T', " ").into(),
        DataRef::DurationIso(text) => {
            text.parse().map_or(text.into(), |own: SignedDuration| clock(own.as_secs_f64()).into())
        }
        DataRef::DateTime(moment) if !(0.0..3e6).contains(&moment.as_f64()) => "#NUM!".into(),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 1.0 => {
            clock(time.as_f64() * 86_400.0).into()
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            let time = format!(" {hour:02}:{minute:02}:{second:02}");
            format!("{year}-{month:02}-{day:02}{}", if time == " 00:00:00" { "" } else { &time }).into()
        }
    }
}

/// A time of day or a duration, with its seconds only if it has some.
fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as i64;
    let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { minutes } else { format!("{minutes}:{:02}", seconds % 60) }
}

/// A whole number in full, and a fraction to the 15 digits that a spreadsheet shows, so that `=0.7+0.1` is 0.8.
fn shown_number(value: f64) -> String {
    // Integers print several times faster than floats.
    if value.abs() < 1e15 && value as i64 as f64 == value {
        return (value as i64).to_string();
    }
    let rounded = (value.fract() != 0.0).then(|| Decimal::parse(&format!("{value:.14e}"))).flatten();
    rounded.map_or_else(|| (value + 0.0).to_string(), |exact| exact.to_string())
}
