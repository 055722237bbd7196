//! The words of the titles in a table that says what needs what.

/// Titles for what is needed and for what needs it.
pub(crate) const IN_ORDER: &str = "before/after earlier/later first/then";
/// Titles over what a row's own element needs.
pub(crate) const NEEDED: &str = "needs need requires require requirement requirements depends dependson \
    dependency dependencies deps prerequisite prerequisites prereq prereqs predecessor predecessors pred preds \
    blockedby comesafter after parent parents";
/// Titles over what needs a row's own element.
pub(crate) const NEEDING: &str = "successor successors dependent dependents enables unlocks precedes neededby \
    requiredby comesbefore before child children";
/// Words in a title over what each element is worth.
pub(crate) const PROFITS: &str = "profit profits benefit benefits gain gains payoff npv";
/// Titles over a row's own element, the surest first.
pub(crate) const ELEMENTS: &str =
    "element task block project job activity step course package item node vertex name id";
