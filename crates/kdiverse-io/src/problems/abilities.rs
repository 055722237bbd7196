//! The questions that only some problems can answer, a trait for each kind.

use kdiverse::{Alternatives, Constraint, Diverse, Explored, Family, Monitor, Options, Solutions};

use super::Fields;
use super::matching::rules::{BestFor, Fairest, Ties};
use super::reasons::Why;
use crate::{Names, Result, Sentence};

pub(crate) type Listing = dyn Iterator<Item = kdiverse::Result<Vec<u32>>> + Send;

/// What a question hands to a search.
pub(crate) struct Ask<'a> {
    pub k: usize,
    pub constraints: Vec<Constraint>,
    pub options: Options,
    /// Whether the options' measure is the distance between the closest two.
    pub is_min: bool,
    pub monitor: &'a Monitor,
    /// For each element; empty if all weigh 1.
    pub weights: &'a [u64],
}

/// Solutions that are a little worse than the best. A *limit* is what a gap comes to, in the problem's own terms.
pub(crate) trait WithinGap {
    fn limit(&self, gap: &str) -> Result<u128>;

    /// The worst that a limit allows, in exact decimal digits, unless it allows anything.
    fn worst_allowed(&self, limit: u128) -> Option<String>;

    /// What sets the solutions within it apart, such as "with a total rank of at most 34".
    fn range(&self, limit: u128, gap: &str) -> String;

    fn choose(&self, limit: u128, ask: &Ask) -> kdiverse::Result<Diverse>;

    /// At least k solutions if they can be found, and whether any follow the last of them if that is known.
    fn list(&self, limit: u128, ask: &Ask) -> kdiverse::Result<(Box<Listing>, Option<bool>)>;

    /// What meeting the constraints would cost and the gap that allows it, or else why no gap helps.
    fn way_to_meet(&self, ask: &Ask) -> Option<Sentence>;

    /// What lies beyond a limit, or beyond the best, if that is cheap to know. `known` solutions of about `size`
    /// members lie within.
    fn outlook(&self, limit: Option<u128>, known: usize, size: usize, ask: &Ask) -> Option<Outlook>;
}

pub(crate) struct Outlook {
    /// How many solutions lie within the limit.
    pub inside: usize,
    /// A sentence on the next one, if there is anything to say.
    pub next: Option<String>,
    /// A gap that lets in more, and how many different solutions it gives.
    pub wider: Option<(String, usize)>,
}

/// The solution that `--why` is about.
pub(crate) struct Shown<'a> {
    pub solution: &'a [u32],
    /// One for each of its members, unless there are none.
    pub periods: &'a [u32],
    /// Whether constraints or steering had a say in it.
    pub is_narrowed: bool,
}

/// Solutions that give people places.
pub(crate) trait Explains {
    fn people(&self) -> &Names;

    fn why(&self, person: u32, shown: &Shown, monitor: &Monitor) -> kdiverse::Result<Why>;
}

/// Solutions that are handed out: by lot, and perhaps in periods.
pub(crate) trait Allots {
    /// Which of so many solutions the seed draws, from 0.
    fn drawn(&self, count: usize) -> Option<usize>;

    /// The period of each member of a solution, by its number from 0. Empty if there are no periods.
    fn periods(&self, solution: &[u32], monitor: &Monitor) -> kdiverse::Result<Vec<u32>>;

    /// Whether the family holds only the timetables that a search found.
    fn is_searched(&self) -> bool;

    /// Whether the pairs of a solution could as well be had in other periods.
    fn has_loose_periods(&self) -> bool;

    /// The JSON fields that say whether these are proved best, and else how good others could be.
    fn proof(&self) -> Fields;

    /// How good a timetable could be, if these are not proved best.
    fn shortcoming(&self) -> Option<String>;
}

/// Solutions that part a network, each at some capacity.
pub(crate) trait ByCapacity {
    /// k of least total capacity, with no element in more than `most`. Also gives the scale of that total.
    fn cheapest(&self, most: usize, ask: &Ask) -> kdiverse::Result<(Diverse, u32)>;

    /// In its units.
    fn capacity_of(&self, cut: &[u32]) -> u128;

    /// About how many elements that works on.
    fn work_to_share(&self) -> usize;

    /// Each corner's total capacity and overlap, in their units.
    fn trade_off(&self, ask: &Ask) -> kdiverse::Result<Vec<(u128, i128)>>;

    /// A total of k in exact decimal digits, and how far their mean lies above the minimum, in percent.
    fn total_and_percent(&self, total: u128, k: usize) -> (String, String);

    /// The least capacity between the terminals themselves in exact decimal digits, if they were given a margin.
    fn minimum_without_margin(&self) -> Option<String>;

    fn true_minimum(&self) -> Result<Option<TrueMinimum>>;

    /// That the cuts all hug a terminal, if they do, and any margin that moves them off it and leaves paths of
    /// `length` elements. `distinct` is the number of different cuts.
    fn advice_on_hugging(&self, cuts: &Solutions, distinct: usize, length: usize) -> Option<Sentence>;
}

/// A minimum cut between the terminals themselves.
#[derive(Debug, Clone)]
pub(crate) struct TrueMinimum {
    pub members: Vec<u32>,
    /// What it costs and where it lies.
    pub sentence: String,
    /// The same where characters beyond ASCII are safe.
    pub typeset: String,
}

/// Cuts worth comparing: each leaves enough nodes on both sides, and any two really differ.
pub(crate) trait Comparing {
    /// The nodes that a balance comes to, or else the default one.
    fn least_side(&self, balance: Option<&str>) -> Result<usize>;

    /// Also gives the scale of their value.
    fn alternatives(&self, least_side: usize, ask: &Ask) -> kdiverse::Result<(Alternatives, u32)>;

    /// A phrase for each rule that binds k of them.
    fn rules(&self, k: usize, least_side: usize, balance: Option<&str>) -> Vec<String>;

    /// Whether the network is large enough for them to be worth suggesting.
    fn has_room(&self) -> bool;

    /// If some alternatives all lie close together: how many nodes they put on different sides, and any balance in
    /// percent that rules them all out.
    fn huddle(&self, cuts: &Solutions, least_side: usize) -> Option<(usize, Option<usize>)>;

    /// Whether none of some cuts really differs from the first, if that is cheap to know.
    fn are_alike(&self, cuts: &Solutions) -> bool;
}

/// Solutions that two sides both rank.
pub(crate) trait TwoSided {
    /// The rule for ties that was asked for, and whether there are any.
    fn ties(&self) -> (Ties, bool);

    /// Whether ties were broken with no regard for a plan.
    fn could_prefer_a_plan(&self) -> bool;

    fn explore(&self, only_largest: bool, ask: &Ask) -> kdiverse::Result<Explored>;

    /// The fairest of those that meet the constraints.
    fn fairest(&self, kind: Fairest, ask: &Ask) -> kdiverse::Result<Family>;

    /// The one of a family that is best for a side, and that side's total rank in it.
    fn best_for(&self, side: BestFor, family: &Family) -> kdiverse::Result<(Family, i128)>;

    /// Which of a family a lone solution is, and how to get another.
    fn which(&self, solution: &[u32], family: &Family) -> Vec<Sentence>;
}
