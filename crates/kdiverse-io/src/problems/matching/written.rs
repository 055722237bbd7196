//! What the input says of the people, and the market that is solved does not.

use kdiverse::Preferences;

use crate::NamedMarket;
use crate::problems::pairs::capacities;

#[derive(Debug, Clone)]
pub(super) struct Written {
    pub vetoes: Vec<(u32, u32)>,
    /// Their lists, if vetoes take from them or unlisted places are added.
    pub lists: Option<Preferences>,
    pub takes: Vec<u32>,
    pub do_supervisors_rank: bool,
}

impl Written {
    pub fn new(NamedMarket { left, terms, .. }: &NamedMarket) -> Self {
        Self {
            vetoes: terms.vetoes.clone(),
            lists: (terms.unlisted_last || !terms.vetoes.is_empty()).then(|| left.clone()),
            takes: capacities(left),
            do_supervisors_rank: terms.groups_rank,
        }
    }
}
