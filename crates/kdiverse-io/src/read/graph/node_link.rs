//! Documents that list nodes and edges: GML, and the node-link JSON of NetworkX, D3 and Cytoscape.

use std::borrow::Cow;

use super::GraphOptions;
use super::attributed::Collector;
use super::direction::{Direction, direction_word, is_undirected};
use super::draft::Draft;
use crate::read::unused::{Field, Unused};
use crate::text::document::{self, Kind, Value};
use crate::text::number::whole;
use crate::{Error, Notes, Result, limits};

/// Mappings inside a node or edge whose entries count as its own.
const NESTED: [&str; 6] = ["data", "attributes", "metadata", "graphics", "position", "center"];
const TAILS: [&str; 2] = ["source", "from"];
const HEADS: [&str; 2] = ["target", "to"];
const EDGE_LISTS: [&str; 3] = ["edges", "links", "arcs"];
const NODE_LISTS: [&str; 2] = ["nodes", "vertices"];
/// A graph's own keys that are read, or that say nothing about its cuts.
const GRAPH_KEYS: [&str; 10] = [
    "directed",
    "multigraph",
    "graph",
    "elements",
    "options",
    "type",
    "name",
    "label",
    "node_default",
    "edge_default",
];

type Entry<'a> = (Value<'a>, Value<'a>);

/// NetworkX keeps the attributes of the nodes or edges that lack their own beside the graph's.
struct Defaults<'a> {
    of_nodes: Vec<(&'a str, &'a str)>,
    of_edges: Vec<(&'a str, &'a str)>,
}

