//! The public, checked listing of a family.

use std::fmt;

use super::{Family, Pick, Picks};
use crate::{Monitor, Result};

/// The solutions of a [`Family`], each once, found as they are asked for.
///
/// An item is an error only if a solution fails its check.
pub struct Iter {
    family: Family,
    walk: Picks,
    checked: std::vec::IntoIter<Pick>,
    /// Doubles up to 64, so that the first solution is prompt and the rest are cheap.
    batch_size: usize,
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
        self.iter_over(self.walk())
    }

    /// Checks and lists some of the solutions.
    pub(crate) fn iter_over(&self, walk: Picks) -> Iter {
        Iter { family: self.clone(), walk, checked: Vec::new().into_iter(), batch_size: 1 }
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
        if self.checked.len() == 0 {
            let picks: Vec<Pick> = self.walk.by_ref().take(self.batch_size).collect();
            self.batch_size = (2 * self.batch_size).min(64);
            if let Err(fault) = self.family.checked(&picks, &Monitor::new()) {
                return Some(Err(fault));
            }
            self.checked = picks.into_iter();
        }
        self.checked.next().map(|pick| Ok(self.family.space().ids(&pick)))
    }
}

impl fmt::Debug for Iter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Iter").field("family", &self.family).finish_non_exhaustive()
    }
}
