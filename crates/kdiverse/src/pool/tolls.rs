//! The best k solutions of a complete pool, by branch and bound.
//!
//! Give each element a *toll*. The cost of k solutions is their tolls, plus each element's cost less the
//! toll on its uses. The second part is at least what it would be if each element could choose its
//! own number of uses. That bounds the cost for any tolls, and is tightened by subgradient steps.
//!
//! Invariant: floats only choose the tolls. These are then whole numbers, so the bound is exact.
//!
//! Cost: exponential in k at worst, so steps are counted. The bound holds even if they run out.

use super::draft::{Candidates, Choice, Draft};
use crate::budget::{Budget, times};
use crate::flow::Wide;

/// Tolls are in units of one over this.
const SCALE: i128 = 1024;
const MOST_ROUNDS: usize = 1500;
/// After so many rounds without a better bound, the steps are halved.
const PATIENCE: usize = 25;

/// Improves `best`, and returns a lower bound on the cost. They meet unless the budget runs out.
///
/// `draft` is empty. With `settles_ties`, the whole score counts and not only the cost. `None` if the
/// costs are too large to bound.
pub(crate) fn exhaust(
    pool: &impl Candidates,
    mut draft: Draft,
    settles_ties: bool,
    best: &mut Choice,
    budget: &mut Budget,
) -> Option<i128> {
    let solutions = (0..pool.len()).map(|place| pool.elements(place));
    let mut tree = Tree::new(solutions, |own| draft.tally.weight(own), draft.tally.costs, draft.must_differ)?;
    let bound = tree.tighten(&best.places, best.score.cost, budget);
    let mut contest = Contest { pool, draft: &mut draft, best, settles_ties };
    if !tree.search(&mut contest, false, budget) {
        return Some(bound);
    } else if settles_ties {
        tree.search(&mut contest, true, &mut budget.share(8));
    }
    Some(best.score.cost)
}

/// The choice that the search is building, and the best that it has met.
struct Contest<'a, 'b, P> {
    pool: &'a P,
    draft: &'a mut Draft<'b>,
    best: &'a mut Choice,
    settles_ties: bool,
}

struct Tree<'a> {
    /// Of each number of uses.
    costs: &'a [i128],
    distinct: bool,
    /// The pool's solutions, with the elements that occur in them numbered from 0.
    solutions: Vec<Vec<u32>>,
    weights: Vec<i128>,
    /// The rise in cost with each further use.
    slopes: Vec<i128>,
    tolls: Vec<i128>,
    /// Each solution's total toll with its place, rising.
    order: Vec<(i128, usize)>,
    /// The least that the elements' costs less their tolls can be.
    relief: i128,
    /// The bound before any solution is chosen.
    root: i128,
}

