//! `--keep-last`: of each person's rows, only the last that was sent.
//!
//! Rows are one person's if they have the same name, or the same student number or e-mail address.

use std::collections::HashMap;

use super::is_personal_id;
use super::owners::other_name_parts;
use crate::read::market::MarketOptions;
use crate::read::market::moments::{DateOrder, moments};
use crate::read::market::shape::Shape;
use crate::read::market::titles::{self, EXAMINED_COLUMNS};
use crate::text::number::{is_missing, is_number};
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

/// Those that say so only if they hold times.
const PERHAPS_SENT: [&str; 14] = [
    "created",
    "createdat",
    "createdon",
    "createdtime",
    "datecreated",
    "creationdate",
    "submittedon",
    "submitdate",
    "sent",
    "sentat",
    "received",
    "receivedat",
    "time",
    "datetime",
];
const READINGS: [DateOrder; 5] =
    [DateOrder::Iso, DateOrder::ShortIso, DateOrder::DayMonth, DateOrder::MonthDay, DateOrder::Serial];

/// Every row's line, name, id and time, and its person's number.
#[derive(Default)]
struct Submissions {
    lines: Vec<u32>,
    names: Texts,
    ids: Texts,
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
    let (time, id) = (time_column(shape, options)?, id_column(shape, names));
    let rows = submissions(shape, names, id, time.as_ref().map(|own| own.column))?;
    if (0..).zip(last_of_each(&rows.people, |row| row)).all(|(row, last)| row == last) {
        return Ok(());
    }
    let (kept, time) = latest(&rows, time, notes);
    let rule = time.as_ref().map_or("the order of the rows", |own| &own.title);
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
    shape.times = time.map(|own| own.column);
    Ok(())
}

