//! Narrower families: by constraints on elements, and by least cost.
//!
//! Forcing an element puts the node where it enters in every ideal, and the node where it leaves in
//! none. Forbidding it makes the first need the second. Both only add needs, so what is left is a
//! family again. It is empty exactly when the bottom needs the top.
//!
//! Cost: linear in the poset. Finding the least cost first takes a tension problem with k = 1, on the
//! nodes: a solution's cost is that of the elements that enter at its nodes, less those that leave.
//! For flows, either takes one minimum cost flow.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{BOTTOM, Family, Need, Poset, Shape, Space};
use crate::check::Check;
use crate::circulation::Flows;
use crate::curve::Curve;
use crate::error::ensure;
use crate::flow::Wide;
use crate::groups::Groups;
use crate::potential;
use crate::solutions::Batch;
use crate::{Constraint, Error, Monitor, Options, Result};

/// The most flows that are spent on finding few constraints that clash.
const MOST_TRIES: usize = 40;

impl Family {
    /// Exactly the solutions that meet every constraint. Takes linear time.
    ///
    /// ```
    /// use kdiverse::{Constraint, Network};
    ///
    /// let path = Network::from_edges(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)])?;
    /// let cuts = kdiverse::min_cuts(path, 0, 3)?.restrict(&[Constraint::Forbid(1)])?;
    /// assert_eq!(cuts.count().to_u128(), Some(2));
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Contradiction`], with a few constraints that clash, if no solution is left.
    pub fn restrict(&self, constraints: &[Constraint]) -> Result<Family> {
        let mut family = match &self.shape {
            Shape::Ideals(poset) => self.restrict_ideals(poset, constraints)?,
            Shape::Flows(flows) => self.reshaped(restrict_flows(flows, constraints)?),
        };
        family.checks.push(Arc::new(constraints.to_vec()));
        Ok(family)
    }

    fn restrict_ideals(&self, poset: &Poset, constraints: &[Constraint]) -> Result<Family> {
        let (mut needs, mut causes) = (Vec::new(), Vec::new());
        for &constraint in constraints {
            let (element, present) = constraint.parts();
            match poset.elements.binary_search_by_key(&element, |element| element.id) {
                Ok(index) => {
                    let element = poset.elements[index];
                    needs.extend(poset.settling([element.enters, element.leaves], present));
                    causes.resize(needs.len(), constraint);
                }
                Err(_) if self.in_all().binary_search(&element).is_ok() == present => {}
                Err(_) => return Err(Error::Contradiction { constraints: vec![constraint] }),
            }
        }
        let clash = || Error::Contradiction { constraints: clash(poset, &needs, &causes) };
        self.narrowed(poset, &needs).ok_or_else(clash)
    }

    /// Exactly the solutions whose elements have the least total `cost`, and that total. They form
    /// a family again. Takes one maximum flow, whose proof is checked.
    ///
    /// # Errors
    /// If cancelled.
    pub fn cheapest(&self, cost: impl Fn(u32) -> u64, options: &Options) -> Result<(Family, u128)> {
        self.with_least(|element| cost(element).into(), options)
            .map(|(family, total)| (family, total as u128))
    }

    /// As [`Family::cheapest`], with costs of either sign.
    ///
    /// ```
    /// use kdiverse::{Network, Options};
    ///
    /// // The cuts that differ least from a plan: each of its edges gains 1, and any other costs 1.
    /// let path = Network::from_edges(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)])?;
    /// let change = |edge| if edge == 2 { -1 } else { 1 };
    /// let (nearest, total) = kdiverse::min_cuts(path, 0, 3)?.with_least(change, &Options::new())?;
    /// assert_eq!((nearest.in_all(), total), (&[2][..], -1));
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a total overflows, or the call is cancelled.
    pub fn with_least(&self, cost: impl Fn(u32) -> i128, options: &Options) -> Result<(Family, i128)> {
        let (family, total) = match &self.shape {
            Shape::Ideals(poset) => self.cheapest_ideals(poset, cost, options)?,
            Shape::Flows(flows) => {
                let (flows, total) = flows.with_least(&cost, &options.monitor)?;
                (self.reshaped(flows), total)
            }
        };
        Ok((family, total.try_into().map_err(|_| Error::Overflow)?))
    }

