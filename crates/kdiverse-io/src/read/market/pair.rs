//! A market from a file for each side, or from one form that is split in two.

use super::link::Linked;
use super::preflib::{self, Election};
use super::shared::{Other, shared_cells};
use super::side::Side;
use super::{MarketOptions, as_document, form, link, mapping, tables, titles};
use crate::sniff::foreign;
use crate::text::strings::folded;
use crate::text::table::{Loaded, Row, Table};
use crate::{Error, Notes, Result, Source};

/// A document gives its side at once. A table's layout depends on the other side, and so does what
/// PrefLib's alternatives are called.
enum Part<'a> {
    Side(Box<Side>),
    Table(Table<'a>),
    Election(Box<Election<'a>>),
}

pub(super) fn read(sources: [&Source; 2], options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let mut load =
        |source| notes.about(&Source::origin(source), |notes| Loaded::from(source, &options.text, notes));
    let loaded = [load(sources[0])?, load(sources[1])?];
    let part = |place: usize, notes: &mut Notes| {
        notes.about(&sources[place].origin(), |notes| part(&loaded, place, sources[place], options, notes))
    };
    let [left, right] = notes.for_both(part)?;
    let left = with_voters(left, &right, notes)?;
    let right = with_voters(right, &left, notes)?;
    let sides = match (left, right) {
        (Part::Table(left), Part::Table(right)) => tables::read([&left, &right], options, notes)?,
        (Part::Table(left), Part::Side(right)) => {
            [tables::read_beside(&left, 0, &right, options, notes)?, *right]
        }
        (Part::Side(left), Part::Table(right)) => {
            let right = tables::read_beside(&right, 1, &left, options, notes)?;
            [*left, right]
        }
        (Part::Side(left), Part::Side(right)) => [*left, *right],
        (Part::Election(_), _) | (_, Part::Election(_)) => unreachable!("each election has become a side"),
    };
    link::link(sides, options, notes)
}

fn part<'a>(
    loaded: &'a [Loaded<'_>; 2],
    place: usize,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Part<'a>> {
    if let Loaded::Text(text) = &loaded[place] {
        if preflib::fits(text, source, options) {
            return Ok(Part::Election(Box::new(Election::read(text, source)?)));
        } else if options.format.is_none() {
            foreign::refuse(text, &source.ending())?;
        }
        if let Some(document) = as_document(text, source, options.format) {
            let side = mapping::read_lone_side(document?.root(), source, options, notes)?;
            return Ok(Part::Side(Box::new(side)));
        }
    }
    let sheet = options.sheets.get(place).or(options.sheets.first()).map(String::as_str);
    let table = loaded[place].table(source, sheet, &options.text, titles::is_title, notes)?;
    let table = form::prepared(table, options, notes)?;
    // Fetching a frame's columns takes as long as parsing the other side, so the two overlap.
    if let Some(frame) = table.frame().filter(|_| matches!(loaded[1 - place], Loaded::Text(_))) {
        for column in (0..frame.titles().len()).filter(|&column| !table.is_hidden(column)) {
            frame.cells(column)?;
        }
    }
    Ok(Part::Table(table))
}

/// Turns an election into the side of its voters. Another election's voters have only numbers.
fn with_voters<'a>(own: Part<'a>, other: &Part<'_>, notes: &mut Notes) -> Result<Part<'a>> {
    let Part::Election(election) = own else { return Ok(own) };
    let spellings: Vec<_> = election.spellings().map(|text| Row::of(0, [text])).collect();
    let known = match other {
        Part::Side(side) => side.agents.texts().iter().map(folded).collect(),
        Part::Table(table) => shared_cells(&spellings, Other::Table(table))?,
        Part::Election(_) => ["1".into()].into(),
    };
    let is_known = |name: &str| known.contains(&folded(name));
    let voters =
        notes.about(&election.origin, |notes| election.voters(&election.labels(&is_known, notes)))?;
    Ok(Part::Side(Box::new(voters)))
}

/// Both sides from one table, by the column that `field` names.
pub(super) fn read_split(
    source: &Source,
    field: &str,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Linked> {
    let loaded = notes.about(&source.origin(), |notes| Loaded::from(source, &options.text, notes))?;
    let table = notes.about(&source.origin(), |notes| {
        if matches!(&loaded, Loaded::Text(text) if as_document(text, source, options.format).is_some()) {
            return Err(Error::input("--split-by applies only to a table").with_remedy("leave it out"));
        }
        let sheet = options.sheets.first().map(String::as_str);
        form::tidied(loaded.table(source, sheet, &options.text, titles::is_title, notes)?, options, notes)
    })?;
    let [(left, left_title), (right, right_title)] =
        notes.about(&table.origin, |notes| form::split(&table, field, options, notes))?;
    // Whatever the columns that both sides fill in draw would be said twice.
    let mut own = Notes::new();
    let titled = MarketOptions { text: options.text.clone().header(true), ..options.clone() };
    let market = tables::read([&left, &right], &titled, &mut own).and_then(|mut sides| {
        (sides[0].title, sides[1].title) = (Some(left_title), Some(right_title));
        table.set_name_columns(&[sides[0].name_column, sides[1].name_column]);
        link::link(sides, options, &mut own)
    });
    let said = own.take();
    for (_, note) in said.iter().enumerate().filter(|(at, note)| !said[..*at].contains(note)) {
        notes.push(note.level(), note.text());
    }
    market
}
