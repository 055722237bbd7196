//! `--only` and `--except`: which edges count, and whether the tests met what the user expected.

use super::GraphOptions;
use super::condition::Condition;
use crate::read::unused::Field;
use crate::text::strings::did_you_mean;
use crate::wording::{counted, listed, quoted};
use crate::{Error, Notes, Result};

/// What one test met.
#[derive(Default, Clone)]
struct Outcome {
    column: Option<usize>,
    hits: usize,
    others: Field,
    /// The first cell that could not be compared.
    unreadable: Option<String>,
}

/// What the tests met in one file or several.
#[derive(Default)]
pub(super) struct Tally {
    /// The edges' fields, for a suggestion.
    pub(super) titles: Vec<String>,
    outcomes: Vec<Outcome>,
    tested: usize,
    dropped: usize,
}

impl Tally {
    pub(super) fn new(options: &GraphOptions) -> Self {
        Self { outcomes: vec![Outcome::default(); options.tests.len()], ..Self::default() }
    }

    /// Says where a test's field is, unless that is known.
    pub(super) fn locate(&mut self, test: usize, column: usize) {
        self.outcomes[test].column.get_or_insert(column);
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.outcomes.iter().filter_map(|outcome| outcome.column)
    }

    /// An edge counts if it fits no `--except`, and each `--only` or an alternative to it.
    pub(super) fn admits<'a>(&mut self, tests: &[Condition], cell: impl Fn(usize) -> &'a str) -> bool {
        let mut fitting = Vec::new();
        for (test, outcome) in tests.iter().zip(&mut self.outcomes) {
            let cell = outcome.column.map_or("", &cell);
            let fits = test.fits(cell);
            if fits.is_none() {
                outcome.unreadable.get_or_insert_with(|| cell.into());
            } else if fits == Some(true) {
                outcome.hits += 1;
                fitting.push(test);
            } else if outcome.hits == 0 {
                outcome.others.add(cell);
            }
        }
        let is_met = |test: &Condition| {
            fitting.iter().any(|own| own.written == test.written || own.is_alternative(test))
        };
        let is_admitted =
            fitting.iter().all(|test| test.keeps) && tests.iter().filter(|test| test.keeps).all(is_met);
        self.tested += 1;
        self.dropped += usize::from(!is_admitted);
        is_admitted
    }

    /// For one file among several, which need not have every field.
    pub(super) fn warn_of_gaps(&self, options: &GraphOptions, notes: &mut Notes) {
        let lacks = |place: usize| self.outcomes.get(place).is_none_or(|outcome| outcome.column.is_none());
        if let Some((_, test)) =
            options.tests.iter().enumerate().find(|&(place, test)| test.keeps && lacks(place))
        {
            let fate = if self.dropped > 0 { "none of its edges is kept" } else { "all its edges are kept" };
            notes.warn(format!(
                "this file has no {}, so {fate}; --except spares such files",
                quoted(&test.field)
            ));
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.titles.extend(other.titles);
        self.tested += other.tested;
        self.dropped += other.dropped;
        for (own, other) in self.outcomes.iter_mut().zip(other.outcomes) {
            own.column = own.column.or(other.column);
            own.hits += other.hits;
            own.unreadable = own.unreadable.take().or(other.unreadable);
            for value in other.others.values() {
                own.others.add(value);
            }
        }
    }

    /// The error for a field that a flag names and no edge has.
    pub(super) fn unknown(&self, flag: &str, field: &str) -> Error {
        let remedy = match self.titles.is_empty() {
            true => format!("the edges have no named fields, so leave out {flag}"),
            false => did_you_mean(field, self.titles.iter().map(String::as_str)),
        };
        Error::about(field, format!("in {flag} is not a field of the edges")).with_remedy(remedy)
    }

    /// Refuses or warns of a test that fits nothing, and gives what reports say about the selection.
    pub(super) fn review(&self, options: &GraphOptions, notes: &mut Notes) -> Result<String> {
        for (place, test) in options.tests.iter().enumerate() {
            let outcome = self.outcomes.get(place).filter(|outcome| outcome.column.is_some());
            let outcome = outcome.ok_or_else(|| self.unknown(test.flag(), &test.field))?;
            if let Some(cell) = &outcome.unreadable {
                return Err(Error::about(
                    cell,
                    format!("cannot be compared with a number, as {} asks", quoted(&test.written)),
                )
                .with_remedy("write plain numbers in that field, without units or thousands separators"));
            }
            if outcome.hits == 0 {
                let complaint = format!("{} {} fits no edge", test.flag(), quoted(&test.written));
                let values = format!("the field's values include {}", listed(outcome.others.values()));
                if test.keeps && self.dropped == self.tested {
                    return Err(Error::input(complaint).with_remedy(values));
                }
                notes.warn(format!("{complaint}; {values}"));
            }
        }
        if options.tests.is_empty() {
            return Ok(String::new());
        }
        if self.dropped == self.tested {
            return Err(Error::input("--only and --except leave no edge").with_remedy("loosen one of them"));
        }
        let phrases = [(true, "only"), (false, "except")].into_iter().filter_map(|(keeps, word)| {
            let own: Vec<_> =
                options.tests.iter().filter(|test| test.keeps == keeps).map(|test| &*test.written).collect();
            (!own.is_empty()).then(|| format!("{word} {}", own.join(", ")))
        });
        let phrases: Vec<_> = phrases.collect();
        Ok(format!(
            "{}, which drops {} of {}",
            phrases.join(", "),
            self.dropped,
            counted(self.tested, "edge")
        ))
    }
}
