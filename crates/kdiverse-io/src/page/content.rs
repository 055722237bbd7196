//! What the files hold, as far as the page's controls need it: names to pick from, and a map.

use kdiverse::Preferences;
use serde::Serialize;

use crate::job::inputs::Model;
use crate::text::geometry::is_in_degrees;
use crate::{NamedGraph, NamedMarket, Names};

/// A map of more edges has only the nodes.
const MOST_EDGES: usize = 300_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Content {
    groups: Vec<Group>,
    barred_seats: u64,
    minimums: Vec<u32>,
    network: Option<Network>,
}

#[derive(Serialize)]
struct Group {
    noun: String,
    names: Vec<String>,
    capacities: Option<Vec<u32>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Network {
    edge_count: usize,
    labels: Vec<String>,
    places: Option<Vec<Option<f64>>>,
    is_in_degrees: bool,
    ends: Vec<u32>,
    link_names: Vec<String>,
    sources: Vec<u32>,
    sinks: Vec<u32>,
}

impl Content {
    pub fn of(model: &Model) -> Self {
        let groups = match model {
            Model::Graph(graph) => vec![Group::of("nodes", graph.names(), None)],
            Model::Market(market) | Model::Round(market) => {
                let (nouns, names, lists) = (market.plurals(), market.names(), market.preferences());
                [0, 1].map(|side| Group::of(&nouns[side], names[side], Some(lists[side]))).into()
            }
            Model::Poset(poset) => vec![Group::of("elements", poset.elements(), None)],
            Model::Lattice(lattice) => {
                let orders = lattice.orders().iter().zip(lattice.values());
                let values = orders.map(|(order, values)| Group::of(&order, values, None));
                [Group::of("orders", lattice.orders(), None)].into_iter().chain(values).collect()
            }
        };
        Self {
            groups,
            barred_seats: if let Model::Market(own) | Model::Round(own) = model {
                barred_seats(own)
            } else {
                0
            },
            minimums: if let Model::Round(round) = model {
                round.terms().minimums.clone()
            } else {
                Vec::new()
            },
            network: if let Model::Graph(graph) = model { Some(Network::of(graph)) } else { None },
        }
    }
}

/// How many of the seats cannot be filled, because of their supervisors' limits.
fn barred_seats(market: &NamedMarket) -> u64 {
    let (terms, [_, places]) = (market.terms(), market.preferences());
    let Some(groups) = terms.groups.as_ref().filter(|_| terms.periods.is_empty()) else { return 0 };
    let mut seats = vec![0u64; groups.capacities.len()];
    for (place, group) in (0..).zip(&terms.group_of) {
        group.iter().for_each(|&own| seats[own as usize] += u64::from(places.capacity(place)));
    }
    seats.iter().zip(&groups.capacities).map(|(seats, &limit)| seats.saturating_sub(limit.into())).sum()
}

impl Group {
    fn of(noun: &str, names: &Names, lists: Option<&Preferences>) -> Self {
        let capacities =
            |lists: &Preferences| (0..names.len() as u32).map(|own| lists.capacity(own)).collect();
        Self {
            noun: noun.into(),
            names: names.iter().map(Into::into).collect(),
            capacities: lists.map(capacities),
        }
    }
}

impl Network {
    fn of(graph: &NamedGraph) -> Self {
        let network = graph.network();
        let drawn = Some(network.edge_count()).filter(|&count| count <= MOST_EDGES).unwrap_or(0);
        let nodes = || 0..graph.names().len() as u32;
        let places = |node| graph.place(node).map_or([None; 2], |place| place.map(Some));
        Self {
            edge_count: network.edge_count(),
            labels: graph.labels.iter().map(Into::into).collect(),
            places: graph.makes_a_map().then(|| nodes().flat_map(places).collect()),
            is_in_degrees: graph.details.claims_degrees()
                && nodes().filter_map(|node| graph.place(node)).all(is_in_degrees),
            ends: (0..drawn).flat_map(|edge| <[u32; 2]>::from(network.ends(edge))).collect(),
            link_names: graph.details.names.iter().take(drawn).map(Into::into).collect(),
            sources: graph.sources().into(),
            sinks: graph.sinks().into(),
        }
    }
}
