//! Weak stability in terms of cutoffs, for left agents, right agents and supervisors alike.
//!
//! Each of those is a *holder*, at one of three *levels*. A full holder's *cutoff* is the worst rank that
//! it holds, and it is *content* without any pair of that rank or worse. A matching is weakly stable when
//! some holder is content without each pair that it lacks. A supervisor does not count for a student
//! whom they hold at a place that the student likes less.
//!
//! Fix a limit for the cutoff of enough holders to cover every pair. Then all matchings that fill those
//! holders within their limits are weakly stable, and they are the flows of a network.
//!
//! Cost: linear in the pairs, for each such network.

use crate::circulation::{Flows, Layers, Load};
use crate::{Constraint, Error, Market, Monitor, Result, Side};

/// About the passes over the pairs that building and solving a network takes.
pub(super) const PASSES: usize = 20;

pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;
const SUPERVISORS: usize = 2;

/// The cutoff of a holder with room, and the limit of one that has none.
pub(super) const OPEN: u32 = u32::MAX;

pub(super) struct Level {
    /// Each holder's pairs, best first.
    pairs: Vec<u32>,
    starts: Vec<u32>,
    pub capacities: Vec<u32>,
    /// For each pair.
    pub holder: Vec<u32>,
    pub rank: Vec<u32>,
}

impl Level {
    fn new(pairs: Vec<u32>, starts: &[u32], capacities: &[u32], rank: Vec<u32>) -> Self {
        let mut holder = vec![0; pairs.len()];
        for (own, span) in (0..).zip(starts.windows(2)) {
            for &pair in &pairs[span[0] as usize..span[1] as usize] {
                holder[pair as usize] = own;
            }
        }
        Self { pairs, starts: starts.into(), capacities: capacities.into(), holder, rank }
    }

    pub fn pairs_of(&self, holder: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.pairs[self.starts[holder] as usize..self.starts[holder + 1] as usize]
            .iter()
            .map(|&pair| pair as usize)
    }

    fn cutoffs(&self, matching: &[u32]) -> Vec<u32> {
        let mut held = vec![(0, 0); self.capacities.len()];
        for &pair in matching {
            let (count, worst) = &mut held[self.holder[pair as usize] as usize];
            (*count, *worst) = (*count + 1, self.rank[pair as usize].max(*worst));
        }
        held.into_iter()
            .zip(&self.capacities)
            .map(|((count, worst), &most)| if count == most { worst } else { OPEN })
            .collect()
    }
}

/// A limit on the cutoff of each holder at each level, and the pairs that must or must not be held.
pub(super) struct Limits {
    cutoffs: Vec<Vec<u32>>,
    forced: Vec<u32>,
    is_forbidden: Vec<bool>,
}

pub(super) struct Holders {
    pub levels: Vec<Level>,
    supervisor_of: Vec<Option<u32>>,
    /// The pairs that the constraints name, each rising.
    pub forced: Vec<u32>,
    pub forbidden: Vec<u32>,
}

impl Holders {
    /// `None` if a pair is forced that the market lacks, or that is forbidden too.
    pub fn new(market: &Market, constraints: &[Constraint]) -> Option<Self> {
        let ([left, right], pairs) = (&market.sides, 0..market.pair_count() as u32);
        let ranks = |side| pairs.clone().map(|pair| market.rank(pair, side)).collect::<Vec<_>>();
        let mut by_right = vec![0; market.pair_count()];
        for (pair, &twin) in (0..).zip(&market.twins) {
            by_right[twin as usize] = pair;
        }
        let mut levels = vec![
            Level::new(pairs.clone().collect(), &left.starts, &left.capacities, ranks(Side::Left)),
            Level::new(by_right, &right.starts, &right.capacities, ranks(Side::Right)),
        ];
        let supervision = market.supervision.iter();
        levels.extend(supervision.clone().map(|own| {
            Level::new(own.pairs.clone(), &own.starts, &own.lists.capacities, ranks(Side::Right))
        }));
        let supervisor_of = supervision.flat_map(|own| &own.of_place).copied().map(Some).collect();
        let [forced, mut forbidden] =
            [true, false].map(|is_forced| Constraint::elements(constraints, is_forced));
        forbidden.retain(|pair| pairs.contains(pair));
        let is_possible =
            forced.iter().all(|pair| pairs.contains(pair) && forbidden.binary_search(pair).is_err());
        is_possible.then_some(Self { levels, supervisor_of, forced, forbidden })
    }

    /// What holding a pair adds to the number of constraints that a matching breaks.
    pub fn breach(&self, pair: u32) -> i128 {
        i128::from(self.forbidden.binary_search(&pair).is_ok())
            - i128::from(self.forced.binary_search(&pair).is_ok())
    }

    /// Whether a matching meets the constraints.
    pub fn admits(&self, matching: &[u32]) -> bool {
        let is_held = |pair: &u32| matching.binary_search(pair).is_ok();
        self.forced.iter().all(is_held) && !self.forbidden.iter().any(is_held)
    }

