//! The periods of a round: which there are, in what order, and which of them a cell names.

use super::lexicon::is_titled;
use super::lexicon::periods::{EVERY, Word, meaning};
use crate::limits::MOST_PERIODS;
use crate::text::moments::{Instants, instants};
use crate::text::number::is_missing;
use crate::text::strings::{Interner, cleaned, did_you_mean, folded};
use crate::wording::listed;
use crate::{Error, ErrorKind, Result};

/// Names in the order of time, as far as they show it. The default is none.
#[derive(Clone, Default)]
pub(crate) struct Periods {
    names: Vec<String>,
    keys: Interner,
    meanings: Vec<Vec<Word>>,
}

/// A name apart from its letter case and spacing.
pub(crate) fn key(name: &str) -> String {
    folded(name).split_whitespace().collect()
}

fn is_every(cell: &str) -> bool {
    cell.is_empty() || is_titled(cell, EVERY)
}

fn is_series(meanings: &[Vec<Word>]) -> bool {
    let are_alike = |a: &[Word], b: &[Word]| a.iter().zip(b).all(|(a, b)| a.is_like(b));
    meanings.iter().all(|own| !own.is_empty() && are_alike(own, &meanings[0]))
}

/// The names in a cell. A comma parts "Mon, Tue" and names that stand alone elsewhere, but not "Monday, 3 June".
fn names_in(cell: &str, is_name: impl Fn(&str) -> bool) -> Vec<&str> {
    let split = |separator| cell.split(separator).map(str::trim).filter(|own| !own.is_empty()).collect();
    let parts: Vec<_> = split(',');
    let is_list = || {
        parts.iter().all(|own| is_name(own))
            || is_series(&parts.iter().map(|own| meaning(own)).collect::<Vec<_>>())
    };
    if parts.len() > 1 && !cell.contains(';') && is_list() { parts } else { split(';') }
}

impl Periods {
    /// Takes names as they are.
    pub fn new(names: Vec<String>) -> Self {
        let mut keys = Interner::default();
        names.iter().for_each(|name| keys.append(&key(name)));
        Self { keys, meanings: names.iter().map(|name| meaning(name)).collect(), names }
    }

    /// Those that the cells of a column name.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Result<Self> {
        let (mut whole, mut keys, mut names) =
            (Interner::default(), Interner::default(), Vec::<String>::new());
        cells.clone().for_each(|cell| _ = whole.intern(&key(cell)));
        let filled = cells.filter(|cell| !is_every(cell) && !is_missing(cell));
        for name in filled.flat_map(|cell| names_in(cell, |own| whole.find(&key(own)).is_some())).map(cleaned)
        {
            // Of several spellings the least is kept, since the first would depend on the order of the rows.
            match names.get_mut(keys.intern(&key(&name)).0 as usize) {
                Some(kept) if *name < **kept => *kept = name.into(),
                Some(_) => {}
                None => names.push(name.into()),
            }
        }
        if names.len() > MOST_PERIODS {
            let (count, some) = (names.len(), listed(&names));
            let message = format!("there are {count} periods, past the limit of {MOST_PERIODS}: {some}");
            return Err(
                Error::new(ErrorKind::Limit, message).with_remedy("check that this column holds periods")
            );
        }
        let (meanings, mut order): (Vec<_>, Vec<_>) =
            (0..).zip(&names).map(|(at, own)| (meaning(own), at)).unzip();
        let texts: Vec<_> = names.iter().map(String::as_str).collect();
        match (!texts.is_empty()).then(|| instants(&texts)) {
            Some(Instants::Known(times)) => order.sort_by_key(|&at| (times[at], texts[at])),
            _ if is_series(&meanings) => order.sort_by_key(|&at| (&meanings[at], texts[at])),
            _ => {}
        }
        Ok(Self::new(order.into_iter().map(|at| texts[at].into()).collect()))
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The period with a name, or else the only one that means the same, as "Mon" and "Monday" do.
    pub fn find(&self, name: &str) -> Option<u32> {
        self.keys.find(&key(name)).or_else(|| {
            let wanted = meaning(name);
            let mut same = (0..).zip(&self.meanings).filter(|own| !wanted.is_empty() && *own.1 == wanted);
            same.next().filter(|_| same.next().is_none()).map(|own| own.0)
        })
    }

    /// Two names that seem to mean the same period.
    pub fn near_twins(&self) -> Option<[&str; 2]> {
        let twin = |at: usize| {
            self.meanings[..at].iter().position(|own| !own.is_empty() && *own == self.meanings[at])
        };
        (0..self.names.len()).find_map(|at| Some([&*self.names[twin(at)?], &*self.names[at]]))
    }

    /// The periods that a cell names, rising. A blank names them all.
    pub fn in_cell(&self, cell: &str) -> Result<Vec<u32>> {
        if is_every(cell) {
            return Ok((0..self.names.len() as u32).collect());
        } else if let Some(only) = self.keys.find(&key(cell)) {
            return Ok(vec![only]);
        }
        let found = |name: &str| {
            self.find(name).ok_or_else(|| {
                let remedy = did_you_mean(name, self.names.iter().map(String::as_str));
                Error::about(name, "is not a period that any place runs in").with_remedy(remedy)
            })
        };
        let names = Some(names_in(cell, |own| self.find(own).is_some())).filter(|own| !own.is_empty());
        let mut periods = names.unwrap_or(vec![cell]).into_iter().map(found).collect::<Result<Vec<_>>>()?;
        periods.sort_unstable();
        periods.dedup();
        Ok(periods)
    }
}
