//! The columns or keys that are read apart from the lists: vetoes, pins, the priority, and what `--show` names.

use crate::model::Match;
use crate::options::market::{MarketOptions, option_for};
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::market::rows::{Rows, joined};
use crate::sniff::periods::Periods;
use crate::sniff::stated::titled;
use crate::text::document::{Kind, Value};
use crate::text::lists::for_each_name;
use crate::text::moments::{Instants, instants, is_moment};
use crate::text::number::{Decimal, Habit, Number, Spelling, is_missing};
use crate::wording::{counted, listed, quoted};
use crate::{Error, NamedMarket, Names, Notes, Result};

/// What one agent has in one field.
pub(super) struct Cell {
    pub owner: String,
    pub text: String,
    /// The cell that says which period its row is for.
    pub period: String,
    pub line: u32,
}

pub(super) struct Field {
    /// As the option gives it.
    pub asked: String,
    pub title: String,
    /// `ignore` for one that is only shown.
    role: Role,
    column: Option<usize>,
    pub cells: Vec<Cell>,
}

/// What a table or a mapping has in those fields.
#[derive(Default)]
pub(crate) struct Fields {
    all: Vec<Field>,
    /// All its titles, to suggest one for a field that nothing has.
    pub(super) titles: Vec<String>,
    habit: Habit,
}

