//! What tells the titles of a market's tables from their data.

use std::collections::HashSet;

use crate::reading::Role::{self, *};
use crate::sniff::header::{Clues, Verdict, tops_numbers};
use crate::sniff::lexicon::limits::{is_capacity, is_lists_title, is_minimum};
use crate::sniff::lexicon::markets::{is_choice, is_name, ordinal};
use crate::sniff::lexicon::periods::split_title;
use crate::text::lists::is_list;
use crate::text::moments::is_moment;
use crate::text::number::is_number;
use crate::text::strings::folded;
use crate::text::table::Row;

/// How many of a row's cells are looked up to tell titles from names.
pub(super) const GLANCED: usize = 60;

/// Whose table it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    /// A side's choices, ranks or scores.
    Lists,
    /// The capacities of either side of a market.
    Capacities,
    Places,
    Supervisors,
}

pub(super) struct MarketClues<'a> {
    pub kind: Kind,
    /// Whether it is the people's or the places' table of a round for `assign`.
    pub is_assignment: bool,
    /// The cells that the other files have too, folded. `None` if there is no other file.
    pub shared: Option<&'a HashSet<String>>,
    /// Whether the user said that the titles are the other side's names.
    pub is_matrix: bool,
    /// The titles that options other than `--column` name.
    pub named: Vec<&'a str>,
    /// A survey's row of titles, and its columns' codes.
    pub survey: Option<(u32, &'a [String])>,
}

impl MarketClues<'_> {
    /// For a table of which nothing else is known.
    pub fn of(kind: Kind) -> Self {
        Self { kind, is_assignment: false, shared: None, is_matrix: false, named: Vec::new(), survey: None }
    }

    /// Whether a row of the places' table is such as "Workshop, Mon, Tue". The people's cells may have those too.
    fn tops_periods(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        let is_period = |cell: &str| !split_title(cell)[0].is_empty();
        let is_title = |&column: &usize| {
            is_period(row.cell(column))
                && !below.is_empty()
                && below.iter().take(GLANCED).all(|own| !is_period(own.cell(column)))
        };
        (self.kind == Kind::Places && self.is_assignment && !row.iter().any(is_number))
            && (1..row.width().min(GLANCED)).filter(is_title).count() > 1
    }

    fn is_shared(&self, cell: &str) -> bool {
        self.shared.is_some_and(|shared| shared.contains(&folded(cell)))
    }
}