    fn cheapest_ideals(
        &self,
        poset: &Poset,
        cost: impl Fn(u32) -> i128,
        options: &Options,
    ) -> Result<(Family, Wide)> {
        let (mut gains, mut total) = (vec![Wide::ZERO; poset.node_count], Wide::ZERO);
        for element in &poset.elements {
            let cost = cost(element.id);
            gains[element.enters as usize] -= cost;
            gains[element.leaves as usize] += cost;
        }
        // A node that an ideal pays for is tied to the top, and one that it gains by to the bottom.
        let mut problem = poset.tension(Curve::new(0..=1, |uses| uses), |_| 0, 0);
        for (node, &gain) in (0..poset.top()).zip(&gains).skip(1).filter(|(_, gain)| **gain != 0) {
            let [low, high] = if gain > 0 { [BOTTOM, node] } else { [node, poset.top()] };
            let weight = i128::try_from(gain.abs()).map_err(|_| Error::Overflow)?;
            problem.add_arc(low, high, weight as u128, 0);
            total -= gain.max(Wide::ZERO);
        }
        let start = (0..poset.node_count).map(|node| i32::from(node == BOTTOM as usize)).collect();
        let proof = potential::solve(problem, start, options.solver, &options.monitor)?;
        let sum = |elements: &[u32]| elements.iter().map(|&element| Wide::from(cost(element))).sum::<Wide>();
        total += sum(self.in_all()) - gains[BOTTOM as usize] + proof.cost();

        // Complementary slackness: an arc is free only if its flow equals its cost.
        let settled = proof.arcs().filter(|arc| arc.flow != arc.weight as i128);
        let needs: Vec<Need> = settled
            .flat_map(|arc| poset.settling([arc.low, arc.high], arc.flow > arc.weight as i128))
            .collect();
        let family =
            self.narrowed(poset, &needs).ok_or_else(|| Error::Internal("no solution is cheapest".into()))?;
        let is_proved = family.extremes()?.iter().all(|solution| sum(solution) == total);
        ensure(is_proved, "a cheapest solution is dearer than proved")?;
        Ok((family, total))
    }

    fn narrowed(&self, whole: &Poset, needs: &[Need]) -> Option<Family> {
        let mut poset = whole.narrowed(needs)?;
        poset.common = whole.ids(&poset.common);
        for element in &mut poset.elements {
            element.id = whole.elements[element.id as usize].id;
        }
        Some(self.reshaped(poset))
    }

    pub(crate) fn reshaped(&self, shape: impl Into<Shape>) -> Family {
        Family { shape: shape.into(), ..self.clone() }
    }
}

/// Each constraint that a solution breaks costs 1, so those that cost nothing are the ones sought.
fn restrict_flows(flows: &Flows, constraints: &[Constraint]) -> Result<Flows> {
    let meeting = |constraints: &[Constraint]| {
        let mut costs = foldhash::HashMap::<u32, i128>::default();
        for (element, present) in constraints.iter().map(|constraint| constraint.parts()) {
            *costs.entry(element).or_default() += if present { -1 } else { 1 };
        }
        let forced = constraints.iter().filter(|constraint| constraint.parts().1).count();
        let (left, total) = flows.with_least(&|id| costs.get(&id).copied().unwrap_or(0), &Monitor::new())?;
        Ok((total + forced as i128 == 0).then_some(left))
    };
    if let Some(left) = meeting(constraints)? {
        return Ok(left);
    }
    // Leaves out runs of constraints for as long as the rest still clash.
    let (mut clashing, mut tries) = (constraints.to_vec(), 0);
    for length in
        std::iter::successors(Some(clashing.len().div_ceil(2)), |&own| (own > 1).then(|| own.div_ceil(2)))
    {
        let mut start = 0;
        while start < clashing.len() && tries < MOST_TRIES {
            let rest = [&clashing[..start], &clashing[clashing.len().min(start + length)..]].concat();
            if meeting(&rest)?.is_none() {
                clashing = rest
            } else {
                start += length
            }
            tries += 1;
        }
    }
    Err(Error::Contradiction { constraints: clashing })
}

/// The constraints that make the bottom need the top, along a chain that uses the fewest of them.
fn clash(poset: &Poset, needs: &[Need], causes: &[Constraint]) -> Vec<Constraint> {
    const GIVEN: u32 = u32::MAX;
    let all = poset.needs().map(|need| (need, GIVEN)).chain(needs.iter().copied().zip(0..));
    let lows = Groups::new(poset.node_count, all.map(|([low, high], cause)| (high, [low, cause])));
    let mut reached_by: Vec<Option<[u32; 2]>> = vec![None; poset.node_count];
    let mut queue = VecDeque::from([(BOTTOM, [BOTTOM, GIVEN])]);
    while let Some((node, step)) = queue.pop_front() {
        if reached_by[node as usize].is_none() {
            reached_by[node as usize] = Some(step);
            for &[low, cause] in lows.of(node) {
                let entry = (low, [node, cause]);
                if cause == GIVEN { queue.push_front(entry) } else { queue.push_back(entry) }
            }
        }
    }
    let (mut node, mut used) = (poset.top(), Vec::new());
    while let Some([earlier, cause]) = reached_by[node as usize].filter(|_| node != BOTTOM) {
        used.extend((cause != GIVEN).then_some(cause));
        node = earlier;
    }
    used.sort_unstable();
    let mut constraints: Vec<Constraint> = used.into_iter().map(|cause| causes[cause as usize]).collect();
    constraints.dedup();
    constraints
}

impl Check for Vec<Constraint> {
    fn batch(&self, batch: &Batch) -> Result<()> {
        let is_met =
            |(element, present)| batch.users_of(element) == if present { batch.everyone() } else { 0 };
        ensure(self.iter().map(|constraint| constraint.parts()).all(is_met), "a solution breaks a constraint")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::testing::assert_exact;

    #[test]
    fn constraints_are_checked_in_every_solution() {
        // The unknown element that `assert_exact` tries must be forbidden too.
        let constraints = vec![Constraint::Force(1), Constraint::Forbid(2), Constraint::Forbid(4)];
        assert_eq!(assert_exact(&constraints, 4, |set| set.contains(&1) && !set.contains(&2)), 4);
    }
}
