//! What `--inspect` shows, as text for people and as JSON for programs.

use unicode_width::UnicodeWidthStr;

use super::json_text::Json;
use super::text_table::paragraph;
use crate::job::inspect::{Doubt, Reading, Remedy};
use crate::problems::Value;
use crate::sentence::{Change, Sentence, say};
use crate::wording::{counted, quoted, terminal_safe};
use crate::{Column, Detail, Role, TableLayout, TableReading};

/// The most characters of a title, or of a column's first values.
const LONGEST_CELL: usize = 32;
/// More columns than this with one role, side by side, are shown as a range.
const LONGEST_RUN: usize = 12;
/// The same for unused columns, among which people look for one that should be used.
const LONGEST_UNUSED_RUN: usize = 60;

type Spell<'a> = dyn Fn(&[Change]) -> String + 'a;

impl Reading {
    /// As JSON, for programs.
    pub fn to_json(&self) -> String {
        let statement = self.statement();
        let mut json = Json::default();
        json.object(vec![
            ("tables", list(self.tables(), table_json)),
            ("doubts", list(self.doubts(), doubt_json)),
            ("warnings", list(self.warnings(), |warning| text(warning.as_str()))),
            ("notes", list(self.notes(), |note| text(note.as_str()))),
            ("flags", text(&flags(&statement))),
            ("changes", list(&statement, Value::change)),
        ]);
        String::from_utf8_lossy(&json.raw("\n").bytes).into_owned()
    }

    /// As text that is safe for a terminal, with the options as flags.
    pub fn to_text(&self, detail: Detail) -> String {
        self.worded(detail, &flags)
    }

    /// The same, with the options as `spell` gives them.
    pub fn worded(&self, detail: Detail, spell: &dyn Fn(&[Change]) -> String) -> String {
        let mut blocks: Vec<Vec<String>> =
            self.tables().iter().map(|own| table(own, detail, spell)).collect();
        let said = |lead: &str, words: &Sentence| paragraph(&format!("{lead}{}", words.worded(spell)));
        blocks.push(self.notes().iter().flat_map(|note| said("Note: ", note)).collect());
        blocks.push(self.warnings().iter().flat_map(|warning| said("Warning: ", warning)).collect());
        for doubt in self.doubts() {
            let lead = if doubt.is_refusal() { "This would be refused: " } else { "In doubt: " };
            let help = doubt.help().into_iter().flat_map(|help| said("What to do: ", help));
            blocks.push(said(lead, doubt.message()).into_iter().chain(help).collect());
        }
        let statement = self.statement();
        if self.doubts().is_empty() {
            let lead =
                if self.tables().is_empty() { "This format says itself what everything is. " } else { "" };
            blocks.push(vec![format!("{lead}Nothing is in doubt.")]);
        }
        if !statement.is_empty() {
            let lead =
                say!("To correct a column, pass `--column TITLE=ROLE`. To state this reading outright, add:");
            blocks.push([said("", &lead), vec![format!("  {}", terminal_safe(&spell(&statement)))]].concat());
        }
        blocks.retain(|lines| !lines.is_empty());
        blocks.iter().map(|lines| lines.join("\n") + "\n").collect::<Vec<_>>().join("\n")
    }
}

fn flags(changes: &[Change]) -> String {
    changes.iter().map(Change::flag).collect::<Vec<_>>().join(" ")
}

