//! Files and frames, read by the same code and with the same options as on the command line.

use std::path::PathBuf;
use std::sync::Arc;

use kdiverse_io::{
    GraphOptions, MarketOptions, NamedGraph, Notes, Source, TextOptions, read_graphs, read_lattice,
    read_market, read_poset, read_round,
};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::errors::{OrRaise, invalid, warn};
use crate::frame::Frame;
use crate::input::{Input, Named};
use crate::parts::graph_parts;
use crate::plain::Fields;
use crate::running::detached;

/// A frame, a name and the content, or a path.
#[derive(FromPyObject)]
pub(crate) enum File {
    Frame(Py<Frame>),
    Content(String, PyBackedBytes),
    Path(PathBuf),
}

impl From<File> for Source {
    fn from(file: File) -> Self {
        match file {
            File::Frame(frame) => frame.get().source(),
            File::Content(name, bytes) => Self::bytes(name, bytes.to_vec()),
            File::Path(path) => Self::path(path),
        }
    }
}

/// Reads a graph, a market, a round, a poset or a lattice.
#[pyfunction]
pub(crate) fn read(
    kind: &str,
    files: Vec<File>,
    options: &Bound<'_, PyDict>,
    threads: usize,
) -> PyResult<Input> {
    let (py, fields) = (options.py(), Fields(options));
    let (sources, text): (Vec<Source>, _) =
        (files.into_iter().map(Into::into).collect(), text_options(&fields)?);
    let named = match (kind, sources.first().cloned()) {
        ("graph", _) => {
            let options = graph_options(&fields)?.text(text);
            Named::Graph(detached(py, threads, move |_, notes| read_graphs(&sources, &options, notes))?)
        }
        ("market", _) => {
            let options = market_options(&fields)?.text(text);
            Named::Market(detached(py, threads, move |_, notes| read_market(&sources, &options, notes))?)
        }
        ("round", Some(source)) => {
            let options = market_options(&fields)?.text(text);
            Named::Market(detached(py, threads, move |_, notes| read_round(&source, &options, notes))?)
        }
        ("poset", Some(source)) => {
            Named::Poset(detached(py, threads, move |_, notes| read_poset(&source, &text, notes))?)
        }
        ("lattice", Some(source)) => {
            Named::Lattice(detached(py, threads, move |_, notes| read_lattice(&source, &text, notes))?)
        }
        _ => return Err(invalid(py, format!("cannot read a {kind} from these files"))),
    };
    Ok(Input(Arc::new(named)))
}

/// Reads a file of sources or sinks.
#[pyfunction]
pub(crate) fn read_names(file: File, options: &Bound<'_, PyDict>) -> PyResult<Vec<String>> {
    let text = text_options(&Fields(options))?;
    detached(options.py(), 1, move |_, notes| kdiverse_io::read_names(&file.into(), &text, notes))
}

/// Warns of the attributes of a graph in memory that are not used. Each comes with some of its values.
#[pyfunction]
pub(crate) fn account_for_attributes(
    of_edges: Vec<(String, Vec<String>)>,
    of_nodes: Vec<(String, Vec<String>)>,
    has_capacities: bool,
    options: &Bound<'_, PyDict>,
) -> PyResult<()> {
    let (fields, mut notes) = (Fields(options), Notes::new());
    let known = graph_options(&fields)?.text(text_options(&fields)?);
    kdiverse_io::account_for_attributes(&of_edges, &of_nodes, has_capacities, &known, &mut notes);
    warn(options.py(), &notes)
}

/// A graph in memory, with the ids, names and lines in its attributes; and the attributes that served.
#[pyfunction]
pub(crate) fn attach_attributes(
    plain: &Bound<'_, PyDict>,
    of_edges: &Frame,
    of_nodes: &Frame,
    options: &Bound<'_, PyDict>,
) -> PyResult<(Input, Vec<String>)> {
    let (py, fields, mut notes) = (options.py(), Fields(options), Notes::new());
    let graph = NamedGraph::from_parts(graph_parts(&Fields(plain))?).or_raise(py)?;
    let options = graph_options(&fields)?.text(text_options(&fields)?);
    let attached =
        kdiverse_io::attach_attributes(graph, [&of_edges.inner, &of_nodes.inner], &options, &mut notes);
    let (graph, used) = attached.or_raise(py)?;
    warn(py, &notes).map(|()| (Input(Arc::new(Named::Graph(graph))), used))
}

