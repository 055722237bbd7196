//! What each column of an edge table is for.

use super::carried::Carrier;
use super::direction::{Direction, direction_word};
use super::draft::{Draft, Ends, miscounted};
use super::header::{EXAMINED_COLUMNS, Header};
use super::places::PlaceColumns;
use super::roads::{self, Ways};
use super::values::Values;
use super::{GraphOptions, concerns};
use crate::read::unused::Unused;
use crate::text::number::{is_number, whole};
use crate::text::table::{Row, Table, title_key};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

pub(super) struct Plan<'a> {
    pub(super) titles: Row<'a>,
    pub(super) has_header: bool,
    /// Whether the header would make sense as an edge.
    pub(super) may_be_edge: bool,
    pub(super) first_line: u32,
    pub(super) ends: (usize, usize),
    pub(super) capacity: Option<usize>,
    /// GMNS gives capacities for each lane.
    pub(super) lanes: Option<usize>,
    pub(super) ways: Option<Ways>,
    pub(super) weight: Option<usize>,
    pub(super) kept: Option<usize>,
    /// Those two for the way back, where they have columns of their own.
    pub(super) amounts_back: [Option<usize>; 2],
    pub(super) places: Option<PlaceColumns>,
    pub(super) direction_column: Option<usize>,
    pub(super) direction: Direction,
    unused: Unused,
    /// The number of edges that a SNAP comment promises, and its line.
    promised: Option<(usize, u32)>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        table: &Table<'a>,
        sample: &[Row<'a>],
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut header = Header::find(table, sample, options, notes)?;
        // An ignored column that is still here is only to be shown.
        let written = header.titles.clone();
        for title in header.titles.cells.iter_mut().filter(|title| options.text.ignores(title)) {
            *title = "".into();
        }
        let Some(first) = header.data.first() else {
            return Err(Error::input("the table holds no edges")
                .with_remedy("write one edge in each row, as FROM,TO"));
        };
        let ends = header.ends(options, notes)?;
        let titles = &header.titles;
        let is_filled = |&column: &usize| header.data.iter().any(|row| !row.cell(column).is_empty());
        // One direction in words is enough, so that a typo is an error whichever row it is in.
        let is_direction = |&column: &usize| {
            let mut cells = header.data.iter().map(|row| row.cell(column));
            cells.any(|cell| direction_word(cell).is_some())
        };
        let direction_column = titles.titled(&["directed"]).filter(is_filled).or_else(|| {
            ["type", "direction", "edgetype", "linktype"]
                .into_iter()
                .find_map(|title| titles.titled(&[title]).filter(is_direction))
        });
        let direction_column = direction_column.filter(|_| options.directed.is_none());
        let capacity = capacity_column(&header, ends, options)?;
        let weight = options.weight.as_ref().map(|name| titles.column_for("--weight", name)).transpose()?;
        let kept = options.kept_of_edges().map(|name| titles.column_for("--least", name)).transpose()?;
        let places = PlaceColumns::find(titles);
        let lanes = capacity.and(roads::lanes_column(titles, options));
        let ways = Ways::find(titles, capacity, options);
        let amounts_back =
            [weight, kept].map(|column| roads::reverse_of(titles, column.filter(|_| ways.is_some())?));
        let used = [Some(ends.0), Some(ends.1), capacity, lanes, weight, kept, direction_column]
            .into_iter()
            .flatten();
        let used = used
            .chain(ways.iter().flat_map(|own| own.columns(titles)).chain(amounts_back.into_iter().flatten()))
            .chain(roads::idle_columns(titles, header.data));
        let used = used.chain(places.into_iter().flat_map(|columns| columns.0).flatten());
        let preamble = table.preamble();
        table.set_name_columns(&[Some(ends.0), Some(ends.1)]);
        Ok(Self {
            may_be_edge: header.is_written && options.text.header.is_none() && !header.is_certain(ends),
            first_line: first.line,
            ends,
            capacity,
            lanes,
            ways,
            amounts_back,
            weight,
            kept,
            places,
            direction_column,
            unused: Unused::columns(&written, header.data, used),
            direction: match ways.is_some() || roads::is_gmns(titles) {
                true => Direction::Directed,
                false => commented_direction(&preamble),
            },
            promised: preamble.iter().find_map(|&(line, text)| Some((promised_edges(text)?, line))),
            has_header: header.is_written,
            titles: written,
        })
    }

    /// `data` is the table's first rows.
    pub(super) fn carrier<'o>(&self, data: &[Row<'_>], options: &'o GraphOptions) -> Carrier<'o> {
        let taken: Vec<_> =
            [self.ends.0, self.ends.1].into_iter().chain(self.capacity).chain(self.weight).collect();
        Carrier::of_table(&self.titles, data, &taken, options)
    }

    /// The width of the rows, if they hold a tail, a head and at most a capacity, in that order.
    pub(super) fn plain_width(&self) -> Option<usize> {
        let width = self.titles.width();
        (self.ends == (0, 1)
            && width <= 3
            && self.capacity.is_none_or(|column| column == 2)
            && self.direction_column.is_none())
        .then_some(width)
    }

    pub(super) fn has_capacities(&self) -> bool {
        self.capacity.is_some()
    }

    pub(super) fn into_draft(self, names: Names, ends: Ends, capacities: Values) -> Result<Draft> {
        if let Some((count, line)) = self.promised.filter(|&(count, _)| ends.len() < count) {
            return Err(miscounted("edge", count, ends.len(), line));
        }
        let draft = Draft::new(names, ends, self.direction, [self.unused, Unused::nothing()]);
        let mut draft = Draft { capacities, ..draft };
        if let Some(column) = self.capacity {
            draft.capacity_origin = match self.titles.cell(column) {
                "" => format!("column {}", column + 1),
                title => format!("the column {}", quoted(title)),
            };
            if let Some(lanes) = self.lanes {
                draft.capacity_origin += &format!(" times {}", quoted(self.titles.cell(lanes)));
            }
            if let Some(back) = self.ways.and_then(|ways| ways.capacity_back()) {
                draft.capacity_origin +=
                    &format!(", and {} for the way back", quoted(self.titles.cell(back)));
            }
        }
        Ok(draft)
    }
}