fn table(reading: &TableReading, detail: Detail, spell: &Spell<'_>) -> Vec<String> {
    let longest_cell = if detail == Detail::Full { usize::MAX } else { LONGEST_CELL };
    let row = |first: usize, run: &[Column]| {
        let (own, last) = (&run[0], &run[run.len() - 1]);
        let (number, title) = match run.len() {
            1 => (first.to_string(), own.title().into()),
            count => {
                (format!("{first}-{}", first + count - 1), format!("{} to {}", own.title(), last.title()))
            }
        };
        let samples = (1..=own.sample().len().min(3)).map(|count| own.sample()[..count].join(" | "));
        let sample =
            samples.reduce(|fewer, more| if more.chars().count() > longest_cell { fewer } else { more });
        let sample = sample.unwrap_or_default();
        let (title, sample) = (clipped(&title, longest_cell), clipped(&sample, longest_cell));
        [number, title, own.role().to_string(), own.why().worded(spell), sample]
    };
    let mut rows = vec![["Column", "Title", "Read as", "Why", "First values"].map(String::from)];
    let mut first = 1;
    for run in reading.columns().chunk_by(|a, b| a.role() == b.role()) {
        let longest = if run[0].role() == Role::Ignore { LONGEST_UNUSED_RUN } else { LONGEST_RUN };
        let size = if run.len() > longest && detail != Detail::Full { run.len() } else { 1 };
        rows.extend((first..).zip(run.chunks(size)).map(|(first, part)| row(first, part)));
        first += run.len();
    }
    let rows: Vec<_> = rows.iter().map(|row| row.each_ref().map(|cell| terminal_safe(cell))).collect();
    let widths = [0, 1, 2, 3, 4].map(|at| rows.iter().map(|row| row[at].width()).max().unwrap_or(0));
    let lines = rows.iter().map(|row| {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
        cells.collect::<String>().trim_end().to_owned()
    });
    [heading(reading), String::new()].into_iter().chain(lines).collect()
}

/// How many rows a table has, what they are, and where its titles are.
pub(crate) fn about_rows(reading: &TableReading) -> String {
    let rows = match reading.layout() {
        TableLayout::Wide => ", one for each person or place, with its choices",
        TableLayout::Long => ", one for each pair",
        TableLayout::Matrix => ", one for each name, with a column for each on the other side",
        TableLayout::Limits => ", one for each name, with its limits",
        TableLayout::Edges if reading.roles.contains(&Role::Capacity) => ", one for each edge",
        TableLayout::Edges => ", which say what needs what",
        TableLayout::Nodes => ", one for each node",
        _ => "",
    };
    let (noun, titles) = match reading.header_row {
        None => ("record", String::new()),
        Some(0) => ("row", ". There are no titles".into()),
        Some(_) if reading.origin.is_frame => ("row", String::new()),
        Some(row) => ("row", format!(". The titles are in row {row}")),
    };
    format!("{}{rows}{titles}.", counted(reading.rows(), noun))
}

fn heading(reading: &TableReading) -> String {
    let name = match reading.sheet().filter(|_| reading.header_row.is_none()) {
        Some(part) => terminal_safe(&format!("{}, in {}", reading.file(), quoted(part))).into_owned(),
        None => reading.origin.to_string(),
    };
    let side =
        reading.side().map_or(String::new(), |own| format!(", the side {}", terminal_safe(&quoted(own))));
    format!("{name}{side}: {}", about_rows(reading))
}

/// A text without its middle, since the titles of a form often differ only at their ends.
fn clipped(text: &str, most: usize) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= most {
        return text.into();
    }
    let (start, end) = (&letters[..most / 2 - 2], &letters[letters.len() + 1 - most / 2..]);
    start.iter().chain(&['.'; 3]).chain(end).collect()
}

fn text(words: &str) -> Value {
    Value::Text(words.into())
}

fn list<T>(items: impl IntoIterator<Item = T>, value: impl Fn(T) -> Value) -> Value {
    Value::List(items.into_iter().map(value).collect())
}

fn table_json(table: &TableReading) -> Value {
    let column = |(number, column): (usize, &Column)| {
        Value::Object(vec![
            ("number", Value::number(number)),
            ("title", text(column.title())),
            ("role", text(column.role().name())),
            ("why", text(column.why().as_str())),
            ("sample", list(column.sample(), |value| text(value))),
        ])
    };
    Value::Object(vec![
        ("file", text(table.file())),
        ("layout", text(table.layout().name())),
        ("header_row", Value::number(table.header_row())),
        ("rows", Value::number(table.rows())),
        ("columns", list((1..).zip(table.columns()), column)),
        ("sheet", table.sheet().map_or(Value::Null, text)),
        ("side", table.side().map_or(Value::Null, text)),
    ])
}

fn doubt_json(doubt: &Doubt) -> Value {
    let remedy = |Remedy { sentence, changes }: Remedy<'_>| {
        Value::Object(vec![
            ("sentence", text(sentence.as_str())),
            ("flags", text(&flags(changes))),
            ("changes", list(changes, Value::change)),
        ])
    };
    Value::Object(vec![
        ("message", text(doubt.message().as_str())),
        ("remedies", list(doubt.remedies(), remedy)),
        ("is_refusal", Value::Truth(doubt.is_refusal())),
    ])
}
