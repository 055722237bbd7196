//! Several files as one network.

use std::path::Path;

use kdiverse::{Capacities, Network};

use super::amounts::{times, too_long};
use super::direction::UNSTATED;
use super::draft::Part;
use super::ends::{Ends, interned};
use super::selection::Tally;
use crate::error::{Origin, refused_by_core};
use crate::model::{Attribute, Details, LONGITUDE_LATITUDE, system_title};
use crate::sentence::say;
use crate::text::geometry::is_in_degrees;
use crate::text::strings::{Interner, Texts};
use crate::{Error, GraphOptions, NamedGraph, Names, Notes, Result, Source, limits};

/// A file or a sheet that is given twice would double its capacities.
pub(crate) fn refuse_repeats(sources: &[Source], parts: &[Part]) -> Result<()> {
    let (mut paths, mut sheets) = (foldhash::HashSet::default(), foldhash::HashSet::default());
    let is_again = |source: &&Source| {
        source.as_path().and_then(|path| path.canonicalize().ok()).is_some_and(|path| !paths.insert(path))
    };
    let mut on_sheets =
        parts.iter().filter_map(|part| Some((&part.origin.file, part.origin.sheet.as_deref()?)));
    let sheet = on_sheets.find(|&own| !sheets.insert(own)).map(|(_, sheet)| sheet);
    match sources.iter().find(is_again).map(Source::name).or(sheet) {
        Some(name) => Err(Error::about(name, "is given twice").with_remedy("name each file or sheet once")),
        None => Ok(()),
    }
}

pub(crate) fn joined(mut parts: Vec<Part>, options: &GraphOptions, notes: &mut Notes) -> Result<Part> {
    if parts.len() < 2 {
        return parts.pop().ok_or_else(|| Error::input("no file is given"));
    }
    refuse_misfits(&parts, options)?;
    compare_systems(&parts, options, notes)?;
    let is_two_way =
        |part: &Part| (0..part.graph.network.edge_count()).all(|edge| part.graph.network.is_undirected(edge));
    if let Some(part) =
        parts.iter().find(|part| part.graph.direction == UNSTATED).filter(|_| parts.iter().any(is_two_way))
    {
        notes.doubt(say!(
            "the edges of {} lead one way, unlike another file's; pass [--undirected] if none should",
            part.origin
        ));
    }
    let (names, nodes) = shared_nodes(&parts, options, notes);
    names.warn_of_near_twins("nodes", notes);
    let graphs = || parts.iter().map(|part| &part.graph);
    limits::EDGES.check(graphs().map(|graph| graph.network.edge_count()).sum::<usize>())?;

    let scale = graphs().map(|graph| graph.scale).max().unwrap_or(0);
    let (mut ends, mut capacities, mut undirected) = (Ends::default(), Capacities::new(), Vec::new());
    let (mut labels, mut places) = (vec![""; names.len()], vec![None; names.len()]);
    for (graph, nodes) in graphs().zip(&nodes) {
        let factor = 10u128.checked_pow(scale - graph.scale).ok_or_else(too_long)?;
        for edge in 0..graph.network.edge_count() {
            let (tail, head) = graph.network.ends(edge);
            ends.push(nodes[tail as usize], nodes[head as usize])?;
            capacities.push(times(graph.network.capacity(edge), factor)?);
            undirected.push(graph.network.is_undirected(edge));
        }
        for (own, &node) in nodes.iter().enumerate() {
            let node = node as usize;
            labels[node] = graph.labels.filled(own).unwrap_or(labels[node]);
            places[node] = places[node].or(graph.coordinates.as_ref().and_then(|places| places[own]));
        }
    }
    let network =
        Network::from_arrays(names.len(), ends.tails, ends.heads, capacities).map_err(refused_by_core)?;
    let renumbered = |list: fn(&NamedGraph) -> &[u32]| {
        let lists =
            graphs().zip(&nodes).map(|(graph, nodes)| list(graph).iter().map(|&own| nodes[own as usize]));
        let mut all: Vec<u32> = lists.flatten().collect();
        all.sort_unstable();
        all
    };
    let graph = NamedGraph {
        labels: labels.into_iter().collect(),
        scale,
        sources: renumbered(|graph| &graph.sources),
        sinks: renumbered(|graph| &graph.sinks),
        zones: renumbered(|graph| &graph.zones),
        coordinates: Some(places).filter(|places| places.iter().any(Option::is_some)),
        edge_weights: weights(&parts)?,
        kept: graphs().map(|graph| graph.kept.clone()).collect::<Option<Vec<_>>>().map(|all| all.concat()),
        direction: phrase(&parts, |graph| &graph.direction),
        capacity_origin: phrase(&parts, |graph| &graph.capacity_origin),
        details: details(&parts, &nodes, options).into(),
        ..NamedGraph::plain(network.with_undirected(|edge| undirected[edge]), names)
    };

    let mut files: Vec<_> = parts.iter().map(|part| part.origin.file.as_str()).collect();
    files.dedup();
    let origin = Origin { file: files.join(" and "), ..Origin::default() };
    let (mut tally, record_count) =
        (Tally::new(options, None), parts.iter().map(|part| part.record_count).sum());
    for part in parts {
        notes.about(&part.origin, |notes| {
            part.tally.warn_of_gaps(&tally, notes);
            Ok(())
        })?;
        tally.add(part.tally);
    }
    Ok(Part { graph, origin, has_capacities: true, record_count, tally })
}

