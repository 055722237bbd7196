//! Filling the choice with balanced cuts: by growing them in rounds, and by listing the cheapest cuts of all.
//!
//! Invariant: only what the independent check finds minimal and balanced is offered to the choice. Each growth has
//! a seed of its own and sees the choice as its round found it, so threads change nothing.

use rayon::prelude::*;

use super::choice::{Candidate, Choice};
use super::growth::Growth;
use super::plans::Planner;
use super::stretches::Stretches;
use super::terrain::Terrain;
use crate::budget::{Budget, Steps};
use crate::cut::check::MinimalCheck;
use crate::cut::within::choose::arcs_with;
use crate::cut::within::kernel::{Cut, Kernel};
use crate::cut::within::listing::{Listing, Next};
use crate::random::Random;
use crate::{Options, Result, Solutions};

/// The work for four cuts. More get more, up to [`MOST_SERVED`] of them.
const STEPS: Steps = 120_000_000;
const MOST_SERVED: usize = 100;
/// A small kernel gets so many steps times the square of its size, and a large one so many passes.
const STEPS_FOR_A_SMALL_KERNEL: Steps = 20;
const LEAST_PASSES: Steps = 300;
/// The passes over the kernel that a growth takes besides its flows.
const PASSES_FOR_A_PLAN: Steps = 8;
const MOST_IN_A_ROUND: usize = 16;
/// After each round, the choice may take one of so many parts of the work that is left.
const SHARES_OF_A_CLIQUE: usize = 64;
const LISTING_STEPS: Steps = 20_000_000;

pub(super) struct Search<'a> {
    pub stretches: &'a Stretches<'a>,
    pub check: &'a MinimalCheck,
    pub forced: &'a [u32],
    pub least_side: usize,
    pub options: &'a Options,
    pub choice: Choice,
    /// The most nodes on the smaller side of any cut that was seen.
    pub best_balance: Option<usize>,
}

impl Search<'_> {
    /// Grows cuts until the work runs out, or k minimum cuts will do.
    pub fn grow(&mut self, terrain: &Terrain, k: usize) -> Result<()> {
        let (size, options) = (terrain.kernel.size() as Steps, self.options);
        let steps = STEPS.min(size.saturating_mul(STEPS_FOR_A_SMALL_KERNEL * size)).max(size * LEAST_PASSES);
        let mut budget = options.budget(steps / 4 * k.clamp(4, MOST_SERVED) as Steps);
        // With work for few growths, each takes large patches, and learns from the last as soon as it can.
        let (total, shares) = (budget.left(), (steps / size / LEAST_PASSES) as usize);
        let forced = arcs_with(terrain.kernel, self.forced);
        let planner = Planner { terrain, forced: &forced, most_patches: 3 * shares };
        let mut seeds = 0..0;
        while !budget.is_spent() && self.choice.ceiling() > 0 {
            seeds = seeds.end..seeds.end + shares.clamp(2, MOST_IN_A_ROUND);
            let is_late = budget.left() < total / 5 * 3;
            let grown = |seed: usize| self.grown(&planner, is_late, Random::new(seed as u64));
            let found: Vec<_> =
                seeds.clone().into_par_iter().with_max_len(1).map(grown).collect::<Result<_>>()?;
            budget.spend(found.iter().map(|own| own.1 + PASSES_FOR_A_PLAN * size).sum::<Steps>());
            self.offer(found.into_iter().filter_map(|own| own.0), &mut budget)?;
            let mut share = budget.share(SHARES_OF_A_CLIQUE);
            self.choice.improve(&mut share);
            budget.reclaim(share);
        }
        options.monitor.check()
    }

    /// A cut, unless the plan came to nothing, and the steps that its flows took.
    fn grown(&self, planner: &Planner, is_late: bool, mut random: Random) -> Result<(Option<Cut>, Steps)> {
        let (kernel, monitor) = (planner.terrain.kernel, &self.options.monitor);
        let Some(plan) = planner.draw(&self.choice, is_late, &mut random, &mut self.options.budget(STEPS))
        else {
            return Ok((None, 0));
        };
        let mut growth = Growth::new(planner.terrain, plan, random, monitor)?;
        let side = growth.run(monitor)?;
        Ok((side.and_then(|side| kernel.cut(kernel.trimmed(&side))), growth.steps))
    }

    /// An excess below which every cut has been offered. It is past the ceiling if none is left that could be chosen.
    pub fn list(&mut self, kernel: &Kernel) -> Result<u128> {
        let forced = arcs_with(kernel, self.forced);
        let (mut listing, mut budget) = (Listing::new(kernel, &forced), self.options.budget(LISTING_STEPS));
        let mut reached = 0;
        while reached < self.choice.ceiling() {
            let mut cuts = Vec::new();
            while cuts.len() < 64 {
                match listing.next(&mut budget) {
                    Next::Cut(cut) => {
                        reached = cut.excess;
                        cuts.push(cut);
                    }
                    Next::End => return self.offer(cuts, &mut budget).map(|()| u128::MAX),
                    Next::OutOfWork => return self.offer(cuts, &mut budget).map(|()| reached),
                }
            }
            self.offer(cuts, &mut budget)?;
        }
        Ok(reached)
    }

    fn offer(&mut self, cuts: impl IntoIterator<Item = Cut>, budget: &mut Budget) -> Result<()> {
        let holds_forced = |cut: &Cut| cut.has_elements(self.forced);
        let wanted = |cut: Cut| {
            let stretches = self.stretches.of_all(&cut.elements);
            self.choice.wants(cut.excess, &stretches).then_some((cut, stretches))
        };
        let wanted: Vec<_> = cuts.into_iter().filter(holds_forced).filter_map(wanted).collect();
        let solutions: Solutions = wanted.iter().map(|own| &own.0.elements).collect();
        for ((cut, stretches), [near, far]) in wanted.into_iter().zip(self.check.side_sizes(&solutions)?) {
            self.best_balance = self.best_balance.max(Some(near.min(far)));
            if near.min(far) >= self.least_side {
                self.choice.add(Candidate { cut, stretches, near }, budget);
            }
        }
        Ok(())
    }
}
