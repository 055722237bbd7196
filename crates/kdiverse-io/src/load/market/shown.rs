//! `--show`: what all the files have in the fields that are carried into results, by side and agent.

use std::collections::BTreeMap;

use super::fields::{Cell, Fields, is_same_title};
use crate::model::Attribute;
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::text::strings::did_you_mean;
use crate::wording::quoted;
use crate::{Error, Result};

/// One side's text for each agent in one field.
struct Found {
    /// As the flag gives it.
    field: String,
    texts: Vec<String>,
}

/// What all the files have in the fields, by side and agent.
#[derive(Default)]
pub(super) struct Gathered {
    sides: [Vec<Found>; 2],
    /// The titles of the files, which spell a field as results show it.
    titles: Vec<String>,
}

impl Gathered {
    /// Adds what one file has for a side of `count` agents. `agent` gives the agent of a name on a line.
    pub fn add(
        &mut self,
        fields: &Fields,
        side: usize,
        count: usize,
        agent: impl Fn(&str, u32) -> Option<u32>,
    ) -> Result<()> {
        for column in fields.shown() {
            let mut texts = vec![String::new(); count];
            // A place may have another room in each period.
            let mut timed = BTreeMap::<u32, BTreeMap<&str, String>>::new();
            for Cell { owner, text, period, line } in &column.cells {
                let Some(agent) = agent(owner, *line) else { continue };
                let slot = match period.as_str() {
                    "" => &mut texts[agent as usize],
                    period => timed.entry(agent).or_default().entry(period).or_default(),
                };
                let earlier = std::mem::replace(slot, text.clone());
                if !earlier.is_empty() && earlier != *text {
                    let error = Error::about(
                        owner,
                        format!("has another {} in an earlier row", quoted(&column.title)),
                    );
                    return Err(error
                        .at(*line)
                        .with_remedy(say!("`--show` takes a column that has one value for each name")));
                }
            }
            for (agent, own) in timed {
                let usual = &mut texts[agent as usize];
                *usual = by_period(usual, &own);
            }
            match self.sides[side].iter_mut().find(|own| own.field == column.asked) {
                // The side's own table goes before the capacities, which fill its gaps.
                Some(earlier) => {
                    for (gap, text) in earlier.texts.iter_mut().zip(texts).filter(|(own, _)| own.is_empty()) {
                        *gap = text;
                    }
                }
                None => self.sides[side].push(Found { field: column.asked.clone(), texts }),
            }
        }
        self.titles.extend(fields.shown().map(|own| &own.title).chain(&fields.titles).cloned());
        Ok(())
    }

    /// Each side's columns in the flag's order. Refuses a field that nothing had.
    pub fn finish(self, options: &MarketOptions) -> Result<[Vec<Attribute>; 2]> {
        let (fields, mut sides) = (&options.text.shown, [Vec::new(), Vec::new()]);
        let titles = || self.titles.iter().map(String::as_str);
        for (at, field) in fields.iter().enumerate() {
            if fields[..at].iter().any(|own| is_same_title(own, field)) {
                continue;
            }
            let found = self.sides.each_ref().map(|side| side.iter().find(|own| own.field == *field));
            if found.iter().all(Option::is_none) {
                let remedy = match titles().next() {
                    Some(_) => did_you_mean(field, titles()),
                    None => "give the people or the places as a table with titles, and a row for each".into(),
                };
                return Err(Error::about(field, say!("in `--show` is not a column of either side's table"))
                    .with_remedy(remedy));
            }
            // In one form for both sides, each has the other's columns too, and leaves them blank.
            let is_filled = |own: &Found| own.texts.iter().any(|text| !text.is_empty());
            let is_wanted = |own: &&Found| is_filled(own) || !found.into_iter().flatten().any(is_filled);
            let title = titles().find(|title| is_same_title(title, field)).unwrap_or(field.trim());
            for (side, own) in sides.iter_mut().zip(found) {
                side.extend(
                    own.filter(is_wanted)
                        .map(|own| Attribute { title: title.into(), values: own.texts.iter().collect() }),
                );
            }
        }
        Ok(sides)
    }
}

/// One text for an agent who has some for single periods, and perhaps a `usual` one for the others.
fn by_period(usual: &str, timed: &BTreeMap<&str, String>) -> String {
    let usual = Some(usual).filter(|own| !own.is_empty());
    let first = usual.or(timed.values().next().map(String::as_str)).unwrap_or_default();
    if timed.values().all(|text| text == first) {
        return first.into();
    }
    let each = timed.iter().map(|(period, text)| format!("{period}: {text}"));
    usual.map(String::from).into_iter().chain(each).collect::<Vec<_>>().join("; ")
}
