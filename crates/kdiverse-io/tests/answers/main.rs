//! Questions put to problems that are built in memory, and the documents that answer them.

mod built;
mod totals;
