//! A list in one cell, as people and programs write it: `A; B = C`, `[A, B]`, `['A', ['B', 'C']]` or `("A", "B")`.

use std::borrow::Cow;

use crate::Result;
use crate::text::document::parse_json;
use crate::text::input::trim;
use crate::text::number::{is_missing, whole};

/// Inside one cell, the first three separate choices and the others join a tie.
pub(crate) const SEPARATORS: [char; 5] = [';', '>', ',', '=', '|'];
const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const CLOSERS: [char; 3] = [']', ')', '}'];

/// What a cell could list, without the brackets and quotes of a written list.
pub(crate) fn parts(cell: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let (entries, is_bracketed) = (entries(cell), cell.starts_with('['));
    let split = entries.is_none().then(|| cell.split(SEPARATORS)).into_iter().flatten();
    let split = split.map(move |part| part.trim_matches(|c| is_bracketed && "[]'\" ".contains(c)).into());
    entries.into_iter().flatten().map(|(name, _)| name).chain(split)
}

/// Whether a cell is, or lists, a known name.
pub(crate) fn names_any(cell: &str, is_known: &dyn Fn(&str) -> bool) -> bool {
    is_known(cell) || parts(cell).any(|part| is_known(&part))
}

/// Passes on each name in a cell such as "A; B = C", and whether it is tied with the one before.
///
/// `is_whole_list` says that the row has no other cell for choices. `known` tells a name that holds a separator
/// from several names. Without it, a comma separates names only in a whole list.
pub(crate) fn for_each_name(
    cell: &str,
    is_whole_list: bool,
    known: Option<&dyn Fn(&str) -> bool>,
    choose: &mut impl FnMut(&str, bool) -> Result<()>,
) -> Result<()> {
    let is_known = |name: &str| known.is_some_and(|is_known| is_known(name));
    if cell.is_empty() || is_missing(cell) && !is_known(cell) {
        return Ok(());
    }
    let may_be_several = cell.bytes().any(|byte| byte == b'[' || SEPARATORS.contains(&byte.into()));
    if !may_be_several || is_known(cell) {
        return choose(cell, false);
    }
    // One of several such cells is a tie.
    if let Some(entries) = entries(cell) {
        let mut entries = entries.iter().filter(|(name, _)| !name.is_empty()).enumerate();
        return entries
            .try_for_each(|(at, (name, is_tied))| choose(name, *is_tied || !is_whole_list && at > 0));
    }
    let inner = cell.strip_prefix('[').and_then(|cell| cell.strip_suffix(']'));
    let (text, is_tie) = (inner.unwrap_or(cell), inner.is_some() && !is_whole_list);
    // The first separator present is the only one, so that "Lee, Ann; Roy, Bo" is two names.
    let separators = &SEPARATORS[..if known.is_some() || is_whole_list { 3 } else { 2 }];
    let separator = separators.iter().copied().find(|&own| text.contains(own)).unwrap_or(';');
    let tiers: Vec<_> = text.split(separator).map(trim).filter(|tier| !tier.is_empty()).collect();
    if known.is_some()
        && !tiers.iter().any(|tier| is_known(tier) || tier.split(&SEPARATORS[3..]).any(is_known))
    {
        return choose(cell, false);
    }
    for (rank, tier) in tiers.into_iter().enumerate() {
        let names = tier.splitn(if is_known(tier) { 1 } else { usize::MAX }, &SEPARATORS[3..]).map(trim);
        for (place, name) in names.filter(|name| !name.is_empty()).enumerate() {
            choose(name, place > 0 || is_tie && rank > 0)?;
        }
    }
    Ok(())
}

/// Whether a cell opens and closes as a list does.
pub(crate) fn is_list(cell: &str) -> bool {
    cell.starts_with('[') && cell.ends_with(']')
        || (cell.starts_with("('") || cell.starts_with("(\"")) && cell.ends_with(')')
}

/// Each name, and whether an inner list ties it with the one before. `None` unless the cell is such a list,
/// with commas between its names.
pub(crate) fn entries(cell: &str) -> Option<Vec<(Cow<'_, str>, bool)>> {
    let mut rest = is_list(cell).then(|| &cell[1..cell.len() - 1])?;
    // Inside a tie, where its names start.
    let (mut entries, mut tie) = (Vec::new(), None);
    loop {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_whitespace());
        let Some(first) = rest.chars().next() else { return tie.is_none().then_some(entries) };
        let mut add = |name| entries.push((name, tie.is_some_and(|start| entries.len() > start)));
        if CLOSERS.contains(&first) {
            tie.take()?;
            rest = &rest[1..];
        } else if let Some(&(_, closer)) = QUOTES.iter().find(|(opener, _)| *opener == first) {
            let name;
            (name, rest) = quoted(rest, first, closer)?;
            add(name);
        } else {
            let (name, after) = rest.split_at(bare_length(rest)?);
            let name = trim(name);
            // A name may start with a bracket too, as in "(New) Lab".
            if matches!(first, '[' | '(' | '{') && name.ends_with(CLOSERS) {
                tie = Some(tie.map_or(Some(entries.len()), |_| None)?);
                rest = &rest[1..];
                continue;
            } else if name.contains([';', '>', '=', '|']) {
                return None;
            } else if name.split_whitespace().all(|word| whole(word).is_some()) {
                // NumPy leaves out the commas.
                name.split_whitespace().map(Cow::from).for_each(add);
            } else if !["null", "None", "NaN", "nan"].contains(&name) {
                add(name.into());
            }
            rest = after;
        }
    }
}

/// How far an entry without quotes runs: to a comma or a closing bracket that is not inside its own brackets.
fn bare_length(text: &str) -> Option<usize> {
    let (mut depth, mut quote, mut before) = (0, None, ',');
    for (at, c) in text.char_indices() {
        match c {
            _ if quote.is_some() => quote = quote.filter(|&own| own != c || before == '\\'),
            '"' | '\'' if depth > 0 && "[({,".contains(before) => quote = Some(c),
            '[' | '(' | '{' => depth += 1,
            ',' | ']' | ')' | '}' if depth == 0 => return Some(at),
            ']' | ')' | '}' => depth -= 1,
            _ => {}
        }
        before = if c.is_whitespace() { before } else { c };
    }
    (depth == 0).then_some(text.len())
}

/// The name in quotes at the start, and what follows. A quote in the middle of a word, as in 'O'Neil', stays.
fn quoted(text: &str, opener: char, closer: char) -> Option<(Cow<'_, str>, &str)> {
    let (inner, mut is_escaped) = (&text[opener.len_utf8()..], false);
    let (length, _) = inner.char_indices().find(|&(at, c)| {
        let is_end = c == closer && !is_escaped && {
            let after = &inner[at + c.len_utf8()..];
            let next = after.trim_start();
            next.is_empty()
                || next.starts_with(',')
                || next.starts_with(CLOSERS)
                || next.len() < after.len() && next.starts_with(opener)
        };
        is_escaped = c == '\\' && !is_escaped;
        is_end
    })?;
    let (written, rest) = text.split_at(opener.len_utf8() + length + closer.len_utf8());
    let unescaped = || Some(parse_json(written).ok()?.root().name().ok()?.to_owned().into());
    let name = written.contains('\\').then(unescaped).flatten().unwrap_or(trim(&inner[..length]).into());
    Some((name, rest))
}
