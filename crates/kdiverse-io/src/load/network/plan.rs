//! The roles of an edge's columns, in the form in which each row is read.

use super::direction::{Direction, Lead};
use super::draft::Draft;
use crate::sentence::say;
use crate::sniff::network::edges::EdgeReading;
use crate::sniff::network::ends::{self, PLACES};
use crate::sniff::network::fields::called;
use crate::text::number::{Decimal, Habit, is_missing, is_number, is_zero};
use crate::text::table::Row;
use crate::{Error, GraphOptions, Result, Role};

pub(crate) struct Plan<'a> {
    pub edges: &'a EdgeReading,
    pub options: &'a GraphOptions,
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
    pub fn new(edges: &'a EdgeReading, habit: Habit, options: &'a GraphOptions) -> Self {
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
            options,
            habit,
            ends: ends::of(&edges.reading),
            capacity: column(Capacity),
            multiplier: column(Multiplier),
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
        let (direction_ground, capacity_origin) = (self.direction_ground(), self.capacity_origin());
        Draft { direction, direction_ground, capacity_origin, ..Draft::default() }
    }

    /// What the directions rest on, as reports say it, if that is the fields.
    pub fn direction_ground(&self) -> Option<String> {
        let called = |column| called(&self.edges.reading, column);
        match (self.direction, self.ways.map(|ways| ways.signs.map(called))) {
            (Some(column), _) if self.is_direction_stated => Some(format!("{} says", called(column))),
            (Some(_), _) => Some("the file says".into()),
            (None, Some([there, back])) => Some(format!("{there} and {back} say")),
            (None, None) => self.edges.is_road_model.then(|| "links in GMNS are by default".into()),
        }
    }

    /// Where the capacities come from, likewise.
    pub fn capacity_origin(&self) -> Option<String> {
        let (first, called) =
            (self.capacity.or(self.multiplier)?, |column| called(&self.edges.reading, column));
        let start = match self.edges.reading.title(first) {
            "" => String::new(),
            _ => format!("the {} ", self.edges.noun),
        };
        let times = self.capacity.and(self.multiplier).map(|column| format!(" times {}", called(column)));
        let back = self.ways.and_then(|ways| ways.capacity_back);
        let back = back.map(|column| format!(", and {} for the way back", called(column)));
        Some(start + &called(first) + &times.unwrap_or_default() + &back.unwrap_or_default())
    }

    /// Reads a cell of the column of directions. If that was only guessed, it may follow another rule, so
    /// the values that rules differ on are errors.
    pub fn lead(&self, cell: &str) -> Result<Lead> {
        let blank = if self.is_direction_stated { Some(Lead::Both) } else { self.usual_lead };
        let abbreviated = match cell {
            "Y" | "y" => Some(Lead::Forward),
            "N" | "n" => Some(Lead::Both),
            _ => None,
        };
        let complaint = match if is_missing(cell) { blank } else { Lead::of(cell).or(abbreviated) } {
            Some(Lead::Back) if !self.is_direction_stated => "is neither yes nor no",
            Some(lead) => return Ok(lead),
            None if is_missing(cell) => "is missing",
            None => {
                return Err(Error::about(cell, "is not a direction").with_remedy(say!(
                    "write yes for one-way, -1 for the other way, or no for both ways; or leave such edges out with `--except`, or pass [--directed] or [--undirected]"
                )));
            }
        };
        Err(Error::input(format!("this edge's direction {complaint}")).with_remedy(say!(
            "if a blank is two-way and -1 the other way, pass {}; or pass [--directed] or [--undirected]",
            self.edges.reading.offer(self.direction.unwrap_or(0), Role::Direction)
        )))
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

/// The cost that osm2po gives a way that does not exist.
pub(super) const BARRED: u64 = 1_000_000;

impl Ways {
    /// The column that bars a way with that cost. Unless the other way is cheaper, it is just a cost.
    #[inline]
    pub(super) fn barred(self, row: &Row<'_>) -> Option<usize> {
        let cost = |column: usize| Decimal::parse(&row.cell(column).replace(',', "."));
        let is_barred = |&[own, other]: &[usize; 2]| {
            ["1000000", "1e", "1E", "1.0"].iter().any(|start| row.cell(own).starts_with(start))
                && cost(own) == Some(BARRED.into())
                && cost(other).is_some_and(|cost| !cost.is_negative() && cost < BARRED.into())
        };
        let [there, back] = Some(self.signs).filter(|_| self.are_costs)?;
        [[there, back], [back, there]].into_iter().find(is_barred).map(|[own, _]| own)
    }

    /// The row's edges. One that has neither way keeps its place as an absent edge.
    pub(super) fn in_row(self, row: &Row<'_>, capacity: Option<usize>) -> Result<(Way, Option<Way>)> {
        let barred = self.barred(row);
        let exists = |column: usize| match row.cell(column) {
            _ if barred == Some(column) => Ok(false),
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
