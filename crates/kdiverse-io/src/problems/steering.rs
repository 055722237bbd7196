//! What steers a choice: a plan to stay near, or an amount for each member.

use std::sync::Arc;

use super::{Cell, Problem, Role};
use crate::error::Origin;
use crate::model::members::{Entry, Finder, Priced, Scheme, review_lost};
use crate::read::{read_amounts, read_plan};
use crate::sense::Sense;
use crate::sentence::say;
use crate::text::number::{Decimal, common_scale, format_signed};
use crate::wording::{counted, listed, quoted};
use crate::{Error, ErrorKind, Notes, Result, Source, TextOptions};

type Amounts = Vec<(u32, Decimal)>;

/// What `--near` stays close to. It need not be a solution any more.
#[derive(Debug, Clone)]
pub struct Plan {
    /// Rising.
    pub(crate) elements: Arc<[u32]>,
    pub(crate) lost: Arc<[String]>,
}

impl Plan {
    /// A plan of these elements, and of `lost` members that the problem no longer has, by their labels.
    pub fn new(mut elements: Vec<u32>, lost: Vec<String>) -> Self {
        elements.sort_unstable();
        elements.dedup();
        Self { elements: elements.into(), lost: lost.into() }
    }

    /// Its element numbers, rising.
    pub fn elements(&self) -> &[u32] {
        &self.elements
    }

    /// The labels of its members that the problem no longer has.
    pub fn lost(&self) -> &[String] {
        &self.lost
    }
}

/// What `--least` or `--most` adds up: an exact amount, of either sign, for some elements. Others count as 0.
#[derive(Debug, Clone)]
pub struct Costs {
    pub(crate) field: String,
    /// By rising element, in units of 10^-scale.
    units: Arc<[(u32, i128)]>,
    pub(crate) scale: u32,
}

impl Costs {
    /// From elements and their amounts as decimals. Reports call them `field`. Amounts of one element add up.
    ///
    /// # Errors
    /// If an amount is not a number, or has too many digits.
    pub fn new<T: AsRef<str>>(field: &str, amounts: impl IntoIterator<Item = (u32, T)>) -> Result<Self> {
        let parsed = |(element, text): (u32, T)| match Decimal::parse(text.as_ref().trim()) {
            Some(amount) => Ok((element, amount)),
            None => Err(Error::about(text.as_ref(), format!("in {} is not a finite number", quoted(field)))),
        };
        Self::exact(field, amounts.into_iter().map(parsed).collect::<Result<_>>()?)
    }

    fn exact(field: &str, mut amounts: Amounts) -> Result<Self> {
        amounts.sort_by_key(|&(element, _)| element);
        let scale = common_scale(amounts.iter().map(|&(_, amount)| amount));
        // Each must fit with either sign.
        let add = |total: i128, (_, amount): &(u32, Decimal)| {
            total.checked_add(amount.signed_units(scale)?).filter(|&sum| sum != i128::MIN)
        };
        let units =
            amounts.chunk_by(|a, b| a.0 == b.0).map(|own| Some((own[0].0, own.iter().try_fold(0, add)?)));
        let error = || {
            let places = counted(scale, "decimal place");
            let message =
                format!("the amounts in {}, with {places}, pass the limit of 127 bits", quoted(field));
            Error::new(ErrorKind::Limit, message).with_remedy("round them, or use larger units")
        };
        Ok(Self { field: field.into(), units: units.collect::<Option<_>>().ok_or_else(error)?, scale })
    }

    /// Each element that has an amount, rising, with that in exact decimal digits.
    pub fn amounts(&self) -> impl Iterator<Item = (u32, String)> {
        self.units.iter().map(|&(element, units)| (element, format_signed(units, self.scale)))
    }

    pub(crate) fn of(&self, element: u32) -> Option<i128> {
        self.units.binary_search_by_key(&element, |own| own.0).ok().map(|at| self.units[at].1)
    }
}

