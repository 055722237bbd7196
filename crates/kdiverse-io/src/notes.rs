//! What a run assumed or found odd, short of an error.

use std::collections::BTreeSet;
use std::fmt;

use crate::Result;
use crate::error::Origin;
use crate::reading::{Role, TableLayout, TableReading};
use crate::sentence::{Change, Sentence, say};
use crate::wording::terminal_safe;

/// How much attention a [`Note`] deserves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Something was assumed, and is very likely right.
    Note,
    /// The answer may not be to the question that the user meant.
    Warning,
}

/// One remark. `Display` puts its level in front.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    level: Level,
    text: String,
    sentence: Sentence,
}

impl Note {
    /// How much attention it deserves.
    pub fn level(&self) -> Level {
        self.level
    }

    /// The remark, safe for a terminal.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same with its options as data, and users' text unescaped.
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    /// The remark, safe for a terminal, with the options as `spell` gives them.
    pub fn worded(&self, spell: &dyn Fn(&[Change]) -> String) -> String {
        terminal_safe(&self.sentence.worded(spell)).into_owned()
    }
}

impl TableReading {
    /// How much attention a remark on the column with a role deserves. What the user stated draws no warning.
    pub(crate) fn level_for(&self, role: Role) -> Level {
        if self.is_stated(role) { Level::Note } else { Level::Warning }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = match self.level {
            Level::Note => "note",
            Level::Warning => "warning",
        };
        write!(out, "{level}: {}", self.text)
    }
}

/// Notes and warnings, in the order in which they arose.
#[derive(Debug, Clone, Default)]
pub struct Notes {
    notes: Vec<Note>,
    /// The file being read, which each new remark names.
    subject: Option<Origin>,
    /// How each table was understood.
    tables: Vec<TableReading>,
    /// Whether the tables are to be shown, so that no reader may take a short cut past them.
    is_inspecting: bool,
    /// The options that state what was guessed about all the tables together.
    options: Vec<Sentence>,
}

impl Notes {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a note.
    pub fn note(&mut self, text: impl AsRef<str>) {
        self.assume(text.as_ref());
    }

    /// Adds a warning.
    pub fn warn(&mut self, text: impl AsRef<str>) {
        self.doubt(text.as_ref());
    }

    /// Every remark so far.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Note> {
        self.notes.iter()
    }

    /// Removes and returns every remark so far.
    pub fn take(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.notes.is_empty()
    }

    /// An empty list that also gathers all that `--inspect` shows.
    pub(crate) fn inspecting() -> Self {
        Self { is_inspecting: true, ..Self::default() }
    }

    pub(crate) fn is_inspecting(&self) -> bool {
        self.is_inspecting
    }

    /// How each table was understood, while inspecting.
    pub(crate) fn tables(&mut self) -> &mut Vec<TableReading> {
        &mut self.tables
    }

    /// Adds a note that may name options.
    pub(crate) fn assume(&mut self, remark: impl Into<Sentence>) {
        self.push(Level::Note, remark);
    }

    /// Adds a warning that may name options.
    pub(crate) fn doubt(&mut self, remark: impl Into<Sentence>) {
        self.push(Level::Warning, remark);
    }

    /// Keeps how a table is understood, in place of what was known of it before.
    pub(crate) fn record(&mut self, reading: &TableReading) {
        let is_same = |own: &&mut TableReading| {
            own.origin == reading.origin
                && (own.part.is_none() || own.part == reading.part)
                && own.roles == reading.roles
                && own.is_first == reading.is_first
        };
        match self.tables.iter_mut().find(is_same) {
            Some(own) => own.clone_from(reading),
            None => self.tables.push(reading.clone()),
        }
    }

    /// Keeps an option that states a guess about more than a column, such as which sheets the tables are.
    pub(crate) fn state(&mut self, option: Sentence) {
        self.options.push(option);
    }

    /// Drops the remarks that make an offer, since a fuller one is to replace it.
    pub(crate) fn withdraw(&mut self, offer: &Sentence) {
        self.notes.retain(|note| !note.sentence.offers().any(|own| offer.offers().any(|other| own == other)));
    }

    /// Runs a step, and drops its remarks.
    pub(crate) fn quietly<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.notes.len();
        let outcome = step(self);
        self.notes.truncate(before);
        outcome
    }

    /// Runs a step, and keeps only the first of equal remarks.
    pub(crate) fn without_repeats<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let outcome = step(self);
        let said = self.take();
        self.notes.extend(
            said.iter().enumerate().filter(|(at, note)| !said[..*at].contains(note)).map(|own| own.1.clone()),
        );
        outcome
    }

    /// Runs a step, and also gives the tables that it read. They are kept here only while inspecting.
    pub(crate) fn recording<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> (T, Vec<TableReading>) {
        let earlier = std::mem::take(&mut self.tables);
        let outcome = step(self);
        let mut tables = std::mem::replace(&mut self.tables, earlier);
        tables.sort_by_key(|table| !table.is_first);
        // One option sets the delimiter of all the main tables, so it can be stated only if they agree.
        let main =
            tables.iter().filter(|own| !matches!(own.layout, TableLayout::Limits | TableLayout::Members));
        let delimiters: BTreeSet<_> = main.filter_map(|own| own.delimiter.as_ref()).collect();
        self.options.extend(
            delimiters.first().filter(|_| delimiters.len() == 1).map(|own| say!("[--delimiter {}]", own)),
        );
        tables.first_mut().into_iter().for_each(|first| first.options.append(&mut self.options));
        if self.is_inspecting {
            self.tables.extend_from_slice(&tables);
        }
        (outcome, tables)
    }

    /// Runs a step whose remarks and error are all about one file.
    pub(crate) fn about<T>(
        &mut self,
        origin: &Origin,
        step: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = self.subject.replace(origin.clone());
        let result = step(self);
        self.subject = outer;
        result.map_err(|error| error.within(origin))
    }

    /// Runs a step for each of two sides at once. The remarks and the error are those of running
    /// one after the other.
    pub(crate) fn for_both<T: Send>(
        &mut self,
        step: impl Fn(usize, &mut Self) -> Result<T> + Sync,
    ) -> Result<[T; 2]> {
        let run = |side: usize| {
            let mut own =
                Self { subject: self.subject.clone(), is_inspecting: self.is_inspecting, ..Self::default() };
            (step(side, &mut own), own)
        };
        let (first, second) = rayon::join(|| run(0), || run(1));
        let mut keep = |(result, own): (Result<T>, Self)| {
            self.notes.extend(own.notes);
            self.options.extend(own.options);
            own.tables.iter().for_each(|table| self.record(table));
            result
        };
        Ok([keep(first)?, keep(second)?])
    }

    /// Runs a step that may give up, and keeps its remarks only if it does not.
    pub(crate) fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.notes.len();
        let result = step(self);
        if result.is_none() {
            self.notes.truncate(before);
        }
        result
    }

    pub(crate) fn push(&mut self, level: Level, remark: impl Into<Sentence>) {
        let sentence = match &self.subject {
            Some(origin) => say!("{}: {}", origin, remark.into()),
            None => remark.into(),
        };
        self.notes.push(Note { level, text: terminal_safe(sentence.as_str()).into_owned(), sentence });
    }
}
