//! A named graph, market, poset or lattice, and its plain form.
//!
//! Pickles hold that form, so its keys and their meanings are fixed: see `docs/python.md`.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use kdiverse::Capacity;
use kdiverse_io::{
    GraphParts, LatticeParts, NamedGraph, NamedLattice, NamedMarket, NamedPoset, Notes, PosetParts, SideParts,
};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::errors::{OrRaise, invalid, warn};
use crate::plain::{
    Fields, dict, names, packed_amounts, packed_flags, packed_indices, packed_weights, plain_names, words,
};

pub(crate) enum Named {
    Graph(NamedGraph),
    Market(NamedMarket),
    Poset(NamedPoset),
    Lattice(NamedLattice),
}

#[pyclass(frozen, module = "kdiverse._native")]
pub(crate) struct Input(pub Arc<Named>);

#[pymethods]
impl Input {
    #[new]
    fn new(plain: &Bound<'_, PyDict>) -> PyResult<Self> {
        let fields = Fields(plain);
        let named = match fields.get::<String>("kind")?.as_str() {
            "graph" => NamedGraph::from_parts(graph_parts(&fields)?).map(Named::Graph),
            "market" => {
                let sides = [side_parts(&fields.get("left")?)?, side_parts(&fields.get("right")?)?];
                NamedMarket::from_parts(sides).map(Named::Market)
            }
            "poset" => NamedPoset::from_parts(poset_parts(&fields)?).map(Named::Poset),
            "lattice" => NamedLattice::from_parts(lattice_parts(&fields)?).map(Named::Lattice),
            kind => return Err(invalid(plain.py(), format!("{kind} is not a kind of input"))),
        };
        Ok(Self(Arc::new(named.or_raise(plain.py())?)))
    }

    /// What the constructor takes.
    fn plain<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        Ok(match &*self.0 {
            Named::Graph(graph) => plain_graph(py, graph.to_parts())?,
            Named::Market(market) => {
                let [left, right] = market.to_parts().map(|side| plain_side(py, side));
                dict!(py, "kind" => "market", "left" => left?, "right" => right?)
            }
            Named::Poset(poset) => plain_poset(py, poset.to_parts())?,
            Named::Lattice(lattice) => plain_lattice(py, lattice.to_parts())?,
        })
    }

    /// A name from one table. Table 0 has the nodes, left agents, elements or orders; table 1 the
    /// right agents; and table `1 + order` that order's values.
    fn name(&self, table: usize, index: u32) -> PyResult<String> {
        let names = match (&*self.0, table) {
            (Named::Graph(graph), 0) => Some(graph.names()),
            (Named::Market(market), _) => market.names().get(table).copied(),
            (Named::Poset(poset), 0) => Some(poset.elements()),
            (Named::Lattice(lattice), 0) => Some(lattice.orders()),
            (Named::Lattice(lattice), _) => lattice.values().get(table - 1),
            _ => None,
        };
        let names = names.filter(|names| (index as usize) < names.len());
        names
            .map(|names| names.get(index).into_owned())
            .ok_or_else(|| PyIndexError::new_err("there is no such name"))
    }

    /// The nodes with these ids or labels.
    fn nodes(&self, py: Python<'_>, references: Vec<String>) -> PyResult<Vec<u32>> {
        let mut notes = Notes::new();
        let nodes = self.graph(py)?.terminals(&references, &mut notes).or_raise(py)?;
        warn(py, &notes).map(|()| nodes)
    }

    /// The tail and the head of each of these edges.
    fn ends(&self, keys: &Bound<'_, PyBytes>) -> PyResult<Vec<(u32, u32)>> {
        let network = self.graph(keys.py())?.network();
        let ends = |edge: u64| match edge < network.edge_count() as u64 {
            true => Ok(network.ends(edge as usize)),
            false => Err(invalid(keys.py(), format!("there is no edge at the index {edge}"))),
        };
        words(keys).map(u64::from_le_bytes).map(ends).collect()
    }

    /// For each two nodes, the edges that lead from the first to the second.
    fn edges_between(&self, py: Python<'_>, pairs: Vec<(u32, u32)>) -> PyResult<Vec<Vec<usize>>> {
        let network = self.graph(py)?.network();
        let mut found: HashMap<_, _> = pairs.iter().map(|&pair| (pair, Vec::new())).collect();
        for edge in (0..network.edge_count()).take_while(|_| !pairs.is_empty()) {
            let (tail, head) = network.ends(edge);
            let ways = 1 + usize::from(network.is_undirected(edge) && tail != head);
            for way in &[(tail, head), (head, tail)][..ways] {
                found.get_mut(way).into_iter().for_each(|edges| edges.push(edge));
            }
        }
        Ok(pairs.iter().map(|pair| found[pair].clone()).collect())
    }

    /// Two nodes between which an edge is written each way round, if there are any.
    fn doubled(&self, py: Python<'_>) -> PyResult<Option<(u32, u32)>> {
        let (network, mut seen) = (self.graph(py)?.network(), HashSet::new());
        let present = (0..network.edge_count()).filter(|&edge| network.capacity(edge) != Capacity::ZERO);
        let mut ends = present.map(|edge| network.ends(edge)).filter(|(tail, head)| tail != head);
        Ok(ends.find(|&(tail, head)| seen.insert((tail, head)) && seen.contains(&(head, tail))))
    }
}

