//! JSON, written directly so that numbers keep their digits and long lists go out at disk speed.

use std::fmt::Display;
use std::io::Write;

use super::format::write_failed;
use crate::problems::{Fields, Value};
use crate::wording::terminal_safe;
use crate::{Cell, Result};

#[derive(Default)]
pub(super) struct Json {
    pub bytes: Vec<u8>,
}

impl Json {
    pub fn send(&self, out: &mut dyn Write) -> Result<()> {
        out.write_all(&self.bytes).map_err(write_failed)
    }

    #[inline]
    pub fn cell(&mut self, cell: Cell<'_>) -> &mut Self {
        match cell {
            Cell::Name { names, index, .. } if names.is_numeric() => {
                names.append_to(index, &mut self.raw("\"").bytes);
                self.raw("\"")
            }
            Cell::Whole(number) => self.raw(itoa::Buffer::new().format(number)),
            Cell::Amount(digits) => self.raw(&digits),
            Cell::Blank => self.raw("null"),
            text => self.string(&text.into_text()),
        }
    }

    pub fn value(&mut self, value: Value) -> &mut Self {
        match value {
            Value::Null => self.raw("null"),
            Value::Truth(truth) => self.printed(truth),
            Value::Number(digits) => self.raw(&digits),
            Value::Text(text) => self.string(&text),
            Value::List(items) => self.list(items, Self::value),
            Value::Object(fields) => self.object(fields),
        }
    }

    pub fn object(&mut self, fields: Fields) -> &mut Self {
        self.raw("{").joined(fields, |json, (key, value)| json.string(key).raw(": ").value(value)).raw("}")
    }

    #[inline]
    pub fn raw(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }

    pub fn printed(&mut self, value: impl Display) -> &mut Self {
        self.raw(&value.to_string())
    }

    pub fn nullable(&mut self, value: Option<impl Display>) -> &mut Self {
        self.raw(&value.map_or("null".into(), |value| value.to_string()))
    }

    pub fn key(&mut self, key: &str) -> &mut Self {
        self.raw(",\n ").string(key).raw(": ")
    }

    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        self.raw("[").joined(items, item).raw("]")
    }

    pub fn joined<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        item: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, value) in items.into_iter().enumerate() {
            item(if index > 0 { self.raw(", ") } else { self }, value);
        }
        self
    }

    /// Escapes what could act on a terminal too, which is more than JSON asks.
    pub fn string(&mut self, text: &str) -> &mut Self {
        self.raw("\"");
        if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\') {
            return self.raw(text).raw("\"");
        }
        for character in text.chars() {
            let mut buffer = [0; 4];
            match &*character.encode_utf8(&mut buffer) {
                plain @ ("\"" | "\\") => self.raw("\\").raw(plain),
                plain if terminal_safe(plain) == plain => self.raw(plain),
                _ => self.printed(format_args!("\\u{:04x}", u32::from(character))),
            };
        }
        self.raw("\"")
    }
}
