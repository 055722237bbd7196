//! The pieces in which two solutions differ, each of which can change hands by itself.
//!
//! For two ideals, a piece is a connected part of their difference. For two flows, it is a cycle.
//!
//! Invariant: after an exchange both are still solutions, and each element is used as often as before.
//!
//! Cost: linear in the difference, and a word for each 64 classes or a step for each node besides.

use super::ideals::Ideals;
use crate::bits::BitMatrix;
use crate::budget::Budget;
use crate::circulation::{Copies, Step};
use crate::groups::Groups;
use crate::random::Random;

/// What an exchange would move, and the elements that would move with it.
pub(super) struct Piece<Part> {
    parts: Vec<Part>,
    pub elements: Vec<u32>,
}

/// k solutions that can exchange pieces.
pub(super) trait Pieces {
    type Part;

    fn k(&self) -> usize;

    fn element_count(&self) -> usize;

    /// A row for each solution, and a column for each element.
    fn used(&self) -> &BitMatrix;

    /// A lone piece is left out: it would only swap the two.
    fn pieces(&self, a: usize, b: usize, random: &mut Random, budget: &mut Budget) -> Vec<Piece<Self::Part>>;

    fn exchange(&mut self, piece: &Piece<Self::Part>, a: usize, b: usize);
}

pub(super) struct IdealPieces<'a> {
    ideals: &'a mut Ideals,
    neighbours: Groups<u32>,
    incident: Groups<u32>,
    used: BitMatrix,
}

impl<'a> IdealPieces<'a> {
    pub fn new(ideals: &'a mut Ideals) -> Self {
        let neighbours =
            Groups::new(ideals.class_count, ideals.needs.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));
        let ends = ideals
            .elements
            .iter()
            .zip(0..)
            .flat_map(|(element, index)| [(element.enters, index), (element.leaves, index)]);
        let incident = Groups::new(ideals.class_count, ends);
        let mut used = BitMatrix::new(ideals.k, ideals.elements.len());
        for (rows, words) in ideals.usage_words() {
            used.set_columns(rows, words);
        }
        Self { ideals, neighbours, incident, used }
    }
}

impl Pieces for IdealPieces<'_> {
    /// A class.
    type Part = u32;

    fn k(&self) -> usize {
        self.ideals.k
    }

    fn element_count(&self) -> usize {
        self.ideals.elements.len()
    }

    fn used(&self) -> &BitMatrix {
        &self.used
    }

    fn pieces(&self, a: usize, b: usize, _: &mut Random, budget: &mut Budget) -> Vec<Piece<u32>> {
        let held = &self.ideals.held;
        let mut open: Vec<u64> = held.row(a).iter().zip(held.row(b)).map(|(a, b)| a ^ b).collect();
        let take = |open: &mut [u64], class: u32| {
            let (word, bit) = (&mut open[class as usize / 64], 1 << (class % 64));
            std::mem::replace(word, *word & !bit) & bit != 0
        };
        let (mut pieces, mut steps) = (Vec::new(), open.len() + 32);
        for word in 0..open.len() {
            while open[word] != 0 {
                let mut classes = vec![word as u32 * 64 + open[word].trailing_zeros()];
                take(&mut open, classes[0]);
                let mut next = 0;
                while let Some(&class) = classes.get(next) {
                    next += 1;
                    steps += 4 + self.neighbours.of(class).len();
                    classes.extend(self.neighbours.of(class).iter().filter(|&&other| take(&mut open, other)));
                }
                pieces.push(Piece { parts: classes, elements: Vec::new() });
            }
        }
        if pieces.len() < 2 {
            pieces.clear();
        }
        for piece in &mut pieces {
            // An element with both ends in the piece is in neither solution, so none is met twice.
            let incident =
                piece.parts.iter().flat_map(|&class| self.incident.of(class)).inspect(|_| steps += 1);
            piece.elements.extend(
                incident
                    .filter(|&&index| self.used.get(a, index as usize) != self.used.get(b, index as usize)),
            );
        }
        budget.spend(steps + 32 * pieces.len());
        pieces
    }

    fn exchange(&mut self, piece: &Piece<u32>, a: usize, b: usize) {
        for row in [a, b] {
            for &class in &piece.parts {
                self.ideals.held.flip(row, class as usize);
            }
            for &index in &piece.elements {
                self.used.flip(row, index as usize);
            }
        }
    }
}

/// Flows, which exchange only cycles whose tolls add up to zero.
pub(super) struct FlowPieces<'a, 'b> {
    pub copies: &'a mut Copies<'b>,
    /// For each element; empty if there are none.
    pub tolls: &'a [i128],
}

impl Pieces for FlowPieces<'_, '_> {
    type Part = Step;

    fn k(&self) -> usize {
        self.copies.len()
    }

    fn element_count(&self) -> usize {
        self.copies.flows.ids.len()
    }

    fn used(&self) -> &BitMatrix {
        &self.copies.held
    }

    fn pieces(&self, a: usize, b: usize, random: &mut Random, budget: &mut Budget) -> Vec<Piece<Step>> {
        let mut cycles = self.copies.cycles(a, b, random);
        let length: usize = cycles.iter().map(Vec::len).sum();
        budget.spend(self.element_count() / 32 + 4 * self.copies.flows.node_count + 8 * length + 64);
        let is_lone = cycles.len() < 2;
        cycles.retain(|cycle| !is_lone && Step::total(cycle, self.tolls) == 0);
        let piece = |cycle: Vec<Step>| Piece {
            elements: self.copies.elements(&cycle).map(|step| step.channel() as u32).collect(),
            parts: cycle,
        };
        cycles.into_iter().map(piece).collect()
    }

    fn exchange(&mut self, piece: &Piece<Step>, a: usize, b: usize) {
        self.copies.exchange(&piece.parts, a, b);
    }
}
