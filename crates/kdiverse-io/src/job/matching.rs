//! From a named market to its stable matchings.

use std::sync::Arc;

use kdiverse::{Dropped, Family, Market, Monitor};

use super::explain::explain;
use super::{MatchSubject, Problem, Subject};
use crate::choices::choices;
use crate::wording::{counted, quoted};
use crate::{NamedMarket, Names, Notes, Result};

const EXAMPLES: usize = 5;

choices! {
    /// What `--ties` selects.
    Ties, "a way to break ties" {
        /// By one seeded draw for each side.
        Lottery = "lottery",
        /// As written.
        Order = "order",
        /// Differently for each matching, by a heuristic search.
        Explore = "explore",
    }
}

impl Problem {
    /// Finds all stable matchings, and warns of the list entries that it drops.
    ///
    /// # Errors
    /// If the market is past a limit, or the work is cancelled.
    pub fn matching(
        named: NamedMarket,
        ties: Ties,
        seed: u64,
        monitor: &Monitor,
        notes: &mut Notes,
    ) -> Result<Self> {
        monitor.begin("pairing the lists").map_err(explain)?;
        let NamedMarket { left, right, left_names, right_names, titles } = named;
        let (mut market, names) = (Market::new(left, right).map_err(explain)?, [left_names, right_names]);
        warn_of_dropped(market.dropped(), &names, notes);

        let ties = market.has_ties().then_some((ties, seed));
        let assumption = match ties {
            None => None,
            Some((Ties::Order, _)) => {
                Some("ties are broken as written, and the optimum holds for that tie-break".into())
            }
            Some((Ties::Lottery, _)) => {
                market = market.with_lottery(seed);
                Some(format!(
                    "ties are broken by lottery (seed {seed}), and the optimum holds for that tie-break"
                ))
            }
            Some((Ties::Explore, _)) => Some(format!(
                "ties are broken differently in each matching, by a heuristic search (seed {seed})"
            )),
        };
        assumption.iter().for_each(|assumption| notes.note(assumption));

        monitor.begin("finding rotations").map_err(explain)?;
        let market = Arc::new(market);
        let matchings = kdiverse::stable_matchings(market.clone());
        let family = Family::clone(&matchings);
        let subject = Arc::new(Subject::Match(MatchSubject { market, matchings, names, titles, ties }));
        Ok(Self { subject, family, weight_scale: None, assumptions: assumption.into_iter().collect() })
    }
}

fn warn_of_dropped(dropped: &[Dropped], names: &[Names; 2], notes: &mut Notes) {
    for (is_repeat, noun, why) in
        [(false, "one-sided listing", " (a pair counts when each lists the other)"), (true, "repeat", "")]
    {
        let mut entries = dropped.iter().filter(|entry| entry.is_repeat == is_repeat);
        let example = |entry: &Dropped| {
            let side = entry.side as usize;
            let (agent, partner) =
                (quoted(&names[side].get(entry.agent)), quoted(&names[1 - side].get(entry.partner)));
            format!("{agent} lists {partner}{}", if is_repeat { " again" } else { "" })
        };
        let examples: Vec<String> = entries.by_ref().take(EXAMPLES).map(example).collect();
        let more = entries.count();
        if !examples.is_empty() {
            let rest = if more > 0 { format!(", and {more} more") } else { String::new() };
            notes.warn(format!(
                "dropped {}{why}: {}{rest}",
                counted(examples.len() + more, noun),
                examples.join(", ")
            ));
        }
    }
}
