//! People who rank places, and the places' limits.

use crate::circulation::{Layers, Load};
use crate::error::within_limit;
use crate::{Error, Preferences, Result};

/// Scores are refused past this size, so that no total or price can overflow.
const GREATEST_SCORE: u128 = 1 << 96;

/// An allocation round in which only the people have preferences. Each place that a person lists makes
/// a pair; pairs are numbered in the order of the lists, once repeats are dropped.
#[derive(Debug, Clone)]
pub struct Round {
    /// Without repeats or tie flags.
    pub(super) people: Preferences,
    owners: Vec<u32>,
    ranks: Vec<u32>,
    /// For each pair; empty if the total is of ranks.
    scores: Vec<i128>,
    /// Each pair's entry in the lists as they were given; empty if none was dropped.
    entries: Vec<u32>,
    entry_count: usize,
    pub(super) capacities: Vec<u32>,
    pub(super) minimums: Vec<u32>,
    /// For each place; empty if there are no groups.
    pub(super) group_of: Vec<Option<u32>>,
    pub(super) group_capacities: Vec<u32>,
}

impl Round {
    /// From the people's lists and capacities, and each place's capacity.
    ///
    /// # Errors
    /// If a list names a place that has no capacity, or there are over 2^29 entries, people or places.
    pub fn new(people: Preferences, capacities: Vec<u32>) -> Result<Self> {
        let size = people.partners.len().max(people.agent_count()).max(capacities.len());
        within_limit("the number of people, places or list entries", size as u128, 1 << 29)?;
        if let Some(place) = people.partners.iter().find(|&&place| place as usize >= capacities.len()) {
            return Err(Error::Invalid(format!(
                "a list names place {place}, but there are {}",
                capacities.len()
            )));
        }
        let (ranks, entry_count) = (people.ranks(capacities.len()), people.partners.len());
        let owners =
            (0..people.agent_count() as u32).flat_map(|person| people.entries(person).map(move |_| person));
        let round = Self {
            owners: owners.collect(),
            people: Preferences { tied: Vec::new(), ..people },
            ranks,
            scores: Vec::new(),
            entries: Vec::new(),
            entry_count,
            minimums: vec![0; capacities.len()],
            capacities,
            group_of: Vec::new(),
            group_capacities: Vec::new(),
        };
        let is_first: Vec<bool> = round.ranks.iter().map(|&rank| rank > 0).collect();
        Ok(round.keeping(&is_first))
    }

    /// Says how many people each place must get.
    ///
    /// # Errors
    /// Unless there is one minimum for each place.
    pub fn with_minimums(self, minimums: Vec<u32>) -> Result<Self> {
        require(minimums.len() == self.capacities.len(), "there must be one minimum for each place")?;
        Ok(Self { minimums, ..self })
    }

    /// Puts places in groups, such as a supervisor's projects, and limits each group's total.
    ///
    /// # Errors
    /// Unless `group_of` has an entry for each place, and each group named has a capacity.
    pub fn with_groups(self, group_of: Vec<Option<u32>>, capacities: Vec<u32>) -> Result<Self> {
        require(group_of.len() == self.capacities.len(), "there must be one entry of groups for each place")?;
        let are_known = group_of.iter().flatten().all(|&group| (group as usize) < capacities.len());
        require(are_known && capacities.len() <= 1 << 29, "there must be one capacity for each group")?;
        Ok(Self { group_of, group_capacities: capacities, ..self })
    }

    /// Gives a score to every entry of the lists as they were given. The best total is then the greatest
    /// total score, in place of the least total rank.
    ///
    /// # Errors
    /// Unless there is one score for each entry, of a size below 2^96.
    pub fn with_scores(self, scores: Vec<i128>) -> Result<Self> {
        require(scores.len() == self.entry_count, "there must be one score for each list entry")?;
        let greatest = scores.iter().map(|score| score.unsigned_abs()).max().unwrap_or(0);
        within_limit("the size of a score or cost", greatest, GREATEST_SCORE - 1)?;
        Ok(Self { scores: self.by_pair(scores), ..self })
    }

