//! Solving, asking and writing. Solutions cross as packed [keys](kdiverse_io::Problem::key).

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use kdiverse::Iter;
use kdiverse_io::{
    Cell, Cutting, Detail, Error, ErrorKind, Format, Notes, Question, Record, Source, TextOptions, Ties,
    refuse_overwriting, write_file,
};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyTuple};

use crate::errors::{OrRaise, invalid, warn};
use crate::input::{Input, Named};
use crate::plain::{Fields, dict, packed, unpacked};
use crate::reading::{File, text_options};
use crate::running::detached;
use crate::steering::{self, Keyed};

type Keys<'py> = Bound<'py, PyBytes>;

/// A problem with all its solutions, and the number of threads that work on it.
#[pyclass(frozen, module = "kdiverse._native")]
#[derive(Clone)]
pub(crate) struct Problem {
    inner: kdiverse_io::Problem,
    threads: usize,
}

#[pymethods]
impl Problem {
    #[new]
    fn new(input: &Input, settings: &Bound<'_, PyDict>, threads: usize) -> PyResult<Self> {
        let (fields, named) = (Fields(settings), input.0.clone());
        let (sources, sinks) = fields.get::<Option<(Vec<u32>, Vec<u32>)>>("terminals")?.unwrap_or_default();
        let cutting = if fields.get::<Option<_>>("vertices")? == Some(true) {
            Cutting::Vertices
        } else {
            Cutting::Edges
        };
        let ties = fields.choose(Ties::Lottery, "ties", |_, ties| ties)?;
        let goal = fields.choose(None, "goal", |_, goal| Some(goal))?;
        let seed = fields.get::<Option<_>>("seed")?.unwrap_or(0);
        let margin: Option<String> = fields.get("margin")?;
        let preferred: Option<Vec<u64>> = fields.get("prefer_plan")?;
        let is_quiet = fields.get::<Option<_>>("quiet")? == Some(true);
        // Starting threads would take longer than solving.
        let is_tiny = matches!(&*named, Named::Graph(graph) if graph.network().edge_count() < 1000);
        let inner = detached(settings.py(), if is_tiny { 1 } else { threads }, move |monitor, notes| {
            let notes = if is_quiet { &mut Notes::new() } else { notes };
            let problem = match &*named {
                Named::Graph(graph) => kdiverse_io::Problem::cut_with_margin(
                    graph.clone(),
                    &sources,
                    &sinks,
                    cutting,
                    margin.as_deref(),
                    monitor,
                    notes,
                ),
                Named::Market(market) => match goal {
                    Some(goal) => kdiverse_io::Problem::assignment(market.clone(), goal, monitor, notes),
                    None => kdiverse_io::Problem::matching(market.clone(), ties, seed, monitor, notes),
                },
                Named::Poset(poset) => kdiverse_io::Problem::poset(poset.clone()),
                Named::Lattice(lattice) => kdiverse_io::Problem::lattice(lattice.clone()),
            }?;
            let Some(keys) = preferred else { return Ok(problem) };
            let plan = steering::plan(&problem, (keys, Vec::new()));
            Ok(problem.preferring(plan)?.0)
        })?;
        Ok(Self { inner, threads })
    }

    fn answer(&self, question: &Bound<'_, PyDict>) -> PyResult<Answer> {
        self.ask(question, kdiverse_io::Problem::answer)
    }

    fn survey(&self, question: &Bound<'_, PyDict>) -> PyResult<Answer> {
        self.ask(question, kdiverse_io::Problem::survey)
    }

    fn restore(&self, question: &Bound<'_, PyDict>, record: &Bound<'_, PyDict>) -> PyResult<Answer> {
        let fields = Fields(record);
        let mut record = Record::default();
        record.solutions = fields.get::<Vec<Keys>>("solutions")?.iter().map(unpacked_keys).collect();
        record.worth = fields.get("worth")?;
        record.each_k = fields.get("each_k")?;
        record.available = fields.get("available")?;
        record.trade_off = fields.get::<Option<_>>("corners")?.unwrap_or_default();
        record.has_more = fields.get("has_more")?;
        record.sizes = fields.get("sizes")?;
        self.ask(question, move |problem, question| problem.restore(question, record))
    }

