//! Two sides, reduced to the pairs that find each other acceptable.

use super::Preferences;
use super::link::{UNLINKED, twins};
use super::supervised::Supervision;
use crate::error::{within_limit, within_memory};
use crate::random::Random;
use crate::{Error, Result};

/// One of a market's two sides.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first side: residents, students, applicants.
    Left,
    /// The second side: hospitals, schools, posts.
    Right,
}

/// A list entry that a [`Market`] leaves out.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropped {
    /// The side of the agent whose list it was in.
    pub side: Side,
    /// That agent.
    pub agent: u32,
    /// The agent listed.
    pub partner: u32,
    /// Whether it repeats an earlier entry. If not, the partner does not list the agent.
    pub is_repeat: bool,
    /// Its rank in the list as written, or 0 for a repeat.
    pub rank: u32,
}

/// How well a matching serves one side. A first choice has rank 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fairness {
    /// The sum, over the pairs, of the rank that this side's agent gives the other.
    pub total_rank: u64,
    /// The worst such rank, or 0 if nobody is matched.
    pub worst_rank: u32,
}

/// Two sides' preferences. A pair is acceptable when each lists the other; such pairs are numbered
/// in the order of the left side's lists.
#[derive(Debug, Clone)]
pub struct Market {
    /// Only acceptable pairs, and no tie flags: tied entries have equal ranks.
    pub(crate) sides: [Preferences; 2],
    /// Each pair's entry in the right side's lists.
    pub(crate) twins: Vec<u32>,
    /// Each entry's rank as written. Empty where that is just its place in the list.
    pub(super) ranks: [Vec<u32>; 2],
    pub(super) supervision: Option<Supervision>,
    dropped: Vec<Dropped>,
}

impl Market {
    /// Drops one-sided listings and repeats, which [`Market::dropped`] then reports.
    ///
    /// # Errors
    /// If a list names an agent that the other side lacks, or a side has over 2^29 entries.
    pub fn new(left: Preferences, right: Preferences) -> Result<Self> {
        for (side, other) in [(&left, &right), (&right, &left)] {
            within_limit(
                "the number of agents or list entries",
                side.partners.len().max(side.agent_count()) as u128,
                1 << 29,
            )?;
            let last = side.partners.iter().fold(0, |most, &partner| partner.max(most));
            if !side.partners.is_empty() && last as usize >= other.agent_count() {
                return Err(Error::Invalid(format!(
                    "a list names agent {last}, but the other side has {}",
                    other.agent_count()
                )));
            }
        }
        within_memory(12 * (left.partners.len() + right.partners.len()) as u128)?;
        let twins = twins(&left, &right);
        let is_plain = left.tied.is_empty()
            && right.tied.is_empty()
            && twins.len() == right.partners.len()
            && !twins.contains(&UNLINKED);
        let market = Self {
            sides: [left, right],
            twins,
            ranks: Default::default(),
            supervision: None,
            dropped: Vec::new(),
        };
        Ok(if is_plain { market } else { market.cleaned() })
    }

    /// The entries that were left out, side by side and list by list.
    pub fn dropped(&self) -> &[Dropped] {
        &self.dropped
    }

    /// The number of agents on one side.
    pub fn agent_count(&self, side: Side) -> usize {
        self.sides[side as usize].agent_count()
    }

    /// The number of acceptable pairs.
    pub fn pair_count(&self) -> usize {
        self.twins.len()
    }

    /// A pair's left and right agents.
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn pair(&self, pair: u32) -> (u32, u32) {
        let left = &self.sides[0];
        (left.starts.partition_point(|&start| start <= pair) as u32 - 1, left.partners[pair as usize])
    }