    /// Gives a rank to every entry of the lists as they were given, in place of the number of its tier.
    /// Ranks may then skip numbers, as where 1 is followed by 3.
    ///
    /// # Errors
    /// Unless there is one rank for each entry, and none is zero.
    pub fn with_ranks(self, ranks: Vec<u32>) -> Result<Self> {
        let are_whole = ranks.len() == self.entry_count && !ranks.contains(&0);
        require(are_whole, "there must be one rank from 1 for each list entry")?;
        Ok(Self { ranks: self.by_pair(ranks), ..self })
    }

    /// Of a value for each entry, those of the entries that are still pairs.
    fn by_pair<T: Copy>(&self, values: Vec<T>) -> Vec<T> {
        match self.pair_count() == self.entry_count {
            true => values,
            false => self.entries.iter().map(|&entry| values[entry as usize]).collect(),
        }
    }

    /// Rules some pairs of a person and a place out. The others keep their ranks, and are numbered anew.
    #[must_use]
    pub fn without(self, is_ruled_out: impl Fn(u32, u32) -> bool) -> Self {
        let pairs = self.owners.iter().zip(&self.people.partners);
        let is_kept: Vec<bool> = pairs.map(|(&person, &place)| !is_ruled_out(person, place)).collect();
        self.keeping(&is_kept)
    }

    fn keeping(mut self, is_kept: &[bool]) -> Self {
        fn keep<T>(values: &mut Vec<T>, is_kept: &[bool]) {
            let mut is_kept = is_kept.iter();
            values.retain(|_| is_kept.next() == Some(&true));
        }
        if !is_kept.contains(&false) {
            return self;
        } else if self.pair_count() == self.entry_count {
            self.entries = (0..self.entry_count as u32).collect();
        }
        for values in [&mut self.people.partners, &mut self.owners, &mut self.ranks, &mut self.entries] {
            keep(values, is_kept);
        }
        keep(&mut self.scores, is_kept);
        for (person, start) in (0..).zip(&mut self.people.starts) {
            *start = self.owners.partition_point(|&owner| owner < person) as u32;
        }
        self
    }

    /// The number of pairs.
    pub fn pair_count(&self) -> usize {
        self.owners.len()
    }

    /// A pair's person and place.
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn pair(&self, pair: u32) -> (u32, u32) {
        (self.owners[pair as usize], self.people.partners[pair as usize])
    }

    /// The number of the pair of this person and place, if there is one.
    pub fn find_pair(&self, person: u32, place: u32) -> Option<u32> {
        self.people.find(person, place)
    }

    /// The rank that the person gives the place. A first choice has rank 1, tied choices share a rank,
    /// and the next choice has the next one, unless the round was given [other ranks](Round::with_ranks).
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn rank(&self, pair: u32) -> u32 {
        self.ranks[pair as usize]
    }

    /// The pair's score, if the round has scores.
    pub fn score(&self, pair: u32) -> Option<i128> {
        self.scores.get(pair as usize).copied()
    }

    /// What a pair adds to the total that is to be least.
    #[inline]
    pub(super) fn cost(&self, pair: u32) -> i128 {
        self.score(pair).map_or(self.rank(pair).into(), |score| -score)
    }

    pub(super) fn group(&self, place: u32) -> Option<u32> {
        self.group_of.get(place as usize).copied().flatten()
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = (u32, [u32; 2])> + Clone + '_ {
        (0..self.pair_count() as u32).map(|pair| (pair, self.pair(pair).into()))
    }

    pub(super) fn layers(&self) -> Layers<'_> {
        let loads = self.minimums.iter().zip(&self.capacities);
        Layers {
            left: self.people.capacities.iter().copied().map(Load::up_to).collect(),
            right: loads.map(|(&least, &most)| Load { least, most }).collect(),
            group_of: &self.group_of,
            groups: self.group_capacities.iter().copied().map(Load::up_to).collect(),
            least_size: 0,
        }
    }
}

fn require(holds: bool, rule: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Invalid(rule.into())) }
}
