//! METIS: a header of counts, then each node's neighbours on a line of its own.

use super::direction::Direction;
use super::draft::{Draft, Ends, miscounted};
use super::{GraphOptions, ids};
use crate::read::unused::{Field, Unused};
use crate::text::input::numbered_lines;
use crate::text::number::{Column, whole};
use crate::text::strings::folded;
use crate::{Error, Names, Result, limits};

struct Header {
    line: u32,
    node_count: usize,
    edge_count: usize,
    has_sizes: bool,
    node_weights: usize,
    has_edge_weights: bool,
}

/// The header, and the lines after it. A blank line is a node without neighbours.
fn split(text: &str) -> Result<(Header, impl Iterator<Item = (u32, &str)>)> {
    let mut lines = numbered_lines(text).filter(|(_, line)| !line.starts_with(['%', '#']));
    let (line, written) = lines.find(|(_, line)| !line.is_empty()).unwrap_or((1, ""));
    let malformed = || {
        Error::input("expected a METIS header: NODES EDGES, and perhaps FORMAT and WEIGHTS")
            .at(line)
            .with_text(written)
            .with_remedy("if the file is an edge list, pass --input-format edgelist")
    };
    let words: Vec<_> = written.split_whitespace().take(5).collect();
    let number = |place: usize, default: u64| words.get(place).map_or(Some(default), |word| whole(word));
    let (Some(format @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)), Some(weights @ ..1000), 2..=4) =
        (number(2, 0), number(3, 1), words.len())
    else {
        return Err(malformed());
    };
    let header = Header {
        line,
        node_count: ids::claimed(words[0], limits::NODES).map_err(|error| error.at(line))?,
        edge_count: ids::claimed(words[1], limits::EDGES).map_err(|error| error.at(line))?,
        has_sizes: format >= 100,
        node_weights: if format / 10 % 10 == 1 { weights.max(1) as usize } else { 0 },
        has_edge_weights: format % 10 == 1,
    };
    Ok((header, lines))
}

/// Whether text with no telling ending is METIS, which takes a perfect fit.
pub(super) fn fits(text: &str) -> bool {
    let has_room = |header: &Header| {
        header.edge_count > 0 && memchr::memchr_iter(b'\n', text.as_bytes()).count() >= header.node_count
    };
    split(text).is_ok_and(|(header, _)| has_room(&header)) && read(text, &GraphOptions::new()).is_ok()
}

pub(super) fn read(text: &str, options: &GraphOptions) -> Result<Draft> {
    let (header, lines) = split(text)?;
    let (mut ends, mut weights, mut costs) = (Ends::default(), Column::default(), Column::default());
    // Every edge as (lower end, higher end, weight, line), once from each of its ends.
    let mut listed: [Vec<(u32, u32, &str, u32)>; 2] = Default::default();
    let mut node_count = 0;
    for (number, line) in lines {
        if node_count >= header.node_count {
            if line.is_empty() {
                continue;
            }
            let error =
                Error::input(format!("the header promises {} nodes, but the lines go on", header.node_count));
            return Err(error
                .at(number)
                .with_remedy("correct the header; for an edge list, pass --input-format edgelist"));
        }
        let node = node_count as u32;
        node_count += 1;
        let mut words = line.split_whitespace().skip(header.has_sizes.into());
        let missing = || {
            Error::input("a weight is missing")
                .at(number)
                .with_text(line)
                .with_remedy("check the header's FORMAT")
        };
        if header.node_weights > 0 {
            costs.push(words.next().ok_or_else(missing)?, number);
            words.by_ref().take(header.node_weights - 1).count();
        }
        while let Some(word) = words.next() {
            let other = ids::counted_from_one(word, header.node_count).map_err(|error| error.at(number))?;
            let weight = if header.has_edge_weights { words.next().ok_or_else(missing)? } else { "" };
            if node != other {
                let list = &mut listed[usize::from(node > other)];
                limits::reserve(list, 1)?;
                list.push((node.min(other), node.max(other), weight, number));
            }
            if node <= other {
                ends.push(node, other)?;
                weights.push(weight, number);
            }
        }
    }
    // Editors drop blank lines at the end, which here are nodes that nothing can refer to.
    let is_complete =
        ends.len() == header.edge_count && listed[0].len() == listed[1].len() && header.node_weights == 0;
    if node_count < header.node_count && !is_complete {
        return Err(miscounted("node", header.node_count, node_count, header.line));
    }
    check_symmetry(listed)?;
    if ends.len() != header.edge_count {
        return Err(miscounted("edge", header.edge_count, ends.len(), header.line));
    }
    let has_costs = header.node_weights > 0
        && options
            .cost_attribute()
            .is_some_and(|name| ["weight", "cost", "value"].contains(&folded(name).as_str()));
    let spare = [
        ("size", header.has_sizes),
        ("weight", header.node_weights > 0 && !has_costs),
        ("second and later", header.node_weights > 1),
    ];
    let spare = spare.into_iter().filter(|&(title, is_spare)| is_spare && !options.text.ignores(title));
    let unused = Unused::new("node value", spare.map(|(title, _)| Field::titled(title)).collect());
    let names = Names::numbered(1, node_count as u32);
    let mut draft = Draft::new(names, ends, Direction::Undirected, [Unused::nothing(), unused]);
    draft.take_sole_values(header.has_edge_weights.then_some(weights), "the edge weights", options)?;
    draft.costs = has_costs.then_some(costs);
    Ok(draft)
}

fn check_symmetry(mut listed: [Vec<(u32, u32, &str, u32)>; 2]) -> Result<()> {
    listed.iter_mut().for_each(|list| list.sort_unstable());
    let [rising, falling] = &listed;
    let agreed = rising.iter().zip(falling).take_while(|(a, b)| (a.0, a.1, a.2) == (b.0, b.1, b.2)).count();
    let Some(&(lower, higher, _, line)) = rising.get(agreed).into_iter().chain(falling.get(agreed)).min()
    else {
        return Ok(());
    };
    Err(Error::input(format!(
        "the edge between {} and {} is not listed alike at both of its ends",
        lower + 1,
        higher + 1
    ))
    .at(line)
    .with_remedy(
        "METIS lists each edge twice with one weight; for an edge list, pass --input-format edgelist",
    ))
}
