//! A survey's questions with a column for each option, titled "Question - Option". The guesses see them as they
//! see the grid questions of other forms, with the option in brackets.
//!
//! Both parts may hold " - " themselves. The question is what all its columns start with, unless the other
//! side's names show that the options start earlier.

use super::qualtrics::is_code;
use super::shape::{GRADES, Shape};
use crate::reading::{Column, Role};
use crate::sentence::say;
use crate::sniff::lexicon::is_in;
use crate::sniff::lexicon::legend::is_higher_better;
use crate::sniff::lexicon::limits::is_lists_title;
use crate::sniff::lexicon::markets::{
    asks_order, asks_scores, hints_at_choice, is_choice, is_contrary, is_id, is_numbered_choice, ordinal,
    says_rank,
};
use crate::text::number::{is_missing, is_number, whole};
use crate::text::table::{DASHES, Row, words};
use crate::wording::{listed, quoted};
use crate::{Notes, Result};

/// How many parts of a question may turn out to belong to its options.
const MOST_MOVED: usize = 4;
/// How many dashes of a title are tried as the end of its question.
const MOST_DASHES: usize = 20;

#[derive(Default)]
pub(super) struct Question {
    text: String,
    /// Each column, and its option with more and more of the question before it.
    pub options: Vec<(usize, Vec<String>)>,
    has_text_answers: bool,
    has_numbers: bool,
    /// Whether some row's numbers repeat or pass the count of the options.
    is_disordered: bool,
    /// Whether they pass that count.
    has_large_numbers: bool,
    /// The most options that one row answers.
    most_answered: usize,
}

/// A column's text. "Pick, group and rank" adds a word after the option.
fn text_of(Column { code, title, .. }: &Column) -> &str {
    let is_picked = code.ends_with("_RANK") || title.contains(" - Ranks - ");
    title.strip_suffix(" - Rank").filter(|_| is_picked).unwrap_or(title)
}

/// Each way to part a column's text into a question and an option, from the left.
fn partings(column: &Column) -> Vec<(&str, &str)> {
    let text = text_of(column);
    let mut dashes: Vec<_> = DASHES.iter().flat_map(|dash| text.match_indices(dash)).collect();
    dashes.sort_unstable();
    // The legacy format has no blanks around its hyphen.
    if dashes.is_empty() && column.code.contains('_') {
        dashes.extend(text.match_indices('-'));
    }
    dashes
        .into_iter()
        .take(MOST_DASHES)
        .map(|(at, dash)| (&text[..at], text[at + dash.len()..].trim()))
        .collect()
}

/// Whether a column holds what was typed beside an option such as "Other".
fn is_text_box(columns: &[Column], at: usize) -> bool {
    match &columns[at] {
        own if own.code.is_empty() => {
            at > 0 && own.title.strip_suffix(" - Text") == Some(text_of(&columns[at - 1]))
        }
        own => own.code.ends_with("_TEXT"),
    }
}

/// The runs of columns whose codes or titles start alike.
fn all(shape: &Shape<'_>) -> Vec<Question> {
    let columns = &shape.reading().columns;
    let parted: Vec<_> = columns.iter().map(partings).collect();
    let key = |at: usize| {
        let stem = columns[at].code.trim_end_matches("_RANK").rsplit_once('_').map(|(stem, _)| stem);
        stem.or(parted[at].first().map(|&(start, _)| start))
    };
    let question = |run: &[usize]| {
        let is_common = |&(at, own): &(usize, &(&str, &str))| {
            run.iter().all(|&column| parted[column].get(at).is_some_and(|parts| parts.0 == own.0))
        };
        let (at, (text, _)) = parted[run[0]].iter().enumerate().rfind(is_common)?;
        let spellings = |&column: &usize| {
            let options =
                parted[column][..=at].iter().rev().map(|own| own.1).chain([text_of(&columns[column])]);
            (column, options.take(MOST_MOVED).map(Into::into).collect())
        };
        Some(Question {
            text: text.trim().into(),
            options: run.iter().map(spellings).collect(),
            ..Question::default()
        })
    };
    let in_play: Vec<_> =
        (0..columns.len()).filter(|&at| !shape.title(at).is_empty() && !is_text_box(columns, at)).collect();
    in_play
        .chunk_by(|&a, &b| key(a).is_some() && key(a) == key(b))
        .filter(|run| run.len() > 1)
        .filter_map(question)
        .collect()
}

impl Question {
    fn columns(&self) -> Vec<usize> {
        self.options.iter().map(|own| own.0).collect()
    }

