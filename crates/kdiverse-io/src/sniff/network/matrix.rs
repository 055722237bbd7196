//! Whether a table is an adjacency table, and where its names and totals are.

use foldhash::HashSet;

use super::header::EdgeClues;
use crate::reading::Stated;
use crate::sentence::say;
use crate::sniff::header::{Clues, Study, Verdict};
use crate::sniff::lexicon::networks::tick;
use crate::sniff::{stated, unused};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::strings::folded;
use crate::text::table::{Row, SAMPLE_ROWS, Table, is_row_counter, is_total_word};
use crate::wording::quoted;
use crate::{Column, Error, GraphFormat, GraphOptions, Notes, Result, Role, TableLayout, TextOptions};

/// The names down the side, and a column for each node that the edges lead to.
const ROLES: &[Role] = &[Role::From, Role::Capacity];

#[derive(PartialEq)]
pub(crate) enum Likeness {
    /// The titles come again down the first column, beside nothing but values. No table of edges is so.
    Sure,
    /// Most of that holds, as it does with a typo, a further column, or the rows in another order.
    Near,
    None,
}

pub(crate) fn likeness(table: &Table<'_>, options: &GraphOptions) -> Result<Likeness> {
    if options.format.is_some() || options.columns.is_some() {
        return Ok(if options.format == Some(GraphFormat::Matrix) { Likeness::Sure } else { Likeness::None });
    }
    // What the user has said of the header and the columns counts here too.
    let TextOptions { stated, ignored, .. } = &options.text;
    let header = stated.header_row(&table.origin, options.turn.is_first);
    let mut sample = table.clone().without_rows_above(header.unwrap_or(0)).sample()?;
    if stated.columns.len() + ignored.len() > 0
        && let clues = EdgeClues::new(table, options)?
        && let Ok(study) = Study::new(table, options.turn.is_first, &clues, &options.text, &mut Notes::new())
    {
        if study.reading.is_stated(Role::To) {
            return Ok(Likeness::None);
        }
        for row in &mut sample {
            let mut columns = 0..;
            row.cells.retain(|_| columns.next().is_some_and(|column| !study.reading.is_left_out(column)));
        }
        sample.retain(|row| row.width() > 0);
    }
    let captions = (0..sample.len()).take_while(|&at| is_caption(&sample[at], &sample[at + 1..])).count();
    Ok(match sample[captions..].split_first().filter(|(first, _)| !is_number(first.cell(0))) {
        Some((first, below)) if has_names(first, below, sample.len() == SAMPLE_ROWS) => Likeness::Sure,
        Some((first, below)) if nearly_has_names(first, below) => Likeness::Near,
        _ => Likeness::None,
    })
}

fn is_value(cell: &str) -> bool {
    is_missing(cell) || is_number(cell) || tick(cell).is_some()
}

fn has_names(first: &Row<'_>, below: &[Row<'_>], may_go_on: bool) -> bool {
    // R leaves out the corner.
    let corner = usize::from(below.iter().all(|row| row.width() <= first.width()));
    let side = first.width() - corner;
    let fits = |(row, title): (&Row<'_>, &str)| {
        folded(row.cell(0)) == folded(title) && row.iter().skip(1).all(is_value)
    };
    below.len() > 1
        && (below.len() == side || may_go_on && below.len() < side)
        && below.iter().zip(first.iter().skip(corner)).all(fits)
}

fn nearly_has_names(first: &Row<'_>, below: &[Row<'_>]) -> bool {
    let titles: HashSet<_> = first.filled().map(folded).collect();
    let named: HashSet<_> =
        below.iter().map(|row| folded(row.cell(0))).filter(|name| titles.contains(name)).collect();
    let cells = || below.iter().flat_map(|row| row.iter().skip(1));
    named.len() > (below.len() / 2).max(1)
        && 2 * cells().filter(|cell| is_value(cell)).count() > cells().count()
}

/// A caption is one cell of words, at the start of its row.
fn is_caption(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let is_lone = |row: &&Row<'_>| row.width() == 1 && !is_number(row.cell(0));
    is_lone(&row) && below.iter().find(|own| !is_lone(own)).is_some_and(|next| next.width() > 2)
}

