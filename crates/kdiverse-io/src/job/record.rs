//! An answer as plain numbers, to be stored and brought back without solving again.
//!
//! Element numbers depend on how the core lays a problem out, so a record holds *keys*, which depend
//! only on the input: the index of an edge, a vertex or a poset's element; `left << 32 | right` for
//! a pair; and `order << 32 | position` for a choice.

use kdiverse::{Capacity, Family, Monitor, Side};

use super::answer::Worth;
use super::{Answer, Member, Problem, Question, Subject};
use crate::{Error, Result};

/// What solving found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// Each solution's [keys](Problem::key).
    pub solutions: Vec<Vec<u64>>,
    /// The value and its bound in units of 10^-scale, and that scale. A listing has none.
    pub worth: Option<(i128, i128, u32)>,
    /// The best value for k = 1, 2, ... in the same units, if that was asked.
    pub each_k: Vec<i128>,
    /// How many solutions exist, if that is fewer than were asked for.
    pub available: Option<usize>,
}

impl Problem {
    /// What identifies an element in the input: the index of an edge, a vertex or a poset's
    /// element; `left << 32 | right` for a pair; or `order << 32 | position` for a choice.
    ///
    /// # Panics
    /// If there is no such element.
    pub fn key(&self, element: u32) -> u64 {
        let (high, low) = match &*self.subject {
            Subject::Match(subject) => subject.market.pair(element),
            Subject::Lattice(_, lattice) => lattice.choice(element),
            _ => (0, element),
        };
        u64::from(high) << 32 | u64::from(low)
    }

    /// Whatever has these keys, leaving out what is absent: a pair that is not acceptable, say.
    pub fn member_by_keys(&self, keys: &[u64], label: &str) -> Member {
        let is_present = |&element: &u32| match &*self.subject {
            Subject::Cut(cut) if !cut.cuts_vertices => {
                cut.problem.network().capacity(element as usize) != Capacity::ZERO
            }
            _ => true,
        };
        Member::new(keys.iter().filter_map(|&key| self.element(key)).filter(is_present).collect(), label)
    }

    /// The total capacity of the edges, or cost of the vertices, with these keys, in exact decimal
    /// digits. `None` unless this is a cut problem and they can be cut.
    pub fn capacity_of(&self, keys: &[u64]) -> Option<String> {
        let Subject::Cut(cut) = &*self.subject else { return None };
        Some(cut.amount(cut.problem.capacity_of(&self.elements(keys)?)?))
    }

    /// The capacity of a minimum cut in exact decimal digits, if this is a cut problem.
    pub fn minimum_capacity(&self) -> Option<String> {
        let Subject::Cut(cut) = &*self.subject else { return None };
        Some(cut.amount(cut.minimum))
    }

    /// The rank that the left agent gives the right and the rank that it gets back, if the key is
    /// that of an acceptable pair.
    pub fn ranks(&self, key: u64) -> Option<[u32; 2]> {
        let (Subject::Match(subject), pair) = (&*self.subject, self.element(key)?) else { return None };
        Some([Side::Left, Side::Right].map(|side| subject.market.rank(pair, side)))
    }

    /// Answers only what concerns all the solutions: the count, the overview and the
    /// [family](Answer::family). It chooses none.
    ///
    /// # Errors
    /// As for [`Problem::answer`].
    pub fn survey(&self, question: &Question) -> Result<Answer> {
        self.begin_answer(question)
    }

    /// The answer that a record was taken from. Its solutions and value are not checked again.
    ///
    /// # Errors
    /// If a key is not one of this problem's, or as for [`Problem::answer`].
    pub fn restore(&self, question: &Question, record: Record) -> Result<Answer> {
        let foreign = || Error::input("the stored solutions do not belong to this problem");
        let solutions = record.solutions.iter().map(|keys| self.elements(keys).ok_or_else(foreign));
        let mut answer = self.begin_answer(question)?;
        answer.solutions = solutions.collect::<Result<_>>()?;
        answer.figures = answer.solutions.figures();
        answer.worth = record.worth.map(|(value, bound, scale)| Worth { value, bound, scale });
        (answer.each_k, answer.available) = (record.each_k, record.available);
        Ok(answer)
    }

    fn element(&self, key: u64) -> Option<u32> {
        let (high, low) = ((key >> 32) as u32, key as u32);
        match &*self.subject {
            Subject::Match(subject) => subject.market.find_pair(high, low),
            Subject::Lattice(_, lattice) => lattice.element(high, low),
            subject => (key < subject.element_count() as u64).then_some(low),
        }
    }

    fn elements(&self, keys: &[u64]) -> Option<Vec<u32>> {
        keys.iter().map(|&key| self.element(key)).collect()
    }
}

impl Answer {
    /// What [`Problem::restore`] needs, beside the problem and the question.
    pub fn record(&self) -> Record {
        let keys =
            |solution: Vec<u32>| solution.into_iter().map(|element| self.problem.key(element)).collect();
        Record {
            solutions: self.solutions.iter().map(keys).collect(),
            worth: self.worth.map(|worth| (worth.value, worth.bound, worth.scale)),
            each_k: self.each_k.clone(),
            available: self.available,
        }
    }

    /// All the solutions that the question's constraints leave.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// Lets another monitor follow and cancel the writing of this answer.
    #[must_use]
    pub fn with_monitor(self, monitor: Monitor) -> Self {
        Self { question: self.question.monitor(monitor), ..self }
    }
}
