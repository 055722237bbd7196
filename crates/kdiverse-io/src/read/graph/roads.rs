//! Edge tables with rules of their own. GMNS gives a capacity for each lane. pgRouting gives both ways of a
//! road in one row, with a negative number for a way that does not exist.

use super::GraphOptions;
use super::plan::Plan;
use crate::text::number::{Decimal, is_missing, is_number, is_zero};
use crate::text::table::{Row, has_word, title_key, words};
use crate::wording::quoted;
use crate::{Error, Notes, Result};

pub(super) fn is_gmns(titles: &Row<'_>) -> bool {
    ["fromnodeid", "tonodeid"].iter().all(|key| titles.titled(&[key]).is_some())
        && titles.titled(&["linkid", "lanes"]).is_some()
}

/// Whether these titles are those of GMNS or of pgRouting.
pub(super) fn has_own_rules(titles: &Row<'_>) -> bool {
    is_gmns(titles) || titles.iter().any(|title| has_word(title, &["reverse"]))
}

/// A capacity that is named outright is that of the whole link.
pub(super) fn lanes_column(titles: &Row<'_>, options: &GraphOptions) -> Option<usize> {
    let is_by_lane = is_gmns(titles) && options.capacity.is_none() && titles.titled(&["capacity"]).is_some();
    titles.titled(&["lanes"]).filter(|_| is_by_lane)
}

/// Whether only links of several lanes have more than one lane can carry in an hour.
fn are_for_whole_links(data: &[Row<'_>], capacity: usize, lanes: usize) -> bool {
    const MOST_FOR_A_LANE: u64 = 3000;
    let exceeds = |cell: &str, most: u64| Decimal::parse(cell).is_some_and(|number| number > most.into());
    let mut large = data.iter().filter(|row| exceeds(row.cell(capacity), MOST_FOR_A_LANE)).peekable();
    large.peek().is_some() && large.all(|row| exceeds(row.cell(lanes), 1))
}

/// GMNS's columns on direction, where they say nothing new. `dir_flag` is about the way a line is drawn,
/// but files without `directed` use it to mark two-way links.
pub(super) fn idle_columns(titles: &Row<'_>, data: &[Row<'_>]) -> Vec<usize> {
    let holds_only =
        |column: usize, text: &str| data.iter().all(|row| ["", text].contains(&row.cell(column)));
    let directed = titles.titled(&["directed"]);
    let is_stated = directed.is_some_and(|column| !holds_only(column, ""));
    let flag = titles.titled(&["dirflag"]).filter(|&column| is_stated || holds_only(column, "1"));
    flag.into_iter().chain(directed.filter(|_| !is_stated)).filter(|_| is_gmns(titles)).collect()
}

/// The column that has for the way back what this one has for the way there.
pub(super) fn reverse_of(titles: &Row<'_>, column: usize) -> Option<usize> {
    let own = words(titles.cell(column));
    titles.position(|title| {
        let (marks, rest): (Vec<_>, Vec<_>) = words(title).into_iter().partition(|word| word == "reverse");
        !marks.is_empty() && !own.is_empty() && rest == own
    })
}

/// One edge of a row.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub(super) is_back: bool,
    pub(super) exists: bool,
    pub(super) capacity: Option<usize>,
}

impl Way {
    pub(super) fn plain(capacity: Option<usize>) -> Self {
        Self { is_back: false, exists: true, capacity }
    }
}

/// The columns whose signs say whether the way there and the way back exist.
#[derive(Clone, Copy)]
pub(super) struct Ways {
    signs: [usize; 2],
    are_costs: bool,
    capacity: Option<usize>,
    /// With `--undirected`, a row is one edge.
    is_one_edge: bool,
}

