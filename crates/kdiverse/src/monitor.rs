//! Following and cancelling a long call from another thread.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Error, Result};

type Listener = Arc<dyn Fn(&'static str) + Send + Sync>;

/// Hears which stage a call has reached, and can stop it. Clones share one cancellation.
///
/// ```
/// use kdiverse::{Error, Monitor, Network, Options};
///
/// let cuts = kdiverse::min_cuts(Network::from_edges(3, [(0, 1, 1), (1, 2, 1)])?, 0, 2)?;
/// let monitor = Monitor::new();
/// monitor.cancel();
/// let stopped = cuts.diverse_with(2, &Options::new().monitor(monitor));
/// assert_eq!(stopped.unwrap_err(), Error::Cancelled);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    listener: Option<Listener>,
}

impl Monitor {
    /// A monitor that nobody listens to.
    pub fn new() -> Self {
        Self::default()
    }

    /// Calls `listener` as each stage begins. Stage names are for people, and may change.
    #[must_use]
    pub fn on_stage(mut self, listener: impl Fn(&'static str) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Makes the calls that hold this monitor end soon, with [`Error::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Announces a stage.
    ///
    /// # Errors
    /// If the monitor has been cancelled.
    pub fn begin(&self, stage: &'static str) -> Result<()> {
        if let Some(listener) = &self.listener {
            listener(stage);
        }
        self.check()
    }

    /// Gives a long loop the chance to stop.
    ///
    /// # Errors
    /// If the monitor has been cancelled.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Monitor").field("cancelled", &self.cancelled).finish_non_exhaustive()
    }
}
