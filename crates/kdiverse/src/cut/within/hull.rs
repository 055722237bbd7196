//! Sharing against total capacity, when only the total is limited.
//!
//! Put a rate on excess and another on sharing. An arc's cost is then convex and rising in the number
//! of cuts that cross it. So some best k cuts are nested, as in [`crate::cut::share`], and one tension
//! problem finds them. Each ratio of the rates gives a *point* on the lower hull of the two totals.
//!
//! Invariant: a point is optimal for its rates, so no k cuts lie below the line through it.
//!
//! Cost: one tension problem for each point, and about two points for each corner.
//!
//! Source: the search on the ratio is Eisner and Severance's (1976).

use super::kernel::Kernel;
use super::sharing::Sharing;
use super::tied::TiedFlow;
use crate::curve::Curve;
use crate::flow::Wide;
use crate::potential::{self, Tension};
use crate::{Error, Options, Result};

/// Keeps a rate times a total within 256 bits, with room for sums.
const MOST_RATE: u128 = 1 << 120;

const PER_USE: u8 = 0;
const SHARED: u8 = 1;
const CLOSED: u8 = 2;

/// What a unit of each total costs.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rates {
    pub excess: u128,
    pub sharing: u128,
}

impl Rates {
    /// Small whole rates at which a unit of sharing costs about so much excess.
    fn near(ratio: f64) -> Self {
        let [excess, sharing] =
            [1.0 / ratio, ratio].map(|own| ((16.0 * own.max(1.0)) as u128).min(MOST_RATE));
        Self { excess, sharing }
    }
}

/// The totals of k cuts. Their sharing leaves out the [floor](Sharing::floor).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Totals {
    pub excess: Wide,
    pub sharing: Wide,
}

impl Totals {
    fn cost(self, rates: Rates) -> Wide {
        self.excess * Wide::from(rates.excess) + self.sharing * Wide::from(rates.sharing)
    }

    /// The rates at which these cost as much as `dearer`, which have more excess and share less.
    fn chord(self, dearer: Self) -> Result<Rates> {
        let (saved, paid) = (self.sharing - dearer.sharing, dearer.excess - self.excess);
        Ok(Rates { excess: rate(saved)?, sharing: rate(paid)? })
    }
}

fn rate(amount: Wide) -> Result<u128> {
    u128::try_from(amount).ok().filter(|&rate| rate <= MOST_RATE).ok_or(Error::Overflow)
}

/// Amounts from one block to another.
type DualFlow = Vec<([u32; 2], i128)>;

/// A lower bound on the cost of k cuts within the limit. [`super::check`] gives the argument.
#[derive(Debug, Clone)]
pub(super) struct Proof {
    pub bound: i128,
    pub rates: Rates,
    pub flow: DualFlow,
}

pub(super) struct Hull<'a> {
    kernel: &'a Kernel,
    sharing: &'a Sharing<'a>,
    options: &'a Options,
    /// The free weight of each arc's elements.
    weights: Vec<u128>,
    /// Those of the latest point: the number of its cuts that have each block on their side.
    levels: Vec<u32>,
}

impl<'a> Hull<'a> {
    pub fn new(kernel: &'a Kernel, sharing: &'a Sharing<'a>, options: &'a Options) -> Self {
        let weight = |arc| kernel.elements(arc).iter().map(|&own| u128::from(sharing.free_weight(own))).sum();
        let levels =
            TiedFlow::new(kernel).side().into_iter().map(|is_in| sharing.k() as u32 * u32::from(is_in));
        Self {
            kernel,
            sharing,
            options,
            weights: kernel.arcs().map(weight).collect(),
            levels: levels.collect(),
        }
    }

    /// Every corner, from the cheapest cuts to those that share least.
    pub fn corners(&mut self) -> Result<Vec<Totals>> {
        let most_sharing = Wide::from(self.sharing.total_weight()) * self.sharing.costs[self.sharing.k()];
        let mut corners = vec![self.point(Rates { excess: rate(most_sharing + 1)?, sharing: 1 })?.0];
        let mut waiting = vec![self.point(self.sharing_first()?)?.0];
        waiting.retain(|&last| last != corners[0]);
        while let Some((&next, &last)) = waiting.last().zip(corners.last()) {
            let rates = last.chord(next)?;
            let between = self.point(rates)?.0;
            if between.cost(rates) < last.cost(rates) {
                waiting.push(between);
                continue;
            }
            // A point can fall in the middle of an edge.
            if corners.len() > 1 && corners[corners.len() - 2].cost(rates) == last.cost(rates) {
                corners.pop();
            }
            corners.extend(waiting.pop());
        }
        Ok(corners)
    }

