//! A survey's questions with a column for each option, titled "Question - Option". They are retitled as the
//! grid questions of other forms are, with the option in brackets.
//!
//! Both parts may hold " - " themselves. The question is what all its columns start with, unless the other
//! side's names show that the options start earlier.

use crate::read::market::MarketOptions;
use crate::read::market::legend::is_higher_better;
use crate::read::market::shared::{Other, shared_cells};
use crate::read::market::titles::{self, bracketed, question};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::strings::folded;
use crate::text::table::{Heading, Row, Table, has_word};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// How many parts of a question may turn out to belong to its options.
const MOST_MOVED: usize = 4;

#[derive(Default)]
struct Question {
    /// Such as "Q2". Blank if the table has no codes.
    code: String,
    text: String,
    options: Vec<(usize, String)>,
    has_text_answers: bool,
    has_numbers: bool,
    /// Whether some row's numbers repeat or pass the count of the options.
    is_disordered: bool,
    /// The most options that one row answers.
    most_answered: usize,
}

/// A column's text. "Pick, group and rank" adds a word after the option.
fn text_of([code, text]: &[String; 2]) -> &str {
    let is_picked = code.ends_with("_RANK") || text.contains(" - Ranks - ");
    text.strip_suffix(" - Rank").filter(|_| is_picked).unwrap_or(text)
}

/// Editors turn the hyphen into a dash, and the legacy format has no blanks around it.
fn separator(text: &str, code: &str) -> &'static str {
    let spaced = [" - ", " – "].into_iter().find(|own| text.contains(own));
    spaced.unwrap_or(if code.contains('_') { "-" } else { " - " })
}

fn questions(table: &Table<'_>, heading: &Heading) -> Vec<Question> {
    let stem = |column: usize| {
        heading.written[column][0].trim_end_matches("_RANK").rsplit_once('_').map_or("", |(stem, _)| stem)
    };
    let text = |column: usize| text_of(&heading.written[column]);
    let is_option = |&column: &usize| {
        let code = &heading.written[column][0];
        !table.is_hidden(column) && !code.ends_with("_TEXT") && !text(column).ends_with(" - Text")
    };
    let key = |column: usize| match stem(column) {
        "" => text(column).split_once(" - ").map(|(start, _)| start),
        stem => Some(stem),
    };
    let columns: Vec<_> = (0..heading.written.len()).filter(is_option).collect();
    let question = |columns: &[usize]| {
        let first = text(columns[0]);
        let shared = |&own: &usize| first.bytes().zip(text(own).bytes()).take_while(|(a, b)| a == b).count();
        let (common, separator) =
            (columns.iter().map(shared).min()?, separator(first, &heading.written[columns[0]][0]));
        let ends = first.match_indices(separator).map(|(end, _)| end);
        let end = ends.take_while(|end| end + separator.len() <= common).last()?;
        let option = |&own: &usize| (own, text(own)[end + separator.len()..].trim().to_owned());
        let (code, options) = (stem(columns[0]).into(), columns.iter().map(option).collect());
        Some(Question { code, text: first[..end].trim().into(), options, ..Question::default() })
    };
    let runs = columns.chunk_by(|&a, &b| key(a).is_some() && key(a) == key(b));
    runs.filter(|columns| columns.len() > 1).filter_map(question).collect()
}

impl Question {
    fn look_at(&mut self, row: &Row<'_>) {
        let present = self.options.iter().take_while(|(column, _)| *column < row.width());
        let (mut ranks, mut answered) = (Vec::new(), 0);
        for cell in present.map(|(column, _)| row.cell(*column)).filter(|cell| !is_missing(cell)) {
            let rank = titles::ordinal(cell.trim_end_matches(".0"));
            let is_text = rank.is_none() && !is_number(cell);
            self.has_text_answers |= is_text;
            self.has_numbers |= !is_text;
            self.is_disordered |= rank.is_none_or(|rank| rank > self.options.len() as u64);
            ranks.extend(rank.filter(|&rank| rank > 0));
            answered += 1;
        }
        ranks.sort_unstable();
        self.is_disordered |= ranks.windows(2).any(|pair| pair[0] == pair[1]);
        self.most_answered = self.most_answered.max(answered);
    }

    fn is_worded(&self) -> bool {
        let words = ["order", "drag", "prefer", "preference", "preferences", "prioritise", "prioritize"];
        titles::says_rank(&self.text) || titles::is_choice(&self.text) || has_word(&self.text, &words)
    }

    /// Whether its columns hold a number for each option, and are not "1st choice", "2nd choice" and so on.
    fn is_graded(&self, is_export: bool) -> bool {
        let is_place = |(_, option): &(usize, String)| {
            titles::ordinal(option).is_some() && (!is_export || whole(option).is_none())
        };
        self.has_numbers
            && (!self.has_text_answers || is_export && titles::says_rank(&self.text))
            && !self.options.iter().any(is_place)
            && (is_export || self.is_worded() || self.asks_scores())
    }

    fn asks_scores(&self) -> bool {
        !titles::says_rank(&self.text) && (titles::says_score(&self.text) || has_word(&self.text, &["rate"]))
    }

    fn is_ranking(&self, options: &MarketOptions) -> bool {
        let looks_so = !self.is_disordered && (self.most_answered > 1 || self.is_worded());
        titles::says_rank(&self.text)
            || looks_so
                && !options.scores
                && !self.asks_scores()
                && is_higher_better(&self.text) != Some(true)
    }
}