impl<'a> Defaults<'a> {
    fn of(entries: &[Entry<'a>]) -> Result<Self> {
        let get = |key: &str| entries.iter().find(|(own, _)| own.text() == key).map(|&(_, value)| value);
        let under = |key| {
            let own = get(key).or_else(|| get("graph")?.get(&[key]));
            let defaults = own.map_or(Vec::new(), |values| attributes(values, &[]));
            limits::KEY_DEFAULTS.check(defaults.len())?;
            Ok::<_, Error>(defaults)
        };
        Ok(Self { of_nodes: under("node_default")?, of_edges: under("edge_default")? })
    }
}

/// Names the graph's own keys, other than those of the lists that were read.
fn report_keys(entries: &[Entry<'_>], lists: &[Option<&str>], options: &GraphOptions, notes: &mut Notes) {
    let (mut fields, mut is_read) = (Vec::new(), vec![false; lists.len()]);
    for (key, _) in entries {
        let is = |name: &str| key.text().eq_ignore_ascii_case(name);
        let list = lists.iter().position(|list| list.is_some_and(is));
        let is_first = list.is_some_and(|list| !std::mem::replace(&mut is_read[list], true));
        if !is_first && !GRAPH_KEYS.into_iter().any(is) && !options.text.ignores(key.text()) {
            fields.push(Field::titled(key.text()));
        }
    }
    let concern =
        |field: &Field| field.says(&EDGE_LISTS).then(|| "may hold more edges; put all in one list".into());
    Unused::new("key", fields).report(concern, notes);
}

pub(super) fn read_gml(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let document = document::parse_gml(text)?;
    let mut graphs = document.root().entries().filter(|(key, _)| key.text().eq_ignore_ascii_case("graph"));
    let (_, graph) = graphs.next().ok_or_else(|| {
        Error::input("there is no \"graph [ ... ]\" in this GML")
            .with_remedy("if it is another format, pass --input-format")
    })?;
    if let Some((second, _)) = graphs.next() {
        return Err(Error::input("a second graph starts here")
            .at(second.line())
            .with_remedy("keep one in each file"));
    }
    let is_item = |key: &str| key.eq_ignore_ascii_case("edge") || key.eq_ignore_ascii_case("node");
    let own: Vec<_> = graph.entries().filter(|(key, _)| !is_item(key.text())).collect();
    let (mut collector, defaults) = (Collector::new(options), Defaults::of(&own)?);
    report_keys(&own, &[], options, notes);
    for (key, item) in graph.expect(Kind::Map, "a list in brackets")?.entries() {
        if key.text().eq_ignore_ascii_case("node") {
            collector.node(
                &id(required(item, &["id", "name", "label"])?)?,
                key.line(),
                &attributes(item, &defaults.of_nodes),
            )?;
        } else if key.text().eq_ignore_ascii_case("edge") {
            add_edge(&mut collector, item, &defaults, options, &id)?;
        }
    }
    // The specification makes a graph undirected unless it says otherwise.
    collector.finish(direction(graph, options)?.unwrap_or(Direction::Undirected), notes)
}

pub(super) fn read_json(root: Value<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let edges_of = |graph: Value<'_>| graph.get(&EDGE_LISTS).is_some();
    let graph = [Some(root), root.get(&["graph"]), root.get(&["elements"])]
        .into_iter()
        .flatten()
        .find(|&graph| edges_of(graph));
    let (nodes, edges) = match graph.and_then(|graph| Some((graph.get(&NODE_LISTS), graph.get(&EDGE_LISTS)?)))
    {
        Some((nodes, edges)) => (nodes, edges.expect(Kind::List, "a list of edges")?),
        None if root.kind() == Kind::List => (None, root),
        None => {
            return Err(Error::input("there is no list of \"edges\" or \"links\" in this document")
                .with_remedy("write node-link JSON: {\"nodes\": [{\"id\": ...}], \"edges\": [{\"source\": ..., \"target\": ...}]}"));
        }
    };
    let own: Vec<_> = graph.unwrap_or(root).entries().collect();
    let (mut collector, defaults) = (Collector::new(options), Defaults::of(&own)?);
    if let Some(graph) = graph {
        let present = |keys: &[&'static str]| keys.iter().copied().find(|key| graph.get(&[key]).is_some());
        report_keys(&own, &[present(&EDGE_LISTS), present(&NODE_LISTS)], options, notes);
    }
    let ids = nodes.map_or(Ok(Vec::new()), |nodes| add_nodes(&mut collector, nodes, &defaults))?;
    let is_positional = refers_by_position(&ids, edges);
    if is_positional {
        notes.note("the edges give nodes by their position in the list of nodes, from 0");
    }
    let end = |value: Value<'_>| -> Result<String> {
        let text = id(value)?;
        let placed =
            whole(&text).filter(|_| is_positional).and_then(|place| ids.get(usize::try_from(place).ok()?));
        Ok(placed.map_or(text, Cow::clone).into_owned())
    };
    for edge in edges.items() {
        add_edge(&mut collector, edge, &defaults, options, &|value| {
            if is_positional { end(value).map(Cow::Owned) } else { id(value) }
        })?;
    }
    let stated = [graph, Some(root), root.get(&["options"])].into_iter().flatten();
    let stated = stated.filter_map(|holder| direction(holder, options).transpose()).next().transpose()?;
    collector.finish(stated.unwrap_or_default(), notes)
}

/// Adds a list of nodes, or a mapping from ids to attributes, and gives their ids.
fn add_nodes<'a>(
    collector: &mut Collector<'_>,
    nodes: Value<'a>,
    defaults: &Defaults<'a>,
) -> Result<Vec<Cow<'a, str>>> {
    let mut ids = Vec::new();
    let mut add = |name: Cow<'a, str>, node: Value<'a>| {
        collector.node(&name, node.line(), &attributes(node, &defaults.of_nodes)).map(|()| ids.push(name))
    };
    if nodes.kind() == Kind::Map {
        nodes.entries().try_for_each(|(key, node)| add(id(key)?, node))?;
    } else {
        for (place, node) in nodes.expect(Kind::List, "a list of nodes")?.items().enumerate() {
            let own = if node.kind() == Kind::Map { field(node, &["id", "key", "name"]) } else { Some(node) };
            add(own.map_or(Ok(place.to_string().into()), id)?, node)?;
        }
    }
    Ok(ids)
}

/// D3 and early NetworkX number the ends even though the nodes have names.
fn refers_by_position(ids: &[Cow<'_, str>], edges: Value<'_>) -> bool {
    let is_place = |end: Option<Value<'_>>| {
        end.and_then(|end| whole(end.text())).is_some_and(|place| place < ids.len() as u64)
    };
    !ids.is_empty()
        && ids.iter().all(|id| whole(id).is_none())
        && edges.items().next().is_some()
        && edges.items().all(|edge| is_place(field(edge, &TAILS)) && is_place(field(edge, &HEADS)))
}

