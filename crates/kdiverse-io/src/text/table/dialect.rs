//! Guesses which character separates a text's cells.

use std::cmp::Reverse;

use super::delimiter::Delimiter;
use super::split::{Splitter, declared_delimiter};
use super::{Row, usual_width};
use crate::Result;
use crate::text::number::is_number;

/// How many rows decide a table's delimiter, header and layout.
pub(crate) const SAMPLE_ROWS: usize = 200;
/// How far down a header is looked for.
pub(crate) const MOST_TITLE_ROWS: usize = 30;
/// The rarer a character is inside cells, the earlier it stands.
const CANDIDATES: [u8; 5] = *b"\t;|,#";

pub(super) fn choose(text: &str, asked: Option<&str>, is_title: fn(&str) -> bool) -> Result<Delimiter> {
    match asked {
        Some(name) => Delimiter::named(name),
        None => Ok(declared_delimiter(text).map_or_else(|| sniff(text, is_title), Delimiter::Byte)),
    }
}

/// The first rows under one candidate.
struct Trial<'a> {
    delimiter: Delimiter,
    rows: Vec<Row<'a>>,
    /// How many known titles a possible header holds.
    titles: usize,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, delimiter: Delimiter, is_title: fn(&str) -> bool) -> Self {
        let (mut splitter, mut row, mut rows) = (Splitter::new(text, delimiter), Row::default(), Vec::new());
        while rows.len() < SAMPLE_ROWS && splitter.next_row(&mut row).unwrap_or(false) {
            rows.push(std::mem::take(&mut row));
        }
        let trial = Self { delimiter, rows, titles: 0 };
        Self { titles: trial.count_titles(is_title), ..trial }
    }

    /// The later rows, which lie below any title.
    fn body(&self) -> &[Row<'a>] {
        &self.rows[(self.rows.len() / 2).min(MOST_TITLE_ROWS)..]
    }

    fn splits(&self, percent: usize) -> bool {
        let split = self.body().iter().filter(|row| row.width() > 1 || row.delimited > 2).count();
        split > 0 && split * 100 >= self.body().len() * percent
    }

    fn is_even(&self) -> bool {
        self.rows.windows(2).all(|pair| pair[0].width() == pair[1].width())
    }

    /// One title alone may be chance, and counts as none.
    fn count_titles(&self, is_title: fn(&str) -> bool) -> usize {
        let width = usual_width(self.body());
        let fits = |row: &&Row<'_>| self.delimiter != Delimiter::Blanks || row.width() == width;
        let count = |row: &Row<'_>| row.filled().filter(|cell| is_title(cell)).count();
        self.rows
            .iter()
            .take(MOST_TITLE_ROWS)
            .filter(fits)
            .map(count)
            .filter(|&count| count > 1)
            .max()
            .unwrap_or(0)
    }

    /// Whether the first row is three or more words, and every row is as wide.
    fn has_worded_header(&self) -> bool {
        self.is_even()
            && self
                .rows
                .first()
                .is_some_and(|row| row.width() > 2 && !row.iter().any(|cell| cell.starts_with(is_digit)))
    }

    /// Whether every split falls between two digits, as a decimal comma does.
    fn splits_only_numbers(&self) -> bool {
        let in_number =
            |pair: &[std::borrow::Cow<'_, str>]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
        self.body().iter().all(|row| row.cells.windows(2).all(in_number))
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

fn sniff(text: &str, is_title: fn(&str) -> bool) -> Delimiter {
    let blanks = Trial::new(text, Delimiter::Blanks, is_title);
    let has_dictionary = |row: &Row<'_>| row.cell(2).starts_with('{') && row.cell(2).ends_with('}');
    if !blanks.rows.is_empty() && blanks.rows.iter().all(has_dictionary) {
        return Delimiter::Blanks;
    }
    let trials = CANDIDATES.map(|byte| Trial::new(text, Delimiter::Byte(byte), is_title));
    let splitting: Vec<_> =
        trials.iter().filter(|trial| trial.splits(if trial.titles > 0 { 1 } else { 50 })).collect();
    let has_rival = splitting.len() > 1 || blanks.splits(90) && usual_width(blanks.body()) > 2;
    let is_plausible = |trial: &&Trial<'_>| match trial.delimiter {
        _ if trial.titles > 0 => true,
        Delimiter::Byte(b',') if trial.has_worded_header() => true,
        Delimiter::Byte(b',')
            if trial.rows[0].width() > 2 && trial.rows[0].filled().take(1).any(is_title) =>
        {
            true
        }
        Delimiter::Byte(b',') => !(has_rival && trial.splits_only_numbers()),
        // Beside a blank it starts a comment.
        Delimiter::Byte(b'#') => !(text.contains(" #") || text.starts_with("# ") || text.contains("\n# ")),
        _ => true,
    };
    let plausible = splitting.into_iter().filter(is_plausible);
    match plausible.min_by_key(|trial| Reverse((trial.titles, trial.splits(90), trial.is_even()))) {
        Some(best) if best.titles == 0 && blanks.titles > 0 && blanks.is_even() => Delimiter::Blanks,
        Some(best) if best.delimiter == Delimiter::Byte(b'\t') && is_lined_up(best, &blanks) => {
            Delimiter::Blanks
        }
        Some(best) => best.delimiter,
        None if blanks.splits(1) => Delimiter::Blanks,
        None => Delimiter::Byte(b','),
    }
}

/// Whether columns were lined up by hand, with tabs and spaces mixed freely.
fn is_lined_up(tabs: &Trial<'_>, blanks: &Trial<'_>) -> bool {
    let is_numeric = blanks.body().iter().all(|row| row.iter().all(is_number));
    let has_spaced_ids = tabs.body().iter().any(|row| row.iter().take(2).any(|cell| cell.contains(' ')));
    let is_ragged = tabs.rows.windows(2).any(|pair| pair[0].delimited != pair[1].delimited);
    let has_gaps = tabs.rows.iter().any(|row| row.iter().any(|cell| cell.is_empty() || cell.contains(' ')));
    blanks.is_even() && (is_numeric && has_spaced_ids || is_ragged && has_gaps && !tabs.is_even())
}
