//! The best k cuts of a complete pool, by branch and bound.
//!
//! Give each element a *toll*. The cost of k cuts is their tolls, plus each element's cost less the
//! toll on its uses. The second part is at least what it would be if each element could choose its
//! own number of uses. That bounds the cost for any tolls, and is tightened by subgradient steps.
//!
//! Invariant: floats only choose the tolls. These are then whole numbers, so the bound is exact.
//!
//! Cost: exponential in k at worst, so steps are counted. The bound holds even if they run out.

use super::pool::{Choice, Draft, Pool};
use super::sharing::Sharing;
use crate::flow::Wide;
use crate::options::Budget;

/// Tolls are in units of one over this.
const SCALE: i128 = 1024;
const MOST_ROUNDS: usize = 1500;
/// After so many rounds without a better bound, the steps are halved.
const PATIENCE: usize = 25;

/// Improves `best`, and returns a lower bound on the cost. They meet unless the budget runs out.
pub(super) fn exhaust(
    pool: &Pool,
    sharing: &Sharing,
    distinct: bool,
    best: &mut Choice,
    budget: &mut Budget,
) -> Option<i128> {
    let mut tree = Tree::new(pool, sharing, distinct)?;
    tree.set_tolls(tree.good_tolls(best, budget));
    let bound = (tree.root + SCALE - 1).div_euclid(SCALE);
    if !tree.search(best, false, budget) {
        return Some(bound);
    }
    tree.search(best, true, &mut budget.share(8));
    Some(best.score.cost)
}

struct Tree<'a> {
    pool: &'a Pool<'a>,
    sharing: &'a Sharing<'a>,
    distinct: bool,
    /// The pool's cuts, with the elements that occur in them numbered from 0.
    cuts: Vec<Vec<u32>>,
    weights: Vec<i128>,
    /// The rise in cost with each further use.
    slopes: Vec<i128>,
    tolls: Vec<i128>,
    /// Each cut's total toll with its place, rising.
    order: Vec<(i128, usize)>,
    /// The least that the elements' costs less their tolls can be.
    relief: i128,
    /// The bound before any cut is chosen.
    root: i128,
}

impl<'a> Tree<'a> {
    /// `None` if the scaled costs could overflow.
    fn new(pool: &'a Pool<'a>, sharing: &'a Sharing<'a>, distinct: bool) -> Option<Self> {
        let mut elements: Vec<u32> = pool.cuts.iter().flat_map(|cut| &cut.elements).copied().collect();
        elements.sort_unstable();
        elements.dedup();
        let number = |element: &u32| elements.partition_point(|other| other < element) as u32;
        let cuts = pool.cuts.iter().map(|cut| cut.elements.iter().map(number).collect()).collect();
        let weights: Vec<i128> = elements.iter().map(|&element| sharing.weight(element).into()).collect();
        let slopes: Vec<i128> = sharing.costs.windows(2).map(|two| two[1] - two[0]).collect();
        let steepest = slopes.iter().map(|slope| slope.abs()).max()?;
        let largest = Wide::from(weights.iter().sum::<i128>()) * steepest * (slopes.len() as i128 * SCALE);
        let (tolls, order, relief, root) = Default::default();
        (largest < 1 << 120).then_some(Self {
            pool,
            sharing,
            distinct,
            cuts,
            weights,
            slopes,
            tolls,
            order,
            relief,
            root,
        })
    }

    fn good_tolls(&self, best: &Choice, budget: &mut Budget) -> Vec<i128> {
        let (k, slopes) =
            (self.slopes.len(), self.slopes.iter().map(|&slope| slope as f64).collect::<Vec<_>>());
        let weights: Vec<f64> = self.weights.iter().map(|&weight| weight as f64).collect();
        // Tolls are kept for each unit of weight. They start at the slopes around the best choice.
        let mut uses = vec![0usize; weights.len()];
        for &element in best.places.iter().flat_map(|&place| &self.cuts[place]) {
            uses[element as usize] += 1;
        }
        let start = |&uses: &usize| slopes[uses.saturating_sub(1)].midpoint(slopes[uses.min(k - 1)]);
        let mut tolls: Vec<f64> = uses.iter().map(start).collect();
        let (mut kept, mut highest) = (tolls.clone(), f64::MIN);
        let (mut pace, mut idle, mut direction) = (1.0, 0, vec![0f64; weights.len()]);
        let steps_each = self.pool.members + 8 * (self.cuts.len() + weights.len());
        for _ in 0..MOST_ROUNDS.min(budget.left() / 2 / steps_each).max(1) {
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
            let gap = best.score.cost as f64 - bound;
            if gap < 0.01 || length == 0.0 || pace < 1e-4 {
                break;
            }
            for (toll, direction) in tolls.iter_mut().zip(&direction) {
                *toll = (*toll + pace * gap / length * direction).clamp(slopes[0], slopes[k - 1]);
            }
        }
        kept.iter().zip(&weights).map(|(toll, weight)| (toll * weight * SCALE as f64) as i128).collect()
    }

