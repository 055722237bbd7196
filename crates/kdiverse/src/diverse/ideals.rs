//! k ideals that add up to a given potential, as a bit matrix that exchanges can work on.
//!
//! *Level set* `t` is the ideal of the nodes whose level is at least `t`. A node is *free* if its
//! level is neither 0 nor k, and a *part* is a connected group of free nodes. Related nodes at one
//! level are in just the same ideals, so they are merged into a *class*.
//!
//! Invariant: each node is in as many ideals as its level says.
//!
//! Cost: a sort of the classes, k steps for each part, and k / 64 for each class and element in use.
//!
//! Source: the level sets are from section 3 of the paper.

use std::cmp::Reverse;

use super::refuse_large_answer;
use crate::bits::{BitMatrix, ones};
use crate::error::within_memory;
use crate::family::{BOTTOM, Element, Pick, Poset};
use crate::groups::Partition;
use crate::random::Random;
use crate::{Certificate, Options, Result};

/// The most bits, 512 MB, that the matrices of classes and of elements may take together.
const MOST_CELLS: u128 = 1 << 32;

pub(super) struct Ideals {
    pub k: usize,
    pub class_count: usize,
    /// A row for each ideal, and a column for each class.
    pub held: BitMatrix,
    /// The needs between classes that some ideals hold and others do not.
    pub needs: Vec<[u32; 2]>,
    /// The elements that some ideal uses. Ids are indices in the poset, and ends are classes.
    pub elements: Vec<Element>,
    /// The total size of the solutions.
    pub members: usize,
}

impl Ideals {
    /// The level sets of the potential. With [`Options::spread`], each independent part hands its
    /// level sets to the ideals in its own order. `None` if the bit matrices would be too large.
    pub fn new(poset: &Poset, certificate: &Certificate, options: &Options) -> Result<Option<Self>> {
        let (k, level) = (certificate.problem.k as u32, |node: u32| certificate.potential[node as usize]);
        let is_free = |level: u32| level != 0 && level != k;
        let (mut classes, mut parts) = (Partition::new(poset.node_count), Partition::new(poset.node_count));
        for node in (0..poset.top()).filter(|&node| !is_free(level(node))) {
            classes.join(node, if level(node) == k { BOTTOM } else { poset.top() });
        }
        let mut needs = Vec::new();
        for [low, high] in certificate.free_arcs() {
            parts.join(low, high);
            if level(low) == level(high) { classes.join(low, high) } else { needs.push([low, high]) }
        }

        // Sorted so, each level set of each part is a run of columns.
        let leaders = (0..=poset.top()).filter(|&node| classes.find(node) == node);
        let mut sorted: Vec<_> = leaders.map(|node| (parts.find(node), Reverse(level(node)), node)).collect();
        sorted.sort_unstable();
        let mut column = vec![0; poset.node_count];
        for (index, &(_, _, node)) in (0..).zip(&sorted) {
            column[node as usize] = index;
        }
        for node in 0..=poset.top() {
            column[node as usize] = column[classes.find(node) as usize];
        }
        for need in &mut needs {
            *need = need.map(|node| column[node as usize]);
        }

        let (mut elements, mut members) = (Vec::new(), 0);
        for (id, &Element { enters, leaves, .. }) in (0..).zip(&poset.elements) {
            if level(enters) > level(leaves) {
                members += (level(enters) - level(leaves)) as u128;
                elements.push(Element {
                    id,
                    enters: column[enters as usize],
                    leaves: column[leaves as usize],
                });
            }
        }
        refuse_large_answer(members + u128::from(k) * poset.common.len() as u128)?;
        let cells = u128::from(k) * (sorted.len() + elements.len()) as u128;
        if cells > MOST_CELLS {
            return Ok(None);
        }
        within_memory(cells / 8)?;

        let mut held = BitMatrix::new(k as usize, sorted.len());
        let (mut random, mut rows, mut start) = (Random::new(0), (0..k as usize).collect::<Vec<_>>(), 0);
        let largest = sorted.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len).max();
        let in_order = rows.clone();
        let mut may_keep_order = true;
        for part in sorted.chunk_by(|a, b| a.0 == b.0) {
            // The largest part stays in order, so that neighbouring ideals differ little in it.
            let keeps_order =
                !options.spread || (Some(part.len()) == largest && std::mem::take(&mut may_keep_order));
            if !keeps_order {
                random.shuffle(&mut rows);
            }
            let mut length = 0;
            for (threshold, &row) in (1..=k).rev().zip(if keeps_order { &in_order } else { &rows }) {
                length += part[length..].partition_point(|&(_, Reverse(level), _)| level >= threshold);
                held.fill(row, start..start + length);
            }
            start += part.len();
        }
        Ok(Some(Self {
            k: k as usize,
            class_count: sorted.len(),
            held,
            needs,
            elements,
            members: members as usize,
        }))
    }

    /// For each lot of up to 64 ideals, the word of those that use each element.
    pub fn usage_words(&self) -> impl Iterator<Item = (std::ops::Range<usize>, Vec<u64>)> + '_ {
        (0..self.k).step_by(64).map(|first| {
            let rows = first..self.k.min(first + 64);
            let holders = self.held.columns_of(rows.clone());
            let users =
                |element: &Element| holders[element.enters as usize] & !holders[element.leaves as usize];
            (rows, self.elements.iter().map(users).collect())
        })
    }

    pub fn into_picks(self) -> Vec<Pick> {
        let mut picks: Vec<Pick> = (0..self.k).map(|_| Vec::with_capacity(self.members / self.k)).collect();
        for (rows, words) in self.usage_words() {
            for (element, users) in self.elements.iter().zip(words) {
                for bit in ones(users) {
                    picks[rows.start + bit].push(element.id);
                }
            }
        }
        picks
    }
}
