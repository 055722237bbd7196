//! A stable matching with supervisors, and what it bars. It starts as the one that is best for the students.
//!
//! A pair goes by its [slot](Supervision::slot_of) here, so that what one offer touches lies close together in memory.
//!
//! Invariant: a barred pair stays barred.
//!
//! Cost: each pair is offered at most once, and each round's offers are sorted.

use super::Supervision;
use crate::Market;
use crate::family::BOTTOM;

pub(super) const NEVER: u32 = u32::MAX;

/// The places, or the supervisors.
pub(super) struct Holders<'a> {
    /// Each one's slots, best first. For the supervisors those just count up.
    slots: Option<Vec<u32>>,
    starts: &'a [u32],
    /// The slots from here on are barred. While it is full, the one before is its worst.
    ends: Vec<u32>,
    pub vacancies: Vec<u32>,
}

impl<'a> Holders<'a> {
    fn new(slots: Option<Vec<u32>>, starts: &'a [u32], capacities: &[u32]) -> Self {
        Self { slots, starts, ends: starts[1..].to_vec(), vacancies: capacities.to_vec() }
    }

    fn worst_if_full(&self, holder: usize) -> Option<u32> {
        let last = (self.vacancies[holder] == 0 && self.ends[holder] > self.starts[holder])
            .then(|| self.ends[holder] - 1)?;
        Some(self.slots.as_ref().map_or(last, |slots| slots[last as usize]))
    }

    /// Moves a full holder's end back by one slot, unless that is held.
    pub fn pass(&mut self, holder: usize, is_held: &[bool]) -> Option<u32> {
        let slot = self.worst_if_full(holder).filter(|&slot| !is_held[slot as usize])?;
        self.ends[holder] -= 1;
        Some(slot)
    }
}

pub(super) struct State<'a> {
    /// Where each student's pairs start.
    starts: &'a [u32],
    supervisor_of: &'a [u32],
    pub slot_of: &'a [u32],
    ends_of: &'a [[u32; 2]],
    pub places: Holders<'a>,
    pub supervisors: Holders<'a>,
    pub is_held: Vec<bool>,
    /// The node from which on each slot is barred.
    pub barred_by: Vec<u32>,
    /// Each student's first pair that is neither held nor known to be barred.
    pub next: Vec<u32>,
}

impl<'a> State<'a> {
    pub fn new(market: &'a Market, supervision: &'a Supervision) -> Self {
        let ([students, places], count) = (&market.sides, market.pair_count());
        let (slot_of, ends_of, mut by_place) = (&supervision.slot_of, &supervision.ends_of, vec![0; count]);
        let mut filled = places.starts.clone();
        for (slot, &[_, place]) in (0..).zip(ends_of) {
            by_place[filled[place as usize] as usize] = slot;
            filled[place as usize] += 1;
        }
        let mut state = Self {
            starts: &students.starts,
            supervisor_of: &supervision.of_place,
            slot_of,
            ends_of,
            places: Holders::new(Some(by_place), &places.starts, &places.capacities),
            supervisors: Holders::new(None, &supervision.starts, &supervision.lists.capacities),
            is_held: vec![false; count],
            barred_by: vec![NEVER; count],
            next: students.starts[..students.agent_count()].to_vec(),
        };
        for place in 0..places.agent_count() {
            state.bar_from_the_start(place);
        }
        state.defer_acceptance(students.capacities.clone());
        state
    }

    pub fn student(&self, slot: u32) -> u32 {
        self.ends_of[slot as usize][0]
    }

    pub fn place(&self, slot: u32) -> usize {
        self.ends_of[slot as usize][1] as usize
    }

    pub fn supervisor(&self, slot: u32) -> usize {
        self.supervisor_of[self.place(slot)] as usize
    }

    /// The slot of a student's first pair that is not barred. `next` then has that pair.
    pub fn next_slot(&mut self, student: u32) -> Option<u32> {
        let (next, end) = (&mut self.next[student as usize], self.starts[student as usize + 1]);
        while *next < end && self.barred_by[self.slot_of[*next as usize] as usize] != NEVER {
            *next += 1;
        }
        (*next < end).then(|| self.slot_of[*next as usize])
    }

    pub fn displaced_by(&self, slot: u32) -> Option<u32> {
        self.places
            .worst_if_full(self.place(slot))
            .or_else(|| self.supervisors.worst_if_full(self.supervisor(slot)))
    }

    pub fn set_held(&mut self, slot: u32, is_held: bool) {
        let (place, supervisor) = (self.place(slot), self.supervisor(slot));
        self.is_held[slot as usize] = is_held;
        for vacancies in [&mut self.places.vacancies[place], &mut self.supervisors.vacancies[supervisor]] {
            *vacancies = if is_held { *vacancies - 1 } else { *vacancies + 1 };
        }
    }

    /// Goes in rounds, since following one chain of displacements at a time would miss the cache at every step.
    fn defer_acceptance(&mut self, mut vacancies: Vec<u32>) {
        let (mut waiting, mut offers): (Vec<u32>, _) = ((0..vacancies.len() as u32).collect(), Vec::new());
        while !waiting.is_empty() {
            for student in waiting.drain(..).map(|student| student as usize) {
                let (next, vacancies) = (&mut self.next[student], &mut vacancies[student]);
                let count = (self.starts[student + 1] - *next).min(*vacancies);
                offers.extend((*next..*next + count).map(|pair| self.slot_of[pair as usize]));
                (*next, *vacancies) = (*next + count, *vacancies - count);
            }
            offers.sort_unstable();
            for slot in offers.drain(..) {
                waiting.extend(self.offer(slot).map(|refused| self.student(refused)));
            }
            for &student in &waiting {
                vacancies[student as usize] += 1;
            }
        }
    }

    /// Returns the slot that is refused or displaced.
    fn offer(&mut self, slot: u32) -> Option<u32> {
        if self.barred_by[slot as usize] != NEVER {
            return Some(slot);
        }
        let displaced = self.displaced_by(slot);
        if let Some(displaced) = displaced {
            self.set_held(displaced, false);
        }
        self.set_held(slot, true);
        self.bar_from_the_start(self.place(slot));
        displaced
    }

    fn bar_from_the_start(&mut self, place: usize) {
        self.bar_at_place(place, BOTTOM);
        while let Some(slot) = self.supervisors.pass(self.supervisor_of[place] as usize, &self.is_held) {
            self.bar(slot, BOTTOM);
        }
    }

    pub fn bar_at_place(&mut self, place: usize, node: u32) {
        while let Some(slot) = self.places.pass(place, &self.is_held) {
            self.bar(slot, node);
        }
    }

    /// Of the two ways in which a pair can be barred, one always implies the other. So the first counts.
    pub fn bar(&mut self, slot: u32, node: u32) {
        if self.barred_by[slot as usize] == NEVER {
            self.barred_by[slot as usize] = node;
        }
    }
}
