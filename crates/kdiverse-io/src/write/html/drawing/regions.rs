//! Regions: the nodes that lie on the same side of every cut. They need not touch each other.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use kdiverse::Monitor;
use serde::Serialize;

use super::marked::Marked;
use crate::Result;
use crate::explain::explain;

/// The nodes and edges visited to find the sides of all the cuts. Later cuts go without.
const SIDES_WORK: usize = 200_000_000;
/// The regions times the cuts that have sides, which is their size in the page.
const MOST_SIDES: usize = 10_000_000;
/// So many cuts have sides in a network of any size.
const FEWEST_SIDED: usize = 12;
const MOST_NAMES: usize = 5;

/// With the sources, taken out by a vertex cut, and cut off.
const SIDES: [char; 3] = ['s', 'x', 't'];

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub(super) struct Region {
    size: usize,
    /// One of [`SIDES`] for each cut in turn.
    sides: String,
    /// Those of its first few nodes.
    names: Vec<String>,
    /// Its nodes that some vertex cut holds.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    members: Vec<usize>,
    /// Whether it has a part of the true minimum that is no member.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    holds_minimum: bool,
}

/// Two regions that edges join, the earlier first, with those of the edges that some cut holds.
#[derive(Serialize)]
pub(super) struct Link {
    from: u32,
    to: u32,
    members: Vec<usize>,
}

pub(super) struct Division {
    /// From the sources' region to the sinks'.
    pub regions: Vec<Region>,
    /// For each node.
    pub region_of: Vec<u32>,
}

impl Division {
    pub fn of(marked: &Marked<'_, '_>, cuts: &[&[u32]], monitor: &Monitor) -> Result<Self> {
        let (drawing, network) = (marked.drawing, &marked.drawing.incidence.network);
        let mut division =
            Self { regions: vec![Region::default()], region_of: vec![0; network.node_count()] };
        for (done, cut) in cuts.iter().enumerate() {
            let is_spent = done.saturating_mul(network.edge_count() + network.node_count()) > SIDES_WORK
                || done.saturating_mul(division.regions.len()) > MOST_SIDES;
            if is_spent && done >= FEWEST_SIDED {
                break;
            }
            monitor.check().map_err(explain)?;
            let reached = (drawing.source_side)(cut).into_iter();
            let mut sides: Vec<u8> = reached.map(|is_reached| if is_reached { 0 } else { 2 }).collect();
            if drawing.removes_nodes {
                cut.iter().for_each(|&node| sides[node as usize] = 1);
            }
            division.split(&sides);
        }
        division.sort();
        division.describe(marked);
        Ok(division)
    }

    /// Parts the nodes of each region by their sides in one more cut, which are positions in [`SIDES`].
    fn split(&mut self, sides: &[u8]) {
        let mut parts = vec![[None; SIDES.len()]; self.regions.len()];
        for (region, &side) in self.region_of.iter_mut().zip(sides) {
            let (whole, side) = (*region as usize, usize::from(side));
            if parts[whole][side].is_none() {
                // The first part keeps the region's number. Others copy its sides, but for the newest.
                let mut part = whole;
                if parts[whole].iter().any(Option::is_some) {
                    let mut sides = self.regions[whole].sides.clone();
                    sides.pop();
                    part = self.regions.len();
                    self.regions.push(Region { sides, ..Region::default() });
                }
                self.regions[part].sides.push(SIDES[side]);
                parts[whole][side] = Some(part as u32);
            }
            *region = parts[whole][side].unwrap_or(*region);
        }
    }

    /// The more cuts leave a region with the sources, the earlier it comes.
    fn sort(&mut self) {
        let mut numbered: Vec<(usize, Region)> = self.regions.drain(..).enumerate().collect();
        numbered.sort_by_cached_key(|(_, own)| Reverse(SIDES.map(|side| own.sides.matches(side).count())));
        let mut renumbered = vec![0; numbered.len()];
        for (new, (old, region)) in (0..).zip(numbered) {
            renumbered[old] = new;
            self.regions.push(region);
        }
        self.region_of.iter_mut().for_each(|region| *region = renumbered[*region as usize]);
    }

    fn describe(&mut self, marked: &Marked<'_, '_>) {
        for (node, &region) in (0..).zip(&self.region_of) {
            let region = &mut self.regions[region as usize];
            region.size += 1;
            if region.size <= MOST_NAMES {
                region.names.push(marked.name(node));
            }
            if marked.drawing.removes_nodes {
                region.members.extend(marked.member(node));
            }
        }
        for &element in marked.minimum.iter().filter(|&&element| marked.member(element).is_none()) {
            let [node, _] = marked.ends(element);
            self.regions[self.region_of[node as usize] as usize].holds_minimum = true;
        }
    }

    pub fn links(&self, marked: &Marked<'_, '_>) -> Vec<Link> {
        let incidence = marked.drawing.incidence;
        let region = |node: u32| self.region_of[node as usize];
        let joined: BTreeSet<[u32; 2]> = (0..self.region_of.len() as u32)
            .flat_map(|node| incidence.at(node).map(move |(_, other)| [node, other].map(region)))
            .filter(|[from, to]| from < to)
            .collect();
        let mut links: BTreeMap<_, _> = joined.into_iter().map(|ends| (ends, Vec::new())).collect();
        if !marked.drawing.removes_nodes {
            for (member, &edge) in marked.members.iter().enumerate() {
                let [tail, head] = marked.ends(edge).map(region);
                links.entry([tail.min(head), tail.max(head)]).or_default().push(member);
            }
        }
        links.into_iter().map(|([from, to], members)| Link { from, to, members }).collect()
    }
}
