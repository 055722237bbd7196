//! The k solutions whose closest two are furthest apart, where there are few enough to list.
//!
//! k solutions are all more than some distance apart exactly when they are a clique in the graph of
//! the pairs that are. Cliques are sought at ever greater distances, until there is none.
//!
//! Invariant: a colouring of the candidates bounds the clique that they can still add.
//!
//! Cost: exponential in k at worst, so steps are counted. What was refuted by then is the bound.
//!
//! Source: the colouring is Tomita and Seki's (2003), on rows of bits.

use crate::Options;
use crate::bits::{BitMatrix, all_ones};
use crate::budget::{Budget, Steps};
use crate::family::{Pick, Space};
use crate::objective::Objective;

const LISTING_STEPS: Steps = 20_000_000;
/// The most solutions that are searched whole.
pub(crate) const MOST_SPACED: usize = 2048;
const STEPS: Steps = 60_000_000;

pub(crate) enum Outcome {
    Found(Vec<usize>),
    Refuted,
    OutOfWork,
}

/// Solutions, and the distance between their closest two.
pub(crate) struct Spaced {
    pub picks: Vec<Pick>,
    pub least: u128,
}

impl Spaced {
    pub fn new<S: Space>(picks: Vec<Pick>, objective: &Objective<S>) -> Self {
        Self { least: objective.least_distance(&picks), picks }
    }

    /// Gives way to others only if their closest two are further apart.
    pub fn consider<S: Space>(&mut self, picks: Vec<Pick>, objective: &Objective<S>) {
        let other = Self::new(picks, objective);
        if other.least > self.least {
            *self = other;
        }
    }

    /// Improves them if the space is small, and returns `bound` or a lower one.
    pub fn search_whole<S: Space>(
        &mut self,
        objective: &Objective<S>,
        mut bound: u128,
        options: &Options,
    ) -> u128 {
        let (space, k) = (&objective.space, self.picks.len());
        let most = options.budget(LISTING_STEPS).affords(space.size() as Steps).min(MOST_SPACED).max(k);
        if self.least == bound || space.least_count() > most {
            return bound;
        }
        let all: Vec<Pick> =
            space.clone().walk().take_while(|_| options.monitor.check().is_ok()).take(most + 1).collect();
        if all.len() > most {
            return bound;
        } else if all.len() < k {
            return 0;
        }
        let distances = objective.distances(&all);
        let mut budget = options.budget(STEPS);
        // Most work goes to the distances just above the self. If it runs out, the rest lowers the bound.
        let mut undecided = None;
        loop {
            let low = undecided.unwrap_or(0).max(self.least);
            if low >= bound || budget.is_spent() {
                return bound;
            }
            let beyond = if undecided.is_some() { low.midpoint(bound) } else { low };
            budget.spend(all.len() * all.len());
            let mut allowed = budget.share(2);
            match further_apart(&distances, beyond, k, &mut allowed) {
                Outcome::Found(places) => {
                    self.consider(places.into_iter().map(|at| all[at].clone()).collect(), objective)
                }
                Outcome::Refuted => {
                    bound =
                        distances.iter().flatten().copied().filter(|&own| own <= beyond).fold(0, u128::max)
                }
                Outcome::OutOfWork => undecided = Some(beyond + 1),
            }
            budget.reclaim(allowed);
        }
    }
}

/// The candidates that can join the clique so far, and those of them that are still to be tried.
struct Level {
    candidates: Vec<u64>,
    untried: Vec<usize>,
}

/// k solutions that are all further apart than `beyond`. Row `a` has the distances to those before it.
fn further_apart(distances: &[Vec<u128>], beyond: u128, k: usize, budget: &mut Budget) -> Outcome {
    let count = distances.len();
    let mut joined = BitMatrix::new(count, count);
    for (a, row) in distances.iter().enumerate() {
        for b in (0..a).filter(|&b| row[b] > beyond) {
            joined.flip(a, b);
            joined.flip(b, a);
        }
    }
    let mut all = BitMatrix::new(1, count);
    all.fill(0, 0..count);
    clique(&joined, all, k, budget)
}

/// k solutions that are all joined to each other, from those in the one row of `among`.
pub(crate) fn clique(joined: &BitMatrix, among: BitMatrix, k: usize, budget: &mut Budget) -> Outcome {
    let candidates = undominated(joined, among, budget);
    let (mut levels, mut chosen) = (vec![coloured(candidates, k, joined, budget)], Vec::new());
    while let Some(level) = levels.last_mut() {
        if budget.is_spent() {
            return Outcome::OutOfWork;
        }
        let Some(next) = level.untried.pop() else {
            levels.pop();
            chosen.pop();
            continue;
        };
        chosen.push(next);
        if chosen.len() == k {
            return Outcome::Found(chosen);
        }
        level.candidates[next / 64] ^= 1 << (next % 64);
        let candidates = level.candidates.iter().zip(joined.row(next)).map(|(a, b)| a & b).collect();
        levels.push(coloured(candidates, k - chosen.len(), joined, budget));
    }
    Outcome::Refuted
}

/// Leaves out each solution whose place in any clique another could take.
fn undominated(joined: &BitMatrix, mut kept: BitMatrix, budget: &mut Budget) -> Vec<u64> {
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) && !budget.is_spent() {
        for own in 0..64 * kept.row(0).len() {
            if kept.get(0, own) && is_dominated(own, kept.row(0), joined, budget) {
                kept.flip(0, own);
                is_settled = false;
            }
        }
    }
    kept.row(0).to_vec()
}

/// Whether another of the `kept` is joined to all those that this one is.
fn is_dominated(own: usize, kept: &[u64], joined: &BitMatrix, budget: &mut Budget) -> bool {
    let mut rivals = kept.to_vec();
    rivals[own / 64] ^= 1 << (own % 64);
    let mut neighbours = all_ones(joined.row(own).iter().zip(kept).map(|(a, b)| a & b));
    while rivals.iter().any(|&word| word != 0) {
        let Some(neighbour) = neighbours.next() else { return true };
        budget.spend(1 + rivals.len());
        for (rivals, joined) in rivals.iter_mut().zip(joined.row(neighbour)) {
            *rivals &= joined;
        }
    }
    false
}

/// A clique has one of each colour at most, so it needs a candidate past the first `needed - 1` colours.
fn coloured(candidates: Vec<u64>, needed: usize, joined: &BitMatrix, budget: &mut Budget) -> Level {
    let (mut uncoloured, mut open) = (candidates.clone(), candidates.clone());
    for _ in 1..needed {
        open.copy_from_slice(&uncoloured);
        for word in 0..open.len() {
            while open[word] != 0 {
                let bit = open[word].trailing_zeros() as usize;
                open[word] ^= 1 << bit;
                uncoloured[word] ^= 1 << bit;
                for (open, joined) in open[word..].iter_mut().zip(&joined.row(64 * word + bit)[word..]) {
                    *open &= !joined;
                }
                budget.spend(2 + (open.len() - word) / 2);
            }
        }
        if uncoloured.iter().all(|&word| word == 0) {
            break;
        }
    }
    budget.spend(32 + 2 * open.len());
    Level { candidates, untried: all_ones(uncoloured.into_iter()).collect() }
}
