//! The best assignments of people to places, when only the people have preferences.
//!
//! Assignments are the flows of a network: source, person, place, group, sink. Each aim in turn is a
//! cost, and one minimum cost flow leaves exactly the assignments that are best in it.

mod check;
mod round;
mod shortage;
mod within;

use std::ops::Deref;
use std::sync::Arc;

use check::AssignmentCheck;
pub use round::Round;
pub use shortage::Shortage;
pub use within::NearAssignments;

use crate::circulation::Flows;
use crate::{Error, Family, Monitor, Result};

/// What makes an assignment best, once it meets every limit and places as many people as possible.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Aim {
    /// The least total rank, or the greatest total score.
    #[default]
    Total,
    /// The best worst rank, and then the best total.
    Worst,
    /// The most first choices, then the most second choices, and so on.
    Top,
}

/// All the best assignments of a round.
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
    let round: Arc<Round> = round.into();
    let (best, worst_rank, profile) = match aim {
        Aim::Total => (with_best_total(&round, valid(&round, monitor)?, monitor)?, u32::MAX, Vec::new()),
        Aim::Worst => {
            let (eligible, worst_rank) = eligible(&round, aim, monitor)?;
            (with_best_total(&round, eligible, monitor)?, worst_rank, Vec::new())
        }
        Aim::Top => {
            let (best, profile) = with_most_top_choices(&round, eligible(&round, aim, monitor)?.0, monitor)?;
            (best, u32::MAX, profile)
        }
    };
    let one = best.solution();
    let cost = one.iter().map(|&pair| round.cost(pair)).sum();
    // Under `Top`, assignments with the same ranks may differ in their scores.
    let most_cost = if aim == Aim::Top { i128::MAX } else { cost };
    let check = AssignmentCheck { round, size: one.len(), most_cost, worst_rank, profile };
    Ok(Assignments { family: Family::new(best, check.clone()), check, aim, one, cost })
}

/// Those that keep to every limit.
fn valid(round: &Round, monitor: &Monitor) -> Result<Flows> {
    monitor.begin("assigning")?;
    match round.layers().flows(round.pairs(), monitor)? {
        Some(flows) => Ok(flows),
        None => Err(shortage::unmet_minimums(round, monitor)?),
    }
}

/// Of those that place the most, those with the best total. One flow does both, since each pair earns more
/// than two totals can differ by.
fn with_best_total(round: &Round, flows: Flows, monitor: &Monitor) -> Result<Flows> {
    let greatest = flows.ids.iter().map(|&pair| round.cost(pair).abs()).max().unwrap_or(0);
    let reward = 2 * greatest * flows.ids.len() as i128 + 1;
    Ok(flows.with_least(&|pair| round.cost(pair) - reward, monitor)?.0)
}

/// The assignments among which the total or the top choices decide, and a limit on their ranks.
fn eligible(round: &Round, aim: Aim, monitor: &Monitor) -> Result<(Flows, u32)> {
    let mut kept = valid(round, monitor)?.with_least(&|_| -1, monitor)?.0;
    if aim != Aim::Worst {
        return Ok((kept, u32::MAX));
    }
    let worst = |pairs: &[u32]| pairs.iter().map(|&pair| round.rank(pair)).max().unwrap_or(0);
    let (mut too_low, mut enough) =
        (worst(&kept.common).saturating_sub(1), worst(&kept.common).max(worst(&kept.ids)));
    while too_low + 1 < enough {
        let limit = too_low.midpoint(enough);
        match kept.with_least(&|pair| (round.rank(pair) > limit).into(), monitor)? {
            (within, beyond) if beyond == 0 => (kept, enough) = (within, limit),
            _ => too_low = limit,
        }
    }
    Ok((kept, enough))
}

/// Also returns the number of pairs with each rank that had to be decided.
fn with_most_top_choices(
    round: &Round,
    mut flows: Flows,
    monitor: &Monitor,
) -> Result<(Flows, Vec<(u32, usize)>)> {
    let mut profile: Vec<(u32, usize)> = Vec::new();
    loop {
        let last = profile.last().map_or(0, |&(rank, _)| rank);
        let Some(rank) = flows.ids.iter().map(|&pair| round.rank(pair)).filter(|&rank| rank > last).min()
        else {
            return Ok((flows, profile));
        };
        let (narrower, total) = flows.with_least(&|pair| -i128::from(round.rank(pair) == rank), monitor)?;
        flows = narrower;
        profile.push((rank, (-total).as_usize()));
    }
}

/// The best assignments of a round. It dereferences to their [`Family`], whose elements are the
/// round's [pairs](Round::pair).
#[derive(Debug, Clone)]
pub struct Assignments {
    family: Family,
    check: AssignmentCheck,
    aim: Aim,
    one: Vec<u32>,
    cost: i128,
}

impl Assignments {
    /// The round, which numbers the pairs.
    pub fn round(&self) -> &Round {
        &self.check.round
    }

    /// The number of pairs in each.
    pub fn size(&self) -> usize {
        self.one.len()
    }

    /// The total rank of each, or its total score if the round has scores. Under [`Aim::Top`] the scores
    /// do not count, and this is the total of one of them.
    pub fn total(&self) -> i128 {
        if self.round().score(0).is_some() { -self.cost } else { self.cost }
    }

    /// Why some people cannot be placed, if any cannot. Those who list nothing are in no shortage.
    pub fn shortages(&self) -> Vec<Shortage> {
        shortage::shortages(self.round(), &self.one)
    }

    /// The assignments that place as many, and whose total is at most `gap` worse. Under [`Aim::Worst`]
    /// they keep the best worst rank too.
    ///
    /// # Errors
    /// Under [`Aim::Top`], which has no total; or if cancelled.
    pub fn within(&self, gap: u128, monitor: &Monitor) -> Result<NearAssignments> {
        if self.aim == Aim::Top {
            return Err(Error::Invalid(
                "the most first choices are no total, so no gap applies to them".into(),
            ));
        }
        let most_cost = self.cost.saturating_add_unsigned(gap);
        let (eligible, _) = eligible(self.round(), self.aim, monitor)?;
        Ok(NearAssignments::new(eligible, AssignmentCheck { most_cost, ..self.check.clone() }, self.cost))
    }
}

impl Deref for Assignments {
    type Target = Family;

    fn deref(&self) -> &Family {
        &self.family
    }
}
