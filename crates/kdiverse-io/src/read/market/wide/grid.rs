//! Columns that are titled with the other side's agents, and hold ranks.

use super::{Plan, holds_lists};
use crate::read::market::shape::Shape;
use crate::read::market::titles::{self, EXAMINED_COLUMNS, question};
use crate::read::market::{Layout, MarketOptions, form};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::strings::Interner;
use crate::text::table::{Row, has_word, is_numeric_column, words};
use crate::{Error, Result};

impl Plan {
    /// The columns of ranks, if the titles name the other side: "Rank the sites [Garden]".
    pub(super) fn grid_columns(
        &self,
        shape: &Shape<'_>,
        is_known: &dyn Fn(&str) -> bool,
        options: &MarketOptions,
    ) -> Result<Vec<usize>> {
        let header = &shape.titles;
        let is_survey_grid = |&column: &usize| {
            let option = header.cell(column).rsplit_once(" - ").map(|(_, option)| option);
            option.is_some_and(|option| is_known(option) && whole(option).is_none())
                && !is_known(titles::bracketed(header.cell(column)))
                && is_numeric_column(&shape.data, column)
        };
        let mut unread = (0..header.width()).filter(|_| shape.table.heading().is_none());
        if let Some(title) = unread.find(is_survey_grid).map(|column| header.cell(column)) {
            return Err(Error::about(
                title,
                "ends in a name from the other side, but does not say what its numbers are",
            )
            .at(header.line)
            .with_remedy("if they are ranks, title each such column as in \"Rank the sites - Park\""));
        }
        let is_asked = options.layout == Some(Layout::Ranks) && !holds_lists(shape);
        let holds_ranks = |column: usize| {
            shape
                .column(column)
                .all(|cell| is_missing(cell) || is_number(cell) || titles::ordinal(cell).is_some())
        };
        let is_rank_column = |&column: &usize| {
            let (title, option) = (header.cell(column), titles::bracketed(header.cell(column)));
            let is_named = is_known(option) && (is_asked || !is_number(title))
                || option != title && !is_number(option) && titles::ordinal(option).is_none();
            column != self.name
                && Some(column) != self.capacity
                && is_named
                && (is_asked || holds_ranks(column) || form::is_retitled(&shape.table, column))
        };
        let mut columns: Vec<_> = (0..header.width())
            .filter(is_rank_column)
            .filter(|_| options.layout != Some(Layout::Wide))
            .collect();
        // A form may have other grid questions about the same options.
        for is_wanted in [titles::is_choice, titles::says_rank] {
            let asks_it = |&column: &usize| is_wanted(question(header.cell(column)));
            if columns.iter().any(asks_it) {
                columns.retain(asks_it);
            }
        }
        columns.retain(|&column| !titles::is_contrary(question(header.cell(column))));
        let says_rank = |&column: &usize| {
            titles::is_choice(header.cell(column))
                || titles::says_rank(question(header.cell(column)))
                || shape.column(column).any(|cell| !is_number(cell) && titles::ordinal(cell).is_some())
        };
        let names_others = columns.iter().any(|&column| is_known(titles::bracketed(header.cell(column))));
        // Under "Rank [1]" could stand the rank of the agent 1, or the agent of rank 1.
        let is_twofold = |&column: &usize| {
            let title = header.cell(column);
            is_number(titles::bracketed(title))
                && words(question(title)).len() == 1
                && shape.column(column).all(|cell| is_missing(cell) || is_known(cell))
        };
        if names_others && !is_asked && columns.iter().all(is_twofold) {
            return Err(Error::about(header.cell(columns[0]), "could hold a rank or an id")
                .at(header.line)
                .with_remedy(
                    "pass --layout ranks if the titles name the agents, or --layout wide if the cells do",
                ));
        }
        let asks_scores = columns.iter().any(|&column| {
            let question = question(header.cell(column));
            titles::says_score(question) || has_word(question, &["rate"]) && !titles::says_rank(question)
        });
        match (is_asked, names_others) {
            (true, false) => Err(Error::input("the titles do not name the other side's agents")
                .at(header.line.max(1))
                .with_remedy("give each of them a column of ranks, or leave out --layout ranks")),
            (true, true) => Ok(columns),
            (false, true) if columns.iter().any(says_rank) && !asks_scores => Ok(columns),
            (false, false) if options.layout.is_some() || !self.looks_like_matrix(shape, is_known) => Ok(Vec::new()),
            (false, _) => Err(Error::input("this is a matrix, whose numbers could be scores or ranks")
                .at(header.line.max(1))
                .with_remedy("pass --scores if higher is better, --layout ranks if 1 is best, or --layout wide if they are ids")),
        }
    }

    /// Whether the cells are numbers that cannot be lists of ids: they name nobody, or repeat in most rows.
    fn looks_like_matrix(&self, shape: &Shape<'_>, is_known: &dyn Fn(&str) -> bool) -> bool {
        let columns = (self.name + 1..shape.width().min(EXAMINED_COLUMNS))
            .filter(|&column| Some(column) != self.capacity);
        let cells =
            || columns.clone().flat_map(|column| shape.column(column)).filter(|cell| !is_missing(cell));
        let repeats = |row: &&Row<'_>| {
            let mut seen = Interner::default();
            columns
                .clone()
                .map(|column| row.cell(column))
                .any(|cell| !is_missing(cell) && !seen.intern(cell).1)
        };
        let is_titled_by_others = shape.titles.width() > 2
            && shape.titles.iter().skip(self.name + 1).all(|title| !titles::is_title(title));
        is_titled_by_others
            && cells().all(is_number)
            && (cells().filter(|cell| !is_known(cell)).count() * 2 > cells().count()
                || shape.data.iter().filter(repeats).count() * 2 > shape.data.len())
    }
}