impl Ways {
    pub(super) fn find(titles: &Row<'_>, capacity: Option<usize>, options: &GraphOptions) -> Option<Self> {
        let with_reverse = |column: usize| Some([column, reverse_of(titles, column)?]);
        let titled = |key| titles.titled(&[key]).and_then(with_reverse);
        if capacity.is_some_and(|column| has_word(titles.cell(column), &["reverse"])) {
            return None;
        }
        let signs =
            capacity.and_then(with_reverse).or_else(|| titled("capacity")).or_else(|| titled("cost"))?;
        let are_costs = titles.titled(&["cost"]) == Some(signs[0]);
        Some(Self { signs, are_costs, capacity, is_one_edge: options.directed == Some(false) })
    }

    /// Its own, and any that say again which roads are one-way.
    pub(super) fn columns(self, titles: &Row<'_>) -> impl Iterator<Item = usize> {
        let repeats = (0..titles.width()).filter(|&column| title_key(titles.cell(column)) == "oneway");
        self.signs.into_iter().chain(repeats)
    }

    /// The column of the capacities for the way back, if they have one of their own.
    pub(super) fn capacity_back(self) -> Option<usize> {
        (self.capacity == Some(self.signs[0])).then_some(self.signs[1])
    }

    /// The row's edges. One that has neither way keeps its place as an absent edge.
    pub(super) fn in_row(self, row: &Row<'_>) -> Result<(Way, Option<Way>)> {
        let exists = |column: usize| match row.cell(column) {
            cell if is_missing(cell) => Ok(column == self.signs[0]),
            cell if !is_number(cell) => Err(Error::about(cell, "is not a number")
                .in_column(column)
                .with_remedy("write -1 for a way that does not exist")),
            cell => Ok(!cell.starts_with(['-', '−']) && (self.are_costs || !is_zero(cell))),
        };
        let there = Way { is_back: false, exists: exists(self.signs[0])?, capacity: self.capacity };
        let back = Way {
            is_back: true,
            exists: exists(self.signs[1])?,
            capacity: self.capacity_back().or(self.capacity),
        };
        Ok(match (there.exists, back.exists) {
            (true, true) if !self.is_one_edge => (there, Some(back)),
            (false, true) => (back, None),
            _ => (there, None),
        })
    }
}

/// Says which of these rules a table was read by, and where its titles suggest another. `data` is its first rows.
pub(super) fn explain(plan: &Plan<'_>, data: &[Row<'_>], options: &GraphOptions, notes: &mut Notes) {
    let titles = &plan.titles;
    if let Some((capacity, lanes)) = plan.capacity.zip(plan.lanes) {
        let rule = "as in GMNS, each capacity is for one lane, and is multiplied by the lanes";
        match titles.titled(&["osmwayid", "lanecapacity"]).is_some() || are_for_whole_links(data, capacity, lanes) {
            true => notes.warn(format!("{rule}; but these may be for whole links, as osm2gmns writes them. If so, pass --capacity capacity")),
            false => notes.note(format!("{rule}; --capacity capacity takes it as it is")),
        }
    }
    let marks_gaps = |column: usize| data.iter().any(|row| row.cell(column).trim_end_matches(".0") == "-1");
    let is_amount = |column: usize| [plan.capacity, plan.weight, plan.kept].contains(&Some(column));
    let costs = titles
        .titled(&["cost"])
        .filter(|&column| !is_amount(column) && title_key(titles.cell(plan.ends.0)) == "source");
    if plan.ways.is_none() && options.tests.is_empty() && costs.is_some_and(marks_gaps) {
        notes.warn(
            "a cost of -1 means no edge in pgRouting, but counts here; --except \"cost<0\" drops such rows",
        );
    }
    let Some(ways) = plan.ways else { return };
    let [there, back] = ways.signs.map(|column| quoted(plan.titles.cell(column)));
    if ways.is_one_edge && ways.capacity_back().is_some() {
        notes.warn(format!("with --undirected, {back} counts only where {there} gives no edge; leave out --undirected to use both"));
    } else {
        notes.note(format!("as in pgRouting, {there} and {back} give the two ways of each row; a negative number, or a blank way back, is no edge"));
    }
}
