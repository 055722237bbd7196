//! Questions put to problems that are built in memory, and the documents that answer them.

mod advice;
mod built;
mod sentences;
mod totals;
mod unplaced;
mod why;
mod words;
