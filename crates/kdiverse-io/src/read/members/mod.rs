//! Files that name members of solutions: a plan, or a table with an amount for each.
//!
//! Names are not resolved here. The problem lends a way to look them up, which shows which columns
//! hold them where the titles do not.

mod table;
mod tree;

use foldhash::HashSet;
use table::{Layout, in_table};
use tree::in_document;

use crate::text::document;
use crate::text::number::{Column, Decimal, whole};
use crate::text::table::{Loaded, MOST_TITLE_ROWS, Row, Sheet, Table, title_key};
use crate::wording::counted;
use crate::{Error, Notes, Result, Source, TextOptions};

/// The elements that some names stand for. There are none if the names are unknown.
pub(crate) type Finder<'a> = dyn Fn(&[&str]) -> Vec<u32> + 'a;

/// How a problem's members are written.
pub(crate) struct Scheme<'a> {
    /// The JSON key of a solution's members.
    pub members: &'static str,
    /// The titles of a member's one or two names in the CSV output.
    pub titles: Vec<&'static str>,
    pub find: &'a Finder<'a>,
}

impl Scheme<'_> {
    /// Edges may go by one id or name in place of their two ends.
    fn is_of_edges(&self) -> bool {
        self.titles == ["from", "to"]
    }
}

/// A member as a file names it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub names: Vec<String>,
    /// An edge's place in an earlier input, which tells parallel edges apart.
    pub index: Option<u64>,
    /// Its own id or name, which does so too.
    pub id: Option<String>,
    pub line: u32,
}

impl Entry {
    pub fn label(&self) -> String {
        self.names.join(" / ")
    }
}

/// A member and its amount, unless that is blank.
pub(crate) type Priced = (Entry, Option<Decimal>);

/// The members of one solution: that with this number from 1, or else the first.
pub(crate) fn read_plan(
    source: &Source,
    number: Option<usize>,
    scheme: &Scheme<'_>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Vec<Entry>> {
    let loaded = Loaded::from(source, options, notes)?;
    let mut solutions = match &loaded {
        Loaded::Text(text) if is_document(text, source) => {
            in_document(document::parse(text, &source.ending())?.root(), scheme, notes)?
        }
        Loaded::Workbook(sheets) if sheets.iter().map(Sheet::name).take(2).eq(["Summary", "Comparison"]) => {
            return Err(Error::input("a result's workbook is for people, and cannot be read as a plan")
                .with_remedy(
                    "save the result as .json or .csv, or copy one solution's names to a table of their own",
                ));
        }
        Loaded::Workbook(_) => {
            let table = loaded.table(source, None, options, is_title, notes);
            in_table(
                &table.map_err(|error| error.with_remedy("save the plan's sheet as a file of its own"))?,
                scheme,
                notes,
            )?
        }
        _ => in_table(&loaded.table(source, None, options, is_title, notes)?, scheme, notes)?,
    };
    let count = solutions.last().map_or(0, |(last, _)| *last);
    let same_names =
        |a: &[Entry], b: &[Entry]| a.iter().map(|own| &own.names).eq(b.iter().map(|own| &own.names));
    if number.is_none() && solutions.iter().any(|(_, other)| !same_names(other, &solutions[0].1)) {
        notes.warn(format!(
            "this holds {}, and the first is taken as the plan; --near-solution N chooses one",
            counted(solutions.len(), "solution")
        ));
    }
    let place = number.map_or(Some(0), |number| solutions.iter().position(|(own, _)| *own == number));
    let place = place.filter(|&place| place < solutions.len()).ok_or_else(|| {
        Error::input(format!("there is no solution {} here", number.unwrap_or(1)))
            .with_remedy(format!("the last has the number {count}"))
    })?;
    let mut earlier = HashSet::default();
    if !solutions[..=place].iter().all(|(_, own)| {
        earlier.insert(own.iter().map(|entry| (&entry.names, entry.index)).collect::<Vec<_>>())
    }) {
        notes.warn("--near-solution counts repeated solutions, as this file does; text and reports show each only once");
    }
    Ok(solutions.swap_remove(place).1)
}

/// Each row's member and amount, or `None` if the file is no table with that column.
pub(crate) fn read_amounts(
    source: &Source,
    field: &str,
    scheme: &Scheme<'_>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Option<Vec<Priced>>> {
    let loaded = Loaded::from(source, options, notes)?;
    let tables = match &loaded {
        Loaded::Text(text) if is_document(text, source) => return Ok(None),
        Loaded::Workbook(sheets) => {
            sheets.iter().map(|sheet| Table::of_sheet(sheet, source, options)).collect()
        }
        _ => loaded.table(source, None, options, is_title, notes).map(|table| vec![table]),
    };
    let mut found: Option<Vec<_>> = None;
    for table in tables? {
        let sample = table.sample()?;
        let titled = |row: &Row<'_>| row.column_for("", field).ok().filter(|_| whole(field).is_none());
        let Some((top, place)) =
            (0..).zip(sample.iter().take(MOST_TITLE_ROWS)).find_map(|(at, row)| Some((at, titled(row)?)))
        else {
            continue;
        };
        let (mut entries, mut column) = (Vec::new(), Column::in_table(table.habit(), place));
        let layout = Layout::of(&sample[top..], Some(place), scheme, notes)?;
        layout.for_each(&table, notes, |entry, row| {
            column.push(&row.amount(place), row.line);
            entries.push(entry);
            Ok(())
        })?;
        let amounts = column
            .signed(field, options.decimal, None, notes)
            .map_err(|error| error.within(&table.origin))?;
        found.get_or_insert_default().extend(entries.into_iter().zip(amounts));
    }
    Ok(found)
}

/// A line such as `Ana: North` looks like YAML, so only the ending or a bracket makes a document.
fn is_document(text: &str, source: &Source) -> bool {
    matches!(source.ending().as_str(), "json" | "yaml" | "yml") || text.trim_start().starts_with(['{', '['])
}

fn is_title(text: &str) -> bool {
    const TITLES: [&str; 10] =
        ["solution", "index", "from", "to", "left", "right", "vertex", "element", "order", "value"];
    TITLES.contains(&title_key(text).as_str())
}

fn another_kind(scheme: &Scheme<'_>) -> Error {
    Error::input(format!("this result has no {}", scheme.members))
        .with_remedy("give a result for the same kind of problem")
}

/// Solutions, each with its number from 1.
type Numbered = Vec<(usize, Vec<Entry>)>;