/// A node may be called X or No, so a tick is a value only where no other word is beside it.
fn has_worded_rows(rows: &[Row<'_>]) -> bool {
    rows.iter().any(|row| !is_value(row.cell(0)))
        && rows.iter().all(|row| !is_missing(row.cell(0)) && !is_number(row.cell(0)))
}

/// pandas calls its margins "All".
fn names_totals(name: &str) -> bool {
    is_total_word(name) || name == "All"
}

/// What one pass over some rows shows.
#[derive(Default)]
struct Size {
    /// Without a last row of totals.
    height: usize,
    width: usize,
    /// The width with the blank cells that end a row.
    delimited: usize,
    /// The line and the name of that row.
    totals: Option<(u32, String)>,
}

impl Size {
    fn of(table: &Table<'_>, first_line: u32) -> Result<Self> {
        let mut size = Self::default();
        table.for_each_row(first_line, |row| {
            let is_totals = size.height > 0 && names_totals(row.cell(0));
            size = Self {
                height: size.height + 1,
                width: size.width.max(row.width()),
                delimited: size.delimited.max(row.delimited),
                totals: is_totals.then(|| (row.line, row.cell(0).into())),
            };
            Ok(())
        })?;
        Ok(Self { height: size.height - usize::from(size.totals.is_some()), ..size })
    }
}

struct MatrixClues<'t, 'a>(&'t Table<'a>);

impl Clues for MatrixClues<'_, '_> {
    fn roles(&self) -> &'static [Role] {
        ROLES
    }

    fn titles(&self, _: &Row<'_>, _: &[Row<'_>]) -> usize {
        0
    }

    /// It has no row of units.
    fn is_data(&self, _: &Row<'_>, _: &[Row<'_>]) -> bool {
        true
    }

    fn is_caption(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        is_caption(row, below)
    }

    fn judge(&self, first: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        // The same fault stops the next pass.
        let height = Size::of(self.0, first.line).map_or(0, |size| size.height);
        let below = &below[..below.len().min(height.saturating_sub(1))];
        let names_rows = |skipped: usize| {
            let titles: HashSet<_> = first.iter().skip(skipped).map(folded).collect();
            titles.len() + 1 == height
                && !below.is_empty()
                && below.iter().all(|row| titles.contains(&folded(row.cell(0))))
        };
        let counts = |start: u64| (start..).zip(first.iter()).all(|(count, cell)| whole(cell) == Some(count));
        let has_titles = !first.iter().skip(1).all(is_value)
            || first.width() == height
                && (has_worded_rows(below) || !is_number(first.cell(0)) && names_rows(1))
            || first.width() + 1 == height && (counts(0) || counts(1) || names_rows(0));
        if has_titles { Verdict::Titles } else { Verdict::Data }
    }
}

/// The study's table is left without its totals, and its reading has the number of rows.
pub(crate) fn sniff<'a>(table: &Table<'a>, options: &GraphOptions, notes: &mut Notes) -> Result<Study<'a>> {
    // The roles are stated below, once the titles stand over their columns.
    let stated = Stated { columns: Vec::new(), ..options.text.stated.clone() };
    let text = TextOptions { stated, ignored: Vec::new(), ..options.text.clone() };
    let mut study = Study::new(table, options.turn.is_first, &MatrixClues(table), &text, notes)?;
    let size = Size::of(&study.table, study.reading.first_line)?;
    if size.height == 0 {
        return Err(Error::input("the table holds no rows"));
    }
    let has_row_names = align_columns(&mut study, &size);
    let (has_header, reading) = (study.has_header(), &mut study.reading);
    reading.layout = TableLayout::Matrix;
    stated::apply(reading, &options.text)?;
    options.turn.state(say!("[--input-format matrix]"), notes);

    // Totals would be a node with an edge to every other.
    let last = reading.columns.len().checked_sub(1).filter(|&last| names_totals(reading.title(last)));
    let is_node = last.is_some_and(|last| reading.columns[last].role == Role::Capacity);
    reading.rows = size.height + usize::from(is_node && size.totals.is_some());
    let (line, name) = size.totals.filter(|_| !is_node).unzip();
    if last.is_none_or(|last| reading.is_free(last))
        && let Some(name) = name.or(last.map(|last| reading.title(last).into()))
    {
        let remedy = last
            .map_or("give it another name".into(), |last| say!("pass `--column 2-{}=capacity`", last + 1));
        notes.doubt(say!("skipped {} as totals; if it is a node, {}", quoted(&name), remedy));
    }
    reading.guess(last, Role::Ignore, "it holds totals");
    reading.guess(has_row_names.then_some(0), Role::From, "it names the rows");
    for column in 0..reading.columns.len() {
        reading.guess(column, Role::Capacity, "each cell is an edge to this column's node");
    }
    let titles = reading.all(Role::Capacity).into_iter().filter(|&column| !reading.columns[column].is_stated);
    if let Some(name) =
        titles.map(|column| reading.title(column)).find(|name| has_header && is_total_word(name))
    {
        notes.warn(format!(
            "{} is read as a node; if it holds totals, remove its row and column",
            quoted(name)
        ));
    }
    study.table = study.table.clone().without_rows(line);
    unused::report(reading, "column", |_, _| None, notes);
    Ok(study)
}

/// Gives the reading a column for each node, under its own title. Says whether names come before those.
fn align_columns(study: &mut Study<'_>, size: &Size) -> bool {
    let (titles, side) = (&study.titles, size.height);
    let rows = &study.data[..study.data.len().min(side)];
    let (has_row_names, width, shift) = if study.has_header() {
        let width = titles.width() - usize::from(titles.iter().last().is_some_and(names_totals));
        let has_corner = width == side + 1 || titles.cell(0).is_empty();
        let has_names =
            has_corner || has_worded_rows(rows) || rows.iter().any(|row| row.width() > titles.width());
        // R leaves out the corner.
        let shift = usize::from(has_names && !has_corner && width <= side);
        (has_names, titles.width() + shift, shift)
    } else {
        let is_numbered =
            rows.len() > 2 && is_row_counter(rows, 0) && rows.iter().any(|row| row.width() == side + 1);
        let has_names = has_worded_rows(rows) || is_numbered;
        // The last columns may be blank throughout.
        (has_names, size.width.max(size.delimited.min(side + usize::from(has_names))), 0)
    };
    study.reading.columns.resize_with(width, || Column::new("", [""]));
    for (column, own) in study.reading.columns.iter_mut().enumerate() {
        own.title = column.checked_sub(shift).map_or("", |at| titles.cell(at)).into();
    }
    has_row_names
}
