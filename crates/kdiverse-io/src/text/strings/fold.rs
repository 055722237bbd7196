//! The forms in which two spellings of a name are compared.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::text::input::trim;
use crate::text::number::{narrowed, whole};

/// A name trimmed, with its accents composed and its inner no-break spaces made plain.
#[inline]
pub(crate) fn cleaned(name: &str) -> Cow<'_, str> {
    let name = trim(name);
    if name.is_ascii() || (is_nfc(name) && !name.contains('\u{a0}')) {
        return Cow::Borrowed(name);
    }
    Cow::Owned(name.nfc().map(|c| if c == '\u{a0}' { ' ' } else { c }).collect())
}

/// What is left of a name when letter case, letter width, doubled spaces, a spreadsheet's `.0` and the
/// spare zeros of a time of day are set aside.
pub(crate) fn folded(name: &str) -> String {
    let name = cleaned(name);
    let name = narrowed(&name);
    match name.split_once('.') {
        Some((integer, zeros))
            if whole(integer.strip_prefix('-').unwrap_or(integer)).is_some() && whole(zeros) == Some(0) =>
        {
            integer.into()
        }
        _ if name.len() <= 8 && name.contains(':') && name.split(':').all(|part| whole(part).is_some()) => {
            let name = name.strip_suffix(":00").filter(|rest| rest.contains(':')).unwrap_or(&name);
            name.strip_prefix('0').filter(|rest| !rest.starts_with(':')).unwrap_or(name).into()
        }
        _ if name.contains("  ") => name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase(),
        _ => name.to_lowercase(),
    }
}

/// The number that prints as exactly this text: `67` but not `067`.
#[inline]
pub(crate) fn canonical_number(text: &str) -> Option<u64> {
    whole(text).filter(|_| text.len() == 1 || !text.starts_with('0'))
}
