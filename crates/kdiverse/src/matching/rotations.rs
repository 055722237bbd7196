//! The poset of rotations, found on the market itself, without cloning agents that have many places.
//!
//! An *entry* is a place in an agent's list, and its *twin* is the same pair in the partner's list.
//! A *host* is a right agent. Deferred acceptance gives the matching that is best for the left. From
//! there, a full host points to whoever would accept its worst partner next. A cycle of pointers is a
//! *rotation*: each host on it gives up that partner, the *mover*, for a better one.
//!
//! Invariant: the matching is stable after each rotation, and a host's cutoff only moves towards the
//! front of its list.
//!
//! Cost: linear in the lists' total length. The left's lists are read from the front, and the
//! right's from the back.
//!
//! Source: Gale and Shapley (1962); Gusfield and Irving, *The Stable Marriage Problem* (1989),
//! chapter 3; and section 5.3 of the paper.

use super::{Market, Preferences};
use crate::bits::BitMatrix;
use crate::family::{BOTTOM, Element, Need, Poset};

pub(super) fn poset(market: &Market) -> Poset {
    let mut matching = Matching::new(market);
    for agent in 0..matching.left.agent_count() as u32 {
        matching.propose(agent);
    }
    let mut rotations = Rotations::new(matching);
    for agent in 0..rotations.states.len() as u32 {
        rotations.exhaust(agent);
    }
    rotations.into_poset()
}

struct Matching<'a> {
    left: &'a Preferences,
    right: &'a Preferences,
    twins: &'a [u32],
    /// Each left agent's first pair that it has neither held nor been refused.
    next: Vec<u32>,
    /// A bit for each right entry.
    held: BitMatrix,
    /// A right agent accepts the entries before this. Once it is full, this is its worst partner.
    cutoff: Vec<u32>,
    vacancies: [Vec<u32>; 2],
}

impl<'a> Matching<'a> {
    fn new(market: &'a Market) -> Self {
        let [left, right] = &market.sides;
        let cutoff = (0..right.agent_count())
            .map(|agent| right.starts[agent + usize::from(right.capacities[agent] > 0)])
            .collect();
        let (next, held) =
            (left.starts[..left.agent_count()].to_vec(), BitMatrix::new(1, right.partners.len()));
        Self {
            left,
            right,
            twins: &market.twins,
            next,
            held,
            cutoff,
            vacancies: [left, right].map(|side| side.capacities.clone()),
        }
    }

    /// The first pair of `agent`, from `pair` on, that the right agent would accept.
    #[inline]
    fn first_acceptable(&self, agent: u32, pair: u32) -> Option<u32> {
        (pair..self.left.starts[agent as usize + 1])
            .find(|&pair| self.twins[pair as usize] < self.cutoff[self.left.partners[pair as usize] as usize])
    }

    /// A pair at the end of a list has no host or twin of its own, and gets any.
    #[inline]
    fn look_at(&self, pair: u32) -> Look {
        let fetch = |list: &[u32]| list.get(pair as usize).copied().unwrap_or(0);
        Look { pair, host: fetch(&self.left.partners), twin: fetch(self.twins) }
    }

    /// It means nothing unless the host is full.
    #[inline]
    fn worst_partner(&self, host: usize) -> u32 {
        self.right.partners.get(self.cutoff[host] as usize).copied().unwrap_or(0)
    }

    /// Fills an agent's places, and those of whoever is displaced.
    fn propose(&mut self, first: u32) {
        let mut agent = first;
        loop {
            let wants = self.vacancies[0][agent as usize] > 0;
            match wants.then(|| self.first_acceptable(agent, self.next[agent as usize])).flatten() {
                Some(pair) => {
                    self.next[agent as usize] = pair + 1;
                    self.vacancies[0][agent as usize] -= 1;
                    agent = self.accept(pair).unwrap_or(first);
                }
                None => {
                    if wants {
                        self.next[agent as usize] = self.left.starts[agent as usize + 1];
                    }
                    if std::mem::replace(&mut agent, first) == first {
                        return;
                    }
                }
            }
        }
    }

    /// Returns the left agent who is displaced, if anyone is.
    fn accept(&mut self, pair: u32) -> Option<u32> {
        let host = self.left.partners[pair as usize] as usize;
        self.held.flip(0, self.twins[pair as usize] as usize);
        if self.vacancies[1][host] > 0 {
            self.vacancies[1][host] -= 1;
            if self.vacancies[1][host] == 0 {
                self.tighten(host);
            }
            return None;
        }
        let displaced = self.right.partners[self.cutoff[host] as usize];
        self.held.flip(0, self.cutoff[host] as usize);
        self.tighten(host);
        self.vacancies[0][displaced as usize] += 1;
        Some(displaced)
    }

    /// Moves the cutoff back to the nearest held entry, which exists.
    #[inline]
    fn tighten(&mut self, host: usize) {
        let (words, last) = (self.held.row(0), self.cutoff[host] as usize - 1);
        let (mut index, mut word) = (last / 64, words[last / 64] & crate::bits::low_bits(last % 64 + 1));
        while word == 0 {
            index -= 1;
            word = words[index];
        }
        self.cutoff[host] = index as u32 * 64 + word.ilog2();
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Free,
    OnPath,
    /// Its partners are the same in every later matching.
    Settled,
}

/// A pair with its host and twin. These are fetched as soon as the pair is known, so that the cache misses of
/// a whole rotation overlap.
#[derive(Clone, Copy)]
struct Look {
    pair: u32,
    host: u32,
    twin: u32,
}

struct Rotations<'a> {
    matching: Matching<'a>,
    states: Vec<State>,
    path: Vec<u32>,
    /// How far each left agent has looked; at or past `matching.next`.
    looked: Vec<Look>,
    /// Each full host's worst partner.
    movers: Vec<u32>,
    /// For each pair, one more than the rotation that forms it; 0 if none does.
    formed_by: Vec<u32>,
    /// For each right entry at or past the cutoff, the rotation that moved the cutoff past it.
    barred_by: Vec<u32>,
    /// The last rotation that each left and each right agent took part in.
    latest: [Vec<u32>; 2],
    /// For each rotation, the last one that has been recorded as needing it.
    needed_by: Vec<u32>,
    order: Vec<Need>,
    pairs_formed: usize,
}

