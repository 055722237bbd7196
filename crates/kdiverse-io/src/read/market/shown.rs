//! `--show`: columns or keys that are carried into results. They are read apart, so that showing one
//! changes nothing else.

use super::MarketOptions;
use crate::model::Attribute;
use crate::read::unused::{Field, Unused};
use crate::text::document::{Kind, Value};
use crate::text::strings::did_you_mean;
use crate::text::table::{Row, Table};
use crate::wording::quoted;
use crate::{Error, NamedMarket, Notes, Result};

struct Cell {
    owner: String,
    text: String,
    line: u32,
}

/// One field that `--show` names.
struct Column {
    /// As the flag gives it.
    field: String,
    title: String,
    /// Its place in a table.
    place: Option<usize>,
    cells: Vec<Cell>,
}

/// What one table or mapping has in those fields.
#[derive(Default)]
pub(super) struct Shown {
    columns: Vec<Column>,
    /// All its titles, to suggest one for a field that nothing has.
    titles: Vec<String>,
}

impl Shown {
    /// `names` is the column that says whose each row is.
    pub fn of(table: &Table<'_>, titles: &Row<'_>, names: usize, options: &MarketOptions) -> Result<Self> {
        if options.text.shown.is_empty() {
            return Ok(Self::default());
        }
        let whole = table.whole();
        let all = whole.sample()?.into_iter().find(|row| row.line == titles.line).unwrap_or_default();
        let column = |field: &String| {
            let place = table.column_titled(titles, field).or_else(|| table.column_titled(&all, field))?;
            let title =
                Some(all.cell(place)).filter(|own| folded_eq(own, field) || table.heading().is_none());
            let (field, title) = (field.clone(), title.unwrap_or(field.trim()).into());
            Some(Column { field, title, place: Some(place), cells: Vec::new() })
        };
        let mut columns: Vec<_> = options.text.shown.iter().filter_map(column).collect();
        whole.for_each_row(titles.line + 1, |row| {
            for Column { place, cells, .. } in &mut columns {
                let text = place.map_or("", |own| row.cell(own));
                let cell = || Cell { owner: row.cell(names).into(), text: text.into(), line: row.line };
                cells.extend((!text.is_empty()).then(cell));
            }
            Ok(())
        })?;
        Ok(Self { columns, titles: all.filled().map(Into::into).collect() })
    }

    /// Takes a key of an agent's record, if it is one of the fields. Returns whether it is.
    pub fn take(&mut self, owner: &str, key: Value<'_>, value: Value<'_>, options: &MarketOptions) -> bool {
        let Some(field) = options.text.shown.iter().find(|field| folded_eq(field, key.cell())) else {
            let is_new = !options.text.shown.is_empty() && self.titles.len() < 100;
            self.titles.extend(
                (is_new && !self.titles.iter().any(|own| own == key.cell())).then(|| key.cell().into()),
            );
            return false;
        };
        let at = self.columns.iter().position(|own| own.field == *field).unwrap_or_else(|| {
            self.columns.push(Column {
                field: field.clone(),
                title: key.cell().into(),
                place: None,
                cells: Vec::new(),
            });
            self.columns.len() - 1
        });
        let values: Vec<_> = if value.kind() == Kind::List { value.items().collect() } else { vec![value] };
        let texts: Vec<_> =
            values.iter().filter(|own| own.kind() == Kind::Scalar).map(|own| own.cell()).collect();
        self.columns[at].cells.push(Cell { owner: owner.into(), text: texts.join("; "), line: key.line() });
        true
    }

    /// Reports the unused fields. One that is shown is no longer idle, but may still matter.
    pub fn report(&self, mut unused: Unused, concern: impl Fn(&Field) -> Option<String>, notes: &mut Notes) {
        unused.fields.retain(|field| !self.has_column(field.column) || concern(field).is_some());
        unused.report(concern, notes);
    }

    pub fn has_column(&self, column: usize) -> bool {
        self.columns.iter().any(|own| own.place == Some(column))
    }

    /// Adds the texts to what is gathered. `agent` gives the side and the agent of a name on a line.
    pub fn gather(
        &self,
        market: &mut NamedMarket,
        sides: &[usize],
        agent: impl Fn(&NamedMarket, &str, u32) -> Option<(usize, u32)>,
    ) -> Result<()> {
        for &side in sides {
            for column in &self.columns {
                let mut texts = vec![""; market.names()[side].len()];
                for Cell { owner, text, line } in &column.cells {
                    let Some((_, agent)) = agent(market, owner, *line).filter(|own| own.0 == side) else {
                        continue;
                    };
                    if !["", text].contains(&std::mem::replace(&mut texts[agent as usize], text)) {
                        let error = Error::about(
                            owner,
                            format!("has another {} in an earlier row", quoted(&column.title)),
                        );
                        return Err(error
                            .at(*line)
                            .with_remedy("--show takes a column that has one value for each agent"));
                    }
                }
                // The side's own table goes before the capacities, which fill its gaps.
                let at = market.shown[side]
                    .iter()
                    .position(|own| own.title == column.field && own.values.len() > 0);
                let earlier = at.map(|at| market.shown[side].remove(at).values).unwrap_or_default();
                let mut attribute = Attribute { title: column.field.clone(), ..Attribute::default() };
                for (agent, text) in texts.into_iter().enumerate() {
                    let own = Some(agent).filter(|&own| own < earlier.len()).map(|own| earlier.get(own));
                    attribute.values.push(own.filter(|own| !own.is_empty()).unwrap_or(text));
                }
                market.shown[side].push(attribute);
            }
            let titles = self.columns.iter().map(|own| &own.title).chain(&self.titles);
            market.shown[side]
                .extend(titles.map(|title| Attribute { title: title.clone(), ..Attribute::default() }));
        }
        Ok(())
    }
}

fn folded_eq(a: &str, b: &str) -> bool {
    a.trim().to_lowercase() == b.trim().to_lowercase()
}

/// Puts the gathered columns in the flag's order, and refuses a field that nothing had.
///
/// Until now they go by the flag's spelling, and an attribute without values stands for each title of the files.
pub(super) fn finish(market: &mut NamedMarket, options: &MarketOptions) -> Result<()> {
    let (gathered, mut done) = (std::mem::take(&mut market.shown), Vec::<&String>::new());
    let titles =
        || gathered.iter().flatten().filter(|own| own.values.len() == 0).map(|own| own.title.as_str());
    for field in &options.text.shown {
        if done.iter().any(|own| folded_eq(own, field)) {
            continue;
        }
        done.push(field);
        let found =
            gathered.each_ref().map(|own| own.iter().find(|own| own.title == *field && own.values.len() > 0));
        if found.iter().all(Option::is_none) {
            let remedy = match titles().next() {
                Some(_) => did_you_mean(field, titles()),
                None => "give the people or the places as a table with titles, and a row for each".into(),
            };
            return Err(
                Error::about(field, "in --show is not a column of either side's table").with_remedy(remedy)
            );
        }
        // In one form for both sides, each has the other's columns too, and leaves them blank.
        let is_filled = |own: &Attribute| own.values.byte_len() > 0;
        let is_wanted = |own: &&Attribute| is_filled(own) || !found.into_iter().flatten().any(is_filled);
        let title = titles().find(|title| folded_eq(title, field)).unwrap_or(field.trim());
        for (shown, own) in market.shown.iter_mut().zip(found) {
            shown.extend(
                own.filter(is_wanted)
                    .map(|own| Attribute { title: title.into(), values: own.values.clone() }),
            );
        }
    }
    Ok(())
}
