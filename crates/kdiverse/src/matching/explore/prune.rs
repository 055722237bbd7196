//! What every weakly stable matching must hold, lack or fill, given some decisions; and all of them,
//! where the market is small.
//!
//! A holder *surely wants* a pair if it cannot be content without it, whatever else is decided. Then the
//! other side must take that pair or be content without it, which limits that side's cutoff.
//!
//! Invariant: no weakly stable matching that agrees with the decisions is ruled out.
//!
//! Cost: a pass over the pairs for each round of deductions. Listing is exponential, so steps are counted.
//!
//! Source: the deductions extend the preprocessing of Irving and Manlove, "Finding large stable
//! matchings" (2009), to ties on both sides.

use super::holders::{Holders, LEFT, Level, OPEN, RIGHT};
use crate::budget::{Budget, times};
use crate::circulation::Flows;
use crate::{Monitor, Result};

/// A pass costs about this many steps for each pair.
const STEPS_EACH: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Undecided,
    In,
    Out,
}

#[derive(Clone)]
pub(super) struct Pruned<'a> {
    holders: &'a Holders,
    fates: Vec<Fate>,
    /// Whether each left and each right agent is full in all of them.
    is_full: [Vec<bool>; 2],
}

/// Some weakly stable matchings.
pub(super) struct Listed {
    pub matchings: Vec<Vec<u32>>,
    pub is_complete: bool,
}

impl<'a> Pruned<'a> {
    /// `None` if that shows that no weakly stable matching meets the constraints.
    pub fn new(holders: &'a Holders, budget: &mut Budget) -> Option<Self> {
        let is_full = [LEFT, RIGHT].map(|level| vec![false; holders.levels[level].capacities.len()]);
        let mut pruned = Self { holders, fates: vec![Fate::Undecided; holders.pair_count()], is_full };
        for (pairs, fate) in [(&holders.forced, Fate::In), (&holders.forbidden, Fate::Out)] {
            pairs.iter().for_each(|&pair| pruned.fates[pair as usize] = fate);
        }
        pruned.deduce(budget).map(|()| pruned)
    }

    /// A network whose flows include every weakly stable matching of at least `least_size` pairs.
    pub fn relaxed(&self, least_size: usize, monitor: &Monitor) -> Result<Option<Flows>> {
        let must_fill = |level: usize, holder: usize| self.is_full.get(level).is_some_and(|own| own[holder]);
        let flows =
            self.holders.flows(|pair| self.fates[pair] != Fate::Out, must_fill, least_size, monitor)?;
        let is_in = |pair: u32| self.fates[pair as usize] == Fate::In;
        match flows {
            Some(flows) if flows.ids.iter().copied().any(is_in) => {
                Ok(Some(flows.with_least(&|pair| -i128::from(is_in(pair)), monitor)?.0))
            }
            flows => Ok(flows),
        }
    }

    /// Up to `most` of those with at least `least_size` pairs.
    pub fn list(&self, least_size: usize, most: usize, budget: &mut Budget) -> Listed {
        let (mut branches, mut matchings) = (vec![self.clone()], Vec::new());
        let undecided = self.fates.iter().filter(|&&fate| fate == Fate::Undecided).count();
        // Even the first matching would take too long.
        if times(undecided / 4, STEPS_EACH * self.holders.size()) > budget.left() {
            return Listed { matchings, is_complete: false };
        }
        while matchings.len() < most
            && !budget.is_spent()
            && let Some(mut branch) = branches.pop()
        {
            if branch.deduce(budget).is_none() || branch.most_pairs() < least_size {
                continue;
            }
            match branch.fates.iter().position(|&fate| fate == Fate::Undecided) {
                Some(pair) => {
                    for fate in [Fate::Out, Fate::In] {
                        branch.fates[pair] = fate;
                        branches.push(branch.clone());
                    }
                }
                None => {
                    let held = (0..).zip(&branch.fates).filter(|&(_, &fate)| fate == Fate::In);
                    let matching: Vec<u32> = held.map(|(pair, _)| pair).collect();
                    matchings.extend(self.holders.limits(&matching, |_| true).map(|_| matching));
                }
            }
        }
        // Running out may have cut the last deductions short, but a leaf is always tested in full.
        Listed { matchings, is_complete: branches.is_empty() }
    }

