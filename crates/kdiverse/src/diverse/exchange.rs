//! Spreading solutions without changing what they add up to.
//!
//! In an *exchange*, one of the [pieces](super::pieces) in which two solutions differ changes hands.
//! Exchanges first remove repeats, and then raise the sorted list of distances, least first.
//!
//! Cost: a budget of steps, linear in the family and the answer. The result is best effort, since
//! maximising the least distance is NP-hard (de Berg, López Martínez and Spieksma, "Finding diverse
//! minimum s-t cuts").

use std::cmp::Ordering;

use foldhash::HashMap;

use super::ideals::Ideals;
use super::pieces::{FlowPieces, IdealPieces, Pieces};
use crate::Options;
use crate::bits::all_ones;
use crate::budget::{Budget, Steps, times};
use crate::circulation::Copies;
use crate::figures::{MOST_COMPARED, distance};
use crate::random::Random;

/// The steps that each of the two goals may spend, besides those that grow with the input.
const BASE_STEPS: Steps = 3_000_000;
const PARTNERS_FOR_A_REPEAT: usize = 24;
/// After failing on this many repeats in a row, assume that no unused solution is within reach.
const PATIENCE: usize = 64;

pub(super) fn spread(ideals: &mut Ideals, options: &Options) {
    if ideals.k >= 3 && ideals.class_count >= 4 {
        let size = ideals.class_count + ideals.needs.len() + ideals.elements.len();
        let output = ideals.members as Steps + times(ideals.k, ideals.class_count) / 16;
        Exchanger::spread(IdealPieces::new(ideals), size as Steps, output, options);
    }
}

/// Each solution keeps its total of the elements' `tolls`, if there are any.
pub(crate) fn spread_flows(copies: &mut Copies, tolls: &[i128], options: &Options) {
    if copies.len() >= 3 {
        let (size, output) = (copies.flows.size() as Steps, times(copies.len(), copies.flows.node_count));
        Exchanger::spread(FlowPieces { copies, tolls }, 8 * size, 4 * output, options);
    }
}

struct Exchanger<P> {
    solutions: P,
    random: Random,
}

impl<P: Pieces> Exchanger<P> {
    fn spread(solutions: P, size: Steps, output: Steps, options: &Options) {
        let mut exchanger = Self { solutions, random: Random::new(1) };
        exchanger.remove_repeats(&mut options.budget(BASE_STEPS + 4 * size + 2 * output));
        exchanger.push_apart(&mut options.budget(BASE_STEPS + size));
    }

    fn remove_repeats(&mut self, budget: &mut Budget) {
        let k = self.solutions.k();
        let keys: Vec<u64> = (0..self.solutions.element_count()).map(|_| self.random.word()).collect();
        let fingerprint = |row| {
            all_ones(self.solutions.used().row(row).iter().copied())
                .fold(0, |fingerprint, index| fingerprint ^ keys[index])
        };
        let mut census = Census::new((0..k).map(fingerprint).collect());
        let mut failures = 0;
        for row in self.random.permutation(k).into_iter().map(|row| row as usize) {
            if census.is_repeated(row) && failures < PATIENCE && !budget.is_spent() {
                let mended = (0..PARTNERS_FOR_A_REPEAT).any(|attempt| {
                    // Near partners differ little, and in many pieces; far ones are tried later.
                    let reach = if attempt < 16 { 1 << (attempt / 2) } else { k };
                    let offset = 1 + self.random.below(reach.min(k - 1));
                    let partner = (row + if attempt % 2 == 0 { offset } else { k - offset }) % k;
                    !budget.is_spent() && self.mend(row, partner, &keys, &mut census, budget)
                });
                failures = if mended { 0 } else { failures + 1 };
            }
        }
    }

    /// Exchanges a random half of the pieces, if that leaves more different solutions.
    fn mend(&mut self, a: usize, b: usize, keys: &[u64], census: &mut Census, budget: &mut Budget) -> bool {
        if census.fingerprints[a] == census.fingerprints[b] {
            return false;
        }
        let pieces = self.solutions.pieces(a, b, &mut self.random, budget);
        for _ in 0..pieces.len().min(6) {
            let half: Vec<_> = pieces.iter().filter(|_| self.random.word() & 1 == 1).collect();
            let change = half
                .iter()
                .flat_map(|piece| &piece.elements)
                .fold(0, |change, &index| change ^ keys[index as usize]);
            let before = census.counts.len();
            census.alter([a, b], change);
            if census.counts.len() > before {
                for piece in half {
                    self.solutions.exchange(piece, a, b);
                }
                return true;
            }
            census.alter([a, b], change);
        }
        false
    }

