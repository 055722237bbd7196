//! GeoJSON: each line is an edge. Points only give the nodes their places and labels.

use foldhash::HashMap;

use super::GraphOptions;
use super::attributed::{Collector, X_KEYS, Y_KEYS};
use super::direction::Direction;
use super::draft::Draft;
use super::titles::{asked_ends, end_columns};
use super::unnamed::{self, place_name};
use crate::model::system_name;
use crate::text::document::{Kind, Value};
use crate::text::geometry::{PART, Point, point};
use crate::text::number::is_missing;
use crate::text::strings::Interner;
use crate::text::table::Row;
use crate::wording::{counted, quoted};
use crate::{Cells, Error, Frame, Notes, Result, limits};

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

pub(super) fn read(root: Value<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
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
    if let Some([from, to]) =
        keys.filter(|_| options.directed.is_none() && matches!(draft.direction, Direction::Unstated))
    {
        notes.note(format!(
            "edges lead one way, from {} to {}; for pipes or cables, pass --undirected",
            quoted(from),
            quoted(to)
        ));
    }
    let system = root.get(&["crs"]).and_then(|crs| crs.get(&["properties"])?.get(&["name", "code"]));
    draft.carried.details.system = system.map(|name| system_name(name.text()));
    draft.carried.details.is_joined_by_place = keys.is_none();
    add_points(&points, &mut draft, notes)?;
    Ok(draft)
}

/// A layer of points as a table of nodes, with their places as `x` and `y`.
pub(super) fn nodes(root: Value<'_>) -> Result<Frame> {
    let (mut titles, mut rows) = (Interner::default(), Vec::new());
    for feature in root.get(&["features"]).into_iter().flat_map(Value::items) {
        let point =
            geometry(feature).filter(|own| kind(*own) == "Point").and_then(|own| own.get(&["coordinates"]));
        let place = ["x", "y"].into_iter().zip(point.into_iter().flat_map(Value::items).map(Value::text));
        let is_axis = |key: &str| X_KEYS.iter().chain(&Y_KEYS).any(|axis| axis.eq_ignore_ascii_case(key));
        let cells = attributes(feature).into_iter().filter(|(key, _)| !is_axis(key)).chain(place);
        rows.push(
            cells
                .map(|(key, value)| (titles.intern(key).0 as usize, value.to_owned()))
                .collect::<HashMap<_, _>>(),
        );
    }
    let height = rows.len();
    limits::CELLS.check(height.saturating_mul(titles.len()))?;
    Frame::new(titles.texts().iter().map(Into::into).collect(), height, move |column, _| {
        let text = |row: &HashMap<usize, String>| row.get(&column).cloned().unwrap_or_default();
        Ok(Cells::Text { texts: rows.iter().map(text).collect(), codes: (0..height as u32).collect() })
    })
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
