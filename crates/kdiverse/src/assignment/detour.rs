//! What it would take to give someone a place that they do not have.
//!
//! The best assignment with one more pair differs from a best one by the shortest cycle through that pair.
//! A later stage has fewer cycles, and each of them is better in the earlier steps than any that it lacks.
//!
//! Cost: the stages again, the first of them from its own prices, and one search in each. A searched timetable
//! has only the cycles that its periods allow, so it is also searched again with each pair pinned.

use std::collections::BTreeMap;

use super::aims::{Rule, Standing};
use super::cycles::{Cycle, Search};
use super::network::Network;
use super::shortage::rising;
use super::stages::Stages;
use super::toll::{Toll, standing};
use super::{Assignments, Round, assignments_with};
use crate::budget::{Steps, times};
use crate::flow::Wide;
use crate::{Error, Monitor, Options, Result};

/// Timetables are searched anew until their wishes add up to this. Each counts as at least a small round.
const SEARCHED_WISHES: Steps = 120_000;
const SMALL_ROUND: Steps = 5000;

/// A way from a best assignment to one that has some other pair. No other does less harm to the first rule that
/// suffers. The harm to [`Rule::Worst`] is counted in pairs that pass the best worst rank.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detour {
    /// The pairs that it adds. The first is the one that was asked for, and the others of a cycle follow in its order.
    pub gained: Vec<u32>,
    /// The pairs that it takes away, likewise.
    pub lost: Vec<u32>,
    /// The first rule that suffers, if any does.
    pub harm: Option<Rule>,
    /// How much worse the total gets. `None` if a rule suffers that comes before this person's total.
    pub extra_total: Option<u128>,
    /// False if it is the best that a search found, and another may do less harm.
    pub is_proved: bool,
}

/// Some pairs that are added and taken away, and how the assignment then does.
struct Change {
    gained: Vec<u32>,
    lost: Vec<u32>,
    standing: Standing,
}

impl Assignments {
    /// What it would take to add each of the `wanted` pairs to a best assignment. There is no detour for a pair that it
    /// has, or that the capacities rule out. If [a search](Assignments::is_searched) chose the periods, it is run again
    /// for each pair in turn, until its work is spent.
    ///
    /// # Errors
    /// If the assignment is not a best one, or a pair is not the round's; or if cancelled.
    pub fn detours(&self, assignment: &[u32], wanted: &[u32], monitor: &Monitor) -> Result<Vec<Detour>> {
        if !self.is_best(assignment) || wanted.iter().any(|&pair| pair as usize >= self.round().pair_count())
        {
            return Err(Error::Invalid(
                "a detour starts from a best assignment, and adds a pair of the round".into(),
            ));
        }
        let (mut cycles, mut detours) = (self.along_cycles(assignment, wanted, monitor)?, Vec::new());
        let mut searches = self.searched.as_ref().map_or(0, |(given, aims)| {
            let size = times(given.period_count as usize, given.pair_count()).max(SMALL_ROUND);
            SEARCHED_WISHES * u64::from(aims.effort) / size
        });
        for &pair in wanted.iter().filter(|pair| assignment.binary_search(pair).is_err()) {
            let (mut change, mut is_proved) = (cycles.remove(&pair), !self.is_searched());
            if searches > 0 {
                let (found, is_best) = self.around_a_pin(assignment, pair, monitor)?;
                change = change.into_iter().chain(found).min_by(|a, b| a.standing.cmp(&b.standing));
                (is_proved, searches) = (is_best && self.bounds.is_none(), searches - 1);
            }
            detours.extend(change.map(|own| self.judged(own, is_proved)));
        }
        Ok(detours)
    }

