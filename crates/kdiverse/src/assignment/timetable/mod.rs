//! Timetables in which a pair could have any of several periods that differ. Finding the best is NP-hard.
//!
//! With one period for each pair, the timetables are the flows of a network again. So the search is for a *booking*,
//! which is such a choice of periods, and the exact flows then judge it by every aim.
//!
//! 1. Dropping "no place twice" leaves a flow, and so does pooling the periods. Each gives a bound.
//! 2. [`haggle`] proposes bookings, and its prices give closer bounds on the size and the total.
//! 3. A small round is then searched completely, by branching on a place that someone has twice.
//! 4. The best booking is widened, so that it allows more timetables that are as good.
//!
//! Cost: budgets of steps, which allow at least a few flows.

mod amounts;
mod haggle;

use amounts::Amounts;
use haggle::{Haggle, SPAN};

use super::Round;
use super::aims::{Rule, Standing, Step};
use super::layout::Layout;
use super::round::NO_PERIOD;
use super::stages::settled;
use super::toll::standing;
use super::unmet::LARGEST;
use crate::budget::{Budget, Steps, times};
use crate::random::Random;
use crate::{Monitor, Options, Result};

const STEPS: Steps = 200_000_000;
const BOUNDING_STEPS: Steps = 40_000_000;
const BRANCHING_STEPS: Steps = 60_000_000;
const WIDENING_STEPS: Steps = 20_000_000;
/// Widening ends once so many bookings in a row add nothing.
const MOST_FAILURES: usize = 8;
/// The most bookings that are proposed, and the sweeps before each. A small round needs no more.
const MOST_BOOKINGS: usize = 60;
const SWEEPS: usize = 40;
/// How often the search for a bound makes its prices move more gently.
const COOLINGS: usize = 12;

/// How far a timetable that is not proved best can be from the best.
#[derive(Debug, Clone, Copy)]
pub(super) struct Bounds {
    /// No timetable has more pairs.
    pub size: usize,
    /// None that has at least as many pairs costs less. If nobody has to be placed, none at all does.
    pub cost: i128,
}

pub(super) struct Found {
    /// Each pair's period.
    pub booked: Vec<u32>,
    /// `None` if no timetable is better.
    pub bounds: Option<Bounds>,
}

/// A booking, and the best timetable that it allows.
struct Candidate {
    standing: Standing,
    /// The wishes that differ between such timetables. More of them give more of a choice.
    free: Vec<u32>,
    is_booked: Vec<bool>,
    held: Vec<u32>,
}

struct Search<'a> {
    layout: &'a Layout,
    steps: &'a [Step],
    monitor: &'a Monitor,
    random: Random,
    best: Option<Candidate>,
}

