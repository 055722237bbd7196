//! The balanced cuts that have been found, and the k of them that differ enough and whose dearest is cheapest.
//!
//! Such k are a clique in the graph of the pairs that differ enough. Cliques are sought among ever cheaper cuts.
//!
//! Invariant: any two of the chosen differ enough. They only ever grow in number or get cheaper.
//!
//! Cost: a new cut is compared with every other. Seeking a clique is exponential in k, so its steps are counted.

use foldhash::HashMap;

use super::stretches::{Stretch, differ_enough, shared_and_used};
use crate::bits::BitMatrix;
use crate::budget::{Budget, times};
use crate::cut::within::kernel::Cut;
use crate::pool::{Outcome, clique};

/// The most cuts that are kept.
const MOST_KEPT: usize = 2048;
/// The likeness that counts as much as the whole capacity of the dearest.
const PRICE: f64 = 2000.0;

pub(super) struct Candidate {
    pub cut: Cut,
    pub stretches: Vec<Stretch>,
    /// The nodes that the sources still reach.
    pub near: usize,
}

impl Candidate {
    /// In thousandths: the share of their stretches that two cuts have in common, and how close their sides are in size.
    fn likeness(&self, other: &Self, least_side: usize) -> u64 {
        let (shared, used) = shared_and_used(&self.stretches, &other.stretches);
        let (scale, apart) = (least_side as u64 + 1, self.near.abs_diff(other.near) as u64);
        1000 * shared as u64 / used.max(1) as u64 + 2000 * scale / (scale + 2 * apart)
    }
}

/// What has been proved about the cuts that are kept.
#[derive(Clone, Copy)]
pub(super) struct Proved {
    /// No more of them differ enough.
    pub is_most: bool,
    /// No other choice of as many has a cheaper dearest.
    pub is_cheapest: bool,
}

pub(super) struct Choice {
    k: usize,
    /// Only the cheapest of those that use the same stretches.
    pub kept: Vec<Candidate>,
    places: HashMap<Vec<Stretch>, usize>,
    differ: BitMatrix,
    /// Places among the kept, cheapest first.
    pub chosen: Vec<usize>,
    /// The least excess of any cut for which there was no room.
    pub least_dropped: u128,
}

impl Choice {
    pub fn new(k: usize) -> Self {
        let differ = BitMatrix::new(MOST_KEPT, MOST_KEPT);
        Self {
            k,
            kept: Vec::new(),
            places: HashMap::default(),
            differ,
            chosen: Vec::new(),
            least_dropped: u128::MAX,
        }
    }

    pub fn is_short(&self) -> bool {
        self.chosen.len() < self.k
    }

    pub fn excess(&self, place: usize) -> u128 {
        self.kept[place].cut.excess
    }

    /// The excess of the dearest of the chosen.
    pub fn dearest(&self) -> u128 {
        self.chosen.last().map_or(0, |&place| self.excess(place))
    }

    /// The greatest excess at which a cut could still be chosen.
    pub fn ceiling(&self) -> u128 {
        if self.is_short() { u128::MAX } else { self.dearest() }
    }

    /// Whether a cut could be chosen, and none as cheap uses the same stretches.
    pub fn wants(&self, excess: u128, stretches: &[Stretch]) -> bool {
        let is_cheaper = |&place: &usize| excess < self.excess(place);
        excess <= self.ceiling() && self.places.get(stretches).is_none_or(is_cheaper)
    }

    /// Keeps a balanced cut, and chooses it if it differs enough from all the chosen, or from all but a dearer one.
    pub fn add(&mut self, own: Candidate, budget: &mut Budget) {
        if !self.wants(own.cut.excess, &own.stretches) {
            return;
        }
        let (excess, place) = (own.cut.excess, self.keep(own, budget));
        let rivals: Vec<usize> =
            self.chosen.iter().copied().filter(|&other| !self.differ.get(place, other)).collect();
        if rivals.len() <= 1 && rivals.iter().all(|&rival| excess <= self.excess(rival)) {
            let others = self.chosen.iter().copied().filter(|other| !rivals.contains(other));
            self.choose(others.chain([place]).collect());
        }
    }

