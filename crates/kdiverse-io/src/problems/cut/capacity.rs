//! Cuts by their total capacity, and whether they all hug a terminal.

use kdiverse::{Constraint, Diverse, Solutions};

use super::cuts::Cuts;
use super::margin::Surroundings;
use crate::Result;
use crate::problems::abilities::{Ask, ByCapacity, TrueMinimum};
use crate::sentence::{Sentence, say};
use crate::text::number::percent_nearest;

/// A cut hugs an end if it parts less than one node in so many from the rest.
const HUGGING: usize = 20;
/// The margins that advice may name.
const PERCENTAGES: [u128; 3] = [5, 10, 20];
/// The edges that may be visited to find out whether cuts hug.
const WORK: usize = 50_000_000;
/// In a larger network than this, a longer cut than this is taken for no ring round a terminal.
const LARGE_NETWORK: usize = 250_000;
const LONG_CUT: usize = 100;

impl ByCapacity for Cuts {
    fn cheapest(&self, most: usize, ask: &Ask) -> kdiverse::Result<(Diverse, u32)> {
        let forbidden =
            |own: &Constraint| if let Constraint::Forbid(element) = *own { Some(element) } else { None };
        let problem = self.sparing(&ask.constraints.iter().filter_map(forbidden).collect::<Vec<_>>())?;
        Ok((problem.cheapest_with_max_share(ask.k, most, &ask.options)?, self.scale))
    }

    /// It works on the whole network, and builds its cuts too.
    fn capacity_of(&self, cut: &[u32]) -> u128 {
        self.capacity(cut)
    }

    fn work_to_share(&self) -> usize {
        4 * self.edge_count()
    }

    fn trade_off(&self, ask: &Ask) -> kdiverse::Result<Vec<(u128, i128)>> {
        let corners = self.minimal_cuts(ask).trade_off(ask.k, &ask.options)?;
        Ok(corners.into_iter().map(|corner| (corner.total_capacity, corner.overlap)).collect())
    }

    fn total_and_percent(&self, total: u128, k: usize) -> (String, String) {
        let least = self.minimum.saturating_mul(k as u128);
        (self.amount(total), if least == 0 { "0".into() } else { percent_nearest(total - least, least) })
    }

    fn minimum_without_margin(&self) -> Option<String> {
        self.without_margin()
    }

    fn true_minimum(&self) -> Result<Option<TrueMinimum>> {
        self.locate_minimum()
    }

    fn advice_on_hugging(&self, cuts: &Solutions, distinct: usize, length: usize) -> Option<Sentence> {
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
        let (percent, most) = (PERCENTAGES.into_iter().find(helps), largest[0].max(largest[1]));
        let (subject, limit) = if distinct == 1 { ("The cut", "only") } else { ("Every cut", "at most") };
        let hugging =
            format!("{subject} hugs a terminal, parting {limit} {most} of {} nodes", self.node_count());
        let further = percent.map_or(say!(""), |percent| say!(" [--margin {}%] looks further out.", percent));
        Some(say!("{} from the rest.{}", hugging, further))
    }
}
