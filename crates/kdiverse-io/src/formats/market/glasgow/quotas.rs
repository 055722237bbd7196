//! Whether lines of Glasgow text have a lower and an upper quota, where no colons say so.
//!
//! In `3 1 2 5 2`, the first 2 is either an upper quota or a first choice. If all lists are mutual, an upper
//! quota never passes for a choice: it names nobody, or comes again in the list, or does not list 3 in return.

/// What the lines suggest.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Absent,
    /// They fit, but so would one-sided entries.
    Possible,
    /// Each line is just two numbers, which cannot be the lists of those whom the left side names.
    Bare,
    Present,
}

/// Counts of the sampled lines.
#[derive(Default)]
pub(super) struct Signs {
    lines: usize,
    /// It does not start with two numbers that rise or stay.
    unfit: usize,
    /// The first number lists the line's owner, and is not the second.
    first_is_choice: usize,
    /// The second number is no choice, or is not listed back.
    odd: usize,
    /// The first is 0, or the second is no choice.
    telling: usize,
    /// There is a third number, and whether it is listed back.
    third_listed_back: usize,
    third_not_listed_back: usize,
}

impl Signs {
    /// `numbers` follow the id. `lists_back` says whether that agent lists the line's owner, if there is one.
    pub fn add(&mut self, numbers: &[u64], has_tie_early: bool, lists_back: impl Fn(u64) -> Option<bool>) {
        self.lines += 1;
        let (&[lower, upper, ref rest @ ..], false) = (numbers, has_tie_early) else {
            return self.unfit += 1;
        };
        self.unfit += usize::from(lower > upper);
        let as_choice = lists_back(upper).filter(|_| !rest.contains(&upper));
        self.first_is_choice += usize::from(lower != upper && lists_back(lower) == Some(true));
        self.odd += usize::from(as_choice != Some(true));
        self.telling += usize::from(lower == 0 || as_choice.is_none());
        match rest.first().map(|&third| lists_back(third)) {
            Some(Some(true)) => self.third_listed_back += 1,
            Some(_) => self.third_not_listed_back += 1,
            None => {}
        }
    }

    /// `choices` is how many entries the left side's lists have, for `places` lines in all.
    pub fn verdict(&self, choices: impl FnOnce() -> usize, places: usize) -> Verdict {
        let listing = self.third_listed_back + self.third_not_listed_back;
        if self.unfit > 0 || self.lines == 0 {
            Verdict::Absent
        } else if listing == 0 {
            let each = if self.first_is_choice == self.lines { 1..=2 } else { 1..=1 };
            let choices = choices();
            let are_lists = self.odd == 0 && each.into_iter().any(|length| length * places == choices);
            if are_lists { Verdict::Absent } else { Verdict::Bare }
        } else if self.odd == self.lines && self.third_not_listed_back == 0 && self.telling > 0 {
            Verdict::Present
        } else if self.odd * 10 >= self.lines * 9 && self.third_listed_back * 10 >= listing * 9 {
            Verdict::Possible
        } else {
            Verdict::Absent
        }
    }
}
