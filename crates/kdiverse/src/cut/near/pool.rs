//! The cuts that have been found, and a choice of k of them.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::kernel::Cut;
use super::sharing::Sharing;
use crate::flow::Wide;
use crate::tally::Tally;

/// Different cuts that hold the forced elements, in the order in which they were found.
pub(super) struct Pool<'a> {
    pub cuts: Vec<Cut>,
    places: HashMap<Vec<u32>, usize>,
    forced: &'a [u32],
    /// The total size of the cuts.
    pub members: usize,
    /// Whether it holds every cut that there is.
    pub is_complete: bool,
}

impl<'a> Pool<'a> {
    pub fn new(forced: &'a [u32]) -> Self {
        Self { cuts: Vec::new(), places: HashMap::default(), forced, members: 0, is_complete: false }
    }

    /// The cut's place, unless it lacks a forced element.
    pub fn insert(&mut self, cut: Cut) -> Option<usize> {
        if self.forced.iter().any(|element| cut.elements.binary_search(element).is_err()) {
            return None;
        }
        Some(*self.places.entry(cut.arcs.clone()).or_insert_with(|| {
            self.members += cut.elements.len();
            self.cuts.push(cut);
            self.cuts.len() - 1
        }))
    }
}

/// Less is better, field by field.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    /// Counted only if cuts must differ.
    pub repeats: usize,
    pub cost: i128,
    pub excess: Wide,
    pub distinct: Reverse<usize>,
}

/// Places in a pool, with their score.
#[derive(Debug, Clone, Default)]
pub(super) struct Choice {
    pub places: Vec<usize>,
    pub score: Score,
}

/// A choice that is being built, with each element's uses.
pub(super) struct Draft<'a> {
    pub choice: Choice,
    pub tally: Tally<'a>,
    copies: Vec<u32>,
    must_differ: bool,
}

impl<'a> Draft<'a> {
    pub fn new(sharing: &'a Sharing<'a>, must_differ: bool) -> Self {
        Self { choice: Choice::default(), tally: sharing.tally(), copies: Vec::new(), must_differ }
    }

    pub fn len(&self) -> usize {
        self.choice.places.len()
    }

    pub fn holds(&self, place: usize) -> bool {
        self.copies.get(place).is_some_and(|&copies| copies > 0)
    }

    pub fn add(&mut self, place: usize, pool: &Pool) {
        let (cut, score) = (&pool.cuts[place], &mut self.choice.score);
        self.copies.resize(self.copies.len().max(place + 1), 0);
        score.cost += self.tally.price(&cut.elements);
        score.excess += Wide::from(cut.excess);
        score.distinct.0 += usize::from(self.copies[place] == 0);
        score.repeats += usize::from(self.must_differ && self.copies[place] > 0);
        self.tally.add(&cut.elements);
        self.copies[place] += 1;
        self.choice.places.push(place);
    }

    /// Takes out the cut at `index` of the choice, whose last cut moves there, and returns its place.
    pub fn take(&mut self, index: usize, pool: &Pool) -> usize {
        let place = self.choice.places.swap_remove(index);
        let (cut, score) = (&pool.cuts[place], &mut self.choice.score);
        self.copies[place] -= 1;
        self.tally.remove(&cut.elements);
        score.cost -= self.tally.price(&cut.elements);
        score.excess -= Wide::from(cut.excess);
        score.distinct.0 -= usize::from(self.copies[place] == 0);
        score.repeats -= usize::from(self.must_differ && self.copies[place] > 0);
        place
    }

    /// Replaces the cuts from `kept` on.
    pub fn replace(&mut self, kept: usize, places: &[usize], pool: &Pool) {
        while self.len() > kept {
            self.take(self.len() - 1, pool);
        }
        for &place in places {
            self.add(place, pool);
        }
    }
}
