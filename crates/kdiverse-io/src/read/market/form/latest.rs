//! `--keep-last`: of each person's rows, only the last that was sent.
//!
//! Rows are one person's if they have the same name, or the same student number or e-mail address.

use super::is_personal_id;
use crate::read::market::MarketOptions;
use crate::read::market::moments::{DateOrder, moments};
use crate::read::market::shape::Shape;
use crate::read::market::titles::{self, EXAMINED_COLUMNS};
use crate::text::number::is_missing;
use crate::text::strings::{Interner, Texts, folded};
use crate::text::table::{Row, has_word, is_row_counter, title_key};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result};

/// The keys of the titles that say when a form was sent, the surest first.
const SENT: [&str; 7] = [
    "completiontime",
    "enddate",
    "recordeddate",
    "submittedat",
    "submissiontime",
    "submissiondate",
    "datesubmitted",
];

/// Every row's line, name and time, and its person's number.
#[derive(Default)]
struct Submissions {
    lines: Vec<u32>,
    names: Texts,
    times: Texts,
    people: Vec<usize>,
}

/// Leaves the earlier submissions out of the shape's table. `names` is the column of the names.
pub(in crate::read::market) fn keep_last(
    shape: &mut Shape<'_>,
    names: usize,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<()> {
    let whole = shape.table.whole().sample()?;
    let header = whole.into_iter().find(|row| row.line == shape.titles.line).unwrap_or_default();
    let time = header.titled(&SENT).or_else(|| header.position(titles::is_timestamp));
    let time = time.filter(|&column| !options.text.ignores(header.cell(column)));
    let id = id_column(shape, names);
    let rows = submissions(shape, names, id, time)?;
    let by_row = last_of_each(&rows.people, |row| row);
    if (0..).zip(&by_row).all(|(row, &last)| row == last) {
        return Ok(());
    }
    // 02/03 may be either month, which matters only if the two readings keep different rows.
    let readings = [DateOrder::Iso, DateOrder::DayMonth, DateOrder::MonthDay];
    let by_time = |times: Vec<String>| last_of_each(&rows.people, |row| (&times[row], row));
    let mut outcomes: Vec<_> =
        readings.into_iter().filter_map(|order| moments(rows.times.iter(), order)).map(by_time).collect();
    outcomes.dedup();
    let (kept, rule) = match (time.map(|column| quoted(header.cell(column))), &outcomes[..]) {
        (Some(title), [kept]) => (kept, title),
        (title, _) => {
            if let Some(title) = title {
                notes.warn(format!(
                    "the times under {title} do not show which row is last; write them all as 2026-03-02 09:14, or sort the rows and pass --ignore {title}"
                ));
            }
            (&by_row, "the order of the rows".into())
        }
    };
    let dropped = || (0..kept.len()).filter(|&row| kept[row] != row);
    let (mut who, mut renamed) = (Interner::default(), Vec::new());
    for (earlier, last) in dropped().map(|row| (rows.names.get(row), rows.names.get(kept[row]))) {
        who.intern(last);
        renamed.extend((folded(earlier) != folded(last)).then(|| format!("{earlier} by {last}")));
    }
    notes.note(format!(
        "kept the last submission of {}, going by {rule}, and skipped {}",
        listed(who.texts().iter()),
        counted(dropped().count(), "earlier row")
    ));
    if let Some(title) = id.filter(|_| !renamed.is_empty()).map(|column| quoted(shape.titles.cell(column))) {
        notes.warn(format!(
            "rows with the same {title} count as one person's, which replaces {}; if they are different people, pass --ignore {title}",
            listed(renamed)
        ));
    }
    shape.table = shape.table.clone().without_rows(dropped().map(|row| rows.lines[row]));
    Ok(())
}

/// The column that best tells two people of one name apart. A form's own count of its responses does not.
fn id_column(shape: &Shape<'_>, names: usize) -> Option<usize> {
    let merit = |column: usize| {
        let title = shape.titles.cell(column);
        let is_count = has_word(title, &["response", "submission", "entry", "respondent"])
            || titles::counts_responses(&shape.titles, column)
            || title_key(title) == "id" && is_row_counter(&shape.data, column);
        let is_id = has_word(title, &["id"])
            && !is_count
            && !titles::is_choice(title)
            && titles::number_in(title).is_none();
        (is_personal_id(title), is_id)
    };
    let is_filled = |&column: &usize| shape.column(column).any(|cell| !is_unknown(cell));
    let columns = (0..shape.titles.width().min(EXAMINED_COLUMNS)).rev().filter(is_filled);
    columns
        .max_by_key(|&column| merit(column))
        .filter(|&column| column != names && merit(column) != (0, false))
}

/// Microsoft Forms writes "anonymous" for everyone who is not signed in.
fn is_unknown(id: &str) -> bool {
    is_missing(id) || id == "anonymous"
}

fn submissions(
    shape: &Shape<'_>,
    names: usize,
    id: Option<usize>,
    time: Option<usize>,
) -> Result<Submissions> {
    let (mut rows, mut known_names, mut ids) =
        (Submissions::default(), Interner::default(), Interner::default());
    // For each name, its id and the first line that gives it.
    let mut id_of: Vec<Option<(u32, u32)>> = Vec::new();
    let title = id.map_or("", |column| shape.titles.cell(column));
    let mut whole = shape.clone();
    whole.table = shape.table.whole();
    let mut add = |row: &Row<'_>| {
        let name = known_names.intern(&folded(row.cell(names))).0 as usize;
        id_of.resize(known_names.len(), None);
        if let Some(cell) = id.map(|column| row.cell(column)).filter(|cell| !is_unknown(cell)) {
            let own = ids.intern(&folded(cell)).0;
            let (earlier, line) = *id_of[name].get_or_insert((own, row.line));
            if earlier != own {
                let (title, place) = (quoted(title), shape.table.origin.place(line));
                return Err(Error::about(
                    row.cell(names),
                    format!("has another {title} on {place}, so these may be two people"),
                )
                .in_column(id)
                .with_remedy(format!(
                    "if they are, give them different names; if not, pass --ignore {title}"
                )));
            }
        }
        rows.lines.push(row.line);
        rows.names.push(row.cell(names));
        rows.times.push(time.map_or("", |column| row.cell(column)));
        rows.people.push(name);
        Ok(())
    };
    let is_data = |row: &Row<'_>| !row.cell(names).is_empty() && row.cell(names) != shape.titles.cell(names);
    whole.for_each_row(names, &mut Notes::new(), |row| if is_data(row) { add(row) } else { Ok(()) })?;
    // Places may share a contact, and only a personal id makes two names one person.
    if is_personal_id(title) > 0 && titles::capacity_column(&shape.titles, |_| true).is_none() {
        for person in &mut rows.people {
            *person = id_of[*person].map_or(*person, |(id, _)| id_of.len() + id as usize);
        }
    }
    Ok(rows)
}

/// For each row, the row of the same person that has the greatest key.
fn last_of_each<K: Ord>(people: &[usize], key: impl Fn(usize) -> K) -> Vec<usize> {
    let mut last: Vec<Option<usize>> = vec![None; people.iter().max().map_or(0, |most| most + 1)];
    for (row, &person) in people.iter().enumerate() {
        last[person] = last[person].filter(|&other| key(other) > key(row)).or(Some(row));
    }
    people.iter().filter_map(|&person| last[person]).collect()
}
