//! Replacing repeats by moving to another optimal potential.
//!
//! The certificate's flow describes all optima at once: an element may be used once more, or once
//! less, exactly when its flow equals the slope that way. So the solutions that can take the place of
//! a given one at no cost form a family, which is listed until an unused one turns up.
//!
//! Invariant: the flow stays between the slopes of every arc, so the solutions stay optimal.
//!
//! Cost: several passes over the poset for each repeat, within a budget of steps linear in the poset.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use crate::budget::{Steps, times};
use crate::family::{Need, Pick, Space, Walk};
use crate::objective::Objective;
use crate::{Certificate, Measure, Options};

const BASE_STEPS: Steps = 3_000_000;

/// The places of the picks that equal an earlier one.
pub(super) fn repeats(picks: &[Pick]) -> Vec<usize> {
    let mut seen = HashSet::default();
    (0..picks.len()).filter(|&place| !seen.insert(&picks[place])).collect()
}

pub(super) fn replace_repeats(
    objective: &Objective,
    certificate: &Certificate,
    picks: &mut [Pick],
    options: &Options,
) {
    let (poset, places) = (&objective.space, repeats(picks));
    if places.is_empty() || poset.elements.is_empty() {
        return;
    }
    let mut taken: HashSet<Pick> = picks.iter().cloned().collect();
    let mut budget = options.budget(BASE_STEPS + times(32, poset.size()));
    if objective.measure == Measure::Cov {
        // A repeat covers nothing of its own, so any solution can take its place.
        let mut budget = options.budget(8 * BASE_STEPS + times(32, poset.size()));
        let affordable = Walk::new(poset.clone()).take_while(|_| {
            budget.spend(poset.size());
            !budget.is_spent()
        });
        let unused = affordable.filter(|pick| !taken.contains(pick));
        for (place, pick) in places.into_iter().zip(unused) {
            picks[place] = pick;
        }
        return;
    }

    let element_arcs = element_arcs(objective, certificate);
    let (mut uses, mut hopeless) = (objective.uses(picks), HashSet::default());
    for place in places {
        if budget.is_spent() || hopeless.contains(&picks[place]) {
            continue;
        }
        budget.spend(16 * poset.size());
        let conditions = conditions(objective, certificate, &element_arcs, &uses, &picks[place]);
        let unused = poset.narrowed(&conditions).map(Arc::new).and_then(|equals| {
            let candidates = Walk::new(equals.clone()).map(|pick| equals.ids(&pick));
            let mut affordable = candidates.take_while(|pick| {
                budget.spend(equals.size() + pick.len());
                !budget.is_spent()
            });
            affordable.find(|pick| !taken.contains(pick))
        });
        match unused {
            Some(pick) => {
                for &element in &picks[place] {
                    uses[element as usize] -= 1;
                }
                for &element in &pick {
                    uses[element as usize] += 1;
                }
                taken.insert(pick.clone());
                picks[place] = pick;
            }
            None => {
                hopeless.insert(picks[place].clone());
            }
        }
    }
}

/// The arc that each element is on.
fn element_arcs(objective: &Objective, certificate: &Certificate) -> Vec<u32> {
    let arcs: HashMap<Need, u32> = certificate.problem.ends.iter().copied().zip(0..).collect();
    objective.space.elements.iter().map(|element| arcs[&[element.enters, element.leaves]]).collect()
}

/// What a solution must meet to take the place of `pick` at no cost.
fn conditions(
    objective: &Objective,
    certificate: &Certificate,
    element_arcs: &[u32],
    uses: &[u32],
    pick: &[u32],
) -> Vec<Need> {
    // For each arc with elements: how often the others use it, and whether `pick` does.
    let mut usage: Vec<Option<(u32, bool)>> = vec![None; certificate.flow.len()];
    for (&arc, &uses) in element_arcs.iter().zip(uses) {
        usage[arc as usize] = Some((uses, false));
    }
    for &element in pick {
        usage[element_arcs[element as usize] as usize] = Some((uses[element as usize] - 1, true));
    }
    let costs = &objective.curve.costs;
    let slope = |others: u32| costs[others as usize + 1] - costs[others as usize];
    let settled = certificate.arcs().zip(usage).filter_map(|(arc, usage)| {
        let (is_free, present) = match usage {
            Some((others, present)) => (arc.flow == arc.weight as i128 * slope(others), present),
            // An order arc with flow has a drop of 0 or of k in every optimum.
            None => (
                arc.flow == 0,
                certificate.potential[arc.low as usize] > certificate.potential[arc.high as usize],
            ),
        };
        (!is_free).then(|| objective.space.settling([arc.low, arc.high], present))
    });
    settled.flatten().collect()
}
