//! DIMACS maximum flow (`p max`) and shortest path (`p sp`) files.

use crate::load::network::{Direction, Draft, Ends, Values, ends, miscounted};
use crate::text::input::numbered_lines;
use crate::text::number::Column;
use crate::{Error, GraphOptions, Result, limits};

const ARC_LINES: &str = "the arc lines";

/// Everything but the arcs.
#[derive(Default)]
pub(crate) struct Problem {
    /// Zero until the problem line is read.
    line: u32,
    has_lengths: bool,
    pub(crate) node_count: usize,
    pub(crate) arc_count: usize,
    sources: Vec<u32>,
    sinks: Vec<u32>,
}

impl Problem {
    /// Reads as far as the first arc, and gives that arc's line.
    pub(crate) fn before_arcs(text: &str) -> Option<(Self, u32)> {
        let mut problem = Self::default();
        for (number, line) in numbered_lines(text) {
            if problem.read_line(number, line).ok()?.is_some() {
                return Some((problem, number));
            }
        }
        None
    }

    /// Gives the tail, head and value of an arc line, and takes in any other line.
    fn read_line<'a>(&mut self, number: u32, line: &'a str) -> Result<Option<(u32, u32, &'a str)>> {
        if line.is_empty() || line.starts_with(['c', '#', '%']) {
            return Ok(None);
        }
        let mut words = line.split_whitespace();
        let words: [&str; 5] = std::array::from_fn(|_| words.next().unwrap_or_default());
        let node = |text| ends::counted_from_one(text, self.node_count);
        let malformed =
            |what: &str, remedy: &str| Err(Error::input(what).with_text(line).with_remedy(remedy));
        match words {
            ["p", kind @ ("max" | "sp"), nodes, arcs, ""] if self.line == 0 => {
                self.node_count = ends::claimed(nodes, limits::NODES)?;
                self.arc_count = ends::claimed(arcs, limits::EDGES)?;
                (self.line, self.has_lengths) = (number, kind == "sp");
            }
            ["p", ..] if self.line > 0 => {
                return malformed("this is a second problem line", "keep one graph in each file");
            }
            _ if self.line == 0 => {
                return malformed("expected a DIMACS max or sp problem line", "start with: p max NODES ARCS");
            }
            ["a", tail, head, value, ""] if !head.is_empty() => {
                return Ok(Some((node(tail)?, node(head)?, value)));
            }
            ["n", id, "s", "", _] => self.sources.push(node(id)?),
            ["n", id, "t", "", _] => self.sinks.push(node(id)?),
            _ => {
                return malformed(
                    "this is not a DIMACS line",
                    "write a FROM TO CAPACITY, n NODE s, n NODE t, or c COMMENT",
                );
            }
        }
        Ok(None)
    }

    pub(crate) fn into_draft(
        mut self,
        mut ends: Ends,
        values: Values,
        options: &GraphOptions,
    ) -> Result<Draft> {
        if ends.len() != self.arc_count {
            return Err(miscounted("arc", self.arc_count, ends.len(), self.line));
        }
        let names = ends::declared(self.node_count, &mut ends, [&mut self.sources, &mut self.sinks]);
        let (sources, sinks, direction) = (self.sources, self.sinks, Direction::Directed);
        let mut draft = Draft { names, ends, direction, sources, sinks, ..Draft::default() };
        match values {
            Values::Written(column) => draft.take_sole_values(Some(column), ARC_LINES, options)?,
            values => (draft.capacities, draft.capacity_origin) = (values, Some(ARC_LINES.into())),
        }
        if self.has_lengths && options.capacity.is_none() {
            draft.capacities = Values::Absent;
            draft.capacity_origin =
                Some("lengths are not capacities, unless \"length\" is named as the capacity".into());
        }
        Ok(draft)
    }
}

pub(crate) fn read(text: &str, options: &GraphOptions) -> Result<Draft> {
    let (mut problem, mut ends, mut values) = (Problem::default(), Ends::default(), Column::default());
    for (number, line) in numbered_lines(text) {
        if let Some((tail, head, value)) =
            problem.read_line(number, line).map_err(|error| error.at(number))?
        {
            ends.push(tail, head)?;
            values.push(value, number);
        }
    }
    problem.into_draft(ends, Values::Written(values), options)
}
