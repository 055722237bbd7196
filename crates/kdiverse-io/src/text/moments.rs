//! Dates and times as forms and spreadsheets write them, to numbers that sort as they do.

use jiff::civil::{Date, Time, date};
use jiff::fmt::strtime::{BrokenDownTime, parse};

use crate::text::number::{is_number, whole};
use crate::text::table::words;

/// The zones that change with daylight saving, by their hours ahead of UTC.
const ZONES: [(i32, &str); 9] = [
    (0, "z gmt utc wet"),
    (1, "west bst cet mez"),
    (2, "cest mesz eet"),
    (3, "eest"),
    (-4, "edt"),
    (-5, "est cdt"),
    (-6, "cst mdt"),
    (-7, "mst pdt"),
    (-8, "pst"),
];
/// The hour at which each half of the day starts, and its names with spaces for full stops.
const HALVES: [(i8, &str); 2] = [(0, "am|a m|vorm|午前|上午|오전"), (12, "pm|p m|nachm|午後|下午|오후")];
/// Where a date in digits has its year, month and day: day first, month first, or year first.
const ORDERS: [[usize; 3]; 3] = [[2, 1, 0], [2, 0, 1], [0, 1, 2]];
/// A spreadsheet shows a date that has lost its format as the days since this one.
const DAY_ZERO: Date = date(1899, 12, 30);
/// From 1982 to 2119. Any other number is more likely something else.
const DAY_NUMBERS: std::ops::Range<u64> = 30_000..80_000;
const SECOND: i128 = 1_000_000_000;

/// What a column of texts says as times.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Instants {
    /// For each text, a number that sorts as its time does.
    Known(Vec<i128>),
    /// The day and the month can be read in two ways, which order the column differently.
    Ambiguous,
    /// The place of a text that is no time, or none that can be compared with the others.
    Unreadable(usize),
}

/// Reads a column of times. The column as a whole settles whether the day or the month comes first.
pub(crate) fn instants(texts: &[&str]) -> Instants {
    let mut readings = match readings(texts) {
        Ok(readings) => readings,
        Err(place) => return Instants::Unreadable(place),
    };
    let first = readings.swap_remove(0);
    let mut sorted: Vec<_> = (0..first.len()).collect();
    sorted.sort_unstable_by_key(|&place| first[place]);
    let agrees = |other: &Vec<i128>| {
        sorted.windows(2).all(|two| first[two[0]].cmp(&first[two[1]]) == other[two[0]].cmp(&other[two[1]]))
    };
    if readings.iter().all(agrees) { Instants::Known(first) } else { Instants::Ambiguous }
}

/// Whether a cell is a date, with or without a time. A plain number is none, nor is a code such as `1.2.10`.
pub(crate) fn is_moment(text: &str) -> bool {
    (text.len() >= 8 || !text.contains('.'))
        && !is_number(text)
        && moment(text).is_some_and(|own| own.has_date)
}

/// The instants under each order of day and month that fits the whole column, of which there is at least one.
fn readings(texts: &[&str]) -> Result<Vec<Vec<i128>>, usize> {
    let all: Vec<_> =
        (0..).zip(texts).map(|(at, text)| moment(text).ok_or(at)).collect::<Result<_, usize>>()?;
    let is_one_zone = all.iter().all(|own| own.zone == all[0].zone);
    let under = |order: usize| -> Result<Vec<_>, usize> {
        let instant = |own: &Moment| {
            let day = own.dates[order].filter(|_| own.has_date == all[0].has_date)?;
            let ahead = if is_one_zone { 0 } else { offset(&own.zone)? };
            Some(day.duration_since(DAY_ZERO).as_nanos() + own.nanoseconds - i128::from(ahead) * SECOND)
        };
        (0..).zip(&all).map(|(at, own)| instant(own).ok_or(at)).collect()
    };
    // A form is not open for years, so an order that spreads the years further takes days for them.
    let is_spread = |order: usize| {
        let years = || all.iter().filter_map(|own| Some(own.dates[order]?.year()));
        years().max() > years().min().map(|first| first + 1)
    };
    let outcomes = [0, 1, 2].map(|order| (is_spread(order), under(order)));
    let furthest = outcomes.iter().filter_map(|own| own.1.as_ref().err().copied()).max().unwrap_or(0);
    let least = outcomes.iter().filter(|own| own.1.is_ok()).map(|own| own.0).min().ok_or(furthest)?;
    Ok(outcomes.into_iter().filter(|own| own.0 == least).filter_map(|own| own.1.ok()).collect())
}