    fn choose(&mut self, mut places: Vec<usize>) {
        places.sort_by_key(|&place| (self.excess(place), &self.kept[place].cut.elements));
        places.truncate(self.k);
        self.chosen = places;
    }

    /// Its place: that of a cut with the same stretches, a new one, or else that of the dearest that is not chosen.
    fn keep(&mut self, own: Candidate, budget: &mut Budget) -> usize {
        let dearest_spare = || {
            let spare = (0..MOST_KEPT).filter(|place| !self.chosen.contains(place));
            spare.max_by_key(|&place| self.excess(place)).unwrap_or_default()
        };
        let place = match self.places.get(&own.stretches) {
            Some(&place) => place,
            None if self.kept.len() < MOST_KEPT => self.kept.len(),
            None => dearest_spare(),
        };
        for (other, kept) in self.kept.iter().enumerate().filter(|&(other, _)| other != place) {
            budget.spend(own.stretches.len() + kept.stretches.len());
            if self.differ.get(place, other) != differ_enough(&own.stretches, &kept.stretches) {
                self.differ.flip(place, other);
                self.differ.flip(other, place);
            }
        }
        self.places.insert(own.stretches.clone(), place);
        if place == self.kept.len() {
            self.kept.push(own);
        } else if let old = std::mem::replace(&mut self.kept[place], own)
            && old.stretches != self.kept[place].stretches
        {
            self.places.remove(&old.stretches);
            self.least_dropped = self.least_dropped.min(old.cut.excess);
        }
        place
    }

    /// Chooses more of the kept if there are too few, and then cheaper ones.
    pub fn improve(&mut self, budget: &mut Budget) -> Proved {
        let mut outcome = Outcome::Refuted;
        while self.is_short() {
            outcome = self.seek(self.chosen.len() + 1, u128::MAX, budget);
            let Outcome::Found(places) = &mut outcome else { break };
            self.choose(std::mem::take(places));
        }
        let is_most = matches!(outcome, Outcome::Refuted);
        loop {
            match self.seek(self.chosen.len().max(1), self.dearest(), budget) {
                Outcome::Found(places) => self.choose(places),
                outcome => return Proved { is_most, is_cheapest: matches!(outcome, Outcome::Refuted) },
            }
        }
    }

    fn seek(&self, count: usize, below: u128, budget: &mut Budget) -> Outcome {
        let mut cheaper = BitMatrix::new(1, MOST_KEPT);
        (0..self.kept.len())
            .filter(|&place| self.excess(place) < below)
            .for_each(|place| cheaper.flip(0, place));
        clique(&self.differ, cheaper, count, budget)
    }

    /// Swaps in a cheaper first cut, and for the others cuts that lie further apart or cost less. The dearest gets no
    /// dearer. `base` is the capacity of a cut without excess.
    pub fn spread(&mut self, base: u128, least_side: usize, budget: &mut Budget) {
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) && !budget.is_spent() {
            for turn in 0..self.chosen.len() {
                let mut others = self.chosen.clone();
                let (own, ceiling) = (others.remove(turn), self.dearest());
                let fits = |&place: &usize| {
                    self.excess(place) <= ceiling && others.iter().all(|&other| self.differ.get(place, other))
                };
                let score = |&place: &usize| {
                    let (kept, excess) = (&self.kept[place], self.excess(place));
                    budget.spend(times(others.len(), kept.stretches.len()));
                    let price = (PRICE * excess as f64 / (base + ceiling).max(1) as f64) as u64;
                    let flaw = |&other: &usize| price + kept.likeness(&self.kept[other], least_side);
                    (
                        if turn == 0 { excess } else { 0 },
                        others.iter().map(flaw).sum::<u64>(),
                        excess,
                        place != own,
                    )
                };
                let best = (0..self.kept.len()).filter(fits).min_by_key(score).unwrap_or(own);
                is_settled &= best == own;
                others.push(best);
                self.choose(others);
            }
            budget.spend(times(self.chosen.len().pow(2), self.kept.len()));
        }
    }
}
