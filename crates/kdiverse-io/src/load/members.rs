//! The members in a table's rows.

use std::collections::BTreeMap;

use crate::model::members::{Entry, Numbered, Priced, Scheme};
use crate::sniff::members::{Members, names_in};
use crate::text::number::{Column, is_missing, whole};
use crate::text::table::{Fate, Row};
use crate::{Error, Notes, Result, TextOptions};

/// A table that does not number its solutions is one solution.
pub(crate) fn solutions(members: &Members<'_>, scheme: &Scheme<'_>, notes: &mut Notes) -> Result<Numbered> {
    let mut solutions = BTreeMap::<u64, Vec<Entry>>::new();
    for_each(members, notes, |entry, row| {
        let number =
            members.solutions.map_or(Some(1), |column| whole(row.cell(column).trim_end_matches(".0")));
        let error = || {
            Error::input("the number of this row's solution is not a whole number").with_text(&row.shown())
        };
        let solution = solutions.entry(number.ok_or_else(error)?).or_default();
        let mut add = |names: Vec<String>, period: &Option<String>| {
            // A dash is how a table says that someone has no place.
            if scheme.is_of_pairs() && is_missing(&names[1]) && scheme.elements(&names).is_empty() {
                return;
            }
            let Entry { index, id, line, .. } = &entry;
            let period = period.as_ref().or(entry.period.as_ref());
            let member =
                |names| Entry { names, index: *index, id: id.clone(), period: period.cloned(), line: *line };
            solution.extend(scheme.spread(names).into_iter().map(member));
        };
        if members.places.is_empty() {
            add(entry.names.clone(), &None);
        }
        for (column, period) in &members.places {
            add([entry.names.clone(), names_in(row, &[vec![*column]])].concat(), period);
        }
        Ok(())
    })?;
    Ok(solutions.into_iter().collect())
}

/// Each member with its amount in a column, which messages call `field`.
pub(crate) fn amounts(
    members: &Members<'_>,
    column: usize,
    field: &str,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Vec<Priced>> {
    let (mut entries, mut amounts) = (Vec::new(), Column::in_table(members.study.table.habit(), column));
    for_each(members, notes, |entry, row| {
        amounts.push(&row.amount(column), row.line);
        entries.push(entry);
        Ok(())
    })?;
    Ok(entries.into_iter().zip(amounts.signed(field, options.decimal, None, notes)?).collect())
}

/// Visits the rows that have all their names. A blank one is someone without a partner.
fn for_each(
    members: &Members<'_>,
    notes: &mut Notes,
    mut step: impl FnMut(Entry, &Row<'_>) -> Result<()>,
) -> Result<()> {
    let (study, starts_with_names) = (&members.study, members.names.concat().contains(&0));
    let extent = study.extent(starts_with_names);
    study.table.for_each_record(&extent, notes, |row| {
        row.check_fits(&study.titles)?;
        let names = names_in(row, &members.names);
        if !names.iter().any(String::is_empty) {
            let index = members.indices.and_then(|column| whole(row.cell(column)));
            let id = members.ids.and_then(|column| names_in(row, &[vec![column]]).pop());
            let period = members.periods.and_then(|column| names_in(row, &[vec![column]]).pop());
            let period = period.filter(|own| !own.is_empty());
            step(Entry { names, index, id, period, line: row.line }, row)?;
        }
        Ok(Fate::Read)
    })
}