impl<'a> Rotations<'a> {
    fn new(matching: Matching<'a>) -> Self {
        let Matching { left, right, twins, .. } = matching;
        let mut formed_by = vec![0; twins.len()];
        for (&start, &next) in left.starts.iter().zip(&matching.next) {
            let held =
                (start as usize..next as usize).filter(|&pair| matching.held.get(0, twins[pair] as usize));
            for pair in held {
                formed_by[pair] = BOTTOM + 1;
            }
        }
        let is_full = |agent: usize| matching.vacancies[1][agent] == 0 && right.capacities[agent] > 0;
        Self {
            states: (0..right.agent_count())
                .map(|agent| if is_full(agent) { State::Free } else { State::Settled })
                .collect(),
            path: Vec::new(),
            looked: matching.next.iter().map(|&pair| matching.look_at(pair)).collect(),
            movers: (0..right.agent_count()).map(|host| matching.worst_partner(host)).collect(),
            formed_by,
            barred_by: vec![BOTTOM; twins.len()],
            latest: [left, right].map(|side| vec![BOTTOM; side.agent_count()]),
            needed_by: vec![BOTTOM],
            order: Vec::new(),
            pairs_formed: matching.held.row(0).iter().map(|word| word.count_ones() as usize).sum(),
            matching,
        }
    }

    /// The host that would accept a mover next.
    #[inline]
    fn next_host(&mut self, mover: u32) -> Option<u32> {
        let (look, end) = (&mut self.looked[mover as usize], self.matching.left.starts[mover as usize + 1]);
        if look.pair < end && look.twin >= self.matching.cutoff[look.host as usize] {
            *look =
                self.matching.look_at(self.matching.first_acceptable(mover, look.pair + 1).unwrap_or(end));
        }
        (look.pair < end).then_some(look.host)
    }

    /// Follows pointers from a right agent, and eliminates each cycle met, until it is settled.
    fn exhaust(&mut self, start: u32) {
        while self.states[start as usize] != State::Settled {
            let next = match self.path.last() {
                None => Some(start),
                Some(&host) => self.next_host(self.movers[host as usize]),
            };
            match next.map(|host| (host, self.states[host as usize])) {
                Some((host, State::Free)) => {
                    self.states[host as usize] = State::OnPath;
                    self.path.push(host);
                }
                Some((host, State::OnPath)) => {
                    self.eliminate(self.path.iter().rposition(|&other| other == host).unwrap_or(0))
                }
                _ => {
                    for host in self.path.drain(..) {
                        self.states[host as usize] = State::Settled;
                    }
                }
            }
        }
    }

    /// Applies the rotation that the path holds from `start` on.
    fn eliminate(&mut self, start: usize) {
        let rotation = self.needed_by.len() as u32;
        self.needed_by.push(rotation);
        self.pairs_formed += self.path.len() - start;
        let Matching { left, right, twins, .. } = self.matching;
        for place in start..self.path.len() {
            let host = self.path[place] as usize;
            let mover = self.movers[host] as usize;
            // With one place, the pair that ends here already ties this rotation to the last.
            for (side, agent, capacity) in
                [(0, mover, left.capacities[mover]), (1, host, right.capacities[host])]
            {
                if capacity > 1 {
                    let previous = std::mem::replace(&mut self.latest[side][agent], rotation);
                    self.record_need(previous, rotation);
                }
            }
            // The mover passes these over only because they have found someone better.
            let Look { pair, twin, .. } = self.looked[mover];
            for skipped in self.matching.next[mover]..pair {
                self.record_need(self.barred_by[twins[skipped as usize] as usize], rotation);
            }
            (self.matching.next[mover], self.looked[mover]) = (pair + 1, self.matching.look_at(pair + 1));
            self.formed_by[pair as usize] = rotation + 1;
            self.matching.held.flip(0, twin as usize);
        }
        for host in self.path.drain(start..) {
            let worst = self.matching.cutoff[host as usize] as usize;
            self.matching.held.flip(0, worst);
            self.matching.tighten(host as usize);
            self.barred_by[self.matching.cutoff[host as usize] as usize + 1..=worst].fill(rotation);
            self.movers[host as usize] = self.matching.worst_partner(host as usize);
            self.states[host as usize] = State::Free;
        }
    }

    #[inline]
    fn record_need(&mut self, low: u32, high: u32) {
        if low != BOTTOM && std::mem::replace(&mut self.needed_by[low as usize], high) != high {
            self.order.push([low, high]);
        }
    }

    fn into_poset(self) -> Poset {
        let (top, matching) = (self.needed_by.len() as u32, &self.matching);
        let reached = matching.left.starts.iter().zip(&matching.next).flat_map(|(&start, &next)| start..next);
        let element = |id: u32| {
            let (enters, twin) =
                (self.formed_by[id as usize].checked_sub(1)?, matching.twins[id as usize] as usize);
            Some(Element {
                id,
                enters,
                leaves: if matching.held.get(0, twin) { top } else { self.barred_by[twin] },
            })
        };
        let mut elements = Vec::with_capacity(self.pairs_formed);
        reached.filter_map(element).for_each(|element| elements.push(element));
        Poset::from_sorted(top as usize + 1, self.order, elements)
    }
}
