//! The warnings about entries of the lists that make no pair.

use kdiverse::{Dropped, Side};

use super::Matchings;
use crate::Notes;
use crate::problems::pairs::on_dropped;
use crate::sentence::{Sentence, say};

/// An entry's left and right agent.
fn pair_of(own: &Dropped) -> (u32, u32) {
    if own.side == Side::Left { (own.agent, own.partner) } else { (own.partner, own.agent) }
}

impl Matchings {
    /// That no pair is acceptable leads the first warning, or is one of its own.
    pub(super) fn warn_of_dropped(&self, notes: &mut Notes) {
        let names = &self.cast.names;
        let named = |own: &Dropped| {
            [names[own.side as usize].get(own.agent), names[1 - own.side as usize].get(own.partner)]
        };
        let warning = |are_repeats: bool| {
            let warning = on_dropped(self.dropped(are_repeats).map(named), are_repeats)?;
            Some(match !are_repeats && self.has_room_for_dropped() {
                true => {
                    say!("{}. Where both have room, [--unlisted last] lets them pair all the same", warning)
                }
                false => warning.into(),
            })
        };
        let mut warnings: Vec<Sentence> = [false, true].into_iter().filter_map(warning).collect();
        if let Some(why) = &self.emptiness {
            warnings.insert(0, say!("no pair is acceptable, so nobody is matched: {}", why));
            warnings = vec![Sentence::joined(warnings, "; ")];
        }
        warnings.into_iter().for_each(|warning| notes.doubt(warning));
    }

    fn dropped(&self, are_repeats: bool) -> impl Iterator<Item = &Dropped> {
        let is_vetoed = |own: &Dropped| self.written.vetoes.binary_search(&pair_of(own)).is_ok();
        self.market.dropped().iter().filter(move |own| own.is_repeat == are_repeats && !is_vetoed(own))
    }

    /// Whether some listing that was not returned is between two who have room. It is the same in every matching.
    fn has_room_for_dropped(&self) -> bool {
        let Ok([matching, _]) = self.all.extremes() else { return false };
        let [mut left, mut right] = [&self.written.takes, &self.cast.capacities].map(|own| own.to_vec());
        for (person, place) in matching.iter().map(|&pair| self.market.pair(pair)) {
            left[person as usize] -= 1;
            right[place as usize] -= 1;
        }
        let has_room = |(person, place): (u32, u32)| left[person as usize] > 0 && right[place as usize] > 0;
        !self.written.has_unlisted(Side::Left) && self.dropped(false).map(pair_of).any(has_room)
    }
}
