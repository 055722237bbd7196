//! Searches within a *pool*, a short list of candidate solutions. Real inputs often have so few
//! solutions that every choice of k can be tried.
//!
//! Cost: trying every choice is exponential in k, so it starts only if its steps fit the budget.

use std::cmp::Reverse;

use super::Objective;
use super::distances::distances;
use crate::Options;
use crate::family::{Pick, Space};
use crate::options::Budget;
use crate::tally::Tally;

const STEPS: usize = 1_000_000;
const MOST_LISTED: usize = 64;

/// Among optimal choices, takes the one with most different solutions and then the greatest least
/// distance, if the whole family is small enough to search.
pub(super) fn perfect_if_small<S: Space>(objective: &Objective<S>, picks: &mut Vec<Pick>, options: &Options) {
    let (space, budget) = (&objective.space, options.budget(STEPS));
    if picks.len() < 2 || space.size() * MOST_LISTED > 4 * budget.left() || space.least_count() > MOST_LISTED
    {
        return;
    }
    let all: Vec<Pick> = space.clone().walk().take(MOST_LISTED + 1).collect();
    if let Some(best) =
        (all.len() <= MOST_LISTED).then(|| Pool::new(objective, &all).best(true, &budget)).flatten()
    {
        *picks = best.into_iter().map(|index| all[index].clone()).collect();
    }
}

/// Candidates, and how often those chosen so far use each element.
pub(super) struct Pool<'a> {
    k: usize,
    element_count: usize,
    candidates: &'a [Pick],
    tally: Tally<'a>,
}

impl<'a> Pool<'a> {
    pub fn new<S: Space>(objective: &'a Objective<S>, candidates: &'a [Pick]) -> Self {
        Self {
            k: objective.k(),
            element_count: objective.space.element_count(),
            candidates,
            tally: objective.tally(),
        }
    }

    /// What choosing a candidate would add to the cost.
    pub fn price(&self, candidate: usize) -> i128 {
        self.tally.price(&self.candidates[candidate])
    }

    pub fn add(&mut self, candidate: usize) {
        self.tally.add(&self.candidates[candidate]);
    }

    pub fn remove(&mut self, candidate: usize) {
        self.tally.remove(&self.candidates[candidate]);
    }

    /// The steps that pricing a candidate takes, on average.
    pub fn steps_each(&self) -> usize {
        4 + self.candidates.iter().map(Vec::len).sum::<usize>() / self.candidates.len()
    }

    /// The best k of the candidates, by trying every choice; `None` if that is too much work.
    pub fn best(mut self, may_repeat: bool, budget: &Budget) -> Option<Vec<usize>> {
        let (count, k) = (self.candidates.len(), self.k);
        let partial_choices = if may_repeat { binomial(count + k, k) } else { binomial(count + 1, k) };
        if partial_choices?.max(count * count).checked_mul(self.steps_each())? > budget.left() {
            return None;
        }
        let distances = distances(self.candidates, self.element_count, &[]);

        let mut best: Option<(Score, Vec<usize>)> = None;
        let (mut chosen, mut scores, mut next) = (Vec::<usize>::new(), vec![Score::EMPTY], 0);
        loop {
            let still_needed = if may_repeat { 1 } else { k - chosen.len() };
            if chosen.len() < k && next + still_needed <= count {
                let so_far = scores[chosen.len()];
                let is_new = chosen.last() != Some(&next);
                let nearest =
                    if is_new { chosen.iter().map(|&other| distances[next][other]).min() } else { Some(0) };
                let score = Score {
                    cost: Reverse(so_far.cost.0 + self.price(next)),
                    distinct: so_far.distinct + usize::from(is_new),
                    least_distance: nearest
                        .map_or(so_far.least_distance, |nearest| nearest.min(so_far.least_distance)),
                };
                self.add(next);
                chosen.push(next);
                scores.push(score);
                next += usize::from(!may_repeat);
                if chosen.len() == k && best.as_ref().is_none_or(|best| score > best.0) {
                    best = Some((score, chosen.clone()));
                }
            } else if let Some(last) = chosen.pop() {
                self.remove(last);
                scores.pop();
                next = last + 1;
            } else {
                return best.map(|(_, chosen)| chosen);
            }
        }
    }
}

/// Greater is better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    cost: Reverse<i128>,
    distinct: usize,
    least_distance: u128,
}

impl Score {
    const EMPTY: Self = Self { cost: Reverse(0), distinct: 0, least_distance: u128::MAX };
}

fn binomial(n: usize, r: usize) -> Option<usize> {
    (0..r.min(n.checked_sub(r)?))
        .try_fold(1usize, |so_far, step| Some(so_far.checked_mul(n - step)? / (step + 1)))
}
