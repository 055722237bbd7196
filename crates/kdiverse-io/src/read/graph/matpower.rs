//! A MATPOWER case: MATLAB code that assigns the matrices `bus` and `branch`. None of it is run.

use std::iter::Peekable;

use foldhash::HashSet;

use super::GraphOptions;
use super::attributed::Collector;
use super::direction::Direction;
use super::draft::Draft;
use crate::read::unused::Unused;
use crate::text::input::{numbered_lines, trim};
use crate::text::number::Decimal;
use crate::wording::{counted, listed};
use crate::{Error, Notes, Result};

const BUS_TITLES: [&str; 13] =
    ["id", "type", "Pd", "Qd", "Gs", "Bs", "area", "Vm", "Va", "baseKV", "zone", "Vmax", "Vmin"];
/// Those after the two buses.
const BRANCH_TITLES: [&str; 11] =
    ["r", "x", "b", "rateA", "rateB", "rateC", "ratio", "angle", "status", "angmin", "angmax"];
const STATUS: usize = 10;
const ISOLATED_BUS: u64 = 4;

/// Each line without its comment.
fn code(text: &str) -> impl Iterator<Item = (u32, &str)> + Clone {
    let mut depth = 0usize;
    numbered_lines(text).filter_map(move |(number, line)| {
        depth = if line == "%}" { depth.saturating_sub(1) } else { depth + usize::from(line == "%{") };
        let mut is_quoted = false;
        let comment = line.bytes().position(|byte| {
            is_quoted ^= byte == b'\'';
            !is_quoted && matches!(byte, b'%' | b'#')
        });
        Some((number, trim(&line[..comment.unwrap_or(line.len())])))
            .filter(|(_, code)| depth == 0 && !code.is_empty())
    })
}

