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
use crate::text::table::{Heading, Row, Table, has_word, is_numeric_column, words};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// How many parts of a question may turn out to belong to its options.
const MOST_MOVED: usize = 4;
/// How many dashes of a title are tried as the end of its question.
const MOST_DASHES: usize = 20;
/// Editors turn some hyphens into dashes.
pub(super) const DASHES: [&str; 3] = [" - ", " – ", " — "];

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
    /// Whether they pass that count.
    has_large_numbers: bool,
    /// The most options that one row answers.
    most_answered: usize,
}

/// A column's text. "Pick, group and rank" adds a word after the option.
fn text_of([code, text]: &[String; 2]) -> &str {
    let is_picked = code.ends_with("_RANK") || text.contains(" - Ranks - ");
    text.strip_suffix(" - Rank").filter(|_| is_picked).unwrap_or(text)
}

/// "Q2" for the column "Q2_1".
fn question_code([code, _]: &[String; 2]) -> Option<&str> {
    code.trim_end_matches("_RANK").rsplit_once('_').map(|(stem, _)| stem)
}

/// Each way to part a column's text into a question and an option, from the left.
fn partings(written: &[String; 2]) -> Vec<(&str, &str)> {
    let text = text_of(written);
    let around = |(at, dash): (usize, &str)| (&text[..at], text[at + dash.len()..].trim());
    let mut dashes: Vec<_> = DASHES.iter().flat_map(|dash| text.match_indices(dash)).collect();
    dashes.sort_unstable();
    // The legacy format has no blanks around its hyphen.
    if dashes.is_empty() && written[0].contains('_') {
        dashes.extend(text.match_indices('-'));
    }
    dashes.into_iter().take(MOST_DASHES).map(around).collect()
}

/// Whether a column holds what was typed beside an option such as "Other".
fn is_text_box(heading: &Heading, column: usize) -> bool {
    match &heading.written[column] {
        [code, text] if code.is_empty() => {
            column > 0 && text.strip_suffix(" - Text") == Some(text_of(&heading.written[column - 1]))
        }
        [code, _] => code.ends_with("_TEXT"),
    }
}

fn questions(table: &Table<'_>, heading: &Heading) -> Vec<Question> {
    let stem = |column: usize| question_code(&heading.written[column]).unwrap_or_default();
    let parted: Vec<_> = heading.written.iter().map(partings).collect();
    let is_option = |&column: &usize| !table.is_hidden(column) && !is_text_box(heading, column);
    let key = |column: usize| match stem(column) {
        "" => parted[column].first().map(|&(start, _)| start),
        stem => Some(stem),
    };
    let columns: Vec<_> = (0..heading.written.len()).filter(is_option).collect();
    let question = |columns: &[usize]| {
        parted[columns[0]].iter().enumerate().rev().find_map(|(at, &(text, _))| {
            let option = |&own: &usize| {
                parted[own].get(at).filter(|parts| parts.0 == text).map(|&(_, option)| (own, option.into()))
            };
            let (code, options) =
                (stem(columns[0]).into(), columns.iter().map(option).collect::<Option<_>>()?);
            Some(Question { code, text: text.trim().into(), options, ..Question::default() })
        })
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
            self.has_large_numbers |= rank.is_some_and(|rank| rank > self.options.len() as u64);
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
        let opens_so = words(&self.text)
            .first()
            .is_some_and(|word| ["rate", "score", "please", "how"].contains(&word.as_str()));
        match self.asks_scores() {
            true => opens_so || is_higher_better(&self.text).is_some(),
            false => {
                !self.is_disordered
                    || (titles::says_rank(&self.text) || titles::is_choice(&self.text))
                        && !self.has_large_numbers
            }
        }
    }

    /// Whether its columns hold a number for each option, and are not "1st choice", "2nd choice" and so on.
    fn is_graded(&self, is_export: bool) -> bool {
        let is_place = |(_, option): &(usize, String)| {
            titles::ordinal(option).is_some() && (!is_export || whole(option).is_none())
        };
        self.has_numbers
            && (!self.has_text_answers || is_export && titles::says_rank(&self.text))
            && !self.options.iter().any(is_place)
            && !self.options.iter().all(|(_, option)| self.is_slot(option, is_export))
            && (is_export || is_worded(&self.text) || self.asks_scores())
    }

    /// Whether an option is a place in a list, as in "Projects - Choice 1", "Preference - Backup" or "Choice - B".
    fn is_slot(&self, option: &str, is_export: bool) -> bool {
        let is_lettered =
            option.len() == 1 && titles::is_choice(&self.text) && !titles::says_rank(&self.text);
        titles::is_choice(option) && titles::number_in(option).is_some()
            || !is_export && (is_lettered || titles::hints_at_choice(option))
    }

    fn asks_scores(&self) -> bool {
        !titles::says_rank(&self.text) && (titles::says_score(&self.text) || has_word(&self.text, &["rate"]))
    }

    fn is_ranking(&self, options: &MarketOptions) -> bool {
        let looks_so = !self.is_disordered && (self.most_answered > 1 || is_worded(&self.text));
        titles::says_rank(&self.text)
            || looks_so
                && !options.scores
                && !self.asks_scores()
                && is_higher_better(&self.text) != Some(true)
    }
}

