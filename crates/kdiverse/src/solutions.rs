//! A list of solutions, held 64 to a word.

use std::iter::Peekable;
use std::sync::OnceLock;

use crate::bits::{low_bits, ones};

/// Up to 64 solutions: the elements that any of them uses, rising, and a bit for each that does.
#[derive(Debug, Clone, Default)]
pub(crate) struct Batch {
    pub len: usize,
    pub elements: Vec<u32>,
    pub users: Vec<u64>,
}

impl Batch {
    /// `lists` index into `candidates`, which come in any order. `common` rises, and is in every solution.
    pub fn gather(
        lists: &[Vec<u32>],
        candidates: impl ExactSizeIterator<Item = u32>,
        common: &[u32],
    ) -> Self {
        let mut users = vec![0u64; candidates.len()];
        for (bit, list) in lists.iter().enumerate() {
            for &index in list {
                users[index as usize] |= 1 << bit;
            }
        }
        let mut used: Vec<_> = candidates.zip(users).filter(|&(_, users)| users != 0).collect();
        used.sort_unstable_by_key(|&(element, _)| element);
        let mut batch = Self { len: lists.len(), ..Self::default() };
        let everyone = batch.everyone();
        let mut common = common.iter().copied().peekable();
        for (element, users) in used {
            while let Some(earlier) = common.next_if(|&other| other < element) {
                batch.push(earlier, everyone);
            }
            batch.push(element, users);
        }
        for element in common {
            batch.push(element, everyone);
        }
        batch
    }

    fn push(&mut self, element: u32, users: u64) {
        self.elements.push(element);
        self.users.push(users);
    }

    pub fn everyone(&self) -> u64 {
        low_bits(self.len)
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (u32, u64)> + Clone + '_ {
        self.elements.iter().copied().zip(self.users.iter().copied())
    }

    pub fn users_of(&self, element: u32) -> u64 {
        self.elements.binary_search(&element).map_or(0, |index| self.users[index])
    }

    pub fn lists(&self) -> Vec<Vec<u32>> {
        let mut lists = vec![Vec::new(); self.len];
        for (element, users) in self.entries() {
            for solution in ones(users) {
                lists[solution].push(element);
            }
        }
        lists
    }
}

/// The users of an element, from a batch's entries. Elements must be asked for in rising order.
#[inline]
pub(crate) fn skip_to(entries: &mut Peekable<impl Iterator<Item = (u32, u64)>>, element: u32) -> u64 {
    while entries.next_if(|entry| entry.0 < element).is_some() {}
    entries.next_if(|entry| entry.0 == element).map_or(0, |entry| entry.1)
}

/// A list of solutions, each a rising list of element numbers.
///
/// An element is an edge or a vertex of a [`Network`](crate::Network), a pair of a
/// [`Market`](crate::Market), or whatever a [`Ring`](crate::Ring) or a
/// [`Sublattice`](crate::Sublattice) has numbered.
#[derive(Debug, Clone, Default)]
pub struct Solutions {
    batches: Vec<Batch>,
    usage: OnceLock<Vec<(u32, u32)>>,
}

impl Solutions {
    /// Every batch but the last must be full.
    pub(crate) fn new(batches: Vec<Batch>) -> Self {
        debug_assert!(batches.iter().rev().skip(1).all(|batch| batch.len == 64));
        Self { batches, usage: OnceLock::new() }
    }

    pub(crate) fn batches(&self) -> &[Batch] {
        &self.batches
    }

    /// The number of solutions, repeats included.
    pub fn len(&self) -> usize {
        self.batches.last().map_or(0, |last| (self.batches.len() - 1) * 64 + last.len)
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.batches.is_empty()
    }

    /// The solution at `index`, if there is one.
    pub fn get(&self, index: usize) -> Option<Vec<u32>> {
        let batch = self.batches.get(index / 64).filter(|batch| index % 64 < batch.len)?;
        Some(
            batch
                .entries()
                .filter(|(_, users)| users >> (index % 64) & 1 == 1)
                .map(|(element, _)| element)
                .collect(),
        )
    }

    /// Every solution, in order.
    pub fn iter(&self) -> impl Iterator<Item = Vec<u32>> + '_ {
        self.batches.iter().flat_map(Batch::lists)
    }

    /// Each element that some solution uses, rising, with the number that do.
    pub fn usage(&self) -> &[(u32, u32)] {
        self.usage.get_or_init(|| {
            let entries = self.batches.iter().flat_map(Batch::entries);
            let mut usage: Vec<_> = entries.map(|(element, users)| (element, users.count_ones())).collect();
            // The stable sort finds the rising runs, and only merges them.
            usage.sort_by_key(|&(element, _)| element);
            usage.dedup_by(|later, first| {
                first.1 += if later.0 == first.0 { later.1 } else { 0 };
                later.0 == first.0
            });
            usage
        })
    }
}

/// Collects sets of elements, given in any order.
impl<L: AsRef<[u32]>> FromIterator<L> for Solutions {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut lists = lists.into_iter().fuse();
        let next_batch = || {
            let (mut batch, mut entries) = (Batch::default(), Vec::new());
            for list in lists.by_ref().take(64) {
                entries.extend(list.as_ref().iter().map(|&element| (element, batch.len as u8)));
                batch.len += 1;
            }
            entries.sort_by_key(|&(element, _)| element);
            for run in entries.chunk_by(|a, b| a.0 == b.0) {
                batch.push(run[0].0, run.iter().fold(0, |users, &(_, bit)| users | 1 << bit));
            }
            (batch.len > 0).then_some(batch)
        };
        Self::new(std::iter::from_fn(next_batch).collect())
    }
}
