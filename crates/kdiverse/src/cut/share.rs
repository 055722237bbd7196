//! k cuts of least total capacity, with a limit, the *share*, on how many may use one edge.
//!
//! Replacing two source sides by their union and intersection uses no edge more often. So some best
//! k cuts are nested, and a node's *level* is the number of them that have it on the source side.
//! This is a tension problem on the network itself: an edge costs its capacity times its drop.
//!
//! Invariant: no drop passes the share, and an edge that cannot be cut has no drop.
//!
//! Cost: one tension problem of the network's size, and a step for each member of the answer. Near
//! the limits on an answer, up to two problems with fewer levels are solved first for each limit.

use std::ops::Range;

use super::EdgeProblem;
use super::network::Edge;
use super::shortest::Distances;
use crate::curve::Curve;
use crate::diverse::refuse_large_answer;
use crate::flow::Wide;
use crate::options::checked_k;
use crate::potential::{self, Tension};
use crate::{Certificate, Diverse, Error, Monitor, Options, Result, Solver};

/// The cuts, not yet checked, and each node's level.
pub(super) fn cheapest_cuts(
    problem: &EdgeProblem,
    k: usize,
    max_share: usize,
    options: &Options,
) -> Result<(Diverse, Vec<u32>)> {
    checked_k(k)?;
    if max_share == 0 {
        return Err(Error::Invalid("the share must be at least 1".into()));
    }
    let (share, distances) = (max_share.min(k), Distances::new(problem));
    match distances.to_sink() {
        Some((0, path)) => return Err(Error::Uncuttable { path }),
        Some((length, path)) if length.saturating_mul(share) < k => {
            return Err(Error::PathTooShort { path, largest_k: length * share });
        }
        _ => {}
    }

    let nested = NestedCuts { problem, distances, monitor: &options.monitor };
    nested.refuse_before_solving(k, share)?;

    let solve = |ceiling: u128| nested.solve(k, share, |capacity| capacity.min(ceiling), options.solver);
    // Huge capacities can overflow the dual flow even if none is cut. Lowering them to a ceiling
    // changes nothing, as long as the total stays below it.
    let ceiling = (1 << 120) / (problem.network.edge_count() as u128 + 1);
    let (certificate, levels) = match solve(u128::MAX) {
        Err(Error::Overflow) => match solve(ceiling)? {
            (certificate, _) if certificate.cost() >= ceiling as i128 => return Err(Error::Overflow),
            solved => solved,
        },
        solved => solved?,
    };

    refuse_large_answer(total_price(problem, &levels, |_| 1))?;
    let mut cuts = vec![Vec::new(); k];
    for edge in problem.network.present_edges() {
        for level in levels_cutting(&edge, &levels) {
            cuts[k - 1 - level as usize].push(edge.id);
        }
    }
    let (solutions, value) = (cuts.into_iter().collect(), certificate.cost());
    Ok((Diverse { solutions, value, bound: value, certificate: Some(certificate) }, levels))
}

/// The levels `t` for which the edge leaves the set of nodes above `t`.
fn levels_cutting(edge: &Edge, levels: &[u32]) -> Range<u32> {
    let (from, to) = (levels[edge.tail as usize], levels[edge.head as usize]);
    if edge.undirected { from.min(to)..from.max(to) } else { to..from }
}

/// What the nested cuts cost together, if an edge costs `price(capacity)`, at most 2^64.
fn total_price(problem: &EdgeProblem, levels: &[u32], price: impl Fn(u128) -> u128) -> u128 {
    let cost =
        |edge: Edge| levels_cutting(&edge, levels).len() as u128 * edge.capacity.value().map_or(0, &price);
    problem.network.present_edges().map(cost).sum()
}

struct NestedCuts<'a> {
    problem: &'a EdgeProblem,
    distances: Distances,
    monitor: &'a Monitor,
}

