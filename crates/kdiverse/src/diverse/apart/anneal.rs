//! Pushing k ideals apart by small moves. This is a heuristic.
//!
//! A *move* takes one node into an ideal, or out of it. The *energy* adds up the squares of how far
//! each two solutions fall short of a target distance. Moves that raise it a little are taken too.
//! That allowance, and the target's lead over the best distance so far, fade as the budget runs out.
//!
//! Invariant: each row stays an ideal. Floats only steer, and the caller measures the result exactly.
//!
//! Cost: a budget of steps, linear in k times the poset.

use super::Incidence;
use crate::Options;
use crate::bits::{BitMatrix, all_ones};
use crate::budget::{Budget, Steps, times};
use crate::family::{BOTTOM, Pick};
use crate::objective::Objective;
use crate::pool::Spaced;
use crate::random::Random;

const BASE_STEPS: Steps = 10_000_000;
/// The steps for each solution and each item of the poset, for up to [`MOST_SERVED`] solutions.
const PASSES: usize = 6;
const MOST_SERVED: usize = 64;
const STAGES: usize = 64;
/// So many stages before the end, a search that has strayed goes back to the best that it saw.
const LAST_STAGES: usize = 16;
/// The target's first lead, as a share of the best distance; and its least, as a share of a move.
const FIRST_LEAD: f64 = 0.1;
const LEAST_LEAD: f64 = 0.2;
/// The first allowance, as a share of what a move at the lead's distance changes.
const HEAT: f64 = 0.7;

pub(super) fn anneal(
    objective: &Objective,
    incidence: &Incidence,
    start: &Spaced,
    bound: u128,
    options: &Options,
) -> Vec<Pick> {
    let (poset, k, bound) = (&objective.space, start.picks.len(), bound as f64);
    let mut budget = options.budget(BASE_STEPS + times(PASSES * k.min(MOST_SERVED), poset.size()));
    let total_weight: f64 = (0..poset.elements.len()).map(|index| objective.weight(index) as f64).sum();
    let one_move = 2.0 * total_weight / poset.node_count as f64;
    let picks = |held: &BitMatrix| {
        (0..k).map(|row| poset.pick(|node| held.get(row, node as usize))).collect::<Vec<_>>()
    };

    let mut state = State::new(objective, incidence, &start.picks);
    let (mut best, mut least) = (state.held.clone(), start.least as f64);
    for left in (1..=STAGES).rev() {
        if left == LAST_STAGES && state.least() < least {
            state = State::new(objective, incidence, &picks(&best));
        }
        let fading = left as f64 / STAGES as f64;
        let lead = FIRST_LEAD * (fading * fading) * (fading * fading) * least.max(FIRST_LEAD * bound);
        let lead = lead.min(bound - least).max(LEAST_LEAD * one_move);
        let mut allowed = budget.share(left);
        allowed.spend(k * k);
        while !allowed.is_spent() {
            state.try_move(least + lead, HEAT * fading * one_move * lead, &mut allowed);
        }
        if state.least() > least {
            least = state.least();
            best.clone_from(&state.held);
        }
        if least >= bound {
            break;
        }
    }
    picks(&best)
}

struct State<'a> {
    objective: &'a Objective,
    incidence: &'a Incidence,
    k: usize,
    /// A row for each ideal, and a column for each node.
    held: BitMatrix,
    /// A row for each element, and a column for each solution.
    users: BitMatrix,
    /// Between every two solutions, row by row. Each is infinitely far from itself.
    distances: Vec<f64>,
    /// For each ideal, at least the nodes that can move. Others are dropped when they are drawn.
    borders: Vec<Vec<u32>>,
    is_on_border: BitMatrix,
    /// What the move at hand adds to the distance from each solution.
    gains: Vec<f64>,
    random: Random,
}

