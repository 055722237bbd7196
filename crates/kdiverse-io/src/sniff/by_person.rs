//! Plans with a row for each person, and a column for each of their places or periods.

use super::lexicon::is_titled;
use super::lexicon::periods::split_title;
use super::periods::Periods;
use crate::text::number::whole;

/// What the title of a column says about the places in it.
#[derive(Default)]
pub(crate) struct Heading {
    pub period: Option<String>,
    /// In a workbook's comparison, which solution it is. A cell is then such as "Kiln (1st) + Dye (3rd)".
    pub solution: Option<usize>,
}

impl Heading {
    /// `None` unless it is "Place", "Place 2", "Place, Monday", a period's name or "#2".
    pub fn of(title: &str, periods: &Periods) -> Option<Self> {
        let during = |name: &str| Some(Self { period: Some(name.trim().into()), solution: None });
        let (word, period) = title.split_once(',').unwrap_or((title, ""));
        if is_place(word) {
            return if period.is_empty() { Some(Self::default()) } else { during(period) };
        } else if let Some(number) = title.strip_prefix('#').and_then(whole) {
            return Some(Self { period: None, solution: Some(number.try_into().ok()?) });
        }
        let [period, rest] = split_title(title);
        match () {
            () if periods.find(title).is_some() => during(title),
            () if !period.is_empty() && (rest.is_empty() || is_place(&rest)) => during(&period),
            () => None,
        }
    }
}

fn is_place(title: &str) -> bool {
    is_titled(title.trim_end_matches(|c: char| c.is_ascii_digit()), "place")
}

/// The places in a cell of a workbook's comparison, without the rank or score after each.
pub(crate) fn compared(cell: &str) -> impl Iterator<Item = &str> {
    let last = cell.strip_suffix(')').unwrap_or(cell);
    last.split(") + ").map(|own| own.rsplit_once(" (").map_or(own, |(place, _)| place))
}
