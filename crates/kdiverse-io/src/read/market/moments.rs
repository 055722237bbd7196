//! Dates and times, as digits that sort as they do.

use crate::text::number::whole;

/// The zones that change with daylight saving, and their hours ahead of UTC.
const ZONES: [(&str, i64); 18] = [
    ("Z", 0),
    ("WET", 0),
    ("WEST", 1),
    ("BST", 1),
    ("CET", 1),
    ("CEST", 2),
    ("MEZ", 1),
    ("MESZ", 2),
    ("EET", 2),
    ("EEST", 3),
    ("EST", -5),
    ("EDT", -4),
    ("CST", -6),
    ("CDT", -5),
    ("MST", -7),
    ("MDT", -6),
    ("PST", -8),
    ("PDT", -7),
];

#[derive(Clone, Copy)]
pub(super) enum DateOrder {
    Iso,
    /// The same with two digits for the year.
    ShortIso,
    DayMonth,
    MonthDay,
    /// Days since 1900, as a spreadsheet shows a date that has lost its format.
    Serial,
}

const MONTHS: &str = "january february march april may june july august september october november december";
/// From 1982 to 2119. Any other number is more likely something else.
const SERIAL_DAYS: std::ops::Range<u64> = 30_000..80_000;

struct Moment<'a> {
    /// The year, if it has only two digits.
    short_year: Option<u64>,
    /// On the clocks of its zone.
    seconds: i64,
    fraction: &'a str,
    zone: &'a str,
}

/// For each text, digits that sort as its time does. `None` unless all are times, in one zone or in known ones.
pub(super) fn moments<'a>(texts: impl Iterator<Item = &'a str>, order: DateOrder) -> Option<Vec<String>> {
    let all: Vec<_> = texts.map(|text| moment(text, order)).collect::<Option<_>>()?;
    // A form is not open for years, so numbers that spread further are its days.
    let years = || all.iter().filter_map(|own| own.short_year);
    if years().max() > years().min().map(|first| first + 1) {
        return None;
    }
    let is_one_zone = all.iter().all(|own| own.zone == all[0].zone);
    let digits = |own: &Moment<'_>| {
        let seconds = own.seconds - if is_one_zone { 0 } else { offset(own.zone)? };
        Some(format!("1{seconds:012}{:0<9.9}", own.fraction))
    };
    all.iter().map(digits).collect()
}

/// The seconds by which a zone such as "GMT-4", "+05:30" or "CEST" is ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    if let Some((_, hours)) = ZONES.iter().find(|(name, _)| *name == zone) {
        return Some(hours * 3600);
    }
    let rest = zone.trim_start_matches("GMT").trim_start_matches("UTC");
    let Some(amount) = rest.strip_prefix(['+', '-']) else {
        return (rest.is_empty() && !zone.is_empty()).then_some(0);
    };
    let minutes = match numbers(amount, &[':'])?[..] {
        [both @ ..2400] if amount.len() == 4 => both / 100 * 60 + both % 100,
        [hours @ ..24] => hours * 60,
        [hours @ ..24, minutes @ ..60] => hours * 60 + minutes,
        _ => return None,
    };
    Some(minutes as i64 * if rest.starts_with('-') { -60 } else { 60 })
}

/// The days since a day long ago. Years count from March, so that a leap day comes last.
fn days(year: u64, month: u64, day: u64) -> u64 {
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day
}

/// The year, month and day of a date in digits, and the time after it.
fn numbered_date(text: &str, order: DateOrder) -> Option<([u64; 3], &str)> {
    let (date, rest) = text.split_once([' ', 'T']).unwrap_or((text, "0:00"));
    match (order, &numbers(date.trim_end_matches(','), &['-', '/', '.'])?[..]) {
        (DateOrder::Iso, &[year @ 1000..=9999, month, day])
        | (DateOrder::ShortIso, &[year @ ..100, month, day])
        | (DateOrder::DayMonth, &[day, month, year])
        | (DateOrder::MonthDay, &[month, day, year]) => Some(([year, month, day], rest)),
        _ => None,
    }
}

/// The same for "4 Mar 2026" or "Wednesday, March 4th, 2026", which can be read in only one way.
fn worded_date(text: &str) -> Option<([u64; 3], &str)> {
    let (date, rest) = match text.split_once(':') {
        Some((before, _)) => text.split_at(before.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
        None => (text, "0:00"),
    };
    let date = date.to_lowercase();
    let words = || date.split([' ', ',', '-', '/', '.']);
    let month = words().filter(|word| word.len() > 2).find_map(|word| {
        MONTHS.split(' ').zip(1..).find_map(|(name, month)| name.starts_with(word).then_some(month))
    })?;
    match words().filter_map(|word| whole(word.trim_end_matches(char::is_alphabetic))).collect::<Vec<_>>()[..]
    {
        [day, year @ 1000..=9999] | [year @ 1000..=9999, day] => Some(([year, month, day], rest)),
        _ => None,
    }
}

/// Whole days and their fraction sort as seconds and theirs do.
fn serial(text: &str) -> Option<Moment<'_>> {
    let (days, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let days = whole(days).filter(|days| SERIAL_DAYS.contains(days))?;
    let is_number = fraction.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some(Moment { short_year: None, seconds: days as i64, fraction, zone: "" })
}

fn moment(text: &str, order: DateOrder) -> Option<Moment<'_>> {
    if matches!(order, DateOrder::Serial) {
        return serial(text);
    }
    let (date, rest) = numbered_date(text, order).or_else(|| worded_date(text))?;
    let (time, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !":.".contains(c)).unwrap_or(rest.len()));
    let (time, fraction) = time.split_once('.').unwrap_or((time, ""));
    let [year @ (10..100 | 1000..=9999), month @ 1..=12, day @ 1..=31] = date else { return None };
    let short_year = (year < 100).then_some(year);
    let (hour, minute, second) = match numbers(time, &[':'])?[..] {
        [hour @ ..24, minute @ ..60] => (hour, minute, 0),
        [hour @ ..24, minute @ ..60, second @ ..=60] => (hour, minute, second),
        _ => return None,
    };
    let (hour, zone) = match rest.trim_start().split_at_checked(2) {
        Some((half, zone)) if half.eq_ignore_ascii_case("am") => (hour % 12, zone),
        Some((half, zone)) if half.eq_ignore_ascii_case("pm") => (hour % 12 + 12, zone),
        _ => (hour, rest),
    };
    let days = days(short_year.map_or(year, |own| 2000 + own), month, day);
    let seconds = (((days * 24 + hour) * 60 + minute) * 60 + second) as i64;
    (!fraction.contains([':', '.'])).then_some(Moment { short_year, seconds, fraction, zone: zone.trim() })
}

fn numbers(text: &str, separators: &[char]) -> Option<Vec<u64>> {
    text.split(separators).map(whole).collect()
}