pub(super) fn search(round: &Round, layout: &Layout, steps: &[Step], options: &Options) -> Result<Found> {
    let (monitor, pooled) = (&options.monitor, Layout::new(round, true)?);
    monitor.begin("timetabling")?;
    let relaxed = |layout| Ok(standing(layout, steps, &settled(layout, |_| true, steps, monitor)?.held()));
    let mut floor: Standing = relaxed(&pooled)?;
    // Pooled loads say nothing of how even those of each period are.
    floor.iter_mut().zip(steps).filter(|own| own.1.rule == Rule::EvenPlaces).for_each(|own| own.0[0] = 0);
    floor = floor.max(relaxed(layout)?);
    let worst = steps
        .iter()
        .zip(&floor)
        .find(|own| own.0.rule == Rule::Worst)
        .map_or(u32::MAX, |own| own.1[0] as u32);
    let largest = |layout| Ok(settled(layout, |_| true, &LARGEST, monitor)?.held().len());
    let earned = -least_amount(layout, vec![-SPAN; layout.wishes.len()], &options.budget(BOUNDING_STEPS));
    let size = largest(&pooled)?.min(largest(layout)?).min((earned.max(0) / i128::from(SPAN)) as usize);
    let step = steps.iter().position(|own| own.rule == Rule::Size);
    if let Some(at) = step.filter(|&at| floor[at][0] < -(size as i128)) {
        // The flows had more pairs than a timetable can, so they say nothing of the later steps.
        floor[at..].fill(vec![i128::MIN]);
        floor[at][0] = -(size as i128);
    }

    let amounts = Amounts::new(layout, steps);
    let least_amount = least_amount(layout, amounts.plain(), &options.budget(BOUNDING_STEPS));
    let is_optional = !steps.iter().any(|own| own.rule == Rule::Size);
    let least_cost = |found: usize| {
        let least_size = if is_optional { 0 } else { found };
        amounts.least_total(least_amount, least_size).min(amounts.least_total(least_amount, size))
    };
    let is_best = |own: &Candidate| match (own.standing.split_last(), steps.last()) {
        (Some((total, earlier)), Some(Step { rule: Rule::Total, is_blank: false }))
            if floor.starts_with(earlier) =>
        {
            total[0] <= least_cost(own.held.len()).max(floor[earlier.len()][0])
        }
        _ => own.standing == floor,
    };

    let mut search = Search { layout, steps, monitor, random: Random::new(21), best: None };
    let load_cost = amounts.load_cost();
    let mut haggle = Haggle::new(layout, amounts.full(worst), &load_cost);
    let is_proved =
        search.propose(&mut haggle, &is_best, options)? || search.branch(options.budget(BRANCHING_STEPS))?;
    search.widen(&haggle, options.budget(WIDENING_STEPS))?;
    monitor.check()?;

    let best = search.best.expect("at least one booking is proposed");
    let is_proved = is_proved || is_best(&best);
    let mut booked = vec![NO_PERIOD; round.pair_count()];
    for (wish, _) in layout.wishes.iter().zip(best.is_booked).filter(|own| own.1) {
        booked[wish.pair as usize] = layout.offers[wish.offer as usize].period;
    }
    Ok(Found { booked, bounds: (!is_proved).then(|| Bounds { size, cost: least_cost(best.held.len()) }) })
}

/// A steepness at which prices move by about a span when a place has twice its people.
fn first_steepness(layout: &Layout) -> i64 {
    let wanted: i64 = layout.people.iter().map(|own| i64::from(own.load.most)).sum();
    (SPAN * layout.offers.len() as i64 / wanted.max(1)).clamp(1, SPAN / 2)
}

/// A lower limit on what any timetable's wishes add up to, given an amount for each.
fn least_amount(layout: &Layout, amounts: Vec<i64>, budget: &Budget) -> i128 {
    let (mut haggle, mut random) = (Haggle::new(layout, amounts, &|_, _| 0), Random::new(22));
    let (mut bound, mut steepness) = (haggle.bound(), 2 * first_steepness(layout));
    let sweeps = budget.affords(2 * haggle.work() + 1).clamp(COOLINGS, COOLINGS * SWEEPS);
    for _ in 0..COOLINGS {
        for sweep in 0..sweeps / COOLINGS {
            haggle.sweep(steepness, steepness, &mut random);
            if sweep % 2 == 0 {
                bound = bound.max(haggle.bound());
            }
        }
        steepness = (steepness * 7 / 10).max(1);
    }
    bound
}