impl<'a> State<'a> {
    fn new(objective: &'a Objective, incidence: &'a Incidence, picks: &[Pick]) -> Self {
        let (poset, k) = (&objective.space, picks.len());
        let mut distances = vec![f64::INFINITY; k * k];
        for (a, row) in objective.distances(picks).into_iter().enumerate() {
            for (b, distance) in row.into_iter().enumerate() {
                (distances[a * k + b], distances[b * k + a]) = (distance as f64, distance as f64);
            }
        }
        let mut state = Self {
            objective,
            incidence,
            k,
            held: BitMatrix::new(k, poset.node_count),
            users: BitMatrix::new(poset.elements.len(), k),
            distances,
            borders: vec![Vec::new(); k],
            is_on_border: BitMatrix::new(k, poset.node_count),
            gains: vec![0.0; k],
            random: Random::new(4),
        };
        for (row, pick) in picks.iter().enumerate() {
            for (node, _) in
                incidence.ideal_of(poset, pick).into_iter().enumerate().filter(|&(_, is_held)| is_held)
            {
                state.held.flip(row, node);
            }
            for &index in pick {
                state.users.flip(index as usize, row);
            }
            for node in BOTTOM + 1..poset.top() {
                if state.can_move(row, node) {
                    state.put_on_border(row, node);
                }
            }
        }
        state
    }

    fn least(&self) -> f64 {
        self.distances.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// The nodes that must have moved first: those that need a held node, or that another needs.
    fn ahead(&self, row: usize, node: u32) -> &'a [u32] {
        self.incidence.neighbours[usize::from(self.held.get(row, node as usize))].of(node)
    }

    fn can_move(&self, row: usize, node: u32) -> bool {
        let is_held = self.held.get(row, node as usize);
        self.ahead(row, node).iter().all(|&other| self.held.get(row, other as usize) != is_held)
    }

    fn put_on_border(&mut self, row: usize, node: u32) {
        if !self.is_on_border.get(row, node as usize) {
            self.is_on_border.flip(row, node as usize);
            self.borders[row].push(node);
        }
    }

    fn try_move(&mut self, target: f64, allowance: f64, budget: &mut Budget) {
        let row = self.random.below(self.k);
        let at = self.random.below(self.borders[row].len());
        let node = self.borders[row][at];
        budget.spend(8 + self.ahead(row, node).len());
        if !self.can_move(row, node) {
            self.borders[row].swap_remove(at);
            return self.is_on_border.flip(row, node as usize);
        }
        self.find_gains(row, node, budget);
        let energy = |distance: f64| (target - distance).max(0.0) * (target - distance).max(0.0);
        let changes = self.distances[row * self.k..][..self.k].iter().zip(&self.gains);
        let rise: f64 = changes.map(|(&distance, gain)| energy(distance + gain) - energy(distance)).sum();
        if rise <= allowance * self.random.fraction() {
            self.make_move(row, node);
            budget.spend(self.k + self.ahead(row, node).len());
        }
    }

    fn find_gains(&mut self, row: usize, node: u32, budget: &mut Budget) {
        self.gains.fill(0.0);
        let (is_held, mut from_all) = (self.held.get(row, node as usize), 0.0);
        for (elements, is_gained) in self.incidence.elements.iter().zip([!is_held, is_held]) {
            for &index in elements.of(node) {
                let change =
                    self.objective.weight(index as usize) as f64 * if is_gained { 1.0 } else { -1.0 };
                from_all += change;
                for other in all_ones(self.users.row(index as usize).iter().copied()) {
                    self.gains[other] -= 2.0 * change;
                }
            }
            budget.spend(2 * elements.of(node).len());
        }
        for gain in &mut self.gains {
            *gain += from_all;
        }
        budget.spend(self.k);
    }

    fn make_move(&mut self, row: usize, node: u32) {
        for other in 0..self.k {
            self.distances[row * self.k + other] += self.gains[other];
            self.distances[other * self.k + row] = self.distances[row * self.k + other];
        }
        for &index in self.incidence.elements.iter().flat_map(|elements| elements.of(node)) {
            self.users.flip(index as usize, row);
        }
        self.held.flip(row, node as usize);
        for &other in self.ahead(row, node) {
            self.put_on_border(row, other);
        }
    }
}