    /// The keys of whatever these names from a file stand for.
    fn member(&self, py: Python<'_>, names: Vec<String>, is_forced: bool) -> PyResult<Vec<u64>> {
        let mut notes = Notes::new();
        let find =
            if is_forced { kdiverse_io::Problem::member_to_force } else { kdiverse_io::Problem::member };
        let member = find(&self.inner, &names, &mut notes).or_raise(py)?;
        warn(py, &notes)?;
        Ok(member.elements().iter().map(|&element| self.inner.key(element)).collect())
    }

    /// The same for many members, with no keys for those that are unknown.
    fn locate(&self, py: Python<'_>, members: Vec<Vec<String>>) -> Vec<Vec<u64>> {
        let keys = |elements: Vec<u32>| elements.into_iter().map(|element| self.inner.key(element)).collect();
        py.detach(|| self.inner.locate(&members).into_iter().map(keys).collect())
    }

    /// Those of these keys that the problem has.
    fn known(&self, keys: Vec<u64>) -> Vec<u64> {
        steering::plain_plan(&self.inner, &steering::plan(&self.inner, (keys, Vec::new()))).0
    }

    fn read_plan(&self, py: Python<'_>, file: File, number: Option<usize>) -> PyResult<Keyed> {
        self.run(py, move |problem, notes| {
            Ok(steering::plain_plan(
                problem,
                &problem.plan(&file.into(), number, &TextOptions::new(), notes)?,
            ))
        })
    }

    fn review_plan(&self, py: Python<'_>, keys: Vec<u64>, lost: Vec<String>) -> PyResult<Keyed> {
        self.run(py, move |problem, notes| {
            Ok(steering::plain_plan(
                problem,
                &problem.review_plan(steering::plan(problem, (keys, lost)), notes)?,
            ))
        })
    }

    /// `is_required` says that the first of the files must have the column.
    fn read_costs(
        &self,
        field: String,
        files: Vec<File>,
        options: &Bound<'_, PyDict>,
        is_required: bool,
    ) -> PyResult<Keyed> {
        let (tables, text): (Vec<Source>, _) =
            (files.into_iter().map(Into::into).collect(), text_options(&Fields(options))?);
        self.run(options.py(), move |problem, notes| {
            let costs = match tables.first().filter(|_| is_required) {
                Some(table) => problem.costs_in(&field, table, &text, notes)?,
                None => problem.costs(&field, &tables, &text, notes)?,
            };
            Ok(steering::plain_costs(problem, &costs))
        })
    }

    fn review_costs(
        &self,
        py: Python<'_>,
        field: String,
        keys: Vec<u64>,
        amounts: Vec<String>,
    ) -> PyResult<Keyed> {
        self.run(py, move |problem, notes| {
            let costs = steering::costs(problem, &field, (keys, amounts))?;
            Ok(steering::plain_costs(problem, &problem.review_costs(costs, notes)))
        })
    }

    fn element_count(&self) -> usize {
        self.inner.element_count()
    }

    fn source_side(&self, keys: &Keys<'_>) -> Option<Vec<u32>> {
        self.inner.source_side(&unpacked_keys(keys))
    }

    fn minimum_capacity(&self) -> Option<String> {
        self.inner.minimum_capacity()
    }

    fn total_of(&self, keys: &Keys<'_>) -> Option<String> {
        self.inner.total_of(&unpacked_keys(keys))
    }

    /// The people, the places and the supervisors of each shortage, and the seats wanted and to be had.
    fn shortages(&self) -> Vec<([Vec<u32>; 3], u64, u64)> {
        let shortages = self.inner.shortages().into_iter();
        shortages.map(|own| ([own.people, own.places, own.groups], own.wanted, own.seats)).collect()
    }