impl Search<'_> {
    /// About the steps that a flow takes on so many wishes.
    fn flow_work(&self, wishes: usize) -> Steps {
        times(100, wishes + self.layout.node_count()) + 5000
    }

    /// Returns whether it found one that is best.
    fn propose(
        &mut self,
        haggle: &mut Haggle,
        is_best: &dyn Fn(&Candidate) -> bool,
        options: &Options,
    ) -> Result<bool> {
        let (mut budget, first) = (options.budget(STEPS), first_steepness(self.layout));
        haggle.sweep(first, first, &mut self.random);
        let sweeps = budget.affords(16 * (haggle.work() + 1)).clamp(4, SWEEPS) as i64;
        for tried in 0..options.with_effort(MOST_BOOKINGS) {
            // Chance fades over the sweeps, so that people settle.
            let steepness = first >> (tried % 3);
            for left in (0..sweeps).rev() {
                haggle.sweep(steepness.max(1), 2 * steepness * left / sweeps + 1, &mut self.random);
                self.monitor.check()?;
            }
            let (mut held, mut last) = (haggle.held(), None);
            // Each flow leaves other pairs unheld, whose periods can then be chosen anew.
            loop {
                let is_booked = self.booking(&held, &|wish| haggle.charged(wish));
                budget.spend(haggle.work() + self.flow_work(is_booked.iter().filter(|&&own| own).count()));
                let (standing, wishes) = self.consider(is_booked)?;
                if self.best.as_ref().is_some_and(is_best) {
                    return Ok(true);
                } else if last.replace(standing.clone()).is_some_and(|last| last <= standing)
                    || budget.is_spent() && tried > 0
                {
                    break;
                }
                held = wishes;
            }
            if budget.is_spent() && tried > 0 {
                break;
            }
        }
        Ok(false)
    }

    /// Books the pairs that no best timetable uses anew. That loses none of them, and may add some.
    fn widen(&mut self, haggle: &Haggle, mut budget: Budget) -> Result<()> {
        let mut failures = 0;
        while let Some(best) = self.best.as_ref().filter(|_| failures < MOST_FAILURES && !budget.is_spent()) {
            let (used, before) = ([&best.held[..], &best.free].concat(), best.free.len());
            let is_booked = self.booking(&used, &|wish| haggle.charged(wish));
            budget.spend(self.flow_work(is_booked.iter().filter(|&&own| own).count()));
            self.consider(is_booked)?;
            failures =
                if self.best.as_ref().is_some_and(|own| own.free.len() > before) { 0 } else { failures + 1 };
        }
        Ok(())
    }

    /// One wish for each pair: the held one, or else the one that compares best with what its slot holds.
    fn booking(&mut self, held: &[u32], charged: &dyn Fn(usize) -> i64) -> Vec<bool> {
        let wishes = &self.layout.wishes;
        let (mut is_held, mut slots) = (vec![false; wishes.len()], vec![0; self.layout.slots.len()]);
        for at in held.iter().map(|&at| at as usize) {
            (is_held[at], slots[wishes[at].slot as usize]) = (true, charged(at));
        }
        let (mut is_booked, mut start) = (vec![false; wishes.len()], 0);
        let noise = SPAN as usize / 10 + 1;
        for pair in wishes.chunk_by(|a, b| a.pair == b.pair) {
            let loss = |&at: &usize| {
                (
                    !is_held[at],
                    charged(at) - slots[wishes[at].slot as usize] + self.random.below(noise) as i64,
                )
            };
            (start..start + pair.len()).min_by_key(loss).into_iter().for_each(|at| is_booked[at] = true);
            start += pair.len();
        }
        is_booked
    }

    /// Keeps a booking if it is the best so far. Returns how its best timetable does, and that timetable.
    fn consider(&mut self, is_booked: Vec<bool>) -> Result<(Standing, Vec<u32>)> {
        let network = settled(self.layout, |at| is_booked[at as usize], self.steps, self.monitor)?;
        let (held, free) = (network.held(), network.wishes().to_vec());
        let standing = standing(self.layout, self.steps, &held);
        if self.best.as_ref().is_none_or(|best| (&standing, best.free.len()) < (&best.standing, free.len())) {
            self.best = Some(Candidate { standing: standing.clone(), free, is_booked, held: held.clone() });
        }
        Ok((standing, held))
    }

    /// Returns whether it saw every timetable that could be better.
    fn branch(&mut self, mut budget: Budget) -> Result<bool> {
        let (layout, work) = (self.layout, self.flow_work(self.layout.wishes.len()));
        let mut stack = vec![vec![true; layout.wishes.len()]];
        // A search that could not even reach the bottom once is not begun.
        while budget.affords(work) >= if stack.len() == 1 { layout.wishes.len() } else { 1 }
            && let Some(mut is_open) = stack.pop()
        {
            budget.spend(work);
            let held = settled(layout, |at| is_open[at as usize], self.steps, self.monitor)?.held();
            if self.best.as_ref().is_some_and(|best| best.standing <= standing(layout, self.steps, &held)) {
                continue;
            }
            let pair = |at: u32| layout.wishes[at as usize].pair;
            let Some(&[twice, _]) = held.windows(2).find(|two| pair(two[0]) == pair(two[1])) else {
                let is_booked = self.booking(&held, &|_| 0);
                self.consider(is_booked)?;
                continue;
            };
            let only = (0..)
                .zip(&is_open)
                .map(|(at, &own)| own && (at == twice || pair(at) != pair(twice)))
                .collect();
            is_open[twice as usize] = false;
            stack.extend([is_open, only]);
        }
        Ok(stack.is_empty())
    }
}