    fn look_at(&mut self, row: &Row<'_>) {
        let present = self.options.iter().take_while(|(column, _)| *column < row.width());
        let (mut ranks, mut answered) = (Vec::new(), 0);
        for cell in present.map(|(column, _)| row.cell(*column)).filter(|cell| !is_missing(cell)) {
            let rank = ordinal(cell.trim_end_matches(".0"));
            let is_text = rank.is_none() && !is_number(cell);
            let is_large = rank.is_some_and(|rank| rank > self.options.len() as u64);
            self.has_text_answers |= is_text;
            self.has_numbers |= !is_text;
            self.is_disordered |= rank.is_none() || is_large;
            self.has_large_numbers |= is_large;
            ranks.extend(rank.filter(|&rank| rank > 0));
            answered += 1;
        }
        ranks.sort_unstable();
        self.is_disordered |= ranks.windows(2).any(|pair| pair[0] == pair[1]);
        self.most_answered = self.most_answered.max(answered);
    }

    /// Whether it is surely a question, beside other columns of numbers. In a matrix, two places may be called
    /// "Order picking - robots" and "Order picking - people".
    fn is_plainly_asked(&self) -> bool {
        let text = &self.text;
        match asks_scores(text) {
            true => {
                words(text).first().is_some_and(|word| is_in(word, "rate score please how"))
                    || is_higher_better(text).is_some()
            }
            false => !self.is_disordered || (says_rank(text) || is_choice(text)) && !self.has_large_numbers,
        }
    }

    /// Whether its columns hold a number for each option, and are not "1st choice", "2nd choice" and so on.
    fn is_graded(&self, is_export: bool) -> bool {
        let (text, options) = (&self.text, || self.options.iter().map(|own| own.1[0].as_str()));
        let is_ordinal = |option: &str| ordinal(option).is_some() && (!is_export || whole(option).is_none());
        // As in "Projects - Choice 1", "Preference - Backup" or "Choice - B".
        let is_slot = |option: &str| {
            let is_lettered = option.len() == 1 && is_choice(text) && !says_rank(text);
            is_numbered_choice(option) || !is_export && (is_lettered || hints_at_choice(option))
        };
        self.has_numbers
            && (!self.has_text_answers || is_export && says_rank(text))
            && !options().any(is_ordinal)
            && !options().all(is_slot)
            && (is_export || asks_order(text) || asks_scores(text))
    }

    fn is_ranking(&self, shape: &Shape<'_>) -> bool {
        let text = &self.text;
        let looks_so = !self.is_disordered && (self.most_answered > 1 || asks_order(text));
        says_rank(text)
            || looks_so
                && shape.options.amounts().is_none()
                && !asks_scores(text)
                && is_higher_better(text) != Some(true)
    }

    /// Puts its options into the titles, each with so many parts of the question before it.
    fn retitle(&self, shape: &mut Shape<'_>, moved: usize) {
        // A question's instructions may have any words, so a ranking gets a title that says only what it is.
        let label = if self.is_ranking(shape) { "Rank order" } else { &self.text };
        for (column, spellings) in &self.options {
            shape.titles.cells[*column] = format!("{label} [{}]", spellings[moved]).into();
        }
    }
}

/// The columns of a survey that are questions such as "First choice".
pub(super) fn numbered_choices(shape: &Shape<'_>, questions: &[Question]) -> Vec<usize> {
    let is_one = |&column: &usize| {
        let title = shape.title(column);
        // "How sure are you of your first choice?" has numbers for answers.
        is_numbered_choice(title)
            && !questions.iter().any(|own| own.options.binary_search_by_key(&column, |own| own.0).is_ok())
            && !is_text_box(&shape.reading().columns, column)
            && shape
                .cells(column)
                .any(|cell| !is_missing(cell) && (!is_number(cell) || ordinal(title).is_some()))
    };
    shape.free().into_iter().filter(is_one).collect()
}