fn is_worded(question: &str) -> bool {
    let words = ["order", "drag", "prefer", "preference", "preferences", "prioritise", "prioritize"];
    titles::says_rank(question) || titles::is_choice(question) || has_word(question, &words)
}

/// Whether a question may be about what is not wanted. Its further sentences may say anything.
fn is_contrary(question: &str) -> bool {
    titles::is_contrary(question.split('.').next().unwrap_or(""))
}

/// Keeps the questions of a table that no survey tool need have written, unless it reads well without them.
fn keep_sure(
    questions: &mut Vec<Question>,
    table: &Table<'_>,
    heading: &Heading,
    options: &MarketOptions,
) -> Result<()> {
    let mut data = table.sample()?;
    data.retain(|row| row.line > heading.line);
    let mut is_spare = vec![true; heading.titles.len()];
    for (column, _) in questions.iter().flat_map(|own| &own.options) {
        is_spare[*column] = false;
    }
    let mut spare = (1..is_spare.len()).filter(|&column| is_spare[column] && !table.is_hidden(column));
    let may_be_place = |column: usize| {
        let title = &heading.titles[column];
        is_numeric_column(&data, column) && !titles::is_title(title) && !titles::is_id(title)
    };
    if spare.clone().any(may_be_place) {
        questions.retain(Question::is_plainly_asked);
    }
    if spare.any(|column| is_numbered_choice(table, column, &data)) {
        questions.retain(|question| question.is_ranking(options));
    }
    Ok(())
}

