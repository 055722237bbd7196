//! Tables that describe a graph, but not with an edge in each row.

use std::collections::HashSet;

use crate::sentence::say;
use crate::sniff::foreign::{FROM_ADJACENCY_LIST, from_sif, not_read};
use crate::sniff::header::Study;
use crate::text::number::{is_number, is_zero, whole};
use crate::text::table::{Row, SAMPLE_ROWS, is_numeric_column};
use crate::{Error, Result};

/// Refuses an adjacency matrix, an adjacency list and SIF.
pub(super) fn refuse(study: &Study<'_>) -> Result<()> {
    let (rows, is_untitled) = (&study.data[..], !study.has_header());
    let if_edges = say!("or if each row is an edge, pass `--column 1=from --column 2=to`");
    if has_named_matrix(study) || is_bare_matrix(rows, is_untitled) || is_untitled && is_numbered_matrix(rows)
    {
        return Err(Error::input("this is an adjacency matrix, not a table of edges")
            .at(study.titles.line)
            .with_remedy(say!("pass [--input-format matrix]; {}", if_edges)));
    }
    if is_untitled && is_sif(rows) {
        return Err(
            not_read("Cytoscape's SIF, or a table with a relation between the ends").with_remedy(from_sif())
        );
    }
    if is_untitled && is_adjacency_list(rows) {
        return Err(not_read("an adjacency list").with_remedy(say!("{}; {}", FROM_ADJACENCY_LIST, if_edges)));
    }
    Ok(())
}

/// Whether so many rows could be all, or the first, of a square with this side.
fn is_square(rows: &[Row<'_>], side: usize) -> bool {
    rows.len() == side || rows.len() > 100 && side > rows.len()
}

fn has_named_matrix(study: &Study<'_>) -> bool {
    let (titles, side) = (&study.titles, study.titles.width().saturating_sub(1));
    let repeats_titles = study.data.iter().all(|row| titles.iter().skip(1).any(|title| title == row.cell(0)));
    study.has_header()
        && side > 1
        && is_square(&study.data, side)
        && repeats_titles
        && is_numeric_column(&study.data, 1)
}

/// Three edges with capacities are a square too, so a small one must also have zeros down its diagonal.
fn is_bare_matrix(rows: &[Row<'_>], is_untitled: bool) -> bool {
    let side = rows.first().map_or(0, Row::width);
    let has_no_loops = rows.iter().enumerate().all(|(place, row)| is_zero(row.cell(place)));
    side > 2
        && is_square(rows, side)
        && rows.iter().all(|row| row.width() == side && row.iter().all(is_number))
        && (has_no_loops || is_untitled && side > 4)
}

/// As pandas writes one without its index, under the titles 0, 1, 2.
fn is_numbered_matrix(rows: &[Row<'_>]) -> bool {
    rows.split_first().is_some_and(|(first, below)| {
        (0..).zip(first.iter()).all(|(count, cell)| whole(cell) == Some(count)) && is_bare_matrix(below, true)
    })
}

fn column<'r>(rows: &'r [Row<'_>], column: usize) -> HashSet<&'r str> {
    rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
}

/// A source, a word such as `pp`, and targets.
fn is_sif(rows: &[Row<'_>]) -> bool {
    let [sources, relations, targets] = [0, 1, 2].map(|place| column(rows, place));
    rows.iter().all(|row| row.width() != 2)
        && !relations.iter().any(|word| is_number(word) || sources.contains(word) || targets.contains(word))
        && !sources.is_disjoint(&targets)
}

/// Each node once, followed by any number of neighbours.
fn is_adjacency_list(rows: &[Row<'_>]) -> bool {
    let (firsts, seconds) = (column(rows, 0), column(rows, 1));
    let widths: HashSet<_> = rows.iter().map(Row::width).collect();
    let later = || rows.iter().flat_map(|row| row.iter().skip(2));
    let is_node = |cell: &str| firsts.contains(cell) || seconds.contains(cell);
    let has_gaps = rows.iter().any(|row| row.iter().any(str::is_empty));
    if firsts.len() < rows.len() || has_gaps || later().next().is_none() {
        return false;
    }
    let is_numeric = rows.iter().all(|row| row.iter().all(is_number));
    if !is_numeric {
        return later().any(|cell| is_node(cell) && !is_number(cell));
    }
    // A capacity can be a node's number by chance, and the first rows of a long list show few nodes.
    let are_nodes =
        later().all(is_node) || rows.len() == SAMPLE_ROWS && later().all(|cell| whole(cell).is_some());
    let lists_twice = rows.iter().any(|row| row.iter().collect::<HashSet<_>>().len() < row.width());
    widths.len() > 2
        || !lists_twice && are_nodes && (widths.len() > 1 || rows.len() < SAMPLE_ROWS && rows[0].width() > 3)
}
