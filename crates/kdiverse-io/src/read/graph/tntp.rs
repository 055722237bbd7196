//! TNTP road networks: `<TAG> value` lines, a `~` line of titles, then one link on each line.

use super::carried::Carrier;
use super::direction::Direction;
use super::draft::{Draft, Ends, miscounted};
use super::values::Values;
use super::{GraphOptions, ids};
use crate::read::unused::Unused;
use crate::text::input::{numbered_lines, trim};
use crate::text::number::{Column, whole};
use crate::text::table::{Row, SAMPLE_ROWS};
use crate::wording::{counted, quoted};
use crate::{Error, Notes, Result, limits};

/// The format fixes the order of these, whatever a file calls them.
const STANDARD_TITLES: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];

#[derive(Default)]
struct Metadata<'a> {
    link_count: Option<(usize, u32)>,
    first_through_node: u32,
    titles: Row<'a>,
}

impl<'a> Metadata<'a> {
    fn take(&mut self, number: u32, line: &'a str) -> Result<()> {
        if let Some(titles) = line.strip_prefix('~') {
            let titles = titles.trim_end_matches(';');
            let titles = titles.split(if trim(titles).contains('\t') { '\t' } else { ' ' }).map(trim);
            let cells: Vec<_> = titles.filter(|title| !title.is_empty()).collect();
            if cells.len() > 2 {
                self.titles = Row::of(number, cells);
            }
            return Ok(());
        }
        let (tag, value) = line[1..].split_once('>').unwrap_or_default();
        let value = value.split_whitespace().next().unwrap_or_default();
        match trim(tag).to_uppercase().as_str() {
            "NUMBER OF LINKS" => self.link_count = Some((ids::claimed(value, limits::EDGES)?, number)),
            "NUMBER OF NODES" => _ = ids::claimed(value, limits::NODES)?,
            "FIRST THRU NODE" if value != "-1" => self.first_through_node = id(value)?,
            "TOTAL OD FLOW" => {
                return Err(Error::input("this is a TNTP trips file, not a network")
                    .with_remedy("use the file that ends in _net.tntp"));
            }
            _ => {}
        }
        Ok(())
    }

    fn standard_titles(&self) -> Row<'a> {
        Row::of(self.titles.line.max(1), STANDARD_TITLES)
    }

    /// The file's own titles, unless they have spaces in them and so cannot be counted.
    fn titles(&self) -> Row<'a> {
        let is_aligned = self.titles.cell(2).to_lowercase().contains("cap");
        if is_aligned { self.titles.clone() } else { self.standard_titles() }
    }

    fn column(&self, flag: &str, name: &str) -> Result<usize> {
        let standard = |error| self.standard_titles().column_for(flag, name).map_err(|_| error);
        self.titles().column_for(flag, name).or_else(standard)
    }
}

fn id(text: &str) -> Result<u32> {
    whole(text.strip_suffix(".0").unwrap_or(text)).and_then(|id| id.try_into().ok()).ok_or_else(|| {
        Error::about(text, "is not a node number")
            .with_remedy("start each link with two whole numbers below 2^32")
    })
}

pub(super) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let is_metadata = |line: &str| line.starts_with(['<', '~']);
    let mut lines = numbered_lines(text)
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#') && *line != ";")
        .peekable();
    let mut metadata = Metadata::default();
    while let Some((number, line)) = lines.next_if(|(_, line)| is_metadata(line)) {
        metadata.take(number, line).map_err(|error| error.at(number))?;
    }
    // Some files leave the tilde off their titles.
    lines.next_if(|(_, line)| !line.contains(|c: char| c.is_ascii_digit()));
    let capacity = options.capacity.as_ref().map_or(Ok(2), |name| metadata.column("--capacity", name))?;
    let weight = options.weight.as_ref().map(|name| metadata.column("--weight", name)).transpose()?;
    let kept = options.kept_of_edges().map(|name| metadata.column("--least", name)).transpose()?;
    let mut amounts = Column::default();
    let (mut ends, mut capacities, mut weights) = (Ends::default(), Column::default(), Column::default());
    let (mut commented_out, mut sample) = (0, Vec::new());
    let mut carrier = Carrier::of_table(&metadata.titles(), &[], &[], options);
    for (number, line) in lines {
        if is_metadata(line) {
            commented_out += usize::from(trim(&line[1..]).starts_with(|c: char| c.is_ascii_digit()));
            continue;
        }
        if sample.len() < SAMPLE_ROWS {
            sample.push(Row::of(number, line.trim_end_matches(';').split_whitespace()));
        }
        let word =
            |place: usize| line.trim_end_matches(';').split_whitespace().nth(place).unwrap_or_default();
        let node = |place: usize| id(word(place)).map_err(|error| error.at(number));
        ends.push(node(0)?, node(1)?)?;
        carrier.take(word);
        capacities.push(word(capacity), number);
        weight.iter().for_each(|&place| weights.push(word(place), number));
        kept.iter().for_each(|&place| amounts.push(word(place), number));
    }
    match metadata.link_count {
        Some((count, line)) if ends.len() + commented_out < count => {
            return Err(miscounted("link", count, ends.len(), line));
        }
        Some((count, _)) if ends.len() > count => {
            notes.warn(format!("the header counts {count} links, but all {} are read", ends.len()));
        }
        _ => {}
    }
    if commented_out > 0 {
        notes.note(format!("skipped {} behind a ~", counted(commented_out, "link")));
    }
    let mut titles = metadata.titles();
    titles.cells.truncate(sample.iter().map(Row::width).max().unwrap_or(0));
    let ignored = (0..titles.width()).filter(|&column| options.text.ignores(titles.cell(column)));
    let unused = Unused::columns(
        &titles,
        &sample,
        [0, 1, capacity].into_iter().chain(weight).chain(kept).chain(ignored),
    );
    let names = ids::compacted(&mut [&mut ends.tails, &mut ends.heads], 0);
    let is_zone = |&node: &u32| whole(&names.get(node)) < Some(metadata.first_through_node.into());
    Ok(Draft {
        zones: (0..names.len() as u32).take_while(is_zone).collect(),
        capacities: Values::Written(capacities),
        capacity_origin: format!("the column {}", quoted(options.capacity.as_deref().unwrap_or("capacity"))),
        weights: weight.map_or(Values::Absent, |_| Values::Written(weights)),
        kept: kept.map(|_| amounts),
        carried: carrier.finish(notes),
        ..Draft::new(names, ends, Direction::Directed, [unused, Unused::nothing()])
    })
}
