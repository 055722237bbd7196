//! Student-project allocation: each place has a supervisor, who ranks the students and limits their total.
//!
//! A supervisor's order of students gives an order of pairs: by student, and then by that student's own
//! list. Each place's list is the part of it that concerns the place. The stable matchings are then the
//! kernels of two ordered matroids, and so form a distributive lattice.
//!
//! Source: Abraham, Irving and Manlove (2007) for the problem; Fleiner (2003) for kernels.

mod check;
mod rotations;
mod state;
mod supervision;

pub(super) use check::SupervisedCheck;
pub(super) use rotations::poset;
pub(super) use supervision::Supervision;

use super::{Market, Preferences};
use crate::groups::Groups;
use crate::{Error, Result};

impl Market {
    /// A market in which each agent of the right side is a place with a supervisor, such as a project.
    /// A place has its own capacity, and ranks students as its supervisor does. A supervisor's capacity
    /// limits all their places together. A pair is acceptable when the student lists the place and its
    /// supervisor lists the student.
    ///
    /// ```
    /// use kdiverse::{Market, Preferences};
    ///
    /// // One supervisor offers both projects, but takes only one student.
    /// let students = Preferences::from_lists([[0], [1]])?;
    /// let supervisors = Preferences::from_lists([[1, 0]])?;
    /// let market = Market::supervised(students, supervisors, vec![0, 0], vec![1, 1])?;
    /// let matchings = kdiverse::stable_matchings(market);
    /// assert_eq!(matchings.in_all().iter().map(|&pair| matchings.market().pair(pair)).collect::<Vec<_>>(), [(1, 1)]);
    /// # Ok::<(), kdiverse::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless each place has a supervisor and a capacity; or as for [`Market::new`].
    pub fn supervised(
        students: Preferences,
        supervisors: Preferences,
        supervisor_of: Vec<u32>,
        capacities: Vec<u32>,
    ) -> Result<Self> {
        let all_below =
            |numbers: &[u32], count: usize| numbers.iter().all(|&number| (number as usize) < count);
        if supervisor_of.len() != capacities.len() || !all_below(&supervisor_of, supervisors.agent_count()) {
            return Err(Error::Invalid(
                "there must be one supervisor and one capacity for each place".into(),
            ));
        } else if !all_below(&students.partners, capacities.len())
            || !all_below(&supervisors.partners, students.agent_count())
        {
            return Err(Error::Invalid("a list names an agent that the other side lacks".into()));
        }
        let applications = (0..students.agent_count() as u32).flat_map(|student| {
            let of = &supervisor_of;
            students.list(student).iter().map(move |&place| (of[place as usize], [student, place]))
        });
        let applications = Groups::new(supervisors.agent_count(), applications);
        let written = supervisors.ranks(students.agent_count());
        let (mut listed_by, mut applied_to) =
            (vec![u32::MAX; students.agent_count()], vec![u32::MAX; students.agent_count()]);
        let (mut accepted, mut lists, mut ranks) =
            (vec![Vec::new(); capacities.len()], Vec::new(), Vec::new());
        for supervisor in 0..supervisors.agent_count() as u32 {
            for &student in supervisors.list(supervisor) {
                listed_by[student as usize] = supervisor;
            }
            for &[student, place] in applications.of(supervisor) {
                let own = &mut accepted[place as usize];
                applied_to[student as usize] = supervisor;
                if listed_by[student as usize] == supervisor && own.last() != Some(&student) {
                    own.push(student);
                }
            }
            let counts = |&entry: &usize| {
                written[entry] > 0 && applied_to[supervisors.partners[entry] as usize] == supervisor
            };
            let kept: Vec<usize> = supervisors.entries(supervisor).filter(counts).collect();
            lists.push(kept.iter().map(|&entry| supervisors.partners[entry]).collect::<Vec<_>>());
            ranks.extend(kept.iter().map(|&entry| written[entry]));
        }
        let mut market =
            Self::new(students, Preferences::from_lists(accepted)?.with_capacities(capacities)?)?;
        let lists = Preferences::from_lists(lists)?.with_capacities(supervisors.capacities)?;
        let (entry_of, pairs, starts, slot_of, ends_of) = Default::default();
        market.supervision = Some(Supervision {
            of_place: supervisor_of,
            lists,
            ranks,
            entry_of,
            pairs,
            starts,
            slot_of,
            ends_of,
        });
        market.follow_supervisors();
        Ok(market)
    }

    /// Puts the pairs of each supervisor and each place in the order of the supervisors' lists.
    pub(super) fn follow_supervisors(&mut self) {
        let (Some(supervision), [left, right]) = (&mut self.supervision, &mut self.sides) else { return };
        let of_place = &supervision.of_place;
        let owned = (0..left.agent_count() as u32).flat_map(|student| {
            let pairs = left.entries(student).zip(left.list(student));
            pairs.map(move |(pair, &place)| (of_place[place as usize], [student, pair as u32, place]))
        });
        let (lists, count) = (&supervision.lists, left.partners.len());
        let (owned, mut entry_of_student) =
            (Groups::new(lists.agent_count(), owned), vec![0; left.agent_count()]);
        (supervision.pairs, supervision.starts) = (Vec::with_capacity(count), vec![0]);
        [supervision.slot_of, self.ranks[1]] = [0; 2].map(|_| vec![0; count]);
        // What belongs to a pair is noted by slot first, since each write by pair misses the cache.
        let mut twins_and_entries = Vec::with_capacity(count);
        supervision.ends_of = Vec::with_capacity(count);
        let mut next = right.starts.clone();
        for supervisor in 0..lists.agent_count() as u32 {
            for entry in lists.entries(supervisor) {
                entry_of_student[lists.partners[entry] as usize] = entry as u32;
            }
            let mut own = owned.of(supervisor).to_vec();
            own.sort_unstable_by_key(|&[student, pair, _]| (entry_of_student[student as usize], pair));
            for [student, pair, place] in own {
                let (entry, twin) = (entry_of_student[student as usize], &mut next[place as usize]);
                (right.partners[*twin as usize], self.ranks[1][*twin as usize]) =
                    (student, supervision.ranks[entry as usize]);
                twins_and_entries.push((*twin, entry));
                supervision.ends_of.push([student, place]);
                supervision.pairs.push(pair);
                *twin += 1;
            }
            supervision.starts.push(supervision.pairs.len() as u32);
        }
        drop(owned);
        for (slot, &pair) in (0..).zip(&supervision.pairs) {
            supervision.slot_of[pair as usize] = slot;
        }
        (self.twins, supervision.entry_of) =
            supervision.slot_of.iter().map(|&slot| twins_and_entries[slot as usize]).unzip();
    }
}
