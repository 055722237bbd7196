//! One side's lists, whose entries are still text.

use kdiverse::Preferences;

use super::fields::Marks;
use super::roster::Roster;
use crate::error::{Origin, refused_by_core};
use crate::read::unused::Unused;
use crate::text::number::{Decimal, is_missing, narrowed};
use crate::text::strings::Interner;
use crate::wording::quoted;
use crate::{Error, Result, limits};

/// Stands for a name that is skipped.
pub(super) const NOBODY: u32 = u32::MAX;

/// Lists that lie end to end.
#[derive(Default)]
pub(super) struct Lists {
    pub(super) starts: Vec<u32>,
    pub(super) entries: Vec<u32>,
    /// Whether each entry is tied with the one before. It stops at the last that is.
    pub(super) tied: Vec<bool>,
    pub(super) capacities: Vec<u32>,
    /// Each entry's score, if those are kept.
    pub(super) scores: Vec<Decimal>,
}

impl Lists {
    pub(super) fn list(&self, agent: usize) -> &[u32] {
        let end = self.starts.get(agent + 1).map_or(self.entries.len(), |&end| end as usize);
        &self.entries[self.starts[agent] as usize..end]
    }

    pub(super) fn begin(&mut self) {
        self.starts.push(self.entries.len() as u32);
        self.capacities.push(1);
    }

    #[inline]
    fn push(&mut self, entry: u32, is_tied: bool) -> Result<()> {
        limits::reserve(&mut self.entries, 1)?;
        if is_tied {
            self.tied.resize(self.entries.len(), false);
            self.tied.push(true);
        }
        self.entries.push(entry);
        Ok(())
    }

    /// Replaces each mention by its agent.
    pub(super) fn replace_mentions(&mut self, agents: &[u32]) -> Result<()> {
        for entry in &mut self.entries {
            *entry = agents[*entry as usize];
        }
        if agents.contains(&NOBODY) {
            *self = self.without_nobody()?;
        }
        Ok(())
    }

    /// Drops skipped names. An entry stays tied only if its whole way back to a kept one was.
    fn without_nobody(&self) -> Result<Self> {
        let mut kept = Self::default();
        for agent in 0..self.starts.len() {
            kept.begin();
            let mut is_tied = true;
            for (place, &entry) in (self.starts[agent] as usize..).zip(self.list(agent)) {
                is_tied &= self.tied.get(place) == Some(&true);
                if entry != NOBODY {
                    kept.push(entry, std::mem::replace(&mut is_tied, true))?;
                    kept.scores.extend(self.scores.get(place));
                }
            }
        }
        Ok(Self { capacities: self.capacities.clone(), ..kept })
    }

    pub(super) fn into_preferences(mut self) -> Result<Preferences> {
        self.starts.push(self.entries.len() as u32);
        if !self.tied.is_empty() {
            self.tied.resize(self.entries.len(), false);
        }
        Preferences::from_arrays(self.starts, self.entries)
            .and_then(|lists| lists.with_capacities(self.capacities))
            .and_then(|lists| if self.tied.is_empty() { Ok(lists) } else { lists.with_ties(self.tied) })
            .map_err(refused_by_core)
    }
}

