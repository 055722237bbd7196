//! The nodes on either side of a cut, and whether all cuts hug a terminal.

use kdiverse::Solutions;

use super::Cuts;
use super::margin::Surroundings;

/// A cut hugs an end if it parts less than one node in so many from the rest.
const HUGGING: usize = 20;
/// The margins that advice may name.
const PERCENTAGES: [u128; 3] = [5, 10, 20];
/// The edges that may be visited to find out whether cuts hug.
const WORK: usize = 50_000_000;
/// In a larger network than this, a longer cut than this is taken for no ring round a terminal.
const LARGE_NETWORK: usize = 250_000;
const LONG_CUT: usize = 100;

impl Cuts {
    /// Whether the sources still reach each node.
    pub(super) fn source_side(&self, cut: &[u32]) -> Vec<bool> {
        let (incidence, mut is_reached) = (self.incidence(), vec![false; self.node_count()]);
        let mut is_cut = vec![false; if self.cuts_vertices { self.node_count() } else { self.edge_count() }];
        cut.iter().for_each(|&element| is_cut[element as usize] = true);
        incidence.flood(&self.ends[0], &mut is_reached, |from, edge, to| {
            let is_closed = match self.cuts_vertices {
                true => is_cut[to as usize] || self.problem.capacity_of(&[to]) == Some(0),
                false => is_cut[edge as usize],
            };
            !is_closed && incidence.leads_from(from, edge)
        });
        is_reached
    }

    /// The same as a rising list.
    pub(super) fn source_nodes(&self, cut: &[u32]) -> impl Iterator<Item = u32> + use<> {
        (0..).zip(self.source_side(cut)).filter(|&(_, is_reached)| is_reached).map(|(node, _)| node)
    }

    /// How many nodes the sources still reach, and how many others are left.
    pub(super) fn side_sizes(&self, cut: &[u32]) -> [usize; 2] {
        let reached = self.source_nodes(cut).count();
        [reached, self.node_count() - reached - if self.cuts_vertices { cut.len() } else { 0 }]
    }

    pub fn has_margin(&self) -> bool {
        self.ends != self.terminals
    }

    /// The margin that moves cuts off the terminals, if they all hug one. It leaves paths of
    /// `length` elements. `distinct` is the number of different cuts.
    pub fn advice_on_hugging(&self, cuts: &Solutions, distinct: usize, length: usize) -> Option<String> {
        let is_long = self.edge_count() > LARGE_NETWORK && cuts.get(0)?.len() > LONG_CUT;
        if self.minimum == 0 || self.has_margin() || self.node_count() <= HUGGING || is_long {
            return None;
        }
        // Nodes that the sources never reached are not parted from them by any cut.
        let ([reachable, _], mut largest) = (self.side_sizes(&[]), [0; 2]);
        let (mut last, mut work) = (None, 0);
        for cut in cuts.iter() {
            if last.as_ref() != Some(&cut) {
                let ([near, _], removed) =
                    (self.side_sizes(&cut), if self.cuts_vertices { cut.len() } else { 0 });
                let sizes = [near, reachable.saturating_sub(near + removed)];
                let end = usize::from(sizes[1] < sizes[0]);
                work += self.edge_count() + self.node_count();
                if sizes[end] * HUGGING >= reachable || work > WORK.max(8 * self.edge_count()) {
                    return None;
                }
                (largest[end], last) = (largest[end].max(sizes[end]), Some(cut));
            }
        }
        let around = Surroundings::of(self);
        let helps = |&percent: &u128| {
            let hops = around.within(percent * self.node_count() as u128 / 100);
            let has_room = around.hops_between(hops) as usize >= length + usize::from(self.cuts_vertices);
            has_room
                && around.leaves_a_cut(hops)
                && around.ends(hops).iter().zip(largest).all(|(end, hugged)| end.len() > hugged)
        };
        let (percent, most) = (PERCENTAGES.into_iter().find(helps)?, largest[0].max(largest[1]));
        let (subject, limit) = if distinct == 1 { ("The cut", "only") } else { ("Every cut", "at most") };
        Some(format!(
            "{subject} hugs a terminal, parting {limit} {most} of {} nodes from the rest. --margin {percent}% looks further out.",
            self.node_count()
        ))
    }
}
