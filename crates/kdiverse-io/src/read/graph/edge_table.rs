//! One edge in each row: CSV, TSV, a sheet, or a SNAP, KONECT or NetworkX edge list.

use super::attributed::Collector;
use super::draft::{Direction, Draft, Ends, Values, direction_word, is_undirected, miscounted};
use super::header::{EXAMINED_COLUMNS, Header};
use super::places::{self, PlaceColumns, Places};
use super::{GraphOptions, by_columns, concerns, ids};
use crate::error::Origin;
use crate::read::unused::Unused;
use crate::text::document::parse_json;
use crate::text::number::{Column, is_missing, is_number, whole};
use crate::text::strings::Interner;
use crate::text::table::{Extent, Fate, Row, Table, title_key};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// What each column is for.
pub(super) struct Plan<'a> {
    origin: Origin,
    pub(super) titles: Row<'a>,
    has_header: bool,
    /// Whether the header would make sense as an edge.
    may_be_edge: bool,
    pub(super) first_line: u32,
    pub(super) ends: (usize, usize),
    pub(super) capacity: Option<usize>,
    pub(super) weight: Option<usize>,
    pub(super) kept: Option<usize>,
    pub(super) places: Option<PlaceColumns>,
    pub(super) direction_column: Option<usize>,
    direction: Direction,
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
        let header = Header::find(table, sample, options, notes)?;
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
        let used =
            [Some(ends.0), Some(ends.1), capacity, weight, kept, direction_column].into_iter().flatten();
        let used = used.chain(places.into_iter().flat_map(|columns| columns.0).flatten());
        let preamble = table.preamble();
        table.set_name_columns(&[Some(ends.0), Some(ends.1)]);
        Ok(Self {
            origin: table.origin.clone(),
            may_be_edge: header.is_written && options.text.header.is_none() && !header.is_certain(ends),
            first_line: first.line,
            ends,
            capacity,
            weight,
            kept,
            places,
            direction_column,
            unused: Unused::columns(titles, header.data, used),
            direction: commented_direction(&preamble),
            promised: preamble.iter().find_map(|&(line, text)| Some((promised_edges(text)?, line))),
            has_header: header.is_written,
            titles: header.titles,
        })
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
        let mut draft = Draft { origin: Some(self.origin), capacities, ..draft };
        if let Some(column) = self.capacity {
            draft.capacity_origin = match self.titles.cell(column) {
                "" => format!("column {}", column + 1),
                title => format!("the column {}", quoted(title)),
            };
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
        return if is_sole_value { Ok(Some(2)) } else { titles.column_for("--capacity", name).map(Some) };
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

pub(super) fn read(table: &Table<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let sample = table.sample()?;
    if sample.first().is_some_and(|row| row.width() == 3 && row.cell(2).starts_with('{'))
        && options.columns.is_none()
        && table.frame().is_none()
    {
        return read_with_dictionaries(table, options, notes);
    }
    let mut plan = Plan::new(table, &sample, options, notes)?;
    let counts = opening_counts(table, &sample, &plan, options)?.filter(|_| sample.len() > 1);
    if let Some(row) = counts.filter(|row| row.width() < plan.titles.width()) {
        notes.note(format!("{} is taken as the numbers of nodes and edges", quoted(&row.shown())));
        plan.first_line = row.line + 1;
    } else if let Some(row) = counts {
        notes.warn(format!(
            "{} is read as an edge; pass --header yes if it counts the nodes and edges",
            quoted(&row.shown())
        ));
    }
    let edges = match notes.attempt(|notes| by_columns::read(table, &plan, options, notes)) {
        Some(edges) => edges,
        None => {
            let data = &sample[sample.partition_point(|row| row.line < plan.first_line)..];
            read_rows(table, &plan, data, notes)?
        }
    };
    let Edges { nodes, mut ends, capacities, weights, kept, places, undirected } = edges;
    if table.frame().is_some_and(|frame| ends.len() != frame.height())
        && !table.has_data_for_titles(plan.first_line, notes)
    {
        notes.warn("the edges are not the frame's rows one for one, so an edge's index is not its row");
    }
    if plan.direction_column.is_some() {
        plan.direction = Direction::by_edge(undirected);
    }
    let names = match nodes {
        Nodes::Numbers(names) => names,
        Nodes::Texts(nodes) => {
            warn_of_odd_names(&nodes, &plan, notes);
            ids::interned(nodes, &mut ends, notes)
        }
    };
    let (kept, coordinates) =
        (kept.map(|column| (column, None)), places::of_nodes(&places, &ends, names.len()));
    Ok(Draft { weights, kept, coordinates, ..plan.into_draft(names, ends, capacities)? })
}

/// What a table's rows hold.
pub(super) struct Edges {
    pub(super) nodes: Nodes,
    pub(super) ends: Ends,
    pub(super) capacities: Values,
    pub(super) weights: Values,
    pub(super) kept: Option<Column>,
    /// Empty unless the table has coordinates.
    pub(super) places: Vec<Places>,
    /// Empty unless the table has a column of directions.
    pub(super) undirected: Vec<bool>,
}

pub(super) enum Nodes {
    Numbers(Names),
    Texts(Interner),
}

fn read_rows<'a>(table: &Table<'a>, plan: &Plan<'a>, data: &[Row<'a>], notes: &mut Notes) -> Result<Edges> {
    let (mut ends, mut undirected, mut places) = (ids::NamedEnds::default(), Vec::new(), Vec::new());
    let mut columns = [plan.capacity, plan.weight, plan.kept]
        .map(|place| place.map(|place| (place, Column::in_table(table.habit(), place))));
    let mut footer = None;
    let extent = Extent {
        titles: &plan.titles,
        first_line: plan.first_line,
        data,
        starts_with_names: plan.ends.0.min(plan.ends.1) == 0,
    };
    table.for_each_record(&extent, notes, |row| {
        let end = |column| row.required(column, "an end of this edge");
        let (tail, head) = match end(plan.ends.0).and_then(|tail| Ok((tail, end(plan.ends.1)?))) {
            Err(error) if row.is_footer() => {
                footer.get_or_insert(error);
                return Ok(Fate::Footer);
            }
            names => names?,
        };
        if let Some(error) = footer.take() {
            return Err(error);
        }
        row.check_fits(&plan.titles)?;
        ends.push(tail, head)?;
        for (place, column) in columns.iter_mut().flatten() {
            column.push(&row.amount(*place), row.line);
        }
        places.extend(plan.places.map(|columns| columns.in_row(row)));
        if let Some(column) = plan.direction_column {
            let cell = row
                .required(column, "this edge's direction")
                .map_err(|error| error.with_remedy("fill it in, or pass --directed or --undirected"))?;
            undirected.push(is_undirected(cell).map_err(|error| error.in_column(column))?);
        }
        Ok(Fate::Read)
    })?;
    let (nodes, ends) = ends.finish()?;
    let [capacities, weights, kept] = columns.map(|column| column.map(|(_, column)| column));
    let [capacities, weights] =
        [capacities, weights].map(|column| column.map_or(Values::Absent, Values::Written));
    Ok(Edges { nodes: Nodes::Texts(nodes), ends, capacities, weights, kept, places, undirected })
}

