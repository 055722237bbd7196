//! The words with which people title the columns of edge tables.

use super::header::EXAMINED_COLUMNS;
use crate::Result;
use crate::text::number::whole;
use crate::text::table::{Row, has_word, title_key};

/// Titles for the two ends, as [`title_key`] gives them, the surest first.
pub(super) const ENDS: &[(&str, &str)] = &[
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("source", "sink"),
    ("origin", "destination"),
    ("origin", "dest"),
    ("orig", "dest"),
    ("init", "term"),
    ("sender", "receiver"),
    ("parent", "child"),
    ("upstream", "downstream"),
    ("usnode", "dsnode"),
    ("fbus", "tbus"),
    ("bus0", "bus1"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
    ("nodea", "nodeb"),
    ("anode", "bnode"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origen", "destino"),
    ("origine", "destination"),
];
/// Titles that could as well be names of nodes, or of other things.
pub(super) const WEAK_ENDS: &[(&str, &str)] =
    &[("u", "v"), ("i", "j"), ("start", "end"), ("v1", "v2"), ("n1", "n2")];
const END_SUFFIXES: [&str; 9] = ["", "id", "node", "nodeid", "vertex", "bus", "index", "name", "label"];
/// These count only in a table that has none of the above, where they may stand beside `u` and `v`.
const RARE_ENDS: &[(&str, &str)] =
    &[("hvbus", "lvbus"), ("fnode", "tnode"), ("vid1", "vid2"), ("startnode", "endnoden")];
const RARE_SUFFIXES: [&str; 5] = ["nodename", "nodeno", "junction", "osm", "osmid"];
/// What people call one edge, in titles such as "link_id" and "Pipe name".
const EDGE_WORDS: [&str; 9] = ["edge", "link", "line", "pipe", "branch", "arc", "segment", "cable", "asset"];
/// What many edges make up together, so that its id is no edge's.
const STREET_WORDS: [&str; 3] = ["street", "road", "route"];
const OTHER_IDS: [&str; 7] = ["id", "gid", "lid", "facilityid", "osmid", "objectid", "fid"];
const OTHER_TITLES: [&str; 9] =
    ["capacity", "weight", "id", "index", "type", "key", "label", "length", "cost"];

/// A title such as "Upstream node" or "Fed from".
pub(super) fn is_tail(title: &str) -> bool {
    has_word(title, &["from", "upstream", "source", "parent", "predecessor", "origin"])
}

/// A title that belongs to neither end.
pub(super) fn is_attribute(title: &str) -> bool {
    OTHER_TITLES.contains(&title_key(title).as_str())
}

pub(super) fn is_title(text: &str) -> bool {
    if text.len() > 40 || whole(text).is_some() {
        return false;
    }
    let key = title_key(text);
    let is_end = |word: &str| {
        [key.strip_prefix(word), key.strip_suffix(word)]
            .iter()
            .flatten()
            .any(|rest| END_SUFFIXES.contains(rest))
    };
    is_attribute(text) || ENDS.iter().any(|(from, to)| is_end(from) || is_end(to))
}

/// The columns of the first pair of titles that a row has, as in `from_id` and `to_id`.
pub(super) fn titled_ends(row: &Row<'_>, pairs: &[(&str, &str)]) -> Option<(usize, usize)> {
    ends_with_suffixes(row, pairs, &END_SUFFIXES)
}

/// The same for titles such as `start_node_name` and `hv_bus`.
pub(super) fn rare_ends(row: &Row<'_>) -> Option<(usize, usize)> {
    let suffixed = |pairs| ends_with_suffixes(row, pairs, &RARE_SUFFIXES);
    titled_ends(row, RARE_ENDS).or_else(|| suffixed(ENDS)).or_else(|| suffixed(WEAK_ENDS))
}

fn ends_with_suffixes(row: &Row<'_>, pairs: &[(&str, &str)], suffixes: &[&str]) -> Option<(usize, usize)> {
    if row.iter().all(|cell| whole(cell).is_some()) {
        return None;
    }
    let keys: Vec<_> = row.iter().take(EXAMINED_COLUMNS).map(title_key).collect();
    let column = |word: &str, suffix: &str| {
        keys.iter()
            .position(|key| key.strip_prefix(word) == Some(suffix) || key.strip_suffix(word) == Some(suffix))
    };
    suffixes.iter().find_map(|suffix| {
        pairs.iter().find_map(|(from, to)| Some((column(from, suffix)?, column(to, suffix)?)))
    })
}

/// The columns of the tail and the head, if a row's titles name them.
pub(crate) fn end_columns(row: &Row<'_>) -> Option<[usize; 2]> {
    titled_ends(row, ENDS).or_else(|| titled_ends(row, WEAK_ENDS)).or_else(|| rare_ends(row)).map(Into::into)
}

/// The column of the edges' ids, or else of their names.
pub(crate) fn naming_column(row: &Row<'_>) -> Option<usize> {
    let surest = |rank: fn(&str) -> Option<usize>| {
        let titles = row.iter().take(EXAMINED_COLUMNS).enumerate();
        Some(titles.filter_map(|(column, title)| Some((rank(title)?, column))).min()?.1)
    };
    surest(id_rank).or_else(|| surest(name_rank))
}

/// The columns that `--columns` names. One file among several may lack them, and go by its own titles.
pub(super) fn asked_ends(
    row: &Row<'_>,
    (from, to): &(String, String),
    is_one_of_several: bool,
) -> Result<[usize; 2]> {
    let asked =
        row.column_for("--columns", from).and_then(|from| Ok([from, row.column_for("--columns", to)?]));
    asked.or_else(|error| end_columns(row).filter(|_| is_one_of_several).ok_or(error))
}

/// The place of a title among those of an edge's id, the surest first.
pub(super) fn id_rank(title: &str) -> Option<usize> {
    let key = title_key(title);
    let stem = key.strip_suffix("id").or_else(|| key.strip_suffix("no"));
    let other = || OTHER_IDS.iter().position(|own| *own == key).map(|place| EDGE_WORDS.len() + place);
    EDGE_WORDS.iter().position(|&word| stem == Some(word)).or_else(other)
}

/// The same for its name.
pub(super) fn name_rank(title: &str) -> Option<usize> {
    let key = title_key(title);
    let stems = || [""].iter().chain(&EDGE_WORDS).chain(&STREET_WORDS).chain(&["osm", "st"]);
    let spellings =
        ["name", "label", ""].into_iter().flat_map(|ending| stems().map(move |stem| (*stem, ending)));
    // Bare, those two are no nouns.
    let mut spellings = spellings.filter(|spelling| !matches!(spelling, ("" | "osm" | "st", "")));
    spellings.position(|(stem, ending)| key.strip_prefix(stem) == Some(ending))
}

/// A title such as "geometry" or "wkt_srid_4326".
pub(super) fn is_line_title(title: &str) -> bool {
    has_word(title, &["geometry", "geom", "wkt", "wkb"])
}

/// Whether the field that a flag names is the one with this title.
pub(super) fn names_field(asked: &str, title: &str) -> bool {
    let is_alike = |key: String| !key.is_empty() && key == title_key(title);
    asked.trim().eq_ignore_ascii_case(title) || is_alike(title_key(asked))
}
