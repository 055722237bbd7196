//! What separates a text's cells.

use crate::sentence::say;
use crate::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delimiter {
    /// An ASCII character other than a quote or a line end.
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Delimiter {
    /// What `--delimiter` calls it.
    pub(crate) fn name(self) -> String {
        match self {
            Self::Byte(b'\t') => "tab".into(),
            Self::Byte(b',') => "comma".into(),
            Self::Byte(b';') => "semicolon".into(),
            Self::Byte(other) => char::from(other).into(),
            Self::Blanks => "space".into(),
        }
    }

    pub(super) fn named(name: &str) -> Result<Self> {
        match name.to_lowercase().as_bytes() {
            b"tab" | b"\\t" => Ok(Self::Byte(b'\t')),
            b"comma" => Ok(Self::Byte(b',')),
            b"semicolon" => Ok(Self::Byte(b';')),
            b"space" | b"whitespace" | b" " => Ok(Self::Blanks),
            &[byte] if byte == b'\t' || byte.is_ascii_punctuation() && byte != b'"' => Ok(Self::Byte(byte)),
            _ => Err(Error::about(name, "cannot be a delimiter")
                .with_remedy(say!("give `--delimiter` one punctuation mark, or tab, or space"))),
        }
    }
}
