//! Assignments whose total is a little worse than the best. A limit is the gap, in the units of the total.

use kdiverse::{Constraint, Diverse, NearAssignments};

use super::total::Addend;
use super::{Allocation, GoalName};
use crate::problems::abilities::{Ask, Listing, Outlook, WithinGap};
use crate::sentence::{Sentence, say};
use crate::text::number::{Share, format_units};
use crate::{Error, Result, refuse_clashes};

/// A gap is suggested only for a round of at most so many pairs, since each one tried costs a few flows.
const MOST_PAIRS_TO_SUGGEST: usize = 100_000;

impl Allocation {
    fn within(&self, limit: u128, ask: &Ask) -> kdiverse::Result<NearAssignments> {
        let all = self.best.within(limit, ask.monitor)?;
        if ask.constraints.is_empty() { Ok(all) } else { all.restrict(&ask.constraints) }
    }
}

impl WithinGap for Allocation {
    fn limit(&self, gap: &str) -> Result<u128> {
        refuse_clashes(&[("--within", true), ("--even places", self.evens_places)])?;
        if self.goal == GoalName::Top {
            let message = say!("`--within` does not go with `--goal top`, which has no total to stay near");
            return Err(Error::input(message).with_remedy(say!("use [--goal total] or [--goal worst]")));
        } else if gap.trim().eq_ignore_ascii_case("inf") {
            return Ok(u128::MAX);
        }
        let share = Share::parse(gap).filter(|share| !share.is_negative()).ok_or_else(|| {
            Error::about(gap, say!("in `--within` is not a gap"))
                .with_remedy("give an amount such as 3, a percentage such as 5%, or inf")
        })?;
        Ok(share.of(self.best.total().unsigned_abs(), self.total.scale))
    }

    fn worst_allowed(&self, limit: u128) -> Option<String> {
        Some(self.total.digits(self.least_cost().checked_add(limit.try_into().ok()?)?))
    }

    fn range(&self, limit: u128, _: &str) -> String {
        let (total, side) =
            (self.total.name(), if self.total.of == Addend::Score { "least" } else { "most" });
        self.worst_allowed(limit)
            .map_or(format!("of any {total}"), |worst| format!("with a {total} of at {side} {worst}"))
    }

    fn choose(&self, limit: u128, ask: &Ask) -> kdiverse::Result<Diverse> {
        self.within(limit, ask)?.diverse_with(ask.k, &ask.options)
    }

    fn list(&self, limit: u128, ask: &Ask) -> kdiverse::Result<(Box<Listing>, Option<bool>)> {
        Ok((Box::new(self.within(limit, ask)?.iter(ask.monitor)?), Some(false)))
    }

    fn way_to_meet(&self, ask: &Ask) -> Option<Sentence> {
        let forced = ask.constraints.iter().filter_map(|own| match *own {
            Constraint::Force(pair) => Some(self.best.round().pair(pair)),
            _ => None,
        });
        let [people, places] = &self.cast.names;
        let pins: Vec<_> = forced
            .map(|(person, place)| say!("[--pin {} {}]", people.get(person), places.get(place)))
            .collect();
        let can_pin = !pins.is_empty();
        let insist = match pins.is_empty() {
            true => say!("to insist on it, take the place off that person's list"),
            false => say!("to insist on it, pass {} in place of [!--force]", Sentence::offer_of(pins)),
        };
        let insist = say!(
            "{}, and add `--keep PLAN` to move as few people as possible from an announced plan",
            insist
        );
        if self.best.is_searched() {
            // What it costs among these timetables says nothing of others.
            return Some(insist);
        }
        Some(match self.within(0, ask).and_then(|best| best.iter(ask.monitor)).err() {
            Some(kdiverse::Error::GapTooSmall { gap, .. }) => {
                let (name, gap) = (self.total.name(), format_units(gap, self.total.scale));
                let accept = say!(
                    "[--within {}] allows it by accepting a {} that much worse than the best, but may move many people",
                    gap,
                    name
                );
                let [first, second] = if can_pin { [insist, accept] } else { [accept, insist] };
                say!("it makes the {} worse by {}; {}. Or else, {}", name, gap, first, second)
            }
            Some(kdiverse::Error::Contradiction { .. }) => {
                say!("it would break a limit, or be worse in an aim that comes before the total; {}", insist)
            }
            _ => insist,
        })
    }

    fn outlook(&self, limit: Option<u128>, known: usize, _: usize, ask: &Ask) -> Option<Outlook> {
        let gaps = match self.total.of {
            Addend::Rank => ["1", "2", "3", "5", "10", "inf"],
            _ => ["1%", "2%", "5%", "10%", "25%", "inf"],
        };
        let is_cheap = self.best.round().pair_count() <= MOST_PAIRS_TO_SUGGEST && ask.k <= 1000;
        let mut wider = None;
        for gap in gaps.into_iter().filter(|_| is_cheap && limit.is_none()) {
            let count =
                self.within(self.limit(gap).ok()?, ask).ok()?.iter(ask.monitor).ok()?.take(ask.k).count();
            if count > wider.as_ref().map_or(known, |&(_, most)| most) {
                wider = Some((gap.into(), count));
            }
            if count == ask.k {
                break;
            }
        }
        wider.is_some().then_some(Outlook { inside: known, next: None, wider })
    }
}
