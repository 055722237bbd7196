//! A square adjacency table: the cell in row i and column j is an edge from i to j, unless it is blank or 0.

use foldhash::HashMap;

use super::draft::Draft;
use super::ends::Ends;
use crate::sentence::say;
use crate::sniff::header::Study;
use crate::sniff::lexicon::networks::tick;
use crate::text::number::{Column, Decimal, is_infinite, is_missing, is_number, is_zero_with_either_mark};
use crate::text::strings::{Interner, Texts};
use crate::wording::{counted, quoted};
use crate::{Error, GraphOptions, Names, Notes, Result, Role, limits};

/// The nodes, by the titles or else by the names down the side.
fn names(study: &Study<'_>, columns: &[usize]) -> Result<Names> {
    let Study { table, reading, .. } = study;
    let mut nodes = Interner::default();
    let mut add = |name: &str| match nodes.intern_name(name) {
        _ if name.is_empty() => Err(Error::input("a node's name is blank").with_remedy("fill it in")),
        (_, false) => Err(Error::about(name, "names two nodes").with_remedy("give every node its own name")),
        _ => Ok(()),
    };
    if study.has_header() {
        columns
            .iter()
            .try_for_each(|&column| add(reading.title(column)))
            .map_err(|error| error.at(study.titles.line))?;
    } else if let Some(column) = reading.column(Role::From) {
        table.for_each_row(reading.first_line, |row| add(row.cell(column)))?;
    }
    if columns.len() != reading.rows {
        let [rows, columns] = [counted(reading.rows, "row"), counted(columns.len(), "column")];
        return Err(Error::input(format!("an adjacency table must be square, but this one has {rows} and {columns}"))
            .with_remedy(say!("give every node a row and a column, with 0 for no edge; `--column TITLE=ignore` leaves a column out, and `--header-row` says which row has the names")));
    }
    Ok(if nodes.len() == 0 { Names::numbered(0, reading.rows as u32) } else { nodes.into() })
}

pub(crate) fn load(study: &Study<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let Study { table, reading, .. } = study;
    let (name_column, mut columns) = (reading.column(Role::From), reading.all(Role::Capacity));
    columns.sort_unstable();
    table.set_name_columns(&[name_column]);
    let (names, width) = (names(study, &columns)?, reading.columns.len());
    let least_width = columns.last().map_or(0, |last| last + 1);
    let (mut entries, mut has_row, mut place) = (Vec::new(), vec![false; names.len()], 0);
    let (mut cells, mut reader) = (Texts::default(), CellReader::new(options));
    table.for_each_row(reading.first_line, |row| {
        let name = name_column.map(|column| row.cell(column));
        let tail =
            name.map_or(Ok(place), |name| names.lookup(name).ok_or_else(|| names.unmatched(name, "column")))?;
        if std::mem::replace(&mut has_row[tail as usize], true) {
            return Err(
                Error::about(name.unwrap_or_default(), "has two rows").with_remedy("keep one of them")
            );
        }
        if row.width() > width || (1..least_width).contains(&row.delimited) && options.directed != Some(false)
        {
            let remedy = say!(
                "give it a cell for each node; if the table is half of a symmetric one, pass [--undirected]"
            );
            return Err(Error::input(format!("this row has {}, not {width}", counted(row.width(), "cell")))
                .with_remedy(remedy));
        }
        for (head, &column) in (0..).zip(&columns).take_while(|own| *own.1 < row.width()) {
            let cell = row.amount(column);
            if let Some(capacity) =
                reader.capacity(&cell, tail == head).map_err(|error| error.in_column(column))?
            {
                limits::EDGES.check(entries.len() + 1)?;
                entries.push(Entry { ends: [tail, head], line: row.line, cell: cells.len() });
                cells.push(capacity);
            }
        }
        place += 1;
        Ok(())
    })?;
    if let Some(warning) = reader.warning {
        notes.warn(warning);
    }
    if options.directed == Some(false) {
        fold(&mut entries, &cells, &names)?;
    }
    let (mut ends, mut values) = (Ends::default(), Column::in_table(table.habit(), None));
    for entry in entries {
        ends.push(entry.ends[0], entry.ends[1])?;
        values.push(cells.get(entry.cell), entry.line);
    }
    let numbering =
        if !study.has_header() && name_column.is_none() { "; its nodes are numbered from 0" } else { "" };
    notes.note(format!(
        "read as an adjacency table, in which each cell is the capacity from its row to its column{numbering}"
    ));
    let mut draft = Draft { names, ends, ..Draft::default() };
    draft.take_sole_values(Some(values), "the table's cells", options)?;
    Ok(draft)
}

