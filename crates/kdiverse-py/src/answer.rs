//! An answer's figures, its listing and its documents. Solutions cross as packed [keys](Problem::key).

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use kdiverse_io::{
    Cell, Detail, Error, ErrorKind, Format, Problem, Source, Why, refuse_overwriting, write_file,
};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::column::Column;
use crate::errors::{OrRaise, plain_changes, spell};
use crate::plain::{dict, packed};
use crate::running::detached;

pub(crate) type Keys<'py> = Bound<'py, PyBytes>;

fn keys<'py>(py: Python<'py>, problem: &Problem, elements: impl IntoIterator<Item = u32>) -> Keys<'py> {
    packed(py, elements.into_iter().map(|element| problem.key(element).to_le_bytes()))
}

fn failed_check(error: kdiverse::Error) -> Error {
    Error::new(ErrorKind::Internal, error.to_string())
}

#[pyclass(frozen, module = "kdiverse._native")]
pub(crate) struct Answer {
    pub inner: Arc<kdiverse_io::Answer>,
    pub problem: Problem,
    pub threads: usize,
}

#[pymethods]
impl Answer {
    /// All that a result shows without the problem, and all that `Problem.restore` needs.
    fn record<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (record, figures) = (py.detach(|| self.inner.record()), self.inner.figures());
        let solutions =
            record.solutions.iter().map(|keys| packed(py, keys.iter().map(|key| key.to_le_bytes())));
        let capacities = record.solutions.iter().map(|keys| self.problem.capacity_of(keys));
        let excesses = record.solutions.iter().map(|keys| self.problem.above_minimum(keys));
        let trade_off =
            self.inner.trade_off().into_iter().map(|corner| (corner.total_capacity, corner.overlap));
        let least =
            self.problem.minimum_capacity_without_margin().or_else(|| self.problem.minimum_capacity());
        let worded = (*self.inner).clone().with_spelling(spell);
        let offers = self.inner.advice_sentences().filter(|(_, changes)| !changes.is_empty());
        let remedies = offers.map(|(piece, changes)| (piece.worded(&spell), [plain_changes(&changes)]));
        Ok(dict!(py,
            "solutions" => solutions.collect::<Vec<_>>(),
            "capacities" => capacities.collect::<Vec<_>>(),
            "worth" => record.worth,
            "each_k" => record.each_k,
            "available" => record.available,
            "measure" => self.inner.measure(),
            "sum" => figures.sum,
            "cov" => figures.cov,
            "distinct" => figures.distinct,
            "min_distance" => figures.min_distance,
            "count" => self.count(),
            "advice" => worded.advice(),
            "remedies" => remedies.collect::<Vec<_>>(),
            "assumptions" => worded.assumptions(),
            "excesses" => excesses.collect::<Vec<_>>(),
            "limit" => self.inner.limit().or_else(|| self.inner.total_limit()),
            "sizes" => record.sizes,
            "has_more" => self.inner.has_more(),
            "totals" => self.inner.totals(),
            "trade_off" => trade_off.collect::<Vec<_>>(),
            "corners" => record.trade_off,
            "periods" => record.periods,
            "bounds" => self.problem.size_bound().zip(self.problem.total_bound()),
            "lone_title" => self.inner.lone_title(),
            "news" => self.inner.news(),
            "least_side" => self.inner.least_side(),
            "true_minimum" => self.inner.true_minimum().map(|cut| (keys(py, &self.problem, cut.iter().copied()), least)),
            "drawn" => self.inner.drawn(),
            "why" => self.inner.why().iter().map(plain_why).collect::<Vec<_>>(),
        ))
    }

    /// The number of solutions in little-endian bytes, and whether it is exact.
    fn count(&self) -> Option<(Vec<u8>, bool)> {
        self.inner.count().map(|count| (count.to_le_bytes(), count.is_exact()))
    }

    /// What is in all, some and none of the solutions.
    fn overview<'py>(&self, py: Python<'py>) -> [Keys<'py>; 3] {
        let family = self.inner.family();
        [family.in_all().to_vec(), family.in_some().collect(), self.inner.in_none()]
            .map(|elements| keys(py, &self.problem, elements))
    }

    fn extremes<'py>(&self, py: Python<'py>) -> PyResult<[Keys<'py>; 2]> {
        let family = self.inner.family().clone();
        let extremes = detached(py, 1, move |_, _| family.extremes().map_err(failed_check))?;
        Ok(extremes.map(|solution| keys(py, &self.problem, solution)))
    }

    fn listing(&self, py: Python<'_>) -> PyResult<Listing> {
        let answer = (*self.inner).clone();
        let rest = detached(py, self.threads, move |monitor, _| answer.with_monitor(monitor.clone()).iter())?;
        Ok(Listing { rest: Arc::new(Mutex::new(rest)), problem: self.problem.clone() })
    }

    /// The columns of the CSV with a row for each person.
    fn by_person<'py>(&self, py: Python<'py>) -> PyResult<Vec<Column<'py>>> {
        let (mut columns, mut failure) = (Vec::<Column>::new(), None);
        let take = |cells: &mut dyn Iterator<Item = Cell<'_>>| {
            for (at, cell) in cells.enumerate() {
                match (columns.get_mut(at), cell) {
                    (Some(column), cell) => failure = failure.take().or(column.push(py, cell).err()),
                    (None, Cell::Text(title)) => columns.push(Column::new(title)),
                    (None, _) => {}
                }
            }
        };
        self.inner.rows_by_person(take).or_raise(py)?;
        failure.map_or(Ok(columns), Err)
    }

    /// The short text, in Python's words.
    fn text(&self, py: Python<'_>) -> PyResult<String> {
        let answer = (*self.inner).clone().with_spelling(spell);
        detached(py, self.threads, move |monitor, _| {
            let mut out = Vec::new();
            answer.with_monitor(monitor.clone()).write(Format::Text, Detail::Normal, &mut out)?;
            Ok(String::from_utf8_lossy(&out).into_owned())
        })
    }

    fn render(&self, py: Python<'_>, format: &str, summary: bool, full: bool) -> PyResult<Vec<u8>> {
        let (answer, format) = (self.inner.clone(), format.parse().or_raise(py)?);
        let problem = self.problem.clone();
        detached(py, self.threads, move |monitor, notes| {
            problem.review_format(format, notes)?;
            let (answer, mut out) = (Arc::unwrap_or_clone(answer).with_monitor(monitor.clone()), Vec::new());
            answer.write(format, detail(summary, full), &mut out).map(|()| out)
        })
    }

    /// Writes a file whole or not at all, unless it is one of `inputs`.
    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        inputs: Vec<PathBuf>,
        format: Option<&str>,
        summary: bool,
        full: bool,
    ) -> PyResult<()> {
        let unnamed = || {
            Error::new(ErrorKind::Input, "the file's ending names no format")
                .with_remedy("end it in .txt, .json, .csv, .xlsx, .html or .geojson, or give format=")
        };
        let format =
            format.map_or_else(|| Format::of_path(&path).ok_or_else(unnamed), str::parse).or_raise(py)?;
        let (answer, problem) = (self.inner.clone(), self.problem.clone());
        detached(py, self.threads, move |monitor, notes| {
            problem.review_format(format, notes)?;
            refuse_overwriting(&path, &inputs.iter().map(Source::path).collect::<Vec<_>>())?;
            let answer = Arc::unwrap_or_clone(answer).with_monitor(monitor.clone());
            write_file(&path, |out| answer.write(format, detail(summary, full), out))
        })
    }
}