fn refuse_misfits(parts: &[Part], options: &GraphOptions) -> Result<()> {
    let needs_capacities = !options.presence_only
        && options.default_capacity.is_none()
        && parts.iter().any(|part| part.has_capacities && !options.unit);
    for Part { graph, origin, has_capacities, .. } in parts {
        let (complaint, remedy) = if needs_capacities && !has_capacities {
            (
                "this file gives no capacities, but another does",
                say!(
                    "name its field with `--column FILE:TITLE=capacity`; or pass `--default-capacity VALUE`, or [--unit]"
                ),
            )
        } else if graph.details.is_joined_by_place != parts[0].graph.details.is_joined_by_place {
            (
                "only some of the files name the ends of their lines",
                "give all of them columns from and to, or none".into(),
            )
        } else if graph.vertex_costs.is_some() || options.presence_only && graph.kept.is_some() {
            (
                "with several files, the nodes' amounts must come from one table",
                say!("give it with `--nodes FILE`"),
            )
        } else {
            continue;
        };
        return Err(Error::input(complaint).with_remedy(remedy).within(origin));
    }
    Ok(())
}

/// Refuses files in different reference systems, and warns of any that may be in another.
fn compare_systems(parts: &[Part], options: &GraphOptions, notes: &mut Notes) -> Result<()> {
    let named = parts.iter().find_map(|part| Some((part.graph.details.system.as_deref()?, &part.origin)));
    let Some((system, first)) = named else { return Ok(()) };
    for Part { graph, origin, .. } in parts {
        let may_differ = |&at: &[f64; 2]| system != LONGITUDE_LATITUDE || !is_in_degrees(at);
        match graph.details.system.as_deref() {
            Some(own) if own != system => {
                let [own, other] = [own, system].map(system_title);
                let remedy = match [&own, &other].contains(&&system_title(LONGITUDE_LATITUDE)) {
                    true => say!(
                        "reproject one of them; GeoJSON without a crs is in WGS 84, unless `--crs NAME` says otherwise"
                    ),
                    false => say!("reproject one of them"),
                };
                let complaint =
                    format!("this file's reference system is {own}, but that of {first} is {other}");
                return Err(Error::input(complaint).with_remedy(remedy).within(origin));
            }
            None if options.crs.is_none() && graph.coordinates.iter().flatten().flatten().any(may_differ) => {
                notes.doubt(say!(
                    "{} names no reference system, and is taken to be in {} as {} is; `--crs NAME` confirms that",
                    origin,
                    system_title(system),
                    first
                ));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The names of all the nodes, and for each file the node that each of its own has become.
fn shared_nodes(parts: &[Part], options: &GraphOptions, notes: &mut Notes) -> (Names, Vec<Vec<u32>>) {
    let (mut interner, mut all) = (Interner::default(), Ends::default());
    for part in parts {
        all.tails.extend(part.graph.names.iter().map(|name| interner.intern(&name).0));
    }
    let names = interned(interner, &mut all, notes);
    let mut owners = vec![0u32; names.len()];
    for &node in &all.tails {
        owners[node as usize] += 1;
    }
    let mut rest = &all.tails[..];
    let nodes = parts.iter().map(|part| {
        let own = rest.split_off(..part.graph.names.len()).unwrap_or_default();
        // Lines that are yet to be split may meet elsewhere.
        if !options.split_lines && own.iter().all(|&node| owners[node as usize] == 1) {
            notes.warn(format!(
                "{} shares no node with the other files; check that they name nodes alike",
                part.origin
            ));
        }
        own.to_vec()
    });
    (names, nodes.collect())
}

fn weights(parts: &[Part]) -> Result<Option<(Vec<u64>, u32)>> {
    let all = parts.iter().map(|part| part.graph.edge_weights.as_ref());
    let Some(all) = all.collect::<Option<Vec<_>>>() else { return Ok(None) };
    let scale = all.iter().map(|(_, scale)| *scale).max().unwrap_or(0);
    let rescaled = all.into_iter().flat_map(|(weights, own)| {
        weights.iter().map(move |weight| weight.checked_mul(10u64.checked_pow(scale - own)?))
    });
    Ok(Some((rescaled.collect::<Option<_>>().ok_or_else(too_long)?, scale)))
}

/// What all the files say, or else what each does.
fn phrase(parts: &[Part], of: fn(&NamedGraph) -> &str) -> String {
    if parts.iter().all(|part| of(&part.graph) == of(&parts[0].graph)) {
        return of(&parts[0].graph).into();
    }
    let each =
        parts.iter().zip(file_names(parts)).map(|(part, name)| format!("in {name}, {}", of(&part.graph)));
    each.collect::<Vec<_>>().join("; ")
}

/// Each names its file, unless all the files have it.
fn provisos(parts: &[Part]) -> Vec<String> {
    let is_common = |own: &&String| parts.iter().all(|part| part.graph.details.provisos.contains(own));
    let mut all: Vec<_> = parts[0].graph.details.provisos.iter().filter(is_common).cloned().collect();
    for (part, name) in parts.iter().zip(file_names(parts)) {
        let own = part.graph.details.provisos.iter().filter(|own| !is_common(own));
        all.extend(own.map(|proviso| format!("in {name}, {proviso}")));
    }
    all
}

/// Without their folders, unless only those tell them apart. Sheets of one workbook go by their own names.
fn file_names(parts: &[Part]) -> Vec<String> {
    let spellings: [fn(&Origin) -> Option<&str>; 2] =
        [|origin| Path::new(&origin.file).file_name()?.to_str(), |origin| origin.sheet.as_deref()];
    let distinct = |spell: fn(&Origin) -> Option<&str>| {
        let names: Vec<String> =
            parts.iter().filter_map(|part| spell(&part.origin)).map(Into::into).collect();
        (names.iter().collect::<foldhash::HashSet<_>>().len() == parts.len()).then_some(names)
    };
    spellings
        .into_iter()
        .find_map(distinct)
        .unwrap_or_else(|| parts.iter().map(|part| part.origin.to_string()).collect())
}

fn details(parts: &[Part], nodes: &[Vec<u32>], options: &GraphOptions) -> Details {
    let joined = |of: &dyn Fn(&Details) -> &Texts| {
        let (mut all, mut count) = (Texts::default(), 0);
        for Part { graph, .. } in parts {
            all.extend(of(&graph.details).iter());
            count += graph.network.edge_count();
            all.pad(count);
        }
        all
    };
    let filled = |texts: Texts| if texts.byte_len() > 0 { texts } else { Texts::default() };
    let shown = (0..options.text.shown.len()).map(|place| {
        let mut titles = parts.iter().map(|part| &part.graph.details.shown[place].title);
        // The nodes' fields must come from one table.
        let title =
            titles.find(|title| !title.is_empty() && !options.presence_only).cloned().unwrap_or_default();
        Attribute { title, values: joined(&|own| &own.shown[place].values) }
    });
    let mut all = Details {
        ids: filled(joined(&|own| &own.ids)),
        names: filled(joined(&|own| &own.names)),
        shown: shown.collect(),
        system: parts.iter().find_map(|part| part.graph.details.system.clone()),
        has_degree_titles: parts.iter().any(|part| part.graph.details.has_degree_titles),
        is_joined_by_place: parts[0].graph.details.is_joined_by_place,
        provisos: provisos(parts),
        ..Details::default()
    };
    for (part, nodes) in parts.iter().zip(nodes) {
        all.node_fields.add(&part.graph.details.node_fields, nodes);
    }
    let mut first_record = 0;
    for (Part { graph, record_count, .. }, name) in parts.iter().zip(file_names(parts)) {
        all.files.push((name, all.records.len() as u32));
        for edge in 0..graph.network.edge_count() {
            all.lines.set(all.records.len(), graph.details.lines.get(edge));
            all.records.push(first_record + graph.details.record(edge as u32));
        }
        first_record += record_count;
    }
    if (0..).zip(&all.records).all(|(edge, &record)| edge == record) {
        all.records = Vec::new();
    }
    all
}
