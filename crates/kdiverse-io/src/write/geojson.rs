//! GeoJSON: a feature for each edge or vertex that some solution removes, along the user's own geometry.

use std::collections::BTreeMap;
use std::io::Write;

use super::json_text::Json;
use super::summary;
use crate::explain::explain;
use crate::problems::{Drawing, Subject};
use crate::sentence::say;
use crate::text::geometry::{Point, flat, has_parts, is_in_degrees, parts};
use crate::wording::counted;
use crate::{Answer, Error, Notes, Result};

/// The network, if it has places.
fn map(subject: &dyn Subject) -> Result<Drawing<'_>> {
    let drawing = subject.drawing().ok_or_else(|| {
        Error::input("GeoJSON is for the cuts of a network")
            .with_remedy(say!("use `--format json` or `--format csv`"))
    })?;
    let mut places = drawing.graph.coordinates.iter().flatten().flatten();
    // NetworkX puts every node at 0, 0 in a Pajek file.
    match places.next().is_some_and(|first| places.any(|other| other != first)) {
        true => Ok(drawing),
        false => Err(Error::input("GeoJSON needs coordinates, and this network has none").with_remedy(say!(
            "give them with `--nodes FILE`, a table with the columns node, x and y; or use `--format csv`"
        ))),
    }
}

/// Refuses what cannot be mapped before anything is chosen, and says what a GIS will miss.
pub(crate) fn review(subject: &dyn Subject, notes: &mut Notes) -> Result<()> {
    let graph = map(subject)?.graph;
    let places = || graph.coordinates.iter().flatten();
    let unplaced = places().filter(|place| place.is_none()).count();
    if unplaced > 0 {
        notes.note(format!(
            "there are no coordinates for {}; a cut there has a feature without a geometry",
            counted(unplaced, "node")
        ));
    }
    if graph.details.system.is_none() && places().flatten().any(|&at| !is_in_degrees(at)) {
        notes.doubt(say!("the coordinates are not longitudes and latitudes, as a GIS will take them to be; name their system as in `--crs EPSG:3857`"));
    }
    Ok(())
}

pub(crate) fn write(answer: &Answer, out: &mut dyn Write) -> Result<()> {
    let (drawing, columns) = (map(answer.subject())?, answer.subject().all_columns());
    let mut holders: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    for (number, solution) in (1..).zip(answer.solutions.iter()) {
        answer.question.monitor.check().map_err(explain)?;
        for element in solution {
            holders.entry(element).or_default().push(number);
        }
    }
    let mut json = Json::default();
    json.raw("{\n \"type\": \"FeatureCollection\"").key("description").string(&summary::headline(answer));
    if let Some(system) = drawing.graph.details.projection() {
        json.key("crs").raw(r#"{"type": "name", "properties": {"name": "#).string(system).raw("}}");
    }
    json.key("features").raw("[");
    for (place, (&element, numbers)) in holders.iter().enumerate() {
        json.raw(if place > 0 { ",\n  " } else { "\n  " })
            .raw(r#"{"type": "Feature", "properties": {"solutions": "#);
        json.list(numbers, Json::printed).raw(", \"solution_count\": ").printed(numbers.len());
        for column in &columns {
            json.raw(", ").string(&column.key).raw(": ").cell((column.cell)(element));
        }
        geometry(json.raw("}, \"geometry\": "), &drawing, element).raw("}");
        std::mem::take(&mut json).send(out)?;
    }
    json.raw("\n ]\n}\n").send(out)
}

fn geometry<'j>(json: &'j mut Json, drawing: &Drawing<'_>, element: u32) -> &'j mut Json {
    let place = |node: u32| {
        drawing.graph.coordinates.as_ref()?[node as usize]
            .filter(|at| at.iter().all(|own| own.is_finite()))
            .map(flat)
    };
    if drawing.removes_nodes {
        let Some(point) = place(element) else { return json.raw("null") };
        return position(json.raw(r#"{"type": "Point", "coordinates": "#), &point).raw("}");
    }
    let (tail, head) = drawing.incidence.network.ends(element as usize);
    let straight = place(tail).zip(place(head)).map(<[Point; 2]>::from);
    match (drawing.graph.details.lines.get(element as usize), &straight) {
        (line, _) if has_parts(line) => json
            .raw(r#"{"type": "MultiLineString", "coordinates": "#)
            .list(parts(line), |json, part| json.list(part, position)),
        ([], None) => return json.raw("null"),
        ([], Some(line)) => json.raw(r#"{"type": "LineString", "coordinates": "#).list(line, position),
        (line, _) => json.raw(r#"{"type": "LineString", "coordinates": "#).list(line, position),
    }
    .raw("}")
}

/// The shortest digits that read back as the same numbers.
fn position<'j>(json: &'j mut Json, point: &Point) -> &'j mut Json {
    json.list(point.iter().filter(|value| !value.is_nan()), |json, value| {
        json.printed(format_args!("{value:?}"))
    })
}
