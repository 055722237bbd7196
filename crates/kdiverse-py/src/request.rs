//! A call's request, whose files and frames are read by the same code as on the command line.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use kdiverse_io::{
    Column, Detail, Doubt, Error, ErrorKind, GraphOptions, GraphParts, NamedGraph, Notes, ProblemName,
    SETTINGS, Source, TableReading, ValueKind, read_graphs, read_lattice, read_market, read_names,
    read_poset_with, read_round, refuse_clashes, refuse_overwriting, write_file,
};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::errors::{OrRaise, offers, plain_changes, spell, warn};
use crate::frame::Frame;
use crate::input::{Input, Named};
use crate::plain::{Object, Plain, dict};
use crate::running::detached;

/// A frame; or a name with the content, or with a path.
#[derive(FromPyObject)]
pub(crate) enum File {
    Frame(Py<Frame>),
    Content(String, PyBackedBytes),
    Path(String, PathBuf),
}

impl From<File> for Source {
    fn from(file: File) -> Self {
        match file {
            File::Frame(frame) => frame.get().source(),
            File::Content(name, bytes) => Self::bytes(name, bytes.to_vec()),
            File::Path(name, path) => Self::path(path).named(name),
        }
    }
}

/// The table of options: each one's name, its kind, the range of a whole number, and its problems.
#[pyfunction]
pub(crate) fn settings() -> Vec<(&'static str, &'static str, [u64; 2], Vec<&'static str>)> {
    let rows = SETTINGS.iter().map(|setting| {
        let (kind, range) = match setting.kind {
            ValueKind::Switch => ("switch", [0; 2]),
            ValueKind::File => ("file", [0; 2]),
            ValueKind::Whole(least, most) => ("whole", [least, most]),
            _ => ("text", [0; 2]),
        };
        (setting.name, kind, range, setting.problems.iter().map(|own| own.name()).collect())
    });
    rows.collect()
}

/// A saved request as JSON, once it has passed every check, and the inputs that its file holds too.
#[pyfunction]
pub(crate) fn saved_request(py: Python<'_>, file: File) -> PyResult<(String, HashMap<String, Vec<u8>>)> {
    detached(py, 1, move |_, _| {
        let file = file.into();
        let request = kdiverse_io::Request::read(&file)?;
        Ok((request.to_json(), request.inputs_packed_in(&file)?))
    })
}

#[pyclass(frozen, module = "kdiverse._native")]
#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) inner: kdiverse_io::Request,
    /// The request names each by its place here.
    files: Vec<Source>,
    pub(crate) inputs: Vec<Source>,
}

#[pymethods]
impl Request {
    /// `uses` has each use of an option with its values, and `files` the options that take a file.
    #[new]
    fn new(
        py: Python<'_>,
        problem: &str,
        inputs: Vec<File>,
        uses: Vec<(String, Vec<String>)>,
        files: Vec<(String, File)>,
    ) -> PyResult<Self> {
        let inputs: Vec<Source> = inputs.into_iter().map(Into::into).collect();
        let empty = kdiverse_io::Request::new(problem.parse().or_raise(py)?);
        let mut inner = (0..inputs.len()).fold(empty, |request, place| request.input(place.to_string()));
        let mut all = inputs.clone();
        for (option, file) in files {
            inner.set(&option, &[all.len().to_string()]).or_raise(py)?;
            all.push(file.into());
        }
        uses.iter().try_for_each(|(option, values)| inner.set(option, values)).or_raise(py)?;
        Ok(Self { inner, files: all, inputs })
    }

    /// Refuses options that do not go together.
    fn check(&self, py: Python<'_>) -> PyResult<()> {
        let given = SETTINGS.iter().filter(|setting| !self.inner.uses(setting.name).is_empty());
        let flags: Vec<_> = given.map(|setting| format!("--{}", setting.name)).collect();
        refuse_clashes(&flags.iter().map(|flag| (flag.as_str(), true)).collect::<Vec<_>>()).or_raise(py)
    }