/// A place's number, its rank, whether it is held, its extra total and the reason.
type Hurdle<'a> = (u32, u32, bool, Option<&'a str>, &'a str);

fn plain_why(why: &Why) -> (u32, &str, Vec<Hurdle<'_>>) {
    let choices = why.choices.iter();
    let choices =
        choices.map(|own| (own.place, own.rank, own.is_held, own.extra_total.as_deref(), &*own.reason));
    (why.person, &why.outcome, choices.collect())
}

fn detail(summary: bool, full: bool) -> Detail {
    match (summary, full) {
        (true, _) => Detail::Summary,
        (_, true) => Detail::Full,
        _ => Detail::Normal,
    }
}

/// The solutions that have not been listed yet.
#[pyclass(frozen, module = "kdiverse._native")]
pub(crate) struct Listing {
    rest: Arc<Mutex<dyn Iterator<Item = kdiverse_io::Result<Vec<u32>>> + Send>>,
    problem: Problem,
}

#[pymethods]
impl Listing {
    fn take<'py>(&self, py: Python<'py>, most: usize) -> PyResult<Vec<Keys<'py>>> {
        let rest = self.rest.clone();
        // The walk is sequential, so more threads would only cost time to start.
        let solutions = detached(py, 1, move |_, _| {
            let mut rest = rest.lock().unwrap_or_else(PoisonError::into_inner);
            (&mut *rest).take(most).collect::<Result<Vec<_>, _>>()
        })?;
        Ok(solutions.into_iter().map(|solution| keys(py, &self.problem, solution)).collect())
    }
}