fn add_edge<'a>(
    collector: &mut Collector<'_>,
    edge: Value<'a>,
    defaults: &Defaults<'a>,
    options: &GraphOptions,
    end: &dyn Fn(Value<'a>) -> Result<Cow<'a, str>>,
) -> Result<()> {
    if edge.kind() == Kind::List {
        let (tail, head, attributes) = match edge.items().take(4).collect::<Vec<_>>()[..] {
            [tail, head] => (tail, head, defaults.of_edges.clone()),
            [tail, head, data] if data.kind() == Kind::Map => {
                (tail, head, attributes(data, &defaults.of_edges))
            }
            [tail, head, value] => (tail, head, vec![("capacity", value.cell())]),
            _ => {
                return Err(
                    Error::input("expected an edge as [from, to] or [from, to, capacity]").at(edge.line())
                );
            }
        };
        return collector.edge(&end(tail)?, &end(head)?, edge.line(), None, &attributes);
    }
    let (tail, head) = match &options.columns {
        Some((from, to)) => (required(edge, &[from])?, required(edge, &[to])?),
        None => (required(edge, &TAILS)?, required(edge, &HEADS)?),
    };
    let undirected = direction(edge, options)?.map(|own| matches!(own, Direction::Undirected));
    let is_named = |key: &str| {
        options
            .columns
            .as_ref()
            .is_some_and(|(from, to)| from.eq_ignore_ascii_case(key) || to.eq_ignore_ascii_case(key))
    };
    let is_end = |key: &str| {
        [TAILS, HEADS].as_flattened().iter().any(|end| end.eq_ignore_ascii_case(key)) || is_named(key)
    };
    let mut attributes = attributes(edge, &defaults.of_edges);
    attributes.retain(|&(key, value)| {
        let is_direction = key.eq_ignore_ascii_case("type") && direction_word(value).is_some();
        !is_direction && !is_end(key)
    });
    collector.edge(&end(tail)?, &end(head)?, edge.line(), undirected, &attributes)
}

fn direction(holder: Value<'_>, options: &GraphOptions) -> Result<Option<Direction>> {
    let worded = || {
        holder.get(&["type"]).filter(|kind| {
            direction_word(kind.text()).is_some() || kind.text().to_lowercase().ends_with("directed")
        })
    };
    let Some(flag) = holder.get(&["directed"]).or_else(worded).filter(|flag| flag.kind() != Kind::Null)
    else {
        return Ok(None);
    };
    match is_undirected(flag.cell()) {
        Ok(undirected) => Ok(Some(if undirected { Direction::Undirected } else { Direction::Directed })),
        Err(_) if options.directed.is_some() => Ok(None),
        Err(error) => Err(error.at(flag.line())),
    }
}

fn field<'a>(item: Value<'a>, keys: &[&str]) -> Option<Value<'a>> {
    item.get(keys).or_else(|| item.get(&["data"])?.get(keys))
}

fn required<'a>(item: Value<'a>, keys: &[&str]) -> Result<Value<'a>> {
    field(item, keys).ok_or_else(|| {
        Error::input(format!("this entry has no \"{}\"", keys[0])).at(item.line()).with_remedy(
            "give each node an id, and each edge a source and a target; --columns names other keys",
        )
    })
}

/// An id. NetworkX writes a tuple as a list, and D3 may put the whole node in place of its id.
fn id(value: Value<'_>) -> Result<Cow<'_, str>> {
    match value.kind() {
        Kind::List => {
            let parts: Result<Vec<_>> = value.items().map(Value::name).collect();
            Ok(format!("({})", parts?.join(", ")).into())
        }
        _ => value.get(&["id"]).unwrap_or(value).name().map(Cow::Borrowed),
    }
}

fn attributes<'a>(item: Value<'a>, defaults: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
    let nested =
        item.entries().filter(|(key, _)| NESTED.contains(&key.text())).flat_map(|(_, inner)| inner.entries());
    let mut attributes = Vec::new();
    for (key, value) in item.entries().chain(nested) {
        if key.text() == "pos" && value.kind() == Kind::List {
            attributes.extend(["x", "y"].into_iter().zip(value.items().map(Value::cell)));
        } else {
            attributes.push((key.text(), value.cell()));
        }
    }
    for &(key, value) in defaults {
        if attributes.iter().all(|&(own, _)| own != key) {
            attributes.push((key, value));
        }
    }
    attributes
}