    /// A left agent's pairs, best first, each with its right agent.
    #[doc(hidden)]
    pub fn pairs_of(&self, left: u32) -> impl Iterator<Item = (u32, u32)> + '_ {
        (self.sides[0].starts[left as usize]..).zip(self.sides[0].list(left).iter().copied())
    }

    /// The number of the pair of these two agents, if it is acceptable.
    pub fn find_pair(&self, left: u32, right: u32) -> Option<u32> {
        self.sides[0].find(left, right)
    }

    /// The rank that one of a pair gives the other, in its list as written. A first choice has
    /// rank 1, tied choices share a rank, and the next choice has the next one.
    ///
    /// # Panics
    /// If there is no such pair.
    pub fn rank(&self, pair: u32, side: Side) -> u32 {
        let twin = self.twins[pair as usize] as usize;
        let (entry, owner) = match side {
            Side::Left => (pair as usize, self.sides[1].partners[twin]),
            Side::Right => (twin, self.sides[0].partners[pair as usize]),
        };
        self.entry_rank(side as usize, owner, entry)
    }

    /// How well some pairs serve one side.
    ///
    /// # Panics
    /// If one is not a pair.
    pub fn fairness(&self, matching: &[u32], side: Side) -> Fairness {
        let ranks = matching.iter().map(|&pair| self.rank(pair, side));
        let (total_rank, worst_rank) =
            ranks.fold((0, 0), |(total, worst), rank| (total + u64::from(rank), rank.max(worst)));
        Fairness { total_rank, worst_rank }
    }

    /// Whether anyone is indifferent between two acceptable partners.
    pub fn has_ties(&self) -> bool {
        let supervisors = self.supervision.iter().map(|own| (&own.lists, &own.ranks));
        self.sides.iter().zip(&self.ranks).chain(supervisors).any(|(side, ranks)| {
            let is_tied = |agent| ranks[side.entries(agent)].windows(2).any(|two| two[0] == two[1]);
            !ranks.is_empty() && (0..side.agent_count() as u32).any(is_tied)
        })
    }

    /// The same market with its ties rewritten in the order of one seeded draw of each side, which
    /// all lists share. Its pairs are numbered anew.
    #[must_use]
    pub fn with_lottery(self, seed: u64) -> Self {
        if !self.has_ties() {
            return self;
        }
        let mut random = Random::new(seed);
        let draws = [1, 0].map(|other| random.permutation(self.sides[other].agent_count()));
        self.with_ties_sorted(|side, _, tie| {
            tie.sort_unstable_by_key(|&partner| draws[side][partner as usize])
        })
    }

    /// The same market with some pairs moved to the front of their ties, whose order is otherwise kept.
    /// If those pairs are a weakly stable matching, they are a stable one of the result, unless there are
    /// supervisors: those can only move a student forward at all their places. Its pairs are numbered anew.
    #[must_use]
    pub fn preferring(self, is_preferred: impl Fn(u32, u32) -> bool) -> Self {
        let mut supervised = foldhash::HashSet::default();
        if let Some(supervision) = &self.supervision {
            let pairs = (0..self.pair_count() as u32).map(|pair| self.pair(pair));
            let preferred = pairs.filter(|&(student, place)| is_preferred(student, place));
            supervised
                .extend(preferred.map(|(student, place)| (student, supervision.of_place[place as usize])));
        }
        let has_supervisors = self.supervision.is_some();
        self.with_ties_sorted(|side, agent, tie| {
            tie.sort_by_key(|&partner| match side {
                0 => !is_preferred(agent, partner),
                _ if has_supervisors => !supervised.contains(&(partner, agent)),
                _ => !is_preferred(partner, agent),
            })
        })
    }

    /// The same market with some pairs of a left and a right agent ruled out. The others keep their ranks,
    /// and are numbered anew.
    #[must_use]
    pub fn without(mut self, is_ruled_out: impl Fn(u32, u32) -> bool) -> Self {
        for side in 0..2 {
            let (lists, mut starts, mut partners, mut ranks) =
                (&self.sides[side], vec![0], Vec::new(), Vec::new());
            for agent in 0..lists.agent_count() as u32 {
                for (entry, &other) in lists.entries(agent).zip(lists.list(agent)) {
                    if !if side == 0 { is_ruled_out(agent, other) } else { is_ruled_out(other, agent) } {
                        partners.push(other);
                        ranks.push(self.entry_rank(side, agent, entry));
                    }
                }
                starts.push(partners.len() as u32);
            }
            (self.sides[side].starts, self.sides[side].partners, self.ranks[side]) =
                (starts, partners, ranks);
        }
        self.twins = twins(&self.sides[0], &self.sides[1]);
        self.follow_supervisors();
        self
    }

    /// `sort` is given a side, one of its agents, and partners that it ranks equally. Supervisors stand in
    /// for their places.
    fn with_ties_sorted(mut self, sort: impl Fn(usize, u32, &mut [u32])) -> Self {
        let ([left, right], [left_ranks, right_ranks]) = (&mut self.sides, &self.ranks);
        let right =
            self.supervision.as_mut().map_or((right, right_ranks), |own| (&mut own.lists, &own.ranks));
        for (index, (side, ranks)) in [(left, left_ranks), right].into_iter().enumerate() {
            for agent in (0..side.agent_count() as u32).filter(|_| !ranks.is_empty()) {
                let mut start = side.entries(agent).start;
                for tie in ranks[side.entries(agent)].chunk_by(u32::eq) {
                    sort(index, agent, &mut side.partners[start..start + tie.len()]);
                    start += tie.len();
                }
            }
        }
        match self.supervision {
            Some(_) => self.follow_supervisors(),
            None => self.twins = twins(&self.sides[0], &self.sides[1]),
        }
        self
    }

    #[inline]
    pub(crate) fn entry_rank(&self, side: usize, owner: u32, entry: usize) -> u32 {
        self.ranks[side]
            .get(entry)
            .copied()
            .unwrap_or_else(|| entry as u32 - self.sides[side].starts[owner as usize] + 1)
    }

    fn cleaned(mut self) -> Self {
        let mut is_kept = [
            self.twins.iter().map(|&twin| twin != UNLINKED).collect(),
            vec![false; self.sides[1].partners.len()],
        ];
        self.twins.retain(|&twin| twin != UNLINKED);
        for &twin in &self.twins {
            is_kept[1][twin as usize] = true;
        }
        let mut kept_before = vec![0];
        kept_before.extend(is_kept[1].iter().map(|&kept| u32::from(kept)));
        crate::groups::accumulate(&mut kept_before);
        for twin in &mut self.twins {
            *twin = kept_before[*twin as usize];
        }
        for side in [Side::Left, Side::Right] {
            self.keep_only(side, &is_kept[side as usize]);
        }
        self
    }

    fn keep_only(&mut self, side: Side, is_kept: &[bool]) {
        let written = self.sides[side as usize].ranks(self.sides[1 - side as usize].agent_count());
        let (lists, ranks) = (&mut self.sides[side as usize], &mut self.ranks[side as usize]);
        let mut starts = vec![0];
        for agent in 0..lists.agent_count() as u32 {
            for entry in lists.entries(agent) {
                let (partner, rank) = (lists.partners[entry], written[entry]);
                if is_kept[entry] {
                    lists.partners[ranks.len()] = partner;
                    ranks.push(rank);
                } else {
                    self.dropped.push(Dropped { side, agent, partner, is_repeat: rank == 0, rank });
                }
            }
            starts.push(ranks.len() as u32);
        }
        lists.partners.truncate(ranks.len());
        (lists.starts, lists.tied) = (starts, Vec::new());
    }
}