impl Clues for MarketClues<'_> {
    fn roles(&self) -> &'static [Role] {
        // Only a round for `assign` has the roles at the end of these two.
        const LISTS: &[Role] = &[
            Name,
            Choice,
            Ticks,
            Place,
            Rank,
            Score,
            Cost,
            Capacity,
            Veto,
            Priority,
            PriorityRank,
            Time,
            Id,
            Side,
            Status,
            Finished,
            Minimum,
            Period,
            PeriodChoice,
            Pin,
        ];
        const PLACES: &[Role] = &[
            Name,
            Capacity,
            Minimum,
            Supervisor,
            SupervisorCapacity,
            Veto,
            Side,
            Id,
            Status,
            Finished,
            Period,
            PeriodCapacity,
        ];
        match self.kind {
            Kind::Lists if self.is_assignment => LISTS,
            Kind::Lists => &LISTS[..LISTS.len() - 4],
            Kind::Capacities => &[Name, Capacity, Minimum, Side, Id, Status, Finished],
            Kind::Places if self.is_assignment => PLACES,
            Kind::Places => &PLACES[..PLACES.len() - 2],
            Kind::Supervisors => &[Name, Capacity, Places, Veto, Status, Finished],
        }
    }

    fn codes(&self) -> &[String] {
        self.survey.map_or(&[], |(_, codes)| codes)
    }

    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize {
        if let Some((line, _)) = self.survey {
            return usize::from(row.line == line);
        } else if row.filled().count() < 2 {
            return 0;
        } else if self.kind != Kind::Lists {
            // Of several such rows the lowest is the header, and those above it are remarks.
            let has_limits = row.iter().any(|title| is_capacity(title) || is_minimum(title));
            return if has_limits && !row.iter().any(is_number) { row.line as usize } else { 0 };
        }
        // A melted form has "Choice 1" in its cells, but that names nobody.
        let is_lone_ordinal = |cell: &str| {
            is_choice(cell)
                && ordinal(cell).is_some()
                && !below.iter().any(|row| row.iter().take(GLANCED).any(|own| own == cell))
        };
        let is_known = |cell: &&str| {
            is_lists_title(cell) && (is_name(cell) || !self.is_shared(cell) || is_lone_ordinal(cell))
        };
        let cells = row.filled().take(GLANCED);
        // A title that an option names counts most, then one for the names, then how many are known, then the width.
        let is_named =
            cells.clone().any(|cell| self.named.iter().any(|own| own.trim().eq_ignore_ascii_case(cell)));
        match cells.clone().filter(is_known).count() + (usize::from(is_named) << 11) {
            0 => 0,
            known => (usize::from(cells.clone().any(is_name)) << 20) + (known << 10) + row.width().min(1000),
        }
    }

    fn is_data(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        if self.survey.is_some_and(|(line, _)| row.line <= line) || self.tops_periods(row, below) {
            return false;
        } else if self.kind != Kind::Lists {
            return row.iter().skip(1).any(is_number) || row.filled().any(|cell| self.is_shared(cell));
        }
        // The numbers in a header only look like the other side's ids.
        let is_numeric = row.iter().all(is_number);
        row.filled().any(|cell| self.is_shared(cell) && (is_numeric || !is_number(cell)))
            || self.shared.is_some() && row.filled().any(|cell| is_list(cell) && cell.contains(','))
    }

    fn is_caption(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        let Some(next) = below.first() else { return false };
        match self.kind {
            Kind::Lists if self.is_matrix => row.width() == 1,
            Kind::Lists => row.filled().count() == 1 && !row.filled().any(|cell| self.is_shared(cell)),
            _ => !self.is_data(row, below) && !self.is_data(next, below),
        }
    }

    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        let by = |is_titles| if is_titles { Verdict::Titles } else { Verdict::Data };
        let tops = |column| tops_numbers(row, below, column);
        let has_blank_corner = row.cell(0).is_empty() && below.iter().any(|row| !row.cell(0).is_empty());
        let tops_times = |column: usize| {
            let is_time = |other: &Row<'_>| other.cell(column).contains(':') && is_moment(other.cell(column));
            !row.cell(column).is_empty() && !is_time(row) && !below.is_empty() && below.iter().all(is_time)
        };
        let recurs = |cell: &str| below.iter().any(|other| other.iter().take(GLANCED).any(|own| own == cell));
        // In a long table of scores, the names come again.
        let is_repeated_name = |column: usize| {
            let cell = row.cell(column);
            !cell.is_empty()
                && !is_number(cell)
                && below.iter().any(|other| other.cell(column) == cell && other.cells != row.cells)
        };
        let numbers_names = || {
            let is_over_text = |column: usize| below.iter().all(|other| !is_number(other.cell(column)));
            !below.is_empty()
                && (1..row.width()).all(|column| is_number(row.cell(column)) && is_over_text(column))
        };
        let stands_apart = || below.len() > 1 && !row.filled().take(GLANCED).any(recurs);
        match self.kind {
            Kind::Lists if self.is_matrix => by(!is_number(row.cell(0)) && !(0..2).any(is_repeated_name)),
            Kind::Lists if has_blank_corner || tops(0) || row.width() > 2 && tops(1) && tops(2) => {
                Verdict::Titles
            }
            Kind::Lists
                if row.filled().count() < 2 || self.is_data(row, below) || row.iter().all(is_number) =>
            {
                Verdict::Data
            }
            Kind::Lists if (0..row.width().min(GLANCED)).any(tops_times) => Verdict::Titles,
            Kind::Lists if self.shared.is_some() => Verdict::LikelyTitles,
            Kind::Lists if row.iter().take(GLANCED).any(is_choice) || numbers_names() => Verdict::Titles,
            Kind::Lists if stands_apart() => Verdict::DoubtfulData,
            Kind::Lists => Verdict::Data,
            // pandas writes a series without a name under the titles "" and "0".
            _ => by(!self.is_data(row, below) || !below.is_empty() && row.iter().eq(["", "0"])),
        }
    }

    fn lacks_corner(&self, titles: &Row<'_>, data: &[Row<'_>]) -> bool {
        self.is_matrix && data.iter().all(|row| row.delimited == titles.delimited.saturating_add(1))
    }
}
