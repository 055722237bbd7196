//! The proof that a potential is optimal, and its check. [`Certificate`] gives the argument.
//!
//! Cost: one pass over the arcs and the curves. The check shares no algorithm with the solvers.

use rayon::prelude::*;

use super::Flow;
use super::tension::{LEAST_SHARE, Tension};
use crate::error::ensure;
use crate::flow::{Amount, Wide};
use crate::{Error, Result};

/// An optimal potential, with the dual flow that proves it so.
///
/// Each arc costs a convex function of its *drop*, the potential at its low end less that at its
/// high end. The proof is that each arc's flow lies between the slopes of its cost on either side
/// of its drop, and that the flow balances at every node but the first and the last, whose
/// potentials are fixed. Any other potential then costs at least as much, arc by arc, once the
/// flow's terms have cancelled.
#[derive(Debug, Clone)]
pub struct Certificate {
    pub(crate) problem: Tension,
    pub(crate) potential: Vec<u32>,
    pub(crate) flow: Flow,
    cost: i128,
}

/// One arc of a [`Certificate`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct CertifiedArc {
    /// The end nearer the first node.
    pub low: u32,
    /// The end nearer the last node.
    pub high: u32,
    /// The factor on the arc's cost: the total weight of its elements.
    pub weight: u128,
    /// The dual flow from `high` to `low`.
    pub flow: i128,
}

impl Certificate {
    pub(crate) fn checked(problem: Tension, potential: Vec<u32>, flow: Flow) -> Result<Self> {
        let mut certificate = Self { problem, potential, flow, cost: 0 };
        certificate.cost = certificate.proven_cost()?;
        Ok(certificate)
    }

    /// Each node's level, from k at the first node to 0 at the last.
    pub fn potential(&self) -> &[u32] {
        &self.potential
    }

