//! METIS: a header of counts, then each node's neighbours on a line of its own.

use super::collector::Collector;
use crate::load::network::{Direction, Draft, Ends, ends, miscounted};
use crate::sentence::say;
use crate::sniff::lexicon::is_titled;
use crate::sniff::lexicon::networks::SOLE_VALUES;
use crate::text::input::numbered_lines;
use crate::text::number::{Column, whole};
use crate::{Error, GraphOptions, Names, Notes, Result, limits};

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
            .with_remedy(say!("if the file is an edge list, pass [--input-format edgelist]"))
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
        node_count: ends::claimed(words[0], limits::NODES).map_err(|error| error.at(line))?,
        edge_count: ends::claimed(words[1], limits::EDGES).map_err(|error| error.at(line))?,
        has_sizes: format >= 100,
        node_weights: if format / 10 % 10 == 1 {
            usize::try_from(weights.max(1)).unwrap_or(usize::MAX)
        } else {
            0
        },
        has_edge_weights: format % 10 == 1,
    };
    Ok((header, lines))
}

/// Whether text with no telling ending is METIS, which takes a perfect fit.
pub(crate) fn fits(text: &str) -> bool {
    let has_room = |header: &Header| {
        header.edge_count > 0 && memchr::memchr_iter(b'\n', text.as_bytes()).count() >= header.node_count
    };
    split(text).is_ok_and(|(header, _)| has_room(&header))
        && read(text, &GraphOptions::new(), &mut Notes::new()).is_ok()
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let (header, lines) = split(text)?;
    let vertex_cost = options.vertex_cost.clone().filter(|_| options.nodes.is_none());
    let vertex_cost = vertex_cost.map(|own| if is_titled(&own, SOLE_VALUES) { "weight".into() } else { own });
    let options = &GraphOptions { vertex_cost, ..options.clone() };
    let (mut ends, mut weights) = (Ends::default(), Column::default());
    let mut collector = Collector::default();
    let titles = [("size", header.has_sizes), ("weight", header.node_weights > 0)];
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
                .with_remedy(say!("correct the header; for an edge list, pass [--input-format edgelist]")));
        }
        let node = node_count as u32;
        node_count += 1;
        let mut words = line.split_whitespace();
        let missing = || {
            Error::input("a weight is missing")
                .at(number)
                .with_text(line)
                .with_remedy("check the header's FORMAT")
        };
        if header.has_sizes || header.node_weights > 0 {
            let own =
                titles.iter().filter(|own| own.1).map(|own| Ok((own.0, words.next().ok_or_else(missing)?)));
            let mut attributes = own.collect::<Result<Vec<_>>>()?;
            let later: Vec<_> = words.by_ref().take(header.node_weights.saturating_sub(1)).collect();
            let later = later.join(" ");
            attributes.extend((header.node_weights > 1).then_some(("second and later", &*later)));
            collector.node(itoa::Buffer::new().format(node_count), number, &attributes)?;
        }
        while let Some(word) = words.next() {
            let other = ends::counted_from_one(word, header.node_count).map_err(|error| error.at(number))?;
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
        ends.len() == header.edge_count && listed[0].len() == listed[1].len() && collector.nodes.len() == 0;
    if node_count < header.node_count && !is_complete {
        return Err(miscounted("node", header.node_count, node_count, header.line));
    }
    check_symmetry(listed)?;
    if ends.len() != header.edge_count {
        return Err(miscounted("edge", header.edge_count, ends.len(), header.line));
    }
    let names = Names::numbered(1, node_count as u32);
    let mut draft = Draft { names, ends, direction: Direction::Undirected, ..Draft::default() };
    draft.take_sole_values(header.has_edge_weights.then_some(weights), "the edge weights", options)?;
    if collector.nodes.len() > 0 {
        collector.read_nodes(&mut draft, options, notes)?;
    }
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
    .with_remedy(say!(
        "METIS lists each edge twice with one weight; for an edge list, pass [--input-format edgelist]"
    )))
}
