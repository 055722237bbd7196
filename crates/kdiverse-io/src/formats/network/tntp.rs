//! TNTP road networks: `<TAG> value` lines, a `~` line of titles, then one link on each line.

use crate::load::network::{Direction, Draft, Loader, Plan, ends, miscounted};
use crate::sentence::say;
use crate::sniff::network as sniff;
use crate::sniff::network::edges::{self, Conventions, EdgeReading};
use crate::sniff::network::fields::Fields;
use crate::sniff::network::titles::field_among;
use crate::text::input::{numbered_lines, trim};
use crate::text::number::{Habit, whole};
use crate::text::table::{Row, SAMPLE_ROWS};
use crate::wording::counted;
use crate::{Column, Error, GraphOptions, Notes, Result, Role, TableLayout, TableReading, limits};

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
            "NUMBER OF LINKS" => self.link_count = Some((ends::claimed(value, limits::EDGES)?, number)),
            "NUMBER OF NODES" => _ = ends::claimed(value, limits::NODES)?,
            "FIRST THRU NODE" if value != "-1" => self.first_through_node = id(value)?,
            "TOTAL OD FLOW" => {
                return Err(Error::input("this is a TNTP trips file, not a network")
                    .with_remedy("use the file that ends in _net.tntp"));
            }
            _ => {}
        }
        Ok(())
    }

    /// The file's own titles, unless they have spaces in them and so cannot be counted.
    fn titles(&self) -> Vec<&str> {
        let is_aligned = self.titles.cell(2).to_lowercase().contains("cap");
        if is_aligned { self.titles.iter().collect() } else { STANDARD_TITLES.into() }
    }

    fn sniff(
        &self,
        sample: &[Row<'_>],
        rows: usize,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<EdgeReading> {
        let (mut titles, origin) = (self.titles(), &options.turn.origin);
        titles.truncate(sample.iter().map(Row::width).fold(3, usize::max));
        let column = |(place, title)| Column::new(title, sample.iter().map(|row| row.cell(place)));
        let mut columns: Vec<_> = titles.iter().copied().enumerate().map(column).collect();
        // A flag may also give a column's standard title.
        for (own, standard) in columns.iter_mut().zip(STANDARD_TITLES) {
            if field_among(titles.iter().copied(), standard).is_none() {
                own.code = standard.into();
            }
        }
        let mut reading = TableReading::new(origin, options.is_alone(), edges::ROLES, columns);
        (reading.layout, reading.rows) = (TableLayout::Edges, rows);
        let mut fields = Fields::of_records(reading, sample, options, notes)?;
        fields.is_ordered = true;
        if sniff::ends::settle(&mut fields, Some([0, 1]), "the format says so")?.is_none() {
            let remedy = say!("name them with `--column TITLE=from --column TITLE=to`");
            return Err(fields.unclear("it is not clear which columns hold the ends of each link", remedy));
        }
        edges::obey_flags(&mut fields)?;
        fields.share(2, Role::Capacity, "the format says so");
        edges::finish(fields, Conventions::NONE, notes)
    }
}

fn id(text: &str) -> Result<u32> {
    whole(text.strip_suffix(".0").unwrap_or(text)).and_then(|id| id.try_into().ok()).ok_or_else(|| {
        Error::about(text, "is not a node number")
            .with_remedy("start each link with two whole numbers below 2^32")
    })
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.trim_end_matches(';').split_whitespace()
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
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
    let links = lines.clone().filter(|(_, line)| !is_metadata(line));
    let sample: Vec<_> =
        links.clone().take(SAMPLE_ROWS).map(|(number, line)| Row::of(number, words(line))).collect();
    let edges =
        metadata.sniff(&sample, if notes.is_inspecting() { links.count() } else { 0 }, options, notes)?;
    let plan = Plan::new(&edges, Habit::Point, options);
    let (mut loader, mut row, mut commented_out) = (Loader::new(&plan, options), Row::default(), 0);
    let used = edges.reading.having(edges::ROLES).into_iter().map(|own| own.0);
    let width = 1 + used.chain(loader.carrier.columns()).chain(plan.kept).fold(0, usize::max);
    let ([from, to], [mut tail, mut head]) = (plan.ends.unwrap_or([0, 1]), [itoa::Buffer::new(); 2]);
    for (number, line) in lines {
        if is_metadata(line) {
            commented_out += usize::from(trim(&line[1..]).starts_with(|c: char| c.is_ascii_digit()));
            continue;
        }
        row.line = number;
        row.cells.clear();
        row.cells.extend(words(line).take(width).map(Into::into));
        let mut add = || {
            loader.push(&row, Some([tail.format(id(row.cell(from))?), head.format(id(row.cell(to))?)]), &[])
        };
        add().map_err(|error| error.at(number))?;
    }
    let (nodes, mut draft) = loader.finish(Direction::Directed, notes)?;
    let ends = &mut draft.ends;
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
    let names = ends::interned(nodes, ends, notes);
    let is_zone = |&node: &u32| whole(&names.get(node)) < Some(metadata.first_through_node.into());
    let zones = (0..names.len() as u32).take_while(is_zone).collect();
    Ok(Draft { names, zones, ..draft })
}
