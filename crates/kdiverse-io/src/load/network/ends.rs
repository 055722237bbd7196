//! From the ids in a file to nodes `0..n`.
//!
//! Numeric ids are numbered in rising order by every reader, so the fast path and the careful
//! one give the same graph.

use rayon::prelude::*;

use crate::limits::{self, Limit};
use crate::text::number::{Decimal, whole};
use crate::text::strings::{Interner, canonical_number};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// Below this many, unused ids cost too little to matter.
const SMALL: usize = 1 << 20;

/// Edges in file order.
#[derive(Default)]
pub(crate) struct Ends {
    pub(crate) tails: Vec<u32>,
    pub(crate) heads: Vec<u32>,
}

impl Ends {
    pub(crate) fn len(&self) -> usize {
        self.tails.len()
    }

    /// Takes only address space; without it the lists just grow.
    pub(crate) fn expect(&mut self, count: usize) {
        _ = self.tails.try_reserve_exact(count).and(self.heads.try_reserve_exact(count));
    }

    #[inline]
    pub(crate) fn push(&mut self, tail: u32, head: u32) -> Result<()> {
        limits::EDGES.check(self.len() + 1)?;
        limits::reserve(&mut self.tails, 1)?;
        limits::reserve(&mut self.heads, 1)?;
        self.tails.push(tail);
        self.heads.push(head);
        Ok(())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        self.tails.iter().copied().zip(self.heads.iter().copied())
    }
}

/// A count in a header.
pub(crate) fn claimed(text: &str, limit: Limit) -> Result<usize> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Error::about(text, "is not a count").with_remedy("write a whole number in the header"));
    }
    limit.check(whole(text).unwrap_or(u64::MAX)).map_err(|error| error.with_text(text))
}

/// The node with an id in `1..=count`.
#[inline]
pub(crate) fn counted_from_one(text: &str, count: usize) -> Result<u32> {
    match whole(text) {
        Some(id) if (1..=count as u64).contains(&id) => Ok(id as u32 - 1),
        _ => Err(Error::about(text, format!("is not a node from 1 to {count}"))
            .with_remedy("number the nodes from 1, up to the count in the header")),
    }
}

/// Names nodes `0..count` from 1. If the edges could touch only few of them, the rest are dropped,
/// so that a header alone never costs memory.
pub(crate) fn declared(count: usize, ends: &mut Ends, terminals: [&mut [u32]; 2]) -> Names {
    if count <= SMALL + 4 * ends.len() {
        return Names::numbered(1, count as u32);
    }
    let [sources, sinks] = terminals;
    compacted(&mut [&mut ends.tails, &mut ends.heads, sources, sinks], 1)
}

/// Replaces each id by its rank among those in use. The name of `id` is `id + offset`.
pub(crate) fn compacted(lists: &mut [&mut [u32]], offset: u64) -> Names {
    let total: usize = lists.iter().map(|list| list.len()).sum();
    let highest =
        lists.iter().map(|list| list.iter().fold(0, |most, &id| id.max(most))).max().unwrap_or(0) as usize;
    let renumber = |lists: &mut [&mut [u32]], rank: &(dyn Fn(&mut [u32]) + Sync)| {
        lists.iter_mut().for_each(|list| list.par_chunks_mut(1 << 16).for_each(rank));
    };
    let used: Vec<u32> = if highest <= SMALL + 8 * total {
        let mut is_used = vec![false; highest + 1];
        lists.iter().for_each(|list| list.iter().for_each(|&id| is_used[id as usize] = true));
        let first = is_used.iter().position(|&used| used).unwrap_or(0) as u32;
        if !is_used[first as usize..].contains(&false) {
            if first > 0 {
                renumber(lists, &|ids| ids.iter_mut().for_each(|id| *id -= first));
            }
            return Names::numbered(first + offset as u32, highest as u32 + 1 - first);
        }
        let used: Vec<u32> = (0..=highest as u32).filter(|&id| is_used[id as usize]).collect();
        let mut ranks = vec![0; highest + 1];
        (0..).zip(&used).for_each(|(rank, &id)| ranks[id as usize] = rank);
        renumber(lists, &|ids| ids.iter_mut().for_each(|id| *id = ranks[*id as usize]));
        used
    } else {
        let mut used = lists.concat();
        used.par_sort_unstable();
        used.dedup();
        renumber(lists, &|ids| {
            ids.iter_mut().for_each(|id| *id = used.partition_point(|other| other < id) as u32)
        });
        used
    };
    Names::from_sorted(used.iter().map(|&id| u64::from(id) + offset).collect())
}

/// A whole number as `savetxt` writes it: `7.000000000000000000e+00`.
fn saved_by_numpy(name: &str) -> Option<u64> {
    let value = Decimal::parse(name).filter(|_| name.len() == 24 && name.contains("e+"))?;
    Some(value).filter(|value| value.scale() == 0 && !value.is_negative())?.units(0)?.try_into().ok()
}

/// Names in the order of their first appearance, or in rising order if all are numbers.
///
/// pandas turns a column of ids into `7.0` when one is missing, so such ids join the plain ones.
pub(crate) fn interned(nodes: Interner, ends: &mut Ends, notes: &mut Notes) -> Names {
    let names = || nodes.texts().iter();
    let number = |(node, name): (u32, &str)| {
        Some((
            canonical_number(name.strip_suffix(".0").unwrap_or(name)).or_else(|| saved_by_numpy(name))?,
            node,
        ))
    };
    let numbers = (0..).zip(names()).map(number).collect::<Option<Vec<(u64, u32)>>>();
    let Some(mut numbers) = numbers.filter(|_| names().any(|name| !name.ends_with(".0"))) else {
        return nodes.into();
    };
    if let Some(name) = names().find(|name| name.ends_with(".0")) {
        notes.note(format!("ids such as {} are read without their .0, like the others", quoted(name)));
    }
    numbers.sort_unstable();
    let (mut ranks, mut ids) = (vec![0; numbers.len()], Vec::new());
    for (id, node) in numbers {
        if ids.last() != Some(&id) {
            ids.push(id);
        }
        ranks[node as usize] = ids.len() as u32 - 1;
    }
    ends.tails.iter_mut().chain(&mut ends.heads).for_each(|node| *node = ranks[*node as usize]);
    Names::from_sorted(ids)
}
