//! Lines on a map, and the two ways in which a cell holds one: well-known text, and its binary form in hex.

use std::fmt::Write;
use std::ops::Range;

/// x, y and a height, which is NaN where there is none.
pub(crate) type Point = [f64; 3];

/// Stands before each part of a line that its file gave as a list of parts.
pub(crate) const PART: Point = [f64::NAN; 3];

/// A place on a map, if both texts are finite numbers.
pub(crate) fn place(x: &str, y: &str) -> Option<[f64; 2]> {
    let read = |text: &str| {
        let value = text.parse().or_else(|_| text.replace(',', ".").parse());
        value.ok().filter(|value: &f64| value.is_finite())
    };
    Some([read(x)?, read(y)?])
}

/// A point's x and y, in a form that can be sorted and hashed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Spot([u64; 2]);

impl Spot {
    #[inline]
    pub(crate) fn of(&[x, y, _]: &Point) -> Self {
        // Adding zero turns -0 into 0.
        Self([x, y].map(|value| (value + 0.0).to_bits()))
    }

    pub(crate) fn place(self) -> [f64; 2] {
        self.0.map(f64::from_bits)
    }
}

/// Whether a place could be a longitude and a latitude.
pub(crate) fn is_in_degrees([x, y]: [f64; 2]) -> bool {
    x.abs() <= 360.0 && y.abs() <= 90.0
}

/// Not by `f64::hypot`, whose last bit depends on the platform and could decide which node is nearest.
pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    libm::hypot(a[0] - b[0], a[1] - b[1])
}

pub(crate) fn flat([x, y]: [f64; 2]) -> Point {
    [x, y, f64::NAN]
}

/// Two or three finite numbers. A fourth, the measure along a line, is dropped.
pub(crate) fn point<'a>(mut numbers: impl Iterator<Item = &'a str>) -> Option<Point> {
    let [x, y] = place(numbers.next()?, numbers.next()?)?;
    let height = numbers.next().and_then(|text| text.parse().ok()).filter(|z: &f64| z.is_finite());
    Some([x, y, height.unwrap_or(f64::NAN)])
}

pub(crate) fn has_parts(line: &[Point]) -> bool {
    line.first().is_some_and(|point| point[0].is_nan())
}

pub(crate) fn parts(line: &[Point]) -> impl Iterator<Item = &[Point]> + Clone {
    line.split(|point| point[0].is_nan()).filter(|part| !part.is_empty())
}

/// Where a line starts and where it stops.
pub(crate) fn tips(line: &[Point]) -> Option<[[f64; 2]; 2]> {
    let first = line.get(usize::from(has_parts(line)))?;
    // Adding zero turns -0 into 0.
    Some([first, line.last()?].map(|&[x, y, _]| [x + 0.0, y + 0.0]))
}

/// The same as spots. There are none if it has no points.
pub(crate) fn tip_spots(line: &[Point]) -> impl Iterator<Item = Spot> + Clone {
    tips(line).into_iter().flatten().map(|at| Spot::of(&flat(at)))
}

/// A line's points, apart from any at its tips.
pub(crate) fn inner_spots(line: &[Point]) -> impl Iterator<Item = Spot> {
    let tips = tip_spots(line);
    parts(line).flatten().map(Spot::of).filter(move |&at| tips.clone().all(|tip| tip != at))
}

/// A line for each edge, end to end. An edge past the last, or without points, has none.
#[derive(Debug, Clone, Default)]
pub(crate) struct Lines {
    points: Vec<Point>,
    ends: Vec<usize>,
}

impl Lines {
    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Edges must come in rising order.
    #[inline]
    pub(crate) fn set(&mut self, edge: usize, line: &[Point]) {
        if !line.is_empty() {
            self.ends.resize(edge, self.points.len());
            self.points.extend_from_slice(line);
            self.ends.push(self.points.len());
        }
    }

    pub(crate) fn get(&self, edge: usize) -> &[Point] {
        &self.points[self.span(edge)]
    }

