//! Which character separates a text's cells.

use super::split::{Splitter, declared_delimiter};
use super::{MOST_TITLE_ROWS, Row, SAMPLE_ROWS, usual_width};
use crate::number::is_number;
use crate::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delimiter {
    /// An ASCII character other than a quote or a line end.
    Byte(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

/// The rarer a character is inside cells, the earlier it stands.
const CANDIDATES: [u8; 5] = *b"\t;|,#";

pub(super) fn choose(text: &str, asked: Option<&str>, is_title: fn(&str) -> bool) -> Result<Delimiter> {
    match asked {
        Some(name) => named(name),
        None => Ok(declared_delimiter(text).map_or_else(|| sniff(text, is_title), Delimiter::Byte)),
    }
}

fn named(name: &str) -> Result<Delimiter> {
    match name.to_lowercase().as_bytes() {
        b"tab" | b"\\t" => Ok(Delimiter::Byte(b'\t')),
        b"comma" => Ok(Delimiter::Byte(b',')),
        b"semicolon" => Ok(Delimiter::Byte(b';')),
        b"space" | b"whitespace" | b" " => Ok(Delimiter::Blanks),
        &[byte] if byte == b'\t' || byte.is_ascii_punctuation() && byte != b'"' => Ok(Delimiter::Byte(byte)),
        _ => Err(Error::about(name, "cannot be a delimiter")
            .with_remedy("give --delimiter one punctuation mark, or tab, or space")),
    }
}

/// The first rows under one candidate.
struct Trial<'a> {
    delimiter: Delimiter,
    rows: Vec<Row<'a>>,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let (mut splitter, mut row, mut rows) = (Splitter::new(text, delimiter), Row::default(), Vec::new());
        while rows.len() < SAMPLE_ROWS && splitter.next_row(&mut row).unwrap_or(false) {
            rows.push(std::mem::take(&mut row));
        }
        Self { delimiter, rows }
    }

    /// The later rows, which lie below any title.
    fn body(&self) -> &[Row<'a>] {
        &self.rows[(self.rows.len() / 2).min(MOST_TITLE_ROWS)..]
    }

    fn splits(&self, percent: usize) -> bool {
        let split = self.body().iter().filter(|row| row.width() > 1).count();
        split > 0 && split * 100 >= self.body().len() * percent
    }

    fn is_even(&self) -> bool {
        self.rows.windows(2).all(|pair| pair[0].width() == pair[1].width())
    }

    /// How many known titles a possible header holds; one alone may be chance.
    fn titles(&self, is_title: fn(&str) -> bool) -> usize {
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

    /// Whether every split falls between two digits, as a decimal comma does.
    fn splits_only_numbers(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let in_number =
            |pair: &[std::borrow::Cow<'_, str>]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
        self.body().iter().all(|row| row.cells.windows(2).all(in_number))
    }
}

fn sniff(text: &str, is_title: fn(&str) -> bool) -> Delimiter {
    let blanks = Trial::new(text, Delimiter::Blanks);
    let has_dictionary = |row: &Row<'_>| row.cell(2).starts_with('{') && row.cell(2).ends_with('}');
    if !blanks.rows.is_empty() && blanks.rows.iter().all(has_dictionary) {
        return Delimiter::Blanks;
    }
    let trials = CANDIDATES.map(|byte| Trial::new(text, Delimiter::Byte(byte)));
    let mut trials: Vec<_> = trials
        .iter()
        .filter(|trial| trial.splits(50) || trial.splits(1) && trial.titles(is_title) > 0)
        .collect();
    // A `#` with a blank before it starts a comment.
    let is_numeric = blanks.splits(100) && blanks.body().iter().all(|row| row.iter().all(is_number));
    trials.retain(|trial| {
        trial.delimiter != Delimiter::Byte(b'#')
            || !text.contains(" # ") && !is_numeric
            || trial.titles(is_title) > 0
            || trial.is_even() && usual_width(&trial.rows) > 2
    });
    let has_rival = trials.len() > 1 || blanks.splits(90) && usual_width(blanks.body()) > 2;
    trials.retain(|trial| {
        let may_be_decimal =
            trial.delimiter == Delimiter::Byte(b',') && has_rival && trial.splits_only_numbers();
        !may_be_decimal || trial.titles(is_title) > 0
    });
    let best = trials
        .into_iter()
        .rev()
        .max_by_key(|trial| (trial.titles(is_title), trial.splits(90), trial.is_even()));
    let Some(best) = best else {
        return if blanks.splits(1) { Delimiter::Blanks } else { Delimiter::Byte(b',') };
    };
    let titles = best.titles(is_title);
    // Columns lined up by hand mix tabs and spaces freely.
    let has_spaced_numbers = best.body().iter().any(|row| row.iter().take(2).any(|cell| cell.contains(' ')));
    let is_lined_up = best.delimiter == Delimiter::Byte(b'\t')
        && (is_numeric && has_spaced_numbers || blanks.is_even() && !best.is_even());
    if is_lined_up || titles == 0 && blanks.titles(is_title) > 0 && blanks.is_even() {
        Delimiter::Blanks
    } else {
        best.delimiter
    }
}
