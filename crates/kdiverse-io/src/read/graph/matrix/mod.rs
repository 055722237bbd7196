//! A square adjacency table: the cell in row i and column j is an edge from i to j, unless it is blank or 0.

mod cells;
mod layout;

use cells::CellReader;
use foldhash::HashMap;
use layout::{Layout, Size, below_captions, layout, without_totals};
pub(super) use layout::{has_names, nearly_has_names};

use super::GraphOptions;
use super::direction::Direction;
use super::draft::{Draft, Ends};
use crate::read::unused::Unused;
use crate::text::number::{Column, Decimal};
use crate::text::strings::{Interner, Texts};
use crate::text::table::{Row, Table, is_total_word};
use crate::wording::{counted, quoted};
use crate::{Error, Names, Notes, Result, limits};

pub(super) fn read(
    table: &Table<'_>,
    sample: &[Row<'_>],
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    table.note_rows_above(sample, None, below_captions(sample), notes);
    let (first, size) = measured(table, sample)?;
    let Some(table) = without_totals(table, first, &size, notes) else {
        return read_square(table, below_captions(sample), size, options, notes);
    };
    let sample = table.sample()?;
    read_square(&table, below_captions(&sample), measured(&table, &sample)?.1, options, notes)
}

/// The first row below any captions, and the size of the table from there on.
fn measured<'s, 'a>(table: &Table<'_>, sample: &'s [Row<'a>]) -> Result<(&'s Row<'a>, Size)> {
    let first = below_captions(sample).first().ok_or_else(|| Error::input("the table holds no rows"))?;
    Ok((first, Size::of(table, first)?))
}

/// `sample` starts with the table's first row.
fn read_square(
    table: &Table<'_>,
    sample: &[Row<'_>],
    Size { height, width, delimited, .. }: Size,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    let first = &sample[0];
    let Layout { corner, has_row_names } = layout(sample, height, options);
    let (first_line, skipped) = (first.line + u32::from(corner.is_some()), usize::from(has_row_names));
    table.set_name_columns(&[has_row_names.then_some(0)]);
    let mut nodes = Interner::default();
    let mut add = |name: &str| match nodes.intern_name(name) {
        _ if name.is_empty() => Err(Error::input("a node's name is blank").with_remedy("fill it in")),
        (_, false) => Err(Error::about(name, "names two nodes").with_remedy("give every node its own name")),
        _ => Ok(()),
    };
    match corner {
        Some(corner) => first.iter().skip(corner).try_for_each(add).map_err(|error| error.at(first.line))?,
        None if has_row_names => table.for_each_row(first.line, |row| add(row.cell(0)))?,
        None => {}
    }
    let side = height - usize::from(corner.is_some());
    // The last columns may be blank throughout.
    let columns =
        if corner.is_some() { nodes.len() } else { width.max(delimited.min(side + skipped)) - skipped };
    if columns != side {
        return Err(Error::input(format!("an adjacency table must be square, but this one has {} and {}", counted(side, "row"), counted(columns, "column")))
            .with_remedy("give every node a row and a column, with 0 for no edge; --header says whether the first row has names"));
    }
    if let Some(name) = nodes.texts().iter().find(|name| is_total_word(name)) {
        notes.warn(format!(
            "{} is read as a node; if it holds totals, remove its row and column",
            quoted(name)
        ));
    }
    let names = if nodes.len() == 0 { Names::numbered(0, side as u32) } else { nodes.into() };

    let (mut entries, mut has_row, mut place) = (Vec::new(), vec![false; side], 0);
    let (mut cells, mut reader) = (Texts::default(), CellReader::new(options));
    table.for_each_row(first_line, |row| {
        let tail = if has_row_names {
            names.lookup(row.cell(0)).ok_or_else(|| names.unmatched(row.cell(0), "column"))?
        } else {
            place
        };
        if std::mem::replace(&mut has_row[tail as usize], true) {
            return Err(Error::about(row.cell(0), "has two rows").with_remedy("keep one of them"));
        }
        if row.width() > side + skipped
            || (1..side + skipped).contains(&row.delimited) && options.directed != Some(false)
        {
            return Err(Error::input(format!(
                "this row has {}, not {}",
                counted(row.width(), "cell"),
                side + skipped
            ))
            .with_remedy(
                "give it a cell for each node; if the table is half of a symmetric one, pass --undirected",
            ));
        }
        for (head, column) in (0..).zip(skipped..row.width()) {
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
    let numbering = if corner.is_none() && !has_row_names { "; its nodes are numbered from 0" } else { "" };
    notes.note(format!(
        "read as an adjacency table, in which each cell is the capacity from its row to its column{numbering}"
    ));
    let mut draft = Draft::new(names, ends, Direction::Unstated, [Unused::nothing(), Unused::nothing()]);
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
                .with_remedy("make the table symmetric, or leave out --undirected"));
        }
    }
    entries.retain(|entry| !is_below(entry));
    Ok(())
}