    /// Draws an edge's line from its other end.
    pub(crate) fn turn(&mut self, edge: usize) {
        let (span, first) = (self.span(edge), usize::from(has_parts(self.get(edge))));
        self.points[span][first..].reverse();
    }

    fn span(&self, edge: usize) -> Range<usize> {
        let Some(&end) = self.ends.get(edge) else { return 0..0 };
        edge.checked_sub(1).map_or(0, |before| self.ends[before])..end
    }
}

/// Whether a cell holds a line without points, as text or in hex.
pub(crate) fn is_empty_line(cell: &str) -> bool {
    let mut hex = Hex { digits: cell.as_bytes(), is_little_endian: false };
    cell.rsplit_once(' ').is_some_and(|(_, last)| last.eq_ignore_ascii_case("empty"))
        || hex.opening().is_some_and(|opening| opening.count == 0) && hex.digits.is_empty()
}

/// Reads a cell into `line`, and gives its reference system's number, which is 0 if it names none.
/// Anything but a line gives `None` and leaves `line` empty.
pub(crate) fn read_line(cell: &str, line: &mut Vec<Point>) -> Option<u32> {
    line.clear();
    let system = if cell.starts_with('0') { from_hex(cell.as_bytes(), line) } else { from_text(cell, line) };
    let is_sound =
        tips(line).is_some() && !line.last()?[0].is_nan() && parts(line).all(|part| part.len() > 1);
    system.filter(|_| is_sound).or_else(|| {
        line.clear();
        None
    })
}

fn from_text(cell: &str, line: &mut Vec<Point>) -> Option<u32> {
    let (kind, body) = cell.split_once('(')?;
    let kind = kind.to_ascii_uppercase();
    let (system, kind) = match kind.strip_prefix("SRID=") {
        Some(rest) => rest.split_once(';').and_then(|(digits, kind)| Some((digits.parse().ok()?, kind)))?,
        None => (0, kind.as_str()),
    };
    let (is_multi, kind) =
        kind.trim().strip_prefix("MULTI").map_or((false, kind.trim()), |rest| (true, rest));
    let used = match kind.strip_prefix("LINESTRING")?.trim() {
        "" | "Z" | "ZM" => 3,
        "M" => 2,
        _ => return None,
    };
    let body = body.trim_end().strip_suffix(')')?;
    for part in body.split_terminator(')').filter(|part| !part.trim().is_empty()) {
        line.extend(is_multi.then_some(PART));
        for numbers in part.trim_start_matches([',', ' ', '(']).split(',') {
            line.push(point(numbers.split_ascii_whitespace().take(used))?);
        }
    }
    (is_multi == body.trim_end().ends_with(')')).then_some(system)
}

/// Hex digits, as PostGIS exports a geometry.
struct Hex<'a> {
    digits: &'a [u8],
    is_little_endian: bool,
}

/// What stands before a geometry's points or parts.
struct Opening {
    kind: u32,
    has_height: bool,
    has_measure: bool,
    system: u32,
    count: u64,
}

impl Hex<'_> {
    fn number(&mut self, bytes: usize) -> Option<u64> {
        let digits = self.digits.split_off(..2 * bytes)?;
        let value = u64::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?;
        Some(if self.is_little_endian { value.swap_bytes() >> (64 - 8 * bytes) } else { value })
    }

    fn coordinate(&mut self) -> Option<f64> {
        self.number(8).map(f64::from_bits)
    }

    /// PostGIS marks a height or a measure with a high bit, and ISO with thousands.
    fn opening(&mut self) -> Option<Opening> {
        self.is_little_endian = self.number(1)? == 1;
        let code = self.number(4)? as u32;
        let (plain, has_bit) = (code & 0xffff, |bit: u32| code >> bit & 1 == 1);
        Some(Opening {
            kind: plain % 1000,
            has_height: has_bit(31) || matches!(plain / 1000, 1 | 3),
            has_measure: has_bit(30) || matches!(plain / 1000, 2 | 3),
            system: if has_bit(29) { self.number(4)? as u32 } else { 0 },
            count: self.number(4)?,
        })
    }

    fn points(&mut self, opening: &Opening, line: &mut Vec<Point>) -> Option<()> {
        for _ in 0..Some(opening.count).filter(|_| opening.kind == 2)? {
            let [x, y] = [self.coordinate()?, self.coordinate()?];
            let height = if opening.has_height { self.coordinate()? } else { f64::NAN };
            if opening.has_measure {
                self.coordinate()?;
            }
            line.push((x.is_finite() && y.is_finite() && !height.is_infinite()).then_some([x, y, height])?);
        }
        Some(())
    }
}

