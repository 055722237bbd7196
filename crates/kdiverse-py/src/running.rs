//! Long work without the GIL, stopped by Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use kdiverse::Monitor;
use kdiverse_io::{Error, ErrorKind, Notes, Result};
use pyo3::prelude::*;

use crate::errors::{OrRaise, warn};

const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);

/// Runs `work` on other threads while this one watches for signals. Zero threads means all cores.
///
/// Each call has a pool of its own: a lasting one would have no threads in a forked child, and
/// would make one caller wait for another. Interrupted work is left to stop by itself.
pub(crate) fn detached<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(&Monitor, &mut Notes) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(|error| {
        Error::new(ErrorKind::Limit, format!("the limit on threads is reached: {error}"))
            .with_remedy("pass threads=1")
    });
    let (pool, monitor, (sender, receiver)) = (pool.or_raise(py)?, Monitor::new(), mpsc::channel());
    let watched = monitor.clone();
    pool.spawn(move || {
        let mut notes = Notes::new();
        if let Ok(outcome) = catch_unwind(AssertUnwindSafe(|| work(&watched, &mut notes))) {
            let _ = sender.send((outcome, notes));
        }
    });
    let finished = py.detach(move || {
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
                received => return PyResult::Ok(received.ok()),
            }
        }
    });
    let panicked =
        || (Err(Error::new(ErrorKind::Internal, "internal error, please report it: a panic")), Notes::new());
    let (outcome, notes) = finished.inspect_err(|_| monitor.cancel())?.unwrap_or_else(panicked);
    warn(py, &notes)?;
    outcome.or_raise(py)
}
