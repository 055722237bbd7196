//! Signs that a form's rows do not mean what they are read as.

use crate::read::market::shape::Shape;
use crate::read::market::shown::Shown;
use crate::read::market::titles::{self, EXAMINED_COLUMNS};
use crate::read::market::{form, legend, written};
use crate::text::number::{is_number, whole};
use crate::text::strings::{Interner, folded};
use crate::text::table::{Row, has_word, words};
use crate::wording::{listed, quoted};
use crate::{Error, ErrorKind, Notes, Result};

/// Warns of ticks that are read as a ranking, and of numbers that are read as ranks but are too large.
pub(super) fn of_order(shape: &Shape<'_>, grid: &[usize], choices: &[usize], notes: &mut Notes) {
    let title = |&column: &usize| shape.titles.cell(column);
    let is_unordered = |title: &&str| {
        let key = words(title).concat();
        ["thatapply", "anyorder", "noparticularorder", "tickall"].iter().any(|phrase| key.contains(phrase))
    };
    if let Some(title) = choices.iter().take(EXAMINED_COLUMNS).map(title).find(is_unordered) {
        notes.warn(format!(
            "the names under {} are read as best first; join equal ones with \"=\", or pass --layout wide if they are in order",
            quoted(title)
        ));
    }
    if let Some(title) =
        choices.iter().take(EXAMINED_COLUMNS).map(title).find(|own| legend::asks_worst_first(own))
    {
        notes.warn(format!(
            "the names under {} are read as best first; turn the lists round if they are not, and pass --layout wide",
            quoted(title)
        ));
    }
    let lists_values = |column: &&usize| {
        let words = ["rank", "ranks", "weights", "values", "utilities", "costs", "grades", "marks"];
        let is_numbers =
            |cell| written::entries(cell).is_some_and(|all| all.iter().all(|(own, _)| is_number(own)));
        (titles::says_score(title(column)) || has_word(title(column), &words))
            && !has_word(title(column), &["list", "order"])
            && shape.column(**column).any(|cell| cell.contains(char::is_numeric) && is_numbers(cell))
    };
    if let Some(title) = choices.iter().take(EXAMINED_COLUMNS).find(lists_values).map(title) {
        notes.warn(format!(
            "the numbers under {} are read as ids, best first; pass --layout wide if so. Scores or ranks need a column for each name on the other side",
            quoted(title)
        ));
    }
    let is_too_large =
        |&&column: &&usize| shape.column(column).filter_map(whole).any(|rank| rank > grid.len() as u64);
    if let Some(title) = grid
        .iter()
        .take(EXAMINED_COLUMNS)
        .find(is_too_large)
        .map(title)
        .filter(|title| !titles::says_rank(title))
    {
        notes.warn(format!(
            "the numbers under {} are read as ranks, with 1 best; pass --scores if higher is better, or else --layout ranks",
            quoted(title)
        ));
    }
}

/// Adds the other ways out to the error for a name that repeats under a title.
pub(super) fn of_name(error: Error, shape: &Shape<'_>, names: usize, name: &str) -> Error {
    let title = shape.titles.cell(names);
    if let Some(part) = form::namesakes(shape, names, name).filter(|_| error.kind() == ErrorKind::Input) {
        let part = quoted(shape.titles.cell(part));
        return error.with_remedy(format!(
            "the rows differ in {part}, so they may be two people; write each whole name under {}",
            quoted(title)
        ));
    }
    let by_another = format!("rename one, or pass --ignore {} to go by another column", quoted(title));
    match error.kind() {
        ErrorKind::Input if title.is_empty() => error
            .with_remedy("keep one of the lists, or pass --keep-last; or give the two agents different names"),
        ErrorKind::Input => error.with_remedy(format!(
            "keep one of the lists, or pass --keep-last. If these are two agents, {by_another}; if each row is one choice, pass --layout long"
        )),
        _ => error,
    }
}

/// Refuses to show a column that is only guessed to hold choices: either reading might be the wrong one.
pub(super) fn of_shown(shape: &Shape<'_>, guessed: &[usize], shown: &Shown) -> Result<()> {
    let Some(title) = guessed.iter().find(|&&own| shown.has_column(own)).map(|&own| shape.titles.cell(own))
    else {
        return Ok(());
    };
    Err(Error::about(title, "is in --show, but could also hold choices")
        .at(shape.titles.line)
        .with_remedy(format!("pass --layout wide if it does, or --ignore {} only to show it", quoted(title))))
}

/// The addresses or ids that occur twice under different names, as when someone sends a form again.
pub(super) struct Repeats {
    column: Option<usize>,
    seen: Interner,
    repeated: Vec<String>,
}

impl Repeats {
    /// Places may share a contact, so only people are looked at.
    pub(super) fn new(shape: &Shape<'_>, names: usize, are_people: bool) -> Self {
        let is_own = |&column: &usize| {
            are_people && column != names && form::is_personal_id(shape.titles.cell(column)) > 0
        };
        let column = (0..shape.titles.width().min(EXAMINED_COLUMNS)).find(is_own);
        Self { column, seen: Interner::default(), repeated: Vec::new() }
    }

    pub(super) fn look_at(&mut self, row: &Row<'_>) {
        let cell = self.column.map(|column| row.cell(column));
        if let Some(cell) = cell.filter(|cell| !form::is_unknown(cell))
            && !self.seen.intern(&folded(cell)).1
        {
            self.repeated.push(cell.into());
        }
    }

    pub(super) fn report(self, shape: &Shape<'_>, notes: &mut Notes) {
        if let Some(title) =
            self.column.filter(|_| !self.repeated.is_empty()).map(|own| quoted(shape.titles.cell(own)))
        {
            notes.warn(format!(
                "{title} repeats under different names, which count as different people: {}. Keep one row for each, as --keep-last does, or pass --ignore {title}",
                listed(self.repeated)
            ));
        }
    }
}
