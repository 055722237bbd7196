//! What an allocation round holds besides two sides' lists.

use std::collections::HashSet;
use std::mem::replace;

use kdiverse::Preferences;

use super::parts::{all_below, require};
use crate::limits::MOST_PERIODS;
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
    /// None of those lists has a place twice.
    pub entry_periods: Vec<u32>,
    /// The pairs that are fixed, listed or not, rising: a person, a place, and the period if that is fixed too.
    pub pins: Vec<(u32, u32, Option<u32>)>,
    /// The pairs of the plan to keep, likewise.
    pub plan: Vec<(u32, u32, Option<u32>)>,
    /// The names in that plan's pairs whose person or place is no longer in the input.
    pub plan_lost: Vec<(String, String)>,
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
            && (self.people_minimums.is_empty() && self.periods.is_empty() && self.pins.is_empty())
            && (self.offers.is_empty() && self.entry_periods.is_empty())
            && (self.plan.is_empty() && self.plan_lost.is_empty())
    }

    /// Puts the vetoes, the pins and the plan in order, without repeats.
    pub(crate) fn tidy(&mut self) {
        self.vetoes.sort_unstable();
        self.vetoes.dedup();
        for pairs in [&mut self.pins, &mut self.plan] {
            pairs.sort_unstable_by_key(|&(person, place, period)| (person, place, period.is_none(), period));
        }
        // A pin for a period says all that one for no period does. Pins for two periods stay, since they clash.
        self.pins.dedup_by(|next, kept| {
            (next.0, next.1) == (kept.0, kept.1) && next.2.is_none_or(|own| kept.2 == Some(own))
        });
        self.plan.dedup_by_key(|&mut (person, place, _)| (person, place));
    }

    pub(crate) fn lost_labels(&self) -> Vec<String> {
        self.plan_lost.iter().map(|(person, place)| format!("{person} / {place}")).collect()
    }

    pub(crate) fn runs(&self, place: u32, period: u32) -> bool {
        self.offers.is_empty()
            || self.offers.binary_search_by_key(&[place, period], |own| [own[0], own[1]]).is_ok()
    }

    pub(crate) fn is_vetoed(&self, left: u32, right: u32) -> bool {
        self.vetoes.binary_search(&(left, right)).is_ok()
    }

    /// The same made tidy, if it fits the left side's lists and so many places.
    pub(super) fn checked(mut self, lists: &Preferences, places: usize) -> Result<Self> {
        let people = lists.agent_count();
        let entries: usize = (0..people as u32).map(|person| lists.list(person).len()).sum();
        require(
            self.scores.as_ref().is_none_or(|(scores, scale)| scores.len() == entries && *scale < 500),
            "an entry has no score",
        )?;
        require(!self.are_costs || self.scores.is_some(), "the costs are missing")?;
        require([0, entries].contains(&self.ranks.len()), "an entry has no rank")?;
        self.check_periods(lists, entries, places)?;
        let rises = |at: usize| {
            self.ranks[at - 1] <= self.ranks[at]
                || self.entry_periods.get(at - 1) != self.entry_periods.get(at)
        };
        let mut end = 0;
        for own in by_list(lists, &self.ranks) {
            end += own.len();
            require(
                !own.contains(&0) && (end - own.len() + 1..end).all(rises),
                "a list's ranks do not rise from 1",
            )?;
        }
        require([0, people].contains(&self.people_minimums.len()), "a person has no minimum")?;
        require([0, places].contains(&self.minimums.len()), "a place has no minimum")?;
        require(
            self.priority.as_ref().is_none_or(|(_, tiers)| tiers.len() == people),
            "an agent has no priority",
        )?;
        let is_pair = |&(left, right): &(u32, u32)| (left as usize) < people && (right as usize) < places;
        require(self.vetoes.iter().all(is_pair), "a veto names nobody")?;
        let is_known = |&(person, place, period): &(u32, u32, Option<u32>)| {
            is_pair(&(person, place)) && all_below(&period, self.periods.len())
        };
        require(
            self.pins.iter().chain(&self.plan).all(is_known),
            "a pin or the plan names nobody, or no period",
        )?;
        self.tidy();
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

    fn check_periods(&self, lists: &Preferences, entries: usize, places: usize) -> Result<()> {
        let count = self.periods.len();
        require(count <= MOST_PERIODS, "there are too many periods")?;
        require(self.periods.iter().collect::<HashSet<_>>().len() == count, "two periods have one name")?;
        let is_known = |offer: &[u32; 4]| (offer[0] as usize) < places && (offer[1] as usize) < count;
        require(self.offers.iter().all(is_known), "an offer names no place, or no period")?;
        require(self.offers.is_sorted_by(|a, b| a[..2] < b[..2]), "the offers do not rise")?;
        if self.entry_periods.is_empty() {
            return Ok(());
        }
        let is_whole = self.entry_periods.len() == entries && self.ranks.len() == entries;
        require(
            is_whole && all_below(&self.entry_periods, count),
            "an entry has no period, or no rank in it",
        )?;
        // Who last had a list for each period, and which of all the lists last had each place.
        let (mut owners, mut last_list, mut list) = (vec![u32::MAX; count], vec![0; places], 0usize);
        for (person, periods) in (0..).zip(by_list(lists, &self.entry_periods)) {
            for (at, (&place, &period)) in lists.list(person).iter().zip(periods).enumerate() {
                if at == 0 || periods[at - 1] != period {
                    list += 1;
                    require(
                        replace(&mut owners[period as usize], person) != person,
                        "a period's list is in pieces",
                    )?;
                }
                require(
                    replace(&mut last_list[place as usize], list) != list,
                    "a period's list has a place twice",
                )?;
            }
        }
        Ok(())
    }
}

/// Splits a value for each entry of some lists into those of each list, as far as they go.
pub(crate) fn by_list<'a, T>(lists: &Preferences, mut values: &'a [T]) -> impl Iterator<Item = &'a [T]> {
    (0..lists.agent_count() as u32).map_while(move |agent| values.split_off(..lists.list(agent).len()))
}
