//! Plans with a row for each person, and a column for each of their places or periods.

use super::lexicon::is_titled;
use super::lexicon::markets::{is_choice, number_in};
use super::lexicon::periods::split_title;
use super::periods::Periods;
use crate::reading::TableReading;
use crate::text::table::Row;

/// The period that the title of a column of places names, as "Place, Monday" and "Monday's workshop" do.
pub(super) fn period_in(title: &str, periods: &Periods) -> Option<String> {
    let after_place = title.split_once(',').filter(|own| is_titled(own.0, "place")).map(|own| own.1.trim());
    let known = |name: &str| periods.find(name).map(|_| name.to_owned());
    let [period, _] = split_title(title);
    (after_place.map(Into::into))
        .or_else(|| known(title))
        .or((!period.is_empty()).then_some(period))
        .or_else(|| known(&number_in(title)?.to_string()))
}

/// The columns of places in our own table by person: "Place", or "Place 1" and so on, or "Place, Monday" and so on.
pub(super) fn own_columns(titles: &Row<'_>) -> Vec<usize> {
    let is_place = |&column: &usize| {
        let word = titles.cell(column).split(',').next().unwrap_or_default();
        is_titled(word.trim_end_matches(|c: char| c.is_ascii_digit()), "place")
    };
    let has_person = titles.iter().any(|title| is_titled(title, "person"));
    (0..titles.width()).filter(|own| has_person && is_place(own)).collect()
}

/// The columns whose titles name periods, if the round has any of those.
pub(super) fn period_columns(reading: &TableReading, periods: &Periods) -> Vec<usize> {
    let open = reading.free().filter(|&own| !is_choice(reading.title(own)));
    let named: Vec<_> = open.filter_map(|own| Some((own, period_in(reading.title(own), periods)?))).collect();
    let is_known = named.iter().any(|own| periods.find(&own.1).is_some());
    named.into_iter().filter(|_| is_known).map(|own| own.0).collect()
}
