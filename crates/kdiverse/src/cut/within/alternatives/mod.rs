//! Cuts worth comparing: each is *balanced*, leaving enough nodes on both sides, and any two differ in at least half
//! of their [`stretches`]. The dearest is to be cheap. Even one cheapest balanced cut is NP-hard to find.
//!
//! 1. [`plans`] says where to start, and [`growth`] grows a balanced cut from there, on the [`terrain`].
//! 2. [`choice`] keeps the best k of the cuts so far, and the next plans start from those.
//! 3. [`search`] repeats that, and then lists all cuts from the cheapest on. How far it gets is the bound.

mod choice;
mod growth;
mod plans;
mod search;
mod stretches;
mod terrain;

use choice::Choice;
use search::Search;
use stretches::{Stretches, differ_enough};
use terrain::Terrain;

use super::NearCuts;
use super::kernel::Kernel;
use crate::budget::Steps;
use crate::check::Check;
use crate::cut::check::MinimalCheck;
use crate::error::{ensure, within_limit};
use crate::options::checked_k;
use crate::{CutProblem, Diverse, Error, Options, Result, Solutions};

/// The greatest k. It is below the number of cuts that the choice keeps.
const MOST_ALTERNATIVES: u128 = 1000;
/// The size of the largest kernel whose cuts are listed. On a larger one, the work would not get past the minimum.
const MOST_LISTED_SIZE: usize = 400_000;
const CHOICE_STEPS: Steps = 20_000_000;

/// Cuts worth comparing, from [`NearCuts::alternatives`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Alternatives {
    /// The cuts, cheapest first. The value is the capacity of the dearest, and the bound holds for any choice
    /// of as many.
    pub chosen: Diverse,
    /// Whether they are fewer than k because it is proved that no more keep the rules together.
    pub are_all: bool,
}

impl CutProblem {
    /// Whether each of some cuts shares more than half of its stretches with the first, so that they would not do as
    /// [alternatives](NearCuts::alternatives) to it. Takes linear time.
    ///
    /// # Panics
    /// If one holds an element that the problem does not have.
    pub fn are_alike(&self, cuts: &Solutions) -> bool {
        let stretches = Stretches::new(self);
        let first = stretches.of_all(&cuts.get(0).unwrap_or_default());
        !cuts.iter().skip(1).any(|cut| differ_enough(&first, &stretches.of_all(&cut)))
    }
}

impl NearCuts {
    /// Up to k cuts worth comparing, with the dearest as cheap as a bounded search can make it.
    ///
    /// After each cut, the sources still reach `least_side` nodes and as many still reach the sinks, terminals
    /// included. Any two cuts share at most half of the stretches that they use between them. A *stretch* is a run of
    /// edges, or of vertices, through nodes that have just two neighbours. If no path joins the terminals, the empty
    /// cut is the answer whatever its sides.
    ///
    /// ```
    /// use kdiverse::{CutProblem, Network, Options};
    ///
    /// // A ladder with six rungs. The minimum cut, of 11, parts only the first. The next two cost 15 and 19.
    /// let rails = (0..10).map(|node| (node, node + 2, 5 + u64::from(node)));
    /// let rungs = (0..6).map(|step| (2 * step, 2 * step + 1, 9));
    /// let ladder = Network::from_edges(12, rails.chain(rungs))?.with_undirected(|_| true);
    /// let cuts = CutProblem::new(ladder, &[0], &[11])?.near_cuts();
    /// let found = cuts.alternatives(2, 3, &Options::new())?.chosen;
    /// assert_eq!((found.solutions().len(), found.value(), found.is_optimal()), (2, 19, true));
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unbalanced`] if cuts were found but none is balanced; if k is over 1,000; or as for
    /// [`NearCuts::least_overlap`].
    pub fn alternatives(&self, k: usize, least_side: usize, options: &Options) -> Result<Alternatives> {
        within_limit("k for alternatives", k as u128, MOST_ALTERNATIVES)?;
        checked_k(k)?;
        let (stretches, forced, units) =
            (Stretches::new(&self.problem), self.forced(), self.problem.units(1));
        let check = MinimalCheck::new(self.problem.clone(), u128::MAX);
        let (search, base, listed) = self.on_kernel(u128::MAX, units, options, |problem, kernel| {
            let least_side = if kernel.base == 0 { 0 } else { least_side };
            let (stretches, check, forced, choice) = (&stretches, &check, &forced[..], Choice::new(k));
            let mut search =
                Search { stretches, check, forced, least_side, options, choice, best_balance: None };
            options.monitor.begin("growing cuts")?;
            search
                .grow(&Terrain::new(kernel, stretches, self.problem.vertex_costs.is_some(), least_side), k)?;
            if kernel.size() > options.with_effort(MOST_LISTED_SIZE) {
                return Ok((search, kernel.base, 0));
            }
            options.monitor.begin("listing")?;
            let smaller =
                Kernel::new(problem, kernel.base.saturating_add(search.choice.ceiling()), &options.monitor)?;
            let listed = search.list(&smaller.ok_or(Error::NoCutWithin)?)?;
            Ok((search, kernel.base, listed))
        })?;
        let Search { mut choice, best_balance, least_side, .. } = search;
        let proved = choice.improve(&mut options.budget(CHOICE_STEPS));
        choice.spread(base, least_side, &mut options.budget(CHOICE_STEPS));
        options.monitor.begin("checking")?;
        let known = listed.min(choice.least_dropped);
        match (choice.kept.iter().map(|own| own.cut.excess).min(), best_balance) {
            (None, None) => Err(if known == u128::MAX { Error::NoCutWithin } else { Error::OutOfWork }),
            (None, Some(most)) => Err(Error::Unbalanced { most, is_proved: known == u128::MAX }),
            (Some(cheapest), _) => {
                let least = known.min(if proved.is_cheapest { choice.dearest() } else { cheapest });
                let cuts =
                    choice.chosen.iter().map(|&place| choice.kept[place].cut.elements.clone()).collect();
                let chosen = self.compared(cuts, units.cost(base + least), least_side, &check, &stretches)?;
                Ok(Alternatives {
                    chosen,
                    are_all: choice.is_short() && proved.is_most && known == u128::MAX,
                })
            }
        }
    }

    /// Holds some cuts to every rule.
    fn compared(
        &self,
        cuts: Vec<Vec<u32>>,
        bound: u128,
        least_side: usize,
        check: &MinimalCheck,
        stretches: &Stretches,
    ) -> Result<Diverse> {
        let used: Vec<_> = cuts.iter().map(|cut| stretches.of_all(cut)).collect();
        let differ = (0..used.len()).all(|at| used[..at].iter().all(|other| differ_enough(&used[at], other)));
        ensure(differ, "two cuts share too much")?;
        let dearest =
            cuts.iter().map(|cut| self.problem.capacity_of(cut)).max().flatten().ok_or(Error::Overflow)?;
        let solutions = cuts.into_iter().collect();
        ensure(
            check.side_sizes(&solutions)?.iter().flatten().all(|&size| size >= least_side),
            "a side is too small",
        )?;
        self.constraints.all(&solutions)?;
        ensure(bound <= dearest, "the cuts are cheaper than their bound")?;
        let value = dearest.try_into().map_err(|_| Error::Overflow)?;
        Ok(Diverse { solutions, value, bound: bound as i128, certificate: None })
    }
}