/// Retitles the questions that may hold the preferences, and returns whether there are any.
pub(super) fn retitle(table: &Table<'_>, heading: &mut Heading, options: &MarketOptions) -> Result<bool> {
    let mut questions = questions(table, heading);
    if !questions.is_empty() {
        table.for_each_row(heading.line + 1, |row| {
            for question in questions.iter_mut().take_while(|own| own.options[0].0 < row.width()) {
                question.look_at(row);
            }
            Ok(())
        })?;
    }
    questions.retain(|question| question.is_graded(heading.is_export));
    if !heading.is_export {
        keep_sure(&mut questions, table, heading, options)?;
    }
    let is_wanted = |question: &Question| question.is_ranking(options) != options.scores;
    if questions.iter().any(is_wanted) {
        questions.retain(is_wanted);
    }
    for (number, question) in (1..).zip(&questions) {
        // A question's instructions may have any words, so a ranking gets a title that says only what it is.
        let label = match &question.code {
            _ if !question.is_ranking(options) => question.text.clone(),
            code if code.is_empty() => format!("Rank order {number}"),
            code => format!("Rank {code}"),
        };
        for (column, option) in &question.options {
            heading.titles[*column] = format!("{label} [{option}]");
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

/// Whether a column of a survey is a question such as "First choice". `data` is its first rows.
pub(in crate::read::market) fn is_numbered_choice(
    table: &Table<'_>,
    column: usize,
    data: &[Row<'_>],
) -> bool {
    let Some(heading) = table.heading().filter(|own| column < own.written.len()) else { return false };
    let title = &heading.titles[column];
    // "How sure are you of your first choice?" has numbers for answers.
    let is_answer = |cell: &str| !is_missing(cell) && (!is_number(cell) || titles::ordinal(title).is_some());
    titles::is_choice(title)
        && titles::number_in(title).is_some()
        && !is_retitled(table, column)
        && !is_text_box(heading, column)
        && data.iter().any(|row| is_answer(row.cell(column)))
}

/// A retitled question, as the file has it.
struct Asked<'h> {
    columns: &'h [usize],
    text: &'h str,
    /// What `--ignore` calls it.
    reference: &'h str,
}

/// The table with its options spelled as the other side's names are, and without the questions about anything else.
pub(in crate::read::market) fn fitted<'a>(
    table: &Table<'a>,
    other: Other<'_, '_>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Table<'a>> {
    let Some(old) = table.heading() else { return Ok(table.clone()) };
    // The option with more and more of its question before it, each after what is left of the question.
    let spellings = |column: usize| {
        let (written, option) = (&old.written[column], bracketed(&old.titles[column]));
        let all = partings(written).into_iter().rev().chain([("", text_of(written))]);
        all.filter(|(_, tail)| tail.len() >= option.len()).take(MOST_MOVED).collect::<Vec<_>>()
    };
    let columns: Vec<_> = (0..old.written.len()).filter(|&column| is_retitled(table, column)).collect();
    if columns.is_empty() {
        return Ok(table.clone());
    }
    let mut data = table.sample()?;
    data.retain(|row| row.line > old.line);
    let choices: Vec<_> =
        (0..old.written.len()).filter(|&own| is_numbered_choice(table, own, &data)).collect();
    let spelled = columns.iter().map(|&own| Row::of(0, spellings(own).into_iter().map(|(_, option)| option)));
    let chosen = data.iter().map(|row| Row::of(0, choices.iter().map(|&own| row.cell(own))));
    let known = shared_cells(&spelled.chain(chosen).collect::<Vec<_>>(), other)?;
    let is_known = |name: &str| !name.is_empty() && known.contains(&folded(name));

    let (mut heading, mut fitting, mut others) = (old.clone(), Vec::new(), Vec::new());
    for columns in columns.chunk_by(|&a, &b| question(&old.titles[a]) == question(&old.titles[b])) {
        let spelled = |column: usize, moved: usize| spellings(column).get(moved).map(|&(_, option)| option);
        let count = |moved: &usize| {
            columns.iter().filter_map(|&own| spelled(own, *moved)).filter(|own| is_known(own)).count()
        };
        let moved = (0..MOST_MOVED).rev().max_by_key(count).unwrap_or(0);
        for (column, option) in columns.iter().filter_map(|&own| Some((own, spelled(own, moved)?))) {
            heading.titles[column] = format!("{} [{option}]", question(&old.titles[column]));
        }
        let parts = spellings(columns[0]);
        let text = parts.iter().take(moved + 1).map(|&(text, _)| text.trim()).rfind(|text| !text.is_empty());
        let stem = question_code(&old.written[columns[0]]);
        let asked =
            Asked { columns, text: text.unwrap_or_default(), reference: stem.or(text).unwrap_or_default() };
        if count(&moved) > 0 { fitting.push(asked) } else { others.push(asked) }
    }
    let rivals = choices.iter().filter(|&&own| data.iter().any(|row| is_known(row.cell(own))));
    refuse_several(&fitting, &rivals.map(|&own| old.reference(own)).collect::<Vec<_>>())
        .map_err(|error| error.at(old.line))?;
    let may_list = |column: usize| {
        !table.is_hidden(column) && !is_retitled(table, column) && titles::is_choice(&old.titles[column])
    };
    match fitting.first() {
        Some(only) => report_ranks(only, &heading, options, notes),
        None if (0..old.written.len()).any(may_list) => {}
        None if old.is_export => {
            let Asked { text, reference, .. } = others[0];
            return Err(Error::input(format!(
                "the options of {} name nobody on the other side",
                quoted(text)
            ))
            .at(old.line)
            .with_remedy(format!(
                "check that the files go by the same names; if it is about something else, pass --ignore {}",
                quoted(reference)
            )));
        }
        // A typed table may hold ids under such titles.
        None => others.clear(),
    }
    if !others.is_empty() {
        let questions = listed(others.iter().map(|own| own.reference));
        notes.note(format!("ignored the questions whose options name nobody on the other side: {questions}"));
    }
    Ok(table
        .clone()
        .without_columns(others.iter().flat_map(|own| own.columns).copied())
        .with_heading(heading))
}

/// Refuses two questions about the other side. `choices` are those such as "First choice", which make one.
fn refuse_several(fitting: &[Asked<'_>], choices: &[&str]) -> Result<()> {
    let Some(last) = fitting.last().filter(|_| fitting.len() > 1 || !choices.is_empty()) else {
        return Ok(());
    };
    let spare = quoted(fitting.iter().find(|own| is_contrary(own.text)).unwrap_or(last).reference);
    let remedy = match choices {
        [] => format!(
            "leave out all but one, as with --ignore {spare}; or if each side answered its own, pass --split-by FIELD"
        ),
        _ => format!(
            "pass --ignore {spare} to go by the questions for each choice, or else --ignore for each of {}",
            listed(choices)
        ),
    };
    let questions = listed(fitting.iter().map(|own| own.reference).chain(choices.iter().copied()));
    Err(Error::input(format!("several questions could hold the preferences: {questions}"))
        .with_remedy(remedy))
}

/// Says which way a ranking is read, with a warning if its wording leaves doubt.
fn report_ranks(asked: &Asked<'_>, heading: &Heading, options: &MarketOptions, notes: &mut Notes) {
    if !titles::says_rank(question(&heading.titles[asked.columns[0]])) {
        return;
    }
    let reading = format!("the numbers under {} are read as ranks, with 1 best", quoted(asked.text));
    if options.layout.is_none() && (!is_worded(asked.text) || is_contrary(asked.text)) {
        notes.warn(format!(
            "{reading}; pass --layout ranks if so, --scores if higher is better, or --ignore {}",
            quoted(asked.reference)
        ));
    } else {
        notes.note(reading);
    }
}
