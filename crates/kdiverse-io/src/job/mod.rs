//! A question, resolved once into a mode, to an answer. The command line and Python both come here.

mod advice;
mod answer;
mod asking;
mod details;
mod goal;
mod inputs;
pub(crate) mod inspect;
mod mode;
mod narrowing;
mod near;
mod prepare;
mod question;
mod record;
mod relaxed;

pub use answer::Answer;
pub(crate) use goal::Goal;
pub(crate) use mode::Mode;
pub use near::Corner;
pub use question::Question;
pub use record::Record;
