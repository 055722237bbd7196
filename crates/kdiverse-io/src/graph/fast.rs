//! The fast path for DIMACS files and for edge lists of plain numbers.

use super::dimacs::Problem;
use super::draft::{Draft, Ends, Values};
use super::edge_table::Plan;
use super::{GraphFormat, GraphOptions, detect, ids, text_table};
use crate::input::Content;
use crate::scan::{Cursor, Head, Progress, scan_blocks};
use crate::table::{Delimiter, SAMPLE_ROWS};
use crate::{Notes, Source, limits};

/// The shortest line that holds an edge, "1 2\n".
const SHORTEST_LINE: usize = 4;

pub(super) fn read(
    content: &Content<'_>,
    source: &Source,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Option<Draft> {
    if options.weight.is_some() || options.sheet.is_some() || options.text.encoding.is_some() {
        return None;
    }
    let head = Head::of(content)?;
    match options.format.or_else(|| detect::format(&head.text, &source.ending()).ok())? {
        GraphFormat::Dimacs if options.capacity.is_none() => dimacs(content, &head, options),
        GraphFormat::Csv | GraphFormat::Tsv | GraphFormat::EdgeList => {
            edge_list(content, &head, source, options, notes)
        }
        _ => None,
    }
}

fn dimacs(content: &Content<'_>, head: &Head, options: &GraphOptions) -> Option<Draft> {
    let (problem, first_arc) = Problem::before_arcs(&head.text)?;
    let node_count = problem.node_count as u32;
    let parse_line = |cursor: &mut Cursor<'_>, part: &mut Part| {
        if !cursor.eat(b'a') {
            return (cursor.eat(b'c') && cursor.eat_plain_line() || cursor.eat_line_end()).then_some(());
        }
        let mut field = || cursor.eat_blanks().then(|| cursor.number())?;
        let (tail, head, value) = (field()?.wrapping_sub(1), field()?.wrapping_sub(1), field()?);
        (tail < node_count && head < node_count && cursor.eat_line_end())
            .then(|| part.rows.push([tail, head, value]))
    };
    let expected = problem.arc_count.min(content.len() / (2 * SHORTEST_LINE));
    let (ends, values) = scan(content, head.offset_of(first_arc)?, expected, true, parse_line)?;
    problem.into_draft(ends, Values::Whole(values), options).ok()
}

fn edge_list(
    content: &Content<'_>,
    head: &Head,
    source: &Source,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Option<Draft> {
    let table = text_table(&head.text, source, options).ok()?;
    let sample = table.sample().ok().filter(|sample| head.is_whole_file || sample.len() == SAMPLE_ROWS)?;
    let plan = Plan::new(&table, &sample, options, notes).ok()?;
    let (delimiter, width) = (table.delimiter()?, plan.plain_width()?);
    let parse_line = |cursor: &mut Cursor<'_>, part: &mut Part| {
        let is_blank_separated = delimiter == Delimiter::Blanks;
        if !cursor.peek().is_ascii_digit() {
            if is_blank_separated {
                cursor.eat_blanks();
            }
            if cursor.eat_line_end() {
                return Some(());
            }
        }
        let tail = cursor.number()?;
        let mut field = || match delimiter {
            Delimiter::Blanks => cursor.eat_blanks().then(|| cursor.number())?,
            Delimiter::Byte(byte) => cursor.eat(byte).then(|| cursor.number())?,
        };
        let row = [tail, field()?, if width == 3 { field()? } else { 1 }];
        cursor.eat_line_end().then(|| part.rows.push(row))
    };
    // Later lines are seldom much shorter than the first ones.
    let line_length = head.text.len() / memchr::memchr_iter(b'\n', head.text.as_bytes()).count().max(1);
    let expected = content.len() / line_length.max(SHORTEST_LINE);
    let (mut ends, values) =
        scan(content, head.offset_of(plan.first_line)?, expected, plan.has_capacities(), parse_line)?;
    // A first line of counts belongs to METIS or needs a warning, which the careful reader decides.
    let later_rows = ends.len().checked_sub(1)? as u32;
    if ends.tails[0] == later_rows || ends.heads[0] == later_rows {
        return None;
    }
    let names = ids::compacted(&mut [&mut ends.tails, &mut ends.heads], 0);
    let values = if plan.has_capacities() { Values::Whole(values) } else { Values::Absent };
    plan.into_draft(names, ends, values).ok()
}

#[derive(Default)]
struct Part {
    rows: Vec<[u32; 3]>,
    is_plain: bool,
}

fn scan(
    content: &Content<'_>,
    start: usize,
    expected: usize,
    keeps_values: bool,
    parse_line: impl Fn(&mut Cursor<'_>, &mut Part) -> Option<()> + Sync,
) -> Option<(Ends, Vec<u32>)> {
    let mut columns: [Vec<u32>; 3] = Default::default();
    let kept = &mut columns[..2 + usize::from(keeps_values)];
    // Only address space, bounded by the size of the file; without it the columns just grow.
    kept.iter_mut().for_each(|column| _ = column.try_reserve_exact(expected));
    let parse = |mut cursor: Cursor<'_>, part: &mut Part| {
        part.rows.clear();
        part.is_plain = true;
        while part.is_plain && !cursor.is_done() {
            part.is_plain = parse_line(&mut cursor, part).is_some();
        }
    };
    scan_blocks(content, start, parse, |part| {
        for (place, column) in kept.iter_mut().enumerate() {
            let fits = limits::EDGES
                .check(column.len() + part.rows.len())
                .and(limits::reserve(column, part.rows.len()));
            if !part.is_plain || fits.is_err() {
                return Progress::GiveUp;
            }
            column.extend(part.rows.iter().map(|row| row[place]));
        }
        Progress::Continue
    })?;
    let [tails, heads, values] = columns;
    Some((Ends { tails, heads }, values))
}