/// Of someone who sent one form for both sides, as after ticking the wrong role, leaves the earlier row out.
pub(in crate::read::market) fn keep_last_side(
    shapes: [&mut Shape<'_>; 2],
    names: [usize; 2],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<()> {
    let time = time_column(shapes[0], options)?;
    let of_side = |side: usize| {
        let id = id_column(shapes[side], names[side])
            .filter(|&own| is_personal_id(shapes[side].titles.cell(own)) > 0);
        submissions(shapes[side], names[side], id, time.as_ref().map(|own| own.column))
    };
    let [left, right] = [of_side(0)?, of_side(1)?];
    let left_rows: HashMap<_, _> = left.names.iter().map(folded).zip(0..).collect();
    let mut both = Submissions::default();
    for (row, name) in right.names.iter().enumerate().filter(|(_, name)| !is_number(name)) {
        let Some(&twin) = left_rows.get(&folded(name)) else { continue };
        let ids = [left.ids.get(twin), right.ids.get(row)];
        if ids.iter().any(|id| is_unknown(id)) || folded(ids[0]) == folded(ids[1]) {
            let person = both.lines.len();
            for (rows, row) in [(&left, twin), (&right, row)] {
                both.lines.push(rows.lines[row]);
                both.names.push(name);
                both.times.push(rows.times.get(row));
                both.people.push(person);
            }
        }
    }
    // Sides that share most names just label their agents alike.
    if both.lines.is_empty() || both.lines.len() > left.lines.len().max(right.lines.len()) {
        return Ok(());
    }
    let (kept, time) = latest(&both, time, notes);
    let dropped = || (0..kept.len()).filter(|&row| kept[row] != row);
    notes.warn(format!(
        "these sent the form for both sides, and only their last row counts: {}. If both rows should, give them different names",
        listed(dropped().map(|row| both.names.get(row)))
    ));
    for shape in shapes {
        shape.table = shape.table.clone().without_rows(dropped().map(|row| both.lines[row]));
        shape.times = shape.times.or(time.as_ref().map(|own| own.column));
    }
    Ok(())
}

/// The column that says when each row was sent.
struct Times {
    column: usize,
    /// In quotes.
    title: String,
}

fn time_column(shape: &Shape<'_>, options: &MarketOptions) -> Result<Option<Times>> {
    let whole = shape.table.whole().sample()?;
    let header = whole.into_iter().find(|row| row.line == shape.titles.line).unwrap_or_default();
    let holds_times = |&column: &usize| {
        READINGS
            .into_iter()
            .any(|order| moments(shape.column(column).take(1), order).is_some_and(|own| !own.is_empty()))
    };
    let column = header.titled(&SENT).or_else(|| header.position(titles::is_timestamp));
    let column = column.or_else(|| header.titled(&PERHAPS_SENT).filter(holds_times));
    let column = column.filter(|&column| !options.text.ignores(header.cell(column)));
    Ok(column.map(|column| Times { column, title: quoted(header.cell(column)) }))
}

/// For each row, its person's last; and the column of times, if that is what showed it.
fn latest(rows: &Submissions, time: Option<Times>, notes: &mut Notes) -> (Vec<usize>, Option<Times>) {
    // 02/03 may be either month, which matters only if the readings keep different rows.
    let by_time = |times: Vec<String>| last_of_each(&rows.people, |row| (&times[row], rows.lines[row]));
    let mut outcomes: Vec<_> =
        READINGS.into_iter().filter_map(|order| moments(rows.times.iter(), order)).map(by_time).collect();
    outcomes.dedup();
    if outcomes.len() == 1 {
        return (outcomes.remove(0), time);
    } else if let Some(Times { title, .. }) = time {
        notes.warn(format!(
            "the times under {title} do not show which row is last; write them all as 2026-03-02 09:14, or sort the rows and pass --ignore {title}"
        ));
    }
    (last_of_each(&rows.people, |row| rows.lines[row]), None)
}

/// The column of first or last names in which the rows with this name differ, if there is one.
pub(in crate::read::market) fn namesakes(shape: &Shape<'_>, names: usize, name: &str) -> Option<usize> {
    other_name_parts(shape, names).into_iter().find(|&part| {
        let mut seen = Interner::default();
        let pass = shape.for_each_row(names, &mut Notes::new(), |row| {
            if folded(row.cell(names)) == folded(name) && !is_unknown(row.cell(part)) {
                seen.intern(&folded(row.cell(part)));
            }
            Ok(())
        });
        pass.is_ok() && seen.len() > 1
    })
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
pub(in crate::read::market) fn is_unknown(id: &str) -> bool {
    is_missing(id) || id == "anonymous"
}

/// A column that is the same in all of one person's rows: an id, or the rest of the name.
struct Mark {
    column: usize,
    values: Interner,
    /// For each name, its value and the first line that gives it.
    first: Vec<Option<(u32, u32)>>,
}

impl Mark {
    fn new(column: usize) -> Self {
        Self { column, values: Interner::default(), first: Vec::new() }
    }

    /// Takes a row, and returns the line of an earlier one that has the same name and another value.
    fn clash(&mut self, name: usize, row: &Row<'_>) -> Option<u32> {
        self.first.resize(self.first.len().max(name + 1), None);
        let cell = Some(row.cell(self.column)).filter(|cell| !is_unknown(cell))?;
        let own = self.values.intern(&folded(cell)).0;
        let (earlier, line) = *self.first[name].get_or_insert((own, row.line));
        (earlier != own).then_some(line)
    }
}

fn submissions(
    shape: &Shape<'_>,
    names: usize,
    id: Option<usize>,
    time: Option<usize>,
) -> Result<Submissions> {
    let (mut rows, mut known_names) = (Submissions::default(), Interner::default());
    let title = id.map_or("", |column| shape.titles.cell(column));
    let mut marks: Vec<_> = id.into_iter().chain(other_name_parts(shape, names)).map(Mark::new).collect();
    let mut whole = shape.clone();
    whole.table = shape.table.whole();
    let mut add = |row: &Row<'_>| {
        let name = known_names.intern(&folded(row.cell(names))).0 as usize;
        for mark in &mut marks {
            if let Some(line) = mark.clash(name, row) {
                let (title, place) = (quoted(shape.titles.cell(mark.column)), shape.table.origin.place(line));
                return Err(Error::about(
                    row.cell(names),
                    format!("has another {title} on {place}, so these may be two people"),
                )
                .in_column(mark.column)
                .with_remedy(format!(
                    "if they are, give them different names; if not, pass --ignore {title}"
                )));
            }
        }
        rows.ids.push(id.map_or("", |column| row.cell(column)));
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
            *person = marks[0].first[*person].map_or(*person, |(id, _)| known_names.len() + id as usize);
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
