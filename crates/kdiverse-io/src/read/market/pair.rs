//! A market from a file for each side.

use super::files::as_document;
use super::tables;
use crate::formats::market::mapping;
use crate::formats::market::preflib::{self, Election};
use crate::load::market::link::{Linked, link};
use crate::load::market::side::Side;
use crate::options::market::MarketOptions;
use crate::sniff::foreign;
use crate::sniff::lexicon::limits::is_lists_title;
use crate::sniff::market::shared::{Other, shared_cells};
use crate::text::strings::folded;
use crate::text::table::{Loaded, Row, Table};
use crate::{Notes, Result, Source};

/// A document gives its side at once. A table's layout depends on the other side, and so does what
/// PrefLib's alternatives are called.
enum Part<'a> {
    Side(Box<Side>),
    Table(Box<Table<'a>>),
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
        (Part::Table(left), Part::Table(right)) => return tables::both([&left, &right], options, notes),
        (Part::Table(left), Part::Side(right)) => {
            [tables::beside(&left, 0, Some(&right), options, notes)?.0, *right]
        }
        (Part::Side(left), Part::Table(right)) => {
            let right = tables::beside(&right, 1, Some(&left), options, notes)?.0;
            [*left, right]
        }
        (Part::Side(left), Part::Side(right)) => [*left, *right],
        (Part::Election(_), _) | (_, Part::Election(_)) => unreachable!("each election has become a side"),
    };
    link(sides, options, notes)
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
    let table = loaded[place].table(source, sheet, &options.text, is_lists_title, notes)?;
    // Fetching a frame's columns takes as long as parsing the other side, so the two overlap.
    if let Some(frame) = table.frame().filter(|_| matches!(loaded[1 - place], Loaded::Text(_))) {
        for column in 0..frame.titles().len() {
            frame.cells(column)?;
        }
    }
    Ok(Part::Table(Box::new(table)))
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