    /// The best bound that up to `solves` points prove. `known` are the totals of k cuts within the
    /// limit. `offer` is given the levels of each point. The first has the least sharing, unless there
    /// is a `guess` at the excess that a unit of sharing is worth.
    pub fn bound(
        &mut self,
        known: Totals,
        guess: Option<f64>,
        solves: usize,
        mut offer: impl FnMut(&[u32]) -> Result<()>,
    ) -> Result<Option<Proof>> {
        let allowed = self.allowed_excess();
        let (mut cheap, mut dear, mut best) = (known, None, None::<Proof>);
        for round in 0..solves {
            let rates = match (dear, guess) {
                (Some(dear), _) => cheap.chord(dear),
                (None, Some(guess)) => Ok(Rates::near(guess * (1 << round.min(30)) as f64)),
                (None, None) => self.sharing_first(),
            };
            let (rates, (point, flow)) = match rates.and_then(|rates| Ok((rates, self.point(rates)?))) {
                // The bound so far still holds.
                Err(Error::Overflow) => break,
                solved => solved?,
            };
            offer(&self.levels)?;
            let least = (point.cost(rates) - allowed * Wide::from(rates.excess)).max(Wide::ZERO);
            let divisor = Wide::from(rates.sharing);
            let bound = ((least + divisor - 1) / divisor).as_i128() + self.sharing.floor();
            if best.as_ref().is_none_or(|best| bound > best.bound) {
                best = Some(Proof { bound, rates, flow });
            }
            let is_last = point.cost(rates) >= cheap.cost(rates);
            if point.excess <= allowed {
                cheap = point
            } else {
                dear = Some(point)
            }
            if dear.map_or(guess.is_none(), |dear| is_last || dear.sharing >= cheap.sharing) {
                break;
            }
        }
        Ok(best)
    }

    /// Rates at which no excess that the limit allows outweighs a unit of sharing.
    fn sharing_first(&self) -> Result<Rates> {
        Ok(Rates { excess: 1, sharing: rate(self.allowed_excess() + 1)? })
    }

    /// The most that k cuts within the limit can have in total.
    fn allowed_excess(&self) -> Wide {
        Wide::from(self.kernel.slack) * Wide::from(self.sharing.k() as u64)
    }

    /// The best totals at these rates, and the dual flow.
    fn point(&mut self, rates: Rates) -> Result<(Totals, DualFlow)> {
        let (kernel, rising) = (self.kernel, self.sharing.rising_costs());
        let start = self.levels.iter().map(|&level| level as i32).collect();
        let solved = potential::solve(
            self.tension(rates, &rising)?,
            start,
            self.options.solver,
            &self.options.monitor,
        )?;
        let flow =
            solved.arcs().filter(|arc| arc.flow != 0).map(|arc| ([arc.low, arc.high], arc.flow)).collect();
        self.levels = solved.potential;

        let mut totals = Totals { excess: Wide::ZERO, sharing: Wide::ZERO };
        for arc in kernel.arcs() {
            let [from, to] = [kernel.tail(arc), kernel.head(arc)].map(|block| self.levels[block as usize]);
            if from > to {
                totals.excess += Wide::from(kernel.rooms[arc as usize]) * Wide::from(from - to);
                totals.sharing += Wide::from(self.weights[arc as usize]) * rising[(from - to) as usize];
            }
        }
        Ok((totals, flow))
    }

    fn tension(&self, rates: Rates, rising: &[i128]) -> Result<Tension> {
        let (kernel, k) = (self.kernel, self.sharing.k() as i32);
        let curves = vec![
            Curve::new(-k..=k, |drop| drop.max(0)),
            Curve::new(-k..=k, |drop| rising[drop.max(0) as usize]),
            Curve::new(-k..=0, |_| 0),
        ];
        let mut problem = Tension::new(kernel.block_count(), k, curves);
        for arc in kernel.arcs() {
            let (from, to, at) = (kernel.tail(arc), kernel.head(arc), arc as usize);
            if kernel.is_closed(arc) {
                problem.add_arc(from, to, 0, CLOSED);
                continue;
            }
            for (amount, rate, curve) in
                [(kernel.rooms[at], rates.excess, PER_USE), (self.weights[at], rates.sharing, SHARED)]
            {
                match amount.checked_mul(rate).filter(|&weight| weight < u128::MAX).ok_or(Error::Overflow)? {
                    0 => {}
                    weight => problem.add_arc(from, to, weight, curve),
                }
            }
        }
        Ok(problem)
    }
}