struct Moment {
    /// Under each of the [`ORDERS`].
    dates: [Option<Date>; 3],
    has_date: bool,
    /// Since midnight, on the clocks of its zone.
    nanoseconds: i128,
    zone: String,
}

fn moment(text: &str) -> Option<Moment> {
    let Some((before, _)) = text.split_once(':') else {
        let (dates, nanoseconds) = day_number(text).or_else(|| Some((dates(text)?, 0)))?;
        return Some(Moment { dates, has_date: true, nanoseconds, zone: String::new() });
    };
    let (day, clock) = text.split_at(before.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (time, length) =
        ["%T%.f", "%R"].iter().find_map(|format| BrokenDownTime::parse_prefix(format, clock).ok())?;
    let plain =
        |text: &str| text.to_lowercase().replace('.', " ").split_whitespace().collect::<Vec<_>>().join(" ");
    let (day, zone, mut time) = (plain(day), plain(clock.get(length..)?), time.to_time().ok()?);
    let (mut day, mut zone) = (day.as_str(), zone.as_str());
    for (start, name) in
        HALVES.iter().flat_map(|(start, names)| names.split('|').map(move |own| (start, own)))
    {
        match (day.strip_suffix(name), zone.strip_prefix(name)) {
            (_, Some(rest)) if !rest.starts_with(char::is_alphabetic) => zone = rest.trim_start(),
            (Some(rest), _) if !name.is_ascii() => day = rest,
            _ => continue,
        }
        time = time.with().hour(start + time.hour() % 12).build().ok()?;
    }
    Some(Moment {
        dates: if day.is_empty() { [Some(DAY_ZERO); 3] } else { dates(day)? },
        has_date: !day.is_empty(),
        nanoseconds: time.duration_since(Time::midnight()).as_nanos(),
        zone: zone.into(),
    })
}

/// The date under each of the [`ORDERS`]. A year in front or a month in words leaves only one way to read it.
fn dates(text: &str) -> Option<[Option<Date>; 3]> {
    let words = words(text);
    let parsed = |formats: [&str; 2], word: &str| formats.iter().find_map(|format| parse(format, word).ok());
    let (numbers, names): (Vec<_>, Vec<_>) =
        words.iter().map(String::as_str).partition(|own| whole(own).is_some());
    let month = names
        .iter()
        .find_map(|&name| parsed(["%B", "%b"], if name == "sept" { "sep" } else { name })?.month());
    let is_filler =
        |name: &&str| ["t", "at", "年", "月", "日"].contains(name) || parsed(["%A", "%a"], name).is_some();
    let date = |year: &str, month: &str, day: &str| {
        let format = if year.len() == 4 { "%Y %m %d" } else { "%y %m %d" };
        Date::strptime(format, format!("{year} {month} {day}")).ok().filter(|_| year.len() > 1)
    };
    let dates = match (month, &numbers[..]) {
        (Some(month), &[year, day]) if year.len() == 4 => [date(year, &month.to_string(), day); 3],
        (Some(month), &[day, year]) => [date(year, &month.to_string(), day); 3],
        _ if !names.iter().all(is_filler) => return None,
        (None, &[year, month, day]) if year.len() == 4 => [date(year, month, day); 3],
        (None, [_, _, _]) => {
            ORDERS.map(|[year, month, day]| date(numbers[year], numbers[month], numbers[day]))
        }
        _ => return None,
    };
    dates.iter().any(Option::is_some).then_some(dates)
}

/// A spreadsheet's count of days, whose fraction is the time.
fn day_number(text: &str) -> Option<([Option<Date>; 3], i128)> {
    let (days, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let days = whole(days).filter(|days| DAY_NUMBERS.contains(days))?;
    // The eleventh decimal place of a day is 864 nanoseconds.
    let nanoseconds = (days * 100_000_000_000 + whole(&format!("{fraction:0<11.11}"))?) * 864;
    Some(([Some(DAY_ZERO); 3], nanoseconds.into()))
}

/// The seconds by which a zone such as "gmt-4", "+05:30" or "cest" is ahead of UTC.
fn offset(zone: &str) -> Option<i32> {
    if let Some((hours, _)) = ZONES.iter().find(|(_, names)| names.split(' ').any(|name| name == zone)) {
        return Some(hours * 3600);
    }
    let amount = zone.split(" (").next()?.trim_start_matches("gmt").trim_start_matches("utc");
    let (sign, digits) = amount.split_at_checked(1)?;
    let padding = if digits.split(':').next()?.len() == 1 { "0" } else { "" };
    let parsed =
        ["%:::z", "%z"].iter().find_map(|format| parse(format, format!("{sign}{padding}{digits}")).ok());
    Some(parsed?.offset()?.seconds())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_rises() {
        for column in [
            "2026-03-02|2026-03-02T09:14:00.25|2026-03-02 09:14:00.5",
            "2026/03/02 12:15:00 a.\u{a0}m. GMT-5|2026/03/02 12:15:00 p.m. GMT-5|2026/03/02 1:14\u{202f}PM EST",
            "2026/03/02 12:15:00 午後 GMT+9|2026/03/02 下午1:14:00 GMT+9",
            "2026-11-01 1:50 AM EDT|2026-11-01 1:10 AM GMT-5|2026-11-01 12:00+05:30|2026-11-01 7:00Z",
            "2026-03-02 9:00 AMT|2026-03-02 12:00 AMT|2026-03-02 13:00 AMT",
            "3/2/2026 9:14:00|3/14/2026 9:15:00|4/1/2026",
            "02.03.26|14.03.26|01.04.26",
            "26/03/13 9:00|26/04/02 9:00",
            "1/2/2026 9:00|1/3/2026 8:00",
            "4-Mar-26|Tuesday, 31 March 2026, 9:00 PM|Sept. 2nd, 2026 at 14:00|2027 Jan 2",
            "46085,375|2026-03-04 10:00|46085.5",
            "9:00|10:30|1:00 pm",
        ] {
            let outcome = instants(&column.split('|').collect::<Vec<_>>());
            let rises = matches!(&outcome, Instants::Known(own) if own.is_sorted_by(|a, b| a < b));
            assert!(rises, "{column}: {outcome:?}");
        }
    }

    #[test]
    fn doubts_are_not_settled_by_a_guess() {
        assert_eq!(instants(&["03/02/2026 9:00", "02/03/2026 9:00"]), Instants::Ambiguous);
        for odd in ["soon", "2026-02-30", "14/3/2026", "3/14/2026 9:00 IST", "9:00", "7"] {
            assert_eq!(instants(&["3/14/2026 8:00 EST", "3/15/2026 8:00 EST", odd]), Instants::Unreadable(2));
        }
    }

    #[test]
    fn names_and_numbers_are_no_moments() {
        assert!(["2026-03-02", "3/2/26", "2 May 2026", "14.03.2026 9:00"].into_iter().all(is_moment));
        assert!(
            !["46085.5", "09:00", "May", "1.2.10", "Room 1-2-2026", "Mon 9:00", ""]
                .into_iter()
                .any(is_moment)
        );
    }
}
