//! Whether sets of pairs respect the capacities and leave no blocking pair, 64 sets at a time.

use std::sync::Arc;

use super::Check;
use crate::error::ensure;
use crate::groups::Groups;
use crate::solutions::Batch;
use crate::{Market, Result};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stability {
    /// Of two tied partners, the one written first is preferred.
    AsWritten,
    /// A pair blocks only if both strictly prefer each other.
    Weak,
}

pub(crate) struct MatchingCheck {
    market: Arc<Market>,
    stability: Stability,
}

/// A partner's rank, and some matchings.
type Held = (u32, u64);

impl MatchingCheck {
    pub fn new(market: Arc<Market>, stability: Stability) -> Self {
        Self { market, stability }
    }

    /// Only comparable within one agent's list.
    #[inline]
    fn rank(&self, side: usize, agent: u32, entry: u32) -> u32 {
        match self.stability {
            Stability::AsWritten => entry,
            Stability::Weak => self.market.entry_rank(side, agent, entry as usize),
        }
    }

    /// Rewrites an agent's partners, best first, so that each says in which matchings the agent
    /// would take anyone better than that rank. Returns the matchings in which it would take anyone.
    fn wishes(held: &mut [Held], capacity: u32, everyone: u64) -> Result<u64> {
        let (fewer, more) = compare_counts(held.iter().map(|partner| partner.1), capacity);
        ensure(more == 0, "an agent has more partners than places")?;
        let mut wanting = fewer & everyone;
        for partner in held.iter_mut().rev() {
            wanting |= partner.1;
            partner.1 = wanting;
        }
        Ok(fewer & everyone)
    }
}

/// The matchings in which an agent with these wishes would take a partner of this rank.
#[inline]
fn wanting(wishes: &[Held], vacant: u64, rank: u32) -> u64 {
    if wishes.last().is_none_or(|worst| worst.0 <= rank) {
        return vacant;
    }
    wishes[wishes.partition_point(|partner| partner.0 <= rank)].1
}

impl Check for MatchingCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        let ([left, right], twins) = (&self.market.sides, &self.market.twins);
        ensure(batch.elements.iter().all(|&pair| (pair as usize) < twins.len()), "a pair is not acceptable")?;
        let by_host = batch.entries().map(|(pair, users)| {
            let host = left.partners[pair as usize];
            (host, (self.rank(1, host, twins[pair as usize]), users))
        });
        let mut hosts = Groups::new(right.agent_count(), by_host);
        let vacant_in = |host: u32| {
            hosts.of_mut(host).sort_unstable_by_key(|partner| partner.0);
            Self::wishes(hosts.of_mut(host), right.capacity(host), batch.everyone())
        };
        let host_vacancies: Vec<u64> =
            (0..right.agent_count() as u32).map(vacant_in).collect::<Result<_>>()?;

        let (mut rest, mut own, mut first) = (batch.entries().peekable(), Vec::new(), 0);
        for agent in 0..left.agent_count() as u32 {
            let list = left.starts[agent as usize]..left.starts[agent as usize + 1];
            let count = batch.elements[first..].iter().take_while(|&&pair| pair < list.end).count();
            own.clear();
            own.extend(
                (first..first + count)
                    .map(|index| (self.rank(0, agent, batch.elements[index]), batch.users[index])),
            );
            first += count;
            let vacant = Self::wishes(&mut own, left.capacity(agent), batch.everyone())?;
            let mut worse = own.as_slice();
            for pair in list {
                let rank = self.rank(0, agent, pair);
                while worse.first().is_some_and(|partner| partner.0 <= rank) {
                    worse = &worse[1..];
                }
                let together = rest.next_if(|entry| entry.0 == pair).map_or(0, |entry| entry.1);
                let keen = worse.first().map_or(vacant, |partner| partner.1);
                if keen == 0 {
                    while rest.next_if(|entry| entry.0 < left.starts[agent as usize + 1]).is_some() {}
                    break;
                }
                let host = left.partners[pair as usize];
                let willing = wanting(
                    hosts.of(host),
                    host_vacancies[host as usize],
                    self.rank(1, host, twins[pair as usize]),
                );
                ensure(keen & willing & !together == 0, "a matching has a blocking pair")?;
            }
        }
        Ok(())
    }
}

/// The bit positions that are set in fewer than `limit` of the words, and in more.
fn compare_counts(words: impl ExactSizeIterator<Item = u64>, limit: u32) -> (u64, u64) {
    // Plane `i` holds bit `i` of all 64 counts.
    let mut planes = [0u64; 32];
    let used = (words.len() as u32).max(limit).checked_ilog2().map_or(0, |highest| highest as usize + 1);
    for mut carry in words {
        for plane in &mut planes {
            (*plane, carry) = (*plane ^ carry, *plane & carry);
            if carry == 0 {
                break;
            }
        }
    }
    let (mut fewer, mut more) = (0, 0);
    for (bit, &plane) in planes[..used].iter().enumerate().rev() {
        let undecided = !(fewer | more);
        if limit >> bit & 1 == 1 { fewer |= undecided & !plane } else { more |= undecided & plane }
    }
    (fewer, more)
}
