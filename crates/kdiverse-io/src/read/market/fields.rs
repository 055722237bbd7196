//! The columns or keys that `--priority` and `--veto` name, which are read apart from the lists.

use super::moments::{DateOrder, moments};
use super::options::Priority;
use super::shown::Shown;
use super::{MarketOptions, titles, wide};
use crate::model::Match;
use crate::text::document::{Kind, Value};
use crate::text::number::{Decimal, Habit, Number, Spelling, is_missing};
use crate::text::table::{Table, has_word};
use crate::wording::{counted, listed, quoted};
use crate::{Error, NamedMarket, Names, Notes, Result};

/// What one agent has in one field.
struct Mark {
    owner: String,
    /// Its place in [`MarketOptions::fields`].
    field: usize,
    text: String,
    line: u32,
    column: Option<usize>,
}

/// What a table or a mapping has in those fields.
#[derive(Default)]
pub(super) struct Marks {
    /// The fields that it has at all.
    found: Vec<usize>,
    marks: Vec<Mark>,
    habit: Option<Habit>,
    pub shown: Shown,
}

impl Marks {
    /// Reads the columns that the table has set aside. `names` is the column of their owners, if there is one.
    pub fn of(table: &Table<'_>, names: Option<usize>, first_line: u32) -> Result<Self> {
        let (columns, mut marks) = (table.set_aside(), Vec::new());
        if columns.is_empty() {
            return Ok(Self::default());
        }
        let Some(names) = names else {
            return Err(Error::input(
                "--priority and --veto need a row for each agent, but here the agents are the columns",
            )
            .with_remedy("turn the table round"));
        };
        table.whole().for_each_row(first_line, |row| {
            for &(field, column) in columns.iter().filter(|&&(_, column)| !row.cell(column).is_empty()) {
                let (owner, text) = (row.cell(names).into(), row.cell(column).into());
                marks.push(Mark { owner, field, text, line: row.line, column: Some(column) });
            }
            Ok(())
        })?;
        Ok(Self {
            found: columns.iter().map(|&(field, _)| field).collect(),
            marks,
            habit: Some(table.habit()),
            shown: Shown::default(),
        })
    }

    /// Takes a key of an agent's record, if it is one of the fields. Returns whether it is.
    pub fn take(
        &mut self,
        owner: &str,
        key: Value<'_>,
        value: Value<'_>,
        options: &MarketOptions,
    ) -> Result<bool> {
        let Some(field) =
            options.fields().iter().position(|title| title.trim().eq_ignore_ascii_case(key.cell()))
        else {
            return Ok(false);
        };
        self.found.extend((!self.found.contains(&field)).then_some(field));
        let values: Vec<_> = if value.kind() == Kind::List { value.items().collect() } else { vec![value] };
        for own in values.into_iter().filter(|own| own.kind() != Kind::Null) {
            self.marks.push(Mark {
                owner: owner.into(),
                field,
                text: own.name()?.into(),
                line: own.line(),
                column: None,
            });
        }
        Ok(true)
    }

    fn in_field(&self, field: usize) -> impl Iterator<Item = &Mark> + Clone {
        self.marks.iter().filter(move |mark| mark.field == field)
    }

