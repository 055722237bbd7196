//! What one cell of a list names: nobody, one agent, or several.

use crate::Result;
use crate::read::market::shared::{SEPARATORS, parts};
use crate::text::document::{Kind, parse_json};
use crate::text::input::trim;
use crate::text::number::is_missing;

/// Whether a cell is, or lists, a known name.
pub(in crate::read::market) fn names_any(cell: &str, is_known: &dyn Fn(&str) -> bool) -> bool {
    let mut is_found = is_known(cell) || parts(cell).any(is_known);
    if !is_found {
        let _ = read_written_list(cell, true, &mut |name, _| {
            is_found |= is_known(name);
            Ok(())
        });
    }
    is_found
}

/// Passes on each name in a cell such as "A; B = C", and whether it is tied with the one before.
/// `is_whole_list` says that the row has no other cell for choices.
pub(in crate::read::market) fn read(
    cell: &str,
    is_whole_list: bool,
    is_known: &dyn Fn(&str) -> bool,
    choose: &mut impl FnMut(&str, bool) -> Result<()>,
) -> Result<()> {
    if cell.is_empty() || is_missing(cell) && !is_known(cell) {
        return Ok(());
    }
    let may_be_several = cell.bytes().any(|byte| byte == b'[' || SEPARATORS.contains(&byte.into()));
    if !may_be_several || is_known(cell) {
        return choose(cell, false);
    }
    if let Some(outcome) = read_written_list(cell, is_whole_list, choose) {
        return outcome;
    }
    let inner = cell.strip_prefix('[').and_then(|cell| cell.strip_suffix(']'));
    let (text, is_tie) = (inner.unwrap_or(cell), inner.is_some() && !is_whole_list);
    // The first separator present is the only one, so that "Lee, Ann; Roy, Bo" is two names.
    let separator =
        SEPARATORS[..3].iter().copied().find(|&separator| text.contains(separator)).unwrap_or(';');
    let tiers: Vec<_> = text.split(separator).map(trim).filter(|tier| !tier.is_empty()).collect();
    if !tiers.iter().any(|tier| is_known(tier) || tier.split(&SEPARATORS[3..]).any(is_known)) {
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

/// A list as JSON or Python writes it. A list inside it is a tie, and so is one of several such cells.
fn read_written_list(
    cell: &str,
    is_whole_list: bool,
    choose: &mut impl FnMut(&str, bool) -> Result<()>,
) -> Option<Result<()>> {
    let document = cell.starts_with('[').then(|| parse_json(cell).ok())??;
    let mut entries = Vec::new();
    for tier in document.root().items().filter(|tier| tier.kind() != Kind::Null) {
        let names: Vec<_> = if tier.kind() == Kind::List { tier.items().collect() } else { vec![tier] };
        for (place, name) in names.into_iter().enumerate() {
            entries.push((name.name().ok()?, place > 0 || !is_whole_list && !entries.is_empty()));
        }
    }
    Some(entries.into_iter().try_for_each(|(name, is_tied)| choose(name, is_tied)))
}
