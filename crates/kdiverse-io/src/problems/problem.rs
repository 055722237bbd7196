//! A named problem, whose family is built once and asked many times.

use std::any::Any;
use std::sync::Arc;

use kdiverse::{Family, Monitor};

use super::{Cell, Role, Subject};
use crate::Result;
use crate::explain::explain;
use crate::wording::Phrase;

/// A graph with terminals, a market, a round, a poset or a lattice, with all its solutions. Cloning is cheap.
///
/// ```
/// use kdiverse_io::{Cutting, GraphOptions, Notes, Problem, Question, Source, read_graph};
///
/// let mut notes = Notes::new();
/// let file = Source::bytes("pipes.csv", b"from,to,capacity\ns,a,0.5\na,t,0.5\n".to_vec());
/// let graph = read_graph(&file, &GraphOptions::new(), &mut notes)?;
/// let ends = graph.terminals(&["s", "t"], &mut notes)?;
/// let problem = Problem::cut(graph, &ends[..1], &ends[1..], Cutting::Edges, &Default::default(), &mut notes)?;
/// let answer = problem.answer(&Question::diverse(2))?;
/// assert_eq!(answer.solutions().iter().collect::<Vec<_>>(), [[0], [1]]);
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Problem {
    pub(crate) subject: Arc<dyn Subject>,
    pub(crate) family: Family,
    /// Weights are units of 10^-scale, if there are any.
    pub(crate) weight_scale: Option<u32>,
    /// For each element; empty if all weigh 1.
    pub(crate) weights: Arc<[u64]>,
    /// Phrases that may hold users' text unescaped.
    pub(crate) assumptions: Vec<Phrase>,
}

impl Problem {
    pub(super) fn new(subject: impl Subject, family: Family) -> Self {
        Self {
            subject: Arc::new(subject),
            family,
            weight_scale: None,
            weights: Arc::default(),
            assumptions: Vec::new(),
        }
    }

    /// Makes each element count by its weight, in units of 10^-scale, if there are weights.
    pub(super) fn weighted(self, weights: Option<(Vec<u64>, u32)>) -> Self {
        let Some((weights, scale)) = weights else { return self };
        let weights: Arc<[u64]> = weights.into();
        let shared = weights.clone();
        let family = self.family.with_weights(move |element| shared[element as usize]);
        Self { family, weight_scale: Some(scale), weights, ..self }
    }

    /// Whether the family holds only the solutions that a search found.
    pub(crate) fn is_searched(&self) -> bool {
        self.subject.allots().is_some_and(|own| own.is_searched())
    }

    /// Whether a listing could go on, if that is known. Others may exist than those that a search found.
    pub(crate) fn knowing(&self, has_more: bool) -> Option<bool> {
        (has_more || !self.is_searched()).then_some(has_more)
    }

    pub(crate) fn weight(&self, element: u32) -> u64 {
        self.weights.get(element as usize).copied().unwrap_or(1)
    }

    /// For the public methods that are about one problem only.
    pub(super) fn about<S: Subject>(&self) -> Option<&S> {
        (&*self.subject as &dyn Any).downcast_ref()
    }

    /// What identifies an element in the input: the index of an edge, a vertex or a poset's
    /// element; `left << 32 | right` for a pair; or `order << 32 | position` for a choice.
    ///
    /// # Panics
    /// If there is no such element.
    pub fn key(&self, element: u32) -> u64 {
        self.subject.key(element)
    }

    /// Elements are numbered from 0 up to this, whether or not any solution holds them.
    pub fn element_count(&self) -> usize {
        self.subject.element_count()
    }

    /// The number from 0 of the period of each of a solution's elements, which rise. Empty if there are no periods.
    ///
    /// # Errors
    /// If they are no solution, or `monitor` is cancelled.
    pub fn periods(&self, solution: &[u32], monitor: &Monitor) -> Result<Vec<u32>> {
        self.subject.allots().map_or(Ok(Vec::new()), |own| own.periods(solution, monitor).map_err(explain))
    }

    /// The columns of the CSV output, each with its title and a cell for each of these keys.
    /// `None` if a key is not one of this problem's.
    pub fn columns(&self, keys: &[u64]) -> Option<Vec<(&'static str, Vec<Cell<'_>>)>> {
        let (elements, columns) = (self.elements(keys)?, self.subject.columns().into_iter());
        Some(
            columns.map(|column| (column.key, elements.iter().copied().map(column.cell).collect())).collect(),
        )
    }

    /// The same for the further columns that `--show` names.
    pub fn shown_columns(&self, keys: &[u64]) -> Option<Vec<(String, Vec<Cell<'_>>)>> {
        let (elements, columns) = (self.elements(keys)?, self.subject.all_columns().into_iter());
        let shown = columns.filter(|column| column.role == Role::Shown);
        Some(shown.map(|column| (column.key, elements.iter().copied().map(column.cell).collect())).collect())
    }

    pub(crate) fn elements(&self, keys: &[u64]) -> Option<Vec<u32>> {
        keys.iter().map(|&key| self.subject.element(key)).collect()
    }
}
