//! Which columns `--column` and `--ignore` are about, and the error if there is none.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use crate::reading::{Column, Role, TableLayout, TableReading};
use crate::sentence::{Sentence, say};
use crate::text::input::{TextOptions, trim};
use crate::text::number::whole;
use crate::text::strings::{closest, did_you_mean, folded};
use crate::text::table::{DASHES, title_key};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// The roles that several columns of one table can have.
pub(crate) const REPEATABLE: [Role; 16] = {
    use Role::*;
    [
        Ignore,
        Name,
        Choice,
        Ticks,
        PeriodChoice,
        PeriodCapacity,
        Place,
        Places,
        Rank,
        Score,
        Cost,
        Veto,
        Pin,
        Id,
        Status,
        Finished,
    ]
};

/// Later tables may have titles such as "1" and "2", but a bare number below this counts the first table's columns.
const SURELY_A_TITLE: usize = 100;

/// Gives a table's columns the roles that the user stated.
pub(crate) fn apply(reading: &mut TableReading, options: &TextOptions) -> Result<()> {
    let mut in_ranges = HashSet::new();
    reading.label = options.stated.label(&reading.origin);
    for (place, (target, role)) in options.stated.columns.iter().enumerate() {
        if (*role == Role::Ignore || reading.roles.contains(role)) && !reading.heard.contains(&place) {
            let columns = targets(reading, target);
            reading.heard.extend(columns.first().map(|_| place));
            for &column in &columns {
                // A later word makes an exception to a range. Otherwise a column may well have two roles.
                let had_role = reading.columns[column].role != Role::Ignore;
                if had_role && (*role == Role::Ignore || in_ranges.remove(&column)) {
                    reading.leave_out(column, Sentence::default());
                }
                in_ranges.extend((columns.len() > 1).then_some(column));
                reading.state(column, *role, say!("`--column` says so"));
            }
        }
    }
    let in_question = |name: &String| {
        (0..reading.columns.len())
            .filter(|&own| is_in_question(&reading.columns[own], name))
            .collect::<Vec<_>>()
    };
    let named = (0..reading.columns.len())
        .filter(|&own| !options.ignored.is_empty() && options.ignores(reading.title(own)));
    for column in options.ignored.iter().flat_map(in_question).chain(named).collect::<Vec<_>>() {
        if reading.is_free(column) {
            reading.state(column, Role::Ignore, say!("`--ignore` names it"));
        }
    }
    // An adjacency table has a column of capacities for each node.
    let is_single = |role: &&Role| !REPEATABLE.contains(role) && reading.layout != TableLayout::Matrix;
    for &role in reading.roles.iter().filter(is_single) {
        if let several @ [first, _, ..] = &reading.all(role)[..] {
            let titles = listed(several.iter().map(|&column| reading.title(column)));
            let error =
                Error::input(format!("only one column can be the {role}, but these all are: {titles}"));
            return Err(error.with_remedy(say!("name just one, as in {}", reading.offer(*first, role))));
        }
    }
    Ok(())
}

/// The columns that `[FILE:]TITLE` names in a table.
pub(crate) fn targets(reading: &TableReading, target: &str) -> Vec<usize> {
    let is_called = |file: &str| {
        reading.origin.is_called(file) || reading.part.as_deref().map(folded) == Some(folded(file))
    };
    let after_file = target.match_indices(':').filter(|(at, _)| is_called(&target[..*at]));
    let meanings =
        [(target, reading.is_first)].into_iter().chain(after_file.map(|(at, _)| (&target[at + 1..], true)));
    let mut found = meanings.map(|(title, may_count)| match titled(reading, title) {
        _ if !may_count && numbered(title).is_some_and(|own| *own.start() < SURELY_A_TITLE) => Vec::new(),
        columns if columns.is_empty() && may_count && reading.header_row.is_some() => {
            numbered(title).into_iter().flatten().take_while(|&own| own < reading.columns.len()).collect()
        }
        columns => columns,
    });
    found.find(|columns| !columns.is_empty()).unwrap_or_default()
}

