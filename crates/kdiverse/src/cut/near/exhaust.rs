//! The best k cuts of a complete pool, by the search in [`crate::diverse::tolls`].

use super::pool::{Choice, Draft, Pool};
use super::sharing::Sharing;
use crate::diverse::tolls::{Judge, Tree};
use crate::options::Budget;

/// Improves `best`, and returns a lower bound on the cost. They meet unless the budget runs out.
pub(super) fn exhaust(
    pool: &Pool,
    sharing: &Sharing,
    distinct: bool,
    best: &mut Choice,
    budget: &mut Budget,
) -> Option<i128> {
    let cuts = pool.cuts.iter().map(|cut| cut.elements.as_slice());
    let mut tree = Tree::new(cuts, |element| sharing.weight(element), &sharing.costs, distinct)?;
    let bound = tree.tighten(&best.places, best.score.cost, budget);
    let mut contest = Contest { pool, draft: Draft::new(sharing, distinct), best };
    if !tree.search(&mut contest, false, budget) {
        return Some(bound);
    }
    tree.search(&mut contest, true, &mut budget.share(8));
    Some(best.score.cost)
}

struct Contest<'a> {
    pool: &'a Pool<'a>,
    draft: Draft<'a>,
    best: &'a mut Choice,
}

impl Judge for Contest<'_> {
    fn best_cost(&self) -> i128 {
        self.best.score.cost
    }

    fn loses_ties(&self) -> bool {
        self.draft.choice.score.excess > self.best.score.excess
    }

    fn add(&mut self, place: usize) {
        self.draft.add(place, self.pool);
    }

    fn remove_last(&mut self) {
        self.draft.take(self.draft.len() - 1, self.pool);
    }

    fn consider(&mut self) {
        if self.draft.choice.score < self.best.score {
            self.best.clone_from(&self.draft.choice);
        }
    }
}
