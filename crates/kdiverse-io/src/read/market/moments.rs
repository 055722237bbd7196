//! Dates and times, as digits that sort as they do.

use crate::text::number::whole;

#[derive(Clone, Copy)]
pub(super) enum DateOrder {
    Iso,
    DayMonth,
    MonthDay,
}

/// For each text, digits that sort as its time does. `None` unless all are times, in one zone.
pub(super) fn moments<'a>(texts: impl Iterator<Item = &'a str>, order: DateOrder) -> Option<Vec<String>> {
    let mut first_zone = None;
    let in_one_zone = |(digits, zone)| (*first_zone.get_or_insert(zone) == zone).then_some(digits);
    texts.map(|text| moment(text, order)).collect::<Option<Vec<_>>>()?.into_iter().map(in_one_zone).collect()
}

/// The digits, and the zone as it is written.
fn moment(text: &str, order: DateOrder) -> Option<(String, &str)> {
    let (date, rest) = text.split_once([' ', 'T']).unwrap_or((text, "0:00"));
    let (time, rest) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !":.".contains(c)).unwrap_or(rest.len()));
    let (time, fraction) = time.split_once('.').unwrap_or((time, ""));
    let date = match (order, &numbers(date.trim_end_matches(','), &['-', '/', '.'])?[..]) {
        (DateOrder::Iso, &[year, month, day])
        | (DateOrder::DayMonth, &[day, month, year])
        | (DateOrder::MonthDay, &[month, day, year]) => [year, month, day],
        _ => return None,
    };
    let [year @ 1000..=9999, month @ 1..=12, day @ 1..=31] = date else { return None };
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
    let digits = format!("{year}{month:02}{day:02}{hour:02}{minute:02}{second:02}{fraction:0<9.9}");
    (!fraction.contains([':', '.'])).then_some((digits, zone.trim()))
}

fn numbers(text: &str, separators: &[char]) -> Option<Vec<u64>> {
    text.split(separators).map(whole).collect()
}