    fn read(&self, py: Python<'_>, threads: usize) -> PyResult<Input> {
        let own = self.clone();
        let named = detached(py, threads, move |_, notes| {
            let (request, inputs, files) = (&own.inner, &own.inputs, &|name: &str| own.file(name));
            Ok(match request.problem() {
                ProblemName::Cut => Named::Graph(read_graphs(inputs, &request.graph_options(files)?, notes)?),
                ProblemName::Poset => {
                    Named::Poset(read_poset_with(&inputs[0], &request.poset_options(files)?, notes)?)
                }
                ProblemName::Lattice => {
                    Named::Lattice(read_lattice(&inputs[0], &request.text_options(), notes)?)
                }
                ProblemName::Assign => {
                    Named::Market(read_round(&inputs[0], &request.market_options(files)?, notes)?)
                }
                _ => Named::Market(read_market(inputs, &request.market_options(files)?, notes)?),
            })
        })?;
        Ok(Input(Arc::new(named)))
    }

    /// Reads its input as a file of sources or sinks.
    fn read_names(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        let own = self.clone();
        detached(py, 1, move |_, notes| read_names(&own.inputs[0], &own.inner.text_options(), notes))
    }

    /// The round with this request's input as the plan to keep.
    fn kept_in(&self, py: Python<'_>, round: &Input, number: Option<usize>) -> PyResult<Input> {
        let (file, text) = (self.inputs[0].clone(), self.inner.text_options());
        round.amended(py, move |round, notes| round.keep(&file, number, &text, notes))
    }

    fn inspect<'py>(&self, py: Python<'py>, threads: usize) -> PyResult<Bound<'py, PyDict>> {
        let own = self.clone();
        let reading =
            detached(py, threads, move |monitor, _| own.inner.inspect(&|name| own.file(name), monitor))?;
        let column = |own: &Column| {
            (own.title().to_owned(), own.role().name(), own.why().worded(&spell), own.sample().to_vec())
        };
        let table = |own: &TableReading| {
            let columns: Vec<_> = own.columns().iter().map(column).collect();
            (
                own.file().to_owned(),
                own.sheet().map(String::from),
                own.layout().name(),
                own.header_row(),
                own.rows(),
                columns,
            )
        };
        let doubt = |own: &Doubt| (offers(own.message()), own.help().map(offers), own.is_refusal());
        Ok(dict!(py,
            "tables" => reading.tables().iter().map(table).collect::<Vec<_>>(),
            "doubts" => reading.doubts().iter().map(doubt).collect::<Vec<_>>(),
            "warnings" => reading.warnings().iter().map(|own| own.worded(&spell)).collect::<Vec<_>>(),
            "notes" => reading.notes().iter().map(|note| note.worded(&spell)).collect::<Vec<_>>(),
            "statement" => plain_changes(&reading.statement()),
            "text" => reading.worded(Detail::Normal, &spell),
        ))
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let json = self.inner.saved_in(&path, &|name| self.file(name)).or_raise(py)?.to_json();
        let failed = |error| Error::new(ErrorKind::Io, format!("cannot write the request: {error}"));
        refuse_overwriting(&path, &self.files).or_raise(py)?;
        write_file(&path, |out| out.write_all(json.as_bytes()).map_err(failed)).or_raise(py)
    }

    /// Warns of the attributes of a graph in memory that are not used. Each comes with some of its values.
    fn account_for_attributes(
        &self,
        py: Python<'_>,
        of_edges: Vec<(String, Vec<String>)>,
        of_nodes: Vec<(String, Vec<String>)>,
        has_capacities: bool,
    ) -> PyResult<()> {
        let (options, mut notes) = (self.graph_options(py)?, Notes::new());
        kdiverse_io::account_for_attributes(&of_edges, &of_nodes, has_capacities, &options, &mut notes);
        warn(py, &notes)
    }

    /// A graph in memory, with the ids, names and lines in its attributes; and the attributes that served.
    fn attach_attributes(
        &self,
        plain: &Object<'_>,
        of_edges: &Frame,
        of_nodes: &Frame,
    ) -> PyResult<(Input, Vec<String>)> {
        let (py, mut notes) = (plain.py(), Notes::new());
        let graph = NamedGraph::from_parts(GraphParts::read(plain)?).or_raise(py)?;
        let (frames, options) = ([&*of_edges.inner, &*of_nodes.inner], self.graph_options(py)?);
        let (graph, used) =
            kdiverse_io::attach_attributes(graph, frames, &options, &mut notes).or_raise(py)?;
        warn(py, &notes).map(|()| (Input(Arc::new(Named::Graph(graph))), used))
    }
}

impl Request {
    fn file(&self, name: &str) -> Option<Source> {
        self.files.get(name.parse::<usize>().ok()?).cloned()
    }

    fn graph_options(&self, py: Python<'_>) -> PyResult<GraphOptions> {
        self.inner.graph_options(&|name| self.file(name)).or_raise(py)
    }
}
