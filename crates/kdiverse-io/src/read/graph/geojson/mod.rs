//! GeoJSON: each line is an edge. Points only give the nodes their places and labels.

mod tables;

pub(super) use tables::nodes;

use super::attributed::Collector;
use super::direction::Direction;
use super::draft::Draft;
use super::titles::{asked_ends, end_columns};
use super::unnamed::{self, place_name};
use super::{GraphOptions, edge_table, roads};
use crate::model::system_name;
use crate::text::document::{Kind, Value};
use crate::text::geometry::{PART, Point, point};
use crate::text::number::is_missing;
use crate::text::table::{Row, Table};
use crate::wording::counted;
use crate::{Error, Notes, Result, Source};

pub(super) fn fits(root: Value<'_>) -> bool {
    root.get(&["features"]).is_some() && kind(root) == "FeatureCollection" || kind(root) == "Feature"
}

fn kind(object: Value<'_>) -> &str {
    object.get(&["type"]).map_or("", Value::text)
}

fn geometry(feature: Value<'_>) -> Option<Value<'_>> {
    feature.get(&["geometry"]).filter(|geometry| geometry.kind() != Kind::Null)
}

/// Its properties, and its id unless one of those is called so.
fn attributes(feature: Value<'_>) -> Vec<(&str, &str)> {
    let properties = feature.get(&["properties"]).into_iter().flat_map(Value::entries);
    let mut attributes: Vec<_> = properties.map(|(key, value)| (key.text(), value.cell())).collect();
    let has_id = attributes.iter().any(|(key, _)| key.eq_ignore_ascii_case("id"));
    attributes.extend(feature.get(&["id"]).filter(|_| !has_id).map(|id| ("id", id.cell())));
    attributes
}

fn position(value: Value<'_>) -> Result<Point> {
    point(value.items().map(Value::text)).ok_or_else(|| {
        Error::input("expected a position such as [4.9, 52.4]")
            .at(value.line())
            .with_remedy("repair the geometry in a GIS")
    })
}

/// Says whether the geometry is a line. An empty one leaves `line` empty.
fn read_line(geometry: Value<'_>, line: &mut Vec<Point>) -> Result<bool> {
    let Some(coordinates) = geometry.get(&["coordinates"]) else { return Ok(false) };
    let (parts, mark) = match kind(geometry) {
        "LineString" => (vec![coordinates], None),
        "MultiLineString" => (coordinates.items().collect(), Some(PART)),
        _ => return Ok(false),
    };
    for part in parts {
        let points = part.expect(Kind::List, "a list of positions")?.items();
        if points.clone().nth(1).is_some() {
            line.extend(mark);
            for value in points {
                line.push(position(value)?);
            }
        }
    }
    Ok(true)
}

/// The properties that name the ends, as the first line has them.
fn end_keys<'a>(first: Value<'a>, options: &GraphOptions) -> Result<Option<[&'a str; 2]>> {
    let keys: Vec<_> =
        attributes(first).into_iter().map(|(key, _)| key).filter(|key| !options.text.ignores(key)).collect();
    let titles = Row::of(first.line(), keys.iter().copied());
    let columns = match &options.columns {
        Some(asked) => Some(asked_ends(&titles, asked, options.is_one_of_several)?),
        None => end_columns(&titles),
    };
    Ok(columns.map(|columns| columns.map(|column| keys[column])))
}

pub(super) fn read(
    root: Value<'_>,
    source: &Source,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    let features = root.get(&["features"]).filter(|list| list.kind() == Kind::List).ok_or_else(|| {
        Error::input("this is no FeatureCollection").with_remedy("save the whole layer of lines as GeoJSON")
    })?;
    let is_line =
        |feature: &Value<'_>| geometry(*feature).is_some_and(|own| kind(own).ends_with("LineString"));
    let names_ends = |feature: &Value<'_>| end_keys(*feature, options).is_ok_and(|keys| keys.is_some());
    let first =
        features.items().find(is_line).or(features.items().next().filter(names_ends)).ok_or_else(|| {
            Error::input("the file holds no lines").with_remedy(
                "give the layer of pipes, roads or cables; the lines give the nodes their places",
            )
        })?;
    let keys = end_keys(first, options)?;
    let titles = Row::of(0, attributes(first).into_iter().map(|(key, _)| key));
    let may_be_line = |feature: Value<'_>| geometry(feature).is_none() || is_line(&feature);
    let mut draft = if keys.is_some() && roads::has_own_rules(&titles) && features.items().all(may_be_line) {
        let sheet = tables::edges(features)?;
        let table = Table::of_rows(&sheet, source, &options.table_text())?;
        edge_table::read(&table, &table.sample()?, options, notes)?
    } else {
        read_features(features, keys, options, notes)?
    };
    let system = root.get(&["crs"]).and_then(|crs| crs.get(&["properties"])?.get(&["name", "code"]));
    draft.carried.details.system = system.map(|name| system_name(name.text()));
    Ok(draft)
}

