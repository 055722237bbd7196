//! Tables with a member in each row, and which of their columns hold the names.

use super::{Entry, Numbered, Scheme, another_kind};
use crate::read::graph::{end_columns, naming_column};
use crate::read::unused::Unused;
use crate::text::number::whole;
use crate::text::table::{Extent, FORMULA_STARTS, Fate, MOST_TITLE_ROWS, Row, Table};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// Columns past this many are not tried as names.
const EXAMINED_COLUMNS: usize = 40;
/// The titles of numbers that could be taken for numbered agents or nodes.
const COUNTERS: [&str; 5] = ["solution", "index", "row", "line", "unnamed0"];

pub(super) fn in_table(table: &Table<'_>, scheme: &Scheme<'_>, notes: &mut Notes) -> Result<Numbered> {
    let sample = table.sample()?;
    let has = |title: &&str| sample.first().is_some_and(|top| top.titled(&[title]).is_some());
    let is_result = has(&"solution")
        && [["from", "to"], ["left", "right"], ["order", "value"]].iter().any(|two| two.iter().all(has));
    if is_result && !scheme.titles.iter().all(has) {
        return Err(another_kind(scheme));
    }
    let layout = Layout::of(&sample, None, scheme, notes)?;
    layout.warn_of_marks(notes);
    let (numbers, mut entries) = (layout.titles.titled(&["solution"]), Vec::new());
    layout.for_each(table, notes, |entry, row| {
        let number = numbers.map_or(Some(1), |column| usize::try_from(whole(row.cell(column))?).ok());
        let error = || {
            Error::input("the number of this row's solution is not a whole number").with_text(&row.shown())
        };
        entries.push((number.ok_or_else(error)?, entry));
        Ok(())
    })?;
    entries.sort_by_key(|&(number, _)| number);
    let mut solutions = Numbered::new();
    for (number, entry) in entries {
        match solutions.last_mut().filter(|last| last.0 == number) {
            Some((_, own)) => own.push(entry),
            None => solutions.push((number, vec![entry])),
        }
    }
    Ok(solutions)
}

/// Where a table's names are.
pub(super) struct Layout<'a, 'b> {
    titles: Row<'a>,
    data: &'b [Row<'a>],
    columns: Vec<usize>,
}

impl<'a, 'b> Layout<'a, 'b> {
    /// With a column of `amounts`, the first row is known to be the titles.
    pub fn of(
        sample: &'b [Row<'a>],
        amounts: Option<usize>,
        scheme: &Scheme<'_>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let titled = |row: &Row<'_>| {
            let own: Option<Vec<usize>> = scheme.titles.iter().map(|title| row.titled(&[title])).collect();
            let is_known =
                |&column: &usize| sample.iter().any(|below| !(scheme.find)(&[below.cell(column)]).is_empty());
            let of_edges = || {
                end_columns(row).map(Vec::from).or_else(|| Some(vec![naming_column(row).filter(is_known)?]))
            };
            own.or_else(|| scheme.is_of_edges().then(of_edges)?)
        };
        let mut top = (0..).zip(sample.iter().take(if amounts.is_some() { 1 } else { MOST_TITLE_ROWS }));
        if let Some((at, columns)) = top.find_map(|(at, row)| Some((at, titled(row)?))) {
            return Ok(Self { titles: sample[at].clone(), data: &sample[at + 1..], columns });
        }