impl NestedCuts<'_> {
    /// Feasible levels, which fall from the sources as fast as the share allows.
    fn first_levels(&self, k: usize, share: usize) -> impl Iterator<Item = u32> {
        let level = move |&length: &u32| k.saturating_sub(share.saturating_mul(length as usize)) as u32;
        self.distances.lengths.iter().map(level)
    }

    /// The proof, and each node's level, if an edge costs `price(capacity)`. The cuts must exist.
    fn solve(
        &self,
        k: usize,
        share: usize,
        price: impl Fn(u128) -> u128,
        solver: Solver,
    ) -> Result<(Certificate, Vec<u32>)> {
        let (tension, node_of) = tension(self.problem, k as i32, share as i32, price);
        let mut start = vec![0; tension.node_count];
        for (&node, level) in node_of.iter().zip(self.first_levels(k, share)) {
            start[node as usize] = level as i32;
        }
        let certificate = potential::solve(tension, start, solver, self.monitor)?;
        let levels = node_of.iter().map(|&node| certificate.potential[node as usize]).collect();
        Ok((certificate, levels))
    }

    /// Refuses cuts that are sure to have too great a total, or too many members.
    fn refuse_before_solving(&self, k: usize, share: usize) -> Result<()> {
        // No edge is cut more than `share` times, which clears ordinary questions at once.
        let network = &self.problem.network;
        if network.capacities.finite_total() * Wide::from(share as u64) > i128::MAX {
            // Counted in whole units of 2^64, so that the bound itself cannot overflow.
            let fits = |units| if units < 1 << 63 { Ok(()) } else { Err(Error::Overflow) };
            self.check_lower_bounds(k, share, |capacity| capacity >> 64, fits)?;
        }
        if refuse_large_answer(share as u128 * network.edge_count() as u128).is_err() {
            self.check_lower_bounds(k, share, |_| 1, refuse_large_answer)?;
        }
        Ok(())
    }

    /// Passes lower bounds on the total price of the k cuts to `fits`.
    ///
    /// For `few <= k / share`, scaling their levels by `few / k` leaves no drop above 1. Fractional
    /// levels are never cheaper than the best whole ones. So the k cuts cost on average at least as
    /// much as the cheapest `few` cuts that share nothing.
    fn check_lower_bounds(
        &self,
        k: usize,
        share: usize,
        price: fn(u128) -> u128,
        fits: impl Fn(u128) -> Result<()>,
    ) -> Result<()> {
        // No lower bound can exceed the price of a feasible answer.
        let feasible: Vec<u32> = self.first_levels(k, share).collect();
        if fits(total_price(self.problem, &feasible, price)).is_ok() {
            return Ok(());
        }
        let check = |few: usize| {
            let total = self.solve(few, 1, price, Solver::Auto)?.0.cost() as u128;
            fits(total.saturating_mul(k as u128) / few as u128)
        };
        // One cut is the quicker to find, and many give the stronger bound.
        check(1)?;
        if k / share > 1 { check(k / share) } else { Ok(()) }
    }
}

/// The problem, and each node's place in it: the sources are its bottom and the sinks its top.
fn tension(problem: &EdgeProblem, k: i32, share: i32, price: impl Fn(u128) -> u128) -> (Tension, Vec<u32>) {
    let one_way = |most| Curve::new(-k..=most, |drop| drop.max(0));
    let two_way = |most: i32| Curve::new(-most..=most, i128::abs);
    let curves = vec![one_way(share), two_way(share), one_way(0), two_way(0)];
    let mut tension = Tension::new(problem.roles.len() + 2, k, curves);
    let node_of = problem.places();
    for edge in problem.network.present_edges() {
        let (from, to, capacity) =
            (node_of[edge.tail as usize], node_of[edge.head as usize], edge.capacity.value());
        if from != to {
            tension.add_arc(
                from,
                to,
                capacity.map_or(0, &price),
                u8::from(edge.undirected) + 2 * u8::from(capacity.is_none()),
            );
        }
    }
    (tension, node_of)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::{CutProblem, Network};

    #[test]
    fn the_lower_bounds_never_pass_the_optimum_and_meet_it_when_the_share_divides_k() {
        let (mut random, monitor, mut met) = (Random::new(0), Monitor::new(), 0);
        for round in 0..500 {
            let edge = |_| {
                let tail = random.below(11) as u32;
                (tail, (tail + 1 + random.below(2) as u32).min(11), 1 + random.word() % 9)
            };
            let network = Network::from_edges(12, (0..40).map(edge)).unwrap();
            let problem = CutProblem::new(network, &[0], &[11]).unwrap().given;
            let k = 1 + random.below(12);
            let share = 1 + random.below(k);
            let Ok((cuts, _)) = cheapest_cuts(&problem, k, share, &Options::new()) else { continue };
            let nested =
                NestedCuts { problem: &problem, distances: Distances::new(&problem), monitor: &monitor };
            let is_refused_past = |most: i128| {
                let fits = |total| if total as i128 <= most { Ok(()) } else { Err(Error::Overflow) };
                nested.check_lower_bounds(k, share, |capacity| capacity, fits).is_err()
            };
            assert!(!is_refused_past(cuts.value), "round {round}");
            if k % share == 0 {
                assert!(is_refused_past(cuts.value - 1), "round {round}");
                met += usize::from(cuts.value > 0 && share < k);
            }
        }
        assert!(met > 20, "{met}");
    }
}
