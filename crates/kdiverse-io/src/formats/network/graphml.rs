//! GraphML. Values are read as text whatever type their key declares, since OSMnx calls all of them strings.

use foldhash::{HashMap, HashSet};
use quick_xml::events::BytesStart;

use super::collector::{Collector, second_graph};
use super::xml::{self, Item, Step, attribute, direction};
use crate::load::network::{Direction, Draft};
use crate::model::system_name;
use crate::sniff::network::edges::Conventions;
use crate::sniff::network::titles::id_rank;
use crate::text::input::trim;
use crate::text::strings::Texts;
use crate::text::table::SAMPLE_ROWS;
use crate::wording::shortened;
use crate::{Error, GraphOptions, Notes, Result, Role};

#[derive(Default)]
struct State {
    collector: Collector<'static>,
    /// The attributes' titles by their keys' ids: of the nodes, of the edges, and of anything.
    titles: [HashMap<String, String>; 3],
    /// The title of the key that was declared last, and what it is for.
    declared: (String, String),
    items: Vec<Item>,
    /// The open elements, outermost first.
    path: Vec<Element>,
    /// The text of the open `data` or `default`.
    value: String,
    /// What each open `graph` says about direction.
    edge_defaults: Vec<Option<bool>>,
    outer_default: Option<Option<bool>>,
    /// Whether a key gives the edges ids, which count before those of the XML.
    has_own_ids: bool,
    /// The reference system that OSMnx names.
    system: Option<String>,
}

#[derive(PartialEq)]
enum Element {
    Graph,
    Item,
    /// With the name of its attribute.
    Data(String),
    Default,
    /// yEd's label, deep inside a `data`.
    Label,
    Other,
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut state = State::default();
    xml::walk(text, |step, line| state.take(step, line))?;
    let direction =
        state.outer_default.ok_or_else(not_graphml)?.map_or_else(Direction::default, Direction::all);
    let (mut draft, reading) = state.collector.finish(direction, Conventions::NONE, options, notes)?;
    let details = &mut draft.carried.details;
    // NetworkX writes a multigraph's keys as ids.
    let first_ids: HashSet<_> = details.ids.iter().take(SAMPLE_ROWS).collect();
    if !state.has_own_ids
        && reading.title(reading.column(Role::Id)) == "id"
        && first_ids.len() < details.ids.len().min(SAMPLE_ROWS)
    {
        details.ids = Texts::default();
    }
    details.system = state.system.or(details.system.take());
    Ok(draft)
}

impl State {
    fn take(&mut self, step: Step<'_>, line: u32) -> Result<()> {
        match (step, self.path.last()) {
            (Step::Open(tag), _) => self.open(tag, line).map(|element| self.path.push(element))?,
            (Step::Close, _) => self.close()?,
            (Step::Text(text), Some(Element::Data(_) | Element::Default | Element::Label)) => {
                self.value.push_str(text)
            }
            (Step::Text(_), _) => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart<'_>, line: u32) -> Result<Element> {
        let name = tag.local_name().into_inner();
        let required = |key: &str| xml::required(tag, key);
        if self.path.iter().any(|element| matches!(element, Element::Data(_))) {
            return self.open_within_data(name, tag);
        }
        self.value.clear();
        Ok(match name {
            _ if self.path.is_empty() && name != "graphml" => return Err(not_graphml()),
            "key" => {
                let id = required("id")?;
                let name = xml::short_name(attribute(tag, "attr.name")?.as_ref().unwrap_or(&id));
                let domain = attribute(tag, "for")?.unwrap_or_else(|| "all".into());
                let own = ["node", "edge"].iter().position(|&own| own == domain);
                for place in own.into_iter().chain([2]) {
                    self.titles[place].insert(id.clone(), name.clone());
                }
                self.has_own_ids |= domain != "node" && id_rank(&name).is_some();
                self.declared = (name, domain);
                Element::Other
            }
            "default" => Element::Default,
            "graph" if self.edge_defaults.is_empty() && self.outer_default.is_some() => {
                return Err(second_graph());
            }
            "graph" => {
                let default = direction(tag, "edgedefault")?;
                self.outer_default.get_or_insert(default);
                self.edge_defaults.push(default);
                Element::Graph
            }
            "node" | "edge" => {
                let mut item = Item::open(tag, line)?;
                if item.is_edge() {
                    item.undirected =
                        direction(tag, "directed")?.or(self.edge_defaults.last().copied().flatten());
                    item.take(tag, if self.has_own_ids { &[] } else { &["id"] })?;
                }
                self.items.push(item);
                Element::Item
            }
            "hyperedge" => {
                return Err(Error::input("hyperedges are not read")
                    .with_remedy("replace each by a node with an edge to every end"));
            }
            "data" => {
                let id = required("key")?;
                let own = usize::from(self.items.last().is_some_and(Item::is_edge));
                Element::Data(self.titles[own].get(&id).or(self.titles[2].get(&id)).cloned().unwrap_or(id))
            }
            _ => Element::Other,
        })
    }

    /// yEd keeps a node's label and place in elements of its own.
    fn open_within_data(&mut self, name: &str, tag: &BytesStart<'_>) -> Result<Element> {
        if let ("Geometry", Some(item)) = (name, self.items.last_mut()) {
            item.take(tag, &["x", "y"])?;
        }
        if name != "NodeLabel" {
            return Ok(Element::Other);
        }
        self.value.clear();
        Ok(Element::Label)
    }

    fn close(&mut self) -> Result<()> {
        match (self.path.pop(), self.items.last_mut()) {
            (Some(Element::Graph), _) => _ = self.edge_defaults.pop(),
            (Some(Element::Label), Some(item)) => {
                item.attributes.push(("label".into(), std::mem::take(&mut self.value)))
            }
            (Some(Element::Data(name)), Some(item)) if self.path.last() == Some(&Element::Item) => {
                item.attributes.push((name, std::mem::take(&mut self.value)));
            }
            (Some(Element::Data(name)), None) if name == "crs" => {
                self.system = Some(system_name(&self.value))
            }
            (Some(Element::Default), _) => {
                let ((title, domain), Collector { edges, nodes, .. }) = (&self.declared, &mut self.collector);
                for (own, records) in [("edge", edges), ("node", nodes)] {
                    if domain == own || domain == "all" {
                        records.set_default(title, &shortened(trim(&self.value)))?;
                    }
                }
            }
            (Some(Element::Item), _) => {
                self.items.pop().map_or(Ok(()), |item| item.close(&mut self.collector))?
            }
            _ => {}
        }
        Ok(())
    }
}

fn not_graphml() -> Error {
    Error::input("this is not GraphML: it has no <graphml> with a <graph>")
        .with_remedy("export the graph as GraphML, GML or CSV; if this is a web page, download the raw file")
}