    /// The arcs, with their flows.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = CertifiedArc> + '_ {
        let arcs = self.problem.arcs().enumerate().map(|(index, arc)| (arc, self.flow.at(index)));
        arcs.map(|(arc, flow)| CertifiedArc { low: arc.low, high: arc.high, weight: arc.weight, flow })
    }

    /// What arc number `arc` would cost, for each unit of weight, at another drop. `None` if there
    /// is no such arc, or it does not allow that drop.
    pub fn unit_cost(&self, arc: usize, drop: i32) -> Option<i128> {
        let known = arc < self.flow.len() && drop.unsigned_abs() <= self.problem.k as u32;
        known.then(|| self.problem.curves[self.problem.arc(arc).curve].cost(drop))?
    }

    /// The least total cost.
    pub fn cost(&self) -> i128 {
        self.cost
    }

    /// Checks the proof again, in time linear in its size.
    ///
    /// # Errors
    /// [`Error::Internal`] if it does not hold.
    pub fn verify(&self) -> Result<()> {
        ensure(self.proven_cost()? == self.cost, "the potential does not have the stated cost")
    }

    /// The ends of the arcs between two nodes whose levels are neither 0 nor k.
    pub(crate) fn free_arcs(&self) -> impl Iterator<Item = [u32; 2]> + '_ {
        let is_free = |&node: &u32| (1..self.problem.k as u32).contains(&self.potential[node as usize]);
        self.problem.ends.iter().copied().filter(move |ends| ends.iter().all(is_free))
    }

    fn proven_cost(&self) -> Result<i128> {
        let Self { problem, potential, flow, .. } = self;
        let k = problem.k as u32;
        ensure(
            potential.len() == problem.node_count && flow.len() == problem.ends.len(),
            "the proof is incomplete",
        )?;
        let ends_hold = potential[problem.bottom as usize] == k && potential[problem.top as usize] == 0;
        ensure(ends_hold && potential.iter().all(|&level| level <= k), "the potential is out of range")?;
        let is_convex = |costs: &[i128]| costs.windows(3).all(|three| three[0] + three[2] >= 2 * three[1]);
        ensure(problem.curves.iter().all(|curve| is_convex(&curve.costs)), "a cost is not convex")?;

        // 64 bits hold any sum of narrow flows, and hold the total cost if this bound on it is small.
        let dearest =
            problem.curves.iter().flat_map(|curve| &curve.costs).fold(1, |most, cost| cost.abs().max(most));
        match (flow, (problem.total_weight() + 1) * dearest < 1 << 62) {
            (Flow::Narrow(_), true) => self.cost_if_slack_free::<i64>(),
            _ => self.cost_if_slack_free::<Wide>(),
        }
    }

    fn cost_if_slack_free<N: Amount>(&self) -> Result<i128> {
        let arcs = (0..self.flow.len()).into_par_iter().with_min_len(LEAST_SHARE);
        let add = |a: Option<N>, b: Option<N>| Some(a? + b?);
        let (total, balances) = rayon::join(
            || arcs.map(|arc| self.cost_within_slopes(arc)).reduce(|| Some(N::ZERO), add),
            || self.balances::<N>(),
        );
        ensure(balances, "the dual flow does not balance")?;
        let broken =
            || Error::Internal("an arc's drop is not allowed, or its flow lies outside its slopes".into());
        i128::try_from(total.ok_or_else(broken)?.into()).map_err(|_| Error::Overflow)
    }

    /// An arc's cost, if its drop is allowed and its flow lies between the slopes there.
    #[inline(always)]
    fn cost_within_slopes<N: Amount>(&self, index: usize) -> Option<N> {
        let (arc, flow) = (self.problem.arc(index), N::of(self.flow.at(index)));
        let drop = self.potential[arc.low as usize] as i32 - self.potential[arc.high as usize] as i32;
        let cost =
            |drop| self.problem.curves[arc.curve].cost(drop).map(|unit| N::of(arc.weight) * N::of(unit));
        let here = cost(drop)?;
        let above_left = cost(drop - 1).is_none_or(|before| here - before <= flow);
        let below_right = cost(drop + 1).is_none_or(|after| after - here >= flow);
        (above_left && below_right).then_some(here)
    }

    fn balances<N: Amount>(&self) -> bool {
        let mut balance = vec![N::ZERO; self.potential.len()];
        for (index, &[low, high]) in self.problem.ends.iter().enumerate() {
            let flow = N::of(self.flow.at(index));
            balance[low as usize] += flow;
            balance[high as usize] -= flow;
        }
        (0..).zip(balance).all(|(node, net)| net == N::ZERO || self.problem.is_fixed(node))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::testing::is_refused;
    use crate::random::Random;
    use crate::{Measure, Options};

    /// A diamond with a rung, in which each arc costs the square of its drop.
    fn proof(random: &mut Random) -> Certificate {
        let arcs =
            [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)].map(|(low, high)| (low, high, 1 + random.word() % 9));
        let squares = Options::new().measure(Measure::Penalty((1..=6).map(|drop| drop * drop).collect()));
        crate::minimum_potential(4, &arcs, 6, &squares).unwrap()
    }

    #[test]
    fn a_certificate_refuses_every_potential_that_is_not_optimal() {
        let mut random = Random::new(6);
        for _ in 0..20 {
            let proof = proof(&mut random);
            for code in 0..8u32.pow(4) {
                let levels: Vec<u32> = (0..4).map(|node| code >> (3 * node) & 7).collect();
                let cost_of = |arc: CertifiedArc| {
                    let drop = levels[arc.low as usize].checked_sub(levels[arc.high as usize])?;
                    Some(arc.weight as i128 * i128::from(drop * drop))
                };
                let cost: Option<i128> = proof.arcs().map(cost_of).sum();
                let is_optimal = [levels[0], levels[3]] == [6, 0] && cost == Some(proof.cost());
                let outcome = Certificate::checked(proof.problem.clone(), levels, proof.flow.clone());
                assert_eq!(is_refused(outcome), !is_optimal, "{code:o}");
            }
        }
    }

    fn amounts(proof: &mut Certificate) -> &mut Vec<i32> {
        let Flow::Narrow(amounts) = &mut proof.flow else { panic!("these flows are small") };
        amounts
    }

    #[test]
    fn a_certificate_refuses_a_damaged_flow_or_problem() {
        let sound = proof(&mut Random::new(7));
        let is_caught = |damage: &dyn Fn(&mut Certificate)| {
            let mut proof = sound.clone();
            damage(&mut proof);
            is_refused(proof.verify())
        };
        assert!(!is_caught(&|_| ()));
        for (arc, change) in (0..5).flat_map(|arc| [(arc, -1), (arc, 1)]) {
            assert!(is_caught(&|proof| amounts(proof)[arc] += change), "out of balance at arc {arc}");
        }
        for change in [-1000, 1000] {
            let along_a_path =
                |proof: &mut Certificate| [0, 3].iter().for_each(|&arc| amounts(proof)[arc] += change);
            assert!(is_caught(&along_a_path), "balanced, but outside the slopes");
        }
        assert!(
            is_caught(&|proof| amounts(proof).truncate(4)) && is_caught(&|proof| proof.potential.truncate(3))
        );
        assert!(is_caught(&|proof| proof.problem.curves[0].costs[6] = 0), "not convex");
        assert!(
            is_caught(&|proof| proof.problem.curves[0].costs.iter_mut().for_each(|cost| *cost += 1)),
            "misstated"
        );
    }
}