    /// The columns of the CSV output for these keys, each with its title, its kind and its cells.
    /// The cell of a name is its table and its index, and that of an amount its digits.
    fn columns<'py>(&self, keys: &Keys<'py>) -> PyResult<Vec<(String, &'static str, Bound<'py, PyList>)>> {
        let py = keys.py();
        let keys = unpacked_keys(keys);
        let both = self.inner.columns(&keys).zip(self.inner.shown_columns(&keys));
        let (own, shown) = both.ok_or_else(|| invalid(py, "there is no such member"))?;
        let columns = own.into_iter().map(|(title, cells)| (title.to_owned(), cells)).chain(shown);
        let column = |(title, cells): (_, Vec<Cell<'_>>)| {
            let kind = match cells.first() {
                Some(Cell::Name { .. }) => "name",
                Some(Cell::Amount(_) | Cell::Blank) => "amount",
                _ => "plain",
            };
            let plain = |cell| match cell {
                Cell::Name { list, index, .. } => (list, index).into_bound_py_any(py),
                Cell::Whole(number) => number.into_bound_py_any(py),
                Cell::Amount(digits) => digits.into_bound_py_any(py),
                Cell::Text(text) => text.into_bound_py_any(py),
                _ => Ok(py.None().into_bound(py)),
            };
            Ok((title, kind, PyList::new(py, cells.into_iter().map(plain).collect::<PyResult<Vec<_>>>()?)?))
        };
        columns.map(column).collect()
    }
}

impl Problem {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&kdiverse_io::Problem, &mut Notes) -> kdiverse_io::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let problem = self.inner.clone();
        detached(py, 1, move |_, notes| work(&problem, notes))
    }

    fn ask(
        &self,
        question: &Bound<'_, PyDict>,
        reply: impl FnOnce(&kdiverse_io::Problem, &Question) -> kdiverse_io::Result<kdiverse_io::Answer>
        + Send
        + 'static,
    ) -> PyResult<Answer> {
        let (py, problem, question) = (question.py(), self.inner.clone(), self.question(&Fields(question))?);
        let inner = detached(py, self.threads, move |monitor, _| {
            reply(&problem, &question.monitor(monitor.clone()))
        })?;
        Ok(Answer { inner: Arc::new(inner), problem: self.clone() })
    }

    fn question(&self, fields: &Fields<'_, '_>) -> PyResult<Question> {
        let start = if fields.get::<Option<_>>("listing")? == Some(true) {
            Question::list
        } else {
            Question::diverse
        };
        let flags = [
            ("distinct", Question::distinct as fn(_, _) -> _),
            ("spread", Question::spread),
            ("count", Question::count),
            ("overview", Question::overview),
            ("each_k", Question::each_k),
            ("trade_off", Question::trade_off),
            ("sides", Question::sides),
            ("largest", Question::largest),
        ];
        let question = flags
            .into_iter()
            .try_fold(start(fields.get("k")?), |question, (key, set)| fields.apply(question, key, set))?;
        let question = fields.choose(question, "measure", Question::measure)?;
        let question = fields.choose(question, "solver", Question::solver)?;
        let question = fields.choose(question, "fairest", Question::fairest)?;
        let question = fields.apply::<_, Vec<String>>(question, "penalty", Question::penalty)?;
        let question = fields.apply(question, "effort", Question::effort)?;
        let question = fields.apply(question, "max_share", Question::max_share)?;
        let question = fields.apply::<_, String>(question, "within", Question::within)?;
        let steps = fields.get::<Option<Vec<Bound<'_, PyTuple>>>>("steering")?.unwrap_or_default();
        let question = steps
            .iter()
            .try_fold(question, |question, step| steering::steered(question, &self.inner, step))?;
        let pins: Vec<(Vec<u64>, String, bool)> = fields.get("pins")?;
        Ok(pins.iter().fold(question, |question, (keys, label, is_forced)| {
            let member = self.inner.member_by_keys(keys, label);
            if *is_forced { question.force(member) } else { question.forbid(member) }
        }))
    }

    fn keys<'py>(&self, py: Python<'py>, elements: impl IntoIterator<Item = u32>) -> Keys<'py> {
        packed(py, elements.into_iter().map(|element| self.inner.key(element).to_le_bytes()))
    }
}

