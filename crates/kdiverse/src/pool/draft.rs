//! A choice of k solutions from a pool, scored as it is built.

use std::cmp::Reverse;

use crate::flow::Wide;
use crate::tally::Tally;

pub(crate) trait Candidates {
    fn len(&self) -> usize;

    fn elements(&self, place: usize) -> &[u32];

    /// How far a solution lies from the best. It settles ties in cost.
    fn excess(&self, place: usize) -> u128;
}

/// Less is better, field by field.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    /// Counted only if solutions must differ.
    pub repeats: usize,
    pub cost: i128,
    pub excess: Wide,
    pub distinct: Reverse<usize>,
}

/// Places in a pool, with their score.
#[derive(Debug, Clone, Default)]
pub(crate) struct Choice {
    pub places: Vec<usize>,
    pub score: Score,
}

/// A choice that is being built, with each element's uses.
pub(crate) struct Draft<'a> {
    pub choice: Choice,
    pub tally: Tally<'a>,
    copies: Vec<u32>,
    pub must_differ: bool,
}

impl<'a> Draft<'a> {
    pub fn new(tally: Tally<'a>, must_differ: bool) -> Self {
        Self { choice: Choice::default(), tally, copies: Vec::new(), must_differ }
    }

    pub fn len(&self) -> usize {
        self.choice.places.len()
    }

    pub fn holds(&self, place: usize) -> bool {
        self.copies.get(place).is_some_and(|&copies| copies > 0)
    }

    pub fn add(&mut self, place: usize, pool: &impl Candidates) {
        let (elements, score) = (pool.elements(place), &mut self.choice.score);
        self.copies.resize(self.copies.len().max(place + 1), 0);
        score.cost += self.tally.price(elements);
        score.excess += Wide::from(pool.excess(place));
        score.distinct.0 += usize::from(self.copies[place] == 0);
        score.repeats += usize::from(self.must_differ && self.copies[place] > 0);
        self.tally.add(elements);
        self.copies[place] += 1;
        self.choice.places.push(place);
    }

    /// Takes out the solution at `index` of the choice, whose last one moves there, and returns its place.
    pub fn take(&mut self, index: usize, pool: &impl Candidates) -> usize {
        let place = self.choice.places.swap_remove(index);
        let (elements, score) = (pool.elements(place), &mut self.choice.score);
        self.copies[place] -= 1;
        self.tally.remove(elements);
        score.cost -= self.tally.price(elements);
        score.excess -= Wide::from(pool.excess(place));
        score.distinct.0 -= usize::from(self.copies[place] == 0);
        score.repeats -= usize::from(self.must_differ && self.copies[place] > 0);
        place
    }

    /// Replaces the solutions from `kept` on.
    pub fn replace(&mut self, kept: usize, places: &[usize], pool: &impl Candidates) {
        while self.len() > kept {
            self.take(self.len() - 1, pool);
        }
        for &place in places {
            self.add(place, pool);
        }
    }
}
