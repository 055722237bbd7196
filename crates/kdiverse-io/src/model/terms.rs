//! What an allocation round holds besides two sides' lists.

use kdiverse::Preferences;

use super::parts::{all_below, require};
use crate::{Result, SideParts};

/// What a [`NamedMarket`](crate::NamedMarket) holds besides its two sides' lists. The default is nothing.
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
    /// The fewest places that each person must get. Empty if nobody has a minimum.
    pub people_minimums: Vec<u32>,
    /// The names of the periods, in their order. Empty if there are none.
    pub periods: Vec<String>,
    /// Each place in each period that it runs in, rising: the place, the period, its capacity and its minimum.
    /// Empty if every place runs in every period, with its own capacity and minimum each time. Otherwise those
    /// two are the totals over its periods.
    pub offers: Vec<[u32; 4]>,
    /// The period of each entry in the left side's lists. Empty if each list holds for all periods. Otherwise a
    /// person's list is their lists for each period, end to end, and `ranks` has each entry's rank in its own list.
    pub entry_periods: Vec<u32>,
    /// The pairs that are fixed, listed or not: a person, a place, and the period if that is fixed too.
    pub pins: Vec<(u32, u32, Option<u32>)>,
    /// The pairs of the plan to keep, likewise.
    pub plan: Vec<(u32, u32, Option<u32>)>,
    /// The labels of that plan's pairs whose person or place is no longer in the input.
    pub plan_lost: Vec<String>,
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

    /// The same with the vetoes in order, if they fit the left side's lists and so many places.
    pub(super) fn checked(mut self, lists: &Preferences, places: usize) -> Result<Self> {
        let people = lists.agent_count();
        let entries: usize = (0..people as u32).map(|person| lists.list(person).len()).sum();
        require(
            self.scores.as_ref().is_none_or(|(scores, scale)| scores.len() == entries && *scale < 500),
            "an entry has no score",
        )?;
        require(!self.are_costs || self.scores.is_some(), "the costs are missing")?;
        require([0, entries].contains(&self.ranks.len()), "an entry has no rank")?;
        let are_in_order = |own: &[u32]| own.is_sorted() && !own.contains(&0);
        require(by_list(lists, &self.ranks).all(are_in_order), "a list's ranks do not rise from 1")?;
        require([0, places].contains(&self.minimums.len()), "a place has no minimum")?;
        require(
            self.priority.as_ref().is_none_or(|(_, tiers)| tiers.len() == people),
            "an agent has no priority",
        )?;
        let is_pair = |&(left, right): &(u32, u32)| (left as usize) < people && (right as usize) < places;
        require(self.vetoes.iter().all(is_pair), "a veto names nobody")?;
        self.vetoes.sort_unstable();
        self.vetoes.dedup();
        match &self.groups {
            None => require(self.group_of.is_empty() && !self.groups_rank, "the supervisors are missing")?,
            Some(groups) => {
                groups.clone().assembled(people)?;
                let are_known = all_below(self.group_of.iter().flatten(), groups.names.len());
                let are_enough = !self.groups_rank || !self.group_of.contains(&None);
                require(
                    self.group_of.len() == places && are_known && are_enough,
                    "a place has no supervisor",
                )?;
            }
        }
        Ok(self)
    }
}

/// Splits a value for each entry of some lists into those of each list, as far as they go.
pub(crate) fn by_list<'a, T>(lists: &Preferences, mut values: &'a [T]) -> impl Iterator<Item = &'a [T]> {
    (0..lists.agent_count() as u32).map_while(move |agent| values.split_off(..lists.list(agent).len()))
}
