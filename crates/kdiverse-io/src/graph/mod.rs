//! Graphs with names. Each format fills a [`draft::Draft`], which one step turns into a network.

mod attributed;
mod detect;
mod dimacs;
mod draft;
mod edge_table;
mod fast;
mod graphml;
mod header;
mod ids;
mod matrix_market;
mod metis;
mod node_link;
mod node_table;
mod options;
mod titles;
mod tntp;

use kdiverse::{Capacities, Network};
pub use options::{GraphFormat, GraphOptions};

use crate::names::{Match, Texts, cleaned, closest, folded};
use crate::table::{Loaded, Table};
use crate::wording::{listed, quoted};
use crate::{Error, Names, Notes, Result, Source};

/// A network, with the names and other facts that its file gave.
#[derive(Debug, Clone)]
pub struct NamedGraph {
    /// Edges keep their order in the file.
    pub(crate) network: Network,
    pub(crate) names: Names,
    /// One for each node, blank where it has none; or none at all.
    pub(crate) labels: Texts,
    /// Capacities are units of 10^-scale.
    pub(crate) scale: u32,
    pub(crate) sources: Vec<u32>,
    pub(crate) sinks: Vec<u32>,
    /// Nodes that carry no through traffic, in rising order.
    pub(crate) zones: Vec<u32>,
    /// Each node's x and y, or longitude and latitude.
    pub(crate) coordinates: Option<Vec<Option<[f64; 2]>>>,
    /// One for each node, with their scale.
    pub(crate) vertex_costs: Option<(Capacities, u32)>,
    /// One for each edge, with their scale.
    pub(crate) edge_weights: Option<(Vec<u64>, u32)>,
    /// Such as "undirected, as the file says".
    pub(crate) direction: String,
    /// Such as "capacities from the column "weight"".
    pub(crate) capacity_origin: String,
}

impl NamedGraph {
    /// A graph built in memory, whose capacities are whole numbers.
    pub(crate) fn plain(network: Network, names: Names) -> Self {
        Self {
            network,
            names,
            labels: Texts::default(),
            scale: 0,
            sources: Vec::new(),
            sinks: Vec::new(),
            zones: Vec::new(),
            coordinates: None,
            vertex_costs: None,
            edge_weights: None,
            direction: String::new(),
            capacity_origin: String::new(),
        }
    }

    /// The network. An edge's index is its position in the file, from 0.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The ids of the nodes.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// A node's label, if the file gives it one beside its id.
    pub fn label(&self, node: u32) -> Option<&str> {
        ((node as usize) < self.labels.len())
            .then(|| self.labels.get(node as usize))
            .filter(|label| !label.is_empty())
    }

    /// The network's capacities are the file's times ten to this power.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// The sources that the file names.
    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    /// The sinks that the file names.
    pub fn sinks(&self) -> &[u32] {
        &self.sinks
    }

    /// The nodes with these ids, or else with these labels.
    ///
    /// # Errors
    /// If a reference matches no node, or is a label that several nodes have.
    pub fn terminals<T: AsRef<str>>(&self, references: &[T], notes: &mut Notes) -> Result<Vec<u32>> {
        let labelled = std::cell::LazyCell::new(|| {
            let mut labelled: Vec<_> =
                self.labels.iter().map(folded).zip(0..).filter(|(key, _)| !key.is_empty()).collect();
            labelled.sort_unstable();
            labelled
        });
        let resolve = |reference: &T| {
            let key = folded(reference.as_ref());
            let alike = labelled[labelled.partition_point(|(other, _)| *other < key)..].iter();
            let alike: Vec<u32> =
                alike.take_while(|(other, _)| *other == key).map(|&(_, node)| node).collect();
            self.terminal(reference.as_ref(), &alike, notes)
        };
        references.iter().map(resolve).collect()
    }

