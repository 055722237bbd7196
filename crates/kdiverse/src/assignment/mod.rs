//! The best assignments of people to places, when only the people have preferences.
//!
//! Assignments are the flows of a [`network`]. Each of the [`aims`] in turn is a convex cost on it, and one minimum
//! cost flow leaves exactly the assignments that are best in it. Periods keep that shape if nothing tells them
//! apart ([`rota`]), or if each pair can have only one. Otherwise [`timetable`] first searches for one for each pair.

mod aims;
mod check;
mod cycles;
mod detour;
mod layout;
mod network;
mod rota;
mod round;
mod shortage;
mod stages;
mod timetable;
mod toll;
mod unmet;
mod within;

use std::ops::Deref;
use std::sync::Arc;

use aims::Step;
pub use aims::{Aim, Aims, Rule};
use check::{AssignmentCheck, check_timetable};
pub use detour::Detour;
use layout::Layout;
use network::Network;
use round::NO_PERIOD;
pub use round::Round;
pub use shortage::Shortage;
use stages::{Stages, settled};
use timetable::Bounds;
use toll::{Part, Toll, standing};
pub use within::NearAssignments;

use crate::circulation::Flows;
use crate::flow::Wide;
use crate::{Error, Family, Monitor, Options, Result};

/// All the best assignments of a round: those with the most pairs that are then best in the aim.
///
/// ```
/// use kdiverse::{Aim, Monitor, Preferences, Round};
///
/// // Three people want the same two places, which have one seat and two.
/// let people = Preferences::from_lists([[0, 1], [0, 1], [0, 1]])?;
/// let best = kdiverse::assignments(Round::new(people, vec![1, 2])?, Aim::Total, &Monitor::new())?;
/// assert_eq!((best.size(), best.total(), best.count().to_u128()), (3, 5, Some(3)));
/// assert_eq!(best.diverse(3)?.value(), 12);
/// # Ok::<(), kdiverse::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unfilled`] or [`Error::Overfull`] if the minimums cannot be met; or if cancelled.
pub fn assignments(round: impl Into<Arc<Round>>, aim: Aim, monitor: &Monitor) -> Result<Assignments> {
    assignments_with(round, &Aims::new(aim).serve_first(false), monitor)
}

/// The same under any aims.
///
/// ```
/// use kdiverse::{Aim, Aims, Monitor, Preferences, Round};
///
/// // Two places run in each of two periods with one seat, and two people want both.
/// let people = Preferences::from_lists([[0, 1], [0, 1]])?.with_capacities(vec![2, 2])?;
/// let round = Round::new(people, vec![1, 1])?.with_periods(2, Vec::new())?.with_pins(vec![(0, 0, Some(1))])?;
/// let best = kdiverse::assignments_with(round, &Aims::new(Aim::Total), &Monitor::new())?;
/// assert_eq!(best.periods(best.in_all(), &Monitor::new())?, [1, 0, 0, 1]);
/// # Ok::<(), kdiverse::Error>(())
/// ```
///
/// # Errors
/// As for [`assignments`]; and [`Error::PinsClash`], [`Error::Underserved`] or [`Error::Unmet`].
pub fn assignments_with(round: impl Into<Arc<Round>>, aims: &Aims, monitor: &Monitor) -> Result<Assignments> {
    let given: Arc<Round> = round.into();
    monitor.begin("assigning")?;
    let (steps, is_pooled) = (aims.steps(&given), given.is_same_each_period());
    let (mut round, mut layout) = (given.clone(), Layout::new(&given, is_pooled)?);
    let (is_searched, mut bounds) = (layout.wishes.windows(2).any(|two| two[0].pair == two[1].pair), None);
    if is_searched {
        let options = Options::new().effort(aims.effort).monitor(monitor.clone());
        let found = timetable::search(&given, &layout, &steps, &options)?;
        (round, bounds) = (Arc::new(given.booking(found.booked)), found.bounds);
        layout = Layout::new(&round, false)?;
    } else if !is_pooled {
        let mut booked = vec![NO_PERIOD; given.pair_count()];
        layout
            .wishes
            .iter()
            .for_each(|own| booked[own.pair as usize] = layout.offers[own.offer as usize].period);
        round = Arc::new(given.booking(booked));
    }

    let (mut network, mut prices) = (Network::new(&layout, |_| true, &[]), None);
    let mut keep_first = |_: &Network, _: &Toll, own: &[Wide]| {
        prices.get_or_insert_with(|| own.to_vec());
    };
    Stages { start: None, witness: Some(&mut keep_first), monitor }.settle(&mut network, &steps)?;
    let (held, flows) = (network.held(), network.flows()?);
    if !unmet::is_met(&round, &layout, &held) {
        return Err(unmet::error(&given, &held, &layout, bounds.is_none(), monitor)?);
    }
    let cost = held.iter().map(|&wish| layout.cost(wish)).sum();
    let proved = steps.iter().copied().zip(standing(&layout, &steps, &held)).collect();
    let check = AssignmentCheck { round, most_cost: i128::MAX, proved };
    let mut best = Assignments {
        family: Family::new(flows, check.clone()),
        check,
        layout: Arc::new(layout),
        prices: prices.unwrap_or_default().into(),
        searched: is_searched.then(|| (given, aims.clone())),
        steps,
        held,
        cost,
        bounds,
    };
    best.family.wider = best.wider(best.steps.len(), 0, monitor)?;
    Ok(best)
}

