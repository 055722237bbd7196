//! The supervisors of a market, and their orders of its pairs.

use crate::Preferences;

#[derive(Debug, Clone)]
pub(crate) struct Supervision {
    pub of_place: Vec<u32>,
    /// Each supervisor's students: only those who list one of their places, and no tie flags.
    pub lists: Preferences,
    /// For each entry of those lists.
    pub ranks: Vec<u32>,
    /// For each pair, its student's entry in those lists.
    pub entry_of: Vec<u32>,
    /// The pairs, supervisor by supervisor and best first, and where each supervisor's start.
    pub pairs: Vec<u32>,
    pub starts: Vec<u32>,
    /// Each pair's *slot*, which is its position among those; and each slot's student and place.
    pub slot_of: Vec<u32>,
    pub ends_of: Vec<[u32; 2]>,
}
