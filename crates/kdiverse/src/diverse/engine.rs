//! The steps from an objective to k picks, for ideals and for flows.

use super::chosen::Chosen;
use super::{apart, deal, distinct, exchange, flows, ideals, replace, size};
use crate::circulation::Flows;
use crate::distances::mean_distance;
use crate::family::{Poset, Space};
use crate::objective::Objective;
use crate::pool::{Spaced, perfect_if_small};
use crate::{Measure, Options, Result, potential};

/// The steps that differ between ideals and flows.
pub(super) trait Engine: Space + Sized {
    /// Optimal solutions, spread if that is asked for.
    fn optimum(objective: &Objective<Self>, options: &Options) -> Result<Chosen>;

    /// A number that divides every distance.
    fn unit(objective: &Objective<Self>) -> u128;

    /// Pushes the closest two apart, and returns `bound` or a lower one.
    fn space_out(
        objective: &Objective<Self>,
        best: &mut Spaced,
        bound: u128,
        options: &Options,
    ) -> Result<u128>;
}

impl Engine for Poset {
    fn optimum(objective: &Objective, options: &Options) -> Result<Chosen> {
        choose_ideals(objective, options)
    }

    fn unit(objective: &Objective) -> u128 {
        apart::unit_of_ideals(objective)
    }

    fn space_out(objective: &Objective, best: &mut Spaced, bound: u128, options: &Options) -> Result<u128> {
        apart::space_out_ideals(objective, best, bound, options)
    }
}

impl Engine for Flows {
    fn optimum(objective: &Objective<Self>, options: &Options) -> Result<Chosen> {
        flows::choose(objective, options)
    }

    fn unit(objective: &Objective<Self>) -> u128 {
        if objective.is_weighted() { 1 } else { objective.space.distance_unit() }
    }

    fn space_out(
        objective: &Objective<Self>,
        best: &mut Spaced,
        bound: u128,
        options: &Options,
    ) -> Result<u128> {
        apart::space_out_flows(objective, best, bound, options)
    }
}

pub(super) fn best<S: Engine>(objective: &Objective<S>, options: &Options) -> Result<Chosen> {
    let chosen = choose(objective, options)?;
    if options.measure == Measure::Min { push_apart(objective, chosen, options) } else { Ok(chosen) }
}

fn choose<S: Engine>(objective: &Objective<S>, options: &Options) -> Result<Chosen> {
    options.monitor.begin("choosing")?;
    let mut chosen = S::optimum(objective, options)?;
    if options.spread {
        perfect_if_small(objective, &mut chosen.picks, options);
    }
    if options.distinct { distinct::without_repeats(objective, chosen, options) } else { Ok(chosen) }
}

fn choose_ideals(objective: &Objective, options: &Options) -> Result<Chosen> {
    let (problem, start) = objective.pose();
    size::refuse_before_solving(objective, &start, &options.monitor)?;
    let certificate = potential::solve(problem, start, options.solver, &options.monitor)?;

    options.monitor.begin("spreading")?;
    let mut picks = match ideals::Ideals::new(&objective.space, &certificate, options)? {
        Some(mut ideals) => {
            if options.spread {
                exchange::spread(&mut ideals, options);
            }
            ideals.into_picks()
        }
        None => deal::deal(&objective.space, &certificate, options)?,
    };
    if options.spread {
        replace::replace_repeats(objective, &certificate, &mut picks, options);
    }
    Ok(Chosen { picks, least_cost: certificate.cost(), certificate: Some(certificate) })
}

/// `by_sum` is the answer for the `sum` measure. The result's cost is the negated distance.
fn push_apart<S: Engine>(objective: &Objective<S>, by_sum: Chosen, options: &Options) -> Result<Chosen> {
    options.monitor.begin("pushing apart")?;
    let (k, unit) = (by_sum.picks.len(), S::unit(objective));
    let mut bound = mean_distance(-by_sum.least_cost, k) / unit * unit;
    let mut best = Spaced::new(by_sum.picks, objective);
    if best.least < bound {
        bound = S::space_out(objective, &mut best, bound, options)?;
    }
    // With k near the size of the family, the searches above may not even end the repeats.
    if best.least == 0 && bound > 0 && !options.distinct {
        match choose(objective, &options.clone().distinct(true))?.picks {
            picks if picks.len() < k => bound = 0,
            picks => best.consider(picks, objective),
        }
    }
    options.monitor.check()?;
    Ok(Chosen { picks: best.picks, least_cost: -(bound as i128), certificate: None })
}
