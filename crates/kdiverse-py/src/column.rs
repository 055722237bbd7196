//! The cells of a result, as a data frame's columns.

use kdiverse_io::Cell;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::plain::Object;

/// A title, the kind of the cells, and the cells. That of a "name" is its table and its index, that of an "amount"
/// its digits, and a blank is `None`.
#[derive(IntoPyObject)]
pub(crate) struct Column<'py>(String, &'static str, Vec<Object<'py>>);

impl<'py> Column<'py> {
    pub fn new(title: impl Into<String>) -> Self {
        Self(title.into(), "plain", Vec::new())
    }

    pub fn push(&mut self, py: Python<'py>, cell: Cell<'_>) -> PyResult<()> {
        let (kind, plain) = match cell {
            Cell::Name { list, index, .. } => ("name", (list, index).into_bound_py_any(py)?),
            Cell::Amount(digits) => ("amount", digits.into_bound_py_any(py)?),
            Cell::Whole(number) => (self.1, number.into_bound_py_any(py)?),
            Cell::Text(text) => (self.1, text.into_bound_py_any(py)?),
            _ => (self.1, py.None().into_bound(py)),
        };
        self.1 = kind;
        self.2.push(plain);
        Ok(())
    }
}