fn unpacked_keys(keys: &Keys<'_>) -> Vec<u64> {
    unpacked(keys, u64::from_le_bytes)
}

fn failed_check(error: kdiverse::Error) -> Error {
    Error::new(ErrorKind::Internal, error.to_string())
}

#[pyclass(frozen, module = "kdiverse._native")]
pub(crate) struct Answer {
    inner: Arc<kdiverse_io::Answer>,
    problem: Problem,
}

#[pymethods]
impl Answer {
    /// All that a result shows without the problem, and all that `Problem.restore` needs.
    fn record<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (record, figures) = (py.detach(|| self.inner.record()), self.inner.figures());
        let solutions =
            record.solutions.iter().map(|keys| packed(py, keys.iter().map(|key| key.to_le_bytes())));
        let capacities = record.solutions.iter().map(|keys| self.problem.inner.capacity_of(keys));
        let excesses = record.solutions.iter().map(|keys| self.problem.inner.above_minimum(keys));
        let trade_off =
            self.inner.trade_off().into_iter().map(|corner| (corner.total_capacity, corner.overlap));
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
            "advice" => self.inner.advice(),
            "assumptions" => self.inner.assumptions(),
            "excesses" => excesses.collect::<Vec<_>>(),
            "limit" => self.inner.limit().or_else(|| self.inner.total_limit()),
            "sizes" => record.sizes,
            "has_more" => self.inner.has_more(),
            "totals" => self.inner.totals(),
            "trade_off" => trade_off.collect::<Vec<_>>(),
            "corners" => record.trade_off,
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
            .map(|elements| self.problem.keys(py, elements))
    }

    fn extremes<'py>(&self, py: Python<'py>) -> PyResult<[Keys<'py>; 2]> {
        let family = self.inner.family().clone();
        let extremes = detached(py, 1, move |_, _| family.extremes().map_err(failed_check))?;
        Ok(extremes.map(|solution| self.problem.keys(py, solution)))
    }

    fn listing(&self) -> Listing {
        Listing { rest: Arc::new(Mutex::new(self.inner.family().iter())), problem: self.problem.clone() }
    }

    fn render(&self, py: Python<'_>, format: &str, summary: bool, full: bool) -> PyResult<Vec<u8>> {
        let (answer, format) = (self.inner.clone(), format.parse().or_raise(py)?);
        let problem = self.problem.inner.clone();
        detached(py, self.problem.threads, move |monitor, notes| {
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
                .with_remedy("end it in .txt, .json, .csv, .xlsx, .html or .geojson, or give --format")
        };
        let format =
            format.map_or_else(|| Format::of_path(&path).ok_or_else(unnamed), str::parse).or_raise(py)?;
        let (answer, problem) = (self.inner.clone(), self.problem.inner.clone());
        detached(py, self.problem.threads, move |monitor, notes| {
            problem.review_format(format, notes)?;
            refuse_overwriting(&path, &inputs.iter().map(Source::path).collect::<Vec<_>>())?;
            let answer = Arc::unwrap_or_clone(answer).with_monitor(monitor.clone());
            write_file(&path, |out| answer.write(format, detail(summary, full), out))
        })
    }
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
    rest: Arc<Mutex<Iter>>,
    problem: Problem,
}

#[pymethods]
impl Listing {
    fn take<'py>(&self, py: Python<'py>, most: usize) -> PyResult<Vec<Keys<'py>>> {
        let rest = self.rest.clone();
        // The walk is sequential, so more threads would only cost time to start.
        let solutions = detached(py, 1, move |_, _| {
            let mut rest = rest.lock().unwrap_or_else(PoisonError::into_inner);
            rest.by_ref().take(most).collect::<Result<Vec<_>, _>>().map_err(failed_check)
        })?;
        Ok(solutions.into_iter().map(|solution| self.problem.keys(py, solution)).collect())
    }
}
