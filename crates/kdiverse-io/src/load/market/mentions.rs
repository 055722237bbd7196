//! The agent that each name in a side's lists stands for.

use super::side::{NOBODY, Side};
use crate::model::Match;
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::text::number::is_number;
use crate::text::strings::{Interner, cleaned, closest};
use crate::wording::{counted, listed, quoted};
use crate::{Error, Names, Notes, Result};

/// How many unlisted names are tested for being typos; each test reads every name.
const MOST_SUSPECTS: usize = 20;

pub(super) struct Linker<'a> {
    pub own: &'a Side,
    pub other: &'a Side,
    pub own_names: &'a Names,
    pub other_names: &'a Names,
}

impl Linker<'_> {
    /// The agent behind each mention. Agents that the other side omits go into `added`.
    pub fn resolve(
        &self,
        added: &mut Interner,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Vec<u32>> {
        let matches: Vec<_> =
            self.own.mentions.texts().iter().map(|name| self.other_names.find(name)).collect();
        let known = matches.iter().filter(|&&found| found != Match::Nothing).count();
        let (may_add, are_most_known) =
            (self.other.omits_empty_lists && known > 0, 2 * known >= matches.len());
        let (mut agents, mut loose, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
        for (mention, found) in (0..).zip(matches) {
            let name = self.own.mentions.get(mention);
            agents.push(match found {
                Match::Exact(agent) => agent,
                Match::Loose(agent) => {
                    loose.push((name, agent));
                    agent
                }
                Match::Nothing if options.skip_unknown && known > 0 => {
                    skipped.push(name);
                    NOBODY
                }
                Match::Nothing if may_add && (added.len() >= MOST_SUSPECTS || !self.is_typo(mention)) => {
                    self.other_names.len() as u32 + added.intern(name).0
                }
                _ => return Err(self.unknown(mention, found, are_most_known)),
            });
        }
        if let Some(&(name, agent)) = loose.first() {
            let others = if loose.len() > 1 {
                format!(", and likewise {}", counted(loose.len() - 1, "other name"))
            } else {
                String::new()
            };
            notes.note(format!(
                "{} is taken to mean {}{others}",
                quoted(name),
                quoted(&self.other_names.get(agent))
            ));
        }
        if !skipped.is_empty() {
            notes.warn(format!(
                "skipped {} belonging to nobody: {}",
                counted(skipped.len(), "name"),
                listed(skipped)
            ));
        }
        if added.len() > 0 {
            notes.warn(format!(
                "these have no rows of their own, so they list nobody: {}",
                listed(added.texts().iter())
            ));
        }
        Ok(agents)
    }

    /// Whether someone with a very similar name lists the agent who wrote this one, and is not listed back.
    fn is_typo(&self, mention: u32) -> bool {
        let name = self.own.mentions.get(mention);
        let alike = self.other_names.texts().and_then(|names| closest(name, names.iter()));
        let (Some(alike), Some(place)) =
            (alike, self.own.lists.entries.iter().position(|&entry| entry == mention))
        else {
            return false;
        };
        let writer = self.own.lists.starts.partition_point(|&start| start as usize <= place) - 1;
        let lists = |side: &Side, agent: usize, name: &str| {
            side.mentions
                .find(&cleaned(name))
                .is_some_and(|mention| side.lists.list(agent).contains(&mention))
        };
        let lists_writer = |agent: u32| lists(self.other, agent as usize, &self.own_names.get(writer as u32));
        self.other_names.position(alike).is_some_and(lists_writer) && !lists(self.own, writer, alike)
    }

    /// Whether a text is several names with something unexpected between them, as in "Park / Zoo".
    fn joins_names(&self, text: &str) -> bool {
        [" and ", "/", "&", "+", "\n", " - ", " "].into_iter().any(|separator| {
            text.split(separator).filter(|part| self.other_names.find(part) != Match::Nothing).count() > 1
        })
    }

    fn unknown(&self, mention: u32, found: Match, are_most_known: bool) -> Error {
        let (name, (line, column)) =
            (self.own.mentions.get(mention), self.own.mention_places[mention as usize]);
        let mut error = self.other_names.unmatched(name, "name");
        if found == Match::Nothing {
            let hint = error.remedy().unwrap_or_default();
            let stop = if hint.ends_with('?') { "" } else { "." };
            // Skipping is sound only for the odd stray name.
            let next = if self.joins_names(name) {
                say!("If this is several choices, put ; between them")
            } else if self.own.is_export && self.own.mentions.texts().iter().all(is_number) {
                say!(
                    "These may be the survey's codes for its answers; export it again with choice text (labels), not numeric values"
                )
            } else if are_most_known {
                say!("To leave such names out, pass [--skip-unknown]")
            } else if self.own.mentions.texts().iter().all(is_number) {
                say!(
                    "Most of these numbers are nobody's id; scores and ranks need a row of titles that name the other side"
                )
            } else {
                say!(
                    "Most names in these lists are unknown; check that the sides belong together, and see with `--inspect` that they go by the same names or ids"
                )
            };
            error = Error::about(name, format!("is not the name of anyone {}", self.other.noun()))
                .with_remedy(say!("{}{} {}", hint, stop, next));
        }
        error.at(line).in_column(column)
    }
}
