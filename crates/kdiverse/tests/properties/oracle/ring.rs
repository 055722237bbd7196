//! Ring families and sublattices, listed in full.

use std::collections::BTreeSet;

use kdiverse::Ring;

use super::random::Random;
use super::{Set, sorted};

/// Where an element enters and leaves.
pub type Span = (Option<u32>, Option<u32>);

/// Sets of points are held as bits.
#[derive(Debug, Clone, Default)]
pub struct Implications {
    pub point_count: u32,
    pub generators: Option<Vec<u32>>,
    /// `(point, needed)`
    pub needs: Vec<(u32, u32)>,
    pub always: Vec<u32>,
    pub never: Vec<u32>,
    pub spans: Vec<Span>,
}

impl Implications {
    pub fn draw(random: &mut Random, is_generated: bool) -> Self {
        let point_count = random.within(3..=9) as u32;
        let mut rules = Self { point_count, ..Self::default() };
        if is_generated {
            rules.generators =
                Some((0..random.within(1..=6)).map(|_| random.below(1 << point_count)).collect());
        }
        let (order, density) = (random.permutation(point_count), random.pick(&[15, 30, 50]));
        for (at, &point) in order.iter().enumerate() {
            let lower = order[..at].iter().filter(|_| random.percent(if is_generated { 2 } else { density }));
            rules.needs.extend(lower.map(|&needed| (point, needed)));
        }
        let mut sometimes = |chance| random.percent(chance).then(|| random.below(point_count));
        rules.needs.extend(sometimes(60).zip(sometimes(60)));
        rules.always.extend(sometimes(15));
        rules.never.extend(sometimes(15));

        // Elements with no end at the bottom or the top let different sets hide one solution.
        let (sets, floats) = (rules.sets(), random.percent(40));
        let ends = || (0..point_count).map(Some).chain((!floats).then_some(None));
        let mut spans: Vec<Span> =
            ends().flat_map(|enters| ends().map(move |leaves| (enters, leaves))).collect();
        spans.retain(|&span| is_ordered(&sets, span));
        rules.spans = (0..random.within(3..=12)).map(|_| random.pick(&spans)).collect();
        rules
    }

    pub fn ring(&self) -> Ring {
        let points = |set: &u32| (0..self.point_count).filter(|&point| holds(*set, point)).collect::<Set>();
        let mut ring = match &self.generators {
            Some(sets) => Ring::generated_by(self.point_count as usize, sets.iter().map(points)),
            None => Ring::new(self.point_count as usize),
        };
        self.needs.iter().fold(&mut ring, |ring, &(point, needed)| ring.needs(point, needed));
        self.always.iter().fold(&mut ring, |ring, &point| ring.always(point));
        self.never.iter().fold(&mut ring, |ring, &point| ring.never(point));
        for &(enters, leaves) in &self.spans {
            ring.element(enters, leaves);
        }
        ring
    }

    pub fn sets(&self) -> Vec<u32> {
        let mut sets = match &self.generators {
            Some(sets) => closure(sets, |a, b| [a & b, a | b]),
            None => (0..1 << self.point_count).collect(),
        };
        sets.retain(|&set| {
            self.needs.iter().all(|&(point, needed)| !holds(set, point) || holds(set, needed))
                && self.always.iter().all(|&point| holds(set, point))
                && !self.never.iter().any(|&point| holds(set, point))
        });
        sets
    }

    pub fn solution_of(&self, set: u32) -> Set {
        let is_in = |span: Span| has_passed(set, span) == (true, false);
        (0..).zip(&self.spans).filter(|&(_, &span)| is_in(span)).map(|(element, _)| element).collect()
    }

    pub fn solutions(&self) -> Vec<Set> {
        sorted(self.sets().into_iter().map(|set| self.solution_of(set)))
    }
}

fn holds(set: u32, point: u32) -> bool {
    set >> point & 1 == 1
}

fn has_passed(set: u32, (enters, leaves): Span) -> (bool, bool) {
    (enters.is_none_or(|point| holds(set, point)), leaves.is_some_and(|point| holds(set, point)))
}

/// Whether the element never leaves without having entered.
pub fn is_ordered(sets: &[u32], span: Span) -> bool {
    sets.iter().all(|&set| has_passed(set, span) != (false, true))
}

/// The generators of a sublattice.
#[derive(Debug)]
pub struct Tuples(pub Vec<Vec<u32>>);

impl Tuples {
    pub fn draw(random: &mut Random) -> Self {
        let ranks = random.pick(&[&[0, 1][..], &[0, 1, 2, 3], &[0, 2, 7, 1 << 31, u32::MAX]]);
        let order_count = random.within(1..=4);
        Self(
            (0..random.within(1..=5))
                .map(|_| (0..order_count).map(|_| random.pick(ranks)).collect())
                .collect(),
        )
    }

    /// Each `(order, rank)` that is chosen, as the elements are numbered.
    pub fn choices(&self) -> Vec<(u32, u32)> {
        sorted(self.0.iter().flat_map(|tuple| (0..).zip(tuple.iter().copied())))
    }

    pub fn solutions(&self) -> Vec<Set> {
        let meet_and_join = |a: &Set, b: &Set| {
            [u32::min, u32::max].map(|choose| a.iter().zip(b).map(|(&a, &b)| choose(a, b)).collect())
        };
        let choices = self.choices();
        let element = |choice| choices.binary_search(&choice).unwrap() as u32;
        sorted(
            closure(&self.0, meet_and_join).into_iter().map(|tuple| (0..).zip(tuple).map(element).collect()),
        )
    }
}

fn closure<T: Ord + Clone>(generators: &[T], meet_and_join: impl Fn(&T, &T) -> [T; 2]) -> Vec<T> {
    let (mut all, mut waiting) = (BTreeSet::new(), generators.to_vec());
    while let Some(item) = waiting.pop() {
        if all.insert(item.clone()) {
            waiting.extend(
                all.iter().flat_map(|other| meet_and_join(&item, other)).filter(|new| !all.contains(new)),
            );
        }
    }
    all.into_iter().collect()
}