impl Input {
    fn graph(&self, py: Python<'_>) -> PyResult<&NamedGraph> {
        let Named::Graph(graph) = &*self.0 else { return Err(invalid(py, "this is not a graph")) };
        Ok(graph)
    }
}

fn graph_parts(fields: &Fields<'_, '_>) -> PyResult<GraphParts> {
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
    Ok(parts)
}

fn plain_graph(py: Python<'_>, parts: GraphParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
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
    ))
}

fn side_parts(plain: &Bound<'_, PyDict>) -> PyResult<SideParts> {
    let fields = Fields(plain);
    let mut parts = SideParts::default();
    parts.title = fields.get("title")?;
    parts.names = fields.names("names")?;
    parts.starts = fields.indices("starts")?;
    parts.partners = fields.indices("partners")?;
    parts.tied = fields.flags("tied")?;
    parts.capacities = fields.indices("capacities")?;
    Ok(parts)
}

fn plain_side(py: Python<'_>, parts: SideParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "title" => parts.title,
        "names" => plain_names(py, &parts.names)?,
        "starts" => packed_indices(py, &parts.starts),
        "partners" => packed_indices(py, &parts.partners),
        "tied" => packed_flags(py, &parts.tied),
        "capacities" => packed_indices(py, &parts.capacities),
    ))
}

fn poset_parts(fields: &Fields<'_, '_>) -> PyResult<PosetParts> {
    let mut parts = PosetParts::default();
    parts.nodes = fields.names("nodes")?;
    parts.order = fields.get("order")?;
    parts.sets = fields.get("sets")?;
    parts.elements = fields.names("elements")?;
    parts.spans = fields.get("spans")?;
    parts.weights = fields.weights("weights")?;
    Ok(parts)
}

fn plain_poset(py: Python<'_>, parts: PosetParts) -> PyResult<Bound<'_, PyDict>> {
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

fn lattice_parts(fields: &Fields<'_, '_>) -> PyResult<LatticeParts> {
    let values = fields.get::<Vec<Bound<'_, PyAny>>>("values")?.iter().map(names).collect::<PyResult<_>>()?;
    let mut parts = LatticeParts::default();
    parts.orders = fields.names("orders")?;
    parts.values = values;
    parts.solutions = fields.get("solutions")?;
    Ok(parts)
}

fn plain_lattice(py: Python<'_>, parts: LatticeParts) -> PyResult<Bound<'_, PyDict>> {
    Ok(dict!(py,
        "kind" => "lattice",
        "orders" => plain_names(py, &parts.orders)?,
        "values" => parts.values.iter().map(|values| plain_names(py, values)).collect::<PyResult<Vec<_>>>()?,
        "solutions" => parts.solutions,
    ))
}