        let width = sample.iter().map(Row::width).max().unwrap_or(0);
        let counter = sample.first().and_then(|top| top.titled(&COUNTERS));
        let spare =
            || (0..width.min(EXAMINED_COLUMNS)).filter(|&column| ![amounts, counter].contains(&Some(column)));
        let choices: Vec<Vec<usize>> = match scheme.titles.len() {
            1 => spare().map(|column| vec![column]).collect(),
            _ => spare()
                .flat_map(|b| spare().take_while(move |&a| a < b).flat_map(move |a| [vec![a, b], vec![b, a]]))
                .collect(),
        };
        let found = |columns: &[usize], row: &Row<'_>| (scheme.find)(&names_in(row, columns));
        let hits = |columns: &[usize]| sample.iter().filter(|row| !found(columns, row).is_empty()).count();
        let counts: Vec<usize> = choices.iter().map(|columns| hits(columns)).collect();
        let most = counts.iter().copied().max().filter(|&most| most > 0).ok_or_else(|| {
            Error::input(format!("no row here names any of this problem's {}", scheme.members)).with_remedy(
                format!("give an earlier result, or a table with the columns {}", listed(&scheme.titles)),
            )
        })?;
        let counted = || choices.iter().zip(counts.iter().copied());
        let columns =
            counted().find(|&(_, count)| count == most).map(|(own, _)| own.clone()).unwrap_or_default();
        // A heading above the titles leaves some name blank.
        let is_full = |row: &Row<'_>| amounts.is_some() || !names_in(row, &columns).contains(&"");
        let sample = &sample[sample.iter().position(is_full).unwrap_or(0)..];
        let has_header = amounts.is_some() || found(&columns, &sample[0]).is_empty();
        let titles = if has_header { sample[0].clone() } else { Row::untitled(sample[0].line, width) };
        let title = |&column: &usize| match titles.cell(column) {
            "" => format!("column {}", column + 1),
            title => quoted(title),
        };
        let taken = format!(
            "the names are taken from {}",
            columns.iter().map(title).collect::<Vec<_>>().join(" and ")
        );
        let differs = |other: &[usize]| sample.iter().any(|row| found(other, row) != found(&columns, row));
        let is_turned = |other: &[usize]| other.iter().rev().eq(&columns);
        // Numbered agents, and two-way streets, can be read either way round. Without titles, the order stands.
        let is_rival = |&(other, count): &(&Vec<usize>, usize)| match is_turned(other) {
            true => has_header && count == most && differs(other),
            false => 2 * count >= most && differs(other),
        };
        let remedy = format!("title the right ones {}", listed(&scheme.titles));
        match counted().filter(is_rival).map(|(other, _)| other).min_by_key(|other| is_turned(other)) {
            Some(other) if amounts.is_some() && !is_turned(other) => {
                let error = Error::input(format!(
                    "it is not clear which of the {} in a row its amount is for",
                    scheme.members
                ));
                return Err(
                    error.with_remedy(format!("give --least-from a table with one in each row, or {remedy}"))
                );
            }
            Some(_) => notes.warn(format!("{taken}, but could be read otherwise; {remedy}")),
            None if has_header || width > columns.len() => notes.note(taken),
            None => {}
        }
        Ok(Self { titles, data: &sample[usize::from(has_header)..], columns })
    }

    /// Every row of a plan counts, so a column that ticks only some of them would be misread.
    fn warn_of_marks(&self, notes: &mut Notes) {
        let own =
            ["solution", "index", "capacity"].into_iter().filter_map(|title| self.titles.titled(&[title]));
        for field in Unused::columns(&self.titles, self.data, own.chain(self.columns.iter().copied())).fields
        {
            let has_blanks = self.data.iter().any(|row| row.cell(field.column).is_empty());
            let is_mark =
                field.is_switch() || field.holds_only(|value| ["0", "1", "x", "X"].contains(&value));
            if is_mark && field.values().count() + usize::from(has_blanks) > 1 {
                notes.warn(format!(
                    "{} is not used, so every row counts as part of the plan; delete any rows that are not",
                    quoted(&field.name())
                ));
            }
        }
    }

    /// Visits the rows that have all their names. A blank one is someone without a partner.
    pub fn for_each(
        &self,
        table: &Table<'a>,
        notes: &mut Notes,
        mut step: impl FnMut(Entry, &Row<'a>) -> Result<()>,
    ) -> Result<()> {
        let Some(first) = self.data.first() else {
            return Err(Error::input("the table has no rows below its titles")
                .with_remedy("write one member in each row"));
        };
        let (titles, starts_with_names) = (&self.titles, self.columns.contains(&0));
        let (indices, ids) = (titles.titled(&["index"]), naming_column(titles));
        let extent = Extent { titles, first_line: first.line, data: self.data, starts_with_names };
        table.for_each_record(&extent, notes, |row| {
            row.check_fits(titles)?;
            let names: Vec<String> = names_in(row, &self.columns).into_iter().map(Into::into).collect();
            if !names.iter().any(String::is_empty) {
                step(
                    Entry {
                        names,
                        index: indices.and_then(|column| whole(row.cell(column))),
                        id: ids.map(|column| names_in(row, &[column])[0].into()),
                        line: row.line,
                    },
                    row,
                )?;
            }
            Ok(Fate::Read)
        })
    }
}

/// Without the apostrophe that the CSV output puts before what looks like a formula.
fn names_in<'r>(row: &'r Row<'_>, columns: &[usize]) -> Vec<&'r str> {
    let name = |&column: &usize| {
        let cell = row.cell(column);
        cell.strip_prefix('\'').filter(|rest| rest.starts_with(FORMULA_STARTS)).unwrap_or(cell)
    };
    columns.iter().map(name).collect()
}
