//! The dual flow on each arc, stored as narrowly as its values allow.

use crate::flow::Amount;
use crate::{Error, Result};

#[derive(Debug, Clone)]
pub(crate) enum Flow {
    Narrow(Vec<i32>),
    Wide(Vec<i128>),
}

impl Flow {
    pub fn new<F: Amount>(amounts: Vec<F>) -> Result<Self> {
        let largest = amounts.iter().fold(F::ZERO, |largest, &amount| largest.max(amount).max(-amount));
        if largest.into() <= i128::from(i32::MAX) {
            return Ok(Self::Narrow(amounts.into_iter().map(i32::of).collect()));
        }
        let exact = |amount: F| i128::try_from(amount.into()).map_err(|_| Error::Overflow);
        amounts.into_iter().map(exact).collect::<Result<_>>().map(Self::Wide)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Narrow(amounts) => amounts.len(),
            Self::Wide(amounts) => amounts.len(),
        }
    }

    #[inline]
    pub fn at(&self, arc: usize) -> i128 {
        match self {
            Self::Narrow(amounts) => amounts[arc].into(),
            Self::Wide(amounts) => amounts[arc],
        }
    }
}