impl Problem {
    /// Reads a plan: an earlier result, or a table that names a member in each row. Of several solutions it
    /// takes the one with this `number` from 1, or else the one that was drawn, or else the first with a warning.
    ///
    /// # Errors
    /// If the file cannot be read, lacks that solution, or names nothing of this problem.
    pub fn plan(
        &self,
        source: &Source,
        number: Option<usize>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Plan> {
        notes.about(&source.origin(), |notes| {
            let find = self.subject.finder();
            let (mut elements, mut lost) = (Vec::new(), Vec::new());
            for entry in
                read_plan(source, (number, say!("`--near-solution N`")), &self.scheme(&find), options, notes)?
            {
                match self.located(&entry, &find) {
                    found if found.is_empty() => lost.push(entry.label()),
                    found => elements.extend(found),
                }
            }
            self.review_plan(Plan::new(elements, lost), notes)
        })
    }

    /// Passes a plan on, and says what it holds that the problem does not.
    ///
    /// # Errors
    /// If that is all of it.
    pub fn review_plan(&self, plan: Plan, notes: &mut Notes) -> Result<Plan> {
        let nouns = self.subject.nouns();
        review_lost(&plan.lost, plan.elements.len(), [nouns.member, nouns.members], notes)?;
        Ok(plan)
    }

    /// The amounts that `--least` or `--most` names. They are the field that [`TextOptions::keep`] had the
    /// reader keep, or else a column of `tables` that name a member in each row, or else a column of
    /// numbers in the CSV output, such as `left_rank`.
    ///
    /// # Errors
    /// If there is no such field, a table cannot be read, or an amount is not a number.
    pub fn costs(
        &self,
        field: &str,
        tables: &[Source],
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Costs> {
        let elements = self.possible_elements();
        let amounts = match self.subject.kept() {
            Some(kept) => elements.iter().filter_map(|&own| Some((own, kept[own as usize]?))).collect(),
            None => match self.amounts_in(tables, false, field, options, notes)? {
                Some(amounts) => amounts,
                None => self.own_amounts(field, &elements, options.sense)?,
            },
        };
        self.costs_of(field, amounts, notes)
    }

    /// The same for `--least-from` or `--most-from`, a table that must have the column.
    ///
    /// # Errors
    /// As for [`Problem::costs`].
    pub fn costs_in(
        &self,
        field: &str,
        table: &Source,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Costs> {
        let absent = Error::about(field, say!("in {} is not a column of this file", options.sense.flag()))
            .within(&table.origin())
            .with_remedy("give the title of one of its columns; each row below the titles names one member");
        let amounts = self.amounts_in(std::slice::from_ref(table), true, field, options, notes)?;
        self.costs_of(field, amounts.ok_or(absent)?, notes)
    }

    /// Those that some solution holds, rising.
    pub(super) fn possible_elements(&self) -> Vec<u32> {
        let mut elements: Vec<u32> =
            self.family.in_some().chain(self.family.in_all().iter().copied()).collect();
        elements.sort();
        elements
    }

    fn costs_of(&self, field: &str, mut amounts: Amounts, notes: &mut Notes) -> Result<Costs> {
        let possible = self.possible_elements();
        amounts.retain(|(element, _)| possible.binary_search(element).is_ok());
        Ok(self.review_costs(Costs::exact(field, amounts)?, notes))
    }

    /// Passes amounts on, and warns if some solution has a member without one.
    pub fn review_costs(&self, costs: Costs, notes: &mut Notes) -> Costs {
        let gaps: Vec<u32> =
            self.possible_elements().into_iter().filter(|&own| costs.of(own).is_none()).collect();
        if let Some(&first) = gaps.first() {
            notes.warn(format!(
                "{} is missing for {} that solutions may hold, such as {}, and counts as 0 there",
                quoted(&costs.field),
                self.subject.nouns().counted(gaps.len()),
                quoted(&self.subject.label(first))
            ));
        }
        costs
    }

    /// The elements that each of some members' names stand for. Unknown names stand for none.
    pub fn locate<T: AsRef<str>>(&self, members: &[Vec<T>]) -> Vec<Vec<u32>> {
        let find = self.subject.finder();
        members.iter().map(|names| find(&names.iter().map(AsRef::as_ref).collect::<Vec<_>>())).collect()
    }

    fn scheme<'a>(&'a self, find: &'a Finder<'a>) -> Scheme<'a> {
        let names = self.subject.columns().into_iter().filter(|column| column.role == Role::Identity);
        let titles = names.map(|column| column.key).filter(|&key| key != "index").collect();
        Scheme { members: self.subject.nouns().members, titles, periods: self.subject.period_names(), find }
    }

    /// The input's own reader has already said which rows of it are dropped, but nobody has for a separate table.
    fn amounts_in(
        &self,
        tables: &[Source],
        is_separate: bool,
        field: &str,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Option<Amounts>> {
        let (find, mut found) = (self.subject.finder(), Vec::new());
        for (place, source) in tables.iter().enumerate() {
            let (origin, input) = (source.origin(), (!is_separate).then_some(place));
            let rows = notes.about(&origin, |notes| {
                read_amounts(source, input, field, &self.scheme(&find), options, notes)
            })?;
            let Some(rows) = rows else { continue };
            let (amounts, unknown) = self.by_element(rows, &find, &origin)?;
            if is_separate && !unknown.is_empty() {
                let (count, labels) = (self.subject.nouns().counted(unknown.len()), listed(unknown));
                let flag = options.sense.table_flag();
                notes.assume(say!("the input does not have {} that {} names: {}", count, flag, labels));
            }
            found.push(amounts);
        }
        if found.len() > 1 {
            notes.warn(format!("{} is a column of both tables, and the two are added up", quoted(field)));
        }
        Ok((!found.is_empty()).then(|| found.concat()))
    }

    /// Each element's amount, and the labels of the rows that name none.
    fn by_element(
        &self,
        rows: Vec<Priced>,
        find: &Finder<'_>,
        origin: &Origin,
    ) -> Result<(Amounts, Vec<String>)> {
        let (mut amounts, mut unknown) = (Vec::new(), Vec::new());
        for (entry, amount) in rows {
            let elements = self.located(&entry, find);
            unknown.extend(elements.is_empty().then(|| entry.label()));
            amounts.extend(elements.into_iter().filter_map(|own| Some((own, amount?, entry.line))));
        }
        amounts.sort_by_key(|&(element, _, line)| (element, line));
        if let Some(two) = amounts.windows(2).find(|two| two[0].0 == two[1].0 && two[0].1 != two[1].1) {
            let complaint = format!("has another amount on {}", origin.place(two[0].2));
            let error = Error::about(&self.subject.label(two[0].0), complaint).at(two[1].2).within(origin);
            return Err(error.with_remedy("keep one of them; a column \"index\" tells parallel edges apart"));
        }
        amounts.dedup_by_key(|own| own.0);
        Ok((amounts.into_iter().map(|(element, amount, _)| (element, amount)).collect(), unknown))
    }

    fn own_amounts(&self, field: &str, elements: &[u32], sense: Sense) -> Result<Amounts> {
        let columns = self.subject.columns();
        let figures = columns.iter().filter(|column| column.role == Role::Figure || column.key == "value");
        let Some(column) = figures.clone().find(|column| column.key.eq_ignore_ascii_case(field.trim()))
        else {
            let own: String = figures.map(|column| format!("; or choose {}", quoted(column.key))).collect();
            let row = format!("names one {} in each row{own}", self.subject.nouns().member);
            let error = Error::about(field, say!("in {} is not a column of amounts", sense.flag()));
            return Err(error.with_remedy(say!(
                "give {} a table that has it and {}",
                sense.table_flag(),
                row
            )));
        };
        let amount = |&element: &u32| {
            let text = Cell::into_text((column.cell)(element));
            let error = || {
                Error::about(&text, say!("is not a number, so {} cannot add it up", sense.flag()))
                    .with_remedy(say!("give the amounts with {}", sense.table_flag()))
            };
            Ok((element, Decimal::parse(&text).ok_or_else(error)?))
        };
        elements.iter().map(amount).collect()
    }

    /// Of parallel edges, the one that the entry's id or else its index names, if it still does.
    fn located(&self, entry: &Entry, find: &Finder<'_>) -> Vec<u32> {
        let mut found = find(&entry.names.iter().map(String::as_str).collect::<Vec<_>>());
        if let Some(id) = entry.id.as_deref().filter(|_| found.len() > 1) {
            let named = find(&[id]);
            let is_named = |own: &u32| named.binary_search(own).is_ok();
            if found.iter().any(is_named) {
                found.retain(is_named);
            }
        }
        let is_meant = |&&own: &&u32| Some(self.subject.index(own).into()) == entry.index;
        found.iter().find(is_meant).map_or_else(|| found.clone(), |&own| vec![own])
    }
}
