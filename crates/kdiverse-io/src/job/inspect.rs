//! How a request's inputs are understood, and what is in doubt.

use kdiverse::Monitor;

use super::inputs::{Inputs, Model};
use crate::request::value::{Request, Sources};
use crate::sentence::{Change, Sentence, say};
use crate::{ErrorKind, Level, Notes, Result, TableReading};

/// What `--inspect` shows.
#[derive(Debug, Clone)]
pub struct Reading {
    tables: Vec<TableReading>,
    doubts: Vec<Doubt>,
    warnings: Vec<Sentence>,
    notes: Vec<Sentence>,
    statement: Vec<Change>,
}

/// A guess that an option would settle, or the reason why an input would be refused.
#[derive(Debug, Clone)]
pub struct Doubt {
    message: Sentence,
    help: Option<Sentence>,
    is_refusal: bool,
}

/// One way to settle a doubt.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Remedy<'a> {
    /// The words that offer it, perhaps among other ways.
    pub sentence: &'a Sentence,
    /// What to [apply](Request::apply) to the request. There is nothing if a person has to act or choose.
    pub changes: &'a [Change],
}

impl Reading {
    /// Each table, in the order in which it was read. A format that defines its own meaning may have none.
    pub fn tables(&self) -> &[TableReading] {
        &self.tables
    }

    /// The guesses that are not sure, and then the refusal if there is one.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// What is odd in the data itself, such as a blank capacity. No option that states the reading changes that.
    pub fn warnings(&self) -> &[Sentence] {
        &self.warnings
    }

    /// What else was assumed, and is very likely right.
    pub fn notes(&self) -> &[Sentence] {
        &self.notes
    }

    /// What to add to the request to state this reading outright, so that nothing is guessed.
    pub fn statement(&self) -> Vec<Change> {
        self.statement.clone()
    }
}

impl Doubt {
    /// What is in doubt, and where.
    pub fn message(&self) -> &Sentence {
        &self.message
    }

    /// What to do about it, where the message does not say that itself.
    pub fn help(&self) -> Option<&Sentence> {
        self.help.as_ref()
    }

    /// Whether the input cannot be used until this is settled.
    pub fn is_refusal(&self) -> bool {
        self.is_refusal
    }

    /// Each way to settle it.
    pub fn remedies(&self) -> Vec<Remedy<'_>> {
        let sentences = [&self.message].into_iter().chain(&self.help);
        let offers =
            sentences.flat_map(|sentence| sentence.offers().map(move |changes| Remedy { sentence, changes }));
        let mere_words = self.help.iter().filter(|help| help.offers().next().is_none());
        offers.chain(mere_words.map(|sentence| Remedy { sentence, changes: &[] })).collect()
    }
}

impl Request {
    /// Reads the inputs and says how they are understood, even where they would be refused.
    ///
    /// # Errors
    /// If options contradict each other, or an input is missing or cannot be read at all.
    pub fn inspect(&self, sources: &Sources<'_>, monitor: &Monitor) -> Result<Reading> {
        self.inspect_with(sources, monitor, |_| {})
    }

    /// The same, and `look` sees what the inputs hold unless they are refused.
    pub(crate) fn inspect_with(
        &self,
        sources: &Sources<'_>,
        monitor: &Monitor,
        look: impl FnOnce(&Model),
    ) -> Result<Reading> {
        let inputs = Inputs::new(self, sources)?;
        for name in self.files() {
            let source = self.source(name, sources)?;
            if !source.is_stream() && source.as_frame().is_none() {
                source.open().map_err(|error| error.within(&source.origin()))?;
            }
        }
        let mut notes = Notes::inspecting();
        let refusal = match inputs.read_all(monitor, look, &mut notes) {
            Err(error) if !matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => return Err(error),
            outcome => outcome.err(),
        };
        let remarks =
            |level| notes.iter().filter(move |own| own.level() == level).map(|own| own.sentence().clone());
        let (guesses, warnings): (Vec<_>, _) = remarks(Level::Warning).partition(Sentence::asks_to_state);
        let guesses = guesses.into_iter().map(|message| Doubt { message, help: None, is_refusal: false });
        let refusal = refusal.map(|error| Doubt {
            message: error.complaint(),
            help: error.help().cloned(),
            is_refusal: true,
        });
        let (doubts, assumed) = (guesses.chain(refusal).collect(), remarks(Level::Note).collect());
        let tables = std::mem::take(notes.tables());
        Ok(Reading { statement: self.statement(&tables), tables, doubts, warnings, notes: assumed })
    }

    /// A command line takes most options only once, so those that are given or that two tables share are left out.
    fn statement(&self, tables: &[TableReading]) -> Vec<Change> {
        let statements: Vec<Sentence> = tables.iter().map(TableReading::statement).collect();
        let mut changes: Vec<Change> = Vec::new();
        for change in statements.iter().flat_map(Sentence::offers).flatten() {
            let is_needed = match change.option() {
                "column" | "header-row" | "ignore" => true,
                option => self.uses(option).is_empty() && (option == "sheet" || !changes.contains(change)),
            };
            changes.extend(is_needed.then(|| change.clone()));
        }
        changes
    }
}

impl Inputs<'_> {
    fn read_all(&self, monitor: &Monitor, look: impl FnOnce(&Model), notes: &mut Notes) -> Result<()> {
        let (model, terminals) = (self.model(notes).inspect(look)?, self.terminals(notes)?);
        if !self.request.has("near") && self.request.amounts_table().is_none() {
            return Ok(());
        }
        // Which columns of a plan or of amounts hold names shows only against the problem's own members.
        match self.problem(model, terminals, monitor, &mut Notes::new()) {
            Ok(problem) => {
                self.plan(&problem, notes)?;
                self.request.amounts_table().map(|_| self.costs(&problem, notes)).transpose()?;
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => {
                notes.assume(say!(
                    "the files of `--near` and {} are not shown: {}",
                    self.text(None).sense.table_flag(),
                    error.complaint()
                ));
            }
        }
        Ok(())
    }
}
