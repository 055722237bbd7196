//! Errors and notes as exceptions and warnings, whose classes and wording live in Python.

use kdiverse_io::{Error, ErrorKind, Level, Notes};
use pyo3::prelude::*;

const MODULE: &str = "kdiverse._errors";

/// `place` says where in the caller's data the fault lies.
pub(crate) fn exception(py: Python<'_>, error: &Error, place: Option<String>) -> PyErr {
    let kind = match error.kind() {
        ErrorKind::Input => "input",
        ErrorKind::Limit => "limit",
        ErrorKind::Io => "file",
        ErrorKind::NoSolution => "no solution",
        _ => "internal",
    };
    let details = (kind, error.to_string(), error.file(), error.file().and(error.line()), place);
    let made = py.import(MODULE).and_then(|module| module.call_method1("from_native", details));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub(crate) fn invalid(py: Python<'_>, message: impl Into<String>) -> PyErr {
    exception(py, &Error::new(ErrorKind::Input, message), None)
}

pub(crate) fn warn(py: Python<'_>, notes: &Notes) -> PyResult<()> {
    for note in notes.iter() {
        py.import(MODULE)?.call_method1("warn_from_native", (note.text(), note.level() == Level::Note))?;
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