    fn most_pairs(&self) -> usize {
        let room = |level: &Level| {
            let possible =
                |holder: usize| level.pairs_of(holder).filter(|&pair| self.fates[pair] != Fate::Out).count();
            level
                .capacities
                .iter()
                .enumerate()
                .map(|(holder, &most)| possible(holder).min(most as usize))
                .sum::<usize>()
        };
        self.holders.levels.iter().map(room).min().unwrap_or(0)
    }

    /// Draws conclusions until none is left. `None` if they contradict each other.
    fn deduce(&mut self, budget: &mut Budget) -> Option<()> {
        loop {
            budget.spend(STEPS_EACH * self.holders.size());
            let before = self.fates.clone();
            let mut surely_wants = [vec![true; before.len()], vec![true; before.len()]];
            for (index, level) in self.holders.levels.iter().enumerate() {
                for holder in 0..level.capacities.len() {
                    self.review(level, holder, &mut surely_wants[index.min(RIGHT)])?;
                }
            }
            for (pair, fate) in self.fates.iter_mut().enumerate() {
                if surely_wants[LEFT][pair] && surely_wants[RIGHT][pair] {
                    *fate = (*fate != Fate::Out).then_some(Fate::In)?;
                }
            }
            for (side, other) in [(LEFT, RIGHT), (RIGHT, LEFT)] {
                for holder in 0..self.is_full[side].len() {
                    self.answer(side, holder, &surely_wants[other])?;
                }
            }
            let is_decided = !self.fates.contains(&Fate::Undecided);
            if self.fates == before || (budget.is_spent() && !is_decided) {
                return Some(());
            }
        }
    }

    /// Keeps a holder within its capacity, and marks the pairs that it could be content without.
    fn review(&mut self, level: &Level, holder: usize, surely_wants: &mut [bool]) -> Option<()> {
        let (most, pairs) = (level.capacities[holder] as usize, level.pairs_of(holder));
        let held = pairs.clone().filter(|&pair| self.fates[pair] == Fate::In);
        let (count, worst) = held.fold((0, 0), |(count, _), pair| (count + 1, level.rank[pair]));
        if count >= most {
            (count == most).then_some(())?;
            for pair in pairs.clone() {
                if self.fates[pair] == Fate::Undecided {
                    self.fates[pair] = Fate::Out;
                }
            }
        }
        // The best cutoff that it could reach with all that is left, and with one of them gone.
        let mut possible =
            pairs.clone().filter(|&pair| self.fates[pair] != Fate::Out).map(|pair| level.rank[pair]);
        let with_all = most.checked_sub(1).map_or(Some(0), |last| possible.nth(last));
        let [with_all, less_one] =
            [with_all, possible.next()].map(|rank| rank.map_or(OPEN, |rank| rank.max(worst)));
        for pair in pairs {
            surely_wants[pair] &=
                level.rank[pair] < if self.fates[pair] == Fate::Out { with_all } else { less_one };
        }
        Some(())
    }

    /// Rules out what is worse for a holder than the offers that it cannot leave unanswered.
    fn answer(&mut self, side: usize, holder: usize, is_offered: &[bool]) -> Option<()> {
        let level = &self.holders.levels[side];
        let (mut room, mut limit) = (level.capacities[holder], OPEN);
        for pair in level.pairs_of(holder) {
            let fate = &mut self.fates[pair];
            if level.rank[pair] > limit {
                *fate = (*fate != Fate::In).then_some(Fate::Out)?;
            } else if is_offered[pair] || *fate == Fate::In {
                room = if *fate == Fate::Out { 0 } else { room.saturating_sub(1) };
                limit = if room == 0 { level.rank[pair] } else { limit };
            }
        }
        // A place may stay short if its supervisor is full.
        self.is_full[side][holder] |= limit != OPEN && (side == LEFT || self.holders.levels.len() == 2);
        Some(())
    }
}
