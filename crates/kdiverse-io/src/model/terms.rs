//! What an allocation round holds besides two sides' lists.

use kdiverse::Preferences;

use super::parts::{all_below, require};
use crate::{NamedMarket, Result, SideParts};

/// What a [`NamedMarket`] holds besides its two sides' lists. The default is nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Terms {
    /// Whether the right side is places, which have no lists of their own.
    pub is_one_sided: bool,
    /// The score of each entry in the left side's lists, in units of 10^-scale, and that scale.
    pub scores: Option<(Vec<i128>, u32)>,
    /// Whether those are costs with their signs turned, so that higher is still better.
    pub are_costs: bool,
    /// The rank of each entry in the left side's lists, from 1, as a round's file writes it. Empty unless
    /// that differs from its tier somewhere, as where 1 is followed by 3.
    pub ranks: Vec<u32>,
    /// The fewest people that each place must get. Empty if there are no minimums.
    pub minimums: Vec<u32>,
    /// The supervisors, with their capacities and their lists of the left side. A capacity of
    /// `u32::MAX` is no limit.
    pub groups: Option<SideParts>,
    /// Each place's supervisor. Empty if there are none.
    pub group_of: Vec<Option<u32>>,
    /// Whether the supervisors' lists count.
    pub groups_rank: bool,
    /// Words for the one order by which every place ranks the left side, and each agent's tier in it from 0.
    pub priority: Option<(String, Vec<u32>)>,
    /// The left and right agents of the pairs that are ruled out, rising.
    pub vetoes: Vec<(u32, u32)>,
    /// The fields that those come from.
    pub veto_fields: Vec<String>,
    /// Whether whoever is neither listed nor vetoed is acceptable, tied last.
    pub unlisted_last: bool,
}

impl Terms {
    /// Whether there is nothing beyond two sides' lists.
    pub fn is_empty(&self) -> bool {
        !self.is_one_sided
            && !self.unlisted_last
            && self.ranks.is_empty()
            && self.minimums.is_empty()
            && self.veto_fields.is_empty()
            && self.vetoes.is_empty()
            && (self.scores.is_none() && self.groups.is_none() && self.priority.is_none())
    }

    pub(crate) fn is_vetoed(&self, left: u32, right: u32) -> bool {
        self.vetoes.binary_search(&(left, right)).is_ok()
    }
}

/// Splits a value for each entry of some lists into those of each list, as far as they go.
pub(crate) fn by_list<'a, T>(lists: &Preferences, mut values: &'a [T]) -> impl Iterator<Item = &'a [T]> {
    (0..lists.agent_count() as u32).map_while(move |agent| values.split_off(..lists.list(agent).len()))
}

impl NamedMarket {
    /// What it holds besides the two sides' lists.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The same lists with other terms.
    ///
    /// # Errors
    /// If a length or an index does not fit the two sides.
    pub fn with_terms(self, mut terms: Terms) -> Result<Self> {
        let [people, places] = self.names().map(crate::Names::len);
        let entries: usize = (0..people as u32).map(|person| self.left.list(person).len()).sum();
        require(
            terms.scores.as_ref().is_none_or(|(scores, scale)| scores.len() == entries && *scale < 500),
            "an entry has no score",
        )?;
        require(!terms.are_costs || terms.scores.is_some(), "the costs are missing")?;
        require([0, entries].contains(&terms.ranks.len()), "an entry has no rank")?;
        let are_in_order = |own: &[u32]| own.is_sorted() && !own.contains(&0);
        require(by_list(&self.left, &terms.ranks).all(are_in_order), "a list's ranks do not rise from 1")?;
        require([0, places].contains(&terms.minimums.len()), "a place has no minimum")?;
        require(
            terms.priority.as_ref().is_none_or(|(_, tiers)| tiers.len() == people),
            "an agent has no priority",
        )?;
        let is_pair = |&(left, right): &(u32, u32)| (left as usize) < people && (right as usize) < places;
        require(terms.vetoes.iter().all(is_pair), "a veto names nobody")?;
        terms.vetoes.sort_unstable();
        terms.vetoes.dedup();
        match &terms.groups {
            None => require(terms.group_of.is_empty() && !terms.groups_rank, "the supervisors are missing")?,
            Some(groups) => {
                groups.clone().assembled(people)?;
                let are_known = all_below(terms.group_of.iter().flatten(), groups.names.len());
                let are_enough = !terms.groups_rank || !terms.group_of.contains(&None);
                require(
                    terms.group_of.len() == places && are_known && are_enough,
                    "a place has no supervisor",
                )?;
            }
        }
        Ok(Self { terms, ..self })
    }
}
