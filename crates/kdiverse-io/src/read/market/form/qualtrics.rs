//! Qualtrics exports: up to three rows of titles, columns about each response, and responses that do not count.
//!
//! The rows are the codes ("Q2_1"), the texts ("Rank the sites - Park") and the import ids. Excel exports
//! lack the last, people delete any of them, and the legacy format has the codes "V1" to "V10".

use super::{owners, rankings};
use crate::read::market::MarketOptions;
use crate::read::market::titles::{self, EXAMINED_COLUMNS};
use crate::text::number::whole;
use crate::text::strings::folded;
use crate::text::table::{Heading, MOST_TITLE_ROWS, Row, Table, has_word, title_key};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Level, Notes, Result};

/// The keys of the columns that Qualtrics adds by itself: about the response, and about its recipient.
const METADATA: [&str; 17] = [
    "startdate",
    "enddate",
    "status",
    "responsetype",
    "ipaddress",
    "progress",
    "duration",
    "finished",
    "recordeddate",
    "responseid",
    "responseset",
    "locationlatitude",
    "locationlongitude",
    "locationaccuracy",
    "distributionchannel",
    "userlanguage",
    "lastmodifieddate",
];
const RECIPIENT: [&str; 5] = [
    "recipientlastname",
    "recipientfirstname",
    "recipientemail",
    "externalreference",
    "externaldatareference",
];
/// How the texts of the columns that record a question's display end.
const RECORDS: [&str; 4] = [" - First Click", " - Last Click", " - Page Submit", " - Click Count"];

/// The rows of titles.
struct Header<'r, 'a> {
    codes: Option<&'r Row<'a>>,
    texts: &'r Row<'a>,
    ids: Option<&'r Row<'a>>,
    /// Whether it is surely an export, and not just a table with titles such as "Rank - Park".
    is_export: bool,
}

fn keys(row: &Row<'_>) -> Vec<String> {
    row.iter().take(EXAMINED_COLUMNS).map(title_key).filter(|key| METADATA.contains(&key.as_str())).collect()
}

/// A code such as "Q2_1" or "V3".
fn is_code(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'Q', b'0'..=b'9', ..]) && cell.contains('_') && !cell.contains(' ')
        || is_legacy_code(cell)
}

fn is_legacy_code(cell: &str) -> bool {
    cell.strip_prefix('V').and_then(whole).is_some()
}

fn header<'r, 'a>(sample: &'r [Row<'a>]) -> Option<Header<'r, 'a>> {
    let top = &sample[..sample.len().min(MOST_TITLE_ROWS)];
    let is_ids =
        |row: &Row<'_>| row.iter().take(3).any(|cell| cell.starts_with('{') && cell.contains("ImportId"));
    if let Some(at) = top.iter().position(is_ids) {
        let above = |rows: usize| top.get(at.checked_sub(rows)?).filter(|row| row.width() >= top[at].width());
        return Some(Header { codes: above(2), texts: above(1)?, ids: Some(&top[at]), is_export: true });
    }
    let is_export = |row: &Row<'_>| {
        let keys = keys(row);
        keys.len() > 2 && keys.iter().any(|key| key == "responseid" || key == "recordeddate")
    };
    let explains = |codes: &Row<'_>, texts: &Row<'_>| {
        let under = |test: &dyn Fn(&str) -> bool| {
            codes
                .iter()
                .zip(texts.iter())
                .filter(|(code, _)| test(code))
                .map(|(_, text)| text)
                .collect::<Vec<_>>()
        };
        // In another language, only the lack of a date shows that the row is no response.
        let is_worded = |text: &&str| !text.is_empty() && !text.contains(|c: char| c.is_ascii_digit());
        is_export(codes) && under(&|code| code == "StartDate" || code == "RecordedDate").iter().any(is_worded)
            || keys(texts).len() > 1 && (keys(codes).len() > 1 || codes.iter().take(3).any(is_code))
            || under(&|code| is_code(code) && code.contains('_'))
                .iter()
                .filter(|text| text.contains(" - "))
                .count()
                > 1
    };
    if let Some([codes, texts]) = top.windows(2).find(|rows| explains(&rows[0], &rows[1])) {
        return Some(Header { codes: Some(codes), texts, ids: None, is_export: true });
    }
    let has_questions = |row: &&Row<'_>| {
        let has_dash = |cell: &&str| rankings::DASHES.iter().any(|dash| cell.contains(dash));
        row.iter().any(|cell| cell.contains(" - ")) && row.iter().filter(has_dash).count() > 1
    };
    let texts = top.iter().find(|row| is_export(row)).or_else(|| top.iter().find(has_questions))?;
    Some(Header { codes: None, texts, ids: None, is_export: is_export(texts) })
}

