//! Text that is safe inside HTML, and JSON that is safe inside a `<script>` element.

use std::io::{BufWriter, Result, Write};

use serde::Serialize;
use serde_json::ser::{CharEscape, Formatter, Serializer};

use crate::wording::terminal_safe;

/// Makes any text stand for itself between tags.
pub(super) fn escaped(text: &str) -> String {
    terminal_safe(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn write_json(value: &impl Serialize, out: &mut dyn Write) -> Result<()> {
    let mut buffered = BufWriter::new(out);
    value.serialize(&mut Serializer::with_formatter(&mut buffered, Visible))?;
    buffered.flush()
}

/// Writes each string as people should see it. With no `<` left, none can end the element.
struct Visible;

impl Formatter for Visible {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, fragment: &str) -> Result<()> {
        let visible = terminal_safe(fragment);
        if !visible.contains(['\\', '"', '<']) {
            return out.write_all(visible.as_bytes());
        }
        out.write_all(visible.replace('\\', r"\\").replace('"', r#"\""#).replace('<', r"\u003c").as_bytes())
    }

    fn write_char_escape<W: ?Sized + Write>(&mut self, out: &mut W, escape: CharEscape) -> Result<()> {
        let byte = match escape {
            CharEscape::Quote => b'"',
            CharEscape::ReverseSolidus => b'\\',
            CharEscape::Solidus => b'/',
            CharEscape::Backspace => 8,
            CharEscape::FormFeed => 12,
            CharEscape::LineFeed => b'\n',
            CharEscape::CarriageReturn => b'\r',
            CharEscape::Tab => b'\t',
            CharEscape::AsciiControl(byte) => byte,
        };
        self.write_string_fragment(out, char::from(byte).encode_utf8(&mut [0; 4]))
    }
}
