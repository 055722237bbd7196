//! Stable matchings, with capacities on either side or both, or with supervisors.

mod check;
mod explore;
mod link;
mod market;
mod preferences;
mod rotations;
mod supervised;

use std::ops::Deref;
use std::sync::Arc;

use check::{MatchingCheck, Stability};
pub use explore::Explored;
pub use market::{Dropped, Fairness, Market, Side};
pub use preferences::Preferences;

use supervised::SupervisedCheck;

use crate::check::Check;
use crate::family::Position;
use crate::{Constraint, Family, Options, Result};

/// All stable matchings of a market, in time linear in the total length of its lists.
///
/// Ties are broken as written; [`Market::with_lottery`] breaks them by a draw, and
/// [`Market::explore_ties`] varies them.
///
/// ```
/// use kdiverse::{Market, Preferences};
///
/// // Whoever an agent likes best likes that agent least.
/// let left = Preferences::from_lists([[0, 1], [1, 0]])?;
/// let right = Preferences::from_lists([[1, 0], [0, 1]])?;
/// let matchings = kdiverse::stable_matchings(Market::new(left, right)?);
/// let [best_for_left, _] = matchings.extremes()?;
/// let pairs: Vec<_> = best_for_left.iter().map(|&pair| matchings.market().pair(pair)).collect();
/// assert_eq!(pairs, [(0, 0), (1, 1)]);
/// assert_eq!(matchings.diverse(2)?.value(), 4);
/// # Ok::<(), kdiverse::Error>(())
/// ```
pub fn stable_matchings(market: impl Into<Arc<Market>>) -> StableMatchings {
    let market = market.into();
    let poset = match &market.supervision {
        Some(supervision) => supervised::poset(&market, supervision),
        None => rotations::poset(&market),
    };
    let mut family = Family::new(poset, check_for(&market, Stability::AsWritten));
    let ranked = market.clone();
    let position = move |pair| Position { order: ranked.pair(pair).0, rank: ranked.rank(pair, Side::Left) };
    family.positions = Some(Arc::new(position));
    StableMatchings { family, market }
}

fn check_for(market: &Arc<Market>, stability: Stability) -> Box<dyn Check> {
    match market.supervision {
        Some(_) => Box::new(SupervisedCheck { market: market.clone(), stability }),
        None => Box::new(MatchingCheck::new(market.clone(), stability)),
    }
}

/// Stable matchings of a market. It dereferences to their [`Family`], whose elements are the
/// market's [pairs](Market::pair).
#[derive(Debug, Clone)]
pub struct StableMatchings {
    family: Family,
    market: Arc<Market>,
}

impl StableMatchings {
    /// The market, which numbers the pairs.
    pub fn market(&self) -> &Market {
        &self.market
    }

    /// As [`Family::restrict`], keeping the market at hand.
    ///
    /// # Errors
    /// If the constraints contradict each other.
    pub fn restrict(&self, constraints: &[Constraint]) -> Result<Self> {
        Ok(Self { family: self.family.restrict(constraints)?, market: self.market.clone() })
    }

    /// Those with the least total of both sides' ranks.
    ///
    /// # Errors
    /// If cancelled.
    pub fn egalitarian(&self, options: &Options) -> Result<Self> {
        let cost = |pair| self.ranks(pair).into_iter().map(u64::from).sum();
        Ok(Self { family: self.family.cheapest(cost, options)?.0, market: self.market.clone() })
    }

    /// Those in which the worst rank that anyone gets is as good as it can be.
    ///
    /// # Errors
    /// If cancelled.
    pub fn minimum_regret(&self, options: &Options) -> Result<Self> {
        let regret = |pair| self.ranks(pair).into_iter().fold(0, u32::max);
        let regrets: Vec<(u32, u32)> = self.in_some().map(|pair| (pair, regret(pair))).collect();
        let mut too_low = self.in_all().iter().map(|&pair| regret(pair)).max().unwrap_or(1) - 1;
        let (mut enough, mut best) = (regrets.iter().map(|entry| entry.1).max().unwrap_or(0), self.clone());
        while too_low + 1 < enough {
            options.monitor.check()?;
            let limit = too_low.midpoint(enough);
            let worse =
                regrets.iter().filter(|entry| entry.1 > limit).map(|entry| Constraint::Forbid(entry.0));
            match self.restrict(&worse.collect::<Vec<_>>()) {
                Ok(matchings) => (enough, best) = (limit, matchings),
                Err(_) => too_low = limit,
            }
        }
        Ok(best)
    }

    fn ranks(&self, pair: u32) -> [u32; 2] {
        [Side::Left, Side::Right].map(|side| self.market.rank(pair, side))
    }
}

impl Deref for StableMatchings {
    type Target = Family;

    fn deref(&self) -> &Family {
        &self.family
    }
}