struct Entry {
    ends: [u32; 2],
    line: u32,
    cell: usize,
}

/// Undirected, an entry and its mirror image are one edge. The table must be symmetric or triangular.
fn fold(entries: &mut Vec<Entry>, cells: &Texts, names: &Names) -> Result<()> {
    let is_below = |entry: &Entry| entry.ends[0] > entry.ends[1];
    if !entries.iter().any(is_below) || entries.iter().all(|entry| entry.ends[0] >= entry.ends[1]) {
        return Ok(());
    }
    let all: HashMap<_, _> = entries.iter().map(|entry| (entry.ends, cells.get(entry.cell))).collect();
    let is_same =
        |a: &str, b: &str| a == b || Decimal::parse(a).is_some_and(|a| Decimal::parse(b) == Some(a));
    for &Entry { ends: [tail, head], line, cell } in entries.iter() {
        if !all.get(&[head, tail]).is_some_and(|mirror| is_same(mirror, cells.get(cell))) {
            let [tail, head] = [tail, head].map(|node| quoted(&names.get(node)));
            return Err(Error::input(format!("the cell from {tail} to {head} differs from the one back"))
                .at(line)
                .with_remedy(say!("make the table symmetric, or leave out [!--undirected]")));
        }
    }
    entries.retain(|entry| !is_below(entry));
    Ok(())
}

/// Reads a cell as a capacity, a tick, or no edge.
struct CellReader {
    /// Whether edges are only counted, so that no later step reads their capacities.
    counts_edges: bool,
    /// Whether the edges so far were ticks.
    has_ticks: Option<bool>,
    /// About the first cell that could mean something else.
    warning: Option<String>,
}

impl CellReader {
    fn new(options: &GraphOptions) -> Self {
        Self { counts_edges: options.unit || options.presence_only, has_ticks: None, warning: None }
    }

    /// `None` for no edge. People strike out the diagonal with any sign.
    fn capacity<'c>(&mut self, cell: &'c str, is_diagonal: bool) -> Result<Option<&'c str>> {
        let tick = tick(cell);
        let is_absent = || is_zero_with_either_mark(cell);
        if is_missing(cell) && cell.contains(char::is_alphabetic) && !is_diagonal {
            self.warn(cell, "no edge; write 0 to confirm that");
        }
        if is_missing(cell) || tick.map_or_else(is_absent, |is_edge| !is_edge || is_diagonal) {
            return Ok(None);
        }
        if self.counts_edges && tick.is_none() && !is_number(cell) {
            return Err(Error::about(cell, "does not say whether there is an edge")
                .with_remedy("write a number for an edge, and 0 or a blank for none"));
        }
        // Beside numbers, an x may as well mean that there is no edge.
        if !is_diagonal && *self.has_ticks.get_or_insert(tick.is_some()) != tick.is_some() {
            return Err(Error::about(cell, "mixes ticks and numbers in one table")
                .with_remedy("write a number for each edge, and 0 or a blank for none"));
        }
        // Tables of distances mark a missing edge with inf or -1.
        if self.counts_edges && !is_diagonal && (is_infinite(cell) || cell.starts_with(['-', '−'])) {
            self.warn(cell, "edges; write 0 where there is none");
        }
        Ok(Some(if tick.is_some() { "1" } else { cell }))
    }

    fn warn(&mut self, cell: &str, reading: &str) {
        self.warning.get_or_insert_with(|| format!("cells such as {} are read as {reading}", quoted(cell)));
    }
}
