//! One side of a market as plain lists.

use kdiverse::Preferences;

use super::{all_below, require};
use crate::explain::explain;
use crate::model::Attribute;
use crate::{Names, Result, limits};

/// One side of a [`NamedMarket`](crate::NamedMarket).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SideParts {
    /// What the input calls the side.
    pub title: String,
    /// What reports for people call its agents, in the plural. If this is empty, they go by the title.
    pub noun: String,
    /// Whether unknown names were left out of its lists. Only the wording of reasons goes by that.
    pub had_unknown: bool,
    /// One for each agent.
    pub names: Names,
    /// Agent `a` lists `partners[starts[a]..starts[a + 1]]`, best first.
    pub starts: Vec<u32>,
    /// The lists, end to end.
    pub partners: Vec<u32>,
    /// Whether each entry is tied with the one before it.
    pub tied: Vec<bool>,
    /// How many partners each agent can take.
    pub capacities: Vec<u32>,
    /// The title of each column that results carry, and its text for each agent.
    pub shown: Vec<(String, Vec<String>)>,
}

impl SideParts {
    pub(crate) fn of(lists: &Preferences, names: &Names, title: &str) -> Self {
        let (mut starts, mut partners, mut tied) = (vec![0], Vec::new(), Vec::new());
        let agents = 0..lists.agent_count() as u32;
        for agent in agents.clone() {
            partners.extend_from_slice(lists.list(agent));
            tied.extend(lists.tiers(agent).flat_map(|tier| (0..tier.len()).map(|place| place > 0)));
            starts.push(partners.len() as u32);
        }
        let capacities = agents.map(|agent| lists.capacity(agent)).collect();
        Self {
            title: title.into(),
            noun: String::new(),
            had_unknown: false,
            names: names.clone(),
            starts,
            partners,
            tied,
            capacities,
            shown: Vec::new(),
        }
    }

    pub(in crate::model) fn attributes(&self) -> Result<Vec<Attribute>> {
        let is_whole = self.shown.iter().all(|(_, texts)| texts.len() == self.names.len());
        require(is_whole, "an agent has no text in a column to show")?;
        Ok(self.shown.iter().map(Attribute::from_plain).collect())
    }

    pub(crate) fn assembled(self, others: usize) -> Result<(Preferences, Names, String)> {
        require(limits::AGENTS.check(self.names.len())? + 1 == self.starts.len(), "an agent has no list")?;
        require(all_below(&self.partners, others), "a list names nobody")?;
        let lists = Preferences::from_arrays(self.starts, self.partners)
            .and_then(|lists| lists.with_capacities(self.capacities)?.with_ties(self.tied));
        Ok((lists.map_err(explain)?, self.names, self.title))
    }
}