    pub fn pair_count(&self) -> usize {
        self.levels[LEFT].holder.len()
    }

    /// The steps that one pass over them takes.
    pub fn size(&self) -> usize {
        self.levels.iter().map(|level| level.holder.len() + 4 * level.capacities.len()).sum::<usize>() + 50
    }

    /// The matchings of at least `least_size` of the allowed pairs that fill each holder that must be full.
    pub fn flows(
        &self,
        is_allowed: impl Fn(usize) -> bool,
        must_fill: impl Fn(usize, usize) -> bool,
        least_size: usize,
        monitor: &Monitor,
    ) -> Result<Option<Flows>> {
        let loads = |level: usize| {
            let capacities = self.levels.get(level).into_iter().flat_map(|own| &own.capacities).enumerate();
            capacities
                .map(
                    |(holder, &most)| {
                        if must_fill(level, holder) { Load::exactly(most) } else { Load::up_to(most) }
                    },
                )
                .collect()
        };
        let layers = Layers {
            left: loads(LEFT),
            right: loads(RIGHT),
            group_of: &self.supervisor_of,
            groups: loads(SUPERVISORS),
            least_size: least_size as u32,
        };
        let ends = |pair: usize| (pair as u32, [LEFT, RIGHT].map(|level| self.levels[level].holder[pair]));
        layers.flows((0..self.pair_count()).filter(|&pair| is_allowed(pair)).map(ends), monitor)
    }

    /// Limits that a matching meets, unless it is not weakly stable. Where both sides are content without a
    /// pair, `left_covers` says for its left agent which is held to that.
    pub fn limits(&self, matching: &[u32], left_covers: impl Fn(u32) -> bool) -> Option<Limits> {
        let current: Vec<_> = self.levels.iter().map(|level| level.cutoffs(matching)).collect();
        let cutoffs = current.iter().map(|own| vec![OPEN; own.len()]).collect();
        let mut limits = Limits { cutoffs, forced: Vec::new(), is_forbidden: vec![false; self.pair_count()] };
        let (left, mut is_held) = (&self.levels[LEFT], vec![false; self.pair_count()]);
        for &pair in matching {
            is_held[pair as usize] = true;
        }
        for pair in 0..self.pair_count() {
            let agent = left.holder[pair];
            let worse_there = || {
                let supervisor = &self.levels[SUPERVISORS].holder;
                let is_worse = move |&other: &usize| {
                    supervisor[other] == supervisor[pair] && left.rank[other] > left.rank[pair]
                };
                left.pairs_of(agent as usize).filter(is_worse)
            };
            let is_content = |&level: &usize| {
                self.levels
                    .get(level)
                    .is_some_and(|own| current[level][own.holder[pair] as usize] <= own.rank[pair])
                    && (level != SUPERVISORS || !worse_there().any(|other| is_held[other]))
            };
            let order =
                if left_covers(agent) { [LEFT, RIGHT, SUPERVISORS] } else { [RIGHT, SUPERVISORS, LEFT] };
            let Some(level) = order.into_iter().find(is_content) else {
                limits.forced.push(is_held[pair].then_some(pair as u32)?);
                continue;
            };
            let limit = &mut limits.cutoffs[level][self.levels[level].holder[pair] as usize];
            *limit = self.levels[level].rank[pair].min(*limit);
            if level == SUPERVISORS {
                for other in worse_there() {
                    limits.is_forbidden[other] = true;
                }
            }
        }
        Some(limits)
    }

    /// Weakly stable matchings of at least `least_size` pairs, among them `matching`. All meet the
    /// constraints that it meets.
    pub fn around(
        &self,
        matching: &[u32],
        left_covers: impl Fn(u32) -> bool,
        least_size: usize,
        monitor: &Monitor,
    ) -> Result<Flows> {
        let unstable = || Error::Internal("a matching has a blocking pair".into());
        let mut limits = self.limits(matching, left_covers).ok_or_else(unstable)?;
        let is_held = |pair: &&u32| matching.binary_search(pair).is_ok();
        limits.forced.extend(self.forced.iter().filter(is_held));
        limits.forced.sort_unstable();
        for &pair in self.forbidden.iter().filter(|pair| !is_held(pair)) {
            limits.is_forbidden[pair as usize] = true;
        }
        let is_allowed = |pair: usize| {
            let mut levels = self.levels.iter().zip(&limits.cutoffs);
            !limits.is_forbidden[pair]
                && levels.all(|(level, limits)| level.rank[pair] <= limits[level.holder[pair] as usize])
        };
        let must_fill = |level: usize, holder: usize| limits.cutoffs[level][holder] != OPEN;
        let flows = self.flows(is_allowed, must_fill, least_size, monitor)?.ok_or_else(unstable)?;
        if limits.forced.is_empty() {
            return Ok(flows);
        }
        Ok(flows.with_least(&|pair| -i128::from(limits.forced.binary_search(&pair).is_ok()), monitor)?.0)
    }
}
