//! A square adjacency table: the cell in row i and column j is an edge from i to j, unless it is blank or 0.

use foldhash::{HashMap, HashSet};

use super::GraphOptions;
use super::direction::Direction;
use super::draft::{Draft, Ends};
use crate::read::unused::Unused;
use crate::text::number::{Column, Decimal, is_missing, is_number, whole};
use crate::text::strings::{Interner, Texts, folded};
use crate::text::table::{Row, SAMPLE_ROWS, Table, is_row_counter};
use crate::wording::{counted, quoted};
use crate::{Error, Names, Notes, Result, limits};

/// Whether the titles come again down the first column, beside nothing but numbers. No table of edges is so.
pub(super) fn has_names(sample: &[Row<'_>]) -> bool {
    let Some((first, below)) = below_captions(sample).split_first() else { return false };
    let is_value = |cell: &str| is_missing(cell) || is_number(cell);
    // R leaves out the corner.
    let corner = usize::from(below.iter().all(|row| row.width() <= first.width()));
    let side = first.width() - corner;
    let fits = |(row, title): (&Row<'_>, &str)| {
        folded(row.cell(0)) == folded(title) && row.iter().skip(1).all(is_value)
    };
    below.len() > 1
        && !is_number(first.cell(0))
        && (below.len() == side || sample.len() == SAMPLE_ROWS && below.len() < side)
        && below.iter().zip(first.iter().skip(corner)).all(fits)
}

/// A caption is one cell of words, at the start of its row.
fn below_captions<'s, 'a>(sample: &'s [Row<'a>]) -> &'s [Row<'a>] {
    let captions = sample.iter().take_while(|row| row.width() == 1 && !is_number(row.cell(0))).count();
    sample.get(captions..).filter(|rest| rest.first().is_some_and(|next| next.width() > 2)).unwrap_or(sample)
}

/// Where the names are.
struct Layout {
    /// How many cells of the first row precede the titles, if it has those.
    corner: Option<usize>,
    has_row_names: bool,
}

fn layout(sample: &[Row<'_>], height: usize, options: &GraphOptions) -> Layout {
    let (first, below) = (&sample[0], &sample[1..]);
    let is_word = |cell: &str| !is_missing(cell) && !is_number(cell);
    let names_rows = |skipped: usize| {
        let titles: HashSet<_> = first.iter().skip(skipped).map(folded).collect();
        titles.len() + 1 == height
            && !below.is_empty()
            && below.iter().all(|row| titles.contains(&folded(row.cell(0))))
    };
    let has_worded_rows = !below.is_empty() && below.iter().all(|row| is_word(row.cell(0)));
    let counts = [0, 1]
        .iter()
        .any(|&start| (start..).zip(first.iter()).all(|(count, cell)| whole(cell) == Some(count)));
    let has_corner =
        first.width() == height && (has_worded_rows || !is_number(first.cell(0)) && names_rows(1));
    let has_titles = first.iter().skip(1).any(is_word)
        || has_corner
        || first.width() + 1 == height && (counts || names_rows(0));
    if !options.text.header.unwrap_or(has_titles) {
        return Layout {
            corner: None,
            has_row_names: has_worded_rows
                || sample.iter().any(|row| row.width() == height + 1)
                    && is_row_counter(sample, 0)
                    && sample.len() > 2,
        };
    }
    let is_wider = below.iter().any(|row| row.width() > first.width());
    let corner = usize::from(first.width() == height && height > 1 || first.cell(0).is_empty());
    Layout { corner: Some(corner), has_row_names: corner == 1 || has_worded_rows || is_wider }
}

pub(super) fn read(
    table: &Table<'_>,
    sample: &[Row<'_>],
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    table.note_rows_above(sample, None, below_captions(sample), notes);
    let sample = below_captions(sample);
    let first = sample.first().ok_or_else(|| Error::input("the table holds no rows"))?;
    let (mut height, mut width, mut delimited) = (0, 0, 0);
    table.for_each_row(first.line, |row| {
        (height, width, delimited) = (height + 1, row.width().max(width), row.delimited.max(delimited));
        Ok(())
    })?;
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
    let names = if nodes.len() == 0 { Names::numbered(0, side as u32) } else { nodes.into() };

    let (mut entries, mut has_row, mut place) = (Vec::new(), vec![false; side], 0);
    let (mut cells, mut unknown) = (Texts::default(), None);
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
            if is_missing(&cell) && cell.contains(char::is_alphabetic) && tail != head {
                unknown.get_or_insert_with(|| quoted(&cell));
            }
            if cell != "0"
                && !is_missing(&cell)
                && !Decimal::parse(&cell.replace(',', ".")).is_some_and(Decimal::is_zero)
            {
                limits::EDGES.check(entries.len() + 1)?;
                entries.push(Entry { ends: [tail, head], line: row.line, cell: cells.len() });
                cells.push(&cell);
            }
        }
        place += 1;
        Ok(())
    })?;
    if let Some(cell) = unknown {
        notes.warn(format!("cells such as {cell} are read as no edge; write 0 to confirm that"));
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
