//! The kernel's maximum flow under extra conditions, which can be undone.
//!
//! A block is *tied* to the sources or to the sinks, and an arc is *spared* by closing it. Each
//! condition opens only paths through one place, so the searches for them start there and usually
//! stay near it.
//!
//! Invariant: unless `excess` has passed the slack, no path with room joins two opposite ties, and
//! `excess` is that of the cheapest cut that meets the conditions.
//!
//! Cost: shortest augmenting paths (Edmonds and Karp, 1972). Every arc that is looked at is a step.

use super::kernel::Kernel;
use crate::budget::Budget;
use crate::cut::Role;
use crate::family::BOTTOM;

enum Change {
    Room { arc: u32, was: u128 },
    Tie(u32),
}

/// A state to return to.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    changes: usize,
    excess: u128,
}

pub(super) struct TiedFlow<'a> {
    kernel: &'a Kernel,
    rooms: Vec<u128>,
    ties: Vec<Role>,
    pub excess: u128,
    changes: Vec<Change>,
    /// For each block, the last search that found it, and the arc that it came by.
    visits: Vec<(usize, u32)>,
    searches: usize,
    queue: Vec<u32>,
}

impl<'a> TiedFlow<'a> {
    pub fn new(kernel: &'a Kernel) -> Self {
        let mut ties = vec![Role::Inner; kernel.block_count()];
        (ties[BOTTOM as usize], ties[kernel.top() as usize]) = (Role::Source, Role::Sink);
        let (visits, (changes, queue)) = (vec![(0, 0); ties.len()], Default::default());
        Self { kernel, rooms: kernel.rooms.clone(), ties, excess: 0, changes, visits, searches: 0, queue }
    }

    pub fn mark(&self) -> Mark {
        Mark { changes: self.changes.len(), excess: self.excess }
    }

    pub fn undo(&mut self, mark: Mark) {
        for change in self.changes.drain(mark.changes..).rev() {
            match change {
                Change::Room { arc, was } => self.rooms[arc as usize] = was,
                Change::Tie(block) => self.ties[block as usize] = Role::Inner,
            }
        }
        self.excess = mark.excess;
    }

    pub fn tie_of(&self, block: u32) -> Role {
        self.ties[block as usize]
    }

    /// The least side of a cheapest cut.
    pub fn side(&self) -> Vec<bool> {
        let mut side: Vec<bool> = self.ties.iter().map(|&tie| tie == Role::Source).collect();
        let starts = (0..).zip(&side).filter(|&(_, &is_tied)| is_tied).map(|(block, _)| block).collect();
        self.kernel.spread(&mut side, starts, |arc| self.rooms[arc as usize] > 0);
        side
    }

    /// Holds an arc that the cheapest cut has already, which takes no flow.
    pub fn keep(&mut self, arc: u32) {
        self.tie(self.kernel.tail(arc), Role::Source);
        self.tie(self.kernel.head(arc), Role::Sink);
    }

    /// Holds any arc. Flow stops once the excess is `enough`.
    pub fn hold(&mut self, arc: u32, enough: u128, budget: &mut Budget) {
        let (tail, head) = (self.kernel.tail(arc), self.kernel.head(arc));
        for (block, own, goal) in [(tail, Role::Source, Role::Sink), (head, Role::Sink, Role::Source)] {
            while self.excess < enough
                && let Some(path) = self.path(block, goal, None, budget)
            {
                self.send(&path, enough);
            }
            self.tie(block, own);
        }
    }

    /// Spares an arc of the cheapest cut. Its `side`, if that is known, keeps the searches short.
    pub fn spare(&mut self, arc: u32, side: Option<&[bool]>, enough: u128, budget: &mut Budget) {
        self.set_room(arc, self.kernel.slack + 1);
        while self.excess < enough
            && let Some(onward) = self.path(self.kernel.head(arc), Role::Sink, side, budget)
            && let Some(back) = self.path(self.kernel.tail(arc), Role::Source, side, budget)
        {
            self.send(&[back, vec![arc], onward].concat(), enough);
        }
    }

    fn tie(&mut self, block: u32, role: Role) {
        if self.ties[block as usize] == Role::Inner {
            self.ties[block as usize] = role;
            self.changes.push(Change::Tie(block));
        }
    }

    fn set_room(&mut self, arc: u32, room: u128) {
        let was = std::mem::replace(&mut self.rooms[arc as usize], room);
        self.changes.push(Change::Room { arc, was });
    }

    fn send(&mut self, path: &[u32], enough: u128) {
        let amount = path.iter().map(|&arc| self.rooms[arc as usize]).fold(enough - self.excess, u128::min);
        for &arc in path {
            self.set_room(arc, self.rooms[arc as usize] - amount);
            self.set_room(arc ^ 1, self.rooms[arc as usize ^ 1] + amount);
        }
        self.excess += amount;
    }

    /// The arcs of a shortest path with room from `start` to a sink's tie, or to it from a source's.
    /// Once the budget is spent there is none, so the caller must look at the budget.
    fn path(
        &mut self,
        start: u32,
        goal: Role,
        side: Option<&[bool]>,
        budget: &mut Budget,
    ) -> Option<Vec<u32>> {
        if budget.is_spent() {
            return None;
        }
        let (kernel, turn) = (self.kernel, u32::from(goal == Role::Source));
        self.searches += 1;
        self.visits[start as usize].0 = self.searches;
        self.queue.clear();
        self.queue.push(start);
        let (mut next, mut end) = (0, (self.ties[start as usize] == goal).then_some(start));
        while end.is_none() {
            let arcs = kernel.arcs_from(*self.queue.get(next)?);
            next += 1;
            budget.spend(1 + arcs.len());
            for &arc in arcs {
                let block = kernel.head(arc) as usize;
                let is_new = self.visits[block].0 != self.searches && self.rooms[(arc ^ turn) as usize] > 0;
                if is_new && side.is_none_or(|side| side[block] == side[start as usize]) {
                    self.visits[block] = (self.searches, arc);
                    match self.ties[block] {
                        Role::Inner => self.queue.push(block as u32),
                        tie if tie == goal => end = Some(block as u32),
                        _ => {}
                    }
                }
            }
        }
        let (mut block, mut path) = (end?, Vec::new());
        while block != start {
            let arc = self.visits[block as usize].1;
            path.push(arc ^ turn);
            block = kernel.tail(arc);
        }
        Some(path)
    }
}
