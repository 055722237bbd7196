//! A layer's features as the rows of a table, for the readers whose rules are about columns.

use super::{attributes, geometry, kind, read_line};
use crate::read::graph::attributed::{X_KEYS, Y_KEYS};
use crate::text::document::Value;
use crate::text::geometry::line_text;
use crate::text::strings::Interner;
use crate::text::table::Sheet;
use crate::{Result, limits};

/// A column for each property and then the `added` ones, whose cells come from `cells`. Each row keeps its
/// feature's line, and the titles have none.
fn sheet<'a, const N: usize>(
    features: impl Iterator<Item = Value<'a>> + Clone,
    is_kept: impl Fn(&str) -> bool,
    added: [&str; N],
    mut cells: impl FnMut(Value<'a>) -> Result<[String; N]>,
) -> Result<Sheet> {
    let (mut titles, mut height) = (Interner::default(), 0usize);
    for feature in features.clone() {
        for (key, _) in attributes(feature).into_iter().filter(|(key, _)| is_kept(key)) {
            titles.intern(key);
        }
        height += 1;
    }
    limits::CELLS.check(height.saturating_mul(titles.len()))?;
    let mut sheet = Sheet::default();
    sheet.push_row(0, titles.texts().iter().chain(added));
    for feature in features {
        let mut row = vec![""; titles.len()];
        for (key, value) in attributes(feature) {
            if let Some(column) = titles.find(key) {
                row[column as usize] = value;
            }
        }
        sheet.push_row(feature.line(), row.into_iter().chain(cells(feature)?.iter().map(String::as_str)));
    }
    Ok(sheet)
}

/// A layer of lines, with their courses as well-known text.
pub(super) fn edges(features: Value<'_>) -> Result<Sheet> {
    let course = |feature| {
        let mut line = Vec::new();
        geometry(feature).map(|own| read_line(own, &mut line)).transpose()?;
        Ok([line_text(&line)])
    };
    sheet(features.items(), |key| key != "geometry", ["geometry"], course)
}

/// A layer of points, with their places as `x` and `y`.
pub(in crate::read::graph) fn nodes(root: Value<'_>) -> Result<Sheet> {
    let is_axis = |key: &str| X_KEYS.iter().chain(&Y_KEYS).any(|axis| axis.eq_ignore_ascii_case(key));
    let place = |feature| {
        let point =
            geometry(feature).filter(|own| kind(*own) == "Point").and_then(|own| own.get(&["coordinates"]));
        let mut numbers = point.into_iter().flat_map(Value::items).map(Value::text);
        Ok([(); 2].map(|()| numbers.next().unwrap_or_default().to_owned()))
    };
    sheet(root.get(&["features"]).into_iter().flat_map(Value::items), |key| !is_axis(key), ["x", "y"], place)
}
