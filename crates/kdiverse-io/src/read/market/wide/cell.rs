//! What one cell of a list names: nobody, one agent, or several.

use crate::Result;
use crate::read::market::shared::{SEPARATORS, parts};
use crate::read::market::written;
use crate::text::input::trim;
use crate::text::number::is_missing;

/// Whether a cell is, or lists, a known name.
pub(in crate::read::market) fn names_any(cell: &str, is_known: &dyn Fn(&str) -> bool) -> bool {
    is_known(cell) || parts(cell).any(|part| is_known(&part))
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
    // One of several such cells is a tie.
    if let Some(entries) = written::entries(cell) {
        let mut entries = entries.iter().filter(|(name, _)| !name.is_empty()).enumerate();
        return entries
            .try_for_each(|(at, (name, is_tied))| choose(name, *is_tied || !is_whole_list && at > 0));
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
