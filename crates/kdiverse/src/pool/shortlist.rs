//! Trying every choice of k candidates, or swapping one at a time. Real inputs often have so few
//! solutions that every choice of k can be tried.
//!
//! Cost: trying every choice is exponential in k, so it starts only if its steps fit the budget.

use std::cmp::Reverse;

use crate::Options;
use crate::budget::{Budget, Steps, times};
use crate::distances::distances;
use crate::family::{Pick, Space};
use crate::objective::Objective;
use crate::tally::Tally;

const STEPS: Steps = 1_000_000;
const MOST_LISTED: usize = 64;

/// Among optimal choices, takes the one with most different solutions and then the greatest least
/// distance, if the whole family is small enough to search.
pub(crate) fn perfect_if_small<S: Space>(objective: &Objective<S>, picks: &mut Vec<Pick>, options: &Options) {
    let (space, budget) = (&objective.space, options.budget(STEPS));
    if picks.len() < 2
        || times(MOST_LISTED, space.size()) > 4 * budget.left()
        || space.least_count() > MOST_LISTED
    {
        return;
    }
    let all: Vec<Pick> = space.clone().walk().take(MOST_LISTED + 1).collect();
    if let Some(best) =
        (all.len() <= MOST_LISTED).then(|| Shortlist::new(objective, &all).best(true, &budget)).flatten()
    {
        *picks = best.into_iter().map(|index| all[index].clone()).collect();
    }
}

/// Candidates, and how often those chosen so far use each element.
pub(crate) struct Shortlist<'a> {
    k: usize,
    element_count: usize,
    candidates: &'a [Pick],
    tally: Tally<'a>,
}

impl<'a> Shortlist<'a> {
    pub fn new<S: Space>(objective: &'a Objective<S>, candidates: &'a [Pick]) -> Self {
        Self {
            k: objective.k(),
            element_count: objective.space.element_count(),
            candidates,
            tally: objective.tally(),
        }
    }

    /// What choosing a candidate would add to the cost.
    fn price(&self, candidate: usize) -> i128 {
        self.tally.price(&self.candidates[candidate])
    }

    fn add(&mut self, candidate: usize) {
        self.tally.add(&self.candidates[candidate]);
    }

    fn remove(&mut self, candidate: usize) {
        self.tally.remove(&self.candidates[candidate]);
    }

    /// The steps that pricing a candidate takes, on average.
    fn steps_each(&self) -> usize {
        4 + self.candidates.iter().map(Vec::len).sum::<usize>() / self.candidates.len()
    }

    /// The best k of the candidates, by trying every choice; `None` if that is too much work.
    pub fn best(mut self, may_repeat: bool, budget: &Budget) -> Option<Vec<usize>> {
        let (count, k) = (self.candidates.len(), self.k);
        let partial_choices = if may_repeat { binomial(count + k, k) } else { binomial(count + 1, k) };
        if partial_choices?.max(times(count, count)).checked_mul(self.steps_each() as Steps)? > budget.left()
        {
            return None;
        }
        let distances = distances(self.candidates, self.element_count, &[]);

        let mut best: Option<(Merit, Vec<usize>)> = None;
        let (mut chosen, mut scores, mut next) = (Vec::<usize>::new(), vec![Merit::EMPTY], 0);
        loop {
            let still_needed = if may_repeat { 1 } else { k - chosen.len() };
            if chosen.len() < k && next + still_needed <= count {
                let so_far = scores[chosen.len()];
                let is_new = chosen.last() != Some(&next);
                let nearest =
                    if is_new { chosen.iter().map(|&other| distances[next][other]).min() } else { Some(0) };
                let score = Merit {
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

    /// Reorders candidates so that the first `vacant.end` are a good choice. It fills the places in
    /// `vacant` greedily, and then swaps any chosen candidate for a cheaper one.
    pub fn improve(mut self, order: &mut [usize], vacant: std::ops::Range<usize>, budget: &mut Budget) {
        let (k, steps_each) = (vacant.end, self.steps_each());
        for &candidate in &order[..vacant.start] {
            self.add(candidate);
        }
        let window = budget.affords(times(2 * vacant.len(), steps_each)).clamp(1, order.len());
        for place in vacant {
            let rivals = place..order.len().min(place + window);
            budget.spend(times(rivals.len(), steps_each));
            let best = rivals.min_by_key(|&rival| self.price(order[rival])).unwrap_or(place);
            order.swap(place, best);
            self.add(order[place]);
        }
        let mut unchanged = 0;
        for place in (0..k).cycle() {
            if unchanged == k || budget.is_spent() {
                return;
            }
            budget.spend(times(order.len() - k + 3, steps_each));
            self.remove(order[place]);
            let best = [place]
                .into_iter()
                .chain(k..order.len())
                .min_by_key(|&rival| self.price(order[rival]))
                .unwrap_or(place);
            unchanged = if best == place { unchanged + 1 } else { 0 };
            order.swap(place, best);
            self.add(order[place]);
        }
    }
}

/// Greater is better, field by field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    cost: Reverse<i128>,
    distinct: usize,
    least_distance: u128,
}

impl Merit {
    const EMPTY: Self = Self { cost: Reverse(0), distinct: 0, least_distance: u128::MAX };
}

fn binomial(n: usize, r: usize) -> Option<u64> {
    let (n, r) = (n as u64, r as u64);
    (0..r.min(n.checked_sub(r)?))
        .try_fold(1u64, |so_far, step| Some(so_far.checked_mul(n - step)? / (step + 1)))
}