/// The questions that may hold the preferences. Their titles then have the options in brackets.
pub(super) fn find(shape: &mut Shape<'_>) -> Result<Vec<Question>> {
    let (mut questions, is_export) = (all(shape), shape.rows.is_export);
    let table = shape.rows.study.table.clone().without_unanswered();
    if !questions.is_empty() {
        table.for_each_row(shape.reading().first_line, |row| {
            questions
                .iter_mut()
                .take_while(|own| own.options[0].0 < row.width())
                .for_each(|own| own.look_at(row));
            Ok(())
        })?;
    }
    let is_stated =
        |own: &Question| own.options.iter().any(|own| GRADES.contains(&shape.reading().columns[own.0].role));
    if questions.iter().any(is_stated) {
        questions.retain(|own| is_stated(own) && (is_export || own.is_graded(false)));
    } else {
        questions.retain(|own| own.is_graded(is_export));
    }
    // A table that no survey tool need have written may read well without its questions.
    if !is_export && !questions.is_empty() {
        let is_spare = |column: usize| {
            questions.iter().all(|own| own.options.binary_search_by_key(&column, |own| own.0).is_err())
        };
        let may_be_place = |column: usize| {
            let title = shape.title(column);
            shape.is_numeric(column) && !is_lists_title(title) && !is_id(title) && is_spare(column)
        };
        let (has_places, has_choices) =
            ((1..shape.width()).any(may_be_place), !numbered_choices(shape, &questions).is_empty());
        questions
            .retain(|own| (!has_places || own.is_plainly_asked()) && (!has_choices || own.is_ranking(shape)));
    }
    let is_wanted = |own: &Question| own.is_ranking(shape) == shape.options.amounts().is_none();
    if questions.iter().any(is_wanted) && !questions.iter().any(is_stated) {
        questions.retain(is_wanted);
    }
    if !questions.is_empty() {
        (shape.is_survey, shape.rows.study.table) = (true, table);
        questions.iter().for_each(|own| own.retitle(shape, 0));
    } else if is_export && shape.titles.iter().any(is_code) && !shape.titles.iter().any(is_choice) {
        let message = "this Qualtrics export lacks the row that has the questions' texts and options";
        return Err(shape.refusal(message, "give the export with all its rows of titles"));
    }
    Ok(questions)
}

/// Spells the options as the other side's names are, and leaves out the questions about anything else.
pub(super) fn fit(shape: &mut Shape<'_>, questions: &[Question], notes: &mut Notes) -> Result<()> {
    let (mut fitting, mut others) = (Vec::new(), Vec::new());
    for question in questions {
        let known =
            |moved: &usize| question.options.iter().filter(|own| shape.is_shared(&own.1[*moved])).count();
        let moved = (0..question.options[0].1.len()).rev().max_by_key(known).unwrap_or(0);
        if known(&moved) > 0 { &mut fitting } else { &mut others }.push(question);
        question.retitle(shape, moved);
    }
    let (Some(first), true) = (questions.first(), shape.reading().having(&GRADES).is_empty()) else {
        return Ok(());
    };
    let mut choices = numbered_choices(shape, questions);
    choices.retain(|&own| shape.cells(own).any(|cell| shape.is_shared(cell)));
    let may_list = |column: usize| is_choice(shape.title(column)) && !shape.title(column).ends_with(']');
    // Only the first sentence counts, since the instructions may say anything.
    let is_unwanted = |own: &Question| is_contrary(own.text.split('.').next().unwrap_or(""));
    let leave_out = |own: &Question| shape.offer(&own.columns(), Role::Ignore);
    match fitting[..] {
        [only] if choices.is_empty() && only.is_ranking(shape) => {
            let remark = format!("the numbers under {} are read as ranks, with 1 best", quoted(&only.text));
            match shape.options.layout.is_none() && (!asks_order(&only.text) || is_unwanted(only)) {
                true => notes.doubt(say!(
                    "{}; pass {} if so, [--scores] if higher is better, or {}",
                    remark,
                    shape.offer(&only.columns(), Role::Rank),
                    leave_out(only)
                )),
                false => notes.note(remark),
            }
        }
        [_] if choices.is_empty() => {}
        [.., last] => {
            let spare = leave_out(fitting.iter().find(|own| is_unwanted(own)).unwrap_or(&last));
            let texts = fitting
                .iter()
                .map(|own| own.text.as_str())
                .chain(choices.iter().map(|&own| shape.title(own)));
            let remedy = match choices.is_empty() {
                true => say!(
                    "leave out all but one, as with {}; or if each side answered its own, pass `--split-by FIELD`",
                    spare
                ),
                false => say!(
                    "pass {} to go by the questions for each choice, or else {}",
                    spare,
                    shape.offer(&choices, Role::Ignore)
                ),
            };
            return Err(shape.refusal(
                format!("several questions could hold the preferences: {}", listed(texts)),
                remedy,
            ));
        }
        [] if (0..shape.width()).any(may_list) => {}
        [] if shape.rows.is_export => {
            return Err(shape.refusal(
                format!("the options of {} name nobody on the other side", quoted(&first.text)),
                say!(
                    "check that the files go by the same names; if it is about something else, pass {}",
                    leave_out(first)
                ),
            ));
        }
        // A typed table may hold ids under such titles.
        [] => others.clear(),
    }
    if !others.is_empty() {
        let texts = listed(others.iter().map(|own| &own.text));
        notes.note(format!("ignored the questions whose options name nobody on the other side: {texts}"));
    }
    for column in others.iter().flat_map(|own| own.columns()) {
        shape.guess(column, Role::Ignore, "its question's options name nobody on the other side");
    }
    shape.refresh();
    Ok(())
}
