//! The poset of rotations, with supervisors.
//!
//! A pair is *barred* once its place, or its supervisor, is full of better pairs. A pair that is not
//! barred would *displace* the worst pair of its place if that is full, and else its supervisor's worst.
//! Deferred acceptance gives the matching that is best for the students. From there, each student points
//! to whoever their next such pair would displace, and a cycle of pointers is a rotation.
//!
//! The rotations of one place are in one order, but those of a supervisor's different places need not
//! be. So each supervisor has a chain of *gates*: nodes that hold once all pairs past a point have left.
//!
//! Invariant: the matching is stable after each rotation.
//!
//! Cost: linear in the lists' total length, and sorting the pairs that some matching holds.
//!
//! Source: Ayegba, Olaosebikan and Manlove (2025) show that this poset exists.

use super::Supervision;
use super::state::{NEVER, State};
use crate::Market;
use crate::family::{BOTTOM, Element, Need, Poset};

pub(in crate::matching) fn poset(market: &Market, supervision: &Supervision) -> Poset {
    let mut rotations = Rotations::new(State::new(market, supervision));
    for student in 0..market.sides[0].agent_count() as u32 {
        rotations.exhaust(student);
    }
    rotations.into_poset(&supervision.pairs)
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Free,
    OnPath,
    /// Their places are the same in every later matching.
    Settled,
}

/// A student on the path, and the slots that they point to.
#[derive(Clone, Copy, Default)]
struct Move {
    student: u32,
    enters: u32,
    displaces: u32,
}

struct Rotations<'a> {
    state: State<'a>,
    progress: Vec<Progress>,
    path: Vec<Move>,
    /// The pair after each student's latest.
    unpassed: Vec<u32>,
    /// The nodes at which each slot enters and leaves.
    spans: Vec<[u32; 2]>,
    latest_of_student: Vec<u32>,
    latest_of_place: Vec<u32>,
    gates: Vec<u32>,
    /// For each node, the last one that has been recorded as needing it.
    needed_by: Vec<u32>,
    order: Vec<Need>,
}

impl<'a> Rotations<'a> {
    fn new(state: State<'a>) -> Self {
        Self {
            progress: vec![Progress::Free; state.next.len()],
            path: Vec::new(),
            unpassed: state.next.clone(),
            spans: state
                .is_held
                .iter()
                .map(|&is_held| [if is_held { BOTTOM } else { NEVER }, NEVER])
                .collect(),
            latest_of_student: vec![BOTTOM; state.next.len()],
            latest_of_place: vec![BOTTOM; state.places.vacancies.len()],
            gates: vec![BOTTOM; state.supervisors.vacancies.len()],
            needed_by: vec![BOTTOM],
            order: Vec::new(),
            state,
        }
    }

    /// Follows pointers from a student, and eliminates each cycle met, until they are settled.
    fn exhaust(&mut self, start: u32) {
        while self.progress[start as usize] != Progress::Settled {
            let target = match self.path.last_mut() {
                None => Some(start),
                Some(last) => self.state.next_slot(last.student).and_then(|slot| {
                    (last.enters, last.displaces) = (slot, self.state.displaced_by(slot)?);
                    Some(self.state.student(last.displaces))
                }),
            };
            match target.map(|student| (student, self.progress[student as usize])) {
                Some((student, Progress::Free)) => {
                    self.progress[student as usize] = Progress::OnPath;
                    self.path.push(Move { student, ..Move::default() });
                }
                Some((student, Progress::OnPath)) => {
                    let first = self.path.iter().rposition(|own| own.student == student).unwrap_or(0);
                    let moves = self.path.split_off(first);
                    self.eliminate(&moves);
                }
                _ => {
                    for own in self.path.drain(..) {
                        self.progress[own.student as usize] = Progress::Settled;
                    }
                }
            }
        }
    }

    fn eliminate(&mut self, moves: &[Move]) {
        let rotation = self.new_node();
        for &Move { student, enters, displaces } in moves {
            // The student passes these over only because they are barred.
            let pair = self.state.next[student as usize];
            for skipped in std::mem::replace(&mut self.unpassed[student as usize], pair + 1)..pair {
                self.record_need(
                    self.state.barred_by[self.state.slot_of[skipped as usize] as usize],
                    rotation,
                );
            }
            let previous = std::mem::replace(&mut self.latest_of_student[student as usize], rotation);
            self.record_need(previous, rotation);
            for place in [enters, displaces].map(|slot| self.state.place(slot)) {
                let previous = std::mem::replace(&mut self.latest_of_place[place], rotation);
                self.record_need(previous, rotation);
            }
            if self.state.places.vacancies[self.state.place(enters)] > 0 {
                // What it displaces is the supervisor's worst only once all that were worse have left.
                let gate = std::mem::replace(&mut self.gates[self.state.supervisor(enters)], rotation);
                self.record_need(gate, rotation);
            }
            (self.spans[enters as usize][0], self.spans[displaces as usize][1]) = (rotation, rotation);
            (self.state.next[student as usize], self.progress[student as usize]) = (pair + 1, Progress::Free);
        }
        for own in moves {
            self.state.set_held(own.displaces, false);
            self.state.set_held(own.enters, true);
        }
        for own in moves {
            self.state.bar_at_place(self.state.place(own.enters), rotation);
        }
        for own in moves {
            self.bar_at_supervisor(self.state.supervisor(own.enters));
        }
    }

    fn bar_at_supervisor(&mut self, supervisor: usize) {
        while let Some(slot) = self.state.supervisors.pass(supervisor, &self.state.is_held) {
            let (gate, left_at) = (self.gates[supervisor], self.spans[slot as usize][1]);
            if left_at != NEVER && left_at != gate {
                self.gates[supervisor] =
                    if gate == BOTTOM { left_at } else { self.node_needing([gate, left_at]) };
            }
            self.state.bar(slot, self.gates[supervisor]);
        }
    }

    fn new_node(&mut self) -> u32 {
        let node = self.needed_by.len() as u32;
        self.needed_by.push(node);
        node
    }

    fn node_needing(&mut self, lows: [u32; 2]) -> u32 {
        let node = self.new_node();
        self.order.extend(lows.map(|low| [low, node]));
        node
    }

    fn record_need(&mut self, low: u32, high: u32) {
        if low != BOTTOM && std::mem::replace(&mut self.needed_by[low as usize], high) != high {
            self.order.push([low, high]);
        }
    }

    fn into_poset(self, pair_of_slot: &[u32]) -> Poset {
        let top = self.needed_by.len() as u32;
        let formed = pair_of_slot.iter().zip(&self.spans).filter(|(_, [enters, _])| *enters != NEVER);
        let element =
            |(&id, &[enters, leaves]): (_, &[u32; 2])| Element { id, enters, leaves: leaves.min(top) };
        let mut elements: Vec<_> = formed.map(element).collect();
        elements.sort_unstable_by_key(|element| element.id);
        Poset::from_sorted(top as usize + 1, self.order, elements)
    }
}
