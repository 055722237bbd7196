//! Delimited text to rows, after RFC 4180.
//!
//! The `csv` crate is not used because it reads past an unclosed quote without complaint, and
//! knows neither blanks before a quote nor runs of blanks as a delimiter.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr;

use super::{Delimiter, Row};
use crate::text::input::{numbered_lines, trim};
use crate::{Error, Result, limits};

/// Whole lines of a text, and the number of the first.
#[derive(Clone)]
pub(super) struct Span {
    pub(super) bytes: Range<usize>,
    pub(super) line: u32,
}

/// The text of a comment line. A name such as `#rust` in a delimited row is not one.
fn comment(line: &str, delimiter: Delimiter) -> Option<&str> {
    let rest = line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//"))?;
    let is_comment = match delimiter {
        Delimiter::Blanks => true,
        Delimiter::Byte(byte) if line.as_bytes()[0] == byte => false,
        Delimiter::Byte(byte) => rest.starts_with([' ', '#', '%']) || !rest.as_bytes().contains(&byte),
    };
    is_comment.then(|| trim(rest.trim_start_matches(['#', '%'])))
}

/// The delimiter that Excel's `sep=;` first line names.
pub(super) fn declared_delimiter(text: &str) -> Option<u8> {
    let line = text.trim_start_matches([' ', '"']);
    let named = line.get(..4).filter(|start| start.eq_ignore_ascii_case("sep=")).and(line.as_bytes().get(4));
    named.copied().filter(|&byte| byte.is_ascii() && !b"\"\n".contains(&byte))
}

pub(super) fn preamble(text: &str, delimiter: Delimiter) -> Vec<(u32, &str)> {
    let lines = numbered_lines(text).filter(|(_, line)| !line.is_empty());
    lines.map_while(|(number, line)| Some((number, comment(line, delimiter)?))).take(1000).collect()
}

