//! Solving, asking and writing. Solutions cross as packed [keys](kdiverse_io::Problem::key).

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use kdiverse_io::{
    Aims, Cell, Cutting, Detail, Error, ErrorKind, Format, Notes, Question, Record, Source, Ties, Why,
    refuse_overwriting, write_file,
};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyTuple};

use crate::column::Column;
use crate::errors::{OrRaise, invalid, plain_changes, spell, warn};
use crate::input::{Input, Named};
use crate::plain::{dict, field, packed, unpacked};
use crate::request::Request;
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
        let (py, named) = (settings.py(), input.0.clone());
        let text = |key| field::<Option<String>>(settings, key);
        let is_on = |key| field::<Option<bool>>(settings, key).map(Option::unwrap_or_default);
        let (sources, sinks) =
            field::<Option<(Vec<u32>, Vec<u32>)>>(settings, "terminals")?.unwrap_or_default();
        let cutting = if is_on("vertices")? { Cutting::Vertices } else { Cutting::Edges };
        let ties = text("ties")?.map_or(Ok(Ties::Lottery), |name| name.parse()).or_raise(py)?;
        let aims = aims(settings)?;
        let (margin, is_quiet) = (text("margin")?, is_on("quiet")?);
        let seed = field::<Option<_>>(settings, "seed")?.unwrap_or(0);
        let preferred: Option<Vec<u64>> = field(settings, "prefer_plan")?;
        // Starting threads would take longer than solving.
        let is_tiny = matches!(&*named, Named::Graph(graph) if graph.network().edge_count() < 1000);
        let inner = detached(py, if is_tiny { 1 } else { threads }, move |monitor, notes| {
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
                Named::Market(market) => match &aims {
                    Some(aims) => kdiverse_io::Problem::assignment_with(market.clone(), aims, monitor, notes),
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

    /// `request` has the question's options, and `question` its members as keys.
    fn answer(&self, request: &Request, question: &Bound<'_, PyDict>) -> PyResult<Answer> {
        self.ask(request, question, kdiverse_io::Problem::answer)
    }

    fn survey(&self, request: &Request, question: &Bound<'_, PyDict>) -> PyResult<Answer> {
        self.ask(request, question, kdiverse_io::Problem::survey)
    }

    fn restore(
        &self,
        request: &Request,
        question: &Bound<'_, PyDict>,
        plain: &Bound<'_, PyDict>,
    ) -> PyResult<Answer> {
        let mut record = Record::default();
        record.solutions = field::<Vec<Keys>>(plain, "solutions")?.iter().map(unpacked_keys).collect();
        record.worth = field(plain, "worth")?;
        record.each_k = field(plain, "each_k")?;
        record.available = field(plain, "available")?;
        record.trade_off = field::<Option<_>>(plain, "corners")?.unwrap_or_default();
        record.has_more = field(plain, "has_more")?;
        record.sizes = field(plain, "sizes")?;
        record.periods = field::<Option<_>>(plain, "periods")?.unwrap_or_default();
        self.ask(request, question, move |problem, question| problem.restore(question, record))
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

    /// The number of the person with this name from a file.
    fn person(&self, py: Python<'_>, name: &str) -> PyResult<u32> {
        let mut notes = Notes::new();
        let person = self.inner.person(name, &mut notes).or_raise(py)?;
        warn(py, &notes).map(|()| person)
    }

    /// The keys of each of many members, with no keys for those that are unknown.
    fn locate(&self, py: Python<'_>, members: Vec<Vec<String>>) -> Vec<Vec<u64>> {
        let keys = |elements: Vec<u32>| elements.into_iter().map(|element| self.inner.key(element)).collect();
        py.detach(|| self.inner.locate(&members).into_iter().map(keys).collect())
    }

    /// Those of these keys that the problem has.
    fn known(&self, keys: Vec<u64>) -> Vec<u64> {
        steering::plain_plan(&self.inner, &steering::plan(&self.inner, (keys, Vec::new()))).0
    }

    /// Reads the request's input as a plan.
    fn read_plan(&self, py: Python<'_>, request: &Request, number: Option<usize>) -> PyResult<Keyed> {
        let (file, text) = (request.inputs[0].clone(), request.inner.text_options());
        self.run(py, steering::plain_plan, move |problem, notes| problem.plan(&file, number, &text, notes))
    }

    fn review_plan(&self, py: Python<'_>, plan: Keyed) -> PyResult<Keyed> {
        self.run(py, steering::plain_plan, |problem, notes| {
            problem.review_plan(steering::plan(problem, plan), notes)
        })
    }

    /// `is_required` says that the request's first input must have the column.
    fn read_costs(
        &self,
        py: Python<'_>,
        field: String,
        request: &Request,
        is_required: bool,
    ) -> PyResult<Keyed> {
        let (tables, text) = (request.inputs.clone(), request.inner.text_options());
        self.run(py, steering::plain_costs, move |problem, notes| {
            match tables.first().filter(|_| is_required) {
                Some(table) => problem.costs_in(&field, table, &text, notes),
                None => problem.costs(&field, &tables, &text, notes),
            }
        })
    }

    fn review_costs(&self, py: Python<'_>, field: String, amounts: Keyed) -> PyResult<Keyed> {
        self.run(py, steering::plain_costs, move |problem, notes| {
            Ok(problem.review_costs(steering::costs(problem, &field, amounts)?, notes))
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

    fn best_is_proved(&self) -> bool {
        self.inner.best_is_proved()
    }

    /// The number of the period of each of a solution's members.
    fn periods(&self, keys: &Keys<'_>) -> PyResult<Vec<u32>> {
        let (problem, solution) = (self.inner.clone(), self.inner.member_by_keys(&unpacked_keys(keys), ""));
        detached(keys.py(), 1, move |monitor, _| problem.periods(solution.elements(), monitor))
    }

    /// The people, the places and the supervisors of each shortage, and the seats wanted and to be had.
    fn shortages(&self) -> Vec<([Vec<u32>; 3], u64, u64)> {
        let shortages = self.inner.shortages().into_iter();
        shortages.map(|own| ([own.people, own.places, own.groups], own.wanted, own.seats)).collect()
    }

    /// The columns of the CSV output for these keys.
    fn columns<'py>(&self, keys: &Keys<'py>) -> PyResult<Vec<Column<'py>>> {
        let py = keys.py();
        let keys = unpacked_keys(keys);
        let both = self.inner.columns(&keys).zip(self.inner.shown_columns(&keys));
        let (own, shown) = both.ok_or_else(|| invalid(py, "there is no such member"))?;
        let columns = own.into_iter().map(|(title, cells)| (title.to_owned(), cells)).chain(shown);
        let column = |(title, cells): (String, Vec<Cell<'_>>)| {
            let mut column = Column::new(title);
            cells.into_iter().try_for_each(|cell| column.push(py, cell)).map(|()| column)
        };
        columns.map(column).collect()
    }
}

impl Problem {
    /// Makes a plan or some amounts, and gives their plain form.
    fn run<T: 'static>(
        &self,
        py: Python<'_>,
        plain: fn(&kdiverse_io::Problem, &T) -> Keyed,
        work: impl FnOnce(&kdiverse_io::Problem, &mut Notes) -> kdiverse_io::Result<T> + Send + 'static,
    ) -> PyResult<Keyed> {
        let problem = self.inner.clone();
        detached(py, 1, move |_, notes| Ok(plain(&problem, &work(&problem, notes)?)))
    }

    fn ask(
        &self,
        request: &Request,
        members: &Bound<'_, PyDict>,
        reply: impl FnOnce(&kdiverse_io::Problem, &Question) -> kdiverse_io::Result<kdiverse_io::Answer>
        + Send
        + 'static,
    ) -> PyResult<Answer> {
        let (mut question, problem) = (request.inner.question(), self.inner.clone());
        for step in field::<Option<Vec<Bound<'_, PyTuple>>>>(members, "steering")?.unwrap_or_default() {
            question = steering::steered(question, &problem, &step)?;
        }
        for (keys, label, is_forced) in field::<Vec<(Vec<u64>, String, bool)>>(members, "pins")? {
            let member = problem.member_by_keys(&keys, &label);
            question = if is_forced { question.force(member) } else { question.forbid(member) };
        }
        let people = field::<Option<Vec<u32>>>(members, "why")?;
        let question = people.into_iter().flatten().fold(question, Question::why);
        let inner = detached(members.py(), self.threads, move |monitor, _| {
            reply(&problem, &question.monitor(monitor.clone()))
        })?;
        Ok(Answer { inner: Arc::new(inner), problem: self.clone() })
    }

    fn keys<'py>(&self, py: Python<'py>, elements: impl IntoIterator<Item = u32>) -> Keys<'py> {
        packed(py, elements.into_iter().map(|element| self.inner.key(element).to_le_bytes()))
    }
}

