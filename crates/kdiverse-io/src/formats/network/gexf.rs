//! GEXF, as Gephi and NetworkX write it. Edges are undirected and weigh 1 unless they say otherwise.

use foldhash::HashMap;
use quick_xml::events::BytesStart;

use super::collector::{Collector, second_graph};
use super::xml::{self, Item, Step, attribute, direction, required};
use crate::load::network::{Direction, Draft};
use crate::sentence::say;
use crate::sniff::network::edges::Conventions;
use crate::text::input::trim;
use crate::wording::shortened;
use crate::{Error, GraphOptions, Notes, Result};

#[derive(Default)]
struct State {
    collector: Collector<'static>,
    /// The attributes' titles by their ids: of the nodes, and of the edges.
    titles: [HashMap<String, String>; 2],
    declares_edges: bool,
    /// The title of the attribute that was declared last.
    declared: String,
    /// The text of the open `default`.
    default: Option<String>,
    /// The open nodes and edges, each after its depth.
    items: Vec<(usize, Item)>,
    depth: usize,
    is_undirected: Option<bool>,
    is_dynamic: bool,
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut state = State::default();
    xml::walk(text, |step, line| match step {
        Step::Open(tag) => state.open(tag, line),
        Step::Close => state.close(),
        Step::Text(text) => {
            state.default.iter_mut().for_each(|default| default.push_str(text));
            Ok(())
        }
    })?;
    if state.is_dynamic {
        notes.warn("some nodes or edges exist only at certain times, and all count here; for one moment, export it from Gephi");
    }
    state.collector.edges.fill_gaps("weight", "1")?;
    let direction = Direction::all(state.is_undirected.ok_or_else(not_gexf)?);
    Ok(state.collector.finish(direction, Conventions::NONE, options, notes)?.0)
}

impl State {
    fn open(&mut self, tag: &BytesStart<'_>, line: u32) -> Result<()> {
        self.depth += 1;
        match (tag.local_name().into_inner(), self.items.last_mut().map(|(_, item)| item)) {
            (name, _) if self.depth == 1 && name != "gexf" => return Err(not_gexf()),
            ("graph", _) if self.is_undirected.is_some() => return Err(second_graph()),
            ("graph", _) => self.is_undirected = Some(direction(tag, "defaultedgetype")?.unwrap_or(true)),
            ("attributes", _) => self.declares_edges = attribute(tag, "class")?.as_deref() == Some("edge"),
            ("attribute", _) => {
                let id = required(tag, "id")?;
                self.declared = xml::short_name(attribute(tag, "title")?.as_ref().unwrap_or(&id));
                self.titles[usize::from(self.declares_edges)].insert(id, self.declared.clone());
            }
            ("default", None) => self.default = Some(String::new()),
            ("node" | "edge", _) => {
                let mut item = Item::open(tag, line)?;
                if item.is_edge() {
                    item.undirected = direction(tag, "type")?;
                }
                item.take(tag, if item.is_edge() { &["id", "label", "weight", "kind"] } else { &["label"] })?;
                self.is_dynamic |= [" start", " end", " timestamp"].iter().any(|key| tag.contains(key))
                    && tag.attributes().flatten().any(|own| is_time(own.key.into_inner()));
                self.items.push((self.depth, item));
            }
            ("attvalue", Some(item)) => {
                // The first version says id.
                let key = attribute(tag, "id")?.map_or_else(|| required(tag, "for"), Ok)?;
                let title = self.titles[usize::from(item.is_edge())].get(&key);
                item.attributes
                    .push((title.cloned().unwrap_or(key), attribute(tag, "value")?.unwrap_or_default()));
            }
            ("position", Some(item)) => item.take(tag, &["x", "y"])?,
            ("spell" | "slice", _) => self.is_dynamic = true,
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        if let Some(default) = self.default.take() {
            let records =
                if self.declares_edges { &mut self.collector.edges } else { &mut self.collector.nodes };
            records.set_default(&self.declared, &shortened(trim(&default)))?;
        }
        let closed = self.items.pop_if(|(depth, _)| *depth == self.depth);
        self.depth -= 1;
        closed.map_or(Ok(()), |(_, item)| item.close(&mut self.collector))
    }
}

fn is_time(key: &str) -> bool {
    ["start", "end", "timestamp"].iter().any(|word| key.starts_with(word))
}

fn not_gexf() -> Error {
    Error::input("this is not GEXF: it has no <gexf> with a <graph>")
        .with_remedy(say!("export it again, or leave out [!--input-format]"))
}