    /// `alike` are the nodes whose labels match the reference at least loosely.
    fn terminal(&self, reference: &str, alike: &[u32], notes: &mut Notes) -> Result<u32> {
        let wanted = cleaned(reference);
        let exact: Vec<u32> =
            alike.iter().copied().filter(|&node| self.label(node) == Some(&wanted)).collect();
        let shown = quoted(reference);
        match (self.names.find(reference), &exact[..], alike) {
            (Match::Exact(node), &[other], _) if other != node => {
                let other = quoted(&self.names.get(other));
                notes.warn(format!(
                    "{shown} is taken as an id, but is also the label of the node {other}; for that node, give {other}"
                ));
                Ok(node)
            }
            (Match::Exact(node), ..) | (_, &[node], _) => Ok(node),
            (Match::Loose(_) | Match::Several(..), [], _) => self.names.resolve(reference, "node", notes),
            (.., &[node]) => {
                notes.note(format!(
                    "{shown} is taken to mean {}",
                    quoted(self.label(node).unwrap_or_default())
                ));
                Ok(node)
            }
            (.., []) => {
                let error = self.names.unmatched(reference, "node");
                Err(match closest(reference, self.labels.iter()) {
                    Some(label) => error.with_remedy(format!("did you mean {}?", quoted(label))),
                    None => error,
                })
            }
            _ => Err(Error::about(reference, format!("is the label of {} nodes", alike.len())).with_remedy(
                format!("give one of their ids: {}", listed(alike.iter().map(|&node| self.names.get(node)))),
            )),
        }
    }
}

/// Reads a graph in any of the formats of [`GraphFormat`].
///
/// ```
/// use kdiverse_io::{GraphOptions, Notes, Source, read_graph};
///
/// let source = Source::bytes("pipes.csv", b"From;To;Capacity\nwell;tank;1,5\ntank;town;2\n".to_vec());
/// let graph = read_graph(&source, &GraphOptions::new(), &mut Notes::new())?;
/// assert_eq!(graph.names().get(1), "tank");
/// assert_eq!((graph.network().capacity(0).value(), graph.scale()), (Some(15), 1));
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
///
/// # Errors
/// If the file cannot be read, is malformed or ambiguous, or is past a limit.
pub fn read_graph(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<NamedGraph> {
    if options.unit && options.capacity.is_some() {
        return Err(Error::input("--unit and --capacity contradict each other").with_remedy("pass only one"));
    }
    let mut draft = notes.about(&source.origin(), |notes| read_draft(source, options, notes))?;
    if let Some(nodes) = &options.nodes {
        notes.about(&nodes.origin(), |notes| node_table::apply(nodes, options, &mut draft, notes))?;
    }
    let origin = draft.origin.take().unwrap_or_else(|| source.origin());
    notes.about(&origin, |notes| draft.finish(options, notes))
}

fn read_draft(source: &Source, options: &GraphOptions, notes: &mut Notes) -> Result<draft::Draft> {
    let content = source.open()?;
    if let Some(draft) = notes.attempt(|notes| fast::read(&content, source, options, notes)) {
        return Ok(draft);
    }
    let loaded = Loaded::from_content(content, &options.text, notes)?;
    let Loaded::Text(text) = &loaded else {
        let table = loaded.table(source, options.sheet.as_deref(), &options.text, titles::is_title, notes)?;
        return notes.about(&table.origin, |notes| edge_table::read(&table, options, notes));
    };
    let format = options.format.map_or_else(|| detect::format(text, &source.ending()), Ok)?;
    if options.sheet.is_some() || format == GraphFormat::Xlsx {
        return Err(
            Error::input("this is text, not a workbook").with_remedy("leave out --sheet and --input-format")
        );
    }
    match format {
        GraphFormat::Dimacs => dimacs::read(text, options),
        GraphFormat::Gml => node_link::read_gml(text, options, notes),
        GraphFormat::GraphMl => graphml::read(text, options, notes),
        GraphFormat::Json => node_link::read_json(text, &source.ending(), options, notes),
        GraphFormat::Metis => metis::read(text, options),
        GraphFormat::MatrixMarket => matrix_market::read(text, options, notes),
        GraphFormat::Tntp => tntp::read(text, options, notes),
        _ => edge_table::read(&text_table(text, source, options)?, options, notes),
    }
}

fn text_table<'a>(text: &'a str, source: &Source, options: &GraphOptions) -> Result<Table<'a>> {
    let mut text_options = options.text.clone();
    text_options.delimiter = text_options.delimiter.or(match options.format {
        Some(GraphFormat::Tsv) => Some("tab".into()),
        Some(GraphFormat::EdgeList) => Some("space".into()),
        _ => None,
    });
    Table::of_text(text, source, &text_options, titles::is_title)
}
