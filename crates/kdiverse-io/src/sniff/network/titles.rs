//! What the titles of an edge's fields mean.

use crate::sniff::lexicon::networks::{
    EDGE_IDS, EDGES, END_SUFFIXES, ENDS, NOT_ENDS, RARE_ENDS, RARE_SUFFIXES, STREETS, WEAK_ENDS, pairs,
};
use crate::sniff::lexicon::{EXAMINED_COLUMNS, is_in, is_titled};
use crate::text::number::whole;
use crate::text::table::{Row, title_key};

/// What is left of a title's key on either side of a word, as "id" is of `from_id`.
pub(super) fn beside<'k>(key: &'k str, word: &str) -> impl Iterator<Item = &'k str> + use<'k> {
    [key.strip_prefix(word), key.strip_suffix(word)].into_iter().flatten()
}

/// Whether an edge table could well have this title.
pub(crate) fn is_title(text: &str) -> bool {
    if text.len() > 40 || whole(text).is_some() {
        return false;
    }
    let key = title_key(text);
    let is_end = |word: &str| beside(&key, word).any(|rest| is_in(rest, END_SUFFIXES));
    is_titled(text, NOT_ENDS) || pairs(ENDS).any(|(from, to)| is_end(from) || is_end(to))
}

/// The columns of the first pair of titles that a row has, as in `from_id` and `to_id`.
pub(super) fn titled_ends(row: &Row<'_>, ends: &str) -> Option<[usize; 2]> {
    suffixed_ends(row, ends, END_SUFFIXES)
}

/// The same for titles such as `start_node_name` and `hv_bus`.
pub(super) fn rare_ends(row: &Row<'_>) -> Option<[usize; 2]> {
    let suffixed = |ends| suffixed_ends(row, ends, RARE_SUFFIXES);
    titled_ends(row, RARE_ENDS).or_else(|| suffixed(ENDS)).or_else(|| suffixed(WEAK_ENDS))
}

fn suffixed_ends(row: &Row<'_>, ends: &str, suffixes: &str) -> Option<[usize; 2]> {
    if row.iter().all(|cell| whole(cell).is_some()) {
        return None;
    }
    let keys: Vec<_> = row.iter().take(EXAMINED_COLUMNS).map(title_key).collect();
    let column =
        |word: &str, suffix: &str| keys.iter().position(|key| beside(key, word).any(|rest| rest == suffix));
    suffixes.split(' ').find_map(|suffix| {
        pairs(ends).find_map(|(from, to)| Some([column(from, suffix)?, column(to, suffix)?]))
    })
}

/// The columns of the tail and the head, if a row's titles name them.
pub(crate) fn end_columns(row: &Row<'_>) -> Option<[usize; 2]> {
    titled_ends(row, ENDS).or_else(|| titled_ends(row, WEAK_ENDS)).or_else(|| rare_ends(row))
}

/// The column of the edges' ids, or else of their names.
pub(crate) fn naming_column(row: &Row<'_>) -> Option<usize> {
    let surest = |rank: fn(&str) -> Option<usize>| {
        let titles = row.iter().take(EXAMINED_COLUMNS).enumerate();
        Some(titles.filter_map(|(column, title)| Some((rank(title)?, column))).min()?.1)
    };
    surest(id_rank).or_else(|| surest(name_rank))
}

/// The place of a title among those of an edge's id, the surest first.
pub(crate) fn id_rank(title: &str) -> Option<usize> {
    let key = title_key(title);
    let stem = key.strip_suffix("id").or_else(|| key.strip_suffix("no"));
    let stemmed = EDGES.split(' ').map(|word| stem == Some(word));
    stemmed.chain(EDGE_IDS.split(' ').map(|word| word == key)).position(|fits| fits)
}

/// The same for its name.
pub(super) fn name_rank(title: &str) -> Option<usize> {
    let key = title_key(title);
    let stems = || ["", EDGES, STREETS, "osm st"].into_iter().flat_map(|list| list.split(' '));
    let spellings =
        ["name", "label", ""].into_iter().flat_map(|ending| stems().map(move |stem| (stem, ending)));
    // Bare, those two are no nouns.
    let mut spellings = spellings.filter(|spelling| !matches!(spelling, ("" | "osm" | "st", "")));
    spellings.position(|(stem, ending)| key.strip_prefix(stem) == Some(ending))
}

/// The place of the title that a flag names: as it is written, or else in another letter case, or else by its key.
pub(crate) fn field_among<'t>(titles: impl Iterator<Item = &'t str> + Clone, asked: &str) -> Option<usize> {
    let forms: [fn(&str) -> String; 3] = [str::to_owned, str::to_lowercase, title_key];
    forms.into_iter().find_map(|form| {
        let asked = Some(form(asked.trim())).filter(|own| !own.is_empty())?;
        titles.clone().position(|title| form(title) == asked)
    })
}