/// Hands on each row of the matrix that `opening` starts, with its line.
fn rows<'a>(
    opening: (u32, &'a str),
    lines: &mut Peekable<impl Iterator<Item = (u32, &'a str)>>,
    mut take: impl FnMut(&[&'a str], u32) -> Result<()>,
) -> Result<()> {
    let (mut row, mut width) = (Vec::new(), None);
    for (number, line) in
        [opening].into_iter().chain(std::iter::from_fn(|| lines.next_if(|(_, line)| !line.contains('='))))
    {
        let (line, is_last) = line.split_once(']').map_or((line, false), |(before, _)| (before, true));
        let (line, goes_on) = line.split_once("...").map_or((line, false), |(before, _)| (before, true));
        let mut pieces = line.split(';').peekable();
        while let Some(piece) = pieces.next() {
            row.extend(piece.split([' ', '\t', ',']).filter(|word| !word.is_empty()));
            if row.is_empty() || goes_on && pieces.peek().is_none() {
                continue;
            }
            let first = *width.get_or_insert(row.len());
            if row.len() != first {
                let error = Error::input(format!(
                    "this row has {}, but the first has {first}",
                    counted(row.len(), "value")
                ));
                return Err(error
                    .at(number)
                    .with_text(line)
                    .with_remedy("write every value as a plain number"));
            }
            take(&row, number).map_err(|error| error.at(number))?;
            row.clear();
        }
        if is_last {
            return Ok(());
        }
    }
    Err(Error::input("this matrix is never closed")
        .at(opening.0)
        .with_remedy("check that the file is complete"))
}

/// A bus's number, which NumPy may have written as 7.0.
fn bus(word: &str) -> Result<u64> {
    let number =
        Decimal::parse(word).filter(|number| !number.is_negative()).and_then(|number| number.units(0));
    number.and_then(|number| number.try_into().ok()).ok_or_else(|| {
        Error::about(word, "is not a whole number")
            .with_remedy("write bus numbers, types and statuses as plain numbers")
    })
}

#[derive(Default)]
struct Case {
    isolated: HashSet<u64>,
    /// Each branch's buses, and whether it is in service.
    branches: Vec<([u64; 2], bool)>,
    rated_count: usize,
}

impl Case {
    fn add_bus(&mut self, row: &[&str], line: u32, collector: &mut Collector<'_>) -> Result<()> {
        let number = bus(row[0])?;
        if row.get(1).is_some_and(|kind| bus(kind).ok() == Some(ISOLATED_BUS)) {
            self.isolated.insert(number);
        }
        let attributes: Vec<_> = BUS_TITLES.into_iter().zip(row.iter().copied()).collect();
        collector.node(itoa::Buffer::new().format(number), line, &attributes)
    }

    fn add_branch(&mut self, row: &[&str], line: u32, collector: &mut Collector<'_>) -> Result<()> {
        let status = row.get(STATUS).ok_or_else(|| {
            Error::input(format!("a branch has {}, and its status is the 11th", counted(row.len(), "value")))
                .with_remedy("save the case again from MATPOWER")
        })?;
        let ends = [bus(row[0])?, bus(row[1])?];
        self.branches.push((ends, bus(status)? != 0));
        let [mut tail, mut head, mut id] = [itoa::Buffer::new(); 3];
        let mut attributes = vec![("id", id.format(self.branches.len()))];
        for (title, &value) in BRANCH_TITLES.into_iter().zip(&row[2..]) {
            let is_unlimited =
                title.starts_with("rate") && Decimal::parse(value).is_some_and(Decimal::is_zero);
            self.rated_count += usize::from(title == "rateA" && !is_unlimited);
            attributes.push((title, if is_unlimited { "inf" } else { value }));
        }
        collector.edge(tail.format(ends[0]), head.format(ends[1]), line, None, &attributes)
    }
}

pub(super) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let (mut collector, mut case) = (Collector::new(options).with_capacities_in("rateA"), Case::default());
    let (mut lines, mut assigned, mut labels) = (code(text).peekable(), Vec::new(), Vec::new());
    while let Some((number, line)) = lines.next() {
        let Some((target, value)) = line.split_once('=') else { continue };
        let (name, value) = (trim(target.split_once('.').map_or(target, |(_, field)| field)), trim(value));
        let is_new = !matches!(name, "bus" | "branch") || !assigned.contains(&name);
        match (name, value.strip_prefix('[').filter(|_| is_new)) {
            ("bus", Some(rest)) => rows((number, rest), &mut lines, |row, line| case.add_bus(row, line, &mut collector))?,
            ("branch", Some(rest)) => rows((number, rest), &mut lines, |row, line| case.add_branch(row, line, &mut collector))?,
            ("dcline", Some(rest)) => {
                let mut count = 0;
                rows((number, rest), &mut lines, |row, _| bus(row.get(2).unwrap_or(&"1")).map(|status| count += usize::from(status != 0)))?;
                if count > 0 {
                    notes.warn(format!("the case has {} in service, which no cut counts; to have them count, give them as a second table of edges", counted(count, "DC line")));
                }
            }
            ("bus_name", _) => {
                let mut rest = Some(value);
                while let Some(line) = rest {
                    labels.extend(line.split('\'').collect::<Vec<_>>().chunks(2).filter_map(|pair| pair.get(1).copied()));
                    rest = lines.next_if(|_| !line.trim_end_matches(';').ends_with('}')).map(|(_, line)| line);
                }
            }
            _ if changes_branches(name) => notes.warn(format!("line {number} changes the branches, but no code is run; run the case and save it with savecase")),
            _ if value.starts_with(['[', '{']) && !name.contains(['(', '[']) => {}
            _ => continue,
        }
        assigned.push(name);
    }
    if !assigned.contains(&"branch") {
        return Err(Error::input("there is no mpc.branch = [ ... ] in this file")
            .with_remedy("if code builds the case, run it and save the result with savecase"));
    }
    assigned.retain(|name| {
        !name.starts_with("branch(") && !["bus", "branch", "dcline", "bus_name"].contains(name)
    });
    if !assigned.is_empty() {
        notes.note(format!("ignored the matrices {}", listed(assigned)));
    }
    if case.rated_count == 0 && !options.unit && !options.presence_only && options.capacity.is_none() {
        notes.warn("every rateA is 0, which means unlimited; pass --unit to count branches");
    }

    let mut draft = collector.finish(Direction::Undirected, notes)?;
    (draft.unused_of_edges, draft.unused_of_nodes) = (Unused::nothing(), Unused::nothing());
    if labels.len() == draft.names.len() {
        draft.labels =
            labels.into_iter().map(|label| label.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    }
    let is_out = |(ends, is_in_service): &([u64; 2], bool)| {
        !is_in_service || ends.iter().any(|end| case.isolated.contains(end))
    };
    let out: Vec<u32> =
        (0..).zip(&case.branches).filter(|(_, own)| is_out(own)).map(|(edge, _)| edge).collect();
    if !out.is_empty() {
        notes.note(format!(
            "left out {} of the {} branches, as out of service or at an isolated bus",
            out.len(),
            case.branches.len()
        ));
    }
    draft.carried.absent.extend(out);
    draft.carried.absent.sort_unstable();
    draft.carried.absent.dedup();
    Ok(draft)
}

/// Many cases end by converting their impedances, which no cut depends on.
fn changes_branches(target: &str) -> bool {
    let Some(rest) = target.strip_prefix("branch").filter(|rest| rest.is_empty() || rest.starts_with('('))
    else {
        return false;
    };
    let mut columns =
        rest.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).peekable();
    columns.peek().is_none() || !columns.all(|word| ["BR_R", "BR_X", "BR_B"].contains(&word))
}