/// A round's aims. Other problems' settings have no goal. Those of a round that was stored before ties fell by lot
/// have no lot.
fn aims(settings: &Bound<'_, PyDict>) -> PyResult<Option<Aims>> {
    let py = settings.py();
    let Some(goal) = field::<Option<String>>(settings, "goal")? else { return Ok(None) };
    let is_optional = field::<Option<_>>(settings, "optional")?.unwrap_or(false);
    let effort = field::<Option<_>>(settings, "search")?.unwrap_or(1);
    let mut aims = Aims::new().goal(goal.parse().or_raise(py)?).optional(is_optional).effort(effort);
    for side in field::<Option<Vec<String>>>(settings, "even")?.unwrap_or_default() {
        aims = aims.even(side.parse().or_raise(py)?);
    }
    Ok(Some(match field(settings, "lot")? {
        Some(seed) => aims.seed(seed),
        None => aims.unseeded(),
    }))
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
            "bounds" => self.problem.inner.size_bound().zip(self.problem.inner.total_bound()),
            "news" => self.inner.news(),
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
            .map(|elements| self.problem.keys(py, elements))
    }

    fn extremes<'py>(&self, py: Python<'py>) -> PyResult<[Keys<'py>; 2]> {
        let family = self.inner.family().clone();
        let extremes = detached(py, 1, move |_, _| family.extremes().map_err(failed_check))?;
        Ok(extremes.map(|solution| self.problem.keys(py, solution)))
    }

    fn listing(&self, py: Python<'_>) -> PyResult<Listing> {
        let answer = (*self.inner).clone();
        let rest = detached(py, self.problem.threads, move |monitor, _| {
            answer.with_monitor(monitor.clone()).iter()
        })?;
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
        detached(py, self.problem.threads, move |monitor, _| {
            let mut out = Vec::new();
            answer.with_monitor(monitor.clone()).write(Format::Text, Detail::Normal, &mut out)?;
            Ok(String::from_utf8_lossy(&out).into_owned())
        })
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
                .with_remedy("end it in .txt, .json, .csv, .xlsx, .html or .geojson, or give format=")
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
        Ok(solutions.into_iter().map(|solution| self.problem.keys(py, solution)).collect())
    }
}
