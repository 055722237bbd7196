//! Bids in words, such as yes, maybe and no, which pass for choices until they are called scores.

use std::collections::{HashMap, HashSet};

use super::clues::GLANCED;
use super::shape::Shape;
use crate::reading::{Role, TableLayout};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::markets::{BIDDERS, BIDS, is_choice};
use crate::sniff::lexicon::{is_titled, says};
use crate::text::moments::is_moment;
use crate::text::number::{is_missing, is_number};
use crate::text::table::Row;
use crate::wording::listed;
use crate::{Notes, Result};

/// A scale in words has no more steps.
const MOST_WORDS: usize = 7;

/// The few words that some columns hold.
struct Words<'s> {
    /// The line of a first row that was read as data, though it has none of them.
    titles: Option<u32>,
    rows: &'s [Row<'s>],
    words: Vec<&'s str>,
}

impl<'s> Words<'s> {
    fn under(shape: &'s Shape<'_>, columns: &[usize]) -> Option<Self> {
        let (first, rest) = shape.data.split_first()?;
        let recurs = |&column: &usize| rest.iter().any(|row| row.cell(column) == first.cell(column));
        let is_titles =
            !shape.has_header() && !shape.rows.study.is_header_stated && !columns.iter().any(recurs);
        let (rows, mut words) = (if is_titles { rest } else { &shape.data[..] }, Vec::new());
        for cell in rows.iter().flat_map(|row| columns.iter().map(move |&own| row.cell(own))) {
            if !is_missing(cell) && !words.iter().any(|own: &&str| own.eq_ignore_ascii_case(cell)) {
                if is_number(cell) || is_moment(cell) || words.len() == MOST_WORDS {
                    return None;
                }
                words.push(cell);
            }
        }
        (words.len() > 1).then_some(Self { titles: is_titles.then_some(first.line), rows, words })
    }

    fn are_usual(&self) -> bool {
        self.words.iter().filter(|word| is_titled(word, BIDS)).count() > 1
    }

    /// For each cell under `key`, how many different cells it has under `column`, and how many rows.
    fn by(&self, key: usize, column: usize) -> impl Iterator<Item = (usize, usize)> {
        let mut groups: HashMap<_, (HashSet<_>, usize)> = HashMap::new();
        for row in self.rows {
            let (cells, count) = groups.entry(row.cell(key)).or_default();
            cells.insert(row.cell(column));
            *count += 1;
        }
        groups.into_values().map(|(cells, count)| (cells.len(), count))
    }

    /// Whether a column's words say something of the pair, and not just of the person or the place.
    fn are_about_pairs(&self, column: usize, [name, place]: [usize; 2]) -> bool {
        let varies = |key: usize| self.by(key, column).any(|(different, _)| different > 1);
        varies(name) && (varies(place) || self.are_usual())
    }

    /// The one offer of a whole reading, which replaces any doubt about the titles alone.
    fn offer(&self, shape: &Shape<'_>, uses: &[(&[usize], Role)], notes: &mut Notes) -> Sentence {
        let header = self.titles.map(|line| shape.rows.study.offer_header(line));
        header.iter().for_each(|offer| notes.withdraw(offer));
        Sentence::offer_of(header.into_iter().chain(uses.iter().map(|own| shape.offer(own.0, own.1))))
    }
}

/// Why an unused column of a long table without numbers may matter.
pub(super) fn concern(shape: &Shape<'_>, column: usize) -> Option<Sentence> {
    let pair = [shape.reading().column(Role::Name)?, shape.reading().column(Role::Place)?];
    let own = Words::under(shape, &[column])?;
    (shape.rows.grades().is_empty() && own.are_about_pairs(column, pair)).then(|| {
        say!(
            "may say how much each place is wanted ({}); if so, pass {}",
            listed(&own.words),
            shape.offer(&[column], Role::Score)
        )
    })
}

/// Catches a row for each bid, where the rows were taken for whole lists or the bids for places.
pub(super) fn check_rows(shape: &Shape<'_>, notes: &mut Notes) -> Result<()> {
    let (reading, options) = (shape.reading(), shape.options);
    let is_long = reading.layout == TableLayout::Long;
    let may_repeat =
        options.keep_last || reading.column(Role::Period).is_some() || shape.rows.likely_periods().is_some();
    let is_open = options.layout.is_none() && !reading.is_stated(Role::Place) && (is_long || !may_repeat);
    let Some(name) = reading.column(Role::Name).filter(|_| is_open && reading.all(Role::Name).len() == 1)
    else {
        return Ok(());
    };
    if !shape.repeats(name) {
        return Ok(());
    }
    let others: Vec<_> = (0..shape.width().min(GLANCED))
        .filter(|&own| own != name && !reading.columns[own].is_stated && !shape.is_time(own))
        .collect();
    let suspects = if is_long { reading.all(Role::Place) } else { others.clone() };
    let mut found = suspects.into_iter().filter_map(|column| {
        let own = Words::under(shape, &[column])?;
        // No list has one place twice, but one bid is given many times.
        let repeats = |column: usize| own.by(name, column).any(|(different, rows)| different < rows);
        let place = others.iter().copied().find(|&other| other != column && !repeats(other))?;
        let repeated: usize = own.by(name, column).map(|(different, rows)| rows - different).sum();
        let are_bids = own.are_usual() || 4 * repeated >= own.rows.len();
        (are_bids && own.are_about_pairs(column, [name, place])).then_some((own, place, column))
    });
    let (Some((own, place, column)), None) = (found.next(), found.next()) else { return Ok(()) };
    let titles = if own.titles.is_some() { &shape.data[0] } else { &shape.titles };
    let is_turned = says(titles.cell(place), BIDDERS) && !says(titles.cell(name), BIDDERS);
    let (name, place) = if is_turned { (place, name) } else { (name, place) };
    let uses = [(&[name][..], Role::Name), (&[place], Role::Place), (&[column], Role::Score)];
    let complaint = format!("each row seems to be one person's bid for one place ({})", listed(&own.words));
    let remedy = say!("if so, pass {}", own.offer(shape, &uses, notes));
    // Either would be refused later, for a repeated name or for a title among the numbers.
    if !is_long || own.titles.is_some() {
        let otherwise = say!("If each row is a whole list, and some were sent again, pass [--keep-last]");
        return Err(shape.refusal(complaint, say!("{}. {}", remedy, otherwise)));
    }
    let places = shape.offer(&[column], Role::Place);
    notes.doubt(say!("{}; {}. If those words are the places, pass {}", complaint, remedy, places));
    Ok(())
}

/// Doubts columns of choices that may be a grid of bids, and says whether it did.
pub(super) fn doubt_grid(shape: &Shape<'_>, columns: &[usize], notes: &mut Notes) -> bool {
    let is_grid = |own: &Words<'_>| {
        let repeating = own.rows.iter().filter(|row| row.repeats_in(columns)).count();
        columns.len() > 1
            && (shape.has_header() || own.titles.is_some())
            && !columns.iter().any(|&column| is_choice(shape.title(column)))
            && (own.are_usual() || 2 * repeating > own.rows.len())
    };
    let Some(own) = Words::under(shape, columns).filter(is_grid) else { return false };
    let names = shape.reading().all(Role::Name);
    let offer = own.offer(shape, &[(&names, Role::Name), (columns, Role::Score)], notes);
    notes.doubt(say!(
        "{} are read as names to choose from; if they are bids, with a column for each place, pass {}. If not, pass {}",
        listed(&own.words),
        offer,
        shape.offer(columns, Role::Choice)
    ));
    true
}
