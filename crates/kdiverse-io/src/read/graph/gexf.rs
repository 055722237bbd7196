//! GEXF, as Gephi and NetworkX write it. Edges are undirected and weigh 1 unless they say otherwise.

use foldhash::HashMap;
use quick_xml::events::BytesStart;

use super::GraphOptions;
use super::attributed::Collector;
use super::direction::Direction;
use super::draft::Draft;
use super::xml::{self, Item, Step, attribute, direction, required};
use crate::text::input::trim;
use crate::wording::shortened;
use crate::{Error, Notes, Result, limits};

/// What the format declares for the nodes, or for the edges.
#[derive(Default)]
struct Class {
    titles: HashMap<String, String>,
    defaults: Vec<(String, String)>,
}

struct State<'a> {
    collector: Collector<'a>,
    /// Of the nodes, and of the edges.
    classes: [Class; 2],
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

pub(super) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut state = State {
        collector: Collector::new(options).with_unit_weights(),
        classes: Default::default(),
        declares_edges: false,
        declared: String::new(),
        default: None,
        items: Vec::new(),
        depth: 0,
        is_undirected: None,
        is_dynamic: false,
    };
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
    let direction =
        if state.is_undirected.ok_or_else(not_gexf)? { Direction::Undirected } else { Direction::Directed };
    state.collector.finish(direction, notes)
}

impl State<'_> {
    fn open(&mut self, tag: &BytesStart<'_>, line: u32) -> Result<()> {
        self.depth += 1;
        match (tag.local_name().into_inner(), self.items.last_mut().map(|(_, item)| item)) {
            (name, _) if self.depth == 1 && name != "gexf" => return Err(not_gexf()),
            ("graph", _) if self.is_undirected.is_some() => return Err(xml::second_graph()),
            ("graph", _) => self.is_undirected = Some(direction(tag, "defaultedgetype")?.unwrap_or(true)),
            ("attributes", _) => self.declares_edges = attribute(tag, "class")?.as_deref() == Some("edge"),
            ("attribute", _) => {
                let id = required(tag, "id")?;
                self.declared = xml::short_name(attribute(tag, "title")?.as_ref().unwrap_or(&id));
                self.classes[usize::from(self.declares_edges)].titles.insert(id, self.declared.clone());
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
                let title = self.classes[usize::from(item.is_edge())].titles.get(&key);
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
            let defaults = &mut self.classes[usize::from(self.declares_edges)].defaults;
            defaults.push((self.declared.clone(), shortened(trim(&default)).into_owned()));
            limits::KEY_DEFAULTS.check(defaults.len())?;
        }
        let closed = self.items.pop_if(|(depth, _)| *depth == self.depth);
        self.depth -= 1;
        let Some((_, item)) = closed else { return Ok(()) };
        let defaults = self.classes[usize::from(item.is_edge())].defaults.iter();
        item.close(defaults.map(|(title, value)| (&**title, &**value)), &mut self.collector)
    }
}

fn is_time(key: &str) -> bool {
    ["start", "end", "timestamp"].iter().any(|word| key.starts_with(word))
}

fn not_gexf() -> Error {
    Error::input("this is not GEXF: it has no <gexf> with a <graph>")
        .with_remedy("export it again, or leave out --input-format")
}
