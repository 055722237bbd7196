//! A list in one cell, as programs and people write it: `[A, B]`, `['A', ['B', 'C']]` or `("A", "B")`.

use std::borrow::Cow;

use crate::text::document::parse_json;
use crate::text::input::trim;
use crate::text::number::whole;

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
const CLOSERS: [char; 3] = [']', ')', '}'];

/// Whether a cell opens and closes as a list does.
pub(super) fn is_list(cell: &str) -> bool {
    cell.starts_with('[') && cell.ends_with(']')
        || (cell.starts_with("('") || cell.starts_with("(\"")) && cell.ends_with(')')
}

/// Each name, and whether an inner list ties it with the one before. `None` unless the cell is such a list,
/// with commas between its names.
pub(super) fn entries(cell: &str) -> Option<Vec<(Cow<'_, str>, bool)>> {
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
