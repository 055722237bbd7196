//! The minimal cuts within the limit, cheapest first.
//!
//! A *branch* is the cuts that hold some arcs and spare others. Any minimal cut of a branch, other
//! than its cheapest cut, lacks one of that cut's arcs. So the rest splits into a branch for each
//! arc, which spares it and holds those before it. The first branches hold the forced elements.
//!
//! Invariant: each minimal cut that is not yet listed lies in one waiting branch, whose key is at
//! most its excess.
//!
//! Cost: a few passes for each branch that is opened, and a small flow for each that is made. A
//! branch's cheapest cut may not be minimal, so the delay is not polynomial, and work is counted.
//!
//! Source: Balcioglu and Wood, "Enumerating near-min s-t cuts" (2003), with Lawler's order (1972).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::kernel::{Cut, Kernel};
use super::tied::{Mark, TiedFlow};
use crate::Options;
use crate::budget::{Budget, Steps, times};
use crate::cut::Role;

/// What making a branch costs besides its flow. It also keeps the memory in step with the budget.
const STEPS_FOR_A_BRANCH: usize = 100;

/// The steps that listing may take from one cut to the next, besides those that grow with the kernel.
pub(super) const STEPS_TO_A_CUT: Steps = 60_000_000;

enum Condition {
    Hold(u32),
    /// Spare `arcs[at]`, and hold those before it.
    Split {
        arcs: Rc<[u32]>,
        at: usize,
    },
}

struct Branch {
    parent: Option<usize>,
    condition: Condition,
    excess: u128,
}

/// A branch that is to be opened, or whose split is to go on from the arc at `resume`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    excess: u128,
    /// Among equals, opening comes first, so that a cut is listed before more branches are made.
    resume: Option<usize>,
    branch: Option<usize>,
}

pub(super) enum Next {
    Cut(Cut),
    End,
    OutOfWork,
}

pub(super) struct Listing<'a> {
    kernel: &'a Kernel,
    /// For each forced element, the arcs that have it.
    forced: &'a [Vec<u32>],
    flow: TiedFlow<'a>,
    branches: Vec<Branch>,
    tasks: BinaryHeap<Reverse<Task>>,
}

impl<'a> Listing<'a> {
    pub fn new(kernel: &'a Kernel, forced: &'a [Vec<u32>]) -> Self {
        let tasks = [Reverse(Task { excess: 0, resume: None, branch: None })].into();
        Self { kernel, forced, flow: TiedFlow::new(kernel), branches: Vec::new(), tasks }
    }

    /// The work allowed from one cut to the next.
    pub fn budget(&self, options: &Options) -> Budget {
        options.budget(STEPS_TO_A_CUT + times(100, self.kernel.size()))
    }

    /// It cannot go on after [`Next::OutOfWork`].
    pub fn next(&mut self, budget: &mut Budget) -> Next {
        while !budget.is_spent() {
            let Some(Reverse(task)) = self.tasks.pop() else { return Next::End };
            let held = self.enter(task.branch, budget);
            if budget.is_spent() {
                break;
            }
            match (self.forced.get(held.len()), task.resume) {
                (Some(arcs), _) => self.hold_either(task.branch, arcs, budget),
                (None, Some(at)) => self.split(task.branch, held, at, budget),
                (None, None) => {
                    if let Some(cut) = self.open(task, &held, budget) {
                        return Next::Cut(cut);
                    }
                }
            }
        }
        Next::OutOfWork
    }

    /// Brings the flow to a branch's conditions, and returns the arcs that it holds.
    fn enter(&mut self, branch: Option<usize>, budget: &mut Budget) -> Vec<u32> {
        self.flow.undo(Mark::default());
        let line: Vec<usize> = std::iter::successors(branch, |&at| self.branches[at].parent).collect();
        let mut held = Vec::new();
        for Branch { condition, excess, .. } in line.into_iter().rev().map(|at| &self.branches[at]) {
            match condition {
                Condition::Hold(arc) => {
                    self.flow.hold(*arc, *excess, budget);
                    held.push(*arc);
                }
                Condition::Split { arcs, at } => {
                    for &arc in &arcs[..*at] {
                        self.flow.keep(arc);
                    }
                    self.flow.spare(arcs[*at], None, *excess, budget);
                    held.extend(&arcs[..*at]);
                }
            }
        }
        budget.spend(held.len() + 1);
        held
    }

    fn hold_either(&mut self, parent: Option<usize>, arcs: &[u32], budget: &mut Budget) {
        for &arc in arcs {
            let mark = self.flow.mark();
            self.flow.hold(arc, self.kernel.slack + 1, budget);
            self.add(parent, Condition::Hold(arc), budget);
            self.flow.undo(mark);
        }
    }

    /// Adds the branch that the flow is at, unless it is over the limit.
    fn add(&mut self, parent: Option<usize>, condition: Condition, budget: &mut Budget) {
        budget.spend(STEPS_FOR_A_BRANCH);
        let excess = self.flow.excess;
        if excess <= self.kernel.slack {
            self.tasks.push(Reverse(Task { excess, resume: None, branch: Some(self.branches.len()) }));
            self.branches.push(Branch { parent, condition, excess });
        }
    }

    /// The branch's cheapest cut, if it is minimal.
    fn open(&mut self, task: Task, held: &[u32], budget: &mut Budget) -> Option<Cut> {
        let (kernel, side) = (self.kernel, self.flow.side());
        let arcs = kernel.trimmed(&side);
        let is_minimal = arcs == kernel.arcs_between(|block| side[block], |block| !side[block]);
        budget.spend(3 * kernel.size());
        if is_minimal || self.may_need_all(held, budget) {
            self.tasks.push(Reverse(Task { resume: Some(0), ..task }));
        }
        kernel.cut(arcs).filter(|_| is_minimal)
    }

    /// False if some held arc lies on no path that the branch's cuts would otherwise leave open.
    fn may_need_all(&self, held: &[u32], budget: &mut Budget) -> bool {
        let kernel = self.kernel;
        budget.spend(2 * kernel.size());
        let near = kernel.reached(|arc| self.flow.tie_of(kernel.head(arc)) != Role::Sink);
        let far = kernel.reaching(|arc| self.flow.tie_of(kernel.tail(arc)) != Role::Source);
        held.iter().all(|&arc| near[kernel.tail(arc) as usize] && far[kernel.head(arc) as usize])
    }

    /// Makes the branches from `first` on, and pauses after one that is as cheap as its parent.
    fn split(&mut self, parent: Option<usize>, mut held: Vec<u32>, first: usize, budget: &mut Budget) {
        let (kernel, side, excess) = (self.kernel, self.flow.side(), self.flow.excess);
        held.sort_unstable();
        let cut = kernel.arcs_between(|block| side[block], |block| !side[block]);
        let arcs: Rc<[u32]> = cut.into_iter().filter(|arc| held.binary_search(arc).is_err()).collect();
        budget.spend(kernel.size());
        for (at, &arc) in arcs.iter().enumerate() {
            if at >= first {
                let mark = self.flow.mark();
                self.flow.spare(arc, Some(&side), kernel.slack + 1, budget);
                self.add(parent, Condition::Split { arcs: arcs.clone(), at }, budget);
                if self.flow.excess == excess || budget.is_spent() {
                    return self.tasks.push(Reverse(Task { excess, resume: Some(at + 1), branch: parent }));
                }
                self.flow.undo(mark);
            }
            self.flow.keep(arc);
        }
    }
}
