//! Errors and notes as exceptions and warnings, whose classes and wording live in Python.

use kdiverse_io::{Change, Error, ErrorKind, Level, Notes, Sentence};
use pyo3::prelude::*;

const MODULE: &str = "kdiverse._errors";

/// Options, each with its values and whether it is to be left out.
pub(crate) type Changes = Vec<(String, Vec<String>, bool)>;

/// A sentence in Python's words, and each change to the request that it offers.
pub(crate) type Offers = (String, Vec<Changes>);

pub(crate) fn plain_changes(changes: &[Change]) -> Changes {
    changes.iter().map(|own| (own.option().into(), own.values().to_vec(), own.is_removal())).collect()
}

/// A run of options as Python's arguments. Any thread may ask.
pub(crate) fn spell(changes: &[Change]) -> String {
    let spelled = Python::try_attach(|py| {
        py.import("kdiverse._wording")?.call_method1("as_arguments", (plain_changes(changes),))?.extract()
    });
    spelled
        .and_then(PyResult::ok)
        .unwrap_or_else(|| changes.iter().map(Change::flag).collect::<Vec<_>>().join(" "))
}

pub(crate) fn offers(sentence: &Sentence) -> Offers {
    (sentence.worded(&spell), sentence.offers().map(plain_changes).collect())
}

/// `place` says where in the caller's data the fault lies.
pub(crate) fn exception(py: Python<'_>, error: &Error, place: Option<String>) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Limit => "limit",
        ErrorKind::Io => "file",
        ErrorKind::NoSolution => "no solution",
        _ => "internal",
    };
    let text = place.map_or_else(String::new, |place| place + ": ") + &error.worded(&spell);
    let details = (kind, text, error.file(), error.file().and(error.line()), error.help().map(offers));
    let made = py.import(MODULE).and_then(|module| module.call_method1("from_native", details));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub(crate) fn invalid(py: Python<'_>, message: impl Into<String>) -> PyErr {
    exception(py, &Error::new(ErrorKind::Input, message), None)
}

pub(crate) fn warn(py: Python<'_>, notes: &Notes) -> PyResult<()> {
    for note in notes.iter() {
        let ways: Vec<_> = note.sentence().offers().map(plain_changes).collect();
        let details = ((note.worded(&spell), ways), note.level() == Level::Note);
        py.import(MODULE)?.call_method1("warn_from_native", details)?;
    }
    Ok(())
}

pub(crate) trait OrRaise<T> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T>;
}

impl<T> OrRaise<T> for kdiverse_io::Result<T> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T> {
        self.map_err(|error| exception(py, &error, None))
    }
}
