//! A question, by way of its mode, to an answer. The command line and Python both come here.

mod advice;
mod advice_on_cuts;
mod answer;
mod asking;
mod conditions;
pub(crate) mod curve;
mod details;
mod goal;
pub(crate) mod inputs;
pub(crate) mod inspect;
mod mode;
mod narrowing;
mod prepare;
mod question;
mod record;
mod solve;

pub use answer::{Answer, Corner};
pub use question::Question;
pub use record::Record;
