//! Inputs in their plain form. Pickles hold it, so its keys and their meanings are fixed: see `docs/python.md`.

use kdiverse_io::{DetailParts, GraphParts, LatticeParts, PosetParts, SideParts, Terms};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::plain::{
    Fields, dict, names, packed_amounts, packed_flags, packed_indices, packed_weights, plain_names,
};

pub(crate) fn graph_parts(fields: &Fields<'_, '_>) -> PyResult<GraphParts> {
    let listed = |key| fields.get::<Option<Vec<u32>>>(key).map(Option::unwrap_or_default);
    let mut parts = GraphParts::default();
    parts.names = fields.names("names")?;
    parts.labels = fields.get::<Option<_>>("labels")?.unwrap_or_default();
    parts.tails = fields.indices("tails")?;
    parts.heads = fields.indices("heads")?;
    parts.undirected = fields.flags("undirected")?;
    parts.capacities = fields.amounts("capacities")?.unwrap_or_default();
    parts.edge_weights = fields.weights("edge_weights")?;
    parts.vertex_costs = fields.amounts("vertex_costs")?;
    parts.coordinates = fields.get("coordinates")?;
    parts.sources = listed("sources")?;
    parts.sinks = listed("sinks")?;
    parts.zones = listed("zones")?;
    parts.direction = fields.get("direction")?;
    parts.capacity_origin = fields.get("capacity_origin")?;
    if let Some(details) = fields.get::<Option<Bound<'_, PyDict>>>("details")? {
        parts.details = detail_parts(&Fields(&details))?;
    }
    Ok(parts)
}

fn detail_parts(fields: &Fields<'_, '_>) -> PyResult<DetailParts> {
    let mut parts = DetailParts::default();
    parts.ids = fields.get("ids")?;
    parts.names = fields.get("names")?;
    parts.indices = fields.indices("indices")?;
    parts.files = fields.get("files")?;
    parts.shown = fields.get("shown")?;
    parts.lines = fields.get("lines")?;
    parts.crs = fields.get("crs")?;
    parts.is_joined_by_place = fields.get("joined_by_place")?;
    parts.selection = fields.get("selection")?;
    Ok(parts)
}

fn plain_details(py: Python<'_>, parts: DetailParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "ids" => parts.ids,
        "names" => parts.names,
        "indices" => packed_indices(py, &parts.indices),
        "files" => parts.files,
        "shown" => parts.shown,
        "lines" => parts.lines,
        "crs" => parts.crs,
        "joined_by_place" => parts.is_joined_by_place,
        "selection" => parts.selection,
    ))
}