pub(super) struct Splitter<'a> {
    text: &'a str,
    delimiter: Delimiter,
    at: usize,
    line: u32,
    /// Whether comments are rows too, marked as such.
    pub(super) keeps_comments: bool,
    /// Whether `[a,b]` is one cell.
    pub(super) keeps_lists: bool,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let mut splitter =
            Self { text, delimiter, at: 0, line: 1, keeps_comments: false, keeps_lists: false };
        if declared_delimiter(text).is_some() {
            splitter.skip_line();
        }
        splitter
    }

    pub(super) fn confine(&mut self, span: &Span) {
        self.text = &self.text[..span.bytes.end];
        if span.bytes.start > self.at {
            (self.at, self.line) = (span.bytes.start, span.line);
        }
    }

    /// Fills `row` with the next row that holds anything, if there is one.
    pub(super) fn next_row(&mut self, row: &mut Row<'a>) -> Result<bool> {
        while self.at < self.text.len() {
            self.skip_padding();
            let is_marked = matches!(self.peek(), b'#' | b'%' | b'/');
            let comment = is_marked.then(|| comment(self.rest_of_line(), self.delimiter)).flatten();
            (row.line, row.is_comment) = (self.line, comment.is_some());
            let is_found = match comment {
                None => self.read_row(row).map_err(|error| error.at(row.line))?,
                Some(text) => {
                    let text = if self.delimiter == Delimiter::Blanks { text } else { self.rest_of_line() };
                    self.skip_line();
                    // A comment ends with its line, whatever quotes it opens.
                    self.keeps_comments && Self { text, at: 0, ..*self }.read_row(row).unwrap_or(false)
                }
            };
            if is_found {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn read_row(&mut self, row: &mut Row<'a>) -> Result<bool> {
        row.cells.clear();
        self.read_cells(&mut row.cells)?;
        row.delimited = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(!row.cells.is_empty())
    }

    fn read_cells(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<()> {
        // One failed search ends them all, or a row of opening brackets would take quadratic time.
        let mut seeks_lists = self.keeps_lists;
        loop {
            self.skip_padding();
            let cell = match (self.peek(), self.delimiter) {
                (b'[', _) if seeks_lists => {
                    let list = self.list();
                    seeks_lists = list.is_some();
                    list.unwrap_or_else(|| self.bare()).into()
                }
                (b'"', _) => self.quoted()?,
                // NetworkX ends a line with the edge's attributes as a Python dictionary.
                (b'{', Delimiter::Blanks) if cells.len() == 2 => trim(self.take_rest_of_line()).into(),
                (b'#', Delimiter::Blanks) if cells.len() >= 2 => self.take_rest_of_line()[..0].into(),
                _ => self.bare().into(),
            };
            cells.push(cell);
            limits::COLUMNS.check(cells.len())?;
            if self.delimiter == Delimiter::Blanks {
                self.skip_padding();
            }
            let ended = self.peek() == b'\n';
            if ended || self.delimiter != Delimiter::Blanks {
                self.at = (self.at + 1).min(self.text.len());
            }
            if ended {
                self.line += 1;
                return Ok(());
            }
        }
    }

    /// The next byte; the end of the text ends a line.
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn at_cell_end(&self) -> bool {
        let byte = self.peek();
        byte == b'\n'
            || match self.delimiter {
                Delimiter::Byte(delimiter) => byte == delimiter,
                Delimiter::Blanks => byte == b' ' || byte == b'\t',
            }
    }

    #[inline]
    fn skip_padding(&mut self) {
        while matches!(self.peek(), b' ' | b'\t') && self.delimiter != Delimiter::Byte(self.peek()) {
            self.at += 1;
        }
    }

    fn rest_of_line(&self) -> &'a str {
        let rest = &self.text[self.at..];
        &rest[..memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())]
    }

    fn take_rest_of_line(&mut self) -> &'a str {
        let rest = self.rest_of_line();
        self.at += rest.len();
        rest
    }

    fn skip_line(&mut self) {
        self.at = (self.at + self.rest_of_line().len() + 1).min(self.text.len());
        self.line += 1;
    }

    #[inline]
    fn bare(&mut self) -> &'a str {
        let start = self.at;
        let ends = match self.delimiter {
            Delimiter::Byte(delimiter) => [delimiter; 2],
            Delimiter::Blanks => *b" \t",
        };
        let rest = &self.text.as_bytes()[start..];
        self.at += rest.iter().position(|&byte| (byte == b'\n') | ends.contains(&byte)).unwrap_or(rest.len());
        trim(&self.text[start..self.at])
    }

    /// A cell that runs to the bracket which closes its first one, on the same line.
    fn list(&mut self) -> Option<&'a str> {
        let (start, mut depth) = (self.at, 0);
        let length = self.text[start..].bytes().take_while(|&byte| byte != b'\n').position(|byte| {
            depth += i32::from(byte == b'[') - i32::from(byte == b']');
            depth == 0
        })?;
        self.at += length;
        self.bare();
        Some(trim(&self.text[start..self.at]))
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let (opening, bytes) = (self.at, self.text.as_bytes());
        let mut has_escapes = false;
        let closing = loop {
            let Some(offset) = memchr(b'"', &bytes[self.at + 1..]) else {
                return Err(self.unclosed(opening));
            };
            self.at += offset + 2;
            if self.peek() != b'"' {
                break self.at - 1;
            }
            has_escapes = true;
        };
        let inner = &self.text[opening + 1..closing];
        let breaks = inner.bytes().filter(|&byte| byte == b'\n').count() as u32;
        if self.delimiter != Delimiter::Blanks {
            self.skip_padding();
        }
        if !self.at_cell_end() && !self.bare().is_empty() {
            // Within one line this is a name that starts with a quotation, as in `"Doc" Brown`.
            let is_name = breaks == 0
                && !matches!(self.delimiter, Delimiter::Byte(byte) if inner.as_bytes().contains(&byte));
            return if is_name {
                Ok(trim(&self.text[opening..self.at]).into())
            } else {
                Err(self.unclosed(opening))
            };
        }
        self.line += breaks;
        Ok(if has_escapes { trim(inner).replace("\"\"", "\"").into() } else { trim(inner).into() })
    }

    fn unclosed(&mut self, opening: usize) -> Error {
        self.at = opening;
        Error::input("a quote opens a cell but does not close it")
            .with_text(self.rest_of_line())
            .with_remedy("close the quote, and write a quote inside a cell twice")
    }
}

impl<'a> Row<'a> {
    /// One line of text as a row.
    pub(crate) fn split(text: &'a str, delimiter: Delimiter, line: u32) -> Option<Self> {
        let mut row = Self::default();
        Splitter::new(text, delimiter).next_row(&mut row).ok()?.then_some(Self { line, ..row })
    }
}
