//! A caller's table, whose columns Python hands over when the reader asks for them.

use std::sync::{Arc, Mutex};

use kdiverse_io::{Cells, Error, ErrorKind, Source};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::errors::{OrRaise, invalid};
use crate::plain::unpacked;

#[pyclass(frozen, module = "kdiverse._native")]
pub(crate) struct Frame {
    name: String,
    pub(crate) inner: Arc<kdiverse_io::Frame>,
}

#[pymethods]
impl Frame {
    /// `fetch(column, rows)` gives NumPy's name for a little-endian type and the bytes of the cells.
    /// For the type `u4` they are places in a list of texts, which comes third.
    ///
    /// With `at_once` all columns are fetched now, since each call from the reader's thread costs
    /// more than a short column does.
    #[new]
    fn new(
        name: String,
        titles: Vec<String>,
        height: usize,
        fetch: Bound<'_, PyAny>,
        at_once: bool,
    ) -> PyResult<Self> {
        let (py, count) = (fetch.py(), if at_once { titles.len() } else { 0 });
        let ready = (0..count).map(|column| cells(&fetch.call1((column, height))?).map(Some));
        let (ready, fetch) = (Mutex::new(ready.collect::<PyResult<Vec<_>>>()?), fetch.unbind());
        let fetch = move |column: usize, rows: usize| {
            if let Some(cells) = ready.lock().ok().and_then(|mut ready| ready.get_mut(column)?.take()) {
                return Ok(cells);
            }
            let fetched = Python::try_attach(|py| {
                fetch.bind(py).call1((column, rows)).and_then(|column| cells(&column)).map_err(|error| {
                    Error::new(ErrorKind::Input, format!("cannot read a column: {}", error.value(py)))
                })
            });
            fetched.unwrap_or_else(|| Err(Error::new(ErrorKind::Cancelled, "Python is shutting down")))
        };
        Ok(Self { name, inner: Arc::new(kdiverse_io::Frame::new(titles, height, fetch).or_raise(py)?) })
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn name_columns(&self) -> Vec<Option<usize>> {
        self.inner.name_columns()
    }
}

impl Frame {
    pub(crate) fn source(&self) -> Source {
        Source::frame(&self.name, self.inner.clone())
    }
}

fn cells(column: &Bound<'_, PyAny>) -> PyResult<Cells> {
    let (kind, data, texts): (String, Bound<'_, PyBytes>, Vec<Bound<'_, PyString>>) = column.extract()?;
    Ok(match kind.as_str() {
        "i8" => Cells::Whole(unpacked(&data, i64::from_le_bytes)),
        "f8" => Cells::Float(unpacked(&data, f64::from_le_bytes)),
        "f4" => Cells::Single(unpacked(&data, f32::from_le_bytes)),
        "u4" => Cells::Text {
            texts: texts.iter().map(|text| text.to_string_lossy().into_owned()).collect(),
            codes: unpacked(&data, u32::from_le_bytes),
        },
        _ => return Err(invalid(column.py(), format!("{kind} is not a kind of column"))),
    })
}