/// Retitles the questions that may hold the preferences, and returns whether there are any.
pub(super) fn retitle(
    table: &Table<'_>,
    heading: &mut Heading,
    is_export: bool,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<bool> {
    let mut questions = questions(table, heading);
    if !questions.is_empty() {
        table.for_each_row(heading.line + 1, |row| {
            for question in questions.iter_mut().take_while(|own| own.options[0].0 < row.width()) {
                question.look_at(row);
            }
            Ok(())
        })?;
    }
    questions.retain(|question| question.is_graded(is_export));
    let is_wanted = |question: &Question| question.is_ranking(options) != options.scores;
    if questions.iter().any(is_wanted) {
        questions.retain(is_wanted);
    }
    for (number, question) in (1..).zip(&questions) {
        let is_ranking = question.is_ranking(options);
        // A question's instructions may have any words, so a ranking gets a title that says only what it is.
        let label = match &question.code {
            _ if !is_ranking => question.text.clone(),
            code if code.is_empty() => format!("Rank order {number}"),
            code => format!("Rank {code}"),
        };
        for (column, option) in &question.options {
            heading.titles[*column] = format!("{label} [{option}]");
        }
        let is_doubtful =
            !question.is_worded() || titles::is_contrary(question.text.split('.').next().unwrap_or(""));
        if is_ranking && is_doubtful && options.layout.is_none() {
            notes.warn(format!(
                "the numbers under {} are read as ranks, with 1 best; pass --layout ranks if so, --scores if higher is better, or --ignore {}",
                quoted(&question.text),
                quoted(if question.code.is_empty() { &question.text } else { &question.code })
            ));
        }
    }
    Ok(!questions.is_empty())
}

/// Whether a column is an option of such a question.
pub(in crate::read::market) fn is_retitled(table: &Table<'_>, column: usize) -> bool {
    let texts = table.heading().and_then(|own| Some((own.titles.get(column)?, &own.written.get(column)?[1])));
    !table.is_hidden(column)
        && texts.is_some_and(|(title, text)| title.ends_with(']') && !text.starts_with(title))
}

/// The table with its options spelled as the other side's names are, and without the questions about anything else.
pub(in crate::read::market) fn fitted<'a>(
    table: &Table<'a>,
    other: Other<'_, '_>,
    notes: &mut Notes,
) -> Result<Table<'a>> {
    let Some(old) = table.heading() else { return Ok(table.clone()) };
    // The option with more and more of its question before it.
    let spellings = |column: usize| {
        let (text, option) = (text_of(&old.written[column]), bracketed(&old.titles[column]));
        let separator = separator(text, &old.written[column][0]);
        let tails = text.rmatch_indices(separator).map(|(at, _)| text[at + separator.len()..].trim());
        let longer = tails.chain([text]).filter(|tail| tail.len() > option.len());
        [option].into_iter().chain(longer).take(MOST_MOVED).collect::<Vec<_>>()
    };
    let columns: Vec<_> = (0..old.written.len()).filter(|&column| is_retitled(table, column)).collect();
    let known =
        shared_cells(&columns.iter().map(|&own| Row::of(0, spellings(own))).collect::<Vec<_>>(), other)?;
    let (mut heading, mut fitting, mut others) = (old.clone(), Vec::new(), Vec::new());
    for columns in columns.chunk_by(|&a, &b| question(&old.titles[a]) == question(&old.titles[b])) {
        let spelled = |column: usize, moved: usize| spellings(column).get(moved).copied();
        let count = |moved: &usize| {
            columns
                .iter()
                .filter_map(|&own| spelled(own, *moved))
                .filter(|own| known.contains(&folded(own)))
                .count()
        };
        let moved = (0..MOST_MOVED).rev().max_by_key(count).unwrap_or(0);
        for (column, option) in columns.iter().filter_map(|&own| Some((own, spelled(own, moved)?))) {
            heading.titles[column] = format!("{} [{option}]", question(&old.titles[column]));
        }
        if count(&moved) > 0 { fitting.push(columns) } else { others.push(columns) }
    }
    let reference = |columns: &&[usize]| {
        let [code, text] = &old.written[columns[0]];
        let start = text_of(&old.written[columns[0]]).strip_suffix(bracketed(&heading.titles[columns[0]]));
        let stem = code.trim_end_matches("_RANK").rsplit_once('_').map(|(stem, _)| stem);
        stem.unwrap_or(start.unwrap_or(text).trim_end_matches([' ', '-'])).to_owned()
    };
    if fitting.len() > 1 {
        let questions = listed(fitting.iter().map(reference));
        return Err(Error::input(format!("several questions could hold the preferences: {questions}"))
            .at(old.line)
            .with_remedy(format!(
                "leave out all but one, as with --ignore {}; or if each side answered its own, pass --split-by FIELD",
                quoted(&reference(&fitting[1]))
            )));
    }
    others.retain(|_| !fitting.is_empty());
    if !others.is_empty() {
        let questions = listed(others.iter().map(reference));
        notes.note(format!("ignored the questions whose options name nobody on the other side: {questions}"));
    }
    Ok(table.clone().without_columns(others.concat()).with_heading(heading))
}
