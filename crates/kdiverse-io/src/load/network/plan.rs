//! The roles of an edge's columns, in the form in which each row is read.

use super::direction::{Direction, Lead, is_undirected};
use super::draft::Draft;
use crate::sentence::say;
use crate::sniff::network::edges::EdgeReading;
use crate::sniff::network::ends::{self, PLACES};
use crate::sniff::network::fields::called;
use crate::text::number::{Habit, is_missing, is_number, is_zero};
use crate::text::table::Row;
use crate::{Error, GraphOptions, Result, Role};

pub(crate) struct Plan<'a> {
    pub edges: &'a EdgeReading,
    pub habit: Habit,
    pub ends: Option<[usize; 2]>,
    pub capacity: Option<usize>,
    pub multiplier: Option<usize>,
    pub weight: Option<usize>,
    pub kept: Option<usize>,
    /// Those two for the way back, where they have columns of their own.
    pub amounts_back: [Option<usize>; 2],
    pub ways: Option<Ways>,
    /// The columns of the tail's x and y, and of the head's.
    pub places: Option<[[usize; 2]; 2]>,
    pub direction: Option<usize>,
    is_direction_stated: bool,
    /// What a blank says in a column of directions that was only guessed. In a table it is an error.
    pub usual_lead: Option<Lead>,
}

impl<'a> Plan<'a> {
    pub fn new(edges: &'a EdgeReading, habit: Habit, options: &GraphOptions) -> Self {
        use Role::*;
        let column = |role| edges.reading.column(role);
        let both = |roles: [Role; 2]| Some([column(roles[0])?, column(roles[1])?]);
        let signs = [[Forward, Backward], [ForwardCost, ReverseCost], [Capacity, ReverseCapacity]];
        let ways = signs.into_iter().find_map(|roles| {
            let (are_costs, is_one_edge) = (roles[0] == ForwardCost, options.directed == Some(false));
            Some(Ways { signs: both(roles)?, are_costs, capacity_back: column(ReverseCapacity), is_one_edge })
        });
        Self {
            edges,
            habit,
            ends: ends::of(&edges.reading),
            // Without capacities, each lane counts 1.
            capacity: column(Capacity).or(column(Multiplier)),
            multiplier: column(Capacity).and(column(Multiplier)),
            weight: column(Weight),
            kept: edges.named.kept,
            amounts_back: [column(ReverseWeight), edges.named.kept_back],
            ways,
            places: both([PLACES[0], PLACES[1]]).zip(both([PLACES[2], PLACES[3]])).map(Into::into),
            direction: column(Role::Direction).filter(|_| options.directed.is_none()),
            is_direction_stated: edges.reading.is_stated(Role::Direction),
            usual_lead: None,
        }
    }

    /// The start of a draft. `direction` is what the file says of all its edges, and `undirected` what the
    /// column of directions says of each.
    pub fn draft(&self, direction: Direction, undirected: Vec<bool>) -> Draft {
        let direction = match self.edges.is_directed {
            _ if self.direction.is_some() => Direction::by_edge(undirected),
            _ if self.ways.is_some() => Direction::Directed,
            Some(is_directed) => Direction::all(!is_directed),
            None if direction.looks().is_some() => Direction::Unstated(self.edges.looks),
            None => direction,
        };
        Draft { direction, capacity_origin: self.capacity_origin(), ..Draft::default() }
    }

    /// Where the capacities come from, as reports say it.
    pub fn capacity_origin(&self) -> Option<String> {
        let (capacity, called) = (self.capacity?, |column| called(&self.edges.reading, column));
        let start = match self.edges.reading.title(capacity) {
            "" => String::new(),
            _ => format!("the {} ", self.edges.noun),
        };
        let times = self.multiplier.map(|column| format!(" times {}", called(column)));
        let back = self.ways.and_then(|ways| ways.capacity_back);
        let back = back.map(|column| format!(", and {} for the way back", called(column)));
        Some(start + &called(capacity) + &times.unwrap_or_default() + &back.unwrap_or_default())
    }

    /// Reads a cell of the column of directions.
    pub fn lead(&self, cell: &str) -> Result<Lead> {
        let cell = cell.strip_suffix(".0").unwrap_or(cell);
        let is_back = || matches!(cell, "-1" | "−1") || cell.eq_ignore_ascii_case("reverse");
        let blank = if self.is_direction_stated { Some(Lead::Both) } else { self.usual_lead };
        match blank.filter(|_| is_missing(cell)) {
            Some(lead) => Ok(lead),
            None if self.is_direction_stated && is_back() => Ok(Lead::Back),
            None if cell.is_empty() || is_back() => {
                let offer = self.edges.reading.offer(self.direction.unwrap_or(0), Role::Direction);
                let message = if cell.is_empty() { "is missing" } else { "is neither yes nor no" };
                Err(Error::input(format!("this edge's direction {message}")).with_remedy(say!(
                    "if a blank is two-way and -1 the other way, pass {}; or pass [--directed] or [--undirected]",
                    offer
                )))
            }
            None => is_undirected(cell).map(|is_so| if is_so { Lead::Both } else { Lead::Forward }),
        }
    }
}

/// One edge of a row.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub is_back: bool,
    pub exists: bool,
    pub capacity: Option<usize>,
}

/// A row that gives both ways of a road.
#[derive(Clone, Copy)]
pub(crate) struct Ways {
    /// The columns whose signs say whether the way there and the way back exist.
    signs: [usize; 2],
    are_costs: bool,
    capacity_back: Option<usize>,
    /// With `--undirected`, a row is one edge.
    is_one_edge: bool,
}

impl Ways {
    /// The row's edges. One that has neither way keeps its place as an absent edge.
    pub(super) fn in_row(self, row: &Row<'_>, capacity: Option<usize>) -> Result<(Way, Option<Way>)> {
        let exists = |column: usize| match row.cell(column) {
            cell if is_missing(cell) => Ok(column == self.signs[0]),
            cell if !is_number(cell) => Err(Error::about(cell, "is not a number")
                .in_column(column)
                .with_remedy("write -1 for a way that does not exist")),
            cell => Ok(!cell.starts_with(['-', '−']) && (self.are_costs || !is_zero(cell))),
        };
        let there = Way { is_back: false, exists: exists(self.signs[0])?, capacity };
        let back =
            Way { is_back: true, exists: exists(self.signs[1])?, capacity: self.capacity_back.or(capacity) };
        Ok(match (there.exists, back.exists) {
            (true, true) if !self.is_one_edge => (there, Some(back)),
            (false, true) => (back, None),
            _ => (there, None),
        })
    }
}
