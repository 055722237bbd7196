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
//! Invariant: the matching is stable after each rotation, and a barred pair stays barred.
//!
//! Cost: linear in the lists' total length.
//!
//! Source: Ayegba, Olaosebikan and Manlove (2025) show that this poset exists.

use super::Supervision;
use crate::family::{BOTTOM, Element, Need, Poset};
use crate::{Market, Preferences};

const NEVER: u32 = u32::MAX;

pub(in crate::matching) fn poset(market: &Market, supervision: &Supervision) -> Poset {
    let mut state = State::new(market, supervision);
    let mut waiting: Vec<u32> = (0..state.next.len() as u32).collect();
    let mut vacancies = market.sides[0].capacities.clone();
    while let Some(student) = waiting.pop() {
        while vacancies[student as usize] > 0
            && let Some(pair) = state.next_pair(student)
        {
            vacancies[student as usize] -= 1;
            if let Some(displaced) = state.accept(student, pair) {
                vacancies[state.student(displaced) as usize] += 1;
                waiting.push(state.student(displaced));
            }
        }
    }
    let mut rotations = Rotations::new(state);
    for student in 0..vacancies.len() as u32 {
        rotations.exhaust(student);
    }
    rotations.into_poset()
}

/// The places, or the supervisors.
struct Holders<'a> {
    /// Each one's pairs, best first.
    pairs: &'a [u32],
    starts: &'a [u32],
    /// The pairs from here on are barred. While it is full, the one before is its worst.
    ends: Vec<u32>,
    vacancies: Vec<u32>,
}

impl Holders<'_> {
    fn worst_if_full(&self, holder: usize) -> Option<u32> {
        (self.vacancies[holder] == 0).then(|| self.pairs[self.ends[holder] as usize - 1])
    }

    /// Moves a full holder's end back by one pair, unless that is held.
    fn pass(&mut self, holder: usize, is_held: &[bool]) -> Option<usize> {
        let is_open = self.vacancies[holder] == 0 && self.ends[holder] > self.starts[holder];
        let pair = is_open
            .then(|| self.pairs[self.ends[holder] as usize - 1] as usize)
            .filter(|&pair| !is_held[pair])?;
        self.ends[holder] -= 1;
        Some(pair)
    }
}

struct State<'a> {
    market: &'a Market,
    students: &'a Preferences,
    supervisor_of: &'a [u32],
    places: Holders<'a>,
    supervisors: Holders<'a>,
    is_held: Vec<bool>,
    /// The node from which on each pair is barred.
    barred_by: Vec<u32>,
    /// Each student's first pair that is neither held nor known to be barred.
    next: Vec<u32>,
}