fn warn_of_odd_names(nodes: &Interner, plan: &Plan<'_>, notes: &mut Notes) {
    if let Some(name) = nodes.texts().iter().find(|name| name.starts_with(['#', '%'])) {
        notes.warn(format!("{} is read as a node; a comment needs a space after its mark", quoted(name)));
    }
    if let Some(name) = nodes.texts().iter().find(|name| is_missing(name)) {
        notes.warn(format!(
            "{} is read as a node; if it marks a missing end, remove those rows",
            quoted(name)
        ));
    }
    let titles = [plan.ends.0, plan.ends.1].map(|column| plan.titles.cell(column));
    if let Some(title) = titles.into_iter().find(|title| plan.may_be_edge && nodes.find(title).is_some()) {
        notes.warn(format!(
            "{} is taken as the header, but {} is also a node; pass --header no if it is an edge, or --header yes",
            quoted(&plan.titles.shown()),
            quoted(title)
        ));
    }
}

/// The first row, if it could be the numbers of nodes and edges, as textbooks write them.
fn opening_counts<'a, 'b>(
    table: &Table<'_>,
    sample: &'b [Row<'a>],
    plan: &Plan<'_>,
    options: &GraphOptions,
) -> Result<Option<&'b Row<'a>>> {
    let first =
        sample.first().filter(|row| row.line == plan.first_line && row.width() == 2 && !plan.has_header);
    let counts = first.and_then(|row| Some((whole(row.cell(0))?, whole(row.cell(1))?)));
    let Some((nodes, edges)) = counts.filter(|_| options.text.header.is_none() && table.frame().is_none())
    else {
        return Ok(None);
    };
    let (mut rows, mut highest) = (0, 0);
    table.for_each_row(plan.first_line + 1, |row| {
        rows += 1;
        highest = row.iter().take(2).filter_map(whole).fold(highest, u64::max);
        Ok(())
    })?;
    Ok(first.filter(|_| rows == edges && highest <= nodes))
}

/// NetworkX's `write_edgelist`: `a b {'capacity': 3}`.
fn read_with_dictionaries(table: &Table<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut collector = Collector::new(options);
    table.for_each_row(0, |row| {
        let parsed = parse_json(row.cell(2)).ok().filter(|_| row.width() == 3).ok_or_else(|| {
            Error::input("expected two nodes and a dictionary of attributes")
                .with_text(&row.shown())
                .with_remedy(
                    "write the graph with write_graphml, or with write_edgelist(data=[\"capacity\"])",
                )
        })?;
        let attributes: Vec<_> =
            parsed.root().entries().map(|(key, value)| (key.text(), value.cell())).collect();
        collector.edge(row.cell(0), row.cell(1), row.line, None, &attributes)
    })?;
    collector.finish(Direction::Unstated, notes)
}
