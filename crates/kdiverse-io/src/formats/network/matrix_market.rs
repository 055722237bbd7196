//! Matrix Market: the entry in row i and column j is an edge from i to j.

use crate::load::network::{Direction, Draft, Ends, ends, miscounted};
use crate::sentence::say;
use crate::text::input::numbered_lines;
use crate::text::number::{Column, is_zero, whole};
use crate::{Error, GraphOptions, Notes, Result, limits};

struct Banner {
    is_dense: bool,
    /// 0 for a pattern, 2 for complex numbers.
    value_count: usize,
    is_symmetric: bool,
    is_skew: bool,
}

fn banner(text: &str) -> Result<Banner> {
    let (number, line) = numbered_lines(text).find(|(_, line)| !line.is_empty()).unwrap_or((1, ""));
    let lower = line.to_lowercase();
    let words: Vec<_> = lower.trim_start_matches('%').split_whitespace().take(6).collect();
    let [
        "matrixmarket",
        "matrix",
        layout @ ("coordinate" | "array"),
        field,
        symmetry @ ("general" | "symmetric" | "skew-symmetric" | "hermitian"),
        ..,
    ] = words[..]
    else {
        return Err(Error::input("expected a banner such as %%MatrixMarket matrix coordinate real general")
            .at(number)
            .with_text(line)
            .with_remedy(say!("add or correct it; for an edge list, pass [--input-format edgelist]")));
    };
    Ok(Banner {
        is_dense: layout == "array",
        value_count: usize::from(field != "pattern") + usize::from(field == "complex"),
        is_symmetric: symmetry != "general",
        is_skew: symmetry == "skew-symmetric",
    })
}

fn words(line: &str) -> [&str; 5] {
    let mut words = line.split_whitespace();
    std::array::from_fn(|_| words.next().unwrap_or_default())
}

/// Whether the first line gives the size. In a matrix of whole numbers an entry looks the same,
/// but only by chance would it count the other entries, or be square and bound them.
fn is_size_line<'a>(
    first: &str,
    banner: &Banner,
    rest: impl Iterator<Item = (u32, &'a str)> + Clone,
) -> bool {
    let [Some(rows), Some(columns), Some(entries), None, _] = words(first).map(whole) else { return false };
    let is_within =
        |(_, line)| words(line)[..2].iter().all(|word| whole(word).is_none_or(|id| id <= rows.max(columns)));
    banner.value_count != 1
        || rest.clone().count() as u64 == entries
        || rows == columns && rest.clone().all(is_within)
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let banner = banner(text)?;
    if banner.value_count == 2 && !options.unit && !options.presence_only {
        return Err(Error::input("complex entries cannot be capacities")
            .at(1)
            .with_remedy(say!("pass [--unit] to give every edge 1")));
    }
    let mut lines = numbered_lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with('%'));
    let mut after_first = lines.clone();
    let (size_line, first) = after_first.next().unwrap_or((1, ""));
    let mut size = None;
    if banner.is_dense || is_size_line(first, &banner, after_first.clone()) {
        size = Some(read_size(first, &banner).map_err(|error| error.at(size_line))?);
        lines = after_first;
    } else {
        notes.warn("the size line is missing, so there is no telling whether the file is complete");
    }
    let (mut ends, mut values, mut entry_count) = (Ends::default(), Column::default(), 0);
    let order = size.map_or(limits::NODES.most, |(order, _)| order);
    let first_row = |column: u32| if banner.is_symmetric { column + u32::from(banner.is_skew) } else { 0 };
    let mut places =
        (0..order as u32).flat_map(|column| (first_row(column)..order as u32).map(move |row| (row, column)));
    for (number, line) in lines {
        let (words, skipped) = (words(line), if banner.is_dense { 0 } else { 2 });
        entry_count += 1;
        // Some collections write weights in a file that they call a pattern.
        if !words[skipped + banner.value_count.max(1)].is_empty() || skipped == 2 && words[1].is_empty() {
            let error = Error::input("this entry does not fit the banner").at(number).with_text(line);
            return Err(error.with_remedy("write ROW COLUMN VALUE, or one value on each line of an array"));
        }
        let node = |text| ends::counted_from_one(text, order).map_err(|error| error.at(number));
        let place = if banner.is_dense { places.next() } else { Some((node(words[0])?, node(words[1])?)) };
        let is_gap = banner.is_dense && words[..banner.value_count].iter().all(|word| is_zero(word));
        if let Some((row, column)) = place.filter(|_| !is_gap) {
            ends.push(row, column)?;
            values.push(words[skipped], number);
        }
    }
    let order = match size {
        Some((_, entries)) if entries != entry_count => {
            return Err(miscounted("entry line", entries, entry_count, size_line));
        }
        Some((order, _)) => order,
        None => ends.iter().map(|(row, column)| row.max(column) as usize + 1).max().unwrap_or(0),
    };
    let names = ends::declared(order, &mut ends, [&mut [], &mut []]);
    let mut draft = Draft { names, ends, direction: Direction::all(banner.is_symmetric), ..Draft::default() };
    let is_asked =
        options.capacity.is_some() || options.weight.is_some() || options.kept_of_edges().is_some();
    let has_values = banner.value_count == 1
        || banner.value_count == 0 && is_asked && values.missing_count() < values.len();
    if banner.value_count == 0 && !is_asked && !options.unit && values.missing_count() < values.len() {
        notes.doubt(say!("the banner says pattern, so the values are ignored; [--capacity value] uses them"));
    }
    draft.take_sole_values(has_values.then_some(values), "the matrix entries", options)?;
    Ok(draft)
}

/// The number of nodes and of entries.
fn read_size(line: &str, banner: &Banner) -> Result<(usize, usize)> {
    let [rows, columns, entries, ..] = words(line);
    let (rows, columns) = (ends::claimed(rows, limits::NODES)?, ends::claimed(columns, limits::NODES)?);
    if rows != columns {
        return Err(Error::input(format!(
            "a graph needs a square matrix, but this one is {rows} by {columns}"
        ))
        .with_remedy("for a bipartite graph, write an edge list with its own names for each side"));
    }
    let order = rows as u64;
    let entries = match (banner.is_dense, banner.is_symmetric) {
        (false, _) => ends::claimed(entries, limits::EDGES)?,
        (true, false) => limits::EDGES.check(order * order)?,
        (true, true) => {
            limits::EDGES.check(order * (order + 1) / 2 - if banner.is_skew { order } else { 0 })?
        }
    };
    Ok((rows, entries))
}
