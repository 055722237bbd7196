//! One side of a market, as its agents wrote their lists.

use crate::{Error, Result};

/// Agents `0..n`, each with a capacity and a list of the other side's agents, best first.
///
/// Lists may be empty, incomplete or one-sided, and may hold repeats and ties.
#[derive(Debug, Clone)]
pub struct Preferences {
    pub(crate) starts: Vec<u32>,
    pub(crate) partners: Vec<u32>,
    /// Whether each entry is tied with the one before it. Empty when nothing is tied.
    pub(crate) tied: Vec<bool>,
    pub(crate) capacities: Vec<u32>,
}

impl Preferences {
    /// Strict lists, each agent with capacity 1.
    ///
    /// # Errors
    /// If the lists hold 2^32 entries or more.
    pub fn from_lists<L: AsRef<[u32]>>(lists: impl IntoIterator<Item = L>) -> Result<Self> {
        let (mut starts, mut partners) = (vec![0], Vec::new());
        for list in lists {
            partners.extend_from_slice(list.as_ref());
            let end = u32::try_from(partners.len());
            starts.push(end.map_err(|_| Error::Invalid("the limit is 2^32 - 1 list entries".into()))?);
        }
        Self::from_arrays(starts, partners)
    }

    /// Strict lists that lie end to end: agent `a` lists `partners[starts[a]..starts[a + 1]]`.
    ///
    /// # Errors
    /// Unless `starts` rises from 0 to the length of `partners`.
    pub fn from_arrays(starts: Vec<u32>, partners: Vec<u32>) -> Result<Self> {
        let spans_all = starts.first() == Some(&0) && starts[starts.len() - 1] as usize == partners.len();
        if !spans_all || !starts.is_sorted() {
            return Err(Error::Invalid("starts must rise from 0 to the number of entries".into()));
        }
        let capacities = vec![1; starts.len() - 1];
        Ok(Self { starts, partners, tied: Vec::new(), capacities })
    }

    /// Says how many partners each agent can take. Zero is allowed.
    ///
    /// # Errors
    /// Unless there is one capacity for each agent.
    pub fn with_capacities(mut self, capacities: Vec<u32>) -> Result<Self> {
        if capacities.len() != self.agent_count() {
            return Err(Error::Invalid("there must be one capacity for each agent".into()));
        }
        self.capacities = capacities;
        Ok(self)
    }

    /// Says, for every entry of every list in order, whether it is tied with the entry before it.
    ///
    /// # Errors
    /// Unless there is one flag for each entry. A list's first flag is ignored.
    pub fn with_ties(mut self, mut tied: Vec<bool>) -> Result<Self> {
        if tied.len() != self.partners.len() {
            return Err(Error::Invalid("there must be one tie flag for each list entry".into()));
        }
        for &start in &self.starts {
            if let Some(flag) = tied.get_mut(start as usize) {
                *flag = false;
            }
        }
        self.tied = if tied.contains(&true) { tied } else { Vec::new() };
        Ok(self)
    }

    /// The number of agents.
    pub fn agent_count(&self) -> usize {
        self.capacities.len()
    }

    /// How many partners an agent can take.
    ///
    /// # Panics
    /// If there is no such agent.
    pub fn capacity(&self, agent: u32) -> u32 {
        self.capacities[agent as usize]
    }

    /// An agent's list, best first.
    ///
    /// # Panics
    /// If there is no such agent.
    #[inline]
    pub fn list(&self, agent: u32) -> &[u32] {
        &self.partners[self.entries(agent)]
    }

    /// An agent's list as groups of tied partners, best first.
    ///
    /// # Panics
    /// If there is no such agent.
    pub fn tiers(&self, agent: u32) -> impl Iterator<Item = &[u32]> {
        let mut entries = self.entries(agent);
        std::iter::from_fn(move || {
            let first = entries.next()?;
            while !entries.is_empty() && self.is_tied(entries.start) {
                entries.start += 1;
            }
            Some(&self.partners[first..entries.start])
        })
    }

    /// The entry in which an agent lists a partner, if it does.
    pub(crate) fn find(&self, agent: u32, partner: u32) -> Option<u32> {
        let mut entries = ((agent as usize) < self.agent_count()).then(|| self.entries(agent))?;
        entries.find(|&entry| self.partners[entry] == partner).map(|entry| entry as u32)
    }

    /// Each entry's rank from 1, or 0 if it repeats an earlier one. A tie of repeats takes no rank.
    pub(crate) fn ranks(&self, partner_count: usize) -> Vec<u32> {
        let (mut last_lister, mut ranks) =
            (vec![u32::MAX; partner_count], Vec::with_capacity(self.partners.len()));
        for agent in 0..self.agent_count() as u32 {
            let (mut rank, mut tier_is_new) = (0, true);
            for entry in self.entries(agent) {
                let is_repeat =
                    std::mem::replace(&mut last_lister[self.partners[entry] as usize], agent) == agent;
                tier_is_new |= !self.is_tied(entry);
                rank += u32::from(!is_repeat && std::mem::take(&mut tier_is_new));
                ranks.push(if is_repeat { 0 } else { rank });
            }
        }
        ranks
    }

    #[inline]
    pub(crate) fn entries(&self, agent: u32) -> std::ops::Range<usize> {
        self.starts[agent as usize] as usize..self.starts[agent as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn is_tied(&self, entry: usize) -> bool {
        self.tied.get(entry).is_some_and(|&tied| tied)
    }
}
