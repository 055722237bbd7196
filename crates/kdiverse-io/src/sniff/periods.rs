//! The periods of a round: which there are, in what order, and which of them a cell names.

use std::collections::BTreeSet;

use super::lexicon::is_titled;
use super::lexicon::periods::{AND, EVERY, UP_TO, Word, is_noun, meaning};
use crate::limits::MOST_PERIODS;
use crate::text::moments::{Instants, instants};
use crate::text::number::{is_missing, whole};
use crate::text::strings::{Interner, cleaned, did_you_mean, folded};
use crate::text::table::words;
use crate::wording::listed;
use crate::{Error, ErrorKind, Result};

/// Names in the order of time, as far as they show it. The default is none.
#[derive(Clone, Default)]
pub(crate) struct Periods {
    names: Vec<String>,
    keys: Interner,
    meanings: Vec<Vec<Word>>,
}

/// A name apart from its letter case, its spacing and a full stop.
pub(crate) fn key(name: &str) -> String {
    folded(name).trim_end_matches('.').split_whitespace().collect()
}

/// A data frame writes the period 1 as 1.0 if its column has a blank.
fn plain(name: &str) -> &str {
    name.strip_suffix(".0").filter(|own| whole(own).is_some()).unwrap_or(name)
}

fn is_every(cell: &str) -> bool {
    cell.is_empty() || is_titled(cell, EVERY)
}

/// Whether some texts are such as "Mon" and "Tue", or "Sessions 1" and "2", but not "Day 1" and "Session 2".
fn is_series(parts: &[&str]) -> bool {
    let first = meaning(parts[0]);
    let is_alike = |own: Vec<Word>| !own.is_empty() && own.iter().zip(&first).all(|(a, b)| a.is_like(b));
    let mut nouns: Vec<_> = parts.iter().flat_map(|own| words(own)).filter(|own| is_noun(own)).collect();
    nouns.dedup_by(|a, b| a.trim_end_matches('s') == b.trim_end_matches('s'));
    nouns.len() < 2 && parts.iter().all(|own| is_alike(meaning(own)))
}

/// What lies between some marks or small words.
fn parted<'a>(cell: &'a str, marks: &[&str]) -> Vec<&'a str> {
    let split =
        |parts: Vec<&'a str>, mark: &&str| parts.into_iter().flat_map(|own| own.split(*mark)).collect();
    marks.iter().fold(vec![cell], split).into_iter().map(str::trim).filter(|own| !own.is_empty()).collect()
}

impl Periods {
    /// Takes names as they are.
    pub fn new(names: Vec<String>) -> Self {
        let mut all = Self::default();
        names.into_iter().for_each(|name| all.push(name));
        all
    }

    /// Those that the cells of a column name. Neither they nor their order depend on the order of the rows.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Result<Self> {
        let cells: BTreeSet<_> =
            cells.filter(|cell| !is_every(cell) && !is_missing(cell)).map(cleaned).collect();
        let mut cells: Vec<_> = cells.into_iter().collect();
        // Plain names come first, since they show whether "1/2" and "1-3" are names too.
        let has = |cell: &str, marks: &[&str]| marks.iter().any(|own| cell.contains(own));
        let stage = |cell: &str| [&UP_TO[..], &["/"], &AND, &[";"]].map(|marks| has(cell, marks));
        cells.sort_by_key(|cell| stage(cell));
        let mut all = Self::default();
        for cell in &cells {
            let is_plain = !stage(cell).contains(&true);
            for name in all.parts(cell).into_iter().take(2 * MOST_PERIODS) {
                if all.keys.find(&key(name)).is_none() && (is_plain || all.span(name).is_none()) {
                    all.push(plain(name).into());
                }
            }
            if all.names.len() > MOST_PERIODS {
                let message = format!("there are more than {MOST_PERIODS} periods: {}", listed(&all.names));
                return Err(
                    Error::new(ErrorKind::Limit, message).with_remedy("check that this column holds periods")
                );
            }
        }
        let texts: Vec<_> = all.names.iter().map(String::as_str).collect();
        let mut order: Vec<_> = (0..texts.len()).collect();
        match (!texts.is_empty()).then(|| instants(&texts)) {
            Some(Instants::Known(times)) => order.sort_by_key(|&at| times[at]),
            _ => order.sort_by_key(|&at| &all.meanings[at]),
        }
        Ok(Self::new(order.into_iter().map(|at| texts[at].into()).collect()))
    }

    fn push(&mut self, name: String) {
        self.keys.append(&key(&name));
        self.meanings.push(meaning(&name));
        self.names.push(name);
    }

    /// The names and ranges in a cell. "Mon, Tue" and "1 & 2" list them, but "Monday, 3 June" is one.
    fn parts<'a>(&self, cell: &'a str) -> Vec<&'a str> {
        let parts = parted(cell, &AND);
        // A slash between numbers is more often a date's.
        let may_be_date = cell.contains('/') && cell.contains(char::is_numeric);
        let is_list =
            || parts.iter().all(|own| self.span(own).is_some()) || !may_be_date && is_series(&parts);
        if parts.len() > 1 && !cell.contains(';') && is_list() { parts } else { parted(cell, &[";"]) }
    }

    /// The first and the last period of a name, or of a range such as "1-3".
    fn span(&self, text: &str) -> Option<[u32; 2]> {
        self.find(text).map(|only| [only; 2]).or_else(|| {
            let [first, last] = parted(text, &UP_TO)[..] else { return None };
            Some([self.find(first)?, self.find(last)?])
        })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The period with a name, or else the only one that means the same, as "Mon" and "Monday" do.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.keys.find(&key(name)).or_else(|| {
            let wanted = meaning(plain(name));
            let mut same = (0..).zip(&self.meanings).filter(|own| !wanted.is_empty() && *own.1 == wanted);
            same.next().filter(|_| same.next().is_none()).map(|own| own.0)
        })
    }

    /// Two names of which the first seems to be the second, or to be part of it, as "1" is of "1-3".
    pub fn overlap(&self) -> Option<[&str; 2]> {
        let all = || self.names.iter().zip(&self.meanings).filter(|own| !own.1.is_empty());
        all().find_map(|(name, meaning)| {
            let holds = |other: &[Word]| other.starts_with(meaning) || other.ends_with(meaning);
            Some([name, all().find(|other| other.0 != name && holds(other.1))?.0].map(String::as_str))
        })
    }

    /// The periods that a cell names, rising. A blank names them all.
    pub fn in_cell(&self, cell: &str) -> Result<Vec<u32>> {
        if is_every(cell) {
            return Ok((0..self.names.len() as u32).collect());
        } else if let Some(only) = self.keys.find(&key(cell)) {
            return Ok(vec![only]);
        }
        let mut periods = BTreeSet::new();
        for part in Some(self.parts(cell)).filter(|own| !own.is_empty()).unwrap_or(vec![cell]) {
            let [first, last] = self.span(part).ok_or_else(|| {
                let remedy = did_you_mean(part, self.names.iter().map(String::as_str));
                Error::about(part, "is not a period that any place runs in").with_remedy(remedy)
            })?;
            periods.extend(first.min(last)..=first.max(last));
        }
        Ok(periods.into_iter().collect())
    }
}