/// A side as its file describes it. Entries index `mentions`.
#[derive(Default)]
pub(super) struct Side {
    pub(super) origin: Origin,
    pub(super) title: Option<String>,
    /// A long table has no row for an agent who lists nobody.
    pub(super) omits_empty_lists: bool,
    /// People write 0 for "not ranked" as well as for a first choice.
    pub(super) has_rank_zero: bool,
    pub(super) has_negative_rank: bool,
    /// They write "inf" for "never" as well as for the first or last choice.
    pub(super) has_infinity: bool,
    pub(super) has_scores: bool,
    /// Whether a survey tool wrote it.
    pub(super) is_export: bool,
    /// Whether it holds ranks or scores, and not just lists.
    pub(super) has_grades: bool,
    /// Whether its scores look like ranks, and no title calls them scores. `None` until a list shows it.
    pub(super) may_be_ranks: Option<bool>,
    pub(super) unused: Unused,
    /// If the table gives no capacities, the first column in which they could hide.
    pub(super) capacities_from: Option<usize>,
    pub(super) has_capacities: bool,
    /// Each agent's lower quota. Empty if none is above 0.
    pub(super) minimums: Vec<u32>,
    /// The column of the agents' names, if each row has one.
    pub(super) name_column: Option<usize>,
    /// In a round, the places that a matrix gives limits for.
    pub(super) places: Option<Roster>,
    pub(super) marks: Marks,
    pub(super) agents: Interner,
    agent_lines: Vec<u32>,
    pub(super) lists: Lists,
    pub(super) mentions: Interner,
    /// The line and column of each name's first mention.
    pub(super) mention_places: Vec<(u32, Option<usize>)>,
}

impl Side {
    pub(super) fn new(origin: Origin, title: Option<&str>, unused: Unused) -> Self {
        Self { origin, unused, title: title.map(str::to_owned), ..Self::default() }
    }

    /// Starts an agent's list.
    pub(super) fn agent(&mut self, name: &str, line: u32) -> Result<()> {
        if let (first, false) = self.agents.intern_name(name) {
            return Err(Error::about(
                name,
                format!("already has a list, on {}", self.origin.place(self.agent_lines[first as usize])),
            )
            .at(line)
            .with_remedy("keep one of the lists, or give the two agents different names"));
        }
        limits::AGENTS.check(self.agents.len())?;
        self.agent_lines.push(line);
        self.lists.begin();
        Ok(())
    }

    /// Sets the capacity of the latest agent.
    pub(super) fn capacity(&mut self, seats: u32) {
        self.has_capacities = true;
        self.lists.capacities.last_mut().into_iter().for_each(|capacity| *capacity = seats);
    }

    /// Appends a name to the latest list.
    #[inline]
    pub(super) fn choice(
        &mut self,
        name: &str,
        is_tied: bool,
        line: u32,
        column: Option<usize>,
    ) -> Result<()> {
        let mention = self.mention(name, line, column);
        self.mentioned_choice(mention, is_tied)
    }

    /// Registers a name for [`Side::mentioned_choice`].
    #[inline]
    pub(super) fn mention(&mut self, name: &str, line: u32, column: Option<usize>) -> u32 {
        let (mention, is_new) = self.mentions.intern_name(name);
        if is_new {
            self.mention_places.push((line, column));
        }
        mention
    }

    #[inline]
    pub(super) fn mentioned_choice(&mut self, mention: u32, is_tied: bool) -> Result<()> {
        self.lists.push(mention, is_tied)
    }

    pub(super) fn noun(&self) -> String {
        self.title
            .as_ref()
            .map_or_else(|| "on the other side".into(), |title| format!("in {}", quoted(title)))
    }
}

/// A number of seats.
pub(super) fn seats(text: &str) -> Result<u32> {
    if ["inf", "infinity", ".inf", "∞", "unlimited"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
        return Ok(u32::MAX);
    }
    let is_grouped =
        text.len() > 4 && matches!(text.as_bytes()[text.len() - 4], b',' | b'.') && !text.starts_with('0');
    let value =
        Decimal::parse(&narrowed(text).replace(',', ".")).filter(|value| !value.is_negative() && !is_grouped);
    match value.filter(|value| value.scale() == 0) {
        Some(value) => Ok(value.units(0).and_then(|seats| seats.try_into().ok()).unwrap_or(u32::MAX)),
        None if is_missing(text) => {
            Err(Error::input("the capacity is missing").with_remedy("fill it in; 0 is allowed"))
        }
        None => Err(Error::about(text, "is not a capacity")
            .with_remedy("write a whole number that is 0 or more, in digits alone")),
    }
}