/// The table with one row of titles and only the responses that count, if it is a survey.
pub(super) fn tidied<'a>(table: Table<'a>, options: &MarketOptions, notes: &mut Notes) -> Result<Table<'a>> {
    let sample = table.whole().sample()?;
    let Some(header) = header(&sample).filter(|_| options.text.header != Some(false)) else {
        return Ok(table);
    };
    let Header { codes, texts, ids, is_export } = header;
    let mut heading = Heading { line: texts.line, is_export, ..Heading::default() };
    let (mut metadata, mut hidden) = (Vec::<(String, usize)>::new(), Vec::new());
    for column in 0..texts.width().max(codes.map_or(0, Row::width)) {
        let (code, text) = (codes.map_or("", |row| row.cell(column)), texts.cell(column));
        let own = if code.is_empty() || is_legacy_code(code) { text } else { code };
        let key = title_key(own);
        let is_metadata = METADATA.contains(&key.as_str()) && metadata.iter().all(|other| other.0 != key);
        let is_recipient = RECIPIENT.contains(&key.as_str()) || is_legacy_code(code);
        if is_export && (is_metadata || is_record(code, text)) || is_ignored(code, text, options) {
            hidden.push(column);
        }
        if is_export && is_metadata {
            metadata.push((key, column));
        } else if is_export && is_recipient {
            heading.labels.push(column);
        }
        let title = if is_metadata || is_recipient || text.is_empty() { own } else { text };
        heading.titles.push(title.replacen(" - Selected Choice", "", 1));
        heading.written.push([code.into(), text.into()]);
    }
    // Ignoring one of the columns that say the same thing ignores them all.
    let columns_of = |keys: &[&str]| {
        let found = keys.iter().filter_map(|key| Some(metadata.iter().find(|own| own.0 == *key)?.1));
        let is_ignored =
            |column: usize| is_ignored(&heading.written[column][0], &heading.written[column][1], options);
        if found.clone().any(is_ignored) { Vec::new() } else { found.collect() }
    };
    let fate_columns = [
        columns_of(&["status", "responsetype", "distributionchannel"]),
        columns_of(&["finished", "progress"]),
    ];
    let (first_line, other_rows) = (ids.unwrap_or(texts).line + 1, codes.into_iter().chain(ids));
    let survey = table.clone().without_rows(other_rows.map(|row| row.line)).with_heading(heading.clone());
    let left_out = uncounted(&survey.whole(), first_line, fate_columns, &heading, notes)?;
    let survey = survey.without_rows(left_out).without_columns(hidden);
    let has_rankings = rankings::retitle(&survey, &mut heading, options)?;
    if !has_rankings && !is_export {
        return Ok(table);
    } else if !has_rankings && texts.iter().any(is_code) && !texts.iter().any(titles::is_choice) {
        return Err(Error::input(
            "this Qualtrics export lacks the row that has the questions' texts and options",
        )
        .at(texts.line)
        .with_remedy("give the export with all its rows of titles"));
    }
    owners::join_names(&mut heading);
    if is_export {
        notes.note("read as a Qualtrics export, without the columns that Qualtrics adds about each response");
    }
    Ok(survey.with_heading(heading))
}

/// Whether a column records the order of display, the time taken, or the boxes of "pick, group and rank".
fn is_record(code: &str, text: &str) -> bool {
    code.split(['_', '-']).any(|part| part == "DO")
        || text.contains("Display Order")
        || text.contains(" - Groups - ") && (code.is_empty() || code.contains("_GROUP"))
        || code.starts_with("Q_") && code == text
        || RECORDS.iter().any(|ending| text.ends_with(ending))
}

/// `--ignore` takes a column's code or text, or that of its whole question.
fn is_ignored(code: &str, text: &str, options: &MarketOptions) -> bool {
    let names = |own: &str, separator: &str| {
        options.text.ignores(own)
            || own.match_indices(separator).take(9).any(|(end, _)| options.text.ignores(&own[..end]))
    };
    names(code, "_") || rankings::DASHES.iter().any(|dash| names(text, dash))
}

/// The lines of the previews, the spam and the unfinished responses, each of which is reported.
fn uncounted(
    table: &Table<'_>,
    first_line: u32,
    [status, progress]: [Vec<usize>; 2],
    heading: &Heading,
    notes: &mut Notes,
) -> Result<Vec<u32>> {
    if status.is_empty() && progress.is_empty() {
        return Ok(Vec::new());
    }
    let mut lines = [const { Vec::new() }; 3];
    table.for_each_row(first_line, |row| {
        // As a number, the status adds up 1 for a preview, 2 for a test and 8 for spam.
        let says = |bits: u64, words: &[&str]| {
            let mut cells = status.iter().map(|&column| folded(row.cell(column)));
            cells.any(|cell| whole(&cell).map_or_else(|| has_word(&cell, words), |sum| sum & bits != 0))
        };
        let is_unfinished = progress.iter().any(|&column| {
            let (cell, all) = (
                folded(row.cell(column)),
                if has_word(&heading.titles[column], &["progress"]) { 100 } else { 1 },
            );
            whole(&cell)
                .map_or(["false", "falsch", "faux", "falso"].contains(&cell.as_str()), |done| done < all)
        });
        let fates = [says(3, &["preview", "test"]), says(8, &["spam"]), is_unfinished];
        if let Some(fate) = fates.iter().position(|&is_so| is_so) {
            lines[fate].push(row.line);
        }
        Ok(())
    })?;
    let kinds = [
        (Level::Note, "from previews or tests", &status),
        (Level::Warning, "marked as spam", &status),
        (Level::Warning, "left unfinished", &progress),
    ];
    for (lines, (level, what, columns)) in lines.iter().zip(kinds).filter(|(lines, _)| !lines.is_empty()) {
        let places = listed(lines.iter().map(|&line| table.origin.place(line))).replace('"', "");
        let title = quoted(&heading.titles[columns[0]]);
        let count = counted(lines.len(), "response");
        notes.push(
            level,
            &format!("skipped {count} {what}: {places}. To count such rows, pass --ignore {title}"),
        );
    }
    Ok(lines.concat())
}