impl<'a> State<'a> {
    fn new(market: &'a Market, supervision: &'a Supervision) -> Self {
        let [students, places] = &market.sides;
        let holders = |pairs, starts: &'a [u32], capacities: &[u32]| Holders {
            pairs,
            starts,
            ends: starts[1..].to_vec(),
            vacancies: capacities.to_vec(),
        };
        let mut state = Self {
            market,
            students,
            supervisor_of: &supervision.of_place,
            places: holders(&supervision.by_place, &places.starts, &places.capacities),
            supervisors: holders(&supervision.pairs, &supervision.starts, &supervision.lists.capacities),
            is_held: vec![false; market.pair_count()],
            barred_by: vec![NEVER; market.pair_count()],
            next: students.starts[..students.agent_count()].to_vec(),
        };
        for place in 0..places.agent_count() {
            state.bar_from_the_start(place);
        }
        state
    }

    fn student(&self, pair: u32) -> u32 {
        self.market.sides[1].partners[self.market.twins[pair as usize] as usize]
    }

    fn place(&self, pair: u32) -> usize {
        self.students.partners[pair as usize] as usize
    }

    fn supervisor(&self, pair: u32) -> usize {
        self.supervisor_of[self.place(pair)] as usize
    }

    fn next_pair(&mut self, student: u32) -> Option<u32> {
        let (next, end) = (&mut self.next[student as usize], self.students.starts[student as usize + 1]);
        while *next < end && self.barred_by[*next as usize] != NEVER {
            *next += 1;
        }
        Some(*next).filter(|&pair| pair < end)
    }

    fn displaced_by(&self, pair: u32) -> Option<u32> {
        self.places
            .worst_if_full(self.place(pair))
            .or_else(|| self.supervisors.worst_if_full(self.supervisor(pair)))
    }

    fn set_held(&mut self, pair: u32, is_held: bool) {
        let (place, supervisor) = (self.place(pair), self.supervisor(pair));
        self.is_held[pair as usize] = is_held;
        for vacancies in [&mut self.places.vacancies[place], &mut self.supervisors.vacancies[supervisor]] {
            *vacancies = if is_held { *vacancies - 1 } else { *vacancies + 1 };
        }
    }

    /// A step of deferred acceptance. Returns the pair that is displaced.
    fn accept(&mut self, student: u32, pair: u32) -> Option<u32> {
        let displaced = self.displaced_by(pair);
        if let Some(displaced) = displaced {
            self.set_held(displaced, false);
        }
        self.set_held(pair, true);
        self.next[student as usize] = pair + 1;
        self.bar_from_the_start(self.place(pair));
        displaced
    }

    fn bar_from_the_start(&mut self, place: usize) {
        self.bar_at_place(place, BOTTOM);
        while let Some(pair) = self.supervisors.pass(self.supervisor_of[place] as usize, &self.is_held) {
            self.bar(pair, BOTTOM);
        }
    }

    fn bar_at_place(&mut self, place: usize, node: u32) {
        while let Some(pair) = self.places.pass(place, &self.is_held) {
            self.bar(pair, node);
        }
    }

    /// Of the two ways in which a pair can be barred, one always implies the other. So the first counts.
    fn bar(&mut self, pair: usize, node: u32) {
        if self.barred_by[pair] == NEVER {
            self.barred_by[pair] = node;
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Free,
    OnPath,
    /// Their places are the same in every later matching.
    Settled,
}

/// A student on the path, and what they point to.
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
    /// The nodes at which each pair enters and leaves.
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
            latest_of_place: vec![BOTTOM; state.places.ends.len()],
            gates: vec![BOTTOM; state.supervisors.ends.len()],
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
                Some(last) => self.state.next_pair(last.student).and_then(|pair| {
                    (last.enters, last.displaces) = (pair, self.state.displaced_by(pair)?);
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
            for skipped in std::mem::replace(&mut self.unpassed[student as usize], enters + 1)..enters {
                self.record_need(self.state.barred_by[skipped as usize], rotation);
            }
            let previous = std::mem::replace(&mut self.latest_of_student[student as usize], rotation);
            self.record_need(previous, rotation);
            for place in [enters, displaces].map(|pair| self.state.place(pair)) {
                let previous = std::mem::replace(&mut self.latest_of_place[place], rotation);
                self.record_need(previous, rotation);
            }
            if self.state.places.vacancies[self.state.place(enters)] > 0 {
                // What it displaces is the supervisor's worst only once all that were worse have left.
                let gate = std::mem::replace(&mut self.gates[self.state.supervisor(enters)], rotation);
                self.record_need(gate, rotation);
            }
            (self.spans[enters as usize][0], self.spans[displaces as usize][1]) = (rotation, rotation);
            (self.state.next[student as usize], self.progress[student as usize]) =
                (enters + 1, Progress::Free);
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
        while let Some(pair) = self.state.supervisors.pass(supervisor, &self.state.is_held) {
            let (gate, left_at) = (self.gates[supervisor], self.spans[pair][1]);
            if left_at != NEVER && left_at != gate {
                self.gates[supervisor] =
                    if gate == BOTTOM { left_at } else { self.node_needing([gate, left_at]) };
            }
            self.state.bar(pair, self.gates[supervisor]);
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

    fn into_poset(self) -> Poset {
        let top = self.needed_by.len() as u32;
        let formed = (0..).zip(&self.spans).filter(|(_, [enters, _])| *enters != NEVER);
        let elements = formed.map(|(id, &[enters, leaves])| Element { id, enters, leaves: leaves.min(top) });
        Poset::from_sorted(top as usize + 1, self.order, elements.collect())
    }
}
