//! What the input says of the agents, and the market that is solved does not.

use kdiverse::{Preferences, Side};

use super::market::is_supervised;
use crate::problems::pairs::capacities;
use crate::problems::unlisted::last_ranks;
use crate::{NamedMarket, Result};

#[derive(Debug, Clone)]
pub(super) struct Written {
    pub vetoes: Vec<(u32, u32)>,
    /// For each side, the agents and partners on its lists that a veto rules out, rising.
    pub vetoed: [Vec<(u32, u32)>; 2],
    /// The left side's lists, if vetoes take from them or unlisted places are added.
    pub lists: Option<Preferences>,
    /// Each agent's last rank before the tie of the unlisted. `None` for a side that has no such tie.
    last_ranks: [Option<Vec<u32>>; 2],
    pub takes: Vec<u32>,
    pub do_supervisors_rank: bool,
    /// Whether one order stands in for the right side's lists.
    pub has_priority: bool,
}

impl Written {
    pub fn new(NamedMarket { left, right, terms, .. }: &NamedMarket) -> Result<Self> {
        let (people, has_priority) = (left.agent_count(), terms.priority.is_some());
        let theirs = match terms.groups.as_ref().filter(|_| is_supervised(terms)) {
            _ if has_priority || !terms.unlisted_last => None,
            None => Some(last_ranks(right, people)),
            Some(groups) => {
                let lasts = last_ranks(&groups.clone().assembled(people)?.0, people);
                Some(terms.group_of.iter().map(|own| own.map_or(0, |own| lasts[own as usize])).collect())
            }
        };
        let own = vetoed(left, |person, place| terms.is_vetoed(person, place), &terms.vetoes);
        let mut turned = match has_priority {
            true => own.iter().map(|&(person, place)| (place, person)).collect(),
            false => vetoed(right, |place, person| terms.is_vetoed(person, place), &terms.vetoes),
        };
        turned.sort_unstable();
        Ok(Self {
            vetoes: terms.vetoes.clone(),
            vetoed: [own, turned],
            lists: (terms.unlisted_last || !terms.vetoes.is_empty()).then(|| left.clone()),
            last_ranks: [terms.unlisted_last.then(|| last_ranks(left, right.agent_count())), theirs],
            takes: capacities(left),
            do_supervisors_rank: terms.groups_rank,
            has_priority,
        })
    }

    /// Whether a side's lists end with a tie of whoever they lack.
    pub fn has_unlisted(&self, side: Side) -> bool {
        self.last_ranks[side as usize].is_some()
    }

    /// Whether a rank that an agent gives is that of this tie.
    pub fn is_unlisted(&self, side: Side, agent: u32, rank: u32) -> bool {
        self.last_ranks[side as usize].as_ref().is_some_and(|lasts| rank > lasts[agent as usize])
    }
}

fn vetoed(
    lists: &Preferences,
    is_vetoed: impl Fn(u32, u32) -> bool,
    vetoes: &[(u32, u32)],
) -> Vec<(u32, u32)> {
    let agents = 0..if vetoes.is_empty() { 0 } else { lists.agent_count() as u32 };
    let entries = agents.flat_map(|agent| lists.list(agent).iter().map(move |&other| (agent, other)));
    let mut found: Vec<_> = entries.filter(|&(agent, other)| is_vetoed(agent, other)).collect();
    found.sort_unstable();
    found.dedup();
    found
}