    /// The bound at these tolls, and how much more the cheapest cuts use each element than it would choose.
    fn relaxed(&self, tolls: &[f64], weights: &[f64], slopes: &[f64]) -> (f64, Vec<f64>) {
        let total = |cut: &Vec<u32>| cut.iter().map(|&own| tolls[own as usize] * weights[own as usize]).sum();
        let mut order: Vec<(f64, usize)> = self.cuts.iter().map(total).zip(0..).collect();
        let (count, copies) = if self.distinct { (slopes.len(), 1.0) } else { (1, slopes.len() as f64) };
        order.select_nth_unstable_by(count - 1, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        order[..count].sort_unstable_by_key(|entry| entry.1);
        let (mut bound, mut surplus) = (0.0, vec![0.0; tolls.len()]);
        for &(total, place) in &order[..count] {
            bound += copies * total;
            for &element in &self.cuts[place] {
                surplus[element as usize] += copies;
            }
        }
        for ((&toll, weight), surplus) in tolls.iter().zip(weights).zip(&mut surplus) {
            // Where the toll equals a slope, several numbers of uses are as good.
            let [least, most] = [
                slopes.partition_point(|&slope| slope < toll),
                slopes.partition_point(|&slope| slope <= toll),
            ];
            bound += weight * (self.sharing.costs[least] as f64 - toll * least as f64);
            *surplus -= surplus.clamp(least as f64, most as f64);
        }
        (bound, surplus)
    }

    fn set_tolls(&mut self, tolls: Vec<i128>) {
        let total = |cut: &Vec<u32>| cut.iter().map(|&element| tolls[element as usize]).sum();
        self.order = self.cuts.iter().map(total).zip(0..).collect();
        self.order.sort_unstable();
        let relief = |(&toll, &weight): (&i128, &i128)| {
            let uses = self.slopes.partition_point(|&slope| SCALE * weight * slope < toll);
            SCALE * weight * self.sharing.costs[uses] - toll * uses as i128
        };
        self.relief = tolls.iter().zip(&self.weights).map(relief).sum();
        let cheapest = |copy: usize| self.order[if self.distinct { copy } else { 0 }].0;
        self.root = self.relief + (0..self.slopes.len()).map(cheapest).sum::<i128>();
        self.tolls = tolls;
    }

    /// Tries every choice that could cost less, or with `ties` score better. False if the budget runs out.
    fn search(&self, best: &mut Choice, ties: bool, budget: &mut Budget) -> bool {
        let (k, mut draft) = (self.slopes.len(), Draft::new(self.sharing, self.distinct));
        let mut uses = vec![0usize; self.weights.len()];
        // Each chosen cut's position in the order, and the bound before it, without the cuts to come.
        let (mut path, mut bound, mut next) = (Vec::<(usize, i128)>::new(), self.relief, 0);
        while !budget.is_spent() {
            let (vacant, most) = ((k - path.len()) as i128, SCALE * (best.score.cost - i128::from(!ties)));
            let is_too_dear = ties && draft.choice.score.excess > best.score.excess;
            let candidate =
                self.order.get(next).filter(|(toll, _)| vacant > 0 && bound + vacant * toll <= most);
            if let Some(&(toll, place)) = candidate.filter(|_| !is_too_dear) {
                let cut = &self.cuts[place];
                budget.spend(8 + cut.len());
                let overuse = |&element: &u32| {
                    let at = element as usize;
                    (SCALE * self.weights[at] * self.slopes[uses[at]] - self.tolls[at]).max(0)
                };
                let with_it = bound + toll + cut.iter().map(overuse).sum::<i128>();
                if with_it + (vacant - 1) * toll > most {
                    next += 1;
                    continue;
                }
                budget.spend(6 * cut.len());
                cut.iter().for_each(|&element| uses[element as usize] += 1);
                draft.add(place, self.pool);
                path.push((next, std::mem::replace(&mut bound, with_it)));
                next += usize::from(self.distinct);
                if vacant == 1 && draft.choice.score < best.score {
                    best.clone_from(&draft.choice);
                }
            } else if let Some((position, before)) = path.pop() {
                let place = draft.take(path.len(), self.pool);
                self.cuts[place].iter().for_each(|&element| uses[element as usize] -= 1);
                (next, bound) = (position + 1, before);
            } else {
                return true;
            }
        }
        false
    }
}