    /// The shortest cycle through each of the wanted pairs that lies on one.
    fn along_cycles(
        &self,
        assignment: &[u32],
        wanted: &[u32],
        monitor: &Monitor,
    ) -> Result<BTreeMap<u32, Change>> {
        let layout = &*self.layout;
        let [held, wanted] =
            [assignment, wanted].map(|pairs| layout.wishes_for(pairs, self.round().pair_count()));
        let (mut network, mut cycles) = (Network::new(layout, |_| true, &held), BTreeMap::new());
        let flows: Vec<u32> = network.links().map(|own| own.flow).collect();
        let mut witness = |network: &Network, toll: &Toll, prices: &[Wide]| {
            cycles.extend(
                Search { layout, links: network.links().collect(), toll, prices, flows: &flows }
                    .cycles(&wanted),
            );
        };
        Stages { start: Some(self.prices.to_vec()), witness: Some(&mut witness), monitor }
            .settle(&mut network, &self.steps)?;

        let change = |cycle: Cycle| {
            let wishes = |is_added: bool| cycle.iter().filter(move |own| own.1 == is_added).map(|own| own.0);
            let lost = rising(wishes(false));
            let kept = held.iter().copied().filter(|own| lost.binary_search(own).is_err());
            let standing = standing(layout, &self.steps, &kept.chain(wishes(true)).collect::<Vec<_>>());
            let [gained, lost]: [Vec<u32>; 2] = [true, false]
                .map(|is_added| wishes(is_added).map(|at| layout.wishes[at as usize].pair).collect());
            (gained[0], Change { gained, lost, standing })
        };
        Ok(cycles.into_values().map(change).collect())
    }

    /// The change to the best timetable that a new search finds with a pair, and whether none with it is better.
    fn around_a_pin(
        &self,
        assignment: &[u32],
        pair: u32,
        monitor: &Monitor,
    ) -> Result<(Option<Change>, bool)> {
        let Some((given, aims)) = &self.searched else { return Ok((None, true)) };
        let (person, place) = given.pair(pair);
        let pins = given.pins.iter().copied().chain([(person, place, None)]).collect();
        let pinned = match assignments_with(Round::clone(given).with_pins(pins)?, aims, monitor) {
            Err(Error::Unmet { is_proved, .. }) => return Ok((None, is_proved)),
            Err(Error::PinsClash { .. }) => return Ok((None, true)),
            other => other?,
        };
        let is_new = |pair: &u32| assignment.binary_search(pair).is_err();
        let nearest =
            pinned.with_least(|own| -i128::from(!is_new(&own)), &Options::new().monitor(monitor.clone()))?.0;
        let after = nearest.iter().next().transpose()?.unwrap_or_default();
        let mut standing = standing(&pinned.layout, &self.steps, &pinned.held);
        if self.has(Rule::Pins) {
            // The new pin is not one of the round's own.
            standing[0][0] += 1;
        }
        let change = Change {
            gained: [pair]
                .into_iter()
                .chain(after.iter().copied().filter(|own| *own != pair && is_new(own)))
                .collect(),
            lost: assignment.iter().copied().filter(|own| after.binary_search(own).is_err()).collect(),
            standing,
        };
        Ok((Some(change), pinned.bounds.is_none()))
    }

    fn judged(&self, Change { gained, lost, standing: after }: Change, is_proved: bool) -> Detour {
        let (steps, best) = (&self.steps, |at: usize| &self.check.proved[at].1);
        let harmed = (0..steps.len()).find(|&at| after[at] != *best(at)).filter(|&at| after[at] > *best(at));
        let is_blank = self.round().is_blank.get(self.round().pair(gained[0]).0 as usize) == Some(&true);
        let goal = steps.iter().position(|own| own.is_blank == is_blank && own.rule >= Rule::Total);
        let extra_total = match harmed {
            Some(at) if harmed == goal && steps[at].rule == Rule::Total => {
                Some(after[at][0].abs_diff(best(at)[0]))
            }
            Some(_) if harmed <= goal => None,
            _ => Some(0),
        };
        Detour { gained, lost, harm: harmed.map(|at| steps[at].rule), extra_total, is_proved }
    }
}