    fn push_apart(&mut self, budget: &mut Budget) {
        let k = self.solutions.k();
        let table_steps = times(k, k) * (self.solutions.used().row(0).len() as Steps + 2) / 2;
        if k > MOST_COMPARED || table_steps > budget.left() / 2 {
            return;
        }
        budget.spend(table_steps);
        let mut distances = vec![vec![0i64; k]; k];
        for (a, b) in pairs(k) {
            distances[a][b] =
                distance(self.solutions.used().row(a), self.solutions.used().row(b), u64::MAX) as i64;
            distances[b][a] = distances[a][b];
        }
        let mean = pairs(k).map(|(a, b)| distances[a][b]).sum::<i64>() / (k * (k - 1) / 2) as i64;
        let mut failures = 0;
        while !budget.is_spent() {
            budget.spend(k * k);
            let least = pairs(k).map(|(a, b)| distances[a][b]).min().unwrap_or(mean);
            let closest: Vec<_> = pairs(k).filter(|&(a, b)| distances[a][b] == least).collect();
            if least == mean || failures > 4 + 2 * closest.len().min(k) {
                return;
            }
            let (a, b) = closest[self.random.below(closest.len())];
            let (mover, rival) = if failures % 2 == 0 { (a, b) } else { (b, a) };
            let partners = self.random.permutation(k).into_iter().map(|row| row as usize);
            let improved = partners.filter(|&row| row != mover && row != rival).any(|partner| {
                !budget.is_spent() && self.exchange_gainful_pieces(mover, partner, &mut distances, budget)
            });
            failures = if improved { 0 } else { failures + 1 };
        }
    }

    /// Exchanges each piece that raises the sorted list of distances.
    fn exchange_gainful_pieces(
        &mut self,
        a: usize,
        b: usize,
        distances: &mut [Vec<i64>],
        budget: &mut Budget,
    ) -> bool {
        let others: Vec<usize> = (0..self.solutions.k()).filter(|&row| row != a && row != b).collect();
        let mut improved = false;
        for piece in self.solutions.pieces(a, b, &mut self.random, budget) {
            budget.spend(times(others.len(), piece.elements.len() + 4));
            // What `a` gains in distance from another solution, `b` loses.
            let gain = |other: usize| {
                let agreed = piece.elements.iter().filter(|&&index| {
                    self.solutions.used().get(a, index as usize)
                        == self.solutions.used().get(other, index as usize)
                });
                2 * agreed.count() as i64 - piece.elements.len() as i64
            };
            let changes: Vec<(usize, i64)> =
                others.iter().map(|&other| (other, gain(other))).filter(|change| change.1 != 0).collect();
            let listed = |share: i64| -> Vec<i64> {
                changes
                    .iter()
                    .flat_map(|&(other, gain)| {
                        [distances[a][other] + share * gain, distances[b][other] - share * gain]
                    })
                    .collect()
            };
            if is_better(listed(1), listed(0)) {
                self.solutions.exchange(&piece, a, b);
                for (other, gain) in changes {
                    for (row, gain) in [(a, gain), (b, -gain)] {
                        distances[row][other] += gain;
                        distances[other][row] += gain;
                    }
                }
                improved = true;
            }
        }
        improved
    }
}

pub(super) fn pairs(k: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..k).flat_map(|a| (0..a).map(move |b| (a, b)))
}

/// Whether the distances `after`, compared from the least up, are greater and include no zero.
pub(super) fn is_better<T: Ord + Default>(mut after: Vec<T>, mut before: Vec<T>) -> bool {
    match after.iter().min().cmp(&before.iter().min()) {
        Ordering::Equal if !after.contains(&T::default()) => {
            after.sort_unstable();
            before.sort_unstable();
            after > before
        }
        order => order == Ordering::Greater,
    }
}

/// Each solution's fingerprint, and how many share it. A collision could only miss an exchange.
struct Census {
    fingerprints: Vec<u64>,
    counts: HashMap<u64, usize>,
}

impl Census {
    fn new(fingerprints: Vec<u64>) -> Self {
        let mut counts = HashMap::default();
        for &fingerprint in &fingerprints {
            *counts.entry(fingerprint).or_default() += 1;
        }
        Self { fingerprints, counts }
    }

    fn is_repeated(&self, row: usize) -> bool {
        self.counts[&self.fingerprints[row]] > 1
    }

    fn alter(&mut self, rows: [usize; 2], change: u64) {
        for row in rows {
            let fingerprint = &mut self.fingerprints[row];
            if let Some(count) = self.counts.remove(fingerprint).filter(|&count| count > 1) {
                self.counts.insert(*fingerprint, count - 1);
            }
            *fingerprint ^= change;
            *self.counts.entry(*fingerprint).or_default() += 1;
        }
    }
}
