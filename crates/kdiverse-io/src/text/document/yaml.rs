//! YAML, from the parser's events. An alias is a reference, so it costs nothing until it is read.

use std::collections::HashMap;

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::{Document, Kind};
use crate::text::input::numbered_lines;
use crate::{Error, Result, limits};

/// Whether the text opens with `---`, or with `key:` above an indented line, or with `key: [`.
pub(super) fn starts_like_yaml(text: &str) -> bool {
    let mut lines =
        numbered_lines(text).map(|(_, line)| line).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let opens_block = first.split(" #").next().is_some_and(|key| key.ends_with(':'))
        && (second.starts_with("- ") || second.contains(": ") || second.ends_with(':'));
    let is_worded = !first.starts_with(|c: char| c.is_ascii_digit());
    first == "---"
        || first.starts_with("%YAML")
        || first.contains(": [")
        || is_worded && (opens_block || first.contains(": {") || first.contains(": &"))
}

/// How much a value holds once its aliases are followed.
#[derive(Clone, Copy, Default)]
struct Size {
    values: usize,
    bytes: usize,
}

impl Size {
    fn add(&mut self, other: Self) {
        self.values += other.values;
        self.bytes += other.bytes;
    }
}

#[derive(Default)]
struct Builder {
    /// For each open list or map: its anchor, its node and its size so far.
    open: Vec<(usize, usize, Size)>,
    anchors: HashMap<usize, (usize, Size)>,
    aliased: Size,
}

pub(crate) fn parse_yaml(text: &str) -> Result<Document<'_>> {
    let (mut document, mut builder) = (Document::new(""), Builder::default());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let line = error.marker().line();
            if error.info().contains("recursion limit") {
                return limits::NESTING.exceeded().at(line as u32);
            }
            Error::input(format!("this is not valid YAML: {}", error.info()))
                .at(line as u32)
                .with_text(text.lines().nth(line.saturating_sub(1)).unwrap_or_default())
                .with_remedy("indent with spaces, and put quotes around names that hold punctuation")
        })?;
        let line = span.start.line() as u32;
        builder.add(&mut document, event, line).map_err(|error| error.at(line))?;
    }
    if document.len() == 0 {
        return Err(Error::input("the file holds only comments")
            .with_remedy("check that it is the right file, and save or export it again"));
    }
    Ok(document)
}

impl Builder {
    fn add(&mut self, document: &mut Document<'_>, event: Event<'_>, line: u32) -> Result<()> {
        let node = document.len();
        let starts_value = matches!(event, Event::Scalar(ref text, ..) if !text.is_empty())
            || matches!(event, Event::SequenceStart(..) | Event::MappingStart(..));
        if starts_value && node > 0 && self.open.is_empty() {
            return Err(
                Error::input("a second YAML document starts here").with_remedy("keep one in each file")
            );
        }
        match event {
            Event::Scalar(text, ScalarStyle::Plain, ..) if text == "<<" => {
                return Err(
                    Error::input("YAML merge keys (<<) are not read").with_remedy("write the entries out")
                );
            }
            Event::Scalar(text, style, anchor, _) => {
                let is_null = style == ScalarStyle::Plain && matches!(&*text, "" | "~" | "null");
                document.text(if is_null { Kind::Null } else { Kind::Scalar }, line, &text)?;
                self.complete(anchor, node, Size { values: 1, bytes: text.len() });
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                document.open(
                    if matches!(event, Event::MappingStart(..)) { Kind::Map } else { Kind::List },
                    line,
                )?;
                self.open.push((anchor, node, Size { values: 1, bytes: 0 }));
            }
            Event::SequenceEnd | Event::MappingEnd => {
                document.close();
                if let Some((anchor, node, size)) = self.open.pop() {
                    self.complete(anchor, node, size);
                }
            }
            Event::Alias(anchor) => {
                let &(target, size) = self.anchors.get(&anchor).ok_or_else(|| {
                    Error::input("an alias stands inside the value that it names")
                        .with_remedy("write the value out")
                })?;
                self.aliased.add(size);
                limits::ALIASED.check(self.aliased.values)?;
                limits::REPEATED_BYTES.check(self.aliased.bytes)?;
                document.alias(line, target)?;
                self.complete(0, node, size);
            }
            _ => {}
        }
        Ok(())
    }

    /// The parser numbers anchors from 1, and gives 0 for none.
    fn complete(&mut self, anchor: usize, node: usize, size: Size) {
        if anchor != 0 {
            self.anchors.insert(anchor, (node, size));
        }
        if let Some((_, _, parent)) = self.open.last_mut() {
            parent.add(size);
        }
    }
}
