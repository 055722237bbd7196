//! A table with a terminal in each row, and which of its columns holds the names.

use super::header::{Clues, Study, Verdict};
use super::lexicon::members::{KINDS, is_terminal_title};
use super::unused;
use crate::reading::{Column, Role, TableLayout};
use crate::sniff::lexicon::BY_TITLE;
use crate::text::table::{Row, Table};
use crate::{Notes, Result, TextOptions};

struct Terminals;

/// Any text can be a node's name, so only the first row can be titles.
impl Clues for Terminals {
    fn roles(&self) -> &'static [Role] {
        &[Role::Name]
    }

    fn titles(&self, _: &Row<'_>, _: &[Row<'_>]) -> usize {
        0
    }

    fn is_data(&self, _: &Row<'_>, _: &[Row<'_>]) -> bool {
        true
    }

    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        if !below.is_empty() && row.iter().any(is_terminal_title) {
            Verdict::LikelyTitles
        } else {
            Verdict::Data
        }
    }
}

pub(crate) fn study<'a>(table: &Table<'a>, options: &TextOptions, notes: &mut Notes) -> Result<Study<'a>> {
    let mut study = Study::new(table, false, &Terminals, options, notes)?;
    let reading = &mut study.reading;
    reading.layout = TableLayout::Members;
    let titled = reading.free().find(|&column| is_terminal_title(reading.title(column)));
    if !reading.guess(titled, Role::Name, BY_TITLE) {
        let top = study.data.first().filter(|_| reading.header_row() == 0).unwrap_or(&study.titles);
        let first = reading.free().find(|&column| !top.cell(column).is_empty());
        reading.guess(first, Role::Name, "it comes first");
    }
    let concern = |_, own: &Column| {
        (own.is_switch() || own.says(KINDS))
            .then(|| "may say which of these are meant; every row is taken".into())
    };
    unused::report(reading, "column", concern, notes);
    Ok(study)
}
