//! Whether the second side of Glasgow text has capacities.
//!
//! In `3 2 5 1`, the 2 is either a capacity or a first choice. A first choice is an agent who
//! lists 3 in return and does not come again in the list; a capacity is hardly ever both.

use crate::options::market::{Layout, MarketOptions};
use crate::sentence::say;
use crate::{Error, Notes, Result};

/// How many lines are examined, spread evenly over the side.
const SAMPLE: usize = 200;

/// What the sampled lines suggest.
#[derive(Default)]
pub(super) struct Votes {
    /// The first number is missing or inside a tie.
    cannot_be_capacity: usize,
    /// It names nobody, or comes again later in the list.
    cannot_be_choice: usize,
    listed_back: usize,
    not_listed_back: usize,
    /// The same for the second number, which shows whether one-sided entries are usual.
    second_listed_back: usize,
    second_not_listed_back: usize,
}

/// The lines to examine among `count`.
pub(super) fn sampled(count: usize) -> impl Iterator<Item = usize> {
    (0..count).step_by(count.div_ceil(SAMPLE).max(1))
}

impl Votes {
    /// `lists_back` says whether an entry's agent lists this line's owner, or `None` if there is no such agent.
    pub(super) fn add<T: PartialEq>(
        &mut self,
        list: &[T],
        opens_with_tie: bool,
        lists_back: impl Fn(&T) -> Option<bool>,
    ) {
        let Some((first, rest)) = list.split_first().filter(|_| !opens_with_tie) else {
            self.cannot_be_capacity += 1;
            return;
        };
        match lists_back(first).filter(|_| !rest.contains(first)) {
            None => self.cannot_be_choice += 1,
            Some(true) => self.listed_back += 1,
            Some(false) => self.not_listed_back += 1,
        }
        match rest.first().and_then(lists_back) {
            Some(true) => self.second_listed_back += 1,
            Some(false) => self.second_not_listed_back += 1,
            None => {}
        }
    }

    /// Whether the lines have capacities, and whether all agree; `None` if they leave doubt.
    fn verdict(&self) -> Option<(bool, bool)> {
        let against = self.listed_back + self.cannot_be_capacity;
        let in_favour = self.cannot_be_choice + self.not_listed_back;
        let is_mostly_mutual = self.second_listed_back > self.second_not_listed_back;
        if self.cannot_be_capacity > 0 && self.cannot_be_choice == 0 || in_favour * 9 <= against {
            return Some((false, self.cannot_be_choice == 0));
        }
        // Where many entries are one-sided, a first choice is still listed back about as often as a second.
        if self.cannot_be_choice == 0
            && self.listed_back >= 5
            && self.listed_back * 2 >= self.second_listed_back
        {
            return Some((false, false));
        }
        let is_telling = is_mostly_mutual || self.cannot_be_choice >= self.not_listed_back;
        (self.cannot_be_capacity == 0 && against * 9 <= in_favour && is_telling)
            .then_some((true, against == 0))
    }
}

/// Decides by the option, else by the ending, else by the content.
pub(super) fn has_capacities(
    options: &MarketOptions,
    ending: &str,
    line: u32,
    votes: impl FnOnce() -> Votes,
    notes: &mut Notes,
) -> Result<bool> {
    let described = |has: bool| if has { "a capacity" } else { "a first choice" };
    let by_ending = match (options.layout, ending) {
        (Some(Layout::Hr), _) => return Ok(true),
        (Some(Layout::Sm), _) => return Ok(false),
        (Some(other), _) => {
            return Err(Error::input(say!("`--layout {}` is for tables, but this is Glasgow text", other))
                .with_remedy(say!("pass [--layout sm] or [--layout hr], or neither")));
        }
        (None, "hr" | "hrt") => Some(true),
        (None, "sm" | "smi" | "smti") => Some(false),
        _ => None,
    };
    let (has, is_sure) = match (by_ending, votes().verdict()) {
        (Some(has), verdict) if verdict != Some((!has, true)) => return Ok(has),
        (Some(has), _) => (has, false),
        (None, Some(verdict)) => verdict,
        (None, None) => {
            return Err(Error::input(
                "from here on, the number after each id could be a capacity or a first choice",
            )
            .at(line)
            .with_remedy(say!("pass [--layout hr] if it is a capacity, or [--layout sm] if it is not")));
        }
    };
    let remark = format!("on the second side, the number after each id is read as {}", described(has));
    if !is_sure {
        notes.doubt(say!(
            "{}, though some lines look like {}; [--layout sm] or [--layout hr] settles it",
            remark,
            described(!has)
        ));
    } else if has {
        notes.note(remark);
    }
    Ok(has)
}
