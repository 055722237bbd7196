//! The public, checked listing of a family.

use std::fmt;

use super::{Family, Pick};
use crate::{Monitor, Result};

/// The solutions of a [`Family`], each once, found as they are asked for.
///
/// An item is an error only if a solution fails its check, or a listing that was given a monitor is cancelled.
pub struct Iter {
    family: Family,
    rest: Box<dyn Iterator<Item = Result<Vec<u32>>> + Send + Sync>,
}

impl Family {
    /// Lists the solutions lazily, with polynomial delay and no repeat, starting from the bottom.
    ///
    /// ```
    /// let path = kdiverse::Network::from_edges(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)])?;
    /// let cuts: Vec<_> = kdiverse::min_cuts(path, 0, 3)?.iter().collect::<Result<_, _>>()?;
    /// assert_eq!(cuts, [[0], [1], [2]]);
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    pub fn iter(&self) -> Iter {
        // Batches double up to 64, so that the first solution is prompt and the rest are cheap to check.
        let (family, mut walk, mut batch_size) = (self.clone(), self.walk(), 1);
        let mut checked = Vec::<Pick>::new().into_iter();
        let next = move || {
            if checked.len() == 0 {
                let picks: Vec<Pick> = walk.by_ref().take(batch_size).collect();
                batch_size = (2 * batch_size).min(64);
                if let Err(fault) = family.checked(&picks, &Monitor::new()) {
                    return Some(Err(fault));
                }
                checked = picks.into_iter();
            }
            checked.next().map(|pick| Ok(family.space().ids(&pick)))
        };
        Iter { family: self.clone(), rest: Box::new(std::iter::from_fn(next)) }
    }

    /// Lists some of the solutions, given by their ids. Each is checked alone, so none waits for the next.
    pub(crate) fn iter_over(
        &self,
        found: impl Iterator<Item = Result<Vec<u32>>> + Send + Sync + 'static,
    ) -> Iter {
        let family = self.clone();
        let checked = move |ids: Vec<u32>| family.check(&[&ids].into_iter().collect()).map(|()| ids);
        Iter { family: self.clone(), rest: Box::new(found.map(move |ids| ids.and_then(&checked))) }
    }

    /// The number of solutions, or `most` if there are more. Always exact, and quick for a small
    /// `most` however large the family is.
    pub fn count_up_to(&self, most: usize) -> usize {
        match self.space().least_count() >= most {
            true => most,
            false => self.walk().take(most).count(),
        }
    }
}

impl IntoIterator for &Family {
    type Item = Result<Vec<u32>>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        self.iter()
    }
}

impl Iterator for Iter {
    type Item = Result<Vec<u32>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.next()
    }
}

impl fmt::Debug for Iter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Iter").field("family", &self.family).finish_non_exhaustive()
    }
}