    /// Each of the `owners` with each of the `others` whom it rules out. Adds the titles of the fields to `titles`.
    pub fn vetoes(
        &self,
        [owners, others]: [&Names; 2],
        titles: &mut Vec<String>,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Vec<(u32, u32)>> {
        let (mut vetoes, mut skipped) = (Vec::new(), Vec::new());
        for (field, title) in
            options.vetoes.iter().enumerate().filter(|(field, _)| self.found.contains(field))
        {
            titles.extend((!titles.contains(title)).then(|| title.clone()));
            for mark in self.in_field(field) {
                let Some(owner) = owners.lookup(&mark.owner) else { continue };
                let mut add = |name: &str, _| {
                    match others.lookup(name) {
                        Some(other) => vetoes.push((owner, other)),
                        None if options.skip_unknown => skipped.push(name.to_owned()),
                        None => {
                            let hint =
                                others.unmatched(name, "agent").remedy().unwrap_or_default().to_owned();
                            return Err(Error::about(
                                name,
                                format!("in {} is nobody on the other side", quoted(title)),
                            )
                            .with_remedy(format!("{hint} (--skip-unknown leaves such names out)")));
                        }
                    }
                    Ok(())
                };
                wide::read_cell(&mark.text, true, &|name| others.find(name) != Match::Nothing, &mut add)
                    .map_err(|error| error.at(mark.line).in_column(mark.column))?;
            }
        }
        if !skipped.is_empty() {
            notes.warn(format!(
                "skipped {} in the vetoes belonging to nobody: {}",
                counted(skipped.len(), "name"),
                listed(skipped)
            ));
        }
        Ok(vetoes)
    }

    /// Words for the order, and each agent's tier in it, if these marks have the field of a priority.
    pub fn priority(
        &self,
        market: &NamedMarket,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Option<(String, Vec<u32>)>> {
        let (field, names) = (options.vetoes.len(), &market.left_names);
        let Some(Priority { title, is_highest_first }) =
            options.priority.as_ref().filter(|_| self.found.contains(&field))
        else {
            return Ok(None);
        };
        warn_of_direction(title, *is_highest_first, notes);
        let given = || self.in_field(field).filter(|mark| !is_missing(&mark.text));
        // Only times that start with the year or name their month are read, since 02/03 may be either month.
        let texts: Vec<String> =
            moments(given().map(|mark| &*mark.text), DateOrder::Iso).unwrap_or_else(|| {
                given().map(|mark| mark.text.trim_end_matches('%').trim_end().into()).collect()
            });
        let spelling = Spelling::of(
            texts.iter().map(String::as_str),
            options.text.decimal,
            self.habit.unwrap_or(Habit::Point),
            notes,
        );
        let mut values: Vec<Option<Decimal>> = vec![None; names.len()];
        for (mark, text) in given().zip(&texts) {
            let Some(agent) = names.lookup(&mark.owner) else { continue };
            let placed = |error: Error| error.at(mark.line).in_column(mark.column);
            let Ok(Number::Finite(value)) = spelling.read(text) else {
                let error = Error::about(&mark.text, format!("in {} is not a number", quoted(title)));
                return Err(placed(error.with_remedy(
                    "write each priority as a number, or each as a time such as 2026-03-02 09:14",
                )));
            };
            let value = if *is_highest_first { value.negated() } else { value };
            if values[agent as usize].replace(value).is_some_and(|earlier| earlier != value) {
                let error =
                    Error::about(&mark.owner, format!("has another {} in an earlier row", quoted(title)));
                return Err(placed(error.with_remedy("give each agent one priority")));
            }
        }
        let takes_part = |agent: u32| options.unlisted.is_some() || !market.left.list(agent).is_empty();
        let mut lacking =
            (0..).zip(&values).filter(|&(agent, value)| value.is_none() && takes_part(agent)).peekable();
        if lacking.peek().is_some() {
            let names = listed(lacking.map(|(agent, _)| names.get(agent)));
            return Err(
                Error::input(format!("{} is missing for {names}", quoted(title))).with_remedy("fill it in")
            );
        }
        let mut order: Vec<Decimal> = values.iter().flatten().copied().collect();
        order.sort_unstable();
        order.dedup();
        let tier = |value: &Option<Decimal>| {
            value.map_or(order.len(), |own| order.partition_point(|&other| other < own)) as u32
        };
        let words =
            format!("{}, {} first", quoted(title), if *is_highest_first { "highest" } else { "lowest" });
        Ok(Some((words, values.iter().map(tier).collect())))
    }
}

fn warn_of_direction(title: &str, is_highest_first: bool, notes: &mut Notes) {
    let is_place = titles::says_rank(title) || titles::is_timestamp(title) || has_word(title, &["position"]);
    let is_merit = titles::says_score(title) || has_word(title, &["gpa", "points"]);
    if is_highest_first && is_place && !is_merit {
        notes.warn(format!(
            "the highest {} goes first; for the lowest first, pass --priority-rank",
            quoted(title)
        ));
    } else if !is_highest_first && is_merit && !is_place {
        notes
            .warn(format!("the lowest {} goes first; for the highest first, pass --priority", quoted(title)));
    }
}

/// Refuses a field that nothing had.
pub(super) fn refuse_missing(market: &NamedMarket, options: &MarketOptions) -> Result<()> {
    let veto = options.vetoes.iter().find(|title| !market.terms.veto_fields.contains(title));
    let priority = options.priority.as_ref().filter(|_| market.terms.priority.is_none());
    match (veto, priority) {
        (Some(title), _) => Err(Error::about(title, "in --veto is not a column of either side's table")
            .with_remedy("give the column's title as it is written")),
        (_, Some(own)) => Err(Error::about(
            &own.title,
            format!("in {} is not a column of the left side's table", own.flag()),
        )
        .with_remedy("give the column's title as it is written")),
        (None, None) => Ok(()),
    }
}
