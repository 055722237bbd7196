//! Choosing k solutions that are flows: the cheapest sum, and then k solutions that add up to it.
//!
//! Source: Hanaka, Kobayashi, Kurita, Lee and Otachi (2022) do this for plain bipartite matchings.

use super::chosen::Chosen;
use super::exchange;
use super::size::{refuse_large_base, refuse_large_sum};
use crate::circulation::{Copies, Flows, Pricing};
use crate::flow::Wide;
use crate::objective::Objective;
use crate::{Error, Options, Result, Solver};

/// Solutions are spread only if all their flows fit in so many bytes.
const MOST_SPREAD_BYTES: u128 = 1 << 28;

/// The sum of least cost, and that cost with the common elements'.
pub(super) fn cheapest_sum(objective: &Objective<Flows>, options: &Options) -> Result<(Vec<i64>, i128)> {
    if options.solver != Solver::Auto {
        return Err(Error::Invalid(
            "the paper's two reductions apply only where solutions form a lattice".into(),
        ));
    }
    let (curve, weight) = (&objective.curve.costs, |index| Wide::from(objective.weight(index)));
    let pricing = Pricing { curve, weight: &weight, toll: &|_| Wide::ZERO };
    let solved = objective.space.cheapest(&pricing, None, &options.monitor)?;
    Ok((solved.flow, solved.cost.as_i128() + objective.common_weight as i128 * curve[objective.k()]))
}

pub(super) fn choose(objective: &Objective<Flows>, options: &Options) -> Result<Chosen> {
    let (flows, k) = (&*objective.space, objective.k());
    refuse_large_base(flows, k)?;
    let (sum, least_cost) = cheapest_sum(objective, options)?;
    refuse_large_sum(flows, &sum, k)?;

    options.monitor.begin("spreading")?;
    let mut picks = flows.split(&sum, k, &options.monitor)?;
    if options.spread && k > 2 && Copies::bytes(flows, k) <= MOST_SPREAD_BYTES {
        let mut copies = Copies::new(flows, &picks)?;
        exchange::spread_flows(&mut copies, &[], options);
        picks = copies.picks();
    }
    Ok(Chosen { picks, least_cost, certificate: None })
}
