//! The check that a sum is the cheapest. It shares no code with the solver.
//!
//! Every sum has the same balance at each node, so charging each channel its tension for each unit
//! changes the cost of all sums alike. If no channel alone could then do better, no sum can.
//!
//! Cost: one pass over the channels.

use super::{Flows, Pricing};
use crate::Result;
use crate::error::ensure;
use crate::flow::Wide;

/// The cost of `flow`, if it is a sum and `prices` prove that none is cheaper.
pub(super) fn checked_cost(flows: &Flows, pricing: &Pricing, flow: &[i64], prices: &[Wide]) -> Result<Wide> {
    let (k, curve) = (pricing.copies() as i64, pricing.curve);
    ensure(curve.windows(3).all(|three| three[0] + three[2] >= 2 * three[1]), "a cost is not convex")?;
    ensure(
        flow.len() == flows.channels.len() && prices.len() == flows.node_count,
        "a proof has the wrong size",
    )?;
    let (mut balance, mut total) = (vec![0i128; flows.node_count], Wide::ZERO);
    for (index, (channel, &uses)) in flows.channels.iter().zip(flow).enumerate() {
        let most = k * i64::from(channel.most);
        ensure((0..=most).contains(&uses), "a flow passes its limits")?;
        let change = i128::from(uses - k * i64::from(channel.flow));
        balance[channel.tail as usize] -= change;
        balance[channel.head as usize] += change;

        let is_element = index < flows.ids.len();
        let (weight, toll) =
            if is_element { ((pricing.weight)(index), (pricing.toll)(index)) } else { Default::default() };
        let shaped = |uses: i64| if weight == 0 { Wide::ZERO } else { weight * curve[uses as usize] };
        let (own, tension) = (shaped(uses), prices[channel.head as usize] - prices[channel.tail as usize]);
        let gains_by_more = uses < most && shaped(uses + 1) + toll - tension < own;
        let gains_by_less = uses > 0 && shaped(uses - 1) - toll + tension < own;
        ensure(
            weight >= 0 && !gains_by_more && !gains_by_less,
            "the prices do not prove a flow the cheapest",
        )?;
        total += own;
        if uses > 0 {
            total += toll * i128::from(uses);
        }
    }
    ensure(balance.iter().all(|&left| left == 0), "a flow does not balance")?;
    Ok(total)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::testing::is_refused;
    use crate::circulation::{Layers, Load};
    use crate::{Measure, Monitor};

    #[test]
    fn only_a_cheapest_sum_with_fitting_prices_passes() {
        let pairs: Vec<_> = (0..9).map(|pair| (pair, [pair / 3, pair % 3])).collect();
        let seats = || vec![Load::exactly(1); 3];
        let layers =
            Layers { left: seats(), right: seats(), group_of: &[], groups: Vec::new(), least_size: 0 };
        let flows = layers.flows(pairs.into_iter(), &Monitor::new()).unwrap().unwrap();
        let curve = Measure::Sum.curve(3).unwrap().costs;
        let pricing = Pricing { curve: &curve, weight: &|_| Wide::ONE, toll: &|_| Wide::ZERO };
        let best = flows.cheapest(&pricing, None, &Monitor::new()).unwrap();
        assert_eq!(
            (checked_cost(&flows, &pricing, &best.flow, &best.prices), &best.flow[..9]),
            (Ok(Wide::new(-18)), &[1; 9][..])
        );

        assert!(is_refused(checked_cost(&flows, &pricing, &flows.base(3), &best.prices)), "a dearer sum");
        for at in 0..9 {
            for change in [-2, -1, 1, 3] {
                let mut damaged = best.flow.clone();
                damaged[at] += change;
                assert!(is_refused(checked_cost(&flows, &pricing, &damaged, &best.prices)), "no sum");
            }
        }
        for at in 0..6 {
            let mut damaged = best.prices.clone();
            damaged[at] += 3;
            assert!(is_refused(checked_cost(&flows, &pricing, &best.flow, &damaged)), "false prices");
        }
    }
}
