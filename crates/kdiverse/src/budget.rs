//! How much work a search may do. It is counted in 64 bits everywhere, so that a search ends at the same point,
//! and so with the same answer, whatever the width of a pointer.

use crate::{Monitor, Options};

/// An amount of work.
pub(crate) type Steps = u64;

/// The work of doing something `count` times. A product of two sizes may not fit a `usize`.
#[inline]
pub(crate) fn times(count: usize, steps_each: usize) -> Steps {
    count as Steps * steps_each as Steps
}

impl Options {
    pub(crate) fn budget(&self, steps: Steps) -> Budget {
        Budget { left: steps.saturating_mul(self.effort.into()), monitor: self.monitor.clone() }
    }

    /// A number of tries or items that grows with the effort.
    pub(crate) fn with_effort(&self, count: usize) -> usize {
        count.saturating_mul(self.effort as usize)
    }
}

/// The steps that a search may still take.
pub(crate) struct Budget {
    left: Steps,
    monitor: Monitor,
}

impl Budget {
    /// Takes [`Steps`], or the size of something that was gone through.
    #[inline]
    pub fn spend(&mut self, steps: impl TryInto<Steps>) {
        self.left = self.left.saturating_sub(steps.try_into().unwrap_or(Steps::MAX));
    }

    pub fn left(&self) -> Steps {
        self.left
    }

    /// How often it could pay for so many steps.
    pub fn affords(&self, steps_each: Steps) -> usize {
        usize::try_from(self.left / steps_each).unwrap_or(usize::MAX)
    }

    /// Sets aside one of so many equal parts.
    pub fn share(&mut self, parts: usize) -> Self {
        let left = self.left / parts as Steps;
        self.left -= left;
        Self { left, monitor: self.monitor.clone() }
    }

    /// Takes back what is left of a share.
    pub fn reclaim(&mut self, share: Self) {
        self.left += share.left;
    }

    /// Cancelling ends a search just as running out does; the caller then checks the monitor.
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.left == 0 || self.monitor.check().is_err()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_is_exact_past_32_bits() {
        let mut budget = Options::new().effort(1000).budget(400_000_000);
        budget.spend(times(100_000, 100_000));
        assert_eq!(budget.left(), 390_000_000_000);
        assert_eq!(budget.affords(times(1 << 16, 1 << 16)), 90);
    }
}
