//! JSON, with the liberties that Python and hand editing take: comments, trailing commas,
//! single quotes, and bare words such as `NaN`, `Infinity` and `None`.

use super::{Document, Kind};
use crate::{Error, Result};

pub(super) fn starts_like_json(text: &str) -> bool {
    let mut parser = Parser::new(text);
    parser.skip_blanks();
    let opening = parser.peek();
    parser.at += 1;
    parser.skip_blanks();
    // "[draft] Water mains" is a table's title.
    opening == Some(b'{')
        || opening == Some(b'[') && !parser.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
}

pub(crate) fn parse_json(text: &str) -> Result<Document<'_>> {
    let mut parser = Parser::new(text);
    parser.run().map_err(|error| error.at(parser.line))?;
    Ok(parser.document)
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    line: u32,
    document: Document<'a>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        Self { text, at: 0, line: 1, document: Document::new(text) }
    }

    fn run(&mut self) -> Result<()> {
        let mut just_opened = self.value()?;
        while let Some((kind, _)) = self.document.innermost() {
            let closing = if kind == Kind::Map { b'}' } else { b']' };
            let may_continue = just_opened || self.eat(b',');
            if self.eat(closing) {
                self.document.close();
                just_opened = false;
                continue;
            }
            if !may_continue {
                return Err(self.expected(&format!("a comma or {}", char::from(closing))));
            }
            if kind == Kind::Map {
                self.scalar("a key")?;
                if !self.eat(b':') {
                    return Err(self.expected("a colon"));
                }
            }
            just_opened = self.value()?;
        }
        self.skip_blanks();
        if self.peek().is_some() { Err(self.expected("the end of the file")) } else { Ok(()) }
    }

    /// Reads a scalar or opens a list or map, and says whether it opened one.
    fn value(&mut self) -> Result<bool> {
        for (opening, kind) in [(b'{', Kind::Map), (b'[', Kind::List)] {
            if self.eat(opening) {
                return self.document.open(kind, self.line).map(|()| true);
            }
        }
        self.scalar("a value").map(|()| false)
    }

    fn scalar(&mut self, wanted: &str) -> Result<()> {
        self.skip_blanks();
        if let Some(quote @ (b'"' | b'\'')) = self.peek() {
            return self.string(quote);
        }
        let start = self.at;
        while self.peek().is_some_and(|byte| byte.is_ascii_alphanumeric() || b"+-._()".contains(&byte)) {
            self.at += 1;
        }
        match &self.text[start..self.at] {
            "" => Err(self.expected(wanted)),
            "null" | "None" | "NaN" => self.document.span(Kind::Null, self.line, start..self.at),
            _ => self.document.span(Kind::Scalar, self.line, start..self.at),
        }
    }

    fn string(&mut self, quote: u8) -> Result<()> {
        let (opening, mut unescaped) = (self.at, String::new());
        self.at += 1;
        loop {
            let start = self.at;
            while self.peek().is_some_and(|byte| byte != quote && byte != b'\\' && byte != b'\n') {
                self.at += 1;
            }
            let (span, stop) = (start..self.at, self.peek());
            self.at += 1;
            match stop {
                Some(b'\\') => {
                    unescaped.push_str(&self.text[span.clone()]);
                    let Some(escaped) = self.escape() else {
                        self.at = span.end;
                        return Err(self.expected("an escape such as \\\\ or \\u00e9"));
                    };
                    unescaped.push(escaped);
                }
                None if self.document.innermost().is_some() => {
                    self.at = self.text.len();
                    return Err(self.expected("the rest of the string"));
                }
                Some(b'\n') | None => {
                    self.at = opening;
                    return Err(self.expected("a string that ends on its line"));
                }
                _ if unescaped.is_empty() => return self.document.span(Kind::Scalar, self.line, span),
                _ => return self.document.text(Kind::Scalar, self.line, &(unescaped + &self.text[span])),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let letter = self.peek()?;
        self.at += 1;
        match letter {
            b'"' | b'\'' | b'\\' | b'/' => Some(letter.into()),
            b'b' => Some('\x08'),
            b'f' => Some('\x0c'),
            b'n' => Some('\n'),
            b'r' => Some('\r'),
            b't' => Some('\t'),
            b'u' => {
                let first = self.code_unit()?;
                char::from_u32(first.into()).or_else(|| {
                    self.text.get(self.at..)?.starts_with("\\u").then(|| self.at += 2)?;
                    char::decode_utf16([first, self.code_unit()?]).next()?.ok()
                })
            }
            _ => None,
        }
    }

    fn code_unit(&mut self) -> Option<u16> {
        let digits = self.text.get(self.at..self.at + 4).filter(|digits| !digits.starts_with('+'))?;
        self.at += 4;
        u16::from_str_radix(digits, 16).ok()
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.skip_blanks();
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    fn skip_blanks(&mut self) {
        loop {
            let rest = self.text.as_bytes().get(self.at..).unwrap_or_default();
            let skipped = match rest {
                [b' ' | b'\t' | b'\n', ..] => 1,
                [0xc2, 0xa0, ..] => 2,
                [b'/', b'/', ..] => memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
                [b'/', b'*', ..] => memchr::memmem::find(rest, b"*/").map_or(rest.len(), |end| end + 2),
                _ => return,
            };
            self.line += rest[..skipped].iter().filter(|&&byte| byte == b'\n').count() as u32;
            self.at += skipped;
        }
    }

    fn expected(&self, wanted: &str) -> Error {
        match (self.text[self.at..].lines().next(), self.document.innermost()) {
            (None, Some((_, line))) => Error::input("the JSON ends before this bracket is closed")
                .at(line)
                .with_remedy("check that the file is complete"),
            (found, _) => Error::input(format!("this is not valid JSON: expected {wanted}"))
                .with_text(found.unwrap_or_default())
                .with_remedy("check the commas, brackets and straight quotes here"),
        }
    }
}
