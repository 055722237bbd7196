//! The pairs that a round is told of apart from its files: pins, and a plan to keep.

use crate::model::members::{Scheme, review_lost};
use crate::read::members::read_plan;
use crate::sentence::say;
use crate::sniff::periods::Periods;
use crate::wording::listed;
use crate::{NamedMarket, Notes, Result, Source, Terms, TextOptions};

impl NamedMarket {
    /// `--pin`: a person must get a place, whether they list it or not.
    ///
    /// # Errors
    /// If a name is unknown, with the closest as a suggestion.
    pub fn pin(mut self, person: &str, place: &str, notes: &mut Notes) -> Result<Self> {
        let is_turned = self.left_names.lookup(place).and(self.right_names.lookup(person)).is_some();
        let person = self.left_names.resolve(person, "person", notes).map_err(|error| match is_turned {
            true => error.with_remedy(say!("`--pin` takes the person first, and then the place")),
            false => error,
        })?;
        self.terms.pins.push((person, self.right_names.resolve(place, "place", notes)?, None));
        self.terms.tidy();
        Ok(self)
    }

    /// `--keep`: reads the plan of which an assignment breaks as few pairs as it can. That is an earlier result,
    /// or a table with a row for each pair or for each person. Of several solutions it takes the one with this
    /// `number` from 1, or else the one that was drawn, or else the first.
    ///
    /// ```
    /// use kdiverse_io::{MarketOptions, Notes, Source, TextOptions, read_round};
    ///
    /// let mut notes = Notes::new();
    /// let people = Source::bytes("people.csv", b"Name,Choice 1,Choice 2\nAna,Ants,Bees\nBo,Ants,Bees\n".to_vec());
    /// let plan = Source::bytes("plan.csv", b"Name,Place\nAna,Bees\nCy,Ants\n".to_vec());
    /// let round = read_round(&people, &MarketOptions::new(), &mut notes)?;
    /// let round = round.keep(&plan, None, &TextOptions::new(), &mut notes)?;
    /// assert_eq!(round.terms().plan, [(0, 1, None)]);
    /// assert_eq!(round.terms().plan_lost, [("Cy".into(), "Ants".into())]);
    /// # Ok::<(), kdiverse_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be read, lacks that solution, or names no pair of this round.
    pub fn keep(
        mut self,
        source: &Source,
        number: Option<usize>,
        options: &TextOptions,
        notes: &mut Notes,
    ) -> Result<Self> {
        let find = |names: &[&str]| {
            let [person, place] = [0, 1].map(|side| self.names()[side].lookup(names.get(side)?));
            person.zip(place).map_or(Vec::new(), |(person, place)| vec![person, place])
        };
        let periods = Periods::new(self.terms.periods.clone());
        let scheme =
            Scheme { members: "pairs", titles: vec!["left", "right"], periods: periods.names(), find: &find };
        let (mut terms, mut unknown) = (Terms::default(), Vec::new());
        notes.about(&source.origin(), |notes| {
            for entry in read_plan(source, (number, say!("`--keep-solution N`")), &scheme, options, notes)? {
                let [person, place] = scheme.elements(&entry.names)[..] else {
                    let mut names = entry.names.into_iter();
                    terms
                        .plan_lost
                        .push((names.next().unwrap_or_default(), names.next().unwrap_or_default()));
                    continue;
                };
                let period = entry.period.as_deref().and_then(|name| periods.find(name));
                unknown.extend(entry.period.filter(|_| period.is_none() && !periods.names().is_empty()));
                terms.plan.push((person, place, period));
            }
            unknown.sort_unstable();
            unknown.dedup();
            if !unknown.is_empty() {
                let names = listed(&unknown);
                notes.warn(format!(
                    "the input does not have these periods, so their pairs may go in any: {names}"
                ));
            }
            review_lost(&terms.lost_labels(), terms.plan.len(), ["pair", "pairs"], notes)
        })?;
        (self.terms.plan, self.terms.plan_lost) = (terms.plan, terms.plan_lost);
        self.terms.tidy();
        Ok(self)
    }
}