/// The best assignments of a round. It dereferences to their [`Family`], whose elements are the
/// round's [pairs](Round::pair).
#[derive(Debug, Clone)]
pub struct Assignments {
    family: Family,
    check: AssignmentCheck,
    layout: Arc<Layout>,
    steps: Vec<Step>,
    /// The wishes of one of them, and what it costs.
    held: Vec<u32>,
    cost: i128,
    /// Those of the first stage.
    prices: Arc<[Wide]>,
    /// The round as it was given and its aims, if a search chose each pair's period.
    searched: Option<(Arc<Round>, Aims)>,
    bounds: Option<Bounds>,
}

impl Assignments {
    /// The round, which numbers the pairs. With lists by period, a pair has the rank and score of its own period.
    pub fn round(&self) -> &Round {
        &self.check.round
    }

    /// The number of pairs in each, or in one of them if nobody has to be placed.
    pub fn size(&self) -> usize {
        self.held.len()
    }

    /// The total rank of each, or its total score if the round has scores. Under [`Aim::Top`] the scores
    /// do not count, and this is the total of one of them.
    pub fn total(&self) -> i128 {
        self.total_of(self.cost)
    }

    fn total_of(&self, cost: i128) -> i128 {
        if self.round().score(0).is_some() { -cost } else { cost }
    }

    fn has(&self, rule: Rule) -> bool {
        self.steps.iter().any(|own| own.rule == rule)
    }

    /// Whether a search chose one period for each pair. The family then holds only the timetables that agree with
    /// that choice, and others may be as good.
    pub fn is_searched(&self) -> bool {
        self.searched.is_some()
    }

    /// If that search did not prove them best: the most pairs that any timetable can have, and the best total that
    /// any with at least as many pairs as these can have.
    pub fn bounds(&self) -> Option<(usize, i128)> {
        self.bounds.map(|own| (own.size, self.total_of(own.cost)))
    }

    /// The period of each of an assignment's pairs, which rise. Empty if the round has no periods.
    ///
    /// # Errors
    /// If the pairs have no timetable; or if cancelled.
    pub fn periods(&self, pairs: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
        let round = self.round();
        if round.period_count == 0 {
            return Ok(Vec::new());
        }
        self.refuse_invalid(pairs)?;
        let mut periods: Vec<u32> =
            pairs.iter().map(|&pair| round.booked.get(pair as usize).copied().unwrap_or(0)).collect();
        if round.booked.is_empty() {
            let held = self.layout.wishes_for(pairs, round.pair_count());
            let found = held.iter().map(|&at| self.layout.wishes[at as usize].pair).zip(rota::periods(
                round,
                &self.layout,
                &held,
                monitor,
            )?);
            let mut found: Vec<(u32, u32)> = found.collect();
            found.sort_unstable();
            periods = found.into_iter().map(|own| own.1).collect();
        }
        check_timetable(round, pairs, &periods).map(|()| periods)
    }

    fn refuse_invalid(&self, pairs: &[u32]) -> Result<()> {
        let limits = AssignmentCheck { proved: Vec::new(), ..self.check.clone() };
        match pairs.is_sorted_by(|a, b| a < b) && limits.one(pairs).is_ok() {
            true => Ok(()),
            false => Err(Error::Invalid("these pairs are no assignment of the round".into())),
        }
    }