/// The columns with a title: as it is written, or else in another letter case, or else without a unit in
/// brackets, or else as a survey's code or whole question.
pub(crate) fn titled(reading: &TableReading, title: &str) -> Vec<usize> {
    let (title, is_number) = (trim(title), numbered(title).is_some());
    let key = if is_number || title.contains(['(', '[', ':']) { String::new() } else { title_key(title) };
    let tests: [&dyn Fn(&Column) -> bool; 4] = [
        &|own| own.title == title,
        &|own| !is_number && folded(&own.title) == folded(title),
        &|own| !key.is_empty() && title_key(&own.title) == key,
        &|own| !is_number && is_in_question(own, title),
    ];
    let passing = |test: &dyn Fn(&Column) -> bool| -> Vec<_> {
        (0..reading.columns.len())
            .filter(|&column| !title.is_empty() && test(&reading.columns[column]))
            .collect()
    };
    tests.into_iter().map(passing).find(|columns| !columns.is_empty()).unwrap_or_default()
}

/// Whether a name is a column's code, as "Q2_1" is, or its question's, as "Q2" and "Rank the sites" are.
fn is_in_question(column: &Column, name: &str) -> bool {
    let name = trim(name).to_lowercase();
    let goes_on = |text: &str, test: &dyn Fn(&str) -> bool| {
        !name.is_empty() && text.to_lowercase().strip_prefix(&name).is_some_and(test)
    };
    goes_on(&column.code, &|rest| rest.is_empty() || rest.starts_with('_'))
        || goes_on(&column.title, &|rest| DASHES.iter().any(|dash| rest.starts_with(dash)))
}

/// The columns, from 0, of a number from 1 or a range such as `3-9`.
fn numbered(text: &str) -> Option<RangeInclusive<usize>> {
    let column = |number: &str| usize::try_from(whole(trim(number))?).ok()?.checked_sub(1);
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Some(column(first)?..=column(last)?)
}

/// Runs a reader, and refuses what was stated but fits none of its tables.
pub(crate) fn all_heard<T>(
    options: &TextOptions,
    notes: &mut Notes,
    read: impl FnOnce(&mut Notes) -> Result<T>,
) -> Result<T> {
    let (outcome, tables) = notes.recording(read);
    let titles = || tables.iter().flat_map(|table| &table.columns).map(|column| column.title());
    for (place, (target, role)) in options.stated.columns.iter().enumerate() {
        let title = target.rsplit(':').next().unwrap_or_default();
        let owner = || tables.iter().find(|table| !targets(table, target).is_empty());
        // A reader that failed may not have reached the table, but a typo may be why it failed.
        if tables.iter().any(|table| table.heard.contains(&place))
            || outcome.is_err()
                && owner().is_none()
                && (numbered(title).is_some() || closest(title, titles()).is_none())
        {
            continue;
        }
        let remedy = match (owner(), tables.first()) {
            (Some(table), _) => {
                let roles: Vec<_> = table.roles.iter().map(|own| own.name()).collect();
                let error = Error::input(format!("{} cannot be a {role} in this table", quoted(target)));
                return Err(error
                    .within(&table.origin)
                    .with_remedy(format!("choose from ignore, {}", roles.join(", "))));
            }
            (_, None) => "this input's format says itself what everything is, so leave that out".into(),
            _ if target.contains(':') && titles().any(|own| own == title) => file_names(&tables),
            (_, Some(first)) if numbered(title).is_some() && !target.contains(':') => {
                format!("{} has the columns 1 to {}", first.origin, first.columns.len())
            }
            _ if numbered(title).is_some() => {
                format!("check the number and the file: {}", file_names(&tables))
            }
            _ => did_you_mean(title, titles()),
        };
        let error = Error::input(say!("{} in `--column` is not a column", quoted(target)));
        return Err(error.with_remedy(say!("{} `--inspect` shows the columns", sentence_end(remedy))));
    }
    for (file, _) in &options.stated.header_rows {
        let is_meant = |table: &TableReading| {
            table.header_row.is_some() && file.as_ref().is_none_or(|own| table.origin.is_called(own))
        };
        if outcome.is_ok() && !tables.iter().any(is_meant) {
            let error = Error::input(say!("`--header-row` is about no table that has rows"));
            return Err(error.with_remedy(file_names(&tables)));
        }
    }
    outcome
}

fn file_names(tables: &[TableReading]) -> String {
    format!("the tables are {}", listed(tables.iter().map(|table| &table.label)))
}

fn sentence_end(words: String) -> String {
    if words.ends_with('?') { words } else { words + "." }
}
