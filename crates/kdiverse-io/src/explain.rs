//! The core's errors, each with a remedy.

use kdiverse::Error as Core;

use crate::sentence::say;
use crate::{Error, ErrorKind};

pub(crate) fn explain(error: Core) -> Error {
    let (kind, remedy) = match error {
        Core::NotConvex { .. } => (
            ErrorKind::Input,
            Some(say!("each step, starting from 0 for no use, must be at least as large as the one before")),
        ),
        Core::Overflow => (
            ErrorKind::Limit,
            Some(say!("use smaller numbers, or keep fewer decimals with `--round DIGITS`")),
        ),
        Core::Limit { .. } | Core::OutOfMemory { .. } => {
            (ErrorKind::Limit, Some(say!("ask for fewer solutions, or use a smaller input")))
        }
        Core::OutOfWork => {
            (ErrorKind::Limit, Some(say!("a larger `--effort`, such as 10 or 100, allows more work")))
        }
        Core::NetworkTooLarge { .. } => {
            (ErrorKind::Limit, Some(say!("use [--solver auto], whose size does not grow with k")))
        }
        Core::Cancelled => (ErrorKind::Cancelled, None),
        Core::Internal(_) => (ErrorKind::Internal, None),
        _ if error.is_no_solution() => (ErrorKind::NoSolution, None),
        _ => (ErrorKind::Input, None),
    };
    let explained = match error {
        Core::Overflow => Error::new(kind, "a total is past the limit of 128 bits"),
        _ => Error::new(kind, error.to_string()),
    };
    remedy.into_iter().fold(explained, Error::with_remedy)
}
