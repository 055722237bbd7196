//! The measures by their definitions, and the best choice by trying them all.

use std::collections::BTreeMap;

use kdiverse::{Family, Measure, Options};

use super::random::Random;
use super::{Case, Set, sorted};

/// A measure with its weights.
#[derive(Debug, Clone)]
pub struct Goal {
    pub measure: Measure,
    /// Repeated as often as the elements need. Empty for no weights.
    pub weights: Vec<u64>,
    pub positions: Option<Vec<(u32, u32)>>,
}

impl Goal {
    pub fn plain(measure: Measure) -> Self {
        Self { measure, weights: Vec::new(), positions: None }
    }

    /// Sum, cov or a penalty, with or without weights.
    pub fn draw(random: &mut Random, k: usize) -> Self {
        let measure = match random.below(3) {
            0 => Measure::Sum,
            1 => Measure::Cov,
            _ => Measure::Penalty(convex_penalty(random, k)),
        };
        let choices: &[u64] = random.pick(&[
            &[][..],
            &[],
            &[0, 1, 2, 5],
            &[0, 0, 1],
            &[1, 1 << 31, 1 << 32],
            &[0, 1, u64::MAX - 1, u64::MAX],
        ]);
        let weights = (0..31).filter(|_| !choices.is_empty()).map(|_| random.pick(choices)).collect();
        Self { measure, weights, positions: None }
    }

    /// As `draw`, and sometimes `abs` where the case allows it.
    pub fn draw_for(case: &Case, random: &mut Random, k: usize) -> Self {
        let goal = Self::draw(random, k);
        if case.positions.is_some() && random.percent(25) {
            // The weights stay, to show that `abs` ignores them.
            return Self { measure: Measure::Abs, positions: case.positions.clone(), ..goal };
        }
        goal
    }

    pub fn options(&self) -> Options {
        Options::new().measure(self.measure.clone())
    }

    pub fn weighted(&self, family: &Family) -> Family {
        let goal = self.clone();
        if self.weights.is_empty() {
            family.clone()
        } else {
            family.clone().with_weights(move |e| goal.weight(e))
        }
    }

    pub fn weight(&self, element: u32) -> u64 {
        if self.weights.is_empty() { 1 } else { self.weights[element as usize % self.weights.len()] }
    }

    pub fn value(&self, sets: &[impl AsRef<[u32]>]) -> i128 {
        let weight = |element: u32| i128::from(self.weight(element));
        match &self.measure {
            Measure::Sum => pairs(sets).map(|(a, b)| difference(a, b).map(weight).sum::<i128>()).sum(),
            Measure::Cov => uses(sets).into_keys().map(weight).sum(),
            Measure::Penalty(costs) => {
                uses(sets).into_iter().map(|(e, count)| weight(e) * i128::from(costs[count - 1])).sum()
            }
            Measure::Min => pairs(sets).map(|(a, b)| difference(a, b).map(weight).sum()).min().unwrap_or(0),
            _ => pairs(sets).map(|(a, b)| self.rank_distance(a, b)).sum(),
        }
    }

    /// What cuts above the minimum share, which is to be least.
    pub fn overlap(&self, sets: &[impl AsRef<[u32]>]) -> i128 {
        let weight = |element: &u32| i128::from(self.weight(*element));
        match self.measure {
            Measure::Sum => {
                pairs(sets).flat_map(|(a, b)| a.iter().filter(|e| b.contains(e)).map(weight)).sum()
            }
            Measure::Cov => sets.iter().flat_map(AsRef::as_ref).map(weight).sum::<i128>() - self.value(sets),
            _ => self.value(sets),
        }
    }

    /// A value turned so that more is better.
    pub fn merit(&self, value: i128) -> i128 {
        if matches!(self.measure, Measure::Penalty(_)) { -value } else { value }
    }

    /// The best value of k solutions, and the most that differ in any choice with that value.
    pub fn best(&self, solutions: &[Set], k: usize, may_repeat: bool) -> (i128, usize) {
        let mut best = (i128::MIN, 0);
        for_each_choice(solutions, k, may_repeat, &mut Vec::new(), &mut |sets| {
            best = best.max((self.merit(self.value(sets)), sets.chunk_by(|a, b| a == b).count()));
        });
        (self.merit(best.0), best.1)
    }

    fn rank_distance(&self, a: &[u32], b: &[u32]) -> i128 {
        let positions = self.positions.as_ref().unwrap();
        let [a, b] = [a, b].map(|set| {
            let mut held: Vec<_> = set.iter().map(|&element| positions[element as usize]).collect();
            held.sort_unstable();
            held
        });
        a.iter().zip(&b).map(|(a, b)| i128::from(a.1.abs_diff(b.1))).sum()
    }
}

/// Rising, falling or both, with straight stretches, and now and then very steep.
pub fn convex_penalty(random: &mut Random, k: usize) -> Vec<i64> {
    let (mut slope, mut cost) = (random.pick(&[-3 * k as i64, -(k as i64), -2, 0, 1, 4]), 0);
    let scale = random.pick(&[1, 1, 1, 1 << 36]);
    let next = |_| {
        cost += slope;
        slope += random.pick(&[0, 0, 1, 3]);
        cost * scale
    };
    (0..k).map(next).collect()
}

/// The largest k, up to `most`, at which there are few enough choices to try them all.
pub fn affordable_k(solution_count: usize, most: usize) -> usize {
    let choices = |k: usize| (0..k).fold(1, |count, step| count * (solution_count + step) / (step + 1));
    (1..=most).take_while(|&k| k == 1 || choices(k) <= 1500).count()
}

pub fn for_each_choice<'a>(
    solutions: &'a [Set],
    k: usize,
    may_repeat: bool,
    chosen: &mut Vec<&'a Set>,
    visit: &mut impl FnMut(&[&'a Set]),
) {
    if chosen.len() == k {
        return visit(chosen);
    }
    for (index, set) in solutions.iter().enumerate() {
        chosen.push(set);
        for_each_choice(&solutions[index + usize::from(!may_repeat)..], k, may_repeat, chosen, visit);
        chosen.pop();
    }
}

pub fn uses(sets: &[impl AsRef<[u32]>]) -> BTreeMap<u32, usize> {
    let mut uses = BTreeMap::new();
    sets.iter().flat_map(AsRef::as_ref).for_each(|&element| *uses.entry(element).or_default() += 1);
    uses
}

pub fn distinct_count(sets: &[Set]) -> usize {
    sorted(sets).len()
}

pub fn least_distance(sets: &[Set]) -> Option<u64> {
    pairs(sets).map(|(a, b)| difference(a, b).count() as u64).min()
}

fn pairs(sets: &[impl AsRef<[u32]>]) -> impl Iterator<Item = (&[u32], &[u32])> {
    (0..sets.len()).flat_map(move |a| (0..a).map(move |b| (sets[a].as_ref(), sets[b].as_ref())))
}

fn difference<'a>(a: &'a [u32], b: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
    let only = |own: &'a [u32], other: &'a [u32]| own.iter().filter(|e| other.binary_search(e).is_err());
    only(a, b).chain(only(b, a)).copied()
}
