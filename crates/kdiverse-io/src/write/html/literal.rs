//! Text that is safe inside HTML, and JSON that is safe inside a `<script>` element.

use std::fmt::{Display, Write};

use crate::wording::terminal_safe;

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
