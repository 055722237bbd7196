//! An answer as plain numbers, to be stored and brought back without solving again.
//!
//! Element numbers depend on how the core lays a problem out, so a record holds *keys*, which depend
//! only on the input: the index of an edge, a vertex or a poset's element; `left << 32 | right` for
//! a pair; and `order << 32 | position` for a choice.

/// What solving found.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// Each solution's [keys](crate::Problem::key).
    pub solutions: Vec<Vec<u64>>,
    /// The value and its bound in units of 10^-scale, and that scale. A listing has none.
    pub worth: Option<(i128, i128, u32)>,
    /// The best value for k = 1, 2, ... in the same units, if that was asked.
    pub each_k: Vec<i128>,
    /// How many solutions exist, if that is fewer than were asked for.
    pub available: Option<usize>,
    /// The trade-off's total capacities and overlaps in their units, if it was asked for.
    pub trade_off: Vec<(u128, i128)>,
    /// Whether a listing within a gap could go on, if that is known.
    pub has_more: Option<bool>,
    /// With explored ties: the most pairs in any matching that was found, and a proved limit on that.
    pub sizes: Option<(usize, usize)>,
    /// For each solution, the number from 0 of each member's period. Empty if there are no periods.
    pub periods: Vec<Vec<u32>>,
}