    /// Why some people cannot be placed, if any cannot. Those who list nothing are in no shortage.
    pub fn shortages(&self) -> Vec<Shortage> {
        let Some((given, _)) = self.searched.as_ref().filter(|_| self.has(Rule::Size)) else {
            let found =
                self.has(Rule::Size).then(|| shortage::shortages(self.round(), &self.layout, &self.held));
            return found.unwrap_or_default();
        };
        // Only what holds for every timetable may be told, so it comes from the tighter of the two relaxations.
        let relaxed = |is_pooled| {
            let mut layout = Layout::new(given, is_pooled).ok()?;
            layout.wishes.iter_mut().for_each(|own| own.is_pinned = false);
            layout.offers.iter_mut().for_each(|own| own.load.least = 0);
            let held = settled(&layout, |_| true, &unmet::LARGEST, &Monitor::new()).ok()?.held();
            Some((held.len(), shortage::shortages(given, &layout, &held)))
        };
        [true, false].into_iter().filter_map(relaxed).min_by_key(|own| own.0).map_or(Vec::new(), |own| own.1)
    }

    /// Whether some pairs, which rise, are one of these assignments.
    pub fn is_best(&self, pairs: &[u32]) -> bool {
        pairs.is_sorted_by(|a, b| a < b) && self.check.one(pairs).is_ok()
    }

    /// The assignments that are as good in every rule before the total, and whose total is at most `gap` worse.
    /// Whoever listed nothing keeps the number of places that they have in one best assignment.
    ///
    /// # Errors
    /// Under [`Aim::Top`], which has no total, or [`Rule::EvenPlaces`], which comes after it; or if cancelled.
    pub fn within(&self, gap: u128, monitor: &Monitor) -> Result<NearAssignments> {
        if self.has(Rule::Top) {
            return Err(Error::Invalid(
                "the most first choices are no total, so no gap applies to them".into(),
            ));
        } else if self.has(Rule::EvenPlaces) {
            return Err(Error::Invalid(
                "the places' loads are evened only among the best, so no gap applies".into(),
            ));
        }
        let (layout, before) =
            (&*self.layout, self.steps.iter().take_while(|own| own.rule != Rule::Total).count());
        let mut network = Network::new(layout, |_| true, &self.held);
        network.keep(|link| match layout.part(link.id) {
            Part::Person(at) => !layout.people[at as usize].is_blank,
            Part::Wish(at) => {
                !(layout.wishes[at as usize].is_blank
                    && layout.wishes[at as usize].is_planned
                    && link.flow == 1)
            }
            _ => true,
        });
        Stages { start: None, witness: None, monitor }.settle(&mut network, &self.steps[..before])?;
        let check = AssignmentCheck {
            most_cost: self.cost.saturating_add_unsigned(gap),
            proved: self.check.proved[..before].to_vec(),
            ..self.check.clone()
        };
        let mut eligible = Family::new(network.flows()?, check.clone());
        eligible.wider = self.wider(before, gap, monitor)?;
        Ok(NearAssignments::new(eligible, check, self.cost))
    }

    /// If a search chose the periods: a family with the pairs of every timetable that is as good as these in the
    /// first `count` steps. If the total comes next, it may be worse by `gap`.
    fn wider(&self, count: usize, gap: u128, monitor: &Monitor) -> Result<Option<Arc<Flows>>> {
        let Some((given, _)) = &self.searched else { return Ok(None) };
        let (pooled, steps) = (Layout::new(given, true)?, &self.steps[..count]);
        let floor = standing(&pooled, steps, &settled(&pooled, |_| true, steps, monitor)?.held());
        let is_reached = |((step, own), floor): &(&(Step, Vec<i128>), Vec<i128>)| {
            own == floor && step.rule != Rule::EvenPlaces
        };
        let reached = self.check.proved.iter().zip(floor).take_while(is_reached).count();
        let flows = settled(&pooled, |_| true, &steps[..reached], monitor)?.flows()?;
        if self.steps.get(reached).is_none_or(|own| own.rule != Rule::Total) || given.is_blank.contains(&true)
        {
            return Ok(Some(flows.into()));
        }
        let mut costs = vec![0; given.pair_count()];
        (0..).zip(&pooled.wishes).for_each(|(at, own)| costs[own.pair as usize] = pooled.cost(at));
        let cost = |pair: u32| costs[pair as usize];
        let above = (Wide::from(self.cost) - flows.with_least(&cost, monitor)?.1).as_u128();
        Ok(Some(flows.within(&cost, above.saturating_add(gap), monitor)?.0.flows))
    }
}

impl Deref for Assignments {
    type Target = Family;

    fn deref(&self) -> &Family {
        &self.family
    }
}
