//! A family of solutions: the ideals of a poset or the flows of a network, and a check against the
//! original problem.

mod arcs;
mod count;
mod list;
mod poset;
mod restrict;
mod space;
mod walk;

use std::fmt;
use std::sync::Arc;

pub use count::Count;
pub use list::Iter;
pub(crate) use poset::{BOTTOM, Element, Need, Pick, Poset, merge_cycles};
use rayon::prelude::*;
pub(crate) use space::{Picks, Space};
pub(crate) use walk::Walk;

use crate::check::Check;
use crate::circulation::{Flows, Pricing};
use crate::error::ensure;
use crate::flow::Wide;
use crate::solutions::Batch;
use crate::{Monitor, Result, Solutions};

type ByElement<T> = Arc<dyn Fn(u32) -> T + Send + Sync>;

/// Where an element stands, for the `abs` measure: in which total order, and how far along it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub order: u32,
    pub rank: u32,
}

/// How the solutions are held.
#[derive(Clone)]
pub(crate) enum Shape {
    Ideals(Arc<Poset>),
    Flows(Arc<Flows>),
}

impl From<Poset> for Shape {
    fn from(poset: Poset) -> Self {
        Self::Ideals(Arc::new(poset))
    }
}

impl From<Flows> for Shape {
    fn from(flows: Flows) -> Self {
        Self::Flows(Arc::new(flows))
    }
}

/// Every solution of a problem, held in space polynomial in the input however many there are.
///
/// Build it once, then ask it for [diverse solutions](Family::diverse), a [count](Family::count),
/// a [list](Family::iter) or a [narrower family](Family::restrict). Whatever it returns has first
/// been checked against the original problem. Cloning is cheap.
#[derive(Clone)]
pub struct Family {
    pub(crate) shape: Shape,
    checks: Vec<Arc<dyn Check>>,
    pub(crate) weights: Option<ByElement<u64>>,
    pub(crate) positions: Option<ByElement<Position>>,
    /// If this holds only the solutions that a search found: flows that hold them all. Bounds come from those.
    pub(crate) wider: Option<Arc<Flows>>,
}

impl Family {
    pub(crate) fn new(shape: impl Into<Shape>, check: impl Check + 'static) -> Self {
        Self {
            shape: shape.into(),
            checks: vec![Arc::new(check)],
            weights: None,
            positions: None,
            wider: None,
        }
    }

    /// Makes each element count `weight(element)` times in the measures, in place of once.
    #[must_use]
    pub fn with_weights(self, weight: impl Fn(u32) -> u64 + Send + Sync + 'static) -> Self {
        Self { weights: Some(Arc::new(weight)), ..self }
    }

    /// Adds a check of your own. A solution that fails it is reported as an internal error.
    #[must_use]
    pub fn with_check(mut self, is_valid: impl Fn(&[u32]) -> bool + Send + Sync + 'static) -> Self {
        self.checks.push(Arc::new(OneByOne(is_valid)));
        self
    }

    /// The elements that are in every solution, rising.
    pub fn in_all(&self) -> &[u32] {
        self.space().common()
    }

    /// The elements that are in some solutions but not in all, rising. There are none exactly when
    /// the solution is unique.
    pub fn in_some(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        let mut ids: Vec<u32> = self.ids_by_index().collect();
        ids.sort_unstable();
        ids.into_iter()
    }

    fn ids_by_index(&self) -> impl ExactSizeIterator<Item = u32> + '_ {
        (0..self.space().element_count()).map(|index| match &self.shape {
            Shape::Ideals(poset) => poset.id(index),
            Shape::Flows(flows) => flows.id(index),
        })
    }

    /// The least and the greatest solution: the cuts nearest the source and the sink, or the
    /// stable matchings that are best for the left and for the right. Assignments have no order, so
    /// for them these are two that differ most.
    ///
    /// # Errors
    /// Only if they fail their check.
    pub fn extremes(&self) -> Result<[Vec<u32>; 2]> {
        let (monitor, mut picks) = (Monitor::new(), Vec::new());
        match &self.shape {
            Shape::Ideals(poset) => {
                picks.extend([poset.pick(|node| node == BOTTOM), poset.pick(|node| node != poset.top())])
            }
            Shape::Flows(flows) => {
                let pricing = Pricing { curve: &[0, -1, 0], weight: &|_| Wide::ONE, toll: &|_| Wide::ZERO };
                picks = flows.split(&flows.cheapest(&pricing, None, &monitor)?.flow, 2, &monitor)?;
            }
        }
        self.checked(&picks, &monitor)?;
        Ok([0, 1].map(|end| self.space().ids(&picks[end])))
    }

    pub(crate) fn space(&self) -> &dyn Space {
        match &self.shape {
            Shape::Ideals(poset) => &**poset,
            Shape::Flows(flows) => &**flows,
        }
    }

    fn walk(&self) -> Picks {
        match &self.shape {
            Shape::Ideals(poset) => poset.clone().walk(),
            Shape::Flows(flows) => flows.clone().walk(),
        }
    }

    #[cfg(test)]
    pub(crate) fn poset(&self) -> &Arc<Poset> {
        let Shape::Ideals(poset) = &self.shape else { panic!("this family is no lattice") };
        poset
    }

    #[inline]
    pub(crate) fn weight(&self, element: u32) -> u64 {
        self.weights.as_ref().map_or(1, |weight| weight(element))
    }

    /// Checks solutions that were found by other means.
    pub(crate) fn check(&self, solutions: &Solutions) -> Result<()> {
        self.checks.iter().try_for_each(|check| check.all(solutions))
    }

    /// Checks picks against the original problem. Every solution that a caller sees passes through here.
    pub(crate) fn checked(&self, picks: &[Pick], monitor: &Monitor) -> Result<Solutions> {
        let batches = picks.par_chunks(64).map(|picks| {
            monitor.check()?;
            let batch = Batch::gather(picks, self.ids_by_index(), self.in_all());
            self.checks.iter().try_for_each(|check| check.batch(&batch))?;
            Ok(batch)
        });
        Ok(Solutions::new(batches.collect::<Result<_>>()?))
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Family");
        fields
            .field("in_all", &self.in_all().len())
            .field("in_some", &self.space().element_count())
            .finish_non_exhaustive()
    }
}

struct OneByOne<F>(F);

impl<F: Fn(&[u32]) -> bool + Send + Sync> Check for OneByOne<F> {
    fn batch(&self, batch: &Batch) -> Result<()> {
        ensure(batch.lists().iter().all(|list| self.0(list)), "a solution fails the family's own check")
    }
}