pub(super) fn is_same_title(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

impl Fields {
    /// `has_owners` says that each row is one agent's, as it is not in a matrix that is turned round.
    pub fn of(rows: &Rows<'_>, has_owners: bool, options: &MarketOptions) -> Result<Self> {
        let (reading, names) = (rows.reading(), rows.reading().all(Role::Name));
        let field = |asked: &str, column: usize, role| {
            // A survey's texts are long, so its columns go by what the user calls them.
            let is_own = !rows.is_export || is_same_title(reading.title(column), asked);
            let title = if is_own { reading.title(column) } else { asked.trim() };
            Field { asked: asked.into(), title: title.into(), role, column: Some(column), cells: Vec::new() }
        };
        let mut all = Vec::new();
        for (column, role) in reading.having(&[Role::Veto, Role::Pin, Role::Priority, Role::PriorityRank]) {
            let asked = options
                .fields()
                .find(|&(title, own)| own == role && titled(reading, title).contains(&column));
            all.push(field(asked.map_or(reading.title(column), |own| own.0), column, role));
        }
        if !has_owners || names.is_empty() {
            let error = Error::input(
                "a priority, a veto or a pin needs a row for each name, but here the names are the columns",
            );
            return if all.is_empty() {
                Ok(Self::default())
            } else {
                Err(error.with_remedy("turn the table round"))
            };
        }
        let shown = options.text.shown.iter();
        all.extend(
            shown.filter_map(|asked| Some(field(asked, *titled(reading, asked).first()?, Role::Ignore))),
        );
        if !all.is_empty() {
            let periods = reading.all(Role::Period);
            rows.study.table.for_each_row(reading.first_line, |row| {
                for Field { column, cells, .. } in &mut all {
                    let text = column.map_or("", |own| row.cell(own));
                    let cell = || Cell {
                        owner: joined(row, &names).into(),
                        text: text.into(),
                        period: joined(row, &periods).into(),
                        line: row.line,
                    };
                    cells.extend((!text.is_empty()).then(cell));
                }
                Ok(())
            })?;
        }
        let titles =
            reading.columns.iter().filter(|own| !own.title.is_empty() && !options.text.shown.is_empty());
        Ok(Self {
            all,
            titles: titles.map(|own| own.title.clone()).collect(),
            habit: rows.study.table.habit(),
        })
    }

    /// Takes a key of an agent's record, if it is a veto or the priority. Returns whether it is.
    pub fn take(
        &mut self,
        owner: &str,
        key: Value<'_>,
        value: Value<'_>,
        options: &MarketOptions,
    ) -> Result<bool> {
        let Some((asked, role)) = options.fields().find(|(title, _)| is_same_title(title, key.cell())) else {
            return Ok(false);
        };
        self.add(owner, key, value, (asked, role)).map(|()| true)
    }

    /// Takes a key whose role is known.
    pub fn add(
        &mut self,
        owner: &str,
        key: Value<'_>,
        value: Value<'_>,
        (asked, role): (&str, Role),
    ) -> Result<()> {
        let field = self.field(asked, key, role);
        for own in values(value).filter(|own| own.kind() != Kind::Null) {
            field.cells.push(Cell {
                owner: owner.into(),
                text: own.name()?.into(),
                period: String::new(),
                line: own.line(),
            });
        }
        Ok(())
    }

    /// Takes a key that is to be shown. Returns whether it is.
    pub fn show(&mut self, owner: &str, key: Value<'_>, value: Value<'_>, options: &MarketOptions) -> bool {
        const MOST_TITLES: usize = 100;
        let shown = &options.text.shown;
        if !shown.is_empty()
            && self.titles.len() < MOST_TITLES
            && !self.titles.iter().any(|own| own == key.cell())
        {
            self.titles.push(key.cell().into());
        }
        let Some(asked) = shown.iter().find(|field| is_same_title(field, key.cell())) else { return false };
        let texts: Vec<_> =
            values(value).filter(|own| own.kind() == Kind::Scalar).map(|own| own.cell()).collect();
        let cell =
            Cell { owner: owner.into(), text: texts.join("; "), period: String::new(), line: key.line() };
        self.field(asked, key, Role::Ignore).cells.push(cell);
        true
    }

    fn field(&mut self, asked: &str, key: Value<'_>, role: Role) -> &mut Field {
        let at =
            self.all.iter().position(|own| own.asked == asked && own.role == role).unwrap_or_else(|| {
                self.all.push(Field {
                    asked: asked.into(),
                    title: key.cell().into(),
                    role,
                    column: None,
                    cells: Vec::new(),
                });
                self.all.len() - 1
            });
        &mut self.all[at]
    }

    pub(super) fn shown(&self) -> impl Iterator<Item = &Field> {
        self.all.iter().filter(|own| own.role == Role::Ignore)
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
        for Field { asked, column, cells, .. } in self.all.iter().filter(|own| own.role == Role::Veto) {
            titles.extend((!titles.contains(asked)).then(|| asked.clone()));
            for (owner, cell) in cells.iter().filter_map(|cell| Some((owners.lookup(&cell.owner)?, cell))) {
                let mut add = |name: &str, _| {
                    match others.lookup(name) {
                        Some(other) => vetoes.push((owner, other)),
                        None if options.skip_unknown => skipped.push(name.to_owned()),
                        None => {
                            let hint = others.unmatched(name, "name").help().cloned().unwrap_or_default();
                            let error = Error::about(
                                name,
                                format!("in {} is nobody on the other side", quoted(asked)),
                            );
                            return Err(
                                error.with_remedy(say!("{} ([--skip-unknown] leaves such names out)", hint))
                            );
                        }
                    }
                    Ok(())
                };
                for_each_name(&cell.text, true, Some(&|name| others.find(name) != Match::Nothing), &mut add)
                    .map_err(|error| error.at(cell.line).in_column(*column))?;
            }
        }
        if !skipped.is_empty() {
            let count = counted(skipped.len(), "name");
            notes.warn(format!("skipped {count} in the vetoes belonging to nobody: {}", listed(skipped)));
        }
        Ok(vetoes)
    }

    /// The [pins](crate::Terms::pins). A row that is for several periods fixes no period.
    pub fn pins(
        &self,
        [people, places]: [&Names; 2],
        periods: &Periods,
    ) -> Result<Vec<(u32, u32, Option<u32>)>> {
        let mut pins = Vec::new();
        for Field { title, column, cells, .. } in self.all.iter().filter(|own| own.role == Role::Pin) {
            for (person, cell) in cells.iter().filter_map(|cell| Some((people.lookup(&cell.owner)?, cell))) {
                let period =
                    periods.in_cell(&cell.period).ok().filter(|own| own.len() == 1).map(|own| own[0]);
                let mut add = |name: &str, _| {
                    let place = places.lookup(name).ok_or_else(|| {
                        let hint = places.unmatched(name, "place").help().cloned().unwrap_or_default();
                        Error::about(name, format!("in {} is not a place", quoted(title))).with_remedy(say!(
                            "{} (a place that nobody lists must be in `--capacities`)",
                            hint
                        ))
                    })?;
                    pins.push((person, place, period));
                    Ok(())
                };
                for_each_name(&cell.text, true, Some(&|name| places.find(name) != Match::Nothing), &mut add)
                    .map_err(|error| error.at(cell.line).in_column(*column))?;
            }
        }
        Ok(pins)
    }

    /// Words for the order, and each agent's tier in it, if one of the fields is a priority.
    pub fn priority(
        &self,
        market: &NamedMarket,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Option<(String, Vec<u32>)>> {
        let Some(field) = self.all.iter().find(|own| matches!(own.role, Role::Priority | Role::PriorityRank))
        else {
            return Ok(None);
        };
        let (title, names, is_highest_first) =
            (quoted(&field.asked), &market.left_names, field.role == Role::Priority);
        let given = field.cells.iter().filter(|cell| !is_missing(&cell.text));
        let (agents, cells): (Vec<_>, Vec<_>) =
            given.filter_map(|cell| Some((names.lookup(&cell.owner)?, cell))).unzip();
        let mut values: Vec<Option<Decimal>> = vec![None; names.len()];
        for ((agent, cell), value) in
            agents.into_iter().zip(&cells).zip(self.amounts(field, &cells, options, notes)?)
        {
            let value = if is_highest_first { value.negated() } else { value };
            if values[agent as usize].replace(value).is_some_and(|earlier| earlier != value) {
                let error = Error::about(&cell.owner, format!("has another {title} in an earlier row"));
                return Err(error
                    .at(cell.line)
                    .in_column(field.column)
                    .with_remedy("give each person one priority"));
            }
        }
        let takes_part = |agent: u32| options.unlisted.is_some() || !market.left.list(agent).is_empty();
        let mut lacking =
            (0..).zip(&values).filter(|&(agent, value)| value.is_none() && takes_part(agent)).peekable();
        if lacking.peek().is_some() {
            let names = listed(lacking.map(|(agent, _)| names.get(agent)));
            return Err(Error::input(format!("{title} is missing for {names}")).with_remedy("fill it in"));
        }
        let mut order: Vec<Decimal> = values.iter().flatten().copied().collect();
        order.sort_unstable();
        order.dedup();
        let tier = |value: &Option<Decimal>| {
            value.map_or(order.len(), |own| order.partition_point(|&other| other < own)) as u32
        };
        let words = format!("{title}, {} first", if is_highest_first { "highest" } else { "lowest" });
        Ok(Some((words, values.iter().map(tier).collect())))
    }

    /// Numbers, percentages or times, as numbers in the same order.
    fn amounts(
        &self,
        field: &Field,
        cells: &[&Cell],
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Vec<Decimal>> {
        let texts: Vec<_> = cells.iter().map(|cell| cell.text.trim_end_matches('%').trim_end()).collect();
        let refusal = |at: usize, complaint: &str| {
            let error = Error::about(&cells[at].text, format!("in {} {complaint}", quoted(&field.asked)));
            let remedy = "write each priority as a number, or each as a time such as 2026-03-02 09:14";
            error.at(cells[at].line).in_column(field.column).with_remedy(remedy)
        };
        if texts.first().is_some_and(|text| is_moment(text)) {
            return match instants(&texts) {
                Instants::Known(times) => {
                    let mut order = times.clone();
                    order.sort_unstable();
                    Ok(times
                        .iter()
                        .map(|time| (order.partition_point(|own| own < time) as u64).into())
                        .collect())
                }
                Instants::Ambiguous => {
                    Err(refusal(0, "may start with its day or with its month, and no other date shows which"))
                }
                Instants::Unreadable(at) => Err(refusal(at, "is not a time like the others")),
            };
        }
        let spelling = Spelling::of(texts.iter().copied(), options.text.decimal, self.habit, notes);
        let number = |(at, text): (usize, &&str)| match spelling.read(text) {
            Ok(Number::Finite(value)) => Ok(value),
            _ => Err(refusal(at, "is not a number")),
        };
        texts.iter().enumerate().map(number).collect()
    }
}

/// A list's items, or the value itself.
fn values(value: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    let is_list = value.kind() == Kind::List;
    value.items().filter(move |_| is_list).chain((!is_list).then_some(value))
}

/// Refuses a field that nothing had.
pub(super) fn refuse_missing(market: &NamedMarket, options: &MarketOptions) -> Result<()> {
    let is_missing = |&(title, role): &(&str, Role)| match role {
        Role::Veto => !market.terms.veto_fields.iter().any(|own| own == title),
        _ => market.terms.priority.is_none(),
    };
    let Some((title, role)) = options.fields().find(is_missing) else { return Ok(()) };
    let whose = if role == Role::Veto { "either" } else { "the left" };
    Err(Error::about(title, say!("in {} is not a column of {} side's table", option_for(role), whose))
        .with_remedy(say!("give the column's title as it is written; `--inspect` shows the titles")))
}