fn read_features(
    features: Value<'_>,
    keys: Option<[&str; 2]>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Draft> {
    let (mut collector, mut line) = (Collector::new(options), Vec::new());
    let (mut points, mut others) = (Vec::new(), Vec::new());
    for feature in features.items() {
        let mut attributes = attributes(feature.expect(Kind::Map, "a feature")?);
        let geometry = geometry(feature);
        line.clear();
        let is_line = geometry.map_or(Ok(false), |own| read_line(own, &mut line))?;
        let named = |key: &str| {
            attributes.iter().find(|(own, _)| *own == key).map(|own| own.1).filter(|name| !is_missing(name))
        };
        let added =
            match keys.map(|keys| keys.map(named)) {
                // WNTR can write a pump or a valve as a point.
                Some([Some(tail), Some(head)]) => {
                    attributes.retain(|(key, _)| !keys.is_some_and(|keys| keys.contains(key)));
                    let undirected = collector.open(&attributes);
                    undirected
                        .and_then(|own| collector.push([tail, head], feature.line(), own, &attributes, &line))
                }
                Some(_) if is_line => Err(Error::input("an end of this line is missing")
                    .with_remedy("fill it in, or remove the line")),
                None if is_line => unnamed::add(&mut collector, &line, feature.line(), &attributes),
                _ => {
                    collector.skip();
                    if geometry.is_some_and(|own| kind(own) == "Point") { &mut points } else { &mut others }
                        .push(feature);
                    Ok(())
                }
            };
        added.map_err(|error| error.at(feature.line()))?;
    }
    if let Some(first) = others.first() {
        notes.warn(format!(
            "skipped {} with neither a line nor a point, from line {} on",
            counted(others.len(), "feature"),
            first.line()
        ));
    }
    let mut draft =
        collector.finish(if keys.is_some() { Direction::Unstated } else { Direction::Drawn }, notes)?;
    draft.carried.details.is_joined_by_place = keys.is_none();
    add_points(&points, &mut draft, notes)?;
    Ok(draft)
}

fn add_points(points: &[Value<'_>], draft: &mut Draft, notes: &mut Notes) -> Result<()> {
    let count = if points.is_empty() { 0 } else { draft.names.len() };
    let (mut labels, mut strays) = (vec![""; count], 0);
    draft.coordinates = vec![None; count];
    for &feature in points {
        let Some(coordinates) = geometry(feature).and_then(|own| own.get(&["coordinates"])) else { continue };
        let ([x, y, _], attributes) = (position(coordinates)?, attributes(feature));
        let values = |keys: &'static [&str]| {
            let value = |key: &&str| {
                attributes.iter().find(|(own, value)| own.eq_ignore_ascii_case(key) && !value.is_empty())
            };
            keys.iter().filter_map(value).map(|own| own.1)
        };
        let (node, label) = match draft.carried.details.is_joined_by_place {
            true => (
                draft.names.position(&place_name([x, y])),
                values(&["label", "name", "node_id", "id"]).next(),
            ),
            false => (
                values(&["node_id", "osmid", "name", "id"]).find_map(|id| draft.names.position(id)),
                values(&["label", "name"]).next(),
            ),
        };
        match node {
            Some(node) => {
                (draft.coordinates[node as usize], labels[node as usize]) =
                    (Some([x, y]), label.unwrap_or_default())
            }
            None => strays += 1,
        }
    }
    if strays > 0 {
        notes.note(format!("skipped {} that no line ends at", counted(strays, "point")));
    }
    draft.labels = labels.into_iter().collect();
    Ok(())
}
