//! Text that is safe inside HTML, and JSON that is safe inside a `<script>` element.

use std::fmt::{Display, Write};

use crate::wording::terminal_safe;

/// Makes any text stand for itself, between tags or in a quoted attribute.
pub(super) fn escaped(text: &str) -> String {
    terminal_safe(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A string as people should see it. With no `<` left, it cannot end the element.
pub(super) fn text(text: impl AsRef<str>) -> String {
    let escaped =
        terminal_safe(text.as_ref()).replace('\\', "\\\\").replace('"', "\\\"").replace('<', "\\u003c");
    format!("\"{escaped}\"")
}

pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut json = String::from("[");
    for (index, item) in items.into_iter().enumerate() {
        // Writing to a string cannot fail.
        let _ = write!(json, "{}{item}", if index > 0 { "," } else { "" });
    }
    json + "]"
}

pub(super) fn object(fields: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let fields: Vec<String> = fields.into_iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", fields.join(","))
}

pub(super) fn nullable(value: Option<String>) -> String {
    value.unwrap_or_else(|| "null".into())
}

/// Rising numbers as the steps between them, which take far fewer digits.
pub(super) fn steps(rising: impl IntoIterator<Item = usize>) -> String {
    list(rising.into_iter().scan(0, |last, number| Some(number - std::mem::replace(last, number))))
}
