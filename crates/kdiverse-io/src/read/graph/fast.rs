//! The fast path for DIMACS files and for edge lists of plain numbers.

use std::ops::RangeInclusive;

use super::open;
use crate::formats::network::dimacs::Problem;
use crate::load::network::edge_table::check_count;
use crate::load::network::ends::compacted;
use crate::load::network::{Carrier, Direction, Draft, Ends, Plan, Values};
use crate::sniff::network::{edge_table, edges};
use crate::text::input::Content;
use crate::text::scan::{Cursor, Head, Pattern, scan_blocks};
use crate::text::table::{Delimiter, SAMPLE_ROWS};
use crate::{GraphFormat, GraphOptions, Notes, Role, Source, limits};

/// The shortest line that holds an edge, "1 2\n".
const SHORTEST_LINE: usize = 4;

pub(super) fn read(
    content: &Content<'_>,
    source: &Source,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Option<Draft> {
    if notes.is_inspecting()
        || options.weight.is_some()
        || options.text.kept.is_some()
        || !options.tests.is_empty()
        || !options.sheets.is_empty()
        || options.text.encoding.is_some()
    {
        return None;
    }
    let head = Head::of(content)?;
    match open::format(&head.text, source, options).ok()? {
        GraphFormat::Dimacs if options.capacity.is_none() => dimacs(content, &head, options),
        GraphFormat::Csv | GraphFormat::Tsv | GraphFormat::EdgeList => {
            edge_list(content, &head, source, options, notes)
        }
        _ => None,
    }
}

fn dimacs(content: &Content<'_>, head: &Head, options: &GraphOptions) -> Option<Draft> {
    let (problem, first_arc) = Problem::before_arcs(&head.text)?;
    let lines = Lines {
        start: head.offset_of(first_arc)?,
        expected: problem.arc_count.min(content.len() / (2 * SHORTEST_LINE)),
        usual: Pattern::new(b"a ", 3, b' ', head.line_end),
        has_letters: true,
        delimiter: Delimiter::Blanks,
        ids: 1..=problem.node_count as u32,
        keeps_values: true,
    };
    let (ends, values) = lines.scan::<3>(content)?;
    problem.into_draft(ends, Values::Whole(values), options).ok()
}

fn edge_list(
    content: &Content<'_>,
    head: &Head,
    source: &Source,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Option<Draft> {
    let table = open::table(&head.text, source, options).ok()?;
    table.sample().ok().filter(|sample| head.is_whole_file || sample.len() == SAMPLE_ROWS)?;
    let study = edge_table::sniff(&table, false, options, notes).ok()?;
    let (plan, carrier) =
        (Plan::new(&study.edges, table.habit(), options), Carrier::new(&study.edges, options));
    // The rows must hold a tail, a head and at most a capacity, in that order.
    let is_plain = |own: &(usize, Role)| matches!(own, (0, Role::From) | (1, Role::To) | (2, Role::Capacity));
    let (delimiter, width) = (table.delimiter()?, study.titles.width());
    if width > 3
        || !study.edges.reading.having(edges::ROLES).iter().all(is_plain)
        || !carrier.columns().is_empty()
    {
        return None;
    }
    // Only the careful reader says when a comment could be an edge.
    if delimiter != Delimiter::Blanks && table.preamble().iter().any(|&(line, _)| line != study.titles.line) {
        return None;
    }
    let separator = match delimiter {
        Delimiter::Byte(byte) => byte,
        Delimiter::Blanks if head.text.contains('\t') => b'\t',
        Delimiter::Blanks => b' ',
    };
    // Later lines are seldom much shorter than the first ones.
    let line_length = head.text.len() / memchr::memchr_iter(b'\n', head.text.as_bytes()).count().max(1);
    let lines = Lines {
        start: head.offset_of(study.data[0].line)?,
        expected: content.len() / line_length.max(SHORTEST_LINE),
        usual: Pattern::new(b"", width, separator, head.line_end),
        has_letters: false,
        delimiter,
        ids: 0..=u32::MAX,
        keeps_values: plan.capacity.is_some(),
    };
    let (mut ends, values) = if width == 3 { lines.scan::<3>(content) } else { lines.scan::<2>(content) }?;
    // A first line of counts belongs to METIS or needs a warning, which the careful reader decides.
    let later_rows = ends.len().checked_sub(1)? as u32;
    if ends.tails[0] == later_rows || ends.heads[0] == later_rows {
        return None;
    }
    let names = compacted(&mut [&mut ends.tails, &mut ends.heads], 0);
    let capacities = if plan.capacity.is_some() { Values::Whole(values) } else { Values::Absent };
    check_count(&table, ends.len()).ok()?;
    let draft = plan.draft(Direction::default(), Vec::new());
    Some(Draft { names, ends, capacities, carried: carrier.finish(notes), ..draft })
}

/// The lines of a file that each hold a tail, a head and perhaps a value.
struct Lines {
    start: usize,
    /// About how many there are; never more than the file has room for.
    expected: usize,
    usual: Pattern,
    /// Whether edges start with DIMACS's `a`, and comments with `c`.
    has_letters: bool,
    delimiter: Delimiter,
    /// The valid ids. The lowest becomes 0.
    ids: RangeInclusive<u32>,
    keeps_values: bool,
}

#[derive(Default)]
struct Part {
    numbers: Vec<u32>,
    is_plain: bool,
}

impl Lines {
    fn scan<const WIDTH: usize>(&self, content: &Content<'_>) -> Option<(Ends, Vec<u32>)> {
        let mut columns: [Vec<u32>; 3] = Default::default();
        let kept = &mut columns[..2 + usize::from(self.keeps_values)];
        // Only address space; without it the columns just grow.
        kept.iter_mut().for_each(|column| _ = column.try_reserve_exact(self.expected));
        let parse = |cursor: Cursor<'_>, part: &mut Part| {
            part.is_plain = self.parse::<WIDTH>(cursor, &mut part.numbers).is_some()
        };
        scan_blocks(content, self.start, parse, |part| {
            let rows = part.is_plain.then_some(part.numbers.as_chunks::<WIDTH>().0)?;
            limits::EDGES.check(kept[0].len() + rows.len()).ok()?;
            for (place, column) in kept.iter_mut().enumerate().take(WIDTH) {
                let lowest = if place < 2 { *self.ids.start() } else { 0 };
                limits::reserve(column, rows.len()).ok()?;
                column.extend(rows.iter().map(|row| row[place] - lowest));
            }
            Some(())
        })?;
        let [tails, heads, values] = columns;
        Some((Ends { tails, heads }, values))
    }

    fn parse<const WIDTH: usize>(&self, mut cursor: Cursor<'_>, numbers: &mut Vec<u32>) -> Option<()> {
        numbers.clear();
        loop {
            cursor.eat_repeats(&self.usual, numbers);
            if cursor.is_done() {
                break;
            }
            self.parse_line::<WIDTH>(&mut cursor, numbers)?;
        }
        let (lowest, span) = (*self.ids.start(), self.ids.end().checked_sub(*self.ids.start())?);
        let is_valid = |row: &[u32; WIDTH]| {
            (row[0].wrapping_sub(lowest) <= span) & (row[1].wrapping_sub(lowest) <= span)
        };
        numbers.as_chunks().0.iter().fold(true, |all, row| all & is_valid(row)).then_some(())
    }

    /// Reads a line with odd spacing or long numbers, a comment, or a blank line.
    fn parse_line<const WIDTH: usize>(&self, cursor: &mut Cursor<'_>, numbers: &mut Vec<u32>) -> Option<()> {
        if self.delimiter == Delimiter::Blanks {
            cursor.eat_blanks();
        }
        if cursor.eat_line_end() {
            return Some(());
        }
        if self.has_letters && !cursor.eat(b'a') {
            return (cursor.eat(b'c') && cursor.eat_plain_line()).then_some(());
        }
        for place in 0..WIDTH {
            let is_separated = match self.delimiter {
                _ if place == 0 && !self.has_letters => true,
                Delimiter::Blanks => cursor.eat_blanks(),
                Delimiter::Byte(byte) => cursor.eat(byte),
            };
            numbers.push(is_separated.then(|| cursor.number())??);
        }
        cursor.eat_line_end().then_some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn takes(text: &str, options: &GraphOptions) -> bool {
        let source = Source::bytes("input", text.into());
        read(&source.open().unwrap(), &source, options, &mut Notes::new()).is_some()
    }

    /// `tests/reading/fast_path.rs` compares the two readers, which proves nothing unless they are two.
    #[test]
    fn it_takes_plain_files_unless_an_encoding_is_named() {
        let careful = GraphOptions::new().text(crate::TextOptions::new().encoding("utf-8"));
        for (head, line) in
            [("p max 9 9000\n", "a 1 2 30\n"), ("", "1\t2\t30\n"), ("from,to\n", "4000000000,2\n")]
        {
            let text = head.to_owned() + &line.repeat(9000);
            for alike in [text.replace('\n', "\r\n"), format!("\u{feff}{}", text.trim_end()), text.clone()] {
                assert!(takes(&alike, &GraphOptions::new()) && !takes(&alike, &careful), "{line}");
            }
            assert!(!takes(&(text + &line.replace('2', "x")), &GraphOptions::new()));
        }
    }
}