impl<'a> Tree<'a> {
    /// `None` if the scaled costs could overflow.
    fn new<'s>(
        pool: impl Iterator<Item = &'s [u32]> + Clone,
        weight: impl Fn(u32) -> u64,
        costs: &'a [i128],
        distinct: bool,
    ) -> Option<Self> {
        let mut elements: Vec<u32> = pool.clone().flatten().copied().collect();
        elements.sort_unstable();
        elements.dedup();
        let number = |element: &u32| elements.partition_point(|other| other < element) as u32;
        let solutions = pool.map(|solution| solution.iter().map(number).collect()).collect();
        let weights: Vec<i128> = elements.iter().map(|&element| weight(element).into()).collect();
        let slopes: Vec<i128> = costs.windows(2).map(|two| two[1] - two[0]).collect();
        let steepest = slopes.iter().map(|slope| slope.abs()).max()?;
        let largest = Wide::from(weights.iter().sum::<i128>()) * steepest * (slopes.len() as i128 * SCALE);
        let (tolls, order, relief, root) = Default::default();
        (largest < 1 << 120).then_some(Self {
            costs,
            distinct,
            solutions,
            weights,
            slopes,
            tolls,
            order,
            relief,
            root,
        })
    }

    /// Sets good tolls, given the places and the cost of a good choice. Returns a lower bound on the cost.
    fn tighten(&mut self, places: &[usize], cost: i128, budget: &mut Budget) -> i128 {
        self.set_tolls(self.good_tolls(places, cost, budget));
        (self.root + SCALE - 1).div_euclid(SCALE)
    }

    fn good_tolls(&self, places: &[usize], cost: i128, budget: &mut Budget) -> Vec<i128> {
        let (k, slopes) =
            (self.slopes.len(), self.slopes.iter().map(|&slope| slope as f64).collect::<Vec<_>>());
        let weights: Vec<f64> = self.weights.iter().map(|&weight| weight as f64).collect();
        // Tolls are kept for each unit of weight. They start at the slopes around the best choice.
        let mut uses = vec![0usize; weights.len()];
        for &element in places.iter().flat_map(|&place| &self.solutions[place]) {
            uses[element as usize] += 1;
        }
        let start = |&uses: &usize| slopes[uses.saturating_sub(1)].midpoint(slopes[uses.min(k - 1)]);
        let mut tolls: Vec<f64> = uses.iter().map(start).collect();
        let (mut kept, mut highest) = (tolls.clone(), f64::MIN);
        let (mut pace, mut idle, mut direction) = (1.0, 0, vec![0f64; weights.len()]);
        let steps_each =
            self.solutions.iter().map(Vec::len).sum::<usize>() + 8 * (self.solutions.len() + weights.len());
        for _ in 0..MOST_ROUNDS.min(budget.affords(times(2, steps_each))).max(1) {
            budget.spend(steps_each);
            let (bound, surplus) = self.relaxed(&tolls, &weights, &slopes);
            idle += 1;
            if bound > highest {
                (highest, idle) = (bound, 0);
                kept.clone_from(&tolls);
            } else if idle % PATIENCE == 0 {
                pace /= 2.0;
            }
            // Half of the last direction is kept, which damps the zigzag.
            for (direction, surplus) in direction.iter_mut().zip(surplus) {
                *direction = direction.midpoint(surplus);
            }
            let length: f64 = direction.iter().zip(&weights).map(|(step, weight)| weight * step * step).sum();
            let gap = cost as f64 - bound;
            if gap < 0.01 || length == 0.0 || pace < 1e-4 {
                break;
            }
            for (toll, direction) in tolls.iter_mut().zip(&direction) {
                *toll = (*toll + pace * gap / length * direction).clamp(slopes[0], slopes[k - 1]);
            }
        }
        kept.iter().zip(&weights).map(|(toll, weight)| (toll * weight * SCALE as f64) as i128).collect()
    }

    /// The bound at these tolls, and how much more the cheapest solutions use each element than it would choose.
    fn relaxed(&self, tolls: &[f64], weights: &[f64], slopes: &[f64]) -> (f64, Vec<f64>) {
        let total = |solution: &Vec<u32>| {
            solution.iter().map(|&own| tolls[own as usize] * weights[own as usize]).sum()
        };
        let mut order: Vec<(f64, usize)> = self.solutions.iter().map(total).zip(0..).collect();
        let (count, copies) = if self.distinct { (slopes.len(), 1.0) } else { (1, slopes.len() as f64) };
        order.select_nth_unstable_by(count - 1, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        order[..count].sort_unstable_by_key(|entry| entry.1);
        let (mut bound, mut surplus) = (0.0, vec![0.0; tolls.len()]);
        for &(total, place) in &order[..count] {
            bound += copies * total;
            for &element in &self.solutions[place] {
                surplus[element as usize] += copies;
            }
        }
        for ((&toll, weight), surplus) in tolls.iter().zip(weights).zip(&mut surplus) {
            // Where the toll equals a slope, several numbers of uses are as good.
            let [least, most] = [
                slopes.partition_point(|&slope| slope < toll),
                slopes.partition_point(|&slope| slope <= toll),
            ];
            bound += weight * (self.costs[least] as f64 - toll * least as f64);
            *surplus -= surplus.clamp(least as f64, most as f64);
        }
        (bound, surplus)
    }

    fn set_tolls(&mut self, tolls: Vec<i128>) {
        let total = |solution: &Vec<u32>| solution.iter().map(|&element| tolls[element as usize]).sum();
        self.order = self.solutions.iter().map(total).zip(0..).collect();
        self.order.sort_unstable();
        let relief = |(&toll, &weight): (&i128, &i128)| {
            let uses = self.slopes.partition_point(|&slope| SCALE * weight * slope < toll);
            SCALE * weight * self.costs[uses] - toll * uses as i128
        };
        self.relief = tolls.iter().zip(&self.weights).map(relief).sum();
        let cheapest = |copy: usize| self.order[if self.distinct { copy } else { 0 }].0;
        self.root = self.relief + (0..self.slopes.len()).map(cheapest).sum::<i128>();
        self.tolls = tolls;
    }

    /// Tries every choice that could cost less, or with `ties` score better. False if the budget runs out.
    fn search(&self, contest: &mut Contest<impl Candidates>, ties: bool, budget: &mut Budget) -> bool {
        let (k, Contest { pool, draft, best, settles_ties }) = (self.slopes.len(), contest);
        let mut uses = vec![0usize; self.weights.len()];
        // Each chosen solution's position in the order, and the bound before it, without the solutions to come.
        let (mut path, mut bound, mut next) = (Vec::<(usize, i128)>::new(), self.relief, 0);
        while !budget.is_spent() {
            let (vacant, most) = ((k - path.len()) as i128, SCALE * (best.score.cost - i128::from(!ties)));
            let is_too_dear = ties && draft.choice.score.excess > best.score.excess;
            let candidate =
                self.order.get(next).filter(|(toll, _)| vacant > 0 && bound + vacant * toll <= most);
            if let Some(&(toll, place)) = candidate.filter(|_| !is_too_dear) {
                let solution = &self.solutions[place];
                budget.spend(8 + solution.len());
                let overuse = |&element: &u32| {
                    let at = element as usize;
                    (SCALE * self.weights[at] * self.slopes[uses[at]] - self.tolls[at]).max(0)
                };
                let with_it = bound + toll + solution.iter().map(overuse).sum::<i128>();
                if with_it + (vacant - 1) * toll > most {
                    next += 1;
                    continue;
                }
                budget.spend(6 * solution.len());
                solution.iter().for_each(|&element| uses[element as usize] += 1);
                draft.add(place, *pool);
                path.push((next, std::mem::replace(&mut bound, with_it)));
                next += usize::from(self.distinct);
                let score = draft.choice.score;
                if vacant == 1 && (score.cost < best.score.cost || *settles_ties && score < best.score) {
                    best.clone_from(&draft.choice);
                }
            } else if let Some((position, before)) = path.pop() {
                let place = self.order[position].1;
                draft.take(draft.len() - 1, *pool);
                self.solutions[place].iter().for_each(|&element| uses[element as usize] -= 1);
                (next, bound) = (position + 1, before);
            } else {
                return true;
            }
        }
        false
    }
}
