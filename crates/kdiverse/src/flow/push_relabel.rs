//! Maximum flow by first-in, first-out push-relabel (Goldberg and Tarjan, 1988), in O(n^3) time.
//!
//! Invariant: a node's label is at most its distance to a deficit along arcs with room.

use std::collections::VecDeque;

use super::{Amount, Residual};
use crate::{Monitor, Result};

const UNREACHABLE: u32 = u32::MAX - 1;

pub(super) fn route<F: Amount>(network: &mut Residual<F>, monitor: &Monitor) -> Result<()> {
    let nodes = network.node_count();
    let mut state = State {
        labels: vec![0; nodes],
        current: vec![0; nodes],
        active: VecDeque::new(),
        order: Vec::new(),
        network,
    };
    loop {
        monitor.check()?;
        state.relabel_all();
        let mut allowance = (state.network.arcs.len() + 6 * nodes) as isize / 2;
        while allowance >= 0 {
            let Some(node) = state.active.pop_front() else { return Ok(()) };
            allowance -= state.discharge(node) as isize;
        }
    }
}

struct State<'a, F> {
    network: &'a mut Residual<F>,
    labels: Vec<u32>,
    current: Vec<u32>,
    active: VecDeque<u32>,
    order: Vec<u32>,
}

impl<F: Amount> State<'_, F> {
    fn relabel_all(&mut self) {
        let network = &*self.network;
        self.order.clear();
        self.active.clear();
        for (node, &excess) in network.excess.iter().enumerate() {
            self.labels[node] = if excess < F::ZERO {
                self.order.push(node as u32);
                0
            } else {
                UNREACHABLE
            };
        }
        self.current.copy_from_slice(&network.first[..network.node_count()]);
        let mut next = 0;
        while let Some(&node) = self.order.get(next) {
            next += 1;
            let label = self.labels[node as usize] + 1;
            for arc in &network.arcs[network.span(node)] {
                if arc.mate_has_room() && self.labels[arc.head as usize] == UNREACHABLE {
                    self.labels[arc.head as usize] = label;
                    self.order.push(arc.head);
                }
            }
        }
        self.active.extend(self.order.iter().rev().filter(|&&node| network.excess[node as usize] > F::ZERO));
    }

    fn discharge(&mut self, node: u32) -> usize {
        let span = self.network.span(node);
        let mut work = 0;
        let mut excess = self.network.excess[node as usize];
        'node: loop {
            let label = self.labels[node as usize];
            for index in self.current[node as usize] as usize..span.end {
                let arc = self.network.arcs[index];
                if arc.room > F::ZERO && self.labels[arc.head as usize] < label {
                    let amount = excess.min(arc.room);
                    self.network.send(index, amount);
                    let theirs = &mut self.network.excess[arc.head as usize];
                    if *theirs <= F::ZERO && *theirs + amount > F::ZERO {
                        self.active.push_back(arc.head);
                    }
                    *theirs += amount;
                    excess -= amount;
                    if excess == F::ZERO {
                        self.current[node as usize] = index as u32;
                        break 'node;
                    }
                }
            }
            work += span.len() + 6;
            let lowest = self
                .network
                .successors(node)
                .map(|head| self.labels[head as usize])
                .min()
                .unwrap_or(UNREACHABLE);
            if lowest as usize >= self.labels.len() {
                self.labels[node as usize] = UNREACHABLE;
                break;
            }
            self.labels[node as usize] = lowest + 1;
            self.current[node as usize] = span.start as u32;
        }
        self.network.excess[node as usize] = excess;
        work
    }
}
