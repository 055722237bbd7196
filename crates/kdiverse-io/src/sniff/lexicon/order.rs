//! The order of the choice columns. Forms and pivot tables may shuffle them, or sort "10" before "2".

use std::collections::HashSet;

use super::markets::number_in;
use super::says;
use crate::text::number::whole;
use crate::text::table::Row;

const CARDINALS: &str = "one two three four five six seven eight nine ten";
const ROMANS: &str = "i ii iii iv v vi vii viii ix x";
const EARLY: &str = "top main primary preferred favourite favorite";
const LATE: &str = "backup reserve alternative alternate fallback other further additional secondary";

/// Where a title puts its column in a list.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Early,
    Numbered(u64),
    /// "Backup", or "Backup 2".
    Late(Option<u64>),
    Last,
}

/// The number in "Choice 2", "Choice two", "Choice II" or "Option B". A year is none.
pub(super) fn number(title: &str, is_roman: bool) -> Option<u64> {
    let is_year = |number: &u64| (1900..2100).contains(number) && whole(title).is_none();
    number_in(title).filter(|number| !is_year(number)).or_else(|| {
        // "Choice(s)" and "Top choices (pick three)" have no such mark.
        let parts: Vec<_> = title.split([' ', '_']).collect();
        let mark = parts.last().filter(|_| parts.len() <= 3)?.to_lowercase();
        let among = |marks: &str| marks.split(' ').position(|own| own == mark);
        let letter = || ('a'..='z').position(|letter| mark.chars().eq([letter]));
        let from_zero = among(CARDINALS).or(among(ROMANS).filter(|_| is_roman)).or_else(letter)?;
        Some(from_zero as u64 + 1)
    })
}

fn places(titles: &[&str]) -> Vec<Option<Place>> {
    let is_roman = titles.iter().any(|title| says(title, "ii"));
    let numbers: Vec<_> = titles.iter().map(|title| number(title, is_roman)).collect();
    // "Choice 1, Alternative 2, Choice 3" is one series, but "Choice 1, Choice 2, Backup 1" is two.
    let mut seen = HashSet::new();
    let lowest = numbers.iter().zip(titles).filter(|(number, _)| number.is_some()).min();
    let is_one_series = numbers.iter().flatten().all(|number| seen.insert(number))
        && lowest.is_none_or(|(_, title)| !says(title, LATE));
    let place = |(title, &number): (&&str, &Option<u64>)| match number {
        Some(number) if is_one_series || !says(title, LATE) => Some(Place::Numbered(number)),
        _ if says(title, LATE) => Some(Place::Late(number)),
        _ if says(title, "last") => Some(Place::Last),
        _ => says(title, EARLY).then_some(Place::Early),
    };
    titles.iter().zip(&numbers).map(place).collect()
}

/// Sorts the columns by their titles. Returns a title that does not give its column a place of its own,
/// if there is one; where it gives none at all, nothing is sorted.
pub(crate) fn sort<'h>(columns: &mut [usize], header: &'h Row<'_>) -> Option<&'h str> {
    let titles: Vec<_> = columns.iter().map(|&column| header.cell(column)).collect();
    let mut places = places(&titles);
    if places.iter().all(Option::is_none) {
        return titles.into_iter().filter(|title| !title.is_empty()).nth(1);
    }
    // "Your choice" may lead "Second choice", and pandas turns a repeated "Choice" into "Choice.1".
    let has_first = places.iter().flatten().any(|&place| place <= Place::Numbered(1));
    if places[0].is_none() && (!has_first || titles[1].starts_with(titles[0])) {
        places[0] = Some(Place::Early);
    }
    let mut placed: Vec<(Place, usize)> = Vec::new();
    for ((title, place), &column) in titles.into_iter().zip(places).zip(&*columns) {
        let before = placed.last().map(|&(place, _)| place).filter(|_| title.is_empty());
        let Some(place) = place.or(before) else { return Some(title) };
        placed.push((place, column));
    }
    placed.sort_unstable();
    columns.iter_mut().zip(&placed).for_each(|(column, own)| *column = own.1);
    let is_shared = |pair: &&[(Place, usize)]| pair[0].0 == pair[1].0 && pair[0].0 != Place::Late(None);
    placed.windows(2).filter(is_shared).map(|pair| header.cell(pair[1].1)).find(|title| !title.is_empty())
}