fn capacity_column(
    header: &Header<'_, '_>,
    ends: (usize, usize),
    options: &GraphOptions,
) -> Result<Option<usize>> {
    let titles = &header.titles;
    if let Some(name) = &options.capacity {
        let is_sole_value = header.is_positional()
            && titles.width() == 3
            && ["capacity", "weight", "value"].contains(&name.as_str());
        let first = options.capacity_fields().find_map(|field| titles.column_for("", field).ok());
        return if is_sole_value {
            Ok(Some(2))
        } else {
            first.map_or_else(|| titles.column_for("--capacity", name), Ok).map(Some)
        };
    }
    let [weight, kept] =
        [options.weight.as_deref(), options.kept_of_edges()].map(|name| titles.column_for("", name?).ok());
    let titled = titles
        .position(|title| {
            ["capacity", "capacities"].contains(&title_key(title).as_str())
                && !concerns::is_other_amount(title)
        })
        .or(titles.titled(&["weight", "weights"]).filter(|&column| Some(column) != weight));
    if options.unit {
        return Ok(None);
    }
    if let Some(title) = titled.map(|column| titles.cell(column)) {
        if titles.iter().filter(|other| other.eq_ignore_ascii_case(title)).count() > 1 {
            let error = Error::about(title, "is the title of several columns").at(titles.line);
            return Err(error.with_remedy("choose one by its number with --capacity N"));
        }
        return Ok(titled);
    }
    let is_spare = |&column: &usize| {
        ![Some(ends.0), Some(ends.1), weight, kept.filter(|_| titles.width() > 3)].contains(&Some(column))
            && (column > ends.0 || !titles.cell(column).is_empty())
    };
    let spare: Vec<_> = (0..titles.width().min(EXAMINED_COLUMNS)).filter(is_spare).collect();
    if !header.is_positional() {
        return Ok(None);
    }
    match spare[..] {
        [] => Ok(None),
        [only] if options.columns.is_none() || header.data.iter().any(|row| is_number(row.cell(only))) => {
            Ok(Some(only))
        }
        _ if options.presence_only || options.columns.is_some() => Ok(None),
        _ => Err(Error::input(format!(
            "the table has {} columns and no titles, so it is not clear which holds capacities",
            titles.width()
        ))
        .at(titles.line)
        .with_remedy(
            "name it by its number, as in --capacity 3, or pass --unit; quote numbers that hold a comma",
        )),
    }
}

/// SNAP writes "Undirected graph: ...", and KONECT "sym unweighted".
fn commented_direction(preamble: &[(u32, &str)]) -> Direction {
    let stated = preamble.iter().find_map(|(_, text)| {
        let text = text.to_lowercase();
        match text.split([' ', ':']).take(2).collect::<Vec<_>>()[..] {
            ["undirected", "graph"] => Some(Direction::Undirected),
            ["directed", "graph"] => Some(Direction::Directed),
            ["sym", kind] if kind.ends_with("weighted") || kind == "positive" => Some(Direction::Undirected),
            ["asym", _] => Some(Direction::Directed),
            _ => None,
        }
    });
    stated.unwrap_or_default()
}

fn promised_edges(comment: &str) -> Option<usize> {
    match comment.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["Nodes:", _, "Edges:", count] => whole(count)?.try_into().ok(),
        _ => None,
    }
}
