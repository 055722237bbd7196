//! Finding each left entry's *twin*: the entry for the same pair in the right side's lists.
//!
//! Cost: linear in the lists, by grouping the right side's entries by the left agent that they name.

use rayon::prelude::*;

use super::Preferences;
use crate::groups::Groups;

pub(super) const UNLINKED: u32 = u32::MAX;

/// Below this, a share of the entries is not worth a thread.
const LEAST_SHARE: usize = 50_000;

/// For each left entry, the right entry that returns it. Of repeats, only the first is linked.
pub(super) fn twins(left: &Preferences, right: &Preferences) -> Vec<u32> {
    let offers_in = |agents: std::ops::Range<u32>| {
        let entries = right.starts[agents.start as usize]..right.starts[agents.end as usize];
        Groups::new(left.agent_count(), entries.map(|entry| (right.partners[entry as usize], entry)))
    };
    let offers: Vec<Groups<u32>> = shares(right).into_par_iter().map(offers_in).collect();
    let owners = Owners::new(&right.starts);

    let mut twins = vec![0; left.partners.len()];
    let mut rest = twins.as_mut_slice();
    let mut jobs = Vec::new();
    for agents in shares(left) {
        let length = left.starts[agents.end as usize] - left.starts[agents.start as usize];
        jobs.extend(rest.split_off_mut(..length as usize).map(|twins| (agents, twins)));
    }
    jobs.into_par_iter().for_each(|(agents, twins)| {
        let (mut offer_of, mut twins) = (vec![UNLINKED; right.agent_count()], twins.iter_mut());
        let mut senders = Vec::new();
        for agent in agents {
            for &entry in offers.iter().rev().flat_map(|share| share.of(agent).iter().rev()) {
                let sender = owners.of(entry);
                offer_of[sender] = entry;
                senders.push(sender);
            }
            for (&other, twin) in left.list(agent).iter().zip(twins.by_ref()) {
                *twin = std::mem::replace(&mut offer_of[other as usize], UNLINKED);
            }
            senders.drain(..).for_each(|sender| offer_of[sender] = UNLINKED);
        }
    });
    twins
}

/// Whose list an entry is in. Storing that with each offer would double their memory.
struct Owners<'a> {
    starts: &'a [u32],
    /// The owner of the first entry in each run of `1 << shift`, and at the end the number of agents.
    marks: Vec<u32>,
    shift: u32,
}

impl<'a> Owners<'a> {
    fn new(starts: &'a [u32]) -> Self {
        let entry_count = starts[starts.len() - 1];
        // Runs are much shorter than the mean list, so that most lie within one list.
        let shift = (entry_count / starts.len() as u32 / 16).max(4).ilog2();
        let mut owner = 0;
        let mark = |run: u32| {
            owner += starts[owner + 1..].iter().take_while(|&&start| start <= run << shift).count();
            owner as u32
        };
        Self { starts, marks: (0..(entry_count >> shift) + 2).map(mark).collect(), shift }
    }

    #[inline]
    fn of(&self, entry: u32) -> usize {
        let [first, last] = [0, 1].map(|next| self.marks[(entry >> self.shift) as usize + next] as usize);
        first + self.starts[first + 1..=last].partition_point(|&start| start <= entry)
    }
}

/// Runs of agents with about as many entries each, one for each thread.
fn shares(side: &Preferences) -> Vec<std::ops::Range<u32>> {
    let count = (side.partners.len() / LEAST_SHARE).clamp(1, rayon::current_num_threads().min(8));
    let boundary = |share: usize| match share == count {
        true => side.agent_count() as u32,
        false => side.starts.partition_point(|&start| (start as usize) < side.partners.len() * share / count)
            as u32,
    };
    (0..count).map(|share| boundary(share)..boundary(share + 1)).collect()
}