/// Refuses those of these flags that do not go together.
#[pyfunction]
pub(crate) fn refuse_clashes(py: Python<'_>, flags: Vec<String>) -> PyResult<()> {
    let given: Vec<_> = flags.iter().map(|flag| (flag.as_str(), true)).collect();
    kdiverse_io::refuse_clashes(&given).or_raise(py)
}

pub(crate) fn text_options(fields: &Fields<'_, '_>) -> PyResult<TextOptions> {
    let options = fields.apply::<_, String>(TextOptions::new(), "encoding", TextOptions::encoding)?;
    let options = fields.apply::<_, String>(options, "delimiter", TextOptions::delimiter)?;
    let options = fields.apply::<_, Vec<String>>(options, "ignore", TextOptions::ignore)?;
    let options = fields.apply::<_, Vec<String>>(options, "show", TextOptions::show)?;
    let options = fields.apply::<_, String>(options, "keep", TextOptions::keep)?;
    let options = fields.choose(options, "decimal", TextOptions::decimal)?;
    fields.apply(options, "header", TextOptions::header)
}

fn graph_options(fields: &Fields<'_, '_>) -> PyResult<GraphOptions> {
    let texts = [
        ("capacity", GraphOptions::capacity as fn(_, String) -> _),
        ("default_capacity", GraphOptions::default_capacity),
        ("vertex_cost", GraphOptions::vertex_cost),
        ("weight", GraphOptions::weight),
        ("crs", GraphOptions::crs),
    ];
    let options = texts
        .into_iter()
        .try_fold(GraphOptions::new(), |options, (key, set)| fields.apply(options, key, set))?;
    let listed = |key| fields.get::<Option<Vec<String>>>(key).map(Option::unwrap_or_default);
    let options = listed("only")?.iter().fold(options.sheets(listed("sheet")?), GraphOptions::only);
    let options = listed("except_")?.iter().fold(options, GraphOptions::except);
    let options = fields.choose(options, "input_format", GraphOptions::format)?;
    let options = fields.apply(options, "directed", GraphOptions::directed)?;
    let options = fields.apply(options, "unit", GraphOptions::unit)?;
    let options = fields.apply(options, "vertices", GraphOptions::presence_only)?;
    let options = fields.apply(options, "round", GraphOptions::round)?;
    let options = fields.apply(options, "nodes", |options, file: File| options.nodes(file.into()))?;
    fields.apply(options, "columns", |options, (from, to): (String, String)| options.columns(from, to))
}

fn market_options(fields: &Fields<'_, '_>) -> PyResult<MarketOptions> {
    let options = fields.choose(MarketOptions::new(), "input_format", MarketOptions::format)?;
    let options = fields.choose(options, "layout", MarketOptions::layout)?;
    let options = fields.choose(options, "score_rows", MarketOptions::score_rows)?;
    let options = fields.apply(options, "scores", MarketOptions::scores)?;
    let options = fields.apply(options, "skip_unknown", MarketOptions::skip_unknown)?;
    let options = fields.apply::<_, String>(options, "unacceptable", MarketOptions::unacceptable)?;
    let options = fields.apply::<_, Vec<String>>(options, "sheets", MarketOptions::sheets)?;
    let options = fields.apply::<_, String>(options, "priority", MarketOptions::priority)?;
    let options = fields.apply::<_, String>(options, "priority_rank", MarketOptions::priority_rank)?;
    let options = fields.apply::<_, Vec<String>>(options, "veto", MarketOptions::vetoes)?;
    let options = fields.apply::<_, String>(options, "split_by", MarketOptions::split_by)?;
    let options = fields.apply(options, "keep_last", MarketOptions::keep_last)?;
    let options = fields.choose(options, "unlisted", MarketOptions::unlisted)?;
    let options = fields.apply(options, "groups", |options, file: File| options.groups(file.into()))?;
    fields.apply(options, "capacities", |options, file: File| options.capacities(file.into()))
}