pub(crate) fn plain_graph(py: Python<'_>, parts: GraphParts) -> PyResult<Bound<'_, PyDict>> {
    let plain = dict!(py,
        "kind" => "graph",
        "names" => plain_names(py, &parts.names)?,
        "labels" => parts.labels,
        "tails" => packed_indices(py, &parts.tails),
        "heads" => packed_indices(py, &parts.heads),
        "undirected" => packed_flags(py, &parts.undirected),
        "capacities" => packed_amounts(py, &parts.capacities),
        "edge_weights" => parts.edge_weights.map(|weights| packed_weights(py, &weights)),
        "vertex_costs" => parts.vertex_costs.map(|costs| packed_amounts(py, &costs)),
        "coordinates" => parts.coordinates,
        "sources" => parts.sources,
        "sinks" => parts.sinks,
        "zones" => parts.zones,
        "direction" => parts.direction,
        "capacity_origin" => parts.capacity_origin,
    );
    if parts.details != DetailParts::default() {
        plain.set_item("details", plain_details(py, parts.details)?)?;
    }
    Ok(plain)
}

pub(crate) fn side_parts(plain: &Bound<'_, PyDict>) -> PyResult<SideParts> {
    let fields = Fields(plain);
    let mut parts = SideParts::default();
    parts.title = fields.get("title")?;
    parts.names = fields.names("names")?;
    parts.starts = fields.indices("starts")?;
    parts.partners = fields.indices("partners")?;
    parts.tied = fields.flags("tied")?;
    parts.capacities = fields.indices("capacities")?;
    parts.shown = fields.get::<Option<_>>("shown")?.unwrap_or_default();
    Ok(parts)
}

pub(crate) fn plain_side(py: Python<'_>, parts: SideParts) -> PyResult<Bound<'_, PyDict>> {
    let plain = dict!(py,
        "title" => parts.title,
        "names" => plain_names(py, &parts.names)?,
        "starts" => packed_indices(py, &parts.starts),
        "partners" => packed_indices(py, &parts.partners),
        "tied" => packed_flags(py, &parts.tied),
        "capacities" => packed_indices(py, &parts.capacities),
    );
    if !parts.shown.is_empty() {
        plain.set_item("shown", parts.shown)?;
    }
    Ok(plain)
}

pub(crate) fn terms(plain: &Bound<'_, PyDict>) -> PyResult<Terms> {
    let fields = Fields(plain);
    let mut terms = Terms::default();
    terms.is_one_sided = fields.get("one_sided")?;
    terms.scores = fields.get("scores")?;
    terms.minimums = fields.indices("minimums")?;
    terms.groups = fields.get::<Option<Bound<'_, PyDict>>>("groups")?.as_ref().map(side_parts).transpose()?;
    terms.group_of = fields.get("group_of")?;
    terms.groups_rank = fields.get("groups_rank")?;
    terms.priority = fields.get("priority")?;
    terms.vetoes = fields.get("vetoes")?;
    terms.veto_fields = fields.get("veto_fields")?;
    terms.unlisted_last = fields.get("unlisted_last")?;
    Ok(terms)
}

pub(crate) fn plain_terms(py: Python<'_>, terms: Terms) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "one_sided" => terms.is_one_sided,
        "scores" => terms.scores,
        "minimums" => packed_indices(py, &terms.minimums),
        "groups" => terms.groups.map(|groups| plain_side(py, groups)).transpose()?,
        "group_of" => terms.group_of,
        "groups_rank" => terms.groups_rank,
        "priority" => terms.priority,
        "vetoes" => terms.vetoes,
        "veto_fields" => terms.veto_fields,
        "unlisted_last" => terms.unlisted_last,
    ))
}

pub(crate) fn poset_parts(fields: &Fields<'_, '_>) -> PyResult<PosetParts> {
    let mut parts = PosetParts::default();
    parts.nodes = fields.names("nodes")?;
    parts.order = fields.get("order")?;
    parts.sets = fields.get("sets")?;
    parts.elements = fields.names("elements")?;
    parts.spans = fields.get("spans")?;
    parts.weights = fields.weights("weights")?;
    Ok(parts)
}

pub(crate) fn plain_poset(py: Python<'_>, parts: PosetParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "kind" => "poset",
        "nodes" => plain_names(py, &parts.nodes)?,
        "order" => parts.order,
        "sets" => parts.sets,
        "elements" => plain_names(py, &parts.elements)?,
        "spans" => parts.spans,
        "weights" => parts.weights.map(|weights| packed_weights(py, &weights)),
    ))
}

pub(crate) fn lattice_parts(fields: &Fields<'_, '_>) -> PyResult<LatticeParts> {
    let values = fields.get::<Vec<Bound<'_, PyAny>>>("values")?.iter().map(names).collect::<PyResult<_>>()?;
    let mut parts = LatticeParts::default();
    parts.orders = fields.names("orders")?;
    parts.values = values;
    parts.solutions = fields.get("solutions")?;
    Ok(parts)
}

pub(crate) fn plain_lattice(py: Python<'_>, parts: LatticeParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "kind" => "lattice",
        "orders" => plain_names(py, &parts.orders)?,
        "values" => parts.values.iter().map(|values| plain_names(py, values)).collect::<PyResult<Vec<_>>>()?,
        "solutions" => parts.solutions,
    ))
}