fn from_hex(digits: &[u8], line: &mut Vec<Point>) -> Option<u32> {
    const LINE_OF_PARTS: u32 = 5;
    let mut hex = Hex { digits, is_little_endian: false };
    let outer = hex.opening()?;
    if outer.kind == LINE_OF_PARTS {
        for _ in 0..outer.count {
            line.push(PART);
            let inner = hex.opening()?;
            hex.points(&inner, line)?;
        }
    } else {
        hex.points(&outer, line)?;
    }
    hex.digits.is_empty().then_some(outer.system)
}

/// The well-known text that [`read_line`] reads back exactly. It is blank for no line.
pub(crate) fn line_text(line: &[Point]) -> String {
    let mut text = String::new();
    for part in parts(line) {
        text.push_str(if text.is_empty() { "(" } else { ", (" });
        for (place, [x, y, z]) in part.iter().enumerate() {
            // Writing to a string cannot fail.
            let _ = write!(text, "{}{x:?} {y:?}", if place > 0 { ", " } else { "" });
            let _ = if z.is_nan() { Ok(()) } else { write!(text, " {z:?}") };
        }
        text.push(')');
    }
    match line {
        [] => text,
        _ if has_parts(line) => format!("MULTILINESTRING ({text})"),
        _ => format!("LINESTRING {text}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(cell: &str) -> Option<(u32, String)> {
        let mut line = Vec::new();
        read_line(cell, &mut line).map(|system| (system, line_text(&line)))
    }

    #[test]
    fn text_and_hex_give_the_same_lines() {
        let [one, two] = ["000000000000F03F", "0000000000000040"];
        let (plain, multi) = ("LINESTRING (1.0 2.0, 2.0 1.0)", "MULTILINESTRING ((1.0 2.0, 2.0 1.0))");
        let points = format!("02000000{one}{two}{two}{one}");
        for (cell, system, line) in [
            ("linestring(1 2,2 1)", 0, plain),
            ("SRID=3547;LINESTRING M (1 2 9, 2 1 9)", 3547, plain),
            ("LINESTRING Z (1 2 3, 2 1 4)", 0, "LINESTRING (1.0 2.0 3.0, 2.0 1.0 4.0)"),
            ("MultiLineString ((1 2, 2 1))", 0, multi),
            (&format!("0102000020E6100000{points}"), 4326, plain),
            (&format!("0105000000010000000102000000{points}"), 0, multi),
            (
                &format!("000000000200000002{}", "3FF0000000000000".repeat(4)),
                0,
                "LINESTRING (1.0 1.0, 1.0 1.0)",
            ),
        ] {
            assert_eq!(read(cell), Some((system, line.into())), "{cell}");
            assert_eq!(read(line), Some((0, line.into())));
        }
    }

    #[test]
    fn anything_else_is_no_line() {
        let others =
            ["", "POINT (1 2)", "LINESTRING EMPTY", "LINESTRING (1 2)", "LINESTRING (1 2, 3", "0102"];
        let damaged = ["LINESTRING (1 2, inf 4)", "MULTILINESTRING ((1 2, 3 4)", "0102000000FFFFFFFF"];
        assert!(others.into_iter().chain(damaged).all(|cell| read(cell).is_none()));
    }
}
